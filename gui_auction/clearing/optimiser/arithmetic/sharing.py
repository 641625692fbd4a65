"""Shares a total among tied pairs within nested limits: as much as possible of the first, then of the second (F.8.4.6).

A quick pass gives each pair in turn all that the upper limits leave, as if the pairs after it were flexible. No awards
can do better at the first place where they differ from it. So any opening of that pass that can still be completed is
the opening of the answer. We take back its last awards until the rest can be, and finish by exact sets of totals.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from gui_auction.clearing.control import Control
from gui_auction.clearing.optimiser.arithmetic.layout import Pools
from gui_auction.clearing.optimiser.arithmetic.totals import Run, Totals, just_zero


@dataclass(eq=False)
class Nest:
    """Limits on the total of some chains and of the nests inside it."""

    pools: Pools
    least: int
    most: int
    outer: "Nest | None" = None
    inner: list["Nest"] = field(default_factory=list)
    chains: list["Chain"] = field(default_factory=list)
    given: int = 0
    """What its chains have been given."""
    committed: int = 0
    """That, and what the nests inside it must have."""

    def inside_out(self) -> Iterator["Nest"]:
        for nest in self.inner:
            yield from nest.inside_out()
        yield self

    def headroom(self) -> int:
        room = self.most - self.committed
        return min(room, self.outer.headroom() + max(0, self.least - self.committed)) if self.outer else room

    def commit(self, kw: int) -> None:
        before = max(self.least, self.committed)
        self.committed += kw
        if self.outer:
            self.outer.commit(max(self.least, self.committed) - before)

    @property
    def total_given(self) -> int:
        return self.given + sum(nest.total_given for nest in self.inner)


@dataclass(eq=False)
class Chain:
    """One CMU's tied steps, laid end to end. Its total lies from `low` to `high`."""

    nest: Nest
    runs: list[Run]
    low: int = 0
    high: int = 0

    def hold(self, low: int, high: int) -> None:
        if change := low - self.low:
            self.nest.given += change
            self.nest.commit(change)
        self.low, self.high = low, high

    def extras(self) -> list[Run]:
        """What it can still add."""
        low, high = self.low, self.high
        return [(max(a, low) - low, min(b, high) - low) for a, b in self.runs if a <= high and b >= low]


class Claim(NamedTuple):
    """A pair's stretch of its chain."""

    pair: int
    chain: Chain
    start: int
    end: int
    flexible: bool

    def take(self, most: int) -> None:
        """All it can, if its chain's total can be at most this."""
        chain = self.chain
        if most >= self.end:
            chain.hold(max(chain.low, self.end), chain.high)
        elif self.flexible and most > self.start:
            chain.hold(most, most)
        else:
            chain.hold(chain.low, min(chain.high, self.start))

    @property
    def kw(self) -> int:
        return min(max(self.chain.low, self.start), self.end) - self.start


class Hole(NamedTuple):
    """With the nests inside it kept, a nest's total is at most `below` or at least `above`, outside its limits."""

    nest: Nest
    below: int | None
    above: int


def share_out(root: Nest, queue: Sequence[Claim], control: Control) -> Hole | None:
    """Leaves the answer in the chains, or says why there is none."""
    for nest in root.inside_out():
        if nest.outer:
            nest.outer.committed += max(nest.least, nest.committed)
    before, takers = [], []
    for position, claim in enumerate(queue):
        chain = claim.chain
        before.append((chain.low, chain.high))
        claim.take(_ceiling(chain))
        if chain.low > before[-1][0]:
            takers.append(position)
    if all(nest.least <= nest.total_given <= nest.most for nest in root.inside_out()):
        return None

    kept, taken_back = len(queue), 1
    while True:
        opening = takers[-taken_back] if taken_back < len(takers) else 0
        for position in reversed(range(opening, kept)):
            queue[position].chain.hold(*before[position])
        kept, taken_back = opening, taken_back + max(1, taken_back // 2)
        if _Completions(root, control).exist():
            break
        if not kept:
            return _hole(root, control)
    for claim in queue[kept:]:
        chain = claim.chain
        most = _ceiling(chain)
        if chain.low < claim.end and most >= (claim.start + 1 if claim.flexible else claim.end):
            most = _Completions(root, control).most_for(chain)
        claim.take(most)
    return None


def _ceiling(chain: Chain) -> int:
    return min(chain.high, chain.low + chain.nest.headroom())


class _Completions:
    """What the chains can add to what they have been given."""

    def __init__(self, root: Nest, control: Control) -> None:
        control.raise_if_stopped()
        self._root = root
        self._given = {nest: nest.total_given for nest in root.inside_out()}
        self._room = root.most - self._given[root]
        self._zero = just_zero(self._room)

    def exist(self) -> bool:
        return self._reach(self._root).highest() is not None

    def most_for(self, chain: Chain) -> int:
        """Whatever the chain adds, everything else must add the rest of the room, less any that the root may spare."""
        path = [chain.nest]
        while path[-1].outer:
            path.append(path[-1].outer)
        rest, room = self._zero.plus([(0, self._root.most - self._root.least)]), self._room
        for nest in reversed(path):
            given = self._given[nest]
            rest = rest.between(room - (nest.most - given), room - (nest.least - given))
            rest = self._added(rest, nest, {*path, chain})
        lowest = (rest.between(room - last, room - first).lowest() for first, last in reversed(chain.extras()))
        return chain.low + room - next(kw for kw in lowest if kw is not None)

    def _reach(self, nest: Nest) -> Totals:
        given = self._given[nest]
        return self._added(self._zero, nest, set()).between(nest.least - given, nest.most - given)

    def _added(self, totals: Totals, nest: Nest, leaving_out: set[Nest | Chain]) -> Totals:
        loose, chains = [nest], []
        while loose:
            each = loose.pop()
            room = each.headroom()
            open_chains = (chain for chain in each.chains if chain.low < chain.high and chain not in leaving_out)
            chains += [runs for chain in open_chains if (runs := _fitting(chain.extras(), room)) != [(0, 0)]]
            for inner in each.inner:
                if inner in leaving_out:
                    continue
                if inner.least <= self._given[inner] <= inner.most - self._room:
                    loose.append(inner)
                else:
                    totals = totals.plus_any(self._reach(inner))
        for runs in sorted(chains, key=lambda runs: runs[-1][1]):
            totals = totals.plus(runs)
        return totals


def _fitting(runs: list[Run], room: int) -> list[Run]:
    return [run for run in runs if run[0] <= room]


def _hole(root: Nest, control: Control) -> Hole:
    """The innermost nest whose limits no total meets."""
    cap = root.most + max(chain.high for nest in root.inside_out() for chain in nest.chains)
    reach: dict[Nest, Totals] = {}
    for nest in root.inside_out():
        control.raise_if_stopped()
        totals = just_zero(cap)
        for inner in nest.inner:
            totals = totals.plus_any(reach[inner])
        for chain in sorted(nest.chains, key=lambda chain: chain.high):
            totals = totals.plus(chain.runs)
        reach[nest] = totals.between(nest.least, nest.most)
        if reach[nest].highest() is None:
            above = totals.between(nest.most, cap).lowest()
            return Hole(nest, totals.between(0, nest.least).highest(), cap + 1 if above is None else above)
    raise AssertionError("every nest can be met")
