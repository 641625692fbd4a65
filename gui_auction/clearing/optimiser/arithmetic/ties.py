"""Chooses among the awards that meet a case's floor, which are all equal on the three objectives.

They are the awards in which every quantity has a value that it prefers (see `relaxation`). So a pair priced under its
pool's price is at its most, and one over it at its least. The pairs at that price are tied, and each sum limits them.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import permutations

from gui_auction.clearing.control import Control
from gui_auction.clearing.optimiser.arithmetic.cases import Case, Choice, Range
from gui_auction.clearing.optimiser.arithmetic.completions import Hole
from gui_auction.clearing.optimiser.arithmetic.layout import Pools, grain_of
from gui_auction.clearing.optimiser.arithmetic.nests import Chain, Claim, Nest
from gui_auction.clearing.optimiser.arithmetic.relaxation import TOTAL
from gui_auction.clearing.optimiser.arithmetic.sharing import share_out
from gui_auction.clearing.optimiser.arithmetic.totals import TooManyTotals

_Limits = dict[Pools, tuple[int, int]]


class Ties:
    def __init__(self, case: Case) -> None:
        self._case, self._market = case, case.layout.market
        lower, upper = case.bounds.lower, case.bounds.upper
        self.awards = awards = lower.copy()
        self._tied: dict[int, list[int]] = {}
        self._starts: dict[int, int] = {}
        self._spans: dict[int, int] = {}
        for number, pool in case.layout.pools.items():
            price = case.relaxation.prices[number]
            first, last = bisect_left(pool.slopes, price), bisect_right(pool.slopes, price)
            for index in pool.members[:first]:
                awards[index] = upper[index]
            self._starts[number], most = case.relaxation.preferred(number)
            if most > self._starts[number]:
                self._tied[number] = [index for index in pool.members[first:last] if lower[index] < upper[index]]
                self._spans[number] = most - self._starts[number]
        self.is_ceiling = False
        """No awards that meet the floor come before `awards` in the tie order."""

    def settle(self, control: Control) -> list[Choice] | None:
        """F.8.4.6. Either `awards` becomes the first in the tie order, or these choices must be tried in turn."""
        limits = self._limits()
        for root in self._nests(limits):
            queue: list[Claim] = []
            # Blocks that are all whole MW are counted in MW, which makes the sets a thousand times smaller.
            unit = grain_of(self._market, (index for number in root.pools for index in self._tied[number]))
            for nest in root.inside_out():
                nest.least, nest.most = -(-nest.least // unit), nest.most // unit
                for number in nest.pools.difference(*(inner.pools for inner in nest.inner)):
                    queue += self._claims(nest, self._tied[number], unit)
            if len(queue) > 1:
                queue.sort(key=lambda claim: self._market.tie_order(claim.pair))
            try:
                hole = share_out(root, queue, control)
            except TooManyTotals:
                return self._halved(root.pools)
            if hole:
                return self._around(hole, unit)
            for claim in queue:
                self.awards[claim.pair] += claim.kw * unit
        self.is_ceiling = True
        lower = self._case.bounds.lower
        for pools, (least, most) in limits.items():
            if not least <= sum(self.awards[at] - lower[at] for number in pools for at in self._tied[number]) <= most:
                return self._halved(frozenset(self._tied))
        return None

    def _limits(self) -> _Limits:
        """On what tied pools add. A sum that is fixed is taken out of those around it, which parts the problem."""
        case, limits = self._case, _Limits()
        for pools, number in ((frozenset(self._starts), TOTAL), *case.sums.items()):
            if tied := pools.intersection(self._tied):
                start = sum(map(self._starts.__getitem__, pools))
                least, most = case.relaxation.preferred(number)
                self._limit(limits, tied, least - start, most - start)
        while self._simplify(limits):
            pass
        return limits

    def _simplify(self, limits: _Limits) -> bool:
        """One step, if there is one to take. The limits allow the same awards as before."""
        for (inner, (least, most)), (outer, (low, high)) in permutations(limits.items(), 2):
            if inner < outer and most > high:
                limits[inner] = least, high
                return True
            if (inner < outer and least == most) or (most == 0 and inner & outer and not outer < inner):
                del limits[outer]
                self._limit(limits, outer - inner, low - most, high - most)
                return True
        return False

    def _limit(self, limits: _Limits, pools: Pools, least: int, most: int) -> None:
        low, high = limits.get(pools) or (0, sum(map(self._spans.__getitem__, pools)))
        if least > low or most < high:
            limits[pools] = max(low, least), min(high, most)

    def _nests(self, limits: _Limits) -> list[Nest]:
        """A limit that crosses another is left out, and checked afterwards."""
        nests: list[Nest] = []
        for pools in sorted(limits, key=lambda pools: limits[pools][1] - limits[pools][0]):
            if all(pools <= each.pools or pools >= each.pools or pools.isdisjoint(each.pools) for each in nests):
                nests.append(Nest(pools, *limits[pools]))
        covered = {number for nest in nests for number in nest.pools}
        nests += [Nest(frozenset([number]), 0, kw) for number, kw in self._spans.items() if number not in covered]
        nests.sort(key=lambda nest: len(nest.pools))
        for at, nest in enumerate(nests):
            nest.outer = next((each for each in nests[at + 1 :] if nest.pools < each.pools), None)
            if nest.outer:
                nest.outer.inner.append(nest)
        return [nest for nest in nests if nest.outer is None]

    def _claims(self, nest: Nest, indexes: list[int], unit: int) -> Iterator[Claim]:
        bounds, columns, last = self._case.bounds, self._market.columns, -1
        for index in indexes:
            if columns.previous[index] != last:
                nest.chains.append(Chain(nest, [(0, 0)]))
            chain, last = nest.chains[-1], index
            start = chain.high
            chain.high += (bounds.upper[index] - bounds.lower[index]) // unit
            if columns.flexible[index]:
                chain.runs[-1] = chain.runs[-1][0], chain.high
            else:
                chain.runs.append((chain.high, chain.high))
            yield Claim(index, chain, start, chain.high, columns.flexible[index])

    def _around(self, hole: Hole, unit: int) -> list[Choice]:
        """Any awards break the limits of an inner nest, or keep them all and lie to one side of the hole."""
        outer = hole[-1].nest
        if lone := frozenset(number for number in outer.pools if not self._case.layout.pools[number].is_crowd):
            return self._halved(lone)
        choices, kept = [], list[Range]()
        for nest, below, within, above in hole:
            start = sum(map(self._starts.__getitem__, nest.pools))
            if below is not None:
                choices.append(Choice(ranges=[*kept, Range(nest.pools, most=start + below * unit)]))
            if above * unit <= sum(map(self._spans.__getitem__, nest.pools)):
                choices.append(Choice(ranges=[*kept, Range(nest.pools, least=start + above * unit)]))
            if within:
                kept.append(Range(nest.pools, start + within[0] * unit, start + within[1] * unit))
        return choices

    def _halved(self, pools: Pools) -> list[Choice]:
        """The last resort, which always ends: split the range of the first of these tied pairs.

        The last choice is tried first. That is the higher half, whose awards rule out the lower half at once.
        """
        index = min((index for number in pools for index in self._tied[number]), key=self._market.tie_order)
        middle = (self._case.bounds.lower[index] + self._case.bounds.upper[index]) // 2
        return [Choice(at_most=[(index, middle)]), Choice(at_least=[(index, middle + 1)])]
