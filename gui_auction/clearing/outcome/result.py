"""An audited clearing, and every figure that follows from it."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from operator import mul
from typing import Any

from gui_auction.clearing.control import Control, deadline_after
from gui_auction.clearing.outcome.cause_finder import CauseFinder
from gui_auction.clearing.outcome.causes import Cause, Finding
from gui_auction.clearing.outcome.ledger import Ledger
from gui_auction.clearing.outcome.reasons import Reason
from gui_auction.clearing.outcome.wording import reason
from gui_auction.clearing.rules.audit import ClearingError, breaches
from gui_auction.clearing.rules.market import Area, Awards, Market
from gui_auction.clearing.rules.objectives import excess_kw, shortfall_kw, violation_cost, welfare
from gui_auction.clearing.rules.offer_types import OFFER_TYPES, OfferType, paid_price
from gui_auction.scenario.figures import cents_text, euros, kw_text, money_text, to_euro, to_mw

_REASONS_TIME_LIMIT = 10.0


@dataclass(frozen=True)
class AreaOutcome:
    area: Area
    kw_by_type: dict[OfferType, int]

    @property
    def relies_on_exempt(self) -> bool:
        kw = self.kw_by_type
        return kw["C"] > 0 and kw["A"] + kw["B"] < self.area.net_required_kw

    @property
    def cleared_kw(self) -> int:
        return sum(self.kw_by_type.values())

    @property
    def shortfall_kw(self) -> int:
        return shortfall_kw(self.area, self.cleared_kw)

    @property
    def excess_kw(self) -> int:
        return excess_kw(self.area, self.cleared_kw)

    @property
    def is_met(self) -> bool:
        return not (self.shortfall_kw or self.excess_kw)

    @property
    def verdict(self) -> str:
        parts = []
        if self.shortfall_kw:
            parts.append(f"short by {kw_text(self.shortfall_kw)}")
        if self.excess_kw:
            parts.append(f"over its maximum by {kw_text(self.excess_kw)}")
        if self.is_met:
            parts.append("met")
        if self.relies_on_exempt:
            parts.append("relies on exempt pairs")
        return ", ".join(parts)


@dataclass(frozen=True, eq=False)
class Clearing:
    """It cannot be made from awards that fail the audit."""

    market: Market
    awards: Awards
    unproved: str | None = None
    gap_cent_kw: Fraction = Fraction(0)

    def __post_init__(self) -> None:
        if found := breaches(self.market, self.awards):
            raise ClearingError(f"the result failed its audit: {found[0]}")

    @property
    def status(self) -> str:
        return "time-limit" if self.unproved else "optimal"

    @property
    def clearing_price(self) -> float:
        return to_euro(self.market.clearing_price)

    @property
    def cleared_mw(self) -> float:
        return to_mw(sum(self.awards))

    @cached_property
    def net_social_welfare(self) -> float:
        return euros(welfare(self.market, self.awards))

    @cached_property
    def violation_cost(self) -> float:
        return euros(violation_cost(self.market, self.awards))

    @cached_property
    def annual_cost(self) -> float:
        return euros(sum(self._payments))

    @cached_property
    def committed_cost(self) -> float:
        return euros(sum(map(mul, self._payments, self.market.columns.durations)))

    @cached_property
    def cleared(self) -> list[int]:
        return [index for index, kw in enumerate(self.awards) if kw]

    @cached_property
    def outcomes(self) -> dict[tuple[Any, Any], tuple[OfferType, int]]:
        """The type and the cleared kW of each CMU and step."""
        return {(pair.cmu, pair.step): (pair.type, kw) for pair, kw in zip(self.market.pairs, self.awards, strict=True)}

    def paid_price(self, index: int) -> int | None:
        if not self.awards[index]:
            return None
        return paid_price(self.market.pairs[index].offered_price, self.market.clearing_price)

    @cached_property
    def _payments(self) -> list[int]:
        """What each pair is paid in a year, in cent-kW."""
        price, awarded = self.market.clearing_price, zip(self.market.columns.offered_prices, self.awards, strict=True)
        return [paid_price(offered, price) * kw if kw else 0 for offered, kw in awarded]

    def annual_cost_of(self, indexes: Iterable[int]) -> float:
        return euros(sum(map(self._payments.__getitem__, indexes)))

    def committed_cost_of(self, indexes: Iterable[int]) -> float:
        payments, durations = self._payments, self.market.columns.durations
        return euros(sum([payments[index] * durations[index] for index in indexes]))

    def kw_by_type(self, indexes: Iterable[int] | None = None) -> dict[OfferType, int]:
        totals = dict.fromkeys(OFFER_TYPES, 0)
        for index in self.cleared if indexes is None else indexes:
            totals[self.market.pairs[index].type] += self.awards[index]
        return totals

    @cached_property
    def ledger(self) -> Ledger:
        return Ledger(self.market, self.awards)

    @cached_property
    def areas(self) -> tuple[AreaOutcome, ...]:
        return tuple(AreaOutcome(area, self.kw_by_type(area.members)) for area in self.market.areas)

    @property
    def lcca_verdict(self) -> str:
        unmet = [outcome for outcome in self.areas if not outcome.is_met]
        if len(unmet) == 1:
            return f"{unmet[0].area.label} {'short' if unmet[0].shortfall_kw else 'over maximum'}"
        if unmet:
            return f"{len(unmet)} not met"
        return "All met" if self.areas else "None"

    @cached_property
    def notes(self) -> tuple[str, ...]:
        notes = []
        if self.unproved:
            notes.append(time_limit_note(self.unproved, euros(self.gap_cent_kw)))
        if note := price_rule_note(self.market):
            notes.append(note)
        return tuple(notes)

    @property
    def has_reasons(self) -> bool:
        return "_reasons" in self.__dict__

    def reasons(self, control: Control | None = None) -> tuple[Reason, ...]:
        """One for each pair. Some need a second solve, so they are worked out on first use."""
        if not self.has_reasons:
            self.__dict__["_reasons"] = self._find_reasons(control or Control())
        found: tuple[Reason, ...] = self.__dict__["_reasons"]
        return found

    def _find_reasons(self, control: Control) -> tuple[Reason, ...]:
        if self.unproved:
            causes = (Cause.TYPE_D if pair.type == "D" else Cause.UNPROVED for pair in self.market.pairs)
            return tuple(reason(self.ledger, at, Finding(cause)) for at, cause in enumerate(causes))
        limited = replace(control, deadline=deadline_after(_REASONS_TIME_LIMIT))
        finder = CauseFinder(self.ledger, lambda changed: proved_awards(changed, limited))
        return tuple(reason(self.ledger, at, finder.find(at)) for at in range(len(self.awards)))

    def to_dict(self) -> dict[str, Any]:
        return {
            "status": self.status,
            **({"gap": euros(self.gap_cent_kw), "winners_may_change": True} if self.unproved else {}),
            "rules": self.market.rules.name,
            "reliance_rule": reliance_rule(self.market),
            "clearing_price": self.clearing_price,
            "cleared_mw": self.cleared_mw,
            "net_social_welfare": self.net_social_welfare,
            "violation_cost": self.violation_cost,
            "annual_cost": self.annual_cost,
            "committed_cost": self.committed_cost,
            "notes": list(self.notes),
            "offers": [self.offer_dict(index) for index in range(len(self.awards))],
            "lccas": self.lcca_dicts(),
        }

    def lcca_dicts(self) -> list[dict[str, Any]]:
        return [
            {
                "id": outcome.area.id,
                "cleared_mw": to_mw(outcome.cleared_kw),
                "shortfall_mw": to_mw(outcome.shortfall_kw),
                "excess_mw": to_mw(outcome.excess_kw),
                "relies_on_exempt": outcome.relies_on_exempt,
            }
            for outcome in self.areas
        ]

    def offer_dict(self, index: int) -> dict[str, Any]:
        pair, paid, why = self.market.pairs[index], self.paid_price(index), self.reasons()[index]
        return {
            "cmu": pair.cmu,
            "step": pair.step,
            "type": pair.type,
            "adjusted_price": to_euro(pair.adjusted_price),
            "cleared_mw": to_mw(self.awards[index]),
            "paid_price": None if paid is None else to_euro(paid),
            "reason": why.text,
        }


def reliance_rule(market: Market) -> str:
    return "last-resort" if market.reliance_is_last_resort else "either-or"


def time_limit_note(unproved: str, gap: float) -> str:
    """Among tied offers, quite different winners can be worth the same, so a small gap must not reassure."""
    size = "The gap in euro is tiny, but that does not settle who wins."
    if gap >= 1:
        size = f"The gap is at most {money_text(math.ceil(gap))}; however small, it does not settle who wins."
    return f"Stopped at the time limit, so the winners may change: {unproved}. {size}"


def price_rule_note(market: Market) -> str | None:
    if len(set(market.prices_by_rule.values())) == 1:
        return None
    prices = " and ".join(f"{rule} gives {cents_text(price)}" for rule, price in market.prices_by_rule.items())
    matters = "The demand curve passes between two offers, so the price rule matters"
    return f"{matters}: {prices}. {market.price_rule} is in use."


def solve(market: Market, control: Control) -> Clearing:
    # Imported here so that checking and converting files do not wait for the solver to load.
    from gui_auction.clearing.optimiser.optimise import optimise

    optimum = optimise(market, control)
    return Clearing(market, tuple(optimum.awards), optimum.unproved, optimum.gap)


def proved_awards(market: Market, control: Control) -> Awards | None:
    """For a solve that only adds to a result: if it is not proved, less is said, and the result stands."""
    if control.should_stop():
        return None
    try:
        clearing = solve(market, replace(control, report=lambda stage: None))
    except ClearingError:
        return None
    return None if clearing.unproved else clearing.awards
