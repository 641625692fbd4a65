"""Finds the awards that are best on the three objectives in strict order, with ties settled.

Exact arithmetic goes first, and often leaves nothing open. What it leaves goes to the PuLP model. If the solver's
answer cannot be verified, the exact search goes on to the end, so a tolerance never stands between a user and a result.
"""

import math
from collections import defaultdict
from dataclasses import dataclass
from fractions import Fraction

from gui_auction.clearing.control import Control, Infeasible, OutOfTime
from gui_auction.clearing.optimiser.arithmetic.layout import Layout
from gui_auction.clearing.optimiser.arithmetic.reduction import reduced
from gui_auction.clearing.optimiser.arithmetic.search import Search
from gui_auction.clearing.optimiser.bounds import Bounds
from gui_auction.clearing.optimiser.merit_order import safe_awards
from gui_auction.clearing.optimiser.progress import Progress
from gui_auction.clearing.rules.market import Market

# These count work and not time, so that every machine takes the same path to the same answer.
MOST_SPLITS = 2_500
REDUCTION_SPLITS = 60
_MOST_PAIRS_HELD = 10_000_000
DEEP_SPLITS = 300


@dataclass(frozen=True)
class Optimum:
    awards: list[int]
    unproved: str | None = None
    """What the time limit left open, if anything."""
    gap: Fraction = Fraction(0)
    """The most by which violation cost could fall plus the most by which welfare could rise, in cent-kW."""


def optimise(market: Market, control: Control) -> Optimum:
    bounds = Bounds.of(market)
    if market.pinned and not bounds.are_consistent:
        raise Infeasible
    control.report("Maximising welfare")
    search = Search(Layout(market), bounds, control)
    progress, settling = None, None
    try:
        is_done = search.run(REDUCTION_SPLITS)
        cases = search.open_cases
        # Each open case holds bounds for every pair, so large books get fewer of them.
        is_done = is_done or search.run(min(MOST_SPLITS, _MOST_PAIRS_HELD // len(market.pairs)))
        is_done = is_done or search.run(DEEP_SPLITS, is_deep=True)
        while not is_done and search.awards is None:
            is_done = search.run(DEEP_SPLITS, is_deep=True)
        if not is_done:
            # Imported here so that most auctions do not wait for the solver to load.
            from gui_auction.clearing.optimiser.engine import Engine, Unverified

            progress = _progress_of(search)
            try:
                Engine(progress, *reduced(cases, progress.awards, search.layout.cost(progress.awards)), control).solve()
            except Unverified:
                search.consider(progress.awards)
                search.run(math.inf, is_deep=True)
            else:
                control.report("Settling ties")
                search = settling = Search(search.layout, _ties_open(market, progress.awards), control)
                search.consider(progress.awards)
                search.run(math.inf, is_deep=True)
    except OutOfTime:
        return _unproved(search, progress, is_settling=settling is not None)
    if search.awards is None:
        raise Infeasible
    return Optimum(search.awards)


def _progress_of(search: Search) -> Progress:
    """What the lowest floor of the open cases proves."""
    layout = search.layout
    progress = Progress(layout.market, search.awards or safe_awards(layout.market))
    cost = layout.cost(progress.awards)
    above = cost - min((case.relaxation.floor for case in search.open_cases), default=cost)
    if 2 * above < layout.violation:
        progress.violation_floor = progress.score.violation_cost
    if 2 * above < layout.reliance:
        progress.lower_ceiling(progress.score.welfare + Fraction(above, layout.cent) + 1)
    return progress


def _ties_open(market: Market, awards: list[int]) -> Bounds:
    """Fixes each block but those that share a price with a pair that fared otherwise, or with a flat part of demand."""
    bounds = Bounds.of(market)
    levels = defaultdict(list)
    for index in bounds.free:
        levels[market.pairs[index].adjusted_price].append(index)
    for price, level in levels.items():
        is_contested = len(level) > 1 and 0 < sum(awards[at] for at in level) < market.offered_kw(level)
        if not is_contested and not market.demand.flat_part(price):
            for index in level:
                if not market.pairs[index].flexible:
                    bounds.fix(index, awards[index])
    return bounds


def _unproved(search: Search, progress: Progress | None, is_settling: bool) -> Optimum:
    progress = progress or _progress_of(search)
    progress.consider(search.awards)
    if is_settling:
        unproved = "the welfare is optimal, but ties between offers at one price are not all settled"
    else:
        unproved = (
            "the least violation, the fewest reliances on exempt pairs and the greatest welfare are not all proved"
        )
    return Optimum(progress.awards, unproved, progress.gap)
