"""The headline figures with their changes, and the one line of notes below them. Its height never changes."""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtGui import QResizeEvent

from gui_auction.analysis.winners import Turnover
from gui_auction.clearing.outcome.result import Clearing
from gui_auction.scenario.figures import cents_text, money_text, number_text, one_line, price_text
from gui_auction.ui.kit.one_line import OneLine
from gui_auction.ui.kit.theme import colours
from gui_auction.ui.kit.widgets import column, ink, named, row
from gui_auction.ui.panels.doubts import DoubtsLine
from gui_auction.ui.panels.figure_row import FigureRow
from gui_auction.ui.panels.panel import Panel
from gui_auction.ui.state.solving import Solved
from gui_auction.ui.state.workspace import Workspace

_MEANINGS = {
    "Showing": "The base, or the variant that these figures are for.",
    "Clearing price": "The Auction Clearing Price, in euro per MW a year. It needs no solve.",
    "Cleared": "The total MW awarded.",
    "Annual cost": "Paid price × MW, in the first delivery year.",
    "Committed cost": "Paid price × MW × duration, undiscounted.",
    "Welfare": "Net Social Welfare: the area under the demand curve, less adjusted price × MW cleared (F.8.4.2).",
    "LCCAs": "Whether each Locational Capacity Constraint Area is within its required and maximum quantities.",
    "Result": "Optimal means proved by the solver, and checked against every rule without it.",
}
_SHARES = dict.fromkeys(_MEANINGS, 13) | {"Cleared": 12, "Committed cost": 15, "Welfare": 12, "LCCAs": 10}
_NEED_NO_SOLVE = ("Showing", "Clearing price", "Result")
_NAMED = (12, 4, 3, 2, 1)


class _Number(NamedTuple):
    attribute: str
    text: Callable[[float], str]
    is_money: bool = False


_NUMBERS = {
    "Clearing price": _Number("clearing_price", lambda price: f"€{price_text(price)}"),
    "Cleared": _Number("cleared_mw", lambda mw: f"{number_text(mw)} MW"),
    "Annual cost": _Number("annual_cost", money_text, True),
    "Committed cost": _Number("committed_cost", money_text, True),
    "Welfare": _Number("net_social_welfare", money_text, True),
}


def _change_wordings(number: _Number, old: Clearing, new: Clearing) -> list[str]:
    change = getattr(new, number.attribute) - getattr(old, number.attribute)
    if (amount := number.text(abs(change))) == number.text(0):
        return [""]
    arrow, amounts = "▲" if change > 0 else "▼", [amount]
    if number.is_money and abs(change) >= 1e6:
        amounts += (f"€{number_text(abs(change) / 1e6, decimals)}m" for decimals in (2, 1, 0))
    elif number.is_money and abs(change) >= 1e3:
        amounts.append(f"€{abs(change) / 1e3:,.0f}k")
    elif number.attribute == "cleared_mw" and abs(change) >= 1:
        amounts.append(number.text(round(abs(change))))
    return [*(f"{arrow} {each}" for each in amounts), arrow]


class SummaryStrip(Panel):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._row = FigureRow(_MEANINGS, _SHARES)
        self._figures = self._row.figures
        self.values = {title: figure.value for title, figure in self._figures.items()}
        self.changes = {title: figure.change for title, figure in self._figures.items()}
        self.note, self.doubts = named(OneLine(), "Note on the result"), DoubtsLine(workspace)
        self._is_brief = False
        self._turnover: tuple[Solved, list[str]] | None = None
        notes = row(self.note, self.doubts)
        notes.setStretch(0, 1)
        notes.setSpacing(20)
        self.setLayout(layout := column(self._row, notes))
        layout.setContentsMargins(12, 0, 12, 0)
        layout.setSpacing(1)

    def set_brief(self, is_brief: bool) -> None:
        self._is_brief = is_brief
        self._figures["Welfare"].setHidden(is_brief)
        for figure in self._figures.values():
            figure.set_large(is_brief)
        self.doubts.setHidden(is_brief)
        self.refresh_soon()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.refresh_soon()

    def refresh(self) -> None:
        solver, document = self.workspace.solver, self.workspace.document
        # While the next result is on its way, striking out the last would only flicker.
        is_stale = solver.last is not None and solver.current is None and not solver.is_solving
        # A lesson that is presented hides the toolbar, and the switch between variants with it.
        is_presented = self._is_brief and document.session is not document.own
        self._figures["Showing"].setVisible(is_presented and bool(document.study.variants))
        for title, text in self._texts().items():
            self.values[title].setText(text)
        scale = self._row.fit()
        for title, colour in self._inks().items():
            self._figures[title].dress(scale, colour, is_stale and title not in _NEED_NO_SOLVE)
        for title, number in _NUMBERS.items():
            if solver.before and solver.last and not is_stale:
                self.changes[title].say(*_change_wordings(number, solver.before.clearing, solver.last.clearing))
            else:
                self.changes[title].say("")
        if not solver.is_solving or solver.last is None:
            self._show_note()
        self.doubts.refresh()

    def _texts(self) -> dict[str, str]:
        solver, market = self.workspace.solver, self.workspace.document.review.market
        texts = dict.fromkeys(_MEANINGS, "–") | {"Result": solver.status}
        texts["Showing"] = one_line(self.workspace.document.variant or "Base")
        if solver.last:
            clearing = solver.last.clearing
            texts |= {title: number.text(getattr(clearing, number.attribute)) for title, number in _NUMBERS.items()}
            texts["LCCAs"] = clearing.lcca_verdict
        return texts | {"Clearing price": cents_text(market.clearing_price) if market else "–"}

    def _inks(self) -> dict[str, str]:
        solver, checked, now = self.workspace.solver, self.workspace.document.review, colours()
        inks = dict.fromkeys(_MEANINGS, now.ink if solver.current else now.faint)
        inks["Showing"] = now.ink
        inks["Clearing price"] = now.faint if checked.errors else now.price
        if solver.current:
            inks["LCCAs"] = now.good if all(area.is_met for area in solver.current.areas) else now.error
        if checked.errors:
            inks["Result"] = now.error
        elif solver.current and not solver.current.unproved:
            inks["Result"] = now.good
        else:
            inks["Result"] = now.faint if solver.is_solving else now.warning
        return inks

    def _show_note(self) -> None:
        solver, now = self.workspace.solver, colours()
        clearing, colour = solver.current, now.warning
        if clearing is None:
            self.note.say(solver.trouble)
        elif clearing.unproved:
            self.note.say(" ".join(clearing.notes))
        elif solver.before and solver.last:
            self.note.say(*self._turnover_wordings(solver.before, solver.last))
            colour = now.ink
        else:
            # The line of doubts says the same of the price rule.
            self.note.say(" ".join(clearing.notes) if self.doubts.isHidden() else "")
        ink(self.note, colour)

    def _turnover_wordings(self, before: Solved, last: Solved) -> list[str]:
        if self._turnover is None or self._turnover[0] is not last:
            turnover = Turnover(before.scenario, before.clearing, last.scenario, last.clearing)
            self._turnover = last, [turnover.text(most) for most in _NAMED]
        return self._turnover[1]
