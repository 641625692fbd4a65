"""Gathers all that is not read (titles, notes, comments, lists) with the rows and the CMUs that it may be about."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto

from gui_auction.files.importing.glance import is_date, looks_like_id, number_of
from gui_auction.files.importing.headers import is_heading, named_pair
from gui_auction.files.importing.joining.account import Roles
from gui_auction.files.importing.joining.draft import Draft
from gui_auction.files.importing.joining.standing import is_past
from gui_auction.files.importing.regions import Record, Region
from gui_auction.files.importing.view import Spot, View
from gui_auction.files.importing.wording import LEFT_OUT, LOG, leading_mark, split_mark, words
from gui_auction.files.sheets.grid import Cells, Sheet, Value, text_of
from gui_auction.scenario.columns import Kind
from gui_auction.scenario.model import OFFERS

_CLAUSES = re.compile(r"[;\n]|(?<=[\w)]{2})\.\s+(?=[A-Z])|,? \b(?:but|whereas|while)\b ")
_ADDED = re.compile(r"(?:[(\[]| [-–] )([^)\]]+)")
_TOKEN = re.compile(r"[^\W_][\w-]*")
_FURTHEST_COMMENT = 3
_MOST_NAMES_SEARCHED = 2_000


class Reach(Enum):
    ROW = auto()
    TITLE = auto()
    """It heads a table, or a part of one."""
    SHEET = auto()


@dataclass(eq=False)
class Remark:
    at: Spot
    text: str
    reach: Reach
    scope: Sequence[Record]
    """The rows that it stands beside or over."""
    context: str = ""
    """The header, the title or the clause that it comes under."""
    named: list[Record] = field(default_factory=list)
    """The CMUs that it names."""
    names_stranger: bool = False
    """It has the id of a CMU that is not in the book."""
    cells: Sequence[Value] = ()
    is_logged: bool = False

    def rows(self, draft: Draft) -> list[Record]:
        """The pairs that it names, or else the rows that it stands beside or over."""
        if not self.named or (self.reach is Reach.ROW and self.named == draft.cmus_of(self.scope)):
            return [record for record in self.scope if record not in draft.left_out]
        offers, step = [offer for cmu in self.named for offer in draft.offers_of(cmu)], self._step
        if step is None:
            return offers
        if any(offer.pair or "step" in offer.cells for offer in offers):
            return [offer for offer in offers if (offer.pair or number_of(offer.value("step"))) == step]
        return sorted(offers, key=lambda offer: offer.cells["price"].number or 0)[step - 1 : step]

    @property
    def _step(self) -> int | None:
        has_steps = re.search(r"\b(step|pair)\b", words(self.context))
        numbers = (number for cell in self.cells if has_steps and (number := number_of(cell)))
        return named_pair(self.text) or next((int(number) for number in numbers if number in range(1, 21)), None)

    @property
    def wordings(self) -> tuple[str, ...]:
        return (self.text, self.context) if self.is_listed else (self.text,)

    @property
    def is_listed(self) -> bool:
        """It does little but name CMUs, so what it comes under is what is said of them."""
        is_short = len(self.text.split()) <= 3 * len(self.named) or len(self.cells) > 1 or not self.text
        return bool(self.named) and self.reach is not Reach.ROW and is_short


def gather_remarks(draft: Draft, views: Sequence[View], roles: dict[Sheet, Roles]) -> list[Remark]:
    names = _Names(draft)
    remarks = []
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


def _clauses(remark: Remark, names: "_Names") -> Iterator[Remark]:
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


class _Names:
    """Finds CMUs in running text: by id, by the digits of an id, or by the start of a name."""

    def __init__(self, draft: Draft) -> None:
        self._cmus = draft.cmus
        self._known: dict[str, tuple[list[Record], bool]] = {}
        short: dict[str, list[Record]] = defaultdict(list)
        for cmu in draft.cmus.records:
            if digits := re.search(r"\d{5,}", cmu.text("id")):
                short[digits[0]].append(cmu)
            parts = words(cmu.text("name")).split()
            for start in {" ".join(parts[:2]), " ".join(parts[:3])} if len(parts) > 1 else ():
                short[start].append(cmu)
        self._short = {key: found[0] for key, found in short.items() if len(found) == 1}
        self._shapes = {_shape(cmu.text("id")) for cmu in draft.cmus.records if looks_like_id(cmu.text("id"))}

    def of_cell(self, cell: Value) -> Record | None:
        if not isinstance(cell, str) or len(cell) > 80:
            return None
        return self._cmus.find(cell) or self._cmus.find(split_mark(cell)[0])

    def is_stranger(self, cell: Value) -> bool:
        return isinstance(cell, str) and looks_like_id(cell) and _shape(cell.strip()) in self._shapes

    def in_text(self, text: str) -> tuple[list[Record], bool]:
        if text not in self._known:
            tokens = _TOKEN.findall(text[:_MOST_NAMES_SEARCHED])
            # An id such as A or BASE is a word too, so it must be written just so.
            ids = [
                self._cmus.find(each) for each in tokens if looks_like_id(each) or (each.isupper() and len(each) > 1)
            ]
            spaced = words(text).split()
            starts = (" ".join(spaced[at : at + length]) for at in range(len(spaced)) for length in (1, 2, 3))
            named = [cmu for cmu in dict.fromkeys([*ids, *map(self._short.get, starts)]) if cmu]
            self._known[text] = named, not named and any(map(self.is_stranger, tokens))
        return self._known[text]


def _shape(text: str) -> str:
    return re.sub(r"\d", "9", re.sub(r"[^\W\d_]+", "a", text))


class _SheetRemarks:
    def __init__(self, draft: Draft, view: View, regions: list[Region], roles: Roles, names: _Names) -> None:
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
        for region in self._regions:
            if not view.sheet.is_whole_file and not region.is_named and region.records:
                yield Remark(region.at, view.sheet.name, Reach.TITLE, region.records)
            if not view.is_exported:
                yield from _in_names(region)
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
        for is_across, own_row, own_column in ((False, row, column), (True, column, row)):
            rows = self._by_row.get((is_across, own_row), {})
            for region, records in reversed(rows.items()):
                if region.slots[0].index - 1 <= own_column <= region.slots[-1].index + _FURTHEST_COMMENT:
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
        self._note_headings(row, line, is_data=bool(cmus or strangers))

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
