"""Clearings side by side: variants, rule sets, doubtful readings, a pinned baseline or another file."""

from collections.abc import Callable
from typing import Self

from PySide6.QtWidgets import QStackedWidget

from gui_auction.analysis.comparison import Comparison, compare_rule_sets, compare_scenarios
from gui_auction.analysis.study_comparison import SidesByLabel, StudyComparison, compare_readings, compare_variants
from gui_auction.analysis.study_listings import figures, study_listings
from gui_auction.clearing.control import DEFAULT_TIME_LIMIT, Control
from gui_auction.files.scenario_files import read_scenario
from gui_auction.scenario.model import Scenario
from gui_auction.scenario.problems import raise_errors
from gui_auction.scenario.variants.study import base_of, standalone
from gui_auction.ui.kit.prompts import ANY_SCENARIO
from gui_auction.ui.kit.saving import export, export_listings
from gui_auction.ui.kit.theme import colours
from gui_auction.ui.kit.widgets import STRETCH, button, column, combo, label, row, set_items
from gui_auction.ui.panels.compare_views import CasesView, SidesView
from gui_auction.ui.panels.panel import Panel
from gui_auction.ui.state.jobs import Queue
from gui_auction.ui.state.workspace import Workspace

_VARIANTS, _RULE_SETS, _READINGS, _PINNED, _FILE = "variants", "rule-sets", "readings", "pinned", "file"
_Other = tuple[str, Scenario]


