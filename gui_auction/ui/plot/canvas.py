"""Drawing on the plot in pixels, so that lines and letters keep their size at any zoom, and in SVG."""

from collections.abc import Callable, Iterable
from functools import lru_cache, partial
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen, QPolygonF

from gui_auction.clearing.outcome.curves import Floats
from gui_auction.ui.plot.chart_base import Chart

_CENTRED = Qt.AlignmentFlag.AlignCenter.value | Qt.TextFlag.TextDontClip.value
_OVERHANG = 9
"""Shapes are cut this far outside the frame, since Qt is slow to draw what is very large."""


class _Face:
    """A font that remembers its texts' widths, since each frame of a drag asks for the same ones."""

    def __init__(self, font: QFont, is_bold: bool) -> None:
        self.font = QFont(font)
        self.font.setBold(is_bold)
        self.metrics = QFontMetricsF(self.font)
        self.width_of: Callable[[str], float] = lru_cache(maxsize=2_048)(self.metrics.horizontalAdvance)


@lru_cache(maxsize=8)
def _face(font: QFont, is_bold: bool, dpi: int) -> _Face:
    """The resolution is only part of the key: on another screen, the same font has other widths."""
    return _Face(font, is_bold)


@lru_cache(maxsize=64)
def _pen(colour: str, width: float, is_dashed: bool) -> QPen:
    style = Qt.PenStyle.DashLine if is_dashed else Qt.PenStyle.SolidLine
    return QPen(QColor(colour), width, style, Qt.PenCapStyle.FlatCap, Qt.PenJoinStyle.MiterJoin)


class Frame:
    """Where MW and prices fall in the chart's pixels."""

    def __init__(self, chart: Chart) -> None:
        self.rect: QRectF = chart.box.mapRectToScene(chart.box.rect())
        self.line = float(chart.fontMetrics().height())
        (self._first_mw, last_mw), (self._lowest, highest) = chart.box.viewRange()
        self._across = self.rect.width() / (last_mw - self._first_mw)
        self._up = self.rect.height() / (highest - self._lowest)
        self._scale = chart.price_axis.price_scale
        self.zero = float(min(self.near_y(0), self.rect.bottom() - self.line))
        """Where the blocks' feet begin. They stay in view when a zoom leaves zero below it."""

    def x(self, mw: Any) -> Any:
        return self.rect.left() + (mw - self._first_mw) * self._across

    def y(self, price: Any) -> Any:
        return self.rect.bottom() - (self._scale.height(price) - self._lowest) * self._up

    def near_x(self, mw: Any) -> Any:
        return np.minimum(np.maximum(self.x(mw), self.rect.left() - _OVERHANG), self.rect.right() + _OVERHANG)

    def near_y(self, price: Any) -> Any:
        return np.minimum(np.maximum(self.y(price), self.rect.top() - _OVERHANG), self.rect.bottom() + _OVERHANG)


