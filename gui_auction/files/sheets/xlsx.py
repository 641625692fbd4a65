"""Reads .xlsx and .xlsm, strict or not.

openpyxl reads the package and its styles. The cells are streamed here, because openpyxl gives either a formula
or its stored value but never both, and its streaming mode drops merged cells and hidden rows.
"""

import contextlib
import io
import re
import warnings
from functools import partial
from typing import IO, Any
from zipfile import ZipFile

from openpyxl.reader.excel import ExcelReader
from openpyxl.styles.numbers import BUILTIN_FORMATS
from openpyxl.styles.stylesheet import Stylesheet
from openpyxl.utils.cell import column_index_from_string, range_boundaries
from openpyxl.xml.functions import fromstring

from gui_auction.clearing.control import Control
from gui_auction.files.sheets.grid import (
    Grid,
    GridFull,
    Sheet,
    Value,
    date_value,
    error_value,
    number_style,
    styled,
    uncalculated,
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
_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
_LARGEST_PART_HELD_WHOLE = 20 * 1024**2


class _Archive(ZipFile):
    """The parts that openpyxl holds whole: of a bounded size, and in the namespaces that it knows."""

    def read(self, name: Any, pwd: bytes | None = None) -> bytes:
        if self.getinfo(name).file_size > _LARGEST_PART_HELD_WHOLE:
            raise ValueError(f"its part {name} is over the limit of {_LARGEST_PART_HELD_WHOLE // 1024**2} MB")
        data = super().read(name, pwd)
        for strict, usual in _STRICT_NAMESPACES.items():
            data = data.replace(strict, usual)
        return data


def read_xlsx(data: bytes, control: Control) -> list[Sheet]:
    package: Any = ExcelReader(io.BytesIO(data), read_only=True, keep_links=False)
    archive = package.archive = _Archive(io.BytesIO(data))
    with warnings.catch_warnings(action="ignore"):
        package.read_manifest()
        package.read_workbook()
        parts = [(sheet, link.target) for sheet, link in package.parser.find_sheets() if "worksheet" in link.Type]
    links = {link.Type.rpartition("/")[2]: link.target for link in package.parser.rels.values()}
    held = {kind: target for kind, target in links.items() if target in archive.namelist()}
    strings = _shared_strings(archive.open(held["sharedStrings"])) if "sharedStrings" in held else []
    styles = _number_styles(archive.read(held["styles"])) if "styles" in held else {}
    # Libraries that cannot calculate store 0 for every formula, and ask Excel to calculate on opening.
    doubts_zero = bool(re.search(rb'fullCalcOnLoad="(1|true)"', archive.read(package.parser.workbook_part_name)))

    def read(part: str) -> Grid:
        reader = _SheetReader(Grid(control), strings, styles, package.wb.epoch.year == 1904, doubts_zero)
        with contextlib.suppress(GridFull):
            stream_xml(archive.open(part), reader.start, reader.end, reader.text)
        return reader.grid

    return [Sheet(sheet.name, partial(read, part), sheet.state != "visible") for sheet, part in parts]


def _number_styles(xml: bytes) -> dict[str, str | None]:
    """By the style number that a cell gives."""
    root = fromstring(xml)
    for child in list(root):
        # Fonts and fills that openpyxl would refuse must not stop the numbers being read.
        if not child.tag.endswith("}numFmts"):
            root.remove(child)
    formats = BUILTIN_FORMATS | Stylesheet.from_tree(root).custom_formats  # type: ignore[arg-type]
    styles = fromstring(xml).findall("{*}cellXfs/{*}xf")
    return {str(at): number_style(formats.get(int(xf.get("numFmtId", 0)), "")) for at, xf in enumerate(styles)}


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text) if "_x" in text else text


class _TextReader:
    """Gathers the text of a string's runs, without its phonetic guides."""

    def __init__(self) -> None:
        self.runs: list[str] = []
        self.into: list[str] | None = None
        self._is_phonetic = False

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "t" and not self._is_phonetic:
            self.into = self.runs
        elif tag == "rPh":
            self._is_phonetic = True

    def end(self, tag: str) -> None:
        self.into = None
        if tag == "rPh":
            self._is_phonetic = False

    def text(self, text: str) -> None:
        if self.into is not None:
            self.into.append(text)

    def take(self) -> str:
        text, self.runs = "".join(self.runs), []
        return text


def _shared_strings(source: IO[bytes]) -> list[str]:
    strings: list[str] = []
    reader = _TextReader()

    def end(tag: str) -> None:
        reader.end(tag)
        if tag == "si":
            strings.append(_unescaped(reader.take()))
            if len(strings) > MAX_SHEET_CELLS:
                raise ValueError(f"it holds more than the limit of {MAX_SHEET_CELLS:,} pieces of text")

    stream_xml(source, reader.start, end, reader.text)
    return strings


class _SheetReader(_TextReader):
    def __init__(
        self, grid: Grid, strings: list[str], styles: dict[str, str | None], from_1904: bool, doubts_zero: bool
    ) -> None:
        super().__init__()
        self.grid = grid
        self._strings, self._styles, self._from_1904, self._doubts_zero = strings, styles, from_1904, doubts_zero
        self._row = self._column = -1
        self._cell: dict[str, str] = {}
        self._formula: list[str] | None = None
        self._has_value = False

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "c":
            name = attributes.get("r")
            self._column = column_index_from_string(name.rstrip("0123456789")) - 1 if name else self._column + 1
            self._cell, self._formula, self._has_value, self.runs = attributes, None, False, []
        elif tag == "v":
            self.into, self._has_value = self.runs, True
        elif tag == "f":
            self.into = self._formula = []
        elif tag == "row":
            self.grid.control.raise_if_cancelled()
            self._row, self._column = int(float(attributes.get("r", self._row + 2))) - 1, -1
            if attributes.get("hidden") in ("1", "true") and self._row < 2**20:
                self.grid.hidden_rows.add(self._row)
        elif tag == "mergeCell" and len(self.grid.merges) < MAX_SHEET_CELLS:
            column, first, _, last = range_boundaries(attributes["ref"])
            if column and first and last:
                self.grid.merges.append((column - 1, first - 1, last - 1))
        else:
            super().start(tag, attributes)

    def end(self, tag: str) -> None:
        super().end(tag)
        if tag == "c" and (self.runs or self._formula is not None):
            self.grid.put(self._row, self._column, self._value(self.take(), self._cell.get("t", "n")))

    def _value(self, text: str, kind: str) -> Value:
        if self._formula is not None:
            is_empty_text = kind == "str" and self._has_value and not self._doubts_zero
            if (not text and not is_empty_text) or (text == "0" and kind == "n" and self._doubts_zero):
                return uncalculated("".join(self._formula))
        if kind == "n":
            return styled(float(text), self._styles.get(self._cell.get("s", "0")), self._from_1904)
        if kind == "s":
            return self._strings[int(text)]
        if kind == "b":
            return text.strip() in ("1", "true")
        if kind == "e":
            return error_value(text)
        return date_value(text) if kind == "d" else _unescaped(text)
