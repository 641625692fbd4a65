"""A sweep's figures against its input, with each change of winners marked where it happens."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise

import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRect, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QFontMetrics, QMouseEvent, QPainter, QPen, QResizeEvent
from PySide6.QtWidgets import QToolTip

from gui_auction.analysis.sweep.points import Point
from gui_auction.analysis.sweep.result import Sweep, Threshold
from gui_auction.ui.kit.widgets import tip
from gui_auction.ui.plot.chart_base import Chart, Key

Figure = Callable[[Point], float | None]
_MOST_FULL_LINES = 25
"""More thresholds would hide the figures, so they become ticks."""
_NEAR_PIXELS = 4
_LABEL_LINES = 3
_GAP = 3
_LEAST_LETTERS = 14


def stepped(sweep: Sweep, figure: Figure) -> tuple[list[float], list[float]]:
    """The line through every value solved. A jump is upright, just after the last value before it."""

    def height(point: Point) -> float:
        return math.nan if (found := figure(point)) is None else found

    corners = [(point.value, height(point)) for point in sweep.trace[:1]]
    for before, after in pairwise(sweep.trace):
        if not before.error and (sweep.variable.input == "duration" or not before.is_like(after)):
            corners.append((before.value, height(after)))
        corners.append((after.value, height(after)))
    return [value for value, _ in corners], [each for _, each in corners]


class SweepChart(Chart):
    clicked = Signal(int)
    """The index of the nearest point."""
    menu_wanted = Signal(int)

    def __init__(self, name: str, in_millions: bool = False, is_labelled: bool = False) -> None:
        self._sweep: Sweep | None = None
        super().__init__(name)
        self.price_axis.in_millions, self.bottom_axis.shows_negatives = in_millions, True
        self._is_labelled = is_labelled
        self._span = 0.0, 1.0
        self.chosen: Threshold | None = None
        self.viewport().setCursor(Qt.CursorShape.PointingHandCursor)
        self.setMinimumHeight(self.fontMetrics().height() * (9 if is_labelled else 6))

    def show_sweep(self, sweep: Sweep, lines: Sequence[tuple[Key, Figure]]) -> None:
        """A key with no text has no place in the legend."""
        self._sweep = sweep
        self.plotItem.clear()
        keys = [key for key, _ in lines if key.text]
        if self._is_labelled:
            keys.append(Key("Winners change", self.colours.faint, "dash"))
        self.dress("", "" if self._is_labelled else sweep.title, keys, "000,000")
        self.bottom_axis.least_step = 0.001 if sweep.variable.is_mw else 1
        every: list[float] = []
        for key, figure in lines:
            if sweep.trace:
                self.plotItem.plot(*stepped(sweep, figure), pen=self.pen(key.colour, 2), connect="finite")
            dots = [(point.value, height) for point in sweep.points if (height := figure(point)) is not None]
            self.addItem(pg.ScatterPlotItem(pos=dots or None, size=6, brush=key.colour, pen=None))
            every += (height for point in sweep.trace or sweep.points if (height := figure(point)) is not None)
        self._span = min(every, default=0), max(every, default=0)
        values = [point.value for point in sweep.points]
        self.box.setRange(xRange=(min(values), max(values)), padding=0.03)
        self._fit_height()
        self.setAccessibleDescription(sweep.verdict if sweep.trace else "")

    def _fit_height(self) -> None:
        low, high = self._span
        room = (high - low) * 0.12 or high * 0.1 or 1
        low, high = low - room, high + room
        if self._is_labelled and self._sweep and self._sweep.thresholds:
            # The labels get a band of their own, above the figures.
            share = min(0.6, self.fontMetrics().height() * _LABEL_LINES / max(1, self.box.height()))
            high += (high - low) * share / (1 - share)
        self.box.setRange(yRange=(low, high), padding=0)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if self._sweep:
            self._fit_height()

    def pixel_of(self, threshold: Threshold) -> float:
        return float(self.box.mapViewToScene(QPointF(threshold.before.value, 0)).x())

    def labels(self) -> list[tuple[QRectF, list[str]]]:
        """As many as fit without overlapping: the chosen one, the swept pair's own, then the rest."""
        if (sweep := self._sweep) is None or not self._is_labelled:
            return []
        wanted = [*filter(None, [self.chosen]), *sweep.own_thresholds[:_MOST_FULL_LINES]]
        if len(sweep.thresholds) <= _MOST_FULL_LINES:
            wanted += sweep.thresholds
        placed: list[tuple[QRectF, list[str]]] = []
        for threshold in {each.before.value: each for each in wanted}.values():
            if found := self._place(sweep, threshold, [place for place, _ in placed]):
                placed.append(found)
        return placed

    def _place(self, sweep: Sweep, threshold: Threshold, taken: list[QRectF]) -> tuple[QRectF, list[str]] | None:
        """On the side of its line that is clearer, cut to fit."""
        frame, metrics, x = self.box.sceneBoundingRect(), self.fontMetrics(), self.pixel_of(threshold)
        left = max([frame.left(), *(each.right() for each in taken if each.left() < x)])
        right = min([frame.right(), *(each.left() for each in taken if each.right() > x)])
        others = [self.pixel_of(each) for each in sweep.thresholds if each is not threshold]
        clear_left = x - max([left, *(other for other in others if other <= x)])
        clear_right = min([right, *(other for other in others if other > x)]) - x
        is_on_right = clear_right >= clear_left
        if (right - x if is_on_right else x - left) < metrics.averageCharWidth() * _LEAST_LETTERS:
            is_on_right = right - x >= x - left
        room = int(right - x if is_on_right else x - left) - 2 * _GAP
        lines = _label(sweep, threshold, metrics, room)
        width = max(map(metrics.horizontalAdvance, lines)) + _GAP
        if width > room + _GAP or any(each.left() < x < each.right() for each in taken):
            return None
        start = x + _GAP if is_on_right else x - _GAP - width
        return QRectF(start, frame.top(), width, metrics.height() * len(lines)), lines

    def drawForeground(self, painter: QPainter, rect: QRectF | QRect) -> None:
        if self._sweep is None:
            return
        now, frame, thresholds = self.colours, self.box.sceneBoundingRect(), self._sweep.thresholds
        dashed = QPen(QColor(now.faint), self.weight, Qt.PenStyle.DashLine)
        top = frame.top() if len(thresholds) <= _MOST_FULL_LINES else frame.bottom() - 4
        for threshold in thresholds:
            x, is_chosen = self.pixel_of(threshold), threshold is self.chosen
            painter.setPen(QPen(QColor(now.accent), 2 * self.weight) if is_chosen else dashed)
            painter.drawLine(QPointF(x, frame.top() if is_chosen else top), QPointF(x, frame.bottom()))
        painter.setFont(self.font())
        painter.setPen(QColor(now.ink))
        for place, lines in self.labels():
            painter.fillRect(place, QColor(now.ground))
            painter.drawText(place, Qt.AlignmentFlag.AlignLeft, "\n".join(lines))

    def _point_at(self, pixel: QPointF) -> int | None:
        if self._sweep is None or not self.box.sceneBoundingRect().contains(pixel):
            return None
        value, points = self.box.mapSceneToView(pixel).x(), self._sweep.points
        return min(range(len(points)), key=lambda at: abs(points[at].value - value))

    def tip_at(self, pixel: QPointF) -> str:
        if (sweep := self._sweep) is None or (at := self._point_at(pixel)) is None:
            return ""
        near = [each for each in sweep.thresholds if abs(self.pixel_of(each) - pixel.x()) <= _NEAR_PIXELS]
        point = sweep.points[at]
        advice = sweep.remark(at) if point.error else f"Click to apply {sweep.value_text(point.value)}."
        return tip(*(f"{sweep.threshold_text(each)}." for each in near[:4]), advice)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        QToolTip.showText(event.globalPosition().toPoint(), self.tip_at(event.position()), self)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if (at := self._point_at(event.position())) is None:
            return
        if event.button() == Qt.MouseButton.LeftButton:
            self.clicked.emit(at)
        elif event.button() == Qt.MouseButton.RightButton:
            self.menu_wanted.emit(at)


def _label(sweep: Sweep, threshold: Threshold, metrics: QFontMetrics, width: int) -> list[str]:
    value = sweep.value_text(threshold.before.value)
    lines = [value if threshold.is_exact else f"After {value}"]
    for word, pairs in zip(("In", "Out"), threshold.change, strict=True):
        if names := sweep.named(pairs):
            more = f" +{len(names) - 1:,}" if len(names) > 1 else ""
            room = width - metrics.horizontalAdvance(more)
            lines.append(metrics.elidedText(f"{word}: {names[0]}", Qt.TextElideMode.ElideRight, room) + more)
    return lines
