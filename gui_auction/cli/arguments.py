"""The commands and their options."""

import argparse
import math
from collections.abc import Callable
from pathlib import Path

from gui_auction.analysis.sweep import INPUTS
from gui_auction.clearing.control import DEFAULT_TIME_LIMIT
from gui_auction.cli import commands, comparing, simulating
from gui_auction.scenario.model import RULE_SET_NAMES

_EXIT_STATUS = (
    "exit status: 0 done; 1 the audit found a breach; 2 bad input; 3 stopped at the time limit; "
    "4 the solver's answer could not be verified"
)


def parse_arguments(argv: list[str]) -> argparse.Namespace:
    main = argparse.ArgumentParser(
        prog="gui-auction",
        usage="gui-auction [FILE] [--lesson NAME]\n       gui-auction COMMAND ...",
        description="Edit and clear SEM capacity auctions. With no command, the window opens on FILE or on the sample.",
        epilog=_EXIT_STATUS,
    )
    window = argparse.ArgumentParser(prog=main.prog, usage=main.usage)
    window.add_argument("file", nargs="?", type=Path)
    for parser in (main, window):
        parser.add_argument("--lesson", metavar="NAME", help="open the window on a lesson, by name or file")
        parser.add_argument("--version", action="store_true", help="print the product's and the solver's versions")
    window.set_defaults(run=commands.window)
    names = _add_commands(main)
    return (main if argv[:1] and argv[0] in (*names, "-h", "--help") else window).parse_args(argv)


def _add_commands(main: argparse.ArgumentParser) -> list[str]:
    group = main.add_subparsers(title="commands", metavar="COMMAND", prog=main.prog)

    def command(run: Callable[[argparse.Namespace], int], *options: str) -> argparse.ArgumentParser:
        parser = group.add_parser(run.__name__, help=_SUMMARIES[run.__name__], description=_SUMMARIES[run.__name__])
        parser.set_defaults(run=run, offers=None, variant=None, rules=None, out=None)
        for option in options:
            _OPTIONS[option](parser)
        return parser

    solving = ("file", "offers", "variant", "rules", "time", "json")
    command(commands.solve, *solving, "report")
    command(commands.check, "file", "offers", "variant")
    command(commands.convert, "file", "offers", "variant").add_argument(
        "out", type=Path, metavar="OUT", help=".json or .xlsx"
    )
    comparing.add_compare_options(command(comparing.compare, "file", "variant", "time", "json", "report"))

    explain = command(commands.explain, *solving)
    explain.add_argument("cmu", nargs="?", metavar="CMU", help="its id or name")
    explain.add_argument("--step", type=int, metavar="N", help="just this pair")
    explain.add_argument("--lcca", help="in place of a CMU: whether this LCCA binds, and what it costs")

    sweep = command(commands.sweep, *solving, "jobs", "out")
    # Scripts may abbreviate --vary, and --variant must not make that ambiguous.
    sweep.add_argument("--vary", "--var", "--va", "--v", required=True, choices=INPUTS, help="the input to vary")
    sweep.add_argument("--cmu", help="for price, mw and duration")
    sweep.add_argument("--step", type=int, metavar="N", help="where the CMU has several")
    sweep.add_argument("--lcca", help="for required")
    sweep.add_argument("--from", dest="first", required=True, type=float, metavar="X", help="the first value")
    sweep.add_argument("--to", dest="last", required=True, type=float, metavar="X", help="the last value")
    sweep.add_argument("--points", type=int, default=21, metavar="N", help="how many values (default: 21)")
    sweep.add_argument("--no-thresholds", action="store_true", help="only solve the points")

    audit = command(commands.audit, *solving, "out")
    audit.add_argument("awards", type=Path, metavar="AWARDS", help="a table of CMU, Step and Cleared MW")
    simulating.add_simulate_options(command(simulating.simulate, *solving, "jobs", "report"))
    command(simulating.screen, *solving, "jobs", "report")
    command(commands.lessons)
    return list(group.choices)


def _seconds(text: str) -> float:
    try:
        seconds = float(text)
    except ValueError:
        seconds = math.nan
    if not seconds >= 0:
        raise argparse.ArgumentTypeError(f"{text!r} is not a number of seconds")
    return seconds


def _count(text: str) -> int:
    if not text.isdecimal() or not int(text):
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number above zero")
    return int(text)


def _file(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="a scenario or a workbook")
    parser.add_argument("--decimal-mark", choices=(".", ","), metavar="MARK", help="'.' or ',', for text such as 1,250")
    parser.add_argument(
        "--answer", action="append", default=[], metavar="CELL=ANSWER", help="answer a question that a workbook raises"
    )
    parser.add_argument("--answers", type=Path, metavar="FILE", help="answers saved from the import preview")


_SUMMARIES = {
    "solve": "clear an auction",
    "check": "list every error and warning, with its place",
    "convert": "convert between .json and .xlsx",
    "compare": "compare the five rule sets, two scenarios, variants or doubtful readings",
    "explain": "say why a CMU's pairs cleared as they did",
    "sweep": "vary one input over a range",
    "audit": "hold someone else's awards against the rules",
    "simulate": "clear many auctions drawn around this one",
    "screen": "screen for market power, and try each exemption",
    "lessons": "list the lessons' names",
}
_OPTIONS: dict[str, Callable[[argparse.ArgumentParser], object]] = {
    "file": _file,
    "offers": lambda parser: parser.add_argument(
        "--offers", type=Path, metavar="FILE", help="replace the offers with those of a CSV, TSV or workbook"
    ),
    "variant": lambda parser: parser.add_argument("--variant", metavar="NAME", help="in place of the file's base"),
    "rules": lambda parser: parser.add_argument("--rules", choices=RULE_SET_NAMES, help="default: the file's own"),
    "time": lambda parser: parser.add_argument(
        "--time-limit", type=_seconds, default=DEFAULT_TIME_LIMIT, metavar="S", help="in seconds (default: 60)"
    ),
    "json": lambda parser: parser.add_argument("--json", action="store_true", help="print JSON"),
    "jobs": lambda parser: parser.add_argument(
        "--jobs", type=_count, metavar="N", help="processes to use (default: every core, if worth it)"
    ),
    "report": lambda parser: parser.add_argument("--out", type=Path, metavar="FILE", help="write .xlsx or .pdf"),
    "out": lambda parser: parser.add_argument(
        "--out", type=Path, metavar="FILE.xlsx", help="write the tables to Excel"
    ),
}
