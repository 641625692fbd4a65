"""The functions and the result type that programs may rely on."""

import warnings
from os import PathLike
from pathlib import Path
from typing import Any

from gui_auction.clearing.control import DEFAULT_TIME_LIMIT, Control, deadline_after
from gui_auction.clearing.result import Clearing, solve
from gui_auction.clearing.review import review
from gui_auction.files.scenario_files import read_scenario, write_scenario
from gui_auction.scenario.model import Scenario, with_rules
from gui_auction.scenario.problems import Problem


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


def load(path: str | PathLike[str]) -> Scenario:
    """Read a scenario file or a workbook. Anything rounded or left out is reported through `warnings`."""
    loaded = read_scenario(Path(path))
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
    return Result(solve(market, Control(deadline_after(time_limit))))
