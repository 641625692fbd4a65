"""The supply curve's steps: solid where cleared, pale where not, and hatched for Type D."""

from collections.abc import Collection
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter

from gui_auction.clearing.rules.offer_types import OFFER_TYPES
from gui_auction.display.colours import TYPE_COLOURS, tint
from gui_auction.scenario.figures import one_line
from gui_auction.ui.plot.chart_base import Chart
from gui_auction.ui.plot.content import Content
from gui_auction.ui.plot.scale import PriceScale

PALE = 0.25
_UNSOLVED = 0.5
_FOOT = 7
"""Blocks start this many pixels below zero, so that an offer at no price can be seen."""
_MOST_LABELS = 200


class Blocks(pg.GraphicsObject):
    """Drawn in pixels, so that letters, hatching and outlines keep their size at any zoom."""

    def __init__(self, chart: Chart) -> None:
        super().__init__()
        self._chart = chart
        self._content: Content | None = None
        self.pairs = self._kinds = np.zeros(0, int)
        self._left = self._right = self._height = self._share = np.zeros(0)
        self.selected: Collection[int] = ()
        self.highlighted: Collection[int] = ()
        self.moved: Collection[int] = ()
        self.is_faded = False

    def set_content(self, content: Content | None, scale: PriceScale) -> None:
        self._content = content
        if content:
            (before, after), blend, pairs = content.ends, content.blend, content.market.pairs
            self.pairs = before[:, 0].astype(int)
            self._left, self._right = (before[:, at] + (after[:, at] - before[:, at]) * blend for at in (1, 2))
            self._height = scale.height(before[:, 3]) * (1 - blend) + scale.height(after[:, 3]) * blend
            shown, awards = self.pairs.tolist(), content.awards
            self._kinds = np.array([OFFER_TYPES.index(pairs[at].type) for at in shown], int)
            self._share = np.array([awards[at] / pairs[at].kw if awards else 0 for at in shown], float)
        self.update()

    def boundingRect(self) -> QRectF:
        return QRectF(self._chart.box.viewRect())

    def viewRangeChanged(self) -> None:
        self.prepareGeometryChange()

    def edges(self) -> tuple[Any, Any, Any, Any]:
        """Left, right, top and bottom of each block, in the scene's pixels."""
        assert self._content
        to_scene, line = self.sceneTransform(), self._chart.fontMetrics().height()
        left, right = (mw * to_scene.m11() + to_scene.dx() for mw in (self._left, self._right))
        top, floor = self._height * to_scene.m22() + to_scene.dy(), to_scene.dy() + _FOOT
        dropped = (self._kinds == OFFER_TYPES.index("D")) * self._content.blend * (self._content.cmu is None)
        return left, right, top, floor + (np.minimum(top + line * 1.3, floor) - floor) * dropped

    def block_at(self, point: QPointF, reach: float) -> tuple[int, bool] | None:
        """The pair under a point, and whether the point is within reach of its top edge."""
        if not self._content:
            return None
        left, right, top, bottom = self.edges()
        off_centre = np.maximum(left - point.x(), point.x() - right)
        hits = np.flatnonzero((off_centre <= 1) & (top - reach <= point.y()) & (point.y() <= bottom))
        if not len(hits):
            return None
        at = min(hits, key=lambda at: (OFFER_TYPES[self._kinds[at]] != "D", off_centre[at]))
        return int(self.pairs[at]), bool(abs(point.y() - top[at]) <= reach)

    def paint(self, painter: QPainter, *_: Any) -> None:
        if not self._content:
            return
        chart, now, frame = self._chart, self._chart.colours, self._chart.box.sceneBoundingRect().adjusted(-9, -9, 9, 9)
        painter.setTransform(self.sceneTransform().inverted()[0], True)
        left, right, top, bottom = self.edges()
        is_seen = (right > frame.left()) & (left < frame.right()) & (top < frame.bottom()) & (bottom > frame.top())
        split = left + (right - left) * self._share
        left, split, right = (np.clip(x, frame.left(), frame.right()) for x in (left, split, right))
        top, bottom = (np.clip(y, frame.top(), frame.bottom()) for y in (top, bottom))

        def rects(chosen: Any, ends: Any = right) -> list[QRectF]:
            table = np.column_stack((left, top, ends - left, bottom - top))[chosen & is_seen]
            return [QRectF(*each) for each in table.tolist()]

        def draw(shapes: list[QRectF], fill: str | None, pen: Any = Qt.PenStyle.NoPen) -> None:
            painter.setPen(pen)
            painter.setBrush(QColor(fill) if fill else Qt.BrushStyle.NoBrush)
            painter.drawRects(shapes)

        is_solved = self._content.awards is not None
        for number, kind in enumerate(OFFER_TYPES[:3]):
            colour, chosen = TYPE_COLOURS[kind], self._kinds == number
            draw(rects(chosen & (self._share < 1)), tint(colour, PALE if is_solved else _UNSOLVED, now.ground))
            draw(rects(chosen & (self._share > 0), split), tint(colour, _UNSOLVED if self.is_faded else 1, now.ground))
        is_barred = self._kinds == OFFER_TYPES.index("D")
        draw(rects(~is_barred & (right - left > 5)), None, chart.pen(now.ground))
        draw(barred := rects(is_barred), tint(TYPE_COLOURS["D"], 0.12, now.ground), chart.pen(TYPE_COLOURS["D"]))
        for rect in barred:
            if rect.width() > 2:
                _hatch(painter, rect)
        for marked, colour, width in ((self.highlighted, now.price, 3), (self.selected, now.ink, 2)):
            draw(rects(np.isin(self.pairs, list(marked))), None, chart.pen(colour, width))
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(chart.pen(now.ground))
        painter.setBrush(QColor(now.ink))
        for rect in rects(np.isin(self.pairs, list(self.moved))):
            painter.drawEllipse(
                QPointF(rect.center().x(), rect.top() - 7 * chart.weight), 4 * chart.weight, 4 * chart.weight
            )
        roomy = np.flatnonzero(is_seen & (right - left > chart.fontMetrics().height() * 0.75))
        for at in roomy[:_MOST_LABELS].tolist():
            self._label(painter, at, QRectF(QPointF(left[at], top[at]), QPointF(right[at], bottom[at])), split[at])

    def _label(self, painter: QPainter, at: int, rect: QRectF, split: float) -> None:
        """The type's letter, and the CMU too where there is room."""
        assert self._content
        pair, now, font = self._content.market.pairs[self.pairs[at]], self._chart.colours, QFont(self._chart.font())
        font.setBold(True)
        metrics = QFontMetricsF(font)
        line = metrics.height()
        name = one_line(f"step {pair.step}" if self._content.cmu else pair.cmu)
        is_inside = rect.height() >= line * 1.2
        if not is_inside and rect.width() < line * 2:
            return
        is_tall = rect.height() > line * 2.4
        lines = [pair.type, name] if is_tall else [f"{pair.type}  {name}"]
        if name == pair.type or metrics.horizontalAdvance(lines[-1]) * (0.9 if is_tall else 1) > rect.width() - 6:
            lines = [pair.type]
        top = (
            max(rect.top(), self._chart.box.sceneBoundingRect().top()) + line * 0.15 if is_inside else rect.top() - line
        )
        for number, text in enumerate(lines):
            width = metrics.horizontalAdvance(text) + 4
            place = QRectF(rect.center().x() - width / 2, top + number * line, width, line)
            is_on_solid = is_inside and split >= place.right() - 2 and not self.is_faded
            if pair.type == "D" or (is_inside and place.left() < split < place.right() - 2):
                painter.fillRect(place, QColor(tint(TYPE_COLOURS[pair.type], 0.12, now.ground)))
            font.setBold(text == pair.type)
            painter.setFont(font)
            painter.setPen(QColor(("#000000" if pair.type == "C" else "#FFFFFF") if is_on_solid else now.ink))
            painter.drawText(place, Qt.AlignmentFlag.AlignCenter, text)


def _hatch(painter: QPainter, rect: QRectF) -> None:
    """Lines and not a pattern brush, which SVG and PDF would turn into a bitmap."""
    width, height = rect.width(), rect.height()
    for along in range(6, int(width + height), 7):
        start = QPointF(max(0, along - height), min(along, height))
        painter.drawLine(rect.topLeft() + start, rect.topLeft() + QPointF(min(along, width), max(0, along - width)))
