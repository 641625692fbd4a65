"""Where a block lands among the selected cells."""

from collections.abc import Collection, Sequence
from itertools import pairwise
from typing import NamedTuple

from gui_auction.scenario.figures import counted
from gui_auction.scenario.problems import InputError


class Placing(NamedTuple):
    """The block is repeated to fill these."""

    rows: Sequence[int]
    columns: Sequence[int]
    is_confined: bool
    """The selection is in several pieces, so nothing outside it may change."""


def place(height: int, width: int, selected: Collection[tuple[int, int]], filled_rows: int) -> Placing:
    """As in Excel, a block runs on from the corner of a plain selection, and repeats down one that it divides."""
    rows, columns = sorted({row for row, _ in selected}), sorted({column for _, column in selected})
    if len(selected) < len(rows) * len(columns):
        raise InputError("the selected cells do not share their rows and columns, so only one value can fill them")
    if _is_unbroken(rows) and _is_unbroken(columns):
        filled = [row for row in rows if row < filled_rows]
        repeats = len(filled) > height and len(filled) % height == 0
        down = filled if repeats else range(rows[0], rows[0] + height)
        return Placing(down, range(columns[0], columns[0] + width), False)
    fitted_rows, fitted_columns = _fitted(height, rows), _fitted(width, columns)
    if fitted_rows is None or fitted_columns is None:
        raise InputError(f"{_shape(height, width)} will not fit the {_shape(len(rows), len(columns))} selected")
    return Placing(fitted_rows, fitted_columns, True)


def _is_unbroken(places: Sequence[int]) -> bool:
    return all(after == before + 1 for before, after in pairwise(places))


def _fitted(size: int, places: Sequence[int]) -> Sequence[int] | None:
    if _is_unbroken(places):
        return places[:size] if len(places) >= size else None
    return places if len(places) % size == 0 else None


def _shape(height: int, width: int) -> str:
    return f"{counted(height, 'row')} by {counted(width, 'column')}"
