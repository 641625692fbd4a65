"""The charts of a simulation's draws. Pointing at one names a draw, and clicking opens it."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping
from itertools import islice
from typing import NamedTuple

import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPointF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent
from PySide6.QtWidgets import QToolTip

from gui_auction.analysis.totals import Totals
from gui_auction.scenario.figures import counted, money_text
from gui_auction.ui.kit.theme import Colours
from gui_auction.ui.kit.widgets import tip
from gui_auction.ui.plot.chart_base import Chart, Key
from gui_auction.ui.plot.scale import round_step

_MOST_BINS = 45
_MOST_DOTS = 2_000
_NEAR = 12
"""Pixels."""
Figures = Mapping[int, float]
"""In euro, by the number of the draw."""


class Series(NamedTuple):
    key: Key
    figures: Figures


def _unit_for(values: Iterable[float]) -> tuple[float, str]:
    """Short labels leave room for more of them."""
    largest = max(map(abs, values))
    if largest >= 2e6:
        return 1e6, "€ million"
    return (1e3, "€ thousand") if largest >= 2e4 else (1, "€")


class DrawChart(Chart):
    clicked = Signal(int)
    """The number of a draw."""

    def draw_at(self, pixel: QPointF) -> tuple[int, str] | None:
        """With a few words on it."""
        raise NotImplementedError

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        found = self.draw_at(event.position())
        self.viewport().setCursor(Qt.CursorShape.PointingHandCursor if found else Qt.CursorShape.ArrowCursor)
        text = tip(found[1], f"Click to open draw {found[0]}.") if found else ""
        QToolTip.showText(event.globalPosition().toPoint(), text, self)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and (found := self.draw_at(event.position())):
            self.clicked.emit(found[0])

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.EnabledChange:
            self.plotItem.setOpacity(1 if self.isEnabled() else 0.4)


class Histogram(DrawChart):
    def __init__(self, name: str, fixed_colours: Colours | None = None) -> None:
        super().__init__(name, fixed_colours)
        self.price_axis.least_step, self.bottom_axis.shows_negatives = 1, True
        self._width = self._unit = 1.0
        self._figures: Figures = {}

    def show_series(self, title: str, per: str, filled: list[Series], outlined: Series | None = None) -> None:
        """The filled series share no draw, and are stacked. `per` follows the currency in the axis's title."""
        self.plotItem.clear()
        self._figures = {number: value for series in filled for number, value in series.figures.items()}
        every = [*self._figures.values(), *(outlined.figures.values() if outlined else ())] or [0]
        low, high = min(every), max(every)
        self._width = round_step(max((high - low) / _MOST_BINS, abs(high) / 2_000, 1))
        self._unit, currency = _unit_for((low, high))
        width = self._width / self._unit
        keys = [series.key for series in (*filled, outlined) if series and series.key.text]
        self.dress("Draws", f"{title}, {currency}{per}", keys, f"{len(every):,}")
        bins = range(self._bin(low), self._bin(high) + 1)
        heights = Counter[int]()
        for series in filled:
            own = Counter(map(self._bin, series.figures.values()))
            places, bases = [(at + 0.5) * width for at in own], [heights[at] for at in own]
            if own:
                look = {"brush": series.key.colour, "pen": pg.mkPen(None)}
                self.addItem(pg.BarGraphItem(x=places, y0=bases, height=list(own.values()), width=width * 0.9, **look))
            heights += own
        if outlined:
            other = Counter(map(self._bin, outlined.figures.values()))
            edges = [at * width for at in range(bins.start, bins.stop + 1)]
            pen = self.pen(outlined.key.colour, 1.5)
            self.plotItem.plot(edges, [other[at] for at in bins], stepMode="center", pen=pen)
            heights |= other
        room = max(1, (12 - len(bins)) / 2)
        self.box.setRange(xRange=((bins.start - room) * width, (bins.stop + room) * width), padding=0)
        self.box.setRange(yRange=(0, max(heights.values(), default=1) * 1.06), padding=0)

    def _bin(self, value: float) -> int:
        return math.floor(value / self._width)

    def draw_at(self, pixel: QPointF) -> tuple[int, str] | None:
        """The furthest from zero in the bar."""
        if not self.box.sceneBoundingRect().contains(pixel):
            return None
        at = self._bin(self.box.mapSceneToView(pixel).x() * self._unit)
        inside = {number: abs(value) for number, value in self._figures.items() if self._bin(value) == at}
        if not inside:
            return None
        ends = f"{money_text(at * self._width)} to {money_text((at + 1) * self._width)}"
        return max(inside, key=inside.__getitem__), f"{counted(len(inside), 'draw')} from {ends}."


class DrawCloud(DrawChart):
    def __init__(self) -> None:
        super().__init__("Price and cost of each draw")
        self._draws: dict[int, Totals] = {}
        self._points: dict[int, tuple[float, float]] = {}

    def show_draws(self, draws: Mapping[int, Totals], colour: str) -> None:
        self.plotItem.clear()
        self._draws = shown = dict(islice(draws.items(), _MOST_DOTS))
        prices = [totals.clearing_price for totals in shown.values()] or [0]
        costs = [totals.committed_cost for totals in shown.values()] or [0]
        (across, price_unit), (up, cost_unit) = _unit_for(prices), _unit_for(costs)
        xs, ys = [price / across for price in prices], [cost / up for cost in costs]
        self._points = dict(zip(shown, zip(xs, ys, strict=True), strict=False))
        key = Key(
            "One dot for each draw" if len(draws) <= _MOST_DOTS else f"The first {_MOST_DOTS:,} draws", colour, "dot"
        )
        self.dress(f"Committed cost, {cost_unit}", f"Clearing price, {price_unit}/MW/yr", [key], "00,000")
        brush = QColor(colour)
        brush.setAlpha(150)
        if self._points:
            self.addItem(pg.ScatterPlotItem(xs, ys, size=5 * self.weight, brush=brush, pen=None))
        self.box.setRange(xRange=_padded(xs), yRange=_padded(ys), padding=0)

    def draw_at(self, pixel: QPointF) -> tuple[int, str] | None:
        pointed, (wide, high) = self.box.mapSceneToView(pixel), self.box.viewPixelSize()
        x, y = pointed.x(), pointed.y()
        away = {number: math.hypot((at[0] - x) / wide, (at[1] - y) / high) for number, at in self._points.items()}
        nearest = min(away, key=away.__getitem__, default=None)
        if nearest is None or away[nearest] > _NEAR:
            return None
        price, cost = map(money_text, (self._draws[nearest].clearing_price, self._draws[nearest].committed_cost))
        return nearest, f"Clearing price {price}, committed cost {cost}."


def _padded(values: list[float]) -> tuple[float, float]:
    room = (max(values) - min(values)) * 0.06 or max(values) * 0.02 or 1
    return min(values) - room, max(values) + room
