"""A lesson, and what one of its steps says about the scenario as it now stands."""

import contextlib
from dataclasses import dataclass

from gui_auction.scenario.columns import Cell
from gui_auction.scenario.model import Scenario
from gui_auction.training.figures import FigureError, Figures


@dataclass(frozen=True)
class Choice:
    text: str
    when: tuple[str, ...]
    """It is the right answer if all of these hold."""


@dataclass(frozen=True)
class Step:
    title: str
    text: str
    scenario: Scenario
    """With the edits of this step and all before it, so that any step can be entered from any other."""
    highlight: tuple[tuple[Cell, Cell], ...]
    """CMUs and steps."""
    table: str
    panel: str
    compare: str
    prices: str
    stack: str
    view: str | None
    variant: str | None
    """The one on show. None is the base."""
    is_solved_at_once: bool
    """False keeps the result back, so that it does not give a prediction away."""
    choices: tuple[Choice, ...]
    goal: tuple[str, ...]
    solution: Scenario | None
    """What is on show once the task is done."""
    then: str
    """Shown once a prediction is revealed or a task is done."""


@dataclass(frozen=True)
class Lesson:
    name: str
    title: str
    steps: tuple[Step, ...]


@dataclass(frozen=True)
class StepText:
    text: str
    then: str
    choices: tuple[str, ...]
    right: tuple[bool, ...]
    is_goal_met: bool
    is_solved: bool


def step_text(step: Step, figures: Figures) -> StepText:
    def all_hold(conditions: tuple[str, ...]) -> bool:
        with contextlib.suppress(FigureError):  # The learner may have deleted what a condition names.
            return bool(conditions) and all(map(figures.holds, conditions))
        return False

    return StepText(
        figures.filled(step.text),
        figures.filled(step.then),
        tuple(figures.filled(choice.text) for choice in step.choices),
        tuple(all_hold(choice.when) for choice in step.choices),
        all_hold(step.goal),
        figures.result is not None,
    )
