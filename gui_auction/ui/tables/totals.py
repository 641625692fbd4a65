"""Sums up the selected cells for the status bar, adding only like to like."""

from collections import defaultdict

from gui_auction.display.listing import Style
from gui_auction.scenario.columns import Column, Kind
from gui_auction.scenario.figures import counted, number_text, price_text
from gui_auction.ui.tables.appearance import base_text
from gui_auction.ui.tables.computed import Computed
from gui_auction.ui.tables.view import TableView

_GAP = "    "
_UNITS: dict[Kind | Style, str] = {
    Kind.MW: "MW",
    Style.MW: "MW",
    Kind.YEARS: "years",
    Kind.PRICE: "€",
    Style.PRICE: "€",
}


def totals(view: TableView) -> str:
    """One column has its sum, average and count. Among several, each column of MW has its own sum.

    One cell that a variant changes has the base's value.
    """
    rows_of = view.selected_rows_by_column()
    if len(rows_of) == 1:
        return _of_column(view, *next(iter(rows_of.items())))
    count = len(set().union(*rows_of.values()))
    if count < 2:
        return ""
    parts = []
    for at, rows in rows_of.items():
        column = view.table_model.columns[at]
        if _unit(column) == "MW" and (numbers := _numbers(view, at, rows).get("MW")):
            title = "Sum" if column.header == "MW" else column.header.removesuffix(" MW")
            parts.append(f"{title} {_amount(sum(numbers), 'MW')}")
    return _GAP.join([*parts, counted(count, "row")])


def _of_column(view: TableView, at: int, rows: list[int]) -> str:
    count = sum(view.table_model.value(row, at) not in (None, "") for row in rows)
    if len(rows) == 1:
        return _in_the_base(view, rows[0], at)
    if count < 2:
        return ""
    parts = []
    if by_unit := _numbers(view, at, rows):
        sums = (_amount(sum(numbers), unit) for unit, numbers in by_unit.items())
        averages = (_amount(sum(numbers) / len(numbers), unit) for unit, numbers in by_unit.items())
        parts = [f"Sum {' and '.join(sums)}", f"Average {' and '.join(averages)}"]
    return _GAP.join([*parts, f"Count {count:,}"])


def _in_the_base(view: TableView, row: int, at: int) -> str:
    model, column = view.table_model, view.table_model.columns[at]
    base = model.looks.marks.base_values(model.table, model.shown[row])
    return base_text(column, base[column.key]) if isinstance(column, Column) and column.key in base else ""


def _unit(column: Column | Computed) -> str | None:
    return _UNITS.get(column.kind if isinstance(column, Column) else column.style)


def _numbers(view: TableView, at: int, rows: list[int]) -> dict[str, list[float]]:
    """By unit, since offered prices may be in euro or in pounds."""
    model, column = view.table_model, view.table_model.columns[at]
    unit, by_unit = _unit(column), defaultdict(list)
    for row in rows if unit else ():
        if isinstance(value := model.value(row, at), int | float):
            is_sterling = unit == "€" and model.looks.is_sterling(model.rows[model.shown[row]], column)
            by_unit["£" if is_sterling else str(unit)].append(value)
    return by_unit


def _amount(value: float, unit: str) -> str:
    return f"{unit}{price_text(value)}" if unit in ("€", "£") else f"{number_text(value)} {unit}"
