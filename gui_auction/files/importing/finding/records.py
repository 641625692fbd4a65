"""Picks out the rows of a region from among its totals, labels and notes."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator

from gui_auction.files.importing.glance import flag_of, is_date, is_figure, looks_like_id, number_of
from gui_auction.files.importing.inquiry import Inquiry
from gui_auction.files.importing.regions import Entry, Record, Region, Slot
from gui_auction.files.importing.view import Spot
from gui_auction.files.importing.wording import split_mark
from gui_auction.files.sheets.grid import MOST_ROWS, Cells, Value, text_of
from gui_auction.scenario.columns import Kind
from gui_auction.scenario.figures import counted
from gui_auction.scenario.model import CMUS, OFFERS
from gui_auction.scenario.references import folded
from gui_auction.scenario.size_limits import MAX_ROWS, MAX_SHEET_CELLS

_TOTAL = re.compile(
    r"\W*((grand |sub-? ?)?totals?|sum|(weighted )?average|check|count)\b.*|(max|min)(imum)?|mean|median|"
    r".* (sub-?)?total\b.{0,12}",
    re.IGNORECASE,
)
_DITTO = {'"', "''", "〃", "”", "“", "ditto", "do.", "as above", "same"}
_A_TOTAL, _A_NOTE, _UNUSED = "taken as a total", "taken as a note", "without a price or MW"


class RecordReader:
    """`is_known` says whether other tables know an id, which proves that its row is data."""

    def __init__(self, region: Region, is_known: Callable[[str], bool], inquiry: Inquiry) -> None:
        self._region, self._view, self._table = region, region.view, region.table
        self._is_known, self._inquiry = is_known, inquiry
        self._slots = {slot.index: slot for slot in region.read_slots}
        self._ids = [slot for slot in region.read_slots if slot.table is region.table and slot.key == region.id_key]
        self._needed = {at for at, slot in self._slots.items() if slot.column.required and slot.is_on_sheet}
        self._figures = [at for at in self._needed if self._slots[at].column.is_number]
        self._flags = [at for at, slot in self._slots.items() if slot.column.kind in (Kind.FLAG, Kind.CHOICE)]
        self._may_repeat = [
            at for at, slot in self._slots.items() if slot.column.kind is not Kind.TEXT and slot not in self._ids
        ]
        """The columns in which a ditto mark stands for the cell above."""
        self._left_out: dict[str, list[int]] = defaultdict(list)
        self._sums: dict[int, list[float]] = {
            at: [0.0] for at, slot in self._slots.items() if slot.column.kind is Kind.MW
        }
        self._seen: set[str] = set()
        self._is_aside = False
        """The rows are under the header of something else, such as a summary."""

    def read(self, settings: Collection[tuple[int, int]] = ()) -> None:
        """`settings` are the cells that hold a setting."""
        region, grid = self._region, self._view.sheet.grid
        limit = MAX_ROWS.get(self._table.key, MAX_ROWS[OFFERS.key])
        too_many = f"there are more than {limit:,} {self._table.noun}s, the limit"
        if grid.is_cut_short and region.last_row >= max(grid.rows):
            too_wide = f"the sheet has more than {MAX_SHEET_CELLS:,} filled cells, the limit"
            self._inquiry.error(self._view.sheet.name, too_many if len(grid.rows) > MOST_ROWS else too_wide)
            return
        groups = self._groups()
        for row, cells in self._data_rows(settings):
            records = list(self._split(row, cells, groups))
            if not records:
                self._left_out[_UNUSED].append(row)
            region.records += records
            if region.labels:
                region.labels[-1][1].extend(records)
            if len(region.records) > limit:
                region.records = []
                self._inquiry.error(self._view.sheet.name, too_many)
                return
        region.totals = self._left_out.get(_A_TOTAL, [])
        if hidden := sorted({record.row for record in region.records} & self._view.hidden_rows):
            self._notice(hidden, "hidden, and read all the same")
        for what, rows in self._left_out.items():
            self._notice(rows, f"{what}, and left out")

    def _notice(self, rows: list[int], what: str) -> None:
        noun = "column" if self._view.is_across else "row"
        names = ", ".join(map(self._view.row_name, rows[:10])) + (", …" if len(rows) > 10 else "")
        subject = f"{noun} {names} is" if len(rows) == 1 else f"{counted(len(rows), noun)} ({names}) are"
        self._inquiry.notice(Spot(self._view, rows[0], self._region.at.column), f"{subject} {what}")

    def _data_rows(self, settings: Collection[tuple[int, int]]) -> Iterator[tuple[int, Cells]]:
        view, region = self._view, self._region
        rows = view.rows_between(region.first_row, region.last_row)
        id_column = self._ids[0].index if self._ids else -1
        is_once_only, carried, last_id = self._is_id_given_once(rows, id_column), None, region.first_row - 1
        columns = {at for at, slot in self._slots.items() if slot.is_on_sheet} | {
            *(slot.fallback.index for slot in self._slots.values() if slot.fallback)
        }
        above: Cells = {}
        for row in rows:
            whole = view.rows[row]
            if view.skipped:
                carried = self._skipped_id(last_id, row, id_column) or carried
                last_id = row
                if (row, id_column) in view.skipped:
                    above = whole
                    continue
            if not view.is_across and row in view.sheet.grid.faults:
                self._inquiry.error(Spot(view, row, region.at.column), view.sheet.grid.faults[row])
                continue
            cells = {at: cell for at, cell in whole.items() if at in columns}
            # What is left of a setting's row is its unit or its source.
            if not cells or (settings and view.on_sheet(row, min(cells)) in settings and len(cells) <= 4):
                continue
            if what := self._not_data(row, cells):
                self._left_out[what].append(row)
                carried = cells.get(id_column) if self._is_known(text_of(cells.get(id_column))) else None
                continue
            for at, sums in self._sums.items():
                sums.append(sums[-1] + (number_of(cells.get(at)) or 0))
            self._fill_from_merges(row, cells)
            own = cells.get(id_column)
            if carried is not None and (self._is_ditto(own) or (own is None and is_once_only)):
                cells[id_column] = carried
            for at in () if view.is_exported else self._may_repeat:
                if type(cell := cells.get(at)) is str and at in above and self._is_ditto(cell):
                    cells[at] = above[at]
            carried, above = cells.get(id_column), cells
            self._seen.add(folded(text_of(carried)))
            yield row, cells

    def _is_ditto(self, cell: Value | None) -> bool:
        """A word such as "same" could be an id."""
        is_mark = isinstance(cell, str) and cell.strip().lower() in _DITTO
        return is_mark and not (str(cell).isalpha() and self._is_known(str(cell)))

    def _skipped_id(self, after: int, row: int, id_column: int) -> Value | None:
        """The last id that was left out above this row. The rows that follow it may still be its CMU's."""
        cells = (self._view.on_sheet(each, id_column) for each in range(row, max(after, row - 50), -1))
        skipped = (cell for cell in cells if self._view.on_sheet(*cell) in self._view.skipped)
        return next((self._view.sheet.grid.rows[at][column] for at, column in skipped), None)

    def _is_id_given_once(self, rows: list[int], id_column: int) -> bool:
        """Where ids are repeated from row to row, a blank one was forgotten."""
        if self._table is CMUS or self._table.columns[0].key != "cmu":
            return False
        ids = [self._view.rows[row].get(id_column) for row in rows if len(self._view.rows[row]) > 2]
        given = [each for each in ids if each is not None]
        steps = next((at for at, slot in self._slots.items() if slot.key == "step"), None)
        blank = (row for row in rows if id_column not in self._view.rows[row])
        starts_anew = any(number_of(self._view.rows[row].get(steps)) == 1 for row in blank) if steps else False
        is_wide = any(slot.field and slot.field.pair and slot.table is OFFERS for slot in self._slots.values())
        return len(set(given)) == len(given) and not (starts_anew and given) and not is_wide

    def _fill_from_merges(self, row: int, cells: Cells) -> None:
        """A merged cell's value holds for each of its rows. MW are not repeated, since they may be a total."""
        view = self._view
        for column in view.merges.keys() & self._slots.keys() - cells.keys():
            span = view.merge_at(row, column)
            if span and span.left == column and span.top >= self._region.first_row and self._slots[column].key != "mw":
                top, left = view.on_sheet(span.top, column)
                if (value := view.sheet.grid.rows.get(top, {}).get(left)) is not None:
                    cells[column] = value

    def _not_data(self, row: int, cells: Cells) -> str | None:
        has_flags = any(self._is_flag(cells[at]) for at in self._flags if at in cells)
        if has_flags and self._view.is_exported and self._table is CMUS:
            return None
        has_figures = all(is_figure(cells.get(at)) for at in self._figures)
        is_complete = has_figures and self._needed <= cells.keys()
        if has_figures and self._table is OFFERS and (has_flags or not self._has_total_label(cells)):
            self._is_aside = False
            return None
        own_id = next((text_of(cells[slot.index]).strip() for slot in self._ids if slot.index in cells), "")
        is_known = bool(own_id) and (self._is_known(own_id) or self._is_known(split_mark(own_id)[0]))
        if not has_flags and self._is_total(row, cells, own_id, is_known):
            return _A_TOTAL
        is_wordy = all(isinstance(cell, str) and not is_figure(cell) for cell in cells.values())
        if self._table is CMUS:
            return self._not_a_cmu(row, cells, own_id, is_known, has_flags)
        if is_wordy and not (has_flags and is_known) and (len(cells) == 1 or not is_known):
            return self._note(row, cells, is_known)
        has_amounts = any(is_figure(cell) and not is_date(cell) for cell in cells.values())
        if self._table is OFFERS and not (has_amounts or has_flags or is_known):
            return _A_NOTE
        if self._is_aside and not (is_complete and is_known) and not has_flags:
            return _A_NOTE
        self._is_aside = False
        return None

    def _not_a_cmu(self, row: int, cells: Cells, own_id: str, is_known: bool, has_flags: bool) -> str | None:
        """A CMU needs only its id, so a lone word there is one."""
        is_again = folded(own_id) in self._seen
        if is_again and (self._is_aside or len(cells) == 1) and not has_flags:
            return _A_NOTE
        if is_known or has_flags or looks_like_id(own_id):
            return None
        has_gap = not self._view.within(row - 1, *self._region.core) and row > self._region.first_row
        has_ids = bool(self._seen) and all(map(looks_like_id, self._seen))
        if len(cells) == 1 and (not own_id or has_ids or (" " in own_id and len(self._slots) > 1)):
            return self._note(row, cells, False)
        if self._is_aside or (has_gap and has_ids and all(isinstance(cell, str) for cell in cells.values())):
            return self._note(row, cells, False)
        return None

    def _note(self, row: int, cells: Cells, is_known: bool) -> str:
        is_lone = len(cells) == 1 and len(self._view.within(row, *self._region.core)) == 1
        if is_lone and not is_known:
            self._region.labels.append((Spot(self._view, row, next(iter(cells))), []))
        elif not is_lone:
            self._is_aside = True
        return _A_NOTE

    def _is_flag(self, cell: Value) -> bool:
        if isinstance(cell, str) and flag_of(cell) is None:
            return len(cell) < 15 and not _TOTAL.fullmatch(cell) and not is_figure(cell) and cell.strip() != "-"
        return flag_of(cell) is not None

    def _has_total_label(self, cells: Cells) -> bool:
        labels = (cell.strip()[:200] for cell in cells.values() if isinstance(cell, str) and not self._is_known(cell))
        return any(map(_TOTAL.fullmatch, labels))

    def _is_total(self, row: int, cells: Cells, own_id: str, is_known: bool) -> bool:
        """An LCCA may really be called Total, and a demand point may be labelled so: they have a price as well."""
        kinds = {at: self._slots[at].column.kind for at, cell in cells.items() if at in self._slots and is_figure(cell)}
        if not kinds or (is_known and self._table is not OFFERS):
            return False
        has_price = Kind.PRICE in kinds.values()
        labels = self._view.within(row, self._region.slots[0].index - 1, self._region.core[1])
        if self._has_total_label({0: own_id} if own_id and self._table is not OFFERS else labels):
            return self._table is OFFERS or not has_price or len(kinds) == 1
        may_be_bare = bool(self._ids) and (not own_id or (self._table is OFFERS and folded(own_id) in self._seen))
        return may_be_bare and len(cells) - len(kinds) <= 1 and all(self._is_sum(at, cells[at]) for at in kinds)

    def _is_sum(self, column: int, cell: Value) -> bool:
        """Of all the rows above, or of the last few."""
        sums, number = self._sums.get(column), number_of(cell)
        if sums is None or number is None:
            return False
        return any(abs(sums[-1] - start - number) < 1e-6 for start in (sums[0], *sums[-2_000:-1]))

    def _groups(self) -> dict[int | None, list[Slot]]:
        """The columns of each pair in a row. Those with no number serve all of its pairs."""
        by_pair: dict[int | None, list[Slot]] = defaultdict(list)
        for slot in self._slots.values():
            by_pair[slot.field.pair if slot.field and slot.table is OFFERS else None].append(slot)
        common = by_pair.pop(None, [])
        return {pair: by_pair[pair] + common for pair in sorted(by_pair, key=lambda each: each or 0)} or {None: common}

    def _split(self, row: int, cells: Cells, groups: dict[int | None, list[Slot]]) -> Iterator[Record]:
        for pair, slots in groups.items():
            record = Record(self._region, row, {}, pair=pair)
            marks = []
            for slot in slots:
                source = slot.fallback if slot.fallback and slot.index not in cells else slot
                entry = Entry(cells.get(source.index) if slot.constant is None else slot.constant, slot, row)
                if slot.by_row is not None:
                    entry.value = slot.by_row.get(row)
                if isinstance(entry.value, str) and not (entry.value.isascii() and entry.value[-1].isalnum()):
                    marks.append(self._take_mark(entry))
                if slot.table is not self._table or record.cells.setdefault(slot.key, entry) is not entry:
                    record.others.append(entry)
            if self._table is not OFFERS or not record.is_unused:
                for mark in filter(None, marks):
                    self._region.footnoted.setdefault(mark, []).append(record)
                yield record

    def _take_mark(self, entry: Entry) -> str:
        """An id keeps its mark if other tables write it so too."""
        bare, mark = split_mark(str(entry.value))
        kind = entry.slot.column.kind
        is_part_of_id = kind is Kind.ID and (self._is_known(str(entry.value)) or not self._is_known(bare))
        if mark and kind is not Kind.TEXT and not is_part_of_id:
            entry.value = bare
        return mark
