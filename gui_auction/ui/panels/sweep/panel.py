"""One input over a range: where the winners change, and what that does to the figures."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QCursor
from PySide6.QtWidgets import QMenu, QSplitter, QTabWidget, QWidget

from gui_auction.analysis.sweep.points import Point
from gui_auction.analysis.sweep.result import Change, Sweep
from gui_auction.analysis.sweep.running import run_sweep
from gui_auction.clearing.control import DEFAULT_TIME_LIMIT, Control
from gui_auction.scenario.figures import number_text
from gui_auction.scenario.model import Scenario
from gui_auction.scenario.problems import InputError
from gui_auction.ui.kit.saving import export_listings
from gui_auction.ui.kit.theme import colours
from gui_auction.ui.kit.widgets import button, column, label, named, row
from gui_auction.ui.panels.panel import Panel
from gui_auction.ui.panels.sweep.charts import SweepCharts
from gui_auction.ui.panels.sweep.form import SweepForm
from gui_auction.ui.state.jobs import Queue
from gui_auction.ui.state.workspace import Workspace
from gui_auction.ui.tables.listing_view import ListingView

_INVITATION = "Choose an input and a range, then press Run, to find each value at which the winners change."


class SweepPanel(Panel):
    title = "Sweep"
    _points_solved = Signal(object, object)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, workspace.selection_changed)
        self.sweep: Sweep | None = None
        self._fits: list[Scenario] = []
        """The scenario that was swept, then those made by applying its points."""
        self._swept_variant: str | None = None
        self._drawn: object = None
        self._trouble = ""
        self._queue = Queue(workspace.activity)
        self._queue.cancelled.connect(lambda: self._fail("Cancelled."))
        self._points_solved.connect(self._show_points, Qt.ConnectionType.QueuedConnection)
        self.form, self.message = SweepForm(workspace), named(label(wraps=True), "Sweep's answer")
        self.first, self.last, self.points = self.form.first, self.form.last, self.form.points
        self.run_button = self.form.run_button
        self.form.submitted.connect(self.run)
        self._charts = SweepCharts()
        self.own_chart, self.charts = self._charts.own, self._charts.figures
        for chart in self._charts.every:
            chart.clicked.connect(self.apply)
            chart.menu_wanted.connect(self._show_menu)
        self._body = QSplitter(childrenCollapsible=False)
        self._body.addWidget(self._charts)
        self._body.addWidget(self._tables())
        self._body.setSizes([6_200, 3_800])
        self._body.hide()
        self.setLayout(layout := column(self.form, self.message, self._body, None, margin=4))
        layout.setStretch(2, 1)

    def _tables(self) -> QWidget:
        self.thresholds, self.table = ListingView("Thresholds", wrapped=(1,)), ListingView("Sweep points")
        self.tables = named(QTabWidget(documentMode=True), "Sweep's tables")
        for view, title in ((self.thresholds, "Thresholds"), (self.table, "Points")):
            self.tables.addTab(view, title)
            view.setSelectionMode(ListingView.SelectionMode.SingleSelection)
            view.selectionModel().selectionChanged.connect(self._follow_row)
            view.clicked.connect(self._share_row)
            view.activated.connect(self._apply_chosen)
        self.tables.currentChanged.connect(self._follow_row)
        self.apply_button = button("Apply", self._apply_chosen, "Edit the scenario to the chosen row's value.")
        self.variant_button = button(
            "Keep as variant", self._keep_chosen, "Make a variant with the chosen row's value."
        )
        self.export_button = button("Export…", self._export, "To an Excel workbook.")
        side = QWidget()
        side.setLayout(column(self.tables, row(self.apply_button, self.variant_button, self.export_button)))
        return side

    @property
    def is_current(self) -> bool:
        return self.sweep is not None and self.workspace.document.scenario in self._fits

    def refresh(self) -> None:
        self.form.refresh()
        self._body.setVisible(self.sweep is not None)
        self._body.setEnabled(self.is_current)
        self.export_button.setEnabled(self.is_current and not self._queue.is_busy)
        self.message.setText(self._message())
        drawn = (id(self.sweep), colours(), self.font())
        if self.sweep and drawn != self._drawn:
            self._drawn = drawn
            self._draw(self.sweep)

    def _message(self) -> str:
        if self._queue.is_busy:
            return "Finding where the winners change…" if self.sweep else "Solving…"
        if self.workspace.document.review.errors:
            return f"No sweep yet: {self.workspace.solver.status}."
        if self._trouble or self.sweep is None:
            return self._trouble or _INVITATION
        return self.sweep.verdict if self.is_current else "Out of date: the scenario has changed. Press Run."

    def _fail(self, trouble: str) -> None:
        self._trouble = trouble
        self.refresh()

    def run(self) -> None:
        self.workspace.committing.emit()
        self.form.refresh()
        if not self.run_button.isEnabled():
            return
        scenario, variable = self.workspace.document.scenario, self.form.variable
        try:
            values = self.form.values()
        except InputError as error:
            self._queue.cancel()
            self._fail(f"{error}.")
            return
        self.sweep, self._fits, self._trouble = None, [scenario], ""
        self._swept_variant = self.workspace.document.variant
        so_far = partial(self._points_solved.emit, self._fits)

        def work(control: Control) -> Sweep:
            return run_sweep(scenario, variable, values, control, DEFAULT_TIME_LIMIT, points_solved=so_far)

        self._queue.start(work, self._show, lambda error: self._fail(f"No sweep: {error}."))
        self.refresh()

    def _show_points(self, run: object, sweep: Sweep) -> None:
        if run is self._fits and self._queue.is_busy:
            self._show(sweep)

    def _show(self, sweep: Sweep) -> None:
        self.sweep, self._drawn = sweep, None
        self.refresh()

    def _draw(self, sweep: Sweep) -> None:
        now = colours()
        self._charts.show_sweep(sweep)

        def fill(at: int, _: int) -> str | None:
            if sweep.points[at].error:
                return now.error
            return now.price if any(sweep.changes[at]) else None

        self.table.show_listing(sweep.listing(), fill)
        self.thresholds.show_listing(sweep.brief_thresholds())
        self.tables.setTabText(0, f"Thresholds ({len(sweep.thresholds):,})" if sweep.trace else "Thresholds")
        self._follow_row()

    def _chosen_row(self) -> int | None:
        view = self.thresholds if self.tables.currentWidget() is self.thresholds else self.table
        return next((index.row() for index in view.selectionModel().selectedRows()), None)

    def _chosen(self) -> tuple[Point, Change] | None:
        """A threshold stands for the first value at which its new winners hold."""
        if self.sweep is None or (at := self._chosen_row()) is None:
            return None
        if self.tables.currentWidget() is self.thresholds:
            return self.sweep.thresholds[at].after, self.sweep.thresholds[at].change
        return self.sweep.points[at], self.sweep.changes[at]

    def _follow_row(self) -> None:
        chosen = self._chosen()
        for each in (self.apply_button, self.variant_button):
            each.setEnabled(chosen is not None and not chosen[0].error)
        thresholds = self.sweep.thresholds if self.sweep else []
        self._charts.mark(next((each for each in thresholds if chosen and each.after is chosen[0]), None))
        if self.tables.currentWidget().hasFocus():
            self._share_row()

    def _share_row(self) -> None:
        if (chosen := self._chosen()) and any(change := chosen[1]):
            self.workspace.select(tuple((pair.cmu, pair.step) for pair in (*change.came_in, *change.went_out)))
            self.form.pass_over_selection()

    def _choose_point(self, at: int) -> None:
        self.tables.setCurrentWidget(self.table)
        self.table.selectRow(at)

    def _show_menu(self, at: int) -> None:
        self._choose_point(at)
        if self.sweep and self.apply_button.isEnabled():
            menu, value = QMenu(self), self.sweep.value_text(self.sweep.points[at].value)
            menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
            menu.addAction(f"Apply {value}", self._apply_chosen)
            menu.addAction(f"Keep {value} as a variant", self._keep_chosen)
            menu.popup(QCursor.pos())

    def apply(self, at: int) -> None:
        self._choose_point(at)
        self._apply_chosen()

    def _edited(self) -> tuple[str, Scenario] | None:
        """The chosen value in words, and the scenario that has it."""
        self.workspace.committing.emit()
        if self.sweep is None or not self.is_current or (chosen := self._chosen()) is None:
            return None
        if (point := chosen[0]).error:
            self.workspace.said.emit(f"Not valid: {point.error}")
            return None
        return number_text(point.value), self.sweep.variable.applied(self._fits[0], point.value)

    def _apply_chosen(self) -> None:
        if (edited := self._edited()) and self.sweep:
            text = f"Set {self.sweep.variable.title} to {edited[0]}"
            self._fits.append(edited[1])
            self.workspace.document.edit(text, edited[1])
            self.workspace.said.emit(f"{text}. Undo takes it back.")

    def _keep_chosen(self) -> None:
        if (edited := self._edited()) and self.sweep:
            document, title = self.workspace.document, self.sweep.variable.title
            if document.variant == self._swept_variant:
                # A point that has been applied would otherwise stay in what was swept.
                document.edit(f"Set {title} back", self._fits[0])
            self._fits.append(edited[1])
            document.add_variant(f"{title} at {edited[0]}", edited[1])

    def _export(self) -> None:
        if self.sweep and self.is_current:
            export_listings(self.workspace, "sweep", self.sweep.listings())
