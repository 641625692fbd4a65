"""Every question that the window asks. Tests replace this with scripted answers."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication, QDialog, QFileDialog, QMessageBox, QWidget

from gui_auction.files.disk import may_exist
from gui_auction.shipped import ICON
from gui_auction.ui.state.home import preferences

CANCEL = "Cancel"
_SHEETS = "*.xlsx *.xlsm *.xls *.xlsb *.ods *.csv *.tsv *.txt"
OFFER_BOOKS, ANY_SCENARIO = f"Offer books ({_SHEETS})", f"Scenarios and offer books (*.json {_SHEETS})"
_MOST_LINES = 10


class Prompts:
    def __init__(self, parent: QWidget | None) -> None:
        self._parent = parent

    def ask(self, text: str, *choices: str, details: str = "") -> str:
        """The first choice is the default, and the last is what Escape gives. One may be both."""
        lines = text.splitlines()
        if len(lines) > _MOST_LINES:
            text, details = "\n".join([*lines[:_MOST_LINES], f"…and {len(lines) - _MOST_LINES:,} more."]), text
        box = QMessageBox(QMessageBox.Icon.Warning, "gui-auction", text, parent=self._parent)
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.setDetailedText(details)
        buttons = {
            choice: box.addButton(choice, QMessageBox.ButtonRole.ActionRole) for choice in dict.fromkeys(choices)
        }
        box.setDefaultButton(buttons[choices[0]])
        box.setEscapeButton(buttons[choices[-1]])
        self.run(box)
        return next((choice for choice, button in buttons.items() if button is box.clickedButton()), choices[-1])

    def tell(self, text: str, details: str = "") -> None:
        self.ask(text, "OK", details=details)

    def run(self, dialog: QDialog) -> bool:
        accepted = bool(dialog.exec())
        dialog.deleteLater()
        return accepted

    def file_to_open(self, title: str, kinds: str) -> Path | None:
        return _remembered(QFileDialog.getOpenFileName(self._parent, title, _folder(), f"{kinds};;All files (*)")[0])

    def file_to_save(self, title: str, suggested: Path, kinds: str) -> Path | None:
        start = suggested if suggested.is_absolute() else Path(_folder()) / suggested
        name, kind = QFileDialog.getSaveFileName(self._parent, title, str(start), kinds)
        path = _remembered(name)
        if path is None or (path.suffix and f"*{path.suffix.lower()})" in kinds):
            return path
        # The dialog asked about overwriting the name as typed, and not this one.
        path = path.with_name(path.name + (kind or kinds).rpartition("*")[2].rstrip(")"))
        if may_exist(path) and self.ask(f"{path.name} already exists. Replace it?", "Replace", CANCEL) == CANCEL:
            return None
        return path


def tell_without_window(text: str) -> None:
    """For the program that has no console, when it ends before its window opens."""
    application = QApplication.instance() or QApplication(["gui-auction"])
    QApplication.setWindowIcon(QIcon(str(ICON)))
    Prompts(None).tell(text)
    application.processEvents()


def _folder() -> str:
    return str(preferences().value("folder", str(Path.home())))


def _remembered(name: str) -> Path | None:
    if not name:
        return None
    preferences().setValue("folder", str(Path(name).parent))
    return Path(name)
