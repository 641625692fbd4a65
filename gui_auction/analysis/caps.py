"""The most that a CMU may ask."""

from gui_auction.scenario.figures import to_cents
from gui_auction.scenario.price_range import highest_within
from gui_auction.scenario.size_limits import MAX_PRICE
from gui_auction.scenario.valid import ValidCmu, ValidSettings


def is_capped(cmu: ValidCmu, settings: ValidSettings) -> bool:
    return cmu.price_cap is not None or settings.auction_price_cap is not None


def highest_price(cmu: ValidCmu, settings: ValidSettings) -> int:
    """In hundredths of its currency. With no cap, it is the highest price that a scenario accepts."""
    euro_cap = MAX_PRICE if settings.auction_price_cap is None else settings.auction_price_cap
    highest = highest_within(euro_cap, rate_of(cmu, settings))
    return highest if cmu.price_cap is None else min(highest, to_cents(cmu.price_cap))


def rate_of(cmu: ValidCmu, settings: ValidSettings) -> float | None:
    return settings.gbp_per_eur if cmu.currency == "GBP" else None
