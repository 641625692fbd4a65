"""Splits a case whose relaxation breaks a rule. All awards that keep the rules are in one of the parts."""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import compress
from math import gcd
from operator import lt

from gui_auction.clearing.optimiser.arithmetic.cases import Case, Choice, Range
from gui_auction.clearing.optimiser.arithmetic.costs import Exact
from gui_auction.clearing.optimiser.arithmetic.layout import TierPools
from gui_auction.clearing.optimiser.arithmetic.relaxation import TOTAL
from gui_auction.clearing.rules.market import Awards


def for_primacy(case: Case, kw: Sequence[Exact]) -> list[Choice] | None:
    """`kw` is what each pool clears."""
    for tier in case.layout.tiers:
        is_open = tier not in case.decided and any(map(kw.__getitem__, tier.waiting))
        if is_open and sum(map(kw.__getitem__, tier.others)) < tier.required_kw:
            return _by_reliance(case, tier)
    for gate in case.layout.gates:
        for number in () if gate in case.decided else gate.waiting:
            if kw[number] and (choices := _by_gate(case, gate, number)):
                return choices
    return None


def _by_reliance(case: Case, tier: TierPools) -> list[Choice]:
    """The LCCA relies on its waiting pairs, or the others meet its NRQ, or no waiting pair clears (F.8.4.4(f))."""
    market, required = case.layout.market, tier.required_kw
    can_be_met = market.offered_kw(tier.tier.others) >= required
    unmet = [Range(tier.others, most=required - 1)] if can_be_met else []
    choices = [
        Choice(decided=(tier, True), later=Choice(in_full=tier.tier.first, ranges=unmet)),
        Choice(at_most=[(index, 0) for index in tier.tier.waiting], ranges=unmet, decided=(tier, False)),
    ]
    if can_be_met:
        choices.append(Choice(ranges=[Range(tier.others, least=required)], decided=(tier, False)))
    return choices


def _by_gate(case: Case, gate: TierPools, number: int) -> list[Choice] | None:
    """A waiting pool clears for an LCCA that relies on it, or after the market's first pairs, or not at all."""
    around = [tier for tier in case.layout.tiers if tier.tier.years == gate.tier.years and number in tier.waiting]
    if any(map(case.decided.get, around)):
        return None
    for tier in around:
        if tier not in case.decided:
            return _by_reliance(case, tier)
    barred = [(index, 0) for index in case.layout.pools[number].members]
    return [Choice(in_full=gate.tier.first, decided=(gate, True)), Choice(at_most=barred)]


def cut_blocks(case: Case) -> list[tuple[int, Exact, Exact]]:
    """Blocks that the relaxation takes in part, with the kW in and the kW out. Those in a crowd are left to `ties`."""
    relaxation, flexible, found = case.relaxation, case.layout.market.columns.flexible, []
    for number, pool in case.layout.pools.items():
        cost, kw = relaxation.costs[number], relaxation.kw[number]
        place = bisect_right(cost.edges, kw) - 1
        if kw > cost.edges[place] and not pool.is_crowd and not flexible[pool.members[place]]:
            found.append((pool.members[place], kw - cost.edges[place], cost.edges[place + 1] - kw))
    return found


def for_block(case: Case) -> list[Choice] | None:
    if not (cut := cut_blocks(case)):
        return None
    prices = case.layout.market.adjusted_prices
    index = max(cut, key=lambda block: prices[block[0]] * min(block[1:]))[0]
    return [Choice(at_least=[(index, 1)]), Choice(at_most=[(index, 0)])]


def for_grain(case: Case) -> list[Choice] | None:
    """Blocks of whole MW make a total of whole MW, whatever their prices. No split of one block would find that out."""
    pools, relaxation = case.layout.pools, case.relaxation
    grained = frozenset(number for number, pool in pools.items() if pool.grain > 1)
    for within, number in (*case.sums.items(), (grained, TOTAL)):
        blocks = within & grained
        if blocks and (grain := gcd(*(pools[each].grain for each in blocks))) > 1:
            least, most = relaxation.preferred(number)
            whole, part = divmod(sum(relaxation.kw[each] for each in blocks), grain)
            if part and most - least < grain:
                below, above = Range(blocks, most=whole * grain), Range(blocks, least=(whole + 1) * grain)
                return [Choice(ranges=[below]), Choice(ranges=[above])]
    return None


def for_step_order(case: Case, awards: Awards) -> list[Choice] | None:
    """The step before clears in full, or this one does not clear."""
    kws, previous = case.layout.market.kws, case.layout.market.columns.previous
    for index in compress(range(len(kws) - 1), map(lt, awards, kws)):
        if awards[index + 1] and previous[index + 1] == index:
            return [Choice(at_least=[(index, kws[index])]), Choice(at_most=[(index + 1, 0)])]
    return None
