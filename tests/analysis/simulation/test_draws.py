import hashlib
import random
from dataclasses import replace
from fractions import Fraction

import pytest

import gui_auction
from gui_auction import Cmu, InputError, Lcca
from gui_auction.analysis.simulation.draws import drawer_for, drawn
from gui_auction.scenario.model import SimulationInputs, Spread
from tests.support.books import book, case, small_book
from tests.support.simulated import CERTAIN, uncertain


def prices(scenario):
    return {(offer.cmu, offer.step): offer.price for offer in scenario.offers}


@pytest.mark.parametrize("name", ["t4-a", "example-1b"])
def test_with_no_spread_every_draw_is_the_base(name):
    base = uncertain(case(name), draws=3, **CERTAIN)
    assert [drawn(base, number) for number in (1, 2, 100_000)] == [base] * 3


def test_a_draw_is_what_the_manual_says_it_is():
    def uniform(text, part):
        digits = hashlib.sha256(text.encode()).hexdigest()[16 * part : 16 * part + 16]
        return Fraction(2 * int(digits, 16) + 1, 2**65)

    base = book(*((f"Ü{at}", 50_000, 10, 1, True) for at in range(30)), lccas=[Lcca("X", "", None, 1_000, 1_200)])
    draw = drawn(uncertain(base, seed=-7, price_spread=20, withdrawal=30, demand_spread=5), 12)
    staying = [f"Ü{at}" for at in range(30) if uniform(f"-7:12:Ü{at}", 0) >= Fraction(3, 10)]
    assert 15 < len(staying) < 30
    assert prices(draw) == {(cmu, 1): float(round(40_000 + 20_000 * uniform(f"-7:12:{cmu}", 1), 2)) for cmu in staying}
    factor = Fraction(95, 100) + uniform("-7:12", 0) / 10
    assert [point.mw for point in draw.demand] == [float(round(mw * factor, 3)) for mw in (0, 1_400, 1_860)]
    area = draw.lccas[0]
    assert (area.required_mw, area.maximum_mw) == (float(round(1_000 * factor, 3)), float(round(1_200 * factor, 3)))


def test_a_draw_depends_on_neither_the_order_of_rows_nor_the_number_of_draws():
    spreads = (Spread("lcca", "IE", 30, 20), Spread("lcca", "DUB", 5), Spread("duration", "multi-year", 1, 50))
    base = replace(uncertain(case("t4-a"), draws=10), spreads=spreads)
    tables = {key: getattr(base, key) for key in ("offers", "cmus", "lccas", "spreads")}
    shuffled = replace(base, **{key: tuple(random.Random(1).sample(rows, len(rows))) for key, rows in tables.items()})
    first, second = drawn(base, 7), drawn(uncertain(shuffled, draws=5_000), 7)
    assert (prices(first), set(first.lccas), first.demand) == (prices(second), set(second.lccas), second.demand)
    assert prices(first) not in (prices(drawn(base, 8)), prices(drawn(uncertain(base, seed=1), 7)))


def test_a_cmu_draws_the_same_whoever_else_is_in_the_book():
    base = uncertain(case("t4-a"))
    fewer = replace(base, cmus=base.cmus[1:], offers=tuple(o for o in base.offers if o.cmu != base.cmus[0].id))
    assert prices(drawn(fewer, 3)).items() <= prices(drawn(base, 3)).items()


@pytest.mark.parametrize("rate", [0.92, 0.8765432109, 1.3])
def test_prices_are_held_to_their_caps_in_either_currency(rate):
    cmus = [Cmu("GBP", currency="GBP"), Cmu("OWN", currency="GBP", price_cap=60_000.01), Cmu("EUR")]
    offers = [(cmu.id, price, 5, 1, True) for cmu in cmus for price in (0.01, 59_999.99, 60_000)]
    base = book(*offers, cmus=cmus, gbp_per_eur=rate, auction_price_cap=77_777.77)
    drawer = drawer_for(uncertain(base, price_spread=100, withdrawal=0))
    draws = [drawer.draw(number) for number in range(1, 60)]
    assert [problem for draw in draws for problem in gui_auction.check(draw)] == []
    highest = {cmu.id: max(prices(draw)[cmu.id, 3] for draw in draws) for cmu in cmus}
    assert (highest["OWN"], highest["EUR"]) == (60_000.01, 77_777.77)
    a_penny_more = book(("GBP", round(highest["GBP"] + 0.01, 2), 5, 1, True), cmus=cmus[:1])
    assert "Auction Price Cap" in str(gui_auction.check(replace(a_penny_more, settings=base.settings))[0])


