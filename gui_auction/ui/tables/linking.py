"""Keeps the rows chosen in a listing and the window's selection the same."""

from collections.abc import Callable

from PySide6.QtCore import QItemSelection, QItemSelectionModel, QObject
from PySide6.QtWidgets import QTableView

from gui_auction.ui.state.workspace import Workspace
from gui_auction.ui.tables.subjects import Subject, select_subjects, selected_subjects

SubjectOf = Callable[[int], Subject | None]
"""What the row with this index is about, if anything."""
Flag = QItemSelectionModel.SelectionFlag


class Link(QObject):
    def __init__(self, view: QTableView, workspace: Workspace, subject_of: SubjectOf) -> None:
        super().__init__(view)
        self._view, self._workspace, self._subject_of = view, workspace, subject_of
        self._is_busy = False
        view.selectionModel().selectionChanged.connect(self._share)
        view.clicked.connect(self._share)
        view.model().modelReset.connect(self._follow)
        workspace.selection_changed.connect(self._follow)

    def _share(self) -> None:
        if self._is_busy:
            return
        current = self._view.currentIndex().row()
        rows = sorted({index.row() for index in self._view.selectionModel().selectedRows()})
        rows.sort(key=lambda row: row != current)
        self._is_busy = True
        try:
            select_subjects(self._workspace, [subject for row in rows if (subject := self._subject_of(row))])
        finally:
            self._is_busy = False

    def _follow(self) -> None:
        if self._is_busy:
            return
        model, wanted, selection = self._view.model(), selected_subjects(self._workspace), QItemSelection()
        rows = [row for row in range(model.rowCount()) if self._subject_of(row) in wanted] if wanted else []
        for row in rows:
            selection.select(model.index(row, 0), model.index(row, model.columnCount() - 1))
        self._is_busy = True
        try:
            self._view.selectionModel().select(selection, Flag.ClearAndSelect)
        finally:
            self._is_busy = False
        if rows and self._view.isVisible():
            self._view.scrollTo(model.index(rows[0], max(0, self._view.columnAt(0))))
