"""Draws a table: its cells, its margin and its selection. After a change, only the rows that look different."""

from collections import defaultdict
from collections.abc import Sequence

from PySide6.QtCore import QItemSelection, QModelIndex, QRect, QRectF, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QAccessible, QGuiApplication, QPainter, QPaintEvent
from PySide6.QtWidgets import QHeaderView

from gui_auction.scenario.model import CMUS, DEMAND, OFFERS
from gui_auction.ui.kit.theme import colours
from gui_auction.ui.tables.appearance import RIGHT, RowLook, shade
from gui_auction.ui.tables.computed import Computed
from gui_auction.ui.tables.frozen import FrozenView
from gui_auction.ui.tables.model import Index, TableModel
from gui_auction.ui.tables.painting import PADDING, CellPainter, outcome_colour, paint_outcome

_Lane = tuple[int, int, int]
"""A column, its left edge and its width."""


class Grid(FrozenView):
    too_narrow = Signal(int, int)

    def __init__(self, model: TableModel) -> None:
        super().__init__(0 if model.table is DEMAND else 2)
        self.table_model = model
        self._drawn: dict[int, tuple[int, RowLook] | None] = {}
        self._compare_soon = QTimer(self, singleShot=True, interval=0)
        self._compare_soon.timeout.connect(self._redraw_changed_rows)
        self.setVerticalHeader(Margin(self))
        self.setModel(model)
        self.too_narrow.connect(self._widen, Qt.ConnectionType.QueuedConnection)

    def visible_columns(self) -> list[int]:
        """From left to right."""
        in_order = map(self.header.logicalIndex, range(self.header.count()))
        return [at for at in in_order if not self.isColumnHidden(at)]

    def selected_columns_by_row(self, rows: range) -> dict[int, set[int]]:
        found = defaultdict(set)
        for block in self.selectionModel().selection().toList():
            for row in range(max(block.top(), rows.start), min(block.bottom() + 1, rows.stop)):
                found[row].update(range(block.left(), block.right() + 1))
        return dict(found)

    def _widen(self, column: int, width: int) -> None:
        is_being_resized = self.header.underMouse() and QGuiApplication.mouseButtons()
        if not is_being_resized:
            self.setColumnWidth(column, max(width, self.columnWidth(column)))

    def _rows_in(self, rect: QRect) -> range:
        first, last = self.rowAt(rect.top()), self.rowAt(rect.bottom())
        return range(first, last + 1 if last >= 0 else self.table_model.rowCount()) if first >= 0 else range(0)

    def _picture_of(self, row: int) -> tuple[int, RowLook] | None:
        model = self.table_model
        return (model.shown[row], model.look_of(row)) if row < len(model.shown) else None

    def dataChanged(self, first: Index, last: Index, roles: Sequence[int] = ()) -> None:
        if QAccessible.isActive():
            super().dataChanged(first, last, roles)
        # Once a quick solve has had its turn, so that an edit and its result are compared and drawn together.
        self._compare_soon.start()

    def _redraw_changed_rows(self) -> None:
        if not self.isVisible():
            return
        margin = self.verticalHeader().viewport()
        for row in self._rows_in(self.viewport().rect()):
            was, now = self._drawn.get(row), self._picture_of(row)
            if not (was and now and was[0] == now[0] and was[1] is now[1]) and (was or now):
                for widget in (self.viewport(), margin):
                    widget.update(0, self.rowViewportPosition(row), widget.width(), self.rowHeight(row))

    def selectionChanged(self, selected: QItemSelection, deselected: QItemSelection) -> None:
        if QAccessible.isActive():
            super().selectionChanged(selected, deselected)
        self.viewport().update()
        self.verticalHeader().viewport().update()

    def _lanes(self) -> list[_Lane]:
        """The frozen columns come last, to be drawn over the others."""
        header, frozen, width = self.header, self.header.frozen(), self.viewport().width()
        edge = header.frozen_width()
        lanes = [(at, header.sectionViewportPosition(at), header.sectionSize(at)) for at in self.visible_columns()]
        scrolling = [lane for lane in lanes if lane[0] not in frozen and lane[1] < width and lane[1] + lane[2] > edge]
        return scrolling + [(at, header.sectionPosition(at), header.sectionSize(at)) for at in frozen]

    def paintEvent(self, event: QPaintEvent) -> None:
        rows, lanes, region = self._rows_in(event.rect()), self._lanes(), event.region()
        selected = self.selected_columns_by_row(range(rows.start - 1, rows.stop + 1))
        with QPainter(self.viewport()) as painter:
            cells = CellPainter(painter, self, self.too_narrow.emit)
            for row in rows:
                band = QRect(
                    0, self.rowViewportPosition(row), self.header.length() - self.header.offset(), self.rowHeight(row)
                )
                if region.intersects(band):
                    self._paint_row(painter, cells, row, band, lanes, selected)
                    if event.rect().width() >= self.viewport().width():
                        self._drawn[row] = self._picture_of(row)
            if self.hasFocus() and self.currentIndex().row() in rows:
                self._paint_cursor(painter, self.currentIndex())

    def _paint_row(
        self,
        painter: QPainter,
        cells: CellPainter,
        row: int,
        band: QRect,
        lanes: list[_Lane],
        selected: dict[int, set[int]],
    ) -> None:
        model, now, top, height = self.table_model, colours(), band.top(), band.height() - 1
        look = model.look_of(row) if row < len(model.shown) else None
        line, veil, chosen = shade(now.line), self.palette().highlight().color(), selected.get(row, ())
        veil.setAlpha(80)
        for at, left, width in lanes:
            rect = QRect(left, top, width - 1, height)
            if look:
                cells.paint(rect, at, look.cells[at], look.state, veil if at in chosen else None)
            else:
                painter.fillRect(rect, shade(now.window if isinstance(model.columns[at], Computed) else now.ground))
                if at in chosen:
                    painter.fillRect(rect, veil)
            painter.fillRect(left + width - 1, top, 1, height, line)
        painter.fillRect(0, band.bottom(), band.width(), 1, line)
        if self.header.offset():
            painter.fillRect(self.header.frozen_width() - 1, top, 1, band.height(), shade(now.faint))
        edges = []
        if look and look.state.is_highlighted:
            edges += [(top, now.price), (band.bottom() - 1, now.price)]
        if chosen and row - 1 not in selected:
            edges.append((top, now.ink))
        if chosen and row + 1 not in selected:
            edges.append((band.bottom() - 1, now.ink))
        for down, colour in edges:
            painter.fillRect(0, down, band.width(), 2, shade(colour))

    def _paint_cursor(self, painter: QPainter, index: QModelIndex) -> None:
        rect = self.visualRect(index)
        painter.setPen(self.palette().highlight().color())
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRects([rect.adjusted(0, 0, -1, -1), rect.adjusted(1, 1, -2, -2)])


