"""The so-2026 rules as a plain quadratic integer model for SCIP. It shares no clearing code, and settles no ties."""

from bisect import bisect_left
from itertools import accumulate, pairwise
from types import SimpleNamespace

from pyscipopt import Model, quicksum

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
    clearing_price = last_scheduled(pairs, scenario.demand)
    for pair in pairs:
        years = pair.offer.duration
        pair.type = "A" if years == 1 else "B" if pair.price <= clearing_price else "C" if pair.exempt else "D"
        pair.adjusted = pair.price * years if pair.type == "C" else pair.price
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


def scip_welfare(scenario):
    """Like ours, it first tries with no violation or reliance beyond the unavoidable. The books here need no more."""
    pairs = typed_pairs(scenario)
    model = Model()
    model.hideOutput()
    model.setParam("limits/gap", 0)
    model.setParam("limits/absgap", 0)
    for pair in pairs:
        pair.share = model.addVar(lb=0, ub=1, vtype="C" if pair.offer.flexible else "B")
    for before, after in pairwise(pairs):
        if before.offer.cmu == after.offer.cmu:
            in_full = model.addVar(vtype="B") if before.offer.flexible else before.share
            model.addCons(after.share <= in_full)
            if before.offer.flexible:
                model.addCons(in_full <= before.share)

    def cleared(among):
        return quicksum(pair.mw * pair.share for pair in among)

    for lcca in scenario.lccas:
        inside = [pair for pair in pairs if lcca.id in pair.areas]
        ordinary = [pair for pair in inside if pair.type != "C"]
        if sum(pair.mw for pair in ordinary) >= lcca.required_mw:
            model.addCons(cleared(ordinary) >= lcca.required_mw)
        else:
            is_short = sum(pair.mw for pair in inside) < lcca.required_mw
            for pair in inside:
                if is_short or pair.type == "A":
                    model.chgVarLb(pair.share, 1)
            if not is_short:
                model.addCons(cleared(inside) >= lcca.required_mw)
        if lcca.maximum_mw is not None:
            model.addCons(cleared(inside) <= lcca.maximum_mw)

    segments = [(a, b, model.addVar(lb=0, ub=b.mw - a.mw)) for a, b in pairwise(scenario.demand) if b.mw > a.mw]
    model.addCons(quicksum(taken for *_, taken in segments) <= cleared(pairs))
    area = model.addVar(lb=0)
    parts = (a.price * x - (a.price - b.price) / (b.mw - a.mw) / 2 * x * x for a, b, x in segments)
    model.addCons(area <= quicksum(parts) / THOUSAND)
    model.setObjective(area - quicksum(pair.adjusted / THOUSAND * pair.mw * pair.share for pair in pairs), "maximize")
    model.optimize()
    assert model.getStatus() == "optimal", model.getStatus()
    # SCIP's own objective is high by its tolerance on the quadratic row, so its awards are valued afresh.
    awards = [round(pair.mw * model.getVal(pair.share), 3) for pair in pairs]
    value = 0
    for a, b, _ in segments:
        x = min(max(sum(awards) - a.mw, 0), b.mw - a.mw)
        value += a.price * x - (a.price - b.price) / (b.mw - a.mw) / 2 * x * x
    return value - sum(pair.adjusted * mw for pair, mw in zip(pairs, awards, strict=True))
