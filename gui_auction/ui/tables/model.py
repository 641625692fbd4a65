"""One of the scenario's tables, with its computed columns, a blank last row, and its own sorting and filtering."""

from collections.abc import Iterable
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal

from gui_auction.scenario.cells import as_text
from gui_auction.scenario.columns import Cell, Column, Kind
from gui_auction.scenario.editing import Entry, enter, stranded_ids
from gui_auction.scenario.model import CMUS, LCCAS, Scenario, Table
from gui_auction.scenario.problems import InputError
from gui_auction.ui.kit.widgets import tip
from gui_auction.ui.state.workspace import Workspace
from gui_auction.ui.tables.appearance import Appearance
from gui_auction.ui.tables.arrangement import Filter, moved_to, sorted_rows
from gui_auction.ui.tables.computed import COMPUTED, Computed

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
_ROOT = QModelIndex()
_READ_ONLY = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
_EDITABLE = _READ_ONLY | Qt.ItemFlag.ItemIsEditable
_TICKABLE = _EDITABLE | Qt.ItemFlag.ItemIsUserCheckable


class TableModel(QAbstractTableModel):
    arranged = Signal()
    """The rows shown, or whether they still fit the sort and the filter, may have changed."""

    def __init__(self, table: Table, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.table, self._workspace, self._document = table, workspace, workspace.document
        self.columns: tuple[Column | Computed, ...] = (*table.columns, *COMPUTED[table])
        self.rows: tuple[Any, ...] = ()
        self.shown: list[int] = []
        """The scenario's row for each row of the view."""
        self._row_count = 1
        self.filter = Filter()
        self.sorting: tuple[int, bool] | None = None
        self.looks = Appearance(table, workspace)
        self._place_new_at: int | None = None
        self._former_ids: dict[int, Cell] = {}
        self._is_replaced = False
        self._document.replaced.connect(self._note_replaced)
        self._document.changed.connect(self._follow_rows)
        for signal in (workspace.solver.changed, workspace.highlight_changed, workspace.restyled):
            signal.connect(self._repaint)

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else self._row_count

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def flags(self, index: Index) -> Qt.ItemFlag:
        if not index.isValid():
            return Qt.ItemFlag.NoItemFlags
        column = self.columns[index.column()]
        if isinstance(column, Computed):
            return _READ_ONLY
        return _TICKABLE if column.kind is Kind.FLAG and index.row() < len(self.shown) else _EDITABLE

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Vertical:
            if role != Role.DisplayRole:
                return None
            return str(self.shown[section] + 1) if section < len(self.shown) else "+"
        column = self.columns[section]
        if role == Role.DisplayRole:
            return f"{column.header}\n{column.unit}" if column.unit else column.header
        if role == Role.ToolTipRole:
            return tip(column.help, "Computed, so it cannot be edited." if isinstance(column, Computed) else "")
        return None

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        row = index.row()
        if not 0 <= row < len(self.shown):
            return self.looks.of_blank(self.columns[index.column()], role) if row >= 0 else None
        source, column = self.shown[row], self.columns[index.column()]
        if role == _EDIT:
            return "" if (value := self.value(row, index.column())) is None else as_text(value)
        if role == _TOOL_TIP:
            return self.looks.tool_tip(source, self.rows[source], column)
        return self.looks.of_cell(source, self.rows[source], column).get(role)

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        if not index.isValid() or isinstance(column := self.columns[index.column()], Computed):
            return False
        if role == Role.CheckStateRole:
            value = Qt.CheckState(value) == Qt.CheckState.Checked
        elif role != Role.EditRole:
            return False
        if index.row() < len(self.shown) or value not in (None, ""):
            text = f"Edit {column.header}" if index.row() < len(self.shown) else f"Add {self.table.noun}"
            self.enter(text, [Entry(self.source_row(index.row()), column.key, value)])
        return True

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self.sorting = (column, order == Qt.SortOrder.DescendingOrder) if column >= 0 else None
        self.arrange()

    def value(self, row: int, column: int) -> Cell:
        return self.looks.value(self.rows[self.shown[row]], self.columns[column]) if row < len(self.shown) else None

    def source_row(self, row: int) -> int:
        """Rows past the last one shown are new rows, never hidden ones."""
        return self.shown[row] if row < len(self.shown) else len(self.rows) + row - len(self.shown)

    def enter(self, text: str, entries: Iterable[Entry]) -> None:
        before = self._document.scenario
        try:
            after, notes = enter(before, self.table, entries, self._former_ids)
        except InputError as error:
            self._workspace.prompts.tell(f"Nothing was changed. {error}.")
            return
        former = stranded_ids(before, after, self.table, self._former_ids) if self.table in (CMUS, LCCAS) else {}
        self.edit(text, after, len(self.shown))
        self._former_ids = former
        if notes:
            self._workspace.said.emit(
                notes[0] if len(notes) == 1 else f"{notes[0]}, and {len(notes) - 1:,} more likewise"
            )

    def edit(self, text: str, scenario: Scenario, place_new_at: int | None = None) -> None:
        self._place_new_at = place_new_at
        try:
            self._document.edit(text, scenario)
        finally:
            self._place_new_at = None

    def set_filter(self, chosen: Filter) -> None:
        self.filter = chosen
        self.arrange()

    def arrange(self) -> None:
        self._show(self.rows, self._arrangement(self.rows))

    @property
    def is_out_of_order(self) -> bool:
        return (self.sorting is not None or self.filter != Filter()) and self.shown != self._arrangement(self.rows)

    def _arrangement(self, rows: tuple[Any, ...]) -> list[int]:
        indexes = list(range(len(rows)))
        if self.filter != Filter():
            indexes = [index for index in indexes if self.filter.accepts(rows[index], self.looks.facts)]
        if self.sorting is None:
            return indexes
        column = self.columns[self.sorting[0]]
        return sorted_rows(indexes, lambda index: self.looks.value(rows[index], column), self.sorting[1])

    def _note_replaced(self) -> None:
        self._is_replaced, self.filter, self.sorting = True, Filter(), None

    def _follow_rows(self) -> None:
        rows, is_replaced = self.table.rows(self._document.scenario), self._is_replaced
        self.looks, self._is_replaced = Appearance(self.table, self._workspace), False
        if is_replaced or len(rows) != len(self.rows):
            self._former_ids = {}
        if is_replaced:
            self._show(rows, list(range(len(rows))), is_reset=True)
        elif len(rows) == len(self.rows):
            self.rows = rows
        else:
            moves = moved_to(self.rows, rows)
            kept = [moves[index] for index in self.shown if index in moves]
            new = sorted(set(range(len(rows))) - set(moves.values()))
            at = self._place_new_at
            is_plain = self.sorting is None and self.filter == Filter()
            if is_plain or (new and at is None):
                self._show(rows, self._arrangement(rows))
            else:
                self._show(rows, [*kept[:at], *new, *kept[at:]] if new else kept)
        self._repaint()

    def _show(self, rows: tuple[Any, ...], shown: list[int], is_reset: bool = False) -> None:
        """Rows come and go at the end, and the rest are redrawn, so an open editor and the scroll position survive."""
        old, new = len(self.shown), len(shown)
        if is_reset:
            self.beginResetModel()
            self.rows, self.shown, self._row_count = rows, shown, new + 1
            self.endResetModel()
        elif new > old:
            self.beginInsertRows(_ROOT, old + 1, new)
            self._row_count = new + 1
            self.endInsertRows()
        self.rows, self.shown = rows, shown
        if new < old and not is_reset:
            self.beginRemoveRows(_ROOT, new + 1, old)
            self._row_count = new + 1
            self.endRemoveRows()
        self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, new)
        self._repaint()

    def _repaint(self) -> None:
        self.looks = Appearance(self.table, self._workspace)
        self.dataChanged.emit(self.index(0, 0), self.index(len(self.shown), len(self.columns) - 1))
        self.arranged.emit()


_EDIT, _TOOL_TIP = int(Role.EditRole), int(Role.ToolTipRole)