def test_every_draw_is_a_valid_scenario_at_the_widest_spreads():
    for seed in range(40):
        drawer = drawer_for(uncertain(small_book(seed), price_spread=100, withdrawal=40, demand_spread=100))
        for number in range(1, 6):
            draw = drawer.draw(number)
            assert [str(each) for each in gui_auction.check(draw) if each.is_error] == []


def test_a_price_stays_within_the_largest_accepted():
    base = uncertain(book(("A", 100_000_000, 5, 1, True)), price_spread=50, withdrawal=0)
    assert max(drawn(base, number).offers[0].price for number in range(1, 9)) == 100_000_000


GROUPED = book(
    ("OLD", 100, 1, 1, True),
    ("NEW", 100, 1, 1, True),
    ("NEW", 100, 1, 10, True),
    ("CITY", 100, 1, 1, True),
    ("RURAL", 100, 1, 1, True),
    ("GAS", 100, 1, 1, True),
    ("OWNED", 100, 1, 1, True),
    cmus=[
        Cmu("CITY", lcca="DUB"),
        Cmu("RURAL", lcca="IE"),
        Cmu("GAS", technology="Gas", lcca="DUB"),
        Cmu("OWNED", participant="Acme Power", technology="gas"),
    ],
    lccas=[Lcca("IE", required_mw=0), Lcca("DUB", "Dublin", "IE", 0)],
)


@pytest.mark.parametrize(
    ("spreads", "gone"),
    [
        ([("duration", "multi-year", 100)], "NEW"),
        ([("duration", "One-Year", 100)], "CITY GAS OLD OWNED RURAL"),
        ([("lcca", "IE", 100)], "CITY GAS RURAL"),
        ([("lcca", "dublin", 0), ("lcca", "IE", 100)], "RURAL"),
        ([("technology", "GAS", 100)], "GAS OWNED"),
        ([("technology", "Gas", 0), ("lcca", "DUB", 100)], "CITY"),
        ([("participant", "acme power", 0), ("technology", "Gas", 100)], "GAS"),
        ([("participant", "Acme Power", None), ("technology", "Gas", 100)], "GAS OWNED"),
        ([("participant", "OLD", 100)], "OLD"),
    ],
)
def test_the_narrowest_override_that_sets_a_figure_holds(spreads, gone):
    rows = tuple(Spread(by, name, 0, withdrawal) for by, name, withdrawal in spreads)
    draw = drawn(replace(uncertain(GROUPED, **CERTAIN), spreads=rows), 1)
    assert sorted({cmu.id for cmu in draw.cmus} - {offer.cmu for offer in draw.offers}) == gone.split()


def test_an_override_of_the_price_spread_moves_only_its_group():
    draw = drawn(replace(uncertain(GROUPED, **CERTAIN), spreads=(Spread("technology", "Gas", 50),)), 1)
    assert [offer.cmu for offer in draw.offers if offer.price != 100] == ["GAS", "OWNED"]


@pytest.mark.parametrize(
    ("inputs", "spreads", "message"),
    [
        ({"draws": 100_001}, [], "Simulation, Draws: 100001 is over the limit of 100,000"),
        ({"draws": 0}, [], "Simulation, Draws: it must be above zero"),
        ({"seed": 1.5}, [], "Simulation, Seed: 1.5 is not a whole number"),
        ({"price_spread": -1}, [], "Simulation, Price spread: -1 is negative"),
        ({"withdrawal": "often"}, [], "Simulation, Withdrawal: "),
        ({"demand_spread": 101}, [], "Simulation, Demand spread: 101 is over the limit of 100"),
        ({"against": "old"}, [], "Simulation, Against: "),
        ({}, [("colour", "red", 1)], "Spreads row 1, By: "),
        ({}, [("lcca", None, 1)], "Spreads row 1, Name: a value is needed"),
        ({}, [("lcca", "IE", 1), ("technology", "Coal", 1)], 'row 2, Name: there is no technology "Coal"'),
        ({}, [("duration", "long", 1)], "choose from: one-year, multi-year"),
        ({}, [("lcca", "DUB", 1), ("lcca", "Dublin", 2)], 'row 2, Name: "DUB" already has a row'),
        ({}, [("lcca", "IE", 1, 200)], "Spreads row 1, Withdrawal: 200 is over the limit"),
    ],
)
def test_a_bad_input_names_its_field(inputs, spreads, message):
    scenario = replace(GROUPED, simulation=SimulationInputs(**inputs), spreads=tuple(Spread(*row) for row in spreads))
    with pytest.raises(InputError, match=message):
        drawn(scenario, 1)
