"""The guided panel: a step's text, its question or task, and the buttons that move on."""

import re
from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QButtonGroup, QFrame, QLabel, QRadioButton, QWidget

from gui_auction.training.lesson import StepText
from gui_auction.ui.kit.theme import colours
from gui_auction.ui.kit.widgets import STRETCH, button, column, escaped, ink, label, named, row, scrolling
from gui_auction.ui.state.workspace import Workspace
from gui_auction.ui.training.player import Player

_TEXT_SCALE = 1.2


def _rich(text: str) -> str:
    """`**bold**` and blank lines are a lesson's only markup."""
    return re.sub(r"\*\*(.+?)\*\*", r"<b>\1</b>", escaped(text))


def _rich_label(name: str) -> QLabel:
    made = named(label(wraps=True), name)
    made.setTextFormat(Qt.TextFormat.RichText)
    return made


class _ChoiceText(QLabel):
    """A radio button's own text cannot wrap."""

    def __init__(self, choice: QRadioButton) -> None:
        super().__init__(wordWrap=True)
        self.setTextFormat(Qt.TextFormat.RichText)
        self._choice = choice

    def mousePressEvent(self, event: object) -> None:
        self._choice.click()


class LessonPanel(QFrame):
    def __init__(self, workspace: Workspace, player: Player, solve: Callable[[], None]) -> None:
        super().__init__(frameShape=QFrame.Shape.StyledPanel)
        self._player = player
        self.progress = label(wraps=True)
        self.heading, self.text, self.feedback = (_rich_label(name) for name in ("Step", "Lesson text", "Feedback"))
        self.choices = QButtonGroup(self)
        self._choice_texts: list[_ChoiceText] = []
        self._choice_rows = column()
        self.reveal = button("Solve and see", solve)
        self.show_me = button("Show me", player.show_solution, "Make one edit that does it.")
        self.back = button("Back", lambda: player.go_to(player.at - 1), "Page Up")
        self.next = button(
            "Next", lambda: player.leave() if player.is_last else player.go_to(player.at + 1), "Page Down"
        )
        self.restart, self.leave = (
            button("Restart", lambda: player.go_to(0)),
            button("Leave", player.leave, "Back to your own scenario."),
        )
        body = QWidget()
        body.setLayout(
            layout := column(
                self.heading,
                self.text,
                self._choice_rows,
                row(self.reveal, self.show_me, STRETCH),
                self.feedback,
                STRETCH,
            )
        )
        layout.setSpacing(10)
        self._scroll = scrolling(body, "Lesson")
        self._scroll.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        for each in (self.restart, self.leave, self.back, self.next):
            each.setMinimumWidth(40)
        self.setLayout(
            column(self.progress, self._scroll, row(self.leave, self.restart, self.back, self.next), margin=10)
        )
        self._scroll.verticalScrollBar().rangeChanged.connect(self._keep_feedback_in_view)
        self._is_presenting = False
        workspace.presenting.connect(self._set_presenting)
        player.entered.connect(self._new_step)
        for signal in (player.changed, workspace.restyled, self.choices.buttonClicked):
            signal.connect(lambda *_: self._show())

    def _set_presenting(self, is_presenting: bool) -> None:
        self._is_presenting = is_presenting

    def _keep_feedback_in_view(self, _: int, end: int) -> None:
        self._scroll.verticalScrollBar().setValue(end if self.feedback.text() else 0)

    def _new_step(self) -> None:
        for old in self.choices.buttons():
            self.choices.removeButton(old)
            if holder := old.parentWidget():
                holder.hide()
                holder.deleteLater()
        self._choice_texts = []
        for number in range(len(self._player.step.choices)):
            choice, holder = QRadioButton(), QWidget()
            self.choices.addButton(choice, number)
            self._choice_texts.append(_ChoiceText(choice))
            holder.setLayout(line := row(choice, self._choice_texts[-1]))
            line.setStretch(1, 1)
            self._choice_rows.addWidget(holder)

    def _show(self) -> None:
        player, now = self._player, colours()
        if not (player.lesson and (text := player.text)):
            return
        step, font = player.step, self.font()
        font.setPointSizeF(font.pointSizeF() * (1 if self._is_presenting else _TEXT_SCALE))
        self._scroll.setFont(font)
        self.progress.setText(f"{player.lesson.title} · {player.at + 1} of {len(player.lesson.steps)}")
        ink(self.progress, now.faint)
        self.heading.setText(f"<big><b>{escaped(step.title)}</b></big>")
        self.text.setText(_rich(text.text))
        for number, (shown, words, is_right) in enumerate(
            zip(self._choice_texts, text.choices, text.right, strict=True)
        ):
            is_marked = text.is_solved and is_right
            shown.setText(f"<b style='color: {now.good}'>{_rich(words)} ✓</b>" if is_marked else _rich(words))
            self.choices.button(number).setAccessibleName(words)
            self.choices.button(number).setEnabled(not text.is_solved)
        self.reveal.setVisible(bool(step.choices) and not text.is_solved)
        self.show_me.setVisible(step.solution is not None and not text.is_goal_met)
        self.feedback.setText(self._feedback(text))
        self.back.setEnabled(player.at > 0)
        self.next.setText("Finish" if player.is_last else "Next")

    def _feedback(self, text: StepText) -> str:
        step, chosen, now = self._player.step, self.choices.checkedId(), colours()
        if step.goal:
            verdict, colour, then = (
                ("Done.", now.good, text.then) if text.is_goal_met else ("Not yet.", now.warning, "")
            )
        elif not text.is_solved:
            return ""
        elif chosen < 0:
            return _rich(text.then)
        else:
            verdict, colour, then = (
                ("Right.", now.good, text.then) if text.right[chosen] else ("Not so.", now.error, text.then)
            )
        return f"<b style='color: {colour}'>{verdict}</b> {_rich(then)}"
