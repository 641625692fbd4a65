"""The auction with every pair flexible, solved exactly by the dual simplex method, with a floor on its cost.

Each quantity has a convex cost, and some quantities are sums of others. Give each a price y, such that Σ y·x = 0
whenever the sums hold. Then for any awards

    Σ cost(x) = Σ [cost(x) − y·x] ≥ Σ (the least of cost(x) − y·x),

and the right side is the floor. What awards cost above it is a sum of losses, one for each quantity and none negative.
So awards meet the floor just when every quantity has a value that it prefers at its price.

The dependent quantities are held as sums of the independent ones, which always have preferred values. Each step takes
a dependent one that has not, and moves the prices in its sum as far as raises the floor.
"""

import random
from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from fractions import Fraction
from heapq import heapify, heappop, heapreplace
from operator import mul

from gui_auction.clearing.optimiser.arithmetic.costs import Cost, DemandCost, Exact

TOTAL = 0
"""The number of the quantity whose cost is the demand curve's."""
_ORDERLY_STEPS = 200
_Terms = dict[int, Exact]


def _divided(amount: Exact, by: Exact) -> Exact:
    if by == 1:
        return amount
    if by == -1:
        return -amount
    ratio = Fraction(amount, by)
    return ratio.numerator if ratio.denominator == 1 else ratio


