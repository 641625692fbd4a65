"""Changes in words: a variant's own, and the inputs that differ between any two scenarios."""

from typing import NamedTuple

from gui_auction.scenario.cells import cell_text
from gui_auction.scenario.model import DEMAND, OFFERS, SETTINGS, TABLES, Scenario
from gui_auction.scenario.variant import Action, Change, RowKey
from gui_auction.scenario.variants.applying import Applied, Base, apply_changes
from gui_auction.scenario.variants.differences import changes_between
from gui_auction.scenario.variants.keys import CHANGEABLE, id_columns, row_name

PRESENT, ABSENT = "present", "absent"


class Described(NamedTuple):
    table: str
    row: str
    column: str
    """Blank where a whole row is added or removed."""
    before: str
    after: str


def described(applied: Applied, change: Change) -> list[Described]:
    """One for each cell that it sets, or one for its whole row."""
    table, index = CHANGEABLE[change.table], applied.base.index_of(change)
    if change.action is Action.ADD:
        row = table.row_type(**dict(change.cells))
        key = RowKey(tuple(getattr(row, name) for name in id_columns(table)))
        if table is DEMAND:
            rows = zip(applied.scenario.demand, applied.layers[DEMAND].origins, strict=True)
            key = RowKey(
                position=next(at for at, (each, origin) in enumerate(rows, 1) if origin is None and each == row)
            )
        return [Described(table.title, row_name(table, key), "", ABSENT, PRESENT)]
    finder = applied.base.finder(table)
    name = row_name(table, change.row if index is None else finder.key(index))
    if change.action is Action.REMOVE:
        return [Described(table.title, name, "", ABSENT if index is None else PRESENT, ABSENT)]
    lines = []
    for key_of_column, value in change.cells:
        column = table.column(key_of_column)
        was = ABSENT if index is None else cell_text(column, getattr(finder.rows[index], column.key))
        lines.append(Described(table.title, name, column.header, was, cell_text(column, value)))
    return lines


def spelt_out(applied: Applied, change: Change) -> list[Described]:
    """As `described`, but an added row shows its cells and a removed one says so."""
    lines, table = described(applied, change), CHANGEABLE[change.table]
    if change.action is Action.REMOVE:
        return [lines[0]._replace(after="removed")]
    if change.action is Action.SET:
        return lines
    shown = ((table.column(key), cell) for key, cell in change.cells if table is DEMAND or key not in id_columns(table))
    cells = (f"{column.header} {cell_text(column, cell)}" for column, cell in shown if cell != column.default)
    return [lines[0]._replace(after=f"added: {'; '.join(cells)}".removesuffix(": "))]


def changed_inputs(before: Scenario, after: Scenario) -> list[Described]:
    """Every input to the clearing that differs, in the order of the tables and their rows."""
    base, changes = Base(before), changes_between(before, after)
    applied = apply_changes(base, changes)
    # The offers that go with a removed CMU are no changes of their own, but they are inputs that differ.
    kept = [change for change in changes if (change.table, change.action) != (OFFERS.key, Action.REMOVE)]
    kept += (Change(Action.REMOVE, OFFERS.key, base.finder(OFFERS).key(at)) for at in applied.layers[OFFERS].removed)
    inputs = [change for change in kept if CHANGEABLE[change.table] in (SETTINGS, *TABLES)]
    inputs.sort(
        key=lambda each: (list(CHANGEABLE).index(each.table), each.action is Action.ADD, base.index_of(each) or 0)
    )
    return [line for change in inputs for line in described(applied, change)]
