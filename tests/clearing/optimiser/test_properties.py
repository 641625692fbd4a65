import random
from dataclasses import replace

import pytest

import gui_auction
from tests.support.books import case, knife_edge_book, small_book
from tests.support.brute_force import RULES, BruteForce, assert_matches_enumeration


@pytest.mark.parametrize("rules", RULES)
@pytest.mark.parametrize("first_seed", range(0, 120, 40))
def test_agrees_with_enumeration_of_every_kilowatt(rules, first_seed):
    for seed in range(first_seed, first_seed + 40):
        assert_matches_enumeration(small_book(seed), rules, 0.001)


@pytest.mark.parametrize("unit", [10, 123.457, 30_000])
def test_agrees_with_enumeration_at_real_and_extreme_sizes(unit):
    for seed in range(1000, 1060):
        assert_matches_enumeration(small_book(seed, unit), "so-2026", unit)


@pytest.mark.parametrize("rules", RULES)
def test_agrees_with_enumeration_when_a_kilowatt_or_a_cent_decides(rules):
    for seed in range(40):
        assert_matches_enumeration(knife_edge_book(seed), rules, 0.001)


@pytest.mark.parametrize("seed", [283, 2190, 3013, 3036, 3377, 7515, 7975])
def test_recovers_when_the_solver_fails_on_violation_prices_far_apart(seed):
    assert_matches_enumeration(knife_edge_book(seed), list(RULES)[seed // 2 % 5], 0.001)


def test_welfare_is_within_a_euro_for_pairs_near_the_size_limit():
    for seed in (6398, 14286, 15919, *range(30)):
        scenario = small_book(seed, 300_000, most_pairs=8)
        best, _ = BruteForce(scenario, "so-2026", 300_000).optima()
        assert gui_auction.clear(scenario).net_social_welfare == pytest.approx(float(-best[2]), abs=1)


def shuffled(scenario, seed):
    rng = random.Random(seed)
    tables = {name: getattr(scenario, name) for name in ("offers", "cmus", "lccas")}
    return replace(scenario, **{name: tuple(rng.sample(rows, len(rows))) for name, rows in tables.items()})


def test_shuffling_rows_changes_nothing_in_small_books():
    for seed in range(60):
        scenario = small_book(seed, 10, most_pairs=14)
        assert gui_auction.clear(shuffled(scenario, seed)).to_dict() == gui_auction.clear(scenario).to_dict()


@pytest.mark.parametrize("name", ["t4-a", "t4-crowded-tie"])
def test_shuffling_rows_changes_nothing_in_real_sized_books(name):
    assert gui_auction.clear(shuffled(case(name), 1)).to_dict() == gui_auction.clear(case(name)).to_dict()
