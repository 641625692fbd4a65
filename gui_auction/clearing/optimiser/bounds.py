"""The least and the most that each pair may clear. The solver sees only pairs whose bounds differ."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Any, Self

import numpy as np

from gui_auction.clearing.rules.market import Market


@lru_cache(maxsize=2)
def step_arrays(market: Market) -> tuple[Any, Any, Any, Any]:
    """For each pair: its kW, whether it is inflexible, and the indexes of its CMU's first and last steps."""
    pairs = market.pairs
    is_first = np.array([pair.previous is None for pair in pairs], dtype=bool)
    firsts, cmu = np.flatnonzero(is_first), np.cumsum(is_first) - 1
    lasts = np.append(firsts[1:], len(pairs)) - 1
    kw, is_block = (
        np.array([pair.kw for pair in pairs], dtype=np.int64),
        np.array([not pair.flexible for pair in pairs], dtype=bool),
    )
    return kw, is_block, firsts[cmu], lasts[cmu]


class Bounds:
    def __init__(self, market: Market, lower: list[int], upper: list[int]) -> None:
        self._market = market
        self.lower = lower
        self.upper = upper

    @classmethod
    def of(cls, market: Market) -> Self:
        """Type D clears nothing (F.8.4.3), and an LCCA that is short of offers takes them all (F.8.4.4(e))."""
        bounds = cls(market, [0] * len(market.pairs), [0 if pair.type == "D" else pair.kw for pair in market.pairs])
        for area in market.areas:
            if area.is_short:
                bounds.fill(area.members)
        for index, kw in market.pinned:
            bounds.fix(index, kw)
        return bounds

    @classmethod
    def closed(cls, market: Market, lower: Any, upper: Any) -> Self:
        """From arrays, with all that `at_least` and `at_most` would draw from each figure."""
        kw, is_block, first_step, last_step = step_arrays(market)
        # A running count of started (or unfinished) pairs tells whether a CMU has one after (or before) each pair.
        started, unfinished = np.cumsum(lower > 0), np.cumsum(upper < kw)
        needs_all = (started[last_step] > started) | (is_block & (lower > 0))
        unfinished_before = unfinished - (upper < kw)
        gets_none = (unfinished_before > unfinished_before[first_step]) | (is_block & (upper < kw))
        return cls(market, np.where(needs_all, kw, lower).tolist(), np.where(gets_none, 0, upper).tolist())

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
        pairs = self._market.pairs
        while kw > self.lower[index]:
            self.lower[index] = kw if pairs[index].flexible else pairs[index].kw
            previous = pairs[index].previous
            if previous is None:
                return
            index, kw = previous, pairs[previous].kw

    def at_most(self, index: int, kw: int) -> None:
        """Less than the whole means none of an inflexible pair, and none of any later step."""
        pairs = self._market.pairs
        while kw < self.upper[index]:
            self.upper[index] = kw if pairs[index].flexible else 0
            if index + 1 == len(pairs) or pairs[index + 1].previous is None:
                return
            index, kw = index + 1, 0

    def fix(self, index: int, kw: int) -> None:
        self.at_least(index, kw)
        self.at_most(index, kw)

    def fill(self, indexes: Iterable[int]) -> None:
        for index in indexes:
            self.at_least(index, self._market.pairs[index].kw)
