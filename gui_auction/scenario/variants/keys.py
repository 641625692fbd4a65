"""How a change names its row, and finds it again in a base that may have been corrected since."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from gui_auction.scenario.cells import cell_text
from gui_auction.scenario.columns import Cell, Kind
from gui_auction.scenario.figures import counted, quoted
from gui_auction.scenario.model import (
    CMUS,
    DEMAND,
    LCCAS,
    OFFERS,
    SETTINGS,
    SIMULATION,
    SPREADS,
    Row,
    Scenario,
    Table,
    column_field,
)
from gui_auction.scenario.variant import RowKey


@dataclass(frozen=True)
class About(Row):
    name: Cell = column_field("Name", Kind.TEXT, "The scenario's name.", "")
    notes: Cell = column_field("Notes", Kind.TEXT, "The scenario's notes.", "")


class _AboutTable(Table):
    """The scenario's name and notes as a row, so that a variant changes them as it does any cell."""

    def rows(self, scenario: Scenario) -> tuple[Any, ...]:
        return (About(scenario.name, scenario.notes),)

    def with_rows(self, scenario: Scenario, rows: Iterable[Any]) -> Scenario:
        about = next(iter(rows))
        return replace(scenario, name=about.name, notes=about.notes)


ABOUT = _AboutTable("scenario", "Scenario", About, "scenario", is_single=True)
CHANGEABLE = {table.key: table for table in (ABOUT, SETTINGS, DEMAND, LCCAS, CMUS, OFFERS, SIMULATION, SPREADS)}
"""Every table that a variant can change, in the order in which its changes are kept."""
_ID_COLUMNS = {OFFERS: ("cmu", "step"), CMUS: ("id",), LCCAS: ("id",), DEMAND: ("mw", "price"), SPREADS: ("name",)}


def id_columns(table: Table) -> tuple[str, ...]:
    return _ID_COLUMNS.get(table, ())


def ids_of(table: Table, row: Row) -> tuple[Cell, ...]:
    return tuple(getattr(row, key) for key in id_columns(table))


def rows_by_ids(table: Table, rows: Sequence[Row], indexes: Iterable[int]) -> dict[tuple[Cell, ...], list[int]]:
    found = defaultdict(list)
    for index in indexes:
        found[ids_of(table, rows[index])].append(index)
    return dict(found)


class RowFinder:
    """Between the keys and the indexes of one table's rows."""

    def __init__(self, table: Table, rows: Sequence[Row]) -> None:
        self.table, self.rows = table, rows
        self._by_ids = rows_by_ids(table, rows, range(len(rows)))

    def key(self, index: int) -> RowKey:
        ids = ids_of(self.table, self.rows[index])
        if self.table is DEMAND:
            is_known = all(isinstance(cell, int | float) for cell in ids)
            return RowKey(ids if is_known else (), index + 1, len(self.rows))
        alike = self._by_ids[ids]
        return RowKey(ids, alike.index(index) + 1, len(alike))

    def find(self, key: RowKey) -> int | None:
        """None if the row is gone, or if it could be one of several."""
        alike: Sequence[int] = self._by_ids.get(key.ids, ())
        if self.table is DEMAND:
            if len(alike) == 1 and key.position:
                # On a curve of the same length, a point's values and its position must agree.
                is_moved = key.among in (None, len(self.rows)) and alike[0] + 1 != key.position
                return None if is_moved else alike[0]
            if len(alike) == 1 and key.among == 1:
                return alike[0]
            alike = range(len(self.rows))
        if key.among in (None, len(alike)) and 1 <= key.position <= len(alike):
            return alike[key.position - 1]
        return None

    def lost_key(self, index: int) -> RowKey:
        """The key of a row that is leaving the base. Its ids may find it again, but no other row may take its place."""
        key = self.key(index)
        namesakes = len(self._by_ids.get(key.ids, ()))
        if self.table is DEMAND:
            return RowKey(key.ids, 0, namesakes)
        return key if namesakes == 1 and None not in key.ids else replace(key, position=0)

    def why_not_found(self, key: RowKey) -> str:
        if key.position and self.table is DEMAND:
            return f"the base's curve has {counted(len(self.rows), 'point')}, and none is surely that one"
        if key.position and (count := len(self._by_ids.get(key.ids, ()))):
            return f"the base has {counted(count, 'such row')}, so there is no telling which is meant"
        return "it is not in the base"


def row_name(table: Table, key: RowKey) -> str:
    """As a list of changes shows it: `GU_1 step 2`, or `point 3`."""
    if table.is_single:
        return ""
    texts = [cell_text(table.column(name), cell) for name, cell in zip(id_columns(table), key.ids, strict=False)]
    if table is DEMAND:
        if key.position:
            return f"point {key.position}"
        return f"point at {texts[0]} MW" if texts else "point"
    name = " step ".join(text or "(blank)" for text in texts)
    return f"{name} ({key.position} of {key.among})" if key.position and (key.among or 0) > 1 else name


def row_phrase(table: Table, key: RowKey) -> str:
    """As a sentence has it: `CMU "GU_1"`, or `demand point 3`."""
    name = row_name(table, key)
    return f"demand {name}" if table is DEMAND else f"{table.noun} {quoted(name)}"
