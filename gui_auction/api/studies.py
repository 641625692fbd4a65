"""A scenario's variants."""

from gui_auction.api.arguments import checked_id, checked_scenario
from gui_auction.scenario.model import Scenario
from gui_auction.scenario.problems import InputError
from gui_auction.scenario.variants import study


def with_variant(scenario: Scenario, name: str, edited: Scenario, note: str | None = None) -> Scenario:
    """The scenario with a variant added or replaced. It is kept as the differences of `edited` from the base."""
    if not isinstance(note, str | None):
        raise InputError("note must be text")
    base, name = checked_scenario(scenario), checked_id(name, "name").strip()
    return study.with_variant(base, name, checked_scenario(edited, "edited"), note)


def variants(scenario: Scenario) -> dict[str, Scenario]:
    """Each variant by name, as the base with its changes. One whose row has left the base has an error that says so."""
    return study.variant_scenarios(checked_scenario(scenario))
