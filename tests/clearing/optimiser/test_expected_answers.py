import json

import pytest

import gui_auction
from tests.support.books import DATA, awards, case, changed, from_dict

EXPECTED = sorted([*(DATA / "cases").glob("*.expected.json"), *(DATA / "books").glob("*.expected.json")])
GENERATED = [json.loads(line) for line in (DATA / "cases" / "generated.jsonl").read_text("utf-8").splitlines()]


def assert_answers(scenario, answers):
    assert answers
    for answer in answers:
        result = gui_auction.clear(scenario, answer["rules"])
        assert (result.status, result.rules) == ("optimal", answer["rules"])
        for name in answer.keys() - {"rules", "offers"}:
            tolerance = {"cleared_mw": 0.0005, "clearing_price": 0.005}.get(name, 1)
            assert getattr(result, name) == pytest.approx(answer[name], abs=tolerance), (answer["rules"], name)
        if "offers" in answer:
            found = {(each["cmu"], each["step"]): each for each in result.to_dict()["offers"]}
            assert len(found) == len(answer["offers"])
            for offer in answer["offers"]:
                assert {key: found[offer["cmu"], offer["step"]][key] for key in offer} == offer, answer["rules"]


@pytest.mark.parametrize("path", EXPECTED, ids=lambda path: path.name.partition(".")[0])
def test_every_rule_set_gives_the_known_answer(path):
    assert_answers(case(path.name.partition(".")[0]), json.loads(path.read_text("utf-8")))


@pytest.mark.parametrize("number", range(len(GENERATED)))
def test_every_rule_set_gives_the_enumerated_answer(number):
    assert_answers(from_dict(GENERATED[number]["scenario"]), GENERATED[number]["expected"])


def test_example_1a_meets_the_constraint_without_the_exempt_offer():
    cleared = awards(case("example-1a"))
    assert (cleared["A"], cleared["B"], cleared["C"]) == (300, 900, 0)


def test_example_1b_clears_the_one_year_and_exempt_offers_and_not_the_one_in_merit():
    cleared = awards(case("example-1b"))
    assert (cleared["A"], cleared["B"], cleared["C"]) == (300, 0, 300)


@pytest.mark.parametrize(("price", "winner"), [(159_999.99, "FIVE"), (160_000, "FIVE"), (160_000.01, "TEN")])
def test_five_years_beats_ten_up_to_exactly_double_the_price(price, winner):
    scenario = case("five-year-at-double")
    row = [offer.cmu for offer in scenario.offers].index("FIVE")
    cleared = awards(changed(scenario, "offers", row, price=price))
    assert {name for name in ("FIVE", "TEN") if cleared[name]} == {winner}


@pytest.mark.parametrize(
    ("name", "five_year_mw"), [("figure-1-displaced", 100), ("figure-1-over-46000", 0), ("figure-1-small-overshoot", 0)]
)
def test_figure_1_needs_both_a_low_price_and_a_vast_overshoot(name, five_year_mw):
    assert awards(case(name))["FIVE_YEAR"] == five_year_mw
