"""Synthetic auctions of 100 to 250 CMUs, in kinds that are ordinary but hard to clear.

The known answers in tests/data/hard depend on the order of the random draws.
"""

import random
from dataclasses import dataclass, replace
from typing import NamedTuple

from gui_auction import Cmu, DemandPoint, Lcca, Offer, Scenario, Settings

EXISTING_CAP, AUCTION_CAP = 55_000, 230_000


class Fleet(NamedTuple):
    prefix: str
    count: int
    sizes: tuple[int, int]
    is_clean: bool = False
    is_new: bool = False


FLEETS = (
    Fleet("GU", 12, (250, 400)),
    Fleet("GU", 24, (35, 100)),
    Fleet("I", 3, (150, 210)),
    Fleet("DSU", 40, (2, 22)),
    Fleet("GU", 15, (3, 22), is_clean=True),
    Fleet("GU", 14, (1, 12), is_clean=True),
    Fleet("GU", 4, (28, 34), is_clean=True),
    Fleet("GU", 8, (1, 8), is_clean=True),
    Fleet("GU", 14, (40, 290), is_new=True),
    Fleet("GU", 16, (5, 45), is_clean=True, is_new=True),
)


@dataclass(frozen=True)
class Kind:
    is_tied: bool = False
    """Most units bid their cap, and both demand and the NRQs fall among them."""
    inflexible: float = 0.6
    new_at_cap: float = 0
    decimals: int = 3
    is_short: bool = False
    is_vertical: bool = False
    has_tiny_pairs: bool = False
    has_many_lccas: bool = False
    maxima: str = ""
    violation_prices: tuple[float, ...] = ()


TIED = Kind(is_tied=True, inflexible=0.85)
CONFLICT = Kind(maxima="conflict")
KINDS = {
    "ordinary": Kind(),
    "cap_tie": TIED,
    "cap_tie_blocks": replace(TIED, inflexible=1),
    "cap_tie_few_flexible": replace(TIED, inflexible=0.97),
    "cap_tie_whole_mw": replace(TIED, decimals=0),
    "vertical_cap_tie": replace(TIED, is_vertical=True),
    "new_at_auction_cap": Kind(new_at_cap=0.7, inflexible=0.85),
    "all_inflexible": Kind(inflexible=1),
    "all_short": Kind(is_short=True),
    "vertical": Kind(is_vertical=True),
    "tiny_pairs": Kind(has_tiny_pairs=True),
    "narrow_band": Kind(maxima="band"),
    "many_lccas": Kind(has_many_lccas=True),
    "many_lccas_cap_tie": replace(TIED, has_many_lccas=True),
    "many_lccas_band": Kind(has_many_lccas=True, maxima="band"),
    "conflict": replace(CONFLICT, violation_prices=(1e6, 2e6, 3e6, 5e6)),
    "conflict_equal_prices": CONFLICT,
    "conflict_mixed_prices": replace(CONFLICT, violation_prices=(1_000, 460_000, 1e7, 1e8)),
    "conflict_inflexible": replace(CONFLICT, inflexible=1),
    "conflict_cap_tie": replace(TIED, maxima="conflict"),
    "huge_violation": replace(CONFLICT, violation_prices=(1e7, 5e7, 99_999_999, 1e8)),
    "tiny_conflict_huge": replace(CONFLICT, has_tiny_pairs=True, violation_prices=(1e6, 1e7, 99_999_999, 1e8)),
}


def hard_kind(name, seed):
    return _Maker(KINDS[name], random.Random(f"{name}:{seed}")).scenario(f"{name} {seed}")


