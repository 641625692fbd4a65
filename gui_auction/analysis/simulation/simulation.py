"""The draws that have been cleared, and what they add up to."""

from collections import Counter
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from gui_auction.analysis.simulation.assumptions import Assumptions
from gui_auction.analysis.simulation.counts import CLEARING_COUNTS, COSTS_MORE, Count
from gui_auction.analysis.simulation.draws import Drawer
from gui_auction.analysis.simulation.estimates import Chance, Distribution
from gui_auction.analysis.simulation.outcomes import Detail, Outcome
from gui_auction.analysis.totals import FIGURES, Totals
from gui_auction.clearing.rules.rule_sets import RuleSet
from gui_auction.scenario.figures import to_mw
from gui_auction.scenario.model import Scenario
from gui_auction.scenario.valid import ValidCmu, ValidLcca, as_valid


@dataclass
class Tally:
    """Running totals over proved draws. They are whole numbers, so the order of the draws cannot change them."""

    short: Counter[str] = field(default_factory=Counter)
    relying: Counter[str] = field(default_factory=Counter)
    cleared: Counter[str] = field(default_factory=Counter)
    kw_by_cmu: Counter[str] = field(default_factory=Counter)
    kw_by_years: Counter[int] = field(default_factory=Counter)

    def add(self, detail: Detail) -> None:
        self.short.update(detail.short)
        self.relying.update(detail.relying)
        self.cleared.update(detail.kw_by_cmu.keys())
        self.kw_by_cmu.update(detail.kw_by_cmu)
        self.kw_by_years.update(detail.kw_by_years)


@dataclass(frozen=True)
class Counted:
    count: Count
    chance: Chance
    sizes: dict[int, float]
    """For each draw in which it came about: in MW, or for `COSTS_MORE` in euro."""
    worst_draw: int | None
    """The earliest, where several are as bad."""

    @classmethod
    def among(cls, count: Count, sizes: dict[int, float], unknown: int) -> "Counted":
        hits = {number: size for number, size in sizes.items() if size}
        worst = max(hits, key=hits.__getitem__, default=None)
        return cls(count, Chance(len(hits), len(sizes), unknown), hits, worst)

    @property
    def worst(self) -> float | None:
        return None if self.worst_draw is None else self.sizes[self.worst_draw]

    def to_dict(self) -> dict[str, Any]:
        chance = self.chance.to_dict("chance")
        return {"count": self.chance.hits, **chance, "worst_draw": self.worst_draw, "worst": self.worst}


@dataclass(frozen=True, eq=False)
class Side:
    """Every draw under one rule set."""

    rules: RuleSet
    outcomes: dict[int, Outcome]
    """By the draw's number, in order."""
    tally: Tally

    @cached_property
    def proved(self) -> dict[int, Totals]:
        return {number: totals for number, outcome in self.outcomes.items() if (totals := outcome.proved)}

    @cached_property
    def statuses(self) -> Counter[str]:
        return Counter(outcome.status for outcome in self.outcomes.values())

    def chance(self, hits: int) -> Chance:
        return Chance(hits, len(self.proved), len(self.outcomes) - len(self.proved))

    def mean_mw(self, total_kw: int) -> float | None:
        return round(to_mw(total_kw) / len(self.proved), 3) if self.proved else None

    @cached_property
    def distributions(self) -> dict[str, Distribution]:
        """Empty if no draw is proved."""
        found = {name: Distribution.of(totals.figure(name) for totals in self.proved.values()) for name in FIGURES}
        return {name: distribution for name, distribution in found.items() if distribution}

    @cached_property
    def counts(self) -> list[Counted]:
        unknown = len(self.outcomes) - len(self.proved)
        return [
            Counted.among(count, {number: to_mw(self.outcomes[number].sizes[at]) for number in self.proved}, unknown)
            for at, count in enumerate(CLEARING_COUNTS)
        ]

    def lcca_dict(self, lcca: str) -> dict[str, Any]:
        short, relying = self.chance(self.tally.short[lcca]), self.chance(self.tally.relying[lcca])
        return short.to_dict("chance_short") | relying.to_dict("chance_relies_on_exempt")

    def cmu_dict(self, cmu: str) -> dict[str, Any]:
        chance = self.chance(self.tally.cleared[cmu]).to_dict("chance_cleared")
        return {**chance, "mean_cleared_mw": self.mean_mw(self.tally.kw_by_cmu[cmu])}

    def summary_dict(self) -> dict[str, Any]:
        by_years = sorted(self.tally.kw_by_years.items())
        return {
            "rules": self.rules.name,
            "statuses": dict(sorted(self.statuses.items())),
            "distributions": {name: distribution.to_dict() for name, distribution in self.distributions.items()},
            "mean_mw_by_duration": [{"duration": years, "mw": self.mean_mw(kw)} for years, kw in by_years],
            "counts": {counted.count.id: counted.to_dict() for counted in self.counts},
        }


