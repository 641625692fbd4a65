"""Something that a book says and that is not read: a title, a note, a comment, a line of a list."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import Enum, auto

from gui_auction.files.importing.glance import number_of
from gui_auction.files.importing.headers import named_pair
from gui_auction.files.importing.joining.draft import Draft
from gui_auction.files.importing.regions import Record
from gui_auction.files.importing.view import Spot
from gui_auction.files.importing.wording import words
from gui_auction.files.sheets.grid import Value


class Reach(Enum):
    ROW = auto()
    TITLE = auto()
    """It heads a table, or a part of one."""
    SHEET = auto()


@dataclass(eq=False)
class Remark:
    at: Spot
    text: str
    reach: Reach
    scope: Sequence[Record]
    """The rows that it stands beside or over."""
    context: str = ""
    """The header, the title or the clause that it comes under."""
    named: list[Record] = field(default_factory=list)
    """The CMUs that it names."""
    names_stranger: bool = False
    """It has the id of a CMU that is not in the book."""
    cells: Sequence[Value] = ()
    is_logged: bool = False

    def rows(self, draft: Draft) -> list[Record]:
        """The pairs that it names, or else the rows that it stands beside or over."""
        if not self.named or (self.reach is Reach.ROW and self.named == draft.cmus_of(self.scope)):
            return [record for record in self.scope if record not in draft.left_out]
        offers, step = [offer for cmu in self.named for offer in draft.offers_of(cmu)], self._step
        if step is None:
            return offers
        if any(offer.pair or "step" in offer.cells for offer in offers):
            return [offer for offer in offers if (offer.pair or number_of(offer.value("step"))) == step]
        return sorted(offers, key=lambda offer: offer.cells["price"].number or 0)[step - 1 : step]

    @property
    def _step(self) -> int | None:
        has_steps = re.search(r"\b(step|pair)\b", words(self.context))
        numbers = (number for cell in self.cells if has_steps and (number := number_of(cell)))
        return named_pair(self.text) or next((int(number) for number in numbers if number in range(1, 21)), None)

    @property
    def wordings(self) -> tuple[str, ...]:
        return (self.text, self.context) if self.is_listed else (self.text,)

    @property
    def is_listed(self) -> bool:
        """It does little but name CMUs, so what it comes under is what is said of them."""
        is_short = len(self.text.split()) <= 3 * len(self.named) or len(self.cells) > 1 or not self.text
        return bool(self.named) and self.reach is not Reach.ROW and is_short