class _Maker:
    def __init__(self, kind, rng):
        self.kind, self.rng = kind, rng
        scale = rng.uniform(0.7, 1.65)
        self.parents = {"NI": None, "IE": None}
        if kind.has_many_lccas:
            for number in range(rng.randint(10, 20) - 2):
                self.parents[f"L{number}"] = rng.choice(["NI", "IE", "IE", *list(self.parents)[2:5]])
            self.homes = list(self.parents), None
        else:
            self.parents |= {"DUB": "IE", "ROI": "IE"}
            self.homes = ["NI", "DUB", "ROI"], [24, 24, 52]
        self.cmus, self.offers = {}, []
        for fleet in FLEETS:
            for _ in range(round(fleet.count * scale)):
                self.add_unit(fleet)

    def add_unit(self, fleet):
        rng, name = self.rng, f"{fleet.prefix}_{len(self.cmus):03d}"
        size = rng.uniform(*fleet.sizes)
        years = rng.choice([5, 10, 10] if fleet.is_new else [1] * 11 + [5])
        prices = sorted(set(self.prices(fleet, years, rng.choice((1, 1, 2, 2, 3, 5)))))
        blocks = len(prices)
        if self.kind.inflexible < 1:
            blocks = rng.randint(1, blocks) if rng.random() < self.kind.inflexible else 0
        shares = [rng.uniform(1, 3) for _ in prices]
        lcca = rng.choices(*self.homes)[0]
        exempt = years > 1 and rng.random() < 0.7
        self.cmus[name] = Cmu(name, lcca=lcca, exempt=exempt, clean=fleet.is_clean, max_duration=years)
        for step, (price, share) in enumerate(zip(prices, shares, strict=True), 1):
            mw = max(10**-self.kind.decimals, round(size * share / sum(shares), self.kind.decimals))
            if self.kind.has_tiny_pairs and size < 250:
                mw = rng.choice([0.001, 0.001, 0.002, mw, mw, mw])
            elif self.kind.has_tiny_pairs:
                mw = 500 if step == 1 else 0.001
            self.offers.append(Offer(name, step, price, mw, years, step > blocks))

    def prices(self, fleet, years, count):
        rng = self.rng
        if years > 1:
            at_cap = self.kind.new_at_cap
            return [AUCTION_CAP if rng.random() < at_cap else round(rng.uniform(70e3, 229e3), -1) for _ in range(count)]
        if rng.random() < (0.75 if self.kind.is_tied else 0.3):
            return [EXISTING_CAP]
        if fleet.prefix == "DSU":
            return [round(rng.uniform(0, 200_000), 2) for _ in range(count)]
        return [rng.choice([0, round(rng.uniform(0, EXISTING_CAP), 2)]) for _ in range(count)]

    def offers_in(self, area):
        def is_inside(at):
            return at == area or (at is not None and is_inside(self.parents[at]))

        return [offer for offer in self.offers if is_inside(self.cmus[offer.cmu].lcca)]

    def level(self, area, share):
        """The MW that reach this share of the way into the tie, or into the new units."""
        offers = self.offers_in(area)
        if self.kind.is_short and area:
            return sum(offer.mw for offer in offers) * (1 + share / 5)
        if self.kind.is_tied:
            below = sum(offer.mw for offer in offers if offer.price < EXISTING_CAP)
            return below + share * sum(offer.mw for offer in offers if offer.price == EXISTING_CAP)
        existing = sum(offer.mw for offer in offers if offer.duration == 1)
        return existing + share * sum(offer.mw for offer in offers if offer.duration > 1)

    def lccas(self):
        rng, kind, required, prices = self.rng, self.kind, {}, {}
        for area in self.parents:
            required[area] = 0
            if area != "ROI" or kind.is_short:
                required[area] = round(self.level(area, rng.uniform(*((0.4, 0.9) if kind.is_tied else (0.1, 0.5)))))
            prices[area] = rng.choice(kind.violation_prices) if kind.violation_prices else 1_000_000
        maxima = {}
        if kind.maxima == "band":
            maxima = {area: mw + rng.choice([5, 20, 50, 100]) for area, mw in required.items() if mw}
        elif kind.maxima == "conflict":
            maxima = self.conflicting_maxima(required)
        return [Lcca(at, "", parent, required[at], maxima.get(at), prices[at]) for at, parent in self.parents.items()]

    def conflicting_maxima(self, required):
        rng = self.rng
        match rng.choice(["below its own NRQ", "below its children's NRQs", "too low to fill the parent"]):
            case "below its own NRQ":
                return {"DUB": round(required["DUB"] * rng.uniform(0.85, 0.98))}
            case "below its children's NRQs":
                required["ROI"] = required["IE"] - required["DUB"] + rng.randint(50, 200)
                return {"IE": required["IE"] + rng.randint(0, 40)}
        dublin = required["DUB"] + rng.randint(0, 40)
        return {"DUB": dublin, "ROI": required["IE"] - dublin - rng.randint(20, 200)}

    def demand(self):
        target = self.level(None, self.rng.uniform(0.55, 0.9) if self.kind.is_tied else 0.2)
        if self.kind.is_vertical:
            return [(0, AUCTION_CAP), (target, AUCTION_CAP), (target, 0)]
        if self.kind.is_tied:
            target /= 1.075
        return [(0, AUCTION_CAP), (0.925 * target, AUCTION_CAP), (target, 110_000), (1.15 * target, 0)]

    def scenario(self, name):
        lccas = tuple(self.lccas())
        demand = tuple(DemandPoint(round(mw), price) for mw, price in self.demand())
        settings = Settings(auction_price_cap=AUCTION_CAP)
        return Scenario(name, "", settings, tuple(self.offers), tuple(self.cmus.values()), lccas, demand)
