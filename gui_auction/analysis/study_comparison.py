"""Any number of clearings against a first: a base and its variants, or one scenario under each doubtful reading."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from gui_auction.analysis.comparison import TOTALS, Comparison, Side
from gui_auction.analysis.readings import Readings, find_readings, with_other
from gui_auction.clearing.control import Control, OutOfTime, deadline_after
from gui_auction.clearing.outcome.result import solve
from gui_auction.clearing.review import Review, review
from gui_auction.clearing.rules.audit import ClearingError
from gui_auction.scenario.figures import counted, money_text, quoted
from gui_auction.scenario.model import Scenario
from gui_auction.scenario.problems import InputError
from gui_auction.scenario.variant import Variant
from gui_auction.scenario.variants.applying import Base, apply_changes
from gui_auction.scenario.variants.describing import Described, changed_inputs, spelt_out
from gui_auction.scenario.variants.study import BASE_NAME, LONGEST_NAME

SidesByLabel = dict[str, Side]
"""A comparison takes from it each clearing that still fits, and adds those that it makes."""


@dataclass(frozen=True, eq=False)
class Case:
    label: str
    side: Side | None
    """None if it has no result."""
    note: str = ""
    changes: tuple[Described, ...] = ()
    status: str = ""
    """Why it has no result: `invalid`, `time-limit` or `unverified`."""
    trouble: str = ""

    @cached_property
    def kw_by_cmu(self) -> Counter[str]:
        """For every CMU that offers."""
        totals = Counter[str]()
        for (cmu, _), (_, kw) in self.side.clearing.outcomes.items() if self.side else ():
            totals[cmu] += kw
        return totals


@dataclass(frozen=True, eq=False)
class StudyComparison:
    cases: tuple[Case, ...]
    readings: Readings | None = None
    """None where the cases are variants."""

    @property
    def noun(self) -> str:
        return "reading" if self.readings else "variant"

    @property
    def is_proved(self) -> bool:
        return not any(case.side.clearing.unproved if case.side else case.status == "time-limit" for case in self.cases)

    def change(self, case: Case, figure: str) -> float | None:
        """From the first case, where both have a result."""
        first = self.cases[0].side
        if first is None or case.side is None:
            return None
        return round(float(getattr(case.side.clearing, figure) - getattr(first.clearing, figure)), 3)

    @cached_property
    def moved_cmus(self) -> dict[Case, set[str]]:
        """For each case, the CMUs that clear another amount than in the first case that has a result."""
        first = next((each.kw_by_cmu for each in self.cases if each.side), Counter[str]())
        return {
            case: {cmu for cmu in {*first, *case.kw_by_cmu} if case.side and first[cmu] != case.kw_by_cmu[cmu]}
            for case in self.cases
        }

    @cached_property
    def summary(self) -> str:
        return " ".join(self.readings.sentences if self.readings else self._findings())

    def _findings(self) -> Iterator[str]:
        base, *variants = self.cases
        solved = [case for case in variants if case.side]
        if base.side is None:
            yield "The base has no result, so no changes from it are shown."
        elif solved:
            moving = sum(bool(self.moved_cmus[case]) for case in solved)
            yield f"The awards differ from the base's in {moving} of {counted(len(solved), 'variant')}."
            changes = {case: self.change(case, "committed_cost") or 0 for case in solved}
            for pick, sign, verb in ((max, 1, "rises"), (min, -1, "falls")):
                case = pick(changes, key=changes.__getitem__)
                if changes[case] * sign >= 1:
                    name, amount = quoted(case.label, LONGEST_NAME), money_text(abs(changes[case]))
                    yield f"Committed cost {verb} most in {name}, by {amount}."
        if not variants:
            yield "There are no variants to compare."
        if unsolved := [quoted(case.label, LONGEST_NAME) for case in variants if not case.side]:
            yield f"No result for {unsolved[0] if len(unsolved) == 1 else counted(len(unsolved), 'variant')}."
        if unproved := sum(bool(case.side and case.side.clearing.unproved) for case in self.cases):
            yield f"Not proved in the time allowed: {counted(unproved, 'result')}."

    def to_dict(self) -> dict[str, Any]:
        """As for any comparison. A case with no result keeps its place, with nulls."""
        content = Comparison(tuple(case.side for case in self.cases if case.side)).to_dict()

        def in_place(values: list[Any]) -> list[Any]:
            rest = iter(values)
            return [next(rest) if case.side else None for case in self.cases]

        for difference in content["differences"]:
            difference |= {key: in_place(difference[key]) for key in ("types", "cleared_mw")}
        content["results"] = [
            (result or {"label": case.label, "status": case.status, **dict.fromkeys(TOTALS), "error": case.trouble})
            | {"note": case.note, "changes": [change._asdict() for change in case.changes]}
            for case, result in zip(self.cases, in_place(content["results"]), strict=True)
        ]
        if self.readings:
            content["readings"] = self.readings.to_dict()
        return content | {"summary": self.summary}


def compare_variants(
    study: Scenario, control: Control, time_limit: float | None, solved: SidesByLabel | None = None
) -> StudyComparison:
    """The time limit is for each. One that cannot be solved says why, and stops none of the others."""
    checked = review(Base(study).scenario)
    base, cases = Base(checked.scenario), []
    solved = {} if solved is None else solved
    for number, variant in enumerate((Variant(BASE_NAME), *study.variants), 1):
        control.raise_if_cancelled()
        control.report(f"Solving {variant.name} ({number} of {len(study.variants) + 1})")
        applied = apply_changes(base, variant.changes)
        changes = tuple(line for change in variant.changes for line in spelt_out(applied, change))
        known = solved.get(variant.name)
        case = Case(variant.name, known, variant.note, changes)
        if known is None or known.scenario != applied.scenario:
            quiet = replace(control, deadline=deadline_after(time_limit), report=lambda stage: None)
            case = _solved(replace(case, side=None), review(applied.scenario, checked), quiet)
        if case.side and not case.side.clearing.unproved:
            solved[variant.name] = case.side
        cases.append(case)
    for label in solved.keys() - {case.label for case in cases}:
        del solved[label]
    return StudyComparison(tuple(cases))


def _solved(case: Case, checked: Review, control: Control) -> Case:
    try:
        return replace(case, side=Side(case.label, checked.scenario, solve(checked.valid_market(), control)))
    except InputError as error:
        return replace(case, status="invalid", trouble=str(error.problems[0]))
    except OutOfTime as error:
        return replace(case, status="time-limit", trouble=str(error))
    except ClearingError as error:
        return replace(case, status="unverified", trouble=str(error))


def compare_readings(scenario: Scenario, control: Control, shows_draw: bool = False) -> StudyComparison:
    """As set, under the other price rule, and under the other reliance rule; then, if asked, a draw that differs."""
    checked = review(Base(scenario).scenario)
    scenario, clearing = checked.scenario, solve(checked.valid_market(), control)
    control.report("Solving under the other readings")
    readings = find_readings(scenario, clearing, control)
    cases = [Case("As set", Side("As set", scenario, clearing))]
    for setting, title, found in (
        ("price_rule", "Price rule", readings.price_rule),
        ("reliance_rule", "Reliance rule", readings.reliance_rule),
    ):
        label, other = f"{title}: {found.choice}", with_other(scenario, setting)
        cases.append(Case(label, Side(label, other, found.other), changes=tuple(changed_inputs(scenario, other))))
    if shows_draw and readings.draw.moved:
        cases.append(Case("Another draw", Side("Another draw", scenario, readings.draw.other)))
    return StudyComparison(tuple(cases), readings)
