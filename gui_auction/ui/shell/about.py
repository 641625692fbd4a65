"""The product's and the solver's versions."""

from PySide6.QtCore import qVersion
from PySide6.QtWidgets import QApplication, QDialog, QDialogButtonBox, QLabel, QWidget

from gui_auction.ui.kit.widgets import column, label, row
from gui_auction.version import DISCLAIMER, version_line


class AboutDialog(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("About gui-auction")
        picture = QLabel(pixmap=QApplication.windowIcon().pixmap(64, 64))
        paragraphs = (
            version_line(),
            "A scenario editor for the Single Electricity Market's capacity auction, under modification CMC_07_24.",
            f"{DISCLAIMER} It makes no network connection.",
            f"It uses Qt {qVersion()} through PySide6, under the LGPL version 3. "
            "A packaged copy lists its libraries' licences in THIRD-PARTY-NOTICES.txt, beside the program.",
        )
        self.text = label("\n\n".join(paragraphs), wraps=True)
        self.text.setMinimumWidth(self.fontMetrics().horizontalAdvance(paragraphs[0]) + 10)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(self.reject)
        self.setLayout(column(row(picture, self.text, margin=6), buttons, margin=10))
