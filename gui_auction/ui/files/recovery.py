"""Keeps a copy of unsaved work, and offers it back after a crash.

Each running window has a folder of its own and holds the lock beside it. A folder whose lock is free was left behind.
"""

import contextlib
import json
import secrets
import shutil
from collections.abc import Callable
from datetime import datetime
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer

from gui_auction.files.disk import failure_text, write_atomically
from gui_auction.files.json_file import scenario_to_json
from gui_auction.files.scenario_files import read_scenario
from gui_auction.scenario.figures import counted, quoted
from gui_auction.scenario.problems import InputError
from gui_auction.ui.kit.widgets import action
from gui_auction.ui.state.home import home
from gui_auction.ui.state.jobs import Activity, Queue
from gui_auction.ui.state.shelf import Group
from gui_auction.ui.state.workspace import Workspace

RECOVER, DISCARD, LATER = "Recover", "Discard", "Not now"
_COPY, _ORIGIN = "scenario.json", "origin.json"
_DELAY_MS = 1_000


def _lock(folder: Path) -> QLockFile | None:
    lock = QLockFile(str(folder.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # Age alone never frees it: only the end of its process does.
    return lock if lock.tryLock(0) else None


class Recovery(QObject):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace, self._document = workspace, workspace.document
        self._folder = home() / "recovery" / secrets.token_hex(8)
        self._held: QLockFile | None = None
        self._queue = Queue(Activity(self))
        self._soon = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._soon.timeout.connect(self.keep)
        self._document.changed.connect(self._schedule)
        self._document.state_changed.connect(self._schedule)

    def _schedule(self) -> None:
        if self._held and self._document.own.stack.isClean():
            self.keep()
        elif not self._soon.isActive():
            self._soon.start()

    def keep(self) -> None:
        session, folder = self._document.own, self._folder
        scenario, is_saved = session.review.scenario, session.stack.isClean()
        origin = {
            "path": session.path and str(session.path.resolve()),
            "on_disk": (session.on_disk or b"").hex(),
            "imported_from": [str(path.resolve()) for path in session.imported_from],
        }

        def store(_: object) -> None:
            if is_saved:
                shutil.rmtree(folder, ignore_errors=True)
            else:
                folder.mkdir(parents=True, exist_ok=True)
                write_atomically(folder / _ORIGIN, json.dumps(origin).encode())
                write_atomically(folder / _COPY, scenario_to_json(scenario))

        if not (is_saved or self._held):
            with contextlib.suppress(OSError):  # Storing fails too, and says why.
                folder.parent.mkdir(parents=True, exist_ok=True)
            self._held = _lock(folder)
        self._queue.start(store, lambda _: None, self._warn)

    def _warn(self, error: Exception) -> None:
        cause = failure_text(error) if isinstance(error, OSError) else error
        self._workspace.said.emit(f"No recovery copy could be kept: {cause}. Save your work.")

    def close(self) -> None:
        self._soon.stop()
        self._queue.close()
        self._release()

    def _release(self) -> None:
        shutil.rmtree(self._folder, ignore_errors=True)
        if self._held:
            self._held.unlock()

    def _left_behind(self) -> list[tuple[Path, QLockFile]]:
        """Newest first, and locked, so that no other window offers the same work."""
        found = [(copy.parent, lock) for copy in self._folder.parent.glob(f"*/{_COPY}") if (lock := _lock(copy.parent))]
        return sorted(found, key=lambda each: -(each[0] / _COPY).stat().st_mtime)

    def offer_action(self, may_discard: Callable[[], bool]) -> None:
        def recover() -> None:
            if may_discard() and not self.offer():
                self._workspace.prompts.tell("There is no unsaved work to recover.")

        self._workspace.shelf.offer(Group.OPEN, action(self._workspace, "Reco&ver unsaved work…", recover))

    def offer(self) -> bool:
        """True if there was anything to offer."""
        found = self._left_behind()
        for number, (folder, lock) in enumerate(found, 1):
            if self._offer_one(folder, lock, len(found) - number):
                break
        return bool(found)

    def _offer_one(self, folder: Path, lock: QLockFile, others: int) -> bool:
        prompts = self._workspace.prompts
        try:
            scenario = read_scenario(folder / _COPY).scenario
            origin = json.loads((folder / _ORIGIN).read_bytes())
            path, on_disk = origin["path"] and Path(origin["path"]), bytes.fromhex(origin["on_disk"])
            sources = set(map(Path, origin["imported_from"]))
        except (InputError, OSError, ValueError, KeyError, TypeError) as error:
            if prompts.ask(f"The recovery copy in {folder} cannot be read.\n{error}", LATER, DISCARD, LATER) == DISCARD:
                shutil.rmtree(folder, ignore_errors=True)
            return False
        when = datetime.fromtimestamp((folder / _COPY).stat().st_mtime)
        text = (
            f"gui-auction ended with unsaved work on {quoted(path.name if path else scenario.name or 'Untitled')} "
            f"({counted(len(scenario.offers), 'pair')}, kept {when:%d %B %Y at %H:%M})."
        )
        more = f"\nThere is unsaved work from {counted(others, 'other window')} too: see File > Recover unsaved work."
        choice = prompts.ask(text + more * bool(others), RECOVER, DISCARD, LATER)
        if choice == DISCARD:
            shutil.rmtree(folder, ignore_errors=True)
        elif choice == RECOVER:
            self._document.open(scenario, path, on_disk)
            self._document.session.imported_from = sources
            # The copy becomes this window's own, so there is no moment without one.
            self._queue.finish()
            self._release()
            self._folder, self._held = folder, lock
            self._document.session.stack.resetClean()
        return choice == RECOVER
