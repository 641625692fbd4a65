"""The two ways in which Compare shows its answer: a few sides in columns, or any number of cases in rows."""

import textwrap
from dataclasses import replace

from PySide6.QtCore import QModelIndex, Signal
from PySide6.QtWidgets import QTabWidget, QWidget

from gui_auction.analysis import study_listings as tables
from gui_auction.analysis.comparison import Comparison
from gui_auction.analysis.study_comparison import StudyComparison
from gui_auction.display.colours import TYPE_COLOURS
from gui_auction.display.listing import Heading, Listing
from gui_auction.ui.kit.theme import colours
from gui_auction.ui.kit.widgets import STRETCH, column, combo, label, named, scrolling
from gui_auction.ui.plot.analysis_charts import CostChart
from gui_auction.ui.plot.comparison_chart import LESS, MORE, ChangeChart
from gui_auction.ui.state.workspace import Workspace
from gui_auction.ui.tables.listing_view import ListingView

_FIRST_SIDE_OF_OFFERS = 5
_FIRST_CASE_OF_CMUS = 2
_LCCA_CHANGE = 4
_ROWS_MEASURED = 50


def _narrow(listing: Listing) -> Listing:
    headings = [each._replace(title=textwrap.fill(each.title, 11, break_long_words=False)) for each in listing.headings]
    return replace(listing, headings=headings)


def _with_names(offers: Listing, comparison: Comparison) -> Listing:
    names = {cmu.id: cmu.name for side in comparison.sides for cmu in side.scenario.cmus}
    rows = [(cmu, names[str(cmu)], *rest) for cmu, *rest in offers.rows]
    return replace(offers, headings=(offers.headings[0], Heading("Name"), *offers.headings[1:]), rows=rows)


