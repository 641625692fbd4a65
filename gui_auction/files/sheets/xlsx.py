"""Reads .xlsx and .xlsm, strict or not.

openpyxl reads the package and its styles. The cells are streamed here, because openpyxl gives either a formula
or its stored value but never both, and its streaming mode drops merged cells and hidden rows.
"""

import contextlib
import io
import re
import warnings
from functools import partial
from typing import IO, Any, NamedTuple
from zipfile import ZipFile

from openpyxl.packaging.relationship import get_dependents, get_rels_path
from openpyxl.reader.excel import ExcelReader
from openpyxl.styles.numbers import BUILTIN_FORMATS
from openpyxl.utils.cell import column_index_from_string, range_boundaries
from openpyxl.xml.functions import fromstring

from gui_auction.clearing.control import Control
from gui_auction.files.sheets.grid import (
    MOST_COLUMNS,
    Grid,
    GridFull,
    Sheet,
    Span,
    Value,
    date_value,
    error_value,
    number_style,
    styled,
    uncalculated,
)
from gui_auction.files.sheets.xlsx_text import (
    Text,
    TextReader,
    is_on,
    read_comments,
    read_text_boxes,
    shared_strings,
    unescaped,
)
from gui_auction.files.sheets.xml_stream import stream_xml
from gui_auction.scenario.size_limits import MAX_SHEET_CELLS

_STRICT_NAMESPACES = {
    b"purl.oclc.org/ooxml/spreadsheetml/main": b"schemas.openxmlformats.org/spreadsheetml/2006/main",
    b"purl.oclc.org/ooxml/officeDocument/relationships": (
        b"schemas.openxmlformats.org/officeDocument/2006/relationships"
    ),
    b' conformance="strict"': b"",
}
_LARGEST_PART_HELD_WHOLE = 20 * 1024**2
_EMPTY_CELL = rb"<(?:c/>|(?:\w+:)?c(?: [^<>]*+)?(?:(?<=/)>|/>|></(?:\w+:)?c>|><v ?/></c>))"
_BYTES_FOR_A_VALUE = 100
"""Where values stand closer than this, looking for empty cells costs more than it saves."""
_SIMPLE_CELL = re.compile(rb'<c( r="[^<>]*+)>(?:<v>([^<>"\t\r\n]+)</v>|<is><t>([^<>"\t\r\n]+)</t></is>)</c>')
_EMPTY_CELLS = re.compile(rb"(?:%b\s*+){3,}+" % _EMPTY_CELL)
_EMPTY_ROWS = re.compile(
    rb"(?:<(?:\w+:)?row r=[^<>]*+(?:(?<=/)>|>\s*+(?:%b\s*+)*+</(?:\w+:)?row>)\s*+){2,}+" % _EMPTY_CELL
)
_CELL_START, _ROW_START = re.compile(rb"<(?:\w+:)?c[ />]"), re.compile(rb"(?s:.*)(<(?:\w+:)?row r=)")


class _Style(NamedTuple):
    number: str | None = None
    is_struck: bool = False


_PLAIN = _Style()


class Package(ZipFile):
    """Its parts are named in any case. Those held whole are bounded, and in the namespaces that openpyxl knows."""

    def __init__(self, data: bytes) -> None:
        super().__init__(io.BytesIO(data))
        self._names = {name.lower().replace("\\", "/"): name for name in self.namelist()}

    def has(self, name: str) -> bool:
        return name.lower() in self._names

    def part(self, name: str) -> IO[bytes]:
        return self.open(self._names.get(name.lower(), name))

    def read(self, name: Any, pwd: bytes | None = None) -> bytes:
        data = self.part(name).read(_LARGEST_PART_HELD_WHOLE + 1)
        if len(data) > _LARGEST_PART_HELD_WHOLE:
            raise ValueError(f"its part {name} is over the limit of {_LARGEST_PART_HELD_WHOLE // 1024**2} MB")
        for strict, usual in _STRICT_NAMESPACES.items():
            data = data.replace(strict, usual)
        return data

    def linked(self, name: str, kind: str) -> list[str]:
        """The parts of one kind that a part points to."""
        if not self.has(get_rels_path(name)):  # type: ignore[no-untyped-call]
            return []
        links = get_dependents(self, get_rels_path(name))  # type: ignore[no-untyped-call]
        return [link.target for link in links if link.Type.endswith(f"/{kind}") and self.has(link.target)]


