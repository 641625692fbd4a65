"""Finds why each pair cleared as it did, by trying the causes from the most telling to the most general."""

from functools import cached_property
from heapq import nlargest

from gui_auction.clearing.outcome.area_causes import AreaCauses
from gui_auction.clearing.outcome.causes import Cause, Finding
from gui_auction.clearing.outcome.ledger import Ledger, Obstacle, Rule
from gui_auction.clearing.outcome.reruns import Reruns, Solve
from gui_auction.clearing.outcome.tie_causes import TieCauses

_MOST_RIVALS_TRIED = 12


class CauseFinder:
    def __init__(self, ledger: Ledger, solve: Solve) -> None:
        self._ledger, self._pairs, self._awards = ledger, ledger.market.pairs, ledger.awards
        reruns = Reruns(ledger.market, ledger.awards, solve)
        self._areas, self._ties = AreaCauses(ledger, reruns), TieCauses(ledger, reruns)

    def find(self, index: int) -> Finding:
        pair, kw = self._pairs[index], self._awards[index]
        if pair.type == "D":
            return Finding(Cause.TYPE_D)
        if kw == pair.kw:
            return self._why_all(index)
        return self._why_part(index) if kw else self._why_none(index)

    def _why_all(self, index: int) -> Finding:
        ledger, areas = self._ledger, self._areas
        primacy = areas.giving_primacy(index)
        if ledger.is_in_merit(index) and (ledger.wants_to_keep(index) or areas.clears_anyway(index)):
            return Finding(Cause.IN_MERIT, primacy.area if primacy else None)
        if short := areas.short_area(index):
            return short
        if primacy:
            return Finding(Cause.PRIMACY, primacy.area, primacy)
        held = areas.held_for_area(index)
        if held and held.cause is not Cause.COUNTS_FOR:
            return held
        if ledger.wants_to_keep(index):
            return Finding(Cause.ADDS_WELFARE)
        return held or self._opens_gate(index) or Finding(Cause.BEST_MIX)

    def _opens_gate(self, index: int) -> Finding | None:
        obstacle = self._ledger.obstacle(self._ledger.less(index, 1))
        if obstacle and obstacle.rule is Rule.GATE and self._pairs[index].goes_first(obstacle.years):
            return Finding(Cause.PRIMACY, obstacle=obstacle)
        return None

    def _why_part(self, index: int) -> Finding:
        ledger, areas = self._ledger, self._areas
        tie = self._ties.find(index)
        lost = tie if tie and tie.cause is Cause.LOST_TIE else None
        held = areas.held_for_area(index)
        if held and held.cause is not Cause.COUNTS_FOR:
            return held._replace(tie=lost)
        if stopped := areas.over_maximum(index) or areas.held_by_primacy(index):
            return stopped._replace(tie=lost)
        if ledger.wants_to_keep(index) and not ledger.wants_more(index):
            return Finding(Cause.MARGINAL, tie=lost)
        if lost:
            return lost
        if ledger.is_in_merit(index) and areas.is_displaced(index):
            return Finding(Cause.DISPLACED)
        return held or tie or self._best_mix(index)

    def _why_none(self, index: int) -> Finding:
        ledger, areas = self._ledger, self._areas
        is_in_merit = ledger.is_in_merit(index)
        if ledger.is_behind(index):
            return self._why_behind(index)
        if found := self._ties.find(index) or areas.over_maximum(index) or areas.held_by_primacy(index):
            return found
        if is_in_merit and areas.is_displaced(index):
            return Finding(Cause.DISPLACED)
        if contest := areas.contest(index):
            return self._why_beaten(index, contest)
        if self._ties.is_in_doubt(index) and (is_in_merit or ledger.wants_more(index)):
            return Finding(Cause.TIED_MIX)
        if too_large := self._too_large(index):
            return too_large
        if not is_in_merit:
            return Finding(Cause.OUT_OF_MERIT)
        return self._best_mix(index) if ledger.wants_more(index) else Finding(Cause.DEMAND_MET)

    def _why_behind(self, index: int) -> Finding:
        """Its earlier step is the cause, unless its own price would keep it out anyway."""
        if self._ledger.is_in_merit(index) or self._ledger.wants_more(index) or self._ties.find(index):
            return Finding(Cause.BEHIND_STEP)
        contest = self._areas.contest(index)
        if contest is None:
            return Finding(Cause.OUT_OF_MERIT)
        return contest if self._is_undercut(index, contest) else Finding(Cause.BEHIND_STEP)

    def _is_undercut(self, index: int, contest: Finding) -> bool:
        assert contest.rival is not None
        return self._pairs[contest.rival].adjusted_price < self._pairs[index].adjusted_price

    def _why_beaten(self, index: int, contest: Finding) -> Finding:
        """The rival's price, or else what putting the pair in its place would run into."""
        assert contest.rival is not None
        swap = self._ledger.swap(index, contest.rival)
        gain, is_undercut = self._ledger.welfare_gain(swap), self._is_undercut(index, contest)
        if is_undercut and gain < 0:
            return contest
        obstacle = self._ledger.obstacle(swap)
        if obstacle is None and gain >= 0:
            # A gain is possible only within the €1 to which the optimum is proved.
            return Finding(Cause.BEST_MIX) if gain else self._ties.finding(index, swap)
        if is_undercut and obstacle and obstacle.rule is Rule.REQUIRED:
            return contest
        return contest._replace(obstacle=obstacle, change=swap)

    def _too_large(self, index: int) -> Finding | None:
        """Part of it would improve the clearing, alone or in the place of a dearer pair."""
        ledger, pair = self._ledger, self._pairs[index]
        if pair.flexible or not (ledger.is_in_merit(index) or ledger.wants_more(index)):
            return None
        if ledger.welfare_gain({index: pair.kw}) >= 0:
            return None
        if ledger.wants_more(index) and ledger.obstacle({index: 1}) is None:
            return Finding(Cause.TOO_LARGE)
        for rival in self._dearest_spare:
            less = ledger.less(rival, 1)
            is_part = -less[rival] < pair.kw and len(less) == 1
            is_dearer = self._pairs[rival].adjusted_price > pair.adjusted_price
            if is_part and is_dearer and ledger.obstacle({**less, index: -less[rival]}) is None:
                return Finding(Cause.TOO_LARGE, rival=rival)
        return None

    @cached_property
    def _dearest_spare(self) -> list[int]:
        """The dearest pairs that clear because demand wants them."""
        wanted = (index for index, kw in enumerate(self._awards) if kw and self._ledger.wants_to_keep(index))
        return nlargest(_MOST_RIVALS_TRIED, wanted, key=lambda index: self._pairs[index].adjusted_price)

    def _best_mix(self, index: int) -> Finding:
        full = self._areas.full_areas(index)
        return Finding(Cause.BEST_MIX, obstacle=Obstacle(Rule.MAXIMUM, full[0]) if full else None)
