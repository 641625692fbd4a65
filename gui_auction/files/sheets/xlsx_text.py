"""The text of an .xlsx workbook: its strings, its comments and its text boxes."""

import re
from typing import IO, NamedTuple

from openpyxl.utils.cell import coordinate_to_tuple

from gui_auction.files.sheets.grid import Grid, raised
from gui_auction.files.sheets.xml_stream import stream_xml
from gui_auction.scenario.size_limits import MAX_SHEET_CELLS

_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")


class Text(NamedTuple):
    text: str
    is_struck: bool = False


def unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text) if "_x" in text else text


def is_on(attributes: dict[str, str]) -> bool:
    return attributes.get("val") not in ("0", "false")


class TextReader:
    """Gathers the text of a string's runs, without its phonetic guides. A raised footnote mark stays raised."""

    def __init__(self) -> None:
        self.runs: list[str] = []
        self.into: list[str] | None = None
        self._is_phonetic = self._is_raised = self._is_struck = False

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "t" and not self._is_phonetic:
            self.into = self.runs
        elif tag == "rPh":
            self._is_phonetic = True
        elif tag == "vertAlign":
            self._is_raised = attributes.get("val") == "superscript"
        elif tag == "strike" and is_on(attributes):
            self._is_struck = True

    def end(self, tag: str) -> None:
        self.into = None
        if tag == "rPh":
            self._is_phonetic = False
        elif tag == "r":
            self._is_raised = False

    def text(self, text: str) -> None:
        if self.into is not None:
            self.into.append(raised(text) if self._is_raised else text)

    def take(self) -> Text:
        taken = Text(unescaped("".join(self.runs)), self._is_struck)
        self.runs, self._is_struck = [], False
        return taken


def shared_strings(source: IO[bytes]) -> list[Text]:
    strings: list[Text] = []
    reader = TextReader()

    def end(tag: str) -> None:
        reader.end(tag)
        if tag == "si":
            strings.append(reader.take())
            if len(strings) > MAX_SHEET_CELLS:
                raise ValueError(f"it holds more than the limit of {MAX_SHEET_CELLS:,} pieces of text")

    stream_xml(source, reader.start, end, reader.text)
    return strings


def read_comments(source: IO[bytes], grid: Grid) -> None:
    reader, cell = TextReader(), "A1"

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal cell
        reader.start(tag, attributes)
        if tag == "comment":
            cell = attributes.get("ref", "A1").partition(":")[0]

    def end(tag: str) -> None:
        reader.end(tag)
        if tag == "comment":
            row, column = coordinate_to_tuple(cell)
            grid.add_note(row - 1, column - 1, reader.take().text)

    stream_xml(source, start, end, reader.text)


def read_text_boxes(source: IO[bytes], grid: Grid) -> None:
    """Each is noted at the cell under its top left corner."""
    reader, corner = TextReader(), dict[str, list[str]]()

    def start(tag: str, attributes: dict[str, str]) -> None:
        reader.start(tag, attributes)
        if tag in ("row", "col") and tag not in corner:
            reader.into = corner[tag] = []

    def end(tag: str) -> None:
        reader.end(tag)
        if tag == "p":
            reader.runs.append("\n")
        elif tag.endswith("Anchor"):
            row, column = (int("".join(corner.pop(each, "0"))) for each in ("row", "col"))
            grid.add_note(row, column, reader.take().text, is_box=True)

    stream_xml(source, start, end, reader.text)
