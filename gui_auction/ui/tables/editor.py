"""The box in which a cell is typed."""

from PySide6.QtCore import Signal
from PySide6.QtGui import QContextMenuEvent, QGuiApplication, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QLineEdit, QWidget

from gui_auction.scenario.cells import as_text
from gui_auction.scenario.columns import Column
from gui_auction.ui.tables.clipboard.entries import Source, pasted_value
from gui_auction.ui.tables.clipboard.reading import from_clipboard


class CellEditor(QLineEdit):
    block_pasted = Signal()
    """The clipboard holds several cells, which are for the table and not for this one."""
    assumed = Signal(str)

    def __init__(self, column: Column, parent: QWidget) -> None:
        super().__init__(parent)
        self._column = column

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Paste):
            self._paste()
        else:
            super().keyPressEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        menu = self.createStandardContextMenu()
        for each in menu.actions():
            if each.objectName() == "edit-paste":
                each.triggered.disconnect()
                each.triggered.connect(self._paste)
        menu.aboutToHide.connect(menu.deleteLater)
        menu.popup(event.globalPos())

    def _paste(self) -> None:
        block, _ = from_clipboard(QGuiApplication.clipboard().mimeData())
        if len(block) > 1 or (block and len(block[0]) > 1):
            self.block_pasted.emit()
        elif block:
            raw, mark, assumption = pasted_value(block[0][0], Source(self._column), None)
            # What is in the box will be read with a decimal point.
            self.insert(as_text(raw).replace(".", ",") if mark == "," else as_text(raw))
            if assumption:
                self.assumed.emit(assumption)
