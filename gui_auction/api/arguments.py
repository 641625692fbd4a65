"""What the public functions take. Each passes its arguments through these, so a slip gets one clear message."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from itertools import chain
from operator import attrgetter
from os import PathLike
from pathlib import Path
from typing import Any

from gui_auction.clearing.control import Control, deadline_after
from gui_auction.scenario.cells import PLAIN_TYPES, plain_value
from gui_auction.scenario.figures import quoted
from gui_auction.scenario.model import SETTINGS, SIMULATION, SPREADS, TABLES, Row, Scenario, Table
from gui_auction.scenario.problems import InputError

Progress = Callable[[str], None] | None
"""Called with a few words at each stage. An exception that it raises stops the work."""

_EVERY_TABLE = (SETTINGS, SIMULATION, *TABLES, SPREADS)


def checked_scenario(scenario: object, name: str = "scenario") -> Scenario:
    """The scenario, with tuples for tables and plain values in its cells."""
    checked = checked_tables(scenario, name)
    for table in _EVERY_TABLE:
        rows = table.rows(checked)
        if not PLAIN_TYPES.issuperset(map(type, chain.from_iterable(map(_cells_of(table), rows)))):
            checked = table.with_rows(checked, (_plain_row(table, row) for row in rows))
    return checked


def checked_tables(scenario: object, name: str = "scenario") -> Scenario:
    """Quicker, for a scenario that goes straight to `review`, which reads every cell anyway."""
    if isinstance(scenario, str | PathLike):
        raise InputError(f"{name} must be a Scenario, not a path; read the file first, with gui_auction.load(path)")
    if not isinstance(scenario, Scenario):
        raise InputError(f"{name} must be a Scenario, not {_described(scenario)}; use gui_auction.load or Scenario")
    for table in _EVERY_TABLE:
        given, place = getattr(scenario, table.key), f"{name}.{table.key}"
        if table.is_single:
            _check_row(table, given, place)
        elif type(given) is not tuple or not {table.row_type}.issuperset(map(type, given)):
            rows = checked_items(given, place, f"{table.row_type.__name__} rows")
            for at, row in enumerate(rows):
                _check_row(table, row, f"{place}[{at}]")
            scenario = table.with_rows(scenario, rows)
    return scenario


def _check_row(table: Table, row: object, place: str) -> None:
    if not isinstance(row, table.row_type):
        kind = table.row_type.__name__
        advice = f"; {kind}(**row) makes one" if isinstance(row, Mapping) else ""
        raise InputError(f"{place} must be a gui_auction.{kind}, not {_described(row)}{advice}")


def _cells_of(table: Table) -> Callable[[Row], tuple[Any, ...]]:
    return attrgetter(*(column.key for column in table.columns))


def _plain_row(table: Table, row: Row) -> Row:
    cells: dict[str, Any] = {column.key: plain_value(getattr(row, column.key)) for column in table.columns}
    return replace(row, **cells)


def checked_items(items: object, name: str, of: str) -> list[Any]:
    """Any iterable but text or a dict, whose letters or keys are never what is meant."""
    if isinstance(items, str | bytes | Mapping) or not isinstance(items, Iterable):
        raise InputError(f"{name} must be a list, or any other iterable, of {of}, not {_described(items)}")
    return list(items)


def checked_number(number: object, name: str) -> float:
    """A finite number of any type."""
    plain = plain_value(number)
    if isinstance(plain, bool) or not isinstance(plain, int | float) or not -math.inf < plain < math.inf:
        raise InputError(f"{name} must be a finite number, not {_described(plain)}")
    return plain


def checked_whole(number: object, name: str) -> int:
    plain = plain_value(number)
    if type(plain) is int or (type(plain) is float and plain.is_integer()):
        return int(plain)
    raise InputError(f"{name} must be a whole number, not {_described(plain)}")


def checked_step(step: object) -> int | None:
    return None if step is None else checked_whole(step, "step")


def checked_id(given: object, name: str) -> str:
    """The id or the name of a CMU or an LCCA. A whole number is read as its digits, as it is in a table."""
    plain = plain_value(given)
    if type(plain) is not int and not isinstance(plain, str):
        raise InputError(f"{name} must be an id or a name, as text, not {_described(plain)}")
    return str(plain)


def checked_path(path: object, name: str = "path") -> Path:
    if not isinstance(path, str | PathLike):
        raise InputError(f"{name} must be the path of a file, not {_described(path)}")
    return Path(path)


def checked_time_limit(time_limit: object) -> float | None:
    plain = plain_value(time_limit)
    if plain is None:
        return None
    if isinstance(plain, bool) or not isinstance(plain, int | float) or not plain >= 0:
        raise InputError(f"time_limit must be 0 or more seconds, or None for no limit, not {_described(plain)}")
    return plain


def control_for(time_limit: float | None, progress: Progress) -> Control:
    if progress and not callable(progress):
        raise InputError(f"progress must be a function that takes a few words, not {_described(progress)}")
    return Control(deadline_after(checked_time_limit(time_limit)), report=progress or Control.report)


def _described(value: object) -> str:
    if isinstance(value, str):
        return f"the text {quoted(value)}"
    if type(value) in PLAIN_TYPES:
        return str(value)
    kind = type(value).__name__
    return f"an {kind}" if kind[0].lower() in "aeiou" else f"a {kind}"
