"""The caller's hold on a running clearing: its deadline, cancelling and progress."""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass

DEFAULT_TIME_LIMIT = 60.0


class Cancelled(Exception):
    """The caller asked to stop. There is no result."""


class OutOfTime(TimeoutError):
    """The deadline passed before the proof was complete."""

    def __str__(self) -> str:
        return "the time limit passed before the answer was proved"


class Infeasible(Exception):
    """No awards keep the binding rules with the pairs that a what-if has pinned."""


@dataclass(frozen=True)
class Control:
    deadline: float = math.inf
    """On the clock of `time.monotonic`."""
    cancelled: Callable[[], bool] = lambda: False
    report: Callable[[str], None] = lambda stage: None

    def should_stop(self) -> bool:
        """True once the deadline has passed. A cancel raises."""
        self.raise_if_cancelled()
        return time.monotonic() >= self.deadline

    def raise_if_stopped(self) -> None:
        if self.should_stop():
            raise OutOfTime

    def raise_if_cancelled(self) -> None:
        if self.cancelled():
            raise Cancelled


def deadline_after(seconds: float | None) -> float:
    return math.inf if seconds is None else time.monotonic() + seconds
