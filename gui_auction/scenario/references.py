"""Finds the CMU or LCCA that a user means."""

import difflib
import unicodedata
from collections import defaultdict
from collections.abc import Iterable

from gui_auction.scenario.columns import Cell
from gui_auction.scenario.figures import quoted
from gui_auction.scenario.model import CMUS, Cmu, Lcca, Scenario, Table
from gui_auction.scenario.problems import InputError


def folded(text: str) -> str:
    """Without case, padding or invisible characters."""
    if not text.isascii():
        text = "".join(char for char in unicodedata.normalize("NFKC", text) if unicodedata.category(char) != "Cf")
    return " ".join(text.casefold().split())


class Directory:
    def __init__(self, rows: Iterable[Cmu] | Iterable[Lcca]) -> None:
        self._ids: set[Cell] = set()
        self._by_id: dict[str, set[Cell]] = defaultdict(set)
        self._by_name: dict[str, set[Cell]] = defaultdict(set)
        for row in rows:
            if row.id is not None:
                self._ids.add(row.id)
                self._by_id[folded(str(row.id))].add(row.id)
                self._by_name[folded(str(row.name))].add(row.id)

    def resolve(self, text: Cell) -> Cell:
        """The id that matches exactly, or else the only one that matches loosely or by name, or else the text."""
        if not isinstance(text, str) or text in self._ids or not (key := folded(text)):
            return text
        found = self._by_id.get(key) or self._by_name.get(key, set())
        return next(iter(found)) if len(found) == 1 else text

    def has(self, text: Cell) -> bool:
        return self.resolve(text) in self._ids


def row_of_id(scenario: Scenario, table: Table, name: str) -> int:
    """The row of the CMU or LCCA with this id or name."""
    rows = table.rows(scenario)
    found = Directory(rows).resolve(name)
    for index, row in enumerate(rows):
        if row.id == found:
            return index
    close = difflib.get_close_matches(name, [str(row.id) for row in rows], 1)
    raise InputError(
        f"there is no {table.noun} {quoted(name)}" + (f"; did you mean {quoted(close[0])}?" if close else "")
    )


def offer_rows(scenario: Scenario, cmu: str, step: int | None = None) -> list[int]:
    """The rows of a CMU's pairs in step order, or just that of one step."""
    cmu_id = scenario.cmus[row_of_id(scenario, CMUS, cmu)].id
    steps = {offer.step: index for index, offer in enumerate(scenario.offers) if offer.cmu == cmu_id}
    order = sorted(steps, key=lambda each: each if isinstance(each, int | float) else -1)
    if not steps:
        raise InputError(f"{quoted(cmu_id)} has no offer")
    if step is not None and step not in steps:
        raise InputError(f"{quoted(cmu_id)} has no step {step}; its steps are {', '.join(map(str, order))}")
    return [steps[each] for each in order if step in (None, each)]


def offer_row(scenario: Scenario, cmu: str, step: int | None) -> int:
    """The step may be left out where the CMU has only one."""
    rows = offer_rows(scenario, cmu, step)
    if len(rows) > 1:
        raise InputError(f"{quoted(cmu)} has {len(rows)} pairs; say which step")
    return rows[0]
