from dataclasses import replace
from decimal import Decimal

import numpy as np
import pytest

import gui_auction
from gui_auction import Cmu, InputError, Lcca, Offer
from gui_auction.scenario.synthetic import practice_auction
from tests.support.books import book, changed

GOOD = book(
    ("A", 10, 5, 2, True),
    ("A", 20, 5, 5, True),
    ("B", 30, 5, 1, True),
    cmus=[Cmu("A", lcca="IN")],
    lccas=[Lcca("OUT", required_mw=1), Lcca("IN", parent="OUT", required_mw=1)],
)


def test_a_good_book_has_no_problems():
    assert gui_auction.check(GOOD) == []


@pytest.mark.parametrize(
    ("edit", "severity", "place", "cause"),
    [
        (("offers", 1, {"duration": 1}), "error", "Offers row 2, Duration", "F.7.1.1(j)"),
        (("offers", 1, {"duration": 11}), "error", "Offers row 2, Duration", "Maximum Capacity Duration"),
        (("offers", 1, {"price": 9}), "error", "Offers row 2, Price", "falls"),
        (("offers", 1, {"step": 1}), "error", "Offers row 2, Step", "duplicate step"),
        (("offers", 2, {"cmu": "Z"}), "error", "Offers row 3, CMU", 'unknown CMU "Z"'),
        (("offers", 2, {"flexible": None}), "error", "Offers row 3, Flexible", "needed"),
        (("offers", 2, {"mw": float("inf")}), "error", "Offers row 3, MW", "too large"),
        (("cmus", 0, {"price_cap": 15}), "error", "Offers row 2, Price", "price cap"),
        (("cmus", 0, {"qualified_mw": 9.999}), "error", "Offers row 2, MW", "qualified"),
        (("cmus", 0, {"currency": "GBP"}), "error", "Settings, GBP per EUR", "a rate is needed"),
        (("cmus", 0, {"lcca": "Z"}), "error", "CMUs row 1, LCCA", "unknown LCCA"),
        (("cmus", 1, {"id": "A"}), "error", "CMUs row 2, CMU", "already the id"),
        (("lccas", 0, {"parent": "IN"}), "error", "LCCAs row 1, Parent", "loop"),
        (("demand", 0, {"mw": 1}), "error", "Demand row 1, MW", "start at 0"),
        (("demand", 2, {"price": 300_000}), "error", "Demand row 3, Price", "may not rise"),
        (("demand", 2, {"mw": 10}), "error", "Demand row 3, MW", "less than"),
        (("cmus", 1, {"exempt": True}), "warning", "CMUs row 2, Exempt", "no multi-year pair"),
        (("offers", 2, {"cmu": "A", "step": 3, "duration": 5}), "warning", "CMUs row 2, CMU", "no offer"),
        (("lccas", 1, {"required_mw": 11}), "warning", "LCCAs row 2, Required MW", "cannot reach"),
        (("lccas", 1, {"maximum_mw": 0.5}), "warning", "LCCAs row 2, Maximum MW", "below the required"),
    ],
)
def test_each_problem_has_its_place_and_cause(edit, severity, place, cause):
    problems = gui_auction.check(changed(GOOD, edit[0], edit[1], **edit[2]))
    assert problems[0].severity == severity
    assert cause in next(each.message for each in problems if (each.severity, each.place) == (severity, place))


def test_the_auction_price_cap_is_held_against_the_euro_price():
    scenario = book(("N", 95, 1, 1, True), cmus=[Cmu("N", currency="GBP")], gbp_per_eur=0.9, auction_price_cap=100)
    assert "£95 (€105.56) is over the Auction Price Cap" in gui_auction.check(scenario)[0].message


def test_a_sixth_pair_is_only_a_warning():
    assert [each.severity for each in gui_auction.check(book(*[("A", 1, 1, 1, True)] * 6))] == ["warning"]


def test_clear_lists_every_error_at_once():
    with pytest.raises(InputError) as raised:
        gui_auction.clear(changed(changed(GOOD, "offers", 0, price="lots", mw=-1), "demand", 0, mw=3), "no-such-rules")
    places = {problem.place for problem in raised.value.problems}
    assert places == {"Offers row 1, Price", "Offers row 1, MW", "Demand row 1, MW", "Settings, Rules"}


def test_too_many_rows_names_the_limit():
    assert "50,000" in gui_auction.check(replace(GOOD, offers=(Offer(),) * 50_001))[0].message


@pytest.mark.parametrize("size", [10, 30, 150])
def test_practice_auctions_are_valid_reproducible_and_as_tight_as_asked(size):
    for seed in range(8):
        slack, tight = practice_auction(seed, size, 0), practice_auction(seed, size, 1)
        assert tight == practice_auction(seed, size, 1) != practice_auction(seed + 1, size, 1)
        assert len(tight.cmus) == size
        assert "synthetic" in (tight.name + tight.notes).lower()
        assert not any(area["relies_on_exempt"] for area in gui_auction.clear(slack).to_dict()["lccas"])
        assert any(area["relies_on_exempt"] for area in gui_auction.clear(tight).to_dict()["lccas"])


def test_a_bad_cell_does_not_make_its_area_seem_short():
    problems = gui_auction.check(changed(changed(GOOD, "lccas", 1, required_mw=10), "offers", 0, price="lots"))
    assert [each.place for each in problems] == ["Offers row 1, Price"]


def test_numpy_and_decimal_values_are_checked_and_cleared_as_plain_ones():
    offers = [Offer(o.cmu, np.int64(o.step), Decimal(o.price), np.float32(o.mw), 1, np.True_) for o in GOOD.offers]
    foreign, plain = replace(GOOD, offers=offers), replace(GOOD, offers=[replace(o, duration=1) for o in GOOD.offers])
    assert gui_auction.clear(foreign).to_dict() == gui_auction.clear(plain).to_dict()
    assert "falls" in gui_auction.check(changed(foreign, "offers", 1, price=Decimal(9)))[0].message
