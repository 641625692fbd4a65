"""A case is a part of all possible awards, with a proved floor on what any of them costs."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple, Self

from gui_auction.clearing.optimiser.arithmetic.costs import Cost, Exact
from gui_auction.clearing.optimiser.arithmetic.layout import Layout, Pools, TierPools
from gui_auction.clearing.optimiser.arithmetic.relaxation import Relaxation
from gui_auction.clearing.optimiser.bounds import Bounds

NO_LIMIT = 10**18


class Range(NamedTuple):
    """The kW that some pools may clear together."""

    pools: Pools
    least: int = 0
    most: int = NO_LIMIT


class Choice(NamedTuple):
    """What sets a case apart from the one that it was split from."""

    at_least: Sequence[tuple[int, int]] = ()
    at_most: Sequence[tuple[int, int]] = ()
    """Each is a pair and its kW."""
    in_full: Sequence[int] = ()
    ranges: Sequence[Range] = ()
    decided: tuple[TierPools, bool] | None = None
    """A tier, and whether it is relied on; or a gate, and whether it is open."""
    later: "Choice | None" = None
    """The rest of it, which is put off until the part's turn comes. That often never does."""


class Case:
    __slots__ = ("bounds", "decided", "later", "layout", "relaxation", "sums")

    def __init__(
        self,
        layout: Layout,
        bounds: Bounds,
        relaxation: Relaxation,
        sums: dict[Pools, int],
        decided: dict[TierPools, bool],
    ) -> None:
        self.layout = layout
        self.bounds = bounds
        self.relaxation = relaxation
        self.sums = sums
        """The relaxation's number for each sum of pools."""
        self.decided = decided
        self.later: Choice | None = None

    @classmethod
    def whole(cls, layout: Layout, bounds: Bounds) -> Self:
        lower, upper, costs = bounds.lower, bounds.upper, []
        for pool in layout.pools.values():
            widths = [upper[index] - lower[index] for index in pool.members]
            costs.append(Cost(sum(map(lower.__getitem__, pool.members)), pool.slopes, widths))
        price = layout.cent * layout.market.clearing_price
        relaxation = Relaxation(layout.demand, costs, price, layout.offers_cost(lower))
        areas: dict[Pools, list[Cost]] = {}
        for area in layout.market.areas:
            if area.net_required_kw or area.net_maximum_kw is not None:
                cost, least = layout.violation_of(area)
                areas.setdefault(layout.in_area[area.id], []).append(cost)
                relaxation.floor += least
        sums = {}
        for pools, alike in areas.items():
            cost, loss = Cost.added(alike)
            sums[pools] = relaxation.add_sum(sorted(pools), cost)
            relaxation.floor += loss
        relaxation.solve()
        return cls(layout, bounds, relaxation, sums, {})

    def given(self, choice: Choice) -> "Case | None":
        """None if no awards fit the choice."""
        case = Case(self.layout, self.bounds, self.relaxation.copy(), self.sums, self.decided)
        case.later = choice.later
        if choice.decided:
            tier, is_so = choice.decided
            case.decided = self.decided | {tier: is_so}
            if is_so and tier.tier.area and self.layout.market.reliance_is_last_resort:
                case.relaxation.floor += self.layout.reliance
        if (choice.at_least or choice.at_most or choice.in_full) and not case._bound_pairs(choice):
            return None
        return case if all(map(case._bound_sum, choice.ranges)) and case.relaxation.solve() else None

    def _bound_pairs(self, choice: Choice) -> bool:
        old, layout, relaxation = self.bounds, self.layout, self.relaxation
        self.bounds = new = old.copy()
        new.fill(choice.in_full)
        for index, kw in choice.at_least:
            new.at_least(index, kw)
        for index, kw in choice.at_most:
            new.at_most(index, kw)
        lower, upper, place_of = new.lower, new.upper, layout.place_of
        old_lower, old_upper = old.lower, old.upper
        touched, pool_of = defaultdict(list), layout.pool_of
        for index in new.touched:
            if lower[index] > upper[index]:
                return False
            touched[pool_of[index]].append(index)
        for number, indexes in sorted(touched.items()):
            cost, price = relaxation.costs[number], relaxation.prices[number]
            start, widths, slopes = cost.edges[0], cost.widths.copy(), cost.slopes
            first_dear = bisect_right(slopes, price)
            loss: Exact = 0
            for index in indexes:
                place, low, high = place_of[index], lower[index], upper[index]
                if place >= first_dear:
                    loss += (slopes[place] - price) * (low - old_lower[index])
                elif high != old_upper[index]:
                    loss += (price - slopes[place]) * (old_upper[index] - high)
                start += low - old_lower[index]
                widths[place] = high - low
            relaxation.narrow(number, Cost(start, slopes, widths), loss)
        return True

    def _bound_sum(self, limits: Range) -> bool:
        relaxation = self.relaxation
        if limits.pools not in self.sums:
            number = relaxation.add_sum(sorted(limits.pools), Cost(0, (0,), [NO_LIMIT]))
            self.sums = self.sums | {limits.pools: number}
        number = self.sums[limits.pools]
        old, price = relaxation.costs[number], relaxation.prices[number]
        if (new := old.within(limits.least, limits.most)) is None:
            return False
        before, after = old.least(price), new.least(price)
        relaxation.narrow(number, new, old.rise(before, after) - price * (after - before))
        return True
