"""A tab for the base and for each variant. The lit one is on show, and is the one that an edit changes."""

from functools import partial

from PySide6.QtCore import QPoint, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QMenu, QSizePolicy, QTabBar, QToolButton, QWidget

from gui_auction.scenario.figures import counted
from gui_auction.scenario.variants.study import BASE_NAME
from gui_auction.ui.kit.theme import colours
from gui_auction.ui.kit.widgets import action, label, literal, named, row, tip, tool_button, widget_action
from gui_auction.ui.state.shelf import Group
from gui_auction.ui.state.workspace import Workspace
from gui_auction.ui.variants.commands import VariantCommands
from gui_auction.ui.variants.health import Health

_LONGEST_TAB_LETTERS = 26
_BROKEN = "⚠ "


class _Tabs(QTabBar):
    """Drawn as chips, since the style's own tabs mark the current one too faintly for something that matters so."""

    def __init__(self) -> None:
        super().__init__(expanding=False, usesScrollButtons=True, drawBase=False, elideMode=Qt.TextElideMode.ElideNone)

    def tabSizeHint(self, index: int) -> QSize:
        metrics = self.fontMetrics()
        text = min(metrics.horizontalAdvance(self._text(index)), metrics.averageCharWidth() * _LONGEST_TAB_LETTERS)
        return QSize(text + metrics.height() + 4, metrics.height() + 10)

    def minimumTabSizeHint(self, index: int) -> QSize:
        return self.tabSizeHint(index)

    def _text(self, index: int) -> str:
        return self.tabText(index).replace("&&", "&")

    def paintEvent(self, event: QPaintEvent) -> None:
        now, metrics = colours(), self.fontMetrics()
        arrows = [each.x() for each in self.findChildren(QToolButton) if each.isVisible()]
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setClipRect(0, 0, min(arrows, default=self.width()), self.height())
            for index in range(self.count()):
                place, is_lit = QRectF(self.tabRect(index)).adjusted(1.5, 1.5, -1.5, -1.5), index == self.currentIndex()
                lit, lit_ink = (now.warning, now.ground) if index else (now.accent, "#FFFFFF")
                painter.setPen(QColor(now.ink if is_lit and self.hasFocus() else now.line))
                painter.setBrush(QColor(lit if is_lit else now.ground))
                painter.drawRoundedRect(place, 4, 4)
                text = metrics.elidedText(self._text(index), Qt.TextElideMode.ElideRight, int(place.width()) - 6)
                plain = now.error if self.tabData(index) else now.ink
                painter.setPen(QColor(lit_ink if is_lit else plain))
                painter.drawText(place, Qt.AlignmentFlag.AlignCenter, text)

    def wheelEvent(self, event: QWheelEvent) -> None:
        """A stray turn of the wheel must not change which variant the next edit goes to."""
        event.ignore()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.RightButton and (index := self.tabAt(event.position().toPoint())) >= 0:
            self.setCurrentIndex(index)
        super().mousePressEvent(event)


class Switcher(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._document = workspace.document
        self.commands, self.health = VariantCommands(workspace), Health(workspace)
        self.tabs = named(_Tabs(), "Base and variants")
        self.tabs.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.tabs.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.every = named(QToolButton(autoRaise=True), "All variants", "List every variant, or compare them.")
        self.every.setText("All")
        self.every.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self.every.setMenu(menu := QMenu(self.every))
        menu.aboutToShow.connect(partial(self._list_in, menu))
        self.setLayout(layout := row(label("Editing"), self.tabs, self.every, tool_button(self.commands.new), None))
        layout.setContentsMargins(4, 0, 0, 0)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        self.tabs.currentChanged.connect(self._switch)
        self.tabs.tabBarDoubleClicked.connect(self._rename)
        self.tabs.customContextMenuRequested.connect(self._offer_menu)
        self._document.study_changed.connect(self._show)
        self.health.changed.connect(self._show)
        workspace.shelf.offer(Group.VARIANT_TOOLS, widget_action(workspace, self))
        self._show()

    def sizeHint(self) -> QSize:
        """It takes what room the toolbar has left. Asking for more would push it into the toolbar's overflow."""
        return self.minimumSizeHint()

    def _titles(self) -> list[str]:
        names = (variant.name for variant in self._document.study.variants)
        return [BASE_NAME, *(literal(_BROKEN + name if name in self.health.errors else name) for name in names)]

    def _show(self) -> None:
        tabs, variants, titles = self.tabs, self._document.study.variants, self._titles()
        was_blocked = tabs.blockSignals(True)
        while tabs.count() > len(titles):
            tabs.removeTab(tabs.count() - 1)
        for index, title in enumerate(titles):
            if index == tabs.count():
                tabs.addTab(title)
            elif tabs.tabText(index) != title:
                tabs.setTabText(index, title)
        tabs.setTabToolTip(0, tip("The base. Every variant follows an edit here, except in the cells that it sets."))
        for index, variant in enumerate(variants, 1):
            errors = self.health.errors.get(variant.name, [])
            fault = f"It cannot be solved: {errors[0]}. Right-click to list its changes." if errors else ""
            changes = f"It changes {counted(len(variant.changes), 'row')}."
            tabs.setTabToolTip(index, tip(variant.name, variant.note[:400], changes, fault))
            tabs.setTabData(index, bool(errors))
        tabs.setCurrentIndex(self.commands.names.index(self._document.variant))
        tabs.blockSignals(was_blocked)
        self.every.setVisible(bool(variants))

    def _switch(self, index: int) -> None:
        self._document.switch_to(self.commands.names[index])

    def _rename(self, index: int) -> None:
        if index > 0:
            self.commands.rename()

    def _list_in(self, menu: QMenu) -> None:
        menu.clear()
        menu.addAction(self.commands.compare)
        menu.addSeparator()
        for name, title in zip(self.commands.names, self._titles(), strict=True):
            each = action(menu, title, partial(self._document.switch_to, name))
            each.setCheckable(True)
            each.setChecked(name == self._document.variant)
            menu.addAction(each)

    def _offer_menu(self, point: QPoint) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.addActions([self.commands.new, self.commands.compare])
        menu.addSeparator()
        menu.addActions(self.commands.on_variant)
        menu.popup(self.tabs.mapToGlobal(point))
