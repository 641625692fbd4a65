"""Asks about figures that may not be in the auction's units: MW, prices per MW a year, and years."""

import re
from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal
from statistics import median

from gui_auction.files.importing.headers import foreign_unit
from gui_auction.files.importing.inquiry import Inquiry
from gui_auction.files.importing.joining.draft import Draft, is_sterling
from gui_auction.files.importing.regions import Entry, Slot
from gui_auction.files.importing.view import Spot
from gui_auction.files.importing.weighing.remarks import Remark
from gui_auction.files.importing.wording import NORTH, any_of, words
from gui_auction.files.sheets.grid import Span, text_of
from gui_auction.scenario.columns import Kind
from gui_auction.scenario.figures import number_text, quoted
from gui_auction.scenario.model import OFFERS

THOUSAND = Decimal(1_000)
_KW, _GW = r"kw|kwy\w*|kilowatts?", r"gw|gigawatts?"
_FACTORS = {
    Kind.PRICE: {
        any_of(_KW): THOUSAND,
        any_of(_GW): 1 / THOUSAND,
        any_of(r"(?:eur|gbp) k|k (?:eur|gbp)|^k|k$|keur|(?<!\d )000s?|thousands?"): THOUSAND,
        any_of(r"(?:eur|gbp) m|m (?:eur|gbp)|meur|millions?"): THOUSAND**2,
        any_of(r"cents?|pence"): Decimal("0.01"),
        any_of(r"(?:per|a|[km]w) (?:month|mth)|monthly|(?<!\d )p m|pcm"): Decimal(12),
        any_of(r"(?:per|a|[km]w) (?:week|wk)|weekly"): Decimal(52),
        any_of(r"(?:per|[km]w) (?:half year|season|six months)|half yearly"): Decimal(2),
        any_of(r"(?:per|[km]w) quarter|quarterly"): Decimal(4),
        any_of(r"(?:per|[km]w) day"): Decimal(365),
    },
    Kind.MW: {any_of(rf"(?<!per )(?<!eur )(?<!gbp )(?:{_KW})"): 1 / THOUSAND, any_of(_GW): THOUSAND},
    Kind.YEARS: {any_of(r"months?|mths?"): 1 / Decimal(12)},
}
_SUBJECTS = {
    Kind.PRICE: any_of(r"prices?|bids?|eur|gbp|euros?|mw|kw"),
    Kind.YEARS: any_of(r"durations?|terms?|lengths?"),
}
_ANY_UNIT = re.compile("|".join(pattern.pattern for factors in _FACTORS.values() for pattern in factors))
_UNIT_NAMES = {Kind.PRICE: "per MW a year", Kind.MW: "MW", Kind.YEARS: "years"}
_LIKELY_MOST = {Kind.PRICE: 2_000_000, Kind.MW: 50_000}
_LIKELY_PAIR_MW = 3_000
_USUAL_HEADROOM = 4


def factor_in(kind: Kind, text: str) -> Decimal | None:
    """What turns figures in the unit that the text names into the auction's."""
    factor = Decimal(1)
    for pattern, each in _FACTORS.get(kind, {}).items():
        if pattern.search(words(text)):
            factor *= each
    return None if factor == 1 else factor


def ask_about_factor(
    inquiry: Inquiry, at: Spot, topic: str, start: str, entries: Sequence[Entry], factor: Decimal | None
) -> None:
    column = entries[0].slot.column
    example, unit = max(entry.number or 0 for entry in entries), _UNIT_NAMES[column.kind]
    choices = {"as-is": f"No: it is {number_text(example)} {unit}"}
    text = f"{start}, but the auction needs {unit}. If so, convert the column in the sheet."
    if factor:
        choices = {
            "convert": f"Yes: {number_text(example, 5)} means {number_text(example * float(factor))} {unit}",
            **choices,
        }
        text = f"{start}. Convert the {column.header} column?"
    answer = inquiry.ask(at, f"{column.key} unit: {topic}", text, choices)
    for entry in entries:
        entry.factor = factor if answer == "convert" else None
        entry.is_unit_asked = True