class Relaxation:
    __slots__ = ("costs", "demand", "floor", "kw", "prices", "sums")

    def __init__(self, demand: DemandCost, pools: list[Cost], price: int, cost_at_least: int) -> None:
        """The total is the sum of the pools, numbered from 1. `cost_at_least` is theirs at their first edges."""
        self.demand = demand
        self.costs = [Cost(0, (), []), *pools]
        self.prices: list[Exact] = [-price, *[price] * len(pools)]
        kws = [pool.least(price) for pool in pools]
        self.kw: list[Exact] = [sum(kws), *kws]
        self.sums: dict[int, _Terms] = {TOTAL: dict.fromkeys(range(1, len(pools) + 1), 1)}
        wanted = demand.least(-price)
        self.floor: Exact = cost_at_least + demand.value(wanted) + price * (wanted - sum(kws))
        for pool in pools:
            self.floor += sum(map(mul, pool.slopes, pool.widths[: bisect_left(pool.slopes, price)]))

    def copy(self) -> "Relaxation":
        """The costs and the sums are shared, so they are replaced and never changed."""
        other = object.__new__(Relaxation)
        other.demand, other.floor, other.sums = self.demand, self.floor, self.sums.copy()
        other.costs, other.prices, other.kw = self.costs.copy(), self.prices.copy(), self.kw.copy()
        return other

    def preferred(self, number: int) -> tuple[int, int]:
        cost, price = self.demand if number == TOTAL else self.costs[number], self.prices[number]
        return cost.least(price), cost.most(price)

    def add_sum(self, parts: Iterable[int], cost: Cost) -> int:
        """A new quantity, priced at zero. The caller adds its least cost to the floor."""
        terms: _Terms = {}
        total: Exact = 0
        for part in parts:
            total += self.kw[part]
            for number, weight in self.sums.get(part, {part: 1}).items():
                terms[number] = terms.get(number, 0) + weight
        self.sums[len(self.costs)] = {number: weight for number, weight in terms.items() if weight}
        self.costs.append(cost)
        self.prices.append(0)
        self.kw.append(total)
        return len(self.costs) - 1

    def narrow(self, number: int, cost: Cost, loss: Exact) -> None:
        """Give a quantity less room. `loss` is the least that it must lose in what is left."""
        self.costs[number] = cost
        self.floor += loss
        if number not in self.sums:
            price, kw = self.prices[number], self.kw[number]
            self._move(number, min(max(kw, cost.least(price)), cost.most(price)))

    def _move(self, number: int, kw: Exact) -> None:
        kws = self.kw
        if change := kw - kws[number]:
            kws[number] = kw
            for dependent, terms in self.sums.items():
                if number in terms:
                    kws[dependent] += terms[number] * change

    def solve(self) -> bool:
        """False if the sums cannot hold."""
        steps = 0
        while astray := self._astray():
            steps += 1
            # Steps that do not raise the floor could go round in a circle, if always chosen by one rule.
            _, number, nearest = max(astray) if steps < _ORDERLY_STEPS else random.Random(steps).choice(astray)
            if not self._step(number, nearest):
                return False
        return True

    def _astray(self) -> list[tuple[Exact, int, int]]:
        """The dependent quantities that are away from their preferred values: how far, which, and the nearest."""
        found = []
        for number in self.sums:
            cost, price, kw = self.costs[number] if number else self.demand, self.prices[number], self.kw[number]
            if kw > (most := cost.most(price)):
                found.append((kw - most, number, most))
            elif kw < (least := cost.least(price)):
                found.append((least - kw, number, least))
        return found

    def _step(self, leaving: int, nearest: int) -> bool:
        """Move prices along one sum. Each quantity in it follows its price, piece by piece, until the sum holds."""
        costs, prices, demand = self.costs, self.prices, self.demand
        sign = 1 if self.kw[leaving] > nearest else -1
        gap = sign * (self.kw[leaving] - nearest)
        rates = {number: -sign * weight for number, weight in self.sums[leaving].items()}
        rates[leaving] = sign
        places = {number: self.kw[number] for number in rates}
        places[leaving] = nearest
        ahead = []
        for number, rate in rates.items():
            if number and (piece := _next_piece(costs[number], places[number], prices[number], rate)):
                ahead.append((piece[0], number, piece[1]))
        heapify(ahead)

        # The floor rises at the rate of the gap, and each kW moved slows it from there on.
        total_rate, total_kw = rates.get(TOTAL, 0), places.get(TOTAL, 0)
        total_size = max(total_rate, -total_rate)
        rise: Exact = 0
        while True:
            followed: Exact = 0
            if total_rate:
                followed = self._total_follows(total_kw, total_rate, ahead[0][0] if ahead else None)
                if followed * total_size >= gap:
                    entering, followed = TOTAL, _divided(gap, total_size)
                    last_kw = -(-(total_kw + followed) // 1) - 1 if total_rate > 0 else (total_kw - followed) // 1
                    distance = _divided(demand.slope(last_kw) - prices[TOTAL], total_rate)
                    break
            if not ahead:
                return False
            distance, entering, edge = ahead[0]
            rate = rates[entering]
            room, needed = (edge - places[entering]) * rate, gap - followed * total_size
            if room >= needed:
                places[entering] += _divided(needed, rate)
                rise += needed * distance
                break
            gap -= room
            rise += room * distance
            places[entering] = edge
            if piece := _next_piece(costs[entering], edge, prices[entering], rate):
                heapreplace(ahead, (piece[0], entering, piece[1]))
            else:
                heappop(ahead)
        if followed:
            places[TOTAL] = kw = total_kw + followed if total_rate > 0 else total_kw - followed
            rise += demand.value(kw) - demand.value(total_kw) - prices[TOTAL] * (kw - total_kw)

        self.floor += rise
        for number, rate in rates.items():
            prices[number] += rate * distance
            if number != leaving and places[number] != self.kw[number]:
                self._move(number, places[number])
        if entering != leaving:
            self._exchange(leaving, entering)
        return True

    def _total_follows(self, kw: Exact, rate: Exact, distance: Exact | None) -> Exact:
        """How far the total moves before prices have moved this distance. None is any distance."""
        demand = self.demand
        if distance is None:
            return demand.most(demand.cent) - kw if rate > 0 else kw
        price = self.prices[TOTAL] + rate * distance
        return max(0, demand.least(price) - kw if rate > 0 else kw - demand.most(price))

    def _exchange(self, leaving: int, entering: int) -> None:
        """Solve the sum for the entering quantity, and put that into the other sums."""
        old = self.sums.pop(leaving)
        inverse = _divided(1, old[entering])
        solved = {number: -weight * inverse for number, weight in old.items() if number != entering}
        solved[leaving] = inverse
        for dependent, terms in self.sums.items():
            if entering in terms:
                self.sums[dependent] = changed = terms.copy()
                factor = changed.pop(entering)
                for number, weight in solved.items():
                    if combined := changed.get(number, 0) + factor * weight:
                        changed[number] = combined
                    else:
                        del changed[number]
        self.sums[entering] = solved


def _next_piece(cost: Cost, kw: Exact, price: Exact, rate: Exact) -> tuple[Exact, int] | None:
    """How far prices must move for a quantity to start along its next slope, and where that slope ends."""
    slopes = cost.slopes
    if rate > 0:
        at = bisect_right(cost.edges, kw) - 1
        if at == len(slopes):
            return None
        return _divided(slopes[at] - price, rate), cost.edges[bisect_right(slopes, slopes[at], at)]
    at = bisect_left(cost.edges, kw) - 1
    if at < 0:
        return None
    return _divided(price - slopes[at], -rate), cost.edges[bisect_left(slopes, slopes[at], 0, at)]
