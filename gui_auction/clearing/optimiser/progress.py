"""The best awards so far, and what has been proved about them."""

from fractions import Fraction

from gui_auction.clearing.optimiser.bounds import Bounds
from gui_auction.clearing.optimiser.merit_order import unconstrained_awards
from gui_auction.clearing.rules.audit import breaches
from gui_auction.clearing.rules.market import Market
from gui_auction.clearing.rules.objectives import score, shortfall_kw, welfare


class Progress:
    def __init__(self, market: Market, awards: list[int]) -> None:
        self.market = market
        self.awards, self.score = awards, score(market, awards)
        self.violation_floor = sum(
            area.violation_price * shortfall_kw(area, area.available_kw) for area in market.areas
        )
        self.welfare_ceiling: Fraction | None = None
        """None until the first two objectives are proved."""

    def consider(self, awards: list[int] | None) -> None:
        """Keep these awards if they keep the rules and beat the best so far."""
        if awards is not None and not breaches(self.market, awards):
            candidate = score(self.market, awards)
            if candidate.rank < self.score.rank:
                self.awards, self.score = awards, candidate

    def lower_ceiling(self, ceiling: Fraction) -> None:
        self.welfare_ceiling = ceiling if self.welfare_ceiling is None else min(ceiling, self.welfare_ceiling)

    @property
    def gap(self) -> Fraction:
        """The most by which violation cost could fall plus the most by which welfare could rise, in cent-kW."""
        ceiling = self.welfare_ceiling
        if ceiling is None:
            ceiling = welfare(self.market, unconstrained_awards(self.market, Bounds.of(self.market)))
        return self.score.violation_cost - self.violation_floor + max(Fraction(0), ceiling - self.score.welfare)
