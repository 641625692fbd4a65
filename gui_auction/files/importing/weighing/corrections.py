"""Asks about figures outside the tables that may be meant to be in them: stray offers, new prices, an area's limit."""

import re
from collections.abc import Iterator, Sequence

from gui_auction.files.importing.glance import flag_of, number_of
from gui_auction.files.importing.headers import speaks_of
from gui_auction.files.importing.joining.draft import Draft, flag
from gui_auction.files.importing.regions import Record
from gui_auction.files.importing.weighing.doubts import KEEP, Doubt
from gui_auction.files.importing.weighing.remarks import Reach, Remark
from gui_auction.files.importing.wording import (
    BY_PRODUCT,
    CORRECTION,
    DERIVED,
    GENERAL,
    LEFT_OUT,
    NEWER,
    OLDER,
    any_of,
    words,
)
from gui_auction.scenario.figures import quoted

_FLEXIBILITY = any_of(r"(in|non |not )?flexible")
_FIGURE = re.compile(
    r"(?P<before>[a-z]+\W{1,4})?(?<![\w.,/:-])(?P<digits>\d[\d,]*(?:\.\d+)?)(?P<unit>k\b|\s*MW|\s*y(?:ea)?rs?)?"
    r"(?![\d:/]|\s*(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec))",
    re.IGNORECASE,
)
_BEFORE_THE_NEW, _BEFORE_THE_OLD = (
    {"to", "be", "read", "now", "actually", "use", "is"},
    {"from", "was", "previously", "not"},
)
_REVISION = re.compile(rf"{NEWER.pattern} (?:offer |bid )?(?:price|mw|quantity|duration|bid|offer)")
_CORRECTED = any_of(
    r"amend\w*|correct\w+|revis\w+|errat\w+|re ?submi\w+|should (?:be|read)|overrides?|updates|updated to|changes|"
    r"change log|"
    r"changed? to|fix\w*|adjustments?"
)
_OLD_AND_NEW = any_of(r"old|from|was|before|previous|original")
_LIMIT = any_of(r"nrq|nmq|requir\w+|max|maximum|min|minimum|limit|limited|capped|cap|ceiling")
_BOUND = re.compile(
    r"[≤≥<>]|\b(?:restrict\w*|floor|must|exceed|not? (?:more|less|fewer) than|at (?:most|least)|only|up to)\b", re.I
)
_NOT_A_LIMIT = any_of(r"peak|demand|load|offer\w*|totals?|forecast|installed|expected|last|cleared|awarded")
"""With one of these, a word of `_BOUND` is about something else."""
_LIMIT_FIGURE = re.compile(
    r"(?<![\w.,/-])(\d[\d,]*(?:\.\d+)?)\s*MW|\b(?:max|min|limit|cap|nrq)\w*\W+(?:of |is )?(\d[\d,]+)", re.I
)
_YEARS = set(range(2000, 2100))
_LIKELY_PRICES = 2_100, 2_000_000


def correction_doubts(draft: Draft, remarks: Sequence[Remark]) -> Iterator[Doubt]:
    last_logged = {cmu: remark for remark in remarks if remark.is_logged for cmu in remark.named}
    for remark in remarks:
        spaced = words(remark.text)
        if remark.is_logged and remark.named and all(last_logged[cmu] is not remark for cmu in remark.named):
            continue  # A later line may have overtaken it.
        if remark.cells and (remark.named or remark.names_stranger) and _looks_like_offers(draft, remark):
            text = "These cells look like offers, or changes to them, but are not read. If they are, give them a role."
            yield Doubt(remark.at, "stray", remark.context, text, {"keep": "Leave them unread"})
        elif OLDER.search(spaced):
            continue
        elif (remark.named or remark.reach is Reach.ROW) and _corrects_an_offer(draft, remark):
            text = f"{quoted(remark.text)} differs from what the tables hold. If it is right, change the cell."
            yield Doubt(remark.at, "correction", remark.text, text, KEEP)
        elif _speaks_of_a_limit(remark) and _gives_a_limit(draft, remark):
            text = f"{quoted(remark.text)} gives a limit that the LCCAs table lacks. If it holds, put it in that table."
            yield Doubt(remark.at, "limit", remark.text, text, KEEP)


def _figures(draft: Draft, cmus: Sequence[Record]) -> set[float]:
    """All that the tables say of these CMUs, and what follows plainly from it."""
    figures = set()
    for cmu in cmus:
        offers, total = draft.offers_of(cmu), 0.0
        for record in (cmu, *offers):
            total += number_of(record.value("mw")) or 0
            figures |= {entry.number or 0 for entry in record.cells.values()} | {record.pair or 1, total, len(offers)}
    return {round(figure, 2) for figure in figures}


