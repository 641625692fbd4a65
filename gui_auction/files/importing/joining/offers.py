"""Decides which of several tables of offers make up the book, and joins them by CMU and step."""

from collections import defaultdict
from collections.abc import Sequence

from gui_auction.files.importing.glance import is_nothing, is_same, number_of
from gui_auction.files.importing.inquiry import Inquiry
from gui_auction.files.importing.joining.draft import Draft, flag
from gui_auction.files.importing.joining.standing import Standing, caption_of, is_of_another_year, standing
from gui_auction.files.importing.regions import Record, Region
from gui_auction.files.importing.wording import GROUP, NEWER, words
from gui_auction.scenario.figures import counted, quoted
from gui_auction.scenario.model import OFFERS
from gui_auction.scenario.references import folded

NEEDED = frozenset(column.key for column in OFFERS.columns) - {"step"}


class OfferJoiner:
    def __init__(self, draft: Draft, inquiry: Inquiry, has_cmu_table: bool) -> None:
        self._draft, self._inquiry, self._has_cmu_table = draft, inquiry, has_cmu_table
        self._by_cmu: dict[object, list[Record]] = defaultdict(list)
        self._read: list[Region] = []

    def join(self, regions: Sequence[Region]) -> list[Region]:
        """The regions, surest first. Those that are read are returned."""
        for region in regions:
            if not self._read or self._is_read(region):
                self._read.append(region)
                self._take(region)
        # Where prices and quantities come from two tables, only now does it show which pairs are unused.
        if len(self._read) > 1 and (unused := [offer for offer in self._draft.offers if offer.is_unused]):
            self._drop(unused)
        return self._read

    def _cmu(self, record: Record) -> object:
        return self._draft.cmus.find(record.value("cmu")) or folded(record.text("cmu"))

    def _step(self, record: Record) -> float | str | None:
        return record.pair or number_of(record.value("step")) or record.text("step") or None

    def _twins(self, record: Record) -> list[Record]:
        """The offers already read that this one may stand for."""
        step = self._step(record)
        others = self._by_cmu.get(self._cmu(record), [])
        return [each for each in others if step is None or self._step(each) in (None, step)]

    def _copies(self, record: Record) -> list[Record]:
        shared = record.cells.keys() & {"price", "mw", "duration"}
        return [
            twin
            for twin in self._twins(record)
            if all(is_same(record.value(key), twin.value(key)) for key in shared)
            and flag(record, "flexible") in (None, flag(twin, "flexible"))
        ]

    def _adds_nothing(self, record: Record) -> bool:
        """It is a copy, or an unused step in a table with a column for each. A zero against an offer is neither."""
        if self._twins(record):
            return bool(self._copies(record))
        return all(is_nothing(entry.value) for key, entry in record.cells.items() if key != "cmu")

    def _take(self, region: Region) -> None:
        if self._supplies_columns(region):
            for record in list(region.records):
                twins = self._twins(record)
                is_clear = len(twins) == 1 or (twins and self._step(record) is None and "price" not in record.cells)
                if is_clear and not any(twin.cells.keys() >= record.cells.keys() for twin in twins):
                    for twin in twins:
                        twin.cells = record.cells | twin.cells
                        twin.others += record.others
                else:
                    self._add([record])
        else:
            self._add(region.records)

    def _add(self, records: Sequence[Record]) -> None:
        self._draft.offers += records
        for record in records:
            self._by_cmu[self._cmu(record)].append(record)

    def _supplies_columns(self, region: Region) -> bool:
        """The prices may be in one table and the quantities in another."""
        first = self._read[0]
        return not region.keys >= NEEDED and not first.keys >= NEEDED and bool(NEEDED & region.keys - first.keys)

    def _is_read(self, region: Region) -> bool:
        if not region.records:
            return region.view is self._read[0].view or standing(region) is Standing.CURRENT
        if self._supplies_columns(region):
            return standing(region) < Standing.PAST
        if region.is_forced:
            return self._replacing(region)
        overlapping = [record for record in region.records if self._twins(record)]
        how = standing(region)
        if how is Standing.WITHDRAWN:
            self._ask_about_withdrawn(region)
            return False
        if self._continues(region, overlapping):
            return True
        is_beside_named = self._read[0].is_named or region.view is self._read[0].view
        if overlapping and is_beside_named and all(map(self._adds_nothing, region.records)):
            return False
        adds_cmus = any(self._lacks_offers(record) for record in region.records)
        if how is Standing.CURRENT and is_of_another_year(region, self._read[0]):
            how = Standing.PAST
        if how is not Standing.CURRENT and (overlapping or not adds_cmus):
            return False
        if not overlapping and how is Standing.CURRENT and self._is_plainly_more(region):
            return True
        return self._ask(region, overlapping)

    def _lacks_offers(self, record: Record) -> bool:
        return isinstance(cmu := self._cmu(record), Record) and cmu not in self._by_cmu

    def _continues(self, region: Region, overlapping: list[Record]) -> bool:
        """Its header is repeated for each page, perhaps in the middle of a CMU's pairs."""
        last = self._read[-1]
        is_next = region.view is last.view and region.core == last.core and not region.titles
        repeated = {self._cmu(record) for record in overlapping}
        return is_next and (not repeated or (len(repeated) == 1 and self._step(region.records[0]) is None))

    def _is_plainly_more(self, region: Region) -> bool:
        """Its CMUs have no other offers, or it holds their next steps and says so."""
        captions = [words(caption) for caption in region.captions]
        if any(NEWER.search(each) and each != "new" for each in captions) or not region.keys >= NEEDED:
            return False
        cmus = {self._cmu(record) for record in region.records}
        if self._has_cmu_table and not all(isinstance(cmu, Record) for cmu in cmus):
            return False
        is_by_step = bool(GROUP.search(words(caption_of(region))))
        return not any(cmu in self._by_cmu for cmu in cmus) or is_by_step

    def _ask(self, region: Region, overlapping: list[Record]) -> bool:
        first = self._read[0]
        if region.view.sheet is first.view.sheet:
            start = f"This table and the one at {first.at.place}"
        else:
            start = f"The sheets {quoted(first.view.sheet.name)} and {quoted(region.view.sheet.name)}"
        count = counted(len(region.records), "pair")
        choices = {"skip": "Leave this table out"}
        if overlapping:
            text = f"{start} both hold offers, some for the same CMUs. What is done with the {count} here?"
            choices["update"] = "They replace the same pairs"
            if len(self._read) == 1:
                choices["only"] = "Read this table alone"
        else:
            text = f"{start} both hold offers. Are the {count} here in the auction?"
        if not overlapping or any(self._step(record) is None for record in overlapping):
            choices["add"] = "Add them"
        place = f"{region.core[0]} {words(caption_of(region))}"
        answer = self._inquiry.ask(region.at, f"more offers at {place}, {bool(overlapping)}", text, choices)
        if answer == "only":
            self._read.clear()
            self._drop(self._draft.offers)
        return self._replacing(region) if answer == "update" else answer in ("only", "add")

    def _replacing(self, region: Region) -> bool:
        """What the newer table does not give is kept."""
        replaced = []
        for record in region.records:
            twins = self._twins(record)
            if len(twins) == 1:
                record.cells = twins[0].cells | record.cells
                record.pair = record.pair or twins[0].pair
            replaced += twins
        self._drop(replaced)
        return True

    def _drop(self, records: Sequence[Record]) -> None:
        self._draft.leave_out(records)
        for offers in self._by_cmu.values():
            offers[:] = [offer for offer in offers if offer not in self._draft.left_out]

    def _ask_about_withdrawn(self, region: Region) -> None:
        """Such a list is only a record, unless its offers are still among the others."""
        if still := [twin for record in region.records for twin in self._copies(record)]:
            text = (
                f"{counted(len(still), 'pair')} under {quoted(caption_of(region))} also stand among the offers, "
                f"starting at {still[0].cells['cmu'].at.place}. Are they in the auction?"
            )
            choices = {"leave-out": "Leave them out", "keep": "Read them"}
            if self._inquiry.ask(region.at, f"withdrawn at {region.core[0]}", text, choices) == "leave-out":
                self._drop(still)
