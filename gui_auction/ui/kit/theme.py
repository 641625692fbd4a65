"""Light and dark colours, following the system unless the user chooses."""

from dataclasses import dataclass
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QActionGroup, QColor, QGuiApplication, QPalette
from PySide6.QtWidgets import QApplication

from gui_auction.ui.kit.style import OutlinedFusion
from gui_auction.ui.kit.widgets import action
from gui_auction.ui.state.home import preferences
from gui_auction.ui.state.shelf import Group
from gui_auction.ui.state.workspace import Workspace

THEMES = ("System", "Light", "Dark")


@dataclass(frozen=True)
class Colours:
    window: str
    ground: str
    ink: str
    faint: str
    line: str
    accent: str
    good: str
    warning: str
    error: str
    price: str
    """The clearing price's line, which must not look like any type."""


LIGHT = Colours(
    "#F1F3F5", "#FFFFFF", "#1B1F24", "#5A636E", "#D3D8DE", "#1F5FA8", "#17703F", "#8A5A00", "#C01C28", "#8E3A85"
)
DARK = Colours(
    "#2A2E33", "#1C1F23", "#E8EAED", "#A5ADB7", "#464C54", "#3F7FCB", "#6FD19A", "#F0C05A", "#FF8A8A", "#E3A0DC"
)


def colours() -> Colours:
    return DARK if QGuiApplication.palette().window().color().lightness() < 128 else LIGHT


def chosen_theme() -> str:
    return str(preferences().value("theme", THEMES[0]))


def choose_theme(name: str) -> None:
    preferences().setValue("theme", name)
    _apply(name)


def follow_theme() -> None:
    _apply(chosen_theme())
    QGuiApplication.styleHints().colorSchemeChanged.connect(lambda: _apply(chosen_theme()))


def _apply(name: str) -> None:
    is_dark = name == "Dark" or (name == "System" and QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark)
    chosen = DARK if is_dark else LIGHT
    palette = QPalette(QColor(chosen.window), QColor(chosen.window))
    role = QPalette.ColorRole
    for roles, colour in (
        ((role.Base, role.ToolTipBase), chosen.ground),
        ((role.AlternateBase,), chosen.window),
        ((role.WindowText, role.Text, role.ButtonText, role.ToolTipText), chosen.ink),
        ((role.PlaceholderText,), chosen.faint),
        ((role.Highlight, role.Accent), chosen.accent),
        ((role.Link,), "#8AB8F0" if is_dark else chosen.accent),
        ((role.HighlightedText,), "#FFFFFF"),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in (role.WindowText, role.Text, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor("#868E98"))
    if not isinstance(QApplication.style(), OutlinedFusion):
        QApplication.setStyle(OutlinedFusion())
    QApplication.setPalette(palette)


def offer_themes(workspace: Workspace) -> None:
    def choose(name: str, is_on: bool) -> None:
        if is_on:
            choose_theme(name)

    themes = QActionGroup(workspace)
    for name in THEMES:
        themes.addAction(action(workspace, f"&{name}", partial(choose, name), checked=name == chosen_theme()))
    workspace.shelf.offer(Group.THEMES, *themes.actions())
