"""The commands that assess an auction before it is run: simulate and screen. Each imports its analysis on use."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from copy import copy
from dataclasses import replace
from functools import partial
from pathlib import Path

from gui_auction.cli.console import Exit, print_json, print_listings, progress, tell
from gui_auction.cli.files import check_output, valid
from gui_auction.display.listing import Listing
from gui_auction.files.disk import is_same_file, refusal, write_atomically
from gui_auction.files.scenario_files import write_listings, write_scenario
from gui_auction.scenario.figures import quoted
from gui_auction.scenario.model import RULE_SET_NAMES, SIMULATION, Scenario, SimulationInputs
from gui_auction.scenario.problems import InputError

_MOST_ROWS_PRINTED = 20
_MOST_SHARES_PRINTED = 5


def add_simulate_options(parser: ArgumentParser) -> None:
    """The numbers are taken as text, so that the cell reader judges them as it does the file's own."""
    for column in SIMULATION.columns:
        flag, purpose = _flag(column.key), column.help.partition(". ")[0].rstrip(".")
        purpose = purpose[0].lower() + purpose[1:]
        if column.choices:
            parser.add_argument(flag, choices=RULE_SET_NAMES, help=purpose)
        else:
            hint = f"{purpose} (default: the file's own, or {column.default})"
            parser.add_argument(flag, metavar="PCT" if column.unit else "N", help=hint)
    parser.add_argument("--save-draw", nargs=2, metavar=("N", "FILE.json"), help="also save draw N as a scenario")


def simulate(arguments: Namespace) -> int:
    from gui_auction.analysis.simulation import findings, tables
    from gui_auction.analysis.simulation.assumptions import with_inputs
    from gui_auction.analysis.simulation.running import run_simulation

    check_output(arguments, ".xlsx", ".pdf")
    given = {column.key: getattr(arguments, column.key) for column in SIMULATION.columns}
    scenario = with_inputs(valid(arguments).scenario, given, _flag)
    if arguments.save_draw:
        _save_draw(arguments, scenario)
    with progress(None) as control:
        simulation = run_simulation(scenario, control, arguments.time_limit, arguments.jobs)
    if simulation.unproved:
        tell(f"note: {findings.on_draws(simulation)}")
    if _wants_pdf(arguments):
        from gui_auction.ui.panels.simulate.report import simulation_pdf

        write_atomically(arguments.out, simulation_pdf(simulation))
    _deliver(arguments, simulation.to_dict, partial(tables.listings, simulation), tables.brief_listings(simulation))
    statuses = {status for side in simulation.sides for status in side.statuses}
    if "unverified" in statuses:
        return Exit.UNVERIFIED
    return Exit.TIME_LIMIT if "time-limit" in statuses else Exit.DONE


def screen(arguments: Namespace) -> int:
    from gui_auction.analysis.screening.screen import run_screen
    from gui_auction.analysis.screening.tables import listings

    check_output(arguments, ".xlsx", ".pdf")
    scenario = valid(arguments).scenario
    with progress(None) as control:
        screened = run_screen(scenario, control, arguments.time_limit, arguments.jobs)
    if _wants_pdf(arguments):
        from gui_auction.ui.panels.screen.report import screen_pdf

        write_atomically(arguments.out, screen_pdf(screened))
    _deliver(arguments, screened.to_dict, partial(listings, screened), listings(screened, _MOST_SHARES_PRINTED))
    return Exit.TIME_LIMIT if screened.unproved else Exit.DONE


def _deliver(
    arguments: Namespace, content: Callable[[], object], whole: Callable[[], list[Listing]], brief: list[Listing]
) -> None:
    """A terminal gets the tops of the tables. The long forms are made only if they are asked for."""
    if arguments.out and not _wants_pdf(arguments):
        write_listings(whole(), arguments.out)
    if arguments.json:
        print_json(content())
    else:
        print_listings(map(_shortened, brief))


def _flag(key: str) -> str:
    return "--" + key.replace("_", "-")


def _wants_pdf(arguments: Namespace) -> bool:
    return arguments.out is not None and arguments.out.suffix.lower() == ".pdf"


def _save_draw(arguments: Namespace, scenario: Scenario) -> None:
    from gui_auction.analysis.simulation.draws import drawer_for
    from gui_auction.analysis.simulation.findings import on_origin

    text, path = arguments.save_draw[0], Path(arguments.save_draw[1])
    saving = copy(arguments)
    saving.out = path
    check_output(saving, ".json", ".xlsx")
    if arguments.out and (path == arguments.out or is_same_file(path, arguments.out)):
        raise refusal(path, "--save-draw and --out need different files")
    drawer = drawer_for(scenario)
    draws = drawer.assumptions.draws
    if not (text.isdecimal() and len(text) < 10 and 1 <= int(text) <= draws):
        raise InputError(f"--save-draw: there is no draw {quoted(text)}; they are numbered from 1 to {draws:,}")
    number = int(text)
    name = f"{scenario.name}: draw {number}" if scenario.name else f"Draw {number}"
    notes = f"{on_origin(drawer.assumptions, number)}\n{scenario.notes}".strip()
    write_scenario(
        replace(drawer.draw(number), name=name, notes=notes, simulation=SimulationInputs(), spreads=()), path
    )


def _shortened(listing: Listing) -> Listing:
    more = len(listing.rows) - _MOST_ROWS_PRINTED
    if more <= 0:
        return listing
    note = f"{listing.note} For {more:,} more, add --json or --out.".strip()
    return replace(listing, rows=listing.rows[:_MOST_ROWS_PRINTED], note=note)
