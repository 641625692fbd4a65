"""Joins by id all that a book says of its LCCAs and its CMUs, and chooses its demand curve."""

from collections.abc import Sequence

from gui_auction.files.importing.glance import is_dash, is_nothing, is_placeholder, is_same, number_of
from gui_auction.files.importing.headers import sheet_rank
from gui_auction.files.importing.inquiry import Inquiry, listed
from gui_auction.files.importing.joining.draft import Draft, Register, flag
from gui_auction.files.importing.joining.standing import Standing, caption_of, is_of_another_year, standing
from gui_auction.files.importing.regions import Entry, Record, Region
from gui_auction.files.importing.wording import currency_in, split_mark, words
from gui_auction.files.sheets.grid import text_of
from gui_auction.scenario.columns import Kind
from gui_auction.scenario.figures import counted, quoted
from gui_auction.scenario.model import CMUS, DEMAND, LCCAS

_WHOLE_MARKET = {"sem", "all island", "market", "system", "island"}


def _level(entry: Entry) -> int:
    return (entry.slot.field.pair or 0) if entry.slot.field else 0


class DetailJoiner:
    def __init__(self, draft: Draft, inquiry: Inquiry) -> None:
        self._draft, self._inquiry = draft, inquiry

    def join(self, regions: Sequence[Region], register: Register) -> list[Region]:
        """The regions, surest first. Those that are read are returned."""
        read: list[Region] = []
        for region in regions:
            _take_innermost_ids(region.records)
            if read and not self._is_read(region, read[0], register):
                continue
            for record in region.records:
                known = register.find(record.value("id"))
                if known and (read or known.base):
                    self._merge(known, record)
                else:
                    known = record
                    register.add(record)
                record.cmu = known if region.table is CMUS else None
            read.append(region)
        return read

    def _is_read(self, region: Region, first: Region, register: Register) -> bool:
        """A list of names or contacts is left to be weighed as a note."""
        if region.is_forced:
            return True
        known = [register.find(record.value("id")) for record in region.records]
        keys = {key for key in region.keys if region.table.column(key).kind is not Kind.TEXT} - {"id"}
        is_more_of_the_same = not any(known) and region.keys == first.keys
        if standing(region) >= Standing.PAST or (any(known) and is_of_another_year(region, first)):
            return standing(region) is Standing.PAST and bool(keys - first.keys) and all(known)
        return bool(keys) or is_more_of_the_same

    def _merge(self, known: Record, record: Record) -> None:
        for entry in (*record.cells.values(), *record.others):
            if entry.slot.key != "id":
                self._add(known, entry)

    def _add(self, record: Record, entry: Entry) -> None:
        key = entry.slot.key
        held = record.cells.get(key)
        if record.base or (held and key == "lcca"):
            record.others.append(entry)
        elif held is None or (held.value is None and entry.value is not None):
            record.cells[key] = entry
            if key == "name" and entry.slot.table is CMUS:
                self._draft.cmus.name(record)
        elif entry.value is not None and entry.value != held.value and self._differs(held, entry):
            self._settle(record, held, entry)

    def _differs(self, held: Entry, entry: Entry) -> bool:
        column = entry.slot.column
        if column.kind is Kind.TEXT or is_placeholder(entry.value):
            return False
        if column.kind is Kind.FLAG:
            flags = [flag(Record(None, 0, {column.key: each}), column.key) for each in (held, entry)]
            return bool(flags[0]) != bool(flags[1])
        if column.key == "currency":
            return currency_in(text_of(held.value)) != currency_in(text_of(entry.value))
        if column.refers_to:
            return self._draft.lccas.find(held.value) is not self._draft.lccas.find(entry.value)
        return not is_same(held.value, entry.value)

    def _settle(self, record: Record, held: Entry, entry: Entry) -> None:
        header, name = entry.slot.column.header, quoted(record.text("id"))
        if held.slot is entry.slot:
            self._inquiry.error(entry.at, f"{header} differs from an earlier row of {name}")
            return
        here, there = (quoted(text_of(each.value)) for each in (entry, held))
        text = f"The {header} of {name} is {here} here, and {there} at {held.at.place}. Where they differ, which holds?"
        choices = {"here": f"This column, {entry.slot.at.place}", "there": f"That one, {held.slot.at.place}"}
        topic = f"{entry.slot.key} in column {entry.slot.index} against {held.at.view.label}"
        if self._inquiry.ask(entry.at, topic, text, choices) == "here":
            record.cells[entry.slot.key] = entry

    def link_offers(self, has_cmu_table: bool) -> None:
        """A book with no table of CMUs has those that its offers name."""
        cmus, created = self._draft.cmus, []
        for offer in self._draft.offers:
            offer.cmu = cmus.find(offer.value("cmu"))
            if offer.cmu is None and not has_cmu_table and offer.text("cmu"):
                offer.cmu = Record(offer.region, offer.row, {"id": offer.cells["cmu"]})
                offer.cmu.cmu = offer.cmu
                cmus.add(offer.cmu)
                created.append(offer.cmu)
            for entry in offer.others:
                if offer.cmu and entry.slot.table is CMUS:
                    self._add(offer.cmu, entry)
        if created and created[0].region:
            details = "from the offers' rows" if len(created[0].cells) > 1 else "in no LCCA and not exempt"
            names = listed(cmu.text("id") for cmu in created)
            message = f"{counted(len(created), 'missing CMU')} created {details}: {names}"
            self._inquiry.notice(created[0].region.view.sheet.name, message)
        unused = (entry for cmu in cmus.records if cmu.base for entry in cmu.others if entry.slot.key != "currency")
        if first := next(unused, None):
            message = "CMU details are taken for new CMUs only; those already in the scenario keep theirs"
            self._inquiry.notice(first.slot.at, message)

    def place_in_areas(self) -> None:
        """Of the areas that are given for a CMU it lies in the innermost. Levels also say which lies in which."""
        draft = self._draft
        for area in draft.lccas.records:
            if "parent" in area.cells:
                self._drop_mark(area.cells["parent"])
            if (parent := area.cells.get("parent")) and (self._is_no_area(parent) or _is_own_parent(area)):
                parent.value = None
        for cmu in draft.cmus.records:
            if cmu.base or "lcca" not in cmu.cells:
                continue
            given = [each for each in (cmu.cells["lcca"], *cmu.others) if each.slot.key == "lcca"]
            for entry in given:
                self._drop_mark(entry)
            named = sorted((each for each in given if not self._is_no_area(each)), key=_level)
            cmu.cells["lcca"] = named[0] if named else Entry(None, given[0].slot, given[0].row)
            for entry in named[1:]:
                self._move_inwards(cmu, entry)

    def _drop_mark(self, entry: Entry) -> None:
        lccas = self._draft.lccas
        if (
            isinstance(entry.value, str)
            and not lccas.find(entry.value)
            and lccas.find(bare := split_mark(entry.value)[0])
        ):
            entry.value = bare

    def _is_no_area(self, entry: Entry) -> bool:
        says_none = is_nothing(entry.value) or words(text_of(entry.value)) in _WHOLE_MARKET
        return says_none and self._draft.lccas.find(entry.value) is None

    def _move_inwards(self, cmu: Record, entry: Entry) -> None:
        draft, held = self._draft, cmu.cells["lcca"]
        outer, inner = draft.lccas.find(held.value), draft.lccas.find(entry.value)
        if inner and outer and inner is not outer and _level(entry) > _level(held) > 0 and "parent" not in inner.cells:
            inner.cells["parent"] = Entry.stated(outer.value("id"), held.at, LCCAS, "parent")
        if inner is None:
            cmu.cells["lcca"] = entry if _level(entry) > _level(held) else held
        elif outer in draft.lineage(inner) or (outer is None and _level(entry) != _level(held)):
            cmu.cells["lcca"] = entry
        elif inner not in draft.lineage(outer):
            self._settle(cmu, held, entry)

    def choose_demand(self, regions: Sequence[Region]) -> list[Region]:
        if not regions:
            return []
        chosen, *others = sorted(
            regions, key=lambda each: (not each.is_forced, not (each.is_named or _speaks_of_demand(each)))
        )
        is_named = chosen.is_named or _speaks_of_demand(chosen)
        for region in () if chosen.is_forced else others:
            is_aside = standing(region) is not Standing.CURRENT or is_of_another_year(region, chosen)
            if is_aside or (is_named and not _speaks_of_demand(region)) or _points(region) == _points(chosen):
                continue
            text = f"This and the table at {chosen.at.place} could each be the demand curve. Which is?"
            choices = {"here": f"This one, {region.at.place}", "there": f"That one, {chosen.at.place}"}
            topic = f"demand at {region.core[0]} {words(caption_of(region))}"
            if self._inquiry.ask(region.at, topic, text, choices) == "here":
                chosen = region
        for entry in (entry for point in chosen.records for entry in point.cells.values() if is_dash(entry.value)):
            entry.value = 0
        quantities = [mw or 0 for mw, _ in _points(chosen)]
        is_backwards = quantities[-1:] == [0] and quantities[0] > 0 and quantities == sorted(quantities, reverse=True)
        self._draft.demand = chosen.records[::-1] if is_backwards else chosen.records
        return [chosen]


def _is_own_parent(area: Record) -> bool:
    """A way of saying that it lies in no other. In one of our own books it is an error that was saved."""
    return area.text("parent") == area.text("id") and not area.cells["parent"].at.view.is_exported


def _take_innermost_ids(records: Sequence[Record]) -> None:
    """A table of LCCAs may have a column for each level, and name an outer area only on its own row."""
    latest: dict[int, Entry] = {}
    for record in records:
        ids = sorted((each for each in (*record.cells.values(), *record.others) if each.slot.key == "id"), key=_level)
        named = {_level(each): each for each in ids if not is_nothing(each.value)}
        latest |= named
        if len(ids) > 1 and named:
            record.cells["id"] = named[max(named)]
            if (outer := latest.get(max(named) - 1)) and "parent" not in record.cells:
                record.cells["parent"] = Entry.stated(outer.value, outer.at, LCCAS, "parent")


def _speaks_of_demand(region: Region) -> bool:
    texts = (*region.captions, *(slot.header for slot in region.slots))
    return any(sheet_rank(DEMAND.key, text) is not None for text in texts)


def _points(region: Region) -> list[tuple[float | None, float | None]]:
    return [(number_of(point.value("mw")), number_of(point.value("price"))) for point in region.records]
