"""How each row looks. Worked out only for the rows that are drawn, and again only if what it rests on has changed."""

from dataclasses import dataclass
from enum import Enum
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor

from gui_auction.display.colours import TYPE_COLOURS, tint
from gui_auction.display.listing import Style, entry_text
from gui_auction.scenario.cells import cell_text
from gui_auction.scenario.columns import Cell, Column, Kind
from gui_auction.scenario.figures import one_line, quoted
from gui_auction.scenario.model import CMUS, LCCAS, OFFERS, Table
from gui_auction.scenario.problems import Problem
from gui_auction.ui.kit.theme import Colours, colours
from gui_auction.ui.kit.widgets import tip
from gui_auction.ui.state.workspace import Workspace
from gui_auction.ui.tables.computed import COMPUTED, Computed, Facts

RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
CENTRE = Qt.AlignmentFlag.AlignCenter
JUST_CHANGED = "● "
_MOST_KEPT = 500


@lru_cache(maxsize=256)
def shade(colour: str, strength: float = 1, ground: str = "#FFFFFF") -> QColor:
    return QColor(tint(colour, strength, ground))


@dataclass(slots=True)
class Look:
    fill: QColor
    ink: QColor
    text: str = ""
    align: Qt.AlignmentFlag = LEFT
    is_bold: bool = False
    is_italic: bool = False
    lacks_cents: bool = False
    """Room is left for them, so that the units stand in line."""
    tick: bool | None = None
    indent: int = 0
    bar: float = 0
    """The share of the cell that is filled solid."""
    flag: QColor | None = None
    """In the corner of a cell that has a problem."""
    is_changed: bool = False
    """The variant on show sets it."""


class Outcome(Enum):
    CLEARED = "Cleared"
    PART = "Part cleared"
    LOST = "Not cleared"


class RowState(NamedTuple):
    """All that a row's look rests on."""

    row: Any
    computed: tuple[Cell, ...]
    type: str | None
    share: float | None
    """Of its MW that cleared. None without a result."""
    is_sterling: bool
    has_cents: bool
    is_stale: bool
    has_moved: bool
    is_highlighted: bool
    is_added: bool
    changed: tuple[str, ...]
    problems: tuple[tuple[str | None, bool], ...]
    """Each one's column, and whether it is an error."""
    depth: int
    colours: Colours

    @property
    def outcome(self) -> Outcome | None:
        if self.share is None:
            return None
        return {0.0: Outcome.LOST, 1.0: Outcome.CLEARED}.get(self.share, Outcome.PART)


class RowLook(NamedTuple):
    state: RowState
    cells: tuple[Look, ...]


def solid_colour(state: RowState) -> str:
    """That of the row's cleared MW."""
    return TYPE_COLOURS[state.type] if state.type else state.colours.faint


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
                _computed_look(column, value, state) for column, value in zip(computed, state.computed, strict=True)
            )
            return (*(_input_look(column, state) for column in inputs), *looks)
        # A new clearing price changes what every winner is paid, and nothing else in its row.
        cells = list(before.cells)
        for at, value in enumerate(state.computed):
            if value != before.state.computed[at]:
                cells[len(inputs) + at] = _computed_look(computed[at], value, state)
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


def _plain_look(state: RowState, ground: str) -> Look:
    """As in the plot, what lost is pale."""
    now = state.colours
    if state.share == 0:
        return Look(shade(ground), shade(now.faint))
    is_tinted = state.type or state.share
    return Look(shade(solid_colour(state), 0.16, ground) if is_tinted else shade(ground), shade(now.ink))


def _input_look(column: Column, state: RowState) -> Look:
    value, now = getattr(state.row, column.key), state.colours
    look = _plain_look(state, now.ground)
    look.align = RIGHT if column.is_number else LEFT
    if column.kind is Kind.FLAG and not isinstance(value, str):
        look.tick = bool(value)
    elif isinstance(value, int | float) and column.kind is Kind.PRICE:
        text = entry_text(value, Style.PRICE)
        look.text = f"£{text}" if state.is_sterling else text
        look.lacks_cents = state.has_cents and "." not in text
    elif isinstance(value, int | float) and column.kind is Kind.MW:
        look.text = entry_text(value, Style.MW)
    else:
        look.text = one_line(cell_text(column, value))
    if column.key == "id":
        look.indent = state.depth
    if state.is_added or column.key in state.changed:
        look.is_changed, look.fill, look.ink = True, shade(now.price, 0.25, now.ground), shade(now.ink)
    if (column.key, True) in state.problems:
        look.flag, look.fill, look.ink = shade(now.error), shade(now.error, 0.28, now.ground), shade(now.ink)
    elif (column.key, False) in state.problems:
        look.flag = shade(now.warning)
    return look


def _computed_look(column: Computed, value: Cell, state: RowState) -> Look:
    now = state.colours
    look = _plain_look(state, now.window)
    if isinstance(value, bool):
        look.tick = value
        return look
    look.text = one_line(entry_text(value, column.style))
    look.align = RIGHT if column.style.is_number else LEFT
    look.lacks_cents = state.has_cents and column.style is Style.PRICE and "." not in look.text
    if column.style is Style.TYPE and state.type:
        look.align, look.is_bold, look.ink = CENTRE, True, shade(now.ink)
        look.fill = shade(TYPE_COLOURS[state.type], 0.22 if state.share == 0 else 0.55, now.window)
    elif column.needs_result and state.is_stale:
        look.ink, look.is_italic = shade(now.faint), True
    elif column.key == "cleared_mw":
        look.bar = state.share or 0
        if state.has_moved:
            look.text = JUST_CHANGED + look.text
    return look
