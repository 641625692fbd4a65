"""The causes that lie in an LCCA: its requirement, the contest for it, its maximum, and primacy within it."""

from collections import Counter, defaultdict
from functools import cached_property

from gui_auction.clearing.control import Infeasible
from gui_auction.clearing.outcome.causes import Cause, Finding
from gui_auction.clearing.outcome.ledger import Ledger, Obstacle, Rule, faults, later_steps
from gui_auction.clearing.outcome.reruns import Reruns
from gui_auction.clearing.rules.market import Area, Tier
from gui_auction.clearing.rules.objectives import excess_kw, relied_on

_MOST_LIFTED_SINGLY = 4


class AreaCauses:
    def __init__(self, ledger: Ledger, reruns: Reruns) -> None:
        self._ledger, self._reruns = ledger, reruns
        self._market, self._pairs, self._awards = ledger.market, ledger.market.pairs, ledger.awards
        self._capped = frozenset(area.id for area in self._market.areas if area.net_maximum_kw is not None)
        self._relying = _by_area(ledger.relied_on)
        self._held: dict[int, Finding | None] = {}

    def _areas(self, index: int) -> list[Area]:
        return [self._market.area_by_id[area_id] for area_id in self._pairs[index].areas]

    def short_area(self, index: int) -> Finding | None:
        return next((Finding(Cause.SHORT_AREA, area) for area in self._areas(index) if area.is_short), None)

    def giving_primacy(self, index: int) -> Obstacle | None:
        """The innermost reliance that makes it clear in full."""
        pair = self._pairs[index]
        tiers = (tier for area_id in pair.areas for tier in self._relying.get(area_id, ()))
        tier = next((tier for tier in tiers if pair.goes_first(tier.years)), None)
        return Obstacle(Rule.PRIMACY, tier.area, years=tier.years) if tier else None

    def clears_anyway(self, index: int) -> bool:
        lifted = self._reruns.without_requirements
        return lifted is not None and lifted[index] >= self._awards[index]

    def is_displaced(self, index: int) -> bool:
        lifted = self._reruns.without_requirements
        return lifted is not None and lifted[index] > self._awards[index] and self._has_forced_capacity

    @cached_property
    def _has_forced_capacity(self) -> bool:
        lifted = self._reruns.without_requirements or self._awards
        return any(kw > free for kw, free in zip(self._awards, lifted, strict=True))

    def held_for_area(self, index: int) -> Finding | None:
        """Any less of a cleared pair would leave an LCCA short, or reliant on exempt pairs."""
        if index not in self._held:
            self._held[index] = self._find_held(index)
        return self._held[index]

    def _find_held(self, index: int) -> Finding | None:
        obstacle = self._ledger.obstacle(self._ledger.less(index, 1))
        if obstacle is None or obstacle.area is None or self._reruns.without_requirements is None:
            return None
        if self.clears_anyway(index):
            return Finding(Cause.COUNTS_FOR, obstacle.area, obstacle)
        if lack := self._lack_without(index):
            return Finding(Cause.NEEDED, lack.area, lack)
        if self._reruns.is_small and self._is_worse_without(index):
            return Finding(Cause.NEEDED, obstacle.area)
        return Finding(Cause.WON_CONTEST, obstacle.area, obstacle)

    def _lack_without(self, index: int) -> Obstacle | None:
        """An area that all the other offers together could not satisfy, where that must make any clearing worse."""
        gone = [self._pairs[at] for at in (index, *later_steps(self._market, index)) if self._pairs[at].type != "D"]
        gone_kw = sum(pair.kw for pair in gone)
        priced = [area for area in self._areas(index) if area.violation_price]
        for area in priced:
            reach = area.available_kw - gone_kw
            added_kw = min(gone_kw, area.net_required_kw - reach)
            if area.violation_price * added_kw > self._avoidable_violation:
                return Obstacle(Rule.REQUIRED, area, reach)
        if not self._relies_only_where_it_must:
            return None
        for area in priced:
            for years, offered_kw in self._offered_but_waiting.get(area.id, {}).items():
                reach = offered_kw - sum(pair.kw for pair in gone if not pair.waits(years))
                is_barred = self._market.reliance_is_last_resort or any(pair.goes_first(years) for pair in gone)
                if reach < area.net_required_kw <= offered_kw and is_barred:
                    return Obstacle(Rule.PRIMACY, area, reach, years)
        return None

    @cached_property
    def _avoidable_violation(self) -> int:
        """The violation cost beyond that of areas which are short of offers."""
        short = (area for area in self._market.areas if area.is_short)
        floor = sum(area.violation_price * (area.net_required_kw - area.available_kw) for area in short)
        return faults(self._market, self._awards)[0] - floor

    @cached_property
    def _offered_but_waiting(self) -> dict[str, dict[int, int]]:
        return {
            area_id: {tier.years: self._market.offered_kw(tier.others) for tier in tiers}
            for area_id, tiers in _by_area(self._market.tiers).items()
        }

    @cached_property
    def _relies_only_where_it_must(self) -> bool:
        """Every clearing with as little violation has these reliances, so one more cannot be traded for one less."""
        return not self._avoidable_violation and all(
            tier.area.violation_price and self._market.offered_kw(tier.others) < tier.area.net_required_kw
            for tier in self._ledger.relied_on
            if tier.area and self._market.reliance_is_last_resort
        )

    def _is_worse_without(self, index: int) -> bool:
        try:
            without = self._reruns.without_pair(index)
        except Infeasible:
            return True
        return without is not None and faults(self._market, without) > faults(self._market, self._awards)

    def contest(self, index: int) -> Finding | None:
        """The dearest pair of another CMU that clears for one of its areas."""
        cmu, contests = self._pairs[index].cmu, []
        for area in self._areas(index):
            winners, by_cmu = self._winners.get(area.id, ([], Counter()))
            rival = next((winner for winner in winners if self._pairs[winner].cmu != cmu), None)
            if rival is not None:
                found = Finding(Cause.LOST_CONTEST, area, rival=rival, winners=len(winners) - by_cmu[cmu])
                contests.append((self._pairs[rival].adjusted_price, found))
        return max(contests, key=lambda contest: contest[0])[1] if contests else None

    @cached_property
    def _winners(self) -> dict[str, tuple[list[int], Counter[str]]]:
        """Those that clear for each area, the dearest first, and how many of them each CMU has."""
        winners = defaultdict(list)
        for index, kw in enumerate(self._awards):
            is_plain = kw == self._pairs[index].kw and self._ledger.is_in_merit(index)
            if not kw or (is_plain and self._ledger.wants_to_keep(index)):
                continue
            if self.short_area(index) or self.giving_primacy(index):
                continue
            if (held := self.held_for_area(index)) and held.area and held.cause is not Cause.COUNTS_FOR:
                winners[held.area.id].append(index)
        for each in winners.values():
            each.sort(key=lambda index: (self._pairs[index].adjusted_price, index), reverse=True)
        return {area_id: (each, Counter(self._pairs[at].cmu for at in each)) for area_id, each in winners.items()}

    def full_areas(self, index: int) -> list[Area]:
        """Those that any more of it would take over their maximum."""
        more = self._ledger.least_more(index)[index]
        capped = (area for area in self._areas(index) if area.violation_price)
        return [area for area in capped if excess_kw(area, self._ledger.area_kw[area.id] + more)]

    def over_maximum(self, index: int) -> Finding | None:
        full = self.full_areas(index) if self._capped else []
        lifts_singly = self._reruns.is_small or len(self._capped) <= _MOST_LIFTED_SINGLY
        tries = [(area, frozenset([area.id])) for area in full] if lifts_singly else []
        if len(full) > 1 or (full and not lifts_singly):
            tries.append((full[0], self._capped))
        for area, ids in tries:
            lifted = self._reruns.without_maxima(ids)
            if lifted is not None and lifted[index] > self._awards[index]:
                return Finding(Cause.OVER_MAXIMUM, area, would_clear=lifted[index], lifts_every_maximum=len(ids) > 1)
        return None

    def held_by_primacy(self, index: int) -> Finding | None:
        """It clears more with no primacy, and in a way that primacy bears on."""
        pair, market = self._pairs[index], self._market
        if pair.type != "C" or not (market.gates or any(map(self._offered_but_waiting.get, pair.areas))):
            return None
        free = self._reruns.without_primacy
        if free is None or free[index] <= self._awards[index]:
            return None
        relying = (tier for area_id in pair.areas for tier in self._relying_without_primacy.get(area_id, ()))
        tier = next((tier for tier in (*relying, *market.gates) if pair.waits(tier.years)), None)
        if tier is None:
            return None
        rival = next((at for at in self._kept_by_primacy if self._goes_first_in(at, tier)), None)
        obstacle = Obstacle(Rule.PRIMACY if tier.area else Rule.GATE, tier.area, years=tier.years)
        return Finding(Cause.HELD_BY_PRIMACY, tier.area, obstacle, rival, would_clear=free[index])

    def _goes_first_in(self, index: int, tier: Tier) -> bool:
        pair = self._pairs[index]
        return pair.goes_first(tier.years) and (tier.area is None or tier.area.id in pair.areas)

    @cached_property
    def _relying_without_primacy(self) -> dict[str, list[Tier]]:
        return _by_area(relied_on(self._market, self._reruns.without_primacy or self._awards))

    @cached_property
    def _kept_by_primacy(self) -> list[int]:
        """The pairs that clear less with no primacy, the dearest first."""
        free = self._reruns.without_primacy or self._awards
        kept = (index for index, kw in enumerate(self._awards) if kw > free[index])
        return sorted(kept, key=lambda index: -self._pairs[index].adjusted_price)


def _by_area(tiers: list[Tier] | tuple[Tier, ...]) -> dict[str, list[Tier]]:
    grouped = defaultdict(list)
    for tier in tiers:
        if tier.area:
            grouped[tier.area.id].append(tier)
    return dict(grouped)
