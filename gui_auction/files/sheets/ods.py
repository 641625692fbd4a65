"""Reads OpenDocument spreadsheets. The libraries for them give an error value as a blank, or hold the whole tree."""

import contextlib
import io
import re
from zipfile import ZipFile

from gui_auction.clearing.control import Control
from gui_auction.files.sheets.grid import (
    MOST_COLUMNS,
    MOST_ROWS,
    Grid,
    GridFull,
    Money,
    Sheet,
    Span,
    Value,
    date_value,
    error_value,
    plain_text_value,
    raised,
    uncalculated,
)
from gui_auction.files.sheets.xml_stream import stream_xml
from gui_auction.scenario.size_limits import MAX_SHEET_CELLS

_SIGNS = {"EUR": "€", "GBP": "£"}
_CELL_TAGS = ("table-cell", "covered-table-cell")
_SHAPES = "frame|text-box|custom-shape|g|rect|ellipse|circle|line|polyline|polygon|regular-polygon|path|caption"
_ASIDES = frozenset(f"annotation|shapes|connector|measure|control|{_SHAPES}".split("|"))
_EMPTY_CELL = rb'<table:table-cell(?: table:style-name="[^"<>]*+")?(?: ?/>|></table:table-cell>)'
_EMPTY_CELLS = re.compile(rb"(?:%b\s*+){3,}+" % _EMPTY_CELL)
_EMPTY_ROWS = re.compile(
    rb'(?:<table:table-row(?: table:style-name="[^"<>]*+")?>\s*+'
    rb'(?:<table:table-cell(?: table:(?:style-name|number-columns-repeated)="[^"<>]*+")*+ ?/>\s*+)*+'
    rb"</table:table-row>\s*+){2,}+"
)


def read_ods(data: bytes, control: Control) -> list[Sheet]:
    reader = _ContentReader(control)
    with ZipFile(io.BytesIO(data)) as archive, archive.open("content.xml") as content:
        stream_xml(content, reader.start, reader.end, reader.text, _without_empty_cells)
    return reader.sheets


def _without_empty_cells(xml: bytes) -> bytes:
    def cells(run: re.Match[bytes]) -> bytes:
        return b'<table:table-cell table:number-columns-repeated="%d"/>' % run[0].count(b"<table:table-cell")

    def rows(run: re.Match[bytes]) -> bytes:
        return b'<table:table-row table:number-rows-repeated="%d"/>' % run[0].count(b"<table:table-row")

    return _EMPTY_CELLS.sub(cells, _EMPTY_ROWS.sub(rows, xml))


