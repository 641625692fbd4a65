"""The prices at which a pair could be offered without an error."""

from bisect import bisect_right
from functools import lru_cache
from typing import Any, NamedTuple

from gui_auction.scenario.figures import euro_cents, to_cents, to_euro
from gui_auction.scenario.model import Scenario
from gui_auction.scenario.size_limits import MAX_PRICE
from gui_auction.scenario.valid import as_valid
from gui_auction.scenario.validation import is_number

NO_LIMIT = "the highest price accepted"


class End(NamedTuple):
    price: int
    """In hundredths of the CMU's currency."""
    set_by: str


def sterling_rate(scenario: Scenario, row: int) -> Any:
    """The rate that converts this offer, or None if it is in euro."""
    cmu = next(cmu for cmu in scenario.cmus if cmu.id == scenario.offers[row].cmu)
    return scenario.settings.gbp_per_eur if cmu.currency == "GBP" else None


@lru_cache(maxsize=16)
def highest_within(euro_cap: float, rate: float | None) -> int:
    """In hundredths of the offer's currency: the highest price that is within the cap once it is converted."""
    prices = range(to_cents(MAX_PRICE) + 1)
    return bisect_right(prices, to_cents(euro_cap), key=lambda each: euro_cents(to_euro(each), rate)) - 1


def price_range(scenario: Scenario, row: int) -> tuple[End, End]:
    """The offer must have a place in the market."""
    offer = as_valid(scenario).offers[row]
    cmu = next(cmu for cmu in scenario.cmus if cmu.id == offer.cmu)
    siblings: list[Any] = [each for each in scenario.offers if each.cmu == offer.cmu and each.is_sound]
    lows = [End(to_cents(each.price), "the price of its step before") for each in siblings if each.step < offer.step]
    highs = [End(to_cents(each.price), "the price of its next step") for each in siblings if each.step > offer.step]
    if is_number(cmu.price_cap):
        highs.append(End(to_cents(cmu.price_cap), "its CMU's price cap"))
    rate = sterling_rate(scenario, row)
    for cap, name in ((scenario.settings.auction_price_cap, "the Auction Price Cap"), (MAX_PRICE, NO_LIMIT)):
        if is_number(cap):
            highs.append(End(highest_within(cap, rate), name))
    return max(lows, default=End(0, "")), min(highs, key=lambda end: end.price)
