"""The roles that the user can give to a range of cells, and the regions that follow from them."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from gui_auction.files.answers import Mark
from gui_auction.files.importing.finding.bands import header_runs
from gui_auction.files.importing.glance import is_figure
from gui_auction.files.importing.headers import Field, is_heading, named_pair
from gui_auction.files.importing.layout import name_slots
from gui_auction.files.importing.regions import Region, Slot
from gui_auction.files.importing.view import SKIP, TO_THE_END, Spot, View, span_of
from gui_auction.files.sheets.grid import Sheet, Span, text_of
from gui_auction.scenario.model import CMUS, OFFERS, SETTINGS, TABLE_BY_KEY, TABLES, Table

LIST_ROLES: dict[str, tuple[str, str | bool, str]] = {
    "list.exempt": ("exempt", True, "exempt"),
    "list.clean": ("clean", True, "Clean"),
    "list.sterling": ("currency", "GBP", "sterling"),
}
"""For each kind of list of CMUs: the column and the value that it gives them, and what they are then called."""
_KEYS = tuple(table.key for table in TABLES)


def column_roles(table: Table) -> dict[str, Field]:
    fields = [Field(column.key) for column in table.columns]
    if table is OFFERS:
        fields += [Field("mw", "cumulative"), Field("flexible", "inflexible")]
    return {f"{table.key}.{each.variant or each.key}": each for each in fields}


_COLUMN_ROLES = {role: (table, each) for table in TABLES for role, each in column_roles(table).items()}


def marked(sheet: Sheet, label: str, span: Span, role: str) -> Mark:
    """A table or a column that is selected to its last row runs to the end, as do whole columns that are left out."""
    view = View(sheet, label, sheet.grid.rows)
    is_to_the_end = not any(view.cells_in(span._replace(top=span.bottom + 1, bottom=TO_THE_END)))
    is_whole_columns = span.top == 0 and span.bottom >= max(view.rows, default=0)
    if is_whole_columns or (is_to_the_end and role != SKIP and not role.startswith(SETTINGS.key)):
        span = span._replace(bottom=TO_THE_END)
    return Mark(label, *span, role, view.seal(span, role))


def runs_across(view: View, mark: Mark) -> bool:
    cells = [(row, at) for row, at, cell in view.cells_in(span_of(mark)) if is_heading(text_of(cell), _KEYS)]
    return sum(at == mark.left for _, at in cells) > sum(row == mark.top for row, _ in cells) + 1 or (
        sum(at == mark.left for _, at in cells) > 1 >= sum(row == mark.top for row, _ in cells)
    )


def marked_region(view: View, table: Table, span: Span) -> Region | None:
    """The range may start with its header, or have none."""
    cells = list(view.cells_in(span))
    if not cells:
        return None
    wide = (row for row, _, _ in cells if len(view.within(row, span.left, span.right)) > 1)
    top = next(wide, cells[0][0])
    has_header = _is_header(view, top, span)
    outside = {at for near in (top - 1, top, top + 1) for at in view.rows.get(near, ()) if not span.holds(top, at)}
    runs = header_runs(view, top, _KEYS, outside, {}) if has_header else []
    headed = {slot.index: slot for run in runs for slot in run.slots}
    slots = [headed.get(at) or Slot(Spot(view, top, at)) for at in sorted({at for _, at, _ in cells})]
    name_slots(table, slots)
    first_row = max((run.first_row for run in runs), default=top)
    return Region(view, table, min((run.top for run in runs), default=top), first_row, span.bottom, slots, [], True)


def _is_header(view: View, row: int, span: Span) -> bool:
    cells = view.within(row, span.left, span.right).values()
    return all(isinstance(cell, str) and not is_figure(cell) for cell in cells)


def apply_column_marks(view: View, regions: list[Region]) -> None:
    """Columns that lie in no table of their own kind make one together."""
    loose: dict[Table, list[Mark]] = defaultdict(list)
    marks = [mark for mark in view.marks if mark.role in _COLUMN_ROLES]
    for mark in marks:
        if _region_for(mark, regions) is None:
            loose[_COLUMN_ROLES[mark.role][0]].append(mark)
    for table, together in loose.items():
        top, bottom = min(mark.top for mark in together), max(mark.bottom for mark in together)
        left, right = min(mark.left for mark in together), max(mark.right for mark in together)
        row = view.rows.get(next(iter(view.rows_between(top, bottom)), top), {})
        while left - 1 in row:
            left -= 1
        while right + 1 in row:
            right += 1
        if region := marked_region(view, table, Span(top, left, bottom, right)):
            regions[:] = [*(each for each in regions if not _overlaps(each, Span(top, left, bottom, right))), region]
    for mark in marks:
        if region := _region_for(mark, regions):
            _force(region, mark)


def _overlaps(region: Region, span: Span, reach: int = 0) -> bool:
    own = region.span
    return own._replace(left=own.left - reach, right=own.right + reach).meets(region.view.span(span))


def _region_for(mark: Mark, regions: Sequence[Region]) -> Region | None:
    table = _COLUMN_ROLES[mark.role][0]
    fitting = [each for each in regions if each.table is table or (each.table is OFFERS and table is CMUS)]
    if mark.role == "cmus.id":
        fitting = [each for each in fitting if each.table is CMUS]
    return next((each for reach in (0, 2) for each in fitting if _overlaps(each, span_of(mark), reach)), None)


def _force(region: Region, mark: Mark) -> None:
    table, field = TABLE_BY_KEY[mark.role.partition(".")[0]], _COLUMN_ROLES[mark.role][1]
    span = region.view.span(span_of(mark))
    is_wide = any(slot.field and slot.field.pair for slot in region.slots if slot.table is OFFERS)
    for column in range(span.left, min(span.right, span.left + 20) + 1):
        slot = next((each for each in region.slots if each.index == column), None)
        if slot is None:
            slot = Slot(Spot(region.view, region.first_row - 1, column))
            region.slots = sorted([*region.slots, slot], key=lambda each: each.index)
        pair = None
        if is_wide and table is OFFERS and field.key not in ("cmu", "step"):
            numbered = [each for each in region.slots if each.field and each.field.pair]
            nearest = min(numbered, key=lambda each: abs(each.index - column)).field
            digits = [int(word) for word in slot.header.split() if word.isdecimal()]
            pair = named_pair(slot.header) or next(iter(digits), nearest.pair if nearest else None)
        slot.read_as(table, replace(field, pair=pair))
        slot.is_forced = True
