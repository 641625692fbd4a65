"""Draws cells and the marks in the margin. Qt's own drawing asks the model seven questions a cell, which is slow."""

from collections.abc import Callable

from PySide6.QtCore import QPoint, QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter, QPen
from PySide6.QtWidgets import QStyle, QStyleOptionButton, QWidget

from gui_auction.ui.tables.appearance import RIGHT, Look, RowState, shade, solid_colour

PADDING = 4
_CORNER = 9
_MOST_INDENTS = 6
_THINNEST_BAR = 4


def tick_rect(cell: QRect) -> QRect:
    side = max(14, cell.height() * 3 // 5)
    return QRect(cell.center().x() - side // 2, cell.center().y() - side // 2 + 1, side, side)


def width_needed(look: Look, metrics: QFontMetrics) -> int:
    text = f"{look.text}.00" if look.lacks_cents else look.text
    return metrics.horizontalAdvance(text) + min(look.indent, _MOST_INDENTS) * metrics.height() + 2 * PADDING + 2


class CellPainter:
    def __init__(self, painter: QPainter, view: QWidget, too_narrow: Callable[[int, int], None]) -> None:
        """`too_narrow` is told of a column, and the width that one of its numbers needs."""
        self._painter, self._view, self._too_narrow = painter, view, too_narrow
        self._metrics = view.fontMetrics()
        self._cents = self._metrics.horizontalAdvance(".00")
        self._style = False, False
        painter.setFont(view.font())

    def paint(self, rect: QRect, column: int, look: Look, state: RowState, veil: QColor | None) -> None:
        painter = self._painter
        painter.fillRect(rect, look.fill)
        if veil is not None:
            painter.fillRect(rect, veil)
        if look.bar:
            self._text_on_bar(rect, column, look, state)
        elif look.text:
            self._text(rect, column, look, look.ink)
        elif look.tick is not None:
            self._tick(rect, look.tick)
        if look.flag is not None:
            self._corner(rect.topLeft(), _CORNER, look.flag)
        if look.is_changed and not state.is_added:
            self._corner(rect.topRight() + QPoint(1, 0), -_CORNER, shade(state.colours.price))

    def _text(self, rect: QRect, column: int, look: Look, ink: QColor) -> None:
        painter, metrics, text = self._painter, self._metrics, look.text
        if self._style != (look.is_bold, look.is_italic):
            self._style = look.is_bold, look.is_italic
            font = QFont(self._view.font())
            font.setBold(look.is_bold)
            font.setItalic(look.is_italic)
            painter.setFont(font)
        indent = min(look.indent, _MOST_INDENTS) * metrics.height() if look.indent else 0
        inner = rect.adjusted(PADDING + indent, 0, -PADDING - (self._cents if look.lacks_cents else 0), 0)
        if metrics.horizontalAdvance(text) > inner.width():
            if look.align == RIGHT and look.flag is None:
                # Part of a number would read as another number.
                self._too_narrow(column, width_needed(look, metrics))
                text = "###"
            else:
                text = metrics.elidedText(text, Qt.TextElideMode.ElideRight, inner.width())
        painter.setPen(ink)
        painter.drawText(inner, look.align, text)
        if indent:
            painter.drawText(rect.adjusted(0, 0, inner.left() - rect.right() - 2, 0), RIGHT, "└")

    def _text_on_bar(self, rect: QRect, column: int, look: Look, state: RowState) -> None:
        painter, colour = self._painter, shade(solid_colour(state))
        bar = rect.adjusted(0, 1, 0, -1)
        if look.bar < 1:
            bar.setWidth(min(max(round(rect.width() * look.bar), _THINNEST_BAR), rect.width() - _THINNEST_BAR))
            self._text(rect, column, look, look.ink)
            painter.setClipRect(bar)
        painter.fillRect(bar, colour)
        is_dark = 0.3 * colour.red() + 0.59 * colour.green() + 0.11 * colour.blue() < 140
        self._text(rect, column, look, shade("#FFFFFF" if is_dark else "#000000"))
        painter.setClipping(False)

    def _tick(self, rect: QRect, is_ticked: bool) -> None:
        box, flags = QStyleOptionButton(), QStyle.StateFlag
        box.rect, box.palette = tick_rect(rect), self._view.palette()
        box.state = flags.State_Enabled | (flags.State_On if is_ticked else flags.State_Off)
        self._view.style().drawPrimitive(QStyle.PrimitiveElement.PE_IndicatorCheckBox, box, self._painter)

    def _corner(self, corner: QPoint, across: int, colour: QColor) -> None:
        self._painter.setPen(Qt.PenStyle.NoPen)
        self._painter.setBrush(colour)
        self._painter.drawPolygon([corner, corner + QPoint(across, 0), corner + QPoint(0, _CORNER)])


def paint_outcome(painter: QPainter, square: QRectF, share: float, ink: QColor, ground: QColor) -> None:
    """A ticked disc, a half disc or a cross, which differ in shape and in weight as well as in colour."""

    def at(across: float, down: float) -> QPointF:
        return square.topLeft() + QPointF(across, down) * square.width()

    def pen(colour: QColor, weight: float) -> QPen:
        return QPen(colour, square.width() * weight, Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap)

    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(pen(ink, 0.11))
    if share == 0:
        painter.drawLine(at(0.22, 0.22), at(0.78, 0.78))
        painter.drawLine(at(0.78, 0.22), at(0.22, 0.78))
    elif share < 1:
        painter.drawEllipse(square)
        painter.setBrush(ink)
        painter.drawChord(square, 90 * 16, 180 * 16)
    else:
        painter.setBrush(ink)
        painter.drawEllipse(square)
        painter.setPen(pen(ground, 0.15))
        painter.drawPolyline([at(0.24, 0.53), at(0.43, 0.72), at(0.77, 0.3)])
    painter.restore()


def outcome_colour(state: RowState) -> QColor:
    now = state.colours
    if state.is_stale:
        return shade(now.faint, 0.5, now.window)
    if state.share == 0:
        return shade(now.error)
    return shade(now.good if state.share == 1 else now.warning)
