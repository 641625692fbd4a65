"""Moves changes between a variant and its base: reverting them, folding them in, and lifting them out."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from gui_auction.scenario.model import Scenario, Table
from gui_auction.scenario.variant import Action, Change, Variant
from gui_auction.scenario.variants.applying import Applied, Base, apply_changes
from gui_auction.scenario.variants.differences import revised
from gui_auction.scenario.variants.following import with_references_renamed
from gui_auction.scenario.variants.keys import CHANGEABLE, id_columns, ids_of
from gui_auction.scenario.variants.matching import Matches, match_scenarios
from gui_auction.scenario.variants.study import (
    applied_variant,
    refuse_lost_changes,
    variant_named,
    with_base,
    with_variant_replaced,
    with_variants,
)


def with_cells_reverted(study: Scenario, name: str, table: Table, cells: Iterable[tuple[int, str]]) -> Scenario:
    """These cells, each a row of the variant's table and a column, follow the base again."""
    applied = applied_variant(study, name)
    origins = applied.layers[table].origins
    wanted = {(origins[row], key) for row, key in cells if row < len(origins) and origins[row] is not None}
    places = [
        (at, key)
        for at, change in enumerate(variant_named(study, name).changes)
        for key, _ in change.cells
        if change.table == table.key and (applied.base.index_of(change), key) in wanted
    ]
    return with_changes_reverted(study, name, places)


def with_changes_reverted(study: Scenario, name: str, places: Iterable[tuple[int, str | None]]) -> Scenario:
    """Each place is the index of one of the variant's changes, with one of its columns or None for all of it."""
    variant, base, dropped = variant_named(study, name), Base(study), set(places)
    # Taking a new id back is a rename too, which the rows that name it must follow.
    renames = {}
    for change in (variant.changes[at] for at, key in dropped if key == "id"):
        if not base.is_lost(change):
            renames[change.table, dict(change.cells)["id"]] = change.row.ids[0]
    changes = []
    for at, change in enumerate(variant.changes):
        cells = tuple(cell for cell in change.cells if (at, cell[0]) not in dropped)
        kept = with_references_renamed(base, replace(change, cells=cells), renames)
        if kept.action is Action.SET and (index := base.index_of(kept)) is not None:
            row = base.finder(CHANGEABLE[kept.table]).rows[index]
            cells = tuple(cell for cell in kept.cells if cell in cells or cell[1] != getattr(row, cell[0]))
            kept = replace(kept, cells=cells)
        if (at, None) not in dropped and (kept.cells or kept.action is not Action.SET):
            changes.append(kept)
    return with_variant_replaced(study, name, replace(variant, changes=tuple(changes)))


def with_edits_lifted(
    study: Scenario, variant: Variant, first: Scenario, edits: Sequence[tuple[Scenario, bool]]
) -> Scenario:
    """The base goes back to `first`, and the edits made since become this variant.

    Each edit is the base that it led to, and whether it was typed. Replaying them tells a rename from a replacement.
    """
    applied = apply_changes(Base(first), ())
    changes: tuple[Change, ...] = ()
    for edited, is_typed in edits:
        changes = revised(applied, edited, match_scenarios(applied.scenario, edited, is_typed))
        applied = apply_changes(applied.base, changes)
    to_variant, to_first = match_scenarios(study, applied.scenario, is_typed=False), {}
    for table, layer in applied.layers.items():
        origins = ((now, layer.origins[at]) for now, at in to_variant[table].items())
        to_first[table] = {now: origin for now, origin in origins if origin is not None}
    study = with_base(study, first, to_first)
    return with_variants(study, (*study.variants, replace(variant, changes=changes)))


def _kept_rows(applied: Applied) -> Matches:
    """From the base's rows to the variant's."""
    return {
        table: {origin: index for index, origin in enumerate(layer.origins) if origin is not None}
        for table, layer in applied.layers.items()
    }


def folded_into_base(study: Scenario, name: str) -> Scenario:
    """The variant becomes the base, and the others follow."""
    applied = applied_variant(study, name)
    refuse_lost_changes(applied.scenario)
    rest = with_variant_replaced(study, name)
    # A row that another variant removes or adds as well is not removed or added twice.
    rest = replace(rest, variants=tuple(_without_removals(applied, variant) for variant in rest.variants))
    rest = with_base(rest, applied.scenario, _kept_rows(applied))
    base = Base(rest)
    return replace(rest, variants=tuple(_without_additions(applied, base, variant) for variant in rest.variants))


def _without_removals(applied: Applied, variant: Variant) -> Variant:
    def is_made(change: Change) -> bool:
        removed = applied.layers[CHANGEABLE[change.table]].removed
        return change.action is Action.REMOVE and applied.base.index_of(change) in removed

    return replace(variant, changes=tuple(change for change in variant.changes if not is_made(change)))


def _without_additions(applied: Applied, base: Base, variant: Variant) -> Variant:
    """Where the variant adds a row that the base has just gained, it sets the cells in which they differ."""
    gained = {
        (table, ids_of(table, base.finder(table).rows[index])): index
        for table, layer in applied.layers.items()
        for index, origin in enumerate(layer.origins)
        if origin is None
    }
    changes = []
    for change in variant.changes:
        table, cells = CHANGEABLE[change.table], dict(change.cells)
        ids = tuple(map(cells.get, id_columns(table)))
        if change.action is not Action.ADD or (index := gained.pop((table, ids), None)) is None:
            changes.append(change)
            continue
        finder = base.finder(table)
        if own := tuple((key, cell) for key, cell in change.cells if cell != getattr(finder.rows[index], key)):
            changes.append(Change(Action.SET, table.key, finder.key(index), own))
    return replace(variant, changes=tuple(changes))
