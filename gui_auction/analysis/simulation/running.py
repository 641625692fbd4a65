"""Clears the draws, on every core, and shows what is done so far."""

import time
from collections.abc import Callable
from copy import deepcopy
from functools import partial

from gui_auction.analysis.parallel import stream
from gui_auction.analysis.simulation.draws import drawer_for
from gui_auction.analysis.simulation.outcomes import Outcome, clear_draw
from gui_auction.analysis.simulation.simulation import Side, Simulation, Tally
from gui_auction.clearing.control import Control
from gui_auction.clearing.rules.rule_sets import RULE_SETS
from gui_auction.scenario.model import Scenario
from gui_auction.scenario.valid import as_valid

_REPORT_EVERY = 0.1
_SHOW_EVERY = 0.4
_SLOWER_PER_DRAW = 1e-4
"""Showing takes longer as the draws pile up, so it is done less often."""


def run_simulation(
    scenario: Scenario,
    control: Control,
    time_limit: float | None,
    processes: int | None = None,
    show: Callable[[Simulation], None] | None = None,
) -> Simulation:
    """With the scenario's own inputs. `show` is given the draws so far: now and then, and again if it is stopped."""
    drawer = drawer_for(scenario)
    wanted, against = drawer.assumptions.draws, drawer.assumptions.against
    own = RULE_SETS[as_valid(drawer.scenario).settings.rules]
    rule_sets = [own, against] if against else [own]
    outcomes: dict[int, list[Outcome]] = {}
    tallies = [Tally() for _ in rule_sets]

    def so_far() -> Simulation:
        numbers = sorted(outcomes)
        sides = [
            Side(rules, {number: outcomes[number][at] for number in numbers}, deepcopy(tallies[at]))
            for at, rules in enumerate(rule_sets)
        ]
        return Simulation(drawer, sides[0], sides[1] if against else None)

    report_at, show_at = 0.0, time.monotonic() + _SHOW_EVERY
    try:
        for at, cleared in stream(partial(clear_draw, drawer, time_limit), range(1, wanted + 1), control, processes):
            outcomes[at + 1] = [outcome for outcome, _ in cleared]
            for tally, (_, detail) in zip(tallies, cleared, strict=True):
                if detail:
                    tally.add(detail)
            now = time.monotonic()
            if now >= report_at or len(outcomes) == wanted:
                control.report(f"Cleared {len(outcomes):,} of {wanted:,} draws")
                report_at = now + _REPORT_EVERY
            if show and now >= show_at:
                show(so_far())
                show_at = time.monotonic() + _SHOW_EVERY + len(outcomes) * _SLOWER_PER_DRAW
    finally:
        if show and 0 < len(outcomes) < wanted:
            show(so_far())
    return so_far()
