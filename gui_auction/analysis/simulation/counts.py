"""The outcomes that a regulator would ask about, and the pairs that show each."""

from typing import NamedTuple

from gui_auction.clearing.outcome.result import Clearing
from gui_auction.clearing.rules.pairs import Pair

Evidence = dict[int, int]
"""Pairs, by index, with the kW by which each shows an outcome. It is empty if the outcome did not come about."""


class Count(NamedTuple):
    id: str
    title: str
    definition: str
    """It ends by saying what makes one draw worse than another."""


CLEARING_COUNTS = (
    Count(
        "type_c_displaces_one_year",
        "Type C displaces a one-year offer on welfare",
        "A Type C pair that no LCCA relies on clears while some one-year pair does not clear in full; or one that an "
        "LCCA relies on does so ahead of a one-year pair in that LCCA. Sized by those Type C MW.",
    ),
    Count(
        "in_merit_rejected",
        "An in-merit offer is rejected",
        "A pair offered below the clearing price does not clear in full. Sized by the MW left.",
    ),
    Count(
        "longer_beats_shorter",
        "A longer contract beats a shorter one",
        "A Type C pair clears while a shorter Type C pair, in the innermost LCCA that relies on it (or anywhere, if "
        "none does), does not clear in full. Sized by the MW of the longer pairs.",
    ),
    Count(
        "short_with_type_d",
        "An LCCA is short while Type D offers stand in it",
        "An LCCA clears less than its NRQ, and holds a Type D pair. Sized by the largest such shortfall.",
    ),
)
COSTS_MORE = Count(
    "costs_more",
    "The rules cost more than those set against them",
    "The committed cost is at least €1 above that of the same draw under the other rules. Sized by the difference.",
)


def evidence(clearing: Clearing) -> tuple[Evidence, ...]:
    """For each of `CLEARING_COUNTS`."""
    return (
        _ahead_of_one_year(clearing),
        _rejected_in_merit(clearing),
        _longer_winning(clearing),
        _short_with_type_d(clearing),
    )


def _relying(clearing: Clearing) -> set[str]:
    return {outcome.area.id for outcome in clearing.areas if outcome.relies_on_exempt}


def _ahead_of_one_year(clearing: Clearing) -> Evidence:
    """The one-year pair need not have cleared otherwise: in the assessment's Figure 1 it would not."""
    pairs, awards, relying = clearing.market.pairs, clearing.awards, _relying(clearing)
    left = [pair for pair, kw in zip(pairs, awards, strict=True) if pair.type == "A" and kw < pair.kw]
    left_in = {area for pair in left for area in pair.areas}

    def is_ahead(pair: Pair) -> bool:
        if needed_by := relying.intersection(pair.areas):
            return not needed_by.isdisjoint(left_in)  # Only a rule set with no primacy allows this.
        return bool(left)

    return {at: awards[at] for at in clearing.cleared if pairs[at].type == "C" and is_ahead(pairs[at])}


def _rejected_in_merit(clearing: Clearing) -> Evidence:
    price = clearing.market.clearing_price
    pairs = enumerate(zip(clearing.market.pairs, clearing.awards, strict=True))
    return {at: pair.kw - kw for at, (pair, kw) in pairs if kw < pair.kw and pair.offered_price < price}


def _longer_winning(clearing: Clearing) -> Evidence:
    awards, relying = clearing.awards, _relying(clearing)
    exempt = {at: pair for at, pair in enumerate(clearing.market.pairs) if pair.type == "C"}
    shortest_left: dict[str | None, int] = {}
    for at, pair in exempt.items():
        if awards[at] < pair.kw:
            for place in (*pair.areas, None):
                shortest_left[place] = min(pair.duration, shortest_left.get(place, pair.duration))

    def beats_a_shorter(pair: Pair) -> bool:
        place = next((area for area in pair.areas if area in relying), None)
        return shortest_left.get(place, pair.duration) < pair.duration

    return {at: awards[at] for at, pair in exempt.items() if awards[at] and beats_a_shorter(pair)}


def _short_with_type_d(clearing: Clearing) -> Evidence:
    """The largest Type D pair of the area that is shortest, with that area's shortfall."""
    pairs, short = clearing.market.pairs, (outcome for outcome in clearing.areas if outcome.shortfall_kw)
    for outcome in sorted(short, key=lambda each: -each.shortfall_kw):
        if barred := [at for at, pair in enumerate(pairs) if pair.type == "D" and outcome.area.id in pair.areas]:
            return {max(barred, key=lambda at: pairs[at].kw): outcome.shortfall_kw}
    return {}
