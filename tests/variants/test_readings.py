import itertools
import json
import random
from dataclasses import replace

import pytest

import gui_auction
from gui_auction import Cmu, DemandPoint, Lcca, Offer, Scenario, Settings
from gui_auction.analysis.readings import find_readings, with_other
from gui_auction.clearing.control import Control
from gui_auction.clearing.outcome.result import solve
from gui_auction.clearing.review import review
from gui_auction.shipped import SAMPLE
from tests.support.books import DATA, case, from_dict


def cleared(scenario):
    return solve(review(scenario).valid_market(), Control())


def readings(scenario):
    return find_readings(scenario, cleared(scenario), Control())


def test_on_the_sample_the_other_reading_moves_172_mw():
    found = readings(gui_auction.load(SAMPLE))
    assert (round(found.reliance_rule.moved_kw / 1_000), found.price_rule.holds, found.draw.holds) == (172, True, True)
    assert found.line.startswith("The other reliance rule moves 17")


def test_a_price_that_moves_is_told_though_the_winners_hold():
    found = readings(case("price-rule-first-reaching"))
    assert found.all_hold
    assert found.sentences[0].endswith("(last-scheduled), but the clearing price would be €10,000.")


@pytest.mark.parametrize(("name", "is_drawn"), [("tie-by-draw", True), ("tie-clean-first", False)])
def test_only_a_tie_that_clean_and_duration_leave_open_is_the_draws(name, is_drawn):
    assert readings(case(name)).draw.holds is not is_drawn


def test_nothing_is_claimed_of_an_unproved_result():
    scenario = case("example-1b")
    found = find_readings(scenario, replace(cleared(scenario), unproved="welfare"), Control())
    assert not found.all_hold
    assert all("not proved" in sentence for sentence in found.sentences)


def test_the_shortcuts_agree_with_solving_again():
    lines = (DATA / "cases" / "generated.jsonl").read_text("utf-8").splitlines()
    for scenario in (from_dict(json.loads(line)["scenario"]) for line in lines):
        found = readings(scenario)
        for setting in ("price_rule", "reliance_rule"):
            assert getattr(found, setting).other.outcomes == cleared(with_other(scenario, setting)).outcomes


def test_the_draw_is_blamed_exactly_when_some_seed_gives_other_winners():
    verdicts = []
    for seed in range(30):
        rng = random.Random(seed)
        scenario = Scenario(
            offers=tuple(Offer(name, 1, 50, rng.choice([10, 20, 40]), 1, rng.random() < 0.3) for name in "PQR"),
            cmus=tuple(Cmu(name, lcca=rng.choice([None, "X"]), clean=rng.random() < 0.3) for name in "PQR"),
            lccas=(Lcca("X", required_mw=rng.choice([0, 20])),),
            demand=(DemandPoint(0, 100), DemandPoint(rng.choice([10, 30, 40]), 100)),
        )
        # One seed for each of the six orders of the three tickets.
        by_order = {}
        for tie_seed in itertools.takewhile(lambda _: len(by_order) < 6, itertools.count()):  # noqa: B023
            market = review(replace(scenario, settings=Settings(tie_seed=tie_seed))).valid_market()
            by_order[tuple(sorted(range(3), key=lambda at: market.tie_rank(at)[2]))] = market
        verdicts.append(len({solve(market, Control()).awards for market in by_order.values()}) == 1)
        assert readings(scenario).draw.holds == verdicts[-1], seed
    assert 5 < sum(verdicts) < 25
