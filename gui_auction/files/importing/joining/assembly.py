"""Puts every cell of the draft through the cell reader, to make the scenario."""

from dataclasses import replace
from typing import Any

from gui_auction.files.importing.joining.draft import Draft, is_sterling
from gui_auction.files.importing.regions import Record
from gui_auction.files.importing.tables import TableReader, marks_proved_by, to_increments
from gui_auction.scenario.columns import Cell
from gui_auction.scenario.model import CMUS, DEMAND, LCCAS, OFFERS, SETTINGS, Cmu, DemandPoint, Lcca, Offer, Scenario
from gui_auction.scenario.problems import Problem
from gui_auction.scenario.references import Directory
from gui_auction.scenario.tidy import number_steps


def _currency_of(record: Record) -> str:
    return "GBP" if is_sterling(record.cmu) else "EUR"


class Assembler:
    def __init__(self, draft: Draft, decimal_mark: str | None, problems: list[Problem]) -> None:
        self._draft, self._problems = draft, problems
        marks = marks_proved_by([*draft.offers, *draft.cmus.records, *draft.lccas.records, *draft.demand])
        self._tables = TableReader(marks, decimal_mark, problems)
        self.sources = self._tables.sources

    def with_market(self, scenario: Scenario) -> Scenario:
        """The settings, the demand curve and the LCCAs."""
        draft, found = self._draft, self._draft.settings.found
        entries = {column.key: found[column.key].entry for column in SETTINGS.columns if column.key in found}
        (settings,) = self._tables.read(SETTINGS, [Record(None, 0, entries)])
        texts: dict[str, Any] = {key: draft.settings.text(key) or "" for key in ("name", "notes")}
        demand = tuple(DemandPoint(**cells) for cells in self._tables.read(DEMAND, draft.demand))
        lccas = [Lcca(**cells) for cells in self._tables.read(LCCAS, draft.lccas.records)]
        directory = Directory(lccas)
        linked = tuple(replace(lcca, parent=directory.resolve(lcca.parent)) for lcca in lccas)
        return replace(scenario, settings=replace(scenario.settings, **settings), demand=demand, lccas=linked, **texts)

    def with_cmus(self, scenario: Scenario) -> Scenario:
        """One that only its offers named goes when they are left out."""
        draft, lccas = self._draft, Directory(scenario.lccas)
        records = [
            cmu for cmu in draft.cmus.records if not cmu.region or cmu.region.table is CMUS or draft.offers_of(cmu)
        ]
        cmus = []
        for record, cells in zip(records, self._tables.read(CMUS, records, 0, _currency_of), strict=True):
            if "lcca" in cells:
                cells["lcca"] = lccas.resolve(cells["lcca"])
            held = record.base if isinstance(record.base, Cmu) else Cmu()
            cmus.append(replace(held, **cells) if cells else held)
        return replace(scenario, cmus=tuple(cmus))

    def with_offers(self, scenario: Scenario, keeps_others: bool) -> Scenario:
        records, cmus = self._draft.offers, Directory(scenario.cmus)
        updated = {cmus.resolve(record.text("cmu")) for record in records} if keeps_others else set[Cell]()
        kept = [offer for offer in scenario.offers if keeps_others and offer.cmu not in updated]
        rows = self._tables.read(OFFERS, records, len(kept), _currency_of)
        for cells, record in zip(rows, records, strict=True):
            cells["cmu"] = cmus.resolve(cells["cmu"])
            if record.pair is not None:
                cells["step"] = record.pair
        fields = [record.cells["mw"].slot.field for record in records]
        is_cumulative = [field is not None and field.variant == "cumulative" for field in fields]
        unnumbered = {cells["cmu"] for cells in rows if "step" not in cells}
        if indexes := [index for index, cells in enumerate(rows) if cells["cmu"] in unnumbered]:
            offers = tuple(Offer(**rows[index]) for index in indexes)
            numbered, notices = number_steps(Scenario(offers=offers), any(is_cumulative))
            self._problems += [replace(notice, row=len(kept) + indexes[notice.row or 0]) for notice in notices]
            for index, offer in zip(indexes, numbered.offers, strict=True):
                rows[index]["step"] = offer.step
        if any(is_cumulative):
            self._problems += to_increments(rows, is_cumulative, len(kept))
        return replace(scenario, offers=(*kept, *(Offer(**cells) for cells in rows)))
