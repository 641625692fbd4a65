"""Asks what kind of practice auction to invent."""

from collections.abc import Callable

from PySide6.QtWidgets import QDialog, QFormLayout, QSpinBox, QWidget

from gui_auction.scenario.model import Scenario
from gui_auction.scenario.synthetic import practice_auction
from gui_auction.ui.kit.widgets import action, label, named, ok_cancel
from gui_auction.ui.state.shelf import Group
from gui_auction.ui.state.workspace import Workspace


class PracticeDialog(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("New practice auction")
        self.seed = named(QSpinBox(maximum=999_999, value=1), "Seed")
        self.cmus = named(QSpinBox(minimum=10, maximum=5_000, value=30), "Number of CMUs")
        self.tightness = named(QSpinBox(maximum=100, singleStep=10, value=80, suffix="%"), "Tightness of the LCCAs")
        form = QFormLayout(self)
        form.addRow(
            label(
                "The units and offers are synthetic. The same three numbers always give the same auction.", wraps=True
            )
        )
        form.addRow("&Seed", self.seed)
        form.addRow("&Number of CMUs", self.cmus)
        form.addRow("&Tightness of the LCCAs", self.tightness)
        form.addRow(label("At 0% no LCCA binds. At 100% Dublin needs exempt offers.", wraps=True))
        form.addRow(ok_cancel(self, "Create")[0])
        self.seed.setFocus()

    def scenario(self) -> Scenario:
        return practice_auction(self.seed.value(), self.cmus.value(), self.tightness.value() / 100)


def offer_practice(workspace: Workspace, start_from: Callable[[Scenario], None]) -> None:
    def practise() -> None:
        if workspace.prompts.run(dialog := PracticeDialog(workspace.window)):
            start_from(dialog.scenario())

    workspace.shelf.offer(Group.PRACTISE, action(workspace, "New practice &auction…", practise))
