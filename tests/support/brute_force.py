"""The clearing rules by exhaustive enumeration, sharing no code with the product."""

import hashlib
from collections import Counter
from fractions import Fraction
from itertools import pairwise, product
from types import SimpleNamespace

import pytest

import gui_auction

# Multiplied by duration, tiers of primacy, gate.
RULES = {
    "so-2026": (True, [1], False),
    "pre-modification": (False, [1], True),
    "energia-option-1": (True, [1], True),
    "energia-option-2": (False, [1, 5], True),
    "energia-updated": (True, [], False),
}


class BruteForce:
    """Quantities are counted in multiples of `unit` MW."""

    def __init__(self, scenario, rules, unit):
        self.unit = Fraction(str(unit))
        self.scenario = scenario
        multiplied, self.tiers, self.gated = RULES[rules]
        self.curve = [(self.units(point.mw), point.price) for point in scenario.demand]
        cmus = {cmu.id: cmu for cmu in scenario.cmus}
        parents = {lcca.id: lcca.parent for lcca in scenario.lccas}
        self.pairs = []
        for offer in sorted(scenario.offers, key=lambda offer: (offer.cmu, offer.step)):
            areas, area = [], cmus[offer.cmu].lcca
            while area:
                areas.append(area)
                area = parents[area]
            cells = vars(offer) | {"price": Fraction(str(offer.price))}
            self.pairs.append(SimpleNamespace(**cells, size=self.units(offer.mw), areas=areas, unit=cmus[offer.cmu]))
        self.clearing_price = self.find_clearing_price()
        for pair in self.pairs:
            above = "C" if pair.unit.exempt else "D"
            pair.type = "A" if pair.duration == 1 else "B" if pair.price <= self.clearing_price else above
            pair.adjusted = pair.price * pair.duration if pair.type == "C" and multiplied else pair.price

    def units(self, mw):
        return int(Fraction(str(mw)) / self.unit)

    def wanted(self, price):
        reach = [x for x, y in self.curve if y >= price]
        for (x0, y0), (x1, y1) in pairwise(self.curve):
            if y0 >= price > y1:
                reach.append(x0 + Fraction((x1 - x0) * (y0 - price), y0 - y1))
        return max(reach, default=0)

    def find_clearing_price(self):
        prices = {pair.price for pair in self.pairs}
        if self.scenario.settings.price_rule == "last-scheduled":
            below = {p: sum(pair.size for pair in self.pairs if pair.price < p) for p in prices}
            return max((p for p in prices if below[p] < self.wanted(p)), default=0)
        upto = {p: sum(pair.size for pair in self.pairs if pair.price <= p) for p in prices}
        return min((p for p in prices if upto[p] >= self.wanted(p)), default=max(prices))

    def area_under(self, total):
        area = 0
        for (x0, y0), (x1, y1) in pairwise(self.curve):
            width = min(total, x1) - x0
            if width > 0:
                area += width * (y0 + Fraction((y1 - y0) * width, 2 * (x1 - x0)))
        return area

    def objectives(self, cleared):
        """(violation cost, reliances, minus welfare), or None if a binding rule is broken."""
        rows = list(zip(self.pairs, cleared, strict=True))
        if any(a.cmu == b.cmu and y and x < a.size for (a, x), (b, y) in pairwise(rows)):
            return None
        rows = [(pair, x) for pair, x in rows if pair.type != "D"]
        violation, relying = 0, set()
        for lcca in self.scenario.lccas:
            inside = [(pair, x) for pair, x in rows if lcca.id in pair.areas]
            required, total = self.units(lcca.required_mw), sum(x for _, x in inside)
            if total < sum(pair.size for pair, _ in inside) < required:
                return None
            over = 0 if lcca.maximum_mw is None else max(0, total - self.units(lcca.maximum_mw))
            violation += lcca.violation_price * (max(0, required - total) + over)
            for years in self.tiers:
                long = sum(x for pair, x in inside if pair.type == "C" and pair.duration > years)
                if long and total - long < required:
                    relying.add((years, lcca.id))
                    if any(x < pair.size for pair, x in inside if pair.type != "B" and pair.duration <= years):
                        return None
        for years in self.tiers if self.gated else []:
            if any(x < pair.size for pair, x in rows if pair.type != "B" and pair.duration <= years):
                for pair, x in rows:
                    if (
                        x
                        and pair.type == "C"
                        and pair.duration > years
                        and not {(years, a) for a in pair.areas} & relying
                    ):
                        return None
        welfare = self.area_under(sum(cleared)) - sum(pair.adjusted * x for pair, x in rows)
        reliances = len(relying) if self.scenario.settings.reliance_rule == "last-resort" else 0
        return violation * self.unit, reliances, -welfare * self.unit

    def optima(self):
        options = [[0] if p.type == "D" else range(p.size + 1) if p.flexible else [0, p.size] for p in self.pairs]
        scored = [(score, cleared) for cleared in product(*options) if (score := self.objectives(cleared))]
        best = min(score for score, _ in scored)
        return best, [cleared for score, cleared in scored if score == best]

    def mix(self, cleared, leaving_out=None):
        totals = Counter()
        for pair, x in zip(self.pairs, cleared, strict=True):
            if x and pair.adjusted != leaving_out:
                totals[pair.adjusted] += x
        return totals

    def tie_winner(self, candidates):
        def place(index):
            pair = self.pairs[index]
            draw = hashlib.sha256(f"{self.scenario.settings.tie_seed}:{pair.cmu}:{pair.step}".encode()).hexdigest()
            return pair.adjusted, not pair.unit.clean, pair.duration, draw

        order = sorted(range(len(self.pairs)), key=place)
        return max(candidates, key=lambda cleared: [cleared[index] for index in order])


def assert_matches_enumeration(scenario, rules, unit):
    brute = BruteForce(scenario, rules, unit)
    result = gui_auction.clear(scenario, rules).to_dict()
    cleared = tuple(Fraction(str(offer["cleared_mw"])) / brute.unit for offer in result["offers"])
    best, optima = brute.optima()

    assert result["status"] == "optimal"
    assert result["clearing_price"] == float(brute.clearing_price)
    assert [(o["type"], o["adjusted_price"]) for o in result["offers"]] == [
        (p.type, float(p.adjusted)) for p in brute.pairs
    ]
    found = brute.objectives(cleared)
    assert found[:2] == best[:2]
    assert found[2] - best[2] < 0.01
    optima = optima if found == best else [cleared]
    assert result["violation_cost"] == pytest.approx(float(best[0]), abs=0.01)
    assert result["net_social_welfare"] == pytest.approx(float(-best[2]), abs=0.02)
    assert cleared == brute.tie_winner([other for other in optima if brute.mix(other) == brute.mix(cleared)])

    total, end = sum(cleared), brute.curve[-1][0]
    for (left, level), (right, next_level) in pairwise(brute.curve):
        if level == next_level and left <= total < right:
            alike = [sum(other) for other in optima if brute.mix(other, level) == brute.mix(cleared, level)]
            assert not [other for other in alike if total < other <= right], "it stops short on a flat part"
    if total > end:
        assert total == min(
            sum(other) for other in optima if brute.mix(other, 0) == brute.mix(cleared, 0) and sum(other) >= end
        )
