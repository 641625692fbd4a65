"""Which rows are shown, and in what order. As in Excel, an edit never moves a row until this is applied again."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from gui_auction.scenario.columns import Cell
from gui_auction.scenario.references import folded
from gui_auction.ui.tables.computed import Facts


@dataclass(frozen=True)
class Filter:
    text: str = ""
    types: frozenset[str] = frozenset()
    """Empty for all."""
    lcca: str | None = None
    is_cleared: bool | None = None

    def accepts(self, row: Any, facts: Facts) -> bool:
        cmu = facts.cmu(row)
        if self.types and getattr(facts.pair(row), "type", None) not in self.types:
            return False
        if self.lcca is not None and self.lcca not in facts.lineage.get(cmu.lcca, ()):
            return False
        if self.is_cleared is not None and bool(facts.cleared_mw(row)) != self.is_cleared:
            return False
        if not self.text:
            return True
        cells = (
            *(getattr(row, column.key) for column in row.columns()),
            cmu.name,
            cmu.participant,
            cmu.technology,
            cmu.lcca,
        )
        found = folded(" ".join(str(cell) for cell in cells if cell is not None and not isinstance(cell, bool)))
        return all(word in found for word in folded(self.text).split())


def sorted_rows(indexes: list[int], value: Callable[[int], Cell], is_descending: bool) -> list[int]:
    """Numbers before text, and blanks last either way."""
    values = {index: value(index) for index in indexes}
    filled = [index for index in indexes if values[index] not in (None, "")]
    filled.sort(
        key=lambda index: (1, cell.casefold()) if isinstance(cell := values[index], str) else (0, cell),
        reverse=is_descending,
    )
    return filled + [index for index in indexes if values[index] in (None, "")]


def moved_to(before: Sequence[Any], after: Sequence[Any]) -> dict[int, int]:
    """Where each row that is left now stands. An untouched row is the same object; an edited one keeps its place."""
    places = {id(row): index for index, row in enumerate(after)}
    moves = {index: places.pop(id(row)) for index, row in enumerate(before) if id(row) in places}
    taken = set(moves.values())
    return {index: index for index in range(min(len(before), len(after))) if index not in taken} | moves
