"""The market plot's axes. They paint themselves plainly, which is many times faster than pyqtgraph's way."""

from typing import Any, NamedTuple

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter

from gui_auction.ui.plot.scale import NumberAxis, PriceScale

_TICK = 4
_MARGIN = 12
"""To the right of the plot, into which the last label may run."""


class Tag(NamedTuple):
    """A price pinned on the axis, where it covers no block."""

    price: float
    text: str
    colour: str


class MarketAxis(NumberAxis):
    tag: Tag | None = None
    _known: tuple[object, list[tuple[int, str]]] = (None, [])

    def show_prices(self, scale: PriceScale, tag: Tag | None) -> None:
        if (scale, tag) != (self.price_scale, self.tag):
            self.price_scale, self.tag = scale, tag
            self.update()

    def paint(self, painter: QPainter, *_: Any) -> None:
        painter.setFont(self.style["tickFont"] or self.font())
        painter.setPen(self.textPen().color())
        if self.orientation == "left":
            self._paint_prices(painter, self.rect())
        else:
            self._paint_mw(painter, self.rect())

    def _along(self, value: float, length: float) -> int:
        low, high = self.range
        return round(length * float((value - low) / (high - low)))

    def _ticks(self, length: float) -> list[tuple[int, str]]:
        """Each one's distance from the start, and its label. They are kept, as a drag does not change them."""
        wanted = (*self.range, length, self.price_scale, self.style["tickFont"])
        if self._known[0] != wanted:
            values = [value for _, level in self.tickValues(self.range[0], self.range[1], length) for value in level]
            places = [self._along(value, length) for value in values]
            self._known = (wanted, list(zip(places, self.tickStrings(values, 1, 1), strict=True)))
        return self._known[1]

    def _paint_mw(self, painter: QPainter, frame: QRectF) -> None:
        """The last label bears the unit, which saves a line."""
        metrics, faint = QFontMetricsF(painter.font()), self.pen().color()
        painter.fillRect(QRectF(0, 0, frame.width(), 1), faint)
        ticks = self._ticks(frame.width())
        for x, _ in ticks:
            painter.fillRect(QRectF(x, 0, 1, _TICK), faint)
        unit = metrics.horizontalAdvance(" MW")
        fitting = [
            (x, text) for x, text in ticks if x + metrics.horizontalAdvance(text) / 2 + unit < frame.width() + _MARGIN
        ]
        for x, text in fitting:
            place = QRectF(x - metrics.horizontalAdvance(text) / 2, _TICK, frame.width(), metrics.height())
            painter.drawText(place, Qt.AlignmentFlag.AlignLeft, f"{text} MW" if x == fitting[-1][0] else text)

    def _paint_prices(self, painter: QPainter, frame: QRectF) -> None:
        line, faint, length = QFontMetricsF(painter.font()).height(), self.pen().color(), frame.height()
        painter.fillRect(QRectF(frame.right() - 1, 0, 1, length), faint)
        tagged = self._along(self.price_scale.height(self.tag.price), length) if self.tag else -1
        for up, text in self._ticks(length):
            if not 0 <= tagged <= length or abs(up - tagged) >= line:
                painter.fillRect(QRectF(frame.right() - _TICK, length - up, _TICK, 1), faint)
                place = QRectF(0, length - up - line / 2, frame.right() - _TICK - 2, line)
                painter.drawText(place, Qt.AlignmentFlag.AlignRight | Qt.TextFlag.TextDontClip, text)
        if self.tag and 0 <= tagged <= length:
            bold, colour = QFont(painter.font()), QColor(self.tag.colour)
            bold.setBold(True)
            width = QFontMetricsF(bold).horizontalAdvance(self.tag.text) + 6
            plate = QRectF(frame.right() - width, length - tagged - line / 2 - 1, width, line + 2)
            painter.fillRect(plate, colour)
            painter.setFont(bold)
            painter.setPen(Qt.GlobalColor.black if colour.lightness() > 128 else Qt.GlobalColor.white)
            painter.drawText(plate, Qt.AlignmentFlag.AlignCenter, self.tag.text)
