"""Where each part of the window puts its actions, for the menus and the toolbar to arrange."""

from collections import defaultdict
from enum import Enum, auto

from PySide6.QtGui import QAction


class Group(Enum):
    """Actions that are shown together, in the order in which they were offered."""

    OPEN = auto()
    SAVE = auto()
    IMPORT = auto()
    EXPORT = auto()
    QUIT = auto()
    HISTORY = auto()
    EDIT = auto()
    TABLES = auto()
    PANELS = auto()
    VIEW_CONTROLS = auto()
    PANES = auto()
    PLOT = auto()
    THEMES = auto()
    LAYOUT = auto()
    SOLVE = auto()
    ANALYSE = auto()
    VARIANTS = auto()
    LESSONS = auto()
    LESSON_STEPS = auto()
    PRESENT = auto()
    PRACTISE = auto()
    HELP = auto()
    ABOUT = auto()
    FILE_TOOLS = auto()
    SOLVE_TOOLS = auto()
    VARIANT_TOOLS = auto()


class Shelf:
    def __init__(self) -> None:
        self._actions: dict[Group, list[QAction]] = defaultdict(list)

    def offer(self, group: Group, *actions: QAction) -> None:
        self._actions[group].extend(actions)

    def __getitem__(self, group: Group) -> list[QAction]:
        return self._actions[group]
