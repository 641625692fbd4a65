"""Validation's shortcuts must never change its answer."""

import random
from dataclasses import replace

import pytest

from gui_auction.clearing.review import review
from gui_auction.scenario import validation
from gui_auction.scenario.cells import is_sound
from gui_auction.scenario.model import TABLE_BY_KEY
from gui_auction.scenario.soundness import unsound_rows
from gui_auction.scenario.synthetic import practice_auction
from gui_auction.scenario.tidy import tidy
from gui_auction.scenario.validation import check_between_cells, validate
from tests.support.books import case, changed

ODD = [
    None,
    "",
    " x",
    "x",
    "£5",
    "7",
    True,
    False,
    -1,
    -0.0,
    0,
    1,
    2,
    5.0,
    11,
    0.0005,
    0.1 + 0.2,
    0.9,
    1e300,
    10**8,
    "GBP",
]
ODD += [float("nan"), float("inf"), 10**400, [1]]


def edited(scenario, rng):
    table = TABLE_BY_KEY[rng.choices(list(TABLE_BY_KEY), [10, 10, 1, 1, 1])[0]]
    rows = list(table.rows(scenario))
    at, key = rng.randrange(len(rows)), rng.choice(table.columns).key
    near = rng.choice(scenario.offers)
    values = [rng.choice(ODD), getattr(rng.choice(rows), key), getattr(rng.choice(rows), key)]
    values += {"price_cap": [near.price] * 3, "auction_price_cap": [near.price] * 3, "qualified_mw": [near.mw] * 3}.get(
        key, []
    )
    if rng.random() < 0.1 and table.key != "settings":
        rows.insert(at, rng.choice(rows))
    else:
        rows[at] = replace(rows[at], **{key: rng.choice(values)})
    return table.with_rows(scenario, rows)


def in_full(scenario):
    scenario, problems = tidy(scenario)
    everyone = {offer.cmu for offer in scenario.offers} | {cmu.id for cmu in scenario.cmus}
    return scenario, [*problems, *check_between_cells(scenario, everyone)]


@pytest.mark.parametrize("seed", range(40))
def test_the_quick_pass_and_checking_only_an_edit_find_all_that_a_full_check_does(seed):
    rng = random.Random(seed)
    before = review(practice_auction(seed, 12, 0.5))
    for _ in range(25):
        scenario = edited(before.scenario, rng)
        assert validate(scenario) == in_full(scenario)
        for table in TABLE_BY_KEY.values():
            rows = table.rows(scenario)
            assert unsound_rows(table, rows) == [at for at, row in enumerate(rows) if not row.is_sound]
        after, afresh = review(scenario, before), review(scenario)
        assert (after.scenario, after.problems) == (afresh.scenario, afresh.problems)
        before = after if rng.random() < 0.5 else before


def test_a_column_of_numbers_is_judged_as_its_cells_are():
    rng, offers = random.Random(1), TABLE_BY_KEY["offers"]
    prices = [round(rng.uniform(0, 10 ** rng.randint(0, 9)), rng.randint(0, 4)) for _ in range(2_000)]
    rows = [offers.row_type("A", 1, price, 1, 1, True) for price in prices]
    bad = [at for at, price in enumerate(prices) if not is_sound(offers.column("price"), price)]
    assert [at for at, row in enumerate(rows) if unsound_rows(offers, [row])] == unsound_rows(offers, rows) == bad


def test_an_edit_checks_only_its_own_cmu(monkeypatch):
    before, asked = review(case("t4-a")), []
    monkeypatch.setattr(validation, "suspects", None)
    monkeypatch.setattr(validation, "check_between_cells", lambda _, ids: asked.append(ids) or ())
    review(changed(before.scenario, "offers", 7, mw=1), before)
    assert asked == [{before.scenario.offers[7].cmu}]
