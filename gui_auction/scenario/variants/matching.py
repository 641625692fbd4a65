"""Which row of one version of a table is which row of another."""

from collections.abc import Mapping, Sequence
from difflib import SequenceMatcher

from gui_auction.scenario.columns import Cell
from gui_auction.scenario.model import CMUS, DEMAND, LCCAS, SPREADS, TABLES, Row, Scenario, Table
from gui_auction.scenario.variants.keys import CHANGEABLE, id_columns, rows_by_ids

Match = Mapping[int, int]
"""From a row's index before to its index after. A row that is gone has no entry."""
Matches = Mapping[Table, Match]
Renames = Mapping[tuple[str, Cell], Cell]
"""From a table's key and an old id, to the new id."""


def match_scenarios(before: Scenario, after: Scenario, is_typed: bool) -> Matches:
    """`is_typed`: one edit lies between them, so a row with a new id in an old row's place is that row."""
    return {table: _match(table, table.rows(before), table.rows(after), is_typed) for table in CHANGEABLE.values()}


def _match(table: Table, old: Sequence[Row], new: Sequence[Row], is_typed: bool) -> Match:
    if table.is_single or old == new or (table is DEMAND and len(old) == len(new)):
        return {index: index for index in range(len(old))}
    # An edit touches few rows, and those around it are themselves even where their ids are blank or repeated.
    shorter, growth = min(len(old), len(new)), len(new) - len(old)
    head = next((at for at in range(shorter) if not _same(old[at], new[at])), shorter)
    tail = next((at for at in range(shorter - head) if not _same(old[-1 - at], new[-1 - at])), shorter - head)
    match = {index: index for index in range(head)}
    match |= {index: index + growth for index in range(len(old) - tail, len(old))}
    olds, news = range(head, len(old) - tail), range(head, len(new) - tail)
    if table is DEMAND:
        return match | _match_points(old, new, olds, news)
    match |= _match_by_ids(table, old, new, olds, news)
    if is_typed and growth >= 0:
        taken = set(match.values())
        for index in olds:
            if index not in match and index not in taken and _is_retyped(table, old[index], new[index]):
                match[index] = index
    return match


def _same(one: Row, other: Row) -> bool:
    return one is other or one == other


def _match_by_ids(table: Table, old: Sequence[Row], new: Sequence[Row], olds: range, news: range) -> dict[int, int]:
    match: dict[int, int] = {}
    candidates = rows_by_ids(table, new, news)
    for ids, indexes in rows_by_ids(table, old, olds).items():
        namesakes = candidates.get(ids, [])
        if len(indexes) == len(namesakes):
            match.update(zip(indexes, namesakes, strict=True))
            continue
        unchanged: dict[Row, list[int]] = {}
        for index in reversed(namesakes):
            unchanged.setdefault(new[index], []).append(index)
        for index in indexes:
            if unchanged.get(old[index]):
                match[index] = unchanged[old[index]].pop()
    return match


def _match_points(old: Sequence[Row], new: Sequence[Row], olds: range, news: range) -> dict[int, int]:
    """The curves differ in length. Between unchanged points, only runs of equal length are the same points."""
    match: dict[int, int] = {}
    runs = SequenceMatcher(None, [old[at] for at in olds], [new[at] for at in news], autojunk=False).get_opcodes()
    for _, old_start, old_end, new_start, new_end in runs:
        if old_end - old_start == new_end - new_start:
            match.update(zip(olds[old_start:old_end], news[new_start:new_end], strict=True))
    return match


def _is_retyped(table: Table, old: Row, new: Row) -> bool:
    """Typing over an id renames a CMU or an LCCA. Another pair pasted over a pair is not that pair."""
    others = (column.key for column in table.columns if column.key not in id_columns(table))
    return table in (CMUS, LCCAS) or all(getattr(old, key) == getattr(new, key) for key in others)


def referred_table(table: Table, cells: Mapping[str, Cell], column: str) -> str | None:
    """The key of the table whose id this cell names, if it names one."""
    if table is SPREADS:
        return LCCAS.key if column == "name" and cells.get("by") == "lcca" else None
    return table.column(column).refers_to


def find_renames(before: Scenario, after: Scenario, matches: Matches) -> Renames:
    """Each id that is gone, where its row, or a row that named it, has an id that is new."""
    renames = {}
    for target in (CMUS, LCCAS):
        old_ids, new_ids = ({row.id for row in target.rows(scenario)} for scenario in (before, after))
        if new_ids <= old_ids:
            continue
        # The rows that named it tell of a rename that was made in two tries, by way of a blank or a taken id.
        naming = [(table, each.key) for table in TABLES for each in table.columns if each.refers_to == target.key]
        for table, column in (*naming, (target, "id")):
            old, new = table.rows(before), table.rows(after)
            for old_index, new_index in matches[table].items():
                was, now = getattr(old[old_index], column), getattr(new[new_index], column)
                if None not in (was, now) and was not in new_ids and now in new_ids and now not in old_ids:
                    renames[target.key, was] = now
    return renames


def with_spreads_renamed(scenario: Scenario, renames: Renames) -> Scenario:
    for index, spread in enumerate(scenario.spreads):
        if spread.by == "lcca" and (LCCAS.key, spread.name) in renames:
            scenario = SPREADS.with_cells(scenario, index, name=renames[LCCAS.key, spread.name])
    return scenario
