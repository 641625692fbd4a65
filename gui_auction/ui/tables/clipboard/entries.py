"""Turns a block from the clipboard into what is to be entered in each cell.

The importer's modules are loaded on the first paste, since launching must stay quick.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from gui_auction.scenario.cells import as_text, cell_text, read_cell, read_inflexible
from gui_auction.scenario.columns import Cell, Column, Kind
from gui_auction.scenario.editing import Entry
from gui_auction.scenario.figures import quoted
from gui_auction.scenario.model import Table
from gui_auction.scenario.numbers import NumberError, currency_sign, is_ambiguous, parse_number, simple_number
from gui_auction.scenario.problems import InputError
from gui_auction.ui.tables.clipboard.block import Block, Held

# A column too narrow for its number, an accountant's zero, or a format that hides the cell.
_NO_DIGITS_SHOWN = re.compile(r"[#\s€£–-]*")
_DIGITS_LOST = re.compile(r"#+|.*\dE\+\d+")


class Source(NamedTuple):
    """Where one column of a block goes."""

    column: Column
    is_inflexible: bool = False
    is_sterling: bool = False


def by_header(table: Table, block: Block) -> dict[int, Source] | None:
    """The columns that the block's first row names, or None if it is not a header."""
    from gui_auction.files.importing.headers import foreign_unit, header_currency
    from gui_auction.files.importing.layout import match_columns

    titles = [cell.shown for cell in block[0]]
    fields = match_columns(table.key, {at: text for at, text in enumerate(titles) if text.strip()})
    filled = [text for text in titles if text.strip()]
    has_numbers = any(text.strip()[:1].isdigit() for text in filled)
    # One word alone could be a unit called "Area" or "Owner", so it must be just as we write it.
    lone = [table.column(each.key) for each in fields.values() if len(filled) == 1]
    is_sure = any(each.kind not in (Kind.ID, Kind.TEXT) or filled[0].strip() == each.header for each in lone)
    # A column of flags may well start with the word Flexible or Exempt as a value.
    is_value = any(
        each.kind is Kind.FLAG and any(each.key in cell.shown.lower() for line in block[1:] for cell in line)
        for each in lone
    )
    if len(block) < 2 or has_numbers or is_value or not (len(fields) > 1 or is_sure):
        return None
    if len({each.key for each in fields.values()}) < len(fields) or any(
        each.variant == "cumulative" or each.pair for each in fields.values()
    ):
        raise InputError(
            "these headers have cumulative MW, several pairs to a row or a repeated column; use File > Import"
        )
    for at, each in fields.items():
        if each.variant == "negated":
            raise InputError(f"under {quoted(titles[at])}, Yes means No; use File > Import")
        if unit := foreign_unit(table.column(each.key), titles[at]):
            raise InputError(f"{quoted(titles[at])} is in {unit}; convert it to MW, euro and years first")
    return {
        at: Source(table.column(each.key), each.variant == "inflexible", header_currency(titles[at]) == "GBP")
        for at, each in fields.items()
    }


class Value(NamedTuple):
    raw: Cell
    decimal_mark: str = "."
    assumption: str = ""


def block_entries(block: Block, targets: Sequence[tuple[int, Source]], rows: Sequence[int]) -> tuple[list[Entry], str]:
    """The entries for these rows of the scenario, repeating the block to fill them, and a note on what was assumed.

    Each target is a column of the block, and where it goes.
    """
    from gui_auction.files.importing.values import decimal_marks

    marks = {
        at: decimal_marks(line[at].shown for line in block if line[at].value is None)
        for at, source in targets
        if source.column.is_number
    }
    wider = set().union(*marks.values())
    entries, notes = [], []
    for at, source in targets:
        proved = marks.get(at) or wider
        values = [pasted_value(line[at], source, next(iter(proved)) if len(proved) == 1 else None) for line in block]
        notes.append(next((value.assumption for value in values if value.assumption), ""))
        for number, row in enumerate(rows):
            raw, mark, _ = values[number % len(values)]
            entries.append(Entry(row, source.column.key, raw, mark))
    return entries, " ".join(note for note in dict.fromkeys(notes) if note)


def pasted_value(cell: Held, source: Source, proved_mark: str | None) -> Value:
    """`proved_mark` is the decimal mark with which the cell's neighbours are written, if they show one."""
    column = source.column
    if column.kind is Kind.FLAG:
        flag: Cell = cell.shown
        # TRUE is WAHR in a German sheet. An error holds 0 too.
        if cell.value in (0, 1) and not cell.shown.startswith("#") and read_cell(column, flag).error:
            flag = bool(cell.value)
        return Value(read_inflexible(column, str(flag).strip() or False).value if source.is_inflexible else flag)
    if cell.value is None or isinstance(cell.value, bool):
        value = _written_number(cell.shown, column, proved_mark) if column.is_number else Value(cell.shown)
    elif column.is_number:
        value = _held_number(cell.shown, cell.value, column)
    else:
        value = Value(as_text(cell.value) if _DIGITS_LOST.fullmatch(cell.shown) else cell.shown)
    if source.is_sterling and column.kind is Kind.PRICE and as_text(value.raw).strip()[:1].isdigit():
        return value._replace(raw=f"£{as_text(value.raw)}")
    return value


def _written_number(text: str, column: Column, proved_mark: str | None) -> Value:
    mark = proved_mark or "."
    if not is_ambiguous(text):
        return Value(text, mark)
    if column.kind is Kind.PRICE:
        # No price has three decimals, so 45,000 is never 45, whatever its neighbours are written with.
        mark = "." if "," in text else ","
    if mark == proved_mark:
        return Value(text, mark)
    value = read_cell(column, text, mark).value
    if isinstance(value, str):
        return Value(text, mark)
    how = "a decimal mark" if mark in text else "a thousands separator"
    sign = "comma" if "," in text else "point"
    return Value(text, mark, f"{column.header} {quoted(text)} is read as {as_text(value)}, its {sign} as {how}.")


def _held_number(shown: str, held: float, column: Column) -> Value:
    """The exact value, with the currency that it is shown in. A date, an error or another unit stays as text."""
    if (simple := simple_number(shown)) is not None and abs(simple - held) <= 0.5:
        return Value(held)
    sign = currency_sign(shown) if column.kind is Kind.PRICE else ""
    exact = Value(f"{sign}{as_text(held)}" if sign else held)
    if _NO_DIGITS_SHOWN.fullmatch(shown):
        return exact
    try:
        readings = [float(parse_number(shown, column.kind, mark, None)) for mark in ".,"]
    except NumberError:
        return Value(shown)
    if any(abs(reading - held) <= max(0.5, abs(held) * 0.05) for reading in readings):
        return exact
    return exact._replace(assumption=f"The cell shown as {quoted(shown)} holds {cell_text(column, held)}.")
