"""Reads awards that were produced elsewhere: CMU, Step and Cleared MW."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from gui_auction.clearing.control import Control
from gui_auction.clearing.rules.market import Market
from gui_auction.files.disk import read_bytes, refusal
from gui_auction.files.importing.layout import best_layout, find_plan, plan_problems
from gui_auction.files.importing.records import RecordReader
from gui_auction.files.importing.tables import TableReader
from gui_auction.files.json_file import parse_json
from gui_auction.files.sheets.opening import open_book
from gui_auction.scenario.cells import read_cell
from gui_auction.scenario.columns import Cell, Kind
from gui_auction.scenario.figures import counted, quoted, to_kw
from gui_auction.scenario.model import Row, Scenario, Table, column_field
from gui_auction.scenario.problems import Problem, raise_errors
from gui_auction.scenario.references import Directory


@dataclass(frozen=True)
class _Award(Row):
    cmu: Cell = column_field("CMU", Kind.ID, "", required=True)
    step: Cell = column_field("Step", Kind.WHOLE, "", required=True)
    cleared_mw: Cell = column_field("Cleared MW", Kind.MW, "", 0)


_AWARDS = Table("awards", "Awards", _Award, "award")
Placed = list[tuple[str, dict[str, Any]]]
"""Each award's place in its file, and its cells."""


def read_awards(path: Path, scenario: Scenario, market: Market) -> tuple[list[int], list[Problem]]:
    """Cleared kW for each pair, and notices. The file is a workbook, a CSV file or the output of `solve --json`."""
    data, problems = read_bytes(path), list[Problem]()
    if data[:100].decode(json.detect_encoding(data), "ignore").lstrip().startswith(("{", "[")):
        content = parse_json(data, path)
        return awards_from_rows(
            content.get("offers") if isinstance(content, dict) else content, path.name, scenario, market
        )
    return _match(_from_sheet(data, path, Directory(scenario.cmus), problems), scenario, market, problems), problems


def awards_from_rows(entries: Any, source: str, scenario: Scenario, market: Market) -> tuple[list[int], list[Problem]]:
    if not isinstance(entries, list) or not all(isinstance(each, Mapping) and "cleared_mw" in each for each in entries):
        raise refusal(Path(source), 'awards must be a list of rows, each with "cmu", "step" and "cleared_mw"')
    placed, problems = [], list[Problem]()
    for number, entry in enumerate(entries, 1):
        place = f"{source}, award {number}"
        readings = {column.key: read_cell(column, entry.get(column.key)) for column in _AWARDS.columns}
        for key, reading in readings.items():
            if message := reading.error or reading.warning:
                problems.append(Problem("error" if reading.error else "warning", f"{key}: {message}", source=place))
        placed.append((place, {key: reading.value for key, reading in readings.items()}))
    return _match(placed, scenario, market, problems), problems


def _from_sheet(data: bytes, path: Path, cmus: Directory, problems: list[Problem]) -> Placed:
    book = open_book(data, path, Control())
    plan = find_plan(book, [_AWARDS.key])
    problems += [problem for problem in plan_problems(book, plan) if problem.is_error]
    layout = plan.layouts.get(_AWARDS.key) or next((best_layout(_AWARDS.key, sheet) for sheet in book.sheets), None)
    if layout is None or {each.key for each in layout.fields.values()} != {"cmu", "step", "cleared_mw"}:
        raise refusal(path, "no table is found with the headers CMU, Step and Cleared MW")
    reader = RecordReader(_AWARDS, layout, cmus.has, problems)
    records = reader.records() if reader.check_columns(frozenset(layout.headers)) else []
    found: list[Problem] = []
    rows = TableReader(frozenset(), None, found).read(_AWARDS, layout, records)
    problems += [Problem(each.severity, each.message, source=each.source) for each in found]
    return [
        (layout.sheet.place(record.row, record.columns["cmu"]), row) for record, row in zip(records, rows, strict=True)
    ]


def _match(placed: Placed, scenario: Scenario, market: Market, problems: list[Problem]) -> list[int]:
    raise_errors(problems)
    cmus, found = Directory(scenario.cmus), dict[int, int]()
    for place, cells in placed:
        index = market.index_of.get((cmus.resolve(cells["cmu"]), cells["step"]))
        if index is None or index in found:
            fault = "is not among the scenario's offers" if index is None else "is listed twice"
            problems.append(Problem("error", f"{quoted(cells['cmu'])} step {cells['step']} {fault}", source=place))
        else:
            found[index] = to_kw(cells["cleared_mw"])
    raise_errors(problems)
    if unlisted := len(market.pairs) - len(found):
        problems.append(Problem("warning", f"{counted(unlisted, 'pair')} not listed, taken as not cleared"))
    return [found.get(index, 0) for index in range(len(market.pairs))]
