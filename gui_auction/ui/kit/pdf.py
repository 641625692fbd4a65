"""Writes an A4 PDF from headings, sentences, listings and pictures. It needs no display."""

import os
import sys
from collections.abc import Callable
from typing import Protocol

from PySide6.QtCore import QBuffer, QMarginsF, QRectF, Qt
from PySide6.QtGui import (
    QColor,
    QFont,
    QFontMetricsF,
    QImage,
    QPageLayout,
    QPageSize,
    QPainter,
    QPdfWriter,
    QTextLayout,
    QTextOption,
)
from PySide6.QtWidgets import QApplication

from gui_auction.display.colours import TYPE_COLOURS, tint
from gui_auction.display.listing import Listing, Style, entry_text
from gui_auction.scenario.figures import one_line
from gui_auction.ui.kit.pages import Band, column_widths, paginate
from gui_auction.ui.kit.theme import LIGHT
from gui_auction.version import __version__

WIDTH = 680
"""Of the text. All lengths are 96ths of an inch, whatever the screen's resolution."""
_HEIGHT, _FOOT = 1_000, 28
_PADDING, _GAP = 4, 10
_SHORT_TABLE = 220
_MOST_LINES = 40
"""Of one cell or paragraph, so that it always fits on a page."""
_LEFT, _RIGHT = Qt.AlignmentFlag.AlignLeft, Qt.AlignmentFlag.AlignRight


class Pictured(Protocol):
    def picture(self, width: int, height: int, font: QFont) -> QImage: ...


