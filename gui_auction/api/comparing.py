"""Clearings side by side."""

from gui_auction.analysis.comparison import compare_rule_sets, compare_scenarios
from gui_auction.api.answers import Report
from gui_auction.api.arguments import Progress, control_for
from gui_auction.clearing.control import DEFAULT_TIME_LIMIT
from gui_auction.scenario.model import Scenario


def compare(
    scenario: Scenario,
    other: Scenario | None = None,
    *,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    progress: Progress = None,
) -> Report:
    """The five rule sets on one scenario, or two scenarios, each under its own rules."""
    control = control_for(time_limit, progress)
    if other is None:
        comparison = compare_rule_sets(scenario, control)
    else:
        comparison = compare_scenarios(("First", scenario), ("Second", other), control)
    return Report(comparison.to_dict(), comparison.listings())
