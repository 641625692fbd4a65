"""What tied pairs can still add to what they have been given, as exact sets of totals.

Nests are taken from the inside out: a nest's totals are cut to its limits before they are added to those around it.
"""

from typing import NamedTuple

from gui_auction.clearing.control import Control
from gui_auction.clearing.optimiser.arithmetic.nests import Chain, Nest
from gui_auction.clearing.optimiser.arithmetic.totals import Run, Totals, just_zero, run_count, sums_reach


class Reach(NamedTuple):
    """With the nests inside it kept, a nest's total is at most `below`, or `within` its limits, or at least `above`."""

    nest: Nest
    below: int | None
    within: tuple[int, int] | None
    above: int


Hole = list[Reach]
"""From the inside out, ending at a nest whose limits no total meets."""


class Completions:
    def __init__(self, root: Nest, control: Control) -> None:
        self._root, self._control = root, control

    def exist(self) -> bool:
        root = self._root
        if (room := root.room) < 0:
            return False
        chains, limited = self._parts(root, set())
        # The last set is only matched against the rest, which is far quicker than adding it.
        last = limited.pop() if limited else just_zero(room)
        rest = self._combined(room, chains, limited)
        return sums_reach(rest, last, root.least - root.given, room)

    def raise_needs(self) -> None:
        """An inner nest needs the lowest total that it can really make. This leaves a pass fewer mistakes to make."""
        for nest in self._root.inside_out():
            if nest.outer and nest.least > nest.given:
                nest.need(nest.given + (self._reach(nest).lowest() or 0))

    def most_for(self, chain: Chain) -> int:
        """Whatever the chain adds, everything else must add the rest of the room, less any that the root may spare."""
        path = [chain.nest]
        while path[-1].outer:
            path.append(path[-1].outer)
        room = self._root.room
        rest = just_zero(room).plus([(0, self._root.most - self._root.least)])
        for nest in reversed(path):
            rest = rest.between(room - nest.room, room - (nest.least - nest.given))
            chains, limited = self._parts(nest, {*path, chain})
            rest = self._combined(room, chains, [*limited, rest])
        lowest = (rest.between(room - last, room - first).lowest() for first, last in reversed(chain.extras(room)))
        return chain.low + room - next(kw for kw in lowest if kw is not None)

    def hole(self) -> Hole:
        """At the innermost nest whose limits no total meets."""
        nests = list(self._root.inside_out())
        cap = max(nest.most for nest in nests) + max(chain.runs[-1][1] for nest in nests for chain in nest.chains)
        kept: dict[Nest, Totals] = {}
        found: dict[Nest, Reach] = {}
        for nest in nests:
            totals = self._combined(cap, [chain.runs for chain in nest.chains], [kept[each] for each in nest.inner])
            kept[nest] = totals.between(nest.least, nest.most)
            lowest, highest = kept[nest].lowest(), kept[nest].highest()
            within = None if lowest is None or highest is None else (lowest, highest)
            below, above = totals.between(0, nest.least - 1).highest(), totals.between(nest.most + 1, cap).lowest()
            found[nest] = Reach(nest, below, within, cap + 1 if above is None else above)
            if within is None:
                return [found[each] for each in nest.inside_out()]
        raise AssertionError("every nest can be met")

    def _reach(self, nest: Nest) -> Totals:
        room = nest.room
        if nest.known is None or nest.known[0] < room:
            nest.known = room, self._combined(room, *self._parts(nest, set()))
        return nest.known[1].between(nest.least - nest.given, room)

    def _parts(self, nest: Nest, leaving_out: set[Nest | Chain]) -> tuple[list[list[Run]], list[Totals]]:
        """What its chains can add, and what its inner nests can. One whose limits cannot bind is opened up."""
        loose, chains, limited, room = [nest], [], [], nest.room
        while loose:
            each = loose.pop()
            headroom = max(0, each.headroom())
            for chain in each.chains:
                if chain.low < chain.high and chain not in leaving_out and (runs := chain.extras(headroom)) != [(0, 0)]:
                    chains.append(runs)
            for inner in each.inner:
                if inner in leaving_out:
                    continue
                if inner.least <= inner.given <= inner.most - room:
                    loose.append(inner)
                else:
                    limited.append(self._reach(inner))
        return chains, sorted(limited, key=run_count)

    def _combined(self, cap: int, chains: list[list[Run]], limited: list[Totals]) -> Totals:
        """Wide runs go first, so that the totals stay a few runs. With none, the largest set goes first."""
        widths = [max(last - first for first, last in runs) for runs in chains]
        totals, others = just_zero(cap), sorted(limited, key=run_count)
        if others and not any(widths):
            totals = totals.plus_any(others.pop())
        for _, runs in sorted(zip(widths, chains, strict=True), key=lambda each: (-each[0], each[1][-1][1])):
            totals = totals.plus(runs)
        for other in others:
            self._control.raise_if_stopped()
            totals = totals.plus_any(other)
        self._control.raise_if_stopped()
        return totals
