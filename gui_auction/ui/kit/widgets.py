"""Small builders, so that users' text is never taken for markup and every control has an accessible name."""

import html
from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from PySide6.QtCore import QObject, QSize, Qt
from PySide6.QtGui import QAction, QColor, QKeySequence, QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import (
    QAbstractButton,
    QBoxLayout,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QLabel,
    QLayout,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QToolButton,
    QVBoxLayout,
    QWidget,
    QWidgetAction,
)

from gui_auction.ui.kit.icons import icon

W = TypeVar("W", bound=QWidget)
STRETCH = None


def escaped(text: object) -> str:
    return "<br>".join(html.escape(line) for line in str(text).splitlines())


def tip(*lines: object) -> str:
    """A tooltip that wraps, and shows its text as text."""
    return "<qt>" + "<br>".join(escaped(line) for line in lines if line) + "</qt>"


def named(widget: W, name: str, hint: str = "") -> W:
    widget.setAccessibleName(name)
    if hint:
        widget.setToolTip(tip(hint))
    return widget


def label(text: str = "", wraps: bool = False) -> QLabel:
    made = QLabel(text, wordWrap=wraps)
    made.setTextFormat(Qt.TextFormat.PlainText)
    return made


def ink(widget: QWidget, colour: str) -> None:
    # A new palette repaints the widget even if it is the same.
    if widget.property("ink") != colour:
        widget.setProperty("ink", colour)
        palette = QPalette()
        palette.setColor(QPalette.ColorRole.WindowText, QColor(colour))
        widget.setPalette(palette)


def button(text: str, slot: Callable[[], object], hint: str = "") -> QPushButton:
    made = named(QPushButton(text), text.replace("&", ""), hint)
    made.clicked.connect(lambda: slot())
    return made


class _Link(QAbstractButton):
    def sizeHint(self) -> QSize:
        return QSize(self.fontMetrics().horizontalAdvance(self.text()) + 4, self.fontMetrics().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        font = self.font()
        font.setUnderline(True)
        with QPainter(self) as painter:
            painter.setFont(font)
            painter.setPen(self.palette().link().color())
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter, self.text())
            if self.hasFocus():
                painter.drawRect(self.rect().adjusted(0, 0, -1, -1))


def link(text: str, slot: Callable[[], object], hint: str = "") -> QAbstractButton:
    """A button no taller than a line of text."""
    made = named(_Link(text=text), text, hint)
    made.setCursor(Qt.CursorShape.PointingHandCursor)
    made.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    made.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
    made.clicked.connect(lambda: slot())
    return made


def tool_button(of: QAction, shows_text: bool = False) -> QToolButton:
    made = named(QToolButton(autoRaise=True), of.iconText())
    made.setDefaultAction(of)
    if shows_text:
        made.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    return made


def combo(name: str, items: Iterable[tuple[str, Any]] = (), hint: str = "", letters: int | None = None) -> QComboBox:
    """Given `letters`, long items do not widen it."""
    made = named(QComboBox(), name, hint)
    if letters:
        made.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        made.setMinimumContentsLength(letters)
    set_items(made, items)
    return made


def set_items(box: QComboBox, items: Iterable[tuple[str, Any]]) -> None:
    """Quietly, and keeping the choice where it is still there."""
    wanted = list(items)
    if wanted != [(box.itemText(at), box.itemData(at)) for at in range(box.count())]:
        chosen, was_blocked = box.currentData(), box.blockSignals(True)
        box.clear()
        for text, data in wanted:
            box.addItem(text, data)
        box.setCurrentIndex(max(0, box.findData(chosen)))
        box.blockSignals(was_blocked)


def literal(text: str) -> str:
    """For a menu or a button, which would take an ampersand to mark a key."""
    return text.replace("&", "&&")


def shortcuts(*keys: str | QKeySequence.StandardKey) -> list[QKeySequence]:
    sequences = ([QKeySequence(key)] if isinstance(key, str) else QKeySequence.keyBindings(key) for key in keys)
    return list({each.toString(): each for group in sequences for each in group}.values())


def widget_action(parent: QObject, widget: QWidget) -> QAction:
    made = QWidgetAction(parent)
    made.setDefaultWidget(widget)
    return made


def action(
    parent: QObject,
    text: str,
    slot: Callable[..., object],
    *keys: str | QKeySequence.StandardKey,
    picture: str = "",
    hint: str = "",
    checked: bool | None = None,
) -> QAction:
    """With `checked` it is a toggle, and the slot is given its state."""
    made = QAction(text, parent)
    made.setShortcuts(shortcuts(*keys))
    if picture:
        made.setIcon(icon(picture))
    shortcut = made.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
    hint = hint or made.iconText()
    made.setToolTip(tip(f"{hint} ({shortcut})" if shortcut else hint))
    if checked is None:
        made.triggered.connect(lambda: slot())
    else:
        made.setCheckable(True)
        made.setChecked(checked)
        made.toggled.connect(slot)
    return made


def _filled(layout: QBoxLayout, items: Iterable[QWidget | QLayout | None], margin: int) -> Any:
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(5)
    for item in items:
        if item is None:
            layout.addStretch()
        elif isinstance(item, QLayout):
            layout.addLayout(item)
        else:
            layout.addWidget(item)
    return layout


def row(*items: QWidget | QLayout | None, margin: int = 0) -> QBoxLayout:
    made: QBoxLayout = _filled(QHBoxLayout(), items, margin)
    return made


def column(*items: QWidget | QLayout | None, margin: int = 0) -> QBoxLayout:
    made: QBoxLayout = _filled(QVBoxLayout(), items, margin)
    return made


def scrolling(content: QWidget, name: str) -> QScrollArea:
    area = named(QScrollArea(widgetResizable=True), name)
    area.setFrameShape(QScrollArea.Shape.NoFrame)
    area.setWidget(content)
    return area


def ok_cancel(dialog: QDialog, ok_text: str) -> tuple[QDialogButtonBox, QPushButton]:
    box = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel, parent=dialog)
    ok = box.addButton(ok_text, QDialogButtonBox.ButtonRole.AcceptRole)
    ok.setDefault(True)
    box.accepted.connect(dialog.accept)
    box.rejected.connect(dialog.reject)
    return box, ok
