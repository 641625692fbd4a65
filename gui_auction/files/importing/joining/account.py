"""The role of every cell that is read. Whatever has none is left to be weighed."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from gui_auction.files.importing.joining.draft import Draft
from gui_auction.files.importing.regions import Entry, Region, Slot
from gui_auction.files.importing.view import View
from gui_auction.files.sheets.grid import Sheet, Span
from gui_auction.scenario.model import SETTINGS, TABLE_BY_KEY


class Role(NamedTuple):
    table: str
    """A table's key, or "" for a cell that is understood and is not read."""
    meaning: str
    is_header: bool = False


LEFT_OUT, PASSED_OVER = Role("", "Left out"), Role("", "Not read")
_LONGEST_HEADER = 4
Roles = dict[tuple[int, int], Role]


def account_for(draft: Draft, views: Iterable[View]) -> dict[Sheet, Roles]:
    roles: dict[Sheet, Roles] = defaultdict(dict)
    for region in draft.dismissed:
        roles[region.view.sheet] |= dict.fromkeys(
            _cells_of_rows(region, {each.row for each in region.records}), PASSED_OVER
        )
    for region in (*draft.dismissed, *draft.regions):
        band = _cells_of_rows(region, [*range(region.top, region.first_row), *region.totals])
        roles[region.view.sheet] |= dict.fromkeys(band, PASSED_OVER)
    for region in draft.regions:
        for cell in _notes_in_the_header(region):
            roles[region.view.sheet].pop(cell, None)
        _add_region(region, draft, roles[region.view.sheet])
    for view, cells in draft.settings.cells.items():
        roles[view.sheet] |= dict.fromkeys(cells, PASSED_OVER)
    for key, setting in draft.settings.found.items():
        meaning = next((column.header for column in SETTINGS.columns if column.key == key), key.title())
        if setting.label_at != setting.entry.at:
            roles[setting.label_at.view.sheet][setting.label_at[1:]] = Role(SETTINGS.key, meaning, True)
            roles[setting.label_at.view.sheet][setting.entry.at[1:]] = Role(SETTINGS.key, meaning)
    for view in views:
        roles[view.sheet] |= dict.fromkeys(view.skipped, LEFT_OUT)
    return roles


def stated_roles(draft: Draft) -> Iterator[tuple[Entry, Role]]:
    """Notes and titles that have come to be read."""
    for entry in (entry for cmu in draft.cmus.records for entry in cmu.cells.values() if not entry.slot.texts):
        yield entry, _role(entry.slot)


def _cells_of_rows(region: Region, rows: Iterable[int]) -> Iterator[tuple[int, int]]:
    view, left, right = region.view, region.slots[0].index, region.slots[-1].index
    return (view.on_sheet(row, column) for row in rows for column in view.within(row, left, right))


def _notes_in_the_header(region: Region) -> Iterator[tuple[int, int]]:
    """Text on the header's row that heads nothing, or that is a sentence, is a note."""
    for slot in region.slots:
        if not slot.field and (slot.header.count(" ") > _LONGEST_HEADER or not region.values(slot)):
            band = region.view.cells_in(Span(region.top, slot.index, region.first_row - 1, slot.index))
            yield from (region.view.on_sheet(row, column) for row, column, _ in band if " " in slot.header)


def _role(slot: Slot, is_header: bool = False) -> Role:
    assert slot.table and slot.field
    return Role(slot.table.key, slot.field.title(slot.table), is_header)


def _add_region(region: Region, draft: Draft, roles: Roles) -> None:
    view = region.view
    for slot in region.read_slots:
        band = view.cells_in(Span(region.top, slot.index, region.first_row - 1, slot.index))
        roles |= {view.on_sheet(row, column): _role(slot, True) for row, column, _ in band}
    unread = region.asked_about - {*region.read_slots}
    roles |= {view.on_sheet(record.row, slot.index): PASSED_OVER for slot in unread for record in region.records}
    own = {slot: (slot.index, _role(slot)) for slot in region.read_slots}
    records = sorted(region.records, key=lambda each: each not in draft.left_out) if draft.left_out else region.records
    is_wide = sum(slot.table is region.table for slot in own) > len(region.keys)
    for row in {record.row for record in records} if is_wide else ():
        roles |= {view.on_sheet(row, column): PASSED_OVER for column, _ in own.values()}
    for record in records:
        row, is_out = record.row, record in draft.left_out
        for column, role in (
            own[entry.slot] for entry in (*record.cells.values(), *record.others) if entry.slot in own
        ):
            roles[(column, row) if view.is_across else (row, column)] = LEFT_OUT if is_out else role


def describe(role: Role) -> str:
    if not role.table:
        return role.meaning
    title = TABLE_BY_KEY[role.table].title
    return f"{title}: the header of {role.meaning}" if role.is_header else f"{title}: {role.meaning}"
