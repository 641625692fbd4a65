"""A panel that works only while it can be seen."""

from PySide6.QtCore import QTimer, SignalInstance
from PySide6.QtGui import QAction, QShowEvent
from PySide6.QtWidgets import QWidget

from gui_auction.ui.state.workspace import Workspace


class Panel(QWidget):
    title = ""
    wants_room = False
    """It takes the plot's place too."""

    def __init__(self, workspace: Workspace, *also: SignalInstance, delay_ms: int = 0) -> None:
        super().__init__()
        self.workspace = workspace
        self._soon = QTimer(self, singleShot=True, interval=delay_ms)
        self._soon.timeout.connect(self.refresh)
        for signal in (workspace.solver.changed, workspace.restyled, *also):
            signal.connect(self.refresh_soon)

    def bring_forward(self) -> None:
        self.workspace.panel_wanted.emit(self.title)

    def offered_actions(self) -> list[QAction]:
        """What it adds to the Auction menu."""
        return []

    def refresh_soon(self) -> None:
        if self.isVisible():
            self._soon.start()

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def refresh(self) -> None:
        raise NotImplementedError
