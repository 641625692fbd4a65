"""The rules as a plain quadratic integer model for SCIP. It shares no clearing code, and settles no ties."""

import time
from bisect import bisect_left
from itertools import accumulate, pairwise
from types import SimpleNamespace

from pyscipopt import Model, quicksum

from tests.support.brute_force import RULES

THOUSAND = 1_000


def typed_pairs(scenario):
    cmus = {cmu.id: cmu for cmu in scenario.cmus}
    parents = {lcca.id: lcca.parent for lcca in scenario.lccas}
    pairs = []
    for offer in sorted(scenario.offers, key=lambda offer: (offer.cmu, offer.step)):
        cmu = cmus[offer.cmu]
        price = round(offer.price / scenario.settings.gbp_per_eur, 2) if cmu.currency == "GBP" else offer.price
        areas, area = set(), cmu.lcca
        while area:
            areas.add(area)
            area = parents[area]
        pairs.append(SimpleNamespace(offer=offer, price=price, mw=offer.mw, areas=areas, exempt=cmu.exempt))
    is_multiplied = RULES[scenario.settings.rules][0]
    clearing_price = last_scheduled(pairs, scenario.demand)
    for pair in pairs:
        years = pair.offer.duration
        above = "C" if pair.exempt else "D"
        longer = "B" if pair.price <= clearing_price else above
        pair.type = "A" if years == 1 else longer
        pair.adjusted = pair.price * years if pair.type == "C" and is_multiplied else pair.price
    return [pair for pair in pairs if pair.type != "D"]


def last_scheduled(pairs, demand):
    def wanted(price):
        reach = [point.mw for point in demand if point.price >= price]
        for a, b in pairwise(demand):
            if a.price >= price > b.price:
                reach.append(a.mw + (b.mw - a.mw) * (a.price - price) / (a.price - b.price))
        return max(reach, default=0)

    stack = sorted(pairs, key=lambda pair: pair.price)
    below = list(accumulate((pair.mw for pair in stack), initial=0))
    count = bisect_left(range(len(stack)), True, key=lambda at: below[at] >= wanted(stack[at].price))
    return stack[count - 1].price if count else 0


def offered(pairs):
    return round(sum(pair.mw for pair in pairs), 3)


def cleared(pairs):
    return quicksum(pair.mw * pair.share for pair in pairs)


def waits(pair, years):
    return pair.type == "C" and pair.offer.duration > years


def goes_first(pair, years):
    return pair.type != "B" and pair.offer.duration <= years


