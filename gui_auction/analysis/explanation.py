"""Everything that can be said, and proved, about one pair."""

from dataclasses import dataclass
from typing import Any

from gui_auction.analysis.break_even import BreakEven, break_even
from gui_auction.analysis.what_if import WhatIf, exempt, force
from gui_auction.clearing.control import Control, OutOfTime
from gui_auction.clearing.outcome.reasons import type_reason
from gui_auction.clearing.outcome.result import Clearing
from gui_auction.display.listing import Heading, Listing
from gui_auction.scenario.figures import to_euro
from gui_auction.scenario.model import Scenario


@dataclass(frozen=True)
class Explanation:
    clearing: Clearing
    pair: int
    break_even: BreakEven
    what_ifs: dict[str, WhatIf]

    @property
    def proofs(self) -> list[tuple[str, str]]:
        return [
            ("Break-even price", self.break_even.text),
            *((each.title, each.text) for each in self.what_ifs.values()),
        ]

    def listing(self) -> Listing:
        market = self.clearing.market
        pair = market.pairs[self.pair]
        rows = [("Type", type_reason(market, pair)), ("Outcome", self.clearing.reasons()[self.pair].text), *self.proofs]
        return Listing("Why", (Heading("About"), Heading(pair.label)), rows)

    def to_dict(self) -> dict[str, Any]:
        market, reason = self.clearing.market, self.clearing.reasons()[self.pair]
        pair = market.pairs[self.pair]
        return {
            **self.clearing.offer_dict(self.pair),
            "rules": market.rules.name,
            "offered_price": to_euro(pair.offered_price),
            "type_reason": type_reason(market, pair),
            "cause": reason.cause.value,
            "lcca": reason.lcca,
            "break_even_price": self.break_even.price,
            "break_even_currency": self.break_even.currency,
            "break_even_price_eur": self.break_even.euro_price,
            "break_even_reason": self.break_even.text,
            **{
                key: self.what_ifs[key].to_dict() if key in self.what_ifs else None
                for key in ("forced_in", "forced_out", "if_exempt")
            },
        }


def explain_pair(scenario: Scenario, clearing: Clearing, row: int, control: Control) -> Explanation:
    if clearing.unproved:
        raise OutOfTime
    offer = scenario.offers[row]
    index = clearing.market.index_of[offer.cmu, offer.step]
    pair, what_ifs = clearing.market.pairs[index], {}
    clearing.reasons(control)
    control.report("Forcing the pair in and out")
    if clearing.awards[index] < pair.kw:
        what_ifs["forced_in"] = force(clearing, index, True, control)
    if clearing.awards[index]:
        what_ifs["forced_out"] = force(clearing, index, False, control)
    if pair.type == "D":
        what_ifs["if_exempt"] = exempt(scenario, clearing, index, control)
    return Explanation(clearing, index, break_even(scenario, clearing, row, control), what_ifs)
