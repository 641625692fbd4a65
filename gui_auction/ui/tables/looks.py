"""How a cell looks, given the state of its row."""

from dataclasses import dataclass
from enum import Enum
from functools import lru_cache
from typing import Any, NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor

from gui_auction.display.colours import TYPE_COLOURS, tint
from gui_auction.display.listing import Style, entry_text
from gui_auction.scenario.cells import cell_text
from gui_auction.scenario.columns import Cell, Column, Kind
from gui_auction.scenario.figures import one_line
from gui_auction.ui.kit.theme import Colours
from gui_auction.ui.tables.computed import Computed

RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
CENTRE = Qt.AlignmentFlag.AlignCenter
JUST_CHANGED = "● "


@lru_cache(maxsize=256)
def shade(colour: str, strength: float = 1, ground: str = "#FFFFFF") -> QColor:
    return QColor(tint(colour, strength, ground))


@dataclass(slots=True)
class Look:
    fill: QColor
    ink: QColor
    text: str = ""
    align: Qt.AlignmentFlag = LEFT
    is_type: bool = False
    """A bold letter, on a colour that selecting it leaves alone."""
    is_italic: bool = False
    lacks_cents: bool = False
    """Room is left for them, so that the units stand in line."""
    tick: bool | None = None
    indent: int = 0
    bar: float = 0
    """The share of the cell that is filled solid."""
    flag: QColor | None = None
    """In the corner of a cell that has a problem."""
    is_changed: bool = False
    """The variant on show sets it."""


class Outcome(Enum):
    CLEARED = "Cleared"
    PART = "Part cleared"
    LOST = "Not cleared"


class RowState(NamedTuple):
    """All that a row's look rests on."""

    row: Any
    computed: tuple[Cell, ...]
    type: str | None
    share: float | None
    """Of its MW that cleared. None without a result."""
    is_sterling: bool
    has_cents: bool
    is_stale: bool
    has_moved: bool
    is_highlighted: bool
    is_added: bool
    changed: tuple[str, ...]
    problems: tuple[tuple[str | None, bool], ...]
    """Each one's column, and whether it is an error."""
    depth: int
    colours: Colours

    @property
    def outcome(self) -> Outcome | None:
        if self.share is None:
            return None
        return {0.0: Outcome.LOST, 1.0: Outcome.CLEARED}.get(self.share, Outcome.PART)


class RowLook(NamedTuple):
    state: RowState
    cells: tuple[Look, ...]


def solid_colour(state: RowState) -> str:
    """That of the row's cleared MW."""
    return TYPE_COLOURS[state.type] if state.type else state.colours.faint


def _plain_look(state: RowState, ground: str) -> Look:
    """As in the plot, what lost is pale."""
    now = state.colours
    if state.share == 0:
        return Look(shade(ground), shade(now.faint))
    is_tinted = state.type or state.share
    return Look(shade(solid_colour(state), 0.16, ground) if is_tinted else shade(ground), shade(now.ink))


def input_look(column: Column, state: RowState) -> Look:
    value, now = getattr(state.row, column.key), state.colours
    look = _plain_look(state, now.ground)
    look.align = RIGHT if column.is_number else LEFT
    if column.kind is Kind.FLAG and not isinstance(value, str):
        look.tick = bool(value)
    elif isinstance(value, int | float) and column.kind is Kind.PRICE:
        text = entry_text(value, Style.PRICE)
        look.text = f"£{text}" if state.is_sterling else text
        look.lacks_cents = state.has_cents and "." not in text
    elif isinstance(value, int | float) and column.kind is Kind.MW:
        look.text = entry_text(value, Style.MW)
    else:
        look.text = one_line(cell_text(column, value))
    if column.key == "id":
        look.indent = state.depth
    if state.is_added or column.key in state.changed:
        look.is_changed, look.fill, look.ink = True, shade(now.price, 0.25, now.ground), shade(now.ink)
    if (column.key, True) in state.problems:
        look.flag, look.fill, look.ink = shade(now.error), shade(now.error, 0.28, now.ground), shade(now.ink)
    elif (column.key, False) in state.problems:
        look.flag = shade(now.warning)
    return look


def computed_look(column: Computed, value: Cell, state: RowState) -> Look:
    now = state.colours
    look = _plain_look(state, now.window)
    if isinstance(value, bool):
        look.tick = value
        return look
    look.text = one_line(entry_text(value, column.style))
    look.align = RIGHT if column.style.is_number else LEFT
    look.lacks_cents = state.has_cents and column.style is Style.PRICE and "." not in look.text
    if column.style is Style.TYPE and state.type:
        look.align, look.is_type, look.ink = CENTRE, True, shade(now.ink)
        look.fill = shade(TYPE_COLOURS[state.type], 0.22 if state.share == 0 else 0.55, now.window)
    elif column.needs_result and state.is_stale:
        look.ink, look.is_italic = shade(now.faint), True
    elif column.key == "cleared_mw":
        look.bar = state.share or 0
        if state.has_moved:
            look.text = JUST_CHANGED + look.text
    return look
