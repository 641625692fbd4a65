from dataclasses import replace
from xml.etree import ElementTree

import openpyxl
from hypothesis import given, settings
from hypothesis import strategies as st

import gui_auction
from gui_auction.files.exporting.offer_book import template
from gui_auction.files.exporting.results import results_workbook
from gui_auction.files.json_file import input_hash
from tests.support.books import case, changed, clearing_of, small_book
from tests.support.sheets import BOOK, load, parts_of, saved

AWKWARD = st.text(st.characters(), max_size=8) | st.sampled_from(
    [
        "=1+1",
        "+44",
        "-x",
        "@A1",
        "007",
        "1,250",
        "TRUE",
        "#N/A",
        "Total",
        "CMU",
        "_x000D_",
        "<b>&",
        "a\r\nb",
        " pad ",
        "1e5",
    ]
)
IDS = AWKWARD.map(str.strip).filter(bool)


@settings(max_examples=60)
@given(
    st.integers(0, 999), st.lists(IDS, min_size=10, max_size=10, unique=True), st.lists(AWKWARD, min_size=5, max_size=5)
)
def test_an_offer_book_imports_back_to_an_identical_scenario(tmp_path, seed, ids, texts):
    plain = small_book(seed, 12.345)
    names = {None: None, **dict(zip([row.id for row in (*plain.cmus, *plain.lccas)], ids, strict=False))}
    scenario = replace(
        plain,
        name=texts[0],
        notes=texts[1],
        offers=tuple(replace(offer, cmu=names[offer.cmu]) for offer in plain.offers),
        cmus=tuple(
            replace(cmu, id=names[cmu.id], lcca=names[cmu.lcca], name=texts[2], participant=texts[3])
            for cmu in plain.cmus
        ),
        lccas=tuple(replace(lcca, id=names[lcca.id], parent=names[lcca.parent], name=texts[4]) for lcca in plain.lccas),
    )
    gui_auction.save(scenario, tmp_path / "b.xlsx")
    assert load(tmp_path / "b.xlsx")[0] == scenario


def test_the_offer_book_is_formatted_for_people(tmp_path):
    gui_auction.save(BOOK, tmp_path / "b.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "b.xlsx")["Offers"]
    assert (sheet.freeze_panes, sheet.auto_filter.ref, sheet["C3"].number_format) == ("A2", "A1:F13", "#,##0.00")
    assert {rule.formula1 for rule in sheet.data_validations.dataValidation} >= {'"TRUE,FALSE"', "CMUs!$A$2:$A$20001"}


def test_the_template_has_instructions_and_imports_once_filled_in(tmp_path):
    (tmp_path / "t.xlsx").write_bytes(template())
    book = openpyxl.load_workbook(tmp_path / "t.xlsx")
    for sheet, row in (("Offers", ["U", 1, 5, 10, 1, True]), ("CMUs", ["U"]), ("Demand", [0, 9]), ("Demand", [20, 9])):
        book[sheet].append(row)
    assert book.sheetnames[0] == "Instructions"
    scenario, notices = load(saved(book, tmp_path))
    assert (gui_auction.clear(scenario).cleared_mw, notices) == (10, "")


def results_of(scenario, folder):
    (folder / "r.xlsx").write_bytes(results_workbook(scenario, clearing_of(scenario)))
    return folder / "r.xlsx"


def test_the_results_workbook_reimports_and_reproduces_itself(tmp_path):
    path = results_of(BOOK, tmp_path)
    book, result = openpyxl.load_workbook(path), gui_auction.clear(BOOK).to_dict()
    summary = dict(book["Summary"].values)
    assert load(path) == (BOOK, "")
    assert (summary["Input hash"], summary["Annual cost (€)"]) == (input_hash(BOOK), result["annual_cost"])
    assert gui_auction.__version__ in summary["Product version"]
    assert [(row[8], row[10]) for row in book["Awards"].values][1:] == [
        (each["cleared_mw"], each["reason"]) for each in result["offers"]
    ]
    assert len({row[3].fill.start_color.rgb for row in book["Awards"].iter_rows(min_row=2)}) == 4
    assert {"By CMU", "By LCCA", "By technology", "By type", "Audit"} < set(book.sheetnames)
    assert b"scatterChart" in parts_of(path)["xl/charts/chart1.xml"]


def test_edited_inputs_in_a_results_workbook_are_noticed(tmp_path):
    book = openpyxl.load_workbook(results_of(BOOK, tmp_path))
    book["Offers"]["C2"] = 1
    assert "inputs have been changed" in load(saved(book, tmp_path))[1]


def test_text_never_becomes_a_formula_and_control_characters_break_nothing(tmp_path):
    scenario = replace(changed(case("example-1b"), "cmus", 0, name="=1+1", technology="@x\x00\x1b"), name="-2+3")
    cells = [cell for sheet in openpyxl.load_workbook(results_of(scenario, tmp_path)) for row in sheet for cell in row]
    assert {cell.data_type for cell in cells if cell.value in ("=1+1", "-2+3")} == {"s"}
    assert not [cell for cell in cells if cell.data_type == "f"]


def test_no_legend_or_title_lies_over_a_chart(tmp_path):
    charts = [part for name, part in parts_of(results_of(BOOK, tmp_path)).items() if name.startswith("xl/charts/")]
    assert b"As cleared" in charts[0]
    for chart in map(ElementTree.fromstring, charts):
        captions = [*chart.iterfind(".//{*}legend"), *chart.iterfind(".//{*}title")]
        assert [each.find("{*}overlay").get("val") for each in captions] == ["0"] * 4


def test_offers_and_awards_are_counted_by_lcca_and_technology(tmp_path):
    scenario = case("example-1b")
    for row, technology in enumerate(("Gas", "Gas", "Gas", "Battery", "Gas")):
        scenario = changed(scenario, "cmus", row, technology=technology)
    sheet = openpyxl.load_workbook(results_of(scenario, tmp_path))["By LCCA and technology"]
    assert list(sheet.values)[1:9] == [
        ("Whole market", "All technologies", 5, 3, 2500, 1900),
        ("Whole market", "Battery", 1, 0, 100, 0),
        ("Whole market", "Gas", 4, 3, 2400, 1900),
        ("X", "All technologies", 3, 2, 700, 600),
        ("X", "Battery", 1, 0, 100, 0),
        ("X", "Gas", 2, 2, 600, 600),
        ("In no LCCA", "All technologies", 2, 1, 1800, 1300),
        ("In no LCCA", "Gas", 2, 1, 1800, 1300),
    ]
