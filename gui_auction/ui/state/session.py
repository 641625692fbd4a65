"""One open study: where it stands, the undo steps that led there, and its file."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property, partial
from pathlib import Path

from PySide6.QtGui import QUndoCommand, QUndoStack

from gui_auction.clearing.review import Review
from gui_auction.files.json_file import scenario_to_json
from gui_auction.scenario.model import Scenario
from gui_auction.scenario.problems import Problem
from gui_auction.scenario.variants.applying import Applied
from gui_auction.scenario.variants.study import applied_variant, base_of


@dataclass(frozen=True, eq=False)
class State:
    study: Scenario
    variant: str | None = None
    """The one on show. None is the base."""

    @cached_property
    def applied(self) -> Applied:
        return applied_variant(self.study, self.variant)


@dataclass
class Session:
    """All that belongs to one open study. A lesson has its own, and leaves the user's untouched."""

    review: Review
    """Of what is on show, which may be a variant or a drag in progress. What is saved is `snapshot`."""
    stack: QUndoStack
    state: State = State(Scenario())
    path: Path | None = None
    on_disk: bytes | None = None
    """The digest of the file as it was opened or last saved."""
    notices: tuple[Problem, ...] = ()
    imported_from: set[Path] = field(default_factory=set)

    def snapshot(self) -> Callable[[], bytes]:
        """Gives the file of the whole study as it stands at this moment. It may be called later, in any thread."""
        return partial(scenario_to_json, self.state.study)

    def base_history(self) -> tuple[Scenario, list[tuple[Scenario, bool]]]:
        """The base as it was opened, and after each edit since, with whether that was typed."""
        done = [step for at in range(self.stack.index()) if isinstance(step := self.stack.command(at), Edit)]
        first = done[0].before[0] if done else self.state.study
        return base_of(first), [(base_of(step.after[0]), not step.is_afresh) for step in done]


class Edit(QUndoCommand):
    def __init__(
        self, text: str, show: Callable[[State, bool], None], states: tuple[State, State], is_afresh: bool
    ) -> None:
        super().__init__(text.replace("\n", " "))
        self._show, self.is_afresh = show, is_afresh
        # Not the states themselves, since one that has been shown holds on to its whole scenario.
        self.before, self.after = ((state.study, state.variant) for state in states)

    def redo(self) -> None:
        self._show(State(*self.after), self.is_afresh)

    def undo(self) -> None:
        self._show(State(*self.before), self.is_afresh)
