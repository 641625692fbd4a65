"""A screen as a short PDF."""

from gui_auction.analysis.screening import findings, tables
from gui_auction.analysis.screening.screen import Screen
from gui_auction.files.json_file import input_hash
from gui_auction.ui.kit.pdf import Pdf
from gui_auction.ui.panels.printing import add_bars
from gui_auction.ui.panels.screen import pictures
from gui_auction.version import DISCLAIMER

_MOST_ROWS = 12
_MOST_AREAS = 3


def screen_pdf(screen: Screen) -> bytes:
    pdf = Pdf(
        screen.scenario.name or "Capacity auction", f"Screen for market power: {screen.clearing.market.rules.title}"
    )
    pdf.lead(findings.on_concentration(screen))
    pdf.sentences(*findings.cautions(screen))
    if screen.concentrations:
        pdf.listing(tables.areas(screen), has_title=False)
    for concentration in findings.ranked_areas(screen)[:_MOST_AREAS]:
        add_bars(pdf, pictures.share_bars(concentration), _MOST_ROWS // 2)
    sections = (
        (
            "If a participant stayed away",
            findings.on_absence(screen),
            pictures.absence_bars(screen, findings.ranked_absences(screen), "annual_cost"),
        ),
        ("Offers that clear at any price", findings.on_primacy(screen), pictures.primacy_bars(screen)),
        (
            "Exemptions under F.4.1.9",
            findings.on_exemptions(screen),
            pictures.exemption_bars(screen, findings.ranked_flips(screen)),
        ),
    )
    for heading, sentence, bars in sections:
        pdf.heading(heading)
        pdf.introduce(sentence)
        add_bars(pdf, bars, _MOST_ROWS // 2 if bars.keys else _MOST_ROWS)
    pdf.heading("Notes")
    pdf.small_print("Each change is made alone, with every other offer as it stands. The workbook lists every row.")
    pdf.small_print(screen.scenario.notes, DISCLAIMER, f"Input hash (SHA-256): {input_hash(screen.scenario)}")
    return pdf.finish()
