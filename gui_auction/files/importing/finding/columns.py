"""Settles what each column of a region holds: between rivals, by its contents, or by asking."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable
from dataclasses import replace

from gui_auction.files.importing.finding.rivals import choose_among_rivals
from gui_auction.files.importing.glance import (
    are_figures,
    are_flags,
    is_figure,
    is_placeholder,
    looks_like_id,
    number_of,
)
from gui_auction.files.importing.headers import Field, is_pair_label, misspelt, named_pair, speaks_of
from gui_auction.files.importing.inquiry import Inquiry, listed
from gui_auction.files.importing.layout import CLEARING_DETAILS
from gui_auction.files.importing.regions import Region, Slot
from gui_auction.files.importing.view import Spot
from gui_auction.files.importing.wording import DERIVED, OLDER, currency_in, words
from gui_auction.files.sheets.grid import Value, text_of
from gui_auction.scenario.columns import Column, Kind
from gui_auction.scenario.model import CMUS, LCCAS, OFFERS, Table

Knows = Callable[[str, Value | None], bool]
"""Whether a value is the id or the name of a row, in the table with this key."""
_FLEXIBILITY = re.compile(r"(?:in|non |not )?(?:flex|flexible|divisible)|f|i|all or nothing")
_ABOUT_SOMETHING_ELSE = re.compile(r"\b(date|reason|notes?|comments?|ref\w*|by|source|letter)\b")
_FOR_EVERY_ROW: dict[str, dict[str, tuple[str, Value]]] = {
    "duration": {"one-year": ("Every pair is for one year", 1)},
    "flexible": {"flexible": ("Every pair is flexible", True), "inflexible": ("Every pair is inflexible", False)},
}
_BEFORE_A_CMU = re.compile(r"^\s*(?:(?:cmu|unit|offers?|bids?|id|for|of|from)[\s:]+)*", re.IGNORECASE)
_MOST_CHOICES = 5


def number_pairs(region: Region) -> None:
    """Price, MW, Price, MW are pairs 1 and 2. A number that is on no whole pair is a footnote's."""
    slots = [slot for slot in region.slots if slot.table is OFFERS and slot.key not in ("cmu", "step")]
    by_pair: dict[int | None, list[str]] = defaultdict(list)
    for slot in slots:
        by_pair[slot.field.pair if slot.field else None].append(slot.key)
    numbered = [keys for pair, keys in by_pair.items() if pair is not None]
    amounts = ("price", "mw") if region.keys & {"price", "mw"} else ("duration", "flexible")
    is_wide = any({"price", "mw"} <= set(keys) for keys in numbered) or any(
        sum(key in keys for keys in numbered) > 1 for key in amounts
    )
    alike: dict[str, list[Slot]] = defaultdict(list)
    for slot in slots:
        assert slot.field
        if not is_wide or "step" in region.keys:
            slot.read_as(OFFERS, replace(slot.field, pair=None))
        if slot.field.pair is None:
            alike[slot.key if slot.is_forced else words(slot.texts[-1])].append(slot)
    repeated = [group for group in alike.values() if len(group) > 1]
    is_of_one_pair = "step" in region.keys or any(OLDER.search(words(slot.header)) for slot in slots)
    if {"price", "mw"} <= {group[0].key for group in repeated} and not is_of_one_pair and _are_in_turn(repeated):
        for group in repeated:
            for pair, slot in enumerate(group, 1):
                slot.read_as(OFFERS, replace(slot.field or Field(""), pair=pair))


def _are_in_turn(repeated: list[list[Slot]]) -> bool:
    """Groups under labels such as Initial and Revised are versions of one pair."""
    uppers = {words(" ".join(slot.texts[:-1])) for group in repeated for slot in group}
    is_plain = all(re.fullmatch(r"(?:(?:pair|step|pq|offers?|bids?|pairs|steps|[a-e]) ?)*", each) for each in uppers)
    return len({len(group) for group in repeated}) == 1 and is_plain


