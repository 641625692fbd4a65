"""Draws cells. Qt's own drawing asks the model seven questions a cell, which is slow."""

from collections.abc import Callable
from functools import lru_cache

from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QImage, QPainter
from PySide6.QtWidgets import QApplication, QStyle, QStyleOptionButton, QWidget

from gui_auction.ui.kit.theme import Colours
from gui_auction.ui.tables.looks import RIGHT, Look, RowState, shade, solid_colour

PADDING = 4
_CORNER = 9
_MOST_INDENTS = 6
_THINNEST_BAR = 4


def tick_rect(cell: QRect) -> QRect:
    side = max(14, cell.height() * 3 // 5)
    return QRect(cell.center().x() - side // 2, cell.center().y() - side // 2 + 1, side, side)


def clear_image(side: int, ratio: float) -> QImage:
    image = QImage(round(side * ratio), round(side * ratio), QImage.Format.Format_ARGB32_Premultiplied)
    image.setDevicePixelRatio(ratio)
    image.fill(Qt.GlobalColor.transparent)
    return image


@lru_cache(maxsize=16)
def _tick_box(is_ticked: bool, side: int, ratio: float, theme: Colours) -> QImage:
    """The style draws it from the application's palette, so there is one for each theme."""
    image, box, flags = clear_image(side, ratio), QStyleOptionButton(), QStyle.StateFlag
    box.rect, box.palette = QRect(0, 0, side, side), QApplication.palette()
    box.state = flags.State_Enabled | (flags.State_On if is_ticked else flags.State_Off)
    with QPainter(image) as painter:
        QApplication.style().drawPrimitive(QStyle.PrimitiveElement.PE_IndicatorCheckBox, box, painter)
    return image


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
        if veil is not None and not look.is_type:
            painter.fillRect(rect, veil)
        if look.bar:
            self._text_on_bar(rect, column, look, state)
        elif look.text:
            self._text(rect, column, look, look.ink if veil is None else shade(state.colours.ink))
        elif look.tick is not None:
            self._tick(rect, look.tick, state.colours)
        if look.flag is not None:
            self._corner(rect.topLeft(), _CORNER, look.flag)
        if look.is_changed and not state.is_added:
            self._corner(rect.topRight() + QPoint(1, 0), -_CORNER, shade(state.colours.price))

    def _text(self, rect: QRect, column: int, look: Look, ink: QColor) -> None:
        painter, metrics, text = self._painter, self._metrics, look.text
        if self._style != (look.is_type, look.is_italic):
            self._style = look.is_type, look.is_italic
            font = QFont(self._view.font())
            font.setBold(look.is_type)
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

    def _tick(self, rect: QRect, is_ticked: bool, now: Colours) -> None:
        box = tick_rect(rect)
        self._painter.drawImage(box.topLeft(), _tick_box(is_ticked, box.width(), self._view.devicePixelRatioF(), now))

    def _corner(self, corner: QPoint, across: int, colour: QColor) -> None:
        self._painter.setPen(Qt.PenStyle.NoPen)
        self._painter.setBrush(colour)
        self._painter.drawPolygon([corner, corner + QPoint(across, 0), corner + QPoint(0, _CORNER)])