class Canvas(Frame):
    """One painting of the plot. Labels are placed in order of importance, and none covers an earlier one."""

    def __init__(self, chart: Chart, painter: QPainter) -> None:
        super().__init__(chart)
        self.painter, self.colours, self.weight = painter, chart.colours, chart.weight
        self.grain = 1 / (chart.drawn_zoom or float(chart.devicePixelRatio()))
        """The size of the device's pixel. Nothing thinner need be drawn."""
        self._faces = {is_bold: _face(chart.font(), is_bold, chart.logicalDpiY()) for is_bold in (False, True)}
        self._taken: list[QRectF] = []
        self._words: list[Callable[[], None]] = []

    def snapped(self, pixels: Any) -> Any:
        return np.rint(pixels / self.grain) * self.grain

    def set_pen(self, colour: str | None, width: float = 1, is_dashed: bool = False) -> None:
        self.painter.setPen(_pen(colour, width * self.weight, is_dashed) if colour else Qt.PenStyle.NoPen)

    def set_brush(self, colour: str | None) -> None:
        self.painter.setBrush(QColor(colour) if colour else Qt.BrushStyle.NoBrush)

    def set_smooth(self, is_smooth: bool) -> None:
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing, is_smooth)

    def hatch_inside(self, shape: QPolygonF, pitch: float, is_rising: bool = True) -> None:
        """Each stripe is cut to the shape here: in SVG a pattern brush becomes a bitmap, and a clip is never lifted."""
        x, y = pg.functions.ndarray_from_qpolygonf(shape).T
        x, y = np.append(x, x[0]), np.append(y, y[0])
        slope, pitch = -1 if is_rising else 1, pitch * self.weight
        # A stripe is a line on which this is constant.
        across = y - slope * x
        reach = self.rect.width() + self.rect.height() + self.rect.left() + self.rect.top()
        stripes = np.arange(max(across.min(), -reach) // pitch, min(across.max(), reach) / pitch) * pitch
        stripe, edge = np.nonzero((across[:-1] < stripes[:, None]) != (across[1:] < stripes[:, None]))
        cuts = x[edge] + (x[edge + 1] - x[edge]) * (stripes[stripe] - across[edge]) / (across[edge + 1] - across[edge])
        order = np.lexsort((cuts, stripe))
        ends = np.column_stack((cuts, stripes[stripe] + slope * cuts))[order].reshape(-1, 4)
        self.painter.drawLines([QLineF(*each) for each in ends.tolist()])

    def width_of(self, text: str, is_bold: bool = False) -> float:
        """With a little room on each side."""
        return self._faces[is_bold].width_of(text) + 4

    def wrapped(self, text: str, width: float, is_bold: bool = False) -> list[str]:
        """Broken at spaces. A word that is too long is left whole."""
        rows: list[str] = []
        for word in text.split():
            if rows and self.width_of(f"{rows[-1]} {word}", is_bold) <= width:
                rows[-1] += f" {word}"
            else:
                rows.append(word)
        return rows or [""]

    def elided(self, text: str, width: float) -> str:
        if self.width_of(text, is_bold=True) <= width:
            return text
        return self._faces[True].metrics.elidedText(text, Qt.TextElideMode.ElideRight, width - 4)

    def held_inside(self, place: QRectF) -> QRectF:
        x = max(self.rect.left(), min(place.left(), self.rect.right() - place.width()))
        y = max(self.rect.top(), min(place.top(), self.rect.bottom() - place.height()))
        return QRectF(QPointF(x, y), place.size())

    def reserve(self, place: QRectF) -> None:
        self._taken.append(place.adjusted(0.5, 0.5, -0.5, -0.5))

    def claim(self, places: Iterable[QRectF]) -> QRectF | None:
        """The first that is in the frame and free."""
        bounds = self.rect.adjusted(-1, -1, 1, 1)
        for place in places:
            if bounds.contains(place) and not any(map(place.intersects, self._taken)):
                self.reserve(place)
                return place
        return None

    def free_along(self, y: float) -> list[QLineF]:
        """A level line across the frame, broken where it would strike through a label."""
        pieces, x = [], self.rect.left()
        for place in sorted((each for each in self._taken if each.top() < y < each.bottom()), key=QRectF.left):
            if place.left() > x:
                pieces.append(QLineF(x, y, place.left(), y))
            x = max(x, place.right())
        return [*pieces, QLineF(x, y, self.rect.right(), y)]

    def write(
        self,
        place: QRectF,
        text: str,
        colour: str,
        is_bold: bool = False,
        plate: str = "",
        is_upright: bool = False,
        is_boxed: bool = False,
    ) -> None:
        """It appears at `finish`, over every line."""
        self._words.append(partial(self._paint_words, place, text, colour, is_bold, plate, is_upright, is_boxed))

    def finish(self) -> None:
        for paint in self._words:
            paint()

    def _paint_words(
        self, place: QRectF, text: str, colour: str, is_bold: bool, plate: str, is_upright: bool, is_boxed: bool
    ) -> None:
        painter = self.painter
        if plate:
            painter.fillRect(place, QColor(plate))
        painter.setFont(self._faces[is_bold].font)
        self.set_pen(colour)
        if is_boxed:
            self.set_brush(None)
            painter.drawRect(place)
        if is_upright:
            painter.save()
            painter.rotate(-90)
            painter.drawText(QRectF(-place.bottom(), place.left(), place.height(), place.width()), _CENTRED, text)
            painter.restore()
        else:
            painter.drawText(place, _CENTRED, text)


def polygon(x: Floats, y: Floats) -> QPolygonF:
    if not len(x):
        return QPolygonF()
    made: QPolygonF = pg.functions.create_qpolygonf(len(x))
    pg.functions.ndarray_from_qpolygonf(made)[:] = np.column_stack((x, y))
    return made


def thinned(grain: float, x: Floats, *ys: Floats) -> list[Floats]:
    """Only the first and the last point in each column of pixels, which draw the same line."""
    column = np.floor(x / grain)
    is_kept = np.ones(len(x), bool)
    is_kept[1:-1] = (column[1:-1] != column[:-2]) | (column[1:-1] != column[2:])
    return [values[is_kept] for values in (x, *ys)]
