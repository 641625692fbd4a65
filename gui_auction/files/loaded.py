"""A scenario as read from a file, with what it takes to point back into that file."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

from gui_auction.scenario.model import Scenario
from gui_auction.scenario.problems import Problem

Place = tuple[str | None, int | None, str | None]
"""A table, a row index and a column key."""


@dataclass(frozen=True)
class Loaded:
    scenario: Scenario
    notices: tuple[Problem, ...] = ()
    """What reading rounded, assumed or left out."""
    sources: Mapping[Place, str] = field(default_factory=dict)
    """Where each cell, row or table came from: `Offers!C5`."""
    cell_errors: Mapping[Place, str] = field(default_factory=dict)
    """Causes that only the file can tell, such as a formula that was never calculated."""

    def locate(self, problems: Iterable[Problem]) -> list[Problem]:
        """The same problems, placed in the file."""
        located = []
        for problem in problems:
            place = (problem.table, problem.row, problem.column)
            wider = (place, (problem.table, problem.row, None), (problem.table, None, None))
            source = problem.source or next((self.sources[each] for each in wider if each in self.sources), None)
            message = self.cell_errors.get(place, problem.message) if problem.is_error else problem.message
            located.append(replace(problem, source=source, message=message))
        return located
