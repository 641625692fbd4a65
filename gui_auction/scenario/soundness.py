"""Finds the rows that hold a cell which is bad, or not yet in its column's form, by testing whole columns at once."""

from collections.abc import Sequence
from operator import attrgetter
from typing import Any

from gui_auction.scenario.cells import is_sound
from gui_auction.scenario.columns import DECIMALS, Column, Kind
from gui_auction.scenario.model import Row, Table

_NONE = type(None)
_COARSE = 2.0**52
"""From here floats are 1 apart, so adding this and taking it away rounds, several times quicker than `round`."""


def unsound_rows(table: Table, rows: Sequence[Row]) -> list[int]:
    found: set[int] = set()
    for column in table.columns if rows else ():
        values = list(map(attrgetter(column.key), rows))
        if not _are_surely_sound(column, values):
            found.update(_unsound_places(column, values))
    return sorted(found)


def _unsound_places(column: Column, values: list[Any], start: int = 0) -> list[int]:
    """By halves, since one bad cell among thousands is the usual case."""
    if len(values) <= 16:
        return [at for at, value in enumerate(values, start) if not is_sound(column, value)]
    middle = len(values) // 2
    halves = ((values[:middle], start), (values[middle:], start + middle))
    doubtful = [(half, first) for half, first in halves if not _are_surely_sound(column, half)]
    return [at for half, first in doubtful for at in _unsound_places(column, half, first)]


def _are_surely_sound(column: Column, values: list[Any]) -> bool:
    """True only if `is_sound` holds for each."""
    types = set(map(type, values))
    if column.kind is Kind.FLAG:
        return types == {bool}
    if column.kind is Kind.TEXT:
        return types == {str}
    if _NONE in types and not column.required and column.default is None:
        types.remove(_NONE)
        if not types:
            return True
        values = [value for value in values if value is not None]
    if column.kind is Kind.CHOICE:
        return types == {str} and set(values) <= set(column.choices)
    if column.kind is Kind.ID:
        return types == {str} and all(values) and list(map(str.strip, values)) == values
    return types <= {int, float} and _are_sound_numbers(column, values, float in types)


def _are_sound_numbers(column: Column, values: list[Any], has_floats: bool) -> bool:
    scale = float(10 ** DECIMALS[column.kind])
    least, most = (1 / scale if column.positive else 0.0), float(column.maximum or 0)
    if not has_floats:
        distinct = set(values)
        return bool(min(distinct) >= least and max(distinct) <= most)
    # A whole number over the scale is the float nearest to that decimal. A NaN fails the first test.
    return not [
        value
        for value in values
        if not (least <= value <= most and (value * scale + _COARSE - _COARSE) / scale == value)
    ]
