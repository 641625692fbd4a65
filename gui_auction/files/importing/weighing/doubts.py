"""Turns what remarks say into questions. Remarks in the same words raise one, about all of their rows."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from gui_auction.files.importing.inquiry import Inquiry, listed
from gui_auction.files.importing.joining.draft import Draft
from gui_auction.files.importing.regions import Record
from gui_auction.files.importing.view import Spot, digest
from gui_auction.files.importing.wording import words

KEEP = {"keep": "Keep to the tables"}
LEAVE_OR_KEEP = {"leave-out": "Leave out", "keep": "Keep in"}
CMUS_HERE, ROWS_HERE = "\0cmus", "\0rows"
"""In a doubt's text, they stand for its CMUs' ids and for the number of its rows."""


@dataclass
class Doubt:
    at: Spot
    topic: str
    said: str
    text: str
    choices: Mapping[str, str]
    act: Callable[[list[Record]], None] | None = None
    """What the first choice does."""
    records: Sequence[Record] = field(default_factory=list)


def ask_about(doubts: Iterable[Doubt], draft: Draft, inquiry: Inquiry) -> None:
    alike: dict[tuple[object, str], list[Doubt]] = {}
    for doubt in doubts:
        alike.setdefault((doubt.at.view.sheet, f"{doubt.topic}: {words(doubt.said)}"), []).append(doubt)
    offers = (
        digest(f"{each.text('cmu')} {each.text('price')} {each.text('mw')}" for each in draft.offers) if alike else ""
    )
    for (_, topic), (first, *others) in alike.items():
        records = list(dict.fromkeys(record for doubt in (first, *others) for record in doubt.records))
        ids = listed((cmu.text("id") for cmu in draft.cmus_of(records)), 4)
        rows = f"{len(records):,} rows" if len(records) > 1 else "a row"
        text = first.text.replace(CMUS_HERE, ids).replace(ROWS_HERE, f"{rows} of {ids}" if ids else rows)
        # Where no answer changes anything, the user has checked these offers and no others.
        answer = inquiry.ask(first.at, topic if first.act else f"{topic} {offers}", text, first.choices)
        if first.act and answer == next(iter(first.choices)):
            first.act(records)
