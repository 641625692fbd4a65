"""Varies one input over a range."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import Any

from gui_auction.analysis.parallel import Workers
from gui_auction.clearing.control import Control, deadline_after
from gui_auction.clearing.outcome.result import solve
from gui_auction.clearing.review import review
from gui_auction.clearing.rules.offer_types import OFFER_TYPES
from gui_auction.display.listing import Entry, Heading, Listing, Style
from gui_auction.scenario.columns import DECIMALS, Kind
from gui_auction.scenario.figures import plain_number, quoted, to_euro, to_mw
from gui_auction.scenario.model import DEMAND, LCCAS, OFFERS, DemandPoint, Scenario
from gui_auction.scenario.price_range import price_range
from gui_auction.scenario.problems import InputError
from gui_auction.scenario.references import offer_row, row_of_id
from gui_auction.scenario.valid import as_valid

INPUTS = {
    "price": ("Price", Kind.PRICE, Style.PRICE),
    "mw": ("MW", Kind.MW, Style.MW),
    "duration": ("Duration", Kind.YEARS, Style.COUNT),
    "required": ("Required MW", Kind.MW, Style.MW),
    "demand-shift": ("Demand shift (MW)", Kind.MW, Style.MW),
}
MOST_POINTS = 1_000


@dataclass(frozen=True)
class Variable:
    input: str
    row: int = 0
    subject: str = ""

    @classmethod
    def named(
        cls, scenario: Scenario, input: str, cmu: str | None = None, step: int | None = None, lcca: str | None = None
    ) -> "Variable":
        if input not in INPUTS:
            raise InputError(f"{quoted(input)} cannot be varied; choose from: {', '.join(INPUTS)}")
        if input == "demand-shift":
            return cls(input)
        if input == "required":
            if lcca is None:
                raise InputError("say which LCCA's required quantity is to vary")
            row = row_of_id(scenario, LCCAS, lcca)
            return cls(input, row, str(scenario.lccas[row].id))
        if cmu is None:
            raise InputError(f"say which CMU's {input} is to vary")
        row = offer_row(scenario, cmu, step)
        return cls(input, row, f"{scenario.offers[row].cmu} step {scenario.offers[row].step}")

    @property
    def title(self) -> str:
        what = INPUTS[self.input][0]
        return f"{what} of {self.subject}" if self.subject else what

    def applied(self, scenario: Scenario, value: float) -> Scenario:
        if self.input == "demand-shift":
            return _shifted(scenario, value)
        if self.input == "required":
            return LCCAS.with_cells(scenario, self.row, required_mw=value)
        return OFFERS.with_cells(scenario, self.row, **{self.input: value})

    def usual_range(self, scenario: Scenario) -> tuple[float, float]:
        """A first suggestion, for a scenario with no errors."""
        valid = as_valid(scenario)
        if self.input == "demand-shift":
            return -round(valid.demand[-1].mw / 10), round(valid.demand[-1].mw / 10)
        if self.input == "required":
            now = valid.lccas[self.row].required_mw
            return round(now * 0.5), round(now * 1.5) or 100
        offer = valid.offers[self.row]
        if self.input == "price":
            low, high = (to_euro(end.price) for end in price_range(scenario, self.row))
            return low, min(high, max(valid.demand[0].price, offer.price * 2))
        if self.input == "mw":
            return offer.mw / 10, offer.mw * 2
        return 1, next(cmu.max_duration for cmu in valid.cmus if cmu.id == offer.cmu)

    def spread(self, first: float, last: float, points: int) -> list[float]:
        if not 2 <= points <= MOST_POINTS:
            raise InputError(f"a sweep needs from 2 to {MOST_POINTS:,} points, not {points}")
        return self.rounded([first + (last - first) * at / (points - 1) for at in range(points)])

    def rounded(self, values: Sequence[float]) -> list[float]:
        if not 1 <= len(values) <= MOST_POINTS or not all(math.isfinite(value) for value in values):
            raise InputError(f"a sweep needs from 1 to {MOST_POINTS:,} finite values")
        return list(dict.fromkeys(plain_number(round(value, DECIMALS[INPUTS[self.input][1]])) for value in values))


def _shifted(scenario: Scenario, mw: float) -> Scenario:
    """The curve moved sideways. It still starts at 0 MW: level where it is drawn out, and cut where it is pushed in."""
    points: list[Any] = [
        replace(point, mw=plain_number(round(float(point.mw or 0) + mw, 3))) for point in scenario.demand
    ]
    cut, kept = [point for point in points if point.mw < 0], [point for point in points if point.mw >= 0]
    price = points[0].price if kept else 0
    if cut and kept:
        share = -cut[-1].mw / (kept[0].mw - cut[-1].mw)
        price = plain_number(round(cut[-1].price + share * (kept[0].price - cut[-1].price), 2))
    if kept and kept[0].mw == 0:
        return DEMAND.with_rows(scenario, kept)
    is_on_the_level = len(kept) > 1 and price == kept[0].price == kept[1].price
    return DEMAND.with_rows(scenario, [DemandPoint(0, price), *kept[is_on_the_level:]])


@dataclass(frozen=True)
class Point:
    value: float
    status: str
    """`optimal`, `time-limit`, or `invalid` where the value breaks an input rule."""
    figures: dict[str, float] = field(default_factory=dict)
    mw_by_type: dict[str, float] = field(default_factory=dict)
    winners: frozenset[str] = frozenset()
    error: str | None = None


_FIGURES = {
    "clearing_price": Heading("Clearing price (€)", Style.PRICE),
    "cleared_mw": Heading("Cleared MW", Style.MW),
    "annual_cost": Heading("Annual cost (€)", Style.MONEY),
    "committed_cost": Heading("Committed cost (€)", Style.MONEY),
    "violation_cost": Heading("Violation cost (€)", Style.MONEY),
}


def _solve_point(
    scenario: Scenario, variable: Variable, time_limit: float | None, value: float, control: Control
) -> Point:
    checked = review(variable.applied(scenario, value))
    if checked.errors:
        return Point(value, "invalid", error=str(checked.errors[0]))
    clearing = solve(checked.valid_market(), Control(deadline_after(time_limit), control.cancelled))
    return Point(
        value,
        clearing.status,
        {figure: getattr(clearing, figure) for figure in _FIGURES},
        {kind: to_mw(kw) for kind, kw in clearing.kw_by_type().items()},
        frozenset(clearing.market.pairs[at].label for at in clearing.cleared),
    )


@dataclass(frozen=True)
class Sweep:
    variable: Variable
    points: tuple[Point, ...]
    processes: int

    @cached_property
    def changes(self) -> list[tuple[list[str], list[str]]]:
        """At each point, the pairs that have started and stopped clearing since the valid point before."""
        changes: list[tuple[list[str], list[str]]] = []
        before: frozenset[str] | None = None
        for point in self.points:
            now = before if point.error else point.winners
            changes.append(
                (sorted(now - before), sorted(before - now)) if now is not None and before is not None else ([], [])
            )
            before = now
        return changes

    def remark(self, at: int) -> str:
        point = self.points[at]
        parts = []
        if point.error:
            parts.append(f"Not valid: {point.error}")
        if point.status == "time-limit":
            parts.append("Stopped at the time limit")
        for word, labels in zip(("In", "Out"), self.changes[at], strict=True):
            if labels:
                more = f" and {len(labels) - 8} more" if len(labels) > 8 else ""
                parts.append(f"{word}: {', '.join(labels[:8])}{more}")
        return ". ".join(parts)

    def listing(self) -> Listing:
        kinds = OFFER_TYPES[:3]
        headings = (
            Heading(self.variable.title, INPUTS[self.variable.input][2]),
            *_FIGURES.values(),
            *(Heading(f"Type {kind} MW", Style.MW) for kind in kinds),
            Heading("Winners that change"),
        )
        rows: list[Sequence[Entry]] = [
            (point.value, *map(point.figures.get, _FIGURES), *map(point.mw_by_type.get, kinds), self.remark(at))
            for at, point in enumerate(self.points)
        ]
        return Listing("Sweep", headings, rows)

    def to_dict(self) -> dict[str, Any]:
        points = [
            {
                "value": point.value,
                "status": point.status,
                "error": point.error,
                **{figure: point.figures.get(figure) for figure in _FIGURES},
                "cleared_mw_by_type": point.mw_by_type or None,
                "winners_in": gained,
                "winners_out": lost,
            }
            for point, (gained, lost) in zip(self.points, self.changes, strict=True)
        ]
        return {"input": self.variable.input, "subject": self.variable.subject or None, "points": points}


def run_sweep(
    scenario: Scenario,
    variable: Variable,
    values: Sequence[float],
    control: Control,
    time_limit: float | None,
    processes: int | None = None,
) -> Sweep:
    """The time limit is for each point. Left to itself, it uses every core once the work is worth their starting."""
    checked = review(scenario)
    checked.valid_market()
    work = partial(_solve_point, checked.scenario, variable, time_limit)
    with Workers(work, control, processes) as workers:
        points = tuple(point for _, point in workers.stream(values, "Solved"))
    return Sweep(variable, points, workers.count)
