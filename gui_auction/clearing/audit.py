"""Checks awards against every binding rule, in whole numbers and with no solver."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from gui_auction.clearing.market import Awards, Market
from gui_auction.clearing.score import relied_on
from gui_auction.scenario.figures import kw_text


class ClearingError(RuntimeError):
    """The solver's answer could not be verified, so there is no result."""


@dataclass(frozen=True)
class Check:
    rule: str
    breaches: tuple[str, ...]


def _not_in_full(market: Market, awards: Awards, indexes: Iterable[int]) -> Iterator[str]:
    for index in indexes:
        pair = market.pairs[index]
        if awards[index] < pair.kw:
            yield f"{pair.label} clears {kw_text(awards[index])} of {kw_text(pair.kw)}"


def _within_offer(market: Market, awards: Awards) -> Iterator[str]:
    """A pair clears between zero and its offered MW"""
    for pair, kw in zip(market.pairs, awards, strict=True):
        if not 0 <= kw <= pair.kw:
            yield f"{pair.label} clears {kw_text(kw)} but offers {kw_text(pair.kw)}"


def _type_d(market: Market, awards: Awards) -> Iterator[str]:
    """Type D clears nothing (F.8.4.3)"""
    for pair, kw in zip(market.pairs, awards, strict=True):
        if pair.type == "D" and kw:
            yield f"{pair.label} is Type D and clears {kw_text(kw)}"


def _inflexible(market: Market, awards: Awards) -> Iterator[str]:
    """An inflexible pair clears whole or not at all"""
    started = (index for index, pair in enumerate(market.pairs) if awards[index] > 0 and not pair.flexible)
    return _not_in_full(market, awards, started)


def _step_order(market: Market, awards: Awards) -> Iterator[str]:
    """A pair clears only once its CMU's earlier steps have cleared in full"""
    for pair, kw in zip(market.pairs, awards, strict=True):
        if kw > 0 and pair.previous is not None:
            for unfinished in _not_in_full(market, awards, [pair.previous]):
                yield f"{pair.label} clears, but {unfinished}"


def _short_areas(market: Market, awards: Awards) -> Iterator[str]:
    """Where an LCCA's offers cannot reach its NRQ, all of them clear (F.8.4.4(e))"""
    for area in market.areas:
        if area.is_short:
            for unfinished in _not_in_full(market, awards, area.members):
                yield f"{area.label} is short of offers, but {unfinished}"


def _primacy(market: Market, awards: Awards) -> Iterator[str]:
    """Where an LCCA relies on exempt pairs, its offers with primacy clear in full (F.8.4.4(f))"""
    for tier in relied_on(market, awards):
        assert tier.area
        for unfinished in _not_in_full(market, awards, tier.first):
            yield f"{tier.area.label} relies on exempt pairs, but {unfinished}"


def _gate(market: Market, awards: Awards) -> Iterator[str]:
    """Type C clears only for an LCCA that relies on it, or after all of the market's offers with primacy"""
    for gate in market.gates:
        if unfinished := next(_not_in_full(market, awards, gate.first), None):
            needed = {index for tier in relied_on(market, awards) if tier.years == gate.years for index in tier.waiting}
            for index in gate.waiting:
                if awards[index] and index not in needed:
                    yield f"{market.pairs[index].label} clears though no LCCA relies on it, and {unfinished}"


def audit(market: Market, awards: Awards) -> list[Check]:
    """One check for each rule that binds under the market's rule set."""
    rules: list[Callable[[Market, Awards], Iterator[str]]]
    rules = [_within_offer, _type_d, _inflexible, _step_order, _short_areas]
    rules += [_primacy] if market.rules.primacy_years else []
    rules += [_gate] if market.rules.gated else []
    return [Check(rule.__doc__ or "", tuple(rule(market, awards))) for rule in rules]


def breaches(market: Market, awards: Awards) -> list[str]:
    return [breach for check in audit(market, awards) for breach in check.breaches]
