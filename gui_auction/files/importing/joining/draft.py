"""The book's tables, joined by id and still as the sheets have them, so that an answer can amend them."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property

from gui_auction.files.importing.glance import flag_of, is_placeholder, number_of
from gui_auction.files.importing.regions import Entry, Record, Region
from gui_auction.files.importing.settings import Settings
from gui_auction.files.importing.values import ColumnReader
from gui_auction.files.importing.view import Spot
from gui_auction.files.importing.wording import NORTH, currency_in, words
from gui_auction.files.sheets.grid import Value, text_of
from gui_auction.scenario.model import CMUS, Scenario
from gui_auction.scenario.references import folded


class Register:
    """Rows by their id: exactly, or else in any case and padding, or by name, where only one fits."""

    def __init__(self) -> None:
        self.records: list[Record] = []
        self._exact: dict[str, Record] = {}
        self._by_id: dict[str, list[Record]] = {}
        self._by_name: dict[str, list[Record]] = {}

    def add(self, record: Record) -> None:
        self.records.append(record)
        if (own := record.text("id")) and self._exact.setdefault(own, record) is record:
            self._by_id.setdefault(folded(own), []).append(record)
            self.name(record)

    def name(self, record: Record) -> None:
        if name := folded(record.text("name")):
            self._by_name.setdefault(name, []).append(record)

    def find(self, value: Value | None) -> Record | None:
        text = text_of(value).strip()
        if text in self._exact:
            return self._exact[text]
        found = self._by_id.get(key := folded(text)) or self._by_name.get(key, [])
        return found[0] if len(found) == 1 else None

    def remove(self, gone: set[Record]) -> None:
        kept = [record for record in self.records if record not in gone]
        self.records, self._exact, self._by_id, self._by_name = [], {}, {}, {}
        for record in kept:
            self.add(record)


@dataclass
class Draft:
    base: Scenario
    settings: Settings
    offers: list[Record] = field(default_factory=list)
    cmus: Register = field(default_factory=Register)
    lccas: Register = field(default_factory=Register)
    demand: list[Record] = field(default_factory=list)
    regions: list[Region] = field(default_factory=list)
    """Those that are read."""
    dismissed: list[Region] = field(default_factory=list)
    """Those that are not, and of which nothing more need be asked."""
    left_out: set[Record] = field(default_factory=set)

    @cached_property
    def _offers_by_cmu(self) -> dict[Record | None, list[Record]]:
        by_cmu: dict[Record | None, list[Record]] = {}
        for offer in self.offers:
            by_cmu.setdefault(offer.cmu, []).append(offer)
        return by_cmu

    def offers_of(self, cmu: Record | None) -> list[Record]:
        return self._offers_by_cmu.get(cmu, []) if cmu else []

    def cmus_of(self, records: Iterable[Record]) -> list[Record]:
        """The CMUs that these rows, of offers or of CMUs, are about."""
        cmus = (record.cmu for record in records if record not in self.left_out)
        return list(dict.fromkeys(cmu for cmu in cmus if cmu))

    def leave_out(self, records: Iterable[Record]) -> None:
        """A CMU takes its offers with it, unless it is listed again."""
        gone = set(records)
        units = {record.cmu for record in gone if "id" in record.cells or record.base}
        self.cmus.remove({cmu for cmu in units if cmu and not cmu.base})
        self.lccas.remove(gone)
        for offer in self.offers:
            if offer.cmu and offer.cmu in units:
                offer.cmu = None if offer.cmu.base else self.cmus.find(offer.value("cmu"))
                if offer.cmu is None:
                    gone.add(offer)
        self.left_out |= gone
        self.offers = [offer for offer in self.offers if offer not in gone]
        self.demand = [point for point in self.demand if point not in gone]
        self.__dict__.pop("_offers_by_cmu", None)

    def state(self, cmus: Iterable[Record], key: str, value: Value, at: Spot) -> None:
        for cmu in cmus:
            cmu.cells[key] = Entry.stated(value, at, CMUS, key)
        self.__dict__.pop("gives_exemptions", None)

    def is_stated(self, key: str) -> bool:
        """The book has a place for this detail of its CMUs."""
        return any(key in cmu.cells or cmu.base for cmu in self.cmus.records)

    @property
    def has_multi_year_pairs(self) -> bool:
        return any(number_of(offer.value("duration")) != 1 for offer in self.offers)

    def is_multi_year(self, cmu: Record) -> bool:
        return any(number_of(offer.value("duration")) != 1 for offer in self.offers_of(cmu))

    @cached_property
    def gives_exemptions(self) -> bool:
        """Some cell says Yes or No to one. A column that is wholly blank may be unfinished."""
        return any(cmu.value("exempt") is not None for cmu in self.cmus.records)

    def counts(self, record: Record) -> bool:
        """Leaving it out would change something, as it would not for a CMU with no offers."""
        is_cmu = record.cmu is not None and "cmu" not in record.cells
        return record not in self.left_out and (not is_cmu or bool(self.offers_of(self.cmus.find(record.value("id")))))

    def demand_most(self, key: str) -> float:
        """The demand curve's highest price, or its greatest MW."""
        read = (point.cells[key].converted for point in self.demand if key in point.cells)
        return max([*read, *(number_of(getattr(point, key)) or 0 for point in self.base.demand)], default=0)

    def area_of(self, cmu: Record) -> Record | None:
        return self.lccas.find(cmu.value("lcca"))

    def lineage(self, area: Record | None) -> list[Record]:
        chain: list[Record] = []
        while area and area not in chain:
            chain.append(area)
            area = self.lccas.find(area.value("parent"))
        return chain

    def northern(self, cmus: Iterable[Record]) -> list[Record]:
        """Those that the book places in Northern Ireland, by their area or by any other cell of their row."""

        def is_northern(cmu: Record) -> bool:
            names = [area.text(key) for area in self.lineage(self.area_of(cmu)) for key in ("id", "name")]
            for record in (cmu, *self.offers_of(cmu)[:1]):
                if region := record.region:
                    names += [text_of(region.view.get(record.row, slot.index)) for slot in region.slots]
                    names += [caption for caption in region.captions if words(caption).count(" ") < 3]
            return any(NORTH.match(words(name)) and " and " not in name for name in names)

        return [cmu for cmu in cmus if is_northern(cmu)]


def is_sterling(cmu: Record | None) -> bool:
    return cmu is not None and currency_in(cmu.text("currency")) == "GBP"


def flag(record: Record, key: str) -> bool | None:
    """None is for a cell that is blank, or that cannot be read."""
    entry = record.cells.get(key)
    if entry is None or entry.slot.field is None:
        return flag_of(record.value(key))
    if entry.value is None or is_placeholder(entry.value):
        return None
    read = ColumnReader(entry.slot.column, entry.slot.field.variant, is_f_for_flexible=True).read(entry.value).value
    return read if isinstance(read, bool) else None
