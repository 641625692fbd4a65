import pytest

import gui_auction
from gui_auction import Cmu
from tests.support.books import awards, book, case, changed, small_book


@pytest.mark.parametrize(
    ("name", "cmu", "price"), [("five-year-over-double", "FIVE", 160_000), ("figure-1-over-46000", "FIVE_YEAR", 46_000)]
)
def test_the_assessments_break_even_prices_come_out(name, cmu, price):
    assert gui_auction.explain(case(name), cmu).to_dict()["break_even_price"] == price


def test_a_pair_clears_at_its_break_even_price_and_at_no_higher_one():
    found = 0
    for seed in range(40):
        scenario = small_book(seed, 10)
        row = len(scenario.offers) - 1
        offer = scenario.offers[row]
        if offer.step > 1:
            continue
        answer = gui_auction.explain(scenario, offer.cmu).to_dict()
        price = answer["break_even_price"]

        def clears(at, scenario=scenario, row=row, cmu=offer.cmu):
            return awards(changed(scenario, "offers", row, price=at))[cmu] > 0

        grid = [level + nudge for level in range(0, 120_000, 10_000) for nudge in (0, 1)]
        if price is None:
            assert clears(100_000_000) if "however high" in answer["break_even_reason"] else not any(map(clears, grid))
        else:
            found += 1
            assert clears(price)
            assert not any(clears(higher) for higher in (price + 1, *grid) if higher > price)
    assert found > 5


def test_a_break_even_price_stops_at_the_cap_and_is_in_the_cmus_own_currency():
    scenario = book(("N", 100, 5, 1, False), cmus=[Cmu("N", currency="GBP", price_cap=900)], gbp_per_eur=0.9)
    answer = gui_auction.explain(scenario, "N").to_dict()
    assert (answer["break_even_price"], answer["break_even_currency"], answer["break_even_price_eur"]) == (
        900,
        "GBP",
        1000,
    )


def test_forcing_a_pair_in_says_who_gives_way_and_what_welfare_loses():
    forced = gui_auction.explain(case("five-year-over-double"), "FIVE").to_dict()["forced_in"]
    price = next(offer.price for offer in case("five-year-over-double").offers if offer.cmu == "FIVE")
    assert forced["net_social_welfare_change"] == -(price * 5 - 800_000) * 100
    assert {"cmu": "TEN", "step": 1, "mw_change": -100} in forced["changes"]


@pytest.mark.parametrize(
    ("name", "cmu", "way", "rule"),
    [
        ("example-1b", "C", "forced_out", "F.8.4.4(e)"),
        ("type-d-leaves-area-short", "D", "forced_in", "F.8.4.3"),
        ("type-d-leaves-area-short", "C", "forced_out", "F.8.4.4(e)"),
    ],
)
def test_forcing_names_the_rule_that_forbids_it(name, cmu, way, rule):
    assert gui_auction.explain(case(name), cmu).to_dict()[way]["forbidden_by"] == rule


def test_a_type_d_pair_is_told_what_an_exemption_would_change():
    exempt = gui_auction.explain(case("type-d-leaves-area-short"), "D").to_dict()["if_exempt"]
    assert exempt["violation_cost_change"] == -100_000_000
    assert "It would be Type C" in exempt["text"]


def test_an_lcca_costs_what_lifting_it_would_save():
    scenario = case("example-1b")
    answer = gui_auction.explain_lcca(scenario, "X").to_dict()
    saved = (
        gui_auction.clear(scenario).annual_cost
        - gui_auction.clear(changed(scenario, "lccas", 0, required_mw=0)).annual_cost
    )
    assert (answer["binds"], answer["annual_cost"]) == (True, saved)
    assert gui_auction.explain_lcca(case("example-1a"), "X").to_dict()["binds"] is False


def test_nothing_is_explained_from_an_unproved_clearing():
    with pytest.raises(TimeoutError):
        gui_auction.explain(case("t4-a"), "GU_900010", time_limit=0)
