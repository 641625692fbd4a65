"""Reads .xlsb. The libraries for it give an error value as a blank or as a number, and no merged cells."""

import contextlib
import posixpath
import re
import struct
from collections.abc import Iterator
from functools import partial

from openpyxl.packaging.relationship import get_dependents, get_rels_path
from openpyxl.styles.numbers import BUILTIN_FORMATS

from gui_auction.clearing.control import Control
from gui_auction.files.sheets.grid import (
    MOST_COLUMNS,
    Grid,
    GridFull,
    Sheet,
    Span,
    Value,
    error_value,
    number_style,
    styled,
)
from gui_auction.files.sheets.xlsx import Package
from gui_auction.files.sheets.xlsx_text import read_text_boxes
from gui_auction.scenario.size_limits import MAX_SHEET_CELLS

WORKBOOK_PART = "xl/workbook.bin"
# Record numbers, from the MS-XLSB specification.
_ROW, _PACKED_NUMBER, _SHARED_STRING, _STRING_ITEM, _FORMAT, _STYLE = 0, 2, 7, 19, 44, 47
_ERRORS, _BOOLEANS, _NUMBERS, _STRINGS, _RICH_STRING = (3, 11), (4, 10), (5, 9), (6, 8), 62
_WORKBOOK_PROPERTIES, _SHEET, _MERGE, _BEGIN_CELL_STYLES, _END_CELL_STYLES = 153, 156, 176, 617, 618
_FONT, _COLUMNS, _BEGIN_COMMENT, _COMMENT_TEXT = 43, 60, 635, 637
_BLANK_CELLS = re.compile(rb"(?:\x01\x08.{8})+(?=\x01\x08)", re.DOTALL)
_SHORT_CELLS = range(12, 19)
"""Records 1 to 7 again, without a column: each follows the cell before."""


def _records(data: bytes) -> Iterator[tuple[int, bytes]]:
    at = 0

    def number() -> int:
        nonlocal at
        value = 0
        for shift in range(0, 28, 7):
            at += 1
            value |= (data[at - 1] & 0x7F) << shift
            if data[at - 1] < 0x80:
                break
        return value

    while at < len(data):
        if data[at] == 1 and (blanks := _BLANK_CELLS.match(data, at)):
            at = blanks.end()
        kind, size = number(), number()
        at += size
        if at > len(data):
            raise ValueError("a record is cut short")
        yield kind, data[at - size : at]


def _whole(body: bytes, at: int = 0, size: int = 4) -> int:
    return int.from_bytes(body[at : at + size], "little")


def _string(body: bytes, at: int) -> str:
    return body[at + 4 : at + 4 + 2 * _whole(body, at)].decode("utf-16-le", "surrogatepass")


def _packed_number(body: bytes) -> float:
    (bits,) = struct.unpack("<i", body[:4])
    number: float = bits >> 2 if bits & 2 else struct.unpack("<d", struct.pack("<ii", 0, bits & ~3))[0]
    return number / 100 if bits & 1 else number


def _number_styles(data: bytes) -> dict[int, str | None]:
    formats, styles, is_cell_style = dict(BUILTIN_FORMATS), dict[int, str | None](), False
    for kind, body in _records(data):
        if kind == _FORMAT:
            formats[_whole(body, 0, 2)] = _string(body, 2)
        elif kind in (_BEGIN_CELL_STYLES, _END_CELL_STYLES):
            is_cell_style = kind == _BEGIN_CELL_STYLES
        elif kind == _STYLE and is_cell_style:
            styles[len(styles)] = number_style(formats.get(_whole(body, 2, 2), ""))
    return styles


def _struck_styles(data: bytes) -> set[int]:
    fonts, styles, is_cell_style = list[bool](), list[bool](), False
    for kind, body in _records(data):
        if kind == _FONT:
            fonts.append(bool(body[2] & 0x08))
        elif kind in (_BEGIN_CELL_STYLES, _END_CELL_STYLES):
            is_cell_style = kind == _BEGIN_CELL_STYLES
        elif kind == _STYLE and is_cell_style:
            font = _whole(body, 4, 2)
            styles.append(font < len(fonts) and fonts[font])
    return {at for at, is_struck in enumerate(styles) if is_struck}


