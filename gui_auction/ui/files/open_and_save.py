"""New, Open, Import and Save."""

import contextlib
import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QKeySequence

from gui_auction.clearing.control import Control
from gui_auction.files.disk import read_bytes
from gui_auction.files.json_file import scenario_from_json, scenario_to_json
from gui_auction.files.loaded import Loaded
from gui_auction.files.scenario_files import is_scenario_file, read_scenario
from gui_auction.scenario.model import DemandPoint, Scenario
from gui_auction.scenario.problems import InputError
from gui_auction.ui.files.file_lists import examples_menu, recent_menu, remember
from gui_auction.ui.kit.prompts import ANY_SCENARIO, CANCEL, OFFER_BOOKS
from gui_auction.ui.kit.saving import SAVE_AS, choose_target, file_stem, write
from gui_auction.ui.kit.widgets import action
from gui_auction.ui.state.jobs import Queue
from gui_auction.ui.state.shelf import Group
from gui_auction.ui.state.workspace import Workspace

SAVE, DISCARD, OVERWRITE = "Save", "Discard", "Overwrite"
_SCENARIO = "Scenario (*.json)"
_STARTER_DEMAND = (DemandPoint(0, 150_000), DemandPoint(900, 150_000), DemandPoint(1_100, 0))


def _digest(data: bytes) -> bytes:
    return hashlib.sha256(data).digest()


class ScenarioFiles(QObject):
    leaving = Signal()
    """The user's own scenario is wanted, so any lesson must end."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace, self._document = workspace, workspace.document
        self._queue = Queue(workspace.activity)
        self.recent = recent_menu(workspace.window, self.open)
        self.examples = examples_menu(workspace.window, self.open_example)
        self._offer_actions()

    def _offer_actions(self) -> None:
        shelf, keys = self._workspace.shelf, QKeySequence.StandardKey
        opening = action(self, "&Open…", self.open, keys.Open, picture="open")
        saving = action(self, "&Save", self.save, keys.Save, picture="save")
        importing = action(self, "&Import offer book…", self.import_book, "Ctrl+I", picture="import")
        importing.setIconText("Import")
        new = action(self, "&New", self.new, keys.New)
        shelf.offer(Group.OPEN, new, opening, self.recent.menuAction(), self.examples.menuAction())
        shelf.offer(Group.SAVE, saving, action(self, "Save &As…", self.save_as, keys.SaveAs, "Ctrl+Shift+S"))
        shelf.offer(Group.IMPORT, importing)
        shelf.offer(Group.FILE_TOOLS, opening, saving, importing)

    def may_discard(self) -> bool:
        self._workspace.committing.emit()
        self.leaving.emit()
        if not self._document.is_unsaved:
            return True
        choice = self._workspace.prompts.ask(f"Save the changes to {self._document.title}?", SAVE, DISCARD, CANCEL)
        return self.save() if choice == SAVE else choice == DISCARD

    def start_from(self, scenario: Scenario) -> None:
        if self.may_discard():
            self._document.open(scenario)

    def new(self) -> None:
        self.start_from(Scenario(demand=_STARTER_DEMAND))

    def open_example(self, path: Path) -> None:
        """As a copy, so that Save asks for a name."""
        self.start_from(read_scenario(path).scenario)

    def open(
        self, path: Path | None = None, wants_preview: bool = False, then: Callable[[], None] = lambda: None
    ) -> None:
        """A workbook that needs the user's attention is shown in the import preview."""
        if not (path := path or self._workspace.prompts.file_to_open("Open", ANY_SCENARIO)):
            return
        self._workspace.committing.emit()
        self.leaving.emit()
        base = self._document.scenario

        def read(control: Control) -> tuple[Any, bytes]:
            control.report(f"Reading {path.name}")
            if is_scenario_file(data := read_bytes(path), path):
                return scenario_from_json(data, path), _digest(data)
            from gui_auction.ui.files.importing import first_reading

            return first_reading(data, path, base, control), b""

        def show(found: tuple[Any, bytes]) -> None:
            self._show(path, *found, wants_preview)
            then()

        self._queue.start(
            read,
            show,
            lambda error: self._workspace.prompts.tell(f"{path.name} could not be opened.\n{error}"),
        )

    def import_book(self) -> None:
        if path := self._workspace.prompts.file_to_open("Import", OFFER_BOOKS):
            self.open(path, wants_preview=True)

    def _show(self, path: Path, found: Any, digest: bytes, wants_preview: bool) -> None:
        is_book = not isinstance(found, Loaded)
        if is_book and (wants_preview or found.errors or found.mode.name != "SCENARIO"):
            from gui_auction.ui.files.importing import preview_and_import

            self.leaving.emit()
            preview_and_import(self._workspace, found, self._queue)
        elif self.may_discard():
            loaded = found.loaded if is_book else found
            self._document.open(loaded.scenario, None if is_book else path, digest, tuple(loaded.notices))
            self._document.session.imported_from |= {path} if is_book else set()
            remember(path)
            if loaded.notices or self._document.review.errors:
                self._workspace.problems_wanted.emit()

    def save(self) -> bool:
        self._workspace.committing.emit()
        session = self._document.session
        if session.path is None:
            return self.save_as()
        with contextlib.suppress(InputError):  # If it is gone or cannot be read, writing it will tell.
            if _digest(read_bytes(session.path)) != session.on_disk:
                text = (
                    f"{session.path.name} has changed on disk since it was opened. Overwriting it loses those changes."
                )
                choice = self._workspace.prompts.ask(text, SAVE_AS, OVERWRITE, CANCEL)
                if choice != OVERWRITE:
                    return choice == SAVE_AS and self.save_as()
        return self._write(session.path)

    def save_as(self) -> bool:
        self._workspace.committing.emit()
        suggested = self._document.session.path or Path(f"{file_stem(self._workspace)}.json")
        return self._write(choose_target(self._workspace, "Save As", suggested, _SCENARIO))

    def _write(self, target: Path | None) -> bool:
        data = scenario_to_json(self._document.scenario)
        if path := write(self._workspace, target, lambda _: data, _SCENARIO):
            self._document.mark_saved(path, _digest(data))
            remember(path)
        return path is not None
