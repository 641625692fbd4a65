"""Arranges the actions that the parts of the window offer into menus and a toolbar."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QMainWindow, QMenu, QToolBar

from gui_auction.ui.kit.widgets import named
from gui_auction.ui.state.shelf import Group, Shelf

_LINE = None


class _Menu(NamedTuple):
    title: str
    items: Sequence["Group | _Menu | None"]


_MENUS = (
    _Menu(
        "&File",
        [Group.OPEN, _LINE, Group.SAVE, _LINE, Group.IMPORT, _Menu("&Export", [Group.EXPORT]), _LINE, Group.QUIT],
    ),
    _Menu("&Edit", [Group.HISTORY, _LINE, Group.EDIT]),
    _Menu(
        "&View",
        [
            *(_Menu("&Table", [Group.TABLES]), _Menu("&Panel", [Group.PANELS, _LINE, Group.VIEW_CONTROLS])),
            *(Group.PANES, _LINE),
            *(Group.PLOT, _LINE, _Menu("T&heme", [Group.THEMES]), Group.LAYOUT),
        ],
    ),
    _Menu("&Auction", [Group.SOLVE, _LINE, Group.ANALYSE]),
    _Menu("Variant&s", [Group.VARIANTS]),
    _Menu("&Training", [Group.LESSONS, _LINE, Group.LESSON_STEPS, _LINE, Group.PRESENT, Group.PRACTISE]),
    _Menu("&Help", [Group.HELP, _LINE, Group.ABOUT]),
)


def arrange_menus(window: QMainWindow, shelf: Shelf) -> None:
    for layout in _MENUS:
        menu = _built(layout, window, shelf)
        if not menu.isEmpty():
            window.menuBar().addMenu(menu)
            # A shortcut works only through a visible widget, and presentation mode hides the menus.
            window.addAction(menu.menuAction())


def _built(layout: _Menu, window: QMainWindow, shelf: Shelf) -> QMenu:
    menu = QMenu(layout.title, window)
    for item in layout.items:
        if item is None:
            menu.addSeparator()
        elif isinstance(item, Group):
            menu.addActions(shelf[item])
        else:
            menu.addMenu(_built(item, window, shelf))
    return menu


class Toolbar(QToolBar):
    def __init__(self) -> None:
        super().__init__("Toolbar", movable=False, iconSize=QSize(18, 18))
        named(self, "Toolbar").setObjectName("toolbar")
        self.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.toggleViewAction().setVisible(False)
        self._shelf = Shelf()

    def arrange(self, shelf: Shelf) -> None:
        self._shelf = shelf
        self.addActions(shelf[Group.FILE_TOOLS])
        for group in (Group.HISTORY, Group.SOLVE_TOOLS, Group.VARIANT_TOOLS):
            if shelf[group]:
                self.addSeparator()
                self.addActions(shelf[group])

    def set_brief(self, is_brief: bool) -> None:
        style = Qt.ToolButtonStyle.ToolButtonIconOnly if is_brief else self.toolButtonStyle()
        for each in self._shelf[Group.FILE_TOOLS]:
            if button := self.widgetForAction(each):
                button.setProperty("toolButtonStyle", style)
