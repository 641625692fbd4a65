"""The supply stacks, as the plot and the exported charts draw them. Quantities are MW and prices euro."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from gui_auction.clearing.market import Awards, Market, Pair
from gui_auction.scenario.figures import to_euro, to_mw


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
    return _stack(market, order, lambda pair: pair.adjusted_price)


def offered_stack(market: Market, area: str | None = None) -> list[Step]:
    """Every pair by offered price: the stack that sets the clearing price."""
    pairs = market.pairs
    members = (at for at, pair in enumerate(pairs) if area is None or area in pair.areas)
    return _stack(market, sorted(members, key=lambda at: pairs[at].offered_price), lambda pair: pair.offered_price)


def cmu_stack(market: Market, cmu: str) -> list[Step]:
    """One CMU's pairs in step order. It falls only where the offer breaks the rules."""
    return _stack(
        market, (at for at, pair in enumerate(market.pairs) if pair.cmu == cmu), lambda pair: pair.adjusted_price
    )


def _stack(market: Market, order: Iterable[int], price: Callable[[Pair], int]) -> list[Step]:
    steps, total = [], 0
    for index in order:
        pair = market.pairs[index]
        steps.append(Step(index, to_mw(total), to_mw(total + pair.kw), to_euro(price(pair))))
        total += pair.kw
    return steps


def outline(steps: Iterable[Step]) -> list[tuple[float, float]]:
    return [(mw, step.price) for step in steps for mw in (step.left, step.right)]


def demand_outline(market: Market) -> list[tuple[float, float]]:
    """With the drop to zero past the last point."""
    points = [(to_mw(kw), to_euro(cents)) for kw, cents in market.demand.points]
    return points + [(points[-1][0], 0.0)] * (points[-1][1] > 0)
