"""The tables of a comparison of variants or readings. Each case is a row where it can be, so that fifty fit."""

from typing import NamedTuple

from gui_auction.analysis.study_comparison import Case, StudyComparison
from gui_auction.display.listing import Entry, Heading, Listing, Style
from gui_auction.scenario.figures import number_text, to_mw


class Headline(NamedTuple):
    key: str
    title: str
    unit: str
    """As it is shown in brief."""
    style: Style

    def brief(self, amount: float) -> str:
        return f"{amount / 1e6:,.1f}" if self.style is Style.MONEY else number_text(amount, 0)

    def brief_change(self, change: float) -> str:
        """A change that is too small for the usual digits gets more, so that it never reads as none."""
        size = abs(change) / 1e6 if self.style is Style.MONEY else abs(change)
        text = self.brief(abs(change)) if size >= 1 else number_text(float(f"{size:.2g}"), 8)
        return ("+" if change > 0 else "−") + text


HEADLINES = (
    Headline("clearing_price", "Clearing price", "€", Style.PRICE),
    Headline("cleared_mw", "Cleared", "MW", Style.MW),
    Headline("annual_cost", "Annual cost", "€m", Style.MONEY),
    Headline("committed_cost", "Committed cost", "€m", Style.MONEY),
)


def study_listings(comparison: StudyComparison) -> list[Listing]:
    """In full, for a workbook or a terminal."""
    listings = [figures(comparison), lccas(comparison), cmus(comparison), changes(comparison)]
    return [*listings, comparison.readings.listing() if comparison.readings else notes(comparison)]


def _verdict(case: Case) -> str:
    if case.side is None:
        return f"No result: {case.trouble}"
    verdict = case.side.clearing.lcca_verdict
    return f"{verdict} (not proved)" if case.side.clearing.unproved else verdict


def figures(comparison: StudyComparison) -> Listing:
    headings = [Heading(comparison.noun.title())]
    for each in HEADLINES:
        unit = "MW" if each.style is Style.MW else "€"
        headings += [Heading(f"{each.title} ({unit})", each.style), Heading("Change", each.style)]
    rows = []
    for case in comparison.cases:
        row: list[Entry] = [case.label]
        for each in HEADLINES:
            change = None if case is comparison.cases[0] else comparison.change(case, each.key)
            row += [getattr(case.side.clearing, each.key) if case.side else None, change]
        rows.append([*row, len(comparison.moved_cmus[case]) if case.side else None, _verdict(case)])
    headings += [Heading("CMUs that differ", Style.COUNT), Heading("LCCAs")]
    return Listing("Comparison", headings, rows, comparison.summary)


def brief_figures(comparison: StudyComparison) -> Listing:
    """Each figure with its change beside it, for the window and the PDF."""
    rows = []
    for case in comparison.cases:
        row = [case.label]
        for each in HEADLINES:
            text = each.brief(getattr(case.side.clearing, each.key)) if case.side else ""
            change = comparison.change(case, each.key)
            row.append(f"{text} ({each.brief_change(change)})" if change else text)
        rows.append([*row, _verdict(case)])
    headings = (Heading(f"{each.title}, {each.unit}", each.style) for each in HEADLINES)
    return Listing("Headline figures", (Heading(comparison.noun.title()), *headings, Heading("LCCAs")), rows)


def lccas(comparison: StudyComparison) -> Listing:
    by_area: dict[str, list[list[Entry]]] = {}
    first = comparison.cases[0]
    first_kw = {each.area.id: each.cleared_kw for each in first.side.clearing.areas} if first.side else {}
    for case in comparison.cases:
        for outcome in case.side.clearing.areas if case.side else ():
            area, kw = outcome.area, outcome.cleared_kw
            change = to_mw(kw - first_kw[area.id]) if area.id in first_kw and case is not first else None
            row: list[Entry] = [area.label, case.label, to_mw(area.net_required_kw), to_mw(kw), change, outcome.verdict]
            by_area.setdefault(area.id, []).append(row)
    amounts = (Heading(title, Style.MW) for title in ("Required MW", "Cleared MW", "Change"))
    headings = (Heading("LCCA"), Heading(comparison.noun.title()), *amounts, Heading("Outcome"))
    rows = [row for area_rows in by_area.values() for row in area_rows]
    return Listing("LCCAs compared", headings, rows, "" if rows else "There are no LCCAs.")


def cmus(comparison: StudyComparison) -> Listing:
    """A column for each case that has a result."""
    cases = [case for case in comparison.cases if case.side]
    moved = sorted({cmu for case in cases for cmu in comparison.moved_cmus[case]})
    names = {cmu.id: cmu.name for case in reversed(cases) if case.side for cmu in case.side.scenario.cmus}
    rows = [
        [cmu, names[cmu], *(to_mw(case.kw_by_cmu[cmu]) if cmu in case.kw_by_cmu else "no offer" for case in cases)]
        for cmu in moved
    ]
    headings = (Heading("CMU"), Heading("Name"), *(Heading(case.label, Style.MW) for case in cases))
    return Listing("CMUs that differ", headings, rows, "Cleared MW." if rows else "Every CMU clears the same MW.")


def changes(comparison: StudyComparison) -> Listing:
    titles = (comparison.noun.title(), "Table", "Row", "Column", comparison.cases[0].label, "Changed to")
    rows = [(case.label, *change) for case in comparison.cases for change in case.changes]
    return Listing("Changed inputs", tuple(map(Heading, titles)), rows, "" if rows else "No input differs.")


def notes(comparison: StudyComparison) -> Listing:
    rows = [(case.label, case.note) for case in comparison.cases if case.note]
    return Listing("Notes", (Heading("Variant"), Heading("Note")), rows, "" if rows else "No variant has a note.")
