"""Puts every cell of a scenario through the cell reader."""

from collections import defaultdict
from dataclasses import replace
from typing import Any

from gui_auction.scenario.cells import read_cell
from gui_auction.scenario.columns import Cell
from gui_auction.scenario.model import CMUS, DEMAND, LCCAS, OFFERS, SETTINGS, Scenario, Table
from gui_auction.scenario.problems import Problem


def tidy(scenario: Scenario) -> tuple[Scenario, list[Problem]]:
    """The scenario with each readable cell in its column's form, and what is wrong with the others."""
    problems: list[Problem] = []
    for table in (SETTINGS, DEMAND, LCCAS, CMUS, OFFERS):
        rows = list(table.rows(scenario))
        unsound = [index for index, row in enumerate(rows) if not row.is_sound]
        currencies = cmu_currencies(scenario) if unsound else {}
        for index in unsound:
            currency = price_currency(table, rows[index], currencies)
            values = {}
            for column in table.columns:
                reading = read_cell(column, getattr(rows[index], column.key), currency=currency)
                values[column.key] = reading.value
                if reading.warning:
                    problems.append(Problem("warning", reading.warning, table.key, index, column.key))
                if reading.error:
                    problems.append(Problem("error", reading.error, table.key, index, column.key))
            # An unchanged row stays the same object, which is how the window's tables recognise it.
            if any(repr(getattr(rows[index], key)) != repr(value) for key, value in values.items()):
                rows[index] = replace(rows[index], **values)
        scenario = table.with_rows(scenario, rows)
    return scenario, problems


def cmu_currencies(scenario: Scenario) -> dict[Cell, Cell]:
    return {cmu.id: cmu.currency for cmu in reversed(scenario.cmus)}


def price_currency(table: Table, row: Any, currencies: dict[Cell, Cell]) -> str:
    """The currency in which a row's prices must be. An unknown CMU has the default, euro."""
    currency = None
    if table is OFFERS:
        currency = currencies.get(read_cell(OFFERS.column("cmu"), row.cmu).value)
    elif table is CMUS:
        currency = read_cell(CMUS.column("currency"), row.currency).value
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
