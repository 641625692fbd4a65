"""One input over a range. Clicking a point applies it."""

from functools import cached_property
from typing import Any

from PySide6.QtWidgets import QLineEdit, QSpinBox, QWidget

from gui_auction.analysis.sweep import INPUTS, MOST_POINTS, Sweep, Variable, run_sweep
from gui_auction.clearing.control import DEFAULT_TIME_LIMIT
from gui_auction.clearing.rules.offer_types import OFFER_TYPES
from gui_auction.display.colours import TYPE_COLOURS
from gui_auction.scenario.figures import number_text
from gui_auction.scenario.model import Scenario
from gui_auction.scenario.numbers import NumberError, parse_number
from gui_auction.scenario.problems import InputError
from gui_auction.ui.kit.saving import export_listings
from gui_auction.ui.kit.theme import colours
from gui_auction.ui.kit.widgets import button, column, combo, label, named, row, set_items
from gui_auction.ui.panels.panel import Panel
from gui_auction.ui.plot.analysis_charts import SweepChart
from gui_auction.ui.plot.chart_base import Key
from gui_auction.ui.state.jobs import Queue
from gui_auction.ui.state.workspace import Workspace
from gui_auction.ui.tables.listing_view import ListingView

_TITLES = {
    "price": "Price of a pair",
    "mw": "MW of a pair",
    "duration": "Duration of a pair",
    "required": "Required MW of an LCCA",
    "demand-shift": "Shift of the demand curve",
}


