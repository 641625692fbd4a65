"""The panels, as tabs."""

from PySide6.QtWidgets import QTabWidget

from gui_auction.ui.kit.widgets import named
from gui_auction.ui.panels.audit import AuditPanel
from gui_auction.ui.panels.compare import ComparePanel
from gui_auction.ui.panels.lcca_bars import LccaPanel
from gui_auction.ui.panels.panel import Panel
from gui_auction.ui.panels.problems import ProblemsPanel
from gui_auction.ui.panels.sweep import SweepPanel
from gui_auction.ui.panels.why import WhyPanel
from gui_auction.ui.state.workspace import Workspace


class PanelTabs(QTabWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.lccas, self.why, self.problems = LccaPanel(workspace), WhyPanel(workspace), ProblemsPanel(workspace)
        self.compare, self.sweep, self.audit = ComparePanel(workspace), SweepPanel(workspace), AuditPanel(workspace)
        self.by_title: dict[str, Panel] = {
            "LCCAs": self.lccas,
            "Why": self.why,
            "Problems": self.problems,
            "Compare": self.compare,
            "Sweep": self.sweep,
            "Audit": self.audit,
        }
        for title, panel in self.by_title.items():
            self.addTab(panel, title)
        named(self, "Results").setMinimumSize(260, 110)
        for signal in (workspace.document.changed, workspace.document.state_changed):
            signal.connect(self._count_problems)

    @property
    def wants_room(self) -> bool:
        return isinstance(panel := self.currentWidget(), Panel) and panel.wants_room

    def show_panel(self, name: str) -> None:
        self.setCurrentWidget(next(panel for title, panel in self.by_title.items() if title.lower() == name.lower()))

    def _count_problems(self) -> None:
        count = len(self.problems.problems)
        self.setTabText(self.indexOf(self.problems), "Problems" + f" ({count:,})" * bool(count))
