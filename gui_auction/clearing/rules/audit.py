"""Checks awards against every binding rule, in whole numbers and with no solver.

In the examples, a pair is (CMU, price, MW, years), all pairs are in LCCA X, and demand is 100 MW at €100.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from gui_auction.clearing.rules.market import Awards, Market
from gui_auction.clearing.rules.objectives import cleared_kw, relied_on
from gui_auction.scenario.figures import counted, kw_text


class ClearingError(RuntimeError):
    """The solver's answer could not be verified, so there is no result."""


@dataclass(frozen=True)
class Check:
    rule: str
    breaches: tuple[str, ...]
    figures: str
    """What was checked."""


def _not_in_full(market: Market, awards: Awards, indexes: Iterable[int]) -> Iterator[str]:
    kws = market.kws
    for index in indexes:
        if awards[index] < kws[index]:
            pair = market.pairs[index]
            yield f"{pair.label} clears {kw_text(awards[index])} of {kw_text(pair.kw)}"


def outside_offer(market: Market, awards: Awards) -> Iterator[str]:
    """A pair clears between zero and its offered MW.

    >>> market = example(("A", 50, 80, 1))
    >>> print(*outside_offer(market, [81_000]))
    A step 1 clears 81 MW but offers 80 MW
    """
    for index, (offered, kw) in enumerate(zip(market.kws, awards, strict=True)):
        if not 0 <= kw <= offered:
            yield f"{market.pairs[index].label} clears {kw_text(kw)} but offers {kw_text(offered)}"


def type_d_cleared(market: Market, awards: Awards) -> Iterator[str]:
    """Type D clears nothing (F.8.4.3).

    >>> market = example(("A", 50, 100, 1), ("D", 60, 40, 10))
    >>> print(*type_d_cleared(market, [0, 40_000]))
    D step 2 is Type D and clears 40 MW
    """
    for index in market.columns.type_d:
        if awards[index]:
            yield f"{market.pairs[index].label} is Type D and clears {kw_text(awards[index])}"


def split_blocks(market: Market, awards: Awards) -> Iterator[str]:
    """An inflexible pair clears whole or not at all.

    >>> market = example(("A", 50, 80, 1), blocks="A")
    >>> print(*split_blocks(market, [30_000]))
    A step 1 clears 30 MW of 80 MW
    """
    started = [index for index in market.columns.blocks if awards[index] > 0]
    return _not_in_full(market, awards, started)


def steps_out_of_order(market: Market, awards: Awards) -> Iterator[str]:
    """A pair clears only once its CMU's earlier steps have cleared in full.

    >>> market = example(("A", 50, 80, 1), ("A", 60, 10, 1))
    >>> print(*steps_out_of_order(market, [70_000, 10_000]))
    A step 2 clears, but A step 1 clears 70 MW of 80 MW
    """
    kws = market.kws
    for index, previous in enumerate(market.columns.previous):
        if previous is not None and awards[index] > 0 and awards[previous] < kws[previous]:
            for unfinished in _not_in_full(market, awards, [previous]):
                yield f"{market.pairs[index].label} clears, but {unfinished}"


def left_out_of_short_areas(market: Market, awards: Awards) -> Iterator[str]:
    """Where an LCCA's offers cannot reach its NRQ, all of them clear (F.8.4.4(e)(i)(B)).

    >>> market = example(("A", 500, 80, 1), nrq=90)
    >>> print(*left_out_of_short_areas(market, [0]))
    X is short of offers, but A step 1 clears 0 MW of 80 MW
    """
    for area in market.areas:
        if area.is_short:
            for unfinished in _not_in_full(market, awards, area.members):
                yield f"{area.label} is short of offers, but {unfinished}"


def primacy_ignored(market: Market, awards: Awards) -> Iterator[str]:
    """Where an LCCA relies on exempt pairs, its pairs with primacy clear in full (F.8.4.4(f)).

    >>> market = example(("A", 50, 100, 1), ("C", 60, 40, 2), nrq=120)
    >>> print(*primacy_ignored(market, [80_000, 40_000]))
    X relies on exempt pairs, but A step 1 clears 80 MW of 100 MW
    """
    for tier in relied_on(market, awards):
        assert tier.area
        for unfinished in _not_in_full(market, awards, tier.first):
            yield f"{tier.area.label} relies on exempt pairs, but {unfinished}"


def gate_passed(market: Market, awards: Awards) -> Iterator[str]:
    """Type C clears only for an LCCA that relies on it, or after all of the market's pairs with primacy.

    This is the old F.8.4.4(f).

    >>> market = example(("A", 50, 100, 1), ("C", 60, 40, 2), rules="pre-modification")
    >>> print(*gate_passed(market, [60_000, 40_000]))
    C step 2 clears though no LCCA relies on it, and A step 1 clears 60 MW of 100 MW
    """
    for gate in market.gates:
        if unfinished := next(_not_in_full(market, awards, gate.first), None):
            needed = {index for tier in relied_on(market, awards) if tier.years == gate.years for index in tier.waiting}
            for index in gate.waiting:
                if awards[index] and index not in needed:
                    yield f"{market.pairs[index].label} clears though no LCCA relies on it, and {unfinished}"


BINDING_RULES = (
    outside_offer,
    type_d_cleared,
    split_blocks,
    steps_out_of_order,
    left_out_of_short_areas,
    primacy_ignored,
    gate_passed,
)


def breaches(market: Market, awards: Awards) -> list[str]:
    return [breach for rule in BINDING_RULES for breach in rule(market, awards)]


def audit(market: Market, awards: Awards) -> list[Check]:
    """One check for each rule that binds under the market's rule set."""

    def share(indexes: Iterable[int]) -> str:
        held = list(indexes)
        cleared, offered = cleared_kw(awards, held), market.offered_kw(held)
        return f"{counted(len(held), 'pair')}, {kw_text(cleared)} cleared of {kw_text(offered)}"

    pairs = list(enumerate(market.pairs))
    short = [f"{area.label}: {share(area.members)}" for area in market.areas if area.is_short]
    relying = [f"{tier.area.label}: {share(tier.first)}" for tier in relied_on(market, awards) if tier.area]
    rules = [
        (outside_offer, "A pair clears between zero and its offered MW", share(range(len(pairs)))),
        (type_d_cleared, "Type D clears nothing (F.8.4.3)", share(at for at, pair in pairs if pair.type == "D")),
        (
            split_blocks,
            "An inflexible pair clears whole or not at all",
            share(at for at, pair in pairs if awards[at] and not pair.flexible),
        ),
        (
            steps_out_of_order,
            "A pair clears only once its CMU's earlier steps have cleared in full",
            "Steps before a cleared step: "
            + share(pair.previous for at, pair in pairs if awards[at] and pair.previous is not None),
        ),
        (
            left_out_of_short_areas,
            "Where an LCCA's offers cannot reach its NRQ, all of them clear (F.8.4.4(e))",
            "; ".join(short) or "No LCCA is short of offers",
        ),
    ]
    if market.rules.primacy_years:
        rule = "Where an LCCA relies on exempt pairs, its offers with primacy clear in full (F.8.4.4(f))"
        rules.append((primacy_ignored, rule, "; ".join(relying) or "No LCCA relies on exempt pairs"))
    if market.rules.gated:
        rule = "Type C clears only for an LCCA that relies on it, or after all of the market's offers with primacy"
        gate = market.gates[0]
        rules.append((gate_passed, rule, f"Type A: {share(gate.first)}; Type C: {share(gate.waiting)}"))
    return [Check(rule, tuple(check(market, awards)), figures) for check, rule, figures in rules]
