"""Reads the sheets that version 2 adds to a workbook: Simulation, Spreads and Variants."""

from collections.abc import Sequence

from gui_auction.files.headed_sheet import Entry, HeadedSheet, column_named
from gui_auction.files.sheets.grid import Sheet
from gui_auction.files.variant_lines import HEADERS, VARIANTS_SHEET
from gui_auction.files.variants_sheet import with_variants_sheet
from gui_auction.scenario.columns import Cell
from gui_auction.scenario.figures import quoted
from gui_auction.scenario.model import SIMULATION, SPREADS, Scenario, Spread
from gui_auction.scenario.problems import InputError, Problem, raise_errors
from gui_auction.scenario.references import folded
from gui_auction.scenario.validation import check_size

SIMULATION_HEADERS = ("Simulation input", "Value")
_LAYOUTS = {
    folded(SIMULATION.title): (dict(zip(("input", "value"), SIMULATION_HEADERS, strict=True)), {"input", "value"}),
    folded(SPREADS.title): ({column.key: column.header for column in SPREADS.columns}, {"by", "name"}),
    folded(VARIANTS_SHEET): (HEADERS, {"variant", "table", "column", "value"}),
}
"""Each sheet's headers, and those by which it is told from a user's own sheet of the same name."""


def _headed(sheet: Sheet) -> HeadedSheet | None:
    layout = _LAYOUTS.get(folded(sheet.name))
    return HeadedSheet.find(sheet, *layout) if layout else None


def is_study_sheet(sheet: Sheet) -> bool:
    return _headed(sheet) is not None


def with_study_sheets(scenario: Scenario, sheets: Sequence[Sheet], problems: list[Problem]) -> Scenario:
    """A line that makes no sense is an error. A bad value is kept, with a warning, and stops only what uses it."""
    found = {folded(sheet.name): headed for sheet in sheets if (headed := _headed(sheet))}
    readers = {SIMULATION.title: _with_simulation, SPREADS.title: _with_spreads, VARIANTS_SHEET: with_variants_sheet}
    for name, read in readers.items():
        if headed := found.get(folded(name)):
            try:
                scenario = read(scenario, headed.entries(problems), problems)
            except InputError as error:
                problems += [Problem("error", each.message, source=each.source or name) for each in error.problems]
    return scenario


def _with_simulation(scenario: Scenario, entries: list[Entry], problems: list[Problem]) -> Scenario:
    cells: dict[str, Cell] = {}
    for entry in entries:
        with entry.blamed("input"):
            column = column_named(SIMULATION, entry.text("input"))
            value = entry.cell("value", column, problems)
            if cells.setdefault(column.key, value) != value:
                raise InputError(f"{quoted(column.header)} is given twice, with two values")
    return SIMULATION.with_cells(scenario, 0, **cells)


def _with_spreads(scenario: Scenario, entries: list[Entry], problems: list[Problem]) -> Scenario:
    raise_errors(check_size(SPREADS, len(entries)))
    rows = (Spread(**{each.key: entry.cell(each.key, each, problems) for each in SPREADS.columns}) for entry in entries)
    return SPREADS.with_rows(scenario, rows)
