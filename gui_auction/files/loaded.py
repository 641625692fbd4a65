"""A scenario as read from a file, with what it takes to point back into that file."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from gui_auction.clearing.review import Review, in_reading_order, review
from gui_auction.scenario.model import Scenario
from gui_auction.scenario.problems import Problem

Place = tuple[str | None, int | None, str | None]
"""A table, a row index and a column key."""


@dataclass(frozen=True, eq=False)
class Loaded:
    scenario: Scenario
    findings: tuple[Problem, ...] = ()
    """What reading could not make out, and what it rounded, assumed or left out."""
    sources: Mapping[Place, str] = field(default_factory=dict)
    """Where each cell, row or table came from: `Offers!C5`."""

    @cached_property
    def review(self) -> Review:
        return review(self.scenario)

    @property
    def is_whole(self) -> bool:
        """Every table was read, so any errors are in cells, where they can be mended."""
        return not any(problem.is_error and problem.table is None for problem in self.findings)

    @property
    def is_from_sheets(self) -> bool:
        """Such errors must be told now, while their cells are known. A scenario file may hold unfinished work."""
        return bool(self.sources) or not self.is_whole

    @property
    def notices(self) -> list[Problem]:
        return self._locate(problem for problem in self.findings if not problem.is_error)

    @cached_property
    def problems(self) -> tuple[Problem, ...]:
        """Those of reading and of validation. The reader knows a cell's fault best, so it speaks for that cell."""
        told = {_place(problem) for problem in self.findings if problem.is_error}
        checked = [problem for problem in self.review.problems if _place(problem) not in told] if self.is_whole else []
        return in_reading_order(self._locate([*self.findings, *checked]))

    def _locate(self, problems: Iterable[Problem]) -> list[Problem]:
        located = []
        for problem in problems:
            wider = (_place(problem), (problem.table, problem.row, None), (problem.table, None, None))
            places = wider if problem.row is None else wider[:2]
            source = problem.source or next((self.sources[each] for each in places if each in self.sources), None)
            located.append(replace(problem, source=source))
        return located


def _place(problem: Problem) -> Place:
    return problem.table, problem.row, problem.column
