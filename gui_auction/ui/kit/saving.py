"""Writing a file for the user: a failure gives a message and a way out, and an imported file is never overwritten."""

import re
from collections.abc import Callable, Sequence
from pathlib import Path

from gui_auction.display.listing import Listing
from gui_auction.files.disk import HalfWritten, digest, digest_on_disk, failure_text, is_same_file, write_atomically
from gui_auction.ui.kit.prompts import CANCEL
from gui_auction.ui.state.workspace import Workspace

WORKBOOK = "Excel workbook (*.xlsx)"
RETRY, SAVE_AS, OVERWRITE = "Retry", "Save As…", "Overwrite"


def file_stem(workspace: Workspace) -> str:
    document = workspace.document
    from_name = " ".join(re.sub(r"[^\w-]+", " ", document.study.name).split())[:60].strip()
    return document.session.path.stem if document.session.path else from_name or "auction"


def choose_target(workspace: Workspace, title: str, suggested: Path, kinds: str) -> Path | None:
    while path := workspace.prompts.file_to_save(title, suggested, kinds):
        if not any(is_same_file(path, source) for source in workspace.document.session.imported_from):
            break
        workspace.prompts.tell(f"{path.name} was imported, and is never overwritten. Choose another name.")
    return path


def write(
    workspace: Workspace, path: Path | None, content: Callable[[Path], bytes], kinds: str, as_read: bytes | None = None
) -> Path | None:
    """Where it was written in the end, or None if the user gave up.

    `as_read` is the digest that the file had when it was read. If it has changed since, the user is asked.
    """
    while path:
        choice = _try_writing(workspace, path, content, as_read)
        if choice is None:
            workspace.said.emit(f"Saved {path.name}.")
            return path
        if choice == CANCEL:
            return None
        if choice == SAVE_AS:
            path, as_read = choose_target(workspace, "Save As", path, kinds), None
    return None


def _try_writing(
    workspace: Workspace, path: Path, content: Callable[[Path], bytes], as_read: bytes | None
) -> str | None:
    """None if it was written, and otherwise what the user chose to do."""
    try:
        data = content(path)
        if as_read is not None and digest_on_disk(path) not in (None, as_read, digest(data)):
            text = f"{path.name} has changed on disk since it was opened. Overwriting it loses those changes."
            if (choice := workspace.prompts.ask(text, SAVE_AS, OVERWRITE, CANCEL)) != OVERWRITE:
                return choice
        write_atomically(path, data)
    except OSError as error:
        if isinstance(error, HalfWritten):
            state = "The file is now incomplete, so save it again, here or elsewhere."
        else:
            state = "Any file of that name is as it was."
        text = f"{path.name} could not be saved: {failure_text(error)}.\n{state}"
        return workspace.prompts.ask(text, RETRY, SAVE_AS, CANCEL)
    return None


def export(workspace: Workspace, title: str, ending: str, kinds: str, content: Callable[[Path], bytes]) -> None:
    write(workspace, choose_target(workspace, title, Path(f"{file_stem(workspace)} {ending}"), kinds), content, kinds)


def export_listings(workspace: Workspace, subject: str, listings: Sequence[Listing]) -> None:
    from gui_auction.files.exporting.writer import listings_workbook

    export(workspace, f"Export {subject}", f"{subject}.xlsx", WORKBOOK, lambda _: listings_workbook(listings))
