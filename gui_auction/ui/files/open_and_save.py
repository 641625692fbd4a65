"""New, Open, Import and Save."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QKeySequence

from gui_auction.clearing.control import Control
from gui_auction.files.disk import absolute, digest, read_bytes
from gui_auction.files.json_file import scenario_from_json
from gui_auction.files.loaded import Loaded
from gui_auction.files.scenario_files import is_scenario_file, read_scenario
from gui_auction.scenario.model import DemandPoint, Scenario
from gui_auction.ui.files.file_lists import examples_menu, recent_menu, remember
from gui_auction.ui.kit.prompts import ANY_SCENARIO, CANCEL, OFFER_BOOKS
from gui_auction.ui.kit.saving import choose_target, file_stem, write
from gui_auction.ui.kit.widgets import action
from gui_auction.ui.state.jobs import Queue
from gui_auction.ui.state.shelf import Group
from gui_auction.ui.state.workspace import Workspace

if TYPE_CHECKING:  # It brings in openpyxl, which is slow to load.
    from gui_auction.ui.files.import_reading import Reading

SAVE, DISCARD = "Save", "Discard"
_SCENARIO = "Scenario (*.json)"
_STARTER_DEMAND = (DemandPoint(0, 150_000), DemandPoint(900, 150_000), DemandPoint(1_100, 0))


class ScenarioFiles(QObject):
    leaving = Signal()
    """The user's own scenario is wanted, so any lesson must end."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace, self._document = workspace, workspace.document
        self._queue = Queue(workspace.activity)
        self._saves = 0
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
        if chosen := path or self._workspace.prompts.file_to_open("Open", ANY_SCENARIO):
            self._open(absolute(chosen), wants_preview, then)

    def _open(self, path: Path, wants_preview: bool, then: Callable[[], None]) -> None:
        self._workspace.committing.emit()
        self.leaving.emit()
        base, saves = self._document.scenario, self._saves

        def read(control: Control) -> tuple["Loaded | Reading", bytes]:
            control.report(f"Reading {path.name}")
            if is_scenario_file(data := read_bytes(path), path):
                return scenario_from_json(data, path), digest(data)
            from gui_auction.ui.files.importing import first_reading

            return first_reading(data, path, base, control), b""

        def show(result: tuple["Loaded | Reading", bytes]) -> None:
            found, on_disk = result
            if not isinstance(found, Loaded):
                self._show_book(path, found, wants_preview)
            elif self.may_discard():
                if self._saves != saves:
                    # What was saved since it was read may be this very file.
                    self._open(path, wants_preview, then)
                    return
                self._document.open(found.scenario, path, on_disk, tuple(found.notices))
                self._note_opened(path, found)
            then()

        self._queue.start(
            read,
            show,
            lambda error: self._workspace.prompts.tell(f"{path.name} could not be opened.\n{error}"),
        )

    def import_book(self) -> None:
        if path := self._workspace.prompts.file_to_open("Import", OFFER_BOOKS):
            self.open(path, wants_preview=True)

    def _show_book(self, path: Path, reading: "Reading", wants_preview: bool) -> None:
        if wants_preview or reading.needs_preview:
            from gui_auction.ui.files.importing import preview_and_import

            self.leaving.emit()
            preview_and_import(self._workspace, reading, self._queue)
        elif self.may_discard():
            self._document.open(reading.loaded.scenario, notices=tuple(reading.loaded.notices))
            self._document.session.imported_from.add(path)
            self._note_opened(path, reading.loaded)

    def _note_opened(self, path: Path, loaded: Loaded) -> None:
        remember(path)
        if loaded.notices or self._document.review.errors:
            self._workspace.problems_wanted.emit()

    def save(self) -> bool:
        self._workspace.committing.emit()
        session = self._document.session
        if session.path is None:
            return self.save_as()
        return self._write(session.path, session.on_disk)

    def save_as(self) -> bool:
        self._workspace.committing.emit()
        suggested = self._document.session.path or Path(f"{file_stem(self._workspace)}.json")
        return self._write(choose_target(self._workspace, "Save As", suggested, _SCENARIO))

    def _write(self, target: Path | None, as_read: bytes | None = None) -> bool:
        data = self._document.session.snapshot()()
        if path := write(self._workspace, target, lambda _: data, _SCENARIO, as_read):
            self._saves += 1
            self._document.mark_saved(path, digest(data))
            remember(path)
        return path is not None
