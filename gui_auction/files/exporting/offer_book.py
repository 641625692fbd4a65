"""The offer book in the plain layout, which imports back to an identical scenario."""

from collections.abc import Sequence
from typing import Any

from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from gui_auction.display.listing import Heading, Listing, Style
from gui_auction.files.exporting.writer import NUMBER_FORMATS, TEXT_FORMAT, Look, Writer, dress
from gui_auction.files.sheets.grid import MOST_ROWS
from gui_auction.files.study_sheets import SIMULATION_HEADERS
from gui_auction.files.variant_lines import HEADERS, VARIANTS_SHEET, study_lines
from gui_auction.scenario.cells import cell_text
from gui_auction.scenario.columns import Column, Kind
from gui_auction.scenario.model import (
    SETTINGS,
    SIMULATION,
    SPREADS,
    TABLE_BY_KEY,
    TABLES,
    Scenario,
    SimulationInputs,
    Table,
    settings_to_write,
)
from gui_auction.scenario.problems import InputError
from gui_auction.scenario.size_limits import MAX_ROWS
from gui_auction.scenario.variant import Action
from gui_auction.scenario.variants.keys import CHANGEABLE
from gui_auction.scenario.variants.study import refuse_lost_changes

_FORMATS = {
    Kind.ID: TEXT_FORMAT,
    Kind.TEXT: TEXT_FORMAT,
    # LibreOffice would otherwise show some flags as 0 and 1.
    Kind.FLAG: '"TRUE";"TRUE";"FALSE"',
    Kind.MW: NUMBER_FORMATS[Style.MW],
    Kind.PRICE: NUMBER_FORMATS[Style.PRICE],
    Kind.WHOLE: NUMBER_FORMATS[Style.COUNT],
}


def offer_book(scenario: Scenario) -> bytes:
    writer = Writer()
    add_inputs(writer, scenario)
    return writer.finish()


def template() -> bytes:
    rows = [
        ("All", "", "", "Fill in LCCAs first, then CMUs, then Offers: their drop-down lists follow that order."),
        ("All", "", "", "Keep one row for each item. Then choose File > Import in gui-auction."),
        ("Settings", "", "", "Add a row for any setting below that the sheet lacks."),
        *(
            (table.title, column.header, _need(column), column.help)
            for table in (*TABLES, SETTINGS)
            for column in table.columns
        ),
    ]
    writer = Writer()
    writer.add_listing(
        Listing("Instructions", tuple(map(Heading, ("Sheet", "Column", "If blank", "What to enter"))), rows)
    )
    add_inputs(writer, Scenario())
    return writer.finish()


def _need(column: Column) -> str:
    return "Needed" if column.required else cell_text(column, column.default) or "None"


def add_inputs(writer: Writer, scenario: Scenario, more_settings: Sequence[tuple[str, str]] = ()) -> None:
    refuse_lost_changes(scenario)
    for table in TABLES:
        _add_table(writer, table, table.rows(scenario))
    sheet = writer.sheet(SETTINGS.title, (20, 70))
    writer.append_header(sheet, [("Setting", "left"), ("Value", "left")])
    text = Look(TEXT_FORMAT, wraps=True)
    rows = [("Name", scenario.name, text), ("Notes", scenario.notes, text)]
    for column in settings_to_write(scenario):
        rows.append((column.header, getattr(scenario.settings, column.key), _look(column)._replace(align="left")))
        _validate(sheet, column, f"B{len(rows) + 1}")
    for label, value, look in (*rows, *((label, value, text) for label, value in more_settings)):
        sheet.append([writer.cell(sheet, label, Look()), writer.cell(sheet, value, look)])
    if scenario.simulation != SimulationInputs():
        _add_simulation(writer, scenario)
    if scenario.spreads:
        _add_table(writer, SPREADS, scenario.spreads)
    if scenario.variants:
        _add_variants(writer, scenario)


