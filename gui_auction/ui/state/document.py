"""The open scenario. Every edit goes through its one undo stack."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoGroup, QUndoStack

from gui_auction.clearing.review import Review, review
from gui_auction.scenario.model import Scenario
from gui_auction.scenario.problems import Problem


@dataclass
class Session:
    """All that belongs to one open scenario. A lesson has its own, and leaves the user's untouched."""

    review: Review
    stack: QUndoStack
    path: Path | None = None
    on_disk: bytes | None = None
    """The digest of the file as it was opened or last saved."""
    notices: tuple[Problem, ...] = ()
    imported_from: set[Path] = field(default_factory=set)


class _Edit(QUndoCommand):
    def __init__(self, text: str, show: Callable[[Scenario], None], before: Scenario, after: Scenario) -> None:
        super().__init__(text.replace("\n", " "))
        self._show, self._before, self._after = show, before, after

    def redo(self) -> None:
        self._show(self._after)

    def undo(self) -> None:
        self._show(self._before)


class Document(QObject):
    changed = Signal()
    replaced = Signal()
    """Another scenario altogether is about to be announced by `changed`."""
    state_changed = Signal()
    """Its path, or whether it is saved."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.undo_group = QUndoGroup(self)
        self.own = Session(review(Scenario()), QUndoStack(self.undo_group))
        self.session = self.own
        self.undo_group.setActiveStack(self.own.stack)
        self.undo_group.cleanChanged.connect(self.state_changed)
        self.before_preview: Scenario | None = None

    @property
    def review(self) -> Review:
        return self.session.review

    @property
    def scenario(self) -> Scenario:
        return self.session.review.scenario

    @property
    def is_unsaved(self) -> bool:
        return not self.session.stack.isClean()

    @property
    def title(self) -> str:
        return self.session.path.name if self.session.path else self.scenario.name or "Untitled"

    def replace(self, text: str, scenario: Scenario) -> None:
        """An edit after which little is the same, so that the views start afresh."""
        if scenario != self.scenario:
            self.session.stack.push(_Edit(text, self._show_afresh, self.scenario, scenario))

    def _show_afresh(self, scenario: Scenario) -> None:
        self.session.review = review(scenario)
        self._announce()

    def edit(self, text: str, scenario: Scenario) -> None:
        """One named undo step. An edit that changes nothing makes none."""
        before, self.before_preview = self.before_preview or self.scenario, None
        if scenario == before:
            self.show(before)
        else:
            self.session.stack.push(_Edit(text, self.show, before, scenario))

    def preview(self, scenario: Scenario) -> None:
        """Show a drag in progress. `edit` ends it."""
        self.before_preview = self.before_preview or self.scenario
        self.show(scenario)

    def drop_preview(self) -> None:
        self.edit("", self.before_preview or self.scenario)

    def show(self, scenario: Scenario) -> None:
        if scenario is not self.scenario:
            self.session.review = review(scenario)
            self.changed.emit()

    def open(
        self,
        scenario: Scenario,
        path: Path | None = None,
        on_disk: bytes | None = None,
        notices: tuple[Problem, ...] = (),
    ) -> None:
        session = self.session
        session.review, session.path, session.on_disk, session.notices = review(scenario), path, on_disk, notices
        session.imported_from = set()
        session.stack.clear()
        self._announce()

    def mark_saved(self, path: Path, on_disk: bytes) -> None:
        self.session.path, self.session.on_disk, self.session.notices = path, on_disk, ()
        self.session.stack.setClean()
        self.state_changed.emit()

    def set_aside(self) -> None:
        """Work in a scratch session until `take_back`."""
        if self.session is self.own:
            self.session = Session(self.own.review, QUndoStack(self.undo_group))
            self.undo_group.setActiveStack(self.session.stack)

    def take_back(self) -> None:
        if self.session is not self.own:
            scratch, self.session = self.session, self.own
            self.undo_group.setActiveStack(self.own.stack)
            self.undo_group.removeStack(scratch.stack)
            scratch.stack.deleteLater()
            self._announce()

    def _announce(self) -> None:
        self.before_preview = None
        self.replaced.emit()
        self.changed.emit()
        self.state_changed.emit()
