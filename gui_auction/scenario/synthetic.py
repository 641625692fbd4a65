"""Invents an auction for practice. The same seed, size and tightness always give the same one."""

import random
from collections import Counter
from typing import Any, NamedTuple

from gui_auction.scenario.figures import plain_number
from gui_auction.scenario.model import Cmu, DemandPoint, Lcca, Offer, Scenario, Settings

_CAP = 230_000
_RATE = 0.92
_STEMS = "Alder Birch Cedar Elder Fern Gorse Hazel Holly Juniper Larch Maple Rowan Sedge Teasel Willow Yarrow".split()  # noqa: SIM905
_PLACES = "Bank Bay Cross Field Ford Glen Hill Marsh Point Quay Ridge Vale".split()  # noqa: SIM905


class _Plant(NamedTuple):
    technology: str
    suffix: str
    prefix: str
    weight: int
    mw: tuple[int, int]
    clean: bool = False


_PLANTS = (
    _Plant("Gas turbine", "CCGT", "GU", 2, (180, 420)),
    _Plant("Gas turbine", "Peaker", "GU", 5, (40, 130)),
    _Plant("Battery", "Battery", "GU", 7, (4, 45), clean=True),
    _Plant("Demand side", "Demand Response", "DSU", 7, (2, 25), clean=True),
    _Plant("Hydro", "Hydro", "GU", 2, (8, 70), clean=True),
)


def invented_name(number: int) -> str:
    """A place that does not exist, different for each number."""
    stem, place = _STEMS[number * 7 % len(_STEMS)], _PLACES[(number + number // len(_STEMS) // 3) % len(_PLACES)]
    cycle = number // (len(_STEMS) * len(_PLACES))
    return f"{stem} {place} {cycle + 1}" if cycle else f"{stem} {place}"


def practice_auction(seed: int, size: int, tightness: float) -> Scenario:
    """`size` is the number of CMUs. At a `tightness` of 0 no LCCA binds, and at 1 Dublin needs exempt offers."""
    rng = random.Random(seed)
    cmus: list[Any] = []
    offers: list[Any] = []
    for number in range(size):
        cmu, pairs = _unit(rng, number)
        cmus.append(cmu)
        offers += pairs
    area_of = {cmu.id: cmu.lcca for cmu in cmus}
    usable = {cmu.id for cmu in cmus if cmu.exempt or cmu.max_duration == 1}
    cheap, most = Counter[str](), Counter[str]()
    for offer in offers:
        home = area_of[offer.cmu]
        for area in (home,) if home == "NI" else (home, "IE"):
            if offer.duration == 1 and offer.price < 60_000:
                cheap[area] += offer.mw
            if offer.cmu in usable:
                most[area] += offer.mw

    def required(area: str, reach: float) -> float:
        return round(0.6 * cheap[area] + tightness * reach * (most[area] - 0.6 * cheap[area]))

    lccas = (
        Lcca("NI", "Northern Ireland", None, required("NI", 0.8)),
        Lcca("IE", "Ireland", None, required("IE", 0.7)),
        Lcca("DUB", "Greater Dublin", "IE", required("DUB", 0.98)),
        Lcca("ROI", "Rest of Ireland", "IE", 0),
    )
    target = sum(offer.mw for offer in offers) * rng.uniform(0.7, 0.78)
    curve = ((0, _CAP), (0.925, _CAP), (1, 110_000), (1.15, 0))
    return Scenario(
        f"Practice auction {seed} (synthetic)",
        f"Synthetic: every unit and offer is invented. Seed {seed}, {size} CMUs, tightness {tightness:.0%}.",
        Settings(gbp_per_eur=_RATE, auction_price_cap=_CAP, tie_seed=seed),
        tuple(offers),
        tuple(cmus),
        lccas,
        tuple(DemandPoint(round(share * target), price) for share, price in curve),
    )


def _unit(rng: random.Random, number: int) -> tuple[Cmu, list[Offer]]:
    plant = rng.choices(_PLANTS, [plant.weight for plant in _PLANTS])[0]
    area = ("DUB", "ROI", "NI")[number] if number < 3 else rng.choices(("DUB", "ROI", "NI"), (3, 5, 2))[0]
    years = rng.choice((3, 5, 10, 10)) if rng.random() < 0.32 else 1
    # Dublin always has one dear exempt unit, so that even a small book can show Type C at work.
    is_new_for_dublin = number == 0
    if is_new_for_dublin:
        plant, years = min(_PLANTS, key=lambda each: abs(each.mw[0] - 50)), 10
    cmu = Cmu(
        id=f"{plant.prefix}_{900_000 + number}",
        name=f"{invented_name(number)} {plant.suffix}",
        technology=plant.technology,
        lcca=area,
        exempt=is_new_for_dublin or (years > 1 and rng.random() < (0.9 if area == "DUB" else 0.6)),
        clean=plant.clean,
        max_duration=years,
        currency="GBP" if area == "NI" else "EUR",
    )
    count, total = rng.choices((1, 2, 3, 4, 5), (40, 25, 17, 10, 8))[0], rng.uniform(*plant.mw)
    if is_new_for_dublin:
        low, high = 215_000, 225_000
    elif years > 1:
        low, high = 60_000, 215_000
    else:
        low, high = (0, 55_000) if rng.random() < 0.75 else (30_000, 190_000)
    prices = sorted(
        round(rng.uniform(low, high) * (_RATE if area == "NI" else 1), rng.choice((-3, -1, 2))) for _ in range(count)
    )
    shares = [rng.uniform(0.3, 1) for _ in range(count)]
    return cmu, [
        Offer(
            cmu.id,
            step,
            plain_number(price),
            plain_number(round(total * share / sum(shares), 3)),
            years,
            rng.random() < (0.7 if step > 1 else 0.3),
        )
        for step, (price, share) in enumerate(zip(prices, shares, strict=True), 1)
    ]
