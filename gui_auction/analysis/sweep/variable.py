"""The input that a sweep varies, and the values that it can take."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from gui_auction.display.listing import Style
from gui_auction.scenario.columns import DECIMALS, Kind
from gui_auction.scenario.figures import (
    KW_PER_MW,
    counted,
    number_text,
    plain_number,
    price_text,
    quoted,
    to_euro,
)
from gui_auction.scenario.model import DEMAND, LCCAS, OFFERS, DemandPoint, Scenario
from gui_auction.scenario.price_range import price_range, sterling_rate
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

    @property
    def style(self) -> Style:
        return INPUTS[self.input][2]

    @property
    def is_mw(self) -> bool:
        return INPUTS[self.input][1] is Kind.MW

    def pair(self, scenario: Scenario) -> tuple[str, int] | None:
        if self.input in ("required", "demand-shift"):
            return None
        offer = as_valid(scenario).offers[self.row]
        return offer.cmu, offer.step

    def current(self, scenario: Scenario) -> float:
        valid = as_valid(scenario)
        if self.input == "demand-shift":
            return 0
        if self.input == "required":
            return valid.lccas[self.row].required_mw
        return plain_number(getattr(valid.offers[self.row], self.input))

    def value_text(self, scenario: Scenario, value: float) -> str:
        if self.input == "price":
            return ("£" if sterling_rate(scenario, self.row) else "€") + price_text(value)
        return f"{number_text(value)} MW" if self.is_mw else counted(int(value), "year")

    def between(self, low: float, high: float) -> float | None:
        """The whole euro, kW or year about halfway, or None if there is none between them."""
        parts = KW_PER_MW if self.is_mw else 1
        first, last = math.floor(round(low * parts, 3)) + 1, math.ceil(round(high * parts, 3)) - 1
        return plain_number((first + last) // 2 / parts) if first <= last else None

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
    points = [(plain_number(round(each.mw + mw, 3)), each.price) for each in as_valid(scenario).demand]
    cut, kept = [point for point in points if point[0] < 0], [point for point in points if point[0] >= 0]
    start = points[0][1] if kept else 0
    if cut and kept:
        (left_mw, left_price), (right_mw, right_price) = cut[-1], kept[0]
        share = -left_mw / (right_mw - left_mw)
        start = plain_number(round(left_price + share * (right_price - left_price), 2))
    if not kept or kept[0][0] > 0:
        is_on_the_level = len(kept) > 1 and start == kept[0][1] == kept[1][1]
        kept = [(0, start), *(kept[1:] if is_on_the_level else kept)]
    return DEMAND.with_rows(scenario, [DemandPoint(*point) for point in kept])
