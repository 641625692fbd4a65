"""Clears one draw, and keeps of it only what a simulation reports."""

from collections import Counter
from typing import Any, NamedTuple

from gui_auction.analysis.resolving import proved_clearing
from gui_auction.analysis.simulation.counts import CLEARING_COUNTS, Count, evidence
from gui_auction.analysis.simulation.draws import Drawer
from gui_auction.analysis.totals import FIGURES, Totals
from gui_auction.clearing.control import Control, deadline_after
from gui_auction.clearing.outcome.result import Clearing, solve
from gui_auction.clearing.review import review
from gui_auction.clearing.rules.audit import ClearingError
from gui_auction.clearing.rules.market import build_market
from gui_auction.clearing.rules.pairs import Pair
from gui_auction.scenario.model import Scenario, with_rules


class Outcome(NamedTuple):
    """Of one draw under one rule set."""

    status: str
    """`optimal`, `time-limit`, `invalid` or `unverified`."""
    totals: Totals | None = None
    sizes: tuple[int, ...] = ()
    """The kW of each of `CLEARING_COUNTS`, if it is proved."""
    error: str | None = None

    @property
    def proved(self) -> Totals | None:
        return self.totals if self.status == "optimal" else None

    def to_dict(self) -> dict[str, Any]:
        return {
            "status": self.status,
            **{name: self.totals.figure(name) if self.totals else None for name in FIGURES},
            "counts": [count.id for count, size in zip(CLEARING_COUNTS, self.sizes, strict=False) if size],
            "error": self.error,
        }


class Detail(NamedTuple):
    """What is added to the running totals and then let go, so that memory does not grow with CMUs × draws."""

    short: list[str]
    relying: list[str]
    kw_by_cmu: dict[str, int]
    kw_by_years: dict[int, int]

    @classmethod
    def of(cls, clearing: Clearing) -> "Detail":
        by_cmu: Counter[str] = Counter()
        by_years: Counter[int] = Counter()
        for pair, kw in zip(clearing.market.pairs, clearing.awards, strict=True):
            if kw:
                by_cmu[pair.cmu] += kw
                by_years[pair.duration] += kw
        short = [outcome.area.id for outcome in clearing.areas if outcome.shortfall_kw]
        relying = [outcome.area.id for outcome in clearing.areas if outcome.relies_on_exempt]
        return cls(short, relying, dict(by_cmu), dict(by_years))


Cleared = tuple[Outcome, Detail | None]


def clear_draw(drawer: Drawer, time_limit: float | None, number: int, control: Control) -> list[Cleared]:
    """Under the scenario's rules, then under those set against them. The time limit is for each."""
    scenario, against = drawer.draw(number), drawer.assumptions.against
    sides = [scenario, with_rules(scenario, against.name)] if against else [scenario]
    # Offers are valid as they are drawn. Only a scaled quantity can go wrong, by passing the largest accepted.
    if not all(row.is_sound for row in (*scenario.lccas, scenario.demand[-1])):
        return [(Outcome("invalid", error=str(review(side).errors[0])), None) for side in sides]
    return [_cleared(side, Control(deadline_after(time_limit), control.cancelled)) for side in sides]


def _cleared(scenario: Scenario, control: Control) -> Cleared:
    try:
        clearing = solve(build_market(scenario), control)
    except ClearingError as error:
        return Outcome("unverified", error=str(error)), None
    if clearing.unproved:
        return Outcome(clearing.status, Totals.of(clearing)), None
    sizes = tuple(sum(found.values()) for found in evidence(clearing))
    return Outcome(clearing.status, Totals.of(clearing), sizes), Detail.of(clearing)


def telling_pair(drawer: Drawer, number: int, count: Count | None, control: Control) -> Pair | None:
    """The pair of a draw that is most worth explaining.

    It is the one that best shows the count; or else the one that adds most to the committed cost, beside the other
    rules; or else the dearest that clears.
    """
    scenario, against = drawer.draw(number), drawer.assumptions.against
    clearing = proved_clearing(review(scenario).valid_market(), control)
    pairs, weights = clearing.market.pairs, dict[int, float]()
    if count in CLEARING_COUNTS:
        weights.update(evidence(clearing)[CLEARING_COUNTS.index(count)])
    elif against:
        other = proved_clearing(build_market(with_rules(scenario, against.name)), control)
        moved = (at for at, kw in enumerate(clearing.awards) if kw != other.awards[at])
        weights = {at: clearing.committed_cost_of([at]) - other.committed_cost_of([at]) for at in moved}
    weights = weights or {at: pairs[at].adjusted_price for at in clearing.cleared}
    return pairs[max(weights, key=weights.__getitem__)] if weights else None
