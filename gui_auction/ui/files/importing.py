"""Brings an offer book into the window. This is loaded only when it is needed, since openpyxl is slow to load."""

from pathlib import Path

from gui_auction.clearing.control import Control
from gui_auction.files.importing.book import Mode
from gui_auction.files.importing.layout import find_plan
from gui_auction.files.sheets.opening import open_book
from gui_auction.scenario.figures import counted
from gui_auction.scenario.model import DEMAND, Scenario
from gui_auction.ui.files.import_preview import ImportPreview, Reading
from gui_auction.ui.state.jobs import Queue
from gui_auction.ui.state.workspace import Workspace


def first_reading(data: bytes, path: Path, base: Scenario, control: Control) -> Reading:
    book = open_book(data, path, control)
    plan = find_plan(book)
    return Reading.of(
        book, plan, Mode.SCENARIO if DEMAND.key in plan.layouts or not base.demand else Mode.OFFERS, base, control
    )


def preview_and_import(workspace: Workspace, reading: Reading, queue: Queue) -> None:
    document, path = workspace.document, reading.book.path
    workspace.committing.emit()
    if reading.base is not document.scenario:
        base = document.scenario
        queue.start(
            lambda control: Reading.of(reading.book, reading.plan, reading.mode, base, control),
            lambda again: preview_and_import(workspace, again, queue),
            lambda error: workspace.prompts.tell(str(error)),
        )
        return
    dialog = ImportPreview(workspace.window, reading, queue)
    if workspace.prompts.run(dialog):
        chosen = dialog.reading
        document.session.imported_from.add(path)
        document.replace(f"Import {path.name}", chosen.loaded.scenario)
        workspace.said.emit(
            f"Imported {path.name}"
            + (f", with {counted(chosen.errors, 'error')} to mend" if chosen.errors else "")
            + "."
        )
        if document.review.errors:
            workspace.problems_wanted.emit()
