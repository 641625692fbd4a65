"""Draws many auctions around the scenario, and shows what they have in common as they are cleared."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Signal

from gui_auction.analysis.simulation import findings, tables
from gui_auction.analysis.simulation.assumptions import Assumptions
from gui_auction.analysis.simulation.counts import Count
from gui_auction.analysis.simulation.outcomes import telling_pair
from gui_auction.analysis.simulation.running import run_simulation
from gui_auction.analysis.simulation.simulation import Simulation
from gui_auction.clearing.control import DEFAULT_TIME_LIMIT, Control
from gui_auction.clearing.rules.pairs import Pair
from gui_auction.display.listing import Listing
from gui_auction.scenario.columns import Cell, Column
from gui_auction.scenario.model import SIMULATION, Scenario
from gui_auction.scenario.problems import InputError
from gui_auction.ui.kit.widgets import STRETCH, button, column, label, row
from gui_auction.ui.panels.run_panel import RunPanel
from gui_auction.ui.panels.simulate import pages
from gui_auction.ui.panels.simulate.inputs import Inputs
from gui_auction.ui.panels.simulate.overrides import OverridesDialog
from gui_auction.ui.panels.source import Source
from gui_auction.ui.state.jobs import Queue
from gui_auction.ui.state.workspace import Workspace

_INVITATION = (
    "Before an auction, nobody knows the offers.\nRun draws many auctions around this one, and clears each exactly.\n"
    "To see what a rule changes, choose another to set it against."
)


class SimulatePanel(RunPanel):
    title = "Simulate"
    noun = "simulation"
    _arrived = Signal(object, object)
    """The source of a run, and its draws so far. It crosses from the run's thread."""

    def __init__(self, workspace: Workspace) -> None:
        self.pages: list[pages.Page] = [
            pages.ContrastPage(self.open_draw),
            pages.PricePage(self.open_draw),
            pages.CountsPage(self.open_draw),
            pages.LccaPage(workspace),
            pages.CmuPage(workspace),
            pages.DrawsPage(self.open_draw),
        ]
        super().__init__(workspace, self.pages, _INVITATION)
        self.simulation: Simulation | None = None
        self._failure = ""
        self._pointing = Queue(workspace.activity)
        self._arrived.connect(self._show)
        self.queue.cancelled.connect(lambda: self._fail("Cancelled."))
        self.inputs = inputs = Inputs(self, self._set_cell)
        inputs.entered.connect(self.run)
        for signal in (workspace.committing, workspace.document.switching):
            signal.connect(inputs.commit)
        self.overrides_button = button(
            "Overrides…", self._edit_overrides, "By technology, LCCA, participant or duration."
        )
        uncertain = row(
            inputs.labelled("Prices ±", "price_spread", "%"),
            inputs.labelled("Withdrawal", "withdrawal", "%"),
            inputs.labelled("Demand ±", "demand_spread", "%"),
            self.overrides_button,
            STRETCH,
            inputs.labelled("Draws", "draws"),
            inputs.labelled("Seed", "seed"),
        )
        uncertain.setSpacing(10)
        uncertain.setStretch(4, 1)
        doing = row(
            label("Against"), inputs.against, self.run_button, self.message, self.back_button, self.export_button
        )
        doing.setStretch(3, 1)
        self.setLayout(column(uncertain, doing, self.tabs, self.invitation, margin=4))

    @property
    def _subject(self) -> Scenario:
        """While a draw is on show, the inputs and Run still belong to the scenario that it was drawn from."""
        return self.source.scenario if self.source and self.source.is_behind_a_row else self.workspace.document.scenario

    def _show_subject(self) -> Scenario:
        if self.source and self.source.is_behind_a_row:
            self.source.go_back()
        return self.workspace.document.scenario

    def _set_cell(self, of: Column, value: Cell) -> None:
        if value != getattr(self._subject.simulation, of.key):
            edited = SIMULATION.with_cells(self._show_subject(), 0, **{of.key: value})
            self.workspace.document.edit(f"Set {of.header} of the simulation", edited)
        self.refresh_soon()

    def _edit_overrides(self) -> None:
        self.workspace.committing.emit()
        if not self.workspace.document.review.errors:
            dialog = OverridesDialog(self, self._subject)
            if self.workspace.prompts.run(dialog) and dialog.spreads != self._subject.spreads:
                edited = replace(self._show_subject(), spreads=dialog.spreads)
                self.workspace.document.edit("Set the simulation's overrides", edited)

    def _fault(self) -> str:
        if errors := self.workspace.document.review.errors:
            return f"It cannot be simulated. Start with {errors[0]}"
        try:
            Assumptions.of(self._subject)
        except InputError as error:
            return f"{error.problems[0]}."
        return ""

    def refresh(self) -> None:
        scenario, simulation, fault = self._subject, self.simulation, self._fault()
        self.inputs.show(scenario)
        self.overrides_button.setText(f"Overrides ({len(scenario.spreads)})…" if scenario.spreads else "Overrides…")
        self.overrides_button.setEnabled(not self.workspace.document.review.errors)
        text = "Drawing…" if self.queue.is_busy else self._failure
        if simulation and self.source and not self.is_awaited:
            text = findings.in_brief(simulation, self.source.label)
        # A bad input leaves Run enabled, since pressing it is what takes in the mended value.
        self.show_state(simulation is not None, not self.workspace.document.review.errors, fault or text, bool(fault))
        if simulation:
            self.pages[self.tabs.currentIndex()].show_simulation(simulation)

    def run(self) -> None:
        self.workspace.committing.emit()
        if not self._fault():
            self._show_subject()
            source, self._failure = self.begin(), ""

            def hand_over(simulation: Simulation) -> None:
                findings.findings(simulation)  # Its statistics are worked out here, off the window's thread.
                self._arrived.emit(source, simulation)

            def work(control: Control) -> None:
                hand_over(run_simulation(source.titled, control, DEFAULT_TIME_LIMIT, show=hand_over))

            self.queue.start(work, lambda _: self.refresh(), self._stop_short)
        self.refresh()

    def run_unless_current(self) -> None:
        if not (self.is_current and (self.queue.is_busy or not self.is_awaited)):
            self.run()

    def _show(self, source: Source, simulation: Simulation) -> None:
        if source is self.source:
            had_contrast = self.simulation and self.simulation.contrast
            self.simulation, self.is_awaited = simulation, False
            self.tabs.setTabVisible(0, simulation.contrast is not None)
            if simulation.contrast and not had_contrast:
                self.tabs.setCurrentIndex(0)
            self.refresh_soon()

    def _fail(self, text: str) -> None:
        self._failure = text

    def _stop_short(self, error: Exception) -> None:
        self._fail(f"The simulation stopped: {error}.")
        self.workspace.prompts.tell(f"{self._failure} Any draws that were done are kept.")

    def forget_result(self) -> None:
        self.simulation, self._failure = None, ""

    def open_draw(self, number: int, count: Count | None) -> None:
        """As a variant, with the pair that best shows the count selected and explained."""
        if self.simulation is None or self.source is None:
            return
        drawer, document = self.simulation.drawer, self.workspace.document
        name = f"Draw {number}" if self.source.variant is None else f"Draw {number} of {self.source.variant}"
        if self.open_variant(name, drawer.draw(number), findings.on_origin(drawer.assumptions, number)):
            opened = document.variant

            def point_at(pair: Pair | None) -> None:
                if pair and document.variant == opened:
                    self.workspace.select(((pair.cmu, pair.step),))

            self.workspace.panel_wanted.emit("Problems" if document.review.errors else "Why")
            # If it cannot be proved, the window's own solve says so.
            work = partial(telling_pair, drawer, number, count)
            self._pointing.start(work, point_at, lambda error: None, DEFAULT_TIME_LIMIT)

    def listings(self) -> Callable[[], Sequence[Listing]]:
        assert self.simulation
        return partial(tables.listings, self.simulation)

    def pdf(self) -> bytes:
        from gui_auction.ui.panels.simulate.report import simulation_pdf

        assert self.simulation
        return simulation_pdf(self.simulation)
