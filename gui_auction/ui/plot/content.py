"""What one picture of the market shows."""

from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

from gui_auction.analysis.what_if import WhatIf
from gui_auction.clearing.outcome.curves import BROUGHT_IN, CLEARED, Stack, Steps, Supply
from gui_auction.clearing.outcome.result import Clearing
from gui_auction.clearing.outcome.welfare_areas import WelfareAreas, welfare_areas
from gui_auction.clearing.rules.market import Area, Awards, Market
from gui_auction.scenario.figures import one_line
from gui_auction.scenario.model import Scenario

_FEW_BLOCKS = 12


class Stacking(StrEnum):
    """The values are those of a lesson step's `stack`."""

    MERIT = "merit"
    CLEARED = "cleared"
    FORCED = "forced"


@dataclass(frozen=True)
class Forcing:
    """A pair forced to clear in full, or not at all."""

    pair: int
    into: bool
    answer: WhatIf | None = None
    """None until it has been solved."""
    trouble: str = ""

    @property
    def clearing(self) -> Clearing | None:
        return self.answer.difference.after if self.answer and self.answer.difference else None


@dataclass(frozen=True, eq=False)
class Content:
    scenario: Scenario
    market: Market
    clearing: Clearing | None = None
    is_current: bool = True
    """Otherwise the clearing is that of an earlier market."""
    stacking: Stacking = Stacking.CLEARED
    area_id: str | None = None
    cmu: str | None = None
    blend: float = 1
    """From offered prices at 0 to adjusted prices at 1."""
    forcing: Forcing | None = None

    @property
    def area(self) -> Area | None:
        return self.market.area_by_id.get(self.area_id or "")

    @property
    def is_whole_market(self) -> bool:
        return self.area is None and self.cmu is None

    @property
    def has_winners_first(self) -> bool:
        return self.stacking is not Stacking.MERIT and self.clearing is not None and self.cmu is None

    @property
    def shows_primacy(self) -> bool:
        is_ranked = self.has_winners_first or self.blend == 1
        return self.area is not None and bool(self.market.rules.primacy_years) and is_ranked

    @cached_property
    def _names(self) -> dict[object, str]:
        return {cmu.id: str(cmu.name) for cmu in self.scenario.cmus if cmu.name}

    def unit_name(self, index: int) -> str:
        """Or its id, if it has no name."""
        cmu = self.market.pairs[index].cmu
        return one_line(self._names.get(cmu, cmu))

    def pair_name(self, index: int) -> str:
        """With its step, if its unit has several."""
        pairs = self.market.pairs
        is_alone = pairs[index].previous is None and (index + 1 == len(pairs) or pairs[index + 1].previous is None)
        return self.unit_name(index) if is_alone else f"{self.unit_name(index)} step {pairs[index].step}"

    @cached_property
    def awards(self) -> Awards | None:
        if self.clearing is None:
            return None
        if self.is_current:
            return self.clearing.awards
        outcomes, none = self.clearing.outcomes, ("", 0)
        return [0 if pair.type == "D" else outcomes.get((pair.cmu, pair.step), none)[1] for pair in self.market.pairs]

    @cached_property
    def supply(self) -> Supply:
        return Supply(self.market, self.awards, self.area.id if self.area else None, self.cmu)

    @property
    def forced(self) -> Clearing | None:
        return self.forcing.clearing if self.forcing else None

    @cached_property
    def stack(self) -> Stack:
        supply = self.supply
        if self.forced:
            adjusted = supply.changed_to(self.forced.awards)
        else:
            adjusted = supply.as_cleared() if self.has_winners_first else supply.in_merit_order()
        if self.blend == 1:
            return adjusted
        offered = adjusted._replace(price=supply.offered) if self.has_winners_first else supply.as_offered()
        return offered.towards(adjusted, self.blend)

    @cached_property
    def steps(self) -> Steps:
        return self.stack.steps()

    @property
    def has_few_blocks(self) -> bool:
        """So few that each can be named and priced."""
        return len(self.steps.pair) <= _FEW_BLOCKS

    @cached_property
    def offered_steps(self) -> Steps:
        return self.supply.as_offered().steps()

    @cached_property
    def giving_way(self) -> Steps | None:
        return self.supply.giving_way_to(self.forced.awards) if self.forced and self.blend == 1 else None

    @cached_property
    def welfare(self) -> WelfareAreas | None:
        """Of the result, or of the change that forcing makes. It is the whole market's, and at adjusted prices."""
        if not (self.has_winners_first and self.is_whole_market and self.blend == 1):
            return None
        if self.forced:
            return welfare_areas(self.market, self.steps.only(self.steps.part == BROUGHT_IN), self.giving_way)
        if self.stacking is Stacking.FORCED:
            return None
        return welfare_areas(self.market, self.steps.only(self.steps.part == CLEARED))

    @cached_property
    def highest_price(self) -> float:
        return float(self.supply.adjusted[self.supply.kw > 0].max(initial=0))

    @property
    def cleared_kw(self) -> int | None:
        if self.forced:
            return sum(self.forced.awards)
        return None if self.clearing is None else int(self.supply.cleared_kw.sum())
