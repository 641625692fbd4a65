"""One sheet of a book, with what is read coloured by its role and what is left in grey."""

from collections.abc import Mapping
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, Qt
from PySide6.QtGui import QColor, QFont

from gui_auction.display.colours import tint
from gui_auction.files.importing.joining.account import LEFT_OUT, PASSED_OVER, Role, Roles, describe
from gui_auction.files.sheets.grid import Grid, Money, Value, column_letters, text_of
from gui_auction.scenario.figures import one_line
from gui_auction.ui.kit.theme import colours
from gui_auction.ui.kit.widgets import tip
from gui_auction.ui.tables.looks import LEFT, RIGHT
from gui_auction.ui.tables.model import Index

TABLE_COLOURS = {"offers": "#2F7FE0", "cmus": "#2FA060", "lccas": "#9A5FD8", "demand": "#12A5B5", "settings": "#D0609F"}
_DOUBT = "#FFB300"
_ROOT, _Data = QModelIndex(), Qt.ItemDataRole
_LEAST_ROWS, _LEAST_COLUMNS, _LONGEST_SHOWN = 30, 12, 200
Flagged = Mapping[tuple[int, int], tuple[bool, str]]
"""The cells that have an error or an open question: whether it is an error, and its text."""


def fill_for(table: str, is_header: bool = False) -> str:
    return tint(TABLE_COLOURS[table], 0.42 if is_header else 0.17, colours().ground)


def doubt_fill() -> str:
    return tint(_DOUBT, 0.55, colours().ground)


def _shown(value: Value | None) -> str:
    sign = value.sign if isinstance(value, Money) else ""
    number = value.amount if isinstance(value, Money) else value
    return sign + one_line((f"{number:.15g}" if isinstance(number, float) else text_of(number))[:_LONGEST_SHOWN])


class SheetModel(QAbstractTableModel):
    grid: Grid | None = None

    def __init__(self) -> None:
        super().__init__()
        self._roles: Roles = {}
        self._flagged: Flagged = {}
        self._notes: dict[tuple[int, int], str] = {}
        self._meanings: dict[int, str] = {}
        self._size = (0, 0)

    def show_sheet(self, grid: Grid | None, roles: Roles, flagged: Flagged) -> None:
        """The selection stays while the sheet does."""
        self._roles, self._flagged = roles, flagged
        if grid is self.grid:
            self.dataChanged.emit(self.index(0, 0), self.index(self._size[0] - 1, self._size[1] - 1))
            return
        self.beginResetModel()
        self.grid, rows = grid, grid.rows if grid else {}
        self._notes = {(note.row, note.column): note.text for note in grid.notes} if grid else {}
        ends = [*((row, max(cells)) for row, cells in rows.items()), *self._notes, (_LEAST_ROWS, _LEAST_COLUMNS)]
        self._size = max(row for row, _ in ends) + 1, max(column for _, column in ends) + 1
        self.endResetModel()

    def name_columns_at(self, row: int) -> None:
        """Tables may be stacked, so the columns are named for the one at this row, or else the next below."""
        self._meanings = {}
        grid_rows = self.grid.rows if self.grid else {}
        for near in range(row, row + _LEAST_ROWS):
            roles = {at: role for at in grid_rows.get(near, ()) if (role := self._roles.get((near, at))) and role.table}
            if len({role.meaning for role in roles.values()}) > 1:
                for at, role in roles.items():
                    self._meanings.setdefault(at, role.meaning)
            elif self._meanings or roles:
                break
        self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, max(self._size[1] - 1, 0))

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else self._size[0]

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else self._size[1]

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Data.DisplayRole) -> Any:
        if role != _Data.DisplayRole or self.grid is None:
            return None
        if orientation == Qt.Orientation.Vertical:
            return f"{section + 1}{' (hidden)' if section in self.grid.hidden_rows else ''}"
        hidden = " (hidden)" if section in self.grid.hidden_columns else ""
        return f"{column_letters(section)}{hidden}\n{self._meanings.get(section, '')}"

    def value(self, row: int, column: int) -> Value | None:
        return self.grid.rows.get(row, {}).get(column) if self.grid else None

    def role_of(self, row: int, column: int) -> Role | None:
        return self._roles.get((row, column), None if self.value(row, column) is None else PASSED_OVER)

    def description(self, row: int, column: int) -> list[str]:
        role, note = self.role_of(row, column), self._notes.get((row, column))
        lines = [describe(role) if role else "", _shown(self.value(row, column)), f"Note: {note[:300]}" if note else ""]
        return [line for line in (*lines, self._flagged.get((row, column), (False, ""))[1]) if line]

    def data(self, index: Index, role: int = _Data.DisplayRole) -> Any:
        cell = index.row(), index.column()
        value, own = self.value(*cell), self.role_of(*cell)
        if role == _Data.DisplayRole:
            return _shown(value) + (" ◥" if cell in self._notes else "")
        if role in (_Data.ToolTipRole, _Data.AccessibleDescriptionRole):
            lines = self.description(*cell)
            return tip(*lines) if lines and role == _Data.ToolTipRole else ". ".join(lines) or None
        if role == _Data.TextAlignmentRole:
            return LEFT if isinstance(value, str | bool) else RIGHT
        if role == _Data.BackgroundRole:
            return QColor(fill) if (fill := self._fill(cell, own)) else None
        if role == _Data.ForegroundRole:
            return QColor(colours().ink if (own and own.table) or cell in self._flagged else colours().faint)
        if role == _Data.FontRole and self.grid:
            font = QFont()
            font.setBold(bool(own and own.is_header))
            font.setStrikeOut(own == LEFT_OUT or cell in self.grid.struck)
            return font
        return None

    def _fill(self, cell: tuple[int, int], role: Role | None) -> str | None:
        if cell in self._flagged:
            return tint(colours().error, 0.35, colours().ground) if self._flagged[cell][0] else doubt_fill()
        if role and role.table:
            return fill_for(role.table, role.is_header)
        return colours().window if role else None
