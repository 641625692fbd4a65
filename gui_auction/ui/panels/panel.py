"""A panel that works only while it can be seen."""

from collections.abc import Callable
from typing import Self

from PySide6.QtCore import QTimer, SignalInstance
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from gui_auction.ui.state.workspace import Workspace


class Panel(QWidget):
    title = ""
    wants_room = False
    """It is a large view: it opens in the dock, and is built on first use."""
    menu_text = ""
    """Its entry in the Auction menu, if it has one."""

    def __init__(self, workspace: Workspace, *also: SignalInstance, delay_ms: int = 0) -> None:
        super().__init__()
        self.workspace = workspace
        self._soon = QTimer(self, singleShot=True, interval=delay_ms)
        self._soon.timeout.connect(self.refresh)
        for signal in (workspace.solver.changed, workspace.restyled, *also):
            signal.connect(self.refresh_soon)

    @classmethod
    def commands(cls) -> dict[str, Callable[[Self], object]]:
        """Further entries in the Auction menu, by their text."""
        return {}

    def bring_forward(self) -> None:
        self.workspace.panel_wanted.emit(self.title)

    def refresh_soon(self) -> None:
        if self.isVisible():
            self._soon.start()

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def refresh(self) -> None:
        raise NotImplementedError
