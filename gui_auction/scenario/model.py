"""The scenario: settings and tables of immutable rows, each field with its column's schema."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields, replace
from functools import cache, cached_property
from typing import Any

from gui_auction.scenario.cells import is_sound
from gui_auction.scenario.columns import Cell, Column, Kind
from gui_auction.scenario.size_limits import MAX_DRAWS, MAX_PAIR_MW, MAX_PRICE, MAX_TOTAL_MW, MAX_YEARS
from gui_auction.scenario.variant import Variant

RULE_SET_NAMES = ("so-2026", "pre-modification", "energia-option-1", "energia-option-2", "energia-updated")
PRICE_RULES = ("last-scheduled", "first-reaching")
RELIANCE_RULES = ("last-resort", "either-or")
SPREAD_GROUPS = ("technology", "lcca", "participant", "duration")
EURO_PRICE = "€/MW/yr"


def column_field(header: str, kind: Kind, help: str, default: Cell = None, **schema: Any) -> Any:
    limit = {Kind.MW: MAX_TOTAL_MW, Kind.PRICE: MAX_PRICE, Kind.YEARS: MAX_YEARS, Kind.WHOLE: 10**15 - 1}.get(kind)
    return field(default=default, metadata={"header": header, "kind": kind, "help": help, "maximum": limit, **schema})


def _percentage(header: str, help: str, default: Cell = None) -> Any:
    return column_field(header, Kind.RATE, help, default, maximum=100, unit="%")


@dataclass(frozen=True)
class Row:
    @classmethod
    @cache
    def columns(cls) -> tuple[Column, ...]:
        return tuple(Column(key=each.name, default=each.default, **each.metadata) for each in fields(cls))  # type: ignore[arg-type]

    @cached_property
    def is_sound(self) -> bool:
        """Every cell is valid as it stands. Cached, since an edit leaves all other rows untouched."""
        return all(is_sound(column, getattr(self, column.key)) for column in self.columns())


@dataclass(frozen=True)
class Offer(Row):
    """One price-quantity pair."""

    cmu: Cell = column_field(
        "CMU", Kind.ID, "The Capacity Market Unit making the offer.", required=True, refers_to="cmus"
    )
    step: Cell = column_field(
        "Step", Kind.WHOLE, "The pair's place in its CMU's offer. Earlier steps clear first.", required=True
    )
    price: Cell = column_field(
        "Price", Kind.PRICE, "The offered price, in the CMU's currency.", required=True, unit="per MW/yr"
    )
    mw: Cell = column_field(
        "MW", Kind.MW, "This pair's own MW, not a running total.", required=True, positive=True, maximum=MAX_PAIR_MW
    )
    duration: Cell = column_field(
        "Duration",
        Kind.YEARS,
        "The offered capacity duration. It may not fall from one step to the next (F.7.1.1(j)).",
        required=True,
        positive=True,
        unit="years",
    )
    flexible: Cell = column_field(
        "Flexible", Kind.FLAG, "A flexible pair may clear in part; any other clears whole or not at all.", required=True
    )


@dataclass(frozen=True)
class Cmu(Row):
    """A Capacity Market Unit."""

    id: Cell = column_field("CMU", Kind.ID, "The Capacity Market Unit's id.", required=True)
    name: Cell = column_field("Name", Kind.TEXT, "A readable name for the unit.", "")
    participant: Cell = column_field("Participant", Kind.TEXT, "Who offers the unit.", "")
    technology: Cell = column_field("Technology", Kind.TEXT, "The kind of plant. It has no effect on clearing.", "")
    lcca: Cell = column_field(
        "LCCA", Kind.ID, "The unit's innermost area. It also counts for each area above that.", refers_to="lccas"
    )
    exempt: Cell = column_field(
        "Exempt", Kind.FLAG, "Exempt under F.4.1.9: multi-year pairs above the clearing price are Type C, not D.", False
    )
    clean: Cell = column_field("Clean", Kind.FLAG, "A Clean unit goes first in a tie (F.8.4.6).", False)
    max_duration: Cell = column_field(
        "Max duration", Kind.YEARS, "The unit's Maximum Capacity Duration.", 10, positive=True, unit="years"
    )
    qualified_mw: Cell = column_field("Qualified MW", Kind.MW, "The most that the unit may offer. Blank for no limit.")
    price_cap: Cell = column_field(
        "Price cap", Kind.PRICE, "The unit's own cap, in its currency. Blank for none.", unit="per MW/yr"
    )
    currency: Cell = column_field("Currency", Kind.CHOICE, "The currency of its prices.", "EUR", choices=("EUR", "GBP"))


@dataclass(frozen=True)
class Lcca(Row):
    """A Locational Capacity Constraint Area."""

    id: Cell = column_field("LCCA", Kind.ID, "The Locational Capacity Constraint Area's id.", required=True)
    name: Cell = column_field("Name", Kind.TEXT, "A readable name for the area.", "")
    parent: Cell = column_field("Parent", Kind.ID, "The area that this one lies in, if any.", refers_to="lccas")
    required_mw: Cell = column_field("Required MW", Kind.MW, "The Net Required Quantity (NRQ).", required=True)
    maximum_mw: Cell = column_field("Maximum MW", Kind.MW, "The Net Maximum Quantity. Blank for none.")
    violation_price: Cell = column_field(
        "Violation price",
        Kind.PRICE,
        "The notional cost of each MW below the required or above the maximum quantity (F.8.2.3).",
        1_000_000,
        unit="€/MW",
    )


@dataclass(frozen=True)
class DemandPoint(Row):
    """A corner of the demand curve."""

    mw: Cell = column_field(
        "MW", Kind.MW, "The curve starts at 0 MW and joins its points by straight lines.", required=True
    )
    price: Cell = column_field(
        "Price", Kind.PRICE, "It may never rise, and is zero past the last point.", required=True, unit=EURO_PRICE
    )


@dataclass(frozen=True)
class Settings(Row):
    rules: Cell = column_field(
        "Rules", Kind.CHOICE, "How exempt multi-year (Type C) pairs are treated.", "so-2026", choices=RULE_SET_NAMES
    )
    price_rule: Cell = column_field(
        "Price rule",
        Kind.CHOICE,
        "Where the demand curve passes between two offers: the lower price (last-scheduled) or the higher.",
        "last-scheduled",
        choices=PRICE_RULES,
    )
    tie_seed: Cell = column_field(
        "Tie seed", Kind.WHOLE, "Fixes the draw that settles a tie last of all.", 0, signed=True
    )
    gbp_per_eur: Cell = column_field(
        "GBP per EUR", Kind.RATE, "Sterling prices are divided by this rate.", positive=True, maximum=1_000
    )
    auction_price_cap: Cell = column_field(
        "Auction Price Cap", Kind.PRICE, "No offered price may exceed this. Blank for none.", unit=EURO_PRICE
    )
    reliance_rule: Cell = column_field(
        "Reliance rule",
        Kind.CHOICE,
        "When an LCCA may rely on exempt pairs (F.8.4.4(f)): only if it must (last-resort), or also for welfare.",
        "last-resort",
        choices=RELIANCE_RULES,
    )


@dataclass(frozen=True)
class SimulationInputs(Row):
    """What is uncertain before the auction. None of it affects an ordinary solve."""

    draws: Cell = column_field(
        "Draws", Kind.WHOLE, "How many auctions to draw and clear.", 1_000, positive=True, maximum=MAX_DRAWS
    )
    seed: Cell = column_field("Seed", Kind.WHOLE, "The same seed always gives the same draws.", 0, signed=True)
    price_spread: Cell = _percentage("Price spread", "Each CMU's prices move together, up or down by at most this.", 10)
    withdrawal: Cell = _percentage("Withdrawal", "The chance that a CMU withdraws all its offers.", 2)
    demand_spread: Cell = _percentage(
        "Demand spread", "Demand and the LCCAs' limits move together, up or down by at most this.", 3
    )
    against: Cell = column_field(
        "Against", Kind.CHOICE, "A second rule set to clear the same draws. Blank for none.", choices=RULE_SET_NAMES
    )


@dataclass(frozen=True)
class Spread(Row):
    """A simulation's price spread and chance of withdrawal, for one group of CMUs."""

    by: Cell = column_field("By", Kind.CHOICE, "What the group has in common.", required=True, choices=SPREAD_GROUPS)
    name: Cell = column_field(
        "Name", Kind.ID, "The technology, LCCA or participant; for a duration, one-year or multi-year.", required=True
    )
    price_spread: Cell = _percentage("Price spread", "The group's own spread of prices. Blank keeps the general one.")
    withdrawal: Cell = _percentage("Withdrawal", "The group's own chance of withdrawal. Blank keeps the general one.")


