"""The least and the most that each pair may clear. The solver sees only pairs whose bounds differ."""

from collections.abc import Iterable
from typing import NamedTuple, Self

from gui_auction.clearing.rules.market import Market


class Limit(NamedTuple):
    """On what some pairs clear together."""

    members: list[int]
    least_kw: int
    most_kw: int


class Bounds:
    def __init__(self, market: Market, lower: list[int], upper: list[int]) -> None:
        self._market = market
        self.lower = lower
        self.upper = upper
        self.touched: set[int] = set()
        """The pairs whose bounds have changed since these were made."""

    @classmethod
    def of(cls, market: Market) -> Self:
        """Type D clears nothing (F.8.4.3), and an LCCA that is short of offers takes them all (F.8.4.4(e))."""
        bounds = cls(market, [0] * len(market.kws), list(market.kws))
        for index in market.columns.type_d:
            bounds.upper[index] = 0
        for area in market.areas:
            if area.is_short:
                bounds.fill(area.members)
        for index, kw in market.pinned:
            bounds.fix(index, kw)
        return bounds

    def closed(self) -> Self:
        """With all that `at_least` and `at_most` would draw from each figure."""
        bounds = self.of(self._market)
        for index, (low, high) in enumerate(zip(self.lower, self.upper, strict=True)):
            bounds.at_least(index, low)
            bounds.at_most(index, high)
        return bounds

    def copy(self) -> Self:
        return type(self)(self._market, self.lower.copy(), self.upper.copy())

    @property
    def free(self) -> list[int]:
        return [index for index, (low, high) in enumerate(zip(self.lower, self.upper, strict=True)) if low < high]

    @property
    def are_consistent(self) -> bool:
        return all(low <= high for low, high in zip(self.lower, self.upper, strict=True))

    def at_least(self, index: int, kw: int) -> None:
        """Any MW at all means the whole of an inflexible pair, and the whole of every earlier step."""
        columns, lower = self._market.columns, self.lower
        while kw > lower[index]:
            self.touched.add(index)
            lower[index] = kw if columns.flexible[index] else columns.kws[index]
            if columns.previous[index] is None:
                return
            index -= 1
            kw = columns.kws[index]

    def at_most(self, index: int, kw: int) -> None:
        """Less than the whole means none of an inflexible pair, and none of any later step."""
        columns, upper = self._market.columns, self.upper
        while kw < upper[index]:
            self.touched.add(index)
            upper[index] = kw if columns.flexible[index] else 0
            if index + 1 == len(upper) or columns.previous[index + 1] is None:
                return
            index, kw = index + 1, 0

    def fix(self, index: int, kw: int) -> None:
        self.at_least(index, kw)
        self.at_most(index, kw)

    def fill(self, indexes: Iterable[int]) -> None:
        """`at_least` in full, for many pairs at once. Earlier steps are usually among them already."""
        kws, previous, lower = self._market.kws, self._market.columns.previous, self.lower
        raised = [index for index in indexes if lower[index] < kws[index]]
        self.touched.update(raised)
        for index in raised:
            lower[index] = kws[index]
            if (before := previous[index]) is not None and lower[before] < kws[before]:
                self.at_least(before, kws[before])
