"""Why each pair cleared as it did. A cause is given only where arithmetic, or a second solve, shows it."""

from collections import defaultdict
from collections.abc import Callable
from enum import StrEnum
from functools import cached_property
from itertools import islice, takewhile
from typing import NamedTuple

from gui_auction.clearing.outcome.ledger import Change, Ledger, Obstacle, Rule
from gui_auction.clearing.rules.market import Area, Awards
from gui_auction.clearing.rules.objectives import excess_kw

_MOST_RIVALS_TRIED = 40


class Cause(StrEnum):
    TYPE_D = "type-d"
    IN_MERIT = "in-merit"
    MARGINAL = "marginal"
    ADDS_WELFARE = "adds-welfare"
    NEEDED = "needed-for-lcca"
    COUNTS_FOR = "counts-for-lcca"
    SHORT_AREA = "lcca-short-of-offers"
    PRIMACY = "cleared-by-primacy"
    OUT_OF_MERIT = "out-of-merit"
    HELD_BY_PRIMACY = "held-back-by-primacy"
    TOO_LARGE = "too-large-as-a-block"
    BEHIND_STEP = "behind-earlier-step"
    DISPLACED = "displaced"
    DEMAND_MET = "demand-already-met"
    OVER_MAXIMUM = "over-a-maximum"
    LOST_TIE = "lost-a-tie"
    BEST_MIX = "best-mix"
    UNPROVED = "unproved"


class Finding(NamedTuple):
    cause: Cause
    obstacle: Obstacle | None = None
    rival: int | None = None
    area: Area | None = None


