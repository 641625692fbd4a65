import doctest
import math
from dataclasses import replace

import pytest

import gui_auction
from gui_auction import ClearingError, Cmu, InputError, Lcca, simulate
from gui_auction.analysis import wording
from gui_auction.analysis.simulation import estimates, outcomes
from gui_auction.analysis.simulation.draws import drawn
from gui_auction.analysis.simulation.running import run_simulation
from gui_auction.clearing.control import Cancelled, Control
from gui_auction.scenario.size_limits import MAX_TOTAL_MW
from gui_auction.training.lesson_file import find_lesson
from tests.support.books import ROOT, book, case, hard_book
from tests.support.simulated import CERTAIN, uncertain

FIGURES = ("status", "clearing_price", "cleared_mw", "annual_cost", "committed_cost", "violation_cost")
FLAT = ((0, 1_000), (100, 1_000), (100, 0))
COSTS_MORE = gui_auction.load(ROOT / "resources" / "lessons" / "costs-more.json")


def figures(result):
    return {name: result[name] if isinstance(result, dict) else getattr(result, name) for name in FIGURES}


def by_id(rows):
    return {row["id"]: row for row in rows}


def test_the_worked_examples_hold():
    runs = [doctest.testmod(module) for module in (wording, estimates)]
    assert [(run.failed, run.attempted > 0) for run in runs] == [(0, True)] * 2


def test_with_no_spread_every_draw_clears_as_the_base():
    base = case("t4-short-area")
    found, alone = simulate(base, draws=3, against="pre-modification", **CERTAIN).to_dict(), gui_auction.clear(base)
    assert [figures(draw) for draw in found["draws"]] == [figures(alone)] * 3
    assert figures(found["draws"][2]["against"]) == figures(gui_auction.clear(base, "pre-modification"))
    result = alone.to_dict()
    winners = {offer["cmu"] for offer in result["offers"] if offer["cleared_mw"]}
    assert {cmu["id"]: cmu["chance_cleared"] for cmu in found["cmus"]} == {c.id: c.id in winners for c in base.cmus}
    assert {each["id"]: (each["chance_short"], each["chance_relies_on_exempt"]) for each in found["lccas"]} == {
        each["id"]: (each["shortfall_mw"] > 0, each["relies_on_exempt"]) for each in result["lccas"]
    }


TWO_NEEDED = book(
    ("P", 10, 30, 1, True),
    ("Q", 10, 30, 1, True),
    cmus=[Cmu("P", lcca="X"), Cmu("Q", lcca="X")],
    lccas=[Lcca("X", required_mw=57)],
    demand=FLAT,
)
RIVALS = book(("P", 100, 100, 1, True), ("Q", 150, 100, 1, True), demand=FLAT)
EXEMPT_IN_RESERVE = book(
    ("A", 10, 200, 1, True),
    ("LOCAL", 5, 50, 1, True),
    ("C", 500, 50, 10, True),
    cmus=[Cmu("LOCAL", lcca="X"), Cmu("C", lcca="X", exempt=True)],
    lccas=[Lcca("X", required_mw=50)],
    demand=FLAT,
)


@pytest.mark.parametrize(
    ("scenario", "inputs", "table", "subject", "name", "chance"),
    [
        # Short unless both stay.
        (TWO_NEEDED, {"withdrawal": 20}, "lccas", "X", "chance_short", 1 - 0.8**2),
        # Short if the NRQ, uniform from 45.6 to 68.4 MW, passes the 60 MW on offer.
        (TWO_NEEDED, {"demand_spread": 20}, "lccas", "X", "chance_short", 8.4 / 22.8),
        # Q, uniform from 75 to 225, undercuts P, uniform from 50 to 150, in a triangle of the rectangle.
        (RIVALS, {"price_spread": 50}, "cmus", "Q", "chance_cleared", 75 * 75 / 2 / (100 * 150)),
        # The NRQ passes the local 50 MW half the time.
        (EXEMPT_IN_RESERVE, {"demand_spread": 10}, "lccas", "X", "chance_relies_on_exempt", 0.5),
    ],
)
def test_a_chance_known_by_hand_lies_within_its_interval(scenario, inputs, table, subject, name, chance):
    found = by_id(simulate(scenario, draws=600, jobs=1, **CERTAIN | inputs).to_dict()[table])[subject]
    low, high = found[f"{name}_interval"]
    assert low < chance < high
    assert low < found[name] < high < low + 0.085


def test_the_interval_holds_the_true_chance_95_times_in_100():
    for chance in (0.05, 0.3, 0.5):
        intervals = (estimates.Chance(hits, 200).interval for hits in range(201))
        held = (hits for hits, (low, high) in enumerate(intervals) if low <= chance <= high)
        cover = sum(math.comb(200, hits) * chance**hits * (1 - chance) ** (200 - hits) for hits in held)
        assert 0.935 < cover < 0.97
    assert (estimates.Chance(0, 50).interval[0], estimates.Chance(50, 50).interval[1]) == (0, 1)