@dataclass(frozen=True, eq=False)
class Contrast:
    """The same draws under two rule sets. A change is the scenario's own figure less the other's."""

    own: Side
    other: Side

    @cached_property
    def changes(self) -> dict[int, float]:
        """In committed cost, for each draw that is proved under both."""
        theirs = self.other.proved
        pairs = ((number, totals) for number, totals in self.own.proved.items() if number in theirs)
        return {number: totals.change("committed_cost", theirs[number]) for number, totals in pairs}

    @cached_property
    def distribution(self) -> Distribution | None:
        return Distribution.of(self.changes.values())

    @cached_property
    def savings(self) -> Distribution | None:
        return Distribution.of(-change for change in self.changes.values() if change <= -1)

    @cached_property
    def extras(self) -> Distribution | None:
        return Distribution.of(change for change in self.changes.values() if change >= 1)

    @property
    def cheaper(self) -> Chance:
        return self.dearer.chance._replace(hits=len(self.savings.values) if self.savings else 0)

    @cached_property
    def dearer(self) -> Counted:
        extras = {number: change if change >= 1 else 0 for number, change in self.changes.items()}
        return Counted.among(COSTS_MORE, extras, len(self.own.outcomes) - len(extras))

    def to_dict(self) -> dict[str, Any]:
        return {
            **self.cheaper.to_dict("chance_cheaper"),
            **self.dearer.chance.to_dict("chance_dearer"),
            "committed_cost_change": self.distribution.to_dict() if self.distribution else None,
        }


@dataclass(frozen=True, eq=False)
class Simulation:
    drawer: Drawer
    own: Side
    against: Side | None

    @property
    def scenario(self) -> Scenario:
        return self.drawer.scenario

    @property
    def assumptions(self) -> Assumptions:
        return self.drawer.assumptions

    @property
    def sides(self) -> list[Side]:
        return [self.own, self.against] if self.against else [self.own]

    @property
    def done(self) -> int:
        return len(self.own.outcomes)

    @property
    def lccas(self) -> list[ValidLcca]:
        return sorted(as_valid(self.scenario).lccas, key=lambda lcca: lcca.id)

    @property
    def cmus(self) -> list[ValidCmu]:
        return sorted(as_valid(self.scenario).cmus, key=lambda cmu: cmu.id)

    @cached_property
    def contrast(self) -> Contrast | None:
        return Contrast(self.own, self.against) if self.against else None

    @property
    def counts(self) -> list[Counted]:
        return [*self.own.counts, self.contrast.dearer] if self.contrast else self.own.counts

    def worst_first(self, count: Count) -> list[int]:
        """The draws in which it came about."""
        sizes = next(found.sizes for found in self.counts if found.count is count)
        return sorted(sizes, key=lambda number: -sizes[number])

    @cached_property
    def unproved(self) -> list[int]:
        """The draws that are not proved under some rule set."""
        sides = self.sides
        return [number for number in self.own.outcomes if any(number not in side.proved for side in sides)]

    def to_dict(self) -> dict[str, Any]:
        own, against = self.own, self.against
        content = {"inputs": self.assumptions.to_dict(), **own.summary_dict()}
        draws = [{"draw": number, **outcome.to_dict()} for number, outcome in own.outcomes.items()]
        lccas = [{"id": lcca.id, **own.lcca_dict(lcca.id)} for lcca in self.lccas]
        cmus = [{"id": cmu.id, **own.cmu_dict(cmu.id)} for cmu in self.cmus]
        if against and self.contrast:
            content["counts"][COSTS_MORE.id] = self.contrast.dearer.to_dict()
            content |= {"against": against.summary_dict(), "comparison": self.contrast.to_dict()}
            for entry, outcome in zip(draws, against.outcomes.values(), strict=True):
                entry["against"] = outcome.to_dict()
            for entry in lccas:
                entry["against"] = against.lcca_dict(entry["id"])
            for entry in cmus:
                entry["against"] = against.cmu_dict(entry["id"])
        return {**content, "lccas": lccas, "cmus": cmus, "draws": draws}
