"""Clearings side by side."""

from gui_auction.analysis.comparison import compare_rule_sets, compare_scenarios
from gui_auction.analysis.study_comparison import compare_readings, compare_variants
from gui_auction.analysis.study_listings import study_listings
from gui_auction.api.answers import Report
from gui_auction.api.arguments import Progress, checked_scenario, checked_time_limit, control_for
from gui_auction.clearing.control import DEFAULT_TIME_LIMIT
from gui_auction.clearing.review import review
from gui_auction.scenario.model import Scenario
from gui_auction.scenario.problems import InputError, raise_errors


def compare(
    scenario: Scenario,
    other: Scenario | None = None,
    *,
    variants: bool = False,
    readings: bool = False,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    progress: Progress = None,
) -> Report:
    """The five rule sets on one scenario; or two scenarios; or a base and its variants; or the doubtful readings."""
    scenario, control = checked_scenario(scenario), control_for(time_limit, progress)
    if sum(map(bool, (other is not None, variants, readings))) > 1:
        raise InputError("give only one of other, variants and readings")
    if variants or readings:
        raise_errors(review(scenario).errors)
        if variants:
            cases = compare_variants(scenario, control, checked_time_limit(time_limit))
        else:
            cases = compare_readings(scenario, control)
        return Report(cases.to_dict(), study_listings(cases))
    if other is None:
        comparison = compare_rule_sets(scenario, control)
    else:
        comparison = compare_scenarios(("First", scenario), ("Second", checked_scenario(other, "other")), control)
    return Report(comparison.to_dict(), comparison.listings())
