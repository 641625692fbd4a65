"""Every error and warning in a scenario, found in one pass."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import Any, Literal, TypeGuard

from gui_auction.scenario.columns import Cell
from gui_auction.scenario.figures import cents_text, euro_cents, kw_text, price_text, quoted, to_cents, to_kw
from gui_auction.scenario.model import (
    CMUS,
    DEMAND,
    LCCAS,
    OFFERS,
    SETTINGS,
    TABLE_BY_KEY,
    TABLES,
    Cmu,
    Offer,
    Scenario,
    Settings,
    Table,
    lcca_lineage,
)
from gui_auction.scenario.problems import Problem
from gui_auction.scenario.size_limits import MAX_PRICE, MAX_ROWS
from gui_auction.scenario.tidy import tidy

USUAL_MOST_PAIRS = 5
_NUMBER_TYPES = (int, float)
_Steps = list[tuple[int, Offer]]
"""One CMU's offers with their row indexes, in step order."""


def validate(scenario: Scenario) -> tuple[Scenario, list[Problem]]:
    """The tidied scenario, and its problems."""
    if too_long := [problem for table in TABLES for problem in check_size(table, len(table.rows(scenario)))]:
        return scenario, too_long
    scenario, problems = tidy(scenario)
    for check in (_check_ids, _check_references, _check_lccas, _check_demand, _check_rate, _check_offers):
        problems.extend(check(scenario))
    return scenario, problems


def check_size(table: Table, rows: int) -> list[Problem]:
    limit = MAX_ROWS[table.key]
    if rows <= limit:
        return []
    return [Problem("error", f"there are more than {limit:,} {table.noun}s, the limit", table.key)]


def is_number(value: Cell) -> TypeGuard[float]:
    return isinstance(value, _NUMBER_TYPES)


def _at(table: Table, row: int, column: str, message: str, severity: Literal["error", "warning"] = "error") -> Problem:
    return Problem(severity, message, table.key, row, column)


def _check_ids(scenario: Scenario) -> Iterator[Problem]:
    for table in (CMUS, LCCAS):
        seen = set()
        for index, row in enumerate(table.rows(scenario)):
            if row.id is not None and row.id in seen:
                yield _at(table, index, "id", f"{quoted(row.id)} is already the id of another {table.noun}")
            seen.add(row.id)


def _check_references(scenario: Scenario) -> Iterator[Problem]:
    for table in TABLES:
        for column in table.columns:
            if column.refers_to:
                target = TABLE_BY_KEY[column.refers_to]
                known = {row.id for row in target.rows(scenario)} | {None}
                for index, row in enumerate(table.rows(scenario)):
                    if (name := getattr(row, column.key)) not in known:
                        message = f"unknown {target.noun} {quoted(name)}: it is not in the {target.title} table"
                        yield _at(table, index, column.key, message)


def _check_lccas(scenario: Scenario) -> Iterator[Problem]:
    lineage = lcca_lineage(scenario.lccas)
    for index, lcca in enumerate(scenario.lccas):
        if lcca.id in lineage.get(lcca.parent, ()):
            loop = " → ".join(map(str, (*lineage[lcca.id], lcca.id)))
            yield _at(LCCAS, index, "parent", f"the LCCAs form a loop: {loop}")
        if is_number(lcca.maximum_mw) and is_number(lcca.required_mw) and lcca.maximum_mw < lcca.required_mw:
            message = f"the maximum is below the required {kw_text(to_kw(lcca.required_mw))}, so one must be broken"
            yield _at(LCCAS, index, "maximum_mw", message, "warning")
        if lcca.violation_price == 0:
            yield _at(LCCAS, index, "violation_price", "at zero, the area's limits cost nothing to break", "warning")


def _check_demand(scenario: Scenario) -> Iterator[Problem]:
    if not scenario.demand:
        yield Problem("error", "the demand curve has no points; it needs one at 0 MW", DEMAND.key)
    elif is_number(first := scenario.demand[0].mw) and first > 0:
        yield _at(DEMAND, 0, "mw", "the demand curve must start at 0 MW")
    rows = list(enumerate(scenario.demand))
    for (_, before), (index, point) in _neighbours(rows, "mw"):
        if point.mw < before.mw:
            yield _at(DEMAND, index, "mw", f"it is less than the {kw_text(to_kw(before.mw))} of the point before")
    for (_, before), (index, point) in _neighbours(rows, "price"):
        if point.price > before.price:
            message = f"the demand curve may not rise, and the point before is at {price_text(before.price)}"
            yield _at(DEMAND, index, "price", message)


def _neighbours(rows: list[tuple[int, Any]], key: str) -> Iterator[tuple[tuple[int, Any], tuple[int, Any]]]:
    """Successive rows among those that hold a number in the column."""
    return pairwise(entry for entry in rows if is_number(getattr(entry[1], key)))


