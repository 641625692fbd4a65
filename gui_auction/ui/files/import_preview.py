"""Shows what an offer book holds and how it is read, and lets the user change that before importing."""

from dataclasses import dataclass, replace
from functools import partial

from PySide6.QtWidgets import QDialog, QTabWidget, QWidget

from gui_auction.clearing.control import Control
from gui_auction.files.importing.book import Mode, read_book
from gui_auction.files.importing.layout import TABLE_KEYS, Plan
from gui_auction.files.loaded import Loaded
from gui_auction.files.sheets.grid import Book
from gui_auction.scenario.figures import counted
from gui_auction.scenario.model import CMUS, OFFERS, SETTINGS, TABLE_BY_KEY, TABLES, Scenario
from gui_auction.scenario.problems import Problem
from gui_auction.ui.files.sheet_match import Relayout, SheetMatch
from gui_auction.ui.kit.widgets import STRETCH, column, combo, label, named, ok_cancel, row
from gui_auction.ui.panels.problems import ProblemList
from gui_auction.ui.state.jobs import Queue

_MARKS = [("Decide from the file", None), ("A point: 1,250 is 1250", "."), ("A comma: 1,250 is 1.25", ",")]


@dataclass(frozen=True)
class Reading:
    book: Book
    plan: Plan
    mode: Mode
    base: Scenario
    loaded: Loaded
    problems: tuple[Problem, ...]

    @classmethod
    def of(cls, book: Book, plan: Plan, mode: Mode, base: Scenario, control: Control) -> "Reading":
        control.report("Checking the rows")
        loaded = read_book(book, plan, mode, base)
        return cls(book, plan, mode, base, loaded, loaded.problems)

    @property
    def errors(self) -> int:
        return sum(problem.is_error for problem in self.problems)


class ImportPreview(QDialog):
    def __init__(self, parent: QWidget, reading: Reading, queue: Queue) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"Import {reading.book.path.name}")
        self.reading, self._queue = reading, queue
        self._changes: list[tuple[str, Relayout]] = []
        self.mode = combo("What to do", [(mode.value, mode.name) for mode in Mode])
        self.mode.setCurrentIndex(list(Mode).index(reading.mode))
        self.decimal_mark = combo("Decimal mark", _MARKS, "For numbers kept as text that could be read both ways.")
        self.tabs, self.matches = (
            named(QTabWidget(), "Tables"),
            {key: SheetMatch(key, reading.book) for key in TABLE_KEYS},
        )
        for key, match in self.matches.items():
            self.tabs.addTab(match, "")
            match.changed.connect(partial(self._relayout, key))
        self.summary, self.problems = label(wraps=True), ProblemList()
        buttons, self.import_button = ok_cancel(self, "Import")
        head = row(self.mode, STRETCH, label("Decimal mark"), self.decimal_mark)
        self.setLayout(layout := column(head, self.tabs, self.summary, self.problems, buttons, margin=10))
        layout.setStretch(1, 3)
        layout.setStretch(3, 2)
        for box in (self.mode, self.decimal_mark):
            box.currentIndexChanged.connect(self._read_again)
        self.finished.connect(lambda: queue.cancel())
        self.resize(940, 620)
        self._show(reading)

    def _relayout(self, key: str, change: Relayout) -> None:
        self._changes.append((key, change))
        self._read_again()

    def _read_again(self) -> None:
        last, changes, mode, mark = (
            self.reading,
            tuple(self._changes),
            Mode[self.mode.currentData()],
            self.decimal_mark.currentData(),
        )

        def work(control: Control) -> Reading:
            plan = replace(last.plan, decimal_mark=mark)
            for key, change in changes:
                plan = plan.with_layout(key, change())
            return Reading.of(last.book, plan, mode, last.base, control)

        self.import_button.setEnabled(False)
        self.summary.setText("Reading…")
        self._queue.start(work, self._show, self._fail)

    def _fail(self, error: Exception) -> None:
        self._changes.clear()
        self.summary.setText(f"That cannot be read. {error}")

    def _show(self, reading: Reading) -> None:
        self.reading, self._changes = reading, []
        for at, (key, match) in enumerate(self.matches.items()):
            layout = reading.plan.layouts.get(key)
            match.show_layout(layout)
            where = f"sheet {layout.sheet.name[:18].replace('&', '&&')}" if layout else "not found"
            self.tabs.setTabText(at, f"{TABLE_BY_KEY.get(key, SETTINGS).title}: {where}")
            self.tabs.setTabEnabled(at, reading.mode is Mode.SCENARIO or key in (OFFERS.key, CMUS.key))
        self.problems.show_problems(reading.problems)
        sizes = ", ".join(counted(len(table.rows(reading.loaded.scenario)), table.noun) for table in TABLES)
        found = f"{counted(reading.errors, 'error')}, {counted(len(reading.problems) - reading.errors, 'warning')}."
        if reading.loaded.is_whole:
            self.summary.setText(
                f"The scenario will have {sizes}. {found}"
                + (" Errors can be mended in the tables." if reading.errors else "")
            )
        else:
            self.summary.setText(
                f"A table cannot be read as it is matched. Change the sheet or the columns above. {found}"
            )
        self.import_button.setText("Import with errors" if reading.errors else "Import")
        self.import_button.setEnabled(reading.loaded.is_whole)