class Margin(QHeaderView):
    """Each row's number and outcome. A selected row's is solid."""

    def __init__(self, grid: Grid) -> None:
        super().__init__(Qt.Orientation.Vertical, grid)
        self._grid, self._model = grid, grid.table_model
        self.setSectionsClickable(True)
        self.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)

    @property
    def _mark_width(self) -> int:
        return self.fontMetrics().height() + PADDING if self._model.table in (OFFERS, CMUS) else 0

    def sizeHint(self) -> QSize:
        digits = self.fontMetrics().horizontalAdvance("0" * max(2, len(str(len(self._model.rows)))))
        return QSize(digits + self._mark_width + 2 * PADDING, 0)

    def paintEvent(self, event: QPaintEvent) -> None:
        first, last = self.logicalIndexAt(event.rect().top()), self.logicalIndexAt(event.rect().bottom())
        rows = range(first, last + 1 if last >= 0 else self.count()) if first >= 0 else range(0)
        selected, region = self._grid.selected_columns_by_row(rows), event.region()
        with QPainter(self.viewport()) as painter:
            painter.setFont(self._grid.font())
            for row in rows:
                rect = QRect(0, self.sectionViewportPosition(row), self.width(), self.sectionSize(row))
                if region.intersects(rect):
                    self._paint_row(painter, rect, row, row in selected)

    def _paint_row(self, painter: QPainter, rect: QRect, row: int, is_selected: bool) -> None:
        now, model = colours(), self._model
        state = model.look_of(row).state if row < len(model.shown) else None
        ground, ink = (shade(now.ink), shade(now.ground)) if is_selected else (shade(now.window), shade(now.faint))
        painter.fillRect(rect, shade(now.line))
        painter.fillRect(rect if is_selected else rect.adjusted(0, 0, -1, -1), ground)
        painter.setPen(ink)
        number = model.headerData(row, Qt.Orientation.Vertical)
        painter.drawText(rect.adjusted(0, 0, -self._mark_width - PADDING, -1), RIGHT, number)
        if state and (state.is_added or state.changed):
            painter.fillRect(0, rect.top(), 3, rect.height(), shade(now.price))
        if state and state.share is not None:
            side = self.fontMetrics().height() - 2
            square = QRectF(rect.right() - PADDING - side, rect.center().y() - side / 2 + 0.5, side, side)
            paint_outcome(painter, square, state.share, ink if is_selected else outcome_colour(state), ground)
