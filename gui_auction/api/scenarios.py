"""Reading and writing scenarios."""

import warnings
from collections.abc import Mapping
from os import PathLike

from gui_auction.api.arguments import checked_path, checked_scenario
from gui_auction.files.answers import Answers, read_answers
from gui_auction.files.scenario_files import read_scenario, write_scenario
from gui_auction.scenario.model import Scenario
from gui_auction.scenario.problems import InputError, raise_errors


def load(path: str | PathLike[str], answers: Mapping[str, str] | str | PathLike[str] | None = None) -> Scenario:
    """Read a scenario file or a workbook. Anything rounded or left out is reported through `warnings`.

    A workbook that leaves a winner in doubt raises `InputError` with its questions. `answers` settles them: it is
    a file saved from the import preview, or each question's cell with its answer, as in `{"Offers.C1": "convert"}`.
    """
    loaded = read_scenario(checked_path(path), answers=_checked_answers(answers))
    if loaded.is_from_sheets:
        raise_errors(loaded.problems)
    for notice in loaded.notices:
        warnings.warn(str(notice), stacklevel=2)
    return loaded.scenario


def _checked_answers(answers: object) -> Answers | None:
    if not isinstance(answers, Mapping):
        return None if answers is None else read_answers(checked_path(answers, "answers"))
    if not all(isinstance(text, str) for pair in answers.items() for text in pair):
        raise InputError('answers must give each cell and its answer as text, as in {"Offers.C1": "convert"}')
    return Answers(dict(answers))


def save(scenario: Scenario, path: str | PathLike[str]) -> None:
    """Write a `.json` scenario file or an `.xlsx` offer book. A failure leaves any old file as it was."""
    write_scenario(checked_scenario(scenario), checked_path(path))
