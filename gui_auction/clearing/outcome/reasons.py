"""What is said about a pair: its type, its price, and the reason for its outcome."""

from typing import NamedTuple

from gui_auction.clearing.outcome.causes import Cause
from gui_auction.clearing.rules.market import Market
from gui_auction.clearing.rules.pairs import Pair
from gui_auction.scenario.figures import cents_text

_HEADINGS = {
    Cause.TYPE_D: "Type D (F.8.4.3)",
    Cause.IN_MERIT: "in merit (F.8.4.2)",
    Cause.MARGINAL: "the marginal offer (F.8.4.2)",
    Cause.ADDS_WELFARE: "above the clearing price, but worth its cost (F.8.4.2)",
    Cause.NEEDED: "needed for {area} (F.8.4.4)",
    Cause.WON_CONTEST: "won the contest for {area} (F.8.4.2)",
    Cause.COUNTS_FOR: "counts towards {area} (F.8.4.4)",
    Cause.SHORT_AREA: "{area} is short of offers (F.8.4.4(e))",
    Cause.PRIMACY: "has primacy in {area} (F.8.4.4(f))",
    Cause.OUT_OF_MERIT: "out of merit (F.8.4.2)",
    Cause.LOST_CONTEST: "lost the contest for {area} (F.8.4.2)",
    Cause.HELD_BY_PRIMACY: "held back by primacy in {area} (F.8.4.4(f))",
    Cause.TOO_LARGE: "too large as a block (F.8.4.2)",
    Cause.BEHIND_STEP: "behind an earlier step",
    Cause.DISPLACED: "displaced by capacity forced in for LCCAs (F.8.4.2)",
    Cause.DEMAND_MET: "demand is already met (F.8.4.2)",
    Cause.OVER_MAXIMUM: "held to the maximum of {area} (F.8.4.4(e))",
    Cause.LOST_TIE: "lost a tie (F.8.4.6)",
    Cause.TIED_MIX: "not in the winning mix of tied offers (F.8.4.6)",
    Cause.EQUAL_WELFARE: "welfare is equal either way (F.8.4.2)",
    Cause.BEST_MIX: "its share of the best mix of offers (F.8.4.2)",
    Cause.UNPROVED: "not proved within the time limit",
}


class Reason(NamedTuple):
    cause: Cause
    text: str
    lcca: str | None = None
    """The id of the LCCA that the text is about, if any."""
    rival: int | None = None
    """The index of the pair that the text sets it against, if any."""


def cause_heading(cause: Cause, area: str | None) -> str:
    """A phrase with no figures, to head the pairs that share a cause. `area` is the label of the reason's LCCA."""
    return _HEADINGS[cause].format(area=area or "the whole market")


def type_reason(market: Market, pair: Pair) -> str:
    offered, clearing = cents_text(pair.offered_price), cents_text(market.clearing_price)
    if pair.type == "A":
        return "Type A: it is a one-year offer, so it competes at its offered price."
    if pair.type == "B":
        return (
            f"Type B: it is for {pair.duration} years, and its {offered} is not above the clearing price of {clearing}."
        )
    above = f"it is for {pair.duration} years at {offered}, above the clearing price of {clearing}"
    if pair.type == "D":
        return f"Type D: {above}, and its CMU is not exempt under F.4.1.9 (F.8.4.3)."
    if not market.rules.multiplies_by_duration:
        return f"Type C: {above}, and its CMU is exempt under F.4.1.9. Under these rules its price is not multiplied."
    return f"Type C: {above}, and its CMU is exempt under F.4.1.9, so it competes at {price_working(pair)} (F.8.4.3A)."


def price_working(pair: Pair) -> str:
    """The adjusted price, with the multiplication where there is one."""
    adjusted = cents_text(pair.adjusted_price)
    if pair.adjusted_price == pair.offered_price:
        return adjusted
    return f"{cents_text(pair.offered_price)} × {pair.duration} = {adjusted}"
