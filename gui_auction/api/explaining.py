"""Why a pair or an LCCA came out as it did."""

from gui_auction.analysis.explanation import explain_pair
from gui_auction.analysis.resolving import proved_clearing
from gui_auction.analysis.what_if import area_effect
from gui_auction.api.answers import Report
from gui_auction.api.arguments import Progress, checked_id, checked_step, checked_tables, control_for
from gui_auction.clearing.control import DEFAULT_TIME_LIMIT
from gui_auction.clearing.review import review
from gui_auction.scenario.model import LCCAS, Scenario, with_rules
from gui_auction.scenario.references import offer_row, row_of_id


def explain(
    scenario: Scenario,
    cmu: str,
    step: int | None = None,
    *,
    rules: str | None = None,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    progress: Progress = None,
) -> Report:
    """Why a pair cleared as it did, with its break-even price. Raises TimeoutError if that cannot be proved in time."""
    checked, control = review(with_rules(checked_tables(scenario), rules)), control_for(time_limit, progress)
    market, row = checked.valid_market(), offer_row(checked.scenario, checked_id(cmu, "cmu"), checked_step(step))
    explanation = explain_pair(checked.scenario, proved_clearing(market, control), row, control)
    return Report(explanation.to_dict(), [explanation.listing()])


def explain_lcca(
    scenario: Scenario,
    lcca: str,
    *,
    rules: str | None = None,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    progress: Progress = None,
) -> Report:
    """Whether an LCCA binds, and what it costs consumers."""
    checked, control = review(with_rules(checked_tables(scenario), rules)), control_for(time_limit, progress)
    market = checked.valid_market()
    area = checked.scenario.lccas[row_of_id(checked.scenario, LCCAS, checked_id(lcca, "lcca"))]
    effect = area_effect(proved_clearing(market, control), str(area.id), control)
    return Report(effect.to_dict(), [effect.listing()])
