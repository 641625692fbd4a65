"""Each count, on a case that shows it and on cases that only look as if they might."""

import pytest

from gui_auction import Cmu, Lcca
from gui_auction.analysis.simulation.counts import CLEARING_COUNTS, evidence
from tests.support.books import book, case, clearing_of

FLAT = ((0, 1_000), (100, 1_000), (100, 0))


def shown(name, scenario, rules=None):
    """The MW of each CMU that shows it."""
    clearing = clearing_of(scenario, rules)
    found = dict(zip((count.id for count in CLEARING_COUNTS), evidence(clearing), strict=True))[name]
    return {clearing.market.pairs[at].cmu: kw / 1_000 for at, kw in found.items()}


def in_area(*offers, nrq, barred="", outside=()):
    cmus = [Cmu(cmu, lcca="X", exempt=cmu not in barred) for cmu, *_ in offers]
    return book(
        ("BASE", 10, 200, 1, True), *offers, *outside, cmus=cmus, lccas=[Lcca("X", required_mw=nrq)], demand=FLAT
    )


def displaced(scenario, rules=None):
    return shown("type_c_displaces_one_year", scenario, rules)


def test_type_c_on_welfare_displaces_nothing_once_every_one_year_offer_has_cleared():
    def ahead_of(duration):
        """A huge block sets the price and cannot clear, which leaves 50 MW of demand for the exempt pair."""
        offers = ("BASE", 10, 50, 1, True), ("HUGE", 50, 5_000, duration, False), ("C", 60, 50, 5, True)
        scenario = book(*offers, cmus=[Cmu("C", exempt=True)], demand=FLAT)
        assert clearing_of(scenario).kw_by_type()["C"] == 50_000
        return displaced(scenario)

    assert (ahead_of(1), ahead_of(10)) == ({"C": 50}, {})


def test_the_assessments_figure_1_is_a_displacement_and_its_near_misses_are_not():
    assert displaced(case("figure-1-displaced")) == {"FIVE_YEAR": 100}
    assert displaced(case("figure-1-displaced"), "pre-modification") == {}
    for name in ("figure-1-over-46000", "figure-1-small-overshoot", "example-1b"):
        assert displaced(case(name)) == {}


def test_with_no_primacy_type_c_can_displace_a_one_year_offer_inside_an_lcca():
    scenario = in_area(("A", 900, 30, 1, True), ("C", 100, 40, 2, True), nrq=40)
    assert displaced(scenario, "energia-updated") == {"C": 40}
    assert displaced(scenario) == {}


def test_an_in_merit_offer_is_rejected_only_below_the_clearing_price():
    offers = ("CHEAP", 10, 90, 1, True), ("MARGINAL", 20, 50, 1, True), ("LOCAL", 500, 30, 1, True)

    def rejected(nrq):
        scenario = book(*offers, cmus=[Cmu("LOCAL", lcca="X")], lccas=[Lcca("X", required_mw=nrq)], demand=FLAT)
        return shown("in_merit_rejected", scenario)

    assert [rejected(nrq) for nrq in (0, 10, 30)] == [{}, {}, {"CHEAP": 20}]


@pytest.mark.parametrize(
    ("five_year_price", "nrq", "winners"),
    [(201, 40, {"TEN": 40}), (199, 40, {}), (201, 80, {}), (201, 50, {"TEN": 40})],
)
def test_a_longer_contract_beats_a_shorter_one_that_is_left(five_year_price, nrq, winners):
    scenario = in_area(("FIVE", five_year_price, 40, 5, True), ("TEN", 100, 40, 10, True), nrq=nrq)
    assert shown("longer_beats_shorter", scenario) == winners


def test_a_shorter_contract_that_could_not_have_served_is_not_beaten():
    barred = in_area(("FIVE", 300, 40, 5, True), ("TEN", 100, 40, 10, True), nrq=40, barred="FIVE")
    cmus = [Cmu("TEN", lcca="X", exempt=True), Cmu("FIVE", exempt=True)]
    offers = ("BASE", 10, 200, 1, True), ("FIVE", 50, 40, 5, True), ("TEN", 100, 40, 10, True)
    elsewhere = book(*offers, cmus=cmus, lccas=[Lcca("X", required_mw=40)], demand=FLAT)
    for scenario in (barred, elsewhere):
        assert clearing_of(scenario).kw_by_type()["C"] == 40_000
        assert shown("longer_beats_shorter", scenario) == {}


def test_an_lcca_is_short_with_type_d_only_if_that_stands_in_it():
    local, barred = ("A", 5, 30, 1, True), ("D", 100, 40, 10, True)
    assert shown("short_with_type_d", in_area(local, barred, nrq=45, barred="D")) == {"D": 15}
    assert shown("short_with_type_d", in_area(local, barred, nrq=30, barred="D")) == {}
    assert shown("short_with_type_d", in_area(local, nrq=45, outside=[barred])) == {}
