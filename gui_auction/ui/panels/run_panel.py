"""A large panel that clears many auctions when it is run, and answers on several pages."""

from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QMenu, QPushButton, QSizePolicy, QTabWidget

from gui_auction.display.listing import Listing
from gui_auction.scenario.figures import quoted
from gui_auction.scenario.model import Scenario
from gui_auction.ui.kit.saving import WORKBOOK, choose_target, export, file_stem, write
from gui_auction.ui.kit.theme import colours
from gui_auction.ui.kit.widgets import action, button, ink, label, named
from gui_auction.ui.panels.answer_page import AnswerPage
from gui_auction.ui.panels.panel import Panel
from gui_auction.ui.panels.source import Source
from gui_auction.ui.state.jobs import Queue
from gui_auction.ui.state.workspace import Workspace

OUT_OF_DATE = "Out of date: the scenario has changed. Press Run."


class RunPanel(Panel):
    wants_room = True
    noun = ""
    """What its result is called, in the name of an export."""

    def __init__(self, workspace: Workspace, pages: Sequence[AnswerPage], invitation: str, delay_ms: int = 0) -> None:
        document = workspace.document
        super().__init__(workspace, document.changed, document.study_changed, delay_ms=delay_ms)
        self.source: Source | None = None
        """Of the last run."""
        self.is_awaited = False
        """Nothing has come of that run yet. Any result before it stays in sight, greyed."""
        self.queue, self._exporting = Queue(workspace.activity), Queue(workspace.activity)
        self.queue.changed.connect(self.refresh_soon)
        self.run_button = button("Run", self._run_or_cancel)
        self.back_button = button("Back", self._go_back, "To the scenario that these results are of.")
        self.export_button = named(QPushButton("Export"), "Export")
        self.export_button.setMenu(menu := QMenu(self))
        menu.addAction(action(self, f"{self.noun.capitalize()} workbook…", self._export_workbook))
        menu.addAction(action(self, f"{self.noun.capitalize()} PDF…", self._export_pdf))
        self.message = named(label(wraps=True), f"{self.title}: status")
        self.tabs = named(QTabWidget(documentMode=True), f"{self.title}: results")
        for page in pages:
            self.tabs.addTab(page, page.title)
        self.tabs.currentChanged.connect(self.refresh_soon)
        self.invitation: QLabel = label(invitation, wraps=True)
        self.invitation.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.invitation.setMargin(self.fontMetrics().height() * 2)
        self.invitation.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        document.changed.connect(self._drop_outdated_run)
        document.replaced.connect(self._forget)

    def run(self) -> None:
        raise NotImplementedError

    def forget_result(self) -> None:
        raise NotImplementedError

    def listings(self) -> Callable[[], Sequence[Listing]]:
        """What gives the tables of the present result. It is called in another thread."""
        raise NotImplementedError

    def pdf(self) -> bytes:
        raise NotImplementedError

    @property
    def is_current(self) -> bool:
        return self.source is not None and self.source.is_current

    def begin(self) -> Source:
        """A run on what is on show."""
        self.source, self.is_awaited = Source(self.workspace.document), True
        return self.source

    def show_state(self, has_result: bool, can_run: bool, text: str, is_fault: bool = False) -> None:
        """Where the result is out of date, that is said in place of the text."""
        source, is_current, is_busy = self.source, self.is_current, self.queue.is_busy
        is_elsewhere = source is not None and has_result and source.is_elsewhere
        colour = colours().error if is_fault else colours().faint
        if source and has_result and not is_current and not is_fault:
            text = f"These results are of {source.label}, which is not on show." if is_elsewhere else OUT_OF_DATE
            colour = colours().warning
        self.message.setText(text)
        ink(self.message, colour)
        ink(self.invitation, colours().faint)
        self.run_button.setText("Cancel" if is_busy else "Run")
        self.run_button.setEnabled(can_run or is_busy)
        self.back_button.setVisible(is_elsewhere)
        self.export_button.setEnabled(has_result and is_current and not (is_busy or self.is_awaited))
        self.tabs.setVisible(has_result)
        self.tabs.setEnabled(is_current and not self.is_awaited)
        self.invitation.setVisible(not has_result)

    def open_variant(self, name: str, scenario: Scenario, note: str) -> bool:
        self.workspace.committing.emit()
        if not (self.source and self.is_current and self.source.open(name, scenario, note)):
            return False
        self.workspace.solver.solve()
        self.workspace.said.emit(f"Showing the variant {quoted(self.workspace.document.variant)}.")
        return True

    def _run_or_cancel(self) -> None:
        if self.queue.is_busy:
            self.queue.cancel(by_user=True)
        else:
            self.run()

    def _go_back(self) -> None:
        if self.source:
            self.source.go_back()

    def _drop_outdated_run(self) -> None:
        if self.source and self.queue.is_busy and not self.source.is_unchanged:
            self.queue.cancel()

    def _forget(self) -> None:
        """Another scenario has been opened."""
        if self.source and not self.source.is_unchanged:
            self.queue.cancel()
            self.source = None
            self.forget_result()

    def _export_workbook(self) -> None:
        from gui_auction.files.exporting.writer import listings_workbook

        workspace, listings = self.workspace, self.listings()
        suggested = Path(f"{file_stem(workspace)} {self.noun}.xlsx")
        if path := choose_target(workspace, f"Export {self.noun}", suggested, WORKBOOK):
            # Many thousands of rows take too long for the window to wait.
            self._exporting.start(
                lambda control: listings_workbook(listings()),
                lambda data: write(workspace, path, lambda _: data, WORKBOOK),
                lambda error: workspace.prompts.tell(f"{path.name} could not be made.\n{error}"),
            )

    def _export_pdf(self) -> None:
        export(self.workspace, f"Export {self.noun}", f"{self.noun}.pdf", "PDF (*.pdf)", lambda _: self.pdf())
