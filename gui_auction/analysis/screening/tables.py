"""A screen set out as tables."""

from collections.abc import Sequence

from gui_auction.analysis.screening.changes import Absence, Change, Flip
from gui_auction.analysis.screening.concentration import Concentration
from gui_auction.analysis.screening.findings import findings, ranked_absences, ranked_flips
from gui_auction.analysis.screening.screen import Screen
from gui_auction.analysis.wording import listed
from gui_auction.display.listing import Entry, Heading, Listing, Style
from gui_auction.scenario.figures import to_euro, to_mw

CHANGES = {
    "annual_cost": Heading("Annual cost change (€)", Style.MONEY),
    "clearing_price": Heading("Price change (€)", Style.PRICE),
    "shortfall_mw": Heading("Shortfall change (MW)", Style.MW),
    "committed_cost": Heading("Committed cost change (€)", Style.MONEY),
}


def areas(screen: Screen) -> Listing:
    headings = (
        Heading("LCCA"),
        Heading("Required MW", Style.MW),
        Heading("Offered MW", Style.MW),
        Heading("Participants", Style.COUNT),
        Heading("HHI", Style.COUNT),
        Heading("Pivotal"),
    )
    rows = [
        (
            *(each.area.label, to_mw(each.area.net_required_kw), to_mw(each.area.available_kw), len(each.kw), each.hhi),
            listed([participant.name for participant in each.pivotal], 8) or "Nobody",
        )
        for each in screen.concentrations
    ]
    return Listing("Concentration", headings, rows, "Offered MW are of Types A, B and C, with the areas inside.")


def shares(concentration: Concentration) -> Listing:
    headings = (
        Heading("Participant"),
        Heading("Share", Style.PERCENT),
        Heading("RSI", Style.RATIO),
        Heading("Pivotal"),
        Heading("Offered MW", Style.MW),
    )
    rows = [
        (
            *(each.name, concentration.share(each), concentration.residual_supply_index(each)),
            *(concentration.is_pivotal(each), to_mw(concentration.kw[each])),
        )
        for each in concentration.ranked
    ]
    note = "The residual supply index (RSI) is what all the others offer, over the NRQ. Below 1 is pivotal."
    return Listing("Shares", headings, rows, note)


def all_shares(screen: Screen, most: int | None) -> list[Listing]:
    """One table for every area, or none where there is no area."""
    parts = [(each.area.label, shares(each)) for each in screen.concentrations]
    rows = [(label, *row) for label, part in parts for row in part.rows[:most]]
    title = "Shares" if most is None else "Largest shares"
    return [Listing(title, (Heading("LCCA"), *part.headings), rows, part.note) for _, part in parts[:1]]


def absences(screen: Screen, ranked: Sequence[Absence]) -> Listing:
    headings = (Heading("Participant"), *CHANGES.values(), Heading("CMUs", Style.COUNT), Heading("Remark"))
    rows: list[Sequence[Entry]] = [
        (each.participant.name, *(screen.moved(each, name) for name in CHANGES), len(each.cmus), _remark(screen, each))
        for each in ranked
    ]
    return Listing("Absence", headings, rows, "Each change is from the base, with that participant's offers removed.")


def primacy(screen: Screen) -> Listing:
    headings = (
        Heading("CMU"),
        Heading("MW", Style.MW),
        Heading("Cost (€)", Style.MONEY),
        Heading("Cost at cap (€)", Style.MONEY),
        Heading("Cap (€)", Style.PRICE),
        Heading("Relying LCCA"),
        Heading("Participant"),
    )
    owners = {cmu.id: cmu.participant for cmu in screen.scenario.cmus}
    rows: list[Sequence[Entry]] = [
        (
            *(each.cmu, to_mw(each.kw), each.cost, each.cost_at_cap),
            *("no cap" if each.cap is None else to_euro(each.cap), each.area.label, owners[each.cmu]),
        )
        for each in screen.positions
    ]
    note = "Costs are for one year, with the clearing price held." if rows else "No offer is in this position."
    return Listing("Primacy", headings, rows, note)


def exemptions(screen: Screen, ranked: Sequence[Flip]) -> Listing:
    figures = ("committed_cost", "shortfall_mw", "annual_cost")
    headings = (
        Heading("CMU"),
        Heading("If it were"),
        *(CHANGES[name] for name in figures),
        Heading("Own MW", Style.MW),
        Heading("Own MW then", Style.MW),
        Heading("Remark"),
    )
    rows = [
        (
            *(flip.cmu, "Refused" if flip.is_exempt else "Granted", *(screen.moved(flip, name) for name in figures)),
            *(to_mw(screen.cleared_kw[flip.cmu]), to_mw(screen.effects[flip].own_kw), _remark(screen, flip)),
        )
        for flip in ranked
    ]
    return Listing("Exemptions", headings, rows, "Each row reverses one decision under F.4.1.9, and keeps the others.")


def _remark(screen: Screen, change: Change) -> str:
    effect, labels = screen.effects[change], screen.clearing.market.area_by_id
    remarks = [] if effect.totals.is_proved else ["Stopped at the time limit"]
    if effect.shortfalls:
        remarks.append(f"{listed([labels[area].label for area in effect.shortfalls])} short")
    return "; ".join(remarks)


def listings(screen: Screen, most_shares: int | None = None) -> list[Listing]:
    """`most_shares` keeps just the largest of each LCCA."""
    subject = f"Of {screen.scenario.name or 'an untitled scenario'}, under {screen.clearing.market.rules.title}."
    return [
        Listing("Findings", (Heading("Finding"),), [(sentence,) for sentence in findings(screen)], subject),
        areas(screen),
        *all_shares(screen, most_shares),
        absences(screen, ranked_absences(screen)),
        primacy(screen),
        exemptions(screen, ranked_flips(screen)),
    ]
