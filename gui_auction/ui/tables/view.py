"""A table that answers the keyboard as Excel does."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import groupby

from PySide6.QtCore import QEvent, QItemSelection, QItemSelectionModel, QModelIndex, Qt, Signal
from PySide6.QtGui import QInputMethodEvent, QKeyEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QAbstractItemView, QApplication

from gui_auction.scenario.columns import Column, Kind
from gui_auction.scenario.editing import Entry
from gui_auction.scenario.model import OFFERS
from gui_auction.ui.kit.widgets import named
from gui_auction.ui.tables.column_layout import ColumnLayout
from gui_auction.ui.tables.computed import CAPTION, EXEMPT
from gui_auction.ui.tables.delegate import CellDelegate
from gui_auction.ui.tables.grid import Grid
from gui_auction.ui.tables.model import TableModel

Key, Modifier = Qt.Key, Qt.KeyboardModifier
_REPLACE = QItemSelectionModel.SelectionFlag.ClearAndSelect
_ENTERS, _TABS = (Key.Key_Return, Key.Key_Enter), (Key.Key_Tab, Key.Key_Backtab)
_DEAD_KEYS = range(Key.Key_Dead_Grave, Key.Key_Dead_Longsolidusoverlay + 1)


class TableView(Grid):
    clear_pressed = Signal()

    def __init__(self, model: TableModel) -> None:
        super().__init__(model)
        self.delegate = CellDelegate(model, self)
        self.caption_column = model.columns.index(CAPTION) if model.table is OFFERS else None
        """An offer's Name, which stands among the inputs without being one."""
        self.column_layout = ColumnLayout(self, self.caption_column)
        self._is_fitted = False
        self._tabbed_from: int | None = None
        named(self, f"{model.table.title} table").setObjectName(model.table.key)
        self.setItemDelegate(self.delegate)
        self.setEditTriggers(QAbstractItemView.EditTrigger.DoubleClicked)
        header = self.header
        header.setSectionsClickable(True)
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        header.setSortIndicatorClearable(True)
        # Sorted here, and not by Qt's own switch, which would reserve room for an arrow in every header.
        header.sortIndicatorChanged.connect(self._sort)
        header.sectionPressed.disconnect()
        self.delegate.left_by.connect(self._move)
        self.pressed.connect(self._forget_tabs)
        model.modelReset.connect(self._start_afresh)

    def selected_rows_by_column(self, with_blank_row: bool = False) -> dict[int, list[int]]:
        """From left to right. A hidden column is never selected."""
        end, found = len(self.table_model.shown) + with_blank_row, defaultdict[int, set[int]](set)
        for block in self.selectionModel().selection().toList():
            for column in range(block.left(), block.right() + 1):
                found[column].update(range(block.top(), min(block.bottom() + 1, end)))
        return {column: sorted(found[column]) for column in self.visible_columns() if found[column]}

    def selected_cells(self, with_blank_row: bool = False) -> list[tuple[int, int]]:
        return sorted((row, at) for at, rows in self.selected_rows_by_column(with_blank_row).items() for row in rows)

    def selected_inputs(self) -> list[tuple[int, int, Column]]:
        """The selected cells that can be edited."""
        inputs = self.table_model.table.columns
        return [(row, at, inputs[at]) for row, at in self.selected_cells() if at < len(inputs)]

    def selected_rows(self) -> list[int]:
        blocks, end = self.selectionModel().selection().toList(), len(self.table_model.shown)
        spans = {(block.top(), min(block.bottom() + 1, end)) for block in blocks}
        return sorted({row for span in spans for row in range(*span)})

    def go_to(self, row: int, column: int) -> None:
        if self.isColumnHidden(column):
            self.column_layout.set_hidden(self.column_layout.hidden - {column})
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
        self.column_layout.fit_caption()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self.column_layout.fit_caption()

    def fit_columns(self) -> None:
        self._is_fitted = self.isVisible()
        if self._is_fitted:
            self.column_layout.fit()

    def _start_afresh(self) -> None:
        self.header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.column_layout.arrange()
        self.fit_columns()

    def _sort(self, column: int, order: Qt.SortOrder) -> None:
        self.delegate.finish()
        selected = [self.table_model.shown[row] for row in self.selected_rows()]
        self.header.setSortIndicatorShown(column >= 0)
        self.header.viewport().update()
        self.table_model.sort(column, order)
        self.select_sources(selected)
        self.scrollToTop()

    def sort_by_current(self, order: Qt.SortOrder | None) -> None:
        column = -1 if order is None else max(0, self.currentIndex().column())
        self.header.setSortIndicator(column, order or Qt.SortOrder.AscendingOrder)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.FontChange:
            self.fit_columns()

    def focusNextPrevChild(self, next: bool) -> bool:
        return False  # So that Tab reaches keyPressEvent. F6 leaves the table.

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, current = event.key(), self.currentIndex()
        if key in (*_ENTERS, *_TABS) and not event.modifiers() & Modifier.ControlModifier:
            self._move(event)
        elif key == Key.Key_Delete:
            self.clear_pressed.emit()
        elif key == Key.Key_F2:
            self._start_edit(replaces=False)
        elif key == Key.Key_Backspace:
            self._start_edit(replaces=True)
        elif key == Key.Key_Space and event.modifiers() == Modifier.ShiftModifier:
            self.selectRow(current.row())
        elif key == Key.Key_Space and event.modifiers() == Modifier.ControlModifier:
            self.selectColumn(current.column())
        elif key == Key.Key_Space and self._toggle():
            pass
        elif _is_typing(event):
            self._start_typing(QKeyEvent(QEvent.Type.KeyPress, key, Modifier.NoModifier, event.text()))
        else:
            if not event.text() and key not in (Key.Key_Shift, Key.Key_AltGr, *_DEAD_KEYS):
                self._tabbed_from = None
            super().keyPressEvent(event)

    def inputMethodEvent(self, event: QInputMethodEvent) -> None:
        """A letter made with a dead key comes this way. Opening an editor before it is whole would lose its accent."""
        if event.commitString():
            self._start_typing(event)

    def _start_typing(self, event: QEvent) -> None:
        if self.delegate.editor is None and self._start_edit(replaces=True) and self.delegate.editor:
            QApplication.sendEvent(self.delegate.editor, event)

    def _start_edit(self, replaces: bool) -> bool:
        if self.table_model.flags(self.currentIndex()) & Qt.ItemFlag.ItemIsEditable:
            self.scrollTo(self.currentIndex())
            self.edit(self.currentIndex())
        if (editor := self.delegate.editor) is None:
            return False
        self.delegate.arrows_leave = replaces
        if replaces:
            editor.clear()
        editor.end(False)
        return True

    def moveCursor(self, action: QAbstractItemView.CursorAction, modifiers: Qt.KeyboardModifier) -> QModelIndex:
        """Like Tab, the arrows step over an offer's Name."""
        index = super().moveCursor(action, modifiers)
        if index.column() != self.caption_column or self.currentIndex().column() == self.caption_column:
            return index
        columns = self.visible_columns()
        is_leftwards = self.currentIndex().column() != columns[0] or len(columns) < 3
        return index.siblingAtColumn(columns[0 if is_leftwards else 2])

    def keyboardSearch(self, search: str) -> None:
        """Typing on a computed cell does nothing, and does not jump elsewhere."""

    def _toggle(self) -> bool:
        model, current = self.table_model, self.currentIndex()
        column = model.columns[current.column()] if current.isValid() else None
        rows = {current.row(), *self.selected_rows_by_column().get(current.column(), ())}
        if column is EXEMPT:
            model.switch_exemption(rows, current.row())
        elif isinstance(column, Column) and column.kind is Kind.FLAG:
            ticked = model.value(current.row(), current.column()) is not True
            model.enter(f"Edit {column.header}", [Entry(model.source_row(row), column.key, ticked) for row in rows])
        else:
            return False
        return True

    def _forget_tabs(self) -> None:
        self._tabbed_from, self.delegate.arrows_leave = None, False

    def _move(self, event: QKeyEvent) -> None:
        """After a run of Tabs, Enter returns to the column where they began."""
        key, row, column = event.key(), self.currentIndex().row(), max(0, self.currentIndex().column())
        step = -1 if key in (Key.Key_Backtab, Key.Key_Up, Key.Key_Left) else 1
        if key in (*_ENTERS, *_TABS) and event.modifiers() & Modifier.ShiftModifier:
            step = -1
        began, self._tabbed_from = self._tabbed_from, None
        if key in (*_TABS, Key.Key_Left, Key.Key_Right):
            if key in _TABS:
                self._tabbed_from = column if began is None else began
            stops = [at for at in self.visible_columns() if at != self.caption_column or at == column]
            column = stops[min(max(stops.index(column) + step, 0), len(stops) - 1)]
        else:
            row += step
            if key in _ENTERS and began is not None and step > 0:
                column = began
        self.delegate.arrows_leave = False
        self.go_to(max(row, 0), column)


def _is_typing(event: QKeyEvent) -> bool:
    """Windows reports AltGr as Ctrl and Alt together. With Ctrl alone, or the Meta key, it is a shortcut."""
    held = event.modifiers() & (Modifier.ControlModifier | Modifier.AltModifier | Modifier.MetaModifier)
    is_shortcut = held == Modifier.ControlModifier or held & Modifier.MetaModifier
    return bool(event.text()) and event.text().isprintable() and not is_shortcut and event.key() not in _DEAD_KEYS
