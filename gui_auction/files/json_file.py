"""The scenario file: JSON with one table row a line. It keeps errors and half-filled rows as they are."""

import difflib
import hashlib
import json
import math
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from gui_auction.files.disk import refusal
from gui_auction.files.loaded import Loaded
from gui_auction.scenario.cells import as_text
from gui_auction.scenario.figures import quoted
from gui_auction.scenario.model import CMUS, DEMAND, LCCAS, OFFERS, SETTINGS, Row, Scenario, Table
from gui_auction.scenario.problems import Problem, raise_errors
from gui_auction.scenario.tidy import number_steps, tidy
from gui_auction.scenario.validation import check_size

FORMAT = "gui-auction-scenario"
VERSION = 1
_FILE_ORDER = (DEMAND, LCCAS, CMUS, OFFERS)
_TOP_FIELDS = ("format", "version", "name", "notes", SETTINGS.key, *(table.key for table in _FILE_ORDER))
# Far more than the row limits allow, and far fewer than would exhaust memory once parsed.
_MOST_CONTAINERS = 1_000_000
_MOST_VALUES = 4_000_000


def scenario_to_json(scenario: Scenario) -> bytes:
    head = {"format": FORMAT, "version": VERSION, "name": scenario.name, "notes": scenario.notes}
    parts = [f'"{key}": {json.dumps(value, ensure_ascii=False)}' for key, value in head.items()]
    parts.append(f'"settings": {_row_json(SETTINGS, scenario.settings)}')
    for table in _FILE_ORDER:
        rows = ",\n".join(_row_json(table, row) for row in table.rows(scenario))
        parts.append(f'"{table.key}": [\n{rows}\n]' if rows else f'"{table.key}": []')
    # A stray surrogate becomes the escape that JSON has for it.
    return ("{\n" + ",\n".join(parts) + "\n}\n").encode("utf-8", "backslashreplace")


def input_hash(scenario: Scenario) -> str:
    """The SHA-256 digest of the scenario file that Save would write."""
    return hashlib.sha256(scenario_to_json(tidy(scenario)[0])).hexdigest()


def _row_json(table: Table, row: Row) -> str:
    cells = {column.key: getattr(row, column.key) for column in table.columns}
    cells = {key: int(cell) if isinstance(cell, float) and cell.is_integer() else cell for key, cell in cells.items()}
    finite = {
        key: str(cell) if isinstance(cell, float) and not math.isfinite(cell) else cell for key, cell in cells.items()
    }
    return json.dumps(finite, ensure_ascii=False, default=str)


def scenario_from_json(data: bytes, path: Path) -> Loaded:
    content = parse_json(data, path)
    if not isinstance(content, dict) or content.get("format") != FORMAT:
        raise refusal(path, f'this is not a gui-auction scenario: it lacks "format": "{FORMAT}"')
    version = content.get("version")
    if isinstance(version, bool) or not isinstance(version, int | float) or version < 1 or version % 1:
        raise refusal(path, f'"version" must be a whole number from 1, not {json.dumps(version)[:40]}')
    if version > VERSION:
        raise refusal(
            path, f"this is version {version} of the format, saved by a newer gui-auction; upgrade to open it"
        )

    problems = _unknown_fields([content], _TOP_FIELDS, None)
    texts = {key: _scalar(content.get(key), None, None, None, key, problems) for key in ("name", "notes")}
    scenario = Scenario(**{key: "" if text is None else as_text(text) for key, text in texts.items()})  # type: ignore[arg-type]
    scenario = SETTINGS.with_rows(
        scenario, _rows(SETTINGS, [content.get("settings") or {}], problems) or [scenario.settings]
    )
    for table in _FILE_ORDER:
        scenario = table.with_rows(scenario, _rows(table, content.get(table.key), problems))
    raise_errors(problems)

    scenario, cell_problems = tidy(scenario)
    problems += [problem for problem in cell_problems if not problem.is_error]
    if scenario.offers and not any("step" in offer for offer in content[OFFERS.key]):
        scenario, notices = number_steps(scenario)
        problems += notices
    return Loaded(scenario, tuple(problems))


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


def _rows(table: Table, entries: Any, problems: list[Problem]) -> list[Row]:
    if entries is None:
        return []
    if not isinstance(entries, list):
        problems.append(Problem("error", f'"{table.key}" must be a list of rows', table.key))
        return []
    if table is not SETTINGS and (too_long := check_size(table, len(entries))):
        problems += too_long
        return []
    keys = [column.key for column in table.columns]
    problems += _unknown_fields(entries, keys, table)
    rows = []
    for index, entry in enumerate(entries):
        if isinstance(entry, dict):
            cells = {key: _scalar(entry[key], table.key, index, key, key, problems) for key in keys if key in entry}
            rows.append(table.row_type(**cells))
        else:
            problems.append(Problem("error", "this must be a set of named fields, in { }", table.key, index))
    return rows


def _scalar(
    value: Any, table: str | None, row: int | None, column: str | None, name: str, problems: list[Problem]
) -> Any:
    if isinstance(value, dict | list):
        problems.append(Problem("error", f'"{name}" must be a single value, not a list or a group', table, row, column))
        return None
    return value


def _unknown_fields(entries: list[Any], known: Iterable[str], table: Table | None) -> list[Problem]:
    """A misspelt field would silently take its default and could change a winner, so it is an error."""
    known = set(known)
    found: dict[str, Problem] = {}
    for index, entry in enumerate(entries):
        for key in sorted(entry.keys() - known - found.keys()) if isinstance(entry, dict) else ():
            place = (table.key, index) if table else (None, None)
            if meant := difflib.get_close_matches(key[:50].strip().lower(), known - entry.keys(), 1, 0.7):
                found[key] = Problem("error", f'unknown field {quoted(key)}; did you mean "{meant[0]}"?', *place)
            else:
                found[key] = Problem(
                    "warning", f"unknown field {quoted(key)} is ignored, and will not be saved", *place
                )
            if len(found) > 100:
                return [
                    *found.values(),
                    Problem("error", "there are too many unknown fields for this to be a scenario"),
                ]
    return list(found.values())
