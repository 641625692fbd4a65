"""Every panel. The small ones are tabs under the plot."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from pkgutil import resolve_name
from typing import Any, NamedTuple, TypeVar

from PySide6.QtWidgets import QTabWidget

from gui_auction.ui.kit.widgets import action, named
from gui_auction.ui.panels.audit import AuditPanel
from gui_auction.ui.panels.compare import ComparePanel
from gui_auction.ui.panels.lcca_bars import LccaPanel
from gui_auction.ui.panels.panel import Panel
from gui_auction.ui.panels.problems import ProblemsPanel
from gui_auction.ui.panels.why import WhyPanel
from gui_auction.ui.state.shelf import Group
from gui_auction.ui.state.workspace import Workspace


class Heavy(NamedTuple):
    """Stands for the class of a large view, whose modules are not even loaded until it is first shown."""

    title: str
    menu_text: str
    path: str
    wants_room: bool = True

    def commands(self) -> dict[str, Callable[[Any], object]]:
        return {}

    def __call__(self, workspace: Workspace) -> Panel:
        panel: Panel = resolve_name(f"{__package__}.{self.path}")(workspace)
        return panel


Kind = type[Panel] | Heavy
PANELS: tuple[Kind, ...] = (
    LccaPanel,
    WhyPanel,
    ProblemsPanel,
    ComparePanel,
    Heavy("Sweep", "Sw&eep an input", "sweep.panel:SweepPanel"),
    AuditPanel,
    Heavy("Simulate", "S&imulate unknown offers", "simulate.panel:SimulatePanel"),
    Heavy("Screen", "Screen for &market power", "screen.panel:ScreenPanel"),
)
"""In the order of their tabs and their Alt shortcuts."""
P = TypeVar("P", bound=Panel)


def kind_of_panel(title: str) -> Kind:
    """Lessons give the title in lower case."""
    return {kind.title.lower(): kind for kind in PANELS}[title.lower()]


class PanelsByTitle(Mapping[str, Panel]):
    """Builds each panel when it is first asked for, so that launch does not wait for it."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._built: dict[Kind, Panel] = {}

    def __getitem__(self, title: str) -> Panel:
        kind = kind_of_panel(title)
        if kind not in self._built:
            self._built[kind] = kind(self._workspace)
            self._built[kind].setParent(self._workspace.window)
            self._built[kind].hide()
        return self._built[kind]

    def __iter__(self) -> Iterator[str]:
        return (kind.title for kind in PANELS)

    def __len__(self) -> int:
        return len(PANELS)


class PanelTabs(QTabWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.by_title = PanelsByTitle(workspace)
        for number, kind in enumerate(PANELS, 1):
            self._offer_actions(workspace, kind, f"Alt+{number}")
            if not kind.wants_room:
                self.addTab(self.by_title[kind.title], kind.title)
        named(self, "Results").setMinimumSize(260, 110)
        for signal in (workspace.document.changed, workspace.document.state_changed):
            signal.connect(self._count_problems)

    def _offer_actions(self, workspace: Workspace, kind: Kind, shortcut: str) -> None:
        def run(command: Callable[[Any], object]) -> None:
            command(self.by_title[kind.title])

        bring_forward = partial(workspace.panel_wanted.emit, kind.title)
        workspace.shelf.offer(Group.PANELS, action(self, kind.title, bring_forward, shortcut))
        if kind.menu_text:
            workspace.shelf.offer(Group.ANALYSE, action(self, kind.menu_text, bring_forward))
        for text, command in kind.commands().items():
            workspace.shelf.offer(Group.ANALYSE, action(self, text, partial(run, command)))

    def panel(self, kind: type[P]) -> P:
        panel = self.by_title[kind.title]
        assert isinstance(panel, kind)
        return panel

    def show_panel(self, title: str) -> None:
        self.setCurrentWidget(self.by_title[title])

    def _count_problems(self) -> None:
        panel = self.panel(ProblemsPanel)
        count = len(panel.problems)
        self.setTabText(self.indexOf(panel), f"Problems ({count:,})" if count else "Problems")
