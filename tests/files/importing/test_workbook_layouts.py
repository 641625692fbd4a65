import datetime
import json

import pytest
from openpyxl.styles import PatternFill

import gui_auction
from gui_auction import InputError
from gui_auction.files.scenario_files import read_scenario
from tests.support.sheets import BOOK, WORKBOOKS, clean_workbook, inputs, load, saved

SAMPLES = sorted(path for path in WORKBOOKS.glob("*.xls*") if not path.name.startswith("refuse-"))
EXPECTED = gui_auction.clear(BOOK).to_dict()


def test_the_plain_book_has_its_known_answer():
    known = json.loads((WORKBOOKS / "book.expected.json").read_text("utf-8"))[0]
    assert EXPECTED["net_social_welfare"] == pytest.approx(known["net_social_welfare"], abs=1)


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.name)
def test_each_sample_clears_as_the_plain_book_does(path):
    assert gui_auction.clear(load(path)[0]).to_dict() == EXPECTED


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("error-cell", r"Offers!C4.*#REF!"),
        ("uncalculated-formula", r"Offers![A-F]\d.*never been calculated"),
        ("unknown-cmu", r"Offers!A\d.*unknown CMU"),
    ],
)
def test_a_faulty_sample_is_refused_with_its_cell_and_stays_an_error_if_imported(name, message):
    with pytest.raises(InputError, match=message):
        gui_auction.load(WORKBOOKS / f"refuse-{name}.xlsx")
    assert read_scenario(WORKBOOKS / f"refuse-{name}.xlsx").review.errors


def with_title_and_total(book):
    sheet = book["Offers"]
    sheet.insert_rows(1, 3)
    sheet.insert_cols(1, 2)
    sheet["A1"], sheet["L7"] = "T-4 offers, draft 3", "check this price"
    sheet.insert_rows(8)
    sheet["C19"], sheet["F19"] = "Total", sum(offer.mw for offer in BOOK.offers)


def with_columns_reordered(book):
    book["Offers"].move_range("A1:A13", cols=6)
    book["Offers"]["H1"], book["Offers"]["H2"] = "Comment", "ours"


def with_a_hidden_row(book):
    book["Offers"].row_dimensions[3].hidden = True


def with_stray_formatting(book):
    book["Offers"]["XFD1048576"].fill = PatternFill("solid", start_color="FFFF00")


def with_other_names(book):
    book["Offers"].title, book["Demand"].title = "PRICE-QUANTITY PAIRS", " demand curve "
    book.create_sheet("Read me", 0)["A1"] = "Prices are in euro"


def with_inflexible(book):
    for (cell,) in book["Offers"]["F1:F13"]:
        cell.value = "Inflexible" if cell.row == 1 else "N" if cell.value else "Y"


def with_loose_ids(book):
    book["Offers"]["A2"], book["CMUs"]["D2"] = " gu_900010 ", "greater dublin"


def with_no_steps(book):
    book["Offers"].delete_cols(2)


def with_decimal_commas(book):
    for row in book["Offers"]["C2:D13"]:
        for cell, places in zip(row, (2, 3), strict=True):
            cell.value = f"{cell.value:,.{places}f}".translate(str.maketrans(",.", ".,"))


@pytest.mark.parametrize(
    ("change", "notice"),
    [
        (with_title_and_total, "taken as a total"),
        (with_columns_reordered, '"Comment"'),
        (with_a_hidden_row, "row 3 is hidden"),
        (with_stray_formatting, ""),
        (with_other_names, '"Read me"'),
        (with_inflexible, ""),
        (with_loose_ids, ""),
        (with_no_steps, ""),
        (with_decimal_commas, ""),
    ],
)
def test_each_kind_of_book_reads_as_the_plain_one(change, notice, tmp_path):
    change(book := clean_workbook())
    scenario, notices = load(saved(book, tmp_path))
    assert inputs(scenario) == inputs(BOOK)
    assert notice in notices


@pytest.mark.parametrize(
    ("place", "value", "cause"),
    [
        ("Offers!C3", "£46,150.25", "is in GBP"),
        ("Offers!D3", datetime.date(2026, 1, 5), "date"),
        ("Offers!D3", "1,250", "ambiguous"),
        ("Offers!F3", "perhaps", "neither Yes nor No"),
        ("Offers!C3", "=1+1", "never been calculated"),
        ("Offers!C3", None, "a value is needed"),
        ("CMUs!E2", "=TRUE()", "never been calculated"),
        ("CMUs!E2", "#N/A", "#N/A"),
        ("CMUs!D2", "#REF!", "#REF!"),
        ("LCCAs!E4", "=900", "never been calculated"),
    ],
)
def test_a_bad_cell_is_named_and_is_still_an_error_once_imported(place, value, cause, tmp_path):
    sheet, cell = place.split("!")
    book = clean_workbook()
    book[sheet][cell] = value
    loaded = read_scenario(saved(book, tmp_path))
    assert (loaded.problems[0].source, loaded.problems[0].is_error) == (place, True)
    assert cause in loaded.problems[0].message
    assert loaded.review.errors


def test_a_number_formatted_in_pounds_on_a_euro_cmu_is_an_error(tmp_path):
    book = clean_workbook()
    book["Offers"]["C3"].number_format = "[$£-809]#,##0.00"
    with pytest.raises(InputError, match=r"Offers!C3.*GBP"):
        gui_auction.load(saved(book, tmp_path))


@pytest.mark.parametrize(("mark", "mw"), [(".", 1250), (",", 1.25)])
def test_the_user_can_settle_an_ambiguous_number(mark, mw, tmp_path):
    book = clean_workbook()
    book["Offers"]["D3"] = "1,250"
    assert read_scenario(saved(book, tmp_path), mark).scenario.offers[1].mw == mw


@pytest.mark.parametrize(
    ("place", "header", "cause"),
    [
        ("Offers!C1", "Price (€/kW)", "is in"),
        ("CMUs!E1", "Exmept", "the Exempt column"),
        ("Offers!E1", "Colour", "Duration"),
    ],
)
def test_a_header_that_could_change_a_winner_is_never_passed_over(place, header, cause, tmp_path):
    sheet, cell = place.split("!")
    book = clean_workbook()
    book[sheet][cell] = header
    with pytest.raises(InputError, match=cause):
        gui_auction.load(saved(book, tmp_path))


def test_two_sheets_of_offers_are_not_chosen_between(tmp_path):
    book = clean_workbook()
    book.copy_worksheet(book["Offers"]).title = "Round 2"
    book["Offers"].title = "Round 1"
    with pytest.raises(InputError, match='"Round 1" and "Round 2"'):
        gui_auction.load(saved(book, tmp_path))


def test_a_price_is_not_taken_to_have_three_decimals_on_its_neighbours_word(tmp_path):
    book = clean_workbook()
    book["Offers"]["C3"], book["Offers"]["C4"] = "46150,25", "12,500"
    with pytest.raises(InputError, match=r"Offers!C4.*ambiguous"):
        gui_auction.load(saved(book, tmp_path))


def test_a_table_of_headers_alone_is_remarked_on(tmp_path):
    book = clean_workbook()
    book["Offers"].delete_rows(2, 12)
    assert "no offers under the headers" in load(saved(book, tmp_path))[1]