def check_units(draft: Draft, remarks: Sequence[Remark], inquiry: Inquiry) -> None:
    by_slot: dict[Slot, list[Entry]] = defaultdict(list)
    for record in (*draft.offers, *draft.cmus.records, *draft.lccas.records, *draft.demand):
        for entry in record.cells.values():
            if entry.value is not None and entry.slot.column.kind in _FACTORS:
                by_slot[entry.slot].append(entry)
    _check_headers(by_slot, inquiry)
    for setting in draft.settings.found.values():
        if setting.entry.slot.key == "auction_price_cap" and (
            unit := foreign_unit(setting.entry.slot.column, setting.label)
        ):
            start, factor = f"{quoted(setting.label)} is in {unit}", factor_in(Kind.PRICE, setting.label)
            ask_about_factor(inquiry, setting.entry.at, words(setting.label), start, [setting.entry], factor)
    weighed, headroom = set(), _headroom(draft)
    for remark in sorted(
        (each for each in remarks if _ANY_UNIT.search(words(each.text))), key=lambda each: each.reach.value
    ):
        # A log may name the same unit on every line.
        said = {kind: factor for kind in _FACTORS if (factor := _factor_meant(kind, remark.text, headroom))}
        same = id(remark.scope), *said.items(), *remark.named, bool(NORTH.search(words(remark.text)))
        if said and same not in weighed:
            weighed.add(same)
            _check_remark(draft, remark, said, inquiry)


def _check_headers(by_slot: dict[Slot, list[Entry]], inquiry: Inquiry) -> None:
    """The pairs of a row, and blocks under the same header, share a question."""
    alike: dict[tuple[object, str, str], list[Entry]] = defaultdict(list)
    for slot, entries in by_slot.items():
        header = re.sub(r"\b\d\d?\b", "", slot.header) if slot.field and slot.field.pair else slot.header
        written = {text_of(entry.value) for entry in entries if isinstance(entry.value, str)}
        if foreign_unit(slot.column, slot.header):
            alike[slot.at.view, slot.key, header] += entries
        for text in (each for each in written if factor_in(slot.column.kind, re.sub(r"[\d.,]+", " ", each))):
            alike[slot.at.view, slot.key, re.sub(r"[\d.,]+", " ", text)] += [
                each for each in entries if each.value == text
            ]
    for (_, _, header), entries in alike.items():
        slot = entries[0].slot
        if unit := foreign_unit(slot.column, slot.header):
            at, start = slot.at, f"{slot.name} is in {unit}"
            band = at.view.cells_in(Span(at.row - 2, at.column, at.row + 2, at.column))
            at = next((Spot(at.view, *cell) for *cell, text in band if foreign_unit(slot.column, text_of(text))), at)
        else:
            at, start = entries[0].at, f"{quoted(text_of(entries[0].value))} is in another unit"
        ask_about_factor(inquiry, at, words(header), start, entries, factor_in(slot.column.kind, header))


def _headroom(draft: Draft) -> float:
    """How many times the dearest offer goes into the top of the demand curve."""
    dearest = max((entry.number or 0 for offer in draft.offers if (entry := offer.cells.get("price"))), default=0)
    return draft.demand_most("price") / dearest if dearest else 0


def _factor_meant(kind: Kind, text: str, headroom: float) -> Decimal | None:
    """A month or a thousand may be spoken of for many reasons. Prices that are low by that much bear it out."""
    spaced, factor = words(text), factor_in(kind, text)
    if factor is None or kind not in _SUBJECTS or _SUBJECTS[kind].search(spaced):
        return factor
    if kind is Kind.PRICE and factor < THOUSAND:
        return factor if 1 < factor <= headroom < factor * _USUAL_HEADROOM else None
    return factor if spaced.count(" ") < 3 else None


def _check_remark(draft: Draft, remark: Remark, factors: dict[Kind, Decimal], inquiry: Inquiry) -> None:
    """It is asked about only for figures that would be likely once converted, and are not as they stand."""
    spaced, rows = words(remark.text), remark.rows(draft)
    northern = set(draft.northern(draft.cmus_of(rows))) if NORTH.search(spaced) else set()
    for kind, factor in factors.items():
        groups: dict[object, list[Entry]] = defaultdict(list)
        for record in rows:
            for entry in record.cells.values():
                if entry.value is not None and not entry.is_unit_asked and entry.slot.column.kind is kind:
                    side = is_sterling(record.cmu) or record.cmu in northern
                    groups[entry.slot.table, entry.slot.key, entry.slot.at.view, side].append(entry)
        doubted = [entry for group in groups.values() if _is_likely(group, factor) for entry in group]
        if doubted:
            ask_about_factor(inquiry, remark.at, spaced, f"{quoted(remark.text)} names another unit", doubted, factor)


def _is_likely(entries: list[Entry], factor: Decimal) -> bool:
    slot = entries[0].slot
    numbers = [number for entry in entries if (number := entry.number)]
    if not numbers:
        return False
    if slot.column.kind is Kind.YEARS:
        return all(number % 12 == 0 for number in numbers)
    most = _LIKELY_MOST[slot.column.kind]
    if factor > 1:
        return max(numbers) * float(factor) <= most and not (
            slot.table is OFFERS and slot.key == "mw" and max(numbers) > 3
        )
    return median(numbers) > (_LIKELY_PAIR_MW if slot.table is OFFERS and slot.key == "mw" else most / 5)
