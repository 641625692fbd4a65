"""The cells of a sheet, with what a plain value would hide: errors, uncalculated formulas, dates and currency."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from gui_auction.clearing.control import Control
from gui_auction.scenario.cells import as_text
from gui_auction.scenario.size_limits import MAX_ROWS, MAX_SHEET_CELLS

# Room for a blank-looking row, such as a subtotal, after every CMU.
MOST_ROWS = MAX_ROWS["offers"] + MAX_ROWS["cmus"] + 1_000
_ERROR_TEXTS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}
_ERROR_WORD = re.compile(r"#(NULL!|DIV/0!|VALUE!|REF!|NAME\?|NUM!|N/A|SPILL!|CALC!)|Err:5\d\d")

_RAISED = str.maketrans("0123456789abcde()", "⁰¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜᵈᵉ⁽⁾")
_MOST_NOTES = 50_000
MOST_COLUMNS = 16_384


class Span(NamedTuple):
    """A range of cells, with both ends in it."""

    top: int
    left: int
    bottom: int
    right: int

    def holds(self, row: int, column: int) -> bool:
        return self.top <= row <= self.bottom and self.left <= column <= self.right

    def meets(self, other: "Span") -> bool:
        return (
            self.top <= other.bottom
            and other.top <= self.bottom
            and self.left <= other.right
            and other.left <= self.right
        )


class Note(NamedTuple):
    """A cell's comment, or a text box that merely lies over the cell."""

    row: int
    column: int
    text: str
    is_box: bool


class Unreadable(NamedTuple):
    text: str
    cause: str
    is_date: bool = False


class Money(NamedTuple):
    """A number that is formatted with a currency sign."""

    amount: float
    sign: str


Value = str | int | float | bool | Unreadable | Money
Cells = dict[int, Value]
"""One row's filled cells, by column from 0."""


def text_of(value: Value | None) -> str:
    if type(value) is str:
        return value
    if isinstance(value, Unreadable):
        return value.text
    if isinstance(value, Money):
        return as_text(value.amount)
    return "" if value is None else as_text(value)


def raised(text: str) -> str:
    """Superscript as characters of its own, so that a footnote mark never becomes a number's last digit."""
    return text.translate(_RAISED) if len(text) <= 3 else text


def error_value(error: str | int) -> Unreadable:
    text = _ERROR_TEXTS.get(error, "#ERROR!") if isinstance(error, int) else error
    return Unreadable(text, f"the cell holds the error value {text}")


def plain_text_value(text: str) -> Value:
    """A field of a text file, in which an error value is saved as its name."""
    return error_value(text) if text.startswith(("#", "Err:")) and _ERROR_WORD.fullmatch(text) else text


def uncalculated(formula: str) -> Unreadable:
    cause = "the formula has never been calculated; open the file in Excel, let it calculate, and save it"
    return Unreadable("=" + formula.removeprefix("="), cause)


def date_value(text: str) -> Unreadable:
    return Unreadable(text, f"the cell holds a date or time ({text}); check its value and its number format", True)


def number_style(number_format: str) -> str | None:
    """What a number format says about its number: `date`, `€` or `£`."""
    from openpyxl.styles.numbers import is_date_format

    if is_date_format(number_format):
        return "date"
    return next(
        (sign for sign, code in (("£", "GBP"), ("€", "EUR")) if re.search(f"{sign}|{code}", number_format)), None
    )


def styled(number: float, style: str | None, from_1904: bool = False) -> Value:
    if style != "date":
        return Money(number, style) if style else number
    if not 0 <= number < 2_900_000:
        return date_value(f"day {number}")
    moment = (datetime(1904, 1, 1) if from_1904 else datetime(1899, 12, 30)) + timedelta(days=number)
    return date_value(moment.isoformat(" ", "minutes").removesuffix(" 00:00"))


def column_letters(column: int) -> str:
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


class GridFull(Exception):
    """The sheet is larger than any table within the limits, so reading it stops."""


@dataclass
class Grid:
    control: Control
    rows: dict[int, Cells] = field(default_factory=dict)
    """By row from 0. Only filled cells are held, so stray formatting costs nothing."""
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    struck: set[tuple[int, int]] = field(default_factory=set)
    """The row and column of each cell that is struck through."""
    merges: list[Span] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    faults: dict[int, str] = field(default_factory=dict)
    """What is wrong with a whole row."""
    is_cut_short: bool = False
    _count: int = 0

    def put(self, row: int, column: int, value: Value, is_struck: bool = False) -> None:
        if value == "":
            return
        self._count += 1
        if self._count % 20_000 == 0:
            self.control.raise_if_cancelled()
            self.control.report(f"Reading row {row + 1:,}")
        if self._count > MAX_SHEET_CELLS or len(self.rows) > MOST_ROWS:
            self.is_cut_short = True
            raise GridFull
        self.rows.setdefault(row, {})[column] = value
        if is_struck:
            self.struck.add((row, column))

    def add_note(self, row: int, column: int, text: str, is_box: bool = False) -> None:
        if text.strip() and len(self.notes) < _MOST_NOTES:
            self.notes.append(Note(row, column, text.strip(), is_box))


@dataclass(frozen=True, eq=False)
class Sheet:
    name: str
    read: Callable[[], Grid]
    is_hidden: bool = False
    is_whole_file: bool = False
    """It is a text file, and bears the file's name."""

    @cached_property
    def grid(self) -> Grid:
        """Read on first use, so that a large sheet of something else is never opened."""
        return self.read()

    def place(self, row: int, column: int) -> str:
        name = self.name if re.fullmatch(r"[\w.-]+", self.name) else "'" + self.name.replace("'", "''") + "'"
        return f"{name}!{column_letters(column)}{row + 1}"


@dataclass(frozen=True, eq=False)
class Book:
    path: Path
    sheets: tuple[Sheet, ...]
    notices: tuple[str, ...] = ()
