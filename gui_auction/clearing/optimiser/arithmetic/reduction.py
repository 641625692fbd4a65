"""Narrows the auction for the solver, without losing any awards that are better than the best so far.

Such awards lie in an open case, and cost no more than that best. So their losses in that case (see `relaxation`) add
up to no more than the best less its floor, and no quantity is further from its preferred values than that pays for.
They lie within the widest of the bounds that the open cases allow.
"""

from collections.abc import Sequence
from itertools import pairwise

from gui_auction.clearing.optimiser.arithmetic.cases import Case
from gui_auction.clearing.optimiser.arithmetic.costs import Cost, Exact
from gui_auction.clearing.optimiser.bounds import Bounds, Limit
from gui_auction.clearing.rules.market import Awards
from gui_auction.clearing.rules.objectives import cleared_kw


def reduced(cases: Sequence[Case], best: Awards, best_cost: int) -> tuple[Bounds, list[Limit]]:
    """Bounds on the pairs and limits on their sums. The best so far keeps them too."""
    layout = cases[0].layout
    pairs, lower, upper = layout.market.pairs, list(best), list(best)
    members = {
        pools: [at for number in sorted(pools) for at in layout.pools[number].members] for pools in cases[0].sums
    }
    ends = {pools: [cleared_kw(best, members[pools])] for pools in members if all(pools in case.sums for case in cases)}
    for case in cases:
        relaxation = case.relaxation
        if (slack := best_cost - relaxation.floor) < 0:
            continue
        for number, pool in layout.pools.items():
            price = relaxation.prices[number]
            for index, slope in zip(pool.members, pool.slopes, strict=True):
                low, high = case.bounds.lower[index], case.bounds.upper[index]
                margin = max(price - slope, slope - price)
                if margin * (high - low) > slack:
                    reach = slack // margin if pairs[index].flexible else 0
                    low, high = (high - reach, high) if price > slope else (low, low + reach)
                lower[index], upper[index] = min(lower[index], low), max(upper[index], high)
        for pools, found in ends.items():
            number = case.sums[pools]
            found += _affordable(relaxation.costs[number], relaxation.prices[number], slack)
    limits = [Limit(members[pools], min(found), max(found)) for pools, found in ends.items()]
    return Bounds(layout.market, lower, upper).closed(), limits


def core(case: Case, blocks: int) -> Bounds:
    """A guess, which proves nothing: all blocks but the few that would lose least are at their preferred end."""
    bounds, pairs, losses = case.bounds.copy(), case.layout.market.pairs, []
    for number, pool in case.layout.pools.items():
        price = case.relaxation.prices[number]
        for index, slope in zip(pool.members, pool.slopes, strict=True):
            if slope != price and not pairs[index].flexible and bounds.lower[index] < bounds.upper[index]:
                losses.append((max(price - slope, slope - price) * pairs[index].kw, index, price > slope))
    for _, index, is_preferred in sorted(losses)[blocks:]:
        if bounds.lower[index] < bounds.upper[index]:
            bounds.fix(index, pairs[index].kw if is_preferred else 0)
    return bounds


def _affordable(cost: Cost, price: Exact, slack: Exact) -> tuple[int, int]:
    """The least and the most that a sum can be. No piece is followed further than the whole slack would pay for."""
    least, most = cost.least(price), cost.most(price)
    pieces = list(zip(cost.slopes, pairwise(cost.edges), strict=True))
    for slope, (left, right) in pieces:
        if slope > price and left == most:
            most = min(right, left + slack // (slope - price))
    for slope, (left, right) in reversed(pieces):
        if slope < price and right == least:
            least = max(left, right - slack // (price - slope))
    return least, most
