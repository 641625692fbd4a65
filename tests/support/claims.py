"""What each cause claims, checked by enumeration or by clearing a changed scenario, and never by the reasons' code."""

from dataclasses import replace
from functools import cached_property
from itertools import product

from gui_auction.clearing.control import Control
from gui_auction.clearing.outcome.result import solve
from tests.support.books import changed, clearing_of
from tests.support.brute_force import BruteForce

KW = 0.001


def lawful_awards(brute):
    """Every set of awards that keeps the binding rules, with its objectives."""
    options = [[0] if p.type == "D" else range(p.size + 1) if p.flexible else [0, p.size] for p in brute.pairs]
    return {cleared: score for cleared in product(*options) if (score := brute.objectives(cleared))}


class Claims:
    """Each cause has a method of its name. `is_exhaustive` adds what is promised only of small books."""

    def __init__(self, scenario, clearing, is_exhaustive):
        self.scenario, self.clearing, self.is_exhaustive = scenario, clearing, is_exhaustive
        self.brute = BruteForce(scenario, scenario.settings.rules, KW)
        self.pairs, self.awards = self.brute.pairs, tuple(clearing.awards)
        self.score, self.total = self.brute.objectives(self.awards), sum(self.awards)
        self.lccas = {lcca.id: lcca for lcca in scenario.lccas}
        self.reasons = clearing.reasons()

    def hold(self, at):
        reason = self.reasons[at]
        assert reason.lcca is None or reason.lcca in self.pairs[at].areas
        assert reason.rival is None or self.clearing.market.pairs[reason.rival].label in reason.text
        getattr(self, reason.cause.replace("-", "_"))(at, self.pairs[at], self.awards[at], reason)
        if "lost a tie" in reason.text:
            self.lost_a_tie(at, self.pairs[at], self.awards[at], reason)

    @cached_property
    def lawful(self):
        return lawful_awards(self.brute)

    def equals_with_more(self, at):
        return [other for other, score in self.lawful.items() if score == self.score and other[at] > self.awards[at]]

    def ties_with_more(self, at):
        return [other for other in self.equals_with_more(at) if self.brute.mix(other) == self.brute.mix(self.awards)]

    def can_be_replaced(self, at):
        return any(score[:2] == self.score[:2] and not other[at] for other, score in self.lawful.items())

    def lifted(self, only=None, **cells):
        lccas = tuple(replace(lcca, **cells) if only in (None, lcca.id) else lcca for lcca in self.scenario.lccas)
        return clearing_of(replace(self.scenario, lccas=lccas)).awards

    @cached_property
    def without_requirements(self):
        return self.lifted(required_mw=0)

    @cached_property
    def without_primacy(self):
        market = self.clearing.market
        return solve(replace(market, rules=replace(market.rules, primacy_years=(), gated=False)), Control()).awards

    def gain(self, pair, kw):
        return self.brute.area_under(self.total + kw) - self.brute.area_under(self.total) - pair.adjusted * kw

    def is_wanted(self, pair, kw):
        """Adding or removing this much: the demand curve would rather have those kW than not."""
        start = min(self.total, self.total + kw)
        worth = self.gain(pair, kw) if kw > 0 else -self.gain(pair, kw)
        return worth >= 0 and start < self.brute.curve[-1][0]

    def less(self, at):
        """The awards with the least less of a pair, and none of its later steps."""
        pair, awards = self.pairs[at], list(self.awards)
        awards[at] -= 1 if pair.flexible else pair.size
        for later in range(at + 1, len(awards)):
            if self.pairs[later].cmu == pair.cmu:
                awards[later] = 0
        return awards

    def area_kw(self, lcca, awards, counts=lambda pair: True):
        return sum(kw for pair, kw in zip(self.pairs, awards, strict=True) if lcca in pair.areas and counts(pair))

    def relies(self, lcca, awards, years):
        waiting = self.area_kw(lcca, awards, lambda pair: pair.type == "C" and pair.duration > years)
        return waiting and self.area_kw(lcca, awards) - waiting < self.brute.units(self.lccas[lcca].required_mw)

    def is_leaned_on(self, at, lcca):
        less = self.less(at)
        is_short = self.area_kw(lcca, less) < self.brute.units(self.lccas[lcca].required_mw)
        return is_short or any(self.relies(lcca, less, years) for years in self.brute.tiers)

    def is_in_merit(self, pair):
        return pair.adjusted <= self.brute.clearing_price

    def has_no_tie(self, at):
        return not self.is_exhaustive or not self.ties_with_more(at)

    def type_d(self, at, pair, kw, reason):
        assert (pair.type, kw) == ("D", 0)

    def in_merit(self, at, pair, kw, reason):
        assert self.is_in_merit(pair) and kw == pair.size
        assert self.is_wanted(pair, -1 if pair.flexible else -kw) or self.without_requirements[at] == kw

    def marginal(self, at, pair, kw, reason):
        assert 0 < kw < pair.size
        assert self.is_wanted(pair, -1) and not self.is_wanted(pair, 1)
        if any(self.lccas[lcca].violation_price and self.is_leaned_on(at, lcca) for lcca in pair.areas):
            is_free = self.brute.objectives(self.less(at))
            assert self.without_requirements[at] >= kw or (is_free and is_free[:2] <= self.score[:2])

    def adds_welfare(self, at, pair, kw, reason):
        assert not self.is_in_merit(pair) and kw == pair.size
        assert self.is_wanted(pair, -kw)

    def needed_for_lcca(self, at, pair, kw, reason):
        assert self.without_requirements[at] < kw
        assert not self.can_be_replaced(at)

    def won_lcca_contest(self, at, pair, kw, reason):
        assert self.without_requirements[at] < kw
        assert self.is_leaned_on(at, reason.lcca)
        assert not self.is_exhaustive or self.can_be_replaced(at)

    def counts_for_lcca(self, at, pair, kw, reason):
        assert self.without_requirements[at] >= kw > 0
        assert self.is_leaned_on(at, reason.lcca)

    def lcca_short_of_offers(self, at, pair, kw, reason):
        offered = [0 if each.type == "D" else each.size for each in self.pairs]
        assert self.area_kw(reason.lcca, offered) < self.brute.units(self.lccas[reason.lcca].required_mw)
        assert kw == pair.size

    def cleared_by_primacy(self, at, pair, kw, reason):
        tiers = [years for years in self.brute.tiers if pair.type != "B" and pair.duration <= years]
        assert tiers and kw == pair.size
        if reason.lcca:
            assert any(self.relies(reason.lcca, self.awards, years) for years in tiers)
        else:
            assert self.brute.gated and self.brute.objectives(self.less(at)) is None

    def out_of_merit(self, at, pair, kw, reason):
        assert not self.is_in_merit(pair) and not kw
        assert self.has_no_tie(at)
        for rival, said in zip(self.pairs, self.reasons, strict=True):
            is_contest = said.cause in ("won-lcca-contest", "needed-for-lcca") and said.lcca in pair.areas
            assert rival.cmu == pair.cmu or not is_contest

    def lost_lcca_contest(self, at, pair, kw, reason):
        rival = self.pairs[reason.rival]
        assert not kw and rival.cmu != pair.cmu and reason.lcca in rival.areas
        assert self.without_requirements[reason.rival] < self.awards[reason.rival]
        assert self.has_no_tie(at)
        if "is below its own" in reason.text:
            assert rival.adjusted < pair.adjusted
            return
        swapped = self.less(reason.rival)
        swapped[at] = min(pair.size, self.awards[reason.rival]) if pair.flexible else pair.size
        swapped[reason.rival] = max(0, self.awards[reason.rival] - swapped[at]) if rival.flexible else 0
        score = self.brute.objectives(swapped)
        if "Net Social Welfare" in reason.text:
            assert score[:2] == self.score[:2] and score[2] > self.score[2]
        else:
            assert score is None or score[:2] > self.score[:2] or self.misses_a_limit_by_more(swapped)

    def misses_a_limit_by_more(self, other):
        """Limits that conflict can trade one miss for another at no cost."""

        def misses(lcca, awards):
            kw, most = self.area_kw(lcca.id, awards), lcca.maximum_mw
            over = 0 if most is None else kw - self.brute.units(most)
            reliances = [bool(self.relies(lcca.id, awards, years)) for years in self.brute.tiers]
            return max(0, self.brute.units(lcca.required_mw) - kw), max(0, over), *reliances

        return any(
            new > old
            for lcca in self.scenario.lccas
            for new, old in zip(misses(lcca, other), misses(lcca, self.awards), strict=True)
        )

    def held_back_by_primacy(self, at, pair, kw, reason):
        assert pair.type == "C" and self.without_primacy[at] > kw
        if reason.lcca:
            assert any(self.relies(reason.lcca, self.without_primacy, years) for years in self.brute.tiers)
        else:
            assert self.brute.gated

    def too_large_as_a_block(self, at, pair, kw, reason):
        assert not pair.flexible and not kw and self.gain(pair, pair.size) < 0
        row = next(
            row for row, each in enumerate(self.scenario.offers) if (each.cmu, each.step) == (pair.cmu, pair.step)
        )
        assert clearing_of(changed(self.scenario, "offers", row, flexible=True)).awards[at] > 0
        assert not self.is_exhaustive or not self.equals_with_more(at)

    def behind_earlier_step(self, at, pair, kw, reason):
        assert self.pairs[at - 1].cmu == pair.cmu and self.awards[at - 1] < self.pairs[at - 1].size

    def displaced(self, at, pair, kw, reason):
        assert self.is_in_merit(pair) and self.without_requirements[at] > kw
        assert any(now > free for now, free in zip(self.awards, self.without_requirements, strict=True))
        assert self.has_no_tie(at)

    def demand_already_met(self, at, pair, kw, reason):
        assert self.is_in_merit(pair) and not kw and not self.is_wanted(pair, 1)
        assert not self.ties_with_more(at)

    def over_a_maximum(self, at, pair, kw, reason):
        most = self.brute.units(self.lccas[reason.lcca].maximum_mw)
        assert self.area_kw(reason.lcca, self.awards) + (1 if pair.flexible else pair.size) > most
        only = reason.lcca if "without that maximum" in reason.text else None
        assert self.lifted(only, maximum_mw=None)[at] > kw

    def lost_a_tie(self, at, pair, kw, reason):
        rival = self.pairs[reason.rival]
        assert rival.adjusted == pair.adjusted
        assert any(other[reason.rival] < self.awards[reason.rival] for other in self.ties_with_more(at))
        if "which is Clean" in reason.text:
            assert rival.unit.clean and not pair.unit.clean
        elif "shorter duration" in reason.text:
            assert rival.unit.clean == pair.unit.clean and rival.duration < pair.duration
        else:
            assert (rival.unit.clean, rival.duration) == (pair.unit.clean, pair.duration)
            alone = [[int(index == each) for index in range(len(self.pairs))] for each in (reason.rival, at)]
            assert self.brute.tie_winner(alone) == alone[0]

    def left_out_of_tied_mix(self, at, pair, kw, reason):
        assert not kw and self.brute.mix(self.awards)[pair.adjusted]
        assert not self.is_exhaustive

    def equal_welfare(self, at, pair, kw, reason):
        assert self.equals_with_more(at)

    def best_mix(self, at, pair, kw, reason):
        assert self.score == min(self.lawful.values())
