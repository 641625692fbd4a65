"""Looks for the awards that would prove a breach of the order of a tie (F.8.4.6).

Our own awards, or an exchange found by arithmetic, prove most. Otherwise a solve decides, with all else held.
Nothing is reported but what `rules.ties_audit.passed_over` confirms.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from gui_auction.clearing.control import Control, Infeasible
from gui_auction.clearing.outcome.exchanges import exchanges
from gui_auction.clearing.outcome.ledger import Ledger
from gui_auction.clearing.outcome.reruns import solve_with_floors
from gui_auction.clearing.outcome.result import Clearing, proved_awards
from gui_auction.clearing.rules.demand import DemandCurve
from gui_auction.clearing.rules.market import Awards, Market
from gui_auction.clearing.rules.ties_audit import (
    PassedOver,
    Standing,
    doubtful_standings,
    passed_over,
    split_ties,
    standing,
)

_AMPLE_MARGIN = 10_000_000
"""In cents: what a demand curve pays above a tie's price, to hold the cleared total."""


class TieSearch:
    def __init__(self, optimum: Clearing, awards: Awards, control: Control) -> None:
        self._market, self._ours, self._awards, self._control = optimum.market, optimum.awards, awards, control
        self._ledger = Ledger(self._market, awards)
        self._ties = split_ties(self._market, awards)
        self.is_out_of_time = False

    def breaches(self) -> list[PassedOver]:
        """At most one for each standing at each price."""
        found = []
        for price, tied in self._ties.items():
            for level in doubtful_standings(self._market, self._awards, tied):
                alike = {index for index in tied if standing(self._market.pairs[index]) == level}
                proofs = (passed_over(self._market, self._awards, other) for other in self._trials(price, level))
                if proof := next((each for each in proofs if each and each.pairs[0] in alike), None):
                    found.append(proof)
        return found

    def _trials(self, price: int, level: Standing) -> Iterator[Awards]:
        """Awards that may give more to a pair of this standing. Ours go first, as they show all who were left out."""
        yield self._ours
        pairs, awards, tied = self._market.pairs, self._awards, self._ties[price]
        takers = [at for at in tied if standing(pairs[at]) == level and awards[at] < pairs[at].kw]
        givers = [at for at in tied if standing(pairs[at]) > level and awards[at] > 0]
        givers.sort(key=self._market.tie_rank, reverse=True)
        if change := next(iter(exchanges(self._ledger, takers, givers).values()), None):
            yield [kw + change.get(index, 0) for index, kw in enumerate(awards)]
        floors = {at: awards[at] for at in tied if standing(pairs[at]) <= level}
        # The audited total need not be the best one, so a curve that ends there holds it.
        worth = price + _AMPLE_MARGIN
        held = DemandCurve([(0, worth), (sum(awards), worth)])
        yield from self._solved(replace(self._market, demand=held), set(tied), floors)
        # A tie at a lower price goes first, so those above it must make way where they can.
        if later := [index for other, each in self._ties.items() if other > price for index in each]:
            yield from self._solved(self._market, {*tied, *later}, floors)

    def _solved(self, market: Market, free: set[int], floors: dict[int, int]) -> Iterator[Awards]:
        pinned = tuple((index, kw) for index, kw in enumerate(self._awards) if index not in free)
        # Awards that break a binding rule may leave no clearing at all once they are held.
        with suppress(Infeasible):
            other = solve_with_floors(replace(market, pinned=pinned), floors, self._solve)
            if other is None:
                self.is_out_of_time = True
            else:
                yield other

    def _solve(self, market: Market) -> Awards | None:
        return proved_awards(market, self._control)
