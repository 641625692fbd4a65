"""Turns records into the scenario's rows, keeping where each cell came from."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from gui_auction.files.importing.regions import Record, Slot
from gui_auction.files.importing.values import ColumnReader, decimal_marks
from gui_auction.files.loaded import Place
from gui_auction.files.sheets.grid import Value
from gui_auction.scenario.columns import Cell
from gui_auction.scenario.figures import kw_text, plain_number, to_kw, to_mw
from gui_auction.scenario.model import Table
from gui_auction.scenario.problems import Problem
from gui_auction.scenario.validation import is_number

Cells = dict[str, Cell]


def marks_proved_by(records: Sequence[Record]) -> frozenset[str]:
    entries = (entry for record in records for entry in record.cells.values() if isinstance(entry.value, str))
    return frozenset(decimal_marks(entry.value for entry in entries if entry.slot.column.is_number))


class Sources(Mapping[Place, str]):
    """Few places are ever shown, so each is worded only when it is asked for."""

    def __init__(self) -> None:
        self.records: dict[tuple[str, int], Record] = {}
        self.sheets: dict[str, str] = {}

    def __getitem__(self, place: Place) -> str:
        table, row, key = place
        if row is None:
            return self.sheets[table if table and key is None else ""]
        cells = self.records[table or "", row].cells
        return cells[key or next(iter(cells))].at.place

    def __iter__(self) -> Iterator[Place]:
        yield from ((table, None, None) for table in self.sheets)
        yield from ((*at, key) for at, record in self.records.items() for key in (None, *record.cells))

    def __len__(self) -> int:
        return len(self.sheets) + sum(len(record.cells) + 1 for record in self.records.values())


@dataclass
class TableReader:
    wider_marks: frozenset[str]
    chosen_mark: str | None
    problems: list[Problem]
    sources: Sources = field(default_factory=Sources)

    def read(
        self,
        table: Table,
        records: Sequence[Record],
        first_index: int = 0,
        currency_of: Callable[[Record], str] = lambda record: "EUR",
    ) -> list[Cells]:
        """`first_index` is where these rows will stand in their table."""
        readers = self._column_readers(records)
        known: dict[object, Cell] = {}
        rows = []
        for index, record in enumerate(records, first_index):
            cells: Cells = {}
            currency = currency_of(record)
            for key, entry in record.cells.items():
                # Most columns hold few values. TRUE and 1 are equal, and are not alike.
                same = entry.slot, entry.value, type(entry.value), entry.factor, currency
                if same in known:
                    cells[key] = known[same]
                    continue
                reader = readers[entry.slot]
                had_assumed = reader.assumption
                cells[key], error, warning = reader.read(entry.value, currency, entry.factor)
                if not (error or warning):
                    known[same] = cells[key]
                if error:
                    self.problems.append(Problem("error", error, table.key, index, key, entry.at.place))
                if warning := warning or (None if had_assumed else reader.assumption):
                    self.problems.append(Problem("warning", warning, table.key, index, key, entry.at.place))
            if cells:
                self.sources.records[table.key, index] = record
            rows.append(cells)
        if region := next((record.region for record in records if record.region), None):
            self.sources.sheets[table.key] = region.view.sheet.name
        return rows

    def _column_readers(self, records: Sequence[Record]) -> dict[Slot, ColumnReader]:
        """The pairs of a row are written alike, and so are the blocks of a sheet."""
        values: dict[object, list[Value | None]] = defaultdict(list)
        kin: dict[Slot, object] = {}
        for record in records:
            for key, entry in record.cells.items():
                if entry.slot not in kin:
                    kin[entry.slot] = entry.slot.at.view, key, entry.slot.field and entry.slot.field.variant
                values[kin[entry.slot]].append(entry.value)
        readers: dict[object, ColumnReader] = {}
        for slot, group in kin.items():
            if group not in readers and slot.field:
                reader = ColumnReader(slot.column, slot.field.variant, frozenset(), self.wider_marks, self.chosen_mark)
                reader.take_stock(values[group])
                readers[group] = reader
        return {slot: readers[group] for slot, group in kin.items()}


def to_increments(offers: list[Cells], is_cumulative: Sequence[bool], first_index: int) -> list[Problem]:
    """Change each CMU's running totals, in step order, into the MW of each pair."""
    problems = []
    by_cmu: dict[Cell, list[int]] = defaultdict(list)
    for index, offer in enumerate(offers):
        by_cmu[offer["cmu"]].append(index)
    for indexes in by_cmu.values():
        before: Any = 0
        for index in sorted(indexes, key=lambda at: step if is_number(step := offers[at]["step"]) else float("inf")):
            total = offers[index]["mw"]
            if not is_cumulative[index]:
                total = before + total if is_number(total) and is_number(before) else None
            elif is_number(total) and is_number(before) and total > before:
                offers[index]["mw"] = plain_number(to_mw(to_kw(total) - to_kw(before)))
            elif is_number(total) and total > 0:
                offers[index]["mw"] = f"{total} cumulative"
                message = "this step's own MW cannot be told, because the cumulative MW before it is unreadable"
                if is_number(before):
                    message = f"cumulative MW must rise, and the step before is already at {kw_text(to_kw(before))}"
                problems.append(Problem("error", message, "offers", first_index + index, "mw"))
            before = total
    return problems
