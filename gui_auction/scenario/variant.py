"""What a variant is: a name, a note and its differences from the base. `scenario/variants` works with them."""

from dataclasses import dataclass
from enum import StrEnum

from gui_auction.scenario.columns import Cell


class Action(StrEnum):
    SET = "set"
    ADD = "add"
    REMOVE = "remove"


@dataclass(frozen=True)
class RowKey:
    """Names a row of the base. Ids may be blank or repeated, and demand points have none, so it has a position too."""

    ids: tuple[Cell, ...] = ()
    """The cells that identify it. For a demand point, its MW and price where they are known."""
    position: int = 1
    """From 1, among the rows with these ids, or among all demand points. 0 once the base has lost that row."""
    among: int | None = 1
    """How many such rows there were. With any other number, the position cannot be trusted. None trusts it."""


@dataclass(frozen=True)
class Change:
    """One row, set, added or removed."""

    action: Action
    table: str
    row: RowKey = RowKey()
    """An added row has no key: its ids are among its cells."""
    cells: tuple[tuple[str, Cell], ...] = ()
    """Columns and values, in the table's order."""
    after: int | None = None
    """How many of the base's rows come before an added row. None puts it last, or a demand point in order."""


@dataclass(frozen=True)
class Variant:
    name: str
    note: str = ""
    changes: tuple[Change, ...] = ()
