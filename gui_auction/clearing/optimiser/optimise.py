"""Finds the awards that are best on the three objectives in strict order, with ties settled.

Exact arithmetic goes first, and often leaves nothing open. What it leaves goes to the PuLP model. If the solver's
answer cannot be verified, the exact search goes on to the end, so a tolerance never stands between a user and a result.
"""

import math
from collections import defaultdict
from dataclasses import dataclass
from fractions import Fraction

from gui_auction.clearing.control import Control, Infeasible, OutOfTime
from gui_auction.clearing.optimiser.arithmetic.cases import Case
from gui_auction.clearing.optimiser.arithmetic.layout import Layout
from gui_auction.clearing.optimiser.arithmetic.reduction import core, reduced
from gui_auction.clearing.optimiser.arithmetic.search import Search
from gui_auction.clearing.optimiser.bounds import Bounds
from gui_auction.clearing.optimiser.merit_order import safe_awards
from gui_auction.clearing.optimiser.progress import Progress
from gui_auction.clearing.rules.market import Market

# These count work and not time, so that every machine takes the same path to the same answer.
MOST_SPLITS = 1_000
REDUCTION_SPLITS = 60
_MOST_PAIRS_HELD = 10_000_000
CORES = (12, 30)
GUESS_SPLITS = 100
_NOT_PROVED = "the least violation, the fewest reliances on exempt pairs and the greatest welfare are not all proved"
_NOT_SETTLED = "the welfare is optimal, but ties between offers at one price are not all settled"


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
    try:
        cases = _left_open(search, control)
    except OutOfTime:
        progress = _progress_of(search)
        return Optimum(progress.awards, _NOT_PROVED, progress.gap)
    if cases:
        return _by_the_model(search, cases, control)
    if search.awards is None:
        raise Infeasible
    return Optimum(search.awards)


def _left_open(search: Search, control: Control) -> list[Case]:
    """A few cases that hold all that is still undecided. If there are any, the search has some awards too."""
    if search.run(REDUCTION_SPLITS):
        return []
    cases = search.open_cases
    # Each open case holds bounds for every pair, so large books get fewer of them.
    if search.run(min(MOST_SPLITS, _MOST_PAIRS_HELD // len(search.layout.market.kws))):
        return []
    for blocks in CORES:
        guess = Search(search.layout, core(search.open_cases[0], blocks), control)
        if search.awards:
            guess.consider(search.awards)
        if not guess.run(GUESS_SPLITS):
            guess.run(GUESS_SPLITS, is_deep=True)
        if guess.awards:
            search.consider(guess.awards)
        if not search.open_cases:
            return []
    if search.awards is None and not search.layout.market.pinned:
        search.consider(safe_awards(search.layout.market))
    while search.awards is None:
        if search.run(GUESS_SPLITS, is_deep=True):
            return []
    return cases


def _by_the_model(search: Search, cases: list[Case], control: Control) -> Optimum:
    # Imported here so that most auctions do not wait for the solver to load.
    from gui_auction.clearing.optimiser.engine import Engine, Unverified

    progress, unproved = _progress_of(search), _NOT_PROVED
    try:
        try:
            Engine(progress, *reduced(cases, progress.awards, search.layout.cost(progress.awards)), control).solve()
        except Unverified:
            control.report("Proving the result by arithmetic")
        else:
            control.report("Settling ties")
            unproved = _NOT_SETTLED
            search = Search(search.layout, _ties_open(progress.market, progress.awards), control)
        search.consider(progress.awards)
        search.run(math.inf, is_deep=True)
    except OutOfTime:
        progress.consider(search.awards)
        return Optimum(progress.awards, unproved, progress.gap)
    assert search.awards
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
