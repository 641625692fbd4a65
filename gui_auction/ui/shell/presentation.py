"""Presentation mode: full screen and large type, with only what a room needs to see."""

from collections.abc import Sequence

from PySide6.QtCore import QObject
from PySide6.QtGui import QFont
from PySide6.QtWidgets import QApplication, QWidget

from gui_auction.ui.kit.widgets import action
from gui_auction.ui.state.shelf import Group
from gui_auction.ui.state.workspace import Workspace
from gui_auction.ui.training.player import Player

_LINES_ON_SCREEN = 38
"""So the type is the same share of the picture on any projector."""


class Presentation(QObject):
    def __init__(self, workspace: Workspace, player: Player, bars: Sequence[QWidget]) -> None:
        """The bars are hidden while a lesson is presented."""
        super().__init__(workspace)
        self._workspace, self._player, self._bars = workspace, player, bars
        self._window = window = workspace.window
        self._usual_font, self._usual_state = QApplication.font(), window.windowState()
        self.action = action(window, "&Presentation mode", self._switch, "F11", checked=False)
        self._escape = action(window, "Leave presentation mode", self.action.toggle, "Esc")
        self._escape.setEnabled(False)
        window.addAction(self._escape)
        player.switched.connect(self._trim)
        workspace.shelf.offer(Group.PRESENT, self.action)

    def _switch(self, is_on: bool) -> None:
        window, font = self._window, QFont(self._usual_font)
        self._escape.setEnabled(is_on)
        if is_on:
            self._usual_state, screen = window.windowState(), window.screen()
            points = screen.size().height() / _LINES_ON_SCREEN * 72 / screen.logicalDotsPerInch()
            font.setPointSizeF(max(font.pointSizeF() * 1.3, points))
        self._trim()
        QApplication.setFont(font)
        if is_on:
            window.showFullScreen()
        else:
            window.setWindowState(self._usual_state)

    def _trim(self) -> None:
        is_on = self.action.isChecked()
        for bar in self._bars:
            bar.setHidden(is_on and self._player.lesson is not None)
        self._workspace.presenting.emit(is_on)
