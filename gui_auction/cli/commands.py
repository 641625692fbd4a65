"""One function for each command. What is slow to load, such as Qt and openpyxl, is imported where it is needed."""

import os
import sys
from argparse import Namespace
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from gui_auction.analysis.comparison import compare_rule_sets, compare_scenarios
from gui_auction.analysis.explanation import explain_pair
from gui_auction.analysis.outside_audit import OutsideAudit
from gui_auction.analysis.resolving import proved_clearing
from gui_auction.analysis.sweep import Variable, run_sweep
from gui_auction.analysis.what_if import area_effect
from gui_auction.clearing.outcome import result, result_tables
from gui_auction.clearing.review import Review, review
from gui_auction.cli.console import Exit, print_json, print_listings, progress, tell, tell_problems
from gui_auction.display.listing import Listing
from gui_auction.files.disk import is_same_file, read_bytes, refusal, write_atomically
from gui_auction.files.loaded import Loaded
from gui_auction.files.scenario_files import read_offers, read_scenario, write_listings, write_scenario
from gui_auction.scenario.figures import counted, one_line
from gui_auction.scenario.model import LCCAS, with_rules
from gui_auction.scenario.problems import InputError, raise_errors
from gui_auction.scenario.references import offer_rows, row_of_id
from gui_auction.training.lesson_file import find_lesson, shipped_lessons
from gui_auction.ui.shell.interpreter import tune_interpreter
from gui_auction.version import version_line

_MOST_AWARDS_PRINTED = 40


def window(arguments: Namespace) -> int:
    if arguments.version:
        print(version_line())
        return Exit.DONE
    lesson = find_lesson(arguments.lesson) if arguments.lesson else None
    # With no console to tell, the window says what is wrong with the file.
    if arguments.file and sys.stderr and not arguments.file.is_file():
        read_bytes(arguments.file)
    if sys.platform == "linux" and not any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))):
        raise InputError("there is no display for the window; `gui-auction solve FILE` clears an auction without one")
    tune_interpreter()
    from gui_auction.ui.shell.application import run

    return run(arguments.file, lesson)


def solve(arguments: Namespace) -> int:
    _check_output(arguments, ".xlsx", ".pdf")
    checked = _valid(arguments)
    with progress(arguments.time_limit) as control:
        clearing = result.solve(checked.valid_market(), control)
    if arguments.out:
        if arguments.out.suffix.lower() == ".pdf":
            from gui_auction.ui.files.report import pdf_report as render
        else:
            from gui_auction.files.exporting.results import results_workbook as render
        write_atomically(arguments.out, render(checked.scenario, clearing))
    for note in clearing.notes:
        tell(f"note: {note}")
    if arguments.json:
        print_json(clearing.to_dict())
    else:
        summary = replace(
            result_tables.summary(clearing), title=one_line(checked.scenario.name or arguments.file.name), note=""
        )
        shown = [summary, result_tables.by_type(clearing)]
        if clearing.areas:
            shown.append(result_tables.by_lcca(clearing))
        if len(clearing.awards) <= _MOST_AWARDS_PRINTED:
            shown.append(result_tables.awards(checked.scenario, clearing))
        else:
            shown[-1] = replace(shown[-1], note=f"{shown[-1].note} For each pair's award, add --json or --out.".strip())
        print_listings(shown)
    return Exit.TIME_LIMIT if clearing.unproved else Exit.DONE


def check(arguments: Namespace) -> int:
    problems = _read(arguments.file, arguments).problems
    errors = sum(problem.is_error for problem in problems)
    for problem in problems:
        print(one_line(f"{problem.severity}: {problem}"))
    print(f"{counted(errors, 'error')}, {counted(len(problems) - errors, 'warning')}", flush=True)
    if errors:
        tell(f"It cannot be solved. Start with {problems[0]}")
    return Exit.BAD_INPUT if errors else Exit.DONE


def convert(arguments: Namespace) -> int:
    _check_output(arguments, ".json", ".xlsx")
    loaded = _read(arguments.file, arguments)
    if loaded.is_from_sheets:
        raise_errors(loaded.problems)
    tell_problems(loaded.problems)
    write_scenario(loaded.scenario, arguments.out)
    return Exit.DONE


