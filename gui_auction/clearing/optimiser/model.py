"""The auction as a PuLP model, in MW and thousands of euro. Each family of constraints is one method."""

import sys
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import pulp

from gui_auction.clearing.control import Control
from gui_auction.clearing.optimiser.bounds import Bounds
from gui_auction.clearing.optimiser.envelope import Envelope
from gui_auction.clearing.optimiser.solver import Ending, minimise
from gui_auction.clearing.rules.market import Market, Tier
from gui_auction.scenario.figures import CENTS_PER_EURO, KW_PER_MW

Expression = Any
_CENTS_PER_THOUSAND = 1_000 * CENTS_PER_EURO
CENT_KW_PER_UNIT = _CENTS_PER_THOUSAND * KW_PER_MW
"""Exact money (cents × kW) in one unit of the model's money."""
_OFF_GRID_KW = 0.01
_LARGEST_ROW = 1e4
_ORDINARY_MARKET_KW = 20_000_000


@dataclass(frozen=True)
class Allowance:
    """How far the first two objectives may be given up. None is no limit."""

    violation_cost: int | None = None
    reliances: int | None = None


@dataclass(frozen=True)
class Attempt:
    presolve: bool = True
    looseness: float = 1.0


ATTEMPTS = (Attempt(), Attempt(presolve=False), Attempt(looseness=0.2), Attempt(presolve=False, looseness=10))
"""Other ways to run a model that the solver fails on. Whichever succeeds is checked exactly all the same."""


@dataclass(frozen=True)
class Solution:
    ending: Ending
    awards: list[int] | None
    bound: float
    total_kw: float = 0.0
    """Before rounding to whole kW."""
    on_grid: bool = True


