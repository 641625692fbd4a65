"""Ceilings on welfare, from prices that a linear relaxation suggests.

Take any price λ ≥ 0 on the total Q, and any price μ on each limit (≥ 0 on a least, ≤ 0 on a most). A pair's margin
is r = λ + Σμ − its adjusted price, over the limits that it counts in. For awards x that keep the limits,

    welfare = [area(Q) − λQ] + Σ r·x − Σ μ·(sum − limit) − Σ μ·limit.

The ceiling is this with the bracket at its greatest, each x at the bound that its margin prefers, and the third
term, which is never negative, left out. So ceiling − welfare is a sum of losses, none negative, among them
|r| × (the distance of x from its preferred bound) for each pair. That holds for any prices, and it is worked in whole
numbers, so the relaxation's rounding can weaken a ceiling but never make it wrong.
"""

import math
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from typing import Any

import numpy as np

from gui_auction.clearing.optimiser.bounds import Bounds
from gui_auction.clearing.optimiser.plain_limits import plain_limits
from gui_auction.clearing.optimiser.solver import SumsProgramme
from gui_auction.clearing.rules.demand import DemandCurve
from gui_auction.clearing.rules.market import Market
from gui_auction.scenario.figures import CENTS_PER_EURO, KW_PER_MW

_DEMAND_BLOCKS = 120
_PENALTY = 10
"""Missing a limit costs this many times the highest price, so that there is always a solution."""


@dataclass(frozen=True, eq=False)
class Relaxed:
    bounds: Bounds
    ceiling: Fraction
    margins: Any
    awards: Any
    """The relaxation's own, in kW. They may cut a block."""
    misses_a_limit: bool


class Relaxation:
    """Every pair is flexible, steps have no order, and the demand curve is a staircase."""

    def __init__(self, market: Market) -> None:
        self._demand = market.demand
        self._limits = plain_limits(market)
        self._members = [np.array(limit.members, dtype=np.int32) for limit in self._limits]
        prices = [pair.adjusted_price for pair in market.pairs]
        self._prices = np.array(prices, dtype=np.int64)
        self._total_kw = sum(pair.kw for pair in market.pairs)
        widths, values = _staircase(market.demand)
        self._count = len(prices)
        self._first_miss = self._count + len(widths)
        penalty = _PENALTY * max(market.demand.top_price, *prices, 1)

        # Demand is a negative supply, and so is a miss of a maximum, so that each row is a plain sum.
        rows = [(np.arange(self._first_miss), 0.0, math.inf)]
        for at, (limit, members) in enumerate(zip(self._limits, self._members, strict=True)):
            ends = (limit.kw / KW_PER_MW, math.inf) if limit.is_least else (-math.inf, limit.kw / KW_PER_MW)
            rows.append((np.append(members, self._first_miss + at), *ends))
        is_least = np.array([limit.is_least for limit in self._limits], dtype=bool)
        self._programme = SumsProgramme(
            costs=np.concatenate((self._prices, values, np.where(is_least, penalty, -penalty))) / CENTS_PER_EURO,
            lower=np.concatenate((np.zeros(self._count), -widths / KW_PER_MW, np.where(is_least, 0, -math.inf))),
            upper=np.concatenate((np.zeros(self._first_miss), np.where(is_least, math.inf, 0))),
            rows=rows,
        )

    def within(self, bounds: Bounds) -> Relaxed:
        lower, upper = np.array(bounds.lower, dtype=np.int64), np.array(bounds.upper, dtype=np.int64)
        values, duals = self._programme.solve(lower / KW_PER_MW, upper / KW_PER_MW)
        signs = [True, *(limit.is_least for limit in self._limits)]
        price, *limit_prices = (
            (max if is_least else min)(round(dual * CENTS_PER_EURO), 0)
            for dual, is_least in zip(duals, signs, strict=True)
        )
        margins = price - self._prices
        for members, limit_price in zip(self._members, limit_prices, strict=True):
            margins[members] += limit_price
        could_overflow = int(np.abs(margins).max(initial=0)) * self._total_kw >= 2**62
        best = np.where(margins > 0, upper, lower).astype(object if could_overflow else np.int64)
        wanted = self._demand.wanted(price)
        ceiling = (
            max(self._demand.area(total) - price * total for total in {math.floor(wanted), math.ceil(wanted)})
            + int(margins.astype(best.dtype) @ best)
            - sum(limit_price * limit.kw for limit, limit_price in zip(self._limits, limit_prices, strict=True))
        )
        kw = np.rint(values * KW_PER_MW).astype(np.int64)
        return Relaxed(
            bounds, ceiling, margins, np.clip(kw[: self._count], lower, upper), bool(kw[self._first_miss :].any())
        )


def _staircase(demand: DemandCurve) -> tuple[Any, Any]:
    """The widths and prices of blocks along the curve."""
    segments = [(start, end) for start, end in pairwise(demand.points) if end[0] > start[0]]
    widths, values = [np.zeros(0)], [np.zeros(0)]
    for (left, high), (right, low) in segments:
        count = 1 if high == low else max(1, _DEMAND_BLOCKS // len(segments))
        widths.append(np.full(count, (right - left) / count))
        values.append(high + (low - high) * (np.arange(count) + 0.5) / count)
    return np.concatenate(widths), np.concatenate(values)
