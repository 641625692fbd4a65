"""Keeps a copy of unsaved work, and offers it back after a crash."""

from collections.abc import Callable

from PySide6.QtCore import QObject, QTimer

from gui_auction.files.disk import failure_text
from gui_auction.scenario.figures import counted, quoted
from gui_auction.scenario.model import Scenario
from gui_auction.scenario.problems import InputError
from gui_auction.ui.files.kept_work import KeptWork, Origin, left_behind
from gui_auction.ui.kit.widgets import action
from gui_auction.ui.state.jobs import Activity, Queue
from gui_auction.ui.state.shelf import Group
from gui_auction.ui.state.workspace import Workspace

RECOVER, DISCARD, LATER = "Recover", "Discard", "Not now"
_DELAY_MS, _RETRY_MS = 1_000, 10_000


class Recovery(QObject):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace, self._document = workspace, workspace.document
        self._own = KeptWork()
        self._has_copy = False
        self._queue = Queue(Activity(self))
        self._soon = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._again = QTimer(self, singleShot=True, interval=_RETRY_MS)
        self._soon.timeout.connect(self.keep)
        self._again.timeout.connect(self.keep)
        self._document.changed.connect(self._schedule)
        self._document.state_changed.connect(self._schedule)

    def _schedule(self) -> None:
        if self._document.own.stack.isClean():
            self.keep()
        elif not self._soon.isActive():
            self._soon.start()

    def keep(self) -> None:
        session, own = self._document.own, self._own
        if not session.stack.isClean():
            snapshot = session.snapshot()
            origin = Origin(session.path, session.on_disk, frozenset(session.imported_from))
            self._has_copy = True
            self._queue.start(lambda _: own.store(snapshot(), origin), lambda _: None, self._warn)
        elif self._has_copy:
            self._has_copy = False
            self._queue.start(lambda _: own.discard(), lambda _: None, self._warn)

    def _warn(self, error: Exception) -> None:
        cause = failure_text(error) if isinstance(error, OSError) else error
        self._workspace.said.emit(f"No recovery copy could be kept: {cause}. Save your work.")
        self._again.start()

    def close(self) -> None:
        self._soon.stop()
        self._again.stop()
        self._queue.close()
        self._own.discard()
        self._own.release()

    def offer_action(self, may_discard: Callable[[], bool]) -> None:
        def recover() -> None:
            if may_discard() and not self.offer():
                self._workspace.prompts.tell("There is no unsaved work to recover.")

        self._workspace.shelf.offer(Group.OPEN, action(self._workspace, "Reco&ver unsaved work…", recover))

    def offer(self) -> bool:
        """True if the user was asked or told anything."""
        try:
            found = left_behind(self._own)
        except OSError as error:
            self._workspace.prompts.tell(f"Unsaved work could not be looked for: {failure_text(error)}.")
            return True
        for number, work in enumerate(found, 1):
            if self._offer_one(work, len(found) - number):
                break
        for work in found:
            if work is not self._own:
                work.release()
        return bool(found)

    def _offer_one(self, work: KeptWork, others: int) -> bool:
        prompts = self._workspace.prompts
        try:
            scenario, origin = work.read()
        except InputError as error:
            text = f"The recovery copy in {work.folder} cannot be read.\n{error}"
            if prompts.ask(text, LATER, DISCARD, LATER) == DISCARD:
                work.discard()
            return False
        choice = prompts.ask(_question(work, scenario, origin, others), RECOVER, DISCARD, LATER)
        if choice == DISCARD:
            work.discard()
        elif choice == RECOVER:
            self._take_over(work, scenario, origin)
        return choice == RECOVER

    def _take_over(self, work: KeptWork, scenario: Scenario, origin: Origin) -> None:
        self._document.open(scenario, origin.path, origin.on_disk)
        self._document.session.imported_from = set(origin.imported_from)
        # The copy becomes this window's own, so there is no moment without one.
        self._queue.finish()
        self._own.release()
        self._own, self._has_copy = work, True
        self._document.session.stack.resetClean()


def _question(work: KeptWork, scenario: Scenario, origin: Origin, others: int) -> str:
    name = origin.path.name if origin.path else scenario.name
    facts = counted(len(scenario.offers), "pair")
    if when := work.kept_at():
        facts += f", kept {when:%d %B %Y at %H:%M}"
    text = f"gui-auction ended with unsaved work on {quoted(name or 'Untitled')} ({facts})."
    if others:
        text += f"\nThere is unsaved work from {counted(others, 'other window')} too: see File > Recover unsaved work."
    return text