def read_xlsx(data: bytes, control: Control) -> list[Sheet]:
    package: Any = ExcelReader(io.BytesIO(data), read_only=True, keep_links=False)
    archive = package.archive = Package(data)
    with warnings.catch_warnings(action="ignore"):
        package.read_manifest()
        package.read_workbook()
        parts = [(sheet, link.target) for sheet, link in package.parser.find_sheets() if "worksheet" in link.Type]
    workbook = package.parser.workbook_part_name
    strings = next((shared_strings(archive.part(each)) for each in archive.linked(workbook, "sharedStrings")), [])
    styles = next((_styles(archive.read(each)) for each in archive.linked(workbook, "styles")), {})
    # Libraries that cannot calculate store 0 for every formula, and ask Excel to calculate on opening.
    doubts_zero = bool(re.search(rb'fullCalcOnLoad="(1|true)"', archive.read(workbook)))

    def read(part: str) -> Grid:
        reader = _SheetReader(Grid(control), strings, styles, package.wb.epoch.year == 1904, doubts_zero)
        with contextlib.suppress(GridFull):
            stream_xml(archive.part(part), reader.start, reader.end, reader.text, _shortened)
        for comments in archive.linked(part, "comments"):
            read_comments(archive.part(comments), reader.grid)
        for drawing in archive.linked(part, "drawing"):
            read_text_boxes(archive.part(drawing), reader.grid)
        return reader.grid

    return [Sheet(sheet.name, partial(read, part), sheet.state != "visible") for sheet, part in parts]


def _styles(xml: bytes) -> dict[str, _Style]:
    """By the style number that a cell gives. They are picked out here, since openpyxl refuses some fonts and fills."""
    root = fromstring(xml)
    custom = {int(each.get("numFmtId", 0)): each.get("formatCode", "") for each in root.findall("{*}numFmts/{*}numFmt")}
    formats = BUILTIN_FORMATS | custom
    fonts = enumerate(root.findall("{*}fonts/{*}font"))
    struck = {str(at) for at, font in fonts if any(is_on(dict(each.attrib)) for each in font.findall("{*}strike"))}
    return {
        str(at): _Style(number_style(formats.get(int(xf.get("numFmtId", 0)), "")), xf.get("fontId") in struck)
        for at, xf in enumerate(root.findall("{*}cellXfs/{*}xf"))
    }


def _without_empty_cells(xml: bytes) -> bytes:
    """Of a run of empty rows or cells, only where it ends matters, since what follows may not say where it is."""

    def last_row(run: re.Match[bytes]) -> bytes:
        last = _ROW_START.match(run[0])
        return run[0][last.start(1) :] if last else run[0]

    def last_cell(run: re.Match[bytes]) -> bytes:
        placed = run[0].rfind(b' r="')
        start = run[0].rfind(b"<", 0, placed) if placed >= 0 else 0
        if b" r='" in run[0]:
            return run[0]
        return run[0][start:] if placed >= 0 else b'<skip n="%d"/>' % _count_cells(run[0])

    return _EMPTY_CELLS.sub(last_cell, _EMPTY_ROWS.sub(last_row, xml))


def _count_cells(xml: bytes) -> int:
    shortest = xml.count(b"<c/>")
    return shortest if shortest * len(b"<c/>") == len(xml) else _CELL_START.subn(b"", xml)[1]


