"""The offer book in the plain layout, which imports back to an identical scenario."""

from collections.abc import Sequence
from typing import Any

from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from gui_auction.display.listing import Heading, Listing, Style
from gui_auction.files.exporting.writer import NUMBER_FORMATS, TEXT_FORMAT, Look, Writer, dress
from gui_auction.scenario.cells import cell_text
from gui_auction.scenario.columns import Column, Kind
from gui_auction.scenario.model import SETTINGS, TABLE_BY_KEY, TABLES, Scenario, Table, settings_to_write
from gui_auction.scenario.size_limits import MAX_ROWS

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


def _look(column: Column) -> Look:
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
