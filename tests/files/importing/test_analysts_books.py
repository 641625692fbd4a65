from importlib import import_module
from pkgutil import iter_modules

import pytest

import gui_auction
from gui_auction.files.answers import Answers
from gui_auction.files.importing.book import read_book
from gui_auction.files.loaded import Loaded
from gui_auction.files.scenario_files import read_offers, read_scenario
from tests.files.importing import books
from tests.files.importing.books import split_tables
from tests.support.books import DATA
from tests.support.layouts import book, essence, opened, outcome
from tests.support.sheets import BOOK, load

KINDS = [import_module(f"{books.__name__}.{each.name}") for each in iter_modules(books.__path__)]


def cases(module):
    found = [
        pytest.param(sheets, verdict.lower(), id=f"{module.__name__.rpartition('.')[2]}: {name}")
        for verdict in ("READ", "ANSWERABLE", "ASKED")
        for name, sheets in getattr(module, verdict, {}).items()
    ]
    assert found, f"{module.__name__} holds no books"
    return found


@pytest.mark.parametrize(("sheets", "verdict"), [case for module in KINDS for case in cases(module)])
def test_a_book_is_read_rightly_or_asked_about(sheets, verdict):
    """An answerable one gives the auction under some answers. The others need a role, or a change to the sheet."""
    found, why = outcome(opened(sheets))
    assert found == verdict, why


@pytest.mark.parametrize(
    "path",
    [*sorted((DATA / "analysts" / "read").iterdir()), *(DATA / "analysts").glob("*/csv-without*")],
    ids=lambda path: path.name,
)
def test_each_sample_that_leaves_no_doubt_is_read_with_no_question(path):
    loaded = read_offers(path, Loaded(BOOK)) if path.suffix == ".csv" else read_scenario(path)
    assert not [problem for problem in loaded.problems if problem.is_error]
    assert essence(loaded.scenario) == essence(BOOK)


@pytest.mark.parametrize(
    ("name", "cell", "answer"),
    [
        ("exemptions-on-own-sheet", "Exemptions!A2", "exempt"),
        ("hidden-old-price-column", "Offers!C1", "d"),
        ("kw-above-header", "Offers!C1", "convert"),
        ("kw-in-title", "Offers!A1", "convert"),
        ("kw-pa-in-units-row", "Offers!C2", "convert"),
        ("rate-as-gbp-slash-eur", "Settings!B3", "euro-per-pound"),
        ("second-block-other-unit", "Offers!C13", "convert"),
        ("status-column-withdrawn", "Offers!G14", "leave-out"),
        ("struck-through-row", "Offers!A14", "leave-out"),
    ],
)
def test_each_doubtful_sample_stops_at_its_cell_and_is_right_once_answered(name, cell, answer):
    path = DATA / "analysts" / "read-or-ask" / f"{name}.xlsx"
    with pytest.raises(gui_auction.InputError) as stopped:
        gui_auction.load(path)
    assert [problem.source for problem in stopped.value.problems] == [cell]
    assert essence(load(path, {cell: answer})[0]) == essence(BOOK)


@pytest.mark.parametrize(
    "name", ["capacity-and-de-rated-capacity", "side-table-cuts-second-steps", "side-table-level-with-spacer-row"]
)
def test_a_side_table_or_a_gross_capacity_takes_nothing_from_the_offers(name):
    assert essence(load(DATA / "analysts" / "read-or-ask" / f"{name}.xlsx")[0]) == essence(BOOK)


@pytest.mark.parametrize("name", split_tables.MEASURES)
def test_a_gap_in_the_table_of_one_measure_is_an_error_at_its_cell(name):
    sheets = split_tables.sheet_for_each_measure()
    sheets[name][2][2] = None
    assert outcome(opened(book(sheets, Offers=None))) == ("refused", f"{name}!C3 ({name}): a value is needed here")


def test_rows_under_a_heading_that_names_no_cmu_are_not_given_to_the_cmu_above():
    offers = split_tables.under_headings(lambda cmu: ["Lakeside" if cmu == "GU_900030" else cmu])
    problems = read_book(opened(book(Offers=offers)), Answers()).loaded.problems
    assert [str(problem) for problem in problems if problem.is_error] == ["Offers!F10 (CMU): a value is needed here"]
    assert any(str(problem).startswith("Offers!A9: this heading does not name one known CMU") for problem in problems)
