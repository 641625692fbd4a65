"""Whether an equally good clearing would give a pair more, and who was ahead of it."""

from contextlib import suppress
from functools import cache, cached_property

from gui_auction.clearing.control import Infeasible
from gui_auction.clearing.outcome.causes import Cause, Finding
from gui_auction.clearing.outcome.exchanges import exchanges
from gui_auction.clearing.outcome.ledger import Change, Ledger, faults
from gui_auction.clearing.outcome.reruns import Reruns
from gui_auction.clearing.rules.ties_audit import keeps_each_price, split_ties


class TieCauses:
    def __init__(self, ledger: Ledger, reruns: Reruns) -> None:
        self._ledger, self._reruns = ledger, reruns
        self._market, self._pairs, self._awards = ledger.market, ledger.market.pairs, ledger.awards
        self._ties = split_ties(self._market, self._awards)
        self._order = cache(self._market.tie_order)
        self._open: set[int] = set()
        """Pairs whose own solve was not proved in time."""

    def find(self, index: int) -> Finding | None:
        if change := self._exchanges.get(index):
            return self.finding(index, change)
        more = self._ledger.least_more(index)
        if self._ledger.wants_more(index) and (equal := self._if_equal(index, more)):
            return None if self._ledger.obstacle(more) else equal
        return self._by_solving(index) if self._reruns.is_small else None

    def is_in_doubt(self, index: int) -> bool:
        """Others cleared at its price, and nothing has ruled out that it could have changed places with them."""
        return self._pairs[index].adjusted_price in self._ties and (not self._reruns.is_small or index in self._open)

    def finding(self, index: int, change: Change) -> Finding:
        """For a change that gives the pair more and is equally good. The first pair that it moves decided the tie."""
        first = min(change, key=self._order)
        is_tied = self._pairs[first].adjusted_price == self._pairs[index].adjusted_price
        if is_tied and change[first] < 0 and keeps_each_price(self._market, change):
            return Finding(Cause.LOST_TIE, rival=first, change=change)
        return Finding(Cause.EQUAL_WELFARE, change=change)

    @cached_property
    def _exchanges(self) -> dict[int, Change]:
        found = {}
        for tied in self._ties.values():
            takers = [index for index in tied if self._awards[index] < self._pairs[index].kw]
            givers = sorted((index for index in tied if self._awards[index]), key=self._order, reverse=True)
            found.update(exchanges(self._ledger, takers, givers))
        return found

    def _by_solving(self, index: int) -> Finding | None:
        with suppress(Infeasible):
            forced = self._reruns.with_at_least(index, self._awards[index] + 1)
            if forced is None:
                self._open.add(index)
            elif faults(self._market, forced) == faults(self._market, self._awards):
                moves = enumerate(zip(self._awards, forced, strict=True))
                return self._if_equal(index, {at: new - old for at, (old, new) in moves if new != old})
        return None

    def _if_equal(self, index: int, change: Change) -> Finding | None:
        """Free MW past the end of the demand curve leave welfare equal too, but nothing clears for that."""
        ledger = self._ledger
        is_surplus = ledger.total_kw >= self._market.demand.end_kw and sum(change.values()) > 0
        if ledger.welfare_gain(change) or (is_surplus and not self._pairs[index].adjusted_price):
            return None
        return self.finding(index, change)
