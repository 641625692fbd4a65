"""Finds every region of a book, whichever way it runs, and reads its rows."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field

from gui_auction.files.importing.finding.columns import ColumnSettler, number_pairs
from gui_auction.files.importing.finding.cutting import find_regions
from gui_auction.files.importing.finding.marking import apply_column_marks, marked_region, runs_across
from gui_auction.files.importing.finding.records import RecordReader
from gui_auction.files.importing.glance import are_figures, looks_like_id
from gui_auction.files.importing.headers import is_heading
from gui_auction.files.importing.inquiry import Inquiry
from gui_auction.files.importing.layout import CLEARING_DETAILS
from gui_auction.files.importing.regions import Region
from gui_auction.files.importing.values import decimal_marks
from gui_auction.files.importing.view import View, digest, span_of
from gui_auction.files.importing.wording import words
from gui_auction.files.sheets.grid import Value, text_of
from gui_auction.scenario.columns import Kind
from gui_auction.scenario.model import CMUS, LCCAS, OFFERS, TABLE_BY_KEY, TABLES, Scenario, Table
from gui_auction.scenario.references import folded

_KEYS = tuple(table.key for table in TABLES)
_FLAG_WORDS = ("flexible", "inflexible", "exempt", "not exempt", "clean")


def regions_of(view: View) -> list[Region]:
    """Those that run across are found first, and taken out of the view, so that they are no part of another."""
    pointed: list[Region | None] = []
    for mark in view.marks:
        if table := TABLE_BY_KEY.get(mark.role):
            own = view.across(span_of(mark).holds) if runs_across(view, mark) else view
            pointed.append(marked_region(own, table, own.span(span_of(mark))))
    marked = [region for region in pointed if region]
    covered = [region.view.span(region.span) for region in marked]
    across = [
        each for each in _across(view) if not any(span.holds(*each.view.on_sheet(*each.at[1:])) for span in covered)
    ]
    across += [region for region in marked if region.view.is_across]
    for region in across:
        read = {slot.index for slot in region.read_slots}
        cells = region.view.cells_in(region.span)
        view.remove({(at, row) for row, at, _ in cells if at in read or row < region.first_row})
    regions = [*find_regions(view, TABLES, [each for each in marked if not each.view.is_across], bool(across)), *across]
    apply_column_marks(view, regions)
    for region in regions:
        if region.table is OFFERS:
            number_pairs(region)
    return regions


def _across(view: View) -> list[Region]:
    """Such a table has its headers one under another, and ends at the first blank column."""
    starts: dict[int, int] = {}
    """For each row of such a table, its first column."""
    for row in () if view.is_exported else view.order:
        for column, cell in view.rows[row].items():
            if type(cell) is str and column < starts.get(row, column + 1) and _starts_across(view, row, column, cell):
                starts |= {each: min(column, starts.get(each, column)) for each in _block(view, row, column)}
    if not starts:
        return []
    turned = view.across(lambda row, column: row in starts and column >= starts[row])
    regions = find_regions(turned, TABLES)
    for region in regions:
        last = region.first_row
        while turned.within(last + 1, *region.core):
            last += 1
        region.last_row = min(region.last_row, last)
    return [region for region in regions if _holds_data(region)]


def _starts_across(view: View, row: int, column: int, cell: str) -> bool:
    below = view.get(row + 1, column)
    if type(below) is not str or below == cell or not (is_heading(cell, _KEYS) and is_heading(below, _KEYS)):
        return False
    return words(cell) not in _FLAG_WORDS or words(below) not in _FLAG_WORDS


def _block(view: View, row: int, column: int) -> range:
    first = last = row
    while isinstance(view.get(first - 1, column), str) and row - first < 5:
        first -= 1
    while isinstance(view.get(last + 1, column), str) and last - row < 100:
        last += 1
    has_blank_corner = view.get(first - 1, column) is None and view.get(first - 1, column + 1) is not None
    return range(first - 1 if has_blank_corner else first, last + 1)


def _holds_data(region: Region) -> bool:
    """A list of definitions has its headings one under another too."""
    numbers = [slot for slot in region.read_slots if slot.column.kind in (Kind.MW, Kind.PRICE) and slot.column.required]
    filled = [values.values() for slot in numbers if (values := region.values(slot))]
    if numbers:
        return bool(filled) and all(map(are_figures, filled)) and max(map(len, filled)) > 1
    ids = [value for slot in region.read_slots if slot.key == "id" for value in region.values(slot).values()]
    return len(ids) > 1 and all(map(looks_like_id, ids))


def layout_digest(regions: Sequence[Region], labels: Iterable[str]) -> str:
    """The same for books that have the same tables under the same headers, whatever their rows."""
    shapes = {
        " ".join([each.view.label, *(f"{slot.index} {words(slot.header)}" for slot in each.slots)]) for each in regions
    }
    return digest(sorted(shapes or labels))


@dataclass
class Doubts:
    """What reading a region raised. It is told only if the region is taken into the scenario."""

    general: Inquiry
    missing: Inquiry
    """About columns that it lacks, which another region may supply."""


@dataclass
class RegionReader:
    regions: Sequence[Region]
    base: Scenario
    inquiry: Inquiry
    doubts: dict[Region, Doubts] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self._named: dict[tuple[Table, str], set[str]] = defaultdict(set)
        self._named[CMUS, "id"] = {folded(str(cmu.id)) for cmu in self.base.cmus}
        self._named[LCCAS, "id"] = {folded(str(each)) for area in self.base.lccas for each in (area.id, area.name)}
        for region in self.regions:
            self._note_ids(region)

    def _note_ids(self, region: Region) -> None:
        """A lone cell may be a note, and a row of totals has no more words than its label."""
        for slot in region.read_slots:
            if slot.table and (slot.column.kind is Kind.ID or slot.key == "name"):
                for row, value in region.values(slot).items():
                    cells = region.view.rows[row].values()
                    if (
                        len(cells) > 3
                        or sum(isinstance(cell, str | bool) for cell in cells) > 1
                        or (slot.table is LCCAS and len(cells) > 1 and "total" not in text_of(value).lower())
                    ):
                        self._named[slot.table, slot.key].add(folded(text_of(value)))

    @property
    def has_cmu_table(self) -> bool:
        """One that is meant to list them all, unlike a list of the exempt."""
        tables = (region for region in self.regions if region.table is CMUS)
        return any(each.is_named or "lcca" in each.keys or len(each.keys & CLEARING_DETAILS) > 1 for each in tables)

    def read(self, taken: dict[View, set[tuple[int, int]]]) -> None:
        """`taken` has the cells of settings."""
        details = {key for each in self.regions if each.table is CMUS for key in each.keys}
        has_cmu_table = self.has_cmu_table
        for region in self.regions:
            doubts = self.doubts[region] = Doubts(self.inquiry.aside(), self.inquiry.aside())
            settler = ColumnSettler(region, self._knows, doubts.general, doubts.missing)
            settler.settle(details if has_cmu_table else None)
            self._guess_decimal_mark(region)
            if region.id_key is None or region.id_key in region.keys:
                RecordReader(region, self._known_elsewhere(region.table), doubts.general).read(
                    taken.get(region.view, ())
                )

    def _guess_decimal_mark(self, region: Region) -> None:
        numbers = [slot for slot in region.read_slots if slot.column.kind in (Kind.MW, Kind.PRICE)]
        has_commas = decimal_marks(value for slot in numbers for value in region.values(slot).values()) == {","}
        for slot in numbers:
            slot.decimal_mark = self.inquiry.answers.decimal_mark or ("," if has_commas else ".")

    def _knows(self, table_key: str, value: Value | None) -> bool:
        """Where a table's own ids are not found yet, those that other tables give it stand in."""
        table, name = TABLE_BY_KEY[table_key], folded(text_of(value))
        if name in self._named[table, "id"] or name in self._named[table, "name"]:
            return True
        lacks_ids = any(region.table is table and "id" not in region.keys for region in self.regions)
        return (table is CMUS or lacks_ids) and self._known_elsewhere(table)(name)

    def _known_elsewhere(self, table: Table) -> Callable[[str], bool]:
        mentions = {
            OFFERS: [(CMUS, "id"), (CMUS, "name")],
            CMUS: [(OFFERS, "cmu")],
            LCCAS: [(CMUS, "lcca"), (LCCAS, "parent")],
        }
        names = [self._named[each] for each in mentions.get(table, ())]
        return lambda text: any(folded(text) in each for each in names)
