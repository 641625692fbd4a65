"""The compare command."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from gui_auction.analysis.comparison import Comparison, compare_rule_sets, compare_scenarios
from gui_auction.analysis.study_comparison import StudyComparison, compare_readings, compare_variants
from gui_auction.analysis.study_listings import study_listings
from gui_auction.cli.console import Exit, progress, tell
from gui_auction.cli.files import check_output, deliver, valid, valid_file
from gui_auction.files.disk import write_atomically
from gui_auction.scenario.figures import quoted
from gui_auction.scenario.model import Scenario
from gui_auction.scenario.problems import InputError


def add_compare_options(parser: ArgumentParser) -> None:
    parser.add_argument("other", nargs="?", type=Path, metavar="OTHER", help="a second scenario")
    parser.add_argument("--variants", action="store_true", help="the base, then each variant")
    parser.add_argument("--readings", action="store_true", help="as set, then under the other price and reliance rules")


def compare(arguments: Namespace) -> int:
    check_output(arguments, ".xlsx", ".pdf")
    if sum(map(bool, (arguments.other, arguments.variants, arguments.readings))) > 1:
        raise InputError("give only one of OTHER, --variants and --readings")
    if arguments.variants and arguments.variant is not None:
        raise InputError("--variants compares them all, so leave --variant out")
    scenario = valid_file(arguments).scenario if arguments.variants else valid(arguments).scenario
    comparison = _variants(arguments, scenario) if arguments.variants else _one_scenario(arguments, scenario)
    if arguments.out and arguments.out.suffix.lower() == ".pdf":
        from gui_auction.ui.panels.comparison_pdf import comparison_pdf

        write_atomically(arguments.out, comparison_pdf(scenario.name or arguments.file.name, comparison))
    tables = comparison.listings() if isinstance(comparison, Comparison) else study_listings(comparison)
    deliver(arguments, comparison.to_dict(), tables)
    if isinstance(comparison, StudyComparison) and any(case.status == "unverified" for case in comparison.cases):
        return Exit.UNVERIFIED
    return Exit.DONE if comparison.is_proved else Exit.TIME_LIMIT


def _variants(arguments: Namespace, study: Scenario) -> StudyComparison:
    with progress(None) as control:
        comparison = compare_variants(study, control, arguments.time_limit)
    for case in comparison.cases:
        if case.side is None:
            tell(f"warning: no result for {quoted(case.label)}: {case.trouble}")
    return comparison


def _one_scenario(arguments: Namespace, scenario: Scenario) -> Comparison | StudyComparison:
    other = valid(arguments, arguments.other).scenario if arguments.other else None
    with progress(arguments.time_limit) as control:
        if arguments.readings:
            return compare_readings(scenario, control)
        if other is None:
            return compare_rule_sets(scenario, control)
        paths = (arguments.file, arguments.other)
        labels = [path.name if paths[0].name != paths[1].name else str(path) for path in paths]
        if arguments.variant is not None:
            labels[0] += f": {arguments.variant}"
        return compare_scenarios((labels[0], scenario), (labels[1], other), control)
