"""Closes in on each change between a sweep's points.

Wherever two neighbouring values clear differently, the value halfway is solved, and both halves are looked at again.
So several changes between two points are all found, and each ends with a solve on either side of it. A change that is
undone before the next value solved, leaving every type, every part-cleared pair and the price alike, cannot be seen.
"""

import time
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise

from gui_auction.analysis.sweep.points import Point
from gui_auction.analysis.sweep.variable import Variable

_GAPS_AT_ONCE = 24
"""Enough to keep the cores busy, and few enough that a search cut short has finished some."""
_CHART_STEPS = 1_000
"""In a sweep of MW, a jump that changes no winner is placed to this share of the range: a pixel."""


def search(
    variable: Variable,
    points: Iterable[Point],
    solve_all: Callable[[Sequence[float]], Iterable[Point]],
    deadline: float,
    report: Callable[[str], None],
) -> tuple[list[Point], bool]:
    """The points and every value that was tried, in ascending order; and whether no time limit got in the way."""
    known = sorted(points, key=lambda point: point.value)
    pixel = (known[-1].value - known[0].value) / _CHART_STEPS if variable.is_mw else 0

    def halving(low: Point, high: Point) -> float | None:
        if "time-limit" in (low.status, high.status):
            return None
        if low.has_winners_of(high):
            # There are so few years that each is tried.
            is_smooth = low.is_like(high) and (variable.input != "duration" or low.error)
            if is_smooth or high.value - low.value <= pixel:
                return None
        return variable.between(low.value, high.value)

    def open_gaps(run: Sequence[Point]) -> list[tuple[Point, float, Point]]:
        return [(low, middle, high) for low, high in pairwise(run) if (middle := halving(low, high)) is not None]

    gaps = open_gaps(known)
    while gaps and time.monotonic() < deadline:
        report(f"Finding where the winners change: at {gaps[0][1]:,.0f}")
        in_hand, halves = gaps[:_GAPS_AT_ONCE], []
        for (low, _, high), point in zip(in_hand, solve_all([middle for _, middle, _ in in_hand]), strict=True):
            known.append(point)
            halves += open_gaps([low, point, high])
        gaps = halves + gaps[_GAPS_AT_ONCE:]
    is_complete = not gaps and all(point.status != "time-limit" for point in known)
    return sorted(known, key=lambda point: point.value), is_complete
