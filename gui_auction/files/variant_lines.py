"""The layout of a workbook's Variants sheet: a line that names each variant, then a line for each of its changes."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from gui_auction.scenario.cells import as_text
from gui_auction.scenario.columns import Cell, Column
from gui_auction.scenario.figures import quoted
from gui_auction.scenario.model import DEMAND, Scenario, Table
from gui_auction.scenario.problems import InputError
from gui_auction.scenario.variant import Action, Change, RowKey, Variant
from gui_auction.scenario.variants.applying import Base
from gui_auction.scenario.variants.keys import CHANGEABLE, id_columns

VARIANTS_SHEET = "Variants"
HEADERS = {
    "variant": "Variant",
    "change": "Change",
    "table": "Table",
    "row": "Row",
    "step": "Step",
    "position": "Position",
    "column": "Column",
    "value": "Value",
    "base_value": "Base value (not read)",
    "note": "Note",
}
_POSITION = re.compile(r"(?:point )?(?:(?P<at>\d{1,6})|lost)(?: of (?P<among>\d{1,6}))?")
_NEW_PLACE = re.compile(r"(?:(?:new )?(?P<label>\d{1,6}))?,? ?(?:after row (?P<after>\d{1,6}))?")
_POINT = re.compile(r"(?P<mw>-?\d{1,20}(?:\.\d{1,20})?) mw at (?P<price>-?\d{1,20}(?:\.\d{1,20})?)")


class Line(NamedTuple):
    variant: str
    change: str = ""
    table: str = ""
    row: Cell = None
    step: Cell = None
    position: str = ""
    schema: Column | None = None
    value: Cell = None
    base_value: Cell = None
    note: str = ""

    @property
    def column(self) -> str:
        return self.schema.header if self.schema else ""


def study_lines(study: Scenario) -> list[Line]:
    base = Base(study)
    return [line for variant in study.variants for line in _variant_lines(base, variant)]


def naming_columns(table: Table) -> tuple[str, ...]:
    """Those whose cells stand under Row and Step."""
    return () if table is DEMAND else id_columns(table)


def _variant_lines(base: Base, variant: Variant) -> Iterator[Line]:
    yield Line(variant.name, note=variant.note)
    namesakes = Counter[tuple[Table, tuple[Cell, ...]]]()
    for change in variant.changes:
        table = CHANGEABLE[change.table]
        line = Line(variant.name, change.action.title(), table.title)
        if change.action is not Action.ADD:
            yield from _lines_of_base_row(base, change, line)
            continue
        cells = dict(change.cells)
        ids = tuple(cells.pop(key, None) for key in naming_columns(table))
        namesakes[table, ids] += 1
        places = [f"new {namesakes[table, ids]}"] if table is DEMAND or namesakes[table, ids] > 1 else []
        if change.after is not None:
            places.append(f"after row {change.after}")
        line = _named(line, ids)._replace(position=", ".join(places))
        given = [each for each in table.columns if cells.get(each.key, each.default) != each.default]
        yield from [line._replace(schema=each, value=cells[each.key]) for each in given] or [line]


def _named(line: Line, ids: tuple[Cell, ...]) -> Line:
    row, step, *_ = (*ids, None, None)
    return line._replace(row=row, step=step)


def _lines_of_base_row(base: Base, change: Change, line: Line) -> Iterator[Line]:
    table, key, index = CHANGEABLE[change.table], change.row, base.index_of(change)
    if table is not DEMAND:
        line = _named(line, key.ids)
    elif key.ids:
        line = line._replace(row=" MW at ".join(map(as_text, key.ids)))
    if table is DEMAND or (key.position, key.among) != (1, 1):
        among = "" if key.among is None else f" of {key.among}"
        line = line._replace(position=f"{key.position or 'lost'}{among}")
    if change.action is Action.REMOVE:
        yield line
    for name, value in change.cells:
        was = None if index is None else getattr(base.finder(table).rows[index], name)
        yield line._replace(schema=table.column(name), value=value, base_value=was)


def read_position(ids: tuple[Cell, ...], text: str) -> RowKey:
    """Each of these readers takes text that is in lower case, with single spaces."""
    if not (parts := _POSITION.fullmatch(text)):
        raise InputError(f'{quoted(text)} is not a position, such as "2" or "2 of 4"')
    return RowKey(ids, int(parts["at"] or 0), int(parts["among"]) if parts["among"] else None)


def read_point(row: str, position: str) -> RowKey:
    if parts := _POINT.fullmatch(row):
        ids = tuple(float(text) if "." in text else int(text) for text in parts.groups())
        return read_position(ids, position) if position else RowKey(ids, position=0)
    if bool(row) == bool(position) or not _POSITION.fullmatch(row or position):
        raise InputError('name the demand point once, by its number, such as "2", or as "7000 MW at 150000"')
    return read_position((), row or position)


def read_new_place(text: str) -> tuple[int, int | None]:
    """Which of the added rows with one id this is, and how many of the base's rows come before it."""
    if not (parts := _NEW_PLACE.fullmatch(text)):
        raise InputError(f'{quoted(text)} is not a place for a new row, such as "new 2" or "after row 12"')
    return int(parts["label"] or 1), int(parts["after"]) if parts["after"] else None
