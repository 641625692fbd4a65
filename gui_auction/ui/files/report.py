"""The PDF report: the summary, the plot, the LCCA bars, the outcomes worth a second look, and the audit."""

import os
import sys
from dataclasses import replace

from PySide6.QtCore import QBuffer, QMarginsF, QRectF, QSizeF, Qt, QUrl
from PySide6.QtGui import (
    QColor,
    QFont,
    QFontMetricsF,
    QImage,
    QPageLayout,
    QPageSize,
    QPainter,
    QPdfWriter,
    QTextDocument,
)
from PySide6.QtWidgets import QApplication

from gui_auction.clearing.outcome import result_tables
from gui_auction.clearing.outcome.causes import Cause
from gui_auction.clearing.outcome.result import AreaOutcome, Clearing
from gui_auction.display.colours import TYPE_COLOURS, tint
from gui_auction.display.listing import Listing, Style, entry_text
from gui_auction.files.json_file import input_hash
from gui_auction.scenario.figures import one_line
from gui_auction.scenario.model import Scenario
from gui_auction.ui.kit.theme import LIGHT
from gui_auction.ui.kit.widgets import escaped
from gui_auction.ui.panels.lcca_bars import LINES_PER_BAR, paint_bar
from gui_auction.ui.plot.content import Content
from gui_auction.ui.plot.figure import MarketFigure
from gui_auction.version import DISCLAIMER, __version__

_DPI = 96
_WIDTH = 670
"""Of the pictures, in pixels at that resolution: the text width of an A4 page."""
_SHARPNESS = 3
_TABLE_LOOK = "width='100%' cellpadding='3' style='border-collapse: collapse'"
_MOST_AWARDS = 40
_UNREMARKABLE = (Cause.IN_MERIT, Cause.OUT_OF_MERIT, Cause.TYPE_D)
_AWARD_COLUMNS = (0, 2, 3, 7, 8, 10)


def pdf_report(scenario: Scenario, clearing: Clearing) -> bytes:
    if QApplication.instance() is None:
        needs_no_display = sys.platform == "linux" and not os.environ.get("QT_QPA_PLATFORM")
        QApplication(["gui-auction", *["-platform", "offscreen"] * needs_no_display])
    font = QFont(QApplication.font().family())
    font.setPixelSize(11)
    document = QTextDocument(defaultFont=font, documentMargin=0)

    def picture(name: str, image: QImage) -> str:
        document.addResource(QTextDocument.ResourceType.ImageResource, QUrl(name), image)
        height = image.height() * _WIDTH // image.width()
        return f"<p style='margin: 0'><img src='{name}' width='{_WIDTH}' height='{height}'></p>"

    title = one_line(scenario.name) or "Capacity auction"
    notes = "<br>".join(escaped(one_line(line)) for line in scenario.notes.splitlines())
    summary = result_tables.summary(clearing)
    parts = [
        f"<h1>{escaped(title)}</h1><p>{notes}</p>",
        _table(replace(summary, headings=[summary.headings[0], summary.headings[1]._replace(style=Style.MONEY)])),
        f"<h3>Demand and duration-adjusted supply</h3>{picture('plot', _plot(clearing, font))}",
        _table(result_tables.by_type(clearing)),
        "<h3 style='page-break-before: always'>Locational constraints</h3>" * bool(clearing.areas),
        *(picture(f"bar{at}", _bar(outcome, font)) for at, outcome in enumerate(clearing.areas)),
        *map(
            _table,
            (
                result_tables.by_technology(scenario, clearing),
                _awards(scenario, clearing),
                result_tables.own_audit(clearing),
            ),
        ),
        f"<p style='color: {LIGHT.faint}'>{DISCLAIMER}<br>Input hash (SHA-256): {input_hash(scenario)}</p>",
    ]
    document.setHtml(f"<body style='color: {LIGHT.ink}'>{''.join(parts)}</body>")
    return _paginated(document, title, font)


