"""Branch and bound over cases.

The open cases hold all awards that could beat the best so far, or equal it and come before it in the tie order. A case
is closed when its floor is above that best, or when the first awards that meet its floor keep every rule. So once no
case is open, the best is the answer, ties included.
"""

import math
from heapq import heappop, heappush
from itertools import count

from gui_auction.clearing.control import Control
from gui_auction.clearing.optimiser.arithmetic import splits
from gui_auction.clearing.optimiser.arithmetic.cases import Case, Choice
from gui_auction.clearing.optimiser.arithmetic.costs import Exact
from gui_auction.clearing.optimiser.arithmetic.layout import Layout
from gui_auction.clearing.optimiser.arithmetic.ties import Ties
from gui_auction.clearing.optimiser.bounds import Bounds

SPLITS_BEFORE_GRAIN = 8
"""Most auctions end sooner without looking at grain."""


class Search:
    def __init__(self, layout: Layout, bounds: Bounds, control: Control) -> None:
        self.layout, self._control = layout, control
        self.awards: list[int] | None = None
        self.cost: int | float = math.inf
        self.splits = 0
        self._arrivals = count(0, -1)
        self._open: list[tuple[Exact, int, Case]] = []
        self._keep(Case.whole(layout, bounds))

    @property
    def open_cases(self) -> list[Case]:
        """The lowest floor is first."""
        return [case for floor, _, case in self._open if floor <= self.cost]

    def consider(self, awards: list[int], cost: int | None = None) -> None:
        """They must keep every rule."""
        cost = self.layout.cost(awards) if cost is None else cost
        if self._would_win(awards, cost):
            self.awards, self.cost = awards, cost

    def _would_win(self, awards: list[int], cost: Exact) -> bool:
        if self.awards is None or cost != self.cost:
            return cost < self.cost
        differing = [index for index, kw in enumerate(self.awards) if awards[index] != kw]
        first = min(differing, key=self.layout.market.tie_order, default=None)
        return first is not None and awards[first] > self.awards[first]

    def run(self, splits: float, is_deep: bool = False) -> bool:
        """True if it finishes within this many splits.

        Taking the lowest floor first needs the fewest splits. Going deep finds awards sooner, in bounded memory.
        """
        last = self.splits + splits
        while self._open and self._open[0][0] <= self.cost:
            if self.splits >= last:
                return False
            self._explore([heappop(self._open)[2]], last if is_deep else self.splits + 1)
        return True

    def _explore(self, stack: list[Case], last: float) -> None:
        try:
            while stack and self.splits < last:
                self._control.raise_if_stopped()
                parts = self._parts(stack[-1]) if stack[-1].relaxation.floor <= self.cost else []
                stack[-1:] = sorted(parts, key=lambda part: -part.relaxation.floor)
        finally:
            for case in stack:
                self._keep(case)

    def _keep(self, case: Case) -> None:
        if case.relaxation.floor <= self.cost:
            heappush(self._open, (case.relaxation.floor, next(self._arrivals), case))

    def _parts(self, case: Case) -> list[Case]:
        self.splits += 1
        choices = [case.later] if case.later else splits.for_primacy(case, case.relaxation.kw)
        if not choices:
            choices = splits.for_block(case) or self._close(case)
            if choices and self.splits > SPLITS_BEFORE_GRAIN:
                choices = splits.for_grain(case) or choices
        return [part for choice in choices if (part := case.given(choice))]

    def _close(self, case: Case) -> list[Choice]:
        """Try the awards that meet the floor. If they break a rule, this gives the choices that mend it."""
        ties = Ties(case)
        choices, awards = ties.settle(self._control), ties.awards
        if ties.is_ceiling and not self._would_win(awards, case.relaxation.floor):
            return []
        if choices is not None:
            return choices
        kw = [0, *(sum(map(awards.__getitem__, pool.members)) for pool in self.layout.pools.values())]
        if choices := splits.for_primacy(case, kw) or splits.for_step_order(case, awards):
            return choices
        self.consider(awards)
        assert self.cost <= case.relaxation.floor
        return []
