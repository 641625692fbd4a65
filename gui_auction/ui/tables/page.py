"""A table with its filter bar."""

from PySide6.QtCore import QPoint, QSignalBlocker, QTimer
from PySide6.QtWidgets import QLineEdit, QToolButton, QWidget

from gui_auction.clearing.review import Review
from gui_auction.clearing.rules.offer_types import OFFER_TYPES
from gui_auction.display.colours import TYPE_COLOURS, TYPE_MEANINGS, tint
from gui_auction.scenario.model import CMUS, OFFERS, Table
from gui_auction.ui.kit.theme import colours
from gui_auction.ui.kit.widgets import button, column, combo, label, named, row, set_items
from gui_auction.ui.state.workspace import Workspace
from gui_auction.ui.tables.arrangement import Filter
from gui_auction.ui.tables.commands import TableCommands
from gui_auction.ui.tables.model import TableModel
from gui_auction.ui.tables.view import TableView


class TablePage(QWidget):
    def __init__(self, table: Table, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.model = TableModel(table, workspace)
        self.view = TableView(self.model)
        self.commands = TableCommands(self.view, workspace)
        self.search = named(QLineEdit(placeholderText="Filter…", clearButtonEnabled=True), f"Filter {table.title}")
        self.chips = {kind: self._chip(kind) for kind in OFFER_TYPES if table is OFFERS}
        self.area = combo("Filter by LCCA", letters=7)
        self.outcome = combo("Filter by outcome", [("Any result", None), ("Cleared", True), ("Not cleared", False)])
        self.count = label()
        self.reapply = button(
            "Reapply", self.arrange, "Rows stay put while you edit. This sorts and filters them again."
        )
        self.hidden = button("Hidden columns", self.offer_columns, "Choose which columns to show.")
        self.bar = QWidget()
        filters = self.search, *self.chips.values(), self.area, self.outcome
        self.bar.setLayout(row(*filters, self.count, self.reapply, self.hidden))
        self.setLayout(column(self.bar, self.view, margin=4))
        for box in (self.area, self.outcome):
            box.setHidden(table not in (OFFERS, CMUS))
            box.currentIndexChanged.connect(self.arrange)
        self.search.textChanged.connect(self.arrange)
        self._counted: Review | None = None
        self._update_soon = QTimer(self, singleShot=True, interval=0)
        self._update_soon.timeout.connect(self._update_bar)
        self.model.arranged.connect(self._update_soon.start)
        self.model.modelReset.connect(self._clear_controls)
        self.view.clear_pressed.connect(self.commands.clear)
        self.view.delegate.filled.connect(self.commands.fill)
        self.view.delegate.block_pasted.connect(self.commands.paste)
        self.view.delegate.assumed.connect(workspace.said)
        self.view.column_layout.hidden_changed.connect(self._show_hidden)
        self._show_hidden()
        workspace.committing.connect(self.view.delegate.finish)
        workspace.restyled.connect(self._colour_chips)
        self._colour_chips()

    def offer_columns(self) -> None:
        corner = self.view.header.mapToGlobal(self.view.header.rect().bottomRight())
        menu = self.view.column_layout.menu(self.view.currentIndex().column())
        menu.popup(corner - QPoint(menu.sizeHint().width(), 0))

    def _show_hidden(self) -> None:
        count = len(self.view.column_layout.hidden)
        self.hidden.setText(f"{count} hidden")
        self.hidden.setVisible(count > 0)

    def _chip(self, kind: str) -> QToolButton:
        chip = named(QToolButton(), f"Show Type {kind}", f"Show only Type {kind}: {TYPE_MEANINGS[kind]}.")
        chip.setCheckable(True)
        chip.toggled.connect(self.arrange)
        return chip

    def _colour_chips(self) -> None:
        now = colours()
        for kind, chip in self.chips.items():
            colour = TYPE_COLOURS[kind]
            chip.setStyleSheet(
                f"QToolButton {{ border: 1px solid {colour}; border-radius: 4px; padding: 2px 1px; color: {now.ink};"
                f" background: {tint(colour, 0.18, now.ground)} }}"
                f"QToolButton:checked {{ background: {tint(colour, 0.6, now.ground)} }}"
                f"QToolButton:focus, QToolButton:checked {{ border-color: {now.ink} }}"
            )

    def arrange(self) -> None:
        self.view.delegate.finish()
        selected = [self.model.shown[at] for at in self.view.selected_rows()]
        types = frozenset(kind for kind, chip in self.chips.items() if chip.isChecked())
        self.model.set_filter(
            Filter(self.search.text().strip(), types, self.area.currentData(), self.outcome.currentData())
        )
        self.view.select_sources(selected)

    def reveal(self, sources: list[int]) -> None:
        """Lift the filter if it hides any of these rows."""
        if not set(sources) <= set(self.model.shown):
            self._clear_controls()
            self.arrange()

    def _clear_controls(self) -> None:
        blockers = [QSignalBlocker(control) for control in (self.search, self.area, self.outcome, *self.chips.values())]
        self.search.clear()
        self.area.setCurrentIndex(0)
        self.outcome.setCurrentIndex(0)
        for chip in self.chips.values():
            chip.setChecked(False)
        for blocker in blockers:
            blocker.unblock()

    def _update_bar(self) -> None:
        checked, model = self._workspace.document.review, self.model
        if self.chips and checked is not self._counted:
            self._counted, pairs = checked, checked.market.pairs if checked.market else ()
            types = [pair.type for pair in pairs]
            for kind, chip in self.chips.items():
                chip.setText(f"{kind} {types.count(kind):,}")
        areas = [(str(lcca.name or lcca.id), lcca.id) for lcca in checked.scenario.lccas if lcca.id]
        set_items(self.area, [("All LCCAs", None), *areas])
        if self.area.currentData() != model.filter.lcca:
            self.arrange()
        self.count.setText(f"{len(model.shown):,} of {len(model.rows):,}")
        self.count.setVisible(len(model.shown) < len(model.rows))
        self.reapply.setVisible(model.is_out_of_order)
