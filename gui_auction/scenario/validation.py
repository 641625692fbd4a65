"""Every error and warning in a scenario."""

from collections import defaultdict
from collections.abc import Iterator, Sequence, Set
from itertools import compress, count, pairwise
from operator import attrgetter
from typing import Any, Literal, NamedTuple, TypeGuard

from gui_auction.scenario.columns import Cell
from gui_auction.scenario.figures import cents_text, euro_cents, kw_text, price_text, quoted, to_cents, to_kw
from gui_auction.scenario.model import (
    CMUS,
    DEMAND,
    LCCAS,
    OFFERS,
    SETTINGS,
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
from gui_auction.scenario.suspects import USUAL_MOST_PAIRS, cmus_named, doubts_after_edit, suspects
from gui_auction.scenario.tidy import tidy

_NUMBER_TYPES = (int, float)
_Rows = list[tuple[int, Any]]
"""Some rows of one table, with their indexes."""
_Steps = list[tuple[int, Offer]]
"""One CMU's offers with their row indexes, in step order."""


class Validated(NamedTuple):
    scenario: Scenario
    """Tidied."""
    problems: Sequence[Problem]


def validate(scenario: Scenario, before: Validated | None = None) -> tuple[Scenario, list[Problem]]:
    """The tidied scenario, and its problems. Given the answer before an edit, it checks only what is left in doubt."""
    if too_long := [problem for table in TABLES for problem in check_size(table, len(table.rows(scenario)))]:
        return scenario, too_long
    doubts = None
    # Past a limit, nothing else was checked.
    if before and not any(check_size(table, len(table.rows(before.scenario))) for table in TABLES):
        doubts = doubts_after_edit(*before, scenario)
    scenario, problems = tidy(scenario, doubts)
    if before and doubts:
        ids = cmus_named(before.scenario, doubts) | cmus_named(scenario, doubts)
    else:
        bad = {table: [each.row or 0 for each in problems if each.table == table.key] for table in (OFFERS, CMUS)}
        ids = suspects(scenario, cmus_named(scenario, bad))
    return scenario, [*problems, *check_between_cells(scenario, ids)]


def check_between_cells(scenario: Scenario, cmu_ids: Set[Cell]) -> Iterator[Problem]:
    """The rules that hold one cell against another, for these CMUs with their offers, and for the small tables."""
    offers, cmus = _rows_with(scenario.offers, "cmu", cmu_ids), _rows_with(scenario.cmus, "id", cmu_ids)
    lccas = list(enumerate(scenario.lccas))
    yield from _check_ids(CMUS, cmus)
    yield from _check_ids(LCCAS, lccas)
    yield from _check_references(OFFERS, offers, "cmu", CMUS, cmus)
    yield from _check_references(CMUS, cmus, "lcca", LCCAS, lccas)
    yield from _check_references(LCCAS, lccas, "parent", LCCAS, lccas)
    yield from _check_lccas(scenario)
    yield from _check_demand(scenario)
    yield from _check_rate(scenario)
    yield from _check_offers(offers, cmus, scenario.settings)


def _rows_with(rows: Sequence[Any], key: str, ids: Set[Cell]) -> _Rows:
    if not ids:
        return []
    return [(at, rows[at]) for at in compress(count(), map(ids.__contains__, map(attrgetter(key), rows)))]


def check_size(table: Table, rows: int) -> list[Problem]:
    limit = MAX_ROWS[table.key]
    if rows <= limit:
        return []
    return [Problem("error", f"there are more than {limit:,} {table.noun}s, the limit", table.key)]


def is_number(value: Cell) -> TypeGuard[float]:
    return isinstance(value, _NUMBER_TYPES)


def _at(table: Table, row: int, column: str, message: str, severity: Literal["error", "warning"] = "error") -> Problem:
    return Problem(severity, message, table.key, row, column)


def _check_ids(table: Table, rows: _Rows) -> Iterator[Problem]:
    seen = set()
    for index, row in rows:
        if row.id is not None and row.id in seen:
            yield _at(table, index, "id", f"{quoted(row.id)} is already the id of another {table.noun}")
        seen.add(row.id)


def _check_references(table: Table, rows: _Rows, key: str, target: Table, targets: _Rows) -> Iterator[Problem]:
    known = {row.id for _, row in targets} | {None}
    for index, row in rows:
        if (name := getattr(row, key)) not in known:
            yield _at(table, index, key, f"unknown {target.noun} {quoted(name)}: it is not in the {target.title} table")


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


def _neighbours(rows: _Rows, key: str) -> Iterator[tuple[tuple[int, Any], tuple[int, Any]]]:
    """Successive rows among those that hold a number in the column."""
    return pairwise(entry for entry in rows if is_number(getattr(entry[1], key)))


def _check_rate(scenario: Scenario) -> Iterator[Problem]:
    if scenario.settings.gbp_per_eur is not None:
        return
    if sterling := next((cmu for cmu in scenario.cmus if cmu.currency == "GBP"), None):
        yield _at(SETTINGS, 0, "gbp_per_eur", f"a rate is needed, because CMU {quoted(sterling.id)} is in sterling")


def _check_offers(offers: _Rows, cmu_rows: _Rows, settings: Settings) -> Iterator[Problem]:
    by_cmu: dict[Cell, _Steps] = defaultdict(list)
    for index, offer in offers:
        by_cmu[offer.cmu].append((index, offer))
    by_cmu.pop(None, None)
    for steps in by_cmu.values():
        if len(steps) > 1:
            steps.sort(key=lambda entry: entry[1].step if is_number(entry[1].step) else float("inf"))
            yield from _check_step_order(steps)
    cmus = {cmu.id: (index, cmu) for index, cmu in reversed(cmu_rows) if cmu.id is not None}
    for cmu_id, steps in by_cmu.items():
        yield from _check_within_limits(steps, cmus[cmu_id][1] if cmu_id in cmus else None, settings)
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