def _check_rate(scenario: Scenario) -> Iterator[Problem]:
    sterling = next((cmu for cmu in scenario.cmus if cmu.currency == "GBP"), None)
    if sterling and scenario.settings.gbp_per_eur is None:
        yield _at(SETTINGS, 0, "gbp_per_eur", f"a rate is needed, because CMU {quoted(sterling.id)} is in sterling")


def _check_offers(scenario: Scenario) -> Iterator[Problem]:
    by_cmu: dict[Cell, _Steps] = defaultdict(list)
    for index, offer in enumerate(scenario.offers):
        by_cmu[offer.cmu].append((index, offer))
    by_cmu.pop(None, None)
    for steps in by_cmu.values():
        if len(steps) > 1:
            steps.sort(key=lambda entry: entry[1].step if is_number(entry[1].step) else float("inf"))
            yield from _check_step_order(steps)
    cmus = {cmu.id: (index, cmu) for index, cmu in reversed(list(enumerate(scenario.cmus))) if cmu.id is not None}
    for cmu_id, steps in by_cmu.items():
        yield from _check_within_limits(steps, cmus[cmu_id][1] if cmu_id in cmus else None, scenario.settings)
    for index, cmu in cmus.values():
        if cmu.id not in by_cmu:
            yield _at(CMUS, index, "id", f"{quoted(cmu.id)} has no offer", "warning")
        elif cmu.exempt is True and all(offer.duration == 1 for _, offer in by_cmu[cmu.id]):
            message = f"the exemption has no effect: {quoted(cmu.id)} has no multi-year pair"
            yield _at(CMUS, index, "exempt", message, "warning")


def _check_step_order(steps: _Steps) -> Iterator[Problem]:
    if len(steps) > USUAL_MOST_PAIRS:
        index, offer = steps[USUAL_MOST_PAIRS]
        yield _at(OFFERS, index, "step", f"{quoted(offer.cmu)} has {len(steps)} pairs, more than five", "warning")
    ordered: _Steps = []
    for index, offer in steps:
        if ordered and offer.step == ordered[-1][1].step:
            yield _at(OFFERS, index, "step", f"duplicate step: {quoted(offer.cmu)} already has a step {offer.step}")
        elif is_number(offer.step):
            ordered.append((index, offer))
    for (_, before), (index, after) in _neighbours(ordered, "price"):
        if after.price < before.price:
            message = f"the price falls from {price_text(before.price)} at step {before.step}; it may only rise or stay"
            yield _at(OFFERS, index, "price", message)
    for (_, before), (index, after) in _neighbours(ordered, "duration"):
        if after.duration < before.duration:
            message = f"the duration falls from {before.duration} at step {before.step}, which F.7.1.1(j) forbids"
            yield _at(OFFERS, index, "duration", message)


def _check_within_limits(steps: _Steps, cmu: Cmu | None, settings: Settings) -> Iterator[Problem]:
    cmu = cmu or Cmu(max_duration=None)
    offered_kw = 0
    for index, offer in steps:
        if is_number(offer.duration) and is_number(cmu.max_duration) and offer.duration > cmu.max_duration:
            message = f"{offer.duration} is over the CMU's Maximum Capacity Duration of {cmu.max_duration} (F.7.1.1(j))"
            yield _at(OFFERS, index, "duration", message)
        if is_number(offer.price) and (breach := _price_breach(offer.price, cmu, settings)):
            yield _at(OFFERS, index, "price", breach)
        if is_number(offer.mw) and is_number(cmu.qualified_mw) and offered_kw <= to_kw(cmu.qualified_mw):
            offered_kw += to_kw(offer.mw)
            if offered_kw > to_kw(cmu.qualified_mw):
                qualified = kw_text(to_kw(cmu.qualified_mw))
                yield _at(OFFERS, index, "mw", f"this takes the CMU to {kw_text(offered_kw)}; it qualified {qualified}")


def _price_breach(price: float, cmu: Cmu, settings: Settings) -> str | None:
    if is_number(cmu.price_cap) and price > cmu.price_cap:
        return f"{price_text(price)} is over the CMU's price cap of {price_text(cmu.price_cap)}"
    rate, cap = settings.gbp_per_eur, settings.auction_price_cap
    is_sterling = cmu.currency == "GBP"
    if not is_sterling and price <= (cap if is_number(cap) else MAX_PRICE):
        return None
    if is_sterling and not (is_number(rate) and rate > 0):
        return None
    cents = euro_cents(price, rate if is_sterling else None)
    if is_number(cap) and cents > to_cents(cap):
        limit = f"the Auction Price Cap of €{price_text(cap)}"
    elif price <= MAX_PRICE and cents > to_cents(MAX_PRICE):
        limit = f"the limit of €{MAX_PRICE:,}"
    else:
        return None
    return f"{f'£{price_text(price)} ({cents_text(cents)})' if is_sterling else cents_text(cents)} is over {limit}"
