"""The three objectives of a set of awards, in exact arithmetic."""

from collections.abc import Iterable
from fractions import Fraction
from operator import mul
from typing import NamedTuple

from gui_auction.clearing.rules.market import Area, Awards, Market, Tier


class Score(NamedTuple):
    violation_cost: int
    """In cent-kW, as is welfare."""
    reliances: int
    welfare: Fraction

    @property
    def rank(self) -> tuple[int, int, Fraction]:
        """Lower is better."""
        return self.violation_cost, self.reliances, -self.welfare


def cleared_kw(awards: Awards, indexes: Iterable[int]) -> int:
    return sum([awards[index] for index in indexes])


def shortfall_kw(area: Area, cleared: int) -> int:
    return max(0, area.net_required_kw - cleared)


def excess_kw(area: Area, cleared: int) -> int:
    return 0 if area.net_maximum_kw is None else max(0, cleared - area.net_maximum_kw)


def violation_cost(market: Market, awards: Awards) -> int:
    """F.8.2.3: each MW below an NRQ or above a maximum costs the violation price, here €1,000,000.

    >>> euros(violation_cost(example(("A", 50, 80, 1), nrq=60), [58_000]))
    2000000.0
    """
    totals = ((area, cleared_kw(awards, area.members)) for area in market.areas)
    return sum(area.violation_price * (shortfall_kw(area, kw) + excess_kw(area, kw)) for area, kw in totals)


def relied_on(market: Market, awards: Awards) -> list[Tier]:
    """The tiers in which waiting Type C MW clears while the rest falls short of the NRQ (F.8.4.4(f)).

    >>> market = example(("A", 50, 100, 1), ("C", 200, 40, 10), nrq=120)
    >>> [tier.area.id for tier in relied_on(market, [100_000, 20_000])]
    ['X']
    """
    return [
        tier
        for tier in market.tiers
        if tier.area and cleared_kw(awards, tier.waiting) and shortfall_kw(tier.area, cleared_kw(awards, tier.others))
    ]


def counted_reliances(market: Market, awards: Awards) -> int:
    """The second objective, which the `either-or` reading of F.8.4.4(f) drops.

    >>> counted_reliances(example(("A", 50, 100, 1), ("C", 200, 40, 10), nrq=120), [100_000, 20_000])
    1
    """
    return len(relied_on(market, awards)) if market.reliance_is_last_resort else 0


def welfare(market: Market, awards: Awards) -> Fraction:
    """Net Social Welfare (F.8.4.2): 80 MW that demand values at €100, offered at €30.

    >>> euros(welfare(example(("A", 30, 80, 1)), [80_000]))
    5600.0
    """
    cost = sum(map(mul, market.adjusted_prices, awards))
    return market.demand.area(sum(awards)) - cost


def score(market: Market, awards: Awards) -> Score:
    return Score(violation_cost(market, awards), counted_reliances(market, awards), welfare(market, awards))
