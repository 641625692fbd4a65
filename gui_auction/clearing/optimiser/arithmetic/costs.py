"""Convex costs of one quantity in kW, in whole numbers.

At a price y, a quantity prefers the values at which cost(x) − y·x is least: those from `least(y)` to `most(y)`.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate, pairwise
from math import lcm

from gui_auction.clearing.rules.demand import DemandCurve

Exact = int | Fraction


class Cost:
    """Straight pieces with rising slopes. The quantity cannot pass the first and the last edge."""

    __slots__ = ("edges", "slopes", "widths")

    def __init__(self, start: int, slopes: Sequence[int], widths: list[int]) -> None:
        self.slopes = slopes
        self.widths = widths
        self.edges = list(accumulate(widths, initial=start))

    @staticmethod
    def added(costs: "list[Cost]") -> "tuple[Cost, int]":
        """The sum of costs over one span, and by how much its least is above the sum of their leasts."""
        if len(costs) == 1:
            return costs[0], 0
        edges = sorted({edge for cost in costs for edge in cost.edges})
        slopes = [sum(cost.rise(left, left + 1) for cost in costs) for left in edges[:-1]]
        total = Cost(edges[0], slopes, [right - left for left, right in pairwise(edges)])
        return total, sum(cost.rise(cost.least(0), total.least(0)) for cost in costs)

    def least(self, price: Exact) -> int:
        return self.edges[bisect_left(self.slopes, price)]

    def most(self, price: Exact) -> int:
        return self.edges[bisect_right(self.slopes, price)]

    def rise(self, start: int, end: int) -> int:
        """cost(end) − cost(start)."""
        pieces = zip(self.slopes, pairwise(self.edges), strict=True)
        return sum(slope * (min(max(end, a), b) - min(max(start, a), b)) for slope, (a, b) in pieces)

    def within(self, least: int, most: int) -> "Cost | None":
        """None if nothing is left."""
        least, most = max(least, self.edges[0]), min(most, self.edges[-1])
        if least > most:
            return None
        edges = [min(max(edge, least), most) for edge in self.edges]
        return Cost(least, self.slopes, [right - left for left, right in pairwise(edges)])


class DemandCost:
    """Minus the area under the demand curve, as a straight piece for every kW, less a tie-break on the total.

    The tie-break is worth less than any difference in area or price. It rewards each kW up to the curve's end, and
    ranks any total past the end below all others. That is the rule for flat parts and free pairs.
    """

    def __init__(self, demand: DemandCurve, offered_kw: int) -> None:
        self.end_kw, self._last_kw = demand.end_kw, max(offered_kw, demand.end_kw)
        self._past_end = self.end_kw + 1
        segments = [
            (left, right - left, high, low) for (left, high), (right, low) in pairwise(demand.points) if right > left
        ]
        grain = lcm(*(2 * width for _, width, high, low in segments if high > low))
        self.cent = grain * (self._past_end * (self._last_kw + 2))
        """One cent for one kW, in the units of every cost."""
        self._lefts = [left for left, *_ in segments]
        self._widths = [width for _, width, *_ in segments]
        self._steps = [self.cent * (high - low) // width for _, width, high, low in segments]
        self._firsts = [
            step // 2 - self.cent * high - 1 for step, (_, _, high, _) in zip(self._steps, segments, strict=True)
        ]
        rises = (self._rise_on(at, width) for at, width in enumerate(self._widths))
        self._at_lefts = list(accumulate(rises, initial=0))

    def _rise_on(self, segment: int, kw: int) -> int:
        return self._firsts[segment] * kw + self._steps[segment] * (kw * (kw - 1) // 2)

    def slope(self, kw: int) -> int:
        """From this kW to the next."""
        if kw >= self.end_kw:
            return self._past_end
        at = bisect_right(self._lefts, kw) - 1
        return self._firsts[at] + self._steps[at] * (kw - self._lefts[at])

    def value(self, kw: Exact) -> Exact:
        whole = kw // 1
        if whole >= self.end_kw:
            return self._at_lefts[-1] + self._past_end * (kw - self.end_kw)
        at = bisect_right(self._lefts, whole) - 1
        value = self._at_lefts[at] + self._rise_on(at, whole - self._lefts[at])
        return value if whole == kw else value + self.slope(whole) * (kw - whole)

    def least(self, price: Exact) -> int:
        return self.most(-(-price // 1) - 1)

    def most(self, price: Exact) -> int:
        if price >= self._past_end:
            return self._last_kw
        at = bisect_right(self._firsts, price) - 1
        if at < 0:
            return 0
        step, width = self._steps[at], self._widths[at]
        return self._lefts[at] + (min(width, (price - self._firsts[at]) // step + 1) if step else width)
