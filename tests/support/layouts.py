"""Lays the sample auction out as analysts do, and judges what reading such a book comes to."""

import io
from dataclasses import dataclass
from itertools import pairwise, zip_longest
from pathlib import Path

import openpyxl
from openpyxl.comments import Comment
from openpyxl.styles import Font

from gui_auction.clearing.control import Control
from gui_auction.files.answers import Answers
from gui_auction.files.importing.book import read_book
from gui_auction.files.sheets.opening import open_book
from tests.support.sheets import BOOK, clean_rows

_PLAIN = {
    name: [[{True: "Yes", False: "No"}[cell] if isinstance(cell, bool) else cell for cell in row] for row in rows]
    for name, rows in clean_rows().items()
}
OFFERS, CMUS, LCCAS, DEMAND, SETTINGS = _PLAIN.values()
UNIT = {cmu.id: cmu for cmu in BOOK.cmus}
NORTHERN, EXEMPT = ("GU_900030", "GU_900080"), ("GU_900060", "GU_900070")
GONE = ["GU_900030", 2, 50000, 200, 1, "Yes"]
"""An offer that is not in the auction, and would win if it were."""


@dataclass(frozen=True)
class Styled:
    value: object
    is_struck: bool = False
    comment: str = ""
    height: int = 1
    width: int = 1
    number_format: str = ""
    hides: str = ""
    """Its "row" or its "column"."""


def struck(row):
    return [Styled(cell, is_struck=True) for cell in row]


def headed(table, *headers):
    """Each header row is written with bars between its cells."""
    return [*([cell or None for cell in row.split("|")] for row in headers), *table[1:]]


def plus(table, header, value_of, at=None):
    """With one more column, whose values follow from each row."""
    at = len(table[0]) if at is None else at
    values = [header, *map(value_of, table[1:])]
    return [[*row[:at], value, *row[at:]] for row, value in zip(table, values, strict=True)]


def minus(table, *headers):
    return [[cell for cell, header in zip(row, table[0], strict=True) if header not in headers] for row in table]


def changed(table, header, value_of, new_header=None):
    return [
        [value if at == table[0].index(header) else cell for at, cell in enumerate(row)]
        for row, value in zip(table, [new_header or header, *map(value_of, table[1:])], strict=True)
    ]


def only(table, test):
    return [table[0], *filter(test, table[1:])]


def north(table):
    return only(table, lambda row: row[0] in NORTHERN)


def south(table):
    return only(table, lambda row: row[0] not in NORTHERN)


def stacked(*parts):
    """A text is a line of its own, and an empty one is a blank row."""
    return [row for part in parts for row in ([[part or None]] if isinstance(part, str) else part)]


def beside(*parts, gap=1):
    widths = [max(map(len, part)) + gap for part in parts]
    return [
        [cell for row, width in zip(rows, widths, strict=True) for cell in [*row, *[None] * (width - len(row))]]
        for rows in zip_longest(*parts, fillvalue=[])
    ]


def across(table):
    return [list(row) for row in zip_longest(*table)]


def once(table, header):
    """A value is left blank while it repeats the one above."""
    at = table[0].index(header)
    return [table[0]] + [
        [None if index == at and cell == above[at] else cell for index, cell in enumerate(row)]
        for above, row in pairwise(table)
    ]


def merged(table, header):
    at, rows = table[0].index(header), once(table, header)
    starts = [index for index, row in enumerate(rows) if index and row[at] is not None]
    for start, end in zip(starts, [*starts[1:], len(rows)], strict=True):
        rows[start][at] = Styled(rows[start][at], height=end - start)
    return rows


def wide(table=OFFERS, unused=None, pairs=3):
    """One row for each CMU, with no header."""
    rows = {}
    for cmu, _, *cells in table[1:]:
        rows.setdefault(cmu, [cmu]).extend(cells)
    return [row + [unused] * (1 + pairs * (len(table[0]) - 2) - len(row)) for row in rows.values()]


def running(table=OFFERS):
    return changed(table, "MW", lambda row: sum(each[3] for each in table if each[0] == row[0] and each[1] <= row[1]))


def per_kw(table=OFFERS, header="Price"):
    return changed(table, "Price", lambda row: row[table[0].index("Price")] / 1000, header)


