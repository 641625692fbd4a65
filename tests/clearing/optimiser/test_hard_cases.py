"""Ties at the cap, conflicting limits, and figures that a floating-point solver cannot tell apart."""

import json
import random
import subprocess
import sys
from dataclasses import replace

import pytest

import gui_auction
from gui_auction import Cmu, Lcca
from tests.support.books import DATA, ROOT, awards, book, from_dict
from tests.support.brute_force import RULES, BruteForce, assert_matches_enumeration
from tests.support.hard_kinds import hard_kind

HARD = DATA / "hard"


def lines(name):
    return [json.loads(line) for line in (HARD / name).read_text("utf-8").splitlines()]


def assert_answer(scenario, expected):
    result = gui_auction.clear(scenario, expected["rules"])
    assert result.status == "optimal"
    for total in expected.keys() - {"rules", "offers", "lccas", "status"}:
        assert getattr(result, total) == pytest.approx(
            expected[total], rel=0, abs=0.001 if total == "cleared_mw" else 1
        )
    if "offers" in expected:
        cleared = {(each["cmu"], each["step"]): each["cleared_mw"] for each in result.to_dict()["offers"]}
        assert cleared == {(each["cmu"], each["step"]): each["cleared_mw"] for each in expected["offers"]}


@pytest.mark.parametrize("known", lines("answers.jsonl"), ids=lambda known: f"{known['regime']} {known['seed']}")
def test_a_hard_kind_has_its_known_answer(known):
    assert_answer(hard_kind(known["regime"], known["seed"]), known["expected"])


@pytest.mark.parametrize("name", ["cap-tie-20-blocks", "cap-tie-25-blocks", "near-equal-violation-prices"])
def test_a_small_hard_case_has_its_known_answers(name):
    for expected in json.loads((HARD / f"{name}.expected.json").read_text("utf-8")):
        assert_answer(gui_auction.load(HARD / f"{name}.json"), expected)


@pytest.mark.parametrize("known", lines("either-or.jsonl"), ids=lambda known: known["scenario"]["name"])
def test_the_other_reading_of_reliance_has_its_known_answers(known):
    for expected in known["expected"]:
        assert_answer(from_dict(known["scenario"]), expected)


@pytest.mark.parametrize("rules", RULES)
def test_figures_at_the_stated_limits_are_exact(rules):
    scenario = gui_auction.load(HARD / "at-the-limits.json")
    # Whole blocks make it small enough to enumerate, and its flexible pairs all clear in full.
    blocks = replace(scenario, offers=tuple(replace(offer, flexible=False) for offer in scenario.offers))
    _, optima = BruteForce(blocks, rules, 0.001).optima()
    cleared = tuple(round(1000 * each["cleared_mw"]) for each in gui_auction.clear(scenario, rules).to_dict()["offers"])
    assert cleared == max(optima, key=sum)  # One block is level with the flat part of demand.


@pytest.mark.parametrize(("outer_price", "total"), [(999_999.99, 112), (1_000_000.01, 57)])
def test_a_cent_of_violation_price_decides_which_limit_gives_way(outer_price, total):
    lccas = [Lcca("IE", "", None, 0, 57, outer_price), Lcca("DUB", "", "IE", 112, None, 1_000_000)]
    scenario = book(("A", 20_000, 500, 1, True), lccas=lccas, cmus=[Cmu("A", lcca="DUB")])
    assert awards(scenario) == {"A": total}


def test_blocks_with_violation_prices_a_euro_apart_agree_with_enumeration():
    for seed in range(100):
        rng = random.Random(seed)
        offers = [(name, rng.randint(1, 9) * 10_000, round(rng.uniform(20, 150), 3), 1, False) for name in "ABC"]
        prices = rng.sample([999_999, 1_000_000, 1_000_001], 2)
        lccas = [Lcca("IE", "", None, 0, rng.randint(30, 90), prices[0]), Lcca("DUB", "", "IE", 170, None, prices[1])]
        scenario = book(*offers, lccas=lccas, cmus=[Cmu(name, lcca="DUB") for name in "ABC"])
        assert_matches_enumeration(scenario, "so-2026", 0.001)


def test_whole_mw_blocks_meet_a_requirement_that_is_not_whole():
    rng = random.Random(0)
    offers = [(f"U{at}", 50_000 + at % 3, rng.randint(1, 60), 1, False) for at in range(90)]
    cmus = [Cmu(name, lcca="X") for name, *_ in offers]
    result = gui_auction.clear(book(*offers, demand=((0, 0),), lccas=[Lcca("X", required_mw=1200.5)], cmus=cmus))
    assert (result.status, result.cleared_mw) == ("optimal", 1201)


def test_the_solver_works_after_the_caller_has_used_it_with_several_threads():
    script = """
import highspy
from tests.support.books import case, clearing_of
from tests.support.whole_model import best_by_the_model

theirs = highspy.Highs()
theirs.setOptionValue("threads", 4)
theirs.addVar(0, 1)
theirs.run()
ours = clearing_of(case("example-1b"))
assert best_by_the_model(ours.market).awards == list(ours.awards)
"""
    subprocess.run([sys.executable, "-c", script], cwd=ROOT, check=True, capture_output=True)


def test_a_tie_is_settled_where_a_tier_of_primacy_crosses_an_lcca():
    assert gui_auction.clear(hard_kind("new_at_auction_cap", 641), "energia-option-2").status == "optimal"
