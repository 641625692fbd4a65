"""The menus of recent files and of examples, filled when they are opened."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QMenu, QWidget

from gui_auction.files.disk import absolute
from gui_auction.files.scenario_files import read_scenario
from gui_auction.shipped import EXAMPLES, SAMPLE
from gui_auction.ui.kit.widgets import action, literal
from gui_auction.ui.state.home import preferences

_MOST_RECENT = 8


def recent_files() -> list[Path]:
    return [Path(line) for line in str(preferences().value("recent", "")).split("\n") if line]


def remember(path: Path) -> None:
    paths = list(dict.fromkeys([absolute(path), *recent_files()]))[:_MOST_RECENT]
    preferences().setValue("recent", "\n".join(map(str, paths)))


def recent_menu(parent: QWidget, open_file: Callable[[Path], None]) -> QMenu:
    def fill() -> None:
        menu.clear()
        for path in recent_files():
            menu.addAction(action(menu, literal(str(path)), partial(open_file, path)))
        if menu.isEmpty():
            menu.addAction("None yet").setEnabled(False)

    menu = QMenu("Open &recent", parent)
    menu.aboutToShow.connect(fill)
    return menu


def examples_menu(parent: QWidget, open_example: Callable[[Path], None]) -> QMenu:
    def fill() -> None:
        if menu.isEmpty():
            names = {path: read_scenario(path).scenario.name for path in (SAMPLE, *EXAMPLES.glob("*.json"))}
            for path in sorted(names, key=lambda path: (path != SAMPLE, names[path])):
                menu.addAction(action(menu, literal(names[path]), partial(open_example, path)))

    menu = QMenu("E&xamples", parent)
    menu.aboutToShow.connect(fill)
    return menu
