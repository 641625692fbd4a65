"""Proofs by solving again: forcing a pair in or out, exempting a CMU, lifting an LCCA's limits."""

from dataclasses import dataclass, replace
from typing import Any

from gui_auction.analysis.resolving import Difference, proved_clearing
from gui_auction.clearing.control import Control, Infeasible
from gui_auction.clearing.outcome.reasons import price_working
from gui_auction.clearing.outcome.result import Clearing
from gui_auction.clearing.rules.market import Market, build_market
from gui_auction.clearing.rules.objectives import score
from gui_auction.display.listing import Heading, Listing
from gui_auction.scenario.figures import change_text, kw_text, money_text
from gui_auction.scenario.model import CMUS, Scenario
from gui_auction.scenario.references import row_of_id


@dataclass(frozen=True)
class WhatIf:
    title: str
    text: str
    difference: Difference | None = None
    forbidden_by: str | None = None
    """The paragraph of the Code that rules it out."""

    def to_dict(self) -> dict[str, Any]:
        figures = self.difference.to_dict() if self.difference else {}
        return {"text": self.text, "forbidden_by": self.forbidden_by, **figures}


def force(clearing: Clearing, index: int, into: bool, control: Control) -> WhatIf:
    """The best clearing in which the pair clears in full, or not at all."""
    market, pair = clearing.market, clearing.market.pairs[index]
    title = "Forced in" if into else "Forced out"
    try:
        forced = proved_clearing(replace(market, pinned=((index, pair.kw if into else 0),)), control)
    except Infeasible:
        rule, why = _binding_rule(market, index)
        return WhatIf(title, f"The rules forbid it: {why} ({rule}).", forbidden_by=rule)
    difference = Difference(clearing, forced)
    moves = difference.moves_text(but=index)
    before, after = score(market, clearing.awards), score(market, forced.awards)
    areas = list(zip(clearing.areas, forced.areas, strict=True))
    if after.violation_cost > before.violation_cost:
        worse = [new for old, new in areas if new.shortfall_kw + new.excess_kw > old.shortfall_kw + old.excess_kw]
        named = "; ".join(f"{each.area.label} would be {each.verdict}" for each in worse)
        cost = money_text(difference.change("violation_cost"))
        text = f"The rules forbid it: at best {named}, which adds an avoidable violation cost of {cost} (F.8.4.4(e))."
        return WhatIf(title, f"{text} {moves}", difference, "F.8.4.4(e)")
    if after.reliances > before.reliances:
        new = [tier for tier in forced.ledger.relied_on if tier not in clearing.ledger.relied_on]
        named = " and ".join(dict.fromkeys(tier.area.label for tier in new if tier.area))
        text = f"The rules forbid it: {named} would rely on exempt pairs where offers with primacy can do (F.8.4.4(f))."
        return WhatIf(title, f"{text} {moves}", difference, "F.8.4.4(f)")
    welfare = f"Net Social Welfare {change_text(difference.change('net_social_welfare'))}"
    tie = ", so the rules for ties decide (F.8.4.6)" if after.welfare == before.welfare else " (F.8.4.2)"
    return WhatIf(title, f"{welfare}{tie}. {moves}", difference)


def _binding_rule(market: Market, index: int) -> tuple[str, str]:
    pair = market.pairs[index]
    if pair.type == "D":
        return "F.8.4.3", "a Type D pair clears nothing"
    if short := next((area for area in market.areas if area.is_short and area.id in pair.areas), None):
        return "F.8.4.4(e)", f"{short.label} is short of offers, so all of them must clear"
    return (
        "F.8.4.4(f)",
        "exempt pairs must clear in an area that is short of offers, and primacy then needs this CMU's offer",
    )


def exempt(scenario: Scenario, clearing: Clearing, index: int, control: Control) -> WhatIf:
    """For a Type D pair: the clearing with its CMU exempt under F.4.1.9."""
    row = row_of_id(scenario, CMUS, clearing.market.pairs[index].cmu)
    after = proved_clearing(build_market(CMUS.with_cells(scenario, row, exempt=True)), control)
    pair, kw, difference = after.market.pairs[index], after.awards[index], Difference(clearing, after)
    outcome = f"would clear {kw_text(kw)}" if kw else "would still not clear"
    text = f"It would be Type C at {price_working(pair)}, and {outcome}. {difference.moves_text(but=index)}"
    if difference.moves:
        text += f" {difference.costs_text()}"
    return WhatIf("If its CMU were exempt", text, difference)


@dataclass(frozen=True)
class AreaEffect:
    area_id: str
    verdict: str
    lifted: dict[str, WhatIf]
    """What lifting each limit would do: `required` and, where there is one, `maximum`."""
    binding: tuple[str, ...]

    @property
    def proofs(self) -> list[tuple[str, str]]:
        return [(each.title, each.text) for each in self.lifted.values()]

    def listing(self) -> Listing:
        return Listing("Why", (Heading("About"), Heading(self.area_id)), [("Outcome", self.verdict), *self.proofs])

    def to_dict(self) -> dict[str, Any]:
        required = self.lifted["required"].difference
        assert required
        return {
            "lcca": self.area_id,
            "outcome": self.verdict,
            "binds": bool(self.binding),
            "binding": list(self.binding),
            "annual_cost": -required.change("annual_cost") + 0.0,
            "committed_cost": -required.change("committed_cost") + 0.0,
            **{f"without_{limit}": what_if.to_dict() for limit, what_if in self.lifted.items()},
        }


def area_effect(clearing: Clearing, area_id: str, control: Control) -> AreaEffect:
    """A limit binds if the awards change when it alone is lifted."""
    market = clearing.market
    outcome = next(each for each in clearing.areas if each.area.id == area_id)
    limits = {"required": (outcome.area.net_required_kw, market.without_requirements(area_id))}
    if outcome.area.net_maximum_kw is not None:
        limits["maximum"] = (outcome.area.net_maximum_kw, market.without_maximum(area_id))
    lifted, binding = {}, []
    for limit, (kw, without) in limits.items():
        difference = Difference(clearing, clearing if without is market else proved_clearing(without, control))
        is_missed = outcome.shortfall_kw if limit == "required" else outcome.excess_kw
        if difference.moves:
            annual, committed = (-difference.change(figure) for figure in ("annual_cost", "committed_cost"))
            costs = f"It {_costs(annual)} in the first year, and {_costs(committed)} over all years"
            text = f"It binds. {costs}. If it were lifted, these would change. {difference.moves_text()}"
        elif is_missed:
            text = "It is not met, and lifting it changes no award, so it costs consumers nothing."
        else:
            text = "It does not bind: lifting it alone changes no award, so it costs consumers nothing."
        if difference.moves or is_missed:
            binding.append(limit)
        lifted[limit] = WhatIf(f"The {limit} {kw_text(kw)}", text, difference)
    return AreaEffect(area_id, outcome.verdict, lifted, tuple(binding))


def _costs(amount: float) -> str:
    return f"{'costs' if amount >= 0 else 'saves'} consumers {money_text(abs(amount))}"
