"""A sheet as it is read: down or across, and without the cells that the user has left out."""

import hashlib
import re
from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from gui_auction.files.answers import Mark
from gui_auction.files.importing.wording import words
from gui_auction.files.sheets.grid import Book, Cells, Sheet, Span, Value, column_letters, text_of

SKIP = "skip"
"""The role of cells that the user has left out."""
TO_THE_END = 2**20
"""The bottom of a marked range that runs to the last row, however many rows next week's book has."""
_WIDEST_MERGE = 100


@dataclass(eq=False)
class View:
    sheet: Sheet
    label: str
    """The sheet's name, in a form that lasts from one week's book to the next."""
    rows: dict[int, Cells]
    marks: tuple[Mark, ...] = ()
    is_across: bool = False
    """Rows and columns have changed places."""
    skipped: set[tuple[int, int]] = field(default_factory=set)
    is_exported: bool = False
    """This product wrote it, so a row under its header is data, however much it looks like something else."""

    @classmethod
    def of(cls, sheet: Sheet, label: str, marks: Iterable[Mark], is_exported: bool = False) -> "View":
        view = cls(sheet, label, sheet.grid.rows)
        view.marks = tuple(
            mark for mark in marks if mark.sheet == label and mark.seal == view.seal(span_of(mark), mark.role)
        )
        for mark in view.marks:
            cells = {(row, column) for row, column, _ in view.cells_in(span_of(mark))}
            view.skipped = view.skipped | cells if mark.role == SKIP else view.skipped - cells
        rows = {row: dict(sorted(cells.items())) for row, cells in sheet.grid.rows.items()}
        blanks = (
            []
            if is_exported
            else [
                (row, at)
                for row, cells in rows.items()
                for at, cell in cells.items()
                if type(cell) is str and cell.isspace()
            ]
        )
        view = cls(sheet, label, rows, view.marks, False, view.skipped, is_exported)
        view.remove({*blanks, *view.skipped})
        return view

    def remove(self, cells: Iterable[tuple[int, int]]) -> None:
        for row, column in cells:
            self.rows.get(row, {}).pop(column, None)
        self.rows = {row: kept for row, kept in self.rows.items() if kept}
        self.__dict__.pop("order", None)

    def across(self, is_free: Callable[[int, int], bool]) -> "View":
        rows: dict[int, Cells] = defaultdict(dict)
        for row in self.order:
            for column, cell in self.rows[row].items():
                if is_free(row, column):
                    rows[column][row] = cell
        return View(self.sheet, self.label, dict(rows), self.marks, True, {(at, row) for row, at in self.skipped})

    @cached_property
    def order(self) -> list[int]:
        return sorted(self.rows)

    def rows_between(self, first: int, last: int) -> list[int]:
        return self.order[bisect_left(self.order, first) : bisect_right(self.order, last)]

    def get(self, row: int, column: int) -> Value | None:
        cells = self.rows.get(row)
        return cells.get(column) if cells else None

    def within(self, row: int, left: int, right: int) -> Cells:
        return {column: cell for column, cell in self.rows.get(row, {}).items() if left <= column <= right}

    def cells_in(self, span: Span) -> Iterator[tuple[int, int, Value]]:
        for row in self.rows_between(span.top, span.bottom):
            yield from ((row, column, cell) for column, cell in sorted(self.within(row, span.left, span.right).items()))

    def on_sheet(self, row: int, column: int) -> tuple[int, int]:
        return (column, row) if self.is_across else (row, column)

    def span(self, span: Span) -> Span:
        return Span(span.left, span.top, span.right, span.bottom) if self.is_across else span

    def row_name(self, row: int) -> str:
        return column_letters(row) if self.is_across else str(row + 1)

    def column_name(self, column: int) -> str:
        return str(column + 1) if self.is_across else column_letters(column)

    @property
    def hidden_rows(self) -> set[int]:
        return self.sheet.grid.hidden_columns if self.is_across else self.sheet.grid.hidden_rows

    @property
    def hidden_columns(self) -> set[int]:
        return self.sheet.grid.hidden_rows if self.is_across else self.sheet.grid.hidden_columns

    @cached_property
    def merges(self) -> dict[int, list[Span]]:
        """By each column that they cover, from the top."""
        by_column = defaultdict(list)
        for span in sorted(map(self.span, self.sheet.grid.merges)):
            for column in range(span.left, min(span.right, span.left + _WIDEST_MERGE) + 1):
                by_column[column].append(span)
        return dict(by_column)

    def merge_at(self, row: int, column: int) -> Span | None:
        spans = self.merges.get(column, [])
        at = bisect_right(spans, row, key=lambda span: span.top) - 1
        return spans[at] if at >= 0 and row <= spans[at].bottom else None

    def shown(self, row: int, column: int) -> Value | None:
        """The cell's value, or that of the merged cell which covers it."""
        span = self.merge_at(row, column)
        return self.get(span.top, span.left) if span else self.get(row, column)

    def seal(self, span: Span, role: str) -> str:
        """A digest of what a mark rests on: its first row, or all of a part that is left out."""
        cells = list(self.cells_in(span))
        if cells and (role != SKIP or (span.top == 0 and span.bottom == TO_THE_END)):
            cells = [each for each in cells if each[0] == cells[0][0]]
        if role.startswith("settings."):
            cells = list(self.cells_in(Span(span.top, 0, span.top, span.left - 1))) or cells
        return digest(f"{row} {column} {text_of(cell)}" for row, column, cell in cells)


class Spot(NamedTuple):
    view: View
    row: int
    column: int

    @property
    def place(self) -> str:
        row, column = self.view.on_sheet(self.row, self.column)
        return self.view.sheet.place(max(row, 0), max(column, 0))


def span_of(mark: Mark) -> Span:
    return Span(mark.top, mark.left, mark.bottom, mark.right)


def digest(texts: Iterable[str]) -> str:
    return hashlib.sha256("\n".join(texts).encode("utf-8", "replace")).hexdigest()[:16]


def sheet_labels(book: Book) -> dict[Sheet, str]:
    """Without the numbers of a week or a version, unless only those tell two sheets apart."""
    plain = {sheet: " ".join(re.sub(r"\d+", " ", words(sheet.name)).split()) for sheet in book.sheets}
    uses = Counter(plain.values())
    labels = {sheet: name if name and uses[name] == 1 else sheet.name for sheet, name in plain.items()}
    return {sheet: "file" if sheet.is_whole_file else label for sheet, label in labels.items()}
