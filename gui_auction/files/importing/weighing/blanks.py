"""Asks about blank cells that may mean "the same as above", as where a label is given once for its rows."""

from itertools import pairwise

from gui_auction.files.importing.glance import flag_of, number_of
from gui_auction.files.importing.inquiry import Inquiry
from gui_auction.files.importing.joining.draft import Draft
from gui_auction.files.importing.regions import Entry, Record, Region, Slot
from gui_auction.files.importing.wording import words
from gui_auction.scenario.figures import counted, quoted
from gui_auction.scenario.model import CMUS

_MEANING_OF_A_BLANK = {"lcca": "No LCCA", "currency": "Euro", "exempt": "No", "clean": "No"}


def ask_about_labels_given_once(draft: Draft, inquiry: Inquiry) -> None:
    for region in draft.regions:
        for slot in region.read_slots:
            if slot.table is CMUS and slot.key in _MEANING_OF_A_BLANK:
                _check_column(_one_for_each_cmu(region, slot), slot, inquiry)


def _one_for_each_cmu(region: Region, slot: Slot) -> list[Entry]:
    own: dict[Record | None, Entry] = {}
    for record in region.records:
        entry = next(each for each in (*record.cells.values(), *record.others) if each.slot is slot)
        if record.cmu not in own or own[record.cmu].value is None:
            own[record.cmu] = entry
    return list(own.values())


def _check_column(entries: list[Entry], slot: Slot, inquiry: Inquiry) -> None:
    blanks = [entry for entry in entries if entry.value is None]
    if not blanks or entries[0].value is None or not _marks_only_changes(entries, slot):
        return
    header = slot.column.header
    text = f"{header} is given only where it changes, and is blank for {counted(len(blanks), 'CMU')}. What is meant?"
    choices = {"above": "The same as above", "blank": _MEANING_OF_A_BLANK[slot.key]}
    if inquiry.ask(blanks[0].at, f"blank {words(slot.header)}", text, choices) == "above":
        for above, entry in pairwise(entries):
            entry.value = above.value if entry.value is None else entry.value


def _marks_only_changes(entries: list[Entry], slot: Slot) -> bool:
    """No value follows itself. A flag's blank is in doubt only under a Yes, in a column that also says No."""
    given = [entry.value for entry in entries if entry.value is not None]
    if len(given) < 2 or any(before == after for before, after in pairwise(given)):
        return False
    if slot.key in ("exempt", "clean"):
        is_under_a_yes = any(flag_of(above.value) and entry.value is None for above, entry in pairwise(entries))
        return is_under_a_yes and any(flag_of(value) is False for value in given)
    return slot.key == "currency" or len(set(given)) == len(given)


def ask_about_parents_given_once(draft: Draft, inquiry: Inquiry) -> None:
    """A blank under a parent usually starts a new outer area, so it is in doubt only where more points that way."""
    areas = [area for area in draft.lccas.records if "parent" in area.cells]
    for above, area in pairwise(areas):
        parent, entry = draft.lccas.find(above.value("parent")), area.cells["parent"]
        if parent is None or entry.value is not None or area in draft.lineage(above):
            continue
        is_alone = sum(draft.lccas.find(each.value("parent")) is parent for each in areas) == 1
        is_its_rest = words(area.text("name") or area.text("id")).startswith("rest of ")
        if is_alone and (is_its_rest or _needs_it(draft, parent, area)):
            name, outer = quoted(area.text("id")), parent.text("id")
            text = f"{name} has a blank Parent, just under {quoted(outer)}. What does the blank mean?"
            choices = {"above": f"It lies within {outer}", "blank": "It lies within no other LCCA"}
            if inquiry.ask(entry.at, f"blank parent of {words(area.text('id'))}", text, choices) == "above":
                entry.value = above.value("parent")


def _needs_it(draft: Draft, parent: Record, area: Record) -> bool:
    """The area requires nothing itself, and its offers are most of what the parent needs and cannot reach."""
    if number_of(area.value("required_mw")):
        return False
    own, other = (_offered_mw(draft, each) for each in (parent, area))
    return own < (number_of(parent.value("required_mw")) or 0) <= own + other and own < other


def _offered_mw(draft: Draft, area: Record) -> float:
    inside = (cmu for cmu in draft.cmus.records if area in draft.lineage(draft.area_of(cmu)))
    return sum(number_of(offer.value("mw")) or 0 for cmu in inside for offer in draft.offers_of(cmu))
