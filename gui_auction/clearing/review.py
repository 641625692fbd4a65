"""Validation, then price and types: the part of clearing that can follow every edit."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from gui_auction.clearing.rules.market import Market, build_market
from gui_auction.scenario.figures import kw_text
from gui_auction.scenario.model import CMUS, DEMAND, LCCAS, OFFERS, SETTINGS, TABLE_BY_KEY, Scenario
from gui_auction.scenario.problems import Problem, raise_errors
from gui_auction.scenario.validation import Validated, validate


@dataclass(frozen=True, eq=False)
class Review:
    scenario: Scenario
    problems: tuple[Problem, ...]
    """Errors first, then in the order of tables and rows."""
    market: Market | None
    """With errors it is provisional, made of the other rows, and None if even that is not possible."""

    @cached_property
    def errors(self) -> tuple[Problem, ...]:
        return tuple(problem for problem in self.problems if problem.is_error)

    def valid_market(self) -> Market:
        raise_errors(self.errors)
        assert self.market is not None
        return self.market


def review(scenario: Scenario, before: Review | None = None) -> Review:
    """`before` never changes the answer. It saves time where most rows are the same objects, as after an edit."""
    scenario, problems = validate(scenario, Validated(before.scenario, before.problems) if before else None)
    usable = _without_errors(scenario, problems)
    market = build_market(usable) if usable else None
    # With rows left out for their errors, an area would seem shorter of offers than it is.
    if market and usable is scenario:
        problems.extend(_check_reach(scenario, market))
    problems.extend(Problem("error", message) for message in scenario.lost_changes)
    return Review(scenario, in_reading_order(problems), market)


def in_reading_order(problems: list[Problem]) -> tuple[Problem, ...]:
    tables = [None, *TABLE_BY_KEY]
    return tuple(sorted(problems, key=lambda each: (not each.is_error, tables.index(each.table), each.row or 0)))


def _without_errors(scenario: Scenario, problems: list[Problem]) -> Scenario | None:
    bad_rows: dict[str | None, set[int | None]] = defaultdict(set)
    for problem in problems:
        if problem.is_error and not _can_be_drawn(scenario, problem):
            bad_rows[problem.table].add(problem.row)
    if not bad_rows:
        return scenario
    if SETTINGS.key in bad_rows or any(None in rows for rows in bad_rows.values()):
        return None
    for table in (OFFERS, CMUS, LCCAS, DEMAND):
        bad = bad_rows[table.key]
        scenario = table.with_rows(scenario, (row for at, row in enumerate(table.rows(scenario)) if at not in bad))
    # Leaving a point out can break the curve between its neighbours.
    if bad_rows[DEMAND.key] and any(each.is_error for each in validate(Scenario(demand=scenario.demand))[1]):
        return None
    known = {cmu.id for cmu in scenario.cmus}
    return replace(scenario, offers=tuple(offer for offer in scenario.offers if offer.cmu in known))


def _can_be_drawn(scenario: Scenario, problem: Problem) -> bool:
    """An offer that is only out of line with another cell, such as a falling duration, still has a type and a place."""
    if problem.table != OFFERS.key or problem.row is None:
        return False
    return problem.column in ("price", "mw", "duration") and scenario.offers[problem.row].is_sound


def _check_reach(scenario: Scenario, market: Market) -> Iterator[Problem]:
    for index, lcca in enumerate(scenario.lccas):
        area = market.area_by_id.get(str(lcca.id))
        if area and area.is_short:
            message = (
                f"{area.label} cannot reach its required {kw_text(area.net_required_kw)}: "
                f"its Type A, B and C offers total {kw_text(area.available_kw)}"
            )
            yield Problem("warning", message, LCCAS.key, index, "required_mw")