class CauseFinder:
    """`without_requirements` gives the awards with every NRQ at zero, or None. It is called only when needed."""

    def __init__(self, ledger: Ledger, without_requirements: Callable[[], Awards | None]) -> None:
        self._ledger = ledger
        self._market = ledger.market
        self._pairs = ledger.market.pairs
        self._awards = ledger.awards
        self._without_requirements = without_requirements
        self._winners: dict[int, list[int]] = {}

    def find(self, index: int) -> Finding:
        pair, kw = self._pairs[index], self._awards[index]
        if pair.type == "D":
            return Finding(Cause.TYPE_D)
        if kw < pair.kw:
            return self._why_not_more(index)
        if self._is_in_merit(index):
            return Finding(Cause.IN_MERIT, area=self._area_giving_primacy(index))
        return self._why_above_merit(index)

    def _area_giving_primacy(self, index: int) -> Area | None:
        pair = self._pairs[index]
        relying = (tier.area for tier in reversed(self._ledger.relied_on))
        return next((area for area in relying if area and area.id in pair.areas and pair.type == "A"), None)

    def _is_in_merit(self, index: int) -> bool:
        return self._pairs[index].adjusted_price <= self._market.clearing_price

    def _why_above_merit(self, index: int) -> Finding:
        pair = self._pairs[index]
        for area_id in pair.areas:
            if (area := self._market.area_by_id[area_id]).is_short:
                return Finding(Cause.SHORT_AREA, area=area)
        if relying := self._area_giving_primacy(index):
            return Finding(Cause.PRIMACY, area=relying)
        needed = self._needed(index)
        if needed and needed.cause is Cause.NEEDED:
            return needed
        if self._ledger.welfare_gain({index: -self._awards[index]}) <= 0:
            return Finding(Cause.ADDS_WELFARE)
        return needed or Finding(Cause.BEST_MIX)

    def _needed(self, index: int) -> Finding | None:
        """An LCCA would fall short without it. It is needed only if it also clears less with no requirements."""
        without: Change = {index: -self._awards[index]}
        later = index + 1
        while later < len(self._pairs) and self._pairs[later].previous is not None and self._awards[later]:
            without[later] = -self._awards[later]
            later += 1
        obstacle = self._ledger.obstacle(without)
        if obstacle is None or obstacle.rule not in (Rule.REQUIRED, Rule.PRIMACY):
            return None
        never_worth_it = self._pairs[index].adjusted_price > self._market.demand.top_price
        if never_worth_it or (self._lifted is not None and self._lifted[index] < self._awards[index]):
            return Finding(Cause.NEEDED, obstacle, area=obstacle.area)
        return None if self._lifted is None else Finding(Cause.COUNTS_FOR, obstacle, area=obstacle.area)

    def _why_not_more(self, index: int) -> Finding:
        pair, kw, ledger = self._pairs[index], self._awards[index], self._ledger
        more = {index: 1 if pair.flexible else pair.kw}
        worth_a_start = ledger.welfare_gain({index: 1}) > 0
        is_behind = pair.previous is not None and self._awards[pair.previous] < self._pairs[pair.previous].kw
        if is_behind:
            return Finding(Cause.BEHIND_STEP if worth_a_start or self._is_in_merit(index) else Cause.OUT_OF_MERIT)
        if ledger.welfare_gain(more) > 0:
            return self._stopped_by(ledger.obstacle(more))
        if kw and ledger.welfare_gain({index: -1}) <= 0:
            return Finding(Cause.MARGINAL, rival=self._tie_winner(index))
        if (winner := self._tie_winner(index)) is not None:
            return Finding(Cause.LOST_TIE, rival=winner)
        if (worth_a_start or self._is_in_merit(index)) and (outgrown := self._area_too_small(index)):
            return Finding(Cause.OVER_MAXIMUM, area=outgrown)
        needed = self._needed(index) if kw else None
        if needed and needed.cause is Cause.NEEDED:
            return needed
        if held := self._held_behind_dearer(index):
            return held
        if self._is_in_merit(index) and self._is_displaced(index):
            return Finding(Cause.DISPLACED)
        if kw:
            return needed or Finding(Cause.BEST_MIX)
        if worth_a_start:
            return Finding(Cause.TOO_LARGE)
        return Finding(Cause.DEMAND_MET if self._is_in_merit(index) else Cause.OUT_OF_MERIT)

    def _area_too_small(self, index: int) -> Area | None:
        """An LCCA whose maximum this block would exceed all by itself."""
        pair = self._pairs[index]
        areas = () if pair.flexible else (self._market.area_by_id[area_id] for area_id in pair.areas)
        return next((area for area in areas if area.violation_price and excess_kw(area, pair.kw)), None)

    def _stopped_by(self, obstacle: Obstacle | None) -> Finding:
        if obstacle and obstacle.rule is Rule.MAXIMUM:
            return Finding(Cause.OVER_MAXIMUM, obstacle, area=obstacle.area)
        if obstacle and obstacle.rule in (Rule.PRIMACY, Rule.GATE):
            return Finding(Cause.HELD_BY_PRIMACY, obstacle, area=obstacle.area)
        return Finding(Cause.BEST_MIX)

    def _is_displaced(self, index: int) -> bool:
        lifted = self._lifted
        return lifted is not None and lifted[index] > self._awards[index] and self._has_forced_capacity

    @cached_property
    def _has_forced_capacity(self) -> bool:
        return any(kw > free for kw, free in zip(self._awards, self._lifted or self._awards, strict=True))

    @cached_property
    def _lifted(self) -> Awards | None:
        return self._without_requirements()

    def _tie_winner(self, index: int) -> int | None:
        """A pair ahead in the tie with which it could have changed places, at no cost to any objective."""
        pair = self._pairs[index]
        if pair.adjusted_price not in self._cleared_by_price:
            return None
        if pair.adjusted_price not in self._winners:
            winners = self._cleared_by_price[pair.adjusted_price]
            self._winners[pair.adjusted_price] = sorted(winners, key=self._market.tie_rank, reverse=True)
        rank = self._market.tie_rank(index)
        ahead = (rival for rival in self._winners[pair.adjusted_price] if self._market.tie_rank(rival) < rank)
        for rival in islice(ahead, _MOST_RIVALS_TRIED):
            swap = self._swap(index, rival)
            if swap and not sum(swap.values()) and self._ledger.obstacle(swap) is None:
                return rival
        return None

    def _swap(self, index: int, rival: int) -> Change:
        """Give the pair MW in the rival's place: like for like where their flexibility allows."""
        pair, other = self._pairs[index], self._pairs[rival]
        room, held = pair.kw - self._awards[index], self._awards[rival]
        gained = min(room, held) if pair.flexible else room
        return {index: gained, rival: -(min(gained, held) if other.flexible else held)}

    @cached_property
    def _cleared_by_price(self) -> dict[int, list[int]]:
        groups = defaultdict(list)
        for index, kw in enumerate(self._awards):
            if kw:
                groups[self._pairs[index].adjusted_price].append(index)
        return dict(groups)

    def _held_behind_dearer(self, index: int) -> Finding | None:
        """It would raise welfare in the place of a dearer pair, and primacy is what forbids that."""
        pair = self._pairs[index]
        if pair.type != "C":
            return None
        dearer = takewhile(lambda rival: self._pairs[rival].adjusted_price > pair.adjusted_price, self._dearest_first)
        for rival in islice(dearer, _MOST_RIVALS_TRIED):
            swap = self._swap(index, rival)
            obstacle = self._ledger.obstacle(swap)
            if obstacle and obstacle.rule in (Rule.PRIMACY, Rule.GATE) and self._ledger.welfare_gain(swap) > 0:
                return Finding(Cause.HELD_BY_PRIMACY, obstacle, rival, obstacle.area)
        return None

    @cached_property
    def _dearest_first(self) -> list[int]:
        """The cleared pairs that have primacy over some Type C."""
        years = max(self._market.rules.primacy_years, default=0)
        cleared = (at for at, kw in enumerate(self._awards) if kw and self._pairs[at].goes_first(years))
        return sorted(cleared, key=lambda at: -self._pairs[at].adjusted_price)
