"""The strip of headline figures, with any note on the result below it."""

from PySide6.QtGui import QFont
from PySide6.QtWidgets import QGridLayout, QLabel

from gui_auction.scenario.figures import cents_text, money_text, number_text
from gui_auction.ui.kit.theme import colours
from gui_auction.ui.kit.widgets import column, ink, label, named
from gui_auction.ui.panels.panel import Panel
from gui_auction.ui.state.workspace import Workspace

_FIGURES = {
    "Clearing price": "The Auction Clearing Price, in euro per MW a year. It needs no solve.",
    "Cleared": "The total MW awarded.",
    "Annual cost": "Paid price × MW, in the first delivery year.",
    "Committed cost": "Paid price × MW × duration, undiscounted.",
    "Welfare": "Net Social Welfare: the area under the demand curve, less adjusted price × MW cleared (F.8.4.2).",
    "LCCAs": "Whether each Locational Capacity Constraint Area is within its required and maximum quantities.",
    "Result": "Optimal means proved by the solver, and checked against every rule without it.",
}
_FOR_EXPERTS = ("Welfare",)


class SummaryStrip(Panel):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.values: dict[str, QLabel] = {}
        self._captions: dict[str, QLabel] = {}
        self.note = label(wraps=True)
        grid = QGridLayout()
        grid.setVerticalSpacing(0)
        grid.setHorizontalSpacing(14)
        for at, (title, meaning) in enumerate(_FIGURES.items()):
            self._captions[title], self.values[title] = (
                named(label(title), f"{title} caption", meaning),
                named(label(), title, meaning),
            )
            self.values[title].setMinimumWidth(30)
            grid.addWidget(self._captions[title], 0, at)
            grid.addWidget(self.values[title], 1, at)
            grid.setColumnStretch(at, 3 if title == "Result" else 2)
        self.setLayout(column(grid, self.note, margin=6))
        self.layout().setContentsMargins(12, 4, 12, 4)  # type: ignore[union-attr]
        self._grid = grid

    def set_brief(self, is_brief: bool) -> None:
        for title in _FOR_EXPERTS:
            self._captions[title].setHidden(is_brief)
            self.values[title].setHidden(is_brief)
            self._grid.setColumnStretch(list(_FIGURES).index(title), 0 if is_brief else 2)

    def refresh(self) -> None:
        solver, checked, now = self.workspace.solver, self.workspace.document.review, colours()
        last, is_current = solver.last.clearing if solver.last else None, solver.current is not None
        texts = dict.fromkeys(_FIGURES, "–") | {"Result": solver.status}
        inks = dict.fromkeys(_FIGURES, now.ink if is_current else now.faint)
        if checked.market:
            texts["Clearing price"], inks["Clearing price"] = (
                cents_text(checked.market.clearing_price),
                now.faint if checked.errors else now.price,
            )
        if last:
            texts["Cleared"], texts["LCCAs"] = f"{number_text(last.cleared_mw)} MW", last.lcca_verdict
            sums = (last.annual_cost, last.committed_cost, last.net_social_welfare)
            texts |= zip(("Annual cost", "Committed cost", "Welfare"), map(money_text, sums), strict=True)
            if is_current:
                inks["LCCAs"] = now.good if all(area.is_met for area in last.areas) else now.error
        is_proved = solver.current is not None and not solver.current.unproved
        if checked.errors:
            inks["Result"] = now.error
        elif is_proved:
            inks["Result"] = now.good
        else:
            inks["Result"] = now.faint if solver.is_solving else now.warning
        for title, value in self.values.items():
            font = QFont(self.font())
            font.setPointSizeF(font.pointSizeF() * 1.2)
            font.setBold(True)
            font.setStrikeOut(
                bool(last) and not (is_current or solver.is_solving) and title not in ("Clearing price", "Result")
            )
            value.setFont(font)
            value.setText(texts[title])
            ink(value, inks[title])
            ink(self._captions[title], now.faint)
        if not solver.is_solving:
            self.note.setText(" ".join(solver.current.notes) if solver.current else solver.trouble)
            self.note.setVisible(bool(self.note.text()))
        ink(self.note, now.warning)
