"""Puts a book's tables together, as a new scenario or as new offers for an existing one."""

from dataclasses import replace
from enum import Enum

from gui_auction.files.importing.headers import Field
from gui_auction.files.importing.layout import SETTING_ROWS, Layout, Plan, match_columns, plan_problems
from gui_auction.files.importing.records import Record, RecordReader
from gui_auction.files.importing.settings import SettingsReader
from gui_auction.files.importing.tables import Cells, TableReader, to_increments
from gui_auction.files.importing.values import decimal_marks
from gui_auction.files.loaded import Loaded
from gui_auction.files.sheets.grid import Book, text_of
from gui_auction.scenario.columns import Cell
from gui_auction.scenario.figures import counted, quoted
from gui_auction.scenario.model import CMUS, DEMAND, LCCAS, OFFERS, TABLES, Cmu, Lcca, Offer, Scenario, Table
from gui_auction.scenario.problems import Problem
from gui_auction.scenario.references import Directory, folded
from gui_auction.scenario.tidy import cmu_currencies, number_steps


class Mode(Enum):
    SCENARIO = "Replace the whole scenario"
    OFFERS = "Replace all offers, and keep the rest"
    UPDATE = "Update the offers by CMU, and keep the rest"


def read_book(book: Book, plan: Plan, mode: Mode = Mode.SCENARIO, base: Scenario | None = None) -> Loaded:
    """Errors in cells are kept, to be mended. One with no table says that a whole table could not be read."""
    return _BookReader(book, plan, mode, Scenario() if mode is Mode.SCENARIO or base is None else base).read()


def _listed(ids: list[Cell]) -> str:
    return ", ".join(map(quoted, ids[:8])) + (", …" if len(ids) > 8 else "")


