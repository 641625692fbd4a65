"""Maximises welfare under a ceiling on the area, tightening it until it is exact at the answer."""

import math
from fractions import Fraction

from gui_auction.clearing.optimiser.envelope import Envelope
from gui_auction.clearing.optimiser.merit_order import unconstrained_awards
from gui_auction.clearing.optimiser.model import CENT_KW_PER_UNIT, Solution
from gui_auction.clearing.optimiser.reduction import Reduction
from gui_auction.clearing.optimiser.search import Search, proved
from gui_auction.clearing.optimiser.solver import Ending

_FIRST_CHOICES = 12


def maximise_welfare(search: Search, reduction: Reduction | None = None) -> bool:
    """False if there is no solution."""
    search.control.report("Maximising welfare")
    narrowing = _Narrowing(search, reduction)
    market, pairs = search.market, search.market.pairs
    envelope = Envelope(market.demand, (pairs[at].adjusted_price for at in search.bounds.free if pairs[at].flexible))
    envelope.tighten_around(sum(reduction.likely_awards if reduction else unconstrained_awards(market, search.bounds)))
    whole_kw = False
    while True:
        solution = Solution(Ending.INFEASIBLE, None, -math.inf)
        if search.bounds.are_consistent:
            solution = search.solve(lambda model: -model.welfare(envelope), whole_kw)
        if solution.ending in (Ending.INFEASIBLE, Ending.FAILED):
            if narrowing.widen():
                continue
            return False
        search.consider(solution.awards)
        if math.isfinite(solution.bound):
            narrowing.note_ceiling(Fraction(-solution.bound) * CENT_KW_PER_UNIT)
        is_exact = envelope.touches(sum(proved(solution))) and solution.on_grid
        if narrowing.confirm() and is_exact:
            return True
        if not is_exact:
            ends = (math.floor(solution.total_kw), math.ceil(solution.total_kw))
            whole_kw = whole_kw or all(map(envelope.touches, ends))
        envelope.tighten_around(round(solution.total_kw))


class _Narrowing:
    """Keeps the search's bounds in step with the slack, which is a guess until a solution is known."""

    def __init__(self, search: Search, reduction: Reduction | None) -> None:
        self._search, self._reduction = search, reduction
        self._choices = _FIRST_CHOICES
        self._slack: int | None = None
        if reduction:
            search.consider(reduction.likely_awards, only_as_allowed=True)
            self._use(self._proved_slack() if search.score else reduction.slack_leaving(self._choices))

    def widen(self) -> bool:
        """False if nothing had been left out."""
        if self._reduction is None or self._slack is None:
            return False
        self._choices *= 4
        self._use(None if self._search.score else self._reduction.slack_leaving(self._choices))
        return True

    def confirm(self) -> bool:
        """Whether the bounds just used held every optimal solution. From here on they do."""
        used, needed = self._slack, self._proved_slack()
        if needed is not None and needed != used:
            self._use(needed)
        return used is None or needed is None or needed <= used

    def note_ceiling(self, ceiling: Fraction) -> None:
        if self._reduction and self._slack is not None:
            ceiling = max(ceiling, self._reduction.ceiling - self._slack)  # What was left out is no better than this.
        known = self._search.welfare_ceiling
        self._search.welfare_ceiling = ceiling if known is None else min(ceiling, known)

    def _proved_slack(self) -> int | None:
        best = self._search.score
        return math.ceil(self._reduction.ceiling - best.welfare) if self._reduction and best else None

    def _use(self, slack: int | None) -> None:
        assert self._reduction
        self._slack, self._search.bounds = slack, self._reduction.narrowed(slack)
