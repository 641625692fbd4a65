"""Reads awards that were produced elsewhere: CMU, Step and Cleared MW."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from gui_auction.clearing.control import Control
from gui_auction.clearing.outcome.result import reliance_rule
from gui_auction.clearing.rules.market import Market
from gui_auction.files.disk import read_bytes, refusal
from gui_auction.files.importing.lone_table import read_lone_table
from gui_auction.files.json_fields import parse_json
from gui_auction.files.sheets.opening import open_book
from gui_auction.scenario.cells import read_cell
from gui_auction.scenario.columns import Cell, Kind
from gui_auction.scenario.figures import counted, price_text, quoted, to_euro, to_kw
from gui_auction.scenario.model import Row, Scenario, Table, column_field
from gui_auction.scenario.problems import Problem, raise_errors
from gui_auction.scenario.references import Directory
from gui_auction.scenario.size_limits import MAX_PRICE


@dataclass(frozen=True)
class _Award(Row):
    cmu: Cell = column_field("CMU", Kind.ID, "", required=True)
    step: Cell = column_field("Step", Kind.WHOLE, "", required=True)
    cleared_mw: Cell = column_field("Cleared MW", Kind.MW, "", 0)


_AWARDS = Table("awards", "Awards", _Award, "award")
Placed = list[tuple[str, dict[str, Any]]]
"""Each award's place in its file, and its cells."""


def read_awards(
    path: Path, scenario: Scenario, market: Market, decimal_mark: str | None = None
) -> tuple[list[int], list[Problem]]:
    """Cleared kW for each pair, and notices. The file is a workbook, a CSV file or the output of `solve --json`."""
    data, problems = read_bytes(path), list[Problem]()
    if data[:100].decode(json.detect_encoding(data), "ignore").lstrip().startswith(("{", "[")):
        return awards_from_json(parse_json(data, path), path.name, scenario, market)
    book = open_book(data, path, Control())
    placed = read_lone_table(book, _AWARDS, Directory(scenario.cmus).has, problems, decimal_mark)
    return _match(placed, scenario, market, problems), problems


def awards_from_json(content: Any, source: str, scenario: Scenario, market: Market) -> tuple[list[int], list[Problem]]:
    """From a whole result, as `solve --json` prints it, or from a list of rows."""
    entries, problems = content, list[Problem]()
    if isinstance(content, Mapping):
        entries = content.get("offers")
        problems += (Problem("warning", message) for message in _other_rules(content, market))
    if not isinstance(entries, list) or not all(isinstance(each, Mapping) and "cleared_mw" in each for each in entries):
        raise refusal(Path(source), 'awards must be a list of rows, each with "cmu", "step" and "cleared_mw"')
    placed = []
    for number, entry in enumerate(entries, 1):
        place = f"{source}, award {number}"
        readings = {column.key: read_cell(column, entry.get(column.key)) for column in _AWARDS.columns}
        for key, reading in readings.items():
            if message := reading.error or reading.warning:
                problems.append(Problem("error" if reading.error else "warning", f"{key}: {message}", source=place))
        placed.append((place, {key: reading.value for key, reading in readings.items()}))
    return _match(placed, scenario, market, problems), problems


def _other_rules(result: Mapping[str, Any], market: Market) -> Iterator[str]:
    """Sound awards can fail an audit merely because they were cleared under other rules."""
    for key, noun, ours in (
        ("rules", "rule set", market.rules.name),
        ("reliance_rule", "reliance rule", reliance_rule(market)),
    ):
        if (theirs := result.get(key)) not in (None, ours):
            yield (
                f"these awards were cleared under the {noun} {quoted(theirs)}, but are audited under {quoted(ours)}, "
                "so a breach may come from that alone"
            )
    price, own_price = result.get("clearing_price"), to_euro(market.clearing_price)
    if isinstance(price, int | float) and 0 <= price <= MAX_PRICE and abs(price - own_price) > 0.005:
        yield (
            f"these awards were cleared at €{price_text(price)}, but this scenario's clearing price is "
            f"€{price_text(own_price)}; they may come from other offers or another price rule"
        )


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
