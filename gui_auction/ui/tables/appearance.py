"""How each cell looks. Made afresh on each change, and worked out only for the cells that are drawn."""

from functools import cached_property, lru_cache
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont

from gui_auction.display.colours import TYPE_COLOURS, tint
from gui_auction.display.listing import Style, entry_text
from gui_auction.scenario.cells import cell_text
from gui_auction.scenario.columns import Cell, Column, Kind
from gui_auction.scenario.figures import one_line
from gui_auction.scenario.model import CMUS, LCCAS, OFFERS, Table
from gui_auction.scenario.problems import Problem
from gui_auction.ui.kit.theme import colours
from gui_auction.ui.kit.widgets import tip
from gui_auction.ui.state.workspace import Workspace
from gui_auction.ui.tables.computed import Computed, Facts

Role = Qt.ItemDataRole
MARK = int(Role.UserRole)
"""The colour of a cell's corner flag, where it has a problem."""
INDENT = MARK + 1
IS_HIGHLIGHTED = MARK + 2
_TEXT, _ALIGN, _FILL, _INK = map(
    int, (Role.DisplayRole, Role.TextAlignmentRole, Role.BackgroundRole, Role.ForegroundRole)
)
_FONT, _TICK = int(Role.FontRole), int(Role.CheckStateRole)
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter


@lru_cache(maxsize=128)
def shade(colour: str, strength: float, ground: str) -> QColor:
    return QColor(tint(colour, strength, ground))


def emphasis(is_bold: bool = False, is_italic: bool = False) -> QFont:
    """It takes its family and size from the view."""
    font = QFont()
    font.setBold(is_bold)
    font.setItalic(is_italic)
    return font


class Appearance:
    def __init__(self, table: Table, workspace: Workspace) -> None:
        self._table, self._workspace = table, workspace
        last = workspace.solver.last
        self.facts = Facts(workspace.document.review, last.clearing if last else None)
        self._is_stale = workspace.solver.current is None
        self._colours = colours()
        self._cells: dict[tuple[int, str], dict[int, Any]] = {}

    @cached_property
    def _problems(self) -> dict[tuple[int | None, str | None], list[Problem]]:
        found: dict[tuple[int | None, str | None], list[Problem]] = {}
        for problem in self.facts.checked.problems:
            if problem.table == self._table.key:
                found.setdefault((problem.row, problem.column), []).append(problem)
        return found

    def value(self, row: Any, column: Column | Computed) -> Cell:
        held: Cell = column.value(self.facts, row) if isinstance(column, Computed) else getattr(row, column.key)
        return held

    def tool_tip(self, index: int, row: Any, column: Column | Computed) -> str | None:
        if isinstance(column, Computed):
            lines = [
                "Out of date: press Solve."
                if column.needs_result and self._is_stale
                else column.detail(self.facts, row)
            ]
        else:
            lines = [
                f"{each.severity.title()}: {each.message}." for each in self._problems.get((index, column.key), ())
            ]
            if column.key == "cmu":
                lines.append(str(self.facts.cmu(row).name))
        return tip(*lines) if any(lines) else None

    def of_blank(self, column: Column | Computed, role: int) -> Any:
        if role == Role.ToolTipRole:
            return tip(f"Type or paste here to add a {self._table.noun}.")
        return QColor(self._colours.window) if role == _FILL and isinstance(column, Computed) else None

    def of_cell(self, index: int, row: Any, column: Column | Computed) -> dict[int, Any]:
        roles = self._cells.get((index, column.key))
        if roles is None:
            is_computed = isinstance(column, Computed)
            roles = self._computed(row, column) if isinstance(column, Computed) else self._input(index, row, column)
            ground = self._colours.window if is_computed else self._colours.ground
            pair = self.facts.pair(row) if self._table is OFFERS else None
            if _FILL not in roles and (pair or is_computed):
                strength = 0.5 if column.key == "type" else 0.13
                roles[_FILL] = shade(TYPE_COLOURS[pair.type], strength, ground) if pair else QColor(ground)
            if self.is_highlighted(row):
                roles[IS_HIGHLIGHTED] = True
            self._cells[index, column.key] = roles
        return roles

    def is_highlighted(self, row: Any) -> bool:
        pairs = self._workspace.highlighted
        if self._table is CMUS:
            return any(cmu == row.id for cmu, _ in pairs)
        return self._table is OFFERS and (row.cmu, row.step) in pairs

    def _input(self, index: int, row: Any, column: Column) -> dict[int, Any]:
        value = getattr(row, column.key)
        roles: dict[int, Any] = {_ALIGN: RIGHT if column.is_number else LEFT}
        if column.kind is Kind.FLAG and not isinstance(value, str):
            roles[_TICK] = Qt.CheckState.Checked if value else Qt.CheckState.Unchecked
        elif isinstance(value, int | float) and column.kind in (Kind.PRICE, Kind.MW):
            is_sterling = column.kind is Kind.PRICE and self.facts.cmu(row).currency == "GBP"
            text = entry_text(value, Style.PRICE if column.kind is Kind.PRICE else Style.MW)
            roles[_TEXT] = f"£{text}" if is_sterling else text
        else:
            roles[_TEXT] = one_line(cell_text(column, value))
        if self._table is LCCAS and column.key == "id":
            roles[INDENT] = max(0, len(self.facts.lineage.get(value, ())) - 1)
        if problems := self._problems.get((index, column.key)):
            colour = self._colours.error if problems[0].is_error else self._colours.warning
            roles[MARK] = colour
            if problems[0].is_error:
                roles[_FILL] = shade(colour, 0.28, self._colours.ground)
        return roles

    def _computed(self, row: Any, column: Computed) -> dict[int, Any]:
        value = column.value(self.facts, row)
        roles: dict[int, Any] = {
            _TEXT: one_line(entry_text(value, column.style)),
            _ALIGN: RIGHT if column.style.is_number else LEFT,
        }
        if column.style is Style.TYPE:
            roles[_ALIGN], roles[_FONT] = Qt.AlignmentFlag.AlignCenter, emphasis(is_bold=True)
        elif column.needs_result and self._is_stale:
            roles[_INK], roles[_FONT] = QColor(self._colours.faint), emphasis(is_italic=True)
        elif (
            column.key == "cleared_mw" and self._table is OFFERS and (row.cmu, row.step) in self._workspace.solver.moved
        ):
            roles[_TEXT], roles[_FONT] = f"● {roles[_TEXT]}", emphasis(is_bold=True)
        elif not value:
            roles[_INK] = QColor(self._colours.faint)
        return roles
