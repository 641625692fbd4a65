"""Checking, clearing and auditing."""

import warnings
from collections.abc import Iterable, Mapping
from os import PathLike
from pathlib import Path
from typing import Any

from gui_auction.analysis.outside_audit import OutsideAudit
from gui_auction.api.answers import Report, Result
from gui_auction.api.arguments import checked_items, checked_tables, control_for
from gui_auction.clearing.control import DEFAULT_TIME_LIMIT
from gui_auction.clearing.outcome.result import solve
from gui_auction.clearing.review import review
from gui_auction.scenario.model import Scenario, with_rules
from gui_auction.scenario.problems import InputError, Problem
from gui_auction.scenario.variants.checking import variant_warnings


def check(scenario: Scenario) -> list[Problem]:
    """Every error and warning, errors first."""
    study = checked_tables(scenario)
    return [*review(study).problems, *variant_warnings(study)]


def clear(scenario: Scenario, rules: str | None = None, *, time_limit: float | None = DEFAULT_TIME_LIMIT) -> Result:
    """Clear the auction under the named rule set, or the scenario's own."""
    market = review(with_rules(checked_tables(scenario), rules)).valid_market()
    return Result(solve(market, control_for(time_limit, None)))


def audit(
    scenario: Scenario,
    awards: str | PathLike[str] | Result | Mapping[str, Any] | Iterable[Mapping[str, Any]],
    *,
    rules: str | None = None,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
) -> Report:
    """Hold awards against the rules. They are a file, a result or its dict, or rows of `cmu`, `step`, `cleared_mw`."""
    from gui_auction.files.awards import awards_from_json, read_awards

    checked = review(with_rules(checked_tables(scenario), rules))
    market = checked.valid_market()
    if isinstance(awards, str | PathLike):
        cleared, notices = read_awards(Path(awards), checked.scenario, market)
    else:
        cleared, notices = awards_from_json(_as_json(awards), "awards", checked.scenario, market)
    for notice in notices:
        warnings.warn(str(notice), stacklevel=2)
    control = control_for(time_limit, None)
    audited = OutsideAudit(solve(market, control), cleared, control, checked.scenario.cmus, notices)
    return Report(audited.to_dict(), audited.listings())


def _as_json(awards: object) -> object:
    if isinstance(awards, Result):
        return awards.to_dict()
    if isinstance(awards, Mapping):
        return awards
    wanted = 'dicts with "cmu", "step" and "cleared_mw"'
    rows = checked_items(awards, "awards", wanted)
    try:
        return [dict(row) for row in rows]
    except (TypeError, ValueError):
        raise InputError(f"awards must be {wanted}") from None
