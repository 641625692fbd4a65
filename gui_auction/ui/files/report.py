"""The PDF report: the outcome in words and as a picture, the LCCAs, why pairs won or lost, and the audit."""

from dataclasses import replace
from functools import partial

from PySide6.QtGui import QFontMetricsF

from gui_auction.analysis.readings import Readings
from gui_auction.clearing.outcome import result_tables
from gui_auction.clearing.outcome.digest import outcome_sentences, why_listings
from gui_auction.clearing.outcome.result import Clearing
from gui_auction.display.listing import Style
from gui_auction.files.json_file import input_hash
from gui_auction.scenario.model import Scenario
from gui_auction.ui.kit.pdf import Pdf
from gui_auction.ui.kit.theme import LIGHT
from gui_auction.ui.panels.lcca_bars import LINES_PER_BAR, paint_bar
from gui_auction.ui.plot.content import Content, Stacking
from gui_auction.ui.plot.figure import MarketFigure
from gui_auction.version import DISCLAIMER

_MOST_AREAS_PLOTTED = 3
_SHORT_NOTES = 400


def pdf_report(scenario: Scenario, clearing: Clearing, readings: Readings | None = None) -> bytes:
    """`readings` says whether the winners rest on a doubtful rule. It is left out if there is none."""
    pdf = Pdf(scenario.name.strip() or "Capacity auction")
    notes = scenario.notes.splitlines()
    # Long notes go last, so that the outcome is always what the report opens with.
    has_long_notes = len(notes) > 3 or len(scenario.notes) > _SHORT_NOTES
    if not has_long_notes:
        pdf.small_print(*notes)
    pdf.lead(*outcome_sentences(scenario, clearing))
    whole = Content(scenario, clearing.market, clearing)
    _plot(pdf, whole, 380)
    if readings:
        pdf.heading("Do these winners rest on a doubtful rule?")
        pdf.listing(readings.listing(), has_title=False)
    summary = result_tables.summary(clearing)
    pdf.listing(replace(summary, headings=[summary.headings[0], summary.headings[1]._replace(style=Style.MONEY)]))
    _areas(pdf, whole, clearing)
    for listing in why_listings(scenario, clearing):
        pdf.listing(listing)
    _plot(pdf, replace(whole, stacking=Stacking.MERIT), 300)
    pdf.listing(result_tables.by_type(clearing))
    if any(cmu.technology for cmu in scenario.cmus):
        pdf.listing(result_tables.by_technology(scenario, clearing))
    if has_long_notes:
        pdf.heading("Notes")
        pdf.sentences(*notes)
    pdf.listing(result_tables.own_audit(clearing))
    pdf.small_print(
        f"The results workbook gives every pair's award and reason. {DISCLAIMER}",
        f"Input hash (SHA-256): {input_hash(scenario)}",
    )
    return pdf.finish()


def _plot(pdf: Pdf, content: Content, height: int) -> None:
    figure = MarketFigure(LIGHT)
    figure.show_content(content)
    pdf.chart(figure, height)
    figure.deleteLater()


def _areas(pdf: Pdf, whole: Content, clearing: Clearing) -> None:
    """A bar for each, and the offers of those that are not met or that rely on Type C."""
    if clearing.areas:
        pdf.heading("Locational constraints")
    height = QFontMetricsF(pdf.font).height() * LINES_PER_BAR + 4
    for outcome in clearing.areas:
        paint = partial(paint_bar, outcome=outcome, font=pdf.font, now=LIGHT)
        pdf.drawing(height, paint, stays_with_next=outcome is not clearing.areas[-1])
    tight = [each.area for each in clearing.areas if each.relies_on_exempt or not each.is_met]
    for area in tight[:_MOST_AREAS_PLOTTED]:
        _plot(pdf, replace(whole, area_id=area.id), 290)
