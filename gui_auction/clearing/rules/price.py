"""The Auction Clearing Price: where the stack of all offers, taken as flexible, meets the demand curve."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import accumulate

from gui_auction.clearing.rules.demand import DemandCurve


def clearing_prices(offered: Sequence[int], kws: Sequence[int], demand: DemandCurve) -> dict[str, int]:
    """The price under each price rule, from each pair's offered price and kW.

    Take 100 kW offered at 10 and 100 kW at 50, and a curve that slopes through 100 kW at a price of 30.
    It passes between the two offers: `last-scheduled` gives 10, and `first-reaching` gives 50.

    >>> clearing_prices([10, 50], [100, 100], DemandCurve([(0, 60), (200, 0)]))
    {'last-scheduled': 10, 'first-reaching': 50}
    """
    stack = sorted(range(len(offered)), key=offered.__getitem__)
    prices = [offered[index] for index in stack]
    below = list(accumulate([kws[index] for index in stack], initial=0))
    # Supply grows with price and the wanted quantity shrinks, so each test flips once along the stack.
    unscheduled = bisect_left(prices, True, key=lambda price: below[bisect_left(prices, price)] >= demand.wanted(price))
    reaching = bisect_left(prices, True, key=lambda price: below[bisect_right(prices, price)] >= demand.wanted(price))
    return {
        "last-scheduled": prices[unscheduled - 1] if unscheduled else 0,
        "first-reaching": prices[min(reaching, len(prices) - 1)] if prices else 0,
    }
