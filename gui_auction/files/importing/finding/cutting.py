"""Cuts a sheet into regions: tables that are stacked or side by side, each with its header band and its titles."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import islice

from gui_auction.files.importing.finding.bands import Run, header_runs
from gui_auction.files.importing.headers import is_heading, is_pair_label, match_header, sheet_rank
from gui_auction.files.importing.layout import CLEARING_DETAILS, match_columns, match_slot, name_slots
from gui_auction.files.importing.regions import Region, Slot
from gui_auction.files.importing.view import TO_THE_END, Spot, View
from gui_auction.files.importing.wording import NEWER, leading_mark, words
from gui_auction.files.sheets.grid import text_of
from gui_auction.scenario.model import CMUS, DEMAND, LCCAS, OFFERS, Table

_ROWS_SEARCHED = 300
_WIDEST_GAP, _FURTHEST_TITLE, _MOST_SIDE_BY_SIDE = 2, 4, 10
_OF_A_PAIR = {"step", "price", "mw", "duration", "flexible"}


def _keys(table: Table, slots: Iterable[Slot]) -> set[str]:
    return {match.field.key for slot in slots if (match := match_slot(table, slot))}


def _table_of(slots: Sequence[Slot], tables: Sequence[Table], sheet_name: str) -> Table | None:
    """The table that these headers could head, whatever else is on the sheet."""
    if OFFERS not in tables:
        return next((each for each in tables if len(_keys(each, slots)) == len(each.columns)), None)
    offer, cmu, lcca = (_keys(table, slots) for table in (OFFERS, CMUS, LCCAS))
    is_priced = {"price", "mw"} <= offer
    if is_priced and offer & {"cmu", "duration", "flexible"}:
        return OFFERS
    if "required_mw" in lcca and lcca & {"id", "parent"} and "cmu" not in offer:
        return LCCAS
    is_of_cmus = sheet_rank(CMUS.key, sheet_name) == 0 or len(cmu & CLEARING_DETAILS) > 1
    if "cmu" in offer and len(offer & _OF_A_PAIR) > 1 and (offer & {"step", "price"} or not is_of_cmus):
        return OFFERS
    if "cmu" in offer and sum(bool(match.field.pair) for slot in slots if (match := match_slot(OFFERS, slot))) > 1:
        return OFFERS
    if {"id", "parent"} <= lcca or ({"id", "maximum_mw"} <= lcca and "cmu" not in offer and "id" not in cmu):
        return LCCAS
    if ("id" in cmu and len(cmu) > 1) or len(cmu & CLEARING_DETAILS) > 2:
        return CMUS
    if {"step", "duration", "flexible"} <= offer:
        return OFFERS
    return DEMAND if _keys(DEMAND, slots) == {"mw", "price"} and "cmu" not in offer else None


def find_regions(
    view: View, tables: Sequence[Table], marked: Sequence[Region] = (), has_others: bool = False
) -> list[Region]:
    """`marked` are those that the user has pointed out. `has_others` says that some run across the sheet."""
    keys = tuple(table.key for table in tables)
    regions = list(marked)
    newest: dict[int, Region] = {}
    for row in view.order:
        cells = view.rows[row]
        if view.is_exported and min(cells) == 0 and row - 1 in view.rows and max(cells) <= max(view.rows[0]):
            continue
        headings = [at for at, cell in cells.items() if type(cell) is str and is_heading(cell, keys)]
        if not headings or not _may_head(view, row, headings, keys):
            continue
        taken = {at for at, region in newest.items() if row < region.first_row}
        taken |= {slot.index for each in marked if each.top <= row <= each.last_row for slot in each.slots}
        runs = header_runs(view, row, keys, taken, {at: region.first_row for at, region in newest.items()})
        for region in _regions_of(view, runs, tables):
            is_among_rows = region.core[0] in newest and len(view.within(row - 1, *region.core)) > 2
            if is_among_rows and region.id_key and region.id_key not in region.keys:
                continue
            regions.append(region)
            newest |= dict.fromkeys((slot.index for slot in region.slots), region)
    if not view.is_across and not has_others:
        regions += _of_a_named_sheet(view, tables, regions)
    regions.sort(key=lambda region: (region.top, region.core))
    _give_back_titles(regions)
    _bound(regions)
    return regions


def _may_head(view: View, row: int, headings: list[int], keys: tuple[str, ...]) -> bool:
    """Values such as Flexible and Exempt are headings too, but a row of data has no two, nor one of these."""
    cells = view.rows[row]
    headings = [at for at in headings if not (str(cells[at]).endswith(":") and len(cells) == 2)]
    plain = [at for at in headings if words(str(cells[at])) not in ("flexible", "inflexible", "exempt", "not exempt")]
    below = view.rows.get(row + 1, {}).values()
    if len(headings) == 1 and view.get(row + 1, headings[0]) is not None and view.get(row, headings[0] + 1) is None:
        return False  # It is a title, such as Demand, or the upper word of a header that the next row will find.
    has_more = len(headings) > 1 or any(type(cell) is str and is_pair_label(cell) for cell in cells.values())
    return bool(plain) and (has_more or any(type(cell) is str and is_heading(cell, keys) for cell in below))


def _regions_of(view: View, runs: list[Run], tables: Sequence[Table]) -> list[Region]:
    """A blank column parts two tables, unless what lies beyond it is no table by itself."""
    groups: list[Run] = []
    for run in (part for each in runs for part in _parted(each, tables)):
        if groups and _belongs(groups[-1], run, tables):
            groups[-1] = groups[-1].joined(run)
        else:
            groups.append(run)
    regions = []
    for group in groups:
        if table := _table_of(group.slots, tables, view.sheet.name):
            name_slots(table, group.slots)
            regions.append(Region(view, table, group.top, group.first_row, TO_THE_END, group.slots))
    return regions


def _parted(run: Run, tables: Sequence[Table]) -> list[Run]:
    """Tables may touch. The second then starts by naming the CMU again."""
    ids = [at for at, slot in enumerate(run.slots) if "id" in _keys(CMUS, [slot])]
    for at in ids[1:]:
        left, right = run.slots[:at], run.slots[at:]
        is_again = words(right[0].header) == words(run.slots[ids[0]].header)
        first, second = _table_of(left, tables, ""), _table_of(right, tables, "")
        if first and second and (is_again or second is OFFERS):
            return [run._replace(slots=left), *_parted(run._replace(slots=right), tables)]
    return [run]


def _belongs(before: Run, run: Run, tables: Sequence[Table]) -> bool:
    if run.slots[0].index - before.slots[-1].index - 1 > _WIDEST_GAP:
        return False
    first, second = _table_of(before.slots, tables, ""), _table_of(run.slots, tables, "")
    names_cmus = "id" in _keys(CMUS, run.slots)
    if first is None:
        return "id" in _keys(CMUS, before.slots) and not names_cmus and second is not LCCAS
    if names_cmus or second is LCCAS:
        return False
    if second is DEMAND:
        is_numbered = any(match.field.pair for slot in run.slots if (match := match_slot(OFFERS, slot)))
        headers = [slot.header for slot in run.slots]
        is_again = headers == [slot.header for slot in before.slots[-len(headers) :]]
        is_lacking = not {"price", "mw"} & _keys(OFFERS, before.slots)
        return first in (OFFERS, CMUS) and (is_numbered or is_again or (is_lacking and first is OFFERS))
    if second is OFFERS:
        return first in (OFFERS, CMUS)
    amounts = {"price", "mw"} & _keys(OFFERS, before.slots)
    for slot in run.slots:
        match = match_slot(OFFERS, slot)
        # Under a header that the table has already, this is a summary that stands beside it.
        if match and match.field.key in amounts and match.field.pair is None and not NEWER.search(words(slot.header)):
            return len(run.slots) == 1
    return not any(match_header("setting rows", text) for slot in run.slots for text in slot.texts)


def _of_a_named_sheet(view: View, tables: Sequence[Table], found: list[Region]) -> list[Region]:
    """A sheet that is named for a table holds it, under whichever row names the most of its columns."""
    table = next((each for each in tables if sheet_rank(each.key, view.sheet.name) == 0), None)
    if view.sheet.is_whole_file and len(tables) > 1:
        table = OFFERS
    if table is None or found:
        return []
    rows = list(islice(view.order, _ROWS_SEARCHED))
    named = {row: len({each.key for each in match_columns(table.key, view.rows[row]).values()}) for row in rows}
    if not any(named.values()):
        return []
    row = max(rows, key=lambda row: (named[row], len(view.rows[row]) > 1))
    slots = [Slot(Spot(view, row, at), (text_of(cell),)) for at, cell in view.rows[row].items()]
    name_slots(table, slots)
    return [Region(view, table, row, row + 1, TO_THE_END, slots)]


def _give_back_titles(regions: list[Region]) -> None:
    """Text past a blank column is no header of this table if another table starts just under it."""
    for at, region in enumerate(regions):
        below = islice(regions, at + 1, at + 1 + _MOST_SIDE_BY_SIDE)
        for other in (each for each in below if 0 <= each.top - region.first_row < _FURTHEST_TITLE):
            start = other.slots[0].index
            is_apart = start > region.slots[0].index and all(slot.index != start - 1 for slot in region.slots)
            if is_apart and not region.is_forced:
                region.slots = [slot for slot in region.slots if slot.index < start]


def _bound(regions: list[Region]) -> None:
    """Each ends where the next below it starts, with its titles."""
    above: dict[int, list[Region]] = defaultdict(list)
    for region in regions:
        left, right = region.core
        over = {each for column in range(left, right + 1) for each in above.pop(column, ())}
        over = {each for each in over if each.first_row <= region.top <= each.last_row}
        region.titles = _titles(region, over)
        for each in over:
            each.last_row = min([region.top, *(title.row for title in region.titles)]) - 1
        for column in range(left, right + 1):
            above[column].append(region)


def _titles(region: Region, over: set[Region]) -> list[Spot]:
    """The lines of text over a table, but for the rows and the footnotes of the tables above it."""
    floor = max((each.first_row for each in over), default=None)
    view, titles = region.view, list[Spot]()
    left, right = min(slot.index for slot in region.slots), region.core[1]
    if not any(column < left - 1 for column in view.rows.get(region.first_row, ())):
        left = 0
    below = region.top
    for row in reversed(view.rows_between(floor or 0, region.top - 1)[-12:]):
        cells = view.within(row, left, right)
        texts = [(column, cell) for column, cell in cells.items() if isinstance(cell, str)]
        if any(len(view.within(row, *each.core)) > 2 for each in over):
            break
        if floor is not None and cells:
            is_apart = below - row > (1 if titles else 3)
            is_last_row = len(view.within(row - 1, left, right)) > 1 and row + 1 < below
            if len(cells) > 2 or len(texts) < len(cells) or is_apart or is_last_row or leading_mark(texts[0][1]):
                break
            if len(cells) > 1 and view.within(row - 1, left, right):
                break
        if cells:
            below = row
        if len(cells) < 4:
            titles += [Spot(view, row, column) for column, _ in texts]
    return titles
