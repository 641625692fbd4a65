"""What a book leaves in doubt, what the user says about it, and the file in which that is kept."""

import json
import re
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path

from gui_auction.files.disk import read_bytes, refusal
from gui_auction.files.json_fields import parse_json
from gui_auction.scenario.figures import quoted
from gui_auction.scenario.problems import InputError, Problem

_FORMAT, _VERSION = "gui-auction-answers", 1


def cell_key(place: str) -> str:
    """`'Offers NI'!C1` and `Offers_NI.C1` are the same cell. The second needs no quoting in a shell."""
    return re.sub(r"[\W_]+", " ", place).strip().casefold()


@dataclass(frozen=True)
class Question:
    """Something in a book that could change a winner, and that cannot be settled from the book alone."""

    subject: str
    place: str
    sheet: str
    row: int
    column: int
    text: str
    choices: Mapping[str, str]
    """Each answer's name, and what it does."""
    answer: str | None

    @property
    def problem(self) -> Problem:
        sheet, _, cell = self.place.rpartition("!")
        key = re.sub(r"\W+", "_", sheet).strip("_") + f".{cell}"
        choices = "; ".join(f"{name} ({meaning})" for name, meaning in self.choices.items())
        how = f'in File > Import, with --answer {key}=ANSWER, or with load(path, answers={{"{key}": ANSWER}})'
        return Problem("error", f"{self.text} Answer {how}. The answers are: {choices}", source=self.place)


@dataclass(frozen=True)
class Mark:
    """A role given to a range of cells. Rows and columns count from 0."""

    sheet: str
    top: int
    left: int
    bottom: int
    right: int
    role: str
    seal: str
    """A digest of the cells that the role rests on, so that it is never applied to others."""


@dataclass(frozen=True)
class Answers:
    chosen: Mapping[str, str] = field(default_factory=dict)
    """By a question's subject, which holds from one book to the next, or by its cell."""
    marks: tuple[Mark, ...] = ()
    decimal_mark: str | None = None

    def with_choices(self, chosen: Mapping[str, str]) -> "Answers":
        return replace(self, chosen={**self.chosen, **chosen})

    def to_json(self) -> bytes:
        content = {"format": _FORMAT, "version": _VERSION, **asdict(self)}
        return json.dumps(content, indent=1, ensure_ascii=False).encode("utf-8", "replace") + b"\n"


def read_answers(path: Path) -> Answers:
    content = parse_json(read_bytes(path), path)
    if not isinstance(content, dict) or content.get("format") != _FORMAT:
        raise refusal(path, "this is not a file of answers; the import preview's Save answers writes one")
    if content.get("version") != _VERSION:
        raise refusal(path, "these answers were saved by a newer gui-auction")
    try:
        marks = tuple(Mark(**each) for each in content.get("marks", ()))
        answers = Answers(dict(content.get("chosen", {})), marks, content.get("decimal_mark"))
    except (TypeError, ValueError) as error:
        raise refusal(path, "the answers are damaged; save them again from the import preview") from error
    texts = [*answers.chosen.values(), *(text for mark in marks for text in (mark.sheet, mark.role, mark.seal))]
    numbers = [number for mark in marks for number in (mark.top, mark.left, mark.bottom, mark.right)]
    is_sound = all(isinstance(text, str) for text in texts) and all(type(each) is int for each in numbers)
    if not is_sound or answers.decimal_mark not in (None, ".", ","):
        raise refusal(path, "the answers are damaged; save them again from the import preview")
    return answers


def given_answers(path: Path | None, typed: Iterable[str]) -> Answers:
    """Those of a saved file, and those typed as `CELL=ANSWER`. One cell may raise several questions."""
    chosen: dict[str, list[str]] = {}
    for text in typed:
        cell, _, answer = text.rpartition("=")
        if not cell.strip() or not answer.strip():
            raise InputError(f"{quoted(text)} is not an answer; write it as CELL=ANSWER, such as Offers.C1=convert")
        chosen.setdefault(cell.strip(), []).append(answer.strip())
    saved = read_answers(path) if path else Answers()
    return saved.with_choices({cell: ",".join(answers) for cell, answers in chosen.items()})
