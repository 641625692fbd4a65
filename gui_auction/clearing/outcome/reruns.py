"""The further solves on which reasons rest. All pairs share a few, so their number does not grow with the book."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import cached_property

from gui_auction.clearing.rules.market import Awards, Market
from gui_auction.clearing.rules.pairs import Pair, PairColumns

Solve = Callable[[Market], Awards | None]
"""The proved awards, or None if they are not proved in time. It raises `Infeasible` where pins leave none."""

SMALL_BOOK = 30
"""Up to this many pairs, each doubtful pair gets a solve of its own."""


class Reruns:
    """Each is solved on first use. None means that nothing is known."""

    def __init__(self, market: Market, awards: Awards, solve: Solve) -> None:
        self._market = market
        self._solve: Solve = lambda changed: awards if changed is market else solve(changed)
        self._without_maxima: dict[frozenset[str], Awards | None] = {}
        self.is_small = len(market.pairs) <= SMALL_BOOK

    @cached_property
    def without_requirements(self) -> Awards | None:
        return self._solve(self._market.without_requirements())

    @cached_property
    def without_primacy(self) -> Awards | None:
        return self._solve(replace(self._market, rules=replace(self._market.rules, primacy_years=(), gated=False)))

    def without_maxima(self, area_ids: Iterable[str]) -> Awards | None:
        key = frozenset(area_ids)
        if key not in self._without_maxima:
            areas = tuple(replace(area, net_maximum_kw=None) if area.id in key else area for area in self._market.areas)
            self._without_maxima[key] = self._solve(replace(self._market, areas=areas))
        return self._without_maxima[key]

    def without_pair(self, index: int) -> Awards | None:
        return self._solve(replace(self._market, pinned=((index, 0),)))

    def with_at_least(self, index: int, kw: int) -> Awards | None:
        return solve_with_floors(self._market, {index: kw}, self._solve)


def solve_with_floors(market: Market, floors: Mapping[int, int], solve: Solve) -> Awards | None:
    """The best awards that give some pairs at least so many kW.

    A pin fixes a pair's kW exactly. So a flexible pair is cut into two steps at its floor, and the first is pinned.
    """
    pairs: list[Pair] = []
    parts: list[range] = []
    pins, pinned = dict(market.pinned), []
    for index, pair in enumerate(market.pairs):
        start, floor = len(pairs), floors.get(index, 0)
        sizes = [floor, pair.kw - floor] if pair.flexible and 0 < floor < pair.kw else [pair.kw]
        for kw in sizes:
            is_first_step = pair.previous is None and len(pairs) == start
            pairs.append(pair._replace(kw=kw, previous=None if is_first_step else len(pairs) - 1))
        parts.append(range(start, len(pairs)))
        if floor:
            pinned.append((start, sizes[0]))
        elif index in pins:
            pinned.append((start, pins[index]))
    areas = tuple(
        replace(area, members=tuple(part for index in area.members for part in parts[index])) for area in market.areas
    )
    awards = solve(replace(market, columns=PairColumns.of(pairs), areas=areas, pinned=tuple(pinned)))
    return None if awards is None else [sum(awards[part] for part in each) for each in parts]