def compare(arguments: Namespace) -> int:
    _check_output(arguments, ".xlsx")
    scenario = _valid(arguments).scenario
    other = _valid(arguments, arguments.other).scenario if arguments.other else None
    with progress(arguments.time_limit) as control:
        if other:
            paths = (arguments.file, arguments.other)
            labels = [path.name if paths[0].name != paths[1].name else str(path) for path in paths]
            comparison = compare_scenarios((labels[0], scenario), (labels[1], other), control)
        else:
            comparison = compare_rule_sets(scenario, control)
    _deliver(arguments, comparison.to_dict(), comparison.listings())
    return Exit.DONE if comparison.is_proved else Exit.TIME_LIMIT


def explain(arguments: Namespace) -> int:
    if (arguments.cmu is None) == (arguments.lcca is None):
        raise InputError("give either a CMU or --lcca")
    checked = _valid(arguments)
    scenario = checked.scenario
    rows = offer_rows(scenario, arguments.cmu, arguments.step) if arguments.lcca is None else []
    area = None if arguments.lcca is None else str(scenario.lccas[row_of_id(scenario, LCCAS, arguments.lcca)].id)
    with progress(arguments.time_limit) as control:
        clearing = proved_clearing(checked.valid_market(), control)
        answers: list[Any] = [explain_pair(scenario, clearing, row, control) for row in rows]
        answers += [area_effect(clearing, area, control)] if area else []
    contents = [answer.to_dict() for answer in answers]
    is_single = area or arguments.step is not None
    _deliver(arguments, contents[0] if is_single else contents, [answer.listing() for answer in answers])
    return Exit.DONE


def sweep(arguments: Namespace) -> int:
    _check_output(arguments, ".xlsx")
    scenario = _valid(arguments).scenario
    variable = Variable.named(scenario, arguments.vary, arguments.cmu, arguments.step, arguments.lcca)
    values = variable.spread(arguments.first, arguments.last, arguments.points)
    with progress(None) as control:
        swept = run_sweep(scenario, variable, values, control, arguments.time_limit, arguments.jobs)
    if all(point.error for point in swept.points):
        raise InputError(f"no value in the range is valid; at {values[0]}, {swept.points[0].error}")
    tell(f"note: {counted(len(values), 'point')} solved on {counted(swept.processes, 'core')}")
    _deliver(arguments, swept.to_dict(), [swept.listing()])
    return Exit.TIME_LIMIT if any(point.status == "time-limit" for point in swept.points) else Exit.DONE


def audit(arguments: Namespace) -> int:
    from gui_auction.files.awards import read_awards

    _check_output(arguments, ".xlsx")
    checked = _valid(arguments)
    awards, notices = read_awards(arguments.awards, checked.scenario, checked.valid_market())
    tell_problems(notices)
    with progress(arguments.time_limit) as control:
        audited = OutsideAudit(result.solve(checked.valid_market(), control), awards)
    _deliver(arguments, audited.to_dict(), audited.listings())
    if audited.has_breach:
        return Exit.BREACH
    return Exit.TIME_LIMIT if audited.optimum.unproved else Exit.DONE


def lessons(arguments: Namespace) -> int:
    print(*shipped_lessons(), sep="\n")
    return Exit.DONE


def _read(path: Path, arguments: Namespace) -> Loaded:
    loaded = read_scenario(path, arguments.decimal_mark)
    return read_offers(arguments.offers, loaded, arguments.decimal_mark) if arguments.offers else loaded


def _valid(arguments: Namespace, path: Path | None = None) -> Review:
    loaded = _read(path or arguments.file, arguments)
    if any(problem.is_error for problem in loaded.problems):
        if getattr(arguments, "other", None):
            tell(f"In {path or arguments.file}:")
        raise InputError(loaded.problems)
    tell_problems(loaded.problems)
    return review(with_rules(loaded.scenario, arguments.rules)) if arguments.rules else loaded.review


def _check_output(arguments: Namespace, *suffixes: str) -> None:
    """Before any long work is done."""
    if arguments.out is None:
        return
    if arguments.out.suffix.lower() not in suffixes:
        raise refusal(arguments.out, f"the output must be {' or '.join(suffixes)}")
    if any(
        is_same_file(arguments.out, getattr(arguments, name, None)) for name in ("file", "offers", "other", "awards")
    ):
        raise refusal(arguments.out, "the output would overwrite an input; give it another name")


def _deliver(arguments: Namespace, content: Any, tables: Sequence[Listing]) -> None:
    if arguments.out:
        write_listings(tables, arguments.out)
    if arguments.json:
        print_json(content)
    else:
        print_listings(tables)
