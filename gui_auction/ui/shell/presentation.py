"""Presentation mode: full screen and large type, with only what a room needs to see."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QObject
from PySide6.QtGui import QFont
from PySide6.QtWidgets import QApplication

from gui_auction.ui.kit.widgets import action

if TYPE_CHECKING:
    from gui_auction.ui.shell.window import MainWindow

_LINES_ON_SCREEN = 38
"""So the type is the same share of the picture on any projector."""


class Presentation(QObject):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._window = window
        self._usual_font, self._usual_state = QApplication.font(), window.windowState()
        self.action = action(window, "&Presentation mode", self._switch, "F11", checked=False)
        self._escape = action(window, "Leave presentation mode", self.action.toggle, "Esc")
        self._escape.setEnabled(False)
        window.addAction(self._escape)
        window.player.switched.connect(self._trim)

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
        window, is_on = self._window, self.action.isChecked()
        is_bare = is_on and window.player.lesson is not None
        for bar in (window.menuBar(), window.menus.toolbar, window.status):
            bar.setHidden(is_bare)
        window.menus.set_brief(is_on)
        window.summary.set_brief(is_on)
        window.panes.set_brief(is_on)
