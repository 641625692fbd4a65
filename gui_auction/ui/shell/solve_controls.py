"""Solve, Auto, Cancel and the choice of rule set."""

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QCheckBox, QComboBox

from gui_auction.clearing.rules.rule_sets import RULE_SETS
from gui_auction.scenario.model import SETTINGS
from gui_auction.ui.kit.widgets import action, combo, label, named, tip, widget_action
from gui_auction.ui.shell.status_bar import CANNOT_SOLVE
from gui_auction.ui.state.home import preferences
from gui_auction.ui.state.shelf import Group
from gui_auction.ui.state.workspace import Workspace
from gui_auction.ui.tables.settings_form import change_setting


class SolveControls(QObject):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace = workspace
        solve = action(self, "&Solve", self.solve, "F5", picture="solve")
        workspace.solver.is_automatic = preferences().value("automatic", "true") in ("true", True)
        automatic = action(self, "Solve &automatically", self._set_automatic, checked=workspace.solver.is_automatic)
        box = named(QCheckBox("Auto"), "Solve automatically", "Solve again after each edit.")
        box.setChecked(automatic.isChecked())
        box.toggled.connect(automatic.setChecked)
        automatic.toggled.connect(box.setChecked)
        self.rules = self._rules_box()
        workspace.shelf.offer(
            Group.SOLVE, solve, automatic, action(self, "&Cancel", workspace.activity.cancel, "Shift+F5")
        )
        title, choice, tick = (widget_action(self, each) for each in (label(" Rules "), self.rules, box))
        workspace.shelf.offer(Group.SOLVE_TOOLS, title, choice, solve, tick)

    def _rules_box(self) -> QComboBox:
        workspace, setting = self._workspace, SETTINGS.column("rules")
        box = combo("Rules", [(rules.title, name) for name, rules in RULE_SETS.items()], setting.help)
        for at, rules in enumerate(RULE_SETS.values()):
            box.setItemData(at, tip(rules.summary), Qt.ItemDataRole.ToolTipRole)
        box.activated.connect(lambda at: change_setting(workspace, setting, box.itemData(at)))
        workspace.document.changed.connect(
            lambda: box.setCurrentIndex(box.findData(workspace.document.scenario.settings.rules))
        )
        return box

    def solve(self) -> None:
        workspace = self._workspace
        workspace.committing.emit()
        if errors := workspace.document.review.errors:
            workspace.problems_wanted.emit()
            workspace.cell_wanted.emit(errors[0])
            workspace.said.emit(f"{CANNOT_SOLVE} {errors[0]}.")
        else:
            workspace.solver.solve()

    def _set_automatic(self, is_automatic: bool) -> None:
        preferences().setValue("automatic", is_automatic)
        self._workspace.solver.set_automatic(is_automatic)
