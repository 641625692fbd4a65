import json
import signal
from dataclasses import replace

import pytest

import gui_auction
from gui_auction import ClearingError, Cmu, Lcca
from gui_auction.clearing.control import Cancelled, Control, deadline_after
from gui_auction.clearing.outcome.result import Clearing, solve
from gui_auction.clearing.review import review
from tests.support.books import awards, book, case, clearing_of, hard_book


def test_no_offers_clear_nothing_and_leave_the_area_short():
    result = gui_auction.clear(book(lccas=[Lcca("X", required_mw=5)])).to_dict()
    assert (result["status"], result["clearing_price"], result["cleared_mw"], result["offers"]) == ("optimal", 0, 0, [])
    assert (result["lccas"][0]["shortfall_mw"], result["violation_cost"]) == (5, 5_000_000)


def test_with_no_lccas_the_marginal_offer_stops_on_the_slope_to_the_kilowatt():
    assert awards(book(("A", 0, 1000, 1, False), ("B", 100_001, 2000, 1, True))) == {"A": 1000, "B": 659.998}


def test_all_offers_type_d_clear_nothing():
    result = gui_auction.clear(book(("A", 240_000, 10, 5, True), ("B", 250_000, 10, 10, False))).to_dict()
    assert [(each["type"], each["cleared_mw"], each["paid_price"]) for each in result["offers"]] == [("D", 0, None)] * 2


def test_a_free_offer_stops_at_the_end_of_the_curve():
    assert awards(book(("A", 0, 5000, 1, True))) == {"A": 1860}


def test_sterling_is_rounded_half_up_to_the_cent():
    scenario = book(("N", 0.01, 10, 1, True), cmus=[Cmu("N", currency="GBP")], gbp_per_eur=0.4)
    assert gui_auction.clear(scenario).to_dict()["offers"][0]["adjusted_price"] == 0.03


def test_ids_that_differ_only_in_punctuation_stay_apart():
    assert awards(book(("GU-1", 10, 5, 1, False), ("GU 1", 240_000, 7, 1, False))) == {"GU-1": 5, "GU 1": 0}


def test_the_user_is_told_when_the_price_rule_matters():
    assert "first-reaching gives" in gui_auction.clear(case("price-rule-last-scheduled")).to_dict()["notes"][0]
    assert gui_auction.clear(case("example-1a")).to_dict()["notes"] == []


def test_the_same_input_gives_the_same_bytes():
    assert len({json.dumps(gui_auction.clear(case("t4-b")).to_dict()) for _ in range(3)}) == 1


@pytest.mark.parametrize(("scenario", "limit"), [(case("t4-a"), 0), (hard_book(), 0.2)], ids=["at once", "midway"])
def test_a_time_limit_is_never_called_optimal(scenario, limit):
    result = gui_auction.clear(scenario, time_limit=limit).to_dict()
    assert result["status"] == "time-limit"
    assert result["gap"] > 0
    assert all("not proved" in each["reason"] for each in result["offers"] if each["type"] != "D")


def test_the_gap_at_a_time_limit_covers_the_true_optimum():
    stopped = gui_auction.clear(case("t4-slack"), time_limit=0).to_dict()
    assert stopped["net_social_welfare"] + stopped["gap"] >= gui_auction.clear(case("t4-slack")).net_social_welfare


@pytest.mark.parametrize("checks_allowed", [0, 3, 200])
def test_a_cancel_gives_no_result(checks_allowed):
    checks = iter(range(10**9))
    with pytest.raises(Cancelled):
        solve(review(hard_book()).valid_market(), Control(cancelled=lambda: next(checks) >= checks_allowed))


@pytest.mark.parametrize(
    ("name", "rules", "cmu", "kw", "breach"),
    [
        ("example-1b", None, "A", 0, "relies on exempt pairs"),
        ("example-1b", None, "BASE", 1, "clears 0.001 MW of 1,300 MW"),
        ("example-1b", None, "B", 100_001, "but offers 100 MW"),
        ("example-1b", None, "B", -1, "but offers 100 MW"),
        ("type-d-leaves-area-short", None, "D", 300_000, "is Type D"),
        ("type-d-leaves-area-short", None, "C", 0, "is short of offers"),
        ("example-1a", "pre-modification", "C", 300_000, "no LCCA relies on it"),
    ],
)
def test_awards_that_break_a_rule_never_become_a_result(name, rules, cmu, kw, breach):
    clearing = clearing_of(case(name), rules)
    tampered = list(clearing.awards)
    tampered[clearing.market.index_of[cmu, 1]] = kw
    with pytest.raises(ClearingError, match=breach):
        replace(clearing, awards=tampered)


def test_a_later_step_cannot_clear_before_an_earlier_one():
    market = review(book(("A", 1, 5, 1, True), ("A", 2, 5, 1, True))).valid_market()
    with pytest.raises(ClearingError, match="step 2 clears, but A step 1"):
        Clearing(market, (4_999, 1))


def test_ctrl_c_stops_the_solver():
    checks = iter(range(10**9))

    def press_it_once_the_search_is_under_way():
        if next(checks) == 2_000:
            signal.raise_signal(signal.SIGINT)
        return False

    usual = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            solve(
                review(hard_book()).valid_market(), Control(deadline_after(30), press_it_once_the_search_is_under_way)
            )
    finally:
        signal.signal(signal.SIGINT, usual)
