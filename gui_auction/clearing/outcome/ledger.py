"""Running totals of a set of awards, to tell in a few steps what a small change to them would run into."""

import math
from collections import Counter
from enum import Enum, auto
from fractions import Fraction
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from gui_auction.clearing.rules.market import Area, Awards, Market
from gui_auction.clearing.rules.objectives import (
    cleared_kw,
    counted_reliances,
    excess_kw,
    relied_on,
    shortfall_kw,
    violation_cost,
)

Change = dict[int, int]
"""The kW added to, or taken from, some pairs."""


class Rule(Enum):
    STEP_ORDER = auto()
    REQUIRED = auto()
    MAXIMUM = auto()
    PRIMACY = auto()
    GATE = auto()


class Obstacle(NamedTuple):
    rule: Rule
    area: Area | None = None
    kw: int = 0
    """What the area's total would become; for primacy, its total without the waiting pairs."""
    years: int = 1


class Ledger:
    def __init__(self, market: Market, awards: Awards) -> None:
        self.market = market
        self.awards = awards
        self.total_kw = sum(awards)
        self.area_kw = {area.id: cleared_kw(awards, area.members) for area in market.areas}
        self.relied_on = relied_on(market, awards)
        self._relying: dict[int, set[str]] = {
            years: {tier.area.id for tier in self.relied_on if tier.area and tier.years == years}
            for years in market.rules.primacy_years
        }
        self._tiers = {
            (tier.years, tier.area.id if tier.area else None): (
                cleared_kw(awards, tier.waiting),
                market.offered_kw(tier.first) - cleared_kw(awards, tier.first),
            )
            for tier in (*market.tiers, *market.gates)
        }
        self._cleared_waiting = {gate.years: [at for at in gate.waiting if awards[at]] for gate in market.gates}
        self._value = market.demand.area(self.total_kw)

    @cached_property
    def dearest_cleared(self) -> dict[str, int]:
        """The highest adjusted price cleared in each LCCA."""
        pairs = self.market.pairs
        return {
            area.id: max((pairs[index].adjusted_price for index in area.members if self.awards[index]), default=0)
            for area in self.market.areas
        }

    def welfare_gain(self, change: Change) -> Fraction:
        demand, pairs = self.market.demand, self.market.pairs
        value = demand.area(self.total_kw + sum(change.values())) - self._value
        return value - sum(pairs[index].adjusted_price * kw for index, kw in change.items())

    def is_in_merit(self, index: int) -> bool:
        return self.market.pairs[index].adjusted_price <= self.market.clearing_price

    def is_behind(self, index: int) -> bool:
        previous = self.market.pairs[index].previous
        return previous is not None and self.awards[previous] < self.market.pairs[previous].kw

    def wants_more(self, index: int) -> bool:
        """The demand curve would take one more kW at its price: it adds welfare, or follows a flat part."""
        return self.market.pairs[index].adjusted_price <= self._most_for_next_kw

    def wants_to_keep(self, index: int) -> bool:
        """Giving up the least that it can would lower welfare, or leave it the same within the demand curve."""
        pair, end_kw = self.market.pairs[index], self.market.demand.end_kw
        if pair.adjusted_price <= self._most_for_last_kw:
            return True
        if pair.flexible or self.total_kw - pair.kw >= end_kw:
            return False
        return self.welfare_gain({index: -pair.kw}) <= 0

    @cached_property
    def _most_for_next_kw(self) -> int:
        return self._most_for_kw(self.total_kw + 1)

    @cached_property
    def _most_for_last_kw(self) -> int:
        return self._most_for_kw(self.total_kw)

    def _most_for_kw(self, number: int) -> int:
        """The highest price at which demand takes this kW. Past the curve's end it takes none, even for free."""
        demand = self.market.demand
        if not 0 < number <= demand.end_kw:
            return -1
        return math.floor(demand.area(number) - demand.area(number - 1))

    def least_more(self, index: int) -> Change:
        pair = self.market.pairs[index]
        return {index: 1 if pair.flexible else pair.kw}

    def less(self, index: int, kw: int) -> Change:
        """Take this much from a flexible pair or all from a block, and with it the later steps of its CMU."""
        held = self.awards[index]
        change = {later: -self.awards[later] for later in later_steps(self.market, index) if self.awards[later]}
        return {index: -min(kw, held) if self.market.pairs[index].flexible else -held, **change}

    def swap(self, index: int, rival: int) -> Change:
        """Give the pair MW in the rival's place: like for like where their flexibility allows."""
        pair = self.market.pairs[index]
        room = pair.kw - self.awards[index]
        gained = min(room, self.awards[rival]) if pair.flexible else room
        return {**self.less(rival, gained), index: gained}

    def obstacle(self, change: Change) -> Obstacle | None:
        """What the change would run into. None is certain: it keeps the rules, and costs nothing but welfare."""
        moved: Counter[str] = Counter()
        for index, kw in change.items():
            for area_id in self.market.pairs[index].areas:
                moved[area_id] += kw
        return self._steps(change) or self._limits(moved) or self._primacy(change, moved)

    def _steps(self, change: Change) -> Obstacle | None:
        pairs = self.market.pairs
        for index in {*change, *(index + 1 for index in change if index + 1 < len(pairs))}:
            previous = pairs[index].previous
            if (
                previous is not None
                and self._after(change, index)
                and self._after(change, previous) < pairs[previous].kw
            ):
                return Obstacle(Rule.STEP_ORDER)
        return None

    def _after(self, change: Change, index: int) -> int:
        return self.awards[index] + change.get(index, 0)

    def _limits(self, moved: Counter[str]) -> Obstacle | None:
        for area_id, kw in moved.items():
            area, now = self.market.area_by_id[area_id], self.area_kw[area_id]
            if (area.violation_price or area.is_short) and shortfall_kw(area, now + kw) > shortfall_kw(area, now):
                return Obstacle(Rule.REQUIRED, area, now + kw)
            if area.violation_price and excess_kw(area, now + kw) > excess_kw(area, now):
                return Obstacle(Rule.MAXIMUM, area, now + kw)
        return None

    def _primacy(self, change: Change, moved: Counter[str]) -> Obstacle | None:
        for years in self.market.rules.primacy_years:
            relying = {area_id for area_id in self._relying[years] if area_id not in moved}
            for area_id, kw in moved.items():
                if (years, area_id) not in self._tiers:
                    continue
                area = self.market.area_by_id[area_id]
                waiting, lacking = self._tier_after(change, years, area_id)
                others = self.area_kw[area_id] + kw - waiting
                if waiting and others < area.net_required_kw:
                    is_new = area_id not in self._relying[years]
                    if lacking or (is_new and self.market.reliance_is_last_resort):
                        return Obstacle(Rule.PRIMACY, area, others, years)
                    relying.add(area_id)
            if self.market.gates and self._passes_gate(change, years, relying):
                return Obstacle(Rule.GATE, years=years)
        return None

    def _tier_after(self, change: Change, years: int, area_id: str | None) -> tuple[int, int]:
        """The kW that the waiting pairs would have, and the kW that those with primacy would lack."""
        waiting, lacking = self._tiers[years, area_id]
        for index, kw in change.items():
            pair = self.market.pairs[index]
            if area_id is None or area_id in pair.areas:
                if pair.waits(years):
                    waiting += kw
                elif pair.goes_first(years):
                    lacking -= kw
        return waiting, lacking

    def _passes_gate(self, change: Change, years: int, relying: set[str]) -> bool:
        """A waiting pair would clear for no LCCA that relies on it, while the gate is shut."""
        if not self._tier_after(change, years, None)[1]:
            return False
        pairs, was_open = self.market.pairs, not self._tiers[years, None][1]
        at_risk = self._cleared_waiting[years] if was_open or not relying >= self._relying[years] else []
        return any(
            pairs[index].waits(years) and self._after(change, index) and relying.isdisjoint(pairs[index].areas)
            for index in chain(change, at_risk)
        )


def later_steps(market: Market, index: int) -> range:
    end = index + 1
    while end < len(market.pairs) and market.pairs[end].previous is not None:
        end += 1
    return range(index + 1, end)


def faults(market: Market, awards: Awards) -> tuple[int, int]:
    """The objectives that come before welfare: violation cost, and the reliances that count."""
    return violation_cost(market, awards), counted_reliances(market, awards)
