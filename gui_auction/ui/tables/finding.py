"""Find and Replace, in the rows and columns that a table shows."""

import re
from bisect import bisect_right
from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtWidgets import QCheckBox, QDialog, QFormLayout, QLineEdit, QWidget

from gui_auction.scenario.cells import read_cell
from gui_auction.scenario.columns import Cell, Column
from gui_auction.scenario.editing import Entry
from gui_auction.scenario.figures import counted
from gui_auction.ui.kit.widgets import STRETCH, button, column, label, named, row
from gui_auction.ui.tables.view import TableView


class Search(NamedTuple):
    text: str
    matches_case: bool = False
    is_whole: bool = False

    def matcher(self, of: Column) -> Callable[[Cell], bool]:
        """A number or a tick matches only as a whole value, so that replacing 5 leaves 55,000 alone."""
        wanted, pattern = read_cell(of, self.text, ".").value, self._pattern()
        return lambda cell: bool(pattern.search(cell)) if isinstance(cell, str) else cell is not None and cell == wanted

    def replaced(self, cell: Cell, replacement: str) -> str:
        return self._pattern().sub(lambda _: replacement, cell) if isinstance(cell, str) else replacement

    def _pattern(self) -> re.Pattern[str]:
        text = re.escape(self.text)
        return re.compile(rf"\A{text}\Z" if self.is_whole else text, 0 if self.matches_case else re.IGNORECASE)


class FindDialog(QDialog):
    """It stays open beside the table, and works on whichever table is in front."""

    def __init__(self, parent: QWidget, view_in_front: Callable[[], TableView | None]) -> None:
        super().__init__(parent)
        self.setWindowTitle("Find and replace")
        self._view_in_front = view_in_front
        self.wanted, self.replacement = named(QLineEdit(), "Find"), named(QLineEdit(), "Replace with")
        self.matches_case, self.is_whole = QCheckBox("Match &case"), QCheckBox("Match the w&hole cell")
        self.outcome = named(label(wraps=True), "Outcome")
        self.outcome.setMinimumHeight(self.fontMetrics().height() * 2)
        self.find_button = button("&Find next", self.find_next)
        self.replace_button = button("&Replace", self.replace_one)
        self.replace_all_button = button("Replace &all", self.replace_all)
        self.find_button.setDefault(True)
        form = QFormLayout()
        form.addRow("Fi&nd", self.wanted)
        form.addRow("Replace &with", self.replacement)
        buttons = row(
            STRETCH, self.find_button, self.replace_button, self.replace_all_button, button("Close", self.close)
        )
        self.setLayout(column(form, row(self.matches_case, self.is_whole, STRETCH), self.outcome, buttons, margin=12))
        self.wanted.textChanged.connect(self._offer_buttons)
        self._offer_buttons()

    def start(self) -> None:
        self.outcome.setText("Numbers match whole. With several cells selected, Replace all keeps to them.")
        self.show()
        self.activateWindow()
        self.wanted.selectAll()
        self.wanted.setFocus()

    def _offer_buttons(self) -> None:
        for each in (self.find_button, self.replace_button, self.replace_all_button):
            each.setEnabled(bool(self.wanted.text()))

    @property
    def _search(self) -> Search:
        return Search(self.wanted.text(), self.matches_case.isChecked(), self.is_whole.isChecked())

    def _view(self) -> TableView | None:
        if view := self._view_in_front():
            view.delegate.finish()
        else:
            self.outcome.setText("Choose a table to look in.")
        return view

    def _matches(self, view: TableView) -> list[tuple[int, int]]:
        """In reading order. An offer's Name can be found, though it is replaced among the CMUs."""
        model, found = view.table_model, []
        for at in view.visible_columns():
            of = model.table.columns[0] if at == view.caption_column else model.columns[at]
            if isinstance(of, Column):
                matches = self._search.matcher(of)
                found += [(row, at) for row in range(len(model.shown)) if matches(model.value(row, at))]
        return sorted(found)

    def find_next(self) -> None:
        if view := self._view():
            self.outcome.setText(self._go_to_next(view))

    def _go_to_next(self, view: TableView) -> str:
        found, current = self._matches(view), view.currentIndex()
        if not found:
            return f"No cell shown in {view.table_model.table.title} matches."
        at = bisect_right(found, (current.row(), current.column())) % len(found)
        view.go_to(*found[at])
        return f"Match {at + 1:,} of {len(found):,}."

    def replace_one(self) -> None:
        if view := self._view():
            here = view.currentIndex().row(), view.currentIndex().column()
            done = self._replace(view, [here]) if here in self._matches(view) else ""
            self.outcome.setText(f"{done} {self._go_to_next(view)}".strip())

    def replace_all(self) -> None:
        if view := self._view():
            found, selected = self._matches(view), set(view.selected_cells())
            if len(selected) > 1:
                done = self._replace(view, [cell for cell in found if cell in selected])
                self.outcome.setText(f"{done} Only the selected cells were searched.")
            else:
                self.outcome.setText(self._replace(view, found))

    def _replace(self, view: TableView, cells: list[tuple[int, int]]) -> str:
        model, search, replacement = view.table_model, self._search, self.replacement.text()
        entries = [
            Entry(model.shown[row], model.columns[at].key, search.replaced(model.value(row, at), replacement))
            for row, at in cells
            if at != view.caption_column
        ]
        if entries:
            model.enter(f"Replace in {counted(len(entries), 'cell')}", entries)
        names = " Names are changed in the CMUs table." if len(entries) < len(cells) else ""
        return f"Replaced in {counted(len(entries), 'cell')}.{names}"
