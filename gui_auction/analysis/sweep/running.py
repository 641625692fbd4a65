"""Solves a sweep's points, then searches between them."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from gui_auction.analysis.parallel import Workers
from gui_auction.analysis.sweep.points import Point, solve_point
from gui_auction.analysis.sweep.result import Sweep
from gui_auction.analysis.sweep.search import search
from gui_auction.analysis.sweep.variable import Variable
from gui_auction.clearing.control import Control, deadline_after
from gui_auction.clearing.review import review
from gui_auction.scenario.model import Scenario


def run_sweep(
    scenario: Scenario,
    variable: Variable,
    values: Sequence[float],
    control: Control,
    time_limit: float | None,
    processes: int | None = None,
    *,
    thresholds: bool = True,
    points_solved: Callable[[Sweep], None] | None = None,
) -> Sweep:
    """The time limit is for each solve, and again for the search. `points_solved` is called before that begins."""
    checked = review(scenario)
    scenario, pairs = checked.scenario, checked.valid_market().pairs
    with Workers(partial(solve_point, checked, variable, time_limit), control, processes) as workers:

        def solve_all(some: Sequence[float], stage: str = "") -> list[Point]:
            return [point for _, point in workers.stream(some, stage)]

        sweep = Sweep(scenario, variable, pairs, tuple(solve_all(values, "Solved")))
        if not thresholds:
            return replace(sweep, processes=workers.count)
        if points_solved:
            points_solved(sweep)
        # The value in force is valid, so the search has somewhere to start even if no point is.
        now = variable.current(scenario)
        extra = solve_all([now]) if min(values) < now < max(values) and now not in values else []
        known, deadline = [*sweep.points, *extra], deadline_after(time_limit)
        trace, is_complete = search(variable, known, solve_all, deadline, control.report)
    if values[0] > values[-1]:
        trace.reverse()
    return replace(sweep, trace=tuple(trace), is_complete=is_complete, processes=workers.count)
