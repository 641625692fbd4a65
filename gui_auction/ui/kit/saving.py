"""Writing a file for the user: a failure gives a message and a way out, and an imported file is never overwritten."""

import re
from collections.abc import Callable, Sequence
from pathlib import Path

from gui_auction.display.listing import Listing
from gui_auction.files.disk import failure_text, is_same_file, write_atomically
from gui_auction.ui.kit.prompts import CANCEL
from gui_auction.ui.state.workspace import Workspace

WORKBOOK = "Excel workbook (*.xlsx)"
RETRY, SAVE_AS = "Retry", "Save As…"


def file_stem(workspace: Workspace) -> str:
    document = workspace.document
    from_name = " ".join(re.sub(r"[^\w-]+", " ", document.scenario.name).split())[:60].strip()
    return document.session.path.stem if document.session.path else from_name or "auction"


def choose_target(workspace: Workspace, title: str, suggested: Path, kinds: str) -> Path | None:
    while path := workspace.prompts.file_to_save(title, suggested, kinds):
        if not any(is_same_file(path, source) for source in workspace.document.session.imported_from):
            break
        workspace.prompts.tell(f"{path.name} was imported, and is never overwritten. Choose another name.")
    return path


def write(workspace: Workspace, path: Path | None, content: Callable[[Path], bytes], kinds: str) -> Path | None:
    """Where it was written in the end, or None if the user gave up."""
    while path:
        try:
            write_atomically(path, content(path))
        except OSError as error:
            text = f"{path.name} could not be saved: {failure_text(error)}.\nAny file of that name is as it was."
            choice = workspace.prompts.ask(text, RETRY, SAVE_AS, CANCEL)
            path = (
                path
                if choice == RETRY
                else choose_target(workspace, "Save As", path, kinds)
                if choice == SAVE_AS
                else None
            )
        else:
            workspace.said.emit(f"Saved {path.name}.")
            break
    return path


def export(workspace: Workspace, title: str, ending: str, kinds: str, content: Callable[[Path], bytes]) -> None:
    write(workspace, choose_target(workspace, title, Path(f"{file_stem(workspace)} {ending}"), kinds), content, kinds)


def export_listings(workspace: Workspace, subject: str, listings: Sequence[Listing]) -> None:
    from gui_auction.files.exporting.writer import listings_workbook

    export(workspace, f"Export {subject}", f"{subject}.xlsx", WORKBOOK, lambda _: listings_workbook(listings))
