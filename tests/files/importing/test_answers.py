import re

import pytest

import gui_auction
from gui_auction import InputError
from gui_auction.cli.main import main
from gui_auction.files.answers import Answers, read_answers
from gui_auction.files.importing.book import Mode, outline, read_book
from gui_auction.files.importing.finding.marking import marked
from gui_auction.files.importing.totals import control_totals
from gui_auction.files.importing.view import sheet_labels
from gui_auction.files.sheets.grid import Span
from tests.support.layouts import (
    CMUS,
    DEMAND,
    NO_EXEMPT,
    OFFERS,
    WITH_GONE,
    across,
    book,
    essence,
    headed,
    minus,
    north,
    once,
    opened,
    per_kw,
    plus,
    priced,
    running,
    south,
    stacked,
    with_gone,
    xlsx,
)
from tests.support.sheets import BOOK, load

IN_KW = book({"NI offers": per_kw(north(OFFERS), "Price (£/kW)")}, Offers=south(OFFERS))


def written(sheets, folder):
    (folder / "book.xlsx").write_bytes(xlsx(sheets))
    return folder / "book.xlsx"


def mark(opened_book, name, span, role):
    sheet = next(each for each in opened_book.sheets if each.name == name)
    return marked(sheet, sheet_labels(opened_book)[sheet], Span(*span), role)


def answered(opened_book, *choices, marks=()):
    questions = read_book(opened_book, Answers(marks=marks)).questions
    return Answers({question.subject: choice for question, choice in zip(questions, choices, strict=True)}, marks)


def gives_the_auction(opened_book, answers):
    loaded = read_book(opened_book, answers).loaded
    return not any(problem.is_error for problem in loaded.problems) and essence(loaded.scenario) == essence(BOOK)


def test_the_command_line_stops_on_a_question_and_takes_the_answer_that_it_suggests(tmp_path, capsys):
    path = str(written(IN_KW, tmp_path))
    assert main(["solve", path]) == 2
    told = capsys.readouterr()
    assert (told.out, "'NI offers'!C1" in told.err) == ("", True)
    suggested = re.search(r"--answer (\S+)", told.err)[1]
    assert main(["solve", path, "--answer", suggested.replace("ANSWER", "perhaps")]) == 2
    assert main(["convert", path, str(tmp_path / "s.json"), "--answer", suggested.replace("ANSWER", "convert")]) == 0
    assert essence(gui_auction.load(tmp_path / "s.json")) == essence(BOOK)


def test_saved_answers_serve_the_command_line_and_load(tmp_path):
    path, saved = written(IN_KW, tmp_path), tmp_path / "answers.json"
    saved.write_bytes(answered(opened(IN_KW), "convert").to_json())
    assert main(["check", str(path), "--answers", str(saved)]) == 0
    assert essence(load(path, saved)[0]) == essence(BOOK)


@pytest.mark.parametrize(
    "content",
    [
        "[]",
        '{"format": "gui-auction-answers", "version": 2}',
        '{"format": "gui-auction-answers", "version": 1, "marks": [{"top": 1}]}',
        '{"format": "gui-auction-answers", "version": 1, "chosen": {"a": 1}}',
        '{"format": "gui-auction-answers", "version": 1, "decimal_mark": ";"}',
    ],
)
def test_a_bad_file_of_answers_is_refused_by_name(content, tmp_path):
    (tmp_path / "a.json").write_text(content)
    with pytest.raises(InputError, match=r"a\.json: .*answers"):
        read_answers(tmp_path / "a.json")


def test_an_answer_holds_for_next_weeks_book_wherever_its_rows_fall():
    first = opened(book({"Offers wk 1": with_gone("Status", "Withdrawn", "Valid")}, Offers=None))
    rows = with_gone("Status", "Withdrawn", "Valid")
    second = opened(book({"Offers wk 2": [rows[0], *rows[:0:-1]]}, Offers=None))
    assert outline(first)[0] == outline(second)[0] != outline(opened(book()))[0]
    assert gives_the_auction(second, answered(first, "leave-out"))


