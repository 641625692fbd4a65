"""A book as the import preview shows it, and the answers that are remembered for its layout."""

from dataclasses import dataclass, replace
from pathlib import Path

from gui_auction.clearing.control import Control
from gui_auction.display.listing import Listing
from gui_auction.files.answers import Answers, read_answers
from gui_auction.files.disk import write_atomically
from gui_auction.files.importing.book import BookReading, Mode, read_book
from gui_auction.files.importing.totals import control_totals
from gui_auction.files.loaded import Loaded
from gui_auction.files.sheets.grid import Book
from gui_auction.scenario.model import Scenario
from gui_auction.scenario.problems import InputError, Problem
from gui_auction.ui.state.home import home


@dataclass(frozen=True)
class Request:
    book: Book
    layout: str
    answers: Answers
    mode: Mode
    base: Scenario

    def read(self, control: Control) -> "Reading":
        """It may be slow, so it is called off the UI thread."""
        control.report("Checking the rows")
        found = read_book(self.book, self.answers, self.mode, self.base)
        totals = control_totals(found.provisional.scenario, found.pairs)
        return Reading(self, found, found.provisional.problems, totals)


@dataclass(frozen=True)
class Reading:
    request: Request
    found: BookReading
    problems: tuple[Problem, ...]
    """Without the questions."""
    totals: Listing

    @property
    def loaded(self) -> Loaded:
        return self.found.loaded

    @property
    def mode(self) -> Mode:
        return self.request.mode

    @property
    def errors(self) -> int:
        return sum(problem.is_error for problem in self.problems) + len(self.found.open_questions)

    @property
    def needs_preview(self) -> bool:
        """A remembered answer is shown too, and never applied unseen."""
        is_answered = self.found.questions or self.request.answers.marks or self.request.answers.decimal_mark
        return bool(self.errors or is_answered) or self.mode is not Mode.SCENARIO

    @property
    def answers(self) -> Answers:
        """Without the roles that fit this book no more."""
        return replace(self.request.answers, marks=self.found.marks)


def _file_for(layout: str) -> Path:
    return home() / "answers" / f"{layout}.json"


def remembered_answers(layout: str) -> Answers:
    try:
        return read_answers(_file_for(layout))
    except InputError:
        return Answers()


def remember_answers(layout: str, answers: Answers) -> None:
    path = _file_for(layout)
    if answers == Answers():
        path.unlink(missing_ok=True)
    else:
        path.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(path, answers.to_json())
