"""Reads one table that is no part of a scenario, such as someone else's awards."""

from collections.abc import Callable

from gui_auction.files.answers import Answers
from gui_auction.files.disk import refusal
from gui_auction.files.importing.finding.cutting import find_regions
from gui_auction.files.importing.finding.records import RecordReader
from gui_auction.files.importing.headers import foreign_unit, sheet_rank
from gui_auction.files.importing.inquiry import Inquiry
from gui_auction.files.importing.regions import Region
from gui_auction.files.importing.tables import Cells, TableReader
from gui_auction.files.importing.view import View
from gui_auction.files.sheets.grid import Book
from gui_auction.scenario.model import Table
from gui_auction.scenario.problems import Problem


def read_lone_table(
    book: Book, table: Table, is_known: Callable[[str], bool], problems: list[Problem], decimal_mark: str | None = None
) -> list[tuple[str, Cells]]:
    """Each row's place and cells. `is_known` says whether an id exists, which proves that its row is data."""
    inquiry = Inquiry(Answers(), problems=problems)
    regions = _find(book, table)
    for region in regions:
        _choose_columns(region, inquiry)
        RecordReader(region, is_known, inquiry).read()
    records = [record for region in regions for record in region.records]
    found: list[Problem] = []
    rows = TableReader(frozenset(), decimal_mark, found).read(table, records)
    problems += [Problem(each.severity, each.message, source=each.source) for each in found]
    return [(record.cells[table.columns[0].key].at.place, row) for record, row in zip(records, rows, strict=True)]


def _find(book: Book, table: Table) -> list[Region]:
    """On the sheet that is named for it, if there is one."""
    for rank in (0, 1, None):
        views = (View.of(sheet, sheet.name, ()) for sheet in book.sheets if sheet_rank(table.key, sheet.name) == rank)
        found = [each for view in views for each in find_regions(view, [table]) if len(each.keys) == len(table.columns)]
        found = [region for region in found if not region.view.sheet.is_hidden] or found
        if other := next((region for region in found if region.view is not found[0].view), None):
            places = f"{found[0].at.place} and {other.at.place}"
            raise refusal(book.path, f"the tables at {places} could each hold the {table.key}; remove one of them")
        if found:
            return found
    *first, last = (column.header for column in table.columns)
    raise refusal(book.path, f"no table is found with the headers {', '.join(first)} and {last}")


def _choose_columns(region: Region, inquiry: Inquiry) -> None:
    for column in region.table.columns:
        best, *others = sorted((slot for slot in region.slots if slot.key == column.key), key=lambda slot: slot.rank)
        if others and others[0].rank == best.rank:
            inquiry.error(others[0].at, f"this and {best.at.place} both hold {column.header}; keep one of them")
        if unit := foreign_unit(column, best.header):
            inquiry.error(best.at, f"{best.name} is in {unit}, but the auction needs MW")
        for slot in others:
            slot.read_as(None, None)
