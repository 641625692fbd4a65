"""Checks awards against every binding rule, in whole numbers and with no solver."""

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
    for index in indexes:
        pair = market.pairs[index]
        if awards[index] < pair.kw:
            yield f"{pair.label} clears {kw_text(awards[index])} of {kw_text(pair.kw)}"


def _within_offer(market: Market, awards: Awards) -> Iterator[str]:
    for pair, kw in zip(market.pairs, awards, strict=True):
        if not 0 <= kw <= pair.kw:
            yield f"{pair.label} clears {kw_text(kw)} but offers {kw_text(pair.kw)}"


def _type_d(market: Market, awards: Awards) -> Iterator[str]:
    for pair, kw in zip(market.pairs, awards, strict=True):
        if pair.type == "D" and kw:
            yield f"{pair.label} is Type D and clears {kw_text(kw)}"


def _inflexible(market: Market, awards: Awards) -> Iterator[str]:
    started = (index for index, pair in enumerate(market.pairs) if awards[index] > 0 and not pair.flexible)
    return _not_in_full(market, awards, started)


def _step_order(market: Market, awards: Awards) -> Iterator[str]:
    for pair, kw in zip(market.pairs, awards, strict=True):
        if kw > 0 and pair.previous is not None:
            for unfinished in _not_in_full(market, awards, [pair.previous]):
                yield f"{pair.label} clears, but {unfinished}"


def _short_areas(market: Market, awards: Awards) -> Iterator[str]:
    for area in market.areas:
        if area.is_short:
            for unfinished in _not_in_full(market, awards, area.members):
                yield f"{area.label} is short of offers, but {unfinished}"


def _primacy(market: Market, awards: Awards) -> Iterator[str]:
    for tier in relied_on(market, awards):
        assert tier.area
        for unfinished in _not_in_full(market, awards, tier.first):
            yield f"{tier.area.label} relies on exempt pairs, but {unfinished}"


def _gate(market: Market, awards: Awards) -> Iterator[str]:
    for gate in market.gates:
        if unfinished := next(_not_in_full(market, awards, gate.first), None):
            needed = {index for tier in relied_on(market, awards) if tier.years == gate.years for index in tier.waiting}
            for index in gate.waiting:
                if awards[index] and index not in needed:
                    yield f"{market.pairs[index].label} clears though no LCCA relies on it, and {unfinished}"


def breaches(market: Market, awards: Awards) -> list[str]:
    rules = (_within_offer, _type_d, _inflexible, _step_order, _short_areas, _primacy, _gate)
    return [breach for rule in rules for breach in rule(market, awards)]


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
        (_within_offer, "A pair clears between zero and its offered MW", share(range(len(pairs)))),
        (_type_d, "Type D clears nothing (F.8.4.3)", share(at for at, pair in pairs if pair.type == "D")),
        (
            _inflexible,
            "An inflexible pair clears whole or not at all",
            share(at for at, pair in pairs if awards[at] and not pair.flexible),
        ),
        (
            _step_order,
            "A pair clears only once its CMU's earlier steps have cleared in full",
            "Steps before a cleared step: "
            + share(pair.previous for at, pair in pairs if awards[at] and pair.previous is not None),
        ),
        (
            _short_areas,
            "Where an LCCA's offers cannot reach its NRQ, all of them clear (F.8.4.4(e))",
            "; ".join(short) or "No LCCA is short of offers",
        ),
    ]
    if market.rules.primacy_years:
        rule = "Where an LCCA relies on exempt pairs, its offers with primacy clear in full (F.8.4.4(f))"
        rules.append((_primacy, rule, "; ".join(relying) or "No LCCA relies on exempt pairs"))
    if market.rules.gated:
        rule = "Type C clears only for an LCCA that relies on it, or after all of the market's offers with primacy"
        gate = market.gates[0]
        rules.append((_gate, rule, f"Type A: {share(gate.first)}; Type C: {share(gate.waiting)}"))
    return [Check(rule, tuple(check(market, awards)), figures) for check, rule, figures in rules]
