"""A pair's type, the price at which it competes, and the price that it is paid."""

from typing import Literal

from gui_auction.clearing.rules.rule_sets import RuleSet

OfferType = Literal["A", "B", "C", "D"]
OFFER_TYPES: tuple[OfferType, ...] = ("A", "B", "C", "D")


def offer_type(duration: int, offered_price: int, clearing_price: int, exempt: bool) -> OfferType:
    """F.8.4.3 and F.8.4.3A. A price equal to the clearing price is in merit.

    >>> [offer_type(10, price, clearing_price=100, exempt=True) for price in (100, 101)]
    ['B', 'C']
    >>> [offer_type(years, 101, clearing_price=100, exempt=False) for years in (1, 10)]
    ['A', 'D']
    """
    if duration == 1:
        return "A"
    if offered_price <= clearing_price:
        return "B"
    return "C" if exempt else "D"


def adjusted_price(rules: RuleSet, kind: OfferType, offered_price: int, duration: int) -> int:
    """F.8.4.3A: Type C competes at price × duration, where the rule set says so.

    >>> from gui_auction.clearing.rules.rule_sets import RULE_SETS
    >>> [adjusted_price(RULE_SETS[name], "C", 80_000, 10) for name in ("so-2026", "pre-modification")]
    [800000, 80000]
    """
    if kind == "C" and rules.multiplies_by_duration:
        return offered_price * duration
    return offered_price


def paid_price(offered_price: int, clearing_price: int) -> int:
    """A cleared pair gets the higher of the two, and never the multiplied price.

    >>> [paid_price(offered, clearing_price=50_000) for offered in (20_000, 80_000)]
    [50000, 80000]
    """
    return offered_price if offered_price > clearing_price else clearing_price
