"""The open study, and which of its variants is on show. Every edit goes through its one undo stack."""

from collections.abc import Callable, Collection
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoGroup, QUndoStack

from gui_auction.clearing.review import Review, review
from gui_auction.files.disk import digest
from gui_auction.scenario.figures import quoted
from gui_auction.scenario.model import Scenario, Table
from gui_auction.scenario.problems import InputError, Problem
from gui_auction.scenario.suspects import doubts_after_edit
from gui_auction.scenario.tidy import tidy
from gui_auction.scenario.variant import Variant
from gui_auction.scenario.variants import study as studies
from gui_auction.scenario.variants.marks import Marks
from gui_auction.scenario.variants.reworking import with_cells_reverted, with_edits_lifted
from gui_auction.ui.state.session import Edit, Session, State


class Document(QObject):
    changed = Signal()
    """What is on show, or how it differs from the base."""
    replaced = Signal()
    """Another scenario altogether is about to be announced by `changed`."""
    state_changed = Signal()
    """Its path, its title, or whether it is saved."""
    study_changed = Signal()
    """The base, any variant, or which is on show."""
    switching = Signal()
    """Another variant is about to be shown, so any half-typed cell must go into this one."""
    refused = Signal(str)
    """Why a change was not made."""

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
        """What is on show: the base, or the base with one variant's changes. It never has variants."""
        return self.session.review.scenario

    @property
    def study(self) -> Scenario:
        """The base with all its variants."""
        return self.session.state.study

    @property
    def variant(self) -> str | None:
        """The name of the one on show, which edits change. None is the base."""
        return self.session.state.variant

    @property
    def marks(self) -> Marks:
        return Marks(self.session.state.applied)

    @property
    def is_unsaved(self) -> bool:
        return not self.session.stack.isClean()

    @property
    def title(self) -> str:
        return self.session.path.name if self.session.path else self.study.name or "Untitled"

    def edit(self, text: str, scenario: Scenario) -> None:
        """One named undo step, on the base or the variant on show. An edit that changes nothing makes none."""
        before, self.before_preview = self.before_preview or self.scenario, None
        if scenario == before or not self._push_edit(text, scenario, is_afresh=False):
            self.show(before)

    def replace(self, text: str, scenario: Scenario, keeps_variants: bool = True) -> None:
        """An edit after which little is the same, so that the views start afresh. A study replaces the whole study."""
        if scenario.variants or not keeps_variants:
            self._push(text, lambda: State(tidy(scenario)[0]), is_afresh=True)
        elif scenario != self.scenario:
            self._push_edit(text, scenario, is_afresh=True)

    def _push_edit(self, text: str, scenario: Scenario, is_afresh: bool) -> bool:
        def edited() -> State:
            tidied = tidy(scenario, doubts_after_edit(self.scenario, self.review.problems, scenario))[0]
            return State(studies.with_edit(self.study, self.variant, tidied, not is_afresh), self.variant)

        return self._push(text if self.variant is None else f"{text} in {quoted(self.variant)}", edited, is_afresh)

    def edit_study(self, text: str, change: Callable[[Scenario], Scenario], shown: str | None) -> bool:
        """One undo step on the whole study, after which `shown` is on show. False if nothing came of it."""
        self._settle()
        return self._push(text, lambda: State(change(self.study), shown))

    def add_variant(self, name: str, scenario: Scenario, note: str = "", replaces: bool = False) -> str | None:
        """Keep this scenario as a variant, and show it. Gives its name, which is made unique unless it `replaces`."""
        name = studies.free_name(Scenario() if replaces else self.study, name)
        edited = tidy(scenario)[0]
        self.edit_study(
            f"Add variant {quoted(name)}", lambda study: studies.with_variant(study, name, edited, note), name
        )
        return name if self.variant == name else None

    def revert(self, table: Table, cells: Collection[tuple[int, str]]) -> None:
        """These cells of the variant on show, each a row and a column's key, follow the base again."""
        if (name := self.variant) is not None:
            self.edit_study("Revert to the base", lambda study: with_cells_reverted(study, name, table, cells), name)

    def lift_edits(self, variant: Variant) -> bool:
        """The base goes back to how it was opened, and what was changed since becomes this variant."""
        text = f"Move the changes to {quoted(variant.name)}"
        return self.edit_study(
            text, lambda study: with_edits_lifted(study, variant, *self.session.base_history()), variant.name
        )

    def switch_to(self, name: str | None) -> None:
        """Show a variant, or with None the base. This is no edit, so it makes no undo step."""
        if name != self.variant:
            self._settle()
            self._show_state(State(self.study, name and studies.variant_named(self.study, name).name))

    def _settle(self) -> None:
        self.switching.emit()
        self.drop_preview()

    def _push(self, text: str, make: Callable[[], State], is_afresh: bool = False) -> bool:
        try:
            state = make()
        except InputError as error:
            self.refused.emit(str(error))
            return False
        if state.study == self.study:
            self.switch_to(state.variant)
            return False
        self.session.stack.push(Edit(text, self._show_state, (self.session.state, state), is_afresh))
        return True

    def _show_state(self, state: State, is_afresh: bool = False) -> None:
        is_switch, self.session.state = state.variant != self.variant, state
        self.session.review = review(state.applied.scenario, self.session.review)
        if is_afresh:
            self._announce()
            return
        self.changed.emit()
        self.study_changed.emit()
        if is_switch:
            self.state_changed.emit()

    def preview(self, scenario: Scenario) -> None:
        """Show a drag in progress. `edit` ends it."""
        self.before_preview = self.before_preview or self.scenario
        self.show(scenario)

    def drop_preview(self) -> None:
        self.edit("", self.before_preview or self.scenario)

    def show(self, scenario: Scenario) -> None:
        if scenario is not self.scenario:
            self.session.review = review(scenario, self.session.review)
            self.changed.emit()

    def open(
        self,
        scenario: Scenario,
        path: Path | None = None,
        on_disk: bytes | None = None,
        notices: tuple[Problem, ...] = (),
    ) -> None:
        session = self.session
        session.state = State(tidy(scenario)[0])
        session.review = review(session.state.applied.scenario)
        session.path, session.on_disk, session.notices = path, on_disk, notices
        session.imported_from = set()
        session.stack.clear()
        session.stack.setClean()  # Clearing an empty stack leaves it as it was.
        self._announce()

    def mark_saved(self, path: Path, on_disk: bytes) -> None:
        """`on_disk` is the SHA-256 digest of what was written. Unless that is the whole study, it stays unsaved."""
        self.session.path, self.session.on_disk, self.session.notices = path, on_disk, ()
        if digest(self.session.snapshot()()) == on_disk:
            self.session.stack.setClean()
        else:
            self.session.stack.resetClean()
        self.state_changed.emit()

    def set_aside(self) -> None:
        """Work in a scratch session until `take_back`."""
        if self.session is self.own:
            self.session = Session(self.own.review, QUndoStack(self.undo_group), self.own.state)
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
        self.study_changed.emit()
        self.state_changed.emit()
