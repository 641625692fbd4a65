"""Reads the clipboard. Its plain text has only the digits shown, so a spreadsheet's typed forms come first."""

import math
import re
from contextlib import suppress
from html.parser import HTMLParser
from typing import NamedTuple
from xml.etree import ElementTree

from PySide6.QtCore import QMimeData

from gui_auction.scenario.cells import as_text
from gui_auction.ui.tables.clipboard.block import BLANK, Block, Held, parse_text, squared
from gui_auction.ui.tables.clipboard.writing import NAMESPACE, XML_SPREADSHEET

_ROW, _CELL, _DATA, _TYPE, _INDEX, _SPAN, _MERGED = (
    f"{{{NAMESPACE}}}{name}" for name in ("Row", "Cell", "Data", "Type", "Index", "Span", "MergeAcross")
)
_FROM_A_SPREADSHEET = re.compile(r'\bsdval=|\bx:num\b|<meta name="generator" content="(Libre|Open)Office', re.I)
_WIDEST = 16_384
_AS_SHOWN = "The numbers are as the sheet shows them, since its exact values did not line up."


class Clipped(NamedTuple):
    block: Block
    note: str = ""


def from_clipboard(data: QMimeData | None) -> Clipped:
    if data is None:
        return Clipped([])
    shown = parse_text(data.text())
    if data.hasFormat(XML_SPREADSHEET):
        with suppress(ElementTree.ParseError, ValueError, LookupError):
            if block := _lined_up(_xml_cells(bytes(data.data(XML_SPREADSHEET).data())), shown):
                return Clipped(block)
        return Clipped(shown, _AS_SHOWN)
    if _FROM_A_SPREADSHEET.search(markup := data.html()):
        with suppress(ValueError):
            if block := _HtmlTable(markup).block():
                return Clipped(block)
    return Clipped(shown)


def _number(text: str) -> float:
    """LibreOffice writes its own locale's decimal mark, and no separators."""
    if not math.isfinite(number := float(text.replace(",", "."))):
        raise ValueError(text)
    return number


def _xml_cells(content: bytes) -> dict[tuple[int, int], Held]:
    """By row and column. Blank rows and cells are left out."""
    cells, down = {}, -1
    for row in ElementTree.fromstring(content.partition(b"\0")[0]).iter(_ROW):
        down, across = int(row.get(_INDEX, down + 2)) - 1, -1
        for cell in row.findall(_CELL):
            across = int(cell.get(_INDEX, across + 2)) - 1
            if (data := cell.find(_DATA)) is not None:
                # Text in several fonts is nested.
                text = "".join(data.itertext()) if len(data) else data.text or ""
                cells[down, across] = _xml_value(data.get(_TYPE), text)
            across += int(cell.get(_MERGED, 0))
        down += int(row.get(_SPAN, 0))
    return cells


def _xml_value(kind: str | None, text: str) -> Held:
    if kind == "Number":
        return Held(text, _number(text))
    if kind == "Boolean":
        return Held(as_text(text == "1"), text == "1")
    return Held(text)


def _lined_up(cells: dict[tuple[int, int], Held], shown: Block) -> Block | None:
    """The typed cells in the plain text's shape. None if they are not the same cells, as with a broken selection."""
    if not shown:
        height, width = (max((place[axis] for place in cells), default=-1) + 1 for axis in (0, 1))
        if height * width > _WIDEST * 100:
            return None
        return [[cells.get((down, across), BLANK) for across in range(width)] for down in range(height)]
    block = [list(line) for line in shown]
    left = dict(cells)
    for down, line in enumerate(block):
        for across, plain in enumerate(line):
            if typed := left.pop((down, across), None):
                line[across] = typed if typed.value is None else Held(plain.shown, typed.value)
            elif plain.shown.strip():
                return None
    return None if left else block


class _HtmlTable(HTMLParser):
    def __init__(self, markup: str) -> None:
        super().__init__()
        self._rows: list[dict[int, Held]] = []
        self._merged: dict[int, int] = {}
        """For each column, the first row that a merged cell above does not cover."""
        self._cell: dict[str, str | None] | None = None
        self._parts: list[str] = []
        self._across = 0
        self._is_comment = False
        self.feed(markup)

    def block(self) -> Block:
        return squared([[row.get(at, BLANK) for at in range(max(row, default=-1) + 1)] for row in self._rows])

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "tr":
            self._rows.append({})
            self._across = 0
        elif tag in ("td", "th") and self._rows:
            self._cell, self._parts = dict(attrs), []
        elif tag == "comment":
            self._is_comment = True
        elif tag == "br" and not self._is_comment:
            self._parts.append("\n")

    def handle_data(self, data: str) -> None:
        if not self._is_comment:
            # A line break in the markup is only layout.
            self._parts.append(re.sub(r"\s*\n\s*", " ", data) if data.strip() or "\n" not in data else "")

    def handle_endtag(self, tag: str) -> None:
        if tag == "comment":
            self._is_comment = False
        elif tag in ("td", "th") and self._cell is not None:
            self._end_cell(self._cell)
            self._cell = None

    def _end_cell(self, attributes: dict[str, str | None]) -> None:
        down, text = len(self._rows) - 1, "".join(self._parts)
        while self._merged.get(self._across, 0) > down:
            self._across += 1
        value = attributes.get("sdval") or attributes.get("x:num")
        width, height = (min(int(attributes.get(span) or 1), _WIDEST) for span in ("colspan", "rowspan"))
        for at in range(self._across, self._across + width):
            self._rows[-1][at], self._merged[at] = BLANK, down + height
        self._rows[-1][self._across] = Held(text if text.strip() else "", _number(value) if value else None)
        self._across += width
