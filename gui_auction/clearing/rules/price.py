"""The Auction Clearing Price: where the stack of all offers, taken as flexible, meets the demand curve."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable
from itertools import accumulate

from gui_auction.clearing.rules.demand import DemandCurve


def clearing_prices(offers: Iterable[tuple[int, int]], demand: DemandCurve) -> dict[str, int]:
    """The price under each price rule, from (offered price, kW) pairs.

    Take 100 kW offered at 10 and 100 kW at 50, and a curve that slopes through 100 kW at a price of 30.
    It passes between the two offers: `last-scheduled` gives 10, and `first-reaching` gives 50.

    >>> clearing_prices([(10, 100), (50, 100)], DemandCurve([(0, 60), (200, 0)]))
    {'last-scheduled': 10, 'first-reaching': 50}
    """
    kw_at: Counter[int] = Counter()
    for price, kw in offers:
        kw_at[price] += kw
    prices = sorted(kw_at)
    below = list(accumulate((kw_at[price] for price in prices), initial=0))
    # Supply grows with price and the wanted quantity shrinks, so each test flips once along the stack.
    steps = range(len(prices))
    unscheduled = bisect_left(steps, True, key=lambda step: below[step] >= demand.wanted(prices[step]))
    reaching = bisect_left(steps, True, key=lambda step: below[step + 1] >= demand.wanted(prices[step]))
    return {
        "last-scheduled": prices[unscheduled - 1] if unscheduled else 0,
        "first-reaching": prices[min(reaching, len(prices) - 1)] if prices else 0,
    }
