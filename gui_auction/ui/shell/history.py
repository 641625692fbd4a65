"""Undo and Redo."""

from functools import partial

from PySide6.QtGui import QKeySequence

from gui_auction.ui.kit.icons import icon
from gui_auction.ui.kit.widgets import shortcuts, tip
from gui_auction.ui.state.shelf import Group
from gui_auction.ui.state.workspace import Workspace


def offer_history(workspace: Workspace) -> None:
    group = workspace.document.undo_group
    undo, redo = group.createUndoAction(workspace, "&Undo"), group.createRedoAction(workspace, "&Redo")
    undo.setShortcuts(QKeySequence.StandardKey.Undo)
    redo.setShortcuts(shortcuts(QKeySequence.StandardKey.Redo, "Ctrl+Y"))
    for each, name, renamed in ((undo, "Undo", group.undoTextChanged), (redo, "Redo", group.redoTextChanged)):
        each.setIcon(icon(name.lower()))
        each.setIconText(name)
        each.triggered.disconnect()
        each.triggered.connect(partial(_retrace, workspace, each is undo))
        renamed.connect(lambda text, each=each, name=name: each.setToolTip(tip(f"{name} {text}")))
    workspace.shelf.offer(Group.HISTORY, undo, redo)


def _retrace(workspace: Workspace, is_undo: bool, *_: object) -> None:
    """A half-typed cell goes in first, so that it is what is undone, and never lands on a row that has moved."""
    workspace.committing.emit()
    group = workspace.document.undo_group
    if is_undo and (text := group.undoText()):
        group.undo()
        workspace.said.emit(f"Undone: {text}.")
    elif not is_undo and (text := group.redoText()):
        group.redo()
        workspace.said.emit(f"Redone: {text}.")
