"""The changes that turn the base into another scenario."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import pairwise

from gui_auction.scenario.columns import Cell
from gui_auction.scenario.model import CMUS, DEMAND, OFFERS, Row, Scenario, Table
from gui_auction.scenario.variant import Action, Change
from gui_auction.scenario.variants.applying import Applied, Base, apply_changes, comes_before, removed_cmus
from gui_auction.scenario.variants.keys import CHANGEABLE, RowFinder
from gui_auction.scenario.variants.matching import Matches, match_scenarios


def changes_between(base: Scenario, edited: Scenario) -> tuple[Change, ...]:
    """Rows are matched by their ids. The order of the base's rows, which changes no result, is not a difference."""
    unchanged = apply_changes(Base(base), ())
    return revised(unchanged, edited, match_scenarios(base, edited, is_typed=False))


def revised(applied: Applied, edited: Scenario, matches: Matches) -> tuple[Change, ...]:
    """A variant's changes once its scenario has been edited. `matches` leads from that scenario to the edited one.

    A cell that the variant sets stays set until it is edited itself, even if the base has come to agree with it.
    """
    changes: list[Change] = []
    gone_cmus: set[Cell] = set()
    for table in CHANGEABLE.values():
        layer, finder = applied.layers[table], applied.base.finder(table)
        shown, rows = table.rows(applied.scenario), table.rows(edited)
        origins: list[int | None] = [None] * len(rows)
        held: dict[int, list[str]] = {}
        for old, new in matches[table].items():
            origin = origins[new] = layer.origins[old]
            if origin in layer.cells:
                cells = layer.cells[origin]
                held[new] = [key for key in cells if getattr(shown[old], key) == getattr(rows[new], key)]
        removed = sorted(set(range(len(finder.rows))) - set(origins))
        if table is CMUS:
            gone_cmus = removed_cmus(applied.base.scenario, edited, removed)
        elif table is OFFERS and gone_cmus:
            removed = [index for index in removed if applied.base.scenario.offers[index].cmu not in gone_cmus]
            # An offer that outlives its CMU says so by naming it.
            held |= {at: [*held.get(at, ()), "cmu"] for at, offer in enumerate(rows) if offer.cmu in gone_cmus}
        changes += _cells_set(finder, rows, origins, held)
        changes += (Change(Action.REMOVE, table.key, finder.key(index)) for index in removed)
        changes += _rows_added(table, rows, origins)
        changes += (change for change in applied.lost if change.table == table.key)
    return tuple(changes)


def cells_of(table: Table, row: Row) -> tuple[tuple[str, Cell], ...]:
    return tuple((column.key, getattr(row, column.key)) for column in table.columns)


def _cells_set(
    finder: RowFinder, rows: Sequence[Row], origins: Sequence[int | None], held: Mapping[int, Collection[str]]
) -> Iterator[Change]:
    for origin, index in sorted((origin, index) for index, origin in enumerate(origins) if origin is not None):
        was, kept = finder.rows[origin], held.get(index, ())
        if was is not rows[index] or kept:
            cells = cells_of(finder.table, rows[index])
            if cells := tuple((key, cell) for key, cell in cells if key in kept or cell != getattr(was, key)):
                yield Change(Action.SET, finder.table.key, finder.key(origin), cells)


def _rows_added(table: Table, rows: Sequence[Row], origins: Sequence[int | None]) -> Iterator[Change]:
    last_of_base = max((index for index, origin in enumerate(origins) if origin is not None), default=-1)
    # The points of a sound curve find their own places, whatever points the base gains.
    is_curve = table is DEMAND and all(comes_before(*points) for points in pairwise(rows))  # type: ignore[arg-type]
    after = 0
    for index, (row, origin) in enumerate(zip(rows, origins, strict=True)):
        if origin is None:
            needs_no_place = is_curve if table is DEMAND else index > last_of_base
            yield Change(Action.ADD, table.key, cells=cells_of(table, row), after=None if needs_no_place else after)
        else:
            after = origin + 1
