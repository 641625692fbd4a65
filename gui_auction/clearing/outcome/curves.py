"""The supply stacks, as the plot and the exported charts draw them. Quantities are MW and prices euro."""

from collections.abc import Callable, Iterable
from itertools import accumulate
from operator import attrgetter
from typing import NamedTuple

from gui_auction.clearing.rules.market import Awards, Market, Pair
from gui_auction.scenario.figures import CENTS_PER_EURO, KW_PER_MW, to_euro, to_mw


class Step(NamedTuple):
    pair: int
    left: float
    right: float
    price: float


def adjusted_stack(market: Market, awards: Awards | None = None, area: str | None = None) -> list[Step]:
    """Types A, B and C by adjusted price. At one price, the pairs that cleared come first."""
    pairs = market.pairs
    members = market.area_by_id[area].members if area else market.eligible
    order = sorted(members, key=lambda at: (pairs[at].adjusted_price, -awards[at] / pairs[at].kw if awards else 0))
    return _stack(market, order, attrgetter("adjusted_price"))


def offered_stack(market: Market, area: str | None = None) -> list[Step]:
    """Every pair by offered price: the stack that sets the clearing price."""
    pairs = market.pairs
    members = (at for at, pair in enumerate(pairs) if area is None or area in pair.areas)
    return _stack(market, sorted(members, key=lambda at: pairs[at].offered_price), attrgetter("offered_price"))


def cmu_stack(market: Market, cmu: str) -> list[Step]:
    """One CMU's pairs in step order. It falls only where the offer breaks the rules."""
    return _stack(market, (at for at, pair in enumerate(market.pairs) if pair.cmu == cmu), attrgetter("adjusted_price"))


def _stack(market: Market, order: Iterable[int], price: Callable[[Pair], int]) -> list[Step]:
    indexes = list(order)
    pairs = [market.pairs[index] for index in indexes]
    edges = [kw / KW_PER_MW for kw in accumulate([pair.kw for pair in pairs], initial=0)]
    prices = [cents / CENTS_PER_EURO for cents in map(price, pairs)]
    return list(map(Step._make, zip(indexes, edges, edges[1:], prices, strict=False)))


def outline(steps: Iterable[Step]) -> list[tuple[float, float]]:
    return [(mw, step.price) for step in steps for mw in (step.left, step.right)]


def demand_outline(market: Market) -> list[tuple[float, float]]:
    """With the drop to zero past the last point."""
    points = [(to_mw(kw), to_euro(cents)) for kw, cents in market.demand.points]
    if points[-1][1] > 0:
        points.append((points[-1][0], 0.0))
    return points
