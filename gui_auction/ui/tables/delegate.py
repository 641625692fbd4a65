"""Draws a cell, and edits it as plain text, which the one cell reader then reads."""

from typing import Any

from PySide6.QtCore import QAbstractItemModel, QEvent, QObject, QPoint, QRect, QSize, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter
from PySide6.QtWidgets import (
    QAbstractItemView,
    QCompleter,
    QLineEdit,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionButton,
    QStyleOptionViewItem,
    QWidget,
)

from gui_auction.scenario.columns import Column, Kind
from gui_auction.scenario.model import TABLE_BY_KEY
from gui_auction.ui.kit.theme import colours
from gui_auction.ui.kit.widgets import named
from gui_auction.ui.tables.appearance import INDENT, IS_HIGHLIGHTED, LEFT, MARK, RIGHT
from gui_auction.ui.tables.model import Index, Role, TableModel

Key = Qt.Key
_ARROWS = (Key.Key_Up, Key.Key_Down, Key.Key_Left, Key.Key_Right)
_MOVES = (Key.Key_Return, Key.Key_Enter, Key.Key_Tab, Key.Key_Backtab)
_TEXT, _ALIGN, _FILL, _INK = map(
    int, (Role.DisplayRole, Role.TextAlignmentRole, Role.BackgroundRole, Role.ForegroundRole)
)
_FONT, _TICK = int(Role.FontRole), int(Role.CheckStateRole)
_SELECTED, _FOCUSED = QStyle.StateFlag.State_Selected, QStyle.StateFlag.State_HasFocus
_PADDING = 5


class CellDelegate(QStyledItemDelegate):
    too_narrow = Signal(int, int)
    """A column, and the width that one of its numbers needs."""
    left_by = Signal(QKeyEvent)
    """The key that ended an edit, which now moves the cursor."""

    def __init__(self, model: TableModel, parent: QWidget) -> None:
        super().__init__(parent)
        self._model, self._view = model, parent
        self.arrows_leave = False
        """As in Excel, they do where the edit began by typing, and move the caret where it began by F2."""
        self.editor: QLineEdit | None = None
        self._opened_with: str | None = None

    def _roles(self, index: Index) -> dict[int, Any]:
        model, row = self._model, index.row()
        column = model.columns[index.column()]
        if row >= len(model.shown):
            return {_FILL: model.looks.of_blank(column, _FILL)}
        return model.looks.of_cell(model.shown[row], model.rows[model.shown[row]], column)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        # Qt's own painting asks the model seven questions a cell, which is most of the time of a repaint.
        roles, rect, state, palette = self._roles(index), option.rect, option.state, option.palette
        if fill := roles.get(_FILL):
            painter.fillRect(rect, fill)
        if state & _SELECTED:
            veil = palette.highlight().color()
            veil.setAlpha(70)
            painter.fillRect(rect, veil)
        if text := roles.get(_TEXT):
            inner = rect.adjusted(_PADDING + self._indent(roles, option), 0, -_PADDING, 0)
            painter.setFont(roles[_FONT].resolve(option.font) if _FONT in roles else option.font)
            painter.setPen(roles.get(_INK) or palette.text().color())
            shown = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, inner.width())
            if shown != text and roles[_ALIGN] == RIGHT and MARK not in roles:
                # Part of a number would read as another number.
                self.too_narrow.emit(index.column(), painter.fontMetrics().horizontalAdvance(text) + 2 * _PADDING + 3)
                shown = "###"
            painter.drawText(inner, roles[_ALIGN], shown)
            if roles.get(INDENT):
                painter.drawText(rect.adjusted(0, 0, inner.left() - rect.right() - 2, 0), RIGHT, "└")
        elif _TICK in roles:
            box = QStyleOptionButton()
            box.rect, box.palette = self._tick_rect(rect), palette
            is_ticked = roles[_TICK] == Qt.CheckState.Checked
            box.state = QStyle.StateFlag.State_Enabled | (
                QStyle.StateFlag.State_On if is_ticked else QStyle.StateFlag.State_Off
            )
            self._view.style().drawPrimitive(QStyle.PrimitiveElement.PE_IndicatorCheckBox, box, painter)
        if IS_HIGHLIGHTED in roles:
            for top in (rect.top(), rect.bottom() - 1):
                painter.fillRect(rect.left(), top, rect.width() + 1, 2, QColor(colours().price))
        if MARK in roles:
            corner = rect.topLeft()
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(roles[MARK]))
            painter.drawPolygon([corner, corner + QPoint(9, 0), corner + QPoint(0, 9)])
        if state & _FOCUSED:
            painter.setPen(palette.highlight().color())
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRects([rect.adjusted(0, 0, -1, -1), rect.adjusted(1, 1, -2, -2)])

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        roles = self._roles(index)
        width = option.fontMetrics.horizontalAdvance(roles.get(_TEXT, "")) + self._indent(roles, option)
        return QSize(width + 2 * _PADDING + 4, option.fontMetrics.height())

    def _indent(self, roles: dict[int, Any], option: QStyleOptionViewItem) -> int:
        return min(int(roles[INDENT]), 6) * option.fontMetrics.height() if INDENT in roles else 0

    def _tick_rect(self, cell: QRect) -> QRect:
        side = max(14, cell.height() * 3 // 5)
        return QRect(cell.center().x() - side // 2, cell.center().y() - side // 2 + 1, side, side)

    def editorEvent(self, event: QEvent, model: QAbstractItemModel, option: QStyleOptionViewItem, index: Index) -> bool:
        tick = index.data(Role.CheckStateRole)
        if tick is None or not isinstance(event, QMouseEvent) or event.button() != Qt.MouseButton.LeftButton:
            return False
        is_on_box = self._tick_rect(option.rect).adjusted(-3, -3, 3, 3).contains(event.position().toPoint())
        if event.type() == QEvent.Type.MouseButtonRelease and is_on_box and not event.modifiers():
            return model.setData(index, Qt.CheckState(tick) != Qt.CheckState.Checked)
        return event.type() == QEvent.Type.MouseButtonDblClick

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        column = self._model.columns[index.column()]
        assert isinstance(column, Column)
        editor = self.editor = named(QLineEdit(parent), column.header)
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
            if event.key() in _MOVES or (self.arrows_leave and event.key() in _ARROWS):
                self.finish()
                self.left_by.emit(event)
                return True
        return super().eventFilter(watched, event)

    def finish(self) -> None:
        if editor := self.editor:
            self.commitData.emit(editor)
            self.closeEditor.emit(editor, QStyledItemDelegate.EndEditHint.NoHint)
