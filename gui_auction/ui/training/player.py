"""Takes the learner through a lesson, in a session of its own."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal

from gui_auction.clearing.control import DEFAULT_TIME_LIMIT, Control
from gui_auction.scenario.problems import InputError
from gui_auction.training.figures import Figures
from gui_auction.training.lesson import Lesson, Step, StepText, step_text
from gui_auction.training.lesson_file import lesson_title, read_lesson, shipped_lessons
from gui_auction.ui.kit.widgets import action, literal
from gui_auction.ui.state.jobs import Queue
from gui_auction.ui.state.shelf import Group
from gui_auction.ui.state.workspace import Workspace


class Player(QObject):
    switched = Signal(bool)
    """A lesson has begun, or has ended."""
    entered = Signal(object, object)
    """A step, and the one left for it or None."""
    changed = Signal()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace, self._document, self._solver = workspace, workspace.document, workspace.solver
        self.lesson: Lesson | None = None
        self.at = 0
        self.text: StepText | None = None
        self._queue = Queue(workspace.activity)
        self._soon = QTimer(self, singleShot=True, interval=0)
        self._soon.timeout.connect(self._fill_in)
        self._solver.changed.connect(lambda: self._soon.start() if self.lesson else None)
        self._offer_actions()

    def _offer_actions(self) -> None:
        shelf = self._workspace.shelf
        for number, path in enumerate(shipped_lessons().values(), 1):
            shelf.offer(
                Group.LESSONS, action(self, f"{number}. {literal(lesson_title(path))}", partial(self.open, path))
            )
        shelf.offer(Group.LESSONS, action(self, "&Open a lesson file…", self.open))
        for each in (
            action(self, "&Next step", self.advance, "PgDown"),
            action(self, "Previous &step", lambda: self.go_to(self.at - 1), "PgUp"),
            action(self, "&Leave the lesson", self.leave),
        ):
            each.setEnabled(False)
            self.switched.connect(each.setEnabled)
            shelf.offer(Group.LESSON_STEPS, each)

    def open(self, path: Path | None = None) -> None:
        if path := path or self._workspace.prompts.file_to_open("Open a lesson", "Lessons (*.toml)"):
            try:
                self.start(read_lesson(path))
            except InputError as error:
                self._workspace.prompts.tell(f"The lesson could not be opened.\n{error}")

    @property
    def step(self) -> Step:
        assert self.lesson
        return self.lesson.steps[self.at]

    @property
    def is_last(self) -> bool:
        return self.lesson is None or self.at == len(self.lesson.steps) - 1

    def start(self, lesson: Lesson) -> None:
        self._workspace.committing.emit()
        was_running, self.lesson, self.at = self.lesson is not None, lesson, 0
        self._document.set_aside()
        if not was_running:
            self.switched.emit(True)
        self._enter(None)

    def leave(self) -> None:
        if self.lesson:
            self._workspace.committing.emit()
            self.lesson, self.text, self._solver.is_held = None, None, False
            self._queue.cancel()
            self._workspace.highlight(frozenset())
            self._document.take_back()
            self.switched.emit(False)

    def go_to(self, at: int) -> None:
        """A step starts from its own scenario, whatever the learner has edited."""
        if self.lesson and 0 <= at < len(self.lesson.steps):
            self._workspace.committing.emit()
            left, self.at = self.step, at
            self._enter(left)

    def advance(self) -> None:
        """As a clicker does: it first reveals what a step is holding back."""
        if self.lesson and self.step.choices and self._solver.is_held and not self._document.review.errors:
            self._solver.solve()
        else:
            self.go_to(self.at + 1)

    def show_solution(self) -> None:
        if self.step.solution:
            self._workspace.committing.emit()
            self._document.edit("Show the solution", self.step.solution)
            self._solver.solve()

    def _enter(self, left: Step | None) -> None:
        step = self.step
        self._queue.cancel()
        self._solver.is_held = not step.is_solved_at_once
        self._document.open(step.scenario)
        self._document.switch_to(step.variant)
        self._workspace.highlight(frozenset(step.highlight))
        if step.is_solved_at_once:
            self._solver.solve()
        self.text = step_text(step, Figures(self._document.review, None, Control()))
        self.entered.emit(step, left)
        self.changed.emit()

    def _fill_in(self) -> None:
        self._queue.cancel()
        if self.lesson and not self._solver.is_solving:
            step, checked, result = self.step, self._document.review, self._solver.current
            self._queue.start(
                lambda control: step_text(step, Figures(checked, result, control)),
                self._show,
                lambda error: self._workspace.said.emit(f"The lesson's figures could not be worked out: {error}."),
                DEFAULT_TIME_LIMIT,
            )

    def _show(self, text: StepText) -> None:
        self.text = text
        self.changed.emit()
