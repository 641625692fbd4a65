"""Net Social Welfare (F.8.4.2) as areas on the plot: where it is gained, where it is lost, and how much of each."""

from typing import NamedTuple

import numpy as np

from gui_auction.clearing.outcome.curves import Floats, Steps, demand_outline
from gui_auction.clearing.rules.market import Market


class WelfareAreas(NamedTuple):
    """Two lines through the same MW, which cross only at those points.

    Each is the price paid where something is bought, and the demand price where nothing is. So welfare is gained
    where `after` lies below `before`, and lost where it lies above.
    """

    mw: Floats
    before: Floats
    after: Floats
    gained: float
    lost: float
    """In euro. `gained` less `lost` is the change in Net Social Welfare."""


def welfare_areas(market: Market, bought: Steps, given_up: Steps | None = None) -> WelfareAreas:
    """Of buying some blocks, in the place of others if any. Both sets start at the same MW, and have no gaps."""
    corner_mw, corner_price = np.array(demand_outline(market)).T
    stacks = [steps for steps in (bought, given_up) if steps is not None and len(steps.left)]
    if not stacks:
        return WelfareAreas(np.zeros(0), np.zeros(0), np.zeros(0), 0, 0)
    edges = np.concatenate([stacks[0].left[:1], *(steps.right for steps in stacks)])
    edges = np.union1d(edges, corner_mw.clip(edges.min(), edges.max()))
    mw = np.column_stack((edges[:-1], edges[1:]))
    demand = _demand_prices(corner_mw, corner_price, mw)
    before, after = (_prices_paid(steps, mw, demand) for steps in (given_up, bought))
    mw, before, after = _cut_where_they_cross(mw, before, after)
    amounts = (before - after).mean(axis=1) * (mw[:, 1] - mw[:, 0])
    return WelfareAreas(
        mw.ravel(), before.ravel(), after.ravel(), float(amounts.clip(min=0).sum()), float((-amounts).clip(min=0).sum())
    )


def _demand_prices(corner_mw: Floats, corner_price: Floats, strips: Floats) -> Floats:
    """At both sides of each strip. It is read from the strip's middle, since the curve may drop at a side."""
    middles = strips.mean(axis=1)
    runs = np.diff(corner_mw)
    slopes = np.append(np.diff(corner_price) / np.where(runs > 0, runs, np.inf), 0)
    at = np.searchsorted(corner_mw, middles)[:, None] - 1
    return np.asarray(corner_price[at] + slopes[at] * (strips - corner_mw[at]))


def _prices_paid(steps: Steps | None, strips: Floats, demand: Floats) -> Floats:
    if steps is None:
        return demand
    at = np.searchsorted(steps.right, strips.mean(axis=1))[:, None]
    return np.where(at < len(steps.price), np.append(steps.price, 0)[at], demand)


def _cut_where_they_cross(mw: Floats, before: Floats, after: Floats) -> list[Floats]:
    gap = before - after
    crossed = np.flatnonzero(gap[:, 0] * gap[:, 1] < 0)
    share = gap[crossed, 0] / (gap[crossed, 0] - gap[crossed, 1])
    cut = []
    for strips in (mw, before, after):
        crossing = strips[crossed, 0] + (strips[crossed, 1] - strips[crossed, 0]) * share
        cut.append(np.insert(strips.ravel(), (2 * crossed + 1).repeat(2), crossing.repeat(2)).reshape(-1, 2))
    return cut
