"""What dragging a step or a demand point does to the scenario. A drag never makes an error."""

from gui_auction.clearing.rules.pairs import Pair
from gui_auction.scenario.figures import number_text, plain_number, price_text, to_euro
from gui_auction.scenario.model import DEMAND, OFFERS, Scenario
from gui_auction.scenario.price_range import price_range, sterling_rate
from gui_auction.scenario.size_limits import MAX_PRICE, MAX_TOTAL_MW
from gui_auction.scenario.valid import as_valid
from gui_auction.ui.plot.scale import round_step


def _rounded(value: float, grain: float, least_step: float) -> float:
    """To a round figure no finer than the mouse can point."""
    step = round_step(max(grain, least_step))
    return round(round(value / step) * step, 3)


class PriceDrag:
    def __init__(self, scenario: Scenario, row: int, pair: Pair, shown_price: float) -> None:
        self._scenario, self._row, self._label = scenario, row, pair.label
        self.text = f"Drag the price of {pair.label}"
        self._range = price_range(scenario, row)
        rate = sterling_rate(scenario, row)
        self._sign = "£" if rate else "€"
        self._offered_per_shown = rate or 1.0
        if shown_price:
            self._offered_per_shown *= to_euro(pair.offered_price) / shown_price

    def moved_to(self, mw: float, price: float, mw_grain: float, price_grain: float) -> tuple[Scenario, str]:
        wanted = _rounded(price * self._offered_per_shown, price_grain * self._offered_per_shown, 0.01)
        low, high = self._range
        held = plain_number(min(max(wanted, to_euro(low.price)), to_euro(high.price)))
        limit = high if wanted > held else low
        said = f"{self._label}: {self._sign}{price_text(held)}"
        if held != wanted and limit.set_by:
            said += f", held at {limit.set_by}"
        return OFFERS.with_cells(self._scenario, self._row, price=held), said


class DemandDrag:
    def __init__(self, scenario: Scenario, row: int) -> None:
        self._scenario, self._row = scenario, row
        self.text = f"Drag demand point {row + 1}"

    def moved_to(self, mw: float, price: float, mw_grain: float, price_grain: float) -> tuple[Scenario, str]:
        points = as_valid(self._scenario).demand
        before, after = points[: self._row][-1:], points[self._row + 1 :][:1]
        mw, price = _rounded(mw, mw_grain, 0.001), _rounded(price, price_grain, 0.01)
        most_mw = after[0].mw if after else MAX_TOTAL_MW
        mw = min(max(mw, before[0].mw), most_mw) if before else 0
        price = min(max(price, after[0].price if after else 0), before[0].price if before else MAX_PRICE)
        moved = DEMAND.with_cells(self._scenario, self._row, mw=plain_number(mw), price=plain_number(price))
        return moved, f"Demand point {self._row + 1}: {number_text(mw)} MW at €{price_text(price)}"
