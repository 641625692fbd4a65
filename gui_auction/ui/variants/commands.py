"""The Variants menu: create, duplicate, rename, reorder, delete, fold into the base, and save as a file."""

import re
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction

from gui_auction.files.disk import is_same_file
from gui_auction.files.json_file import scenario_to_json
from gui_auction.scenario.figures import counted, quoted
from gui_auction.scenario.variant import Variant
from gui_auction.scenario.variants import study as studies
from gui_auction.scenario.variants.reworking import folded_into_base
from gui_auction.ui.kit.prompts import CANCEL
from gui_auction.ui.kit.saving import choose_target, file_stem, write
from gui_auction.ui.kit.widgets import action
from gui_auction.ui.state.shelf import Group
from gui_auction.ui.state.workspace import Workspace
from gui_auction.ui.variants.dialogs import ChangesDialog, DetailsDialog

FOLD = "Fold into the base"
_SCENARIO = "Scenario (*.json)"


class VariantCommands(QObject):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace, self._document = workspace, workspace.document
        hint = "A new variant: a what-if that follows the base"
        self.new = action(self, "&New variant…", self.create, "Ctrl+Shift+N", picture="add", hint=hint)
        self.compare = action(self, "&Compare variants", lambda: workspace.comparison_wanted.emit("variants"))
        self.on_variant = [
            action(self, "&List the variant's changes…", self.list_changes),
            action(self, "&Rename the variant, or edit its note…", self.rename),
            action(self, "D&uplicate the variant…", self.duplicate),
            action(self, "Move the variant l&eft", partial(self.move_by, -1)),
            action(self, "Move the variant r&ight", partial(self.move_by, 1)),
            action(self, "&Fold the variant into the base…", self.fold),
            action(self, "&Save the variant as its own file…", self.save_alone),
            action(self, "&Delete the variant", self.delete),
        ]
        self._stepping = [
            action(self, "Show the ne&xt variant", partial(self.step, 1), "F7"),
            action(self, "Show the &previous variant", partial(self.step, -1), "Shift+F7"),
        ]
        lift = action(self, "&Make a variant of what I have changed since opening…", self.lift)
        menu = (self.new, lift, self._line(), *self._stepping, self.compare, self._line(), *self.on_variant)
        workspace.shelf.offer(Group.VARIANTS, *menu)
        self._document.study_changed.connect(self._enable)
        self._document.switching.connect(workspace.committing)
        self._document.refused.connect(lambda why: workspace.prompts.tell(f"Nothing was changed: {why}."))
        self._enable()

    def _line(self) -> QAction:
        line = QAction(self)
        line.setSeparator(True)
        return line

    def _enable(self) -> None:
        for each in self.on_variant:
            each.setEnabled(self._document.variant is not None)
        for each in (*self._stepping, self.compare):
            each.setEnabled(bool(self._document.study.variants))

    @property
    def names(self) -> list[str | None]:
        """None, for the base, and then each variant's."""
        return [None, *(variant.name for variant in self._document.study.variants)]

    def _shown(self) -> Variant:
        self._workspace.committing.emit()
        assert self._document.variant is not None
        return studies.variant_named(self._document.study, self._document.variant)

    def _ask(self, title: str, suggested: Variant, is_renamed: bool = False) -> Variant | None:
        self._workspace.committing.emit()
        taken = [name for name in self.names if name and not (is_renamed and name == suggested.name)]
        name = suggested.name if is_renamed else studies.free_name(self._document.study, suggested.name)
        dialog = DetailsDialog(self._workspace.window, title, name, suggested.note, taken)
        is_accepted = self._workspace.prompts.run(dialog)
        dialog.deleteLater()
        return Variant(*dialog.details, suggested.changes) if is_accepted else None

    def create(self) -> None:
        if made := self._ask("New variant", Variant("Variant")):
            text = f"Add variant {quoted(made.name)}"
            self._document.edit_study(
                text, lambda study: studies.with_variants(study, (*study.variants, made)), made.name
            )

    def duplicate(self) -> None:
        shown = self._shown()
        if made := self._ask("Duplicate the variant", shown):
            self._put(f"Duplicate {quoted(shown.name)}", made.name, shown, made)

    def rename(self) -> None:
        shown = self._shown()
        if made := self._ask("Name and note of the variant", shown, is_renamed=True):
            text = "Rename" if made.name != shown.name else "Change the note of"
            self._put(f"{text} {quoted(shown.name)}", made.name, made)

    def delete(self) -> None:
        name = self._shown().name
        self._put(f"Delete variant {quoted(name)}", None)
        self._workspace.said.emit(f"Deleted the variant {quoted(name)}. Undo brings it back.")

    def _put(self, text: str, then_shown: str | None, *variants: Variant) -> None:
        """In the place of the one on show."""
        name = self._shown().name
        self._document.edit_study(text, lambda study: studies.with_variant_replaced(study, name, *variants), then_shown)

    def move_by(self, places: int) -> None:
        moved = self._shown()
        others = [variant for variant in self._document.study.variants if variant.name != moved.name]
        others.insert(max(0, self._document.study.variants.index(moved) + places), moved)
        self._document.edit_study(f"Move {quoted(moved.name)}", partial(replace, variants=tuple(others)), moved.name)

    def step(self, places: int) -> None:
        names = self.names
        self._document.switch_to(names[(names.index(self._document.variant) + places) % len(names)])

    def list_changes(self) -> None:
        dialog = ChangesDialog(self._workspace, self._shown().name)
        self._workspace.prompts.run(dialog)
        dialog.deleteLater()

    def fold(self) -> None:
        name, others = self._shown().name, len(self._document.study.variants) - 1
        text = f"The changes in {quoted(name)} will be made in the base, and the variant and its note will go."
        if others:
            text += f" That also changes {counted(others, 'other variant')}."
        if self._workspace.prompts.ask(text, FOLD, CANCEL) == FOLD:
            self._document.edit_study(
                f"Fold {quoted(name)} into the base", lambda study: folded_into_base(study, name), None
            )

    def lift(self) -> None:
        self._workspace.committing.emit()
        if self._document.session.base_history()[0] == studies.base_of(self._document.study):
            self._workspace.prompts.tell("The base is as it was opened, so there are no changes to make a variant of.")
        elif (made := self._ask("Make a variant of my changes", Variant("My changes"))) and self._document.lift_edits(
            made
        ):
            self._workspace.said.emit(f"The base is as it was opened, and your changes are in {quoted(made.name)}.")

    def save_alone(self) -> None:
        workspace, name = self._workspace, self._shown().name
        scenario = studies.standalone(self._document.study, name)
        if scenario.lost_changes:
            workspace.prompts.tell(f"It cannot be saved alone: {scenario.lost_changes[0]}. Mend that first.")
            return
        suggested = Path(" ".join([file_stem(workspace), *re.findall(r"[\w+-]+", name)]) + ".json")
        while path := choose_target(workspace, "Save the variant", suggested, _SCENARIO):
            if not is_same_file(path, self._document.session.path):
                break
            workspace.prompts.tell(f"{path.name} holds the whole study. Choose another name.")
        write(workspace, path, lambda _: scenario_to_json(scenario), _SCENARIO)
