"""Checking, clearing and auditing."""

import warnings
from collections.abc import Iterable, Mapping
from os import PathLike
from pathlib import Path
from typing import Any

from gui_auction.analysis.outside_audit import OutsideAudit
from gui_auction.api.answers import Report, Result
from gui_auction.api.arguments import checked_items, checked_scenario, control_for
from gui_auction.clearing.control import DEFAULT_TIME_LIMIT
from gui_auction.clearing.outcome.result import solve
from gui_auction.clearing.review import review
from gui_auction.scenario.model import Scenario, with_rules
from gui_auction.scenario.problems import Problem


def check(scenario: Scenario) -> list[Problem]:
    """Every error and warning, errors first."""
    return list(review(checked_scenario(scenario)).problems)


def clear(scenario: Scenario, rules: str | None = None, *, time_limit: float | None = DEFAULT_TIME_LIMIT) -> Result:
    """Clear the auction under the named rule set, or the scenario's own."""
    market = review(with_rules(checked_scenario(scenario), rules)).valid_market()
    return Result(solve(market, control_for(time_limit, None)))


def audit(
    scenario: Scenario,
    awards: str | PathLike[str] | Iterable[Mapping[str, Any]],
    *,
    rules: str | None = None,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
) -> Report:
    """Hold awards against the rules. They are a file, or rows with `cmu`, `step` and `cleared_mw`."""
    from gui_auction.files.awards import awards_from_rows, read_awards

    checked = review(with_rules(checked_scenario(scenario), rules))
    market = checked.valid_market()
    if isinstance(awards, str | PathLike):
        cleared, notices = read_awards(Path(awards), checked.scenario, market)
    else:
        rows = checked_items(awards, "awards", 'dicts with "cmu", "step" and "cleared_mw"')
        cleared, notices = awards_from_rows(rows, "awards", checked.scenario, market)
    for notice in notices:
        warnings.warn(str(notice), stacklevel=2)
    audited = OutsideAudit(solve(market, control_for(time_limit, None)), cleared)
    return Report(audited.to_dict(), audited.listings())
