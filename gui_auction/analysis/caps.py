"""The most that a CMU may ask."""

from bisect import bisect_right
from functools import lru_cache

from gui_auction.scenario.figures import euro_cents, to_cents, to_euro
from gui_auction.scenario.size_limits import MAX_PRICE
from gui_auction.scenario.valid import ValidCmu, ValidSettings


def is_capped(cmu: ValidCmu, settings: ValidSettings) -> bool:
    return cmu.price_cap is not None or settings.auction_price_cap is not None


def highest_price(cmu: ValidCmu, settings: ValidSettings) -> int:
    """In hundredths of its currency. With no cap, it is the highest price that a scenario accepts."""
    euro_cap = MAX_PRICE if settings.auction_price_cap is None else settings.auction_price_cap
    highest = _converted(euro_cap, rate_of(cmu, settings))
    return highest if cmu.price_cap is None else min(highest, to_cents(cmu.price_cap))


def rate_of(cmu: ValidCmu, settings: ValidSettings) -> float | None:
    return settings.gbp_per_eur if cmu.currency == "GBP" else None


@lru_cache(maxsize=16)
def _converted(euro_cap: float, rate: float | None) -> int:
    """The highest price that is within the cap once it is converted and rounded."""
    prices = range(to_cents(MAX_PRICE) + 1)
    return bisect_right(prices, to_cents(euro_cap), key=lambda each: euro_cents(to_euro(each), rate)) - 1