class SidesView(QTabWidget):
    """The five rule sets, or two scenarios."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(documentMode=True)
        self.figures, self.offers = ListingView("Comparison"), ListingView("Offers that differ")
        self.inputs = ListingView("Changed inputs", most_rows=4)
        self.offers.link(workspace)
        self.chart = CostChart()
        self._offers_title, self._inputs_title = label(), label()
        differences = QWidget()
        differences.setLayout(column(self._inputs_title, self.inputs, self._offers_title, self.offers, margin=2))
        named(self, "Comparison results").addTab(self.figures, "Figures")
        self.addTab(differences, "What differs")
        self.addTab(self.chart, "Cost by year")

    def show_comparison(self, comparison: Comparison) -> str:
        """Gives the sentence that goes above it."""
        figures, offers, _, *inputs = comparison.listings()

        def differs(at: int, side: int) -> str | None:
            return colours().price if side > 1 and figures.rows[at][side] != figures.rows[at][1] else None

        def cleared(at: int, side: int) -> str | None:
            if side < _FIRST_SIDE_OF_OFFERS:
                return None
            found = comparison.sides[side - _FIRST_SIDE_OF_OFFERS].clearing.outcomes.get(comparison.differing[at])
            return TYPE_COLOURS[found[0]] if found and found[1] else None

        self.figures.show_listing(_narrow(figures), differs)
        self.offers.show_listing(_narrow(_with_names(offers, comparison)), cleared)
        self._offers_title.setText(
            f"Offers that differ ({len(offers.rows):,}): cleared MW" if offers.rows else offers.note
        )
        self._inputs_title.setVisible(bool(inputs))
        self.inputs.setVisible(any(listing.rows for listing in inputs))
        for listing in inputs:
            self.inputs.show_listing(listing)
            self._inputs_title.setText(listing.note or f"Changed inputs ({len(listing.rows):,})")
        self.chart.show_comparison(comparison)
        return f"Shaded figures differ from the first column. {figures.note}"


class CasesView(QTabWidget):
    """A base and its variants, or the doubtful readings. Only the tab in sight is filled, as there may be a hundred."""

    chosen = Signal(int)
    """A case's index, when its row is double-clicked."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(documentMode=True)
        named(self, "Comparison of cases")
        self._comparison: StudyComparison | None = None
        self.figures = ListingView("Headline figures", most_rows=7)
        self.lccas, self.cmus = ListingView("LCCAs compared"), ListingView("CMUs that differ")
        self.changes = ListingView("Changes compared")
        self.lccas.link(workspace)
        self.cmus.link(workspace)
        self.figures.activated.connect(self._choose)
        self.chart = ChangeChart()
        self.charted = combo("Figure to chart", [(f"Chart: {each.title}", each.key) for each in tables.HEADLINES])
        self.charted.setCurrentIndex(len(tables.HEADLINES) - 1)
        self.charted.activated.connect(self._fill)
        self.setCornerWidget(self.charted)
        summary = QWidget()
        summary.setLayout(layout := column(self.figures, self.chart, STRETCH))
        layout.setStretchFactor(self.chart, 100)
        self.addTab(scrolling(summary, "Figures and chart"), "Figures")
        for view, title in ((self.lccas, "LCCAs"), (self.cmus, "CMUs that differ"), (self.changes, "Changed inputs")):
            self.addTab(view, title)
        self.currentChanged.connect(self._fill)

    def show_comparison(self, comparison: StudyComparison) -> str:
        """Gives the sentence that goes above it."""
        self._comparison = comparison
        self._fill()
        return comparison.summary

    def _choose(self, index: QModelIndex) -> None:
        self.chosen.emit(index.row())

    def _fill(self) -> None:
        self.charted.setEnabled(self.currentIndex() == 0)
        if self._comparison:
            fill = (self._fill_figures, self._fill_lccas, self._fill_cmus, self._fill_changes)[self.currentIndex()]
            fill(self._comparison)

    def _fill_figures(self, comparison: StudyComparison) -> None:
        def shade(row: int, at: int) -> str | None:
            case = comparison.cases[row]
            if case.side is None:
                return colours().error
            is_figure = 1 <= at <= len(tables.HEADLINES)
            return _direction(comparison.change(case, tables.HEADLINES[at - 1].key)) if is_figure else None

        self.figures.show_listing(tables.brief_figures(comparison), shade)
        # Why a variant has no result may be long. The last column takes what room is left, and has a tool tip.
        self.figures.setColumnWidth(len(tables.HEADLINES) + 1, self.figures.horizontalHeader().minimumSectionSize())
        height = self.chart.height_for(comparison)
        self.chart.setMinimumHeight(height)
        self.chart.setMaximumHeight(2 * height)
        self.chart.show_changes(comparison, tables.HEADLINES[self.charted.currentIndex()])

    def _fill_lccas(self, comparison: StudyComparison) -> None:
        listing = tables.lccas(comparison)
        self.lccas.show_listing(
            listing, lambda row, at: _direction(listing.rows[row][at]) if at == _LCCA_CHANGE else None
        )

    def _fill_cmus(self, comparison: StudyComparison) -> None:
        listing = tables.cmus(comparison)

        def shade(row: int, at: int) -> str | None:
            first, mw = (
                each if isinstance(each := listing.rows[row][side], float) else 0 for side in (_FIRST_CASE_OF_CMUS, at)
            )
            return _direction(mw - first) if at > _FIRST_CASE_OF_CMUS else None

        # Measuring fifty columns of MW would take longer than all the rest, and they all need the same width.
        header = self.cmus.horizontalHeader()
        header.setMinimumSectionSize(self.fontMetrics().horizontalAdvance("00,000.000"))
        header.setResizeContentsPrecision(1)
        self.cmus.show_listing(_narrow(listing), shade)
        header.setResizeContentsPrecision(_ROWS_MEASURED)
        for at in range(_FIRST_CASE_OF_CMUS):
            self.cmus.resizeColumnToContents(at)

    def _fill_changes(self, comparison: StudyComparison) -> None:
        self.changes.show_listing(tables.changes(comparison))


def _direction(change: object) -> str | None:
    if not isinstance(change, int | float) or not change:
        return None
    return MORE if change > 0 else LESS
