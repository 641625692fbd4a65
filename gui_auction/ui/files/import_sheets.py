"""The book's sheets in the import preview, where a range can be selected and given a role."""

import re
from functools import partial
from itertools import islice

from PySide6.QtCore import QPoint, Qt, Signal
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QAbstractItemView, QLabel, QMenu, QPushButton, QSizePolicy, QTabBar, QTableView, QWidget

from gui_auction.files.importing.finding.marking import LIST_ROLES, column_roles, marked
from gui_auction.files.importing.view import SKIP, sheet_labels
from gui_auction.files.sheets.grid import Sheet, Span, column_letters, text_of
from gui_auction.scenario.figures import one_line
from gui_auction.scenario.model import CMUS, SETTINGS, TABLE_BY_KEY, TABLES
from gui_auction.ui.files.import_reading import Reading
from gui_auction.ui.files.import_sheet_model import TABLE_COLOURS, SheetModel, doubt_fill, fill_for
from gui_auction.ui.kit.one_line import OneLine
from gui_auction.ui.kit.theme import colours
from gui_auction.ui.kit.widgets import STRETCH, column, label, literal, named, row

_ROWS_MEASURED, _COLUMNS_MEASURED, _WIDEST_IN_LETTERS = 200, 60, 24
_CELL = re.compile(r"([A-Z]+)(\d+)")


def _swatch(text: str, fill: str) -> QLabel:
    made, palette = label(f" {text} "), QPalette()
    palette.setColor(QPalette.ColorRole.Window, QColor(fill))
    made.setPalette(palette)
    made.setAutoFillBackground(True)
    made.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
    return made


