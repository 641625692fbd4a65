"""Brings an offer book into the window. This is loaded only when it is needed, since openpyxl is slow to load."""

from dataclasses import replace
from pathlib import Path

from gui_auction.clearing.control import Control
from gui_auction.files.disk import failure_text
from gui_auction.files.importing.book import Mode, outline
from gui_auction.files.sheets.opening import open_book
from gui_auction.scenario.figures import counted, quoted
from gui_auction.scenario.model import DEMAND, Scenario
from gui_auction.ui.files.import_preview import ImportPreview
from gui_auction.ui.files.import_reading import Reading, Request, remember_answers, remembered_answers
from gui_auction.ui.kit.prompts import CANCEL
from gui_auction.ui.state.jobs import Queue
from gui_auction.ui.state.workspace import Workspace

KEEP, REMOVE = "Keep the variants", "Remove them"


def first_reading(data: bytes, path: Path, base: Scenario, control: Control) -> Reading:
    book = open_book(data, path, control)
    layout, tables = outline(book)
    mode = Mode.SCENARIO if DEMAND in tables or not base.demand else Mode.OFFERS
    return Request(book, layout, remembered_answers(layout), mode, base).read(control)


def preview_and_import(workspace: Workspace, reading: Reading, queue: Queue) -> None:
    workspace.committing.emit()
    if reading.request.base is not workspace.document.scenario:
        queue.start(
            replace(reading.request, base=workspace.document.scenario).read,
            lambda again: preview_and_import(workspace, again, queue),
            lambda error: workspace.prompts.tell(str(error)),
        )
        return
    dialog = ImportPreview(workspace, reading, queue)
    if workspace.prompts.run(dialog):
        _import(workspace, dialog.reading, dialog.chosen_variant)


def _fate_of_variants(workspace: Workspace, reading: Reading) -> str:
    """A whole book may be a correction of the base, which its variants should follow, or another auction altogether."""
    document = workspace.document
    count = len(document.study.variants)
    if not count or reading.request.mode is not Mode.SCENARIO or reading.loaded.scenario.variants or document.variant:
        return KEEP
    if document.session.path is None and not document.is_unsaved:
        return REMOVE  # An example as it came: none of it is the user's.
    text = f"{document.title} has {counted(count, 'variant')}. Keep them, as changes to the imported book?"
    return workspace.prompts.ask(text, KEEP, REMOVE, CANCEL)


def _import(workspace: Workspace, reading: Reading, variant: str | None) -> None:
    document, path = workspace.document, reading.request.book.path
    document.session.imported_from.add(path)
    said = f"Imported {path.name}"
    if variant is None:
        choice = _fate_of_variants(workspace, reading)
        if choice == CANCEL:
            return
        document.replace(f"Import {path.name}", reading.loaded.scenario, keeps_variants=choice == KEEP)
    elif name := document.add_variant(variant, replace(reading.loaded.scenario, variants=()), f"From {path.name}"):
        said += f" as the variant {quoted(name)}"
    else:
        return
    said += f", with {counted(reading.errors, 'error')} to mend." if reading.errors else "."
    try:
        remember_answers(reading.request.layout, reading.answers)
    except OSError as error:
        said += f" Your answers could not be remembered: {failure_text(error)}."
    workspace.said.emit(said)
    if document.review.errors:
        workspace.problems_wanted.emit()
