"""Keeps the rows selected in the tables and the window's selection the same, whichever of them changes."""

from functools import partial

from PySide6.QtCore import QObject, QTimer
from PySide6.QtWidgets import QTabWidget

from gui_auction.scenario.model import CMUS, LCCAS, OFFERS
from gui_auction.ui.state.solving import PairKey
from gui_auction.ui.state.workspace import Workspace
from gui_auction.ui.tables.page import TablePage
from gui_auction.ui.tables.subjects import Subject, select_subjects


class SharedSelection(QObject):
    def __init__(self, tabs: QTabWidget, pages: dict[str, TablePage], workspace: Workspace) -> None:
        super().__init__(tabs)
        self._tabs, self._workspace = tabs, workspace
        self._offers, self._cmus, self._lccas = self._pages = [pages[table.key] for table in (OFFERS, CMUS, LCCAS)]
        self._leader = self._offers
        """The table whose rows stand for the selection, so that it follows them through an edit."""
        self._shared: list[Subject] | None = None
        self._is_sharing = self._is_following = False
        self._share_soon = QTimer(self, singleShot=True, interval=0)
        self._share_soon.timeout.connect(self._share)
        for page in self._pages:
            page.view.selectionModel().selectionChanged.connect(partial(self._note_chosen, page))
        workspace.document.changed.connect(self._share_soon.start)
        workspace.selection_changed.connect(self._follow)

    def choose(self, pairs: tuple[PairKey, ...], lcca: str | None) -> None:
        """Select, and bring the rows into view even if they were selected already."""
        if (pairs, lcca) == (self._workspace.selected, self._workspace.selected_lcca):
            self._follow()
        self._workspace.select(pairs, lcca)

    def _note_chosen(self, page: TablePage, *_: object) -> None:
        if not self._is_following and page is self._tabs.currentWidget():
            self._leader, self._shared = page, None
            self._share_soon.start()

    def _subjects(self) -> list[Subject]:
        model, view = self._leader.model, self._leader.view
        current = view.currentIndex().row()
        rows = [model.rows[model.shown[at]] for at in sorted(view.selected_rows(), key=lambda at: at != current)]
        if model.table is OFFERS:
            return [Subject(offer.cmu, offer.step) for offer in rows]
        if model.table is CMUS:
            return [Subject(cmu.id) for cmu in rows]
        return [Subject(lcca=lcca.id) for lcca in rows]

    def _share(self) -> None:
        subjects = self._subjects()
        if subjects == self._shared:
            return
        self._shared, self._is_sharing = subjects, True
        try:
            if self._leader is self._offers:
                self._workspace.select(tuple((each.cmu, each.step) for each in subjects))
            elif subjects:
                select_subjects(self._workspace, subjects)
            else:
                self._workspace.select()
        finally:
            self._is_sharing = False

    def _follow(self) -> None:
        workspace = self._workspace
        if not self._is_sharing:
            workspace.committing.emit()
            self._leader = self._offers if workspace.selected_lcca is None else self._lccas
            self._bring_forward()
        self._is_following = True
        try:
            for page in self._pages:
                if not (self._is_sharing and page is self._leader):
                    self._select_in(page)
        finally:
            self._is_following = False
        if not self._is_sharing:
            self._shared = self._subjects()

    def _bring_forward(self) -> None:
        """The table of CMUs can show an offer's unit, so it stays in front."""
        if self._leader is self._lccas:
            self._tabs.setCurrentWidget(self._lccas)
        elif self._workspace.selected and self._tabs.currentWidget() is not self._cmus:
            self._tabs.setCurrentWidget(self._offers)

    def _select_in(self, page: TablePage) -> None:
        rows, selected = page.model.rows, self._workspace.selected
        if page is self._offers:
            places = {(offer.cmu, offer.step): at for at, offer in enumerate(rows)} if selected else {}
            sources = [places[pair] for pair in selected if pair in places]
        else:
            ids = [self._workspace.selected_lcca] if page is self._lccas else [cmu for cmu, _ in selected]
            by_id = {row.id: at for at, row in enumerate(rows) if row.id is not None}
            sources = [by_id[each] for each in dict.fromkeys(ids) if each in by_id]
        if page is self._tabs.currentWidget():
            page.reveal(sources)
        page.view.select_sources(sources)
