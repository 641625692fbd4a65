"""One input over a range."""

from collections.abc import Iterable

from gui_auction.analysis.sweep import Variable, run_sweep
from gui_auction.api.answers import Report
from gui_auction.api.arguments import (
    Progress,
    checked_id,
    checked_items,
    checked_number,
    checked_scenario,
    checked_step,
    checked_time_limit,
    control_for,
)
from gui_auction.clearing.control import DEFAULT_TIME_LIMIT
from gui_auction.clearing.review import review
from gui_auction.scenario.model import Scenario, with_rules


def sweep(
    scenario: Scenario,
    vary: str,
    values: Iterable[float],
    *,
    cmu: str | None = None,
    step: int | None = None,
    lcca: str | None = None,
    rules: str | None = None,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    progress: Progress = None,
    thresholds: bool = True,
) -> Report:
    """Clear at each value of a pair's `price`, `mw` or `duration`, an LCCA's `required` MW, or a `demand-shift`.

    Unless `thresholds` is false, also find exactly where the winners change between those values.
    """
    scenario = review(with_rules(checked_scenario(scenario), rules)).scenario
    cmu_id = None if cmu is None else checked_id(cmu, "cmu")
    lcca_id = None if lcca is None else checked_id(lcca, "lcca")
    variable = Variable.named(scenario, vary, cmu_id, checked_step(step), lcca_id)
    given = checked_items(values, "values", "numbers")
    numbers = variable.rounded([checked_number(value, f"values[{at}]") for at, value in enumerate(given)])
    control, limit = control_for(None, progress), checked_time_limit(time_limit)
    swept = run_sweep(scenario, variable, numbers, control, limit, thresholds=thresholds)
    return Report(swept.to_dict(), swept.listings())