@dataclass(frozen=True)
class Scenario:
    """An auction's inputs. It may hold errors; `dataclasses.replace` makes a changed copy."""

    name: str = ""
    notes: str = ""
    settings: Settings = field(default_factory=Settings)
    offers: tuple[Offer, ...] = ()
    cmus: tuple[Cmu, ...] = ()
    lccas: tuple[Lcca, ...] = ()
    demand: tuple[DemandPoint, ...] = ()
    simulation: SimulationInputs = field(default_factory=SimulationInputs)
    spreads: tuple[Spread, ...] = ()
    variants: tuple[Variant, ...] = ()
    """With any, the scenario is a study, and the fields above are its base."""
    lost_changes: tuple[str, ...] = ()
    """In a variant's scenario: each of its changes that found no row in the base. Each is an error."""

    def __post_init__(self) -> None:
        # A generator can be read only once. What is no table at all is left for the API to refuse by name.
        for key in ("offers", "cmus", "lccas", "demand", "spreads", "variants"):
            rows = getattr(self, key)
            if isinstance(rows, Iterable) and not isinstance(rows, tuple | list | str | bytes | Mapping):
                object.__setattr__(self, key, tuple(rows))


@dataclass(frozen=True, eq=False)
class Table:
    key: str
    title: str
    row_type: type[Row]
    noun: str
    """What one row is called."""
    is_single: bool = False
    """It always has exactly one row."""

    @property
    def columns(self) -> tuple[Column, ...]:
        return self.row_type.columns()

    def column(self, key: str) -> Column:
        return next(column for column in self.columns if column.key == key)

    def rows(self, scenario: Scenario) -> tuple[Any, ...]:
        return (getattr(scenario, self.key),) if self.is_single else tuple(getattr(scenario, self.key))

    def with_rows(self, scenario: Scenario, rows: Iterable[Any]) -> Scenario:
        held: Any = next(iter(rows)) if self.is_single else tuple(rows)
        return replace(scenario, **{self.key: held})

    def with_cells(self, scenario: Scenario, row: int, **cells: Cell) -> Scenario:
        rows = list(self.rows(scenario))
        rows[row] = replace(rows[row], **cells)
        return self.with_rows(scenario, rows)


