import json
import random
from dataclasses import replace

import openpyxl
import pytest

import gui_auction
from gui_auction import Cmu, DemandPoint, InputError, Offer, SimulationInputs, Spread, variants
from gui_auction.scenario.model import CMUS, DEMAND, LCCAS, OFFERS, SETTINGS
from tests.support.books import DATA
from tests.support.sheets import BOOK, load
from tests.support.studies import BASE, full_study, only, study_of, typed, without

HEADERS = ["Variant", "Change", "Table", "Row", "Step", "Position", "Column", "Value"]


@pytest.mark.parametrize("name", ["s.json", "s.xlsx"])
def test_a_study_is_saved_and_loaded_whole(name, tmp_path):
    gui_auction.save(full_study(), tmp_path / name)
    assert load(tmp_path / name) == (full_study(), "")


@pytest.mark.parametrize("name", ["s.json", "s.xlsx"])
def test_lost_changes_and_unfinished_rows_are_saved_too(name, tmp_path):
    unfinished = replace(
        BASE, offers=(*BASE.offers, Offer(), Offer(), Offer("A", "x", "oops")), cmus=(*BASE.cmus, Cmu())
    )
    study = study_of(Lost=typed(typed(BASE, DEMAND, 2, price=5), OFFERS, 2, mw=1), Unfinished=unfinished)
    study = replace(study, offers=without(BASE, OFFERS, 2).offers, demand=BASE.demand[:2])
    gui_auction.save(study, tmp_path / name)
    assert load(tmp_path / name)[0] == study


def test_a_version_2_file_opens_whole_and_is_written_back_the_same(tmp_path):
    path = DATA / "formats" / "version-2.json"
    assert load(path) == (full_study(), "")
    gui_auction.save(full_study(), tmp_path / "s.json")
    assert (tmp_path / "s.json").read_bytes() == path.read_bytes()


@pytest.mark.parametrize(
    ("scenario", "version"),
    [
        (BASE, 1),
        (replace(study_of(V=BASE), variants=()), 1),
        (study_of(V=BASE), 2),
        (typed(BASE, SETTINGS, 0, reliance_rule="either-or"), 2),
        (replace(BASE, simulation=SimulationInputs(seed=1)), 2),
        (replace(BASE, spreads=(Spread("duration", "one-year", 1),)), 2),
    ],
)
def test_version_2_is_written_only_where_it_is_needed(scenario, version, tmp_path):
    gui_auction.save(scenario, tmp_path / "s.json")
    assert json.loads((tmp_path / "s.json").read_bytes())["version"] == version
    gui_auction.save(scenario, tmp_path / "s.xlsx")
    assert load(tmp_path / "s.json") == load(tmp_path / "s.xlsx") == (scenario, "")


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"action": "move", "table": "cmus"}, '"action" must be one of'),
        ({"action": "set", "table": "cmu"}, '"table" must be one of'),
        ({"action": "set", "table": "cmus", "row": {"id": "A"}, "cells": {"exmpt": True}}, 'unknown field "exmpt"'),
        ({"action": "set", "table": "offers", "row": {"cmu": "A"}, "cells": {"mw": 1}}, '"cmu" and "step"'),
        ({"action": "set", "table": "cmus", "row": {"id": "A"}}, "nothing is set"),
        ({"action": "set", "table": "settings", "cells": {"rules": []}}, "single value"),
        ({"action": "remove", "table": "settings"}, "can only be set"),
        ({"action": "remove", "table": "demand", "position": -1}, "whole number"),
        ([], "named fields"),
    ],
)
def test_a_faulty_change_in_a_file_is_named(change, cause, tmp_path):
    gui_auction.save(BASE, path := tmp_path / "s.json")
    path.write_text(json.dumps(json.loads(path.read_bytes()) | {"variants": [{"name": "V", "changes": [change]}]}))
    with pytest.raises(InputError, match=f'Variant "V", change 1: .*{cause}'):
        gui_auction.load(path)


def with_sheet(tmp_path, *rows, base=BASE, headers=HEADERS):
    gui_auction.save(base, path := tmp_path / "s.xlsx")
    workbook = openpyxl.load_workbook(path)
    sheet = workbook.create_sheet("Variants")
    for row in (headers, *rows):
        sheet.append(row)
    workbook.save(path)
    return path


