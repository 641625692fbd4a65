"""Clearings side by side: one book under the five rule sets, or two scenarios."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from gui_auction.clearing.control import Control
from gui_auction.clearing.outcome.result import Clearing, solve
from gui_auction.clearing.review import review
from gui_auction.clearing.rules.offer_types import OFFER_TYPES
from gui_auction.clearing.rules.rule_sets import RULE_SETS
from gui_auction.display.listing import Entry, Figure, Heading, Listing, Style
from gui_auction.scenario.figures import counted, to_mw
from gui_auction.scenario.model import Scenario, with_rules
from gui_auction.scenario.variants.describing import Described, changed_inputs

TOTALS = ("clearing_price", "cleared_mw", "violation_cost", "annual_cost", "committed_cost")
WELFARE_NOTE = "Welfare is left out: the rule sets compute it on different prices, so it cannot be compared."


@dataclass(frozen=True)
class Side:
    label: str
    scenario: Scenario
    clearing: Clearing

    def mw(self, kind: str, years: int | None = None) -> float:
        pairs, awards = self.clearing.market.pairs, self.clearing.awards
        return to_mw(
            sum(
                awards[at]
                for at in self.clearing.cleared
                if pairs[at].type == kind and years in (None, pairs[at].duration)
            )
        )

    def cost_in_year(self, year: int) -> float:
        """What this auction's awards cost in a delivery year, counted from 1."""
        pairs = self.clearing.market.pairs
        return self.clearing.annual_cost_of(at for at in self.clearing.cleared if pairs[at].duration >= year)


@dataclass(frozen=True)
class Comparison:
    sides: tuple[Side, ...]
    changed_inputs: tuple[Described, ...] | None = None
    """None where the sides are rule sets."""

    @property
    def is_proved(self) -> bool:
        return not any(side.clearing.unproved for side in self.sides)

    @cached_property
    def durations(self) -> list[tuple[str, int]]:
        """Each type and duration that clears on some side."""
        cleared = (side.clearing.market.pairs[at] for side in self.sides for at in side.clearing.cleared)
        return sorted({(pair.type, pair.duration) for pair in cleared})

    @property
    def years(self) -> range:
        return range(1, max((years for _, years in self.durations), default=1) + 1)

    @cached_property
    def differing(self) -> list[tuple[str, int]]:
        keys = sorted({key for side in self.sides for key in side.clearing.outcomes})
        return [key for key in keys if len({side.clearing.outcomes.get(key) for side in self.sides}) > 1]

    def listings(self) -> list[Listing]:
        years = [(year, *(side.cost_in_year(year) for side in self.sides)) for year in self.years]
        by_year = Listing(
            "Cost by year", (Heading("Delivery year", Style.COUNT), *self._headings(Style.MONEY, " (€)")), years
        )
        listings = [self._figures(), self._offers(), by_year]
        if self.changed_inputs is not None:
            headings = (*map(Heading, ("Table", "Row", "Column")), *self._headings(Style.TEXT))
            listings.append(
                Listing(
                    "Changed inputs", headings, self.changed_inputs, "" if self.changed_inputs else "No input differs."
                )
            )
        return listings

    def _headings(self, style: Style, unit: str = "") -> list[Heading]:
        return [Heading(side.label + unit, style) for side in self.sides]

    def _figures(self) -> Listing:
        def row(title: str, style: Style, figure: Callable[[Side], float]) -> list[Entry]:
            return [title, *(Figure(figure(side), style) for side in self.sides)]

        rows = [
            row("Annual cost (€)", Style.MONEY, lambda side: side.clearing.annual_cost),
            row("Committed cost (€)", Style.MONEY, lambda side: side.clearing.committed_cost),
            row("Clearing price (€)", Style.PRICE, lambda side: side.clearing.clearing_price),
            row("Cleared MW", Style.MW, lambda side: side.clearing.cleared_mw),
        ]
        for kind, years in self.durations:
            title = f"Type {kind}, {counted(years, 'year')} (MW)"
            rows.append([title, *(Figure(side.mw(kind, years), Style.MW) for side in self.sides)])
        rows.append(row("Violation cost (€)", Style.MONEY, lambda side: side.clearing.violation_cost))
        rows.append(["LCCAs", *(side.clearing.lcca_verdict for side in self.sides)])
        if not self.is_proved:
            rows.append(["Status", *(side.clearing.status for side in self.sides)])
        note = WELFARE_NOTE if len({side.clearing.market.rules for side in self.sides}) > 1 else ""
        return Listing("Comparison", (Heading("Figure"), *self._headings(Style.MONEY)), rows, note)

    def _offers(self) -> Listing:
        rows = []
        for key in self.differing:
            found = [side.clearing.outcomes.get(key) for side in self.sides]
            market = next(side.clearing.market for side in reversed(self.sides) if key in side.clearing.outcomes)
            kinds = " → ".join(dict.fromkeys(each[0] for each in found if each))
            cleared = (to_mw(each[1]) if each else "no offer" for each in found)
            rows.append((*key, kinds, market.pairs[market.index_of[key]].duration, *cleared))
        headings = (
            Heading("CMU"),
            Heading("Step", Style.COUNT),
            Heading("Type", Style.TYPE),
            Heading("Years", Style.COUNT),
        )
        note = "Cleared MW." if rows else "Every offer has the same outcome."
        return Listing("Offers that differ", (*headings, *self._headings(Style.MW)), rows, note)

    def to_dict(self) -> dict[str, Any]:
        differences = []
        for cmu, step in self.differing:
            found = [side.clearing.outcomes.get((cmu, step)) for side in self.sides]
            types, cleared = [each and each[0] for each in found], [each and to_mw(each[1]) for each in found]
            differences.append({"cmu": cmu, "step": step, "types": types, "cleared_mw": cleared})
        return {
            "results": [self._side_dict(side) for side in self.sides],
            "differences": differences,
            "changed_inputs": [change._asdict() for change in self.changed_inputs or ()],
        }

    def _side_dict(self, side: Side) -> dict[str, Any]:
        return {
            "label": side.label,
            "rules": side.clearing.market.rules.name,
            **{figure: getattr(side.clearing, figure) for figure in ("status", *TOTALS)},
            "cleared_mw_by_type": {kind: side.mw(kind) for kind in OFFER_TYPES},
            "cleared_mw_by_duration": [
                {"type": kind, "duration": years, "mw": side.mw(kind, years)} for kind, years in self.durations
            ],
            "cost_by_year": [side.cost_in_year(year) for year in self.years],
            "lccas": side.clearing.lcca_dicts(),
        }


def _sides(labelled: Sequence[tuple[str, Scenario]], control: Control) -> tuple[Side, ...]:
    sides = []
    for label, scenario in labelled:
        control.report(f"Solving {label}")
        checked = review(scenario)
        sides.append(
            Side(label, checked.scenario, solve(checked.valid_market(), replace(control, report=lambda stage: None)))
        )
    return tuple(sides)


def compare_rule_sets(scenario: Scenario, control: Control) -> Comparison:
    return Comparison(_sides([(rules.title, with_rules(scenario, name)) for name, rules in RULE_SETS.items()], control))


def compare_scenarios(before: tuple[str, Scenario], after: tuple[str, Scenario], control: Control) -> Comparison:
    sides = _sides([before, after], control)
    return Comparison(sides, tuple(changed_inputs(sides[0].scenario, sides[1].scenario)))
