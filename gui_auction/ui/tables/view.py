"""A table that answers the keyboard as Excel does."""

from collections.abc import Iterable
from itertools import groupby

from PySide6.QtCore import QEvent, QItemSelection, QItemSelectionModel, Qt, Signal
from PySide6.QtGui import QGuiApplication, QKeyEvent, QShowEvent
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QTableView

from gui_auction.scenario.columns import Column, Kind
from gui_auction.scenario.editing import Entry
from gui_auction.ui.kit.widgets import named
from gui_auction.ui.tables.delegate import CellDelegate
from gui_auction.ui.tables.model import TableModel

Key = Qt.Key
Trigger = QAbstractItemView.EditTrigger
_REPLACE = QItemSelectionModel.SelectionFlag.ClearAndSelect
_ROWS_MEASURED = 60


class TableView(QTableView):
    clear_pressed = Signal()

    def __init__(self, model: TableModel) -> None:
        super().__init__()
        self.table_model = model
        self.delegate = CellDelegate(model, self)
        self._is_fitted = False
        self._tabbed_from: int | None = None
        named(self, f"{model.table.title} table").setObjectName(model.table.key)
        self.setModel(model)
        self.setItemDelegate(self.delegate)
        self.setEditTriggers(Trigger.DoubleClicked | Trigger.AnyKeyPressed)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        header = self.horizontalHeader()
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        header.setSortIndicatorClearable(True)
        header.setResizeContentsPrecision(_ROWS_MEASURED)
        header.setHighlightSections(False)
        # Sorted here, and not by Qt's own switch, which would reserve room for an arrow in every header.
        header.sortIndicatorChanged.connect(self._sort)
        header.sectionPressed.disconnect()
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.verticalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.verticalHeader().setHighlightSections(False)
        self.delegate.too_narrow.connect(self._widen, Qt.ConnectionType.QueuedConnection)
        self.delegate.left_by.connect(self._move)
        self.pressed.connect(self._forget_tabs)
        model.modelReset.connect(self._start_afresh)

    def selected_cells(self, with_blank_row: bool = False) -> list[tuple[int, int]]:
        end = len(self.table_model.shown) + with_blank_row
        blocks = self.selectionModel().selection().toList()
        rows = (
            (range(block.top(), min(block.bottom() + 1, end)), range(block.left(), block.right() + 1))
            for block in blocks
        )
        return sorted({(row, column) for down, across in rows for row in down for column in across})

    def selected_rows(self) -> list[int]:
        blocks, end = self.selectionModel().selection().toList(), len(self.table_model.shown)
        return sorted({row for block in blocks for row in range(block.top(), min(block.bottom() + 1, end))})

    def go_to(self, row: int, column: int) -> None:
        self.select_block(row, row, column, column)

    def select_block(self, top: int, bottom: int, left: int, right: int) -> None:
        model, last = self.table_model, len(self.table_model.shown)
        corner = model.index(min(top, last), left)
        self.selectionModel().setCurrentIndex(corner, _REPLACE)
        self.selectionModel().select(QItemSelection(corner, model.index(min(bottom, last), right)), _REPLACE)

    def select_sources(self, sources: Iterable[int]) -> None:
        """Select whole rows of the scenario, wherever they are shown. The first becomes current."""
        model, selection = self.table_model, QItemSelection()
        places = {source: row for row, source in enumerate(model.shown)}
        rows = [places[source] for source in sources if source in places]
        for _, run in groupby(enumerate(sorted(rows)), key=lambda each: each[1] - each[0]):
            span = [row for _, row in run]
            selection.select(model.index(span[0], 0), model.index(span[-1], len(model.columns) - 1))
        if rows:
            current = model.index(rows[0], max(0, self.currentIndex().column()))
            self.selectionModel().setCurrentIndex(current, QItemSelectionModel.SelectionFlag.NoUpdate)
        self.selectionModel().select(selection, _REPLACE)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if not self._is_fitted:
            self.fit_columns()

    def fit_columns(self) -> None:
        self._is_fitted = self.isVisible()
        if not self._is_fitted:
            return
        height, digit = self.fontMetrics().height(), self.fontMetrics().horizontalAdvance("0")
        self.verticalHeader().setMinimumSectionSize(height)
        self.verticalHeader().setDefaultSectionSize(height + 7)
        for at, column in enumerate(self.table_model.columns):
            title = max(map(self.fontMetrics().horizontalAdvance, (column.header, column.unit))) + 12
            # Room for results that have not come yet, and for what is typed into an empty table.
            least = 9 if column.key.endswith(("price", "cap", "id", "cmu", "name")) else 0
            if column.key.endswith("mw"):
                least = 8
            self.setColumnWidth(at, min(max(title, self.sizeHintForColumn(at), least * digit + 4), 34 * digit))

    def _widen(self, column: int, width: int) -> None:
        if not QGuiApplication.mouseButtons():
            self.setColumnWidth(column, max(width, self.columnWidth(column)))

    def _start_afresh(self) -> None:
        self.horizontalHeader().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.fit_columns()

    def _sort(self, column: int, order: Qt.SortOrder) -> None:
        self.delegate.finish()
        selected = [self.table_model.shown[row] for row in self.selected_rows()]
        self.horizontalHeader().setSortIndicatorShown(column >= 0)
        self.table_model.sort(column, order)
        self.select_sources(selected)
        self.scrollToTop()

    def sort_by_current(self, order: Qt.SortOrder | None) -> None:
        column = -1 if order is None else max(0, self.currentIndex().column())
        self.horizontalHeader().setSortIndicator(column, order or Qt.SortOrder.AscendingOrder)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.FontChange:
            self.fit_columns()

    def focusNextPrevChild(self, next: bool) -> bool:
        return False  # So that Tab reaches keyPressEvent. F6 leaves the table.

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, current = event.key(), self.currentIndex()
        if (
            key in (Key.Key_Return, Key.Key_Enter, Key.Key_Tab, Key.Key_Backtab)
            and not event.modifiers() & Qt.KeyboardModifier.ControlModifier
        ):
            self._move(event)
        elif key == Key.Key_Delete:
            self.clear_pressed.emit()
        elif key in (Key.Key_F2, Key.Key_Backspace) and self.table_model.flags(current) & Qt.ItemFlag.ItemIsEditable:
            self.edit(current)
            self.delegate.arrows_leave = key == Key.Key_Backspace
            if editor := self.delegate.editor:
                editor.clear() if key == Key.Key_Backspace else editor.end(False)
        elif key == Key.Key_Space and event.modifiers() == Qt.KeyboardModifier.ShiftModifier:
            self.selectRow(current.row())
        elif key == Key.Key_Space and event.modifiers() == Qt.KeyboardModifier.ControlModifier:
            self.selectColumn(current.column())
        elif not (key == Key.Key_Space and self._toggle()):
            if not event.text():
                self._tabbed_from = None if key != Key.Key_Shift else self._tabbed_from
            super().keyPressEvent(event)
            self.delegate.arrows_leave = self.delegate.editor is not None

    def keyboardSearch(self, search: str) -> None:
        """Typing on a computed cell does nothing, and does not jump elsewhere."""

    def _toggle(self) -> bool:
        model, current = self.table_model, self.currentIndex()
        column = model.columns[current.column()]
        if not (current.isValid() and isinstance(column, Column) and column.kind is Kind.FLAG):
            return False
        ticked = model.value(current.row(), current.column()) is not True
        rows = {current.row(), *(row for row, at in self.selected_cells() if at == current.column())}
        model.enter(f"Edit {column.header}", [Entry(model.source_row(row), column.key, ticked) for row in rows])
        return True

    def _forget_tabs(self) -> None:
        self._tabbed_from, self.delegate.arrows_leave = None, False

    def _move(self, event: QKeyEvent) -> None:
        """After a run of Tabs, Enter returns to the column where they began."""
        key, row, column = event.key(), self.currentIndex().row(), self.currentIndex().column()
        is_back = key == Key.Key_Backtab or bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
        began, self._tabbed_from = self._tabbed_from, None
        if key in (Key.Key_Tab, Key.Key_Backtab):
            self._tabbed_from = column if began is None else began
            column += -1 if is_back else 1
        elif key in (Key.Key_Return, Key.Key_Enter):
            row += -1 if is_back else 1
            if began is not None and not is_back:
                column = began
        else:
            row += (key == Key.Key_Down) - (key == Key.Key_Up)
            column += (key == Key.Key_Right) - (key == Key.Key_Left)
        self.delegate.arrows_leave = False
        self.go_to(max(row, 0), min(max(column, 0), len(self.table_model.columns) - 1))
