"""Asks where a column of offers may mean something else than its name: running totals, Yes for inflexible."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

from gui_auction.files.importing.glance import number_of
from gui_auction.files.importing.headers import Variant
from gui_auction.files.importing.inquiry import Inquiry
from gui_auction.files.importing.joining.draft import Draft
from gui_auction.files.importing.regions import Record, Slot
from gui_auction.files.importing.weighing.remarks import Reach, Remark
from gui_auction.files.importing.wording import INCREMENTAL, SPEAKS_OF_CUMULATIVE, any_of, words
from gui_auction.scenario.figures import quoted

_YES_IS_INFLEXIBLE = re.compile(
    r"\b(?:y|yes|1|true|x|tick(?:ed)?) (?:means |is |for |if |denotes |indicates |an? )*(?:inflex|all or nothing)|"
    r"\b(?:n|no|0|false) (?:means |is |for |if |denotes |indicates |an? )*flex"
)
_ADJUSTED = re.compile(
    r"\bprices?\b.*\b(?:(?:multiplied by|times|x) (?:the |their )?(?:duration|years|term)|duration (?:adj|weighted)|"
    r"(?:whole|entire|life of the) (?:contract|term|duration))"
)
_NOT_DE_RATED = re.compile(
    r"\b(?:mw|quantities|capacities|figures) (?:\w+ ){0,2}(?:are|is) (?:nameplate|installed|registered|not de ?rated)|"
    r"\bbefore de ?rating"
)
_OF_THE_RULES = any_of(r"type c|exempt\w*|not|will|clearing|before")
_A_TOTAL = any_of(r"total|to|up to|upper|end")
_LEAST_RISES = 4
"""So many rises and no fall are seldom chance, since a first step is usually the largest."""


def check_meanings(draft: Draft, remarks: Sequence[Remark], inquiry: Inquiry) -> None:
    by_slot: dict[Slot, list[Record]] = defaultdict(list)
    for offer in draft.offers:
        for key in ("price", "mw", "flexible"):
            by_slot[offer.cells[key].slot].append(offer)
    headers = [Remark(slot.at, slot.header, Reach.TITLE, offers) for slot, offers in by_slot.items()]
    settled: set[Slot] = set()
    for remark in (*headers, *remarks):
        spaced = words(remark.text)
        if _YES_IS_INFLEXIBLE.search(spaced):
            _ask_which_way(remark, _open_slots(remark.rows(draft), "flexible", settled), inquiry, settled)
        elif _ADJUSTED.search(spaced) and not _OF_THE_RULES.search(spaced) and draft.has_multi_year_pairs:
            text = f"By {quoted(remark.text)}, prices may not be as offered. If so, change them in the sheet."
            inquiry.ask(remark.at, f"adjusted: {spaced}", text, {"as-offered": "They are as offered"})
        elif _NOT_DE_RATED.search(spaced) and remark not in headers and remark.reach is not Reach.ROW:
            text = f"By {quoted(remark.text)}, the MW may not be de-rated. If so, add a column of de-rated MW."
            inquiry.ask(remark.at, f"de-rated: {spaced}", text, {"as-is": "They are de-rated"})
        elif SPEAKS_OF_CUMULATIVE.search(spaced) and not re.search(r"\b(not|non|than) (a )?(cumul|running)", spaced):
            offers = draft.offers if remark.reach is Reach.ROW or remark in headers else remark.rows(draft)
            _ask_if_cumulative(remark, "speaks of totals", offers, 1, inquiry, settled)
    is_denied = any(
        INCREMENTAL.search(words(each.text)) for each in (*headers, *remarks) if each.reach is not Reach.ROW
    )
    for slot in _open_slots(draft.offers, "mw", settled):
        remark, spaced = Remark(slot.at, slot.header, Reach.TITLE, ()), words(slot.header)
        if _A_TOTAL.search(spaced):
            _ask_if_cumulative(remark, "speaks of totals", draft.offers, 1, inquiry, settled)
        elif spaced != "mw" and not is_denied:
            _ask_if_cumulative(remark, "does not say how it counts", draft.offers, _LEAST_RISES, inquiry, settled)


def _open_slots(records: Iterable[Record], key: str, settled: set[Slot]) -> list[Slot]:
    slots = dict.fromkeys(record.cells[key].slot for record in records if "cmu" in record.cells)
    return [slot for slot in slots if slot not in settled and slot.field and not slot.field.variant]


def _read_as(slots: Iterable[Slot], variant: Variant) -> None:
    for slot in slots:
        if slot.field:
            slot.read_as(slot.table, replace(slot.field, variant=variant))


def _ask_which_way(remark: Remark, slots: list[Slot], inquiry: Inquiry, settled: set[Slot]) -> None:
    if slots:
        settled.update(slots)
        text = f"{quoted(remark.text)} turns the Flexible column round. What does Yes, or 1, mean there?"
        choices = {"inflexible": "Inflexible", "flexible": "Flexible"}
        if inquiry.ask(remark.at, f"yes means: {words(remark.text)}", text, choices) == "inflexible":
            _read_as(slots, "inflexible")


def _ask_if_cumulative(
    remark: Remark, says: str, records: Sequence[Record], least_rises: int, inquiry: Inquiry, settled: set[Slot]
) -> None:
    slots = set(_open_slots(records, "mw", settled))
    if (
        slots
        and _rises([each for each in records if "cmu" in each.cells and each.cells["mw"].slot in slots]) >= least_rises
    ):
        settled.update(slots)
        text = f"{quoted(remark.text)} {says}, and each CMU's MW rise from step to step. What are they?"
        choices = {"cumulative": "Running totals", "own": "Each pair's own MW"}
        if inquiry.ask(remark.at, f"cumulative: {words(remark.text)}", text, choices) == "cumulative":
            _read_as(slots, "cumulative")


def _rises(offers: Sequence[Record]) -> int:
    """How often MW rise from one step to the next, or 0 if they ever fail to."""
    by_cmu = defaultdict(list)
    for offer in offers:
        order = offer.pair or number_of(offer.value("step")) or offer.cells["price"].number or 0
        by_cmu[offer.cmu or offer.text("cmu")].append((order, offer.cells["mw"].number or 0))
    steps = [after[1] > before[1] for each in by_cmu.values() for before, after in pairwise(sorted(each))]
    return len(steps) if all(steps) else 0
