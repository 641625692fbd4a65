"""Reads a book, as a new scenario or as new offers for an existing one, and accounts for every cell of it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from enum import Enum
from functools import cached_property

from gui_auction.files.answers import Answers, Mark, Question
from gui_auction.files.importing.finding.survey import RegionReader, layout_digest, regions_of
from gui_auction.files.importing.headers import sheet_rank
from gui_auction.files.importing.inquiry import Inquiry, listed
from gui_auction.files.importing.joining.account import Roles
from gui_auction.files.importing.joining.assembly import Assembler
from gui_auction.files.importing.joining.details import DetailJoiner
from gui_auction.files.importing.joining.draft import Draft
from gui_auction.files.importing.joining.offers import NEEDED, OfferJoiner
from gui_auction.files.importing.joining.standing import surest_first
from gui_auction.files.importing.own_books import is_exported, own_reports
from gui_auction.files.importing.regions import Entry, Record, Region
from gui_auction.files.importing.settings import Settings, find_settings
from gui_auction.files.importing.view import Spot, View, sheet_labels
from gui_auction.files.importing.weighing.review import weigh
from gui_auction.files.json_file import input_hash
from gui_auction.files.loaded import Loaded, Place
from gui_auction.files.sheets.grid import Book, Sheet
from gui_auction.files.study_sheets import is_study_sheet, with_study_sheets
from gui_auction.scenario.figures import counted
from gui_auction.scenario.model import CMUS, DEMAND, LCCAS, OFFERS, SETTINGS, TABLES, Scenario, Table
from gui_auction.scenario.problems import InputError, Problem


class Mode(Enum):
    SCENARIO = "Replace the whole scenario"
    OFFERS = "Replace all offers, and keep the rest"
    UPDATE = "Update the offers by CMU, and keep the rest"


@dataclass(frozen=True)
class BookReading:
    provisional: Loaded
    """With each open question taken as changing nothing. An error with no table says that one could not be read."""
    questions: tuple[Question, ...]
    roles: Mapping[Sheet, Roles]
    marks: tuple[Mark, ...]
    """The user's roles that fit this book."""
    pairs: int
    """How many of the offers, at the end of the table, came from the book."""

    @property
    def open_questions(self) -> list[Question]:
        return [question for question in self.questions if question.answer is None]

    @cached_property
    def loaded(self) -> Loaded:
        """An open question is an error."""
        unanswered = tuple(question.problem for question in self.open_questions)
        findings = unanswered + self.provisional.findings
        return replace(self.provisional, findings=findings) if unanswered else self.provisional


def read_book(book: Book, answers: Answers, mode: Mode = Mode.SCENARIO, base: Scenario | None = None) -> BookReading:
    return _BookReader(book, answers, mode, Scenario() if mode is Mode.SCENARIO or base is None else base).read()


def outline(book: Book) -> tuple[str, set[Table]]:
    """A digest of the book's layout, and the tables that it seems to hold."""
    regions = [region for view in _views(book, Inquiry(Answers())) for region in regions_of(view)]
    return layout_digest(regions, sheet_labels(book).values()), {region.table for region in regions}


def _views(book: Book, inquiry: Inquiry) -> list[View]:
    views, reports = [], own_reports(book)
    plain = [table.title for table in (*TABLES, SETTINGS)] if is_exported(book) else []
    for sheet, label in sheet_labels(book).items():
        try:
            if sheet not in reports and not is_study_sheet(sheet):
                views.append(View.of(sheet, label, inquiry.answers.marks, sheet.name in plain))
        except InputError as error:
            if any(sheet_rank(table.key, sheet.name) is not None for table in TABLES) or len(book.sheets) == 1:
                raise
            inquiry.notice(sheet.name, f"this sheet cannot be opened: {error.problems[0].message}")
    return views


