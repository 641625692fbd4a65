"""The types that cells have once validation has found no error in them."""

from typing import Protocol, cast

from gui_auction.scenario.model import Scenario


class ValidOffer(Protocol):
    cmu: str
    step: int
    price: float
    mw: float
    duration: int
    flexible: bool


class ValidCmu(Protocol):
    id: str
    name: str
    participant: str
    technology: str
    lcca: str | None
    exempt: bool
    clean: bool
    max_duration: int
    qualified_mw: float | None
    price_cap: float | None
    currency: str


class ValidLcca(Protocol):
    id: str
    name: str
    parent: str | None
    required_mw: float
    maximum_mw: float | None
    violation_price: float


class ValidPoint(Protocol):
    mw: float
    price: float


class ValidSettings(Protocol):
    rules: str
    price_rule: str
    tie_seed: int
    gbp_per_eur: float | None
    auction_price_cap: float | None
    reliance_rule: str


class ValidSimulation(Protocol):
    draws: int
    seed: int
    price_spread: float
    withdrawal: float
    demand_spread: float
    against: str | None


class ValidSpread(Protocol):
    by: str
    name: str
    price_spread: float | None
    withdrawal: float | None


class ValidScenario(Protocol):
    settings: ValidSettings
    offers: tuple[ValidOffer, ...]
    cmus: tuple[ValidCmu, ...]
    lccas: tuple[ValidLcca, ...]
    demand: tuple[ValidPoint, ...]
    simulation: ValidSimulation
    spreads: tuple[ValidSpread, ...]


def as_valid(scenario: Scenario) -> ValidScenario:
    """The same scenario, for a caller who knows that the rows it will read have no errors."""
    return cast(ValidScenario, scenario)
