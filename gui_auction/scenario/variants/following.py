"""Keeps variants pointing at the same rows while their base is edited."""

from dataclasses import replace

from gui_auction.scenario.columns import Cell
from gui_auction.scenario.model import OFFERS, Scenario, Table
from gui_auction.scenario.variant import Action, Change, RowKey, Variant
from gui_auction.scenario.variants.applying import Base
from gui_auction.scenario.variants.keys import CHANGEABLE, id_columns, ids_of
from gui_auction.scenario.variants.matching import Matches, Renames, find_renames, referred_table


class Move:
    """From one base to the next."""

    def __init__(self, before: Scenario, after: Scenario, matches: Matches) -> None:
        self._before, self._after, self._matches = Base(before), Base(after), matches
        self._renames = find_renames(before, after, matches)
        self._keys: dict[tuple[Table, RowKey], RowKey | None] = {}
        # Most edits move no row and change no id, and then there is nothing to do, however many changes there are.
        self._disturbed = {table.key for table in CHANGEABLE.values() if self._keys_differ(table)}

    def _keys_differ(self, table: Table) -> bool:
        old, new = table.rows(self._before.scenario), table.rows(self._after.scenario)
        if len(old) != len(new):
            return True
        match = self._matches[table]
        return any(
            match.get(at) != at or (row is not new[at] and ids_of(table, row) != ids_of(table, new[at]))
            for at, row in enumerate(old)
        )

    def follow(self, variant: Variant) -> Variant:
        if not self._disturbed:
            return variant
        # An id that the variant gives to a row of its own is not the one that the base has renamed.
        own = {(change.table, cell) for change in variant.changes for key, cell in change.cells if key == "id"}
        renames = {old: new for old, new in self._renames.items() if old not in own}
        changes = variant.changes
        if renames:
            changes = tuple(with_references_renamed(self._before, change, renames) for change in changes)
        return replace(variant, changes=tuple(map(self._moved, changes)))

    def _moved(self, change: Change) -> Change:
        if change.table not in self._disturbed:
            return change
        table = CHANGEABLE[change.table]
        match = self._matches[table]
        if change.action is Action.ADD:
            if change.after is None:
                return change
            last = min(change.after, len(self._before.finder(table).rows))
            return replace(change, after=next((match[at] + 1 for at in reversed(range(last)) if at in match), 0))
        if (table, change.row) not in self._keys:
            self._keys[table, change.row] = self._new_key(table, change.row)
        key = self._keys[table, change.row]
        return change if key is None else replace(change, row=key)

    def _new_key(self, table: Table, key: RowKey) -> RowKey | None:
        """None if it stays as it is."""
        finder, match = self._before.finder(table), self._matches[table]
        if (index := finder.find(key)) is None:
            return None
        new = self._after.finder(table).key(match[index]) if index in match else finder.lost_key(index)
        return None if new == key else new


def with_references_renamed(base: Base, change: Change, renames: Renames) -> Change:
    old_ids = {old for _, old in renames}
    if old_ids.isdisjoint(change.row.ids) and not any(cell in old_ids for _, cell in change.cells):
        return change
    table, index = CHANGEABLE[change.table], base.index_of(change)
    row: dict[str, Cell] = {} if index is None else vars(base.finder(table).rows[index])
    context = row | dict(change.cells)

    def named(column: str, cell: Cell) -> Cell:
        return renames.get((referred_table(table, context, column) or "", cell), cell)

    cells = tuple((key, named(key, cell)) for key, cell in change.cells)
    if table is OFFERS and base.is_lost(change):
        ids = tuple(map(named, id_columns(table), change.row.ids))
        return replace(change, row=replace(change.row, ids=ids), cells=cells)
    return change if cells == change.cells else replace(change, cells=cells)
