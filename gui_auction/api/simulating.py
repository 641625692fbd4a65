"""Assessing an auction before it is run. Each analysis is imported on use, to keep `import gui_auction` quick."""

from gui_auction.api.answers import Report
from gui_auction.api.arguments import (
    Progress,
    checked_scenario,
    checked_time_limit,
    checked_whole,
    control_for,
)
from gui_auction.clearing.control import DEFAULT_TIME_LIMIT
from gui_auction.scenario.cells import plain_value
from gui_auction.scenario.model import Scenario, with_rules
from gui_auction.scenario.problems import InputError


def simulate(
    scenario: Scenario,
    *,
    draws: int | None = None,
    seed: int | None = None,
    price_spread: float | None = None,
    withdrawal: float | None = None,
    demand_spread: float | None = None,
    against: str | None = None,
    rules: str | None = None,
    jobs: int | None = None,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    progress: Progress = None,
) -> Report:
    """Clear many auctions drawn around this one. Spreads and the chance of withdrawal are percentages.

    An input that is not given is the scenario's own. The time limit is for each clearing.
    """
    from gui_auction.analysis.simulation import tables
    from gui_auction.analysis.simulation.assumptions import with_inputs
    from gui_auction.analysis.simulation.running import run_simulation

    given = {
        "draws": draws,
        "seed": seed,
        "price_spread": price_spread,
        "withdrawal": withdrawal,
        "demand_spread": demand_spread,
        "against": against,
    }
    inputs = {name: plain_value(value) for name, value in given.items()}
    scenario = with_inputs(with_rules(checked_scenario(scenario), rules), inputs, place=str)
    simulation = run_simulation(scenario, control_for(None, progress), checked_time_limit(time_limit), _checked(jobs))
    return Report(simulation.to_dict(), tables.listings(simulation))


def screen(
    scenario: Scenario,
    *,
    rules: str | None = None,
    jobs: int | None = None,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    progress: Progress = None,
) -> Report:
    """Who is pivotal, and what each absence and each exemption changes. The time limit is for each clearing."""
    from gui_auction.analysis.screening import tables
    from gui_auction.analysis.screening.screen import run_screen

    scenario = with_rules(checked_scenario(scenario), rules)
    screened = run_screen(scenario, control_for(None, progress), checked_time_limit(time_limit), _checked(jobs))
    return Report(screened.to_dict(), tables.listings(screened))


def _checked(jobs: object) -> int | None:
    count = None if jobs is None else checked_whole(jobs, "jobs")
    if count is not None and count < 1:
        raise InputError(f"jobs must be at least 1, not {count}")
    return count
