"""Errors and warnings, each with its place."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from gui_auction.scenario.model import SETTINGS, TABLE_BY_KEY


@dataclass(frozen=True)
class Problem:
    severity: Literal["error", "warning"]
    message: str
    table: str | None = None
    row: int | None = None
    """The row's index in its table, from 0. Messages count from 1."""
    column: str | None = None
    source: str | None = None
    """The place in the file, where that says more than table, row and column: `Offers!C5`."""

    @property
    def is_error(self) -> bool:
        return self.severity == "error"

    @property
    def place(self) -> str:
        if self.table is None:
            return self.source or ""
        table = TABLE_BY_KEY[self.table]
        header = table.column(self.column).header if self.column else None
        if self.source:
            return f"{self.source} ({header})" if header else self.source
        row = "" if self.row is None or table is SETTINGS else f" row {self.row + 1}"
        return table.title + row + (f", {header}" if header else "")

    def __str__(self) -> str:
        return f"{self.place}: {self.message}" if self.place else self.message


class InputError(ValueError):
    """Input that cannot be read or cleared. `problems` lists every error found."""

    def __init__(self, problems: Iterable[Problem] | str) -> None:
        self.problems = (Problem("error", problems),) if isinstance(problems, str) else tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def raise_errors(problems: Iterable[Problem]) -> None:
    if errors := [problem for problem in problems if problem.is_error]:
        raise InputError(errors)
