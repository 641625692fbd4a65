"""Finds a CMU's area where no column gives it: in a column of ticks, a label or a list."""

from collections.abc import Sequence

from gui_auction.files.importing.glance import flag_of
from gui_auction.files.importing.inquiry import Inquiry
from gui_auction.files.importing.joining.draft import Draft
from gui_auction.files.importing.regions import Entry, Record
from gui_auction.files.importing.view import Spot
from gui_auction.files.importing.weighing.remarks import Reach, Remark
from gui_auction.files.importing.wording import words
from gui_auction.files.sheets.grid import text_of
from gui_auction.scenario.figures import counted
from gui_auction.scenario.model import CMUS

_AROUND_A_NAME = {"offers", "offer", "bids", "units", "cmus", "lcca", "area", "in", "the", "eur", "gbp", "level"}


def ask_about_ticked_areas(draft: Draft, inquiry: Inquiry) -> None:
    """A column such as "In Dublin?" may stand beside one that gives only the outer area."""
    for region in draft.regions:
        for slot in (each for each in region.slots if not each.field):
            area = _area_named(draft, slot.header)
            ticked = (each for each in region.records if area and flag_of(region.view.get(each.row, slot.index)))
            outside = [cmu for cmu in draft.cmus_of(ticked) if area not in draft.lineage(draft.area_of(cmu))]
            if area and outside:
                text = f"{slot.name} marks {counted(len(outside), 'CMU')} that the LCCA column puts elsewhere."
                choices = {"ticks": f"Put them in {area.text('id')}", "keep": "Keep to the LCCA column"}
                if inquiry.ask(slot.at, f"ticked {words(slot.header)}", text, choices) == "ticks":
                    draft.state(outside, "lcca", area.text("id"), slot.at)


def find_unstated_areas(draft: Draft, remarks: Sequence[Remark], inquiry: Inquiry) -> None:
    if not draft.lccas.records or any("lcca" in cmu.cells for cmu in draft.cmus.records):
        return
    found: list[tuple[Record, Record, Spot]] = []
    for region in draft.regions:
        for slot in region.slots:
            if not slot.field and (area := _area_named(draft, slot.header)):
                ticked = (each for each in region.records if flag_of(region.view.get(each.row, slot.index)))
                found += [(cmu, area, slot.at) for cmu in draft.cmus_of(ticked)]
    for remark in remarks:
        if remark.named:
            beside = [each for each in remark.scope if remark.reach is Reach.ROW and each in draft.lccas.records]
            texts = (*map(text_of, remark.cells), remark.text.partition(":")[0], remark.context)
            areas = [*beside, *filter(None, (_area_named(draft, text) for text in texts))]
            found += [(cmu, area, remark.at) for cmu in remark.named for area in areas]
        elif remark.reach is Reach.TITLE and (area := _area_named(draft, remark.text)):
            found += [(cmu, area, remark.at) for cmu in draft.cmus_of(remark.scope)]
    found = [each for each in found if not each[0].base]
    for cmu, area, at in found:
        entry = Entry.stated(area.value("id"), at, CMUS, "lcca")
        if cmu.cells.setdefault("lcca", entry) is not entry:
            cmu.others.append(entry)
    if found:
        inquiry.notice(found[0][2], "no column gives the CMUs' LCCAs, so they are taken from labels such as this")


def _area_named(draft: Draft, text: str) -> Record | None:
    bare = " ".join(word for word in words(text).split() if word not in _AROUND_A_NAME)
    names = (text, bare, f"greater {bare}", text.partition("(")[0])
    return next(filter(None, map(draft.lccas.find, names)), None)
