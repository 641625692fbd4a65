"""The panels, as tabs."""

from typing import TypeVar

from PySide6.QtWidgets import QTabWidget

from gui_auction.ui.kit.widgets import action, named
from gui_auction.ui.panels.audit import AuditPanel
from gui_auction.ui.panels.compare import ComparePanel
from gui_auction.ui.panels.lcca_bars import LccaPanel
from gui_auction.ui.panels.panel import Panel
from gui_auction.ui.panels.problems import ProblemsPanel
from gui_auction.ui.panels.sweep import SweepPanel
from gui_auction.ui.panels.why import WhyPanel
from gui_auction.ui.state.shelf import Group
from gui_auction.ui.state.workspace import Workspace

PANELS = (
    LccaPanel,
    WhyPanel,
    ProblemsPanel,
    ComparePanel,
    SweepPanel,
    AuditPanel,
)
"""In the order of their tabs and their Alt shortcuts."""
P = TypeVar("P", bound=Panel)


class PanelTabs(QTabWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.by_title: dict[str, Panel] = {kind.title: kind(workspace) for kind in PANELS}
        for number, (title, panel) in enumerate(self.by_title.items(), 1):
            self.addTab(panel, title)
            workspace.shelf.offer(Group.PANELS, action(self, title, panel.bring_forward, f"Alt+{number}"))
            workspace.shelf.offer(Group.ANALYSE, *panel.offered_actions())
        named(self, "Results").setMinimumSize(260, 110)
        for signal in (workspace.document.changed, workspace.document.state_changed):
            signal.connect(self._count_problems)

    def panel(self, kind: type[P]) -> P:
        return next(panel for panel in self.by_title.values() if isinstance(panel, kind))

    @property
    def wants_room(self) -> bool:
        return isinstance(panel := self.currentWidget(), Panel) and panel.wants_room

    def show_panel(self, name: str) -> None:
        self.setCurrentWidget(next(panel for title, panel in self.by_title.items() if title.lower() == name.lower()))

    def _count_problems(self) -> None:
        panel = self.panel(ProblemsPanel)
        count = len(panel.problems)
        self.setTabText(self.indexOf(panel), f"Problems ({count:,})" if count else "Problems")
