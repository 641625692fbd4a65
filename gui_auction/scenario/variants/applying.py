"""The base with a list of changes made."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from gui_auction.scenario.columns import Cell
from gui_auction.scenario.model import CMUS, DEMAND, OFFERS, DemandPoint, Scenario, Table
from gui_auction.scenario.variant import Action, Change
from gui_auction.scenario.variants.keys import CHANGEABLE, RowFinder, row_phrase


class Base:
    """A scenario whose rows are indexed once, for any number of variants."""

    def __init__(self, scenario: Scenario) -> None:
        self.scenario = replace(scenario, variants=()) if scenario.variants else scenario
        self._finders: dict[Table, RowFinder] = {}

    def finder(self, table: Table) -> RowFinder:
        if table not in self._finders:
            self._finders[table] = RowFinder(table, table.rows(self.scenario))
        return self._finders[table]

    def index_of(self, change: Change) -> int | None:
        """The row that a change sets or removes."""
        return None if change.action is Action.ADD else self.finder(CHANGEABLE[change.table]).find(change.row)

    def is_lost(self, change: Change) -> bool:
        return change.action is not Action.ADD and self.index_of(change) is None

    def loss_text(self, change: Change) -> str:
        table = CHANGEABLE[change.table]
        verb = "changes" if change.action is Action.SET else "removes"
        return f"the variant {verb} {row_phrase(table, change.row)}, but {self.finder(table).why_not_found(change.row)}"


@dataclass
class Layer:
    """What the changes do to one table."""

    origins: list[int | None] = field(default_factory=list)
    """For each row that results, its index in the base, or None if it is added."""
    cells: dict[int, dict[str, Cell]] = field(default_factory=dict)
    """The cells that are set, by the index of their row in the base."""
    removed: set[int] = field(default_factory=set)
    added: list[Change] = field(default_factory=list)


@dataclass(frozen=True, eq=False)
class Applied:
    base: Base
    scenario: Scenario
    layers: Mapping[Table, Layer]
    lost: tuple[Change, ...]
    """The changes whose row is not in the base."""


def apply_changes(base: Base, changes: Iterable[Change]) -> Applied:
    layers = {table: Layer() for table in CHANGEABLE.values()}
    lost = []
    for change in changes:
        layer = layers[CHANGEABLE[change.table]]
        if change.action is Action.ADD:
            layer.added.append(change)
        elif (index := base.index_of(change)) is None:
            lost.append(change)
        elif change.action is Action.SET:
            layer.cells.setdefault(index, {}).update(change.cells)
        else:
            layer.removed.add(index)
    scenario = base.scenario
    for table, layer in layers.items():
        if table is OFFERS:
            gone = removed_cmus(base.scenario, scenario, layers[CMUS].removed)
            offers = enumerate(scenario.offers if gone else ())
            layer.removed |= {at for at, offer in offers if offer.cmu in gone and "cmu" not in layer.cells.get(at, ())}
        if layer.cells or layer.removed or layer.added:
            rows, layer.origins = _changed_rows(table, table.rows(scenario), layer)
            scenario = table.with_rows(scenario, rows)
        else:
            layer.origins = list(range(len(table.rows(scenario))))
    if lost:
        scenario = replace(scenario, lost_changes=tuple(map(base.loss_text, lost)))
    return Applied(base, scenario, layers, tuple(lost))


def removed_cmus(base: Scenario, changed: Scenario, removed: Iterable[int]) -> set[Cell]:
    """Their offers go with them, as in the window, and so does any that the base gives them later."""
    ids = {base.cmus[index].id for index in removed}
    return ids and ids - {None, *(cmu.id for cmu in changed.cmus)}


def _changed_rows(table: Table, rows: tuple[Any, ...], layer: Layer) -> tuple[list[Any], list[int | None]]:
    added_after: dict[int | None, list[Any]] = defaultdict(list)
    for change in layer.added:
        place = None if change.after is None else min(change.after, len(rows))
        added_after[place].append(table.row_type(**dict(change.cells)))
    placed: list[tuple[Any, int | None]] = [(row, None) for row in added_after.get(0, ())]
    for index, row in enumerate(rows):
        if index not in layer.removed:
            placed.append((replace(row, **layer.cells[index]) if index in layer.cells else row, index))
        if index + 1 in added_after:
            placed += [(new, None) for new in added_after[index + 1]]
    for row in added_after.get(None, ()):
        later = (at for at, (other, _) in enumerate(placed) if comes_before(row, other))
        placed.insert(next(later, len(placed)) if table is DEMAND else len(placed), (row, None))
    return [row for row, _ in placed], [origin for _, origin in placed]


def comes_before(point: DemandPoint, other: DemandPoint) -> bool:
    """Along a demand curve. A point with a blank or a bad value comes before none, and after none."""
    match point.mw, point.price, other.mw, other.price:
        case (int() | float() as mw, int() | float() as price, int() | float() as other_mw, int() | float() as level):
            return (mw, -price) < (other_mw, -level)
    return False
