"""The supply stacks, as the plot and the exported charts draw them. Quantities are MW and prices euro."""

from collections.abc import Iterable
from operator import attrgetter
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from gui_auction.clearing.rules.market import Awards, Market
from gui_auction.clearing.rules.offer_types import OFFER_TYPES
from gui_auction.scenario.figures import CENTS_PER_EURO, KW_PER_MW, to_euro, to_mw

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]

_KIND = {kind: number for number, kind in enumerate(OFFER_TYPES)}
TYPE_C, TYPE_D = _KIND["C"], _KIND["D"]
CLEARED, BROUGHT_IN, NOT_CLEARED = PARTS = range(3)
"""The parts of a pair. Only a forced clearing brings any in."""


class Steps(NamedTuple):
    """Blocks from left to right."""

    pair: Ints
    part: Ints
    left: Floats
    right: Floats
    price: Floats

    def only(self, chosen: Flags) -> "Steps":
        return Steps(self.pair[chosen], self.part[chosen], self.left[chosen], self.right[chosen], self.price[chosen])

    def outline(self) -> tuple[Floats, Floats]:
        """The MW and the price of each corner."""
        return np.column_stack((self.left, self.right)).ravel(), self.price.repeat(2)


class Stack(NamedTuple):
    """A place for each part of each pair, even one with no width, so that any stack can glide into any other."""

    left: Floats
    right: Floats
    """These two have a row for each part, and a column for each pair."""
    price: Floats

    def towards(self, other: "Stack", share: float) -> "Stack":
        return Stack(*(mine + (theirs - mine) * share for mine, theirs in zip(self, other, strict=True)))

    def steps(self) -> Steps:
        part, pair = np.nonzero(self.right > self.left)
        order = np.argsort(self.left[part, pair])
        part, pair = part[order], pair[order]
        return Steps(pair, part, self.left[part, pair], self.right[part, pair], self.price[pair])


class Supply:
    """The pairs of the whole market, of one LCCA or of one CMU, ready to be stacked in any order."""

    def __init__(
        self, market: Market, awards: Awards | None = None, area: str | None = None, cmu: str | None = None
    ) -> None:
        def column(values: Iterable[int]) -> Ints:
            return np.fromiter(values, np.int64, len(pairs))

        pairs = market.pairs
        self.kinds = column(map(_KIND.__getitem__, map(attrgetter("type"), pairs)))
        self.offered = column(map(attrgetter("offered_price"), pairs)) / CENTS_PER_EURO
        self.adjusted = column(map(attrgetter("adjusted_price"), pairs)) / CENTS_PER_EURO
        self.kw = column(map(attrgetter("kw"), pairs))
        if area is not None:
            self.kw[[area not in pair.areas for pair in pairs]] = 0
        if cmu is not None:
            self.kw[[pair.cmu != cmu for pair in pairs]] = 0
        self.cleared_kw = np.zeros_like(self.kw) if awards is None else np.minimum(column(awards), self.kw)
        self._is_one_cmu = cmu is not None
        self._rank = np.where(self.kinds == TYPE_D, np.inf, 0)
        if area is not None and market.rules.primacy_years:
            self._rank += self.kinds
            for years in market.rules.primacy_years[1:]:
                self._rank += column(pair.waits(years) for pair in pairs)

    def as_offered(self) -> Stack:
        """Every pair by offered price: the stack that sets the clearing price."""
        return self._side_by_side(self._order(self.offered), self.offered)

    def in_merit_order(self) -> Stack:
        """By adjusted price, with Type D last. In an LCCA, the pairs with primacy come first and Type C after B."""
        return self._side_by_side(self._order(self.adjusted, self._rank), self.adjusted)

    def as_cleared(self) -> Stack:
        """What cleared and then what did not, each in merit order."""
        return self.changed_to(self.cleared_kw)

    def changed_to(self, awards: Awards | Ints) -> Stack:
        """What clears either way, then what other awards bring in, then the rest, to the right of both totals."""
        after, order = np.asarray(awards, np.int64), self._order(self.adjusted, self._rank)
        kept = np.minimum(self.cleared_kw, after)
        kw = np.array([kept, after - kept, self.kw - after])
        ends = np.empty_like(kw)
        ends[:, order] = kw[:, order].cumsum().reshape(kw.shape)
        ends[NOT_CLEARED] += max(0, self.cleared_kw.sum() - after.sum())
        return Stack((ends - kw) / KW_PER_MW, ends / KW_PER_MW, self.adjusted)

    def giving_way_to(self, awards: Awards) -> Steps:
        """What other awards leave out, starting from where `changed_to` puts what they bring in."""
        kept = np.minimum(self.cleared_kw, np.asarray(awards, np.int64))
        order = self._order(self.adjusted, self._rank)
        order = order[(self.cleared_kw > kept)[order]]
        kw = (self.cleared_kw - kept)[order]
        ends = kept.sum() + kw.cumsum()
        return Steps(
            order, np.full_like(order, CLEARED), (ends - kw) / KW_PER_MW, ends / KW_PER_MW, self.adjusted[order]
        )

    def _order(self, prices: Floats, *ranks: Floats) -> Ints:
        """At one price, the pairs that cleared come first. One CMU's stay in step order, even if that falls."""
        if self._is_one_cmu:
            return np.arange(len(prices))
        return np.lexsort((-self.cleared_kw / np.maximum(self.kw, 1), prices, *ranks))

    def _side_by_side(self, order: Ints, prices: Floats) -> Stack:
        kw = np.array([self.cleared_kw, np.zeros_like(self.kw), self.kw - self.cleared_kw])
        ends = np.empty_like(kw)
        ends[:, order] = kw[:, order].T.cumsum().reshape(-1, len(PARTS)).T
        return Stack((ends - kw) / KW_PER_MW, ends / KW_PER_MW, prices)


def demand_outline(market: Market) -> list[tuple[float, float]]:
    """With the drop to zero past the last point."""
    points = [(to_mw(kw), to_euro(cents)) for kw, cents in market.demand.points]
    if points[-1][1] > 0:
        points.append((points[-1][0], 0.0))
    return points