class Model:
    """Built for one solve. Variables are named by number, since PuLP would confuse `GU-1` with `GU 1`."""

    def __init__(self, market: Market, bounds: Bounds, allowance: Allowance) -> None:
        self._market = market
        self._bounds = bounds
        self._problem = pulp.LpProblem("auction", pulp.LpMinimize)
        self._count = 0
        # A model in which every pair is fixed must still have a variable.
        self._zero = self._variable(0, 0)
        self._free = {index: self._pair_variable(index) for index in bounds.free}
        self._in_full: dict[int, Expression] = {}
        self._relies: list[tuple[Tier, Expression]] = []
        self.violation: Expression = pulp.lpSum([self._zero])
        """In MW at the lowest violation price."""
        self.violation_unit = min((area.violation_price for area in market.areas if area.violation_price), default=1)

        self._keep_step_order()
        self._price_violations(allowance.violation_cost)
        self._keep_primacy(allowance.reliances)
        self._keep_gates()

    def cleared(self, indexes: Iterable[int]) -> Expression:
        """The MW cleared from some pairs."""
        return self._weighted((index, 1.0) for index in indexes)

    def in_full(self, index: int) -> Expression:
        """A 0/1 choice that can be 1 only if this free pair clears in full."""
        pair = self._market.pairs[index]
        if not pair.flexible:
            return self._free[index]
        if index not in self._in_full:
            self._in_full[index] = self._choice()
            self.require(self._free[index] >= _mw(pair.kw) * self._in_full[index])
        return self._in_full[index]

    def require(self, constraint: Any) -> None:
        self._problem += constraint

    def hold_between(self, indexes: Iterable[int], least_kw: int, most_kw: int) -> None:
        cleared = self.cleared(indexes)
        if least_kw == most_kw:
            self.require(cleared == _mw(least_kw))
        else:
            self.require(cleared >= _mw(least_kw))
            self.require(cleared <= _mw(most_kw))

    @property
    def reliances(self) -> Expression:
        """How many LCCAs rely on exempt pairs."""
        return pulp.lpSum([self._zero, *(relies for _, relies in self._relies)])

    def welfare(self, envelope: Envelope) -> Expression:
        """The ceiling on the area under the demand curve, less adjusted price × MW cleared (F.8.4.2)."""
        pairs, eligible = self._market.pairs, self._market.eligible
        least = sum(self._bounds.lower)
        start, pieces = envelope.blocks(least, sum(self._bounds.upper))
        blocks = [(self._variable(0, _mw(kw)), price) for kw, price in pieces]
        self.require(self.cleared(eligible) == pulp.lpSum(taken for taken, _ in blocks) + _mw(least))
        value = pulp.lpSum(price / _CENTS_PER_THOUSAND * taken for taken, price in blocks) + start / CENT_KW_PER_UNIT
        return value - self._weighted((index, pairs[index].adjusted_price / _CENTS_PER_THOUSAND) for index in eligible)

    def minimise(self, objective: Expression, control: Control, attempt: Attempt) -> Solution:
        # A block must not slip a tenth of a kW through the tolerance on its 0/1 choice.
        largest_kw = max(1, sum(self._bounds.upper[index] for index in self._free))
        tolerance = min(1e-6, max(1e-9, 0.1 / largest_kw))
        # The solver's tolerance on prices is multiplied by the MW, so vast markets need finer money.
        scale = max(1.0, largest_kw / _ORDINARY_MARKET_KW)
        run = minimise(
            self._problem, scale * objective + self._zero, control, tolerance * attempt.looseness, attempt.presolve
        )
        bound = run.bound / scale
        if not run.has_values:
            return Solution(run.ending, None, bound)
        exact = [float(kw) for kw in self._bounds.lower]
        for index, variable in self._free.items():
            pair = self._market.pairs[index]
            exact[index] = (variable.varValue or 0.0) * (KW_PER_MW if pair.flexible else pair.kw)
        awards = [round(kw) for kw in exact]
        on_grid = all(abs(exact[index] - awards[index]) < _OFF_GRID_KW for index in self._free)
        return Solution(run.ending, awards, bound, sum(exact), on_grid)

    def require_whole_kw(self) -> None:
        """Slow, and seldom needed: most of these models have only whole-kW corners."""
        for index, variable in self._free.items():
            if self._market.pairs[index].flexible:
                self.require(KW_PER_MW * variable == self._variable(0, self._bounds.upper[index], pulp.LpInteger))

    def _variable(self, low: float, high: float, category: str = pulp.LpContinuous) -> Expression:
        self._count += 1
        return self._problem.add_variable(f"v{self._count:07}", low, high, category)

    def _choice(self) -> Expression:
        return self._variable(0, 1, pulp.LpInteger)

    def _pair_variable(self, index: int) -> Expression:
        """MW for a flexible pair. An inflexible pair clears whole or not at all, so it is a 0/1 choice."""
        if self._market.pairs[index].flexible:
            return self._variable(_mw(self._bounds.lower[index]), _mw(self._bounds.upper[index]))
        return self._choice()

    def _weighted(self, weights: Iterable[tuple[int, float]]) -> Expression:
        terms, fixed = [self._zero], 0.0
        for index, weight in weights:
            if index in self._free:
                pair = self._market.pairs[index]
                terms.append((weight if pair.flexible else weight * _mw(pair.kw)) * self._free[index])
            else:
                fixed += weight * self._bounds.lower[index]
        return pulp.lpSum(terms) + _mw(fixed)

    def _keep_step_order(self) -> None:
        """A pair clears only once its CMU's step before has cleared in full."""
        for index in self._free:
            previous = self._market.pairs[index].previous
            if previous is not None and previous in self._free:
                self._only_if([index], self.in_full(previous))

    def _only_if(self, indexes: Iterable[int], allowed: Expression) -> None:
        for index in indexes:
            if self._bounds.upper[index]:
                self.require(self._share(index) <= allowed)

    def _in_full_if(self, indexes: Iterable[int], needed: Expression) -> None:
        for index in indexes:
            if self._bounds.lower[index] < self._market.pairs[index].kw:
                self.require(self._share(index) >= needed)

    def _share(self, index: int) -> Expression:
        return self._weighted([(index, 1 / _mw(self._market.pairs[index].kw))])

    def _price_violations(self, most: int | None) -> None:
        """MW below an NRQ or above a maximum cost the LCCA's violation price (F.8.2.3)."""
        costs, rounding = [self.violation], 0.0
        for area in self._market.areas:
            if not area.violation_price:
                continue
            weight = area.violation_price / self.violation_unit
            rounding += weight * _mw(max(area.net_required_kw, area.available_kw)) * sys.float_info.epsilon
            if area.net_required_kw:
                shortfall = self._variable(0, _mw(area.net_required_kw))
                self.require(self.cleared(area.members) + shortfall >= _mw(area.net_required_kw))
                costs.append(weight * shortfall)
            if area.net_maximum_kw is not None:
                excess = self._variable(0, _mw(area.available_kw))
                self.require(self.cleared(area.members) - excess <= _mw(area.net_maximum_kw))
                costs.append(weight * excess)
        self.violation = pulp.lpSum(costs)
        if most is not None:
            # Scaled to suit the solver's absolute tolerances, and eased by the rounding error of the sum.
            limit = _mw(most / self.violation_unit)
            scale = 1 / max(1.0, limit / _LARGEST_ROW)
            self.require(scale * self.violation <= scale * (limit + 2 * rounding))

    def _keep_primacy(self, most_reliances: int | None) -> None:
        """Waiting pairs clear only if the rest meet the NRQ, or if all pairs with primacy clear (F.8.4.4(f))."""
        for tier in self._market.tiers:
            assert tier.area
            relies, met = self._choice(), self._choice()
            self._relies.append((tier, relies))
            others, required = self.cleared(tier.others), tier.area.net_required_kw
            self.require(others >= _mw(required) * met)
            self._only_if(tier.waiting, relies + met)
            self._in_full_if(tier.first, relies)
            offered = self._market.offered_kw(tier.others)
            if self._market.rules.gated and offered >= required:
                # Relying opens the gate, so it must not be claimed by an area that is met.
                self.require(others + _mw(offered - required + 1) * relies <= _mw(offered))
        if most_reliances is not None and self._market.reliance_is_last_resort:
            self.require(self.reliances <= most_reliances)

    def _keep_gates(self) -> None:
        """A waiting pair needs an LCCA that relies on it, or all of the market's pairs with primacy cleared."""
        for gate in self._market.gates:
            is_open = self._choice()
            self._in_full_if(gate.first, is_open)
            relies = {tier.area.id: each for tier, each in self._relies if tier.area and tier.years == gate.years}
            for index in gate.waiting:
                within = self._market.pairs[index].areas
                self._only_if([index], is_open + pulp.lpSum(relies[area] for area in within if area in relies))


def _mw(kw: float) -> float:
    return kw / KW_PER_MW
