import json
from dataclasses import replace

import openpyxl
import pytest

import gui_auction
from gui_auction.scenario.model import CMUS, DEMAND, OFFERS
from tests.cli.test_commands import run, without_a_display  # noqa: F401
from tests.support.books import case
from tests.support.studies import BASE, full_study, study_of, typed, without

# ruff: noqa: F811
SWEEP = ["--vary", "required", "--lcca", "X", "--from", "400", "--to", "500", "--points", "2"]


@pytest.fixture
def path(tmp_path):
    gui_auction.save(full_study(), tmp_path / "study.json")
    return tmp_path / "study.json"


@pytest.mark.parametrize(
    "words",
    [["solve"], ["compare"], ["explain", "C"], ["sweep", *SWEEP], ["simulate", "--draws", "3"], ["screen"], ["audit"]],
    ids=lambda words: words[0],
)
def test_every_command_works_on_a_variant_as_on_a_file_of_its_own(run, path, tmp_path, words):
    command, *rest = words
    alone = tmp_path / "alone.json"
    assert run("convert", path, alone, "--variant", "refused")[0] == 0
    if command == "audit":
        (tmp_path / "awards.json").write_text(run("solve", alone, "--json")[1], "utf-8")
        rest = [tmp_path / "awards.json"]
    status, out, _ = run(command, path, *rest, "--json", "--variant", "Refused")
    assert (status, out) == (0, run(command, alone, *rest, "--json")[1])
    assert out != run(command, path, *rest, "--json")[1]
    status, _, err = run(command, path, *rest, "--variant", "Refuse")
    assert (status, 'there is no variant "Refuse"; the variants are: "Higher need"' in err) == (2, True)


def test_the_old_abbreviation_of_vary_still_works(run, path):
    assert run("sweep", path, "--var", *SWEEP[1:])[0] == 0


def test_compare_gives_the_base_and_then_each_variant(run, path, tmp_path):
    status, out, _ = run("compare", path, "--variants", "--json", "--out", tmp_path / "c.xlsx")
    study, content = full_study(), json.loads(out)
    scenarios = {"Base": study, **gui_auction.variants(study)}
    costs = [(name, gui_auction.clear(scenario).committed_cost) for name, scenario in scenarios.items()]
    assert [(each["label"], each["committed_cost"]) for each in content["results"]] == costs
    assert (status, content) == (0, gui_auction.compare(study, variants=True).to_dict())
    workbook = openpyxl.load_workbook(tmp_path / "c.xlsx")
    assert list(workbook["Comparison"].values)[3][7:9] == (costs[2][1], costs[2][1] - costs[0][1])
    assert ("C", None, 300, 300, 0) in [row[:5] for row in workbook["CMUs that differ"].values]


def test_a_variant_that_has_lost_its_row_keeps_its_place_and_stops_no_other(run, tmp_path):
    study = study_of(Lost=typed(BASE, OFFERS, 3, mw=1), Fine=typed(BASE, CMUS, 4, exempt=False))
    gui_auction.save(replace(study, offers=without(BASE, OFFERS, 3).offers), path := tmp_path / "s.json")
    status, out, err = run("compare", path, "--variants", "--json")
    content = json.loads(out)
    assert (status, [each["status"] for each in content["results"]]) == (0, ["optimal", "invalid", "optimal"])
    assert content["differences"][0]["cleared_mw"] == [300, None, 0]
    assert '"B step 1", but it is not in the base' in err
    assert [run("check", path, *more)[0] for more in ([], ["--variant", "Lost"], ["--variant", "Fine"])] == [0, 2, 0]
    assert 'Variant "Lost": it cannot be solved' in run("check", path)[1]


def test_compare_gives_the_three_readings(run, tmp_path):
    gui_auction.save(scenario := case("price-rule-last-scheduled"), path := tmp_path / "s.json")
    content = json.loads(run("compare", path, "--readings", "--json")[1])
    prices = [
        gui_auction.clear(each).clearing_price for each in (scenario, case("price-rule-first-reaching"), scenario)
    ]
    assert [each["clearing_price"] for each in content["results"]] == prices
    assert content == gui_auction.compare(scenario, readings=True).to_dict()
    assert run("compare", path, "--readings", "--variants")[0] == 2


def test_the_pdf_needs_no_display(path, tmp_path):
    done = without_a_display("-m", "gui_auction", "compare", path, "--variants", "--out", tmp_path / "c.pdf")
    assert (done.returncode, (tmp_path / "c.pdf").read_bytes()[:5]) == (0, b"%PDF-")


def test_changed_inputs_name_every_row_and_cell_that_differs():
    edited = typed(without(without(BASE, CMUS, 3), DEMAND, 1), OFFERS, 3, price=61_000)
    assert [tuple(each.values()) for each in gui_auction.compare(BASE, edited).to_dict()["changed_inputs"]] == [
        ("Demand", "point 2", "", "present", "absent"),
        ("CMUs", "B", "", "present", "absent"),
        ("Offers", "B step 1", "", "present", "absent"),
        ("Offers", "C step 1", "Price", "60,000", "61,000"),
    ]
