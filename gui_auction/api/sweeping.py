"""One input over a range."""

from collections.abc import Iterable

from gui_auction.analysis.sweep import Variable, run_sweep
from gui_auction.api.answers import Report
from gui_auction.api.arguments import Progress, control_for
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
) -> Report:
    """Clear at each value of a pair's `price`, `mw` or `duration`, an LCCA's `required` MW, or a `demand-shift`."""
    scenario = review(with_rules(scenario, rules)).scenario
    variable = Variable.named(scenario, vary, cmu, step, lcca)
    swept = run_sweep(scenario, variable, variable.rounded(list(values)), control_for(None, progress), time_limit)
    return Report(swept.to_dict(), [swept.listing()])
