"""The questions that a book raises, each with its cell and its answers as buttons."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QFrame, QPushButton, QScrollArea, QSizePolicy, QWidget

from gui_auction.display.colours import tint
from gui_auction.files.answers import Question
from gui_auction.scenario.figures import one_line
from gui_auction.ui.kit.theme import colours
from gui_auction.ui.kit.widgets import STRETCH, button, column, label, link, literal, named, row

_MOST_SHOWN = 40
_LETTERS_IN_A_ROW = 56


class QuestionCard(QFrame):
    answered = Signal(str)
    wanted = Signal()
    """The user asks to see its cell."""

    def __init__(self, question: Question) -> None:
        super().__init__()
        self.setAutoFillBackground(True)
        self.question = question
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self._state, self.buttons = label(), dict[str, QPushButton]()
        for name, meaning in question.choices.items():
            made = self.buttons[name] = button(literal(one_line(meaning)), partial(self.answered.emit, name), meaning)
            made.setCheckable(True)
            made.setAutoDefault(False)
            made.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        fits_a_row = max(map(len, question.choices.values())) * len(question.choices) < _LETTERS_IN_A_ROW
        answers = (row if fits_a_row else column)(*self.buttons.values())
        head = row(link(question.place, self.wanted.emit, "Show this cell"), STRETCH, self._state)
        self.setLayout(column(head, label(question.text, wraps=True), answers, margin=7))
        self.show_answer(question)

    def show_answer(self, question: Question) -> None:
        self.question = question
        self._state.setText("Answered" if question.answer else "Needs an answer")
        for name, each in self.buttons.items():
            each.setChecked(name == question.answer)
            each.setText(literal(one_line(("✓ " if name == question.answer else "") + question.choices[name])))
        palette = QPalette()
        fill = tint(colours().good if question.answer else colours().warning, 0.14, colours().ground)
        palette.setColor(QPalette.ColorRole.Window, QColor(fill))
        self.setPalette(palette)


class QuestionList(QScrollArea):
    answered = Signal(object, str)
    wanted = Signal(object)

    def __init__(self) -> None:
        super().__init__(widgetResizable=True)
        named(self, "Questions").setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.cards: list[QuestionCard] = []

    def show_questions(self, questions: Sequence[Question]) -> None:
        """Cards stay where they are while only their answers change. Of very many, the open ones come first."""
        if len(questions) > _MOST_SHOWN:
            questions = sorted(questions, key=lambda each: each.answer is not None)[:_MOST_SHOWN]
        if [_wording(card.question) for card in self.cards] == list(map(_wording, questions)):
            for card, question in zip(self.cards, questions, strict=True):
                card.show_answer(question)
            return
        self.cards = [QuestionCard(question) for question in questions]
        for card in self.cards:
            card.answered.connect(partial(self.answered.emit, card.question))
            card.wanted.connect(partial(self.wanted.emit, card.question))
        content = QWidget()
        content.setLayout(column(*self.cards, STRETCH))
        self.setWidget(content)

    def reveal(self, question: Question) -> None:
        for card in self.cards:
            if card.question.subject == question.subject:
                self.ensureWidgetVisible(card, 0, 0)


def _wording(question: Question) -> tuple[object, ...]:
    return question.subject, question.place, question.text, question.choices
