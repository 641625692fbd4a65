"""Fixes most pairs before the solver starts, without losing any optimal solution.

The possible awards are split into cases by whether the blocks that a relaxation cuts are in or out. Every solution
lies in one case, and each case has a proved ceiling (see `relaxation`). Suppose that some solution is within `slack`
of the highest ceiling. Then so is every optimal one: its case's ceiling is within the slack, and what is left of
the slack bounds its losses there. So it lies within the widest of the bounds that those cases allow.
"""

import math
from collections import defaultdict
from itertools import groupby

import numpy as np

from gui_auction.clearing.control import Control
from gui_auction.clearing.optimiser.bounds import Bounds, step_arrays
from gui_auction.clearing.optimiser.relaxation import Relaxation, Relaxed
from gui_auction.clearing.rules.market import Market

MOST_SPLITS = 80


class Reduction:
    def __init__(self, market: Market, bounds: Bounds, control: Control) -> None:
        self._market, self._bounds = market, bounds
        self._kw, self._is_block, *_ = step_arrays(market)
        relaxation = Relaxation(market)
        self._cases = [relaxation.within(bounds)]
        for _ in range(MOST_SPLITS):
            if (block := self._costliest_cut(self._cases[-1])) is None or control.should_stop():
                break
            case = self._cases.pop()
            for kw in (market.pairs[block].kw, 0):
                half = case.bounds.copy()
                half.fix(block, kw)
                self._cases.append(relaxation.within(half))
            self._cases.sort(key=lambda each: each.ceiling)
        self.ceiling = self._cases[-1].ceiling
        self.likely_awards: list[int] = self._cases[-1].awards.tolist()
        """A good guess, which may break the rules."""

    def _costliest_cut(self, case: Relaxed) -> int | None:
        cut = np.flatnonzero(self._is_block & (case.awards > 0) & (case.awards < self._kw)).tolist()
        if case.misses_a_limit or not cut:
            return None
        pairs = self._market.pairs
        return int(
            max(
                cut, key=lambda at: pairs[at].adjusted_price * int(min(case.awards[at], pairs[at].kw - case.awards[at]))
            )
        )

    def slack_leaving(self, choices: int) -> int | None:
        """A slack that leaves about this many whole pairs open in the best case. None if there are no more."""
        case = self._cases[-1]
        losses = np.abs(case.margins) * np.subtract(case.bounds.upper, case.bounds.lower).astype(float)
        losses = np.sort(losses[losses > 0])
        return int(losses[choices]) - 1 if choices < len(losses) else None

    def narrowed(self, slack: int | None) -> Bounds:
        """Bounds that hold for every optimal solution, if some solution is within `slack` of the ceiling."""
        if slack is None:
            return self._bounds.copy()
        left = ((case, math.floor(slack - self.ceiling + case.ceiling)) for case in self._cases)
        each = [_narrowed(self._market, case, room) for case, room in left if room >= 0]
        if len(each) == 1:
            return each[0]
        return Bounds(
            self._market,
            np.min([bounds.lower for bounds in each], axis=0).tolist(),
            np.max([bounds.upper for bounds in each], axis=0).tolist(),
        )


def _narrowed(market: Market, case: Relaxed, slack: int) -> Bounds:
    """No pair is further from its preferred bound than the slack can pay for."""
    lower, upper = np.array(case.bounds.lower), np.array(case.bounds.upper)
    margins = case.margins
    # Past this the division would overflow, and leaving a pair open is always safe.
    room = upper - lower if slack >= 2**62 else slack // np.maximum(np.abs(margins), 1)
    bounds = Bounds.closed(
        market,
        np.where(margins > 0, np.maximum(lower, upper - room), lower),
        np.where(margins < 0, np.minimum(upper, lower + room), upper),
    )
    _limit_by_exchange(market, case, bounds, slack)
    return bounds


def _limit_by_exchange(market: Market, case: Relaxed, bounds: Bounds, slack: int) -> None:
    """Flexible pairs that every rule treats alike fill in price order, where their steps leave them free to.

    Otherwise moving a kW from the dearer to the cheaper would raise welfare. So an out-of-merit pair can rise only
    once all such cheaper ones are full, and is fixed if their losses exceed the slack. Likewise for one in merit.
    """
    pairs, base, margins = market.pairs, case.bounds, case.margins.tolist()
    alike = defaultdict(list)
    for index in bounds.free:
        if (pair := pairs[index]).flexible and margins[index]:
            alike[pair.areas, pair.type, pair.duration * (pair.type == "C"), margins[index] < 0].append(index)

    def can_rise(index: int) -> bool:
        previous = pairs[index].previous
        return previous is None or bounds.lower[previous] == pairs[previous].kw

    def can_fall(index: int) -> bool:
        return index + 1 == len(pairs) or pairs[index + 1].previous is None or not bounds.upper[index + 1]

    for (*_, is_out), indexes in alike.items():
        goes_first, gives_way = (can_rise, can_fall) if is_out else (can_fall, can_rise)
        indexes.sort(key=lambda index: abs(margins[index]))
        loss, beyond = 0, list[int]()
        for rate, level in groupby(indexes, key=lambda index: abs(margins[index])):
            if loss > slack:
                beyond += level
            else:
                loss += rate * sum(base.upper[at] - base.lower[at] for at in level if goes_first(at))
        for index in reversed(beyond):
            if gives_way(index):
                bounds.fix(index, base.lower[index] if is_out else base.upper[index])
