"""Turns the records of one table into the scenario's rows, keeping where each cell came from."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from gui_auction.files.importing.headers import header_currency
from gui_auction.files.importing.layout import Layout
from gui_auction.files.importing.records import Record
from gui_auction.files.importing.values import ColumnReader
from gui_auction.files.loaded import Place
from gui_auction.scenario.columns import Cell, Kind
from gui_auction.scenario.figures import kw_text, plain_number, to_kw, to_mw
from gui_auction.scenario.model import Table
from gui_auction.scenario.problems import Problem
from gui_auction.scenario.validation import is_number

Cells = dict[str, Cell]


@dataclass
class TableReader:
    wider_marks: frozenset[str]
    chosen_mark: str | None
    problems: list[Problem]
    sources: dict[Place, str] = field(default_factory=dict)

    def read(
        self,
        table: Table,
        layout: Layout,
        records: list[Record],
        first_index: int = 0,
        currency_of: Callable[[Cells], str] = lambda cells: "EUR",
    ) -> list[Cells]:
        """`first_index` is where these rows will stand in their table."""
        readers = self._column_readers(table, layout, records)
        self.sources.setdefault((table.key, None, None), layout.sheet.name)
        rows = []
        for index, record in enumerate(records, first_index):
            cells: Cells = {}
            self.sources[table.key, index, None] = layout.sheet.place(record.row, min(record.columns.values()))
            # Prices come last, since their currency depends on other cells.
            for key, column in sorted(record.columns.items(), key=lambda each: "price" in each[0]):
                reader = readers[column]
                is_price, had_assumed = reader.column.kind is Kind.PRICE, reader.assumption
                reading = reader.read(record.cells.get(key), currency_of(cells) if is_price else None)
                cells[key] = reading.value
                place = self.sources[table.key, index, key] = layout.sheet.place(record.row, column)
                if reading.error:
                    self.problems.append(Problem("error", reading.error, table.key, index, key, place))
                if warning := reading.warning or (None if had_assumed else reader.assumption):
                    self.problems.append(Problem("warning", warning, table.key, index, key, place))
            rows.append(cells)
        return rows

    def _column_readers(self, table: Table, layout: Layout, records: list[Record]) -> dict[int, ColumnReader]:
        readers, headers = {}, layout.headers
        values = defaultdict(list)
        for record in records:
            for key in record.columns:
                values[key].append(record.cells.get(key))
        for column, each in layout.fields.items():
            readers[column] = ColumnReader(
                table.column(each.key),
                each.variant,
                wider_marks=self.wider_marks,
                chosen_mark=self.chosen_mark,
                stated_currency=header_currency(headers[column]),
            )
            readers[column].take_stock(values[each.key])
        return readers


def to_increments(offers: list[Cells], first_index: int) -> list[Problem]:
    """Change each CMU's running totals, in step order, into the MW of each pair."""
    problems = []
    by_cmu: dict[Cell, list[int]] = defaultdict(list)
    for index, offer in enumerate(offers):
        by_cmu[offer["cmu"]].append(index)
    for indexes in by_cmu.values():
        before: Any = 0
        for index in sorted(indexes, key=lambda at: step if is_number(step := offers[at]["step"]) else float("inf")):
            total = offers[index]["mw"]
            if is_number(total) and is_number(before) and total > before:
                offers[index]["mw"] = plain_number(to_mw(to_kw(total) - to_kw(before)))
            elif is_number(total) and total > 0:
                offers[index]["mw"] = f"{total} cumulative"
                message = "this step's own MW cannot be told, because the cumulative MW before it is unreadable"
                if is_number(before):
                    message = f"cumulative MW must rise, and the step before is already at {kw_text(to_kw(before))}"
                problems.append(Problem("error", message, "offers", first_index + index, "mw"))
            before = total
    return problems
