"""Reads CSV and TSV, whatever the encoding and the separator."""

import codecs
import contextlib
import csv
import io
import re
from collections import Counter
from itertools import compress, tee
from pathlib import Path

from gui_auction.clearing.control import Control
from gui_auction.files.disk import refusal
from gui_auction.files.sheets.grid import Book, Grid, GridFull, Sheet, plain_text_value
from gui_auction.scenario.numbers import looks_like_number

_SEPARATORS = "\t;|,"
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_LONGEST_LINE = 1_000_000


def read_delimited(data: bytes, path: Path, control: Control) -> Book:
    text, notices = _decode(data, path)
    if re.search(r"[\x00-\x08\x0e-\x19]", text[:5_000]):
        raise refusal(path, "this is not a scenario, a workbook or a CSV file")
    declared = re.match(r'"?sep=(.)"?[\r\n]', text, re.IGNORECASE)
    separator = declared[1] if declared else _separator(text.lstrip("\r\n" + _SEPARATORS)[:50_000])
    grid = Grid(control)
    widths = {}
    lines = io.StringIO(text.rstrip("\x1a"), newline="")
    half = _LONGEST_LINE // 2
    may_be_long = any(text.find("\n", at, at + half) < 0 for at in range(0, len(text) - half, half))
    if may_be_long and max(map(len, lines)) > _LONGEST_LINE:
        raise refusal(path, f"a line is over the limit of {_LONGEST_LINE:,} characters")
    lines.seek(0)
    # Empty rows and cells are passed over by itertools, since a file may hold millions.
    records, probes = tee(csv.reader(lines, delimiter=separator, skipinitialspace=True))
    row = -1
    try:
        with contextlib.suppress(GridFull):
            for row, fields in compress(enumerate(records), map(any, probes)):
                widths[row] = len(fields)
                for column, field in compress(enumerate(fields), fields):
                    grid.put(row, column, plain_text_value(field))
                    if "\n" in field and _holds_rows(field, separator, widths.get(row - 1, len(fields))):
                        grid.faults[row] = "a quotation mark is not closed, so the lines after it are taken as one cell"
    except csv.Error as error:
        raise refusal(path, f"row {row + 2} cannot be read, perhaps for an unclosed quotation mark: {error}") from error
    _mark_overlong_rows(grid, widths, separator)
    return Book(path, (Sheet(path.name, lambda: grid, is_whole_file=True),), notices)


def _holds_rows(field: str, separator: str, width: int) -> bool:
    """A comment may run over lines and hold separators too, but prose has a space after each."""
    for line in field.splitlines()[1:]:
        parts = line.split(separator)
        is_prose = all(part.startswith(" ") for part in parts[1:]) and len(parts) < width - 1
        if len(parts) >= max(3, min(width - 1, 5)) and not is_prose and any(map(looks_like_number, parts)):
            return True
    return False


def _decode(data: bytes, path: Path) -> tuple[str, tuple[str, ...]]:
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    head = data[:400]
    if encoding is None and head.count(0) > len(head) / 3:
        encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        return data.decode(encoding or "utf-8"), ()
    except UnicodeDecodeError as error:
        if encoding is None:
            with contextlib.suppress(UnicodeDecodeError):
                return data.decode("cp1252"), ("the file is not UTF-8, so its text is read as Windows-1252",)
        raise refusal(path, "this is not a workbook, nor whole text in UTF-8, UTF-16 or Windows-1252") from error


def _separator(sample: str) -> str:
    """The one that splits the best line into the most words: headers have no decimal commas."""

    def most_words(separator: str) -> int:
        rows = (line.split(separator) for line in sample.splitlines()[:200])
        shapes = Counter((len(row), sum(bool(re.search(r"[^\W\d]", field)) for field in row)) for row in rows)
        # A title may hold commas, but the rows under it do not have as many.
        shared = [
            words for width, words in shapes if width > 1 and sum(n for (w, _), n in shapes.items() if w == width) > 1
        ]
        return max(shared, default=0) * 100 + max((width for width, _ in shapes), default=0)

    return max(_SEPARATORS, key=most_words)


def _mark_overlong_rows(grid: Grid, widths: dict[int, int], separator: str) -> None:
    """`45,000` without quotation marks would shift each later cell of its row into the wrong column."""
    header = max(list(grid.rows)[:200], key=lambda row: _words(grid, row), default=None)
    if header is None:
        return
    for row, cells in grid.rows.items():
        if row > header and max(cells) >= widths[header]:
            grid.faults[row] = (
                f'the row has more cells than the header; put any value that holds "{separator}" in quotes'
            )


def _words(grid: Grid, row: int) -> int:
    return sum(isinstance(cell, str) and bool(re.match(r"\W*[^\W\d]", cell)) for cell in grid.rows[row].values())
