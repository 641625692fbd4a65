"""Recognises the workbooks that this product writes."""

from gui_auction.files.importing.headers import sheet_rank
from gui_auction.files.importing.settings import HASH_LABEL
from gui_auction.files.sheets.grid import Book, Sheet
from gui_auction.scenario.model import SETTINGS, TABLES

_RESULT_SHEETS = (
    "Summary",
    "Awards",
    "By CMU",
    "By LCCA",
    "By LCCA and technology",
    "By technology",
    "By type",
    "Audit",
    "Curves",
)
_INSTRUCTIONS = ["Sheet", "Column", "If blank", "What to enter"]


def _first_row(sheet: Sheet) -> list[object]:
    return list(sheet.grid.rows.get(0, {}).values())


def _labels(book: Book) -> list[object]:
    sheets = (sheet for sheet in book.sheets if sheet_rank("setting rows", sheet.name) == 0)
    return [cells.get(0) for sheet in sheets for cells in sheet.grid.rows.values()]


def is_exported(book: Book) -> bool:
    """Its headers state every unit, so a figure that is merely unusual is as its author meant it."""
    by_name = {sheet.name: sheet for sheet in book.sheets}
    has_tables = all(
        table.title in by_name and _first_row(by_name[table.title]) == [column.header for column in table.columns]
        for table in TABLES
    )
    return has_tables and _labels(book)[:4] == ["Setting", "Name", "Notes", SETTINGS.columns[0].header]


def own_reports(book: Book) -> set[Sheet]:
    """The sheets that were written beside the inputs. They are never opened."""
    names = _RESULT_SHEETS if HASH_LABEL in _labels(book) else ()
    instructions = (each for each in book.sheets if each.name == "Instructions" and _first_row(each) == _INSTRUCTIONS)
    return {*instructions, *(sheet for sheet in book.sheets if sheet.name in names)}
