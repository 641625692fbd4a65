"""The results workbook. It carries its own inputs, so it re-imports and reproduces itself."""

from collections.abc import Sequence
from dataclasses import replace

from gui_auction.clearing.outcome.digest import outcome_sentences
from gui_auction.clearing.outcome.result import Clearing
from gui_auction.clearing.outcome.result_tables import full_report
from gui_auction.display.listing import Entry, Listing
from gui_auction.files.exporting.charts import add_charts
from gui_auction.files.exporting.offer_book import add_inputs
from gui_auction.files.exporting.writer import Writer
from gui_auction.files.importing.settings import HASH_LABEL, VERSION_LABEL
from gui_auction.files.json_file import input_hash
from gui_auction.scenario.model import Scenario
from gui_auction.version import __version__


def results_workbook(scenario: Scenario, clearing: Clearing, readings: Listing | None = None) -> bytes:
    """`readings` has a label and a finding for each doubtful rule."""
    stamp = [(VERSION_LABEL, f"gui-auction {__version__}"), (HASH_LABEL, input_hash(scenario))]
    summary, *details = full_report(scenario, clearing)
    rows: list[Sequence[Entry]] = [("Scenario", scenario.name)]
    if scenario.notes:
        rows.append(("Notes", scenario.notes))
    rows += summary.rows
    rows += [("Note", note) for note in clearing.notes]
    rows.append(("In brief", " ".join(outcome_sentences(scenario, clearing))))
    if readings:
        rows += readings.rows
    rows += stamp
    writer = Writer()
    front = writer.add_listing(replace(summary, rows=rows, note=""))
    front.page_setup.orientation, front.page_setup.fitToHeight = "portrait", 1
    for listing in details:
        writer.add_listing(listing)
    add_charts(writer, front, len(rows) + 3, clearing)
    add_inputs(writer, scenario, stamp)
    return writer.finish()
