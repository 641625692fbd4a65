"""The reference for the shortcuts: the PuLP model with nothing fixed, and one more solve for each tied pair."""

from collections import defaultdict

from gui_auction.clearing.control import Control
from gui_auction.clearing.optimiser.bounds import Bounds
from gui_auction.clearing.optimiser.engine import Engine
from gui_auction.clearing.optimiser.merit_order import safe_awards
from gui_auction.clearing.optimiser.model import Allowance, Attempt, Model
from gui_auction.clearing.optimiser.progress import Progress
from gui_auction.clearing.rules.objectives import cleared_kw, score


def best_by_the_model(market):
    progress = Progress(market, safe_awards(market))
    Engine(progress, Bounds.of(market), [], Control()).solve()
    return progress


def tie_winner_by_the_model(market, awards):
    """Among the awards that clear as much at each price as these do."""
    bounds, levels, best = Bounds.of(market), defaultdict(list), score(market, awards)
    for index in market.eligible:
        levels[market.pairs[index].adjusted_price].append(index)
    totals = [(level, cleared_kw(awards, level)) for level in levels.values()]
    for level, kw in totals:
        for index in level if len(level) == 1 or kw in (0, market.offered_kw(level)) else ():
            bounds.fix(index, awards[index])
    for index in sorted(bounds.free, key=market.tie_order):
        if awards[index] < bounds.upper[index]:
            model = Model(market, bounds, Allowance(*best[:2]))
            for level, kw in totals:
                model.hold_between(level, kw, kw)
            awards = model.minimise(-model.cleared([index]), Control(), Attempt(presolve=False)).awards
            assert score(market, awards) == best
        bounds.fix(index, awards[index])
    return list(awards)
