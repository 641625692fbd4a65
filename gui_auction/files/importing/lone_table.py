"""Reads one table that is no part of a scenario, such as someone else's awards."""

from collections.abc import Callable

from gui_auction.files.disk import refusal
from gui_auction.files.importing.layout import best_layout, find_plan, plan_problems
from gui_auction.files.importing.records import RecordReader
from gui_auction.files.importing.tables import Cells, TableReader
from gui_auction.files.sheets.grid import Book
from gui_auction.scenario.model import Table
from gui_auction.scenario.problems import Problem


def read_lone_table(
    book: Book, table: Table, is_known: Callable[[str], bool], problems: list[Problem]
) -> list[tuple[str, Cells]]:
    """Each row's place and cells. `is_known` says whether an id exists, which proves that its row is data."""
    plan = find_plan(book, [table.key])
    problems += [problem for problem in plan_problems(book, plan) if problem.is_error]
    layout = plan.layouts.get(table.key) or next((best_layout(table.key, sheet) for sheet in book.sheets), None)
    if layout is None or {each.key for each in layout.fields.values()} != {each.key for each in table.columns}:
        *first, last = (each.header for each in table.columns)
        raise refusal(book.path, f"no table is found with the headers {', '.join(first)} and {last}")
    reader = RecordReader(table, layout, is_known, problems)
    records = reader.records() if reader.check_columns(frozenset(layout.headers)) else []
    found: list[Problem] = []
    rows = TableReader(frozenset(), None, found).read(table, layout, records)
    problems += [Problem(each.severity, each.message, source=each.source) for each in found]
    places = (layout.sheet.place(record.row, record.columns[table.columns[0].key]) for record in records)
    return list(zip(places, rows, strict=True))