def line(change, table, row=None, column=None, value=None, step=None, position=None):
    return ["V", change, table, row, step, position, column, value]


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ([line("Set", "Offers", "A", "Price", "€35,000.00", 1)], typed(BASE, OFFERS, 2, price=35_000)),
        ([line(None, "offer", "a step 1", "price", 35_000)], typed(BASE, OFFERS, 2, price=35_000)),
        ([line(" SET ", "Offers", "A", "Flexible", "yes")], typed(BASE, OFFERS, 2, flexible=True)),
        ([line("Set", "LCCAs", "x", "required_mw", "650 MW")], typed(BASE, LCCAS, 0, required_mw=650)),
        ([line("Set", "CMUs", "A", "LCCA")], typed(BASE, CMUS, 2, lcca=None)),
        ([line("Set", "CMUs", "BASE", "LCCA", "x ")], typed(BASE, CMUS, 0, lcca="X")),
        ([line("Delete", "CMU", "B")], without(BASE, CMUS, 3)),
        ([line("Set", "Demand", 3, "MW", 1_700)], typed(BASE, DEMAND, 2, mw=1_700)),
        ([line("Set", "Demand", "1860 MW at 0", "MW", 1_700)], typed(BASE, DEMAND, 2, mw=1_700)),
        ([line("Set", "Settings", None, "Tie seed", 4)], typed(BASE, SETTINGS, 0, tie_seed=4)),
        (
            [line("Add", "Demand", None, "MW", 1_500), line("Add", "Demand", None, "Price", 9)],
            replace(BASE, demand=(*BASE.demand[:2], DemandPoint(1_500, 9), BASE.demand[2])),
        ),
    ],
)
def test_lines_typed_by_a_user_are_read(rows, expected, tmp_path):
    study, notices = load(with_sheet(tmp_path, *rows))
    assert (only(study), notices) == (expected, "")


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([[None, "Set", "CMUs", "A", None, None, "Clean", True]], "A2: each line needs the name"),
        ([line("Swap", "CMUs", "A")], "B2: the change must be Set, Add or Remove"),
        ([line("Set", "Bids", "A", "Price", 1)], "C2: the table must be one of"),
        ([line("Set", "Offers", "GU_900020", "Price", 1)], "D2: .* has 3 pairs; say which step"),
        ([line("Set", "CMUs", "A", "Exmpt", 1)], 'G2: "Exmpt" is not one of'),
        ([line("Remove", "CMUs", "A", "Exempt")], "G2: Remove takes a whole row"),
        ([line("Set", "Demand", None, "MW", 1)], "D2: name the demand point"),
        ([line("Set", "Demand", 1, "MW", "#REF!")], "H2: .*error value"),
        ([line("Set", "Demand", 2, "MW", 1), line("Set", "Demand", 2, "MW", 2)], "H3: MW is given twice"),
        ([line("Set", "Demand", 2, "MW", 1), line("Remove", "Demand", 2)], "B3: .*both sets and removes"),
    ],
)
def test_a_line_that_makes_no_sense_is_refused_with_its_cell(rows, message, tmp_path):
    with pytest.raises(InputError, match=f"Variants!{message}"):
        gui_auction.load(with_sheet(tmp_path, *rows, base=BOOK))


@pytest.mark.parametrize(
    ("row", "notice"),
    [
        (line("Set", "Offers", "GU_900030", "Price", "€40,000"), "Variants!H2"),
        (line("Set", "Offers", "GU_900030", "MW", "lots"), "Variants!H2"),
        (
            line("Add", "Offers", "GU_900030", "MW", 5, step=2),
            "Variants!D2: the variant adds a pair with no valid Price",
        ),
        (line("Set", "CMUs", "GU_1", "Clean", True), "Variants!D2"),
        (line("Set", "Demand", "2600 MW at 110000", "MW", 2_500, position="2 of 4"), "Variants!D2"),
    ],
)
def test_a_bad_value_or_an_unknown_row_is_kept_and_stops_only_its_variant(row, notice, tmp_path):
    study, notices = load(with_sheet(tmp_path, row, base=BOOK))
    assert notice in notices
    assert gui_auction.clear(study).status == "optimal"
    with pytest.raises(InputError):
        gui_auction.clear(only(study))


def test_a_row_may_be_named_and_a_price_is_in_its_cmus_currency(tmp_path):
    rows = [
        line("Set", "Offers", "Lough Side CCGT", "Price", "£40,000.00"),
        line("Set", "CMUs", "Moor Road OCGT", "LCCA", "Ireland"),
    ]
    study, notices = load(with_sheet(tmp_path, *rows, base=BOOK))
    assert (only(study), notices) == (typed(typed(BOOK, OFFERS, 5, price=40_000), CMUS, 7, lcca="IE"), "")


def test_a_name_with_a_slip_in_it_is_pointed_out(tmp_path):
    study, notices = load(with_sheet(tmp_path, line("Remove", "CMUs", "B"), ["V.", "Remove", "CMUs", "C"]))
    assert (list(variants(study)), notices) == (["V", "V."], 'Variants!A3: "V." is read as another variant than "V"')


def test_a_line_that_is_struck_through_is_neither_read_nor_skipped(tmp_path):
    workbook = openpyxl.load_workbook(path := with_sheet(tmp_path, line("Remove", "CMUs", "B")))
    workbook["Variants"]["D2"].font = openpyxl.styles.Font(strike=True)
    workbook.save(path)
    with pytest.raises(InputError, match="Variants!D2: this is struck through"):
        gui_auction.load(path)


def test_the_sheet_may_be_sorted_and_its_columns_moved(tmp_path):
    gui_auction.save(study := full_study(), tmp_path / "s.xlsx")
    headers, *rows = openpyxl.load_workbook(tmp_path / "s.xlsx")["Variants"].values
    rows = [[None if cell == "=Dún Nua" else cell for cell in row[::-1]] + ["checked"] for row in rows]
    random.Random(1).shuffle(rows)
    read, notices = load(with_sheet(tmp_path, *rows, base=replace(study, variants=()), headers=[*headers[::-1], "QA"]))
    assert variants(read) == variants(study) | {"Entrant": typed(variants(study)["Entrant"], CMUS, 5, name="")}
    assert notices == 'Variants!K2: the column "QA" is not read'
