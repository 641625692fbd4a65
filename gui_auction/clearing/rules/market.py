"""A valid scenario, priced and typed: all that is known before the solver runs. Quantities are kW, prices cents."""

import hashlib
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise, repeat
from math import floor
from operator import attrgetter
from typing import Any, cast

from gui_auction.clearing.rules.demand import DemandCurve
from gui_auction.clearing.rules.offer_types import adjusted_price, offer_type
from gui_auction.clearing.rules.pairs import Pair, PairColumns, goes_first
from gui_auction.clearing.rules.price import clearing_prices
from gui_auction.clearing.rules.rule_sets import RULE_SETS, RuleSet
from gui_auction.scenario.figures import CENTS_PER_EURO, KW_PER_MW, pence_to_cents, to_cents, to_kw
from gui_auction.scenario.model import Scenario, lcca_lineage
from gui_auction.scenario.valid import as_valid

Awards = Sequence[int]
"""Cleared kW, one figure for each of the market's pairs."""


@dataclass(frozen=True)
class Area:
    id: str
    name: str
    lineage: tuple[str, ...]
    """Its own id, then those of the areas above it."""
    net_required_kw: int
    net_maximum_kw: int | None
    violation_price: int
    members: tuple[int, ...]
    """Its Type A, B and C pairs, with those of the areas inside it."""
    available_kw: int

    @property
    def label(self) -> str:
        return self.name or self.id

    @property
    def is_short(self) -> bool:
        return self.available_kw < self.net_required_kw


@dataclass(frozen=True)
class Tier:
    """One tier of primacy, in one LCCA or, for the gate, in the whole market."""

    years: int
    area: Area | None
    first: tuple[int, ...]
    """The pairs with primacy: Type A, and Type C of up to `years`."""
    waiting: tuple[int, ...]
    """Type C pairs of longer than `years`."""
    others: tuple[int, ...]
    """Every pair but the waiting ones: those that count in the test against the NRQ."""


@dataclass(frozen=True, eq=False)
class Market:
    rules: RuleSet
    demand: DemandCurve
    price_rule: str
    prices_by_rule: dict[str, int]
    tie_seed: int
    columns: PairColumns
    """Sorted by CMU and step, so that the order of rows never changes a result."""
    areas: tuple[Area, ...]
    """Each area before those inside it, and otherwise by id."""
    reliance_is_last_resort: bool = True
    """Whether the fewest reliances on exempt pairs is an objective."""
    pinned: tuple[tuple[int, int], ...] = ()
    """Pairs whose kW a what-if has fixed, by index."""

    @property
    def clearing_price(self) -> int:
        return self.prices_by_rule[self.price_rule]

    @cached_property
    def pairs(self) -> tuple[Pair, ...]:
        return self.columns.rows

    @cached_property
    def index_of(self) -> dict[tuple[Any, Any], int]:
        return {(pair.cmu, pair.step): index for index, pair in enumerate(self.pairs)}

    @cached_property
    def area_by_id(self) -> dict[str, Area]:
        return {area.id: area for area in self.areas}

    @property
    def eligible(self) -> tuple[int, ...]:
        return self.columns.eligible

    @cached_property
    def kws(self) -> Sequence[int]:
        return self.columns.kws

    @cached_property
    def adjusted_prices(self) -> Sequence[int]:
        return self.columns.adjusted_prices

    @cached_property
    def tiers(self) -> tuple[Tier, ...]:
        """The tiers on which an LCCA could rely."""
        areas = [area for area in self.areas if area.net_required_kw]
        every = (tier for years in self.rules.primacy_years for tier in self._tiers_in(areas, years))
        return tuple(tier for tier in every if tier.waiting)

    @cached_property
    def gates(self) -> tuple[Tier, ...]:
        every = self.rules.primacy_years if self.rules.gated else ()
        return tuple(gate for years in every for gate in self._tiers_in([None], years))

    def _tiers_in(self, areas: Iterable[Area | None], years: int) -> Iterator[Tier]:
        types, durations, longer = self.columns.types, self.columns.durations, self.columns.multi_year
        waiting = self.columns.waiting(years)
        no_primacy = {index for index in longer if not goes_first(types[index], durations[index], years)}
        for area in areas:
            members = area.members if area else self.eligible
            yield Tier(
                years,
                area,
                first=tuple([index for index in members if index not in no_primacy]),
                waiting=tuple(sorted(waiting.intersection(members))),
                others=tuple([index for index in members if index not in waiting]),
            )

    def without_requirements(self, only: str | None = None) -> "Market":
        """The same market with one NRQ, or all of them, at zero. Prices and types do not depend on them."""
        areas = tuple(replace(area, net_required_kw=0) if only in (None, area.id) else area for area in self.areas)
        return self if areas == self.areas else replace(self, areas=areas)

    def without_maximum(self, area_id: str) -> "Market":
        areas = tuple(replace(area, net_maximum_kw=None) if area.id == area_id else area for area in self.areas)
        return self if areas == self.areas else replace(self, areas=areas)

    def offered_kw(self, indexes: Iterable[int]) -> int:
        kws = self.kws
        return sum([kws[index] for index in indexes])

    def tie_rank(self, index: int) -> tuple[bool, int, str]:
        """Among pairs at one adjusted price: Clean first, then shorter duration, then the draw (F.8.4.6).

        >>> market = example(("P", 50, 80, 5), ("Q", 50, 80, 1))
        >>> [market.pairs[index].cmu for index in sorted(market.eligible, key=market.tie_rank)]
        ['Q', 'P']
        """
        columns = self.columns
        ticket = f"{self.tie_seed}:{columns.cmus[index]}:{columns.steps[index]}".encode("utf-8", "surrogatepass")
        return not columns.clean[index], columns.durations[index], hashlib.sha256(ticket).hexdigest()

    def tie_order(self, index: int) -> tuple[int, tuple[bool, int, str]]:
        """Ties at a lower price are settled first."""
        return self.adjusted_prices[index], self.tie_rank(index)


