"""Asks about rows that may not count: those that a remark withdraws, and those that are struck through or repeated."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from gui_auction.files.importing.glance import number_of
from gui_auction.files.importing.inquiry import Inquiry
from gui_auction.files.importing.joining.draft import Draft
from gui_auction.files.importing.regions import Record, Region
from gui_auction.files.importing.view import Spot, digest
from gui_auction.files.importing.weighing.doubts import LEAVE_OR_KEEP, ROWS_HERE, Doubt
from gui_auction.files.importing.weighing.exemptions import flags_in
from gui_auction.files.importing.weighing.remarks import Reach, Remark
from gui_auction.files.importing.wording import (
    ALREADY_GONE,
    DENIAL,
    GENERAL,
    GROUP,
    LEFT_OUT,
    POINTER,
    WITHDRAWN,
    is_label_of,
    words,
)
from gui_auction.files.sheets.grid import text_of
from gui_auction.scenario.columns import Kind
from gui_auction.scenario.figures import counted, quoted
from gui_auction.scenario.model import OFFERS

_STANDS_AFTER_ALL = re.compile(
    r"\b(?:not|never) (?:\w+ )?(?:withdr|cancel|reject)|reinstated|re ?submitted|replaces|duplicates? (?:removed|"
    r"deleted)|"
    r"^(?:if|may|can|might)\b"
)


def withdrawal_doubts(draft: Draft, remarks: Sequence[Remark]) -> Iterator[Doubt]:
    for remark in remarks:
        said = next((text for text in remark.wordings if LEFT_OUT.search(words(text))), None)
        if any(map(flags_in, remark.wordings)) and not (said and remark.reach is Reach.SHEET and not flags_in(said)):
            continue
        # A log tells of rows that were deleted or ignored once the sheet has been put right.
        if (
            remark.is_logged
            and remark.reach is not Reach.ROW
            and not any(WITHDRAWN.search(words(each)) for each in remark.wordings)
        ):
            continue
        if _is_denial(remark) or _is_set_apart(draft, remark):
            yield from _of_rows(draft, remark, remark.text)
        elif said is not None:
            is_section = remark.reach is Reach.TITLE and is_label_of(LEFT_OUT, said)
            if remark.named or remark.reach is Reach.ROW or (is_section and len(remark.scope) < len(draft.offers)):
                yield from _of_rows(draft, remark, said)
            elif _may_mean_some_rows(remark):
                text = f"{quoted(said)} may mean that some rows do not count. If so, select them and leave them out."
                yield Doubt(remark.at, "status", said, text, {"keep": "The rows that are left all count"})


def _is_denial(remark: Remark) -> bool:
    is_beside_an_offer = remark.reach is Reach.ROW and any("cmu" in record.cells for record in remark.scope[:1])
    return is_beside_an_offer and not remark.named and bool(DENIAL.search(words(remark.text)))


def _is_set_apart(draft: Draft, remark: Remark) -> bool:
    """It is the only label in a table of offers, over a few last rows, and names no group that we know of."""
    region = remark.scope[0].region if remark.reach is Reach.TITLE and remark.scope else None
    if region is None or region.table is not OFFERS or len(remark.scope) * 4 > len(region.records):
        return False
    is_a_group = GROUP.search(words(remark.text)) or draft.lccas.find(remark.text) or remark.named
    is_after_a_gap = remark.at.row - 1 not in remark.at.view.rows
    return is_after_a_gap and not is_a_group and [at for at, rows in region.labels if rows] == [remark.at]


def _of_rows(draft: Draft, remark: Remark, said: str) -> Iterator[Doubt]:
    rows = [row for row in remark.rows(draft) if draft.counts(row)]
    if rows and not any(_STANDS_AFTER_ALL.search(words(text)) for text in (said, remark.text)):
        text = f"{quoted(said)} suggests that {ROWS_HERE} should be left out."
        yield Doubt(remark.at, "status", said, text, LEAVE_OR_KEEP, draft.leave_out, rows)


def _may_mean_some_rows(remark: Remark) -> bool:
    """It names no row. A rule, a definition, the heading of a list and a report of what was done are harmless."""
    spaced, at = words(remark.text), remark.at
    if remark.names_stranger or remark.is_logged:
        return False
    if POINTER.search(spaced) or remark.text.lstrip().startswith(("*", "†", "^", "↑", "<", "←")):
        return True
    if not WITHDRAWN.search(spaced) or ALREADY_GONE.search(spaced):
        return False
    is_term = bool(remark.cells) and is_label_of(LEFT_OUT, text_of(remark.cells[0])) and len(remark.cells) > 1
    is_in_a_list = any(at.view.get(row, at.column) is not None for row in (at.row - 1, at.row + 1, at.row + 2))
    is_heading = bool(remark.cells) and spaced.count(" ") < 3 and is_in_a_list
    return remark.reach is Reach.TITLE or not (GENERAL.search(spaced) or is_term or is_heading)


def check_marked_rows(draft: Draft, inquiry: Inquiry) -> None:
    for region in draft.regions:
        _check_struck(region, draft, inquiry)
        _check_hidden(region, draft, inquiry)
    for setting in draft.settings.found.values():
        at = setting.entry.at
        if at[1:] in at.view.sheet.grid.struck:
            text = f"{quoted(setting.label)} is struck through. If it does not hold, select it and leave it out."
            inquiry.ask(at, f"struck {words(setting.label)} {text_of(setting.entry.value)}", text, {"keep": "Read it"})


def _check_struck(region: Region, draft: Draft, inquiry: Inquiry) -> None:
    view, struck = region.view, region.view.sheet.grid.struck
    whole: dict[Record, Spot] = {}
    for record in filter(draft.counts, region.records if struck else ()):
        entries = [each for each in (*record.cells.values(), *record.others) if each.value is not None]
        hit = [each for each in entries if each.at.view is view and view.on_sheet(*each.at[1:]) in struck]
        keys = {each.slot.key for each in hit}
        if keys & {"cmu", "id"} or keys >= {"price", "mw"}:
            whole[record] = hit[0].at
        elif entry := next((each for each in hit if each.slot.column.kind is not Kind.TEXT), None):
            text = f"This {entry.slot.column.header}, {quoted(text_of(entry.value))}, is struck through. Is it read?"
            choices = {"keep": "Read it", "leave-out": "Leave its row out"}
            if not entry.slot.column.required:
                choices["blank"] = "Take the cell as blank"
            answer = inquiry.ask(entry.at, f"struck {digest(text_of(each.value) for each in entries)}", text, choices)
            if answer == "leave-out":
                draft.leave_out([record])
            elif answer == "blank":
                entry.value = None
    if whole:
        text = f"This table has {counted(len(whole), region.table.noun)} struck through. Do such rows count?"
        topic = f"struck {region.table.key} at {region.core[0]}"
        if inquiry.ask(next(iter(whole.values())), topic, text, LEAVE_OR_KEEP) == "leave-out":
            draft.leave_out(whole)


def _check_hidden(region: Region, draft: Draft, inquiry: Inquiry) -> None:
    """Hidden rows are read, unless the sheet's own total does without them."""
    hidden = [record for record in region.records if record.row in region.view.hidden_rows]
    column = next((slot.index for slot in region.read_slots if slot.key == "mw"), None)
    if not hidden or column is None or not region.totals:
        return
    shown = sum(number_of(each.value("mw")) or 0 for each in region.records if each.row not in region.view.hidden_rows)
    if abs((number_of(region.view.get(region.totals[-1], column)) or 0) - shown) < 1e-6:
        text = f"This total leaves out {counted(len(hidden), 'hidden pair')}. Do hidden rows count?"
        if inquiry.ask(Spot(region.view, region.totals[-1], column), "hidden", text, LEAVE_OR_KEEP) == "leave-out":
            draft.leave_out(hidden)


def check_repeats(draft: Draft, inquiry: Inquiry) -> None:
    """With no steps, a row that was pasted twice would be a second pair. Equal rows together are equal blocks."""
    alike: dict[object, list[Record]] = defaultdict(list)
    for offer in draft.offers:
        if offer.pair is None and "step" not in offer.cells:
            alike[offer.region, *(entry.value for entry in offer.cells.values())].append(offer)
    again = [later for first, *others in alike.values() for later in others if later.row - first.row > len(others)]
    if again:
        text = f"With no steps given, {counted(len(again), 'row')} only repeat an earlier one. Do repeated rows count?"
        if inquiry.ask(again[0].cells["cmu"].at, "repeats", text, LEAVE_OR_KEEP) == "leave-out":
            draft.leave_out(again)