class ColumnSettler:
    """What is to be said of columns that the region lacks goes to `missing`."""

    def __init__(self, region: Region, knows: Knows, inquiry: Inquiry, missing: Inquiry) -> None:
        self._region, self._knows, self._inquiry, self._missing = region, knows, inquiry, missing
        self._values: dict[Slot, list[Value]] = {}

    def settle(self, details: Collection[str] | None) -> None:
        """`details` are the keys of the book's tables of CMUs, or None if it has none."""
        region = self._region
        for slot in region.read_slots:
            if not slot.is_forced and not self._is_believable(slot, details):
                slot.read_as(None, None)
        choose_among_rivals(region, self._inquiry)
        wanted = [(region.table, column) for column in region.table.columns]
        if region.table is OFFERS:
            keys = CLEARING_DETAILS - {*(details or ())}
            wanted += [(CMUS, column) for column in CMUS.columns if column.key in keys]
        missing = []
        for table, column in wanted:
            is_present = any(slot.table is table and slot.key == column.key for slot in region.slots)
            if column.kind is Kind.TEXT or is_present or self._find_by_contents(table, column):
                continue
            if column.key == "cmu" and self._find_cmu_in_captions():
                continue
            if column.key == "step":
                self._find_step_in_captions()
            elif column.required:
                missing += [] if self._ask_for_required(column) else [column.header]
            else:
                self._ask_about_near_miss(table, column)
        if missing:
            found = listed(filter(None, (slot.header for slot in region.slots)), 12)
            self._missing.error(region.at, f"no column is found for {', '.join(missing)}; the headers are {found}")
        if region.table is OFFERS:
            self._complete_pairs()

    def _filled(self, slot: Slot) -> list[Value]:
        if slot not in self._values:
            values = self._region.values(slot).values()
            self._values[slot] = [value for value in values if not is_placeholder(value)]
        return self._values[slot]

    def _unread(self) -> list[Slot]:
        return [slot for slot in self._region.slots if not slot.field and self._filled(slot)]

    def _is_believable(self, slot: Slot, details: Collection[str] | None) -> bool:
        is_beside_offers = slot.table is CMUS and self._region.table is OFFERS
        if is_beside_offers and details is not None and slot.key not in CLEARING_DETAILS:
            return False
        if slot.key == "lcca" and is_beside_offers and self._is_a_list_apart(slot):
            return False
        if slot.key == "lcca" and (
            is_beside_offers or any(self._is_surer_area(each, slot) for each in self._region.slots)
        ):
            is_only_source = details is None and not any(self._is_surer_area(each, slot) for each in self._region.slots)
            return is_only_source or any(self._knows(LCCAS.key, value) for value in set(self._filled(slot)))
        if slot.key == "qualified_mw":
            return not are_flags(self._filled(slot)) or are_figures(self._filled(slot))
        if slot.column.kind is Kind.FLAG and self._filled(slot):
            # A list of CMUs that stands beside the table is not in step with its rows.
            return not all(looks_like_id(value) for value in self._filled(slot))
        return True

    def _is_a_list_apart(self, slot: Slot) -> bool:
        """Past a blank column, each area once with no gaps is a summary by area, and says nothing of these rows."""
        rows, values = list(self._region.values(slot)), self._filled(slot)
        is_apart = slot.index > self._region.core[0] and all(
            each.index != slot.index - 1 for each in self._region.slots
        )
        return is_apart and 1 < len(values) == len(set(values)) == rows[-1] - rows[0] + 1

    def _is_surer_area(self, other: Slot, slot: Slot) -> bool:
        return other.key == "lcca" and other.rank < slot.rank

    def _find_by_contents(self, table: Table, column: Column) -> bool:
        tests: dict[str, Callable[[Value], bool]] = {
            "cmu": lambda value: self._knows(CMUS.key, value),
            "id": lambda value: self._knows(table.key, value),
            "lcca": lambda value: self._knows(LCCAS.key, value),
            "parent": lambda value: self._knows(LCCAS.key, value),
            "currency": lambda value: currency_in(text_of(value)) is not None and len(text_of(value)) < 12,
            "flexible": lambda value: bool(_FLEXIBILITY.fullmatch(words(text_of(value)))),
        }
        if column.key not in tests:
            return False
        fitting = [slot for slot in self._unread() if all(map(tests[column.key], set(self._filled(slot))))]
        fitting = [slot for slot in fitting if not OLDER.search(words(slot.header))]
        if column.key in ("cmu", "id"):
            fitting = fitting[:1]
        if len(fitting) != 1 and not (fitting and column.key == "lcca"):
            return False
        for slot in fitting:
            slot.read_as(table, Field(column.key))
            self._inquiry.notice(slot.at, f"{slot.name} is read as {column.header}, going by what it holds")
        return True

    def _find_cmu_in_captions(self) -> bool:
        """Each CMU may have a table or a sheet of its own, or a heading over its rows."""
        if by_row := self._cmus_by_heading():
            self._add_slot(Field("cmu")).by_row = by_row
        elif cmu := self._cmu_named(self._region.captions):
            self._add_slot(Field("cmu")).constant = cmu
        return "cmu" in self._region.keys

    def _cmu_named(self, captions: Iterable[str]) -> str | None:
        parts = (part for caption in captions for part in (caption, *re.split(r"[\s:,()]+", caption)))
        named = {part.strip() for part in parts if self._knows(CMUS.key, part) or re.fullmatch(r"[A-Z]+_\d{5,}", part)}
        return named.pop() if len(named) == 1 else None

    def _cmu_headed_by(self, text: str) -> str | None:
        """A heading starts with its CMU, or has it in brackets. A note may only mention one."""
        cmu = self._cmu_named([text])
        return cmu if cmu and (_BEFORE_A_CMU.sub("", text).startswith(cmu) or f"({cmu})" in text) else None

    def _cmus_by_heading(self) -> dict[int, Value]:
        """Any other lone text ends a CMU's rows, so that those under it are never taken for that CMU's."""
        region, by_row = self._region, dict[int, Value]()
        cmu, has_headings = self._cmu_named(region.captions), False
        heading, orphaning = None, dict[Spot, None]()
        for row in region.view.rows_between(region.first_row, region.last_row):
            cells = region.view.within(row, region.slots[0].index - 1, region.core[1])
            if cells and all(isinstance(cell, str) and not is_figure(cell) for cell in cells.values()):
                heading = Spot(region.view, row, min(cells))
                cmu = self._cmu_headed_by(text_of(cells[heading.column]))
                has_headings |= cmu is not None
            elif cmu:
                by_row[row] = cmu
            elif heading and cells:
                orphaning[heading] = None
        for at in orphaning if has_headings else ():
            self._inquiry.notice(at, "this heading does not name one known CMU, so the rows under it have none")
        return by_row if has_headings else {}

    def _find_step_in_captions(self) -> None:
        """Each step may have a table, or a sheet, of its own. No CMU is then in it twice."""
        region = self._region
        steps = {step for caption in region.captions if is_pair_label(caption) and (step := named_pair(caption))}
        ids = next((self._filled(slot) for slot in region.read_slots if slot.key == "cmu"), [])
        is_wide = any(slot.field and slot.field.pair for slot in region.slots if slot.table is OFFERS)
        if len(steps) == 1 and len(set(ids)) == len(ids) > 0 and not is_wide:
            self._add_slot(Field("step")).constant = steps.pop()

    def _add_slot(self, field: Field) -> Slot:
        """For a column that the sheet lacks."""
        region = self._region
        beyond = Spot(region.view, region.at.row, region.slots[-1].index + 1)
        region.slots.append(Slot(beyond, (), region.table, field))
        return region.slots[-1]

    def _suits(self, slot: Slot, column: Column) -> bool:
        values = self._filled(slot)
        if column.kind is Kind.FLAG:
            return are_flags(values) or (len(set(values)) <= 3 and not are_figures(values))
        if column.kind is Kind.YEARS:
            return are_figures(values) and all((number_of(value) or 0) <= 240 for value in values)
        return are_figures(values) if column.is_number else not are_flags(values) and not are_figures(values)

    def _is_near(self, slot: Slot, table: Table, column: Column) -> bool:
        values = self._filled(slot)
        if column.kind is Kind.FLAG and speaks_of(column.key, slot.header) and are_flags(values):
            return not OLDER.search(words(slot.header))
        is_a_list = column.kind is not Kind.ID and all(self._knows(CMUS.key, value) for value in values)
        if is_a_list or _ABOUT_SOMETHING_ELSE.search(words(slot.header)):
            return False
        if misspelt(table.key, slot.header) == column.key:
            return True
        is_aside = OLDER.search(words(slot.header)) or (table is not LCCAS and DERIVED.search(words(slot.header)))
        if column.key == "maximum_mw" and not is_aside and self._could_be_maxima(slot):
            return True
        return speaks_of(column.key, slot.header) and not is_aside and self._suits(slot, column)

    def _could_be_maxima(self, slot: Slot) -> bool:
        """Figures for only some areas, none of them under the area's requirement."""
        required = next((self._region.values(each) for each in self._region.slots if each.key == "required_mw"), {})
        given = {row: number for row, value in self._region.values(slot).items() if (number := number_of(value))}
        are_above = all(number >= (number_of(required.get(row)) or 0) for row, number in given.items())
        return 0 < len(given) < len(required) and are_above and not DERIVED.search(words(slot.header))

    def _ask_for_required(self, column: Column) -> bool:
        """False if there is nothing to offer."""
        region, table = self._region, self._region.table
        near = [slot for slot in self._unread() if self._is_near(slot, table, column)]
        suited = [slot for slot in self._unread() if self._suits(slot, column) and slot not in near]
        slots = {region.view.column_name(slot.index).lower(): slot for slot in (near + suited)[:_MOST_CHOICES]}
        constants = _FOR_EVERY_ROW.get(column.key, {})
        choices = {name: f"{slot.name} holds it" for name, slot in slots.items()}
        choices |= {name: meaning for name, (meaning, _) in constants.items()}
        if not choices:
            return False
        at = next((slot.at for slot in slots.values()), region.at)
        headers = [*(slot.header for slot in region.slots), *(region.captions[:-1] if constants else ())]
        topic = f"{table.key} {column.key} among {words(' '.join(headers))}"
        answer = self._missing.ask(at, topic, f"Which is the {column.header} column? No header says.", choices)
        if answer in slots:
            slots[answer].read_as(table, Field(column.key))
        elif answer:
            self._add_slot(Field(column.key)).constant = constants[answer][1]
        return True

    def _ask_about_near_miss(self, table: Table, column: Column) -> None:
        for slot in self._unread():
            if self._is_near(slot, table, column):
                choices = {"yes": f"Read it as {column.header}", "no": "Leave it unread"}
                text = f"Is {slot.name} the {column.header} column?"
                if self._inquiry.ask(slot.at, f"{words(slot.header)} as {column.key}", text, choices) == "yes":
                    slot.read_as(table, Field(column.key))
                    return
                self._region.asked_about.add(slot)

    def _complete_pairs(self) -> None:
        """A pair whose header is misspelt or reworded must not drop out of its row unseen."""
        slots = [slot for slot in self._region.slots if slot.table is OFFERS and slot.field]
        common = {slot.key for slot in slots if slot.field and slot.field.pair is None}
        for pair in sorted({slot.field.pair for slot in slots if slot.field and slot.field.pair}):
            own = [slot for slot in slots if slot.field and slot.field.pair == pair]
            lacking = self._region.keys - common - {slot.key for slot in own}
            if lacking and any(self._filled(slot) for slot in own):
                names = ", ".join(sorted(OFFERS.column(key).header for key in lacking))
                self._inquiry.error(own[0].at, f"no column is found for the {names} of pair {pair}")