def _plot(clearing: Clearing, font: QFont) -> QImage:
    figure = MarketFigure(LIGHT)
    figure.setFont(font)
    figure.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
    figure.setAttribute(Qt.WidgetAttribute.WA_QuitOnClose, False)
    figure.resize(_WIDTH, 370)
    figure.show()
    figure.show_content(Content(clearing.market, clearing))
    figure.show_all()
    figure.grab()  # The first painting settles the layout.
    image = figure.image(_SHARPNESS)
    figure.hide()
    figure.deleteLater()
    return image


def _bar(outcome: AreaOutcome, font: QFont) -> QImage:
    rect = QRectF(0, 0, _WIDTH, QFontMetricsF(font).height() * LINES_PER_BAR)
    image = QImage((rect.size() * _SHARPNESS).toSize(), QImage.Format.Format_RGB32)
    image.fill(QColor(LIGHT.ground))
    with QPainter(image) as painter:
        painter.scale(_SHARPNESS, _SHARPNESS)
        paint_bar(painter, rect, outcome, font, LIGHT)
    return image


def _awards(scenario: Scenario, clearing: Clearing) -> Listing:
    every, reasons = result_tables.awards(scenario, clearing), clearing.reasons()
    title, rows, note = every.title, list(every.rows), ""
    if len(rows) > _MOST_AWARDS:
        rows = [row for row, reason in zip(rows, reasons, strict=True) if reason.cause not in _UNREMARKABLE]
        title = "Outcomes that price alone does not explain"
        note = f"{min(len(rows), _MOST_AWARDS)} of {len(rows):,} such pairs. The results workbook lists every pair."
    headings = [every.headings[at] for at in _AWARD_COLUMNS]
    return Listing(title, headings, [[row[at] for at in _AWARD_COLUMNS] for row in rows[:_MOST_AWARDS]], note)


def _table(listing: Listing) -> str:
    def cell(tag: str, text: str, style: Style, fill: str = "") -> str:
        align = "right" if style.is_number else "center" if style is Style.TYPE else "left"
        look = f"border-bottom: 1px solid {LIGHT.line}" + "; white-space: nowrap" * (tag == "td" and len(text) < 16)
        return (
            f"<{tag} align='{align}' style='{look}'"
            + f" bgcolor='{fill}'" * bool(fill)
            + f">{escaped(one_line(text))}</{tag}>"
        )

    head = "".join(cell("th", each.title, each.style, LIGHT.window) for each in listing.headings)
    rows = (
        "".join(
            cell(
                "td",
                entry_text(entry, each.style),
                each.style,
                tint(TYPE_COLOURS[str(entry)], 0.45) if each.style is Style.TYPE else "",
            )
            for entry, each in zip(row, listing.headings, strict=True)
        )
        for row in listing.rows
    )
    body = "".join(f"<tr>{row}</tr>" for row in rows)
    table = f"<table {_TABLE_LOOK}><thead><tr>{head}</tr></thead>{body}</table>"
    return f"<h3>{listing.title}</h3>{table * bool(body)}" + f"<p>{escaped(listing.note)}</p>" * bool(listing.note)


def _paginated(document: QTextDocument, title: str, font: QFont) -> bytes:
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setTitle(title)
    writer.setCreator(f"gui-auction {__version__}")
    writer.setResolution(_DPI)
    writer.setPageLayout(
        QPageLayout(
            QPageSize(QPageSize.PageSizeId.A4),
            QPageLayout.Orientation.Portrait,
            QMarginsF(15, 14, 15, 10),
            QPageLayout.Unit.Millimeter,
        )
    )
    body = QSizeF(writer.width(), writer.height() - 28)
    document.documentLayout().setPaintDevice(writer)
    document.setPageSize(body)
    with QPainter(writer) as painter:
        painter.setRenderHint(QPainter.RenderHint.LosslessImageRendering)
        for page in range(document.pageCount()):
            if page:
                writer.newPage()
            painter.save()
            painter.translate(0, -page * body.height())
            document.drawContents(painter, QRectF(0, page * body.height(), body.width(), body.height()))
            painter.restore()
            painter.setFont(font)
            painter.setPen(QColor(LIGHT.faint))
            foot = f"gui-auction {__version__} · page {page + 1} of {document.pageCount()}"
            painter.drawText(
                QRectF(0, body.height(), body.width(), 28),
                Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignBottom,
                foot,
            )
    return bytes(buffer.data().data())