def book(others=None, **sheets):
    """The plain sheets, but for those that are given. None leaves a sheet out."""
    return {name: rows for name, rows in (_PLAIN | sheets | (others or {})).items() if rows is not None}


def xlsx(sheets):
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for name, rows in sheets.items():
        sheet = workbook.create_sheet(name.removeprefix("hidden:"))
        sheet.sheet_state = "hidden" if name.startswith("hidden:") else "visible"
        for row, cells in enumerate(rows, 1):
            for column, cell in enumerate(cells, 1):
                if cell is not None:
                    _write(sheet, row, column, cell if isinstance(cell, Styled) else Styled(cell))
    workbook.save(data := io.BytesIO())
    return data.getvalue()


def _write(sheet, row, column, styled):
    cell = sheet.cell(row, column, styled.value)
    if styled.is_struck:
        cell.font = Font(strike=True)
    if styled.comment:
        cell.comment = Comment(styled.comment, "")
    if styled.number_format:
        cell.number_format = styled.number_format
    if styled.height * styled.width > 1:
        sheet.merge_cells(None, row, column, row + styled.height - 1, column + styled.width - 1)
    if styled.hides:
        (
            sheet.row_dimensions[row] if styled.hides == "row" else sheet.column_dimensions[cell.column_letter]
        ).hidden = True


def opened(sheets):
    return open_book(xlsx(sheets), Path("book.xlsx"), Control())


def essence(scenario):
    """All that bears on who wins."""
    offering = {offer.cmu for offer in scenario.offers}
    cmus = {
        (each.id, each.lcca, each.exempt, each.clean, each.currency) for each in scenario.cmus if each.id in offering
    }
    lccas = {(each.id, each.parent, each.required_mw, each.maximum_mw) for each in scenario.lccas}
    return {*scenario.offers, *cmus, *lccas, scenario.demand, scenario.settings.gbp_per_eur}


def outcome(book):
    """A verdict, and why: read, answerable (some answers give the auction), asked, refused, or wrong."""
    reading = read_book(book, Answers())
    if reading.questions:
        asked = " ".join(f"{question.place}: {question.text}" for question in reading.questions)
        return "answerable" if _can_be_answered(book, Answers()) else "asked", asked
    if errors := [str(problem) for problem in reading.loaded.problems if problem.is_error]:
        return "refused", errors[0]
    difference = essence(reading.loaded.scenario) ^ essence(BOOK)
    return "wrong" if difference else "read", str(difference)


def _can_be_answered(book, answers):
    reading = read_book(book, answers)
    if not reading.open_questions:
        has_errors = any(problem.is_error for problem in reading.loaded.problems)
        return not has_errors and essence(reading.loaded.scenario) == essence(BOOK)
    question = reading.open_questions[0]
    tries = (answers.with_choices({question.subject: choice}) for choice in question.choices)
    return len(answers.chosen) < 6 and any(_can_be_answered(book, each) for each in tries)


def priced(table, price_of, header=None):
    return changed(table, "Price", price_of, header)


def in_area(table, area):
    return only(table, lambda row: UNIT[row[0]].lcca == area)


def of_cmu(table, cmu):
    return only(table, lambda row: row[0] == cmu)


def of_step(table, step):
    return only(table, lambda row: row[1] == step)


def with_gone(header, its_value, other_value=None):
    """The offers and the one that is gone, told apart by a column."""
    return plus(WITH_GONE, header, lambda row: its_value if row is GONE else other_value)


def as_text(table):
    return [[None if cell is None else str(cell) for cell in row] for row in table]


NO_CURRENCY, NO_EXEMPT, NO_AREA = (minus(CMUS, header) for header in ("Currency", "Exempt", "LCCA"))
NO_PLAIN_SHEETS = dict.fromkeys(_PLAIN)
OFFERS_BY_AREA, CMUS_BY_AREA = ([t[0], *sorted(t[1:], key=lambda row: UNIT[row[0]].lcca)] for t in (OFFERS, CMUS))
WITH_GONE = [*OFFERS, GONE]
GONE_CMU = ["GU_900090", "Old Mill", "Hydro", "ROI", "No", "No", 1, "EUR"]
ITS_OFFER = ["GU_900090", 1, 100, 300, 1, "Yes"]
WIDE_HEADER = ["CMU", *(f"{header} {pair}" for pair in (1, 2, 3) for header in ("Price", "MW", "Years", "Flexible"))]