def test_against_clears_the_same_draws_under_both_and_counts_the_dearer():
    report = simulate(COSTS_MORE, draws=60, jobs=1)
    found, changes = report.to_dict(), {}
    for draw in found["draws"]:
        alone = drawn(COSTS_MORE, draw["draw"])
        assert figures(draw) == figures(gui_auction.clear(alone))
        assert figures(draw["against"]) == figures(gui_auction.clear(alone, "pre-modification"))
        changes[draw["draw"]] = draw["committed_cost"] - draw["against"]["committed_cost"]
    dearer, count = [number for number in changes if changes[number] > 0], found["counts"]["costs_more"]
    assert 0 < count["count"] == len(dearer) < 10
    assert (count["worst_draw"], count["worst"]) == (
        max(changes, key=changes.get),
        pytest.approx(max(changes.values())),
    )
    assert found["comparison"]["chance_cheaper"] == (60 - len(dearer)) / 60
    opening = str(report).splitlines()[2].strip()
    assert opening.startswith('Against "Before CMC_07_24", SO design is cheaper in')
    assert opening.endswith("it buys 60 MW less on 10-year contracts and 60 MW more on 5-year contracts.")


def test_the_same_rules_on_both_sides_are_never_dearer():
    report = simulate(COSTS_MORE, draws=5, against="so-2026")
    assert report.to_dict()["counts"]["costs_more"]["count"] == 0
    assert "commits the same cost in every draw. The mix of durations does not move." in str(report)


def test_the_lessons_draw_is_the_worst_of_its_simulation():
    worst = simulate(COSTS_MORE, jobs=1).to_dict()["counts"]["costs_more"]["worst_draw"]
    step = find_lesson("when-it-costs-more").steps[2]
    assert f"In draw {worst}," in step.text
    assert step.scenario.offers == drawn(COSTS_MORE, worst).offers


def test_a_draw_that_is_not_proved_is_counted_and_shown():
    report = simulate(hard_book(), draws=2, time_limit=0, **CERTAIN)
    found = report.to_dict()
    assert [(draw["status"], draw["cleared_mw"] > 0) for draw in found["draws"]] == [("time-limit", True)] * 2
    assert (found["statuses"], found["lccas"][0]["chance_short"]) == ({"time-limit": 2}, None)
    assert found["lccas"][0]["chance_short_interval"] == [0, 1]
    assert "2 draws, of which 2 stopped at the time limit." in str(report)


def test_an_invalid_draw_is_counted_and_shown_and_widens_the_intervals():
    scenario = replace(TWO_NEEDED, lccas=(Lcca("X", required_mw=1, maximum_mw=MAX_TOTAL_MW),))
    found = simulate(scenario, draws=20, **CERTAIN | {"demand_spread": 10}).to_dict()
    invalid = [draw for draw in found["draws"] if draw["status"] == "invalid"]
    assert 3 < len(invalid) == found["statuses"]["invalid"] == 20 - found["statuses"]["optimal"] < 17
    assert (invalid[0]["committed_cost"], invalid[0]["error"][:25]) == (None, "LCCAs row 1, Maximum MW: ")
    assert found["lccas"][0]["chance_short"] == 0
    assert found["lccas"][0]["chance_short_interval"][1] > len(invalid) / 20


def test_a_draw_that_fails_its_audit_does_not_stop_the_others(monkeypatch):
    solve, calls = outcomes.solve, []

    def failing_once(market, control):
        calls.append(market)
        if len(calls) == 2:
            raise ClearingError("the result failed its audit")
        return solve(market, control)

    monkeypatch.setattr(outcomes, "solve", failing_once)
    draws = simulate(RIVALS, draws=3, jobs=1).to_dict()["draws"]
    assert [draw["status"] for draw in draws] == ["optimal", "unverified", "optimal"]


def test_everyone_may_withdraw():
    found = simulate(TWO_NEEDED, draws=2, withdrawal=100).to_dict()
    assert [(draw["status"], draw["cleared_mw"]) for draw in found["draws"]] == [("optimal", 0)] * 2
    assert (found["lccas"][0]["chance_short"], found["cmus"][0]["chance_cleared"]) == (1, 0)


def test_a_cancel_keeps_the_draws_that_are_done():
    shown, checks = [], iter(range(1_000_000))
    control = Control(cancelled=lambda: next(checks) > 200)
    with pytest.raises(Cancelled):
        run_simulation(uncertain(RIVALS, draws=100_000), control, None, 1, shown.append)
    kept = shown[-1].to_dict()
    whole = simulate(RIVALS, draws=len(kept["draws"])).to_dict()
    assert 0 < len(kept["draws"]) <= 200
    assert {**kept, "inputs": None} == {**whole, "inputs": None}


def test_an_argument_overrides_the_scenarios_own_input():
    inputs = simulate(uncertain(RIVALS, draws=4, seed=9, withdrawal=50), withdrawal=0).to_dict()["inputs"]
    assert (inputs["draws"], inputs["seed"], inputs["withdrawal"], inputs["price_spread"]) == (4, 9, 0, 10)


@pytest.mark.parametrize(
    "argument",
    [
        {"draws": 100_001},
        {"draws": 2.5},
        {"draws": True},
        {"seed": "lucky"},
        {"price_spread": math.nan},
        {"withdrawal": [5]},
        {"demand_spread": -1},
        {"against": "old"},
        {"jobs": 0},
        {"time_limit": -1},
    ],
    ids=str,
)
def test_a_bad_argument_is_named(argument):
    with pytest.raises(InputError, match=f"^{next(iter(argument))}"):
        simulate(RIVALS, **argument)