def build_market(scenario: Scenario) -> Market:
    """Price and type a scenario whose rows are all free of errors."""
    valid = as_valid(scenario)
    settings = valid.settings
    rules = RULE_SETS[settings.rules]
    demand = DemandCurve([(to_kw(point.mw), to_cents(point.price)) for point in valid.demand])
    lineage = cast(dict[str | None, tuple[str, ...]], lcca_lineage(scenario.lccas))

    # Column by column, which is several times as fast as row by row. This follows every edit.
    offers = sorted(valid.offers, key=attrgetter("step"))
    offers.sort(key=attrgetter("cmu"))
    ids = [offer.cmu for offer in offers]
    cmus = list(map({cmu.id: cmu for cmu in valid.cmus}.__getitem__, ids))
    # Valid figures are within a hair of whole kW and cents, and this is twice as quick as `round`.
    kws = [floor(offer.mw * KW_PER_MW + 0.5) for offer in offers]
    offered = [floor(offer.price * CENTS_PER_EURO + 0.5) for offer in offers]
    for index, cmu in enumerate(cmus):
        if cmu.currency == "GBP":
            offered[index] = pence_to_cents(offered[index], settings.gbp_per_eur)
    durations = [int(offer.duration) for offer in offers]
    prices = clearing_prices(offered, kws, demand)
    kinds = list(map(offer_type, durations, offered, repeat(prices[settings.price_rule]), [cmu.exempt for cmu in cmus]))
    columns = PairColumns(
        cmus=ids,
        steps=[int(offer.step) for offer in offers],
        offered_prices=offered,
        adjusted_prices=list(map(adjusted_price, repeat(rules), kinds, offered, durations)),
        kws=kws,
        durations=durations,
        flexible=[offer.flexible for offer in offers],
        clean=[cmu.clean for cmu in cmus],
        types=kinds,
        areas=[lineage.get(cmu.lcca, ()) for cmu in cmus],
        previous=[at if before is cmu else None for at, (before, cmu) in enumerate(pairwise([None, *cmus]), -1)],
    )

    members: dict[str, list[int]] = {lcca.id: [] for lcca in valid.lccas}
    available_kw = dict.fromkeys(members, 0)
    for within, indexes in columns.by_areas.items():
        kw = sum([kws[index] for index in indexes])
        for area_id in within:
            members[area_id] += indexes
            available_kw[area_id] += kw
    areas = tuple(
        Area(
            id=lcca.id,
            name=lcca.name,
            lineage=lineage[lcca.id],
            net_required_kw=to_kw(lcca.required_mw),
            net_maximum_kw=None if lcca.maximum_mw is None else to_kw(lcca.maximum_mw),
            violation_price=to_cents(lcca.violation_price),
            members=tuple(sorted(members[lcca.id])),
            available_kw=available_kw[lcca.id],
        )
        for lcca in sorted(valid.lccas, key=lambda lcca: lineage[lcca.id][::-1])
    )
    is_last_resort = settings.reliance_rule == "last-resort"
    return Market(rules, demand, settings.price_rule, prices, int(settings.tie_seed), columns, areas, is_last_resort)
