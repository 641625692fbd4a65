"""Awards that come straight from the merit order, with no solver."""

from gui_auction.clearing.optimiser.bounds import Bounds
from gui_auction.clearing.rules.market import Market
from gui_auction.scenario.figures import round_half_up


def unconstrained_awards(market: Market, bounds: Bounds) -> list[int]:
    """The best awards within the bounds if all pairs were flexible and there were no LCCAs: a ceiling on welfare."""
    awards = bounds.lower.copy()
    total = sum(awards)
    for index in sorted(bounds.free, key=lambda index: market.pairs[index].adjusted_price):
        room = round_half_up(market.demand.wanted(market.pairs[index].adjusted_price)) - total
        if room <= 0:
            break
        extra = min(room, bounds.upper[index] - awards[index])
        awards[index] += extra
        total += extra
    return awards


def safe_awards(market: Market) -> list[int]:
    """Awards that keep every binding rule, for when time runs out before the solver has any.

    Whole pairs clear in an order that respects steps and primacy, until the demand curve and every LCCA have enough.
    """

    def rank(index: int) -> tuple[int, int]:
        pair = market.pairs[index]
        return pair.duration if pair.type == "C" else 0, pair.adjusted_price

    awards = [0] * len(market.pairs)
    lacking = {area.id: min(area.net_required_kw, area.available_kw) for area in market.areas}
    total = 0
    for index in sorted(market.eligible, key=rank):
        pair = market.pairs[index]
        if total >= market.demand.wanted(pair.adjusted_price) and all(kw <= 0 for kw in lacking.values()):
            break
        awards[index] = pair.kw
        total += pair.kw
        for area_id in pair.areas:
            lacking[area_id] -= pair.kw
    return awards
