"""The LCCA rules as plain limits on sums, which is all they are when nothing avoidable is violated or relied on."""

from typing import NamedTuple

from gui_auction.clearing.rules.market import Market, Tier


class Limit(NamedTuple):
    members: tuple[int, ...]
    kw: int
    is_least: bool


def must_rely(market: Market, tier: Tier) -> bool:
    """The LCCA cannot reach its NRQ without the tier's waiting pairs."""
    return tier.area is not None and market.offered_kw(tier.others) < tier.area.net_required_kw


def plain_limits(market: Market) -> list[Limit]:
    """Each LCCA that can clears between its NRQ and its maximum, and without waiting pairs where it can."""
    limits = []
    for area in market.areas:
        if area.net_required_kw and not area.is_short:
            able = [tier.others for tier in market.tiers if tier.area is area and not must_rely(market, tier)]
            limits.append(Limit(min([area.members, *able], key=len), area.net_required_kw, True))
        if area.net_maximum_kw is not None:
            limits.append(Limit(area.members, area.net_maximum_kw, False))
    return limits