class Pdf:
    """Add the parts in order, then `finish`. Make it before any chart, as it starts Qt if need be.

    Text is never taken for markup, and a row or paragraph is never split across pages.
    """

    def __init__(self, title: str, subtitle: str = "") -> None:
        _start_qt()
        self._title = one_line(title)
        self._buffer = QBuffer()
        self._buffer.open(QBuffer.OpenModeFlag.WriteOnly)
        self._writer = writer = QPdfWriter(self._buffer)
        writer.setTitle(self._title)
        writer.setCreator(f"gui-auction {__version__}")
        writer.setResolution(96)
        a4, margins = QPageSize(QPageSize.PageSizeId.A4), QMarginsF(15, 14, 15, 10)
        writer.setPageLayout(QPageLayout(a4, QPageLayout.Orientation.Portrait, margins, QPageLayout.Unit.Millimeter))
        self.font = _font(11)
        self._bands: list[Band] = []
        self._paragraph(self._title, _font(22, is_bold=True), LIGHT.ink)
        if subtitle:
            self._paragraph(subtitle, _font(14, is_bold=True), LIGHT.accent)

    def heading(self, text: str) -> None:
        self._paragraph(text, _font(15, is_bold=True), LIGHT.ink, above=14, stays_with_next=True)

    def lead(self, *paragraphs: str) -> None:
        """The answer, in larger type."""
        for text in paragraphs:
            self._paragraph(text, _font(13), LIGHT.ink, below=6)

    def sentences(self, *paragraphs: str) -> None:
        for text in paragraphs:
            self._paragraph(text, self.font, LIGHT.ink)

    def introduce(self, text: str) -> None:
        """A sentence that stays on the page of what follows it."""
        self._paragraph(text, self.font, LIGHT.ink, stays_with_next=True)

    def small_print(self, *paragraphs: str) -> None:
        for text in paragraphs:
            self._paragraph(text, _font(10), LIGHT.faint)

    def drawing(self, height: float, paint: Callable[[QPainter, QRectF], None], stays_with_next: bool = False) -> None:
        self._bands.append(Band(height, paint, stays_with_next))

    def chart(self, chart: Pictured, height: int = 300) -> None:
        """Give it a chart made for the purpose, in the light colours, and not one that is in the window."""
        image = chart.picture(WIDTH, height, self.font)
        self.drawing(_GAP + height, lambda painter, place: painter.drawImage(place.adjusted(0, _GAP, 0, 0), image))

    def listing(self, listing: Listing, has_title: bool = True) -> None:
        """Its header is repeated on each page."""
        if has_title:
            self.heading(listing.title)
        if listing.rows:
            self._table(listing)
        self.small_print(listing.note)

    def finish(self) -> bytes:
        pages, scale = paginate(self._bands, _HEIGHT)
        with QPainter(self._writer) as painter:
            painter.setRenderHint(QPainter.RenderHint.LosslessImageRendering)
            for number, page in enumerate(pages, 1):
                if number > 1:
                    self._writer.newPage()
                self._paint_page(painter, page, scale)
                self._paint_foot(painter, f"gui-auction {__version__} · page {number} of {len(pages)}")
        return bytes(self._buffer.data().data())

    def _paint_page(self, painter: QPainter, page: list[Band], scale: float) -> None:
        top = 0.0
        for band in page:
            painter.save()
            painter.translate(WIDTH * (1 - scale) / 2, 0)
            painter.scale(scale, scale)
            band.paint(painter, QRectF(0, top, WIDTH, band.height))
            painter.restore()
            top += band.height

    def _paint_foot(self, painter: QPainter, page: str) -> None:
        font, place = _font(9), QRectF(0, _HEIGHT + _FOOT / 2, WIDTH, _FOOT / 2)
        title = self._metrics(font).elidedText(self._title, Qt.TextElideMode.ElideRight, WIDTH * 0.65)
        painter.setFont(font)
        painter.setPen(QColor(LIGHT.faint))
        painter.drawText(place, _LEFT, title)
        painter.drawText(place, _RIGHT, page)

    def _metrics(self, font: QFont) -> QFontMetricsF:
        return QFontMetricsF(font, self._writer)

    def _lines(self, text: str, font: QFont, width: float) -> list[str]:
        layout = QTextLayout(text := one_line(text), font, self._writer)
        layout.setTextOption(_wrapping())
        # Qt counts in UTF-16 units, and Python in characters.
        units, lines = text.encode("utf-16-le"), []
        layout.beginLayout()
        while (line := layout.createLine()).isValid():
            line.setLineWidth(width)
            start = line.textStart() * 2
            lines.append(units[start : start + line.textLength() * 2].decode("utf-16-le").rstrip())
        layout.endLayout()
        if len(lines) > _MOST_LINES:
            return [*lines[: _MOST_LINES - 1], "…"]
        return lines

    def _paragraph(
        self, text: str, font: QFont, colour: str, above: float = 0, below: float = 4, stays_with_next: bool = False
    ) -> None:
        if not text:
            return
        lines = self._lines(text, font, WIDTH)

        def paint(painter: QPainter, place: QRectF) -> None:
            _write(painter, place.adjusted(0, above, 0, 0), lines, font, colour, _LEFT)

        self._bands.append(Band(above + len(lines) * _pitch(font) + below, paint, stays_with_next=stays_with_next))

    def _table(self, listing: Listing) -> None:
        titles = [(heading.title, heading.style) for heading in listing.headings]
        rows = [
            [(one_line(entry_text(entry, style)), style) for entry, (_, style) in zip(row, titles, strict=True)]
            for row in listing.rows
        ]
        size, widths = self._fit_columns(titles, rows)
        header = self._row(titles, widths, _font(size, is_bold=True), LIGHT.window)._replace(stays_with_next=True)
        self._bands.append(header)
        bands = [self._row(row, widths, _font(size)) for row in rows]
        is_short = sum(band.height for band in bands) <= _SHORT_TABLE
        for at, band in enumerate(bands):
            # A short table stays whole, and in any other neither the first row nor the last is left alone.
            stays = at < len(rows) - 1 and (is_short or at in (0, len(rows) - 2))
            self._bands.append(band._replace(stays_with_next=stays, header=header))
        self.drawing(_PADDING, lambda painter, place: None)

    def _fit_columns(
        self, titles: list[tuple[str, Style]], rows: list[list[tuple[str, Style]]]
    ) -> tuple[int, list[float]]:
        """The largest type at which no number or word need be broken, and the columns' widths in it."""
        for size in range(11, 5, -1):
            plain, bold = (self._metrics(_font(size, is_bold)).horizontalAdvance for is_bold in (False, True))
            least, most, with_titles = [], [], []
            for at, (title, _) in enumerate(titles):
                texts = {row[at][0] for row in rows}
                words = {word for text in texts for word in text.split()}
                widest_word = max([0, *map(bold, title.split()), *map(plain, words)])
                least.append(min(widest_word, WIDTH / 4) + 2 * _PADDING + 1)
                most.append(max(widest_word, *map(plain, texts)) + 2 * _PADDING + 1)
                with_titles.append(max(most[-1], bold(title) + 2 * _PADDING + 1))
            if sum(least) <= WIDTH:
                break
        return size, column_widths(least, with_titles if sum(with_titles) <= WIDTH else most, WIDTH)

    def _row(self, cells: list[tuple[str, Style]], widths: list[float], font: QFont, fill: str = "") -> Band:
        wrapped = [
            self._lines(text, font, width - 2 * _PADDING) for (text, _), width in zip(cells, widths, strict=True)
        ]

        def paint(painter: QPainter, place: QRectF) -> None:
            if fill:
                painter.fillRect(place, QColor(fill))
            left = place.left()
            for (text, style), lines, width in zip(cells, wrapped, widths, strict=True):
                cell = QRectF(left, place.top(), width, place.height())
                if style is Style.TYPE and text in TYPE_COLOURS:
                    painter.fillRect(cell, QColor(tint(TYPE_COLOURS[text], 0.45)))
                _write(painter, cell.adjusted(_PADDING, 2, -_PADDING, 0), lines, font, LIGHT.ink, _alignment(style))
                left += width
            painter.fillRect(QRectF(place.left(), place.bottom() - 0.6, place.width(), 0.6), QColor(LIGHT.line))

        return Band(max(map(len, wrapped)) * _pitch(font) + 4, paint)


def _start_qt() -> None:
    if QApplication.instance() is None:
        needs_no_display = sys.platform == "linux" and not os.environ.get("QT_QPA_PLATFORM")
        QApplication(["gui-auction", "-platform", "offscreen"] if needs_no_display else ["gui-auction"])


def _font(size: int, is_bold: bool = False) -> QFont:
    """Sized in pixels and unhinted, so that no screen's resolution changes its widths."""
    font = QFont(QApplication.font().family())
    font.setPixelSize(size)
    font.setBold(is_bold)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return font


def _pitch(font: QFont) -> float:
    return font.pixelSize() * 1.32


def _wrapping() -> QTextOption:
    option = QTextOption()
    option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
    return option


def _alignment(style: Style) -> Qt.AlignmentFlag:
    if style is Style.TYPE:
        return Qt.AlignmentFlag.AlignHCenter
    return _RIGHT if style.is_number else _LEFT


def _write(
    painter: QPainter, place: QRectF, lines: list[str], font: QFont, colour: str, align: Qt.AlignmentFlag
) -> None:
    painter.setFont(font)
    painter.setPen(QColor(colour))
    for at, line in enumerate(lines):
        painter.drawText(place.translated(0, at * _pitch(font)), align | Qt.TextFlag.TextDontClip, line)
