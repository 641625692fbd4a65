"""Checks the whole for sense, since a unit or a link may be wrong with no word anywhere to say so."""

from collections import defaultdict
from collections.abc import Iterable
from decimal import Decimal
from statistics import median

from gui_auction.files.importing.glance import is_dash, number_of
from gui_auction.files.importing.inquiry import Inquiry
from gui_auction.files.importing.joining.draft import Draft, is_sterling
from gui_auction.files.importing.regions import Entry, Record
from gui_auction.files.importing.weighing.currencies import rate_question
from gui_auction.files.importing.weighing.units import THOUSAND, ask_about_factor
from gui_auction.files.importing.wording import NORTH, words
from gui_auction.scenario.figures import number_text, quoted
from gui_auction.scenario.model import LCCAS

_OUT_OF_SCALE = 200
"""Figures that should be alike, and differ by this factor, are likelier to be a thousand apart."""
_FAR_ABOVE_DEMAND, _MANY_PAIRS = 10, 8
"""A few offers may stand far above the demand curve, to meet an LCCA. Most of a whole book do not."""
_NOT_EVEN_PER_KW = 40_000
"""Prices this far below the rest are token ones, which would be tiny per kW too."""
_HIGHEST_PER_KW, _LEAST_PAIR_KW, _HIGHEST_GW, _LEAST_AREA_KW = 2_000, 5_000, 20, 50_000


def check_sense(draft: Draft, inquiry: Inquiry) -> None:
    _check_rate(draft, inquiry)
    _check_prices(draft, inquiry)
    _check_quantities(draft, inquiry)
    _check_zeros(draft, inquiry)
    _check_areas(draft, inquiry)


def _entries(records: Iterable[Record], key: str) -> list[Entry]:
    return [entry for record in records if (entry := record.cells.get(key)) and entry.value is not None]


def _numbers(entries: Iterable[Entry]) -> list[float]:
    return [number for entry in entries if (number := entry.converted)]


def _ask(inquiry: Inquiry, entries: list[Entry], topic: str, start: str, factor: Decimal | None) -> None:
    if entries and not any(entry.is_unit_asked for entry in entries):
        at = max(entries, key=lambda entry: entry.number or 0).at
        ask_about_factor(inquiry, at, topic, start, entries, factor)


def _check_rate(draft: Draft, inquiry: Inquiry) -> None:
    if doubt := rate_question(draft):
        entry, text, rates = doubt
        topic = f"rate {'over' if (entry.number or 0) > 1 else 'under'} 1"
        if answer := inquiry.ask(entry.at, topic, text, {name: meaning for name, (meaning, _) in rates.items()}):
            entry.value = rates[answer][1]


def _check_prices(draft: Draft, inquiry: Inquiry) -> None:
    offered = _numbers(_entries(draft.offers, "price"))
    top = draft.demand_most("price")
    if offered and 0 < top < median(offered) / _OUT_OF_SCALE:
        start = f"The demand curve is never above {number_text(top)}, far below the offers, so it may be per kW"
        _ask(inquiry, _entries(draft.demand, "price"), "demand far below", start, THOUSAND)
        return
    if len(offered) >= _MANY_PAIRS and 0 < top * _FAR_ABOVE_DEMAND < median(offered):
        start = f"Most prices are far above the demand curve's {number_text(top)}. They may be in another unit"
        _ask(inquiry, _entries(draft.offers, "price"), "far above", start, None)
    usual = max([top, *offered])
    blocks: dict[object, list[Entry]] = defaultdict(list)
    sections = {record: at for region in draft.regions for at, records in region.labels for record in records}
    for offer in draft.offers:
        blocks[offer.region, sections.get(offer), is_sterling(offer.cmu)].append(offer.cells["price"])
    for cmu in _all_tiny(draft, usual):
        blocks[cmu] = [offer.cells["price"] for offer in draft.offers_of(cmu)]
    by_sheet: dict[object, list[Entry]] = defaultdict(list)
    for entries in blocks.values():
        numbers = _numbers(entries)
        if numbers and usual / _NOT_EVEN_PER_KW < max(numbers) < min(usual / _OUT_OF_SCALE, _HIGHEST_PER_KW):
            by_sheet[entries[0].at.view] += [entry for entry in entries if not entry.is_unit_asked]
    for entries in by_sheet.values():
        start = f"These prices are tiny beside {number_text(usual)}, the highest in the auction, so they may be per kW"
        _ask(inquiry, entries, "far below", start, THOUSAND)


def _all_tiny(draft: Draft, usual: float) -> list[Record]:
    """A low first step is common. A CMU whose several prices are all tiny, where no other has one, is not."""
    tiny = []
    for cmu in draft.cmus.records:
        prices = _numbers(offer.cells["price"] for offer in draft.offers_of(cmu))
        if prices and min(prices) < usual / _OUT_OF_SCALE <= max(prices):
            return []
        has_fractions_of_cents = any(round(price, 2) != round(price, 6) for price in prices)
        if prices and max(prices) < usual / _OUT_OF_SCALE and (len(set(prices)) > 1 or has_fractions_of_cents):
            tiny.append(cmu)
    return tiny


