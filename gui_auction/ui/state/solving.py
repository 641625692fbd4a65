"""Keeps the result in step with the scenario, and knows when it is not."""

from collections.abc import Callable
from dataclasses import dataclass

from PySide6.QtCore import QObject, QTimer, Signal

from gui_auction.clearing.control import DEFAULT_TIME_LIMIT
from gui_auction.clearing.outcome.result import Clearing, solve
from gui_auction.scenario.columns import Cell
from gui_auction.scenario.figures import counted
from gui_auction.scenario.model import Scenario
from gui_auction.ui.state.document import Document
from gui_auction.ui.state.jobs import Activity, Queue

PairKey = tuple[Cell, Cell]
"""A CMU and a step."""
_REASONS_DELAY_MS = 120
_FEW_PAIRS = 800
_WORTH_WAITING = 0.05
"""Seconds. A result that comes so soon is drawn with its edit."""
_DRAW_FIRST_MS = 50


@dataclass(frozen=True, eq=False)
class Solved:
    scenario: Scenario
    clearing: Clearing


class Solver(QObject):
    changed = Signal()
    explained = Signal()
    """The reasons have been worked out. They follow the result, since they may take a second solve."""

    def __init__(self, document: Document, activity: Activity) -> None:
        super().__init__(document)
        self._document = document
        self._queue, self._reasons = Queue(activity), Queue(activity)
        self.last: Solved | None = None
        """It may be out of date."""
        self.current: Clearing | None = None
        self.before: Solved | None = None
        """The result before the edit that led to `last`."""
        self.moved: frozenset[PairKey] = frozenset()
        """The pairs whose outcome differs between those two."""
        self._edited_from: Solved | None = None
        self._is_dragging = False
        self.is_automatic = True
        self.is_held = False
        """A lesson is waiting for a prediction, so only Solve may show the result."""
        self.trouble = ""
        """Why the last solve gave no result."""
        self._soon = self._timer(0, self.solve_before_drawing)
        self._explain_soon = self._timer(_REASONS_DELAY_MS, self._explain)
        document.replaced.connect(self._forget)
        document.changed.connect(self._follow_edit)
        self._queue.cancelled.connect(lambda: self._fail("Cancelled. Press Solve to try again."))

    def _timer(self, delay: int, slot: Callable[[], None]) -> QTimer:
        timer = QTimer(self, singleShot=True, interval=delay)
        timer.timeout.connect(slot)
        return timer

    @property
    def is_solving(self) -> bool:
        return self._queue.is_busy or self._soon.isActive()

    @property
    def status(self) -> str:
        if errors := self._document.review.errors:
            return f"{counted(len(errors), 'error')} to mend"
        if self.is_solving:
            return "Solving…"
        if self.current:
            return "Time limit: winners may change" if self.current.unproved else "Optimal, audited"
        if self.trouble:
            return "No result"
        return "Out of date: press Solve" if self.last else "Press Solve"

    def set_automatic(self, is_automatic: bool) -> None:
        self.is_automatic = is_automatic
        if is_automatic and not self.is_held and not self.current:
            self.solve()

    def solve(self) -> None:
        self._soon.stop()
        checked = self._document.review
        if checked.errors or checked.market is None:
            return
        market, self.trouble, self.is_held = checked.market, "", False
        self._queue.start(
            lambda control: Solved(checked.scenario, solve(market, control)),
            self._accept,
            lambda error: self._fail(f"No result: {error}"),
            DEFAULT_TIME_LIMIT,
        )
        self.changed.emit()

    @property
    def _is_quick(self) -> bool:
        return len(self._document.scenario.offers) <= _FEW_PAIRS

    def solve_before_drawing(self, patience: float = _WORTH_WAITING) -> None:
        """Drawing and solving take turns in Python, so together they are slower than one after the other."""
        self.solve()
        if self._is_quick:
            self._queue.finish(patience)

    def _forget(self) -> None:
        self.last, self.before, self._edited_from, self.moved = None, None, None, frozenset()

    def _follow_edit(self) -> None:
        self._queue.cancel()
        self._reasons.cancel()
        self.trouble = ""
        is_same = self.last is not None and self.last.scenario == self._document.scenario
        # A whole drag is one change, however many results it passes through.
        was_dragging, self._is_dragging = self._is_dragging, self._document.before_preview is not None
        if not was_dragging:
            self._edited_from = self.last
        self.current = self.last.clearing if self.last and is_same else None
        if self.current:
            self._soon.stop()
            self._explain_soon.start()
        elif self.is_automatic and not self.is_held and not self._document.review.errors:
            self._soon.start(0 if self._is_quick else _DRAW_FIRST_MS)
        self.changed.emit()

    def _accept(self, solved: Solved) -> None:
        if self._edited_from and self._edited_from.scenario != solved.scenario:
            self.before, outcomes = self._edited_from, solved.clearing.outcomes
            self.moved = frozenset(key for key, _ in outcomes.items() - self.before.clearing.outcomes.items())
        else:
            self.before, self.moved = None, frozenset()
        self.last, self.current = solved, solved.clearing
        self._explain_soon.start()
        self.changed.emit()

    def _fail(self, trouble: str) -> None:
        self.trouble = trouble
        self.changed.emit()

    def _explain(self) -> None:
        if self.current and self.current.has_reasons:
            self.explained.emit()
        elif self.current:
            self._reasons.start(
                self.current.reasons, lambda _: self.explained.emit(), lambda error: self._fail(str(error))
            )
