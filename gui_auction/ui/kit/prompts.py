"""Every question that the window asks. Tests replace this with scripted answers."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QFileDialog, QMessageBox, QWidget

from gui_auction.ui.state.home import preferences

CANCEL = "Cancel"
_SHEETS = "*.xlsx *.xlsm *.xls *.xlsb *.ods *.csv *.tsv *.txt"
OFFER_BOOKS, ANY_SCENARIO = f"Offer books ({_SHEETS})", f"Scenarios and offer books (*.json {_SHEETS})"
_MOST_LINES = 10


class Prompts:
    def __init__(self, parent: QWidget) -> None:
        self._parent = parent

    def ask(self, text: str, *choices: str, details: str = "") -> str:
        """The first choice is the default, and the last is what Escape gives."""
        lines = text.splitlines()
        if len(lines) > _MOST_LINES:
            text, details = "\n".join([*lines[:_MOST_LINES], f"…and {len(lines) - _MOST_LINES:,} more."]), text
        box = QMessageBox(QMessageBox.Icon.Warning, "gui-auction", text, parent=self._parent)
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.setDetailedText(details)
        buttons = [box.addButton(choice, QMessageBox.ButtonRole.ActionRole) for choice in choices]
        box.setDefaultButton(buttons[0])
        box.setEscapeButton(buttons[-1])
        self.run(box)
        return next(
            (choice for choice, each in zip(choices, buttons, strict=True) if each is box.clickedButton()), choices[-1]
        )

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
        is_free = (
            not path.exists() or self.ask(f"{path.name} already exists. Replace it?", "Replace", CANCEL) == "Replace"
        )
        return path if is_free else None


def _folder() -> str:
    return str(preferences().value("folder", str(Path.home())))


def _remembered(name: str) -> Path | None:
    if not name:
        return None
    preferences().setValue("folder", str(Path(name).parent))
    return Path(name)
