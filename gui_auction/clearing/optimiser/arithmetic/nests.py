"""Tied pairs within limits that nest, and what each has been given so far."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from gui_auction.clearing.optimiser.arithmetic.layout import Pools
from gui_auction.clearing.optimiser.arithmetic.totals import Run, Totals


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
    """What its chains, and those of the nests inside it, have been given."""
    committed: int = 0
    """That, and what the nests inside it still lack."""
    known: "tuple[int, Totals] | None" = None
    """What it can still add, up to some room, until one of its chains changes."""

    def inside_out(self) -> Iterator["Nest"]:
        for nest in self.inner:
            yield from nest.inside_out()
        yield self

    def headroom(self) -> int:
        room = self.most - self.committed
        return min(room, self.outer.headroom() + max(0, self.least - self.committed)) if self.outer else room

    @property
    def room(self) -> int:
        """The most that it could add, if all pairs were flexible."""
        return self.headroom() + self.committed - self.given

    def change(self, given: int, committed: int) -> None:
        before = max(self.least, self.committed)
        self.given += given
        self.committed += committed
        self.known = None
        if self.outer:
            self.outer.change(given, max(self.least, self.committed) - before)

    def need(self, least: int) -> None:
        """It is known to end with at least this."""
        before = max(self.least, self.committed)
        self.least = max(self.least, least)
        if self.outer and (rise := max(self.least, self.committed) - before):
            self.outer.change(0, rise)


@dataclass(eq=False)
class Chain:
    """One CMU's tied steps, laid end to end. Its total lies from `low` to `high`."""

    nest: Nest
    runs: list[Run]
    low: int = 0
    high: int = 0

    def hold(self, low: int, high: int) -> None:
        if (low, high) != (self.low, self.high):
            self.nest.change(low - self.low, low - self.low)
        self.low, self.high = low, high

    @property
    def ceiling(self) -> int:
        return min(self.high, self.low + self.nest.headroom())

    def extras(self, room: int) -> list[Run]:
        """What it can still add."""
        low, high = self.low, min(self.high, self.low + room)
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
