"""A table whose first columns stay in view as the others scroll under them."""

from PySide6.QtCore import QEvent, QModelIndex, QPersistentModelIndex, QPoint, QPointF, QRect, Qt
from PySide6.QtGui import QHelpEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QTableView, QWidget

_MOST_FROZEN = 0.6
"""Of the view's width."""
Hint = QAbstractItemView.ScrollHint


class FrozenHeader(QHeaderView):
    def __init__(self, wanted: int, parent: QWidget) -> None:
        super().__init__(Qt.Orientation.Horizontal, parent)
        self._wanted = wanted
        self._is_held_frozen = False

    def frozen(self) -> list[int]:
        """The columns that stay. Fewer do where they would leave little room for the rest."""
        columns = [self.logicalIndex(place) for place in range(min(self._wanted, self.count()))]
        columns = [at for at in columns if not self.isSectionHidden(at)]
        while sum(map(self.sectionSize, columns)) > self.width() * _MOST_FROZEN:
            columns.pop()
        return columns

    def frozen_width(self) -> int:
        return sum(map(self.sectionSize, self.frozen()))

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self.offset():
            with QPainter(self.viewport()) as painter:
                for at in self.frozen():
                    painter.save()
                    self.paintSection(
                        painter, QRect(self.sectionPosition(at), 0, self.sectionSize(at), self.height()), at
                    )
                    painter.restore()

    def viewportEvent(self, event: QEvent) -> bool:
        """Over a frozen column, the mouse is taken to be where that column would have scrolled to."""
        if isinstance(event, QMouseEvent):
            if event.type() != QEvent.Type.MouseButtonRelease and not self._is_dragging(event):
                self._is_held_frozen = event.position().x() < self.frozen_width() + 3
            if self._is_held_frozen and self.offset():
                place = event.position() - QPointF(self.offset(), 0)
                buttons = event.button(), event.buttons(), event.modifiers()
                event = QMouseEvent(event.type(), place, event.globalPosition(), *buttons)
        elif isinstance(event, QHelpEvent) and event.x() < self.frozen_width():
            event = QHelpEvent(event.type(), event.pos() - QPoint(self.offset(), 0), event.globalPos())
        return super().viewportEvent(event)

    def _is_dragging(self, event: QMouseEvent) -> bool:
        return event.type() == QEvent.Type.MouseMove and bool(event.buttons())

    def column_under(self, x: int) -> int:
        return self.logicalIndexAt(x - self.offset() if x < self.frozen_width() else x)


class FrozenView(QTableView):
    """It places the cells; a subclass draws them. What has scrolled under is placed off to the left."""

    def __init__(self, frozen_columns: int) -> None:
        super().__init__()
        self.header = FrozenHeader(frozen_columns, self)
        self.setHorizontalHeader(self.header)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.header.sectionResized.connect(self._redraw)

    def visualRect(self, index: QModelIndex | QPersistentModelIndex) -> QRect:
        rect, header = super().visualRect(index), self.header
        if not (header.offset() and rect.isValid()):
            return rect
        if index.column() in header.frozen():
            return rect.translated(header.offset(), 0)
        edge = header.frozen_width()
        if rect.right() < edge:
            return rect.translated(-edge, 0)
        rect.setLeft(max(rect.left(), edge))
        return rect

    def indexAt(self, point: QPoint) -> QModelIndex:
        edge = self.header.frozen_width() if self.header.offset() else 0
        if point.x() >= edge:
            return super().indexAt(point)
        return super().indexAt(point + QPoint(edge if point.x() < 0 else -self.header.offset(), 0))

    def scrollTo(self, index: QModelIndex | QPersistentModelIndex, hint: Hint = Hint.EnsureVisible) -> None:
        bar, before = self.horizontalScrollBar(), self.horizontalScrollBar().value()
        super().scrollTo(index, hint)
        if index.column() in self.header.frozen():
            bar.setValue(before)
        elif index.isValid():
            bar.setValue(min(bar.value(), self.header.sectionPosition(index.column()) - self.header.frozen_width()))

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        super().scrollContentsBy(dx, dy)
        if dx:
            self._redraw()

    def _redraw(self) -> None:
        self.viewport().update()
        self.header.viewport().update()
        self.updateEditorGeometries()
