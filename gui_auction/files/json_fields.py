"""JSON as the scenario file has it: parsed with care, its fields checked by name, and one row written a line."""

import difflib
import json
import math
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any, Literal

from gui_auction.files.disk import refusal
from gui_auction.scenario.columns import Cell
from gui_auction.scenario.figures import quoted
from gui_auction.scenario.problems import Problem

Locate = Callable[[Literal["error", "warning"], str, int], Problem]
"""Makes a problem at the entry with this index."""
# Far more than the row limits allow, and far fewer than would exhaust memory once parsed.
_MOST_CONTAINERS = 1_000_000
_MOST_VALUES = 4_000_000


def line_json(fields: Mapping[str, object]) -> str:
    return json.dumps(fields, ensure_ascii=False, default=str)


def list_json(lines: Iterable[str]) -> str:
    joined = ",\n".join(lines)
    return f"[\n{joined}\n]" if joined else "[]"


def plain_cells(cells: Iterable[tuple[str, Cell]]) -> dict[str, Cell]:
    return {key: _plain(cell) for key, cell in cells}


def _plain(cell: Cell) -> Cell:
    if not isinstance(cell, float):
        return cell
    if not math.isfinite(cell):
        return str(cell)
    return int(cell) if cell.is_integer() else cell


def parse_json(data: bytes, path: Path) -> Any:
    def without_repeats(fields: list[tuple[str, Any]]) -> dict[str, Any]:
        merged = dict(fields)
        if len(merged) < len(fields):
            seen: set[str] = set()
            repeated = next(key for key, _ in fields if key in seen or seen.add(key))  # type: ignore[func-returns-value]
            raise refusal(path, f"the field {quoted(repeated)} is given twice in {quoted(dict(fields[:2]))}")
        return merged

    if data.count(b"{") + data.count(b"[") > _MOST_CONTAINERS or data.count(b",") > _MOST_VALUES:
        raise refusal(path, "the file holds far more entries than the limits allow (50,000 pairs, 20,000 CMUs)")
    try:
        text = data.decode(json.detect_encoding(data))
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise refusal(path, f"line {line} is not UTF-8 text; save the file as UTF-8") from error
    try:
        return json.loads(text, object_pairs_hook=without_repeats, parse_constant=str, parse_int=_whole_number)
    except json.JSONDecodeError as error:
        ends_early = error.pos >= len(text.rstrip()) or "Unterminated" in error.msg
        cut_short = " The file may be cut short." if ends_early else ""
        where = f"line {error.lineno}, column {error.colno}"
        raise refusal(path, f"this is not valid JSON at {where}: {error.msg}.{cut_short}") from error
    except RecursionError as error:
        raise refusal(path, "this is not a scenario: its brackets are nested too deeply") from error


def _whole_number(digits: str) -> int | str:
    return int(digits) if len(digits) < 100 else digits


def single_value_fault(name: str, value: object) -> str | None:
    return f'"{name}" must be a single value, not a list or a group' if isinstance(value, dict | list) else None


def unknown_fields(entries: list[Any], known: Iterable[str], locate: Locate) -> list[Problem]:
    """A misspelt field would silently take its default and could change a winner, so it is an error."""
    known = set(known)
    found: dict[str, Problem] = {}
    for index, entry in enumerate(entries):
        for key in sorted(entry.keys() - known - found.keys()) if isinstance(entry, dict) else ():
            if meant := difflib.get_close_matches(key[:50].strip().lower(), known - entry.keys(), 1, 0.7):
                found[key] = locate("error", f'unknown field {quoted(key)}; did you mean "{meant[0]}"?', index)
            else:
                found[key] = locate("warning", f"unknown field {quoted(key)} is ignored, and will not be saved", index)
            if len(found) > 100:
                too_many = Problem("error", "there are too many unknown fields for this to be a scenario")
                return [*found.values(), too_many]
    return list(found.values())
