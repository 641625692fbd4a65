"""Keeps track of which variants cannot be solved."""

import time
from collections.abc import Iterator

from PySide6.QtCore import QObject, QTimer, Signal

from gui_auction.scenario.figures import counted, quoted
from gui_auction.scenario.model import Scenario
from gui_auction.scenario.variants.checking import own_errors
from gui_auction.ui.state.workspace import Workspace

_AFTER_EDIT_MS = 300
_SLICE = 0.005
"""Seconds of checking at a time, so that the window never pauses for it."""


class Health(QObject):
    changed = Signal()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace = workspace
        self.errors: dict[str, list[str]] = {}
        """By name, for each variant that has any of its own."""
        self._study: Scenario | None = None
        self._found: dict[str, list[str]] = {}
        self._left: Iterator[tuple[str, list[str]]] = iter(())
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._check_some)
        workspace.document.study_changed.connect(self._start)

    @property
    def is_checking(self) -> bool:
        return self._timer.isActive()

    def _start(self) -> None:
        study = self._workspace.document.study
        if study is not self._study and (study.variants or self.errors or self.is_checking):
            self._found, self._left = {}, own_errors(study)
            self._timer.start(_AFTER_EDIT_MS)
        self._study = study

    def _check_some(self) -> None:
        until = time.monotonic() + _SLICE
        for name, errors in self._left:
            if errors:
                self._found[name] = errors
            if time.monotonic() > until:
                self._timer.start(1)
                return
        broken = [name for name in self._found if name not in self.errors and name != self._workspace.document.variant]
        self.errors = self._found
        self.changed.emit()
        if broken:
            which = f"The variant {quoted(broken[0])}" if len(broken) == 1 else counted(len(broken), "variant")
            self._workspace.said.emit(f"{which} cannot be solved: {self.errors[broken[0]][0]}.")