class Peer:
    """With `is_plain` it is told which LCCAs must rely, and allows no violation beyond the unavoidable."""

    def __init__(self, scenario, is_plain, deadline):
        self.scenario, self.deadline, self.pairs = scenario, deadline, typed_pairs(scenario)
        _, self.tiers, is_gated = RULES[scenario.settings.rules]
        self.model = Model()
        self.model.hideOutput()
        self.model.setParam("limits/gap", 0)
        self.model.setParam("limits/absgap", 0)
        self.violations, self.relies = [], {}
        self.add_pairs()
        for lcca in scenario.lccas:
            inside = [pair for pair in self.pairs if lcca.id in pair.areas]
            if offered(inside) < lcca.required_mw:
                self.fill(inside)
            (self.meet if is_plain else self.price_violation)(lcca, inside)
        for years in self.tiers if is_gated else ():
            self.add_gate(years)
        self.add_welfare()

    def add_pairs(self):
        model = self.model
        for pair in self.pairs:
            pair.share = model.addVar(lb=0, ub=1, vtype="C" if pair.offer.flexible else "B")
        for before, after in pairwise(self.pairs):
            if before.offer.cmu == after.offer.cmu:
                in_full = model.addVar(vtype="B") if before.offer.flexible else before.share
                model.addCons(after.share <= in_full)
                if before.offer.flexible:
                    model.addCons(in_full <= before.share)

    def fill(self, pairs):
        for pair in pairs:
            self.model.chgVarLb(pair.share, 1)

    def meet(self, lcca, inside):
        counted = inside
        for years in reversed(self.tiers):
            others = [pair for pair in inside if not waits(pair, years)]
            if offered(others) >= lcca.required_mw:
                counted = others
            elif len(others) < len(inside):
                self.relies[years, lcca.id] = 1
                self.fill(pair for pair in inside if goes_first(pair, years))
        if offered(inside) >= lcca.required_mw:
            self.model.addCons(cleared(counted) >= lcca.required_mw)
        if lcca.maximum_mw is not None:
            self.model.addCons(cleared(inside) <= lcca.maximum_mw)

    def price_violation(self, lcca, inside):
        model, required = self.model, lcca.required_mw
        weight = lcca.violation_price / max(each.violation_price for each in self.scenario.lccas) * THOUSAND
        short, over = model.addVar(lb=0), model.addVar(lb=0)
        self.violations.append(weight * (short + over))
        model.addCons(cleared(inside) + short >= required)
        if lcca.maximum_mw is not None:
            model.addCons(cleared(inside) - over <= lcca.maximum_mw)
        for years in self.tiers if required else ():
            others = [pair for pair in inside if not waits(pair, years)]
            relies, met = model.addVar(vtype="B"), model.addVar(vtype="B")
            self.relies[years, lcca.id] = relies
            model.addCons(cleared(others) >= required * met)
            for pair in inside:
                if waits(pair, years):
                    model.addCons(pair.share <= relies + met)
                elif goes_first(pair, years):
                    model.addCons(pair.share >= relies)

    def add_gate(self, years):
        is_open = self.model.addVar(vtype="B")
        for pair in self.pairs:
            if goes_first(pair, years):
                self.model.addCons(pair.share >= is_open)
            elif waits(pair, years):
                self.model.addCons(
                    pair.share <= is_open + quicksum(self.relies.get((years, at), 0) for at in pair.areas)
                )

    def add_welfare(self):
        self.slopes = [(a, b) for a, b in pairwise(self.scenario.demand) if b.mw > a.mw]
        taken = [self.model.addVar(lb=0, ub=b.mw - a.mw) for a, b in self.slopes]
        self.model.addCons(quicksum(taken) <= cleared(self.pairs))
        area = self.model.addVar(lb=0)
        self.model.addCons(area <= quicksum(map(area_of, self.slopes, taken)) / THOUSAND)
        self.welfare = area - quicksum(pair.adjusted / THOUSAND * pair.mw * pair.share for pair in self.pairs)

    def minimise(self, objective):
        self.model.setParam("limits/time", max(0, self.deadline - time.monotonic()))
        self.model.setObjective(objective)
        self.model.optimize()
        return self.model.getStatus()

    def hold_least(self, objective):
        if (status := self.minimise(objective)) == "optimal":
            least = self.model.getObjVal()
            self.model.freeTransform()
            self.model.addCons(objective <= least + 1e-6)
        return status

    def awards(self):
        return {
            (pair.offer.cmu, pair.offer.step): round(pair.mw * self.model.getVal(pair.share), 3) for pair in self.pairs
        }

    def awarded_welfare(self):
        """SCIP's own objective is high by its tolerance on the quadratic row, so its awards are valued afresh."""
        awards = list(self.awards().values())
        value = sum(area_of((a, b), min(max(sum(awards) - a.mw, 0), b.mw - a.mw)) for a, b in self.slopes)
        return value - sum(pair.adjusted * mw for pair, mw in zip(self.pairs, awards, strict=True))


def area_of(slope, mw):
    a, b = slope
    return a.price * mw - (a.price - b.price) / (b.mw - a.mw) / 2 * mw * mw


def scip_welfare(scenario):
    return solved(scenario, 600).awarded_welfare()


def solved(scenario, time_limit):
    """None if it proves nothing in time. It takes the objectives in turn only if the plain model is infeasible."""
    deadline = time.monotonic() + time_limit
    peer = Peer(scenario, True, deadline)
    status = peer.minimise(-peer.welfare)
    if status == "infeasible":
        peer = Peer(scenario, False, deadline)
        status = peer.hold_least(quicksum(peer.violations))
        if status == "optimal" and peer.relies:
            status = peer.hold_least(quicksum(peer.relies.values()))
        if status == "optimal":
            status = peer.minimise(-peer.welfare)
    return peer if status == "optimal" else None
