"""What the parts of one window share."""

from pathlib import Path
from typing import Protocol

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QDialog, QWidget

from gui_auction.ui.state.document import Document
from gui_auction.ui.state.jobs import Activity
from gui_auction.ui.state.shelf import Shelf
from gui_auction.ui.state.solving import PairKey, Solver


class Asker(Protocol):
    """Puts questions to the user."""

    def ask(self, text: str, *choices: str, details: str = "") -> str: ...
    def tell(self, text: str, details: str = "") -> None: ...
    def run(self, dialog: QDialog) -> bool: ...
    def file_to_open(self, title: str, kinds: str) -> Path | None: ...
    def file_to_save(self, title: str, suggested: Path, kinds: str) -> Path | None: ...


class Workspace(QObject):
    said = Signal(str)
    """A passing message for the status bar."""
    committing = Signal()
    """Any half-typed cell must go into the scenario now."""
    selection_changed = Signal()
    highlight_changed = Signal()
    problems_wanted = Signal()
    cell_wanted = Signal(object)
    """Go to the cell of this problem."""
    panel_wanted = Signal(str)
    """Bring the panel with this title forward."""
    comparison_wanted = Signal(str)
    """Bring Compare forward, on `rule-sets`, `variants` or `readings`."""
    presenting = Signal(bool)
    """Show only what a room needs to see, or everything again."""
    restyled = Signal()

    def __init__(self, window: QWidget, prompts: Asker) -> None:
        super().__init__(window)
        self.window = window
        self.prompts = prompts
        self.shelf = Shelf()
        self.activity = Activity(self)
        self.document = Document(self)
        self.solver = Solver(self.document, self.activity)
        self.selected: tuple[PairKey, ...] = ()
        """The first is the one in hand."""
        self.selected_lcca: str | None = None
        self.highlighted: frozenset[PairKey] = frozenset()
        """What a lesson is speaking of."""

    def restyle_soon(self) -> None:
        """Once every widget has its new font or palette."""
        QTimer.singleShot(0, self, self.restyled.emit)

    def select(self, pairs: tuple[PairKey, ...] = (), lcca: str | None = None) -> None:
        if (pairs, lcca) != (self.selected, self.selected_lcca):
            self.selected, self.selected_lcca = pairs, lcca
            self.selection_changed.emit()

    def highlight(self, pairs: frozenset[PairKey]) -> None:
        self.highlighted = pairs
        self.highlight_changed.emit()

    def offer_row(self, key: PairKey) -> int | None:
        return next(
            (at for at, offer in enumerate(self.document.scenario.offers) if (offer.cmu, offer.step) == key), None
        )