class SheetPane(QWidget):
    marked = Signal(object)
    """With a `Mark`."""
    unmarked = Signal(str, object)
    """With a sheet's label and a `Span`."""

    def __init__(self, reading: Reading) -> None:
        super().__init__()
        self._reading, self._sheets = (
            reading,
            [each for each in reading.request.book.sheets if each in reading.found.roles],
        )
        self._labels = sheet_labels(reading.request.book)
        self.model, self.cells = SheetModel(), named(QTableView(), "The sheet")
        self._set_up_cells()
        self.tabs = named(QTabBar(), "Sheets")
        self.tabs.setShape(QTabBar.Shape.RoundedSouth)
        self.tabs.setExpanding(False)
        for sheet in self._sheets:
            self.tabs.addTab(sheet.name)
        self.role_button = named(QPushButton("Give the selection a &role"), "Give the selection a role")
        self.role_button.setAutoDefault(False)
        self.role_button.setMenu(self._role_menu())
        self.about_cell = OneLine()
        legend = [_swatch(TABLE_BY_KEY[key].title, fill_for(key, True)) for key in TABLE_COLOURS]
        legend += [_swatch("Not read", colours().window), _swatch("Question", doubt_fill())]
        layout = column(row(self.role_button, STRETCH, *legend), self.cells, self.tabs, self.about_cell)
        layout.setSpacing(3)
        self.setLayout(layout)
        self.tabs.setCurrentIndex(max(range(len(self._sheets)), key=self._holds_offers, default=0))
        self.tabs.currentChanged.connect(self._show_sheet)

    def _set_up_cells(self) -> None:
        cells = self.cells
        cells.setModel(self.model)
        cells.setWordWrap(False)
        cells.setTabKeyNavigation(False)
        cells.setSelectionMode(QAbstractItemView.SelectionMode.ContiguousSelection)
        cells.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        cells.verticalHeader().setMinimumSectionSize(1)
        cells.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        cells.horizontalHeader().setHighlightSections(False)
        cells.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        cells.customContextMenuRequested.connect(self._pop_up)
        cells.selectionModel().selectionChanged.connect(self._describe)
        cells.selectionModel().currentChanged.connect(self._describe)

    def _holds_offers(self, at: int) -> bool:
        return any(role.table == "offers" for role in self._reading.found.roles[self._sheets[at]].values())

    def _role_menu(self) -> QMenu:
        menu = QMenu(self)
        for table in TABLES:
            roles = menu.addMenu(table.title)
            roles.addAction("The whole table, with its header", partial(self.give_role, table.key))
            roles.addSeparator()
            for role, field in column_roles(table).items():
                roles.addAction(field.title(table), partial(self.give_role, role))
            if table is CMUS:
                roles.addSeparator()
                for role, (_, _, adjective) in LIST_ROLES.items():
                    roles.addAction(f"A list of {adjective} CMUs", partial(self.give_role, role))
        settings = menu.addMenu(SETTINGS.title)
        for each in SETTINGS.columns:
            settings.addAction(each.header, partial(self.give_role, f"{SETTINGS.key}.{each.key}"))
        menu.addSeparator()
        menu.addAction("Leave out", partial(self.give_role, SKIP))
        menu.addAction("Clear my roles here", self._clear_roles)
        return menu

    def _pop_up(self, at: QPoint) -> None:
        if self.selection:
            self.role_button.menu().popup(self.cells.viewport().mapToGlobal(at))

    @property
    def sheet(self) -> Sheet:
        return self._sheets[self.tabs.currentIndex()]

    @property
    def selection(self) -> Span | None:
        chosen = self.cells.selectionModel().selection()
        ranges = [chosen.at(at) for at in range(chosen.count())]
        if not ranges:
            return None
        top, left = min(each.top() for each in ranges), min(each.left() for each in ranges)
        return Span(top, left, max(each.bottom() for each in ranges), max(each.right() for each in ranges))

    def give_role(self, role: str) -> None:
        if span := self.selection:
            self.marked.emit(marked(self.sheet, self._labels[self.sheet], span, role))
            self.cells.clearSelection()

    def _clear_roles(self) -> None:
        if span := self.selection:
            self.unmarked.emit(self._labels[self.sheet], span)

    def show_reading(self, reading: Reading) -> None:
        self._reading = reading
        for at, sheet in enumerate(self._sheets):
            count = sum(question.sheet == sheet.name for question in reading.found.open_questions)
            name = literal(one_line(sheet.name[:31])) + (" (hidden)" if sheet.is_hidden else "")
            self.tabs.setTabText(at, f"{name}  ?" if count else name)
            is_read = any(role.table for role in reading.found.roles[sheet].values())
            self.tabs.setTabTextColor(at, QColor(colours().ink if is_read or count else colours().faint))
        self._show_sheet()

    def go_to(self, place: str) -> None:
        if found := self._find(place):
            self.tabs.setCurrentIndex(self._sheets.index(found[0]))
            index = self.model.index(*found[1])
            self.cells.setCurrentIndex(index)
            self.cells.clearSelection()
            self.cells.scrollTo(index)

    def _find(self, place: str) -> tuple[Sheet, tuple[int, int]] | None:
        start, _, end = place.rpartition("!")
        sheet = next((each for each in self._sheets if each.place(0, 0) == f"{start}!A1"), None)
        if sheet is None or not (cell := _CELL.fullmatch(end)):
            return None
        at = sum((ord(letter) - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(cell[1])))
        return sheet, (int(cell[2]) - 1, at - 1)

    def _show_sheet(self) -> None:
        if not self._sheets:
            return
        sheet, reading = self.sheet, self._reading
        told = [(each.source or "", True, each.message) for each in reading.problems if each.is_error]
        told += [(each.place, False, each.text) for each in reading.found.open_questions]
        flagged = {
            at[1]: (is_error, text) for place, is_error, text in told if (at := self._find(place)) and at[0] is sheet
        }
        is_new = self.model.grid is not sheet.grid
        self.model.show_sheet(sheet.grid, reading.found.roles[sheet], flagged)
        self._describe()
        if is_new:
            self._fit_columns()

    def _fit_columns(self) -> None:
        """A title runs on over the empty cells beside it, as it does in a spreadsheet."""
        letter, rows = self.fontMetrics().averageCharWidth(), self.sheet.grid.rows
        widths: dict[int, int] = {}
        self.cells.clearSpans()
        for at, cells in islice(rows.items(), _ROWS_MEASURED):
            for own, cell in islice(cells.items(), _COLUMNS_MEASURED):
                length = len(text_of(cell))
                is_alone = isinstance(cell, str) and length > 14 and own == max(cells) and own - 1 not in cells
                if is_alone and not self._reading.found.roles[self.sheet].get((at, own), ("",))[0]:
                    self.cells.setSpan(at, own, 1, min(length // 9 + 1, 10))
                else:
                    width = self.fontMetrics().horizontalAdvance(text_of(cell)[:_WIDEST_IN_LETTERS])
                    widths[own] = max(widths.get(own, 0), int(width * 1.12) + 2 * letter)
        header = self.cells.horizontalHeader()
        for own in range(min(self.model.columnCount(), _COLUMNS_MEASURED)):
            self.cells.setColumnWidth(own, max(widths.get(own, 0), header.sectionSizeHint(own), 9 * letter))

    def _describe(self) -> None:
        current, span = self.cells.currentIndex(), self.selection
        self.role_button.setEnabled(span is not None)
        self.model.name_columns_at(max(current.row(), 0))
        if not current.isValid():
            self.about_cell.say("Click a cell to see how it is read. Select a range to give it a role.")
            return
        name = f"{column_letters(current.column())}{current.row() + 1}"
        self.about_cell.say(
            "  ·  ".join([name, *map(one_line, self.model.description(current.row(), current.column())[:3])])
        )
