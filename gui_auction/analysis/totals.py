"""The few figures that are kept of a clearing, where there are too many clearings to keep."""

from typing import Any, NamedTuple

from gui_auction.clearing.outcome.result import Clearing
from gui_auction.display.listing import Heading, Style
from gui_auction.scenario.figures import to_mw

FIGURES = {
    "clearing_price": Heading("Clearing price (€)", Style.PRICE),
    "cleared_mw": Heading("Cleared MW", Style.MW),
    "annual_cost": Heading("Annual cost (€)", Style.MONEY),
    "committed_cost": Heading("Committed cost (€)", Style.MONEY),
    "violation_cost": Heading("Violation cost (€)", Style.MONEY),
    "shortfall_mw": Heading("Shortfall MW", Style.MW),
}


class Totals(NamedTuple):
    status: str
    clearing_price: float
    cleared_mw: float
    annual_cost: float
    committed_cost: float
    violation_cost: float
    shortfall_mw: float

    @classmethod
    def of(cls, clearing: Clearing) -> "Totals":
        return cls(
            clearing.status,
            clearing.clearing_price,
            clearing.cleared_mw,
            clearing.annual_cost,
            clearing.committed_cost,
            clearing.violation_cost,
            to_mw(_total_shortfall_kw(clearing)),
        )

    @property
    def is_proved(self) -> bool:
        return self.status == "optimal"

    def figure(self, name: str) -> float:
        return float(getattr(self, name))

    def change(self, name: str, before: "Totals") -> float:
        return round(self.figure(name) - before.figure(name), 3)

    def to_dict(self) -> dict[str, Any]:
        return self._asdict()


def _total_shortfall_kw(clearing: Clearing) -> int:
    """The least that would have to be added to meet every NRQ. MW added to an inner area count for the outer too."""
    inside: dict[tuple[str, ...], int] = {}
    for outcome in reversed(clearing.areas):
        lineage = outcome.area.lineage
        needed = max(outcome.shortfall_kw, inside.get(lineage, 0))
        inside[lineage[1:]] = inside.get(lineage[1:], 0) + needed
    return inside.get((), 0)