class ComparePanel(Panel):
    title = "Compare"
    wants_room = True

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, delay_ms=150)
        self._document = workspace.document
        self._others: dict[str, _Other] = {}
        self._asked: tuple[str, Scenario, _Other | None] | None = None
        self._look = (colours(), self.font())
        self._solved: SidesByLabel = {}
        """Only the queue's thread touches it."""
        self.comparison: Comparison | StudyComparison | None = None
        """None while out of date."""
        self._queue = Queue(workspace.activity)
        self._queue.cancelled.connect(lambda: self._fail("Cancelled."))
        self.against = combo("What to compare", letters=20)
        self.against.activated.connect(lambda: self.refresh())
        self.export_button = button("Workbook…", self._export_workbook, "Export the comparison to Excel.")
        self.pdf_button = button("PDF…", self._export_pdf, "Export the comparison as a PDF.")
        self.message = label(wraps=True)
        self.sides, self.cases = SidesView(workspace), CasesView(workspace)
        self.cases.chosen.connect(self._show_variant)
        self._body = QStackedWidget()
        for page in (label(), self.sides, self.cases):
            self._body.addWidget(page)
        pin = button("Pin as baseline", self.pin, "Keep the scenario as it is now, to compare later edits with.")
        other = button("Another file…", self.open_other)
        head = row(self.against, pin, other, STRETCH, self.export_button, self.pdf_button)
        self.setLayout(layout := column(head, self.message, self._body, margin=4))
        layout.setStretchFactor(self._body, 1)

    @classmethod
    def commands(cls) -> dict[str, Callable[[Self], object]]:
        return {
            "Compare &rule sets": lambda panel: panel.show_kind(_RULE_SETS),
            "Compare doubtful readin&gs": lambda panel: panel.show_kind(_READINGS),
            "&Pin as baseline": cls.pin,
        }

    def show_kind(self, kind: str) -> None:
        """`variants`, `rule-sets` or `readings`."""
        self._choose(kind)
        if not self.isVisible():
            self.bring_forward()

    def _choose(self, kind: str) -> None:
        self._list_kinds()
        self.against.setCurrentIndex(max(0, self.against.findData(kind)))
        if self.isVisible():
            self.refresh()

    def _list_kinds(self) -> None:
        kinds = [("The base and its variants", _VARIANTS)] if self._document.study.variants else []
        kinds += [("The five rule sets", _RULE_SETS), ("The doubtful readings", _READINGS)]
        set_items(self.against, [*kinds, *((f"With {name}", kind) for kind, (name, _) in self._others.items())])

    def pin(self) -> None:
        self.workspace.committing.emit()
        if self._document.review.errors:
            self.workspace.prompts.tell("A baseline must be free of errors. Mend them first.")
        else:
            self._compare_with(_PINNED, ("Baseline", self._document.scenario))
            self.workspace.said.emit("Pinned. Compare shows what changes from here on.")

    def open_other(self) -> None:
        if path := self.workspace.prompts.file_to_open("Compare with", ANY_SCENARIO):

            def read(control: Control) -> Scenario:
                loaded = read_scenario(path)
                raise_errors(loaded.problems)
                return base_of(loaded.scenario)

            self._asked = None
            self._queue.start(
                read,
                lambda scenario: self._compare_with(_FILE, (path.name, scenario)),
                lambda error: self.workspace.prompts.tell(f"{path.name} cannot be compared.\n{error}"),
            )

    def _compare_with(self, kind: str, other: _Other) -> None:
        self._others[kind] = other
        self._choose(kind)

    def refresh(self) -> None:
        self._list_kinds()
        kind, document = self.against.currentData(), self._document
        asked = (kind, document.study if kind == _VARIANTS else document.scenario, self._others.get(kind))
        if asked == self._asked:
            if self.comparison and self._look != (colours(), self.font()):
                self._show(self.comparison)
            return
        self._asked, self.comparison = asked, None
        self._set_current(False)
        self._queue.cancel()
        if kind != _VARIANTS and document.review.errors:
            self.message.setText(self.workspace.solver.status)
            return
        self.message.setText("Solving…")
        self._queue.start(
            lambda control: self._compare(*asked, control),
            self._show,
            lambda error: self._fail(f"No comparison: {error}."),
            DEFAULT_TIME_LIMIT,
        )

    def _compare(
        self, kind: str, scenario: Scenario, other: _Other | None, control: Control
    ) -> Comparison | StudyComparison:
        if other:
            return compare_scenarios(other, ("Now", scenario), control)
        if kind == _VARIANTS:
            comparison = compare_variants(scenario, control, DEFAULT_TIME_LIMIT, self._solved)
            # The figures are worked out on first use, which for fifty variants must not be in the UI thread.
            figures(comparison)
            return comparison
        if kind == _READINGS:
            return compare_readings(scenario, control, shows_draw=True)
        return compare_rule_sets(scenario, control)

    def _set_current(self, is_current: bool) -> None:
        for widget in (self._body, self.export_button, self.pdf_button):
            widget.setEnabled(is_current)

    def _fail(self, text: str) -> None:
        self._asked = None
        self.message.setText(f"{text} Choose what to compare to try again.")

    def _show(self, comparison: Comparison | StudyComparison) -> None:
        self.comparison, self._look = comparison, (colours(), self.font())
        if isinstance(comparison, Comparison):
            self._body.setCurrentWidget(self.sides)
            self.message.setText(self.sides.show_comparison(comparison))
        else:
            self._body.setCurrentWidget(self.cases)
            self.message.setText(self.cases.show_comparison(comparison))
        self._set_current(True)

    def _show_variant(self, case: int) -> None:
        if self._current() and self.against.currentData() == _VARIANTS:
            self._document.switch_to(self._document.study.variants[case - 1].name if case else None)

    def _current(self) -> Comparison | StudyComparison | None:
        self.workspace.committing.emit()
        self.refresh()
        return self.comparison

    def _export_workbook(self) -> None:
        if comparison := self._current():
            tables = comparison.listings() if isinstance(comparison, Comparison) else study_listings(comparison)
            export_listings(self.workspace, "comparison", tables)

    def _export_pdf(self) -> None:
        from gui_auction.ui.panels.comparison_pdf import comparison_pdf

        if comparison := self._current():
            document = self._document
            shown = None if self.against.currentData() == _VARIANTS else document.variant
            title = standalone(document.study, shown).name or document.title
            export(
                self.workspace,
                "Export comparison",
                "comparison.pdf",
                "PDF (*.pdf)",
                lambda _: comparison_pdf(title, comparison),
            )
