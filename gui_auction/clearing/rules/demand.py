"""The demand curve in exact arithmetic: kW along, cents up."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate, pairwise


class DemandCurve:
    """Straight lines between points. It never rises, and past its last point the price is zero."""

    def __init__(self, points: Sequence[tuple[int, int]]) -> None:
        self.points = tuple(points)
        self._kws = [kw for kw, _ in points]
        self._negated_prices = [-price for _, price in points]
        trapezia = ((right - left) * (high + low) for (left, high), (right, low) in pairwise(points))
        self._double_areas = list(accumulate(trapezia, initial=0))

    @property
    def end_kw(self) -> int:
        return self._kws[-1]

    @property
    def top_price(self) -> int:
        return self.points[0][1]

    def price_after(self, kw: int) -> Fraction:
        """What one more kW is worth. At a vertical drop it is the lower price."""
        return self._price_on(bisect_right(self._kws, kw) - 1, kw)

    def price_before(self, kw: int) -> Fraction:
        """What the last kW was worth. At a vertical drop it is the higher price."""
        return self._price_on(bisect_left(self._kws, kw) - 1, kw) if kw > 0 else Fraction(self.top_price)

    def _price_on(self, segment: int, kw: int) -> Fraction:
        if segment == len(self.points) - 1:
            return Fraction(0)
        (left, high), (right, low) = self.points[segment : segment + 2]
        return Fraction(high * (right - kw) + low * (kw - left), right - left)

    def area(self, kw: int) -> Fraction:
        """The area under the curve from zero, in cent-kW (F.8.4.2(a)).

        >>> DemandCurve([(0, 60), (200, 0)]).area(100)
        Fraction(4500, 1)
        """
        kw = min(kw, self.end_kw)
        segment = bisect_right(self._kws, kw) - 1
        left, high = self.points[segment]
        return (self._double_areas[segment] + (high + self._price_on(segment, kw)) * (kw - left)) / 2

    def wanted(self, price: int) -> Fraction:
        """The greatest quantity on the curve at which the demand price is at least this, or 0.

        >>> DemandCurve([(0, 60), (200, 0)]).wanted(15)
        Fraction(150, 1)
        """
        last = bisect_right(self._negated_prices, -price) - 1
        if last < 0:
            return Fraction(0)
        if last == len(self.points) - 1:
            return Fraction(self.end_kw)
        (left, high), (right, low) = self.points[last : last + 2]
        return left + Fraction((right - left) * (high - price), high - low)

    def flat_part(self, price: int) -> tuple[int, int] | None:
        """Where the curve is level at this price. At zero it may be just the curve's end."""
        kws = [kw for kw, level in self.points if level == price]
        if price == 0:
            return min(kws, default=self.end_kw), self.end_kw
        return (kws[0], kws[-1]) if kws and kws[0] < kws[-1] else None
