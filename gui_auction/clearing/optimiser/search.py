"""The state of one optimisation: the best awards so far, and what has been proved about them."""

from collections.abc import Callable
from fractions import Fraction

from gui_auction.clearing.control import Control, OutOfTime
from gui_auction.clearing.optimiser.bounds import Bounds
from gui_auction.clearing.optimiser.model import ATTEMPTS, Allowance, Expression, Model, Solution
from gui_auction.clearing.optimiser.solver import Ending
from gui_auction.clearing.rules.audit import ClearingError, breaches
from gui_auction.clearing.rules.market import Market
from gui_auction.clearing.rules.objectives import Score, score


class Search:
    def __init__(self, market: Market, bounds: Bounds, control: Control) -> None:
        self.market = market
        self.bounds = bounds
        self.control = control
        self.allowance = Allowance()
        self.awards: list[int] = []
        self.score: Score | None = None
        self.violation_floor = Fraction(0)
        self.welfare_ceiling: Fraction | None = None

    def solve(self, objective: Callable[[Model], Expression], whole_kw: bool = False) -> Solution:
        """Minimise over a new model. `objective` may add constraints to it."""
        # Only a plain or a pinned model, before it has a solution, can be infeasible. Other failures are numerical.
        may_be_infeasible = bool(self.allowance.plain or self.market.pinned) and not self.score
        acceptable = [Ending.OPTIMAL, Ending.OUT_OF_TIME] + [Ending.INFEASIBLE] * may_be_infeasible
        for attempt in ATTEMPTS:
            model = Model(self.market, self.bounds, self.allowance)
            if whole_kw:
                model.require_whole_kw()
            solution = model.minimise(objective(model), self.control, attempt)
            if solution.ending in acceptable:
                break
        return solution

    def solve_on_grid(self, objective: Callable[[Model], Expression]) -> Solution:
        solution = self.solve(objective)
        return solution if solution.on_grid else self.solve(objective, whole_kw=True)

    def consider(self, awards: list[int] | None, only_as_allowed: bool = False) -> None:
        """Keep these awards if they keep the rules and beat the best so far."""
        if awards is not None and not breaches(self.market, awards):
            candidate = score(self.market, awards)
            if only_as_allowed and candidate[:2] != (self.allowance.violation_cost, self.allowance.reliances):
                return
            if self.score is None or candidate.rank < self.score.rank:
                self.awards, self.score = awards, candidate


def proved(solution: Solution) -> list[int]:
    """The awards of a solve that is known to be feasible."""
    if solution.ending is Ending.OUT_OF_TIME:
        raise OutOfTime
    if solution.awards is None:
        raise ClearingError("the solver found no solution to a model that has one")
    return solution.awards
