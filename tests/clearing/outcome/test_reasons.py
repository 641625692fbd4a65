"""A reason must be true. Each claim is checked by solving a changed scenario, or by plain arithmetic."""

from collections import Counter
from dataclasses import replace
from functools import cache

import pytest

from gui_auction.clearing.outcome.causes import Cause
from gui_auction.scenario.model import RULE_SET_NAMES, with_rules
from gui_auction.scenario.synthetic import practice_auction
from tests.support.books import book, case, clearing_of, small_book


@cache
def solved_books():
    small = [with_rules(small_book(seed, 10, most_pairs=12), RULE_SET_NAMES[seed % 5]) for seed in range(350)]
    larger = [practice_auction(seed, 40, seed / 5) for seed in range(6)]
    return [(scenario, clearing_of(scenario)) for scenario in (*small, *larger, case("t4-a"))]


def claims(*causes):
    found = [
        (scenario, clearing, at, clearing.market.pairs[at], reason)
        for scenario, clearing in solved_books()
        for at, reason in enumerate(clearing.reasons())
        if reason.cause in causes
    ]
    assert len(found) >= 3, "the books must give this reason"
    return found[:: len(found) // 60 + 1]


def lifted(scenario, **cells):
    return clearing_of(replace(scenario, lccas=tuple(replace(lcca, **cells) for lcca in scenario.lccas)))


def test_a_needed_pair_clears_less_once_the_requirements_are_lifted():
    for scenario, clearing, at, pair, reason in claims(Cause.NEEDED):
        assert reason.lcca in pair.areas
        assert lifted(scenario, required_mw=0).awards[at] < clearing.awards[at]


def test_a_pair_that_merely_counts_towards_an_area_clears_without_requirements_too():
    for scenario, clearing, at, _, _ in claims(Cause.COUNTS_FOR):
        assert lifted(scenario, required_mw=0).awards[at] >= clearing.awards[at]


def test_a_displaced_pair_is_in_merit_and_clears_more_once_the_requirements_are_lifted():
    for scenario, clearing, at, pair, _ in claims(Cause.DISPLACED):
        assert pair.adjusted_price <= clearing.market.clearing_price
        assert lifted(scenario, required_mw=0).awards[at] > clearing.awards[at]


def test_merit_is_claimed_on_the_right_side_of_the_clearing_price():
    for _, clearing, at, pair, reason in claims(Cause.IN_MERIT, Cause.OUT_OF_MERIT):
        is_in = reason.cause is Cause.IN_MERIT
        assert (pair.adjusted_price <= clearing.market.clearing_price) == is_in
        assert clearing.awards[at] == pair.kw * is_in


def test_primacy_clears_only_one_year_pairs_in_an_area_that_relies_on_exempt_pairs():
    for _, clearing, _, pair, reason in claims(Cause.PRIMACY):
        assert pair.type == "A"
        assert reason.lcca in pair.areas
        assert any(area.area.id == reason.lcca and area.kw_by_type["C"] for area in clearing.areas)


def test_only_type_c_is_held_back_and_only_under_rules_with_primacy():
    for _, clearing, at, pair, _ in claims(Cause.HELD_BY_PRIMACY):
        assert pair.type == "C"
        assert clearing.awards[at] < pair.kw
        assert clearing.market.rules.name != "energia-updated"


def test_a_block_that_is_too_large_is_worth_starting_and_not_worth_finishing():
    for _, clearing, _, pair, _ in claims(Cause.TOO_LARGE):
        demand, total = clearing.market.demand, sum(clearing.awards)
        assert not pair.flexible
        assert demand.price_after(total) > pair.adjusted_price
        assert demand.area(total + pair.kw) - demand.area(total) <= pair.adjusted_price * pair.kw


def test_a_pair_behind_its_step_has_an_earlier_one_unfinished():
    for _, clearing, at, pair, _ in claims(Cause.BEHIND_STEP):
        before = clearing.market.pairs[at - 1]
        assert before.cmu == pair.cmu
        assert clearing.awards[at - 1] < before.kw


def test_a_pair_over_a_maximum_would_take_that_area_over_it():
    for _, clearing, _, pair, reason in claims(Cause.OVER_MAXIMUM):
        outcome = next(area for area in clearing.areas if area.area.id == reason.lcca)
        assert reason.lcca in pair.areas
        assert outcome.cleared_kw + (1 if pair.flexible else pair.kw) > outcome.area.net_maximum_kw


def test_the_loser_of_a_tie_names_a_winner_at_its_price():
    for _, clearing, _, pair, reason in claims(Cause.LOST_TIE):
        winners = [clearing.market.pairs[at] for at in clearing.cleared]
        assert any(
            f"to {each.label}," in reason.text and each.adjusted_price == pair.adjusted_price for each in winners
        )


def test_few_outcomes_are_left_without_a_specific_cause():
    causes = Counter(reason.cause for _, clearing in solved_books() for reason in clearing.reasons())
    assert causes[Cause.BEST_MIX] < causes.total() / 50


@pytest.mark.parametrize(
    ("name", "cmu", "words"),
    [
        ("example-1b", "B", "displaced by capacity forced in"),
        ("example-1b", "C", "needed for X, even at €60,000 × 5 = €300,000"),
        ("type-d-leaves-area-short", "D", "no exemption (F.8.4.3)"),
        ("five-year-at-double", "TEN", "the shorter duration, 5 against 10 years (F.8.4.6)"),
    ],
)
def test_reasons_give_their_own_figures_and_paragraph(name, cmu, words):
    clearing = clearing_of(case(name))
    assert words in clearing.reasons()[clearing.market.index_of[cmu, 1]].text


@pytest.mark.parametrize(("name", "criterion"), [("tie-clean-first", "is Clean"), ("tie-by-draw", "in the draw")])
def test_a_lost_tie_names_its_criterion(name, criterion):
    assert any(criterion in reason.text for reason in clearing_of(case(name)).reasons())


def test_the_marginal_offer_is_told_how_much_demand_wants():
    clearing = clearing_of(book(("A", 115_000, 2000, 1, True)))
    assert clearing.reasons()[0].text.startswith("Cleared 1,630 MW of 2,000 MW: it is the marginal offer")
