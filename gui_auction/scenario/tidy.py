"""Puts every cell of a scenario through the cell reader."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from gui_auction.scenario.cells import read_cell
from gui_auction.scenario.columns import Cell
from gui_auction.scenario.model import CMUS, DEMAND, LCCAS, OFFERS, SETTINGS, Row, Scenario, Table
from gui_auction.scenario.problems import Problem
from gui_auction.scenario.soundness import unsound_rows


def tidy(scenario: Scenario, doubts: Mapping[Table, Sequence[int]] | None = None) -> tuple[Scenario, list[Problem]]:
    """The scenario with each readable cell in its column's form, and what is wrong with the others.

    For a table in `doubts`, only those rows are read: the caller knows the rest to be sound.
    """
    problems: list[Problem] = []
    for table in (SETTINGS, DEMAND, LCCAS, CMUS, OFFERS):
        rows = table.rows(scenario)
        if table is not SETTINGS and rows is not getattr(scenario, table.key):
            # A script gave a list, which could be changed under us.
            scenario = table.with_rows(scenario, rows)
        if doubts and table in doubts:
            unsound = [doubts[table][at] for at in unsound_rows(table, [rows[index] for index in doubts[table]])]
        else:
            unsound = unsound_rows(table, rows)
        if unsound:
            currencies = cmu_currencies(scenario) if table is OFFERS else {}
            tidied = list(rows)
            for index in unsound:
                tidied[index] = _tidy_row(table, index, rows[index], currencies, problems)
            if any(tidied[index] is not rows[index] for index in unsound):
                scenario = table.with_rows(scenario, tidied)
    return scenario, problems


def _tidy_row(table: Table, index: int, row: Row, currencies: dict[Cell, Cell], problems: list[Problem]) -> Row:
    currency = price_currency(table, row, currencies)
    changes = {}
    for column in table.columns:
        held = getattr(row, column.key)
        reading = read_cell(column, held, currency=currency)
        if type(held) is not type(reading.value) or held != reading.value:
            changes[column.key] = reading.value
        if reading.warning:
            problems.append(Problem("warning", reading.warning, table.key, index, column.key))
        if reading.error:
            problems.append(Problem("error", reading.error, table.key, index, column.key))
    # An unchanged row stays the same object, which is how the window's tables recognise it.
    return replace(row, **changes) if changes else row


def cmu_currencies(scenario: Scenario) -> dict[Cell, Cell]:
    return {cmu.id: cmu.currency for cmu in reversed(scenario.cmus)}


def price_currency(table: Table, row: Any, currencies: dict[Cell, Cell], changes: Mapping[str, Cell] = {}) -> str:
    """The currency in which a row's prices must be, after any changes to it. An unknown CMU has the default, euro."""
    currency = None
    if table is OFFERS:
        currency = currencies.get(changes.get("cmu") or read_cell(OFFERS.column("cmu"), row.cmu).value)
    elif table is CMUS:
        currency = read_cell(CMUS.column("currency"), changes.get("currency", row.currency)).value
    return "GBP" if currency == "GBP" else "EUR"


def number_steps(scenario: Scenario, mw_is_cumulative: bool = False) -> tuple[Scenario, list[Problem]]:
    """Number each CMU's pairs in price order, for input that gives no steps. Row order plays no part."""

    def rank(index: int) -> tuple[float, ...]:
        offer = offers[index]
        cells = (offer.price, offer.mw) if mw_is_cumulative else (offer.price, offer.duration, offer.flexible, offer.mw)
        return tuple(cell if isinstance(cell, int | float) else float("inf") for cell in cells)

    offers = list(scenario.offers)
    problems = []
    by_cmu = defaultdict(list)
    for index, offer in enumerate(offers):
        by_cmu[offer.cmu].append(index)
    for indexes in by_cmu.values():
        indexes.sort(key=rank)
        for step, index in enumerate(indexes, 1):
            offers[index] = replace(offers[index], step=step)
            if step > 1 and rank(index)[:2] == rank(indexes[step - 2])[:2]:
                message = f"no steps are given and two pairs have this price; this one is taken as step {step}"
                problems.append(Problem("warning", message, OFFERS.key, index, "price"))
    return OFFERS.with_rows(scenario, offers), problems
