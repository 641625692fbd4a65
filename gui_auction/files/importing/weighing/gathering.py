"""Gathers all that is not read (titles, notes, comments, lists) with the rows and the CMUs that it may be about."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from gui_auction.files.importing.glance import is_date, number_of
from gui_auction.files.importing.headers import is_heading
from gui_auction.files.importing.joining.account import Roles
from gui_auction.files.importing.joining.draft import Draft
from gui_auction.files.importing.joining.standing import is_past
from gui_auction.files.importing.regions import Record, Region
from gui_auction.files.importing.view import Spot, View
from gui_auction.files.importing.weighing.names import Names
from gui_auction.files.importing.weighing.remarks import Reach, Remark
from gui_auction.files.importing.wording import LEFT_OUT, LOG, leading_mark, split_mark, words
from gui_auction.files.sheets.grid import Cells, Sheet, Value, text_of
from gui_auction.scenario.columns import Kind
from gui_auction.scenario.model import OFFERS

_CLAUSES = re.compile(r"[;\n]|(?<=[\w)]{2})\.\s+(?=[A-Z])|,? \b(?:but|whereas|while)\b ")
_ADDED = re.compile(r"(?:[(\[]| [-–] )([^)\]]+)")
_FURTHEST_COMMENT, _FURTHEST_FOOTNOTE = 3, 5


def gather_remarks(draft: Draft, views: Sequence[View], roles: dict[Sheet, Roles]) -> list[Remark]:
    names = Names(draft)
    remarks: list[Remark] = []
    for view in views:
        regions = [region for region in draft.regions if region.view.sheet is view.sheet]
        if regions or not is_past(view.sheet.name) or LOG.search(words(view.sheet.name)):
            remarks += _SheetRemarks(draft, view, regions, roles[view.sheet], names).gather()
    return [clause for remark in remarks for clause in _clauses(remark, names)]


def header_remarks(draft: Draft) -> list[Remark]:
    """A label in a header of several rows may be meant for another column than its own."""
    return [
        Remark(Spot(region.view, row, column), cell, Reach.SHEET, region.records)
        for region in draft.regions
        for row, column, cell in region.view.cells_in(region.span._replace(bottom=region.first_row - 1))
        if isinstance(cell, str) and region.first_row - region.top > 1
    ]


def _clauses(remark: Remark, names: Names) -> Iterator[Remark]:
    """Each may say something else, of other CMUs."""
    parts = [part for part in _CLAUSES.split(remark.text[:2_000]) if part.strip()]
    if len(parts) < 2 or remark.named:
        if not remark.named:
            remark.named, remark.names_stranger = names.in_text(remark.text)
        yield remark
        return
    context, before = remark.context, (list[Record](), False)
    for part in parts:
        found = names.in_text(part)
        before = found if found[0] or found[1] else before
        is_only_names = bool(found[0]) and len(part.split()) <= 3 * len(found[0])
        over = context if is_only_names else remark.context
        yield Remark(remark.at, part, remark.reach, remark.scope, over, *before, (), remark.is_logged)
        context = context if is_only_names and context != remark.context else f"{remark.context} {part}"


class _SheetRemarks:
    def __init__(self, draft: Draft, view: View, regions: list[Region], roles: Roles, names: Names) -> None:
        self._view, self._regions, self._roles, self._names = view, regions, roles, names
        own = [record for region in regions for record in region.records]
        self._scope: Sequence[Record] = own if draft.cmus_of(own) else [*own, *draft.offers]
        if not own:
            self._scope = [*draft.offers, *draft.demand, *draft.lccas.records]
        self._by_row: dict[tuple[bool, int], dict[Region, list[Record]]] = defaultdict(lambda: defaultdict(list))
        self._footnoted: dict[str, list[Record]] = defaultdict(list)
        self._headed: dict[tuple[int, int], list[Record]] = defaultdict(list)
        for region in regions:
            for record in region.records:
                self._by_row[region.view.is_across, record.row][region].append(record)
            for mark, records in region.footnoted.items():
                self._footnoted[mark] += records
            for at, records in (*((title, region.records) for title in region.titles), *region.labels):
                self._headed[at.view.on_sheet(at.row, at.column)] += records
        self._headers = {(region, slot.index): slot.header for region in regions for slot in region.slots}
        self._is_log = bool(LOG.search(words(view.sheet.name))) and not regions
        self._headings: dict[int, tuple[int, str]] = {}
        """By column: the last row that had a heading there, and the headings so far."""
        self._under_data: set[int] = set()

    def gather(self) -> Iterator[Remark]:
        view = self._view
        for table in self._regions:
            if not view.sheet.is_whole_file and not table.is_named and table.records:
                yield Remark(table.at, view.sheet.name, Reach.TITLE, table.records)
            if not view.is_exported:
                yield from _in_names(table)
        for row in view.order:
            loose = {at: cell for at, cell in view.rows[row].items() if (row, at) not in self._roles}
            apart: Cells = {}
            for column, cell in loose.items():
                region, records = self._beside(row, column)
                is_of_another = self._names.of_cell(cell) not in (None, *(each.cmu for each in records))
                if region is None or is_of_another or column - 1 in apart:
                    apart[column] = cell
                elif isinstance(cell, str):
                    yield from self._on_a_row(row, column, cell, region, records)
                    if (region, column) not in self._headers and is_heading(cell, (OFFERS.key,)):
                        self._note_headings(row, {column: cell}, is_data=False)
            if len(apart) == 1 and (beside := self._far_from_a_row(row, *next(iter(apart.items())))):
                yield beside
                continue
            for line in _lines(apart):
                yield from self._of_line(row, line)
        for row, column, text, is_box in view.sheet.grid.notes:
            region, records = self._beside(row, column)
            if (row, column) not in view.skipped:
                reach, scope = (Reach.ROW, records) if region and not is_box else (Reach.SHEET, self._scope)
                yield Remark(Spot(view, row, column), text, reach, scope)

    def _beside(self, row: int, column: int) -> tuple[Region | None, list[Record]]:
        """The table that holds the cell, or else one that it stands just outside."""
        for before, after in ((0, 0), (1, _FURTHEST_COMMENT)):
            for is_across, own_row, own_column in ((False, row, column), (True, column, row)):
                for region, records in reversed(self._by_row.get((is_across, own_row), {}).items()):
                    if region.slots[0].index - before <= own_column <= region.slots[-1].index + after:
                        return region, records
        return None, []

    def _far_from_a_row(self, row: int, column: int, cell: Value) -> Remark | None:
        """A lone word such as Withdrawn is about its row, however far along it stands."""
        is_lone = all(self._view.get(near, column) is None for near in (row - 1, row + 1, row + 2))
        rows = [*self._by_row.get((False, row), {}).values()]
        if rows and is_lone and isinstance(cell, str) and LEFT_OUT.fullmatch(words(cell)):
            return Remark(Spot(self._view, row, column), cell, Reach.ROW, rows[-1])
        return None

    def _on_a_row(self, row: int, column: int, text: str, region: Region, records: list[Record]) -> Iterator[Remark]:
        mark = split_mark(f"a{text.strip()}")
        if mark[0] == "a":
            self._footnoted[mark[1]] += records
            return
        own_row, own_column = region.view.on_sheet(row, column)
        if span := region.view.merge_at(own_row, own_column):
            rows = region.view.rows_between(span.top, span.bottom)
            records = [record for each in rows for record in self._by_row[region.view.is_across, each][region]]
        header = self._headers.get((region, own_column)) or self._heading_over(row, column)
        yield Remark(Spot(self._view, row, column), text, Reach.ROW, records, header)

    def _heading_over(self, row: int, column: int) -> str:
        last, text = self._headings.get(column, (-9, ""))
        return text if row - last <= 3 else ""

    def _of_line(self, row: int, line: Cells) -> Iterator[Remark]:
        first = next(iter(line))
        cmus = {at: cmu for at, cell in line.items() if (cmu := self._names.of_cell(cell))}
        strangers = [at for at, cell in line.items() if at not in cmus and self._names.is_stranger(cell)]
        texts = {at: cell for at, cell in line.items() if isinstance(cell, str)}
        if not texts:
            return
        is_logged = self._is_log or any(map(is_date, line.values()))
        sheet_name = "" if self._regions else self._view.sheet.name
        if len(set(cmus.values())) > 1 and len(cmus) == len(line):
            parts = [({at: line[at]}, [cmu]) for at, cmu in cmus.items()]
        else:
            parts = [(line, list(dict.fromkeys(cmus.values())))]
        for cells, named in parts:
            columns = [*cells, first - 1] if len(parts) == 1 else [*cells]
            over = dict.fromkeys(self._heading_over(row, at) for at in columns)
            context = " / ".join(filter(None, [sheet_name, *over]))
            text = " ".join(text_of(cell) for at, cell in cells.items() if at not in cmus)
            at = Spot(self._view, row, next((each for each in cells if each in cmus), next(iter(texts))))
            reach, scope = self._reach(row, first, text)
            yield Remark(at, text, reach, scope, context, named, bool(strangers), [*cells.values()], is_logged)
            # A sentence between two tables may be the footnote of the one above.
            if reach is Reach.TITLE and not named and text.count(" ") > 1 and self._is_under_a_table(row):
                yield Remark(at, text, Reach.SHEET, self._scope, context, [], bool(strangers), [*cells.values()])
        self._note_headings(row, line, is_data=bool(cmus or strangers))

    def _is_under_a_table(self, row: int) -> bool:
        return any((False, above) in self._by_row for above in range(row - _FURTHEST_FOOTNOTE, row))

    def _reach(self, row: int, column: int, text: str) -> tuple[Reach, Sequence[Record]]:
        mark = leading_mark(text)
        if self._footnoted.get(mark):
            return Reach.ROW, self._footnoted[mark]
        if self._headed.get((row, column)) and not mark:
            return Reach.TITLE, self._headed[row, column]
        return Reach.SHEET, self._scope

    def _note_headings(self, row: int, line: Cells, is_data: bool) -> None:
        """A list's headings hold for as long as its rows go on. A title holds for the header under it."""
        is_data = is_data or any(number_of(cell) is not None for cell in line.values())
        for column, cell in line.items():
            last, text = self._headings.get(column, (-9, ""))
            if is_data or self._names.in_text(text_of(cell))[0]:
                self._headings[column] = (row, self._heading_over(row, column))
                self._under_data.add(column)
            else:
                is_stacked = row - last <= 2 and column not in self._under_data
                self._headings[column] = (row, f"{text[-100:]} {text_of(cell)}" if is_stacked else text_of(cell))
                self._under_data.discard(column)


def _in_names(region: Region) -> Iterator[Remark]:
    """What is added to a name, as in "North Quay (exempt)"."""
    if any(slot.column.kind is Kind.TEXT for slot in region.read_slots):
        for record in region.records:
            for entry in (*record.cells.values(), *record.others):
                if entry.slot.column.kind is Kind.TEXT and (added := _ADDED.search(text_of(entry.value))):
                    yield Remark(entry.at, added[1], Reach.ROW, [record])


def _lines(cells: Cells) -> list[Cells]:
    """Cells that stand together, with at most one blank between."""
    lines: list[Cells] = []
    last = -9
    for column, cell in cells.items():
        if column - last > 2:
            lines.append({})
        lines[-1][column], last = cell, column
    return lines
