"""The five rule sets side by side, or the open scenario beside a pinned baseline or another file."""

import textwrap
from dataclasses import replace
from functools import cached_property

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from gui_auction.analysis.comparison import Comparison, compare_rule_sets, compare_scenarios
from gui_auction.clearing.control import DEFAULT_TIME_LIMIT, Control
from gui_auction.display.colours import TYPE_COLOURS
from gui_auction.display.listing import Listing
from gui_auction.files.scenario_files import read_scenario
from gui_auction.scenario.model import Scenario
from gui_auction.scenario.problems import raise_errors
from gui_auction.ui.kit.prompts import ANY_SCENARIO
from gui_auction.ui.kit.saving import export_listings
from gui_auction.ui.kit.theme import colours
from gui_auction.ui.kit.widgets import STRETCH, action, button, column, combo, label, row, scrolling, set_items
from gui_auction.ui.panels.panel import Panel
from gui_auction.ui.plot.analysis_charts import CostChart
from gui_auction.ui.state.jobs import Queue
from gui_auction.ui.state.workspace import Workspace
from gui_auction.ui.tables.listing_view import ListingView

_RULE_SETS, _PINNED, _FILE = "rule sets", "pinned", "file"
_FIRST_SIDE_OF_OFFERS = 4


class ComparePanel(Panel):
    title = "Compare"
    wants_room = True

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, delay_ms=150)
        self._others: dict[str, tuple[str, Scenario]] = {}
        self._asked: tuple[Scenario, tuple[str, Scenario] | None] | None = None
        self.comparison: Comparison | None = None
        """None while out of date."""
        self._queue = Queue(workspace.activity)
        self._queue.cancelled.connect(lambda: self._fail("Cancelled."))
        self.against = combo("What to compare", [("The five rule sets", _RULE_SETS)], letters=18)
        self.against.activated.connect(lambda: self.refresh())
        self.export_button = button("Export…", self._export, "To an Excel workbook.")
        self.message = label(wraps=True)
        self.figures, self.offers = (
            ListingView("Comparison", most_rows=30),
            ListingView("Offers that differ", most_rows=10),
        )
        self.inputs = ListingView("Changed inputs", most_rows=8)
        self._offers_title, self._inputs_title = label(), label()
        self._body = QWidget()
        self._stack = column(self.figures, self._inputs_title, self.inputs, self._offers_title, self.offers)
        self._body.setLayout(self._stack)
        scroll = scrolling(self._body, "Comparison results")
        self._body.hide()
        pin = button("Pin as baseline", self.pin, "Keep the scenario as it is now, to compare later edits with.")
        head = row(self.against, pin, button("Another file…", self.open_other), STRETCH, self.export_button)
        self.setLayout(column(head, self.message, scroll, margin=4))

    @cached_property
    def chart(self) -> CostChart:
        """Made on first use, to keep the launch quick."""
        self._stack.addWidget(chart := CostChart())
        chart.setMinimumHeight(self.fontMetrics().height() * 9)
        return chart

    def pin(self) -> None:
        self.workspace.committing.emit()
        if self.workspace.document.review.errors:
            self.workspace.prompts.tell("A baseline must be free of errors. Mend them first.")
        else:
            self._compare_with(_PINNED, ("Baseline", self.workspace.document.scenario))
            self.workspace.said.emit("Pinned. Compare shows what changes from here on.")

    def open_other(self) -> None:
        if path := self.workspace.prompts.file_to_open("Compare with", ANY_SCENARIO):

            def read(control: Control) -> Scenario:
                loaded = read_scenario(path)
                raise_errors(loaded.problems)
                return loaded.scenario

            self._asked = None
            self._queue.start(
                read,
                lambda scenario: self._compare_with(_FILE, (path.name, scenario)),
                lambda error: self.workspace.prompts.tell(f"{path.name} cannot be compared.\n{error}"),
            )

    def compare_rule_sets(self) -> None:
        self.against.setCurrentIndex(0)
        self.refresh()

    def _compare_with(self, key: str, other: tuple[str, Scenario]) -> None:
        self._others[key] = other
        set_items(
            self.against,
            [("The five rule sets", _RULE_SETS), *((f"With {name}", each) for each, (name, _) in self._others.items())],
        )
        self.against.setCurrentIndex(self.against.findData(key))
        self.refresh()

    def offered_actions(self) -> list[QAction]:
        comparing = action(self, "Compare &rule sets", self.bring_forward)
        comparing.triggered.connect(lambda: self.compare_rule_sets())
        return [comparing, action(self, "&Pin as baseline", self.pin)]

    def refresh(self) -> None:
        checked, other = self.workspace.document.review, self._others.get(self.against.currentData())
        if (checked.scenario, other) == self._asked:
            if self.comparison:
                self._show(self.comparison)
            return
        self._asked, self.comparison = (checked.scenario, other), None
        self._body.setEnabled(False)
        self.export_button.setEnabled(False)
        self.message.setText(self.workspace.solver.status if checked.errors else "Solving…")
        self._queue.cancel()

        def work(control: Control) -> Comparison:
            return (
                compare_scenarios(other, ("Now", checked.scenario), control)
                if other
                else compare_rule_sets(checked.scenario, control)
            )

        if not checked.errors:
            self._queue.start(
                work, self._show, lambda error: self._fail(f"No comparison: {error}."), DEFAULT_TIME_LIMIT
            )

    def _fail(self, text: str) -> None:
        self._asked = None
        self.message.setText(f"{text} Choose what to compare to try again.")

    def _show(self, comparison: Comparison) -> None:
        self.comparison = comparison
        figures, offers, _, *inputs = comparison.listings()

        def differs(at: int, side: int) -> str | None:
            return colours().price if side > 1 and figures.rows[at][side] != figures.rows[at][1] else None

        def cleared(at: int, side: int) -> str | None:
            found = (
                comparison.sides[side - _FIRST_SIDE_OF_OFFERS].clearing.outcomes.get(comparison.differing[at])
                if side >= _FIRST_SIDE_OF_OFFERS
                else None
            )
            return TYPE_COLOURS[found[0]] if found and found[1] else None

        self.message.setText(f"Shaded figures differ from the first column. {figures.note}")
        self.figures.show_listing(_narrow(figures), differs)
        self.offers.show_listing(_narrow(offers), cleared)
        self.offers.setVisible(bool(offers.rows))
        self._offers_title.setText(
            f"Offers that differ ({len(offers.rows):,}): cleared MW" if offers.rows else offers.note
        )
        self._inputs_title.setVisible(bool(inputs))
        self.inputs.setVisible(any(listing.rows for listing in inputs))
        for listing in inputs:
            self.inputs.show_listing(listing)
            self._inputs_title.setText(listing.note or f"Changed inputs ({len(listing.rows):,})")
        self.chart.show_comparison(comparison)
        self._body.setEnabled(True)
        self._body.show()
        self.export_button.setEnabled(True)

    def _export(self) -> None:
        self.refresh()
        if self.comparison:
            export_listings(self.workspace, "comparison", self.comparison.listings())


def _narrow(listing: Listing) -> Listing:
    headings = [each._replace(title=textwrap.fill(each.title, 11, break_long_words=False)) for each in listing.headings]
    return replace(listing, headings=headings)
