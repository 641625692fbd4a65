"""What every command does with files: reading its scenario, and delivering its answer."""

from argparse import Namespace
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from gui_auction.clearing.review import Review, review
from gui_auction.cli.console import print_json, print_listings, tell, tell_problems
from gui_auction.display.listing import Listing
from gui_auction.files.answers import given_answers
from gui_auction.files.disk import is_same_file, refusal
from gui_auction.files.loaded import Loaded
from gui_auction.files.scenario_files import read_offers, read_scenario, write_listings
from gui_auction.scenario.model import with_rules
from gui_auction.scenario.problems import InputError, raise_errors
from gui_auction.scenario.variants.study import base_of, standalone

_INPUTS = ("file", "offers", "other", "awards", "answers")


def read(arguments: Namespace, path: Path | None = None) -> Loaded:
    """The command's file, or the variant of it that was asked for. `path` is a second file, read as it is."""
    answers = given_answers(arguments.answers, arguments.answer)
    loaded = read_scenario(path or arguments.file, arguments.decimal_mark, answers)
    if arguments.offers:
        loaded = read_offers(arguments.offers, loaded, arguments.decimal_mark, answers)
    if arguments.variant is None or path:
        return loaded
    if loaded.is_from_sheets:
        raise_errors(loaded.problems)
    # Its rows are not the file's, so what reading found is placed now, and what validation finds is placed by table.
    notices = (replace(each, table=None, row=None, column=None, source=each.place) for each in loaded.notices)
    return Loaded(standalone(loaded.scenario, arguments.variant), tuple(notices))


def valid_file(arguments: Namespace, path: Path | None = None) -> Loaded:
    loaded = read(arguments, path)
    if any(problem.is_error for problem in loaded.problems):
        if getattr(arguments, "other", None):
            tell(f"In {path or arguments.file}:")
        raise InputError(loaded.problems)
    tell_problems(loaded.problems)
    return loaded


def valid(arguments: Namespace, path: Path | None = None) -> Review:
    """The one scenario to be solved, under the rules asked for. It has no variants."""
    loaded = valid_file(arguments, path)
    if arguments.rules or loaded.scenario.variants:
        return review(with_rules(base_of(loaded.review.scenario), arguments.rules), loaded.review)
    return loaded.review


def check_output(arguments: Namespace, *suffixes: str) -> None:
    """Before any long work is done."""
    if arguments.out is None:
        return
    if arguments.out.suffix.lower() not in suffixes:
        raise refusal(arguments.out, f"the output must be {' or '.join(suffixes)}")
    if any(is_same_file(arguments.out, getattr(arguments, name, None)) for name in _INPUTS):
        raise refusal(arguments.out, "the output would overwrite an input; give it another name")


def deliver(arguments: Namespace, content: Any, tables: Sequence[Listing]) -> None:
    """A PDF is its command's to write."""
    if arguments.out and arguments.out.suffix.lower() != ".pdf":
        write_listings(tables, arguments.out)
    if arguments.json:
        print_json(content)
    else:
        print_listings(tables)