def _read_comments(data: bytes, grid: Grid) -> None:
    row = column = 0
    for kind, body in _records(data):
        if kind == _BEGIN_COMMENT:
            row, column = _whole(body, 4), _whole(body, 12)
        elif kind == _COMMENT_TEXT:
            grid.add_note(row, column, _string(body, 1))


def read_xlsb(data: bytes, control: Control) -> list[Sheet]:
    package = Package(data)

    def part(name: str) -> bytes:
        return package.part(name).read() if package.has(name) else b""

    strings = []
    for kind, body in _records(part("xl/sharedStrings.bin")):
        if kind == _STRING_ITEM:
            strings.append(_string(body, 1))
            if len(strings) > MAX_SHEET_CELLS:
                raise ValueError(f"it holds more than the limit of {MAX_SHEET_CELLS:,} pieces of text")
    styles, struck = _number_styles(part("xl/styles.bin")), _struck_styles(part("xl/styles.bin"))
    workbook = [record for record in _records(part(WORKBOOK_PART)) if record[0] in (_WORKBOOK_PROPERTIES, _SHEET)]
    from_1904 = any(kind == _WORKBOOK_PROPERTIES and body[0] & 1 for kind, body in workbook)

    def value(kind: int, style: int, body: bytes) -> Value:
        if kind == _PACKED_NUMBER or kind in _NUMBERS:
            number = _packed_number(body) if kind == _PACKED_NUMBER else struct.unpack("<d", body[:8])[0]
            return styled(number, styles.get(style), from_1904)
        if kind in _ERRORS or kind in _BOOLEANS:
            return error_value(body[0]) if kind in _ERRORS else bool(body[0])
        if kind in _STRINGS or kind == _RICH_STRING:
            return _string(body, int(kind == _RICH_STRING))
        return strings[_whole(body)] if kind == _SHARED_STRING else ""

    def read(name: str) -> Grid:
        grid, row, column = Grid(control), 0, -1
        with contextlib.suppress(GridFull):
            for kind, body in _records(package.part(name).read()):
                if kind == _ROW:
                    row, column = _whole(body), -1
                    if body[11] & 0x10:
                        grid.hidden_rows.add(row)
                elif kind < _SHORT_CELLS.start or kind == _RICH_STRING:
                    column, style = _whole(body), _whole(body, 4, 3)
                    grid.put(row, column, value(kind, style, body[8:]), style in struck)
                elif kind in _SHORT_CELLS:
                    column, style = column + 1, _whole(body, 0, 3)
                    grid.put(row, column, value(kind - _SHORT_CELLS.start + 1, style, body[4:]), style in struck)
                elif kind == _COLUMNS and body[16] & 1:
                    grid.hidden_columns.update(range(_whole(body), min(_whole(body, 4) + 1, MOST_COLUMNS)))
                elif kind == _MERGE:
                    grid.merges.append(Span(_whole(body), _whole(body, 8), _whole(body, 4), _whole(body, 12)))
        for comments in package.linked(name, "comments"):
            _read_comments(part(comments), grid)
        for drawing in package.linked(name, "drawing"):
            read_text_boxes(package.part(drawing), grid)
        return grid

    links = {link.Id: link for link in get_dependents(package, get_rels_path(WORKBOOK_PART))}  # type: ignore[no-untyped-call]
    sheets = []
    for kind, body in workbook:
        if kind == _SHEET and (link := links.get(link_id := _string(body, 8))) and "worksheet" in link.Type:
            name = _string(body, 12 + 2 * len(link_id))
            sheets.append(Sheet(name, partial(read, posixpath.normpath(link.Target)), bool(_whole(body))))
    return sheets