def test_rows_left_out_by_place_are_not_left_out_of_another_book_and_the_question_returns():
    first = opened(book(Offers=stacked("Rows in red are withdrawn", WITH_GONE)))
    answers = answered(first, "keep", marks=(mark(first, "Offers", (14, 0, 14, 5), "skip"),))
    assert gives_the_auction(first, answers)
    second = read_book(
        opened(book(Offers=stacked("Rows in red are withdrawn", [OFFERS[0], *WITH_GONE[:0:-1]]))), answers
    )
    assert (second.pairs, len(second.open_questions), second.marks) == (13, 1, ())


@pytest.mark.parametrize(
    ("sheets", "marks"),
    [
        (
            book(Offers=headed(OFFERS, "CMU|Step|Praghas|MW|Duration|Flexible")),
            [("Offers", (0, 2, 12, 2), "offers.price")],
        ),
        (
            book(Offers=headed(running(), "CMU|Step|Price|MW|Duration|Flexible")),
            [("Offers", (3, 3, 3, 3), "offers.cumulative")],
        ),
        (
            book(Offers=priced(plus(OFFERS, "Ours", lambda row: row[2]), lambda row: 1)),
            [("Offers", (0, 6, 12, 6), "offers.price")],
        ),
        (book({"X": DEMAND[1:]}, Demand=None), [("X", (0, 0, 3, 0), "demand.mw"), ("X", (0, 1, 3, 1), "demand.price")]),
        (book({"X": across(DEMAND)}, Demand=priced(DEMAND, lambda row: 5)), [("X", (0, 0, 1, 4), "demand")]),
        (book({"Archive": north(OFFERS)}, Offers=south(OFFERS)), [("Archive", (0, 0, 2, 5), "offers")]),
        (book({"X": [["Ráta", 0.92]]}, Settings=None), [("X", (0, 1, 0, 1), "settings.gbp_per_eur")]),
        (book({"Lists": [["GU_900060", "GU_900070"]]}, CMUs=NO_EXEMPT), [("Lists", (0, 0, 0, 1), "list.exempt")]),
        (
            book(CMUs=headed(CMUS, "CMU|Name|Technology|LCCA|Díolmhaithe|Clean|Max duration|Currency")),
            [("CMUs", (0, 4, 8, 4), "cmus.exempt")],
        ),
        (book(Offers=WITH_GONE), [("Offers", (13, 0, 13, 0), "skip")]),
        (
            book(Offers=once(minus([*OFFERS[:9], ["GU_900060", 1, 1, 1, 1, "No"], *OFFERS[9:]], "Step"), "CMU")),
            [("Offers", (9, 0, 9, 5), "skip")],
        ),
        (book(Offers=plus(OFFERS, "Price", lambda row: 7, 2)), [("Offers", (0, 2, 30, 2), "skip")]),
    ],
    ids=lambda value: value[0][2] if isinstance(value, list) else "",
)
def test_a_role_given_to_a_range_settles_how_it_is_read(sheets, marks):
    opened_book = opened(sheets)
    assert not gives_the_auction(opened_book, Answers())
    assert gives_the_auction(opened_book, Answers(marks=tuple(mark(opened_book, *each) for each in marks)))


def test_a_currency_column_that_disagrees_with_the_open_scenario_is_asked_about():
    offers = opened({"Offers": plus(OFFERS, "Currency", lambda row: "EUR")})
    (question,) = read_book(offers, Answers(), Mode.OFFERS, BOOK).questions
    assert (question.place, list(question.choices)) == ("Offers!C7", ["sterling", "euro"])


def test_a_book_of_our_own_is_read_as_it_stands_however_odd_its_figures(tmp_path):
    odd = gui_auction.Scenario(**vars(BOOK) | {"settings": gui_auction.Settings(gbp_per_eur=1.25)})
    gui_auction.save(odd, tmp_path / "odd.xlsx")
    scenario, notices = load(tmp_path / "odd.xlsx")
    assert (scenario, "unusual" in notices) == (odd, True)


def test_the_control_totals_add_up_by_currency_and_area():
    totals = control_totals(BOOK, len(BOOK.offers))
    assert totals.rows == [
        ["DUB", "EUR", 6, 752.875, 0, 175000],
        ["ROI", "EUR", 4, 1956.25, 12500, 98000.5],
        ["All", "EUR", 10, 2709.125, 0, 175000],
        ["NI", "GBP", 2, 505.4, 42500, 160000],
        ["All", "", 12, 3214.525, None, None],
    ]
    assert totals.note == '2 exempt CMUs: "GU_900060", "GU_900070".'
