"""Finds the awards that are best on the three objectives in strict order, then settles ties."""

from dataclasses import dataclass
from fractions import Fraction

from gui_auction.clearing.control import Control, Infeasible, OutOfTime
from gui_auction.clearing.optimiser.bounds import Bounds
from gui_auction.clearing.optimiser.merit_order import safe_awards, unconstrained_awards
from gui_auction.clearing.optimiser.model import Allowance
from gui_auction.clearing.optimiser.plain_limits import must_rely
from gui_auction.clearing.optimiser.reduction import Reduction
from gui_auction.clearing.optimiser.search import Search, proved
from gui_auction.clearing.optimiser.solver import Ending
from gui_auction.clearing.optimiser.ties import settle_ties
from gui_auction.clearing.optimiser.welfare import maximise_welfare
from gui_auction.clearing.rules.audit import ClearingError
from gui_auction.clearing.rules.market import Market
from gui_auction.clearing.rules.objectives import score, welfare
from gui_auction.scenario.figures import CENTS_PER_EURO, KW_PER_MW

ONE_EURO = CENTS_PER_EURO * KW_PER_MW


@dataclass(frozen=True)
class Optimum:
    awards: list[int]
    unproved: str | None
    """What the time limit left open, if anything."""
    gap: Fraction
    """The most by which violation cost could fall plus the most by which welfare could rise, in cent-kW."""


def optimise(market: Market, control: Control) -> Optimum:
    search = Search(market, Bounds.of(market), control)
    if not search.bounds.are_consistent:
        raise Infeasible
    unproved = "the least violation, the fewest reliances on exempt pairs and the greatest welfare are not all proved"
    try:
        if not _try_plain(search):
            _minimise_violation(search)
            _minimise_reliance(search)
            if not maximise_welfare(search):
                raise ClearingError("the solver found no solution to a model that has one")
        _verify(search)
        unproved = "the welfare is optimal, but ties between offers at one price are not all settled"
        control.report("Settling ties")
        settle_ties(search)
    except OutOfTime:
        search.consider(safe_awards(market))
        return Optimum(search.awards, unproved, _gap(search))
    return Optimum(search.awards, None, Fraction(0))


def _try_plain(search: Search) -> bool:
    """Most auctions need no violation or reliance beyond the unavoidable, and then welfare is all there is to solve."""
    market = search.market
    search.violation_floor = Fraction(
        sum(area.violation_price * (area.net_required_kw - area.available_kw) for area in market.areas if area.is_short)
    )
    if not all(area.violation_price for area in market.areas):
        return False  # A limit that is free to break need not be met.
    unavoidable = [tier for tier in market.tiers if must_rely(market, tier)]
    general = search.bounds
    search.bounds = general.copy()
    for tier in unavoidable:
        search.bounds.fill(tier.first)
    search.allowance = Allowance(int(search.violation_floor), len(unavoidable), plain=True)
    if search.bounds.are_consistent:
        reduction = Reduction(market, search.bounds, search.control) if search.bounds.free else None
        if maximise_welfare(search, reduction):
            return True
    search.bounds, search.allowance = general, Allowance()
    return False


def _minimise_violation(search: Search) -> None:
    search.control.report("Finding the least violation")
    solution = search.solve_on_grid(lambda model: model.violation)
    if solution.ending is Ending.INFEASIBLE and search.market.pinned:
        raise Infeasible
    search.consider(solution.awards)
    least = score(search.market, proved(solution)).violation_cost
    search.violation_floor = Fraction(least)
    search.allowance = Allowance(least)


def _minimise_reliance(search: Search) -> None:
    search.control.report("Finding the least reliance on exempt pairs")
    assert search.score
    if search.score.reliances:
        solution = search.solve_on_grid(lambda model: model.reliances)
        search.consider(solution.awards)
        proved(solution)
    search.allowance = Allowance(search.allowance.violation_cost, search.score.reliances)


def _verify(search: Search) -> None:
    """The exact objectives of the rounded awards must be those that the solver proved."""
    found, allowed = search.score, search.allowance
    if found is None or search.welfare_ceiling is None:
        raise ClearingError("the solver's awards break the rules once they are rounded to 0.001 MW")
    if (found.violation_cost, found.reliances) != (allowed.violation_cost, allowed.reliances):
        raise ClearingError("the awards do not have the violation and reliance that the solver proved least")
    if abs(search.welfare_ceiling - found.welfare) > max(Fraction(ONE_EURO), abs(found.welfare) / 10**14):
        raise ClearingError("the awards' exact welfare is not within €1 of the solver's bound")


def _gap(search: Search) -> Fraction:
    assert search.score
    market = search.market
    ceiling = search.welfare_ceiling
    # A bound from the plain model says nothing until that model is known to have a solution.
    if ceiling is None or search.score[:2] != (search.allowance.violation_cost, search.allowance.reliances):
        ceiling = welfare(market, unconstrained_awards(market, Bounds.of(market)))
    return search.score.violation_cost - search.violation_floor + max(Fraction(0), ceiling - search.score.welfare)
