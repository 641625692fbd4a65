"""The margin of a table, with each row's number and outcome."""

from collections import defaultdict
from functools import lru_cache
from typing import NamedTuple

from PySide6.QtCore import QItemSelectionModel, QPointF, QRect, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPaintEvent, QPen, QRegion
from PySide6.QtWidgets import QHeaderView, QTableView

from gui_auction.display.colours import tint
from gui_auction.scenario.model import CMUS, OFFERS
from gui_auction.ui.kit.theme import Colours, colours
from gui_auction.ui.tables.looks import RIGHT, Outcome, shade
from gui_auction.ui.tables.model import TableModel
from gui_auction.ui.tables.painting import PADDING, clear_image


def rows_within(margin: QHeaderView, rect: QRect) -> range:
    first, last = margin.logicalIndexAt(rect.top()), margin.logicalIndexAt(rect.bottom())
    if first < 0:
        return range(0)
    return range(first, last + 1 if last >= 0 else margin.count())


def is_wholly_repainted(row: QRect, seen: QRect, region: QRegion) -> bool:
    """A row that is repainted only in part may still show some of its old look."""
    return QRegion(row.intersected(seen)).subtracted(region).isEmpty()


def selected_columns(selection: QItemSelectionModel, rows: range) -> dict[int, set[int]]:
    """For each of these rows that has any."""
    found: dict[int, set[int]] = defaultdict(set)
    for block in selection.selection().toList():
        for row in range(max(block.top(), rows.start), min(block.bottom() + 1, rows.stop)):
            found[row].update(range(block.left(), block.right() + 1))
    return dict(found)


class _Label(NamedTuple):
    number: str
    colours: Colours
    is_selected: bool
    outcome: Outcome | None = None
    is_stale: bool = False
    is_changed: bool = False


class Margin(QHeaderView):
    """A selected row's is solid."""

    def __init__(self, grid: QTableView, model: TableModel) -> None:
        super().__init__(Qt.Orientation.Vertical, grid)
        self._grid, self._model = grid, model
        self._drawn: dict[int, _Label] = {}
        self.setSectionsClickable(True)
        self.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)

    @property
    def _mark_width(self) -> int:
        return self.fontMetrics().height() + PADDING if self._model.table in (OFFERS, CMUS) else 0

    def sizeHint(self) -> QSize:
        digits = self.fontMetrics().horizontalAdvance("0" * max(2, len(str(len(self._model.rows)))))
        return QSize(digits + self._mark_width + 2 * PADDING, 0)

    def _labels(self, rect: QRect) -> dict[int, _Label]:
        model, rows, now = self._model, rows_within(self, rect), colours()
        selected, labels = selected_columns(self._grid.selectionModel(), rows), {}
        for row in rows:
            if row < len(model.shown):
                state = model.look_of(row).state
                is_changed = state.is_added or bool(state.changed)
                number = str(model.shown[row] + 1)
                labels[row] = _Label(number, now, row in selected, state.outcome, state.is_stale, is_changed)
            else:
                labels[row] = _Label("+", now, row in selected)
        return labels

    def _rect_of(self, row: int) -> QRect:
        return QRect(0, self.sectionViewportPosition(row), self.width(), self.sectionSize(row))

    def redraw_changed_rows(self) -> None:
        for row, label in self._labels(self.viewport().rect()).items():
            if label != self._drawn.get(row):
                self.viewport().update(self._rect_of(row))

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self.viewport()) as painter:
            painter.setFont(self._grid.font())
            for row, label in self._labels(event.rect()).items():
                if event.region().intersects(rect := self._rect_of(row)):
                    self._paint_row(painter, rect, label)
                    if is_wholly_repainted(rect, self.viewport().rect(), event.region()):
                        self._drawn[row] = label
                    elif label != self._drawn.get(row):
                        self._drawn.pop(row, None)

    def _paint_row(self, painter: QPainter, rect: QRect, label: _Label) -> None:
        now = label.colours
        ground, ink = (now.ink, now.ground) if label.is_selected else (now.window, now.faint)
        painter.fillRect(rect, shade(now.line))
        painter.fillRect(rect if label.is_selected else rect.adjusted(0, 0, -1, -1), shade(ground))
        painter.setPen(shade(ink))
        painter.drawText(rect.adjusted(0, 0, -self._mark_width - PADDING, -1), RIGHT, label.number)
        if label.is_changed:
            painter.fillRect(0, rect.top(), 3, rect.height(), shade(now.price))
        if label.outcome:
            side, colour = self.fontMetrics().height(), ink if label.is_selected else _outcome_colour(label)
            mark = _outcome_mark(label.outcome, side, self.devicePixelRatioF(), colour, ground)
            painter.drawImage(rect.right() - PADDING - side + 2, rect.top() + (rect.height() - side) // 2, mark)


def _outcome_colour(label: _Label) -> str:
    now = label.colours
    if label.is_stale:
        return tint(now.faint, 0.5, now.window)
    if label.outcome is Outcome.LOST:
        return now.error
    return now.good if label.outcome is Outcome.CLEARED else now.warning


@lru_cache(maxsize=64)
def _outcome_mark(outcome: Outcome, side: int, ratio: float, ink: str, ground: str) -> QImage:
    """A ticked disc, a half disc or a cross, which differ in shape and in weight as well as in colour."""
    image, disc = clear_image(side, ratio), QRectF(0.11, 0.11, 0.78, 0.78)
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.scale(side, side)
        painter.setPen(_pen(ink, 0.1))
        if outcome is Outcome.LOST:
            painter.drawLine(QPointF(0.27, 0.27), QPointF(0.73, 0.73))
            painter.drawLine(QPointF(0.73, 0.27), QPointF(0.27, 0.73))
        elif outcome is Outcome.PART:
            painter.drawEllipse(disc)
            painter.setBrush(QColor(ink))
            painter.drawChord(disc, 90 * 16, 180 * 16)
        else:
            painter.setBrush(QColor(ink))
            painter.drawEllipse(disc)
            painter.setPen(_pen(ground, 0.12))
            painter.drawPolyline([QPointF(0.29, 0.52), QPointF(0.44, 0.68), QPointF(0.72, 0.34)])
    return image


def _pen(colour: str, width: float) -> QPen:
    return QPen(QColor(colour), width, Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap)
