"""Reads OpenDocument spreadsheets. The libraries for them give an error value as a blank, or hold the whole tree."""

import contextlib
import io
from zipfile import ZipFile

from gui_auction.clearing.control import Control
from gui_auction.files.sheets.grid import (
    MOST_ROWS,
    Grid,
    GridFull,
    Money,
    Sheet,
    Value,
    date_value,
    error_value,
    plain_text_value,
    uncalculated,
)
from gui_auction.files.sheets.xml_stream import stream_xml
from gui_auction.scenario.size_limits import MAX_SHEET_CELLS

_SIGNS = {"EUR": "€", "GBP": "£"}
_MOST_COLUMNS = 16_384
_CELL_TAGS = ("table-cell", "covered-table-cell")


def read_ods(data: bytes, control: Control) -> list[Sheet]:
    reader = _ContentReader(control)
    with ZipFile(io.BytesIO(data)) as archive, archive.open("content.xml") as content:
        stream_xml(content, reader.start, reader.end, reader.text)
    return reader.sheets


class _ContentReader:
    def __init__(self, control: Control) -> None:
        self.sheets: list[Sheet] = []
        self._control = control
        self._grid = Grid(control)
        self._style = ""
        self._hidden_styles: set[str] = set()
        self._row = self._column = self._comments = self._kept = 0
        self._row_attributes: dict[str, str] = {}
        self._cell: dict[str, str] = {}
        self._cells: list[tuple[int, Value]] = []
        self._paragraphs: list[list[str]] = []
        self._in_paragraph = False

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in _CELL_TAGS:
            self._cell, self._paragraphs = attributes, []
        elif tag == "annotation":
            self._comments += 1
        elif tag == "p" and not self._comments:
            self._paragraphs.append([])
            self._in_paragraph = True
        elif tag in ("s", "tab", "line-break"):
            self.text({"tab": "\t", "line-break": "\n"}.get(tag) or " " * min(int(attributes.get("text:c", 1)), 99))
        elif tag == "table-row":
            self._row_attributes, self._column, self._cells = attributes, 0, []
        elif tag == "table":
            grid = self._grid = Grid(self._control)
            is_hidden = attributes.get("table:style-name") in self._hidden_styles
            self.sheets.append(Sheet(attributes.get("table:name", ""), lambda: grid, is_hidden))
            self._row = 0
        elif tag == "style":
            self._style = attributes.get("style:name", "")
        elif tag == "table-properties" and attributes.get("table:display") == "false":
            self._hidden_styles.add(self._style)

    def text(self, text: str) -> None:
        if self._in_paragraph:
            self._paragraphs[-1].append(text)

    def end(self, tag: str) -> None:
        if tag == "p":
            self._in_paragraph = False
        elif tag == "annotation":
            self._comments -= 1
        elif tag in _CELL_TAGS:
            repeats = int(self._cell.get("table:number-columns-repeated", 1))
            if tag == "table-cell" and (value := self._value()) != "":
                last = min(self._column + repeats, _MOST_COLUMNS)
                self._cells += [(column, value) for column in range(self._column, last)]
                if (height := int(self._cell.get("table:number-rows-spanned", 1))) > 1:
                    self._grid.merges.append((self._column, self._row, self._row + height - 1))
            self._column += repeats
        elif tag == "table-row":
            repeats = int(self._row_attributes.get("table:number-rows-repeated", 1))
            if self._cells and not self._grid.is_cut_short:
                with contextlib.suppress(GridFull):
                    self._put_rows(min(repeats, MOST_ROWS + 2))
            self._row += repeats

    def _put_rows(self, count: int) -> None:
        # All sheets are read at once here, so they share a bound.
        if self._kept > 2 * MAX_SHEET_CELLS:
            raise ValueError(f"it holds more than the limit of {2 * MAX_SHEET_CELLS:,} cells")
        for row in range(self._row, self._row + count):
            self._kept += len(self._cells)
            if self._row_attributes.get("table:visibility", "visible") != "visible":
                self._grid.hidden_rows.add(row)
            for column, value in self._cells:
                self._grid.put(row, column, value)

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
