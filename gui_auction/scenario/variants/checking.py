"""Which of a study's variants cannot be solved, and why."""

from collections.abc import Iterator

from gui_auction.scenario.figures import quoted
from gui_auction.scenario.model import Scenario
from gui_auction.scenario.problems import Problem
from gui_auction.scenario.validation import Validated, validate
from gui_auction.scenario.variants.applying import Base, apply_changes
from gui_auction.scenario.variants.study import LONGEST_NAME


def own_errors(study: Scenario) -> Iterator[tuple[str, list[str]]]:
    """Each variant's name with its errors. Those that it merely shares with the base are the base's to tell."""
    base = Base(study)
    checked, problems = validate(base.scenario)
    shared = {(problem.table, problem.column, problem.message) for problem in problems}
    before = Validated(checked, tuple(problems))
    for variant in study.variants:
        scenario = apply_changes(base, variant.changes).scenario
        errors = (problem for problem in validate(scenario, before)[1] if problem.is_error)
        own = [str(error) for error in errors if (error.table, error.column, error.message) not in shared]
        yield variant.name, [*scenario.lost_changes, *own]


def variant_warnings(study: Scenario) -> list[Problem]:
    """They are warnings, since the base and the other variants still solve."""
    return [
        Problem("warning", f"it cannot be solved: {errors[0]}", source=f"Variant {quoted(name, LONGEST_NAME)}")
        for name, errors in (own_errors(study) if study.variants else ())
        if errors
    ]
