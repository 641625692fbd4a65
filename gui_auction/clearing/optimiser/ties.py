"""Chooses among awards that are equal on all three objectives.

The total cleared at each adjusted price is held fixed, which holds welfare fixed with no tolerance at all.
"""

from collections import defaultdict
from collections.abc import Callable
from itertools import compress, takewhile

from gui_auction.clearing.optimiser.model import Expression, Model
from gui_auction.clearing.optimiser.plain_limits import plain_limits
from gui_auction.clearing.optimiser.search import Search, proved
from gui_auction.clearing.rules.audit import ClearingError, breaches
from gui_auction.clearing.rules.objectives import cleared_kw, score

# One solve ranks this many pairs by weights that double, which stay well inside the solver's precision.
_WINDOW = 14
_MOST_BITS = 400_000_000


def settle_ties(search: Search) -> None:
    """F.8.4.6."""
    _Ties(search).settle()


class _Ties:
    def __init__(self, search: Search) -> None:
        self._search = search
        self._market = search.market
        self._bounds = search.bounds
        self._groups: dict[int, list[int]] = defaultdict(list)
        for index in self._bounds.free:
            self._groups[self._market.pairs[index].adjusted_price].append(index)
        self._totals = {price: (cleared_kw(search.awards, group),) * 2 for price, group in self._groups.items()}
        """The least and the most that may clear at each price that is still open."""

    def settle(self) -> None:
        level = self._level_price()
        for price in list(self._totals):
            if price != level and not self._has_choice(price):
                self._close(price)
        if level is not None:
            self._follow_flat_part(level)
        for price in sorted(self._totals):
            if self._has_choice(price):
                self._share_out(price)
            self._close(price)

    def _has_choice(self, price: int) -> bool:
        group = self._groups[price]
        least, most = cleared_kw(self._bounds.lower, group), cleared_kw(self._bounds.upper, group)
        return len(group) > 1 and least < self._totals[price][0] < most

    def _close(self, price: int) -> None:
        for index in self._groups[price]:
            self._bounds.fix(index, self._search.awards[index])
        del self._totals[price]

    def _level_price(self) -> int | None:
        """The price of the flat part of the demand curve on which the total lies, if pairs are offered at it."""
        price = self._market.demand.price_after(sum(self._search.awards))
        if price.denominator == 1 and int(price) in self._groups:
            flat = self._market.demand.flat_part(int(price))
            if flat and flat[0] <= sum(self._search.awards):
                return int(price)
        return None

    def _follow_flat_part(self, price: int) -> None:
        """Pairs priced at a flat part clear as far as it goes. Free pairs stop as near the curve's end as they can."""
        group, flat = self._groups[price], self._market.demand.flat_part(price)
        assert flat
        elsewhere = sum(self._search.awards) - cleared_kw(self._search.awards, group)
        start, end = (kw - elsewhere for kw in flat)
        if (cleared := cleared_kw(self._search.awards, group)) > end:
            self._totals[price] = (start, cleared)
            self._improve(lambda model: model.cleared(group))
        if (cleared := cleared_kw(self._search.awards, group)) < end:
            self._totals[price] = (cleared, end)
            self._improve(lambda model: -model.cleared(group))
        self._totals[price] = (cleared_kw(self._search.awards, group),) * 2

    def _share_out(self, price: int) -> None:
        """As much as possible of the first pair in the tie's order, then of the second, and so on (F.8.4.6)."""
        bounds, group = self._bounds, self._groups[price]
        queue = sorted(group, key=self._market.tie_rank)
        while True:
            if self._fill_in_order(queue, price):
                return
            spare = self._totals[price][0] - cleared_kw(bounds.lower, group)
            for index in queue:
                bounds.at_most(index, bounds.lower[index] + spare)
            queue = [index for index in queue if bounds.lower[index] < bounds.upper[index]]
            if not queue:
                return
            if not self._fix_those_at_their_most(queue):
                self._decide_head(queue)

    def _fill_in_order(self, queue: list[int], price: int) -> bool:
        """Give each in turn all that could possibly fit. If that keeps every rule, no other awards can beat it."""
        trial, pairs, group = self._bounds.copy(), self._market.pairs, self._groups[price]
        spare = self._totals[price][0] - cleared_kw(trial.lower, group)
        needs = self._needs(group)
        sums = self._sums_after(queue, spare)
        for position, index in enumerate(queue):
            if trial.lower[index] < trial.upper[index]:
                steps = [index]
                while (previous := pairs[steps[-1]].previous) is not None and pairs[previous].adjusted_price == price:
                    steps.append(previous)
                before = cleared_kw(trial.lower, steps)
                reserved = sum(max(0, kw) for members, kw in needs.items() if members.isdisjoint(steps))
                room = spare - reserved + before - self._market.offered_kw(steps[1:])
                rest = spare + before - self._market.offered_kw(steps)
                if sums and rest >= 0 and not sums[position] >> rest & 1:
                    room = 0
                trial.at_most(index, max(room, trial.lower[index]))
                trial.at_least(index, trial.upper[index])
                taken = cleared_kw(trial.lower, steps) - before
                spare -= taken
                needs = {members: kw - taken * (not members.isdisjoint(steps)) for members, kw in needs.items()}
        awards = self._search.awards.copy()
        for index in group:
            awards[index] = trial.lower[index]
        is_settled = (
            not spare and not breaches(self._market, awards) and score(self._market, awards) == self._search.score
        )
        if is_settled:
            self._search.awards = awards
        return is_settled

    def _sums_after(self, queue: list[int], most_kw: int) -> list[int]:
        """If all are blocks: for each, the totals that those after it can make, as the set bits of a number."""
        pairs, bounds = self._market.pairs, self._bounds
        is_open = [bounds.lower[index] < bounds.upper[index] for index in queue]
        if any(pairs[index].flexible for index in compress(queue, is_open)) or len(queue) * most_kw > _MOST_BITS:
            return []
        sums, mask = [1], (2 << most_kw) - 1
        for index, counts in zip(queue[:0:-1], is_open[:0:-1], strict=True):
            fits = counts and pairs[index].kw <= most_kw
            sums.append((sums[-1] | sums[-1] << pairs[index].kw) & mask if fits else sums[-1])
        return sums[::-1]

    def _needs(self, group: list[int]) -> dict[frozenset[int], int]:
        """What separate LCCAs must still get from this group, even if all their other open pairs clear."""
        lower, upper, tied = self._bounds.lower, self._bounds.upper, set(group)
        found = [
            (
                limit.kw - sum((lower if at in tied else upper)[at] for at in limit.members),
                frozenset(tied.intersection(limit.members)),
            )
            for limit in plain_limits(self._market)
            if limit.is_least and self._search.allowance.plain
        ]
        needs: dict[frozenset[int], int] = {}
        for kw, members in sorted(found, key=lambda need: -need[0]):
            if kw > 0 and all(map(members.isdisjoint, needs)):
                needs[members] = kw
        return needs

    def _fix_those_at_their_most(self, queue: list[int]) -> bool:
        awards = self._search.awards
        done = list(takewhile(lambda index: awards[index] == self._bounds.upper[index], queue))
        for index in done:
            self._bounds.fix(index, awards[index])
        return bool(done)

    def _decide_head(self, queue: list[int]) -> None:
        """Fix at least the first pair of the queue, and as many more as the same solves decide."""
        pairs, window = self._market.pairs, queue[:_WINDOW]
        self._improve(lambda model: -sum(2**rank * model.in_full(at) for rank, at in enumerate(reversed(window))))
        for position, index in enumerate(window):
            if pairs[index].flexible and self._search.awards[index] < self._bounds.upper[index]:
                self._decide_part(index, queue[position + 1 :])
                return
            self._bounds.fix(index, self._search.awards[index])

    def _decide_part(self, index: int, rest: list[int]) -> None:
        """Give a flexible pair all it can take. Whatever stopped it often shuts out the rest of its area too."""
        self._improve(lambda model: -model.cleared([index]))
        self._bounds.fix(index, self._search.awards[index])
        pairs, lower = self._market.pairs, self._bounds.lower
        alike = [at for at in rest if pairs[at].areas == pairs[index].areas and lower[at] < self._bounds.upper[at]]
        if len(alike) > 1 and cleared_kw(self._search.awards, alike) == cleared_kw(lower, alike):
            self._improve(lambda model: -model.cleared(alike))
            if cleared_kw(self._search.awards, alike) == cleared_kw(lower, alike):
                for at in alike:
                    self._bounds.fix(at, lower[at])

    def _improve(self, objective: Callable[[Model], Expression]) -> None:
        def within_totals(model: Model) -> Expression:
            for price, (least, most) in self._totals.items():
                model.hold_between(self._groups[price], least, most)
            return objective(model)

        awards = proved(self._search.solve_on_grid(within_totals))
        if breaches(self._market, awards) or score(self._market, awards) != self._search.score:
            raise ClearingError("settling a tie changed the objectives or broke a rule")
        self._search.awards = awards