class _BookReader:
    def __init__(self, book: Book, plan: Plan, mode: Mode, base: Scenario) -> None:
        self._book, self._mode, self._base = book, mode, base
        self._problems = plan_problems(book, plan)
        wanted = (*(table.key for table in TABLES), SETTING_ROWS) if mode is Mode.SCENARIO else (OFFERS.key, CMUS.key)
        self._layouts = {key: layout for key, layout in plan.layouts.items() if key in wanted}
        self._beside = self._cmu_columns_beside_offers()
        self._records = {table: self._find_records(table) for table in TABLES}
        numbers = (
            record.cells.get(column.key)
            for table, records in self._records.items()
            for column in table.columns
            if column.is_number
            for record in records
        )
        self._tables = TableReader(frozenset(decimal_marks(numbers)), plan.decimal_mark, self._problems)

    def read(self) -> Loaded:
        scenario, settings = self._base, None
        if OFFERS.key not in self._layouts:
            message = "no offers are found: no sheet has headers such as CMU, Price, MW, Duration and Flexible"
            self._problems.append(Problem("error", message, source=self._book.path.name))
        elif not self._records[OFFERS] and not any(problem.is_error for problem in self._problems):
            sheet = self._layouts[OFFERS.key].sheet.name
            self._problems.append(Problem("warning", "there are no offers under the headers", source=sheet))
        if SETTING_ROWS in self._layouts:
            settings = SettingsReader(self._layouts[SETTING_ROWS], self._problems, self._tables.sources)
            scenario = settings.apply(scenario, self._tables.wider_marks, self._tables.chosen_mark)
        if self._mode is Mode.SCENARIO:
            demand = (DEMAND.row_type(**cells) for cells in self._rows(DEMAND))
            scenario = replace(DEMAND.with_rows(scenario, demand), lccas=self._lccas())
        scenario = self._with_offers(self._with_cmus(scenario))
        if settings:
            settings.check_hash(scenario)
        return Loaded(scenario, tuple(self._problems), self._tables.sources)

    def _cmu_columns_beside_offers(self) -> dict[int, Field]:
        """A book with no CMUs sheet may give LCCA, Exempt and the like on the offers' rows."""
        offers = self._layouts.get(OFFERS.key)
        if offers is None or CMUS.key in self._layouts:
            return {}
        fields = match_columns(CMUS.key, dict(offers.headers))
        return {column: each for column, each in fields.items() if column not in offers.fields and each.key != "id"}

    def _mentioned(self, table: Table) -> set[str]:
        """The ids that the other tables know."""
        keys = {OFFERS: [(CMUS, "id")], CMUS: [(OFFERS, "cmu")], LCCAS: [(CMUS, "lcca"), (LCCAS, "parent")]}
        ids = {folded(str(cmu.id)) for cmu in self._base.cmus} if table is OFFERS else set()
        for other, key in keys.get(table, ()):
            if layout := self._layouts.get(other.key):
                columns = [column for column, each in layout.fields.items() if each.key == key]
                rows = (cells for row, cells in layout.sheet.grid.rows.items() if row > layout.header_row)
                # A lone cell may be a note, and a row of totals has no more words than its label.
                wordy = (cells for cells in rows if sum(isinstance(cell, str | bool) for cell in cells.values()) > 1)
                ids |= {folded(text_of(cells.get(column))) for cells in wordy for column in columns}
        return ids

    def _find_records(self, table: Table) -> list[Record]:
        if table.key not in self._layouts:
            return []
        known = self._mentioned(table)
        reader = RecordReader(table, self._layouts[table.key], lambda text: folded(text) in known, self._problems)
        return reader.records() if reader.check_columns(frozenset(self._beside if table is OFFERS else ())) else []

    def _rows(self, table: Table) -> list[Cells]:
        records = self._records[table]
        return self._tables.read(table, self._layouts[table.key], records) if records else []

    def _lccas(self) -> tuple[Lcca, ...]:
        lccas = [Lcca(**cells) for cells in self._rows(LCCAS)]
        directory = Directory(lccas)
        return tuple(replace(lcca, parent=directory.resolve(lcca.parent)) for lcca in lccas)

    def _with_cmus(self, scenario: Scenario) -> Scenario:
        known = Directory(scenario.cmus)
        if CMUS.key in self._layouts:
            layout, records = self._layouts[CMUS.key], self._records[CMUS]
            if scenario.cmus:
                message = "only new CMUs are taken from this sheet; those already in the scenario keep their details"
                self._problems.append(Problem("warning", message, source=layout.sheet.name))
                records = [record for record in records if not known.has(text_of(record.cells.get("id")))]
        elif self._records[OFFERS]:
            layout, records = self._cmus_of_offers(known)
        else:
            return scenario
        rows = self._tables.read(
            CMUS, layout, records, len(scenario.cmus), lambda cells: "GBP" if cells.get("currency") == "GBP" else "EUR"
        )
        lccas = Directory(scenario.lccas)
        new = [Cmu(**cells | {"lcca": lccas.resolve(cells.get("lcca"))}) for cells in rows]
        if new and CMUS.key not in self._layouts:
            details = "from the offers' rows" if self._beside else "as euro units, in no LCCA and not exempt"
            message = f"{counted(len(new), 'missing CMU')} created {details}: {_listed([cmu.id for cmu in new])}"
            self._problems.append(Problem("warning", message, source=layout.sheet.name))
        return replace(scenario, cmus=(*scenario.cmus, *new))

    def _cmus_of_offers(self, known: Directory) -> tuple[Layout, list[Record]]:
        offers = self._layouts[OFFERS.key]
        id_column = self._records[OFFERS][0].columns["cmu"]
        layout = Layout(offers.sheet, offers.header_row, {id_column: Field("id"), **self._beside})
        columns = {each.key: column for column, each in layout.fields.items()}
        found: dict[str, Record] = {}
        for offer in self._records[OFFERS]:
            name = text_of(offer.cells.get("cmu"))
            if name.strip() and not known.has(name):
                record = found.setdefault(folded(name), Record(offer.row, columns, {"id": offer.cells["cmu"]}))
                for column, each in self._beside.items():
                    cell = offers.sheet.grid.rows[offer.row].get(column)
                    if cell is not None and folded(text_of(record.cells.setdefault(each.key, cell))) != folded(
                        text_of(cell)
                    ):
                        message = f"{each.title(CMUS)} differs from an earlier row of {quoted(name)}"
                        self._problems.append(Problem("error", message, source=offers.sheet.place(offer.row, column)))
        if self._beside and self._base.cmus:
            message = "the CMU details on these rows are taken for new CMUs only"
            self._problems.append(
                Problem("warning", message, source=offers.sheet.place(offers.header_row, min(self._beside)))
            )
        return layout, list(found.values())

    def _with_offers(self, scenario: Scenario) -> Scenario:
        records, cmus, currencies = self._records[OFFERS], Directory(scenario.cmus), cmu_currencies(scenario)
        kept: list[Offer] = []
        if self._mode is Mode.UPDATE:
            updated = {cmus.resolve(text_of(record.cells.get("cmu"))) for record in records}
            kept = [offer for offer in scenario.offers if offer.cmu not in updated]
        if not records:
            return replace(scenario, offers=tuple(kept))
        layout = self._layouts[OFFERS.key]

        def currency_of(cells: Cells) -> str:
            return "GBP" if currencies.get(cmus.resolve(cells["cmu"])) == "GBP" else "EUR"

        rows = self._tables.read(OFFERS, layout, records, len(kept), currency_of)
        for cells, record in zip(rows, records, strict=True):
            cells["cmu"] = cmus.resolve(cells["cmu"])
            if record.pair is not None:
                cells["step"] = record.pair
        is_cumulative = any(each.variant == "cumulative" for each in layout.fields.values())
        if "step" not in rows[0]:
            numbered, notices = number_steps(Scenario(offers=tuple(Offer(**cells) for cells in rows)), is_cumulative)
            self._problems += [replace(notice, row=len(kept) + (notice.row or 0)) for notice in notices]
            rows = [cells | {"step": offer.step} for cells, offer in zip(rows, numbered.offers, strict=True)]
        if is_cumulative:
            self._problems += to_increments(rows, len(kept))
        return replace(scenario, offers=(*kept, *(Offer(**cells) for cells in rows)))
