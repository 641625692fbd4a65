"""The MW of what is swept, above a choice of the auction's totals."""

from functools import partial
from operator import attrgetter

from PySide6.QtWidgets import QTabWidget, QWidget

from gui_auction.analysis.sweep.points import Point
from gui_auction.analysis.sweep.result import Sweep, Threshold
from gui_auction.clearing.rules.offer_types import OFFER_TYPES
from gui_auction.display.colours import TYPE_COLOURS
from gui_auction.ui.kit.theme import colours
from gui_auction.ui.kit.widgets import column, named
from gui_auction.ui.plot.chart_base import Key
from gui_auction.ui.plot.sweep_chart import SweepChart


def _figure(name: str, point: Point) -> float | None:
    return point.figures.get(name)


def _mw_of_type(kind: str, point: Point) -> float | None:
    return point.mw_by_type.get(kind)


class SweepCharts(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.own = SweepChart("Cleared MW", is_labelled=True)
        self.figures = [
            SweepChart("Clearing price"),
            SweepChart("Cleared MW by type"),
            SweepChart("Committed cost", True),
        ]
        self.every = (self.own, *self.figures)
        tabs = named(QTabWidget(documentMode=True), "Sweep's figures")
        for chart, title in zip(self.figures, ("Clearing price, €", "MW by type", "Committed cost, €m"), strict=True):
            tabs.addTab(chart, title)
        self.setLayout(layout := column(self.own, tabs))
        layout.setStretch(0, 1)
        layout.setStretch(1, 1)

    def show_sweep(self, sweep: Sweep) -> None:
        now, (prices, quantities, costs) = colours(), self.figures
        if sweep.variable.subject:
            own = Key(sweep.own_title, now.ink, "line"), attrgetter("own_mw")
            self.own.show_sweep(sweep, [own])
        else:
            self.own.show_sweep(sweep, [(Key("MW cleared", now.ink, "line"), partial(_figure, "cleared_mw"))])
        prices.show_sweep(sweep, [(Key("", now.price), partial(_figure, "clearing_price"))])
        keys = {kind: Key(f"Type {kind}", TYPE_COLOURS[kind], "line") for kind in OFFER_TYPES[:3]}
        quantities.show_sweep(sweep, [(key, partial(_mw_of_type, kind)) for kind, key in keys.items()])
        costs.show_sweep(sweep, [(Key("", now.ink), partial(_figure, "committed_cost"))])

    def mark(self, threshold: Threshold | None) -> None:
        for chart in self.every:
            chart.chosen = threshold
            chart.viewport().update()
