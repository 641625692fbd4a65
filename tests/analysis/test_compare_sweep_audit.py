import json

import openpyxl
import pytest

import gui_auction
from gui_auction import InputError
from gui_auction.analysis.sweep import Variable, run_sweep
from gui_auction.clearing.control import Cancelled, Control
from tests.support.books import DATA, case, changed, hard_book


def test_the_comparison_agrees_with_the_known_answers_and_lists_only_what_differs():
    known = json.loads((DATA / "cases" / "rule-sets-disagree.expected.json").read_text("utf-8"))
    report = gui_auction.compare(case("rule-sets-disagree")).to_dict()
    for side, answer in zip(report["results"], known, strict=True):
        assert (side["rules"], side["committed_cost"]) == (answer["rules"], answer["committed_cost"])
        assert (side["cost_by_year"][0], sum(side["cost_by_year"])) == (answer["annual_cost"], answer["committed_cost"])
        assert "net_social_welfare" not in side
    outcomes = zip(*(answer["offers"] for answer in known), strict=True)
    differing = {same[0]["cmu"] for same in outcomes if len({each["cleared_mw"] for each in same}) > 1}
    assert {each["cmu"] for each in report["differences"]} == differing


def test_two_scenarios_show_changed_inputs_beside_changed_awards(tmp_path):
    report = gui_auction.compare(case("five-year-under-double"), case("five-year-over-double"))
    assert [(each["row"], each["column"]) for each in report.to_dict()["changed_inputs"]] == [("FIVE step 1", "Price")]
    assert {each["cmu"]: each["cleared_mw"] for each in report.to_dict()["differences"]} == {
        "FIVE": [100, 0],
        "TEN": [0, 100],
    }
    report.save(tmp_path / "c.xlsx")
    assert "Changed inputs" in openpyxl.load_workbook(tmp_path / "c.xlsx").sheetnames


def test_a_sweep_marks_where_the_winners_change():
    points = gui_auction.sweep(case("five-year-at-double"), "price", [150_000, 160_000, 160_001], cmu="FIVE").to_dict()[
        "points"
    ]
    assert [(each["winners_in"], each["winners_out"]) for each in points] == [
        ([], []),
        ([], []),
        (["TEN step 1"], ["FIVE step 1"]),
    ]


@pytest.mark.parametrize(
    ("vary", "subject", "table", "row", "key", "value"),
    [
        ("mw", {"cmu": "BASE"}, "offers", 0, "mw", 700),
        ("duration", {"cmu": "C"}, "offers", 4, "duration", 2),
        ("required", {"lcca": "X"}, "lccas", 0, "required_mw", 100),
    ],
)
def test_a_point_is_the_clearing_of_the_changed_scenario(vary, subject, table, row, key, value):
    scenario = case("example-1b")
    (point,) = gui_auction.sweep(scenario, vary, [value], **subject).to_dict()["points"]
    direct = gui_auction.clear(changed(scenario, table, row, **{key: value}))
    assert point["committed_cost"] == direct.committed_cost != gui_auction.clear(scenario).committed_cost


def test_shifting_demand_moves_the_cleared_total_with_it():
    points = gui_auction.sweep(case("example-1a"), "demand-shift", [-100, 0, 100]).to_dict()["points"]
    assert [each["cleared_mw"] for each in points] == [1660, 1760, 1860]


def test_a_value_that_breaks_an_input_rule_is_reported_in_its_place():
    points = gui_auction.sweep(case("example-1b"), "duration", [10, 11], cmu="C").to_dict()["points"]
    assert [each["status"] for each in points] == ["optimal", "invalid"]
    assert "F.7.1.1(j)" in points[1]["error"]


def test_several_processes_give_the_same_sweep_as_one():
    scenario, variable, values = case("example-1b"), Variable("required"), range(0, 700, 100)
    alone, shared = (run_sweep(scenario, variable, values, Control(), 60, count) for count in (1, 2))
    assert (shared.processes, shared.points) == (2, alone.points)


def test_a_sweep_in_several_processes_can_be_cancelled():
    stages = []
    with pytest.raises(Cancelled):
        run_sweep(
            hard_book(),
            Variable("price"),
            [1e5, 1e5 + 1],
            Control(cancelled=lambda: len(stages) > 20, report=stages.append),
            600,
            2,
        )


def rows_of(scenario, **cleared):
    offers = gui_auction.clear(scenario).to_dict()["offers"]
    return [{**offer, "cleared_mw": cleared.get(offer["cmu"], offer["cleared_mw"])} for offer in offers]


def test_our_own_awards_pass_the_outside_audit():
    report = gui_auction.audit(case("t4-a"), rows_of(case("t4-a"))).to_dict()
    assert (report["passed"], report["welfare_shortfall"], report["differences"]) == (True, 0, [])


def test_lawful_awards_are_told_how_far_short_of_the_optimum_they_fall():
    report = gui_auction.audit(case("example-1b"), rows_of(case("example-1b"), B=100)).to_dict()
    assert (report["passed"], report["welfare_shortfall"]) == (True, 100 * 40_000)


@pytest.mark.parametrize(
    ("cleared", "rule"), [({"A": 0, "B": 100}, "primacy clear in full"), ({"C": 0}, "nothing else is possible")]
)
def test_a_breach_names_its_rule(cleared, rule):
    report = gui_auction.audit(case("example-1b"), rows_of(case("example-1b"), **cleared)).to_dict()
    assert not report["passed"]
    assert any(rule in check["rule"] for check in report["checks"] if not check["passed"])


def test_an_award_for_an_unknown_pair_is_bad_input(tmp_path):
    (tmp_path / "a.csv").write_text("CMU,Step,Cleared MW\nA,1,300\nA,2,5\n")
    with pytest.raises(InputError, match=r'A3.*"A" step 2 is not among'):
        gui_auction.audit(case("example-1b"), tmp_path / "a.csv")