class SweepPanel(Panel):
    title = "Sweep"
    wants_room = True
    menu_text = "Sw&eep an input"

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, workspace.selection_changed)
        self.input = combo("Input to vary", [(title, key) for key, title in _TITLES.items()])
        self.subject = combo("Pair or LCCA", hint="Selecting one in its table chooses it here.", letters=12)
        self.first, self.last = named(QLineEdit(), "From"), named(QLineEdit(), "To")
        self.points = named(QSpinBox(minimum=2, maximum=MOST_POINTS, value=21), "Points")
        self.run_button = button("Run", self.run)
        self.export_button = button("Export…", self._export, "To an Excel workbook.")
        self.message = label("Choose an input and a range, then press Run.", wraps=True)
        self.table = ListingView("Sweep points", most_rows=3)
        self._body, self._stack = QWidget(), column(self.table)
        self._body.setLayout(self._stack)
        self._body.hide()
        what = row(label("Vary"), self.input, self.subject)
        what.setStretch(2, 1)
        how = row(
            label("from"),
            self.first,
            label("to"),
            self.last,
            label("in"),
            self.points,
            label("points"),
            self.run_button,
            self.export_button,
        )
        self.setLayout(layout := column(what, how, self.message, self._body, None, margin=4))
        layout.setStretch(3, 1)
        self.sweep: Sweep | None = None
        self._fits: list[Scenario] = []
        """The scenario that was swept, then those made by applying its points."""
        self._followed: object = None
        self._suggested_for: object = None
        self._queue = Queue(workspace.activity)
        self._queue.cancelled.connect(lambda: self.message.setText("Cancelled."))
        self.input.currentIndexChanged.connect(lambda: self.refresh())
        self.subject.currentIndexChanged.connect(lambda: self.refresh())
        self.table.activated.connect(lambda index: self.apply(index.row()))
        for edit in (self.first, self.last):
            edit.returnPressed.connect(self.run)

    @cached_property
    def charts(self) -> list[SweepChart]:
        """Made on first use, to keep the launch quick."""
        charts = [SweepChart("Clearing price"), SweepChart("Cleared MW by type"), SweepChart("Committed cost", True)]
        for at, (chart, share) in enumerate(zip(charts, (5, 5, 6), strict=True)):
            chart.setMinimumHeight(60)
            chart.clicked.connect(self.apply)
            self._stack.insertWidget(at, chart, share)
        return charts

    @property
    def is_current(self) -> bool:
        return self.sweep is not None and self.workspace.document.scenario in self._fits

    def refresh(self) -> None:
        workspace, kind = self.workspace, self.input.currentData()
        scenario, is_valid = workspace.document.scenario, not workspace.document.review.errors
        if kind == "required":
            subjects, selected = [str(lcca.id) for lcca in scenario.lccas], workspace.selected_lcca
        elif kind == "demand-shift":
            subjects, selected = [], None
        else:
            subjects = [f"{offer.cmu} step {offer.step}" for offer in scenario.offers]
            selected = next((f"{cmu} step {step}" for cmu, step in workspace.selected), None)
        set_items(self.subject, ((name, name) for name in subjects))
        self.subject.setEnabled(bool(subjects))
        if selected != self._followed:
            self._followed = selected
            if selected in subjects:
                self.subject.setCurrentIndex(subjects.index(selected))
        can_run = is_valid and (bool(subjects) or kind == "demand-shift")
        if can_run and self._suggested_for != (wanted := (kind, self.subject.currentText(), scenario.name)):
            self._suggested_for = wanted
            for edit, value in zip((self.first, self.last), self._variable().usual_range(scenario), strict=True):
                edit.setText(number_text(value))
        self.run_button.setEnabled(can_run)
        self.export_button.setEnabled(self.is_current)
        self._body.setEnabled(self.is_current)
        if self.sweep and not self._queue.is_busy:
            self._draw(self.sweep)
            self.message.setText(
                "Click a point to apply it." if self.is_current else "Out of date: the scenario has changed. Press Run."
            )

    def _variable(self) -> Variable:
        return Variable(self.input.currentData(), max(0, self.subject.currentIndex()), self.subject.currentText())

    def run(self) -> None:
        self.workspace.committing.emit()
        self.refresh()
        if not self.run_button.isEnabled():
            return
        scenario, variable, ends = self.workspace.document.scenario, self._variable(), []
        try:
            for edit in (self.first, self.last):
                place = edit.accessibleName()
                ends.append(float(parse_number(edit.text(), INPUTS[variable.input][1], ".", None)))
            values = variable.spread(ends[0], ends[1], self.points.value())
        except (NumberError, InputError) as error:
            self.message.setText(f"{place}: {error}.")
            return

        def done(sweep: Sweep) -> None:
            self.sweep, self._fits = sweep, [scenario]
            self.refresh()

        self.message.setText("Solving…")
        self._queue.start(
            lambda control: run_sweep(scenario, variable, values, control, DEFAULT_TIME_LIMIT),
            done,
            lambda error: self.message.setText(f"No sweep: {error}."),
        )

    def _draw(self, sweep: Sweep) -> None:
        def figure(name: str) -> list[Any]:
            return [point.figures.get(name) for point in sweep.points]

        now, (prices, quantities, costs) = colours(), self.charts
        prices.show_sweep(sweep, [(Key("Clearing price, €/MW/yr", now.price, "line"), figure("clearing_price"))])
        by_type = [
            (
                Key(f"Type {kind}, cleared MW", TYPE_COLOURS[kind], "line"),
                [point.mw_by_type.get(kind) for point in sweep.points],
            )
            for kind in OFFER_TYPES[:3]
        ]
        quantities.show_sweep(sweep, by_type)
        costs.show_sweep(
            sweep, [(Key("Committed cost, € million", now.ink, "line"), figure("committed_cost"))], sweep.variable.title
        )

        def fill(at: int, _: int) -> str | None:
            if sweep.points[at].error:
                return now.error
            return now.price if any(sweep.changes[at]) else None

        self.table.show_listing(sweep.listing(), fill)
        self._body.show()

    def apply(self, at: int) -> None:
        self.workspace.committing.emit()
        if self.sweep is None or not self.is_current:
            return
        point, variable = self.sweep.points[at], self.sweep.variable
        self.table.selectRow(at)
        if point.error:
            self.workspace.said.emit(self.sweep.remark(at))
            return
        text = f"Set {variable.title} to {number_text(point.value)}"
        self._fits.append(variable.applied(self._fits[0], point.value))
        self.workspace.document.edit(text, self._fits[-1])
        self.workspace.said.emit(f"{text}. Undo takes it back.")

    def _export(self) -> None:
        if self.sweep and self.is_current:
            export_listings(self.workspace, "sweep", [self.sweep.listing()])
