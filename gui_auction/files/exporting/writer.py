"""Writes formatted sheets, in which text always stays text."""

import io
import math
import re
from collections.abc import Iterable, Sequence
from copy import copy
from typing import Any, NamedTuple

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter

from gui_auction.display.colours import TYPE_COLOURS, tint
from gui_auction.display.listing import Figure, Listing, Style, entry_text
from gui_auction.scenario.columns import Cell
from gui_auction.scenario.figures import quoted
from gui_auction.scenario.problems import InputError
from gui_auction.version import __version__

NUMBER_FORMATS = {
    Style.COUNT: "0",
    Style.MW: "#,##0.000",
    Style.PRICE: "#,##0.00",
    Style.MONEY: "#,##0",
    Style.PERCENT: "0.0%",
    Style.RATIO: "#,##0.000",
}
TEXT_FORMAT = "@"
# What XML cannot hold, and an underscore that would read as the start of an escape.
_NEEDS_ESCAPE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4})")
_LONGEST_TEXT = 32_767
_WIDEST = 70
_LINE_HEIGHT = 15


class Look(NamedTuple):
    number_format: str = "General"
    align: str | None = None
    fill: str | None = None
    is_header: bool = False
    wraps: bool = False
    indent: int = 0


class Writer:
    def __init__(self) -> None:
        self._workbook: Any = Workbook(write_only=True)
        self._workbook.properties.creator = f"gui-auction {__version__}"
        self._styles: dict[tuple[Look, bool], Any] = {}

    def sheet(self, title: str, widths: Sequence[float]) -> Any:
        sheet = self._workbook.create_sheet(title)
        for column, width in enumerate(widths, 1):
            sheet.column_dimensions[get_column_letter(column)].width = min(_WIDEST, width)
        sheet.freeze_panes = "A2"
        sheet.print_title_rows = "1:1"
        sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
        sheet.sheet_properties.pageSetUpPr.fitToPage = True
        return sheet

    def append_header(self, sheet: Any, headers: Iterable[tuple[str, str]], rows: int | None = None) -> None:
        """Each header with its alignment. Given the number of rows, they have filters."""
        cells = []
        for title, align in headers:
            # The indent keeps a title clear of its filter's button.
            indent = 2 if align == "right" and rows is not None else 0
            cells.append(self.cell(sheet, title, Look(align=align, fill="#1F3A5F", is_header=True, indent=indent)))
        if rows is not None:
            sheet.auto_filter.ref = f"A1:{get_column_letter(len(cells))}{max(rows, 1) + 1}"
        sheet.append(cells)

    def cell(self, sheet: Any, value: Cell, look: Look) -> Any:
        if isinstance(value, float) and not math.isfinite(value):
            value = str(value)
        is_text = isinstance(value, str)
        cell = WriteOnlyCell(sheet, (_escaped(value) or None) if isinstance(value, str) else value)
        if is_text and value:
            cell.data_type = "s"
        # The prefix keeps it text even after someone edits the cell in Excel.
        key = (look, isinstance(value, str) and value.startswith(("=", "+", "-", "@")))
        if key not in self._styles:
            self._styles[key] = dress(cell, *key)._style
        cell._style = copy(self._styles[key])  # type: ignore[attr-defined]
        return cell

    def add_listing(self, listing: Listing) -> Any:
        headings, sample = listing.headings, listing.rows[:500]
        widths = [
            max([len(heading.title) + 6, *(len(entry_text(row[at], heading.style)) + 3 for row in sample)])
            for at, heading in enumerate(headings)
        ]
        sheet = self.sheet(listing.title, widths)
        looks = [
            Look(
                align="right" if each.style.is_number else "left",
                wraps=width > _WIDEST,
                indent=int(at > 0 and not each.style.is_number),
            )
            for at, (each, width) in enumerate(zip(headings, widths, strict=True))
        ]
        titles = [(heading.title, str(look.align)) for heading, look in zip(headings, looks, strict=True)]
        self.append_header(sheet, titles, len(listing.rows) if len(listing.rows) > 12 else None)
        type_column = next((at for at, heading in enumerate(headings) if heading.style is Style.TYPE), None)
        for number, row in enumerate(listing.rows, 2):
            colour = None if type_column is None else TYPE_COLOURS.get(str(row[type_column]))
            fill, cells = colour and tint(colour, 0.18), []
            for entry, heading, look in zip(row, headings, looks, strict=True):
                value, style = entry if isinstance(entry, Figure) else (entry, heading.style)
                cells.append(
                    self.cell(
                        sheet, value, look._replace(number_format=NUMBER_FORMATS.get(style, "General"), fill=fill)
                    )
                )
            # Not every program fits a row to its wrapped text on opening.
            lines = max(
                (len(str(entry)) // _WIDEST + 1 for entry, look in zip(row, looks, strict=True) if look.wraps),
                default=1,
            )
            if lines > 1:
                sheet.row_dimensions[number].height = min(lines, 20) * _LINE_HEIGHT
            sheet.append(cells)
        if listing.note:
            sheet.append([])
            sheet.append([self.cell(sheet, listing.note, Look())])
        return sheet

    def finish(self) -> bytes:
        data = io.BytesIO()
        self._workbook.save(data)
        return data.getvalue()


def dress(target: Any, look: Look, is_quoted: bool = False) -> Any:
    target.number_format = look.number_format
    target.alignment = Alignment(horizontal=look.align, vertical="top", wrap_text=look.wraps, indent=look.indent)
    if look.fill:
        target.fill = PatternFill("solid", start_color=look.fill[1:])
    if look.is_header:
        target.font = Font(name="Calibri", size=11, bold=True, color="FFFFFF")
    if is_quoted:
        target.quotePrefix = True
    return target


def _escaped(text: str) -> str:
    escaped = _NEEDS_ESCAPE.sub(lambda match: f"_x{ord(match[0]):04X}_", text)
    if len(escaped) > _LONGEST_TEXT:
        raise InputError(f"{quoted(text)} is longer than the {_LONGEST_TEXT:,} characters that an Excel cell can hold")
    return escaped


def listings_workbook(listings: Iterable[Listing]) -> bytes:
    writer = Writer()
    for listing in listings:
        writer.add_listing(listing)
    return writer.finish()
