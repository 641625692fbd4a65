"""Gathers what reading a book has to tell the user, and what it has to ask."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from gui_auction.files.answers import Answers, Question, cell_key
from gui_auction.files.importing.view import Spot
from gui_auction.scenario.figures import quoted
from gui_auction.scenario.problems import Problem


@dataclass
class Inquiry:
    answers: Answers
    questions: dict[str, Question] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)

    def ask(self, at: Spot, topic: str, text: str, choices: Mapping[str, str]) -> str | None:
        """The answer, or None while it is open. The topic must mean the same in next week's book."""
        subject = f"{at.view.label}: {topic}"
        if subject not in self.questions:
            keys = {cell_key(at.place)}
            if at.view.sheet.is_whole_file:
                keys.add(cell_key(at.place.rpartition("!")[2]))
            by_cell = (given for cell, given in self.answers.chosen.items() if cell_key(cell) in keys)
            given = [code.strip().lower() for each in by_cell for code in each.split(",")]
            given.append(self.answers.chosen.get(subject, ""))
            answer = next((code for code in given if code in choices), None)
            row, column = at.view.on_sheet(at.row, at.column)
            self.questions[subject] = Question(
                subject, at.place, at.view.sheet.name, max(row, 0), max(column, 0), text, dict(choices), answer
            )
        return self.questions[subject].answer

    def notice(self, at: Spot | str, text: str) -> None:
        self.problems.append(Problem("warning", text, source=at if isinstance(at, str) else at.place))

    def error(self, at: Spot | str, text: str) -> None:
        self.problems.append(Problem("error", text, source=at if isinstance(at, str) else at.place))

    def aside(self) -> "Inquiry":
        """For a table that may turn out not to be read, when nothing about it need be asked."""
        return Inquiry(self.answers)

    def adopt(self, aside: "Inquiry") -> None:
        for subject, question in aside.questions.items():
            self.questions.setdefault(subject, question)
        self.problems += aside.problems


def listed(names: Iterable[object], most: int = 8) -> str:
    every = list(names)
    return ", ".join(map(quoted, every[:most])) + (", …" if len(every) > most else "")
