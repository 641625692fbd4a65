"""A sheet in one of this product's own layouts: a row of known headers, with an entry on each row below."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass

from gui_auction.files.sheets.grid import Money, Sheet, Unreadable, Value, text_of
from gui_auction.scenario.cells import read_cell
from gui_auction.scenario.columns import Cell, Column, Kind
from gui_auction.scenario.figures import quoted
from gui_auction.scenario.model import Table
from gui_auction.scenario.problems import InputError, Problem
from gui_auction.scenario.references import folded

_ROWS_SEARCHED = 20


def _plain_header(text: str) -> str:
    return folded(text.replace("_", " ")).removesuffix("(%)").removesuffix("(not read)").strip()


def column_named(table: Table, text: str) -> Column:
    """By its header, or by its field in the scenario file."""
    for column in table.columns:
        if _plain_header(text) in (_plain_header(column.header), _plain_header(column.key)):
            return column
    raise InputError(f"{quoted(text)} is not one of: {', '.join(column.header for column in table.columns)}")


@dataclass(frozen=True)
class Entry:
    sheet: Sheet
    row: int
    columns: Mapping[str, int]

    def raw(self, key: str) -> Value | None:
        return self.sheet.grid.rows[self.row].get(self.columns.get(key, -1))

    def text(self, key: str) -> str:
        raw = self.raw(key)
        if isinstance(raw, Unreadable):
            raise InputError([Problem("error", raw.cause, source=self.place(key))])
        return text_of(raw)

    def words(self, key: str) -> str:
        return folded(self.text(key))

    def place(self, key: str) -> str:
        return self.sheet.place(self.row, self.columns.get(key, min(self.columns.values())))

    @contextmanager
    def blamed(self, key: str) -> Iterator[None]:
        """An error that names no place gets this cell's."""
        try:
            yield
        except InputError as error:
            located = (Problem("error", each.message, source=each.source or self.place(key)) for each in error.problems)
            raise InputError(located) from error

    def cell(self, key: str, column: Column, problems: list[Problem], currency: str = "EUR") -> Cell:
        """As a value of the column. One that cannot be read is kept as text, with a warning."""
        raw, text = self.raw(key), self.text(key)
        given: Cell = raw if isinstance(raw, int | float) else text
        if isinstance(raw, Money) and column.kind is Kind.PRICE:
            given = raw.sign + text if raw.sign != {"EUR": "€", "GBP": "£"}[currency] else raw.amount
        elif isinstance(raw, str) and column.unit == "%":
            given = text.strip().removesuffix("%")
        reading = read_cell(column, given, currency=currency)
        if message := reading.error or reading.warning:
            problems.append(Problem("warning", message, source=f"{self.place(key)} ({column.header})"))
        return reading.value


@dataclass(frozen=True)
class HeadedSheet:
    sheet: Sheet
    header_row: int
    keys: Mapping[int, str]
    """By column, for the headers that are known."""

    @classmethod
    def find(cls, sheet: Sheet, headers: Mapping[str, str], telling: Collection[str]) -> "HeadedSheet | None":
        """None unless a row near the top has all the telling headers, in any order."""
        known = {_plain_header(header): key for key, header in headers.items()}
        for row in sorted(sheet.grid.rows)[:_ROWS_SEARCHED]:
            texts = {column: _plain_header(text_of(cell)) for column, cell in sheet.grid.rows[row].items()}
            keys = {column: known[text] for column, text in texts.items() if text in known}
            if set(telling) <= set(keys.values()):
                return cls(sheet, row, keys)
        return None

    def entries(self, problems: list[Problem]) -> list[Entry]:
        sheet, grid = self.sheet, self.sheet.grid
        if grid.is_cut_short:
            raise InputError("the sheet has more rows than can be read")
        columns: dict[str, int] = {}
        for column, key in self.keys.items():
            if columns.setdefault(key, column) != column:
                message = "two columns have this header; remove one"
                raise InputError([Problem("error", message, source=sheet.place(self.header_row, column))])
        unread: dict[int, int] = {}
        entries = []
        for row in sorted(grid.rows):
            filled = {column for column, cell in grid.rows[row].items() if text_of(cell).strip()}
            if row < self.header_row and filled:
                message = "what stands above the headers is not read"
                problems.append(Problem("warning", message, source=sheet.place(row, min(filled))))
            elif row > self.header_row:
                unread = dict.fromkeys(filled - self.keys.keys(), row) | unread
                if struck := [column for column in filled & self.keys.keys() if (row, column) in grid.struck]:
                    message = "this is struck through; delete the line if it is withdrawn, or clear the strike"
                    raise InputError([Problem("error", message, source=sheet.place(row, min(struck)))])
                if filled & self.keys.keys():
                    entries.append(Entry(sheet, row, columns))
        for column, row in sorted(unread.items()):
            header = text_of(grid.rows[self.header_row].get(column))
            message = f"the column {quoted(header)} is not read" if header else "a column with no header is not read"
            problems.append(Problem("warning", message, source=sheet.place(row, column)))
        return entries
