"""One table in the import preview: its sheet, its header row, and what each column is taken to hold."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import islice

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QAbstractItemView, QSpinBox, QTableWidget, QTableWidgetItem, QWidget

from gui_auction.files.importing.headers import Field
from gui_auction.files.importing.layout import Layout, best_layout, layout_at
from gui_auction.files.sheets.grid import Book, column_letters, text_of
from gui_auction.scenario.figures import one_line
from gui_auction.scenario.model import OFFERS, TABLE_BY_KEY
from gui_auction.ui.kit.theme import colours
from gui_auction.ui.kit.widgets import STRETCH, column, combo, label, named, row

_ROWS_SHOWN, _COLUMNS_SHOWN = 30, 100
Relayout = Callable[[], Layout | None]
"""It may have to read a sheet, so it is called off the UI thread."""


class SheetMatch(QWidget):
    changed = Signal(object)
    """With a `Relayout`."""

    def __init__(self, key: str, book: Book) -> None:
        super().__init__()
        self._key, self._book, self._table = key, book, TABLE_BY_KEY.get(key)
        self._layout: Layout | None = None
        self.sheet = combo(
            "Sheet", [("(none)", -1), *((one_line(sheet.name), at) for at, sheet in enumerate(book.sheets))], letters=20
        )
        self.header_row = named(QSpinBox(minimum=0, maximum=1_048_576), "Header row")
        self.header_row.setKeyboardTracking(False)
        self.header_row.setSpecialValueText("none")
        self.cells = named(QTableWidget(), "The sheet's first rows")
        self.cells.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.cells.setTabKeyNavigation(False)
        self.cells.setWordWrap(False)
        self.cells.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 9)
        self.setLayout(
            column(
                row(label("Sheet"), self.sheet, label("  Header row"), self.header_row, STRETCH), self.cells, margin=6
            )
        )
        self.sheet.activated.connect(self._choose_sheet)
        self.header_row.valueChanged.connect(self._choose_header_row)

    def show_layout(self, layout: Layout | None) -> None:
        before, self._layout = self._layout, layout
        with QSignalBlocker(self.header_row):
            self.header_row.setValue(layout.header_row + 1 if layout else 0)
        self.header_row.setEnabled(layout is not None)
        self.sheet.setCurrentIndex(self._book.sheets.index(layout.sheet) + 1 if layout else 0)
        if layout is None:
            self.cells.setRowCount(0)
            self.cells.setColumnCount(0)
        elif layout != before:
            self._fill(layout)

    def _fill(self, layout: Layout) -> None:
        rows = layout.sheet.grid.rows
        shown = list(islice((at for at in sorted(rows) if at >= layout.header_row), _ROWS_SHOWN))
        columns = sorted({*layout.fields, *(at for each in shown for at in rows[each])})[:_COLUMNS_SHOWN]
        first = int(self._table is not None)
        self.cells.setRowCount(0)
        self.cells.setRowCount(len(shown) + first)
        self.cells.setColumnCount(len(columns))
        self.cells.setHorizontalHeaderLabels(list(map(column_letters, columns)))
        self.cells.setVerticalHeaderLabels((["Read as"] if first else []) + [str(at + 1) for at in shown])
        for across, source in enumerate(columns):
            if self._table:
                self.cells.setCellWidget(0, across, self._field_box(source, layout.fields.get(source)))
            for down, at in enumerate(shown, first):
                item = QTableWidgetItem(one_line(text_of(rows[at].get(source))[:40]))
                if at == layout.header_row:
                    item.setBackground(QColor(colours().window))
                self.cells.setItem(down, across, item)
        self.cells.resizeColumnsToContents()

    def _field_box(self, source: int, current: Field | None) -> QWidget:
        assert self._table and self._layout
        fields = [Field(each.key) for each in self._table.columns]
        if self._table is OFFERS:
            fields += [Field("mw", "cumulative"), Field("flexible", "inflexible")]
            pairs = max((each.pair or 0 for each in self._layout.fields.values()), default=0)
            repeated = [each for each in fields if each.key not in ("cmu", "step")]
            fields += [replace(each, pair=pair) for pair in range(1, pairs + 2 if pairs else 0) for each in repeated]
        choices = list(dict.fromkeys([None, *fields, current]))
        titles = [(each.title(self._table) if each else "(not matched)", at) for at, each in enumerate(choices)]
        box = combo(f"Read column {column_letters(source)} as", titles)
        box.setCurrentIndex(choices.index(current))
        box.activated.connect(lambda at: self._match(source, choices[at]))
        return box

    def _match(self, source: int, field: Field | None) -> None:
        assert self._layout
        meaning = field and (field.key, field.pair)
        fields = {
            at: each for at, each in self._layout.fields.items() if at != source and (each.key, each.pair) != meaning
        }
        layout = replace(self._layout, fields=fields | ({source: field} if field else {}))
        self.changed.emit(lambda: layout)

    def _choose_sheet(self, at: int) -> None:
        self.changed.emit(partial(best_layout, self._key, self._book.sheets[at - 1]) if at else lambda: None)

    def _choose_header_row(self, number: int) -> None:
        if self._layout:
            self.changed.emit(partial(layout_at, self._key, self._layout.sheet, number - 1))
