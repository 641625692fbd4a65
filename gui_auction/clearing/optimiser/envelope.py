"""A piecewise-linear ceiling on the area under the demand curve, tightened until it is exact where it matters.

The area is concave, so the line through its values at two neighbouring kW lies on or above it at every whole kW.
The least of such lines is a ceiling that touches the true area at the ends of each. A solution that is best
under the ceiling, and whose total is a point of touching, is therefore best on the true curve.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from fractions import Fraction
from itertools import pairwise

from gui_auction.clearing.rules.demand import DemandCurve
from gui_auction.scenario.figures import round_half_up

_NEARBY_KW = (1_000, 3_000, 9_000, 27_000, 81_000, 243_000)
_NEARBY_PRICES = 6


class Envelope:
    def __init__(self, demand: DemandCurve, flexible_prices: Iterable[int]) -> None:
        self._demand = demand
        self._prices = sorted(set(flexible_prices))
        self._lines: dict[Fraction, Fraction] = {}
        """The intercept of each line, by slope."""
        for kw, _ in demand.points:
            self._touch(kw)

    def tighten_around(self, kw: int) -> None:
        """Touch at this total, and where the next solution is likely to fall, to save rounds."""
        self._touch(kw)
        for distance in _NEARBY_KW:
            self._add_line(kw - distance)
            self._add_line(kw + distance)
        middle = bisect_left(self._prices, self._demand.price_after(kw))
        for price in self._prices[max(0, middle - _NEARBY_PRICES) : middle + _NEARBY_PRICES]:
            self._touch(round_half_up(self._demand.wanted(price)))

    def touches(self, kw: int) -> bool:
        return any(self._slope(start) in self._lines for start in (kw - 1, kw) if start >= 0)

    def blocks(self, least_kw: int, most_kw: int) -> tuple[float, list[tuple[float, float]]]:
        """The ceiling between two totals: its value at the first, then the width and slope of each piece."""
        lines = sorted(self._lines.items(), reverse=True)
        corners = [float((low[1] - high[1]) / (high[0] - low[0])) for high, low in pairwise(lines)]
        edges = [least_kw, *(min(max(corner, least_kw), most_kw) for corner in corners), most_kw]
        pieces = zip(pairwise(edges), lines, strict=True)
        slope, intercept = lines[bisect_right(corners, least_kw)]
        start = float(intercept + slope * least_kw)
        return start, [(right - left, float(slope)) for (left, right), (slope, _) in pieces if right > left]

    def _slope(self, kw: int) -> Fraction:
        return (self._demand.price_after(kw) + self._demand.price_before(kw + 1)) / 2

    def _touch(self, kw: int) -> None:
        self._add_line(kw - 1)
        self._add_line(kw)

    def _add_line(self, kw: int) -> None:
        if kw >= 0 and (slope := self._slope(kw)) not in self._lines:
            self._lines[slope] = self._demand.area(kw) - slope * kw
