"""The order and widths of a table's columns, and which of them the user has hidden."""

import heapq
from functools import partial

from PySide6.QtCore import QObject, QPoint, Qt, Signal
from PySide6.QtWidgets import QMenu

from gui_auction.scenario.model import OFFERS
from gui_auction.ui.kit.widgets import action, literal
from gui_auction.ui.state.home import preferences
from gui_auction.ui.tables.grid import Grid
from gui_auction.ui.tables.looks import JUST_CHANGED
from gui_auction.ui.tables.painting import PADDING, width_needed

_ROWS_MEASURED = 60
_MOST_DIGITS = 34
_LEAST_DIGITS_IN_A_CAPTION = 8


class ColumnLayout(QObject):
    hidden_changed = Signal()

    def __init__(self, grid: Grid, caption_column: int | None) -> None:
        super().__init__(grid)
        self._grid, self._model, self._caption_column = grid, grid.table_model, caption_column
        self._caption_width = -1
        self._is_presenting = False
        self._preference = f"hidden columns/{self._model.table.key}"
        saved = str(preferences().value(self._preference, "")).split()
        self.hidden = {at for at, column in enumerate(self._model.columns) if at and column.key in saved}
        grid.header.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        grid.header.customContextMenuRequested.connect(self._offer_menu)
        grid.header.sectionHandleDoubleClicked.disconnect()
        grid.header.sectionHandleDoubleClicked.connect(self._fit_whole)
        self.arrange()

    def arrange(self) -> None:
        """The caption stands beside the id on screen, and keeps its place in the model."""
        if self._caption_column is not None:
            self._grid.header.moveSection(self._grid.header.visualIndex(self._caption_column), 1)
        for at in range(len(self._model.columns)):
            self._grid.setColumnHidden(at, at in self.hidden)

    def set_hidden(self, columns: set[int]) -> None:
        """The first column names the row, so it always shows."""
        self.hidden = columns - {0}
        preferences().setValue(self._preference, " ".join(self._model.columns[at].key for at in sorted(self.hidden)))
        self.arrange()
        if (current := self._grid.currentIndex()).column() in self.hidden:
            self._grid.setCurrentIndex(current.siblingAtColumn(0))
        self.hidden_changed.emit()

    def menu(self, pointed_at: int = -1) -> QMenu:
        menu, columns, header = QMenu(self._grid), self._model.columns, self._grid.header
        menu.aboutToHide.connect(menu.deleteLater)
        if pointed_at > 0:
            hide = partial(self._set_shown, pointed_at, False)
            menu.addAction(action(menu, f"&Hide {literal(columns[pointed_at].header)}", hide))
        menu.addAction(show_all := action(menu, "Show &all columns", partial(self.set_hidden, set())))
        show_all.setEnabled(bool(self.hidden))
        menu.addSeparator()
        for at in map(header.logicalIndex, range(1, len(columns))):
            menu.addAction(
                action(menu, columns[at].header, partial(self._set_shown, at), checked=at not in self.hidden)
            )
        return menu

    def _set_shown(self, column: int, is_shown: bool) -> None:
        self.set_hidden(self.hidden - {column} if is_shown else self.hidden | {column})

    def _offer_menu(self, point: QPoint) -> None:
        header = self._grid.header
        self.menu(header.column_under(point.x())).popup(header.viewport().mapToGlobal(point))

    def set_presenting(self, is_presenting: bool) -> None:
        """The font changes next, and the columns are fitted then."""
        self._is_presenting = is_presenting

    def fit(self) -> None:
        self.arrange()
        metrics, margin = self._grid.fontMetrics(), self._grid.verticalHeader()
        # Raising the minimum would fix each row's height, and it would no longer follow the font.
        margin.setMinimumSectionSize(1)
        margin.setDefaultSectionSize(metrics.height() + (2 if self._is_presenting else 7))
        for at in range(len(self._model.columns)):
            self._grid.setColumnWidth(at, self._usual_width(at))
        if self._caption_column is not None:
            self._caption_width = self._grid.columnWidth(self._caption_column)
            self.fit_caption()

    def fit_caption(self) -> None:
        """The names give way, so that the MW cleared is in view. A width that the user has set is kept."""
        grid, caption = self._grid, self._caption_column
        if caption is None or caption in self.hidden:
            return
        if not grid.isColumnHidden(caption) and grid.columnWidth(caption) != self._caption_width:
            return
        last = [column.key for column in self._model.columns].index("cleared_mw")
        room = grid.viewport().width() - sum(map(grid.columnWidth, range(last + 1)))
        least = _LEAST_DIGITS_IN_A_CAPTION * grid.fontMetrics().horizontalAdvance("0")
        self._caption_width = min(self._usual_width(caption), max(room, least))
        # A room cannot scroll, and the plot names the units too.
        grid.setColumnHidden(caption, self._is_presenting and 0 <= room < self._caption_width <= least)
        grid.setColumnWidth(caption, self._caption_width)

    def _usual_width(self, at: int) -> int:
        return min(self._width(at), _MOST_DIGITS * self._grid.fontMetrics().horizontalAdvance("0"))

    def _fit_whole(self, at: int) -> None:
        self._grid.setColumnWidth(at, min(self._width(at), self._grid.viewport().width()))

    def _width(self, at: int) -> int:
        model, metrics, column = self._model, self._grid.fontMetrics(), self._model.columns[at]
        first = max(0, min(self._grid.rowAt(0), len(model.shown) - _ROWS_MEASURED))
        rows = list(range(first, min(first + _ROWS_MEASURED, len(model.shown))))
        if at == 0:
            # Ids differ in their last digits, so none may be cut short.
            rows += heapq.nlargest(10, range(len(model.shown)), key=lambda row: len(str(model.value(row, 0))))
        widths = [width_needed(model.look_of(row).cells[at], metrics) for row in rows]
        widths += [metrics.horizontalAdvance(text) + 2 * PADDING for text in (column.header, column.unit)]
        # Room for results that have not come yet, and for what is typed into an empty table.
        if column.key.endswith(("mw", "price", "cap", "id", "cmu")) or (column.key == "name" and not model.rows):
            widths.append(metrics.horizontalAdvance("0" * 8))
        if column.key == "cleared_mw" and model.table is OFFERS:
            return max(widths) + metrics.horizontalAdvance(JUST_CHANGED)
        return max(widths)
