"""Running totals of a set of awards, to tell in a few steps what a small change to them would run into."""

from collections import Counter
from enum import Enum, auto
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from gui_auction.clearing.rules.market import Area, Awards, Market, Tier
from gui_auction.clearing.rules.objectives import cleared_kw, excess_kw, relied_on, shortfall_kw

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
        self._relied = {_key(tier) for tier in self.relied_on}
        self._tiers = {_key(tier): tier for tier in market.tiers}
        self._waiting_kw = {_key(tier): cleared_kw(awards, tier.waiting) for tier in market.tiers}
        self._gate_lacks = {
            gate.years: market.offered_kw(gate.first) - cleared_kw(awards, gate.first) for gate in market.gates
        }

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
        value = demand.area(self.total_kw + sum(change.values())) - demand.area(self.total_kw)
        return value - sum(pairs[index].adjusted_price * kw for index, kw in change.items())

    def obstacle(self, change: Change) -> Obstacle | None:
        """What the change would run into. None is certain: it breaks no rule and adds no violation or reliance."""
        moved: Counter[str] = Counter()
        for index, kw in change.items():
            for area_id in self.market.pairs[index].areas:
                moved[area_id] += kw
        return self._steps(change) or self._limits(moved) or self._primacy(change, moved) or self._gates(change)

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
        pairs = self.market.pairs
        for years in self.market.rules.primacy_years:
            for area_id, kw in moved.items():
                key = (years, area_id)
                if key not in self._tiers:
                    continue
                area = self.market.area_by_id[area_id]
                inside = {index: delta for index, delta in change.items() if area_id in pairs[index].areas}
                waiting = self._waiting_kw[key] + sum(kw for at, kw in inside.items() if pairs[at].waits(years))
                others = self.area_kw[area_id] + kw - waiting
                gives_up = any(kw < 0 and pairs[at].goes_first(years) for at, kw in inside.items())
                relies = waiting > 0 and others < area.net_required_kw
                if relies and (key not in self._relied or gives_up):
                    return Obstacle(Rule.PRIMACY, area, others, years)
                if self.market.gates and key in self._relied and not relies and waiting:
                    return Obstacle(Rule.GATE, years=years)
        return None

    def _gates(self, change: Change) -> Obstacle | None:
        pairs = self.market.pairs
        for gate in self.market.gates:
            was_open = not self._gate_lacks[gate.years]
            if self._gate_lacks[gate.years] == sum(kw for at, kw in change.items() if pairs[at].goes_first(gate.years)):
                continue
            for index in gate.waiting if was_open else change:
                pair = pairs[index]
                excused = any((gate.years, area_id) in self._relied for area_id in pair.areas)
                if pair.waits(gate.years) and self._after(change, index) and not excused:
                    return Obstacle(Rule.GATE, years=gate.years)
        return None


def _key(tier: Tier) -> tuple[int, str]:
    return tier.years, tier.area.id if tier.area else ""
