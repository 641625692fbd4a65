"""One of the scenario's tables, with its computed columns, a blank last row, and its own sorting and filtering."""

from collections.abc import Callable, Collection, Iterable
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, QTimer, Signal

from gui_auction.scenario.cells import as_text
from gui_auction.scenario.columns import Cell, Column, Kind
from gui_auction.scenario.editing import Entry, enter, stranded_ids, typed_price_note
from gui_auction.scenario.figures import counted, quoted
from gui_auction.scenario.model import CMUS, LCCAS, Scenario, Table
from gui_auction.scenario.problems import InputError
from gui_auction.ui.kit.widgets import tip
from gui_auction.ui.state.workspace import Workspace
from gui_auction.ui.tables.appearance import Appearance
from gui_auction.ui.tables.arrangement import Filter, moved_to, sorted_rows
from gui_auction.ui.tables.computed import COMPUTED, EXEMPT, Computed
from gui_auction.ui.tables.looks import Look, RowLook

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
_ROOT = QModelIndex()
_PATIENCE_MS = 300
"""While the next result may be only this far off, fading the last would just flicker."""
_READ_ONLY = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
_EDITABLE = _READ_ONLY | Qt.ItemFlag.ItemIsEditable
_TICKABLE = Qt.ItemFlag.ItemIsUserCheckable
_TICKS = {True: Qt.CheckState.Checked, False: Qt.CheckState.Unchecked, None: None}
_HEADER_ROLES = (int(Role.DisplayRole), int(Role.ToolTipRole))
_LOOK_ROLES: dict[int, Callable[[Look], object]] = {
    Role.DisplayRole: lambda look: look.text if look.tick is None else None,
    Role.CheckStateRole: lambda look: _TICKS[look.tick],
    Role.TextAlignmentRole: lambda look: look.align,
    Role.BackgroundRole: lambda look: look.fill,
    Role.ForegroundRole: lambda look: look.ink,
}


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
        self.looks = Appearance(table, workspace, is_stale=True)
        self._patience = QTimer(self, singleShot=True, interval=_PATIENCE_MS)
        self._patience.timeout.connect(self._repaint)
        self._had_result = False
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
        column, is_filled = self.columns[index.column()], index.row() < len(self.shown)
        if isinstance(column, Computed):
            return _READ_ONLY | _TICKABLE if column is EXEMPT and is_filled else _READ_ONLY
        return _EDITABLE | _TICKABLE if column.kind is Kind.FLAG and is_filled else _EDITABLE

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if role not in _HEADER_ROLES:
            return None
        if orientation == Qt.Orientation.Vertical:
            return self._margin_data(section, role)
        column = self.columns[section]
        if role == Role.DisplayRole:
            return f"{column.header}\n{column.unit}" if column.unit else column.header
        is_fixed = isinstance(column, Computed) and column is not EXEMPT
        return tip(column.help, "Computed, so it cannot be edited." if is_fixed else "")

    def _margin_data(self, row: int, role: int) -> str | None:
        if role == Role.DisplayRole:
            return str(self.shown[row] + 1) if row < len(self.shown) else "+"
        state = self.look_of(row).state if row < len(self.shown) else None
        if state is None or state.outcome is None:
            return None
        return "Out of date: press Solve" if state.is_stale else state.outcome.value

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        row, at = index.row(), index.column()
        if not 0 <= row < len(self.shown):
            is_tip = row >= 0 and role == Role.ToolTipRole
            return tip(f"Type or paste here to add a {self.table.noun}.") if is_tip else None
        if role == Role.EditRole:
            return "" if (value := self.value(row, at)) is None else as_text(value)
        if role == Role.ToolTipRole:
            return self.looks.tool_tip(self.shown[row], self.rows[self.shown[row]], self.columns[at])
        return _LOOK_ROLES[role](self.look_of(row).cells[at]) if role in _LOOK_ROLES else None

    def look_of(self, row: int) -> RowLook:
        return self.looks.of_row(self.shown[row], self.rows[self.shown[row]])

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        if not index.isValid() or role not in (Role.EditRole, Role.CheckStateRole):
            return False
        if role == Role.CheckStateRole:
            value = Qt.CheckState(value) == Qt.CheckState.Checked
        row, column = index.row(), self.columns[index.column()]
        if column is EXEMPT and isinstance(value, bool):
            if value != self.value(row, index.column()):
                self.switch_exemption([row], row)
            return True
        if isinstance(column, Computed):
            return False
        if row < len(self.shown) or value not in (None, ""):
            text = f"Edit {column.header}" if row < len(self.shown) else f"Add {self.table.noun}"
            self.enter(text, [Entry(self.source_row(row), column.key, value)], typed_price_note(column, value))
        return True

    def switch_exemption(self, rows: Collection[int], like: int) -> None:
        """Exempt the CMUs of these rows, or end their exemption if that of the row `like` has one."""
        scenario, facts = self._document.scenario, self.looks.facts
        cmus = {row: facts.cmu(self.rows[self.shown[row]]) for row in rows if 0 <= row < len(self.shown)}
        ids = {cmu.id for cmu in cmus.values()} - {None}
        if not ids:
            return
        is_exempt = cmus.get(like, cmus[min(cmus)]).exempt is not True
        entries = [Entry(at, "exempt", is_exempt) for at, cmu in enumerate(scenario.cmus) if cmu.id in ids]
        who = quoted(next(iter(ids))) if len(ids) == 1 else counted(len(ids), "CMU")
        text = f"Exempt {who}" if is_exempt else f"End the exemption of {who}"
        self.edit(text, enter(scenario, CMUS, entries)[0])

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self.sorting = (column, order == Qt.SortOrder.DescendingOrder) if column >= 0 else None
        self.arrange()

    def value(self, row: int, column: int) -> Cell:
        return self.looks.value(self.rows[self.shown[row]], self.columns[column]) if row < len(self.shown) else None

    def source_row(self, row: int) -> int:
        """Rows past the last one shown are new rows, never hidden ones."""
        return self.shown[row] if row < len(self.shown) else len(self.rows) + row - len(self.shown)

    def enter(self, text: str, entries: Iterable[Entry], *remarks: str) -> None:
        """The remarks go to the status bar, with a note of anything rounded."""
        before = self._document.scenario
        try:
            after, notes = enter(before, self.table, entries, self._former_ids)
        except InputError as error:
            self._workspace.prompts.tell(f"Nothing was changed. {error}.")
            return
        former = stranded_ids(before, after, self.table, self._former_ids) if self.table in (CMUS, LCCAS) else {}
        self.edit(text, after, len(self.shown))
        self._former_ids = former
        rounded = f"{notes[0]}, and {len(notes) - 1:,} more likewise" if len(notes) > 1 else "".join(notes)
        if said := " ".join(each for each in dict.fromkeys((*remarks, rounded)) if each):
            self._workspace.said.emit(said)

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
        self._is_replaced = False
        self._look_again()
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

    def _look_again(self) -> None:
        solver = self._workspace.solver
        if self._had_result and solver.current is None:
            self._patience.start()
        elif solver.current is not None:
            self._patience.stop()
        self._had_result = solver.current is not None
        is_due = solver.is_solving and self._patience.isActive()
        self.looks = Appearance(self.table, self._workspace, solver.current is None and not is_due, self.looks)

    def _repaint(self) -> None:
        self._look_again()
        self.dataChanged.emit(self.index(0, 0), self.index(len(self.shown), len(self.columns) - 1))
        self.arranged.emit()
