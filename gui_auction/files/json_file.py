"""The scenario file: JSON with one table row a line. It keeps errors and half-filled rows as they are."""

import hashlib
import json
from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, Literal

from gui_auction.files.disk import refusal
from gui_auction.files.json_fields import (
    line_json,
    list_json,
    parse_json,
    plain_cells,
    single_value_fault,
    unknown_fields,
)
from gui_auction.files.json_variants import variants_json, with_variants_read
from gui_auction.files.loaded import Loaded
from gui_auction.scenario.cells import as_text, read_cell
from gui_auction.scenario.columns import Cell, Column
from gui_auction.scenario.model import (
    CMUS,
    DEMAND,
    LCCAS,
    OFFERS,
    SETTINGS,
    SIMULATION,
    SPREADS,
    TABLE_BY_KEY,
    Row,
    Scenario,
    SimulationInputs,
    Table,
    settings_to_write,
)
from gui_auction.scenario.problems import Problem, raise_errors
from gui_auction.scenario.tidy import number_steps, tidy
from gui_auction.scenario.validation import check_size
from gui_auction.scenario.variants.study import refuse_lost_changes

FORMAT = "gui-auction-scenario"
VERSION = 2
_FILE_ORDER = (DEMAND, LCCAS, CMUS, OFFERS)
_EVERY_TABLE = (SETTINGS, *_FILE_ORDER, SIMULATION, SPREADS)
_TOP_FIELDS = ("format", "version", "name", "notes", *(table.key for table in _EVERY_TABLE), "variants")


def scenario_to_json(scenario: Scenario) -> bytes:
    """In the oldest version that can hold it, so that older releases open all that they can."""
    refuse_lost_changes(scenario)
    settings, newer = settings_to_write(scenario), _version_2_fields(scenario)
    version = 2 if newer or settings == SETTINGS.columns else 1
    head = {"format": FORMAT, "version": version, "name": scenario.name, "notes": scenario.notes}
    fields = {key: json.dumps(value, ensure_ascii=False) for key, value in head.items()}
    fields[SETTINGS.key] = _row_json(settings, scenario.settings)
    fields |= {table.key: _table_json(table, scenario) for table in _FILE_ORDER}
    body = ",\n".join(f'"{key}": {text}' for key, text in (fields | newer).items())
    # A stray surrogate becomes the escape that JSON has for it.
    return ("{\n" + body + "\n}\n").encode("utf-8", "backslashreplace")


def _version_2_fields(scenario: Scenario) -> dict[str, str]:
    fields = {}
    if scenario.simulation != SimulationInputs():
        fields[SIMULATION.key] = _row_json(SIMULATION.columns, scenario.simulation)
    if scenario.spreads:
        fields[SPREADS.key] = _table_json(SPREADS, scenario)
    if scenario.variants:
        fields["variants"] = variants_json(scenario.variants)
    return fields


def input_hash(scenario: Scenario) -> str:
    """The SHA-256 digest of the scenario file that Save would write."""
    return hashlib.sha256(scenario_to_json(_with_simulation_read(tidy(scenario)[0]))).hexdigest()


def _table_json(table: Table, scenario: Scenario) -> str:
    return list_json(_row_json(table.columns, row) for row in table.rows(scenario))


def _row_json(columns: Iterable[Column], row: Row) -> str:
    return line_json(plain_cells((column.key, getattr(row, column.key)) for column in columns))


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

    problems = unknown_fields([content], _TOP_FIELDS, lambda severity, message, _: Problem(severity, message))
    scenario = Scenario(_text(content, "name", problems), _text(content, "notes", problems))
    for table in _EVERY_TABLE:
        entries = [content.get(table.key) or {}] if table.is_single else content.get(table.key)
        if rows := _rows(table, entries, problems):
            scenario = table.with_rows(scenario, rows)
    scenario = with_variants_read(scenario, content.get("variants"), problems)
    raise_errors(problems)

    scenario, cell_problems = tidy(_with_simulation_read(scenario))
    problems += [problem for problem in cell_problems if not problem.is_error]
    if scenario.offers and not any("step" in offer for offer in content[OFFERS.key]):
        scenario, notices = number_steps(scenario)
        problems += notices
    return Loaded(scenario, tuple(problems))


def _with_simulation_read(scenario: Scenario) -> Scenario:
    """Each readable cell in its column's form. What is wrong with the others is told when a simulation is run."""
    for table in (SIMULATION, SPREADS):
        rows = (
            replace(row, **{each.key: read_cell(each, getattr(row, each.key)).value for each in table.columns})
            for row in table.rows(scenario)
        )
        scenario = table.with_rows(scenario, rows)
    return scenario


def _text(content: dict[str, Any], key: str, problems: list[Problem]) -> str:
    if fault := single_value_fault(key, content.get(key)):
        problems.append(Problem("error", fault))
    return "" if fault or content.get(key) is None else as_text(content[key])


def _problem(
    table: Table, severity: Literal["error", "warning"], message: str, row: int | None, column: str | None = None
) -> Problem:
    if table.key in TABLE_BY_KEY:
        return Problem(severity, message, table.key, row, column)
    return Problem(
        severity, message, source=table.title if row is None or table.is_single else f"{table.title} row {row + 1}"
    )


def _rows(table: Table, entries: Any, problems: list[Problem]) -> list[Row]:
    if entries is None:
        return []
    if not isinstance(entries, list):
        problems.append(_problem(table, "error", f'"{table.key}" must be a list of rows', None))
        return []
    if not table.is_single and (too_long := check_size(table, len(entries))):
        problems.append(_problem(table, "error", too_long[0].message, None))
        return []
    keys = [column.key for column in table.columns]
    problems += unknown_fields(entries, keys, partial(_problem, table))
    rows = []
    for index, entry in enumerate(entries):
        if not isinstance(entry, dict):
            problems.append(_problem(table, "error", "this must be a set of named fields, in { }", index))
            continue
        cells: dict[str, Cell] = {}
        for key in keys:
            if fault := single_value_fault(key, entry.get(key)):
                problems.append(_problem(table, "error", fault, index, key))
            elif key in entry:
                cells[key] = entry[key]
        rows.append(table.row_type(**cells))
    return rows