def _looks_like_offers(draft: Draft, remark: Remark) -> bool:
    context, sheet_name = words(remark.context), words(remark.at.view.sheet.name)
    figures = {round(number, 2) for cell in remark.cells if (number := number_of(cell)) is not None}
    new = figures - _figures(draft, remark.named) if figures else figures
    if not new or LEFT_OUT.search(words(remark.text)):
        return False
    speaks_of_offers = any(speaks_of(key, remark.context) for key in ("price", "mw", "duration"))
    is_corrected = _CORRECTED.search(f"{context} {words(remark.text)}") and bool(remark.named)
    if _REVISION.search(context) or is_corrected or (NEWER.search(sheet_name) and speaks_of_offers):
        # A line of a log has the old figure too, and the new figure comes last.
        numbers = [round(number, 2) for cell in remark.cells if (number := number_of(cell)) is not None]
        is_old_and_new = remark.is_logged or _OLD_AND_NEW.search(context)
        return numbers[-1] in new if is_old_and_new else bool(new - _YEARS)
    if remark.is_logged or any(each.search(context) for each in (OLDER, BY_PRODUCT, LEFT_OUT)):
        return False
    if speaks_of("price", remark.context) and not DERIVED.search(context):
        return True
    is_priced = speaks_of("price", remark.context) or any(_LIKELY_PRICES[0] < each < _LIKELY_PRICES[1] for each in new)
    has_flag = any(flag_of(cell) is not None and number_of(cell) is None for cell in remark.cells)
    is_headed = context != sheet_name and context.count(" ") > 2
    return is_priced and len(figures) > 1 and (has_flag or not is_headed or not any(map(draft.offers_of, remark.named)))


def _new_figure(text: str) -> float | None:
    """The last in a sentence that is a price, has a unit, or follows a word such as "to"."""
    found = None
    for figure in _FIGURE.finditer(text):
        before, unit = words(figure["before"] or ""), (figure["unit"] or "").lower()
        number = float(figure["digits"].replace(",", "")) * (1_000 if unit == "k" else 1)
        if (unit or number > _LIKELY_PRICES[0] or before in _BEFORE_THE_NEW) and before not in _BEFORE_THE_OLD:
            found = found if number in _YEARS else number
    return found


def _corrects_an_offer(draft: Draft, remark: Remark) -> bool:
    spaced = words(remark.text)
    flexible = _FLEXIBILITY.search(spaced)
    is_correction = CORRECTION.search(spaced) or _CORRECTED.search(f"{spaced} {words(remark.context)}")
    if not (flexible or is_correction) or GENERAL.search(spaced) or not (rows := remark.rows(draft)):
        return False
    held = _figures(draft, draft.cmus_of(rows)) | {entry.number for row in rows for entry in row.cells.values()}
    is_prose = all(number_of(cell) is None for cell in remark.cells[1:])
    if is_correction and is_prose and _new_figure(remark.text) not in (None, *held):
        return True
    offers = [row for row in rows if "flexible" in row.cells]
    if not flexible or not offers or re.search(r"\b(was|from)\b", spaced):
        return False
    return all(flag(offer, "flexible") == bool(flexible[1]) for offer in offers)


def _speaks_of_a_limit(remark: Remark) -> bool:
    spaced = words(remark.text)
    is_corrected = remark.cells and not remark.named and _CORRECTED.search(f"{spaced} {words(remark.context)}")
    is_bound = _BOUND.search(remark.text) and not _NOT_A_LIMIT.search(spaced)
    return bool(_LIMIT.search(spaced) or is_bound or is_corrected) and not remark.is_logged


def _gives_a_limit(draft: Draft, remark: Remark) -> bool:
    if speaks_of("price", remark.text) or DERIVED.search(
        words(remark.context).replace("notes", "").replace("comment", "")
    ):
        return False
    spaced = words(remark.text if remark.reach is Reach.ROW else f"{remark.text} {remark.context}")
    areas = [area for area in draft.lccas.records if any(f" {name} " in f" {spaced} " for name in _names_of(area))]
    areas += [each for each in remark.scope if "required_mw" in each.cells] if remark.reach is Reach.ROW else []
    written = ["".join(groups) for groups in _LIMIT_FIGURE.findall(remark.text)]
    figures = {number for cell in (*written, *remark.cells) if (number := number_of(cell))}
    held = {number_of(area.value(key)) for area in areas for key in ("required_mw", "maximum_mw")}
    return bool(areas and figures) and figures.isdisjoint(held)


def _names_of(area: Record) -> set[str]:
    name = words(area.text("name"))
    return {words(area.text("id")), name, name.removeprefix("greater ")} - {""}
