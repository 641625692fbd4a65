"""Narrows validation to the CMUs that could have a problem. Naming too many only costs time."""

from collections.abc import Iterable, Sequence
from itertools import compress, count
from operator import attrgetter, is_not

from gui_auction.scenario.columns import Cell
from gui_auction.scenario.model import CMUS, OFFERS, Row, Scenario, Table
from gui_auction.scenario.problems import Problem
from gui_auction.scenario.size_limits import MAX_PRICE
from gui_auction.scenario.valid import ValidCmu, ValidOffer, as_valid

USUAL_MOST_PAIRS = 5


Doubts = dict[Table, list[int]]
"""Some rows of the tables of offers and CMUs."""


def doubts_after_edit(before: Scenario, problems: Iterable[Problem], after: Scenario) -> Doubts | None:
    """The rows that the edit changed, and those that had a problem. None where it could have touched any row."""
    if (
        after.settings is not before.settings
        or len(after.offers) != len(before.offers)
        or len(after.cmus) != len(before.cmus)
        or len(after.lccas) != len(before.lccas)
        or any(
            not isinstance(new.id, str) or new.id != old.id for old, new in zip(before.lccas, after.lccas, strict=True)
        )
    ):
        return None
    rows = {OFFERS.key: _changed(before.offers, after.offers), CMUS.key: _changed(before.cmus, after.cmus)}
    for problem in problems:
        if problem.table in rows:
            if problem.row is None:
                return None
            rows[problem.table].add(problem.row)
    return {table: sorted(rows[table.key]) for table in (OFFERS, CMUS)}


def _changed(before: Sequence[Row], after: Sequence[Row]) -> set[int]:
    return set() if before is after else set(compress(count(), map(is_not, before, after)))


def cmus_named(scenario: Scenario, rows: Doubts) -> set[Cell]:
    return {scenario.offers[at].cmu for at in rows[OFFERS]} | {scenario.cmus[at].id for at in rows[CMUS]}


def suspects(scenario: Scenario, unsound: set[Cell]) -> set[Cell]:
    """In one quick pass over a tidied scenario. `unsound` are the CMUs with a bad cell, in their row or an offer."""
    valid = as_valid(scenario)
    offers: Sequence[ValidOffer] = valid.offers
    cmus: Sequence[ValidCmu] = valid.cmus
    if unsound:
        offers = [offer for offer in offers if offer.cmu not in unsound]
        cmus = [cmu for cmu in cmus if cmu.id not in unsound]
    found = set(unsound)
    last_steps = _last_steps(offers, found)
    euro_limit, sterling_limit = _price_limits(scenario)
    areas = {lcca.id for lcca in scenario.lccas} | {None}
    offered = _offered_mw(offers) if any(cmu.qualified_mw is not None for cmu in cmus) else {}
    for cmu in cmus:
        # Prices and durations never fall here, so the last step has the greatest. A second row with an id finds none.
        last = last_steps.pop(cmu.id, None)
        if (
            last is None
            or cmu.lcca not in areas
            or last.duration > cmu.max_duration
            or (cmu.exempt and last.duration == 1)
            or last.price > (euro_limit if cmu.currency == "EUR" else sterling_limit)
            or (cmu.price_cap is not None and last.price > cmu.price_cap)
            or (cmu.qualified_mw is not None and offered[cmu.id] > cmu.qualified_mw + 0.0005)
        ):
            found.add(cmu.id)
    found.update(last_steps)
    return found


def _last_steps(offers: Sequence[ValidOffer], found: set[Cell]) -> dict[str, ValidOffer]:
    """Each CMU's last step. CMUs whose steps are out of line, or many, are added to `found`."""
    last_steps: dict[str, ValidOffer] = {}
    in_order = sorted(offers, key=attrgetter("step"))
    too_late = in_order[0].step + USUAL_MOST_PAIRS if in_order else 0
    for offer in in_order:
        last = last_steps.get(offer.cmu)
        last_steps[offer.cmu] = offer
        if last is not None and not (
            last.step < offer.step < too_late and last.price <= offer.price and last.duration <= offer.duration
        ):
            found.add(offer.cmu)
    return last_steps


def _offered_mw(offers: Sequence[ValidOffer]) -> dict[str, float]:
    totals: dict[str, float] = {}
    for offer in offers:
        totals[offer.cmu] = totals.get(offer.cmu, 0) + offer.mw
    return totals


def _price_limits(scenario: Scenario) -> tuple[float, float]:
    """The euro and sterling prices up to which no offer is over the auction's cap."""
    cap, rate = scenario.settings.auction_price_cap, scenario.settings.gbp_per_eur
    euro = min(cap, MAX_PRICE) if isinstance(cap, int | float) else MAX_PRICE
    return euro, (euro - 0.01) * rate if isinstance(rate, int | float) else -1
