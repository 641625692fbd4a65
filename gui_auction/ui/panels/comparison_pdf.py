"""A comparison as a PDF."""

from collections.abc import Iterator
from dataclasses import replace

from gui_auction.analysis import study_listings as tables
from gui_auction.analysis.comparison import Comparison
from gui_auction.analysis.study_comparison import StudyComparison
from gui_auction.display.listing import Listing
from gui_auction.ui.kit.pdf import Pdf
from gui_auction.ui.kit.theme import LIGHT
from gui_auction.ui.plot.comparison_chart import ChangeChart

_CASES_A_TABLE = 5
_CASES_A_CHART = 30
_MOST_CHANGES = 25
"""Of one variant. An imported book or a draw may have hundreds."""


def comparison_pdf(title: str, comparison: Comparison | StudyComparison) -> bytes:
    if isinstance(comparison, Comparison):
        pdf = Pdf(title, "The five rule sets" if comparison.changed_inputs is None else "Two scenarios")
        for listing in comparison.listings():
            pdf.listing(listing)
        return pdf.finish()
    pdf = Pdf(title, "Doubtful rules" if comparison.readings else "The base and its variants")
    pdf.lead(*(comparison.readings.sentences if comparison.readings else [comparison.summary]))
    first, *others = comparison.cases
    pdf.listing(replace(tables.brief_figures(comparison), note=f"In brackets: the change from {first.label}."))
    for start in range(0, len(others), _CASES_A_CHART):
        part = replace(comparison, cases=(first, *others[start : start + _CASES_A_CHART]))
        chart = ChangeChart(LIGHT)
        chart.setFont(pdf.font)
        chart.show_changes(part, tables.HEADLINES[-1])
        pdf.chart(chart, chart.height_for(part))
    pdf.listing(tables.lccas(comparison))
    for number, grid in enumerate(_grids(comparison)):
        titled = replace(grid, title=f"{grid.title}: cleared MW", note="") if grid.rows else grid
        pdf.listing(titled, has_title=number == 0)
    pdf.listing(_some_changes(comparison))
    if (notes := tables.notes(comparison)).rows:
        pdf.listing(notes)
    return pdf.finish()


def _grids(comparison: StudyComparison) -> Iterator[Listing]:
    """A few cases at a time beside the first, each time with only the CMUs that differ in those."""
    solved = [case for case in comparison.cases if case.side]
    moving = [case for case in solved if comparison.moved_cmus[case]]
    for start in range(0, max(len(moving), 1), _CASES_A_TABLE):
        yield tables.cmus(replace(comparison, cases=(*solved[:1], *moving[start : start + _CASES_A_TABLE])))


def _some_changes(comparison: StudyComparison) -> Listing:
    cases = tuple(replace(case, changes=case.changes[:_MOST_CHANGES]) for case in comparison.cases)
    listing = tables.changes(replace(comparison, cases=cases))
    if any(len(case.changes) > _MOST_CHANGES for case in comparison.cases):
        return replace(listing, note=f"Only each variant's first {_MOST_CHANGES} are shown. The workbook has them all.")
    return listing
