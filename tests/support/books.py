"""Scenarios for tests. All of the data is synthetic."""

import json
import random
from dataclasses import replace
from pathlib import Path

import gui_auction
from gui_auction import Cmu, DemandPoint, Lcca, Offer, Scenario, Settings
from gui_auction.clearing.control import Control
from gui_auction.clearing.outcome.result import solve
from gui_auction.clearing.review import review
from gui_auction.files.json_file import scenario_from_json
from gui_auction.scenario.model import with_rules

ROOT = Path(__file__).parents[2]
DATA = ROOT / "tests" / "data"
SLOPE = ((0, 230_000), (1400, 230_000), (1860, 0))


def case_path(name):
    return next(path for folder in ("cases", "books") if (path := DATA / folder / f"{name}.json").exists())


def case(name):
    return gui_auction.load(case_path(name))


def from_dict(content):
    return scenario_from_json(json.dumps(content).encode(), Path("test.json")).scenario


def book(*offers, demand=SLOPE, lccas=(), cmus=(), **settings):
    """Offers are (cmu, price, mw, duration, flexible), numbered in the order given. CMUs not listed are plain."""
    rows = []
    for cmu, *rest in offers:
        rows.append(Offer(cmu, 1 + sum(row.cmu == cmu for row in rows), *rest))
    listed = {cmu.id for cmu in cmus}
    plain = [Cmu(cmu) for cmu in dict.fromkeys(row.cmu for row in rows) if cmu not in listed]
    points = tuple(DemandPoint(*point) for point in demand)
    return Scenario("Test", "", Settings(**settings), tuple(rows), (*cmus, *plain), tuple(lccas), points)


def clearing_of(scenario, rules=None):
    return solve(review(with_rules(scenario, rules)).valid_market(), Control())


def awards(scenario, rules=None):
    """Cleared MW by CMU."""
    totals = {}
    for offer in gui_auction.clear(scenario, rules).to_dict()["offers"]:
        totals[offer["cmu"]] = round(totals.get(offer["cmu"], 0) + offer["cleared_mw"], 3)
    return totals


def changed(scenario, table, row, **cells):
    rows = list(getattr(scenario, table))
    rows[row] = replace(rows[row], **cells)
    return replace(scenario, **{table: tuple(rows)})


def small_book(seed, unit=0.001, most_pairs=7):
    """A book small enough to enumerate, and dense in ties, nesting, shortfalls and maxima.

    Every quantity is a multiple of `unit`. Above 0.001 MW the slopes are chosen so that the optimum is one too.
    """
    rng = random.Random(seed)

    def mw(low, high):
        return round(rng.randint(low, high) * unit, 3)

    lccas = []
    for name in "PQR"[: rng.choice([0, 1, 2, 2, 3, 3])]:
        parent = rng.choice([None, *(lcca.id for lcca in lccas)])
        maximum = mw(1, 8) if rng.random() < 0.3 else None
        lccas.append(
            Lcca(name, "", parent, mw(0, 6), maximum, rng.choice([10**6, 10**6, 3 * 10**6, 700_000, 0][: 4 + seed % 2]))
        )
    cmus, offers = [], []
    prices = rng.sample(range(0, 110_000, 10_000), rng.randint(2, 6))
    size = rng.randint(2, most_pairs)
    while len(offers) < size:
        lcca = rng.choice([None, *(lcca.id for lcca in lccas * 2)])
        cmus.append(Cmu(f"U{len(cmus)}", lcca=lcca, exempt=rng.random() < 0.8, clean=rng.random() < 0.3))
        count = min(rng.choice([1, 1, 2, 3]), size - len(offers))
        years = sorted(rng.choices([1, 1, 1, 2, 5, 10], k=count))
        for step, (price, duration) in enumerate(zip(sorted(rng.choices(prices, k=count)), years, strict=True), 1):
            offers.append(Offer(cmus[-1].id, step, price, mw(1, 3), duration, rng.random() < 0.5))
    at, price = 0, rng.choice([100_000, 100_000, 60_000])
    points = [DemandPoint(0, price)]
    for _ in range(rng.randint(1, 3)):
        shape = rng.choice(["flat", "slope", "drop"])
        width = 0 if shape == "drop" else rng.randint(1, 4)
        fall = 0 if shape == "flat" else 10_000 * (width if width and unit > 0.001 else rng.randint(1, 7))
        if fall <= price:
            at, price = at + width, price - fall
            points.append(DemandPoint(round(at * unit, 3), price))
    settings = Settings(price_rule=rng.choice(["last-scheduled", "first-reaching"]), tie_seed=rng.randint(0, 99))
    return Scenario(f"Seed {seed}", "", settings, tuple(offers), tuple(cmus), tuple(lccas), tuple(points))


def knife_edge_book(seed):
    """Blocks of hundreds of MW that miss each other and the limits by a kilowatt, at prices a cent apart."""
    rng = random.Random(seed)
    rough = small_book(seed, rng.choice([50, 400, 2000]), most_pairs=9)

    def nudged(mw):
        return mw and round(mw + rng.randint(-2, 2) / 1000, 3)

    cents = {cmu.id: rng.randint(0, 2) / 100 for cmu in rough.cmus}
    offers = []
    for offer in rough.offers:
        tiny = offer.flexible and rng.random() < 0.4
        mw = rng.randint(1, 3) / 1000 if tiny else nudged(offer.mw)
        offers.append(replace(offer, mw=mw, flexible=tiny, price=offer.price + cents[offer.cmu]))
    lccas = [
        replace(
            lcca,
            required_mw=nudged(lcca.required_mw),
            maximum_mw=nudged(lcca.maximum_mw),
            violation_price=rng.choice([lcca.violation_price, 1_234_567.89, 100_000_000, 500]),
        )
        for lcca in rough.lccas
    ]
    return replace(rough, offers=tuple(offers), lccas=tuple(lccas))


def hard_book(seed=0, blocks=90):
    """Large blocks, alike in price per MW to the cent, for an LCCA that no set of them fills exactly."""
    rng = random.Random(seed)
    sizes = [round(rng.uniform(100_000, 900_000), 3) for _ in range(blocks)]
    offers = [(f"U{at}", round(100_000 + 1e7 / mw, 2), mw, 1, False) for at, mw in enumerate(sizes)]
    cmus = [Cmu(cmu, lcca="X") for cmu, *_ in offers]
    return book(*offers, demand=((0, 0),), lccas=[Lcca("X", required_mw=round(sum(sizes) / 2, 3))], cmus=cmus)
