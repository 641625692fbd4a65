"""Asks where a column of offers may mean something else than its name: running totals, Yes for inflexible."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

from gui_auction.files.importing.glance import number_of
from gui_auction.files.importing.headers import Field, Variant
from gui_auction.files.importing.inquiry import Inquiry
from gui_auction.files.importing.joining.draft import Draft
from gui_auction.files.importing.regions import Record, Slot
from gui_auction.files.importing.view import View
from gui_auction.files.importing.weighing.remarks import Reach, Remark
from gui_auction.files.importing.wording import INCREMENTAL, SPEAKS_OF_CUMULATIVE, any_of, words
from gui_auction.scenario.figures import quoted
from gui_auction.scenario.model import OFFERS

_YES_IS_INFLEXIBLE = re.compile(
    r"(?<!\bn )(?<!no )(?<!0 )(?<!pair )(?<!step )\b(?:y|yes|1|true|x|tick(?:ed)?) (?:means |is |for |if |denotes |"
    r"indicates |an? )*(?:inflex|all or nothing)|"
    r"(?<!\by )(?<!yes )(?<!1 )(?<!true )(?<!or )\b(?:n|no|0|false) (?:means |is |for |if |denotes |indicates |"
    r"an? )*flex"
)
_ADJUSTED = re.compile(
    r"\bprices?\b.*\b(?:(?:multiplied by|times|x) (?:the |their )?(?:duration|years|term)|duration (?:adj|weighted)|"
    r"(?:whole|entire|life of the) (?:contract|term|duration))"
)
_NOT_DE_RATED = re.compile(
    r"\b(?:mw|quantities|capacities|figures) (?:\w+ ){0,2}(?:are|is) (?:nameplate|installed|registered|not de ?rated)|"
    r"\bbefore de ?rating"
)
_A_LUMP_SUM = re.compile(
    r"\b(?:prices?|bids?) (?:(?:are|is|in|as|the|a|annual|given|shown|for|eur|gbp) )*"
    r"(?:totals?|lump sums?|(?:whole|entire) (?:pair|block|step|offer))(?:$| (?:for|per|in|eur|gbp)\b(?!.*\b[km]w\b))|"
    r"\b(?:prices?|bids?)\b.*\b(?:not|rather than) per mw"
)
_OF_THE_RULES = any_of(r"type c|exempt\w*|not|will|clearing|before")
_A_TOTAL = any_of(r"total|to|up to|upper|end")
_ANYTHING = re.compile(
    "|".join(
        each.pattern
        for each in (_YES_IS_INFLEXIBLE, _ADJUSTED, _A_LUMP_SUM, _NOT_DE_RATED, SPEAKS_OF_CUMULATIVE, INCREMENTAL)
    )
)
_OF_AN_OFFER = {"cmu", "price", "mw"}
_LEAST_RISES = 4
"""So many rises and no fall are seldom chance, since a first step is usually the largest."""


def check_meanings(draft: Draft, remarks: Sequence[Remark], inquiry: Inquiry) -> None:
    _MeaningChecker(draft, inquiry).check(remarks)


class _MeaningChecker:
    def __init__(self, draft: Draft, inquiry: Inquiry) -> None:
        self._draft, self._inquiry = draft, inquiry
        self._slots = [slot for region in draft.regions for slot in region.read_slots if slot.table is OFFERS]
        self._by_sheet: dict[View, list[Record]] = defaultdict(list)
        for offer in draft.offers:
            self._by_sheet[offer.cells["mw"].at.view].append(offer)
        self._counted: dict[int, int] = {}
        self._settled: set[Slot] = set()

    def check(self, remarks: Sequence[Remark]) -> None:
        headers = [
            Remark(slot.at, slot.header, Reach.TITLE, region.records)
            for region in self._draft.regions
            for slot in region.read_slots
            if slot.table is OFFERS and slot.key in ("price", "mw", "flexible")
        ]
        is_denied = False
        for remark in (*headers, *remarks):
            if _ANYTHING.search(spaced := words(remark.text)):
                self._weigh(remark, spaced)
                is_denied |= remark.reach is not Reach.ROW and bool(INCREMENTAL.search(spaced))
        for slot in (each for each in self._slots if each.key == "mw" and words(each.header) != "mw"):
            header = Remark(slot.at, slot.header, Reach.SHEET, self._by_sheet[slot.at.view])
            if _A_TOTAL.search(words(slot.header)):
                self._ask_if_cumulative(header, "speaks of totals", header.scope, 1)
            elif not is_denied:
                self._ask_if_cumulative(header, "does not say how it counts", header.scope, _LEAST_RISES)

    def _weigh(self, remark: Remark, spaced: str) -> None:
        said = quoted(remark.text)
        if _YES_IS_INFLEXIBLE.search(spaced):
            if slots := self._open_slots(remark.scope, "flexible"):
                text = f"{said} turns the Flexible column round. What does Yes, or 1, mean there?"
                self._ask(remark, text, {"inflexible": "Inflexible", "flexible": "Flexible"}, slots, "inflexible")
        elif _ADJUSTED.search(spaced) and not _OF_THE_RULES.search(spaced) and self._draft.has_multi_year_pairs:
            text = f"By {said}, prices may not be as offered. If so, change them in the sheet."
            self._ask(remark, text, {"as-offered": "They are as offered"})
        elif _A_LUMP_SUM.search(spaced) and remark.reach is not Reach.ROW:
            text = f"By {said}, prices may not be per MW. If so, divide them by the MW in the sheet."
            self._ask(remark, text, {"as-is": "They are per MW a year"})
        elif _NOT_DE_RATED.search(spaced) and remark.reach is not Reach.ROW:
            text = f"By {said}, the MW may not be de-rated. If so, add a column of de-rated MW."
            self._ask(remark, text, {"as-is": "They are de-rated"})
        elif SPEAKS_OF_CUMULATIVE.search(spaced) and not re.search(r"\b(not|non|than) (a )?(cumul|running)", spaced):
            offers = self._by_sheet[remark.at.view] if remark.reach is Reach.ROW else remark.scope
            self._ask_if_cumulative(remark, "speaks of totals", offers, 1)

    def _open_slots(self, records: Iterable[Record], key: str) -> set[Slot]:
        slots = {record.cells[key].slot for record in records if "cmu" in record.cells and key in record.cells}
        return {slot for slot in slots - self._settled if slot.field and not slot.field.variant}

    def _ask(
        self, remark: Remark, text: str, choices: dict[str, str], slots: Collection[Slot] = (), variant: Variant = ""
    ) -> None:
        """The answer that is named for the variant gives it to the slots."""
        self._settled.update(slots)
        if self._inquiry.ask(remark.at, f"{next(iter(choices))}: {words(remark.text)}", text, choices) == variant:
            for slot in slots:
                slot.read_as(OFFERS, replace(slot.field or Field(""), variant=variant))

    def _ask_if_cumulative(self, remark: Remark, says: str, records: Sequence[Record], least_rises: int) -> None:
        # Many remarks share one list of rows.
        if id(records) not in self._counted:
            self._counted[id(records)] = _rises(
                [each for each in records if each.cells.keys() >= _OF_AN_OFFER and each not in self._draft.left_out]
            )
        if self._counted[id(records)] >= least_rises and (slots := self._open_slots(records, "mw")):
            text = f"{quoted(remark.text)} {says}, and each CMU's MW rise from step to step. What are they?"
            self._ask(remark, text, {"cumulative": "Running totals", "own": "Each pair's own MW"}, slots, "cumulative")


def _rises(offers: Sequence[Record]) -> int:
    """How often MW rise from one step to the next, or 0 if they ever fail to."""
    by_cmu = defaultdict(list)
    for offer in offers:
        order = offer.pair or number_of(offer.value("step")) or offer.cells["price"].number or 0
        by_cmu[offer.cmu or offer.text("cmu")].append((order, offer.cells["mw"].number or 0))
    steps = [after[1] > before[1] for each in by_cmu.values() for before, after in pairwise(sorted(each))]
    return len(steps) if all(steps) else 0
