"""Passing messages, the selection's sum, and the progress of any work with its Cancel button."""

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QProgressBar, QSizePolicy, QStatusBar, QWidget

from gui_auction.clearing.rules.rule_sets import RULE_SETS
from gui_auction.scenario.figures import one_line
from gui_auction.ui.kit.widgets import label, link, named, row
from gui_auction.ui.state.workspace import Workspace

CANNOT_SOLVE = "Cannot solve."
_MESSAGE_MS = 9_000
_WORTH_SHOWING_MS = 200


class StatusBar(QStatusBar):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.rules, self.totals, self._stage = label(), named(label(), "Sum of the selection"), label()
        self.rules.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        bar = named(QProgressBar(maximum=0, textVisible=False), "Progress")
        bar.setFixedSize(110, 12)
        self.cancel = link("Cancel", workspace.activity.cancel, "Shift+F5")
        self.work = QWidget()
        self.work.setLayout(row(self._stage, bar, self.cancel))
        self.addWidget(self.rules, 1)
        self.addPermanentWidget(self.totals)
        self.addPermanentWidget(self.work)
        self.work.hide()
        self._show_soon = QTimer(self, singleShot=True, interval=_WORTH_SHOWING_MS)
        self._show_soon.timeout.connect(self.work.show)
        workspace.said.connect(lambda text: self.showMessage(one_line(text), _MESSAGE_MS))
        self.messageChanged.connect(self._show_rules)
        workspace.activity.changed.connect(self._follow_work)
        workspace.activity.progressed.connect(self._show_stage)
        workspace.document.changed.connect(self._follow_edit)

    def _show_stage(self, stage: str) -> None:
        self._stage.setText(one_line(stage)[:60])

    def _follow_work(self) -> None:
        if not self._workspace.activity.is_busy:
            self._show_soon.stop()
            self.work.hide()
            self._stage.clear()
        elif not self._show_soon.isActive():
            self._show_soon.start()

    def _follow_edit(self) -> None:
        if self.currentMessage().startswith(CANNOT_SOLVE):
            self.clearMessage()
        self._show_rules()

    def _show_rules(self) -> None:
        """Qt hides it behind a message, but shows it again if the window goes full screen meanwhile."""
        rules = RULE_SETS.get(str(self._workspace.document.scenario.settings.rules))
        self.rules.setText(f" {rules.title}: {rules.summary}" if rules and not self.currentMessage() else "")
