"""Opens and saves a scenario, in whichever kind of file."""

import gc
import json
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from gui_auction.clearing.control import Control
from gui_auction.display.listing import Listing
from gui_auction.files.answers import Answers
from gui_auction.files.disk import read_bytes, refusal, write_atomically
from gui_auction.files.json_file import scenario_from_json, scenario_to_json
from gui_auction.files.loaded import Loaded
from gui_auction.scenario.model import OFFERS, Scenario

# The spreadsheet modules are imported where they are used: openpyxl is slow to load, and JSON does not need it.


def is_scenario_file(data: bytes, path: Path) -> bool:
    start = data[:400].decode(json.detect_encoding(data), "ignore").lstrip()
    is_packed = data.startswith((b"PK\x03", b"\xd0\xcf"))
    return (start.startswith("{") and not start.startswith("{\\")) or (path.suffix.lower() == ".json" and not is_packed)


def read_scenario(path: Path, decimal_mark: str | None = None, answers: Answers | None = None) -> Loaded:
    data = read_bytes(path)
    if is_scenario_file(data, path):
        return scenario_from_json(data, path)
    return _read_book(data, path, decimal_mark, answers or Answers())


def read_offers(path: Path, base: Loaded, decimal_mark: str | None = None, answers: Answers | None = None) -> Loaded:
    """The scenario with its offers replaced by those of a CSV file or a workbook."""
    data = read_bytes(path)
    if is_scenario_file(data, path):
        raise refusal(path, "this is a scenario file; offers are taken from a CSV, TSV or workbook")
    offers = _read_book(data, path, decimal_mark, answers or Answers(), base.scenario)
    findings = tuple(problem for problem in base.findings if problem.table != OFFERS.key)
    sources = {place: source for place, source in base.sources.items() if place[0] != OFFERS.key}
    return Loaded(offers.scenario, findings + offers.findings, {**offers.sources, **sources})


def _read_book(
    data: bytes, path: Path, decimal_mark: str | None, answers: Answers, base: Scenario | None = None
) -> Loaded:
    from gui_auction.files.importing.book import Mode, read_book
    from gui_auction.files.sheets.opening import open_book

    answers = replace(answers, decimal_mark=decimal_mark or answers.decimal_mark)
    mode = Mode.SCENARIO if base is None else Mode.OFFERS
    with _collection_paused():
        return read_book(open_book(data, path, Control()), answers, mode, base).loaded


@contextmanager
def _collection_paused() -> Iterator[None]:
    """Reading makes an object for every cell and frees few, so looking for garbage meanwhile only costs time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def write_scenario(scenario: Scenario, path: Path) -> None:
    if path.suffix.lower() == ".json":
        data = scenario_to_json(scenario)
    elif path.suffix.lower() == ".xlsx":
        from gui_auction.files.exporting.offer_book import offer_book

        data = offer_book(scenario)
    else:
        raise refusal(path, "a scenario is saved as .json or .xlsx")
    write_atomically(path, data)


def write_listings(listings: Iterable[Listing], path: Path) -> None:
    from gui_auction.files.exporting.writer import listings_workbook

    if path.suffix.lower() != ".xlsx":
        raise refusal(path, "these tables are saved as .xlsx")
    write_atomically(path, listings_workbook(listings))
