"""Finds CMUs in running text: by id, by the digits of an id, or by the start of a name."""

import re
from collections import defaultdict

from gui_auction.files.importing.glance import looks_like_id
from gui_auction.files.importing.joining.draft import Draft
from gui_auction.files.importing.regions import Record
from gui_auction.files.importing.wording import split_mark, words
from gui_auction.files.sheets.grid import Value

_TOKEN = re.compile(r"[^\W_][\w-]*")
_LONGEST_SEARCHED = 2_000


class Names:
    def __init__(self, draft: Draft) -> None:
        self._cmus = draft.cmus
        self._known: dict[str, tuple[list[Record], bool]] = {}
        short: dict[str, list[Record]] = defaultdict(list)
        for cmu in draft.cmus.records:
            if digits := re.search(r"\d{5,}", cmu.text("id")):
                short[digits[0]].append(cmu)
            parts = words(cmu.text("name")).split()
            for start in {" ".join(parts[:2]), " ".join(parts[:3])} if len(parts) > 1 else ():
                short[start].append(cmu)
        self._short = {key: found[0] for key, found in short.items() if len(found) == 1}
        self._shapes = {_shape(cmu.text("id")) for cmu in draft.cmus.records if looks_like_id(cmu.text("id"))}

    def of_cell(self, cell: Value) -> Record | None:
        if not isinstance(cell, str) or len(cell) > 80:
            return None
        return self._cmus.find(cell) or self._cmus.find(split_mark(cell)[0])

    def is_stranger(self, cell: Value) -> bool:
        return isinstance(cell, str) and looks_like_id(cell) and _shape(cell.strip()) in self._shapes

    def in_text(self, text: str) -> tuple[list[Record], bool]:
        if text not in self._known:
            tokens = _TOKEN.findall(text[:_LONGEST_SEARCHED])
            # An id such as A or BASE is a word too, so it must be written just so.
            ids = [
                self._cmus.find(each) for each in tokens if looks_like_id(each) or (each.isupper() and len(each) > 1)
            ]
            spaced = words(text).split()
            starts = (" ".join(spaced[at : at + length]) for at in range(len(spaced)) for length in (1, 2, 3))
            named = [cmu for cmu in dict.fromkeys([*ids, *map(self._short.get, starts)]) if cmu]
            self._known[text] = named, not named and any(map(self.is_stranger, tokens))
        return self._known[text]


def _shape(text: str) -> str:
    return re.sub(r"\d", "9", re.sub(r"[^\W\d_]+", "a", text))
