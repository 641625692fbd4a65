"""The tables and the settings, as tabs, with their selection shared with the rest of the window."""

from collections.abc import Callable
from functools import cached_property, partial

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QTabWidget, QWidget

from gui_auction.scenario.model import CMUS, OFFERS, SETTINGS, TABLE_BY_KEY, TABLES
from gui_auction.scenario.problems import Problem
from gui_auction.scenario.variants.keys import ABOUT
from gui_auction.ui.kit.widgets import action, named, row, tool_button
from gui_auction.ui.state.shelf import Group
from gui_auction.ui.state.solving import PairKey
from gui_auction.ui.state.workspace import Workspace
from gui_auction.ui.tables.finding import FindDialog
from gui_auction.ui.tables.page import TablePage
from gui_auction.ui.tables.selection import SharedSelection
from gui_auction.ui.tables.settings_form import SettingsForm
from gui_auction.ui.tables.totals import totals

Standard = QKeySequence.StandardKey


class TableTabs(QTabWidget):
    totalled = Signal(str)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.pages = {table.key: TablePage(table, workspace) for table in TABLES}
        self.settings = SettingsForm(workspace)
        named(self, "Inputs")
        self._total_soon = QTimer(self, singleShot=True, interval=0)
        self._total_soon.timeout.connect(self._total)
        self.edit_actions = self._edit_actions()
        for page in self.pages.values():
            self.addTab(page, page.model.table.title)
            page.view.selectionModel().selectionChanged.connect(self._total_soon.start)
            page.view.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
            page.view.addActions(self.edit_actions)
            workspace.presenting.connect(page.view.column_layout.set_presenting)
        self.addTab(self.settings, SETTINGS.title)
        self._selection = SharedSelection(self, self.pages, workspace)
        corner = QWidget()
        corner.setLayout(
            row(*(tool_button(each, shows_text=True) for each in self.edit_actions if not each.icon().isNull()))
        )
        self.setCornerWidget(corner)
        self.currentChanged.connect(self._follow_tab)
        workspace.solver.changed.connect(self._total_soon.start)
        workspace.document.changed.connect(self._follow_variant)
        workspace.cell_wanted.connect(self.go_to_problem)
        workspace.presenting.connect(corner.setHidden)
        workspace.shelf.offer(Group.EDIT, *self.edit_actions)
        for number, (key, table) in enumerate(TABLE_BY_KEY.items(), 1):
            workspace.shelf.offer(Group.TABLES, action(self, table.title, partial(self.go_to, key), f"Ctrl+{number}"))
        self._follow_tab()

    @cached_property
    def finder(self) -> FindDialog:
        return FindDialog(self, lambda: self.page.view if self.page else None)

    @property
    def focus_stop(self) -> QWidget:
        return self.page.view if self.page else self.settings.fields["rules"]

    def go_to(self, key: str) -> None:
        self.show_table(key)
        self.focus_stop.setFocus()

    @property
    def page(self) -> TablePage | None:
        return current if isinstance(current := self.currentWidget(), TablePage) else None

    def _edit_actions(self) -> list[QAction]:
        def on_page(text: str, do: Callable[[TablePage], object], *keys: str | Standard, picture: str = "") -> QAction:
            def run() -> None:
                if page := self.page:
                    self._workspace.committing.emit()
                    page.view.setFocus()
                    do(page)

            return action(self, text, run, *keys, picture=picture)

        def separator() -> QAction:
            line = QAction(self)
            line.setSeparator(True)
            return line

        def sort(order: Qt.SortOrder | None, page: TablePage) -> None:
            page.view.sort_by_current(order)

        self._revert = on_page("Re&vert to the base", lambda page: page.commands.revert(), "Ctrl+R")
        self._exempt = on_page(
            "Switch the CMU's e&xemption", lambda page: page.commands.switch_exemption(), "Ctrl+Shift+X"
        )
        return [
            on_page("Cu&t", lambda page: page.commands.cut(), Standard.Cut),
            on_page("&Copy", lambda page: page.commands.copy(), Standard.Copy),
            on_page("Copy with &headers", lambda page: page.commands.copy(with_headers=True), "Ctrl+Shift+C"),
            on_page("&Paste", lambda page: page.commands.paste(), Standard.Paste),
            on_page("C&lear cells", lambda page: page.commands.clear()),
            separator(),
            on_page("&Add row", lambda page: page.commands.add_row(), picture="add"),
            on_page("&Insert rows", lambda page: page.commands.insert_rows(), "Ctrl++", "Ctrl+="),
            on_page("Duplicate ro&ws", lambda page: page.commands.duplicate_rows(), "Ctrl+Shift+D"),
            on_page("&Delete rows", lambda page: page.commands.delete_rows(), "Ctrl+-", picture="delete"),
            separator(),
            on_page("Fill dow&n", lambda page: page.commands.fill_down(), "Ctrl+D"),
            on_page("&Scale or shift…", lambda page: page.commands.adjust(), "Ctrl+M"),
            on_page("Find and replace…", lambda page: self.finder.start(), "Ctrl+H"),
            self._exempt,
            self._revert,
            separator(),
            on_page("S&ort ascending", partial(sort, Qt.SortOrder.AscendingOrder)),
            on_page("Sort d&escending", partial(sort, Qt.SortOrder.DescendingOrder)),
            on_page("Ori&ginal order", partial(sort, None)),
            on_page("&Filter", lambda page: page.search.setFocus(), Standard.Find),
            on_page("Reappl&y sort and filter", lambda page: page.arrange(), "Ctrl+Alt+L"),
            on_page("Hide or show colu&mns", lambda page: page.offer_columns()),
        ]

    def show_table(self, key: str) -> None:
        self.setCurrentWidget(self.pages.get(key, self.settings))

    def go_to_problem(self, problem: Problem) -> None:
        if problem.table is None:
            return
        self.show_table(problem.table)
        if (page := self.page) is None:
            self.settings.fields.get(problem.column or "", self.settings.name).setFocus()
            return
        place = len(page.model.shown)
        if problem.row is not None and problem.row < len(page.model.rows):
            page.reveal([problem.row])
            place = page.model.shown.index(problem.row)
        keys = [column.key for column in page.model.table.columns]
        page.view.go_to(place, keys.index(problem.column) if problem.column in keys else 0)
        page.view.setFocus()

    def select_pairs(self, pairs: tuple[PairKey, ...]) -> None:
        """Select them, and show the table of offers."""
        self.show_table(OFFERS.key)
        self._selection.choose(pairs, None)

    def select_lcca(self, area: str) -> None:
        self._selection.choose((), area)

    def scroll_to_highlight(self) -> None:
        if page := self.page:
            rows = [
                at
                for at, source in enumerate(page.model.shown)
                if page.model.looks.is_highlighted(page.model.rows[source])
            ]
            for at in (rows[-1], rows[0]) if rows else ():
                page.view.scrollTo(page.model.index(at, 0))

    def _follow_tab(self) -> None:
        for each in self.edit_actions:
            each.setEnabled(self.page is not None)
        self._exempt.setEnabled(self.page is not None and self.page.model.table in (OFFERS, CMUS))
        self._follow_variant()
        self._total_soon.start()

    def _follow_variant(self) -> None:
        """A dot marks each tab in which the variant on show differs from the base."""
        document = self._workspace.document
        self._revert.setEnabled(self.page is not None and document.variant is not None)
        marks = document.marks
        for at, table in enumerate(TABLE_BY_KEY.values()):
            is_changed = marks.is_changed(table) or (table is SETTINGS and marks.is_changed(ABOUT))
            if self.tabText(at) != (title := f"{table.title} •" if is_changed else table.title):
                self.setTabText(at, title)

    def _total(self) -> None:
        self.totalled.emit(totals(self.page.view) if self.page else "")
