from dataclasses import replace

import numpy as np
import pytest

from gui_auction.analysis.what_if import force
from gui_auction.clearing.control import Control
from gui_auction.clearing.outcome.curves import BROUGHT_IN, CLEARED, Supply
from gui_auction.clearing.outcome.welfare_areas import welfare_areas
from gui_auction.scenario.model import DemandPoint, with_rules
from tests.support.books import book, case, changed, clearing_of, small_book

SEEDS = range(60)


def order_of(clearing, stack):
    return [clearing.market.pairs[at].cmu for at in stack.steps().pair]


def areas_of(clearing):
    steps = Supply(clearing.market, clearing.awards).as_cleared().steps()
    return welfare_areas(clearing.market, steps.only(steps.part == CLEARED))


@pytest.mark.parametrize("seed", SEEDS)
def test_the_winners_end_at_the_cleared_total_and_their_areas_sum_to_welfare(seed):
    clearing = clearing_of(small_book(seed, 12.345))
    steps, areas = Supply(clearing.market, clearing.awards).as_cleared().steps(), areas_of(clearing)
    assert np.array_equal(steps.left[1:], steps.right[:-1])
    assert np.array_equal(steps.part == CLEARED, steps.right <= clearing.cleared_mw)
    assert areas.gained - areas.lost == pytest.approx(clearing.net_social_welfare, abs=0.01)


def test_what_forcing_gains_less_what_it_loses_is_its_change_in_welfare():
    with_both = 0
    for seed in SEEDS[:25]:
        clearing = clearing_of(small_book(seed, 12.345))
        supply = Supply(clearing.market, clearing.awards)
        for index, kw in enumerate(clearing.awards):
            if difference := force(clearing, index, not kw, Control()).difference:
                steps = supply.changed_to(difference.after.awards).steps()
                bought, given_up = steps.only(steps.part == BROUGHT_IN), supply.giving_way_to(difference.after.awards)
                areas = welfare_areas(clearing.market, bought, given_up)
                assert areas.gained - areas.lost == pytest.approx(difference.change("net_social_welfare"), abs=0.02)
                with_both += areas.gained > 0 and areas.lost > 0
    assert with_both >= 3


def test_a_block_that_straddles_a_vertical_drop_gains_before_it_and_loses_after():
    points = tuple(DemandPoint(*point) for point in ((0, 100), (10, 100), (10, 20), (15, 20)))
    areas = areas_of(clearing_of(replace(book(("U", 30, 20, 1, False)), demand=points)))
    assert (areas.gained, areas.lost) == pytest.approx((10 * 70, 5 * 10 + 5 * 30))


@pytest.mark.parametrize(("rules", "order"), [("so-2026", "ABC"), ("energia-updated", "BCA")])
def test_an_lcca_is_stacked_by_primacy_where_the_rules_give_any(rules, order):
    clearing = clearing_of(with_rules(changed(case("example-1b"), "offers", 2, price=400_000), rules))
    assert order_of(clearing, Supply(clearing.market, clearing.awards, "X").in_merit_order()) == list(order)


def test_the_second_tier_of_primacy_puts_five_years_before_a_cheaper_six():
    scenario = case("example-1b")
    scenario = changed(changed(scenario, "offers", 3, price=70_000, duration=6), "offers", 4, price=90_000)
    scenario = changed(scenario, "cmus", 3, exempt=True)
    clearing = clearing_of(with_rules(scenario, "energia-option-2"))
    assert order_of(clearing, Supply(clearing.market, clearing.awards, "X").in_merit_order()) == list("ACB")
