"""Reading and writing scenarios."""

import warnings
from os import PathLike
from pathlib import Path

from gui_auction.files.scenario_files import read_scenario, write_scenario
from gui_auction.scenario.model import Scenario
from gui_auction.scenario.problems import raise_errors


def load(path: str | PathLike[str]) -> Scenario:
    """Read a scenario file or a workbook. Anything rounded or left out is reported through `warnings`."""
    loaded = read_scenario(Path(path))
    if loaded.is_from_sheets:
        raise_errors(loaded.problems)
    for notice in loaded.notices:
        warnings.warn(str(notice), stacklevel=2)
    return loaded.scenario


def save(scenario: Scenario, path: str | PathLike[str]) -> None:
    """Write a `.json` scenario file or an `.xlsx` offer book. A failure leaves any old file as it was."""
    write_scenario(scenario, Path(path))
