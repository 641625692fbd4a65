"""Puts ranked bars, and charts side by side, into a PDF."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter

from gui_auction.ui.kit.pdf import WIDTH, Pdf
from gui_auction.ui.kit.theme import LIGHT
from gui_auction.ui.plot.bars import Bars, height_for, paint_bars
from gui_auction.ui.plot.chart_base import Chart

_PAIR_HEIGHT = 175


def add_bars(pdf: Pdf, bars: Bars, most: int) -> None:
    if bars.rows:
        height = height_for(bars, pdf.font, most)
        pdf.drawing(height, lambda painter, place: paint_bars(painter, place, bars, pdf.font, LIGHT))


def add_pair(pdf: Pdf, left: Chart, right: Chart | Bars) -> None:
    half = WIDTH // 2
    parts = [each if isinstance(each, Bars) else each.picture(half, _PAIR_HEIGHT, pdf.font) for each in (left, right)]

    def paint(painter: QPainter, place: QRectF) -> None:
        for at, part in enumerate(parts):
            side = QRectF(place.left() + at * half, place.top(), half, _PAIR_HEIGHT)
            if isinstance(part, QImage):
                painter.drawImage(side, part)
            else:
                paint_bars(painter, side, part, pdf.font, LIGHT)

    pdf.drawing(_PAIR_HEIGHT + 6, paint)
