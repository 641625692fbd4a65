"""One function for each command. What is slow to load, such as Qt and openpyxl, is imported where it is needed."""

import os
import sys
from argparse import Namespace
from dataclasses import replace
from pathlib import Path
from typing import Any

from gui_auction.analysis.explanation import explain_pair
from gui_auction.analysis.outside_audit import OutsideAudit
from gui_auction.analysis.readings import Readings, find_readings
from gui_auction.analysis.resolving import proved_clearing
from gui_auction.analysis.sweep import Variable, run_sweep
from gui_auction.analysis.what_if import area_effect
from gui_auction.clearing.outcome import result, result_tables
from gui_auction.cli.console import Exit, print_json, print_listings, progress, tell, tell_problems
from gui_auction.cli.files import check_output, deliver, read, valid
from gui_auction.files.disk import read_bytes, write_atomically
from gui_auction.files.scenario_files import write_scenario
from gui_auction.scenario.figures import counted, one_line
from gui_auction.scenario.model import LCCAS, Scenario
from gui_auction.scenario.problems import InputError, raise_errors
from gui_auction.scenario.references import offer_rows, row_of_id
from gui_auction.scenario.variants.checking import variant_warnings
from gui_auction.training.lesson_file import find_lesson, shipped_lessons
from gui_auction.ui.shell.interpreter import tune_interpreter
from gui_auction.version import version_line

_MOST_AWARDS_PRINTED = 40


def window(arguments: Namespace) -> int:
    if arguments.version:
        print(version_line())
        return Exit.DONE
    lesson = find_lesson(arguments.lesson) if arguments.lesson else None
    if arguments.file and not arguments.file.is_file():
        read_bytes(arguments.file)
    if sys.platform == "linux" and not any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))):
        raise InputError("there is no display for the window; `gui-auction solve FILE` clears an auction without one")
    tune_interpreter()
    from gui_auction.ui.shell.application import run

    return run(arguments.file, lesson)


def solve(arguments: Namespace) -> int:
    check_output(arguments, ".xlsx", ".pdf")
    checked = valid(arguments)
    with progress(arguments.time_limit) as control:
        clearing = result.solve(checked.valid_market(), control)
        readings = find_readings(checked.scenario, clearing, control) if arguments.out else None
    if readings:
        write_atomically(arguments.out, _report(arguments.out, checked.scenario, clearing, readings))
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


def _report(path: Path, scenario: Scenario, clearing: result.Clearing, readings: Readings) -> bytes:
    if path.suffix.lower() == ".pdf":
        from gui_auction.ui.files.report import pdf_report

        return pdf_report(scenario, clearing, readings)
    from gui_auction.files.exporting.results import results_workbook

    return results_workbook(scenario, clearing, readings.listing())


def check(arguments: Namespace) -> int:
    loaded = read(arguments)
    problems = [*loaded.problems, *variant_warnings(loaded.scenario)]
    errors = sum(problem.is_error for problem in problems)
    for problem in problems:
        print(one_line(f"{problem.severity}: {problem}"))
    print(f"{counted(errors, 'error')}, {counted(len(problems) - errors, 'warning')}", flush=True)
    if errors:
        tell(f"It cannot be solved. Start with {problems[0]}")
    return Exit.BAD_INPUT if errors else Exit.DONE


def convert(arguments: Namespace) -> int:
    check_output(arguments, ".json", ".xlsx")
    loaded = read(arguments)
    if loaded.is_from_sheets:
        raise_errors(loaded.problems)
    tell_problems(loaded.problems)
    write_scenario(loaded.scenario, arguments.out)
    return Exit.DONE


def explain(arguments: Namespace) -> int:
    if (arguments.cmu is None) == (arguments.lcca is None):
        raise InputError("give either a CMU or --lcca")
    checked = valid(arguments)
    scenario = checked.scenario
    rows = offer_rows(scenario, arguments.cmu, arguments.step) if arguments.lcca is None else []
    area = None if arguments.lcca is None else str(scenario.lccas[row_of_id(scenario, LCCAS, arguments.lcca)].id)
    with progress(arguments.time_limit) as control:
        clearing = proved_clearing(checked.valid_market(), control)
        answers: list[Any] = [explain_pair(scenario, clearing, row, control) for row in rows]
        answers += [area_effect(clearing, area, control)] if area else []
    contents = [answer.to_dict() for answer in answers]
    is_single = area or arguments.step is not None
    deliver(arguments, contents[0] if is_single else contents, [answer.listing() for answer in answers])
    return Exit.DONE


def sweep(arguments: Namespace) -> int:
    check_output(arguments, ".xlsx")
    scenario = valid(arguments).scenario
    variable = Variable.named(scenario, arguments.vary, arguments.cmu, arguments.step, arguments.lcca)
    values = variable.spread(arguments.first, arguments.last, arguments.points)
    with progress(None) as control:
        swept = run_sweep(
            scenario,
            variable,
            values,
            control,
            arguments.time_limit,
            arguments.jobs,
            thresholds=not arguments.no_thresholds,
        )
    if all(point.error for point in swept.points):
        raise InputError(f"no value in the range is valid; at {values[0]}, {swept.points[0].error}")
    tell(f"note: {counted(len(values), 'point')} solved on {counted(swept.processes, 'core')}")
    deliver(arguments, swept.to_dict(), swept.listings())
    return Exit.TIME_LIMIT if any(point.status == "time-limit" for point in swept.points) else Exit.DONE


def audit(arguments: Namespace) -> int:
    from gui_auction.files.awards import read_awards

    check_output(arguments, ".xlsx")
    checked = valid(arguments)
    awards, notices = read_awards(arguments.awards, checked.scenario, checked.valid_market(), arguments.decimal_mark)
    tell_problems(notices)
    with progress(arguments.time_limit) as control:
        audited = OutsideAudit(
            result.solve(checked.valid_market(), control), awards, control, checked.scenario.cmus, notices
        )
    deliver(arguments, audited.to_dict(), audited.listings())
    if audited.has_breach:
        return Exit.BREACH
    return Exit.DONE if audited.is_proved else Exit.TIME_LIMIT


def lessons(arguments: Namespace) -> int:
    print(*shipped_lessons(), sep="\n")
    return Exit.DONE
