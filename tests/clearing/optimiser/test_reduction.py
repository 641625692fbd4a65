"""The reduction and the shortcut for ties must give just what the whole model gives."""

import random
from dataclasses import replace

import pytest

from gui_auction.clearing.control import Control
from gui_auction.clearing.optimiser import optimise, reduction, ties
from gui_auction.clearing.optimiser.bounds import Bounds
from gui_auction.clearing.rules.objectives import score
from gui_auction.scenario.model import RULE_SET_NAMES
from gui_auction.scenario.synthetic import practice_auction
from tests.support.books import case, clearing_of


def varied_book(seed):
    """Mid-sized, with some crowded prices, some maxima and some books of blocks alone."""
    rng = random.Random(seed)
    book = practice_auction(seed, rng.randint(8, 40), rng.random())
    grain, blocks = rng.choice([None, None, 5_000, 40_000]), rng.random() < 0.15
    offers = [replace(offer, price=offer.price // grain * grain) if grain else offer for offer in book.offers]
    offers = [replace(offer, flexible=offer.flexible and not blocks) for offer in offers]
    lccas = [
        replace(lcca, maximum_mw=lcca.required_mw + rng.randint(20, 400)) if rng.random() < 0.2 else lcca
        for lcca in book.lccas
    ]
    return replace(book, offers=tuple(offers), lccas=tuple(lccas))


def unreduced(scenario, rules):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(optimise, "Reduction", lambda *_: None)
        patch.setattr(ties._Ties, "_fill_in_order", lambda *_: False)
        return clearing_of(scenario, rules)


def assert_same_as_unreduced(seed):
    scenario, rules = varied_book(seed), RULE_SET_NAMES[seed % 5]
    ours, whole = clearing_of(scenario, rules), unreduced(scenario, rules)
    assert score(ours.market, ours.awards) == score(whole.market, whole.awards)

    def mix(clearing):
        pairs = clearing.market.pairs
        return {
            price: sum(kw for pair, kw in zip(pairs, clearing.awards, strict=True) if pair.adjusted_price == price)
            for price in {pair.adjusted_price for pair in pairs}
        }

    # Two mixes of prices may be equal by coincidence, and then either is right.
    assert ours.awards == whole.awards or mix(ours) != mix(whole)
    return ours.awards == whole.awards


@pytest.mark.parametrize("splits", [0, 3, reduction.MOST_SPLITS])
def test_the_reduced_model_has_the_same_answer(splits, monkeypatch):
    monkeypatch.setattr(reduction, "MOST_SPLITS", splits)
    assert sum(assert_same_as_unreduced(100 * splits + seed) for seed in range(30)) >= 29


def test_most_pairs_are_fixed_and_the_optimum_is_among_what_is_left():
    clearing = unreduced(case("t4-slack"), None)
    market = clearing.market
    reduced = reduction.Reduction(market, Bounds.of(market), Control())
    slack = reduced.ceiling - score(market, clearing.awards).welfare
    bounds = reduced.narrowed(int(slack) + 1)
    assert slack >= 0
    assert len(bounds.free) < len(market.pairs) / 5
    assert all(low <= kw <= high for low, kw, high in zip(bounds.lower, clearing.awards, bounds.upper, strict=True))