def _add_simulation(writer: Writer, scenario: Scenario) -> None:
    sheet = writer.sheet(SIMULATION.title, (20, 20))
    writer.append_header(sheet, [(title, "left") for title in SIMULATION_HEADERS])
    for number, column in enumerate(SIMULATION.columns, 2):
        _validate(sheet, column, f"B{number}")
        value = writer.cell(sheet, getattr(scenario.simulation, column.key), _look(column)._replace(align="left"))
        sheet.append([writer.cell(sheet, column.header, Look()), value])


def _add_variants(writer: Writer, study: Scenario) -> None:
    lines = study_lines(study)
    if len(lines) >= MOST_ROWS:
        raise InputError(
            f"the variants need {len(lines):,} rows, and a sheet may have {MOST_ROWS:,}; save them as .json"
        )
    sheet = writer.sheet(VARIANTS_SHEET, (30, 11, 12, 26, 9, 14, 17, 16, 24, 60))
    text = Look(TEXT_FORMAT, "left")
    for letter in "ABCDFGJ":
        dress(sheet.column_dimensions[letter], text)
    choices = {"B": [action.title() for action in Action], "C": [table.title for table in CHANGEABLE.values()]}
    for letter, words in choices.items():
        listed = '"' + ",".join(words) + '"'
        sheet.data_validations.append(
            DataValidation(sqref=f"{letter}2:{letter}{MOST_ROWS}", type="list", formula1=listed, allow_blank=True)
        )
    writer.append_header(sheet, [(title, "left") for title in HEADERS.values()], len(lines))
    for line in lines:
        looks = {"step": Look(align="left")}
        if line.schema:
            looks["value"] = looks["base_value"] = _look(line.schema)._replace(align="left")
        usual = text if line.change else text._replace(fill="#E4EAF2", wraps=True)
        sheet.append(
            [writer.cell(sheet, getattr(line, key), looks.get(key, usual) if line.change else usual) for key in HEADERS]
        )


def _look(column: Column) -> Look:
    if column.unit == "%":
        # The sign is only shown, so that the cell holds 10 and not 0.1.
        return Look('General" %"', "right")
    look = Look(_FORMATS.get(column.kind, "General"), "right" if column.is_number else "left")
    return look._replace(align="center") if column.kind in (Kind.FLAG, Kind.CHOICE) else look


def _add_table(writer: Writer, table: Table, rows: Sequence[Any]) -> None:
    columns = table.columns
    widths = [
        max([14, len(column.header) + 7, *(len(cell_text(column, getattr(row, column.key))) + 4 for row in rows[:500])])
        for column in columns
    ]
    sheet = writer.sheet(table.title, widths)
    looks = [_look(column) for column in columns]
    for at, (column, look) in enumerate(zip(columns, looks, strict=True), 1):
        letter = get_column_letter(at)
        dress(sheet.column_dimensions[letter], look)
        _validate(sheet, column, f"{letter}2:{letter}{MAX_ROWS[table.key] + 1}")
    writer.append_header(sheet, ((column.header, str(_look(column).align)) for column in columns), len(rows))
    for row in rows:
        sheet.append(
            [writer.cell(sheet, getattr(row, column.key), look) for column, look in zip(columns, looks, strict=True)]
        )


def _validate(sheet: Any, column: Column, cells: str) -> None:
    rule: dict[str, Any]
    if column.refers_to:
        ids = f"{TABLE_BY_KEY[column.refers_to].title}!$A$2:$A${MAX_ROWS[column.refers_to] + 1}"
        rule = {"type": "list", "formula1": ids, "errorStyle": "warning"}
    elif column.kind in (Kind.FLAG, Kind.CHOICE):
        rule = {"type": "list", "formula1": '"' + ",".join(column.choices or ("TRUE", "FALSE")) + '"'}
    elif column.is_number and not column.signed:
        kind = "whole" if column.kind in (Kind.WHOLE, Kind.YEARS) else "decimal"
        rule = {"type": kind, "operator": "greaterThan" if column.positive else "greaterThanOrEqual", "formula1": "0"}
    else:
        return
    sheet.data_validations.append(
        DataValidation(
            sqref=cells, allow_blank=True, showErrorMessage=True, errorTitle=column.header, error=column.help, **rule
        )
    )
