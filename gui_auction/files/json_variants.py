"""A study's variants in the scenario file, with one changed row a line."""

from collections.abc import Iterable
from typing import Any

from gui_auction.files.json_fields import Locate, line_json, list_json, plain_cells, single_value_fault, unknown_fields
from gui_auction.scenario.cells import as_text, read_cell
from gui_auction.scenario.columns import Cell
from gui_auction.scenario.figures import quoted
from gui_auction.scenario.model import DEMAND, Scenario, Table
from gui_auction.scenario.problems import InputError, Problem
from gui_auction.scenario.references import folded
from gui_auction.scenario.variant import Action, Change, RowKey, Variant
from gui_auction.scenario.variants.keys import CHANGEABLE, id_columns
from gui_auction.scenario.variants.study import plain_name, refuse_past_limits, with_variants

_FIELDS = {
    Action.SET: ("action", "table", "row", "position", "among", "cells"),
    Action.ADD: ("action", "table", "cells", "after"),
    Action.REMOVE: ("action", "table", "row", "position", "among"),
}
_MOST_TOLD = 100


def variants_json(variants: Iterable[Variant]) -> str:
    return list_json(map(_variant_json, variants))


def _variant_json(variant: Variant) -> str:
    head = line_json({"name": variant.name, "note": variant.note}).removesuffix("}")
    return f'{head}, "changes": {list_json(map(_change_json, variant.changes))}}}'


def _change_json(change: Change) -> str:
    table, key = CHANGEABLE[change.table], change.row
    fields: dict[str, object] = {"action": change.action.value, "table": change.table}
    if key.ids:
        fields["row"] = plain_cells(zip(id_columns(table), key.ids, strict=True))
    if change.action is not Action.ADD and (table is DEMAND or (key.position, key.among) != (1, 1)):
        fields |= {"position": key.position, "among": key.among}
    if change.action is not Action.REMOVE:
        fields["cells"] = plain_cells(change.cells)
    if change.after is not None:
        fields["after"] = change.after
    return line_json(fields)


def with_variants_read(scenario: Scenario, entries: Any, problems: list[Problem]) -> Scenario:
    if entries is None:
        return scenario
    try:
        if not isinstance(entries, list) or not all(isinstance(entry, dict) for entry in entries):
            raise InputError('"variants" must be a list, each a set of named fields in { }')
        lists = [changes for entry in entries if isinstance(changes := entry.get("changes"), list)]
        refuse_past_limits(len(entries), sum(map(len, lists)))
        return with_variants(scenario, (_variant(entry, number, problems) for number, entry in enumerate(entries, 1)))
    except InputError as error:
        problems += [Problem("error", each.message, source=each.source or "Variants") for each in error.problems]
        return scenario


def _at(place: str) -> Locate:
    return lambda severity, message, _: Problem(severity, message, source=place)


def _variant(entry: dict[str, Any], number: int, problems: list[Problem]) -> Variant:
    place = f"Variant {number}"
    problems += unknown_fields([entry], ("name", "note", "changes"), _at(place))
    faults = [fault for key in ("name", "note") if (fault := single_value_fault(key, entry.get(key)))]
    if not isinstance(listed := entry.get("changes"), list | None):
        faults.append('"changes" must be a list')
    if faults:
        raise InputError(Problem("error", fault, source=place) for fault in faults)
    name, note = ("" if entry.get(key) is None else as_text(entry[key]) for key in ("name", "note"))
    changes = []
    for index, each in enumerate(listed or (), 1):
        try:
            changes.append(_change(each))
        except InputError as error:
            problems.append(Problem("error", str(error), source=f"Variant {quoted(name)}, change {index}"))
            if len(problems) > _MOST_TOLD:
                break
    return Variant(plain_name(name), note, tuple(changes))


def _change(entry: Any) -> Change:
    if not isinstance(entry, dict):
        raise InputError("this must be a set of named fields, in { }")
    action, table = Action(_one_of(entry, "action", _FIELDS)), CHANGEABLE[_one_of(entry, "table", CHANGEABLE)]
    _only(entry, _FIELDS[action], f'a change that is "{action}"')
    if table.is_single and action is not Action.SET:
        raise InputError(f'"{table.key}" has one row, whose cells can only be set')
    cells = tuple(_cells(entry, "cells", [column.key for column in table.columns]).items())
    if action is Action.ADD:
        return Change(action, table.key, cells=cells, after=_count(entry, "after"))
    if action is Action.SET and not cells:
        raise InputError('"cells" is missing, so nothing is set')
    return Change(action, table.key, _key(table, entry), cells)


def _key(table: Table, entry: dict[str, Any]) -> RowKey:
    columns = id_columns(table)
    given = _cells(entry, "row", columns)
    has_position = entry.get("position") is not None
    if len(given) < len(columns) and not (table is DEMAND and has_position and not given):
        needed = " and ".join(f'"{key}"' for key in columns)
        raise InputError(f'"row" must give {needed}' + (', or "position" the point' if table is DEMAND else ""))
    ids = tuple(read_cell(table.column(key), cell).value for key, cell in given.items())
    if has_position:
        return RowKey(ids, _count(entry, "position") or 0, _count(entry, "among"))
    return RowKey(ids, position=0) if table is DEMAND else RowKey(ids)


def _one_of(entry: dict[str, Any], key: str, choices: Iterable[str]) -> str:
    value = entry.get(key)
    if not isinstance(value, str) or folded(value) not in choices:
        raise InputError(f'"{key}" must be one of: {", ".join(choices)}; not {quoted(value)}')
    return folded(value)


def _only(entry: dict[str, Any], known: Iterable[str], what: str) -> None:
    """A change that was partly ignored would be another change, so here every unknown field is an error."""
    if unknown := sorted(entry.keys() - set(known)):
        raise InputError(f"unknown field {quoted(unknown[0])}; {what} may have: {', '.join(known) or 'none'}")


def _cells(entry: dict[str, Any], field: str, keys: Iterable[str]) -> dict[str, Cell]:
    cells = entry.get(field, {})
    if not isinstance(cells, dict):
        raise InputError(f'"{field}" must be a set of named fields, in {{ }}')
    _only(cells, keys, f'"{field}"')
    for key, value in cells.items():
        if fault := single_value_fault(key, value):
            raise InputError(fault)
    return {key: cells[key] for key in keys if key in cells}


def _count(entry: dict[str, Any], key: str) -> int | None:
    value = entry.get(key)
    if value is None:
        return None
    if isinstance(value, bool) or not isinstance(value, int | float) or value < 0 or value % 1:
        raise InputError(f'"{key}" must be a whole number, not {quoted(value)}')
    return int(value)
