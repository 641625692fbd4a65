"""The highest offered price at which a pair would clear, all else unchanged.

A pair's price can move the clearing price, and so change its own type and those of others. It can then lose at one
price and win at a higher one, so one bisection is not enough. But while no type changes, the rules allow the same
awards, and a pair that clears at one price clears at every lower one. So the range is cut wherever a type changes,
and the pieces are searched from the top.
"""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass

from gui_auction.analysis.resolving import proved_clearing
from gui_auction.clearing.control import Control
from gui_auction.clearing.outcome.result import Clearing
from gui_auction.clearing.rules.market import build_market
from gui_auction.clearing.rules.price import clearing_prices
from gui_auction.scenario.figures import CENTS_PER_EURO, euro_cents, kw_text, price_text, to_cents, to_euro
from gui_auction.scenario.model import OFFERS, Scenario
from gui_auction.scenario.price_range import NO_LIMIT, price_range
from gui_auction.scenario.valid import as_valid


@dataclass(frozen=True)
class BreakEven:
    price: float | None
    """In the CMU's currency, as it would be offered."""
    currency: str
    text: str
    euro_price: float | None = None


def break_even(scenario: Scenario, clearing: Clearing, row: int, control: Control) -> BreakEven:
    return _Search(scenario, clearing, row, control).run()


class _Search:
    """Prices here are hundredths of the CMU's currency."""

    def __init__(self, scenario: Scenario, clearing: Clearing, row: int, control: Control) -> None:
        self._scenario = scenario
        self._row, self._control, self._market = row, control, clearing.market
        offer = self._scenario.offers[row]
        self._index = self._market.index_of[offer.cmu, offer.step]
        self._cmu = next(cmu for cmu in as_valid(scenario).cmus if cmu.id == offer.cmu)
        self._rate = scenario.settings.gbp_per_eur if self._cmu.currency == "GBP" else None
        self._solved = {to_cents(offer.price): clearing}
        others = [pair for at, pair in enumerate(self._market.pairs) if at != self._index]
        self._other_prices = [pair.offered_price for pair in others]
        self._other_kws = [pair.kw for pair in others]
        self._multi_year_prices = sorted(pair.offered_price for pair in others if pair.duration > 1)

    def run(self) -> BreakEven:
        (low, floor), (high, ceiling) = price_range(self._scenario, self._row)
        top = high
        while top >= low:
            types = self._types(top)
            bottom = low + bisect_left(range(low, top), True, key=lambda price: self._types(price) == types)
            if self._cleared(bottom):
                return self._found(self._highest_between(bottom, top), high, ceiling)
            top = bottom - 1
        why = self._at(low).reasons(self._control)[self._index].text
        lowest = f"{self._money(low)}, {floor}" if floor else self._money(low)
        return BreakEven(None, self._cmu.currency, f"None: it does not clear even at {lowest}. {why}")

    def _in_euro(self, price: int) -> int:
        return euro_cents(to_euro(price), self._rate)

    def _types(self, price: int) -> tuple[int, bool]:
        """How many other multi-year pairs are in merit, and whether this one is. Neither ever turns back."""
        pair, own = self._market.pairs[self._index], self._in_euro(price)
        prices = clearing_prices([*self._other_prices, own], [*self._other_kws, pair.kw], self._market.demand)
        clearing = prices[self._market.price_rule]
        return bisect_right(self._multi_year_prices, clearing), pair.duration > 1 and own > clearing

    def _at(self, price: int) -> Clearing:
        if price not in self._solved:
            self._control.report(f"Solving at {self._money(price)}")
            changed = OFFERS.with_cells(self._scenario, self._row, price=to_euro(price))
            self._solved[price] = proved_clearing(build_market(changed), self._control)
        return self._solved[price]

    def _cleared(self, price: int) -> int:
        return self._at(price).awards[self._index]

    def _highest_between(self, bottom: int, top: int) -> int:
        if self._cleared(top):
            return top
        whole = range(bottom - bottom % CENTS_PER_EURO + CENTS_PER_EURO, top, CENTS_PER_EURO)
        losing = bisect_left(whole, True, key=lambda price: not self._cleared(price))
        return whole[losing - 1] if losing else bottom

    def _found(self, price: int, high: int, ceiling: str) -> BreakEven:
        currency = self._cmu.currency
        if price == high and ceiling == NO_LIMIT:
            why = self._at(price).reasons(self._control)[self._index].cause.replace("-", " ").replace("lcca", "LCCA")
            return BreakEven(None, currency, f"None: it clears however high its price ({why}), and no cap is set.")
        text = f"At {self._outcome(price)}"
        if price == high:
            text += f". That is {ceiling}, so it may not be offered higher."
        else:
            text += f"; at {self._outcome(min(high, price + CENTS_PER_EURO))}, nor at any higher price."
        return BreakEven(to_euro(price), currency, f"{self._money(price)}. {text}", to_euro(self._in_euro(price)))

    def _outcome(self, price: int) -> str:
        kind, kw = self._at(price).market.pairs[self._index].type, self._cleared(price)
        return f"{self._money(price)} it is Type {kind} and {f'clears {kw_text(kw)}' if kw else 'does not clear'}"

    def _money(self, price: int) -> str:
        return ("£" if self._rate else "€") + price_text(to_euro(price))
