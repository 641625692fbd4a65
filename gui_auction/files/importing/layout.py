"""Names the columns of a table from its header, of one row or several."""

from collections.abc import Iterable
from dataclasses import replace

from gui_auction.files.importing.headers import Field, Match, is_unit, match_header, named_pair
from gui_auction.files.importing.regions import Slot
from gui_auction.files.importing.wording import CUMULATIVE, INCREMENTAL, words
from gui_auction.files.sheets.grid import Cells
from gui_auction.scenario.model import CMUS, OFFERS, Table

CLEARING_DETAILS = {"lcca", "exempt", "clean", "currency", "max_duration"}
"""What is said of a CMU that bears on the result, wherever it is said."""


def match_columns(key: str, cells: Cells) -> dict[int, Field]:
    """For a header of one row. Of two columns with the same meaning the surer is taken, or both if they are equal."""
    matches = {at: match for at, cell in cells.items() if isinstance(cell, str) and (match := match_header(key, cell))}
    best: dict[tuple[str, int | None], int] = {}
    for field, rank in matches.values():
        best[field.key, field.pair] = min(rank, best.get((field.key, field.pair), rank))
    return {at: field for at, (field, rank) in matches.items() if rank == best[field.key, field.pair]}


def match_slot(table: Table, slot: Slot) -> Match | None:
    """A header of several rows is tried whole, then without its upper rows, then row by row."""
    texts = slot.texts
    named = [text for text in texts if not is_unit(text)]
    tries = [" ".join(texts[at:]) for at in range(len(texts) - 1)]
    tries += [" ".join(named[at:]) for at in range(len(named))] + [*reversed(named), *texts]
    match = next((found for text in tries if (found := match_header(table.key, text))), None)
    if match is None or table is not OFFERS or len(texts) < 2 or match.field.key in ("cmu", "step"):
        return match
    field = match.field
    if field.key == "mw" and CUMULATIVE.search(words(slot.header)) and not INCREMENTAL.search(words(slot.header)):
        field = replace(field, variant="cumulative")
    numbers = (int(text) for text in texts if text.isdecimal() and len(text) < 3)
    return Match(replace(field, pair=field.pair or named_pair(slot.header) or next(numbers, None)), match.rank)


def name_slots(table: Table, slots: Iterable[Slot]) -> None:
    """The rows of offers may give the details of their CMUs too."""
    for slot in slots:
        own = match_slot(table, slot)
        detail = match_slot(CMUS, slot) if table is OFFERS else None
        is_upper_word = len(slot.texts) > 1 and match_header(CMUS.key, slot.header) is not None
        if detail and detail.field.key != "id" and (own is None or (is_upper_word and own.field.key != "cmu")):
            slot.read_as(CMUS, detail.field)
            slot.rank = detail.rank
        elif own:
            slot.read_as(table, own.field)
            slot.rank = own.rank