OFFERS = Table("offers", "Offers", Offer, "pair")
CMUS = Table("cmus", "CMUs", Cmu, "CMU")
LCCAS = Table("lccas", "LCCAs", Lcca, "LCCA")
DEMAND = Table("demand", "Demand", DemandPoint, "demand point")
SETTINGS = Table("settings", "Settings", Settings, "setting", is_single=True)
SIMULATION = Table("simulation", "Simulation", SimulationInputs, "simulation input", is_single=True)
SPREADS = Table("spreads", "Spreads", Spread, "spread")
TABLES = (OFFERS, CMUS, LCCAS, DEMAND)
TABLE_BY_KEY = {table.key: table for table in (*TABLES, SETTINGS)}


def lcca_lineage(lccas: Iterable[Lcca]) -> dict[Cell, tuple[Cell, ...]]:
    """Each LCCA's id, with those of the areas above it, innermost first. It stops at a loop or an unknown parent."""
    parents: dict[Cell, Cell] = {lcca.id: lcca.parent for lcca in reversed(tuple(lccas)) if lcca.id is not None}
    lineage: dict[Cell, tuple[Cell, ...]] = {}
    for start in parents:
        chain: list[Cell] = [start]
        while (parent := parents[chain[-1]]) in parents and parent not in chain:
            chain.append(parent)
        lineage[start] = tuple(chain)
    return lineage


def settings_to_write(scenario: Scenario) -> tuple[Column, ...]:
    """A setting that version 1 of the files lacks is written only where it is used, so that they stay version 1."""
    is_default = scenario.settings.reliance_rule == Settings.reliance_rule
    return tuple(column for column in SETTINGS.columns if not (is_default and column.key == "reliance_rule"))


def with_rules(scenario: Scenario, rules: str | None) -> Scenario:
    """The scenario under another rule set. None keeps its own."""
    return scenario if rules is None else replace(scenario, settings=replace(scenario.settings, rules=rules))
