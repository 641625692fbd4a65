"""A rectangle of cells from the clipboard, and its plain-text form."""

import re
from collections.abc import Sequence
from typing import NamedTuple

# Quotes wrap a cell only if they open it and close it. Excel leaves `"Big" unit`, and a ditto mark, as they are.
_FIELD = re.compile(r'(?:"(?!\s+")((?:[^"]|"")*+)"(?=[\t\r\n]|\Z)|([^\t\r\n]*))(\t|\r\n|\r|\n|\Z)')


class Held(NamedTuple):
    shown: str
    value: float | bool | None = None
    """What a spreadsheet holds behind the digits that it shows."""


BLANK = Held("")
Block = list[list[Held]]


def squared(rows: Sequence[list[Held]]) -> Block:
    width = max(1, *map(len, rows)) if rows else 0
    return [row + [BLANK] * (width - len(row)) for row in rows]


def parse_text(text: str) -> Block:
    """Excel ends every block with a line break, which is not a further, empty row."""
    if '"' not in text:
        lines = re.split(r"\r\n?|\n", text)
        return squared([list(map(Held, line.split("\t"))) for line in (lines if lines[-1] else lines[:-1])])
    rows: Block = []
    row: list[Held] = []
    for field in _FIELD.finditer(text):
        wrapped, bare, end = field.groups()
        if not row and field.start() == len(text):
            break
        row.append(Held(bare if wrapped is None else wrapped.replace('""', '"')))
        if end != "\t":
            rows.append(row)
            row = []
    return squared(rows)
