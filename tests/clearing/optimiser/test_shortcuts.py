"""Exact arithmetic, and the model that it narrows, must give just what the whole model gives."""

import random
from dataclasses import replace

import pytest

from gui_auction import Cmu, DemandPoint, Lcca, Offer, Scenario, Settings
from gui_auction.clearing.control import Control
from gui_auction.clearing.optimiser import engine, optimise
from gui_auction.clearing.optimiser.arithmetic import layout, search, totals
from gui_auction.clearing.optimiser.arithmetic.reduction import reduced
from gui_auction.clearing.optimiser.bounds import Bounds
from gui_auction.clearing.rules.objectives import cleared_kw, score
from gui_auction.scenario.model import RULE_SET_NAMES
from gui_auction.scenario.synthetic import practice_auction
from tests.support.books import case, clearing_of, knife_edge_book, small_book
from tests.support.brute_force import assert_matches_enumeration
from tests.support.whole_model import best_by_the_model, tie_winner_by_the_model


def varied_book(seed):
    """Mid-sized, with some crowded prices, some maxima and some books of blocks alone."""
    rng = random.Random(seed)
    book = practice_auction(seed, rng.randint(8, 40), rng.random())
    grain, blocks = rng.choice([None, None, 5_000, 40_000]), rng.random() < 0.15
    offers = [replace(offer, price=offer.price // grain * grain) if grain else offer for offer in book.offers]
    offers = [replace(offer, flexible=offer.flexible and not blocks) for offer in offers]
    lccas = [
        replace(lcca, maximum_mw=max(0, lcca.required_mw + rng.randint(-150, 400))) if rng.random() < 0.3 else lcca
        for lcca in book.lccas
    ]
    return replace(book, offers=tuple(offers), lccas=tuple(lccas))


def tied_book(seed, most_cmus=12):
    """Mostly blocks at one price, in nested LCCAs whose limits fall among them."""
    rng = random.Random(seed)
    decimals, flexible = rng.choice([0, 0, 1, 3]), rng.choice([0, 0, 0.1, 0.3])
    parents = {"P": None, "Q": "P", "R": rng.choice([None, "P", "Q"]), "S": rng.choice([None, "P"])}
    cmus, offers = [], []
    for number in range(rng.randint(most_cmus // 2, most_cmus)):
        cmus.append(Cmu(f"U{number}", lcca=rng.choice([None, *parents]), clean=rng.random() < 0.3, exempt=True))
        prices = sorted(rng.choices([50_000, 49_990, 50_010, 20_000], [16, 1, 1, 1], k=rng.choice([1, 1, 1, 2, 3])))
        for step, price in enumerate(prices, 1):
            mw = round(rng.uniform(1, rng.choice([10, 60])), decimals)
            offers.append(Offer(cmus[-1].id, step, price, mw, 1 + number % 5 // 4, rng.random() < flexible))

    def offered(area):
        inside = {area}
        for name, parent in parents.items():
            inside |= {name} if parent in inside else set()
        return sum(offer.mw for offer in offers if cmus[int(offer.cmu[1:])].lcca in inside)

    lccas = []
    for name, parent in parents.items():
        required = round(offered(name) * rng.choice([0, rng.uniform(0.1, 0.9)]), 1)
        maximum = rng.choice([None, None, required + rng.choice([0, 2, 10, 30])])
        lccas.append(Lcca(name, "", parent, required, maximum, rng.choice([10**6, 10**6, 3 * 10**6])))
    wanted = round(offered(None) * rng.uniform(0.2, 0.8), 2)
    demand = rng.choice(
        [[(0, 100_000), (2 * wanted, 0)], [(0, 100_000), (wanted, 100_000)], [(0, 50_000), (wanted, 50_000)]]
    )
    points = tuple(DemandPoint(*point) for point in demand)
    return Scenario("Tied", "", Settings(tie_seed=seed), tuple(offers), tuple(cmus), tuple(lccas), points)


def assert_same_as_the_whole_model(scenario, rules):
    ours = clearing_of(scenario, rules)
    found, whole = score(ours.market, ours.awards), best_by_the_model(ours.market).score
    assert found[:2] == whole[:2]
    assert 0 <= found.welfare - whole.welfare <= engine.ONE_EURO
    assert list(ours.awards) == tie_winner_by_the_model(ours.market, list(ours.awards))


@pytest.mark.parametrize("make", [varied_book, tied_book])
def test_arithmetic_has_the_models_answer(make):
    for seed in range(25):
        assert_same_as_the_whole_model(make(seed), RULE_SET_NAMES[seed % 5])


@pytest.fixture
def engine_runs(monkeypatch):
    """Hands over to the model as soon as there are any awards to start from."""
    runs, solve = [], engine.Engine.solve
    monkeypatch.setattr(optimise, "REDUCTION_SPLITS", 1)
    monkeypatch.setattr(optimise, "MOST_SPLITS", 0)
    monkeypatch.setattr(optimise, "GUESS_SPLITS", 2)
    monkeypatch.setattr(engine.Engine, "solve", lambda self: runs.append(solve(self)))
    return runs


def test_the_narrowed_model_has_the_whole_models_answer(engine_runs):
    for seed in range(100, 130):
        assert_same_as_the_whole_model(varied_book(seed), RULE_SET_NAMES[seed % 5])
    assert len(engine_runs) > 30  # One for each reference, and the rest are ours.


def test_the_narrowed_model_agrees_with_enumeration(engine_runs):
    for seed in range(150):
        assert_matches_enumeration(knife_edge_book(seed), RULE_SET_NAMES[seed % 5], 0.001)
    assert len(engine_runs) > 10


def test_a_solver_that_fails_costs_only_time(engine_runs, monkeypatch):
    def fail(_):
        engine_runs.append(None)
        raise engine.Unverified

    monkeypatch.setattr(engine.Engine, "solve", fail)
    for seed in range(60):
        assert_matches_enumeration(knife_edge_book(seed), RULE_SET_NAMES[seed % 5], 0.001)
    assert engine_runs


@pytest.mark.parametrize(
    ("module", "name", "value"),
    [(layout, "CROWD", 1), (layout, "CROWD", 99), (totals, "MOST_BITS", -1), (search, "SPLITS_BEFORE_GRAIN", 0)],
)
def test_each_way_of_counting_totals_gives_the_same_awards(module, name, value, monkeypatch):
    books = [tied_book(seed, 9) for seed in range(200, 240)] + [small_book(seed, most_pairs=10) for seed in range(60)]
    usual = [clearing_of(book).awards for book in books]
    monkeypatch.setattr(module, name, value)
    assert [clearing_of(book).awards for book in books] == usual


def test_most_pairs_are_fixed_and_the_optimum_is_among_what_is_left():
    best = clearing_of(case("t4-inflexible"))
    market = best.market
    exact = search.Search(layout.Layout(market), Bounds.of(market), Control())
    exact.run(20)
    cases = exact.open_cases
    while exact.awards is None:
        exact.run(1, is_deep=True)
    bounds, limits = reduced(cases, list(best.awards), exact.layout.cost(best.awards))
    assert len(bounds.free) < len(market.pairs) / 3
    bounds, limits = reduced(cases, exact.awards, exact.cost)
    assert all(low <= kw <= high for low, kw, high in zip(bounds.lower, best.awards, bounds.upper, strict=True))
    assert limits
    assert all(least <= cleared_kw(best.awards, members) <= most for members, least, most in limits)
