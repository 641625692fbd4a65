"""Checks awards against the order of a tie (F.8.4.6), in whole numbers and with no solver.

The last criterion is a random draw, so an audit can hold awards only to the first two: Clean, then shorter duration.
Pairs that are equal on price and on both of those have one *standing*. Awards break the order if some other awards

- keep the rules, with the same MW at every price and no more violation or reliance, so that they are as good;
- are the same at every lower price, whose ties are settled first; and
- give more to a pair, and no less to any pair of its standing or better.

Those other awards come first under every draw, so no draw gives the audited ones. Where the rules or a better total
shut a Clean pair out, there are none. Nor are there where a draw let in one Clean block at the cost of two others.
"""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from gui_auction.clearing.rules.audit import breaches
from gui_auction.clearing.rules.market import Awards, Market
from gui_auction.clearing.rules.objectives import score
from gui_auction.clearing.rules.pairs import Pair
from gui_auction.scenario.figures import cents_text, kw_text

Standing = tuple[bool, int]
"""Lower goes first."""

_MOST_NAMED = 3


class PassedOver(NamedTuple):
    pairs: tuple[int, ...]
    favoured: tuple[int, ...]
    """Those behind them in the order that cleared in their place."""
    text: str


def standing(pair: Pair) -> Standing:
    return not pair.clean, pair.duration


def split_ties(market: Market, awards: Awards) -> dict[int, list[int]]:
    """The pairs at each adjusted price that several share and that clears only in part, lowest price first."""
    by_price = defaultdict(list)
    for index in market.eligible:
        by_price[market.pairs[index].adjusted_price].append(index)
    return {
        price: tied
        for price, tied in sorted(by_price.items())
        if len(tied) > 1 and 0 < sum(awards[index] for index in tied) < market.offered_kw(tied)
    }


def doubtful_standings(market: Market, awards: Awards, tied: Sequence[int]) -> list[Standing]:
    """Those at which a pair has not cleared in full while one behind it has cleared."""
    pairs = market.pairs
    last = max(standing(pairs[index]) for index in tied if awards[index] > 0)
    unfilled = {standing(pairs[index]) for index in tied if awards[index] < pairs[index].kw}
    return sorted(each for each in unfilled if each < last)


def keeps_each_price(market: Market, change: Mapping[int, int]) -> bool:
    """The kW that it adds and takes away cancel out at every adjusted price."""
    moved: Counter[int] = Counter()
    for index, kw in change.items():
        moved[market.pairs[index].adjusted_price] += kw
    return not any(moved.values())


def passed_over(market: Market, awards: Awards, other: Awards) -> PassedOver | None:
    """The breach of F.8.4.6 that `other` awards prove, if they prove one.

    P and Q are tied blocks of 100 MW, and Q is for the shorter duration.

    >>> market = example(("P", 50, 100, 5), ("Q", 50, 100, 1), blocks="PQ")
    >>> print(passed_over(market, [100_000, 0], [0, 100_000]).text)
    at €50, Q step 2 has a shorter duration and could clear 100 MW more, in place of P step 1
    >>> print(passed_over(market, [0, 100_000], [100_000, 0]))
    None
    """
    pairs = market.pairs
    change = {index: new - old for index, (old, new) in enumerate(zip(awards, other, strict=True)) if new != old}
    if not change or not keeps_each_price(market, change):
        return None
    price = min(pairs[index].adjusted_price for index in change)
    moved = [index for index in change if pairs[index].adjusted_price == price]
    favoured = [index for index in moved if change[index] < 0]
    first_to_lose = min(standing(pairs[index]) for index in favoured)
    ahead = [index for index in moved if standing(pairs[index]) < first_to_lose]
    if not ahead or score(market, other).rank > score(market, awards).rank:
        return None
    if not set(breaches(market, other)) <= set(breaches(market, awards)):
        return None
    best = min(standing(pairs[index]) for index in ahead)
    ahead = [index for index in ahead if standing(pairs[index]) == best]
    verb, merit = ("is", "has") if len(ahead) == 1 else ("are", "have")
    is_clean = pairs[ahead[0]].clean and not all(pairs[index].clean for index in favoured)
    claim = f"{verb} Clean" if is_clean else f"{merit} a shorter duration"
    text = (
        f"at {cents_text(price)}, {pair_labels(market, ahead)} {claim} and could clear "
        f"{kw_text(sum(change[index] for index in ahead))} more, in place of {pair_labels(market, favoured)}"
    )
    return PassedOver(tuple(ahead), tuple(favoured), text)


def pair_labels(market: Market, indexes: Sequence[int]) -> str:
    """The first few by name, and a count of the rest."""
    named = [market.pairs[index].label for index in sorted(indexes)[:_MOST_NAMED]]
    last = f"{len(indexes) - _MOST_NAMED:,} more" if len(indexes) > _MOST_NAMED else named.pop()
    return f"{', '.join(named)} and {last}" if named else last