class _BookReader:
    def __init__(self, book: Book, answers: Answers, mode: Mode, base: Scenario) -> None:
        self._book, self._mode, self._base = book, mode, base
        self._inquiry = Inquiry(answers)
        self._views = _views(book, self._inquiry)
        self._unreadable: set[str] = set()
        """Tables that lack a column, whose cells are not worth an error each."""

    def read(self) -> BookReading:
        draft = self._join()
        roles = weigh(draft, self._views, self._inquiry)
        scenario, sources, problems = self._assemble(draft)
        self._tell_what_is_unread(draft, roles)
        findings = (*self._inquiry.problems, *(each for each in problems if each.table not in self._unreadable))
        marks = tuple(mark for view in self._views for mark in view.marks)
        questions = tuple(self._inquiry.questions.values())
        return BookReading(
            Loaded(scenario, findings, sources),
            questions,
            {view.sheet: roles[view.sheet] for view in self._views},
            marks,
            len(draft.offers),
        )

    def _join(self) -> Draft:
        inquiry, is_whole = self._inquiry, self._mode is Mode.SCENARIO
        found = {view: regions_of(view) for view in self._views}
        regions = [region for each in found.values() for region in each]
        settings = find_settings(found, inquiry if is_whole else inquiry.aside())
        reader = RegionReader(regions, self._base, inquiry)
        reader.read(settings.cells)
        draft = self._start_draft(settings if is_whole else Settings({}, settings.cells))
        details = DetailJoiner(draft, inquiry)
        of = {table: surest_first([region for region in regions if region.table is table]) for table in TABLES}
        if is_whole:
            draft.regions += details.join(of[LCCAS], draft.lccas) + details.choose_demand(of[DEMAND])
        draft.regions += details.join(of[CMUS], draft.cmus)
        draft.regions += OfferJoiner(draft, inquiry, reader.has_cmu_table).join(of[OFFERS])
        read = set(draft.regions)
        draft.dismissed = [
            each for each in regions if each not in read and (each.table is not CMUS or len(each.keys) > 3)
        ]
        lacking = self._regions_lacking_columns(draft)
        for region in draft.regions:
            doubts = reader.doubts[region]
            inquiry.adopt(doubts.general)
            if region in lacking or any(question.answer for question in doubts.missing.questions.values()):
                inquiry.adopt(doubts.missing)
            if region in lacking and (doubts.missing.questions or doubts.missing.problems):
                self._unreadable.add(region.table.key)
        for offer in draft.offers:
            offer.cells |= {
                key: Entry.stated(None, offer.cells["cmu"].at, OFFERS, key) for key in NEEDED - offer.cells.keys()
            }
        details.link_offers(reader.has_cmu_table)
        self._check_for_offers(draft, of[OFFERS])
        return draft

    def _start_draft(self, settings: Settings) -> Draft:
        draft = Draft(self._base, settings)
        for area in self._base.lccas:
            draft.lccas.add(Record(None, 0, {}, base=area))
        for cmu in self._base.cmus:
            record = Record(None, 0, {}, base=cmu)
            record.cmu = record
            draft.cmus.add(record)
        return draft

    def _regions_lacking_columns(self, draft: Draft) -> set[Region]:
        needed = {table: {each.key for each in table.columns if each.required} - {"step"} for table in TABLES}
        records = (*draft.offers, *draft.cmus.records, *draft.lccas.records, *draft.demand)
        lacking = {
            each.region for each in records if each.region and not needed[each.region.table] <= each.cells.keys()
        }
        return lacking | {region for region in draft.regions if not region.records}

    def _check_for_offers(self, draft: Draft, regions: Sequence[Region]) -> None:
        inquiry = self._inquiry
        if not regions:
            starts = (Spot(view, view.order[0], min(view.rows[view.order[0]])) for view in self._views if view.rows)
            at = max(starts, key=lambda each: sheet_rank(OFFERS.key, each.view.sheet.name) is not None, default=None)
            message = (
                "no offers are found: no sheet has headers such as CMU, Price, MW, Duration and Flexible; "
                "in File > Import, select the table and give it its role"
            )
            inquiry.error(at or self._book.path.name, message)
        elif not draft.offers and not inquiry.questions and not any(each.is_error for each in inquiry.problems):
            inquiry.notice(regions[0].view.sheet.name, "there are no offers under the headers")

    def _assemble(self, draft: Draft) -> tuple[Scenario, Mapping[Place, str], list[Problem]]:
        problems: list[Problem] = []
        assembler = Assembler(draft, self._inquiry.answers.decimal_mark, problems)
        scenario = assembler.with_market(self._base) if self._mode is Mode.SCENARIO else self._base
        scenario = assembler.with_offers(assembler.with_cmus(scenario), self._mode is Mode.UPDATE)
        if self._mode is Mode.SCENARIO:
            read = {view.sheet for view in self._views}
            scenario = with_study_sheets(scenario, [each for each in self._book.sheets if each not in read], problems)
        # A results workbook whose inputs have been edited no longer reproduces its results.
        if (stamp := draft.settings.text("hash")) and stamp != input_hash(scenario):
            message = "the inputs have been changed since this workbook's results were computed"
            self._inquiry.notice(draft.settings.found["hash"].entry.at, message)
        return scenario, assembler.sources, problems

    def _tell_what_is_unread(self, draft: Draft, roles: Mapping[Sheet, Roles]) -> None:
        inquiry, name = self._inquiry, self._book.path.name
        for notice in self._book.notices:
            inquiry.notice(name, notice)
        used = {view.sheet for view in self._views if any(role.table for role in roles[view.sheet].values())}
        if unread := [view.sheet.name for view in self._views if view.sheet not in used and view.sheet.grid.rows]:
            inquiry.notice(name, f"sheets that are not read: {listed(unread, 20)}")
        for sheet in self._book.sheets:
            if sheet in used and sheet.is_hidden:
                inquiry.notice(sheet.name, "the sheet is hidden, and is read")
        for region in draft.dismissed:
            if region.view.sheet in used and region.records:
                inquiry.notice(
                    region.at, f"this table of {counted(len(region.records), region.table.noun)} is not read"
                )
        told = set()
        for region in draft.regions:
            slots = [slot for slot in region.slots if not slot.field and slot.header]
            if slots and (names := (region.view, listed((slot.header for slot in slots), 12))) not in told:
                told.add(names)
                inquiry.notice(slots[0].at, f"columns that are not read: {names[1]}")
        if stale := len(inquiry.answers.marks) - sum(len(view.marks) for view in self._views):
            inquiry.notice(name, f"{counted(stale, 'saved role')} no longer fit the cells, and are not applied")
