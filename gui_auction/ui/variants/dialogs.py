"""A variant's name and note, and the list of its changes."""

from collections.abc import Collection

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QPlainTextEdit, QWidget

from gui_auction.display.listing import Heading, Listing
from gui_auction.scenario.figures import counted, quoted
from gui_auction.scenario.references import folded
from gui_auction.scenario.variant import Action, Change
from gui_auction.scenario.variants.describing import spelt_out
from gui_auction.scenario.variants.reworking import with_changes_reverted
from gui_auction.scenario.variants.study import LONGEST_NAME, applied_variant, name_fault, variant_named
from gui_auction.ui.kit.theme import colours
from gui_auction.ui.kit.widgets import STRETCH, button, column, ink, label, named, ok_cancel, row
from gui_auction.ui.state.workspace import Workspace
from gui_auction.ui.tables.listing_view import ListingView


class DetailsDialog(QDialog):
    def __init__(self, parent: QWidget, title: str, name: str, note: str, taken: Collection[str]) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self._taken = set(map(folded, taken))
        self.name = named(QLineEdit(name, maxLength=LONGEST_NAME), "Name of the variant")
        self.note = named(QPlainTextEdit(tabChangesFocus=True), "Note on the variant")
        self.note.setPlainText(note)
        self.note.setMaximumHeight(self.fontMetrics().height() * 6)
        self.fault = label(wraps=True)
        ink(self.fault, colours().error)
        buttons, self.ok = ok_cancel(self, "OK")
        form = QFormLayout(self)
        form.addRow("&Name", self.name)
        form.addRow("No&te", self.note)
        form.addRow(self.fault)
        form.addRow(buttons)
        self.setMinimumWidth(self.fontMetrics().averageCharWidth() * 70)
        self.name.textChanged.connect(self._check)
        self.name.selectAll()
        self.name.setFocus()

    @property
    def details(self) -> tuple[str, str]:
        return " ".join(self.name.text().split()), self.note.toPlainText()

    def _check(self) -> None:
        name = self.details[0]
        fault = f"there is already a variant called {quoted(name)}" if folded(name) in self._taken else name_fault(name)
        self.fault.setText(f"{fault[0].upper()}{fault[1:]}." if fault else "")
        self.ok.setEnabled(fault is None)


class ChangesDialog(QDialog):
    """Of the variant on show. Reverting is an ordinary edit, which Undo takes back."""

    def __init__(self, workspace: Workspace, name: str) -> None:
        super().__init__(workspace.window)
        self.setWindowTitle(f"Changes in {name}")
        self._document, self._name = workspace.document, name
        self._places: list[tuple[int, str | None]] = []
        """For each row of the list: its change's index, and its column if it is one cell."""
        self.about, self.table = label(wraps=True), ListingView("Changes in the variant")
        self.revert_button = button("&Revert", self._revert, "The selected cells and rows follow the base again.")
        self.table.selectionModel().selectionChanged.connect(self._enable)
        close = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        close.rejected.connect(self.reject)
        self.revert_button.setAutoDefault(False)
        self.setLayout(column(self.about, self.table, row(self.revert_button, STRETCH, close), margin=10))
        line = self.fontMetrics().height()
        self.resize(line * 50, line * 24)
        self._fill()

    def _fill(self) -> None:
        variant = variant_named(self._document.study, self._name)
        applied = applied_variant(self._document.study, self._name)
        rows, lost, self._places = [], set(), []
        for at, change in enumerate(variant.changes):
            if applied.base.is_lost(change):
                lost.add(at)
            rows += spelt_out(applied, change)
            self._places += [(at, key) for key in _columns_set(change)]
        headings = tuple(map(Heading, ("Table", "Row", "Column", "Base", "This variant")))
        self.table.show_listing(
            Listing("Changes", headings, rows), lambda row, _: colours().error if self._places[row][0] in lost else None
        )
        lines = [variant.note, f"{counted(len(rows), 'change')}. Everything else follows the base."]
        if lost:
            lines.append(
                "The base no longer has the rows in red. Revert those changes, or put the rows back in the base."
            )
        self.about.setText("\n".join(filter(None, lines)))
        self._enable()

    def _enable(self) -> None:
        self.revert_button.setEnabled(self.table.selectionModel().hasSelection())

    def _revert(self) -> None:
        places = [self._places[index.row()] for index in self.table.selectionModel().selectedRows()]
        name = self._name
        self._document.edit_study("Revert to the base", lambda study: with_changes_reverted(study, name, places), name)
        self._fill()


def _columns_set(change: Change) -> list[str | None]:
    return [key for key, _ in change.cells] if change.action is Action.SET else [None]
