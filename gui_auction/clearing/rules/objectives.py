"""The three objectives of a set of awards, in exact arithmetic."""

from collections.abc import Iterable
from fractions import Fraction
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
    return sum(awards[index] for index in indexes)


def shortfall_kw(area: Area, cleared: int) -> int:
    return max(0, area.net_required_kw - cleared)


def excess_kw(area: Area, cleared: int) -> int:
    return 0 if area.net_maximum_kw is None else max(0, cleared - area.net_maximum_kw)


def violation_cost(market: Market, awards: Awards) -> int:
    totals = ((area, cleared_kw(awards, area.members)) for area in market.areas)
    return sum(area.violation_price * (shortfall_kw(area, kw) + excess_kw(area, kw)) for area, kw in totals)


def relied_on(market: Market, awards: Awards) -> list[Tier]:
    """The tiers in which waiting Type C MW clears while the rest falls short of the NRQ (F.8.4.4(f))."""
    return [
        tier
        for tier in market.tiers
        if tier.area and cleared_kw(awards, tier.waiting) and shortfall_kw(tier.area, cleared_kw(awards, tier.others))
    ]


def welfare(market: Market, awards: Awards) -> Fraction:
    """Net Social Welfare (F.8.4.2)."""
    cost = sum(pair.adjusted_price * kw for pair, kw in zip(market.pairs, awards, strict=True))
    return market.demand.area(sum(awards)) - cost


def score(market: Market, awards: Awards) -> Score:
    return Score(violation_cost(market, awards), len(relied_on(market, awards)), welfare(market, awards))
