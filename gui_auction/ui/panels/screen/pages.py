"""The pages of a screen's results. A row, in a table or a chart, opens as a variant."""

from collections.abc import Callable, Sequence

from PySide6.QtWidgets import QComboBox

from gui_auction.analysis.screening import findings, tables
from gui_auction.analysis.screening.changes import Absence, AtCaps, Change
from gui_auction.analysis.screening.screen import Screen
from gui_auction.ui.kit.widgets import button, combo, set_items
from gui_auction.ui.panels.answer_page import AnswerPage
from gui_auction.ui.panels.screen import pictures
from gui_auction.ui.plot.bars import BarChart, Bars

OpenChange = Callable[[Change], None]


class Page(AnswerPage):
    screened: Screen

    def __init__(self, title: str, open_change: OpenChange) -> None:
        self.chart = BarChart(f"{title}: chart")
        super().__init__(title, self.chart)
        self.open_change = open_change
        self.changes: Sequence[Change | None] = ()
        """What each row opens."""
        self.chart.clicked.connect(self._open)
        self.open_rows_with(self._open)

    def show_screen(self, screen: Screen) -> None:
        self.screened = screen
        self.fill()

    def fill(self) -> None:
        raise NotImplementedError

    def _open(self, row: int) -> None:
        self.table.selectRow(row)
        if change := self.changes[row]:
            self.open_change(change)


class SharesPage(Page):
    def __init__(self, open_change: OpenChange) -> None:
        super().__init__("Shares", open_change)
        self.area = combo("LCCA")
        self.area.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.area.setMaximumWidth(self.fontMetrics().height() * 18)
        self.area.activated.connect(lambda: self.fill())
        self.head.addWidget(self.area)

    def fill(self) -> None:
        ranked = findings.ranked_areas(self.screened)
        set_items(self.area, [(findings.area_line(each), each.area.id) for each in ranked])
        for widget in (self.area, self.table):
            widget.setVisible(bool(ranked))
        if not ranked:
            self.sentence.setText(findings.on_concentration(self.screened))
            self.chart.show_bars(Bars())
            return
        concentration = ranked[self.area.currentIndex()]
        self.changes = [Absence(participant) for participant in concentration.ranked]
        self.sentence.setText(findings.on_area(concentration))
        self.chart.show_bars(pictures.share_bars(concentration))
        self.show_listing(tables.shares(concentration))


class AbsencePage(Page):
    def __init__(self, open_change: OpenChange) -> None:
        super().__init__("Absence", open_change)
        self.ranking = combo("Rank by", [(f"By {title.lower()}", name) for name, title in pictures.RANKINGS.items()])
        self.ranking.activated.connect(lambda: self.fill())
        self.head.addWidget(self.ranking)

    def fill(self) -> None:
        screen, figure = self.screened, self.ranking.currentData()
        self.changes = ranked = findings.ranked_absences(screen, figure)
        self.sentence.setText(findings.on_absence(screen))
        self.chart.show_bars(pictures.absence_bars(screen, ranked, figure))
        self.show_listing(tables.absences(screen, ranked), letters=14)


class PrimacyPage(Page):
    def __init__(self, open_change: OpenChange) -> None:
        super().__init__("Primacy", open_change)
        self.all_button = button("Open all at their caps", self._open_all, "As a variant, cleared again.")
        self.head.addWidget(self.all_button)

    def fill(self) -> None:
        screen = self.screened
        self.changes = [None if each.cap is None else AtCaps((each.cmu,)) for each in screen.positions]
        self.sentence.setText(findings.on_primacy(screen))
        self.all_button.setEnabled(screen.at_caps is not None)
        self.chart.show_bars(pictures.primacy_bars(screen))
        self.show_listing(tables.primacy(screen))

    def _open_all(self) -> None:
        if self.screened.at_caps:
            self.open_change(self.screened.at_caps)


class ExemptionsPage(Page):
    def __init__(self, open_change: OpenChange) -> None:
        super().__init__("Exemptions", open_change)

    def fill(self) -> None:
        screen = self.screened
        self.changes = ranked = findings.ranked_flips(screen)
        self.sentence.setText(findings.on_exemptions(screen))
        self.chart.show_bars(pictures.exemption_bars(screen, ranked))
        self.show_listing(tables.exemptions(screen, ranked), letters=14)
