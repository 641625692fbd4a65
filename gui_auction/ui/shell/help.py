"""The manual's pages and About."""

from functools import partial

from PySide6.QtCore import QObject
from PySide6.QtGui import QKeySequence

from gui_auction.ui.kit.widgets import action
from gui_auction.ui.shell.about import AboutDialog
from gui_auction.ui.shell.manual import Manual
from gui_auction.ui.state.shelf import Group
from gui_auction.ui.state.workspace import Workspace


class Help(QObject):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace = workspace
        self._manual: Manual | None = None
        workspace.shelf.offer(
            Group.HELP,
            action(self, "&Manual", partial(self._show_manual, "window"), QKeySequence.StandardKey.HelpContents),
            action(self, "&Glossary", partial(self._show_manual, "glossary")),
            action(self, "&Rules and assumptions", partial(self._show_manual, "rules")),
        )
        about = action(self, "&About gui-auction", lambda: workspace.prompts.run(AboutDialog(workspace.window)))
        workspace.shelf.offer(Group.ABOUT, about)

    def _show_manual(self, page: str) -> None:
        self._manual = self._manual or Manual(self._workspace.window)
        self._manual.show_page(page)
