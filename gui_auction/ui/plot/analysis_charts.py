"""The charts of a comparison and of a sweep."""

import math
from collections.abc import Sequence

import pyqtgraph as pg
from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QToolTip

from gui_auction.analysis.comparison import Comparison
from gui_auction.analysis.sweep import Sweep
from gui_auction.scenario.figures import number_text
from gui_auction.ui.kit.widgets import tip
from gui_auction.ui.plot.chart_base import Chart, Key

# None of these is the colour of an offer type.
_SIDE_COLOURS = ("#6F5BD0", "#8C939B", "#CC79A7", "#7FC4EA", "#A08A5B")


class CostChart(Chart):
    def __init__(self) -> None:
        super().__init__("Cost by delivery year")
        self.price_axis.in_millions, self.bottom_axis.least_step = True, 1

    def show_comparison(self, comparison: Comparison) -> None:
        self.plotItem.clear()
        sides, years = comparison.sides, comparison.years
        self.dress(
            "Cost, € million",
            "Delivery year",
            [Key(side.label, colour) for side, colour in zip(sides, _SIDE_COLOURS, strict=False)],
            "0,000",
        )
        width, highest = 0.8 / len(sides), 1.0
        for at, side in enumerate(sides):
            costs = [side.cost_in_year(year) for year in years]
            middles = [year - 0.4 + width * (at + 0.5) for year in years]
            self.addItem(
                pg.BarGraphItem(
                    x=middles, height=costs, width=width, brush=_SIDE_COLOURS[at], pen=self.pen(self.colours.ground)
                )
            )
            highest = max(highest, *costs)
        self.box.setRange(xRange=(0.5, years[-1] + 0.5), yRange=(0, highest * 1.08), padding=0)


class SweepChart(Chart):
    clicked = Signal(int)
    """The index of the nearest point."""

    def __init__(self, name: str, in_millions: bool = False) -> None:
        super().__init__(name)
        self.price_axis.in_millions, self.bottom_axis.shows_negatives = in_millions, True
        self._sweep: Sweep | None = None
        self.viewport().setCursor(Qt.CursorShape.PointingHandCursor)

    def show_sweep(self, sweep: Sweep, lines: Sequence[tuple[Key, list[float | None]]], bottom: str = "") -> None:
        self._sweep = sweep
        self.plotItem.clear()
        values, marker = [point.value for point in sweep.points], Key("Winners change", self.colours.faint, "dash")
        keys = [key for key, _ in lines]
        self.dress("", bottom, [*keys, marker] if bottom else keys, "000,000")
        for at, change in enumerate(sweep.changes):
            if any(change):
                self.addItem(
                    pg.InfiniteLine((values[at - 1] + values[at]) / 2, pen=self.pen(marker.colour, is_dashed=True))
                )
        for key, figures in lines:
            heights = [math.nan if figure is None else figure for figure in figures]
            self.plotItem.plot(values, heights, pen=self.pen(key.colour, 2), connect="finite", antialias=True)
            known = [(value, figure) for value, figure in zip(values, figures, strict=True) if figure is not None]
            self.addItem(pg.ScatterPlotItem(pos=known or None, size=6, brush=key.colour, pen=None))
        every = [figure for _, figures in lines for figure in figures if figure is not None] or [0]
        room = (max(every) - min(every)) * 0.15 or max(every) * 0.1 or 1
        self.box.setRange(xRange=(min(values), max(values)), padding=0.03)
        self.box.setRange(yRange=(min(every) - room, max(every) + room), padding=0)

    def _point_at(self, pixel: QPointF) -> int | None:
        if self._sweep is None or not self.box.sceneBoundingRect().contains(pixel):
            return None
        value, points = self.box.mapSceneToView(pixel).x(), self._sweep.points
        return min(range(len(points)), key=lambda at: abs(points[at].value - value))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        at, text = self._point_at(event.position()), ""
        if self._sweep and at is not None:
            point = self._sweep.points[at]
            text = tip(
                f"{self._sweep.variable.title}: {number_text(point.value)}",
                self._sweep.remark(at),
                "" if point.error else "Click to apply it.",
            )
        QToolTip.showText(event.globalPosition().toPoint(), text, self)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and (at := self._point_at(event.position())) is not None:
            self.clicked.emit(at)
