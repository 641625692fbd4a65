"""Blocks of cells to and from Excel."""

import csv
import io
from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QMimeData

from gui_auction.files.importing.headers import foreign_unit, header_currency
from gui_auction.files.importing.layout import match_columns
from gui_auction.files.importing.values import decimal_marks
from gui_auction.scenario.cells import as_text, read_cell, read_inflexible
from gui_auction.scenario.columns import Cell, Column, Kind
from gui_auction.scenario.editing import Entry
from gui_auction.scenario.figures import quoted
from gui_auction.scenario.model import Table
from gui_auction.scenario.numbers import is_ambiguous
from gui_auction.scenario.problems import InputError
from gui_auction.ui.kit.widgets import escaped

Block = list[list[str]]


def to_clipboard(cells: Sequence[Sequence[Cell]]) -> QMimeData:
    text = io.StringIO()
    rows = [["" if cell is None else as_text(cell) for cell in row] for row in cells]
    for row in rows:
        if row == [""]:
            text.write("\n")
        else:
            csv.writer(text, delimiter="\t", lineterminator="\n").writerow(row)
    data = QMimeData()
    data.setText(text.getvalue())
    # From plain text, Excel would make a formula of `=A1` and a number of `007`. It prefers HTML, which can say "text".
    if any(isinstance(cell, str) and cell[:1] in tuple("=+-@0123456789") for row in cells for cell in row):
        as_words = """ style='mso-number-format:"\\@"' sdnum="1033;0;@\""""
        lines = (
            "".join(
                f"<td{as_words if isinstance(cell, str) else ''}>{escaped(shown)}</td>"
                for cell, shown in zip(*pair, strict=True)
            )
            for pair in zip(cells, rows, strict=True)
        )
        data.setHtml("<meta charset='utf-8'><table>" + "".join(f"<tr>{line}</tr>" for line in lines) + "</table>")
    return data


def parse_block(text: str) -> Block:
    """Excel ends every block with a line break, which is not a further, empty row."""
    try:
        rows = list(csv.reader(io.StringIO(text, newline=""), delimiter="\t", strict=True))
    except csv.Error:
        rows = [line.split("\t") for line in text.splitlines()]
    width = max(map(len, rows), default=0)
    return [row + [""] * (max(width, 1) - len(row)) for row in rows]


class Source(NamedTuple):
    """Where one column of a block goes."""

    column: Column
    is_inflexible: bool = False
    is_sterling: bool = False


def by_header(table: Table, block: Block) -> dict[int, Source] | None:
    """The columns that the block's first row names, or None if it is not a header."""
    fields = match_columns(table.key, {at: text for at, text in enumerate(block[0]) if text.strip()})
    filled = [text for text in block[0] if text.strip()]
    has_numbers = any(text.strip()[:1].isdigit() for text in filled)
    # One word alone could be a unit called "Area" or "Owner", so it must be just as we write it.
    lone = [table.column(each.key) for each in fields.values() if len(filled) == 1]
    is_sure = any(each.kind not in (Kind.ID, Kind.TEXT) or filled[0].strip() == each.header for each in lone)
    # A column of flags may well start with the word Flexible or Exempt as a value.
    is_value = any(
        each.kind is Kind.FLAG and any(each.key in "".join(line).lower() for line in block[1:]) for each in lone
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
        if unit := foreign_unit(table.column(each.key), block[0][at]):
            raise InputError(f"{quoted(block[0][at])} is in {unit}; convert it to MW, euro and years first")
    return {
        at: Source(table.column(each.key), each.variant == "inflexible", header_currency(block[0][at]) == "GBP")
        for at, each in fields.items()
    }


def block_entries(block: Block, sources: dict[int, Source], rows: Sequence[int]) -> tuple[list[Entry], str]:
    """The entries for these rows of the scenario, repeating the block to fill them, and a note on anything assumed."""
    numbers = {
        at: decimal_marks(line[at] for line in block) for at, source in sources.items() if source.column.is_number
    }
    wider = set().union(*numbers.values())
    entries, note = [], ""
    for at, (column, is_inflexible, is_sterling) in sources.items():
        marks = numbers.get(at) or wider
        mark = next(iter(marks)) if len(marks) == 1 else "."
        doubts = [line[at] for line in block if at in numbers and is_ambiguous(line[at])]
        # No price has three decimals, so 45,000 is never 45, whatever its neighbours are written with.
        is_price = column.kind is Kind.PRICE
        marks_of = {text: "." if "," in text else "," for text in doubts} if is_price else dict.fromkeys(doubts, mark)
        for text in doubts:
            if (len(marks) != 1 and "," in text) or marks_of[text] != mark:
                note = f"{quoted(text)} is read as {read_cell(column, text, marks_of[text]).value}."
        for number, row in enumerate(rows):
            raw: Cell = block[number % len(block)][at]
            if is_inflexible:
                raw = read_inflexible(column, str(raw).strip() or False).value
            elif is_sterling and column.kind is Kind.PRICE and str(raw).strip()[:1].isdigit():
                raw = f"£{raw}"
            entries.append(Entry(row, column.key, raw, marks_of.get(block[number % len(block)][at], mark)))
    return entries, note
