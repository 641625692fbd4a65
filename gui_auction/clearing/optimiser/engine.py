"""Solves the PuLP model for each objective in turn, and checks each answer in exact arithmetic."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction

from gui_auction.clearing.control import Control, OutOfTime
from gui_auction.clearing.optimiser.bounds import Bounds, Limit
from gui_auction.clearing.optimiser.envelope import Envelope
from gui_auction.clearing.optimiser.model import ATTEMPTS, CENT_KW_PER_UNIT, Allowance, Expression, Model, Solution
from gui_auction.clearing.optimiser.progress import Progress
from gui_auction.clearing.optimiser.solver import Ending
from gui_auction.clearing.rules.audit import breaches
from gui_auction.clearing.rules.objectives import Score, score
from gui_auction.scenario.figures import CENTS_PER_EURO, KW_PER_MW

ONE_EURO = CENTS_PER_EURO * KW_PER_MW


class Unverified(Exception):
    """The solver failed, or exact arithmetic does not bear out what it claims."""


class Engine:
    """Improves the awards in `progress`, which must lie within the bounds and the limits."""

    def __init__(self, progress: Progress, bounds: Bounds, limits: Sequence[Limit], control: Control) -> None:
        self._progress, self._market = progress, progress.market
        self._bounds, self._limits, self._control = bounds, limits, control
        self._allowance = Allowance()

    def solve(self) -> None:
        progress = self._progress
        if progress.violation_floor < progress.score.violation_cost:
            self._control.report("Finding the least violation")
            found = self._least(lambda model: model.violation)
            if found.violation_cost != progress.score.violation_cost:
                raise Unverified
            progress.violation_floor = found.violation_cost
        self._allowance = Allowance(progress.score.violation_cost)
        if progress.score.reliances and progress.welfare_ceiling is None:
            self._control.report("Finding the least reliance on exempt pairs")
            if self._least(lambda model: model.reliances)[:2] != progress.score[:2]:
                raise Unverified
        self._allowance = Allowance(*progress.score[:2])
        self._control.report("Maximising welfare")
        self._maximise_welfare()

    def _least(self, objective: Callable[[Model], Expression]) -> Score:
        solution = self._run(objective, whole_kw=False)
        if not solution.on_grid:
            solution = self._run(objective, whole_kw=True)
        if solution.ending is Ending.OUT_OF_TIME:
            raise OutOfTime
        if solution.awards is None or breaches(self._market, solution.awards):
            raise Unverified
        return score(self._market, solution.awards)

    def _maximise_welfare(self) -> None:
        """Under a ceiling on the area, which is tightened until it is exact at the answer."""
        progress, pairs = self._progress, self._market.pairs
        envelope = Envelope(
            self._market.demand, (pairs[at].adjusted_price for at in self._bounds.free if pairs[at].flexible)
        )
        envelope.tighten_around(sum(progress.awards))
        whole_kw = False
        while True:
            solution = self._run(lambda model: -model.welfare(envelope), whole_kw)
            if progress.score[:2] != (self._allowance.violation_cost, self._allowance.reliances):
                raise Unverified
            ceiling = Fraction(-solution.bound) * CENT_KW_PER_UNIT if math.isfinite(solution.bound) else None
            if ceiling is not None and ceiling > progress.score.welfare - ONE_EURO:
                progress.lower_ceiling(ceiling)
            if solution.ending is Ending.OUT_OF_TIME:
                raise OutOfTime
            if solution.awards is None or ceiling is None:
                raise Unverified
            if envelope.touches(sum(solution.awards)) and solution.on_grid:
                break
            ends = (math.floor(solution.total_kw), math.ceil(solution.total_kw))
            whole_kw = whole_kw or all(map(envelope.touches, ends))
            envelope.tighten_around(round(solution.total_kw))
        if abs(ceiling - progress.score.welfare) > ONE_EURO:
            raise Unverified

    def _run(self, objective: Callable[[Model], Expression], whole_kw: bool) -> Solution:
        """The model is known to have a solution, so any other ending is a numerical failure."""
        for attempt in ATTEMPTS:
            model = Model(self._market, self._bounds, self._allowance)
            for limit in self._limits:
                model.hold_between(*limit)
            if whole_kw:
                model.require_whole_kw()
            solution = model.minimise(objective(model), self._control, attempt)
            if solution.ending in (Ending.OPTIMAL, Ending.OUT_OF_TIME):
                break
        self._progress.consider(solution.awards)
        return solution
