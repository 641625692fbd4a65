"""Draws a table: its cells, its margin and its selection. After a change, only the rows that look different."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QItemSelection, QItemSelectionModel, QModelIndex, QRect, Qt, QTimer, Signal
from PySide6.QtGui import QAccessible, QFocusEvent, QGuiApplication, QPainter, QPaintEvent

from gui_auction.scenario.model import DEMAND
from gui_auction.ui.kit.theme import colours
from gui_auction.ui.tables.computed import Computed
from gui_auction.ui.tables.frozen import FrozenView
from gui_auction.ui.tables.looks import RowLook, shade
from gui_auction.ui.tables.margin import Margin, is_wholly_repainted, rows_within, selected_columns
from gui_auction.ui.tables.model import Index, TableModel
from gui_auction.ui.tables.painting import CellPainter

_Lane = tuple[int, int, int]
"""A column, its left edge and its width."""


class _Picture(NamedTuple):
    """All that is drawn for a row."""

    look: RowLook | None
    selected: set[int]
    starts_selection: bool
    ends_selection: bool

    def is_like(self, other: "_Picture | None", columns: list[int]) -> bool:
        if other is None or self[1:] != other[1:]:
            return False
        if self.look is other.look or not (self.look and other.look):
            return self.look is other.look
        return all(self.look.cells[at] is other.look.cells[at] for at in columns)


class Grid(FrozenView):
    too_narrow = Signal(int, int)

    def __init__(self, model: TableModel) -> None:
        super().__init__(0 if model.table is DEMAND else 2)
        self.table_model = model
        self._drawn: dict[int, _Picture] = {}
        # After a quick solve has had its turn, so that an edit and its result are drawn together.
        self._compare_soon = QTimer(self, singleShot=True, interval=0)
        self._compare_soon.timeout.connect(self._redraw_changed_rows)
        self._margin = Margin(self, model)
        self.setVerticalHeader(self._margin)
        self.setModel(model)
        # To draw itself, a header asks the model about every cell of a selected column. These need not know.
        for header in (self.header, self._margin):
            header.setSelectionModel(QItemSelectionModel(model, self))
        self.too_narrow.connect(self._widen, Qt.ConnectionType.QueuedConnection)

    def visible_columns(self) -> list[int]:
        """From left to right."""
        in_order = map(self.header.logicalIndex, range(self.header.count()))
        return [at for at in in_order if not self.isColumnHidden(at)]

    def _widen(self, column: int, width: int) -> None:
        is_being_resized = self.header.underMouse() and QGuiApplication.mouseButtons()
        if not is_being_resized:
            self.setColumnWidth(column, max(width, self.columnWidth(column)))

    def _pictures(self, rect: QRect) -> dict[int, _Picture]:
        model, rows = self.table_model, rows_within(self.verticalHeader(), rect)
        selected = selected_columns(self.selectionModel(), range(rows.start - 1, rows.stop + 1))
        pictures = {}
        for row in rows:
            look = model.look_of(row) if row < len(model.shown) else None
            chosen = selected.get(row, set())
            edges = (row - 1 not in selected, row + 1 not in selected) if chosen else (False, False)
            pictures[row] = _Picture(look, chosen, *edges)
        return pictures

    def dataChanged(self, first: Index, last: Index, roles: Sequence[int] = ()) -> None:
        if QAccessible.isActive():
            super().dataChanged(first, last, roles)
        self._compare_soon.start()

    def selectionChanged(self, selected: QItemSelection, deselected: QItemSelection) -> None:
        if QAccessible.isActive():
            super().selectionChanged(selected, deselected)
        self._compare_soon.start()

    def _redraw_changed_rows(self) -> None:
        if not self.isVisible():
            return
        seen = self.viewport().rect()
        columns = [at for at, _, _ in self._lanes(seen)]
        for row, picture in self._pictures(seen).items():
            if not picture.is_like(self._drawn.get(row), columns):
                self.viewport().update(0, self.rowViewportPosition(row), seen.width(), self.rowHeight(row))
        self._margin.redraw_changed_rows()

    def focusInEvent(self, event: QFocusEvent) -> None:
        """Qt would redraw every row, each time that an editor closes."""
        if self.currentIndex().isValid():
            self.setAttribute(Qt.WidgetAttribute.WA_InputMethodEnabled)
            self.viewport().update(self.visualRect(self.currentIndex()))
        else:
            super().focusInEvent(event)

    def _lanes(self, rect: QRect) -> list[_Lane]:
        """The frozen columns come last, to be drawn over the others."""
        header, frozen = self.header, self.header.frozen()
        scrolling = (at for at in self.visible_columns() if at not in frozen)
        lanes = [(at, header.sectionViewportPosition(at), header.sectionSize(at)) for at in scrolling]
        lanes += [(at, header.sectionPosition(at), header.sectionSize(at)) for at in frozen]
        return [(at, left, width) for at, left, width in lanes if left <= rect.right() and left + width > rect.left()]

    def paintEvent(self, event: QPaintEvent) -> None:
        lanes, region, seen = self._lanes(event.rect()), event.region(), self.viewport().rect()
        width = self.header.length() - self.header.offset()
        with QPainter(self.viewport()) as painter:
            cells = CellPainter(painter, self, self.too_narrow.emit)
            for row, picture in self._pictures(event.rect()).items():
                band = QRect(0, self.rowViewportPosition(row), width, self.rowHeight(row))
                if not region.intersects(band):
                    continue
                self._paint_row(painter, cells, picture, band, lanes)
                if is_wholly_repainted(band, seen, region):
                    self._drawn[row] = picture
                elif not picture.is_like(self._drawn.get(row), [at for at, _, _ in lanes]):
                    self._drawn.pop(row, None)
            if self.hasFocus() and self.currentIndex().isValid():
                self._paint_cursor(painter, self.currentIndex())

    def _paint_row(
        self, painter: QPainter, cells: CellPainter, picture: _Picture, band: QRect, lanes: list[_Lane]
    ) -> None:
        now, look, top, height = colours(), picture.look, band.top(), band.height() - 1
        line, veil = shade(now.line), self.palette().highlight().color()
        veil.setAlpha(80)
        for at, left, width in lanes:
            rect = QRect(left, top, width - 1, height)
            if look:
                cells.paint(rect, at, look.cells[at], look.state, veil if at in picture.selected else None)
            else:
                is_computed = isinstance(self.table_model.columns[at], Computed)
                painter.fillRect(rect, shade(now.window if is_computed else now.ground))
                if at in picture.selected:
                    painter.fillRect(rect, veil)
            painter.fillRect(left + width - 1, top, 1, height, line)
        painter.fillRect(0, band.bottom(), band.width(), 1, line)
        if self.header.offset():
            painter.fillRect(self.header.frozen_width() - 1, top, 1, band.height(), shade(now.faint))
        for down, is_edge in ((top, picture.starts_selection), (band.bottom() - 1, picture.ends_selection)):
            if is_edge:
                painter.fillRect(0, down, band.width(), 2, shade(now.ink))
            elif look and look.state.is_highlighted:
                painter.fillRect(0, down, band.width(), 2, shade(now.price))

    def _paint_cursor(self, painter: QPainter, index: QModelIndex) -> None:
        rect = self.visualRect(index)
        painter.setPen(self.palette().highlight().color())
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRects([rect.adjusted(0, 0, -1, -1), rect.adjusted(1, 1, -2, -2)])
