"""The state and look of each row that is drawn. A look is kept for as long as its state is the same."""

from functools import cached_property
from typing import Any

from gui_auction.scenario.cells import cell_text
from gui_auction.scenario.columns import Cell, Column, Kind
from gui_auction.scenario.figures import one_line, quoted
from gui_auction.scenario.model import CMUS, LCCAS, OFFERS, Table
from gui_auction.scenario.problems import Problem
from gui_auction.ui.kit.theme import Colours, colours
from gui_auction.ui.kit.widgets import tip
from gui_auction.ui.state.workspace import Workspace
from gui_auction.ui.tables.computed import COMPUTED, Computed, Facts
from gui_auction.ui.tables.looks import Look, RowLook, RowState, computed_look, input_look

_MOST_KEPT = 500


def base_text(column: Column, value: Cell) -> str:
    text = cell_text(column, value)
    if not text:
        return "In the base: blank."
    return f"In the base: {quoted(text) if column.kind is Kind.TEXT else one_line(text)}."


class Appearance:
    """For one scenario and result."""

    def __init__(self, table: Table, workspace: Workspace, is_stale: bool, before: "Appearance | None" = None) -> None:
        self._table, self._workspace = table, workspace
        last = workspace.solver.last
        self.facts = Facts(workspace.document.review, last.clearing if last else None)
        self.marks = workspace.document.marks
        self._is_stale = is_stale
        self._rows: dict[int, RowLook] = {}
        self._kept: dict[int, RowLook] = before._kept if before and len(before._kept) < _MOST_KEPT else {}

    @cached_property
    def _colours(self) -> Colours:
        return colours()

    @cached_property
    def _problems(self) -> dict[int | None, list[Problem]]:
        found: dict[int | None, list[Problem]] = {}
        for problem in self.facts.checked.problems:
            if problem.table == self._table.key:
                found.setdefault(problem.row, []).append(problem)
        return found

    @cached_property
    def _has_cents(self) -> bool:
        """Some price in the table may. A price in pounds has them once it is converted."""
        scenario = self.facts.checked.scenario
        keys = [column.key for column in self._table.columns if column.kind is Kind.PRICE]
        prices = (getattr(row, key) for key in keys for row in self._table.rows(scenario))
        is_converted = self._table is OFFERS and any(cmu.currency == "GBP" for cmu in scenario.cmus)
        return is_converted or any(isinstance(price, float) and price % 1 for price in prices)

    def value(self, row: Any, column: Column | Computed) -> Cell:
        held: Cell = column.value(self.facts, row) if isinstance(column, Computed) else getattr(row, column.key)
        return held

    def is_sterling(self, row: Any, column: Column | Computed) -> bool:
        return isinstance(column, Column) and column.kind is Kind.PRICE and self.facts.cmu(row).currency == "GBP"

    def is_highlighted(self, row: Any) -> bool:
        pairs = self._workspace.highlighted
        if self._table is CMUS:
            return any(cmu == row.id for cmu, _ in pairs)
        return self._table is OFFERS and (row.cmu, row.step) in pairs

    def tool_tip(self, index: int, row: Any, column: Column | Computed) -> str | None:
        if isinstance(column, Computed):
            is_stale = column.needs_result and self._is_stale
            lines = ["Out of date: press Solve." if is_stale else column.detail(self.facts, row)]
        else:
            problems = (each for each in self._problems.get(index, ()) if each.column == column.key)
            lines = [f"{each.severity.title()}: {each.message}." for each in problems]
            if column.key in (base := self.marks.base_values(self._table, index)):
                lines.append(base_text(column, base[column.key]))
            elif self.marks.is_added(self._table, index):
                lines.append("This variant adds the row.")
        return tip(*lines) if any(lines) else None

    def of_row(self, index: int, row: Any) -> RowLook:
        """The very same object for as long as the row looks the same."""
        if index not in self._rows:
            state, look = self._state(index, row), self._kept.get(index)
            if look is None or look.state != state:
                look = self._kept[index] = RowLook(state, self._cells(state, look))
            self._rows[index] = look
        return self._rows[index]

    def _cells(self, state: RowState, before: RowLook | None) -> tuple[Look, ...]:
        inputs, computed = self._table.columns, COMPUTED[self._table]
        if before is None or before.state._replace(computed=state.computed) != state:
            looks = (
                computed_look(column, value, state) for column, value in zip(computed, state.computed, strict=True)
            )
            return (*(input_look(column, state) for column in inputs), *looks)
        # A new clearing price changes what every winner is paid, and nothing else in its row.
        cells = list(before.cells)
        for at, value in enumerate(state.computed):
            if value != before.state.computed[at]:
                cells[len(inputs) + at] = computed_look(computed[at], value, state)
        return tuple(cells)

    def _state(self, index: int, row: Any) -> RowState:
        table, facts = self._table, self.facts
        pair = facts.pair(row) if table is OFFERS else None
        return RowState(
            row=row,
            computed=tuple([column.value(facts, row) for column in COMPUTED[table]]),
            type=pair.type if pair else None,
            share=facts.cleared_share(row) if table in (OFFERS, CMUS) else None,
            is_sterling=facts.cmu(row).currency == "GBP",
            has_cents=self._has_cents,
            is_stale=self._is_stale,
            has_moved=table is OFFERS and (row.cmu, row.step) in self._workspace.solver.moved,
            is_highlighted=self.is_highlighted(row),
            is_added=self.marks.is_added(table, index),
            changed=tuple(self.marks.base_values(table, index)),
            problems=tuple((each.column, each.is_error) for each in self._problems.get(index, ())),
            depth=max(0, len(facts.lineage.get(row.id, ())) - 1) if table is LCCAS else 0,
            colours=self._colours,
        )
