"""Control totals, by which an analyst can tick an import against the sheet."""

from collections import defaultdict
from collections.abc import Sequence

from gui_auction.display.listing import Entry, Heading, Listing, Style
from gui_auction.files.importing.inquiry import listed
from gui_auction.scenario.figures import counted, to_kw, to_mw
from gui_auction.scenario.model import Cmu, Offer, Scenario
from gui_auction.scenario.validation import is_number

_HEADINGS = (
    Heading("LCCA"),
    Heading("In"),
    Heading("Pairs", Style.COUNT),
    Heading("MW", Style.MW),
    Heading("Lowest", Style.PRICE),
    Heading("Highest", Style.PRICE),
)


def control_totals(scenario: Scenario, pairs: int) -> Listing:
    """Of the last `pairs` offers. Prices stay in their own currency, and a CMU counts in its innermost LCCA only."""
    cmus, offers = {cmu.id: cmu for cmu in scenario.cmus}, scenario.offers[len(scenario.offers) - pairs :]
    groups: dict[str, dict[str, list[Offer]]] = defaultdict(lambda: defaultdict(list))
    for offer in offers:
        cmu = cmus.get(offer.cmu, Cmu())
        groups[str(cmu.currency)][str(cmu.lcca or "None")].append(offer)
    rows = []
    for currency, areas in sorted(groups.items()):
        rows += [_line(area, currency, each) for area, each in sorted(areas.items())]
        if len(areas) > 1 and len(groups) > 1:
            rows.append(_line("All", currency, [offer for each in areas.values() for offer in each]))
    if len(rows) > 1:
        rows.append(_line("All", next(iter(groups)) if len(groups) == 1 else "", offers))
    offering = {offer.cmu for offer in offers}
    exempt = [cmu.id for cmu in scenario.cmus if cmu.exempt is True and cmu.id in offering]
    note = f"{counted(len(exempt), 'exempt CMU')}: {listed(exempt, 12)}." if exempt else "No CMU is exempt."
    return Listing("Control totals", _HEADINGS, rows, note)


def _line(area: str, currency: str, offers: Sequence[Offer]) -> list[Entry]:
    prices = [offer.price for offer in offers if is_number(offer.price) and currency]
    mw = to_mw(sum(to_kw(offer.mw) for offer in offers if is_number(offer.mw)))
    return [area, currency, len(offers), mw, min(prices, default=None), max(prices, default=None)]
