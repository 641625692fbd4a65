"""A read-only table that shows any listing."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QEvent, QModelIndex, Qt
from PySide6.QtGui import QColor, QGuiApplication, QKeyEvent, QKeySequence, QResizeEvent
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QStyledItemDelegate, QStyleOptionViewItem, QTableView

from gui_auction.display.colours import TYPE_COLOURS, tint
from gui_auction.display.listing import Entry, Figure, Listing, Style, entry_text
from gui_auction.scenario.figures import one_line
from gui_auction.ui.kit.theme import colours
from gui_auction.ui.kit.widgets import named, tip
from gui_auction.ui.state.workspace import Workspace
from gui_auction.ui.tables.clipboard.writing import to_clipboard
from gui_auction.ui.tables.linking import Link, SubjectOf
from gui_auction.ui.tables.looks import LEFT, RIGHT
from gui_auction.ui.tables.model import Index, Role
from gui_auction.ui.tables.subjects import subject_by_headings

Fill = Callable[[int, int], str | None]
"""The colour with which to tint a row and column, if any."""
_ROOT = QModelIndex()
_MOST_WRAPPED = 200


def _has_cents(entry: Entry) -> bool:
    return isinstance(entry, float) and round(entry, 2) % 1 != 0


class ListingModel(QAbstractTableModel):
    listing = Listing("", (), ())
    fill: Fill | None = None
    _with_cents: frozenset[int] = frozenset()

    def set_listing(self, listing: Listing) -> None:
        self.beginResetModel()
        self.listing = listing
        prices = (at for at, heading in enumerate(listing.headings) if heading.style is Style.PRICE)
        self._with_cents = frozenset(at for at in prices if any(_has_cents(row[at]) for row in listing.rows))
        self.endResetModel()

    def lacks_cents(self, row: int, column: int) -> bool:
        entry = self.listing.rows[row][column]
        return column in self._with_cents and isinstance(entry, int | float) and not _has_cents(entry)

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.listing.rows)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.listing.headings)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        is_title = (
            orientation == Qt.Orientation.Horizontal and role == Role.DisplayRole and section < self.columnCount()
        )
        return self.listing.headings[section].title if is_title else None

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if not index.isValid():
            return None
        entry, style = self.listing.rows[index.row()][index.column()], self.listing.headings[index.column()].style
        if role == Role.DisplayRole:
            return one_line(entry_text(entry, style))
        if role == Role.ToolTipRole:
            return tip(entry) if isinstance(entry, str) and len(entry) > 20 else None
        if role == Role.TextAlignmentRole:
            if style is Style.TYPE:
                return Qt.AlignmentFlag.AlignCenter
            return RIGHT if style.is_number else LEFT
        if role == Role.BackgroundRole:
            colour = (
                TYPE_COLOURS.get(str(entry))
                if style is Style.TYPE
                else self.fill and self.fill(index.row(), index.column())
            )
            strength = 0.5 if style is Style.TYPE else 0.25
            return QColor(tint(colour, strength, colours().ground)) if colour else None
        return None


class _InLine(QStyledItemDelegate):
    """Where some of a column's prices have cents, all show them, so that their decimal points stand in line."""

    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        super().initStyleOption(option, index)
        model = index.model()
        if isinstance(model, ListingModel) and model.lacks_cents(index.row(), index.column()):
            option.text = f"{option.text}.00"


class ListingView(QTableView):
    def __init__(self, name: str, wrapped: tuple[int, ...] = (), most_rows: int | None = None) -> None:
        """The `wrapped` columns share the spare width. Given `most_rows`, it is as tall as up to that many rows."""
        super().__init__()
        self._wrapped, self._most_rows = wrapped, most_rows
        self.listing_model = ListingModel(self)
        named(self, name).setModel(self.listing_model)
        self.setItemDelegate(_InLine(self))
        self.setWordWrap(bool(wrapped))
        self.setTabKeyNavigation(False)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setVerticalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().hide()
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setResizeContentsPrecision(50)

    @property
    def listing(self) -> Listing:
        return self.listing_model.listing

    def link(self, workspace: Workspace, subject_of: SubjectOf | None = None) -> None:
        """A chosen row selects its offer, CMU or LCCA everywhere, and the other way about."""
        Link(self, workspace, subject_of or (lambda row: subject_by_headings(self.listing, row)))

    def show_listing(self, listing: Listing, fill: Fill | None = None) -> None:
        model = self.listing_model
        model.fill = fill
        if listing != model.listing:
            model.set_listing(listing)
            self._fit()
        self.viewport().update()

    def _fit(self) -> None:
        header, line = self.horizontalHeader(), self.fontMetrics().height() + 6
        self.verticalHeader().setMinimumSectionSize(1)
        self.verticalHeader().setDefaultSectionSize(line)
        for at in range(self.listing_model.columnCount()):
            header.setSectionResizeMode(
                at, QHeaderView.ResizeMode.Stretch if at in self._wrapped else QHeaderView.ResizeMode.Interactive
            )
            if at not in self._wrapped:
                self.setColumnWidth(at, min(max(self.sizeHintForColumn(at) + 6, header.sectionSizeHint(at)), line * 16))
        header.setStretchLastSection(
            bool(self.listing.headings) and not self._wrapped and not self.listing.headings[-1].style.is_number
        )
        self._fit_rows()

    def _fit_rows(self) -> None:
        rows = self.listing_model.rowCount()
        for at in range(min(rows, _MOST_WRAPPED) if self._wrapped else 0):
            self.resizeRowToContents(at)
        if self._most_rows:
            scrolls = self.horizontalHeader().length() > self.viewport().width()
            bar = self.horizontalScrollBar().sizeHint().height() if scrolls else 0
            body = sum(self.rowHeight(at) for at in range(min(rows, self._most_rows)))
            self.setFixedHeight(self.horizontalHeader().sizeHint().height() + body + bar + 2 * self.frameWidth())

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._fit_rows()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.FontChange:
            self._fit()

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.matches(QKeySequence.StandardKey.Copy):
            # Accepting the override keeps Copy from going to the input tables.
            if event.type() == QEvent.Type.KeyPress:
                self._copy()
            event.accept()
            return True
        return super().event(event)

    def _copy(self) -> None:
        chosen = sorted(index.row() for index in self.selectionModel().selectedRows()) or range(len(self.listing.rows))
        rows = [[each.value if isinstance(each, Figure) else each for each in self.listing.rows[at]] for at in chosen]
        QGuiApplication.clipboard().setMimeData(
            to_clipboard([[" ".join(each.title.split()) for each in self.listing.headings], *rows])
        )
