"""The market as pools of pairs that every sum treats alike, and its objectives as one whole number.

A kW of violation at one cent outweighs every reliance, and one reliance outweighs all welfare. So the least cost is
the best on the three objectives in strict order. Python's integers have no limit, so no figure swamps another.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from math import gcd
from operator import mul

from gui_auction.clearing.optimiser.arithmetic.costs import Cost, DemandCost
from gui_auction.clearing.rules.market import Area, Awards, Market, Tier
from gui_auction.clearing.rules.objectives import counted_reliances, violation_cost

CROWD = 4
"""With this many blocks at one price, it is their total that is searched, and not each block."""
Pools = frozenset[int]


@dataclass(frozen=True, eq=False)
class Pool:
    members: list[int]
    """Cheapest first."""
    areas: tuple[str, ...]
    years: int
    """The longest tier of primacy for which its pairs wait, or 0."""
    is_crowd: bool
    grain: int
    slopes: list[int]


@dataclass(frozen=True, eq=False)
class TierPools:
    tier: Tier
    required_kw: int
    waiting: Pools
    others: Pools


def grain_of(market: Market, indexes: Iterable[int]) -> int:
    """The greatest kW that divides every total that these pairs can make."""
    return gcd(*(1 if market.columns.flexible[index] else market.kws[index] for index in indexes))


class Layout:
    def __init__(self, market: Market) -> None:
        self.market = market
        prices = market.adjusted_prices
        offered_kw = market.offered_kw(market.eligible)
        self.demand = DemandCost(market.demand, offered_kw)
        self.cent = self.demand.cent
        dearest = max(market.demand.top_price, max(prices, default=0), 1)
        self.reliance = 4 * self.cent * dearest * (offered_kw + 1)
        """More than twice any difference that welfare can make."""
        self.violation = 2 * self.reliance * (len(market.tiers) + 1)
        self.pools = dict(enumerate(self._pooled(), 1))
        self.pool_of = pool_of = [0] * len(prices)
        self.place_of = place_of = [0] * len(prices)
        for number, pool in self.pools.items():
            for place, index in enumerate(pool.members):
                pool_of[index] = number
                place_of[index] = place
        self.in_area = {area.id: self._where(area.id) for area in market.areas}
        self.tiers = [self._split(tier) for tier in market.tiers]
        self.gates = [self._split(gate) for gate in market.gates]

    def _pooled(self) -> Iterable[Pool]:
        market, prices, cent = self.market, self.market.adjusted_prices, self.cent
        columns = market.columns
        blocks = Counter([prices[index] for index in columns.blocks])
        crowded = {price: price for price, count in blocks.items() if count >= CROWD}
        # Flexible pairs would hide a grain that all blocks share, so they are then pooled apart, except in a crowd.
        has_grain = gcd(*[columns.kws[index] for index in columns.blocks]) > 1
        waits_for = [0] * len(prices)
        for years in market.rules.primacy_years:
            for index in columns.waiting(years):
                waits_for[index] = years
        groups = defaultdict(list)
        for index in sorted(market.eligible, key=prices.__getitem__):
            crowd = crowded.get(prices[index])
            is_apart = has_grain and crowd is None and columns.flexible[index]
            groups[columns.areas[index], waits_for[index], crowd, is_apart].append(index)
        for (areas, years, crowd, _), members in groups.items():
            grain = grain_of(market, members) if has_grain else 1
            yield Pool(members, areas, years, crowd is not None, grain, [cent * prices[index] for index in members])

    def _where(self, area_id: str) -> Pools:
        return frozenset(number for number, pool in self.pools.items() if area_id in pool.areas)

    def _split(self, tier: Tier) -> TierPools:
        inside = self.in_area[tier.area.id] if tier.area else frozenset(self.pools)
        waiting = frozenset(number for number in inside if self.pools[number].years >= tier.years)
        return TierPools(tier, tier.area.net_required_kw if tier.area else 0, waiting, inside - waiting)

    def violation_of(self, area: Area) -> tuple[Cost, int]:
        """An LCCA's violation as a cost of its total (F.8.2.3), and the least that it can be."""
        price, top = self.violation * area.violation_price, area.available_kw
        required, maximum = area.net_required_kw, top if area.net_maximum_kw is None else area.net_maximum_kw
        low, high = sorted((min(required, top), min(maximum, top)))
        return Cost(0, (-price, 0, price), [low, high - low, top - high]), price * (required - low)

    def offers_cost(self, awards: Awards) -> int:
        return self.cent * sum(map(mul, self.market.adjusted_prices, awards))

    def cost(self, awards: Awards) -> int:
        leading = self.violation * violation_cost(self.market, awards)
        leading += self.reliance * counted_reliances(self.market, awards)
        return leading + self.offers_cost(awards) + int(self.demand.value(sum(awards)))
