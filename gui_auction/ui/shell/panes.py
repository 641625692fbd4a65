"""The middle of the window: the tables, the plot and the panels, and how they are laid out."""

from functools import partial

from PySide6.QtCore import QByteArray, Qt, QTimer
from PySide6.QtWidgets import QApplication, QSplitter, QWidget

from gui_auction.training.lesson import Step
from gui_auction.ui.kit.widgets import action
from gui_auction.ui.panels.compare import ComparePanel
from gui_auction.ui.panels.lcca_bars import LccaPanel
from gui_auction.ui.panels.problems import ProblemsPanel
from gui_auction.ui.panels.tabs import PANELS, PanelTabs, kind_of_panel
from gui_auction.ui.plot.pane import PlotPane
from gui_auction.ui.shell.desk import Desk
from gui_auction.ui.state.home import preferences
from gui_auction.ui.state.shelf import Group
from gui_auction.ui.state.workspace import Workspace
from gui_auction.ui.tables.tabs import TableTabs

_ACROSS, _DOWN = Qt.Orientation.Horizontal, Qt.Orientation.Vertical
_LEAST_LESSON_ROWS = 3
_FRAMES = 12
_MOST_TABLE = 0.4
"""Of a lesson's height."""


class Panes(QSplitter):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(childrenCollapsible=False)
        self._workspace = workspace
        self.tables, self.plot, self.panels = TableTabs(workspace), PlotPane(workspace), PanelTabs(workspace)
        self.desk = Desk(self.tables, self.panels.by_title, [kind.title for kind in PANELS if kind.wants_room])
        self._results = QSplitter(_DOWN, childrenCollapsible=False)
        self._results.addWidget(self.plot)
        self._results.addWidget(self.panels)
        self.addWidget(self.desk)
        self.addWidget(self._results)
        self._is_for_lesson = False
        self.lay_out()
        self.desk.changed.connect(self._follow_desk)
        workspace.panel_wanted.connect(self.go_to_panel)
        self.plot.plot.picked.connect(self.tables.select_pairs)
        self.panels.panel(LccaPanel).bars.clicked.connect(self._explain_lcca)
        self.panels.panel(ProblemsPanel).list.chosen.connect(self.tables.go_to_problem)
        workspace.restyled.connect(self._fit_lesson_table)
        workspace.presenting.connect(self.desk.enlarge.setChecked)
        workspace.comparison_wanted.connect(self._compare)
        workspace.problems_wanted.connect(lambda: self.show_panel("Problems"))

    def _follow_desk(self) -> None:
        self._results.setHidden(self.desk.is_covering)
        # The tables are about to shrink, and should not lose sight of the row in hand.
        if (page := self.tables.page) and page.view.visualRect(page.view.currentIndex()).intersects(
            page.view.viewport().rect()
        ):
            QTimer.singleShot(0, self, lambda: page.view.scrollTo(page.view.currentIndex()))

    def _compare(self, kind: str) -> None:
        self.panels.panel(ComparePanel).show_kind(kind)
        self.go_to_panel(ComparePanel.title)

    def _explain_lcca(self, area: str) -> None:
        self.tables.select_lcca(area)
        self.panels.show_panel("Why")

    def _splitters(self) -> dict[str, QSplitter]:
        return {"layout/across": self, "layout/down": self._results}

    def lay_out(self, for_lesson: bool = False) -> None:
        """A lesson's panel takes the left, so its few rows go under the plot."""
        self._is_for_lesson = for_lesson
        self.setOrientation(_DOWN if for_lesson else _ACROSS)
        self._results.setOrientation(_ACROSS if for_lesson else _DOWN)
        self.insertWidget(0, self._results if for_lesson else self.desk)
        self.setSizes([6_300, 3_700] if for_lesson else [5_550, 4_450])
        self._results.setSizes([6_700, 3_300] if for_lesson else [6_050, 3_950])
        for page in self.tables.pages.values():
            page.bar.setHidden(for_lesson)
        for key, splitter in {} if for_lesson else self._splitters().items():
            if isinstance(state := preferences().value(key), QByteArray):
                splitter.restoreState(state)

    def put_away(self) -> None:
        """Close any view, and remember the layout."""
        self.desk.close_view()
        self.desk.remember()
        if not self._is_for_lesson:
            for key, splitter in self._splitters().items():
                preferences().setValue(key, splitter.saveState())

    def forget(self) -> None:
        preferences().remove("layout")
        self.desk.reset()
        self.lay_out(self._is_for_lesson)

    def switch_for_lesson(self, is_running: bool) -> None:
        self.put_away()
        self.desk.switch_for_lesson(is_running)
        self.show_panel("LCCAs")
        self.lay_out(is_running)

    def set_scene(self, step: Step, left: Step | None) -> None:
        if step.panel == "why":
            self.tables.select_pairs(step.highlight[:1])
        self.tables.show_table(step.table)
        QTimer.singleShot(0, self, self.tables.scroll_to_highlight)
        self.show_panel(step.panel)
        self.panels.setHidden(step.panel == "lccas" and (step.view is not None or not step.scenario.lccas))
        if step.panel == "compare":
            self.panels.panel(ComparePanel).show_kind(step.compare)
        elif step.panel == "simulate":
            # Imported here so that the launch does not wait for it.
            from gui_auction.ui.panels.simulate.panel import SimulatePanel

            self.panels.panel(SimulatePanel).run_unless_current()
        self.plot.show_step(step, left)
        if left is None or len(left.scenario.offers) != len(step.scenario.offers):
            QTimer.singleShot(0, self, self._fit_lesson_table)

    def _fit_lesson_table(self) -> None:
        """The plot gets the room that a lesson's few rows do not need."""
        if self._is_for_lesson and not self.desk.is_covering:
            view, offers = self.tables.pages["offers"].view, self._workspace.document.scenario.offers
            # With room for the scroll bar, or the row that adds an offer.
            rows = max(len(offers), _LEAST_LESSON_ROWS) + 1
            around = self.tables.tabBar().sizeHint().height() + view.header.sizeHint().height() + _FRAMES
            tall = min(around + rows * view.verticalHeader().defaultSectionSize(), round(self.height() * _MOST_TABLE))
            self.setSizes([self.height() - tall, tall])

    def show_panel(self, title: str) -> None:
        kind = kind_of_panel(title)
        if kind.wants_room:
            self.desk.open_view(kind.title)
        else:
            self.desk.uncover()
            self.panels.show()
            self.panels.show_panel(title)

    def go_to_panel(self, title: str) -> None:
        self.show_panel(title)
        if kind_of_panel(title).wants_room:
            self.desk.focus_view()
        else:
            self.activateWindow()
            self.panels.setFocus()

    def offer_actions(self, *before: QWidget) -> None:
        """`before` are the other stops for F6."""
        self._workspace.shelf.offer(
            Group.PANES,
            action(self, "&Next pane", partial(self.focus_next, False, *before), "F6"),
            action(self, "Pre&vious pane", partial(self.focus_next, True, *before), "Shift+F6"),
        )
        self._workspace.shelf.offer(Group.LAYOUT, action(self, "Reset &layout", self.forget))
        self._workspace.shelf.offer(Group.VIEW_CONTROLS, *self.desk.controls)
        for group in (Group.TABLES, Group.EDIT, Group.PLOT):
            for each in self._workspace.shelf[group]:
                each.triggered.connect(self.desk.uncover)

    def focus_next(self, backwards: bool, *before: QWidget) -> None:
        """Tab moves within a table, so F6 moves between the panes."""
        stops: list[tuple[QWidget, QWidget]] = [(each, each) for each in before]
        stops += [(self.tables, self.tables.focus_stop), (self.desk.dock, self.desk.dock)]
        stops += [(self.plot, self.plot.plot), (self.panels, self.panels)]
        shown, focused = [stop for stop in stops if stop[0].isVisible()], QApplication.focusWidget()
        at = next((at for at, (pane, _) in enumerate(shown) if focused and pane.isAncestorOf(focused)), -1)
        target = shown[(at + (-1 if backwards else 1)) % len(shown)][1]
        target.activateWindow()
        target.setFocus(Qt.FocusReason.TabFocusReason)
