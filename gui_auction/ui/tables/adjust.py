"""Asks by how much the selected prices or MW are to change."""

from collections.abc import Sequence
from decimal import Decimal

from PySide6.QtWidgets import QDialog, QLineEdit, QWidget

from gui_auction.scenario.cells import cell_text
from gui_auction.scenario.columns import Cell, Column, Kind
from gui_auction.scenario.editing import adjusted
from gui_auction.scenario.figures import counted, quoted
from gui_auction.scenario.numbers import NumberError, parse_number
from gui_auction.scenario.size_limits import MAX_PRICE
from gui_auction.ui.kit.widgets import column, combo, label, named, ok_cancel, row


class AdjustDialog(QDialog):
    def __init__(self, parent: QWidget, cells: Sequence[tuple[Column, Cell]]) -> None:
        super().__init__(parent)
        self.setWindowTitle("Scale or shift")
        self._example = cells[0]
        self.change: tuple[Decimal, bool] | None = None
        """The amount, and whether it is a percentage."""
        self.amount = named(QLineEdit(placeholderText="5 or -5"), "Change")
        self.kind = combo("Kind of change", [("per cent", True), ("as an amount", False)])
        self.preview = label(wraps=True)
        self.preview.setMinimumHeight(self.fontMetrics().height() * 2)
        buttons, self._ok = ok_cancel(self, "Apply")
        self.setLayout(
            column(
                row(label(f"Change {counted(len(cells), 'value')} by"), self.amount, self.kind),
                self.preview,
                buttons,
                margin=12,
            )
        )
        self.amount.textChanged.connect(self._read)
        self.kind.currentIndexChanged.connect(self._read)
        self._read()
        self.amount.setFocus()

    def _read(self) -> None:
        text, (of, value) = self.amount.text().strip(), self._example
        is_percentage, self.change = self.kind.currentData() or text.endswith("%"), None
        try:
            amount = parse_number(text.removesuffix("%"), Kind.RATE if is_percentage else of.kind, ".", None)
            if abs(amount) > MAX_PRICE:
                raise NumberError(f"{quoted(text)} is too large")
        except NumberError as error:
            self.preview.setText(f"{error}." if text else "A minus sign lowers them.")
        else:
            self.change = amount, is_percentage
            self.preview.setText(f"{cell_text(of, value)} becomes {cell_text(of, adjusted(of, value, *self.change))}.")
        self._ok.setEnabled(self.change is not None)
