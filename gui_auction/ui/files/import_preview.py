"""Shows how an offer book is read, and lets the user answer its questions and change that before importing."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QDialog, QLabel, QLineEdit, QPushButton, QSplitter, QWidget

from gui_auction.files.answers import Answers, Mark, Question
from gui_auction.files.importing.book import Mode
from gui_auction.files.importing.view import span_of
from gui_auction.files.sheets.grid import Span
from gui_auction.scenario.figures import counted, quoted
from gui_auction.scenario.model import TABLES
from gui_auction.ui.files.import_questions import QuestionList
from gui_auction.ui.files.import_reading import Reading
from gui_auction.ui.files.import_sheets import SheetPane
from gui_auction.ui.kit.saving import choose_target, write
from gui_auction.ui.kit.widgets import STRETCH, button, column, combo, label, named, ok_cancel, row
from gui_auction.ui.panels.problems import ProblemList
from gui_auction.ui.state.jobs import Queue
from gui_auction.ui.state.workspace import Workspace
from gui_auction.ui.tables.listing_view import ListingView

_MARKS = [("Decide from the file", None), ("A point: 1,250 is 1250", "."), ("A comma: 1,250 is 1.25", ",")]
_ANSWERS = "Import answers (*.json)"
_WIDTH_IN_LINES, _HEIGHT_IN_LINES = 92, 50


def _heading(text: str = "") -> QLabel:
    made = label(text, wraps=True)
    font = made.font()
    font.setBold(True)
    made.setFont(font)
    return made


def _split(way: Qt.Orientation, wider: QWidget, other: QWidget, sizes: list[int]) -> QSplitter:
    panes = QSplitter(way, childrenCollapsible=False)
    panes.addWidget(wider)
    panes.addWidget(other)
    panes.setStretchFactor(0, 1)
    panes.setSizes(sizes)
    return panes


class ImportPreview(QDialog):
    def __init__(self, workspace: Workspace, reading: Reading, queue: Queue) -> None:
        super().__init__(workspace.window)
        self.setWindowTitle(f"Import {reading.request.book.path.name}")
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        self.reading, self._workspace, self._queue = reading, workspace, queue
        self._answers = reading.request.answers
        self._is_remembered = self._answers != Answers()
        self._make_controls()
        self._arrange()
        self._connect()
        self._show(reading, moves_on=True)
        self.sheets.cells.setFocus()

    def _make_controls(self) -> None:
        self.mode = combo("What to do", [(mode.value, mode.name) for mode in Mode])
        self.mode.setCurrentIndex(list(Mode).index(self.reading.mode))
        self.as_variant = named(QCheckBox("As a &variant named"), "As a variant", "The scenario itself is not changed.")
        self.variant_name = named(QLineEdit(self.reading.request.book.path.stem), "The variant's name")
        self.variant_name.setEnabled(False)
        self.decimal_mark = combo("Decimal mark", _MARKS, "For numbers kept as text that could be read both ways.")
        self.decimal_mark.setCurrentIndex([mark for _, mark in _MARKS].index(self._answers.decimal_mark))
        self.summary, self.sheets, self.questions = _heading(), SheetPane(self.reading), QuestionList()
        self.totals, self.exempt = ListingView("Control totals", wrapped=(0,), most_rows=7), label(wraps=True)
        self.problems, self._asked = ProblemList(), _heading()
        self.save_button = button(
            "&Save answers…", self._save_answers, "For the command line's --answers, and for load."
        )
        self.forget_button = button("&Forget answers", self._forget, "Take back every answer and role for this layout.")
        self._buttons, self.import_button = ok_cancel(self, "Import")
        # Enter must never cancel, and lose the answers, while Import is waiting for one.
        for each in self.findChildren(QPushButton):
            each.setAutoDefault(False)

    def _arrange(self) -> None:
        side, line = QWidget(), self.fontMetrics().height()
        side.setLayout(column(self._asked, self.questions, _heading("Control totals"), self.totals, self.exempt))
        book = _split(Qt.Orientation.Vertical, self.sheets, self.problems, [line * 33, line * 7])
        panes = _split(Qt.Orientation.Horizontal, book, side, [line * 60, line * 29])
        head = row(self.mode, self.as_variant, self.variant_name, STRETCH, label("Decimal mark"), self.decimal_mark)
        foot = row(self.save_button, self.forget_button, STRETCH, self._buttons)
        self.setLayout(layout := column(head, self.summary, panes, foot, margin=10))
        layout.setStretch(2, 1)
        room = self.screen().availableGeometry()
        self.resize(min(line * _WIDTH_IN_LINES, room.width() - 40), min(line * _HEIGHT_IN_LINES, room.height() - 70))

    def _connect(self) -> None:
        for box in (self.mode, self.decimal_mark):
            box.currentIndexChanged.connect(lambda: self._read_with(self._answers))
        self.as_variant.toggled.connect(self.variant_name.setEnabled)
        self.as_variant.toggled.connect(lambda: self._read_with(self._answers))
        self.questions.answered.connect(self._answer)
        self.questions.wanted.connect(lambda question: self.sheets.go_to(question.place))
        self.problems.chosen.connect(lambda problem: self.sheets.go_to(problem.source or ""))
        self.sheets.marked.connect(self._mark)
        self.sheets.unmarked.connect(self._unmark)
        self.finished.connect(lambda: self._queue.cancel())

    @property
    def chosen_variant(self) -> str | None:
        name = self.variant_name.text().strip() or self.reading.request.book.path.stem
        return name if self.as_variant.isChecked() else None

    def _answer(self, question: Question, answer: str) -> None:
        self._read_with(self._answers.with_choices({question.subject: answer}), moves_on=question.answer is None)

    def _mark(self, mark: Mark) -> None:
        others = (each for each in self._answers.marks if (each.sheet, span_of(each)) != (mark.sheet, span_of(mark)))
        self._read_with(replace(self._answers, marks=(*others, mark)))

    def _unmark(self, sheet: str, span: Span) -> None:
        kept = (each for each in self._answers.marks if each.sheet != sheet or not span.meets(span_of(each)))
        self._read_with(replace(self._answers, marks=tuple(kept)))

    def _forget(self) -> None:
        self._is_remembered = False
        self.decimal_mark.setCurrentIndex(0)
        self._read_with(Answers())

    def _save_answers(self) -> None:
        suggested, data = Path(f"{self.reading.request.book.path.stem} answers.json"), self.reading.answers.to_json()
        write(
            self._workspace,
            choose_target(self._workspace, "Save answers", suggested, _ANSWERS),
            lambda _: data,
            _ANSWERS,
        )

    def _read_with(self, answers: Answers, moves_on: bool = False) -> None:
        self._answers = replace(answers, decimal_mark=self.decimal_mark.currentData())
        self.import_button.setEnabled(False)
        self.save_button.setEnabled(False)
        request = replace(self.reading.request, answers=self._answers, mode=Mode[self.mode.currentData()])
        self._queue.start(
            request.read,
            partial(self._show, moves_on=moves_on),
            lambda error: self.summary.setText(f"That cannot be read. {error}"),
        )

    def _show(self, reading: Reading, moves_on: bool) -> None:
        self.reading, found = reading, reading.found
        self.sheets.show_reading(reading)
        self.questions.show_questions(found.questions)
        self._asked.setText(counted(len(found.questions), "question") if found.questions else "No questions")
        self.totals.show_listing(reading.totals)
        self.exempt.setText(reading.totals.note)
        self.problems.show_problems(reading.problems)
        self.problems.setVisible(bool(reading.problems))
        self.summary.setText(self._verdict())
        self.import_button.setText("Import with errors" if reading.errors and not found.open_questions else "Import")
        self.import_button.setEnabled(reading.loaded.is_whole)
        for each in (self.save_button, self.forget_button):
            each.setEnabled(self._answers != Answers())
        if found.open_questions and moves_on:
            self.questions.reveal(found.open_questions[0])
            self.sheets.go_to(found.open_questions[0].place)

    def _verdict(self) -> str:
        reading = self.reading
        if count := len(reading.found.open_questions):
            return f"Answer {counted(count, 'question')} before importing, since a winner could depend on it."
        if not reading.loaded.is_whole:
            return "A table cannot be read. See the errors, or select its cells and give them a role."
        sizes = ", ".join(counted(len(table.rows(reading.loaded.scenario)), table.noun) for table in TABLES)
        sentences = [f"{self._target()} will have {sizes}.", self._effect_on_variants()]
        if reading.errors:
            sentences.append(f"{counted(reading.errors, 'error')} can be mended in the tables.")
        if self._is_remembered:
            sentences.append("Your last answers for this layout are used.")
        return " ".join(filter(None, sentences))

    def _target(self) -> str:
        document = self._workspace.document
        if self.as_variant.isChecked():
            return "The new variant"
        is_of_variant = document.variant is not None and not self.reading.loaded.scenario.variants
        return f"The variant {quoted(document.variant)}" if is_of_variant else "The scenario"

    def _effect_on_variants(self) -> str:
        own, held = self.reading.loaded.scenario.variants, self._workspace.document.study.variants
        if own and self.as_variant.isChecked():
            return "The book's own variants are left out."
        return "The book's variants replace those of this study." if own and held else ""
