"""What the market plot shows: its blocks and curves, in MW and euro."""

from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import Any

import numpy as np

from gui_auction.clearing.outcome.curves import Step, adjusted_stack, cmu_stack, offered_stack
from gui_auction.clearing.outcome.result import Clearing
from gui_auction.clearing.rules.market import Area, Market
from gui_auction.scenario.figures import to_euro


@dataclass(frozen=True, eq=False)
class Content:
    market: Market
    clearing: Clearing | None = None
    """It may be that of an earlier market."""
    area_id: str | None = None
    cmu: str | None = None
    blend: float = 1
    """From offered prices at 0 to adjusted prices at 1."""

    @property
    def area(self) -> Area | None:
        return self.market.area_by_id.get(self.area_id or "")

    @property
    def is_whole_market(self) -> bool:
        return self.area is None and self.cmu is None

    @cached_property
    def awards(self) -> list[int] | None:
        if self.clearing is None:
            return None
        outcomes, pairs = self.clearing.outcomes, self.market.pairs
        return [
            0 if pair.type == "D" else min(pair.kw, outcomes.get((pair.cmu, pair.step), ("", 0))[1]) for pair in pairs
        ]

    @cached_property
    def offered(self) -> list[Step]:
        if self.cmu is None:
            return offered_stack(self.market, self.area.id if self.area else None)
        return [step._replace(price=to_euro(self.market.pairs[step.pair].offered_price)) for step in self.adjusted]

    @cached_property
    def adjusted(self) -> list[Step]:
        if self.cmu is None:
            return adjusted_stack(self.market, self.awards, self.area.id if self.area else None)
        return cmu_stack(self.market, self.cmu)

    @cached_property
    def ends(self) -> tuple[Any, Any]:
        """Each block's pair, left, right and price, as offered and as adjusted. Type D stays where it was offered."""
        before, adjusted = self.tables
        by_pair = np.zeros((len(self.market.pairs), 4))
        for table in (before, adjusted):
            by_pair[table[:, 0].astype(int)] = table
        return before, by_pair[before[:, 0].astype(int)]

    @cached_property
    def tables(self) -> list[Any]:
        """The offered and the adjusted steps, as arrays."""
        return [
            np.fromiter(chain.from_iterable(steps), float).reshape(-1, 4) for steps in (self.offered, self.adjusted)
        ]

    @property
    def highest_price(self) -> float:
        return float(self.ends[1][:, 3].max(initial=0))

    @property
    def cleared_kw(self) -> int | None:
        return None if self.awards is None else sum(self.awards[step.pair] for step in self.adjusted)