class _ContentReader:
    def __init__(self, control: Control) -> None:
        self.sheets: list[Sheet] = []
        self._control = control
        self._grid = Grid(control)
        self._style = ""
        self._hidden_styles: set[str] = set()
        self._struck_styles: set[str] = set()
        self._raised_styles: set[str] = set()
        self._column_styles: list[str] = []
        self._row = self._column = self._kept = 0
        self._row_attributes: dict[str, str] = {}
        self._cell: dict[str, str] = {}
        self._cells: list[tuple[int, Value, bool]] = []
        self._paragraphs: list[list[str]] = []
        self._in_paragraph = self._is_raised = self._is_struck = False
        self._aside: list[str] = []
        """The text of the comment or shape that is being read. It lies inside a cell's XML, but is not its value."""
        self._aside_depth = 0

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if self._aside_depth or tag in _ASIDES:
            self._aside_depth += 1
        elif tag in _CELL_TAGS:
            self._cell, self._paragraphs, self._is_struck = attributes, [], False
        elif tag == "p":
            self._paragraphs.append([])
            self._in_paragraph = True
        elif tag == "span":
            self._is_raised = attributes.get("text:style-name") in self._raised_styles
            self._is_struck |= attributes.get("text:style-name") in self._struck_styles
        elif tag in ("s", "tab", "line-break"):
            self.text({"tab": "\t", "line-break": "\n"}.get(tag) or " " * min(int(attributes.get("text:c", 1)), 99))
        elif tag == "table-row":
            self._row_attributes, self._column, self._cells = attributes, 0, []
        elif tag == "table-column":
            self._add_columns(attributes)
        elif tag == "table":
            grid = self._grid = Grid(self._control)
            is_hidden = attributes.get("table:style-name") in self._hidden_styles
            self.sheets.append(Sheet(attributes.get("table:name", ""), lambda: grid, is_hidden))
            self._row, self._column, self._column_styles = 0, 0, []
        else:
            self._note_style(tag, attributes)

    def _note_style(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "style":
            self._style = attributes.get("style:name", "")
        elif tag == "table-properties" and attributes.get("table:display") == "false":
            self._hidden_styles.add(self._style)
        elif tag == "text-properties":
            if attributes.get("style:text-line-through-style", "none") != "none":
                self._struck_styles.add(self._style)
            if re.match(r"super|[1-9]", attributes.get("style:text-position", "")):
                self._raised_styles.add(self._style)

    def _add_columns(self, attributes: dict[str, str]) -> None:
        first = len(self._column_styles)
        count = min(int(attributes.get("table:number-columns-repeated", 1)), MOST_COLUMNS - first)
        self._column_styles += [attributes.get("table:default-cell-style-name", "")] * count
        if attributes.get("table:visibility", "visible") != "visible":
            self._grid.hidden_columns.update(range(first, first + count))

    def text(self, text: str) -> None:
        if self._aside_depth:
            self._aside.append(text)
        elif self._in_paragraph:
            self._paragraphs[-1].append(raised(text) if self._is_raised else text)

    def end(self, tag: str) -> None:
        if self._aside_depth:
            self._end_in_aside(tag)
        elif tag == "p":
            self._in_paragraph = False
        elif tag == "span":
            self._is_raised = False
        elif tag in _CELL_TAGS:
            repeats = int(self._cell.get("table:number-columns-repeated", 1))
            if tag == "table-cell" and (value := self._value()) != "":
                self._keep(value, repeats)
            self._column += repeats
        elif tag == "table-row":
            repeats = int(self._row_attributes.get("table:number-rows-repeated", 1))
            if self._cells and not self._grid.is_cut_short:
                with contextlib.suppress(GridFull):
                    self._put_rows(min(repeats, MOST_ROWS + 2))
            self._row += repeats

    def _end_in_aside(self, tag: str) -> None:
        self._aside_depth -= 1
        if tag in ("creator", "date"):
            self._aside = []
        elif tag == "p":
            self._aside.append("\n")
        if not self._aside_depth:
            self._grid.add_note(self._row, self._column, "".join(self._aside), is_box=tag != "annotation")
            self._aside = []

    def _keep(self, value: Value, repeats: int) -> None:
        for column in range(self._column, min(self._column + repeats, MOST_COLUMNS)):
            usual = self._column_styles[column] if column < len(self._column_styles) else ""
            style = self._cell.get("table:style-name", usual)
            self._cells.append((column, value, self._is_struck or style in self._struck_styles))
        height, width = (int(self._cell.get(f"table:number-{each}-spanned", 1)) for each in ("rows", "columns"))
        if height > 1 or width > 1:
            self._grid.merges.append(Span(self._row, self._column, self._row + height - 1, self._column + width - 1))

    def _put_rows(self, count: int) -> None:
        # All sheets are read at once here, so they share a bound.
        if self._kept > 2 * MAX_SHEET_CELLS:
            raise ValueError(f"it holds more than the limit of {2 * MAX_SHEET_CELLS:,} cells")
        for row in range(self._row, self._row + count):
            self._kept += len(self._cells)
            if self._row_attributes.get("table:visibility", "visible") != "visible":
                self._grid.hidden_rows.add(row)
            for column, value, is_struck in self._cells:
                self._grid.put(row, column, value, is_struck)

    def _value(self) -> Value:
        cell, kind = self._cell, self._cell.get("office:value-type")
        text = "\n".join(map("".join, self._paragraphs))
        if cell.get("calcext:value-type") == "error":
            return error_value(text)
        if "table:formula" in cell:
            if kind is None and not self._paragraphs:
                return uncalculated(cell["table:formula"].partition(":")[2])
            if not isinstance(shown := plain_text_value(text), str):
                return shown
        if kind in ("float", "percentage", "currency"):
            number = float(cell["office:value"])
            sign = _SIGNS.get(cell.get("office:currency", "")) or next((each for each in "€£" if each in text), None)
            return Money(number, sign) if sign else number
        if kind == "boolean":
            return cell.get("office:boolean-value") == "true"
        return date_value(cell.get("office:date-value", text)) if kind in ("date", "time") else text
