import random
from dataclasses import replace
from itertools import pairwise

import pytest

import gui_auction
from gui_auction import Cmu, DemandPoint, InputError, Lcca, Offer, Scenario
from gui_auction.analysis.sweep import Variable, run_sweep
from gui_auction.analysis.sweep.points import Point
from gui_auction.analysis.sweep.search import search
from gui_auction.clearing.control import Control
from tests.support.books import case, changed


def thresholds(scenario, vary, values, **subject):
    report = gui_auction.sweep(scenario, vary, values, **subject).to_dict()
    assert report["thresholds_complete"]
    assert all(each["exact"] for each in report["thresholds"])
    return [(each["value"], each["winners_in"], each["winners_out"]) for each in report["thresholds"]]


def test_the_boundary_is_exact_wherever_the_points_fall():
    found = thresholds(case("five-year-over-double"), "price", range(0, 320_021, 16_001), cmu="FIVE")
    assert found == [(160_000, ["TEN step 1"], ["FIVE step 1"])]


def test_a_falling_sweep_gives_the_last_value_in_its_own_direction():
    found = thresholds(case("five-year-over-double"), "price", [300_000, 0], cmu="FIVE")
    assert found == [(160_001, ["FIVE step 1"], ["TEN step 1"])]


def ladder():
    """X takes P, Q and R in turn as it requires more."""
    return Scenario(
        demand=(DemandPoint(0, 10), DemandPoint(100, 10)),
        lccas=(Lcca("X", required_mw=0, violation_price=1_000),),
        cmus=(Cmu("P", name="Peat Hill", lcca="X"), Cmu("Q", lcca="X"), Cmu("R", lcca="X")),
        offers=tuple(Offer(cmu, 1, price, 10.001, 1, True) for cmu, price in (("P", 20), ("Q", 30), ("R", 40))),
    )


def test_several_changes_between_two_points_are_each_found_to_the_kw():
    assert thresholds(ladder(), "required", [0, 30], lcca="X") == [
        (0, ["P step 1"], []),
        (10.001, ["Q step 1"], []),
        (20.002, ["R step 1"], []),
    ]


def test_the_tables_give_thresholds_by_name_and_the_mw_of_what_is_swept():
    report = gui_auction.sweep(ladder(), "required", [0, 5], lcca="X")
    assert "Above 0 MW, Peat Hill comes in." in str(report)
    assert [each["subject_cleared_mw"] for each in report.to_dict()["points"]] == [0, 5]


def test_a_change_is_found_beside_values_that_are_not_valid():
    scenario = changed(case("five-year-over-double"), "cmus", 2, price_cap=170_000)
    for values in ([0, 900_000], [-5, 900_000]):
        assert thresholds(scenario, "price", values, cmu="FIVE")[0][0] == 160_000


def small_book(seed):
    rng = random.Random(seed)
    cmus = [Cmu(f"U{at}", lcca=rng.choice(["X", None]), exempt=rng.random() < 0.6, max_duration=10) for at in range(7)]
    offers = [
        Offer(cmu.id, 1, rng.randint(1, 60), rng.randint(5, 30), rng.choice([1, 1, 2, 3]), rng.random() < 0.4)
        for cmu in cmus
    ]
    demand = (DemandPoint(0, 70), DemandPoint(40, 70), DemandPoint(100, 0))
    lccas = (Lcca("X", required_mw=rng.randint(0, 40), violation_price=500),)
    return Scenario(demand=demand, lccas=lccas, cmus=tuple(cmus), offers=tuple(offers))


def by_trying_every_value(scenario, vary, values):
    def winners(value):
        offers = gui_auction.clear(changed(scenario, "offers", 0, **{vary: value})).to_dict()["offers"]
        return {f"{each['cmu']} step 1" for each in offers if each["cleared_mw"]}

    every = pairwise((value, winners(value)) for value in values)
    return [(value, sorted(new - old), sorted(old - new)) for (value, old), (_, new) in every if old != new]


@pytest.mark.parametrize(("vary", "values"), [("price", range(76)), ("duration", range(1, 11))])
def test_two_points_find_what_trying_every_value_finds(vary, values):
    found = 0
    for seed in range(600 // len(values)):
        expected = by_trying_every_value(scenario := small_book(seed), vary, values)
        assert thresholds(scenario, vary, [values[0], values[-1]], cmu="U0") == expected
        found += len(expected)
    assert found


def test_a_search_that_runs_out_of_time_says_so():
    scenario, variable = ladder(), Variable("required", 0, "X")
    sweep = run_sweep(scenario, variable, [0, 30], Control(), None, thresholds=False)
    trace, is_complete = search(variable, sweep.points, lambda values: [], 0, lambda stage: None)
    cut_short = replace(sweep, trace=tuple(trace), is_complete=is_complete)
    (threshold,) = cut_short.to_dict()["thresholds"]
    assert (threshold["value"], threshold["next_value"], threshold["exact"]) == (0, 30, False)
    assert "Between 0 MW and 30 MW" in cut_short.verdict
    assert "there may be other changes" in cut_short.verdict


def test_no_threshold_is_sought_beside_an_unproved_point():
    points = [Point(0, "time-limit", shares=b"\0"), Point(9, "optimal", shares=b"\2")]
    assert search(Variable("price"), points, lambda values: 1 / 0, float("inf"), print) == (points, False)


def test_the_search_can_be_left_out():
    report = gui_auction.sweep(ladder(), "required", [0, 30], lcca="X", thresholds=False)
    assert (report.to_dict()["thresholds"], "Thresholds" in str(report)) == (None, False)


def test_a_value_that_is_no_number_is_named():
    with pytest.raises(InputError, match=r"values\[1\] must be a finite number"):
        gui_auction.sweep(ladder(), "demand-shift", [0, "lots"])
