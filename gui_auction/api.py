"""The functions and the result types that programs may rely on."""

import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import Any

from gui_auction.analysis.comparison import compare_rule_sets, compare_scenarios
from gui_auction.analysis.explanation import explain_pair
from gui_auction.analysis.outside_audit import OutsideAudit
from gui_auction.analysis.resolving import proved_clearing
from gui_auction.analysis.sweep import Variable, run_sweep
from gui_auction.analysis.what_if import area_effect
from gui_auction.clearing.control import DEFAULT_TIME_LIMIT, Control, deadline_after
from gui_auction.clearing.outcome.result import Clearing, solve
from gui_auction.clearing.review import review
from gui_auction.display.listing import Listing, listing_text
from gui_auction.files.scenario_files import read_scenario, write_listings, write_scenario
from gui_auction.scenario.model import LCCAS, Scenario, with_rules
from gui_auction.scenario.problems import Problem, raise_errors
from gui_auction.scenario.references import offer_row, row_of_id

Progress = Callable[[str], None] | None
"""Called with a few words at each stage. An exception that it raises stops the work."""


class Result:
    """An audited clearing. Prices and sums are in euro."""

    def __init__(self, clearing: Clearing) -> None:
        self._clearing = clearing
        self.status = clearing.status
        self.rules = clearing.market.rules.name
        self.clearing_price = clearing.clearing_price
        self.cleared_mw = clearing.cleared_mw
        self.net_social_welfare = clearing.net_social_welfare
        self.violation_cost = clearing.violation_cost
        self.annual_cost = clearing.annual_cost
        self.committed_cost = clearing.committed_cost

    def to_dict(self) -> dict[str, Any]:
        """The whole result, as `solve --json` prints it."""
        return self._clearing.to_dict()

    def __repr__(self) -> str:
        return f"<Result {self.status}: {self.cleared_mw} MW at {self.clearing_price}>"


class Report:
    """The answer of an analysis. Printing it gives its tables."""

    def __init__(self, content: dict[str, Any], listings: Sequence[Listing]) -> None:
        self._content, self._listings = content, listings

    def to_dict(self) -> dict[str, Any]:
        """What the matching command prints with `--json`."""
        return self._content

    def save(self, path: str | PathLike[str]) -> None:
        """Write its tables to an `.xlsx` workbook."""
        write_listings(self._listings, Path(path))

    def __str__(self) -> str:
        return "\n\n".join(map(listing_text, self._listings))


def load(path: str | PathLike[str]) -> Scenario:
    """Read a scenario file or a workbook. Anything rounded or left out is reported through `warnings`."""
    loaded = read_scenario(Path(path))
    if loaded.is_from_sheets:
        raise_errors(loaded.problems)
    for notice in loaded.notices:
        warnings.warn(str(notice), stacklevel=2)
    return loaded.scenario


def save(scenario: Scenario, path: str | PathLike[str]) -> None:
    """Write a `.json` scenario file or an `.xlsx` offer book. A failure leaves any old file as it was."""
    write_scenario(scenario, Path(path))


def check(scenario: Scenario) -> list[Problem]:
    """Every error and warning, errors first."""
    return list(review(scenario).problems)


def clear(scenario: Scenario, rules: str | None = None, *, time_limit: float | None = DEFAULT_TIME_LIMIT) -> Result:
    """Clear the auction under the named rule set, or the scenario's own."""
    market = review(with_rules(scenario, rules)).valid_market()
    return Result(solve(market, _control(time_limit, None)))


def compare(
    scenario: Scenario,
    other: Scenario | None = None,
    *,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    progress: Progress = None,
) -> Report:
    """The five rule sets on one scenario, or two scenarios, each under its own rules."""
    control = _control(time_limit, progress)
    if other is None:
        comparison = compare_rule_sets(scenario, control)
    else:
        comparison = compare_scenarios(("First", scenario), ("Second", other), control)
    return Report(comparison.to_dict(), comparison.listings())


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
    checked, control = review(with_rules(scenario, rules)), _control(time_limit, progress)
    market, row = checked.valid_market(), offer_row(checked.scenario, cmu, step)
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
    checked, control = review(with_rules(scenario, rules)), _control(time_limit, progress)
    market, area = checked.valid_market(), checked.scenario.lccas[row_of_id(checked.scenario, LCCAS, lcca)]
    effect = area_effect(proved_clearing(market, control), str(area.id), control)
    return Report(effect.to_dict(), [effect.listing()])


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
    swept = run_sweep(scenario, variable, variable.rounded(list(values)), _control(None, progress), time_limit)
    return Report(swept.to_dict(), [swept.listing()])


def audit(
    scenario: Scenario,
    awards: str | PathLike[str] | Iterable[Mapping[str, Any]],
    *,
    rules: str | None = None,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
) -> Report:
    """Hold awards against the rules. They are a file, or rows with `cmu`, `step` and `cleared_mw`."""
    from gui_auction.files.awards import awards_from_rows, read_awards

    checked = review(with_rules(scenario, rules))
    market = checked.valid_market()
    if isinstance(awards, str | PathLike):
        cleared, notices = read_awards(Path(awards), checked.scenario, market)
    else:
        cleared, notices = awards_from_rows(list(map(dict, awards)), "awards", checked.scenario, market)
    for notice in notices:
        warnings.warn(str(notice), stacklevel=2)
    audited = OutsideAudit(solve(market, _control(time_limit, None)), cleared)
    return Report(audited.to_dict(), audited.listings())


def _control(time_limit: float | None, progress: Progress) -> Control:
    return Control(deadline_after(time_limit), report=progress or Control.report)
