"""One-year offers in an LCCA that relies on exempt pairs. F.8.4.4(f) clears them whatever they ask."""

from collections.abc import Iterable
from typing import NamedTuple

from gui_auction.analysis.caps import highest_price, is_capped, rate_of
from gui_auction.clearing.outcome.result import Clearing
from gui_auction.clearing.rules.market import Area
from gui_auction.clearing.rules.objectives import relied_on
from gui_auction.clearing.rules.offer_types import paid_price
from gui_auction.scenario.figures import euro_cents, euros, to_euro
from gui_auction.scenario.model import Scenario
from gui_auction.scenario.valid import as_valid


class Position(NamedTuple):
    """The one-year pairs of one CMU. Costs are for the year, at the base's clearing price."""

    cmu: str
    area: Area
    """The innermost one that relies on exempt pairs."""
    kw: int
    cost: float
    cap: int | None
    """In euro cents. None where the scenario sets no cap on it."""
    cost_at_cap: float | None


def positions_of(scenario: Scenario, clearing: Clearing) -> list[Position]:
    """The largest possible rise in cost first."""
    market, valid = clearing.market, as_valid(scenario)
    relying = {tier.area.id for tier in relied_on(market, clearing.awards) if tier.area}
    sure: dict[str, list[int]] = {}
    for index, pair in enumerate(market.pairs):
        if pair.type == "A" and relying.intersection(pair.areas):
            sure.setdefault(pair.cmu, []).append(index)
    positions = []
    for cmu in valid.cmus:
        if indexes := sure.get(cmu.id):
            area = next(market.area_by_id[each] for each in market.pairs[indexes[0]].areas if each in relying)
            kw, cap, cost_at_cap = market.offered_kw(indexes), None, None
            if is_capped(cmu, valid.settings):
                cap = euro_cents(to_euro(highest_price(cmu, valid.settings)), rate_of(cmu, valid.settings))
                cost_at_cap = euros(paid_price(cap, market.clearing_price) * kw)
            positions.append(Position(cmu.id, area, kw, clearing.annual_cost_of(indexes), cap, cost_at_cap))
    return sorted(positions, key=lambda each: (each.cost - (each.cost_at_cap or each.cost), -each.kw, each.cmu))


def capped_cmus(positions: Iterable[Position]) -> tuple[str, ...]:
    return tuple(position.cmu for position in positions if position.cap is not None)
