"""A ranked chart: a named row for each thing, with its bars, their intervals and their figures."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QSizePolicy, QToolTip, QWidget

from gui_auction.scenario.figures import one_line
from gui_auction.ui.kit.theme import Colours, colours
from gui_auction.ui.kit.widgets import named, tip
from gui_auction.ui.plot.chart_base import Key

# These read on a light ground and a dark one, and none is the colour of an offer type.
OWN, NEUTRAL, ADVERSE = "#7F6DDB", "#8C939B", "#D6457A"
_MARGIN = 6
_HEADING_LINES, _BAR_LINES, _GAP_LINES = 1.25, 0.88, 0.24
_MIDDLE = Qt.AlignmentFlag.AlignVCenter


class Bar(NamedTuple):
    value: float
    colour: str
    text: str
    interval: tuple[float, float] | None = None


class BarRow(NamedTuple):
    label: str
    bars: Sequence[Bar]
    hint: str = ""


class Bars(NamedTuple):
    title: str = ""
    rows: Sequence[BarRow] = ()
    """The most telling first, since only those that fit are drawn."""
    keys: Sequence[Key] = ()
    reach: float = 0
    """The scale goes at least this far, so that a chance is seen against certainty."""


class _Layout:
    """Lengths are in the units of the place."""

    def __init__(self, bars: Bars, place: QRectF, font: QFont) -> None:
        self.metrics = metrics = QFontMetricsF(font)
        self.line = line = metrics.height()
        self.place = place.adjusted(_MARGIN, 2, -_MARGIN, -2)
        self.top = self.place.top() + line * _HEADING_LINES
        least = line * _row_lines(bars)
        room = self.place.bottom() - self.top
        if len(bars.rows) * least > room:
            room -= line
        self.rows = bars.rows[: max(1, int(room / least))]
        self.pitch = max(least, min(least * 2.8, room / max(1, len(self.rows))))
        every = [bar for row in self.rows for bar in row.bars]
        widest = max((metrics.horizontalAdvance(one_line(row.label)) for row in self.rows), default=0)
        self.label_width = min(widest + 2, self.place.width() * 0.46)
        ends = [end for bar in every for end in (bar.value, *(bar.interval or ()))]
        self._low, high = min([0, *ends]), max([bars.reach, *ends])
        text_width = max((metrics.horizontalAdvance(bar.text) for bar in every), default=0) + _MARGIN
        self._left = self.place.left() + self.label_width + _MARGIN
        self._scale = max(0, self.place.right() - text_width - self._left) / ((high - self._low) or 1)

    def x(self, value: float) -> float:
        return self._left + (value - self._low) * self._scale

    def row_at(self, y: float) -> int | None:
        at = int((y - self.top) // self.pitch)
        return at if 0 <= at < len(self.rows) else None


def _row_lines(bars: Bars) -> float:
    return max((len(row.bars) for row in bars.rows), default=1) * _BAR_LINES + _GAP_LINES


def height_for(bars: Bars, font: QFont, most: int) -> float:
    """Enough for this many rows, and for a line on any that are left out."""
    lines = _HEADING_LINES + min(most, len(bars.rows)) * _row_lines(bars) + (1 if len(bars.rows) > most else 0)
    return QFontMetricsF(font).height() * lines + _MARGIN


def paint_bars(painter: QPainter, place: QRectF, bars: Bars, font: QFont, shades: Colours) -> None:
    layout = _Layout(bars, place, font)
    painter.setFont(font)
    _paint_heading(painter, layout, bars, shades)
    for at, row in enumerate(layout.rows):
        strip = QRectF(layout.place.left(), layout.top + at * layout.pitch, layout.label_width, layout.pitch)
        label = layout.metrics.elidedText(one_line(row.label), Qt.TextElideMode.ElideRight, layout.label_width)
        painter.setPen(QColor(shades.ink))
        painter.drawText(strip, _MIDDLE | Qt.AlignmentFlag.AlignRight | Qt.TextFlag.TextDontClip, label)
        each = min((layout.pitch - layout.line * _GAP_LINES) / len(row.bars), layout.line * 2)
        for number, bar in enumerate(row.bars):
            middle = strip.center().y() + (number - (len(row.bars) - 1) / 2) * each
            _paint_bar(painter, layout, bar, middle, each * 0.82, shades)
    bottom = layout.top + len(layout.rows) * layout.pitch
    painter.setPen(QPen(QColor(shades.faint), 1))
    painter.drawLine(QLineF(layout.x(0), layout.top, layout.x(0), bottom))
    if hidden := len(bars.rows) - len(layout.rows):
        painter.drawText(QPointF(layout.x(0), bottom + layout.metrics.ascent()), f"and {hidden:,} more")


def _paint_heading(painter: QPainter, layout: _Layout, bars: Bars, shades: Colours) -> None:
    line, x, top = layout.line, layout.place.left(), layout.place.top()
    baseline = top + layout.metrics.ascent()
    painter.setPen(QColor(shades.faint))
    painter.drawText(QPointF(x, baseline), bars.title)
    x += layout.metrics.horizontalAdvance(bars.title) + line * 0.8
    painter.setPen(QColor(shades.ink))
    for key in bars.keys:
        painter.fillRect(QRectF(x, top + line * 0.15, line * 0.85, line * 0.7), QColor(key.colour))
        painter.drawText(QPointF(x + line * 1.1, baseline), key.text)
        x += layout.metrics.horizontalAdvance(key.text) + line * 1.8


def _paint_bar(painter: QPainter, layout: _Layout, bar: Bar, y: float, thickness: float, shades: Colours) -> None:
    zero, end = layout.x(0), layout.x(bar.value)
    painter.fillRect(QRectF(min(zero, end), y - thickness / 2, abs(end - zero), thickness), QColor(bar.colour))
    painter.setPen(QPen(QColor(shades.ink), 1))
    if bar.interval:
        start, end = map(layout.x, bar.interval)
        painter.drawLine(QLineF(start, y, end, y))
        for x in (start, end):
            painter.drawLine(QLineF(x, y - thickness / 4, x, y + thickness / 4))
    beside = QRectF(max(zero, end) + _MARGIN - 2, y - layout.line / 2, layout.place.width(), layout.line)
    painter.drawText(beside, _MIDDLE, bar.text)


class BarChart(QWidget):
    clicked = Signal(int)
    """The index of a row that has a hint."""

    def __init__(self, name: str) -> None:
        super().__init__()
        named(self, name).setMouseTracking(True)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.bars = Bars()

    def minimumSizeHint(self) -> QSize:
        return QSize(10, 4) * self.fontMetrics().height()

    def show_bars(self, bars: Bars) -> None:
        self.bars = bars
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(colours().ground))
            painter.setOpacity(1 if self.isEnabled() else 0.4)
            if self.bars.rows:
                paint_bars(painter, QRectF(self.rect()), self.bars, self.font(), colours())
            else:
                painter.setPen(QColor(colours().faint))
                painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter, "Nothing to chart.")

    def _row_under(self, event: QMouseEvent) -> int | None:
        at = _Layout(self.bars, QRectF(self.rect()), self.font()).row_at(event.position().y())
        return at if at is not None and self.bars.rows[at].hint else None

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        at = self._row_under(event)
        self.setCursor(Qt.CursorShape.ArrowCursor if at is None else Qt.CursorShape.PointingHandCursor)
        text = "" if at is None else tip(self.bars.rows[at].label, self.bars.rows[at].hint)
        QToolTip.showText(event.globalPosition().toPoint(), text, self)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and (at := self._row_under(event)) is not None:
            self.clicked.emit(at)
