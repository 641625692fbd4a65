"""A read-only table of results. The window, the command line, Excel and the PDF all show the same ones."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from gui_auction.scenario.columns import Cell
from gui_auction.scenario.figures import one_line, price_text


class Style(Enum):
    TEXT = auto()
    TYPE = auto()
    """The letter of an offer type, shown in its colour."""
    COUNT = auto()
    MW = auto()
    PRICE = auto()
    MONEY = auto()
    PERCENT = auto()
    """A share from 0 to 1."""
    RATIO = auto()

    @property
    def is_number(self) -> bool:
        return self not in (Style.TEXT, Style.TYPE)


class Heading(NamedTuple):
    title: str
    style: Style = Style.TEXT


class Figure(NamedTuple):
    """A number whose style is not its column's."""

    value: float
    style: Style


Entry = Cell | Figure


@dataclass(frozen=True)
class Listing:
    title: str
    headings: Sequence[Heading]
    rows: Sequence[Sequence[Entry]]
    note: str = ""


def entry_text(entry: Entry, style: Style) -> str:
    if isinstance(entry, Figure):
        return entry_text(*entry)
    if isinstance(entry, bool):
        return "Yes" if entry else "No"
    if entry is None or isinstance(entry, str):
        return entry or ""
    if style is Style.PRICE:
        return price_text(entry)
    if style is Style.PERCENT:
        return f"{entry:.1%}"
    return f"{entry:,.3f}" if style in (Style.MW, Style.RATIO) else f"{entry:,.0f}"


def listing_text(listing: Listing) -> str:
    """In aligned columns, for a terminal."""
    headings = listing.headings
    table = [[heading.title for heading in headings]]
    table += [
        [one_line(entry_text(entry, each.style)) for entry, each in zip(row, headings, strict=True)]
        for row in listing.rows
    ]
    widths = [max(len(row[at]) for row in table) for at in range(len(headings))]
    lines = (
        "  ".join(
            text.rjust(width) if heading.style.is_number else text.ljust(width)
            for text, width, heading in zip(row, widths, headings, strict=True)
        )
        for row in table
    )
    body = ["  " + line.rstrip() for line in lines] if listing.rows else []
    if listing.note:
        body.append(one_line(listing.note))
    return "\n".join([listing.title, *body])
