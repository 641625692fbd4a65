"""Edits a cell as plain text, which the one cell reader then reads."""

from PySide6.QtCore import QAbstractItemModel, QEvent, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import (
    QAbstractItemView,
    QCompleter,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)

from gui_auction.scenario.columns import Column, Kind
from gui_auction.scenario.model import TABLE_BY_KEY
from gui_auction.ui.kit.widgets import named
from gui_auction.ui.tables.editor import CellEditor
from gui_auction.ui.tables.looks import LEFT, RIGHT
from gui_auction.ui.tables.model import Index, Role, TableModel
from gui_auction.ui.tables.painting import tick_rect

Key = Qt.Key
_ARROWS = (Key.Key_Up, Key.Key_Down, Key.Key_Left, Key.Key_Right)
_ENTERS = (Key.Key_Return, Key.Key_Enter)
_MOVES = (*_ENTERS, Key.Key_Tab, Key.Key_Backtab)


class CellDelegate(QStyledItemDelegate):
    left_by = Signal(QKeyEvent)
    """The key that ended an edit, which now moves the cursor."""
    filled = Signal(str)
    """What was typed before Ctrl+Enter, which is for every selected cell."""
    block_pasted = Signal()
    assumed = Signal(str)

    def __init__(self, model: TableModel, parent: QWidget) -> None:
        super().__init__(parent)
        self._model = model
        self.arrows_leave = False
        """As in Excel, they do where the edit began by typing, and move the caret where it began by F2."""
        self.editor: QLineEdit | None = None
        self._opened_with: str | None = None

    def editorEvent(self, event: QEvent, model: QAbstractItemModel, option: QStyleOptionViewItem, index: Index) -> bool:
        tick = index.data(Role.CheckStateRole)
        if tick is None or not isinstance(event, QMouseEvent) or event.button() != Qt.MouseButton.LeftButton:
            return False
        is_on_box = tick_rect(option.rect).adjusted(-3, -3, 3, 3).contains(event.position().toPoint())
        if event.type() == QEvent.Type.MouseButtonRelease and is_on_box and not event.modifiers():
            return model.setData(index, Qt.CheckState(tick) != Qt.CheckState.Checked)
        return event.type() == QEvent.Type.MouseButtonDblClick

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        column = self._model.columns[index.column()]
        assert isinstance(column, Column)
        editor = self.editor = named(CellEditor(column, parent), column.header)
        editor.block_pasted.connect(self._paste_block)
        editor.assumed.connect(self.assumed)
        editor.setAlignment(RIGHT if column.is_number else LEFT)
        self._opened_with = None
        words = list(column.choices)
        if column.refers_to:
            words = [
                str(row.id)
                for row in TABLE_BY_KEY[column.refers_to].rows(self._model.looks.facts.checked.scenario)
                if row.id
            ]
        if words and column.kind is not Kind.FLAG:
            completer = QCompleter(sorted(words), editor)
            completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
            completer.setFilterMode(Qt.MatchFlag.MatchContains)
            editor.setCompleter(completer)
            if popup := completer.popup():
                popup.installEventFilter(self)
        return editor

    def destroyEditor(self, editor: QWidget, index: Index) -> None:
        if editor is self.editor:
            self.editor = None
        super().destroyEditor(editor, index)

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        # A result that arrives in the middle of an edit must not wipe out what has been typed.
        if self._opened_with is None and isinstance(editor, QLineEdit):
            editor.setText(index.data(Role.EditRole) or "")
            self._opened_with = editor.text()

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        if isinstance(editor, QLineEdit) and editor.text() != self._opened_with:
            self._opened_with = editor.text()
            model.setData(index, editor.text())

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        is_key = isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress
        if isinstance(watched, QAbstractItemView):
            # The list of completions takes the keys while it shows. Moving through it has already set the text.
            if not (is_key and isinstance(event, QKeyEvent) and event.key() in _MOVES):
                return False
            watched.hide()
        elif watched is not self.editor:
            return super().eventFilter(watched, event)
        if is_key and isinstance(event, QKeyEvent):
            if event.key() == Key.Key_F2:
                self.arrows_leave = not self.arrows_leave
                return True
            if event.key() in _ENTERS and event.modifiers() & Qt.KeyboardModifier.ControlModifier and self.editor:
                typed = self.editor.text()
                self._abandon()
                self.filled.emit(typed)
                return True
            if event.key() in _MOVES or (self.arrows_leave and event.key() in _ARROWS):
                self.finish()
                self.left_by.emit(event)
                return True
        return super().eventFilter(watched, event)

    def finish(self) -> None:
        if editor := self.editor:
            self.commitData.emit(editor)
            self.closeEditor.emit(editor, QStyledItemDelegate.EndEditHint.NoHint)

    def _abandon(self) -> None:
        if editor := self.editor:
            self._opened_with = editor.text()
            self.closeEditor.emit(editor, QStyledItemDelegate.EndEditHint.NoHint)

    def _paste_block(self) -> None:
        self._abandon()
        self.block_pasted.emit()
