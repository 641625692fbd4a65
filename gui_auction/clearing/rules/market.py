"""A valid scenario, priced and typed: all that is known before the solver runs. Quantities are kW, prices cents."""

import hashlib
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import filterfalse, pairwise, repeat
from operator import attrgetter
from typing import Any, NamedTuple, cast

from gui_auction.clearing.rules.demand import DemandCurve
from gui_auction.clearing.rules.offer_types import OfferType, adjusted_price, offer_type
from gui_auction.clearing.rules.price import clearing_prices
from gui_auction.clearing.rules.rule_sets import RULE_SETS, RuleSet
from gui_auction.scenario.figures import CENTS_PER_EURO, KW_PER_MW, euro_cents, to_cents, to_kw
from gui_auction.scenario.model import Scenario, lcca_lineage
from gui_auction.scenario.valid import as_valid

Awards = Sequence[int]
"""Cleared kW, one figure for each of the market's pairs."""


class Pair(NamedTuple):
    cmu: str
    step: int
    offered_price: int
    adjusted_price: int
    kw: int
    duration: int
    flexible: bool
    clean: bool
    type: OfferType
    areas: tuple[str, ...]
    """The LCCAs that it counts for, innermost first."""
    previous: int | None
    """The index of its CMU's step before."""

    @property
    def label(self) -> str:
        return f"{self.cmu} step {self.step}"

    def waits(self, years: int) -> bool:
        """It is held back by the tier of primacy that ends at this duration."""
        return self.type == "C" and self.duration > years

    def goes_first(self, years: int) -> bool:
        """It has primacy in that tier. Type B never does."""
        return self.type in ("A", "C") and self.duration <= years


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
    pairs: tuple[Pair, ...]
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
    def index_of(self) -> dict[tuple[Any, Any], int]:
        return {(pair.cmu, pair.step): index for index, pair in enumerate(self.pairs)}

    @cached_property
    def area_by_id(self) -> dict[str, Area]:
        return {area.id: area for area in self.areas}

    @cached_property
    def eligible(self) -> tuple[int, ...]:
        """Every pair but Type D."""
        return tuple([index for index, pair in enumerate(self.pairs) if pair.type != "D"])

    @cached_property
    def kws(self) -> list[int]:
        return [pair.kw for pair in self.pairs]

    @cached_property
    def adjusted_prices(self) -> list[int]:
        return [pair.adjusted_price for pair in self.pairs]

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
        longer = [(index, pair) for index, pair in enumerate(self.pairs) if pair.type != "A"]
        waits = {index for index, pair in longer if pair.waits(years)}.__contains__
        lacks_primacy = {index for index, pair in longer if not pair.goes_first(years)}.__contains__
        for area in areas:
            members = area.members if area else self.eligible
            first, others = tuple(filterfalse(lacks_primacy, members)), tuple(filterfalse(waits, members))
            yield Tier(years, area, first, tuple(filter(waits, members)), others)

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
        pair = self.pairs[index]
        ticket = f"{self.tie_seed}:{pair.cmu}:{pair.step}".encode("utf-8", "surrogatepass")
        return not pair.clean, pair.duration, hashlib.sha256(ticket).hexdigest()

    def tie_order(self, index: int) -> tuple[int, tuple[bool, int, str]]:
        """Ties at a lower price are settled first."""
        return self.pairs[index].adjusted_price, self.tie_rank(index)


def build_market(scenario: Scenario) -> Market:
    """Price and type a scenario whose rows are all free of errors."""
    valid = as_valid(scenario)
    settings = valid.settings
    rules = RULE_SETS[settings.rules]
    demand = DemandCurve([(to_kw(point.mw), to_cents(point.price)) for point in valid.demand])
    lineage = cast(dict[str | None, tuple[str, ...]], lcca_lineage(scenario.lccas))

    # Column by column, which is several times as fast as row by row. This follows every edit.
    offers = sorted(valid.offers, key=attrgetter("cmu", "step"))
    ids = [offer.cmu for offer in offers]
    cmus = list(map({cmu.id: cmu for cmu in valid.cmus}.__getitem__, ids))
    kws = [round(offer.mw * KW_PER_MW) for offer in offers]
    durations = [int(offer.duration) for offer in offers]
    offered = [round(offer.price * CENTS_PER_EURO) for offer in offers]
    for index, cmu in enumerate(cmus):
        if cmu.currency == "GBP":
            offered[index] = euro_cents(offers[index].price, settings.gbp_per_eur)
    prices = clearing_prices(offered, kws, demand)
    kinds = list(map(offer_type, durations, offered, repeat(prices[settings.price_rule]), [cmu.exempt for cmu in cmus]))
    within = [lineage.get(cmu.lcca, ()) for cmu in cmus]
    columns = (
        ids,
        [int(offer.step) for offer in offers],
        offered,
        map(adjusted_price, repeat(rules), kinds, offered, durations),
        kws,
        durations,
        [offer.flexible for offer in offers],
        [cmu.clean for cmu in cmus],
        kinds,
        within,
        [index if before is cmu else None for index, (before, cmu) in enumerate(pairwise([None, *cmus]), -1)],
    )
    pairs = tuple(map(tuple.__new__, repeat(Pair), zip(*columns, strict=True)))

    members: dict[str, list[int]] = {lcca.id: [] for lcca in valid.lccas}
    for index, kind in enumerate(kinds):
        if kind != "D":
            for area_id in within[index]:
                members[area_id].append(index)
    areas = tuple(
        Area(
            id=lcca.id,
            name=lcca.name,
            lineage=lineage[lcca.id],
            net_required_kw=to_kw(lcca.required_mw),
            net_maximum_kw=None if lcca.maximum_mw is None else to_kw(lcca.maximum_mw),
            violation_price=to_cents(lcca.violation_price),
            members=tuple(members[lcca.id]),
            available_kw=sum([kws[index] for index in members[lcca.id]]),
        )
        for lcca in sorted(valid.lccas, key=lambda lcca: lineage[lcca.id][::-1])
    )
    is_last_resort = settings.reliance_rule == "last-resort"
    return Market(rules, demand, settings.price_rule, prices, int(settings.tie_seed), pairs, areas, is_last_resort)