def _check_quantities(draft: Draft, inquiry: Inquiry) -> None:
    blocks: dict[object, list[Entry]] = defaultdict(list)
    for offer in draft.offers:
        blocks[offer.region].append(offer.cells["mw"])
    end = draft.demand_most("mw")
    for entries in blocks.values():
        if (numbers := _numbers(entries)) and median(numbers) > max(_LEAST_PAIR_KW, end):
            _ask(
                inquiry,
                entries,
                "far above",
                "These pairs are larger than any plant, so they may be in kW",
                1 / THOUSAND,
            )
    offered = _numbers(_entries(draft.offers, "mw"))
    if offered and 0 < end < min(_HIGHEST_GW, sum(offered) / _OUT_OF_SCALE, median(offered)):
        start = f"The demand curve ends at {number_text(end)}, so it may be in GW"
        _ask(inquiry, _entries(draft.demand, "mw"), "demand far below", start, THOUSAND)
    elif offered and end > max(sum(offered) * _OUT_OF_SCALE, _LEAST_AREA_KW):
        start = f"The demand curve ends at {number_text(end)}, so it may be in kW"
        _ask(inquiry, _entries(draft.demand, "mw"), "demand far above", start, 1 / THOUSAND)
    limits = [*_entries(draft.lccas.records, "required_mw"), *_entries(draft.lccas.records, "maximum_mw")]
    most, end = max(_numbers(_entries(draft.lccas.records, "required_mw")), default=0), draft.demand_most("mw")
    if offered and 0 < most < min(_HIGHEST_GW / 2, end / _OUT_OF_SCALE, median(offered)):
        _ask(inquiry, limits, "areas far below", "The LCCAs' limits are tiny, so they may be in GW", THOUSAND)
    elif most > max(_LEAST_AREA_KW, end * _OUT_OF_SCALE / 4, sum(offered) * 10):
        _ask(inquiry, limits, "areas far above", "The LCCAs' limits are huge, so they may be in kW", 1 / THOUSAND)


def _check_zeros(draft: Draft, inquiry: Inquiry) -> None:
    """A zero may be typed for none, and a dash for zero."""
    areas = [area for area in draft.lccas.records if "maximum_mw" in area.cells]
    zeros = [area for area in areas if number_of(area.value("maximum_mw")) == 0]
    if len(zeros) > 1 or any(number_of(area.value("required_mw")) for area in zeros):
        entries = _entries(zeros, "maximum_mw")
        choices = {"none": "There is no maximum", "zero": "Nothing may clear there"}
        if inquiry.ask(entries[0].at, "maximum of zero", "What does a Maximum MW of 0 mean?", choices) == "none":
            for entry in entries:
                entry.value = None
    bare = [entry for entry in _entries(draft.offers, "price") if is_dash(entry.value) and len(str(entry.value)) == 1]
    if bare:
        choices = {"zero": "A price of zero", "missing": "It is missing; I will mend it"}
        if inquiry.ask(bare[0].at, "dash for a price", "What does a dash for a price mean?", choices) == "zero":
            for entry in bare:
                entry.value = 0


def _check_areas(draft: Draft, inquiry: Inquiry) -> None:
    """An area that must have MW and holds no CMU has probably lost its link to them."""
    areas, cmus = draft.lccas.records, draft.cmus.records
    held = {area for inner in {draft.area_of(cmu) for cmu in cmus} for area in draft.lineage(inner)}
    empty = [area for area in areas if area not in held and not area.base and number_of(area.value("required_mw"))]
    if not empty or not draft.offers:
        return
    at, name = empty[0].cells["id"].at, quoted(empty[0].text("id"))
    if not any("lcca" in cmu.cells for cmu in cmus):
        text = f"No column says which CMUs lie in {name}, or in any LCCA. If one does, give it the role LCCA."
        inquiry.ask(at, "no areas", text, {"keep": "No CMU lies in an LCCA"})
    elif not any(area.value("parent") for area in areas):
        inner = [
            area
            for area in areas
            if area in held and not any(NORTH.match(words(area.text(key))) for key in ("id", "name"))
        ]
        is_blank = any("parent" in area.cells for area in areas)
        if inner and not is_blank:
            names = ", ".join(area.text("id") for area in inner[:6])
            text = f"No CMU lies in {name}, and no Parent column says that other LCCAs do. Which is right?"
            choices = {"within": f"{names} lie within it", "keep": "Nothing lies within it"}
            if inquiry.ask(at, f"parent {empty[0].text('id')} of {names}", text, choices) == "within":
                for area in inner:
                    area.cells["parent"] = Entry.stated(empty[0].value("id"), at, LCCAS, "parent")
