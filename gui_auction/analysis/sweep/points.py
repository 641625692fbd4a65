"""What a sweep keeps of the clearing at one value."""

from dataclasses import dataclass, field
from enum import IntEnum

from gui_auction.analysis import totals
from gui_auction.analysis.sweep.variable import Variable
from gui_auction.clearing.control import Control, deadline_after
from gui_auction.clearing.outcome.result import Clearing, solve
from gui_auction.clearing.review import Review, review
from gui_auction.scenario.figures import to_mw

FIGURES = {name: heading for name, heading in totals.FIGURES.items() if name != "shortfall_mw"}


class _Share(IntEnum):
    NONE = 0
    PART = 1
    ALL = 2


@dataclass(frozen=True)
class Point:
    value: float
    status: str
    """`optimal`, `time-limit`, or `invalid` where the value breaks an input rule."""
    figures: dict[str, float] = field(default_factory=dict)
    mw_by_type: dict[str, float] = field(default_factory=dict)
    own_mw: float | None = None
    """Cleared of the swept pair, or in the swept LCCA."""
    types: str = ""
    """A letter for each of the market's pairs. A search keeps thousands of points, so they are small."""
    shares: bytes = b""
    """Whether none, part or all of each pair cleared."""
    sets_price: bool = False
    """The swept price is the clearing price."""
    error: str | None = None

    @property
    def winners(self) -> set[int]:
        return {at for at, share in enumerate(self.shares) if share}

    def has_winners_of(self, other: "Point") -> bool:
        whole = bytes([_Share.PART]), bytes([_Share.ALL])
        return self.shares.replace(*whole) == other.shares.replace(*whole)

    def is_like(self, other: "Point") -> bool:
        """Nothing that makes the figures jump differs between the two."""
        is_same_price = self.figures.get("clearing_price") == other.figures.get("clearing_price")
        is_smooth_price = is_same_price or (self.sets_price and other.sets_price)
        return is_smooth_price and (self.types, self.shares) == (other.types, other.shares)


def solve_point(base: Review, variable: Variable, time_limit: float | None, value: float, control: Control) -> Point:
    scenario = base.scenario
    checked = review(variable.applied(scenario, value), base)
    if checked.errors:
        return Point(value, "invalid", error=str(checked.errors[0]))
    market = checked.valid_market()
    clearing = solve(market, Control(deadline_after(time_limit), control.cancelled))
    own = market.index_of.get(variable.pair(scenario) or (None, None))
    return Point(
        value,
        clearing.status,
        {figure: getattr(clearing, figure) for figure in FIGURES},
        {kind: to_mw(kw) for kind, kw in clearing.kw_by_type().items()},
        _in_area(clearing, variable) if own is None else to_mw(clearing.awards[own]),
        "".join(pair.type for pair in market.pairs),
        bytes(_share(kw, pair.kw) for kw, pair in zip(clearing.awards, market.pairs, strict=True)),
        variable.input == "price" and own is not None and market.pairs[own].offered_price == market.clearing_price,
    )


def _share(cleared: int, offered: int) -> _Share:
    if not cleared:
        return _Share.NONE
    return _Share.ALL if cleared == offered else _Share.PART


def _in_area(clearing: Clearing, variable: Variable) -> float | None:
    return next((to_mw(each.cleared_kw) for each in clearing.areas if each.area.id == variable.subject), None)
