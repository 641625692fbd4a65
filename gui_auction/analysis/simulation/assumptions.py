"""A simulation's inputs, checked, and worked out for each CMU."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from gui_auction.clearing.rules.rule_sets import RULE_SETS, RuleSet
from gui_auction.scenario.cells import read_cell
from gui_auction.scenario.figures import quoted
from gui_auction.scenario.model import SIMULATION, SPREADS, Row, Scenario, lcca_lineage
from gui_auction.scenario.problems import Problem, raise_errors
from gui_auction.scenario.references import Directory, folded
from gui_auction.scenario.valid import as_valid

ONE_YEAR, MULTI_YEAR = "one-year", "multi-year"
Group = tuple[str, str]
"""What its CMUs have in common, and its folded name."""


class Override(NamedTuple):
    by: str
    name: str
    price_spread: float | None
    withdrawal: float | None

    @property
    def group(self) -> Group:
        return self.by, self.name if self.by == "lcca" else folded(self.name)


class Uncertainty(NamedTuple):
    price_spread: float
    withdrawal: float


@dataclass(frozen=True)
class Assumptions:
    """Spreads and chances are percentages."""

    draws: int
    seed: int
    price_spread: float
    withdrawal: float
    demand_spread: float
    against: RuleSet | None
    overrides: tuple[Override, ...]

    @classmethod
    def of(cls, scenario: Scenario) -> "Assumptions":
        """The rest of the scenario must be free of errors. An error here names its field."""
        problems: list[Problem] = []
        inputs = _read(scenario.simulation, SIMULATION.title, problems)
        overrides = _overrides(scenario, problems)
        raise_errors(problems)
        inputs["against"] = RULE_SETS.get(inputs["against"])
        return cls(**inputs, overrides=tuple(sorted(overrides, key=lambda each: each.group)))

    def by_cmu(self, scenario: Scenario) -> dict[str, Uncertainty]:
        """Each figure comes from the narrowest group that sets it."""
        overrides = {override.group: override for override in self.overrides}
        found = {}
        for cmu, groups in _groups_by_cmu(scenario):
            matching = [overrides[group] for group in groups if group in overrides]
            spreads = (each.price_spread for each in matching if each.price_spread is not None)
            chances = (each.withdrawal for each in matching if each.withdrawal is not None)
            found[cmu] = Uncertainty(next(spreads, self.price_spread), next(chances, self.withdrawal))
        return found

    def to_dict(self) -> dict[str, Any]:
        return {
            "draws": self.draws,
            "seed": self.seed,
            "price_spread": self.price_spread,
            "withdrawal": self.withdrawal,
            "demand_spread": self.demand_spread,
            "against": self.against.name if self.against else None,
            "spreads": [override._asdict() for override in self.overrides],
        }


def with_inputs(scenario: Scenario, given: Mapping[str, object], place: Callable[[str], str]) -> Scenario:
    """With these in place of its own. None keeps its own, and `place` says what the user calls an input."""
    readings = {key: read_cell(SIMULATION.column(key), raw, ".") for key, raw in given.items() if raw is not None}
    raise_errors(Problem("error", each.error, source=place(key)) for key, each in readings.items() if each.error)
    return SIMULATION.with_cells(scenario, 0, **{key: reading.value for key, reading in readings.items()})


def group_names(scenario: Scenario) -> dict[str, list[str]]:
    """The names that an override may give, for each way of grouping."""

    def named(key: str) -> list[str]:
        names = (str(getattr(cmu, key) or "").strip() for cmu in scenario.cmus)
        return sorted({folded(name): name for name in names if name}.values())

    return {
        "technology": named("technology"),
        "lcca": [str(lcca.id) for lcca in scenario.lccas],
        "participant": named("participant"),
        "duration": [ONE_YEAR, MULTI_YEAR],
    }


def _groups_by_cmu(scenario: Scenario) -> Iterator[tuple[str, list[Group]]]:
    """The narrowest first. A CMU has one factor for all its prices, so any multi-year pair makes it multi-year."""
    valid, lineage = as_valid(scenario), lcca_lineage(scenario.lccas)
    multi_year = {offer.cmu for offer in valid.offers if offer.duration > 1}
    for cmu in valid.cmus:
        groups = [("participant", folded(cmu.participant.strip() or cmu.id)), ("technology", folded(cmu.technology))]
        groups += [("lcca", str(area)) for area in lineage.get(cmu.lcca, ())]
        yield cmu.id, [*groups, ("duration", MULTI_YEAR if cmu.id in multi_year else ONE_YEAR)]


def _read(row: Row, place: str, problems: list[Problem]) -> dict[str, Any]:
    cells = {}
    for column in row.columns():
        cells[column.key], error, _ = read_cell(column, getattr(row, column.key))
        if error:
            problems.append(Problem("error", error, source=f"{place}, {column.header}"))
    return cells


def _overrides(scenario: Scenario, problems: list[Problem]) -> list[Override]:
    if not scenario.spreads:
        return []
    known = {group for _, groups in _groups_by_cmu(scenario) for group in groups}
    known |= {("duration", ONE_YEAR), ("duration", MULTI_YEAR), *(("lcca", str(each.id)) for each in scenario.lccas)}
    overrides: dict[Group, Override] = {}
    for number, row in enumerate(scenario.spreads, 1):
        place, before = f"{SPREADS.title} row {number}", len(problems)
        override = Override(**_read(row, place, problems))
        if len(problems) > before:
            continue
        if override.by == "lcca":
            override = override._replace(name=str(Directory(scenario.lccas).resolve(override.name)))
        if override.group not in known:
            problems.append(Problem("error", _unknown(scenario, override), source=f"{place}, Name"))
        elif override.group in overrides:
            problems.append(Problem("error", f"{quoted(override.name)} already has a row", source=f"{place}, Name"))
        overrides[override.group] = override
    return list(overrides.values())


def _unknown(scenario: Scenario, override: Override) -> str:
    names = group_names(scenario)[override.by]
    missing = f"there is no {'LCCA' if override.by == 'lcca' else override.by} {quoted(override.name)}"
    return f"{missing}; choose from: {', '.join(names)}" if 0 < len(names) <= 12 else missing