def _shortened(xml: bytes) -> bytes:
    """Most cells hold one plain value. As a single element, each costs the parser two calls and not five or seven."""

    def whole(cell: re.Match[bytes]) -> bytes:
        return b'<whole%b v="%b"/>' % (cell[1], cell[2]) if cell[2] else b'<whole%b is="%b"/>' % (cell[1], cell[3])

    is_full = (xml.count(b"</v>") + xml.count(b"</is>")) * _BYTES_FOR_A_VALUE > len(xml)
    return _SIMPLE_CELL.sub(whole, xml if is_full else _without_empty_cells(xml))


class _SheetReader(TextReader):
    def __init__(
        self, grid: Grid, strings: list[Text], styles: dict[str, _Style], from_1904: bool, doubts_zero: bool
    ) -> None:
        super().__init__()
        self.grid = grid
        self._strings, self._styles, self._from_1904, self._doubts_zero = strings, styles, from_1904, doubts_zero
        self._row = self._column = -1
        self._cell: dict[str, str] = {}
        self._formula: list[str] | None = None
        self._stored: list[str] | None = None

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "whole":
            self._column, self._formula = column_index_from_string(attributes["r"].rstrip("0123456789")) - 1, None
            inline = attributes.get("is")
            self._put(attributes, attributes.get("v", ""), Text(unescaped(inline)) if inline else None)
        elif tag == "c":
            name = attributes.get("r")
            self._column = column_index_from_string(name.rstrip("0123456789")) - 1 if name else self._column + 1
            self._cell, self._formula, self._stored = attributes, None, None
        elif tag == "v":
            self.into = self._stored = []
        elif tag == "f":
            self.into = self._formula = []
        elif tag == "row":
            self.grid.control.raise_if_cancelled()
            self._row, self._column = int(float(attributes.get("r", self._row + 2))) - 1, -1
            if attributes.get("hidden") in ("1", "true") and self._row < 2**20:
                self.grid.hidden_rows.add(self._row)
        elif tag == "skip":
            self._column += int(attributes["n"])
        elif tag == "col" and (attributes.get("hidden") in ("1", "true") or attributes.get("width") == "0"):
            first, last = int(attributes.get("min", 1)), int(attributes.get("max", 0))
            self.grid.hidden_columns.update(range(max(first - 1, 0), min(last, MOST_COLUMNS)))
        elif tag == "mergeCell" and len(self.grid.merges) < MAX_SHEET_CELLS:
            left, top, right, bottom = range_boundaries(attributes["ref"])
            if left and top and right and bottom:
                self.grid.merges.append(Span(top - 1, left - 1, bottom - 1, right - 1))
        else:
            super().start(tag, attributes)

    def end(self, tag: str) -> None:
        if tag != "whole":
            super().end(tag)
        if tag == "c" and (self.runs or self._stored or self._formula is not None):
            self._put(self._cell, "".join(self._stored or ()), self.take() if self.runs else None)

    def _put(self, cell: dict[str, str], text: str, inline: Text | None) -> None:
        """An inline string may repeat itself as a stored value."""
        style, kind, is_struck = self._styles.get(cell.get("s", "0"), _PLAIN), cell.get("t", "n"), False
        if inline:
            (text, is_struck), kind = inline, "inlineStr"
        elif kind == "s" and text:
            text, is_struck = self._strings[int(text)]
        self.grid.put(self._row, self._column, self._value(text, kind, style), is_struck or style.is_struck)

    def _value(self, text: str, kind: str, style: _Style) -> Value:
        if self._formula is not None:
            is_empty_text = kind in ("str", "s") and self._stored is not None and not self._doubts_zero
            if (not text and not is_empty_text) or (text == "0" and kind == "n" and self._doubts_zero):
                return uncalculated("".join(self._formula))
        if kind == "n":
            return styled(float(text), style.number, self._from_1904)
        if kind == "b":
            return text.strip() in ("1", "true")
        if kind == "e":
            return error_value(text)
        if kind == "d":
            return date_value(text)
        return unescaped(text) if kind == "str" else text
