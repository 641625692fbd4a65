"""Who could move the auction, and what each exemption changes."""

from collections.abc import Callable, Sequence
from functools import partial

from gui_auction.analysis.screening import findings, tables
from gui_auction.analysis.screening.changes import Absence, Change
from gui_auction.analysis.screening.screen import Screen, run_screen
from gui_auction.clearing.control import DEFAULT_TIME_LIMIT
from gui_auction.display.listing import Listing
from gui_auction.ui.kit.widgets import column, row
from gui_auction.ui.panels.run_panel import RunPanel
from gui_auction.ui.panels.screen.pages import AbsencePage, ExemptionsPage, PrimacyPage, SharesPage
from gui_auction.ui.state.workspace import Workspace
from gui_auction.ui.tables.subjects import Subject, select_subjects

_INVITATION = (
    "Who is pivotal in each LCCA, what each participant's absence would do, which offers clear at any price, "
    "and what each exemption changes."
)
_MOST_CMUS_UNASKED = 400
"""A larger book takes long enough that it waits for Run."""


class ScreenPanel(RunPanel):
    title = "Screen"
    noun = "screen"

    def __init__(self, workspace: Workspace) -> None:
        self.pages = [kind(self.open_change) for kind in (SharesPage, AbsencePage, PrimacyPage, ExemptionsPage)]
        super().__init__(workspace, self.pages, _INVITATION, delay_ms=150)
        self.screened: Screen | None = None
        self._failure = ""
        self.queue.cancelled.connect(lambda: self._fail("Cancelled."))
        head = row(self.message, self.back_button, self.run_button, self.export_button)
        head.setStretch(0, 1)
        self.setLayout(column(head, self.tabs, self.invitation, margin=4))

    def refresh(self) -> None:
        document = self.workspace.document
        errors, is_small = document.review.errors, len(document.scenario.cmus) <= _MOST_CMUS_UNASKED
        if not (self.is_current or errors or document.before_preview) and is_small:
            self._start()
        text = self._failure or "Press Run."
        if errors:
            text = f"It cannot be screened. Start with {errors[0]}"
        elif self.queue.is_busy:
            text = "Screening…"
        elif self.screened and self.source and not self.is_awaited:
            text = " ".join(
                [f"Of {self.source.label}.", *findings.cautions(self.screened), "A row opens as a variant."]
            )
        self.show_state(self.screened is not None, not errors, text, bool(errors))
        if self.screened:
            self.pages[self.tabs.currentIndex()].show_screen(self.screened)

    def run(self) -> None:
        self.workspace.committing.emit()
        if not self.workspace.document.review.errors:
            self._start()
        self.refresh()

    def _start(self) -> None:
        self._failure = ""
        work = partial(run_screen, self.begin().titled, time_limit=DEFAULT_TIME_LIMIT)
        self.queue.start(work, self._show, lambda error: self._fail(f"No screen: {error}."))

    def _show(self, screen: Screen) -> None:
        self.screened, self.is_awaited = screen, False
        self.refresh()

    def _fail(self, text: str) -> None:
        self._failure = f"{text} Press Run to try again."

    def forget_result(self) -> None:
        self.screened = None

    def open_change(self, change: Change) -> None:
        if self.screened and self.open_variant(change.name, change.applied(self.screened.scenario), change.note):
            # The offers of one who is absent are not there to be explained.
            if not isinstance(change, Absence):
                select_subjects(self.workspace, [Subject(cmu) for cmu in change.cmus])
            self.workspace.panel_wanted.emit("LCCAs" if isinstance(change, Absence) else "Why")

    def listings(self) -> Callable[[], Sequence[Listing]]:
        assert self.screened
        return partial(tables.listings, self.screened)

    def pdf(self) -> bytes:
        from gui_auction.ui.panels.screen.report import screen_pdf

        assert self.screened
        return screen_pdf(self.screened)
