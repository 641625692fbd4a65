"""The tables, and the dock in which a large view opens. Its room comes from the tables alone, so nothing moves."""

from collections.abc import Mapping, Sequence
from enum import Enum
from functools import partial

from PySide6.QtCore import QByteArray, QSize, Qt, Signal
from PySide6.QtGui import QAction, QActionGroup, QCloseEvent
from PySide6.QtWidgets import (
    QDockWidget,
    QMainWindow,
    QMenu,
    QScrollArea,
    QStackedWidget,
    QToolBar,
    QToolButton,
    QWidget,
)

from gui_auction.ui.kit.widgets import action, column, named, scrolling
from gui_auction.ui.panels.panel import Panel
from gui_auction.ui.state.home import preferences


class Place(Enum):
    BELOW = "&Below the tables"
    BESIDE = "Be&side the tables"
    APART = "In a &window of its own"


_AREAS = {Place.BELOW: Qt.DockWidgetArea.BottomDockWidgetArea, Place.BESIDE: Qt.DockWidgetArea.RightDockWidgetArea}
_USUAL_SHARES = {Place.BELOW: 0.66, Place.BESIDE: 0.6}
_SHARE_OF_SCREEN = 0.75
_LEAST_DIGITS_ACROSS = 72


class _Holder(QWidget):
    """In a scroll area, wrapped text would get a view its preferred height. It should scroll only below its least."""

    def __init__(self, view: Panel) -> None:
        super().__init__()
        self._view = view
        self.setLayout(column(view))
        view.show()

    def heightForWidth(self, width: int) -> int:
        layout = self._view.layout()
        return layout.minimumHeightForWidth(width) if layout else -1


class _Dock(QDockWidget):
    closed = Signal()

    def closeEvent(self, event: QCloseEvent) -> None:
        super().closeEvent(event)
        self.closed.emit()


class Desk(QMainWindow):
    changed = Signal()
    """A view has opened, closed or moved."""

    def __init__(self, tables: QWidget, views: Mapping[str, Panel], titles: Sequence[str]) -> None:
        super().__init__()
        self.setWindowFlags(Qt.WindowType.Widget)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self.setCentralWidget(tables)
        self._tables, self._views = tables, views
        self._pages: dict[str, QScrollArea] = {}
        self._shares = dict(_USUAL_SHARES)
        self._apart_geometry = QByteArray()
        self._is_for_lesson = False
        self._laid_out_for: Place | None = None
        self.place = Place.BELOW
        self.open_title: str | None = None
        self._make_actions(titles)
        self.strip, self._strip_apart, self._stack = self._strip(), self._strip(), QStackedWidget()
        self.addToolBar(Qt.ToolBarArea.BottomToolBarArea, self.strip)
        self.dock = _Dock(self, features=QDockWidget.DockWidgetFeature.DockWidgetClosable)
        self.dock.setObjectName("views")
        self.dock.setWidget(inside := QWidget())
        inside.setLayout(column(self._stack, self._strip_apart))
        self.dock.setTitleBarWidget(QWidget())
        self.dock.hide()
        self.dock.closed.connect(self.close_view)
        self._restore()

    def _make_actions(self, titles: Sequence[str]) -> None:
        self.switches = {title: QAction(title, self, checkable=True) for title in titles}
        for title, switch in self.switches.items():
            switch.triggered.connect(partial(self._toggle, title))
        self.enlarge = action(
            self, "&Enlarge", lambda _: self._arrange(), "Ctrl+Shift+E", hint="Fill the window", checked=False
        )
        self.shut = action(self, "&Close", self.close_view, "Ctrl+W", hint="Close this view")
        self._places, group = QMenu("P&lace", self), QActionGroup(self)
        self.places = {place: QAction(place.value, group, checkable=True) for place in Place}
        for place, choice in self.places.items():
            choice.triggered.connect(partial(self._move_to, place))
        self._places.addActions(group.actions())
        self._places.aboutToShow.connect(lambda: self.places[Place.BESIDE].setEnabled(self._has_room_beside()))
        self.controls = [self.enlarge, self._places.menuAction(), self.shut]

    def _strip(self) -> QToolBar:
        strip = named(QToolBar(movable=False, iconSize=QSize(12, 12)), "Views")
        strip.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextOnly)
        strip.addActions(list(self.switches.values()))
        strip.addSeparator()
        strip.addActions(self.controls)
        if isinstance(button := strip.widgetForAction(self._places.menuAction()), QToolButton):
            button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        return strip

    @property
    def is_covering(self) -> bool:
        """The open view fills the window. Beside a lesson's text there is room for no less."""
        is_enlarged = self.enlarge.isChecked() and self.place is not Place.APART
        return self.open_title is not None and (is_enlarged or self._is_for_lesson)

    def _has_room_beside(self) -> bool:
        spare = self.width() - self._tables.minimumSizeHint().width()
        return spare >= self.fontMetrics().horizontalAdvance("0") * _LEAST_DIGITS_ACROSS

    def open_view(self, title: str) -> None:
        if title not in self._pages:
            self._pages[title] = scrolling(_Holder(self._views[title]), f"{title} view")
            self._pages[title].setFrameShape(QScrollArea.Shape.StyledPanel)
            self._stack.addWidget(self._pages[title])
        self._stack.setCurrentWidget(self._pages[title])
        self.dock.setWindowTitle(title)
        self.dock.setFocusProxy(self._pages[title])
        self.open_title = title
        self._arrange()

    def close_view(self) -> None:
        self.open_title = None
        self._arrange()

    def uncover(self) -> None:
        """Something that the view is covering is wanted."""
        if self.is_covering and self._is_for_lesson:
            self.close_view()
        elif self.is_covering:
            self.enlarge.setChecked(False)

    def focus_view(self) -> None:
        self.dock.activateWindow()
        self.dock.setFocus()

    def _toggle(self, title: str, *_: object) -> None:
        if title == self.open_title:
            self.close_view()
        else:
            self.open_view(title)

    def _move_to(self, place: Place, *_: object) -> None:
        self.place = place
        self.enlarge.setChecked(False)
        self._arrange()

    def switch_for_lesson(self, is_running: bool) -> None:
        self._is_for_lesson = is_running
        self.close_view()

    def _arrange(self) -> None:
        self._note_size()
        is_open, place = self.open_title is not None, self.place
        if self._is_for_lesson or (place is Place.BESIDE and not self._has_room_beside()):
            place = Place.BELOW
        for title, switch in self.switches.items():
            switch.setChecked(title == self.open_title)
        self.places[place].setChecked(True)
        self.shut.setVisible(is_open)
        self._places.menuAction().setVisible(is_open and not self._is_for_lesson)
        self.enlarge.setVisible(is_open and not self._is_for_lesson and place is not Place.APART)
        self.strip.setVisible(is_open or not self._is_for_lesson)
        self._tables.setHidden(self.is_covering)
        # The window's other panes go first, or come back first, so that the dock is sized in its final room.
        self.changed.emit()
        wanted = place if is_open and not self.is_covering else None
        if not is_open:
            self.dock.hide()
        elif wanted is None or wanted is not self._laid_out_for:
            self._put(place)
        self._laid_out_for = wanted

    def _put(self, place: Place) -> None:
        self._strip_apart.setVisible(place is Place.APART)
        if place is Place.APART:
            self._float()
            return
        self.dock.setFloating(False)
        self.addDockWidget(_AREAS[place], self.dock)
        self.dock.show()
        if place is Place.BELOW:
            self.resizeDocks([self.dock], [round(self.height() * self._shares[place])], Qt.Orientation.Vertical)
        else:
            self.resizeDocks([self.dock], [round(self.width() * self._shares[place])], Qt.Orientation.Horizontal)

    def _float(self) -> None:
        self.addDockWidget(_AREAS[Place.BELOW], self.dock)
        self.dock.setFloating(True)
        # The system's own frame, to move and size it by. As a tool window it keeps the main window's shortcuts.
        self.dock.setWindowFlags(Qt.WindowType.Tool)
        if not self.dock.restoreGeometry(self._apart_geometry):
            here = self.screen()
            room = next((screen for screen in here.virtualSiblings() if screen is not here), here).availableGeometry()
            self.dock.resize(room.size() * _SHARE_OF_SCREEN)
            self.dock.move(room.center() - self.dock.rect().center())
        self.dock.show()

    def _note_size(self) -> None:
        if self._laid_out_for is Place.APART:
            self._apart_geometry = self.dock.saveGeometry()
        elif self._laid_out_for is Place.BELOW:
            self._shares[Place.BELOW] = self.dock.height() / self.height()
        elif self._laid_out_for is Place.BESIDE:
            self._shares[Place.BESIDE] = self.dock.width() / self.width()

    def remember(self) -> None:
        self._note_size()
        saved = preferences()
        saved.setValue("layout/views/place", self.place.name)
        saved.setValue("layout/views/geometry", self._apart_geometry)
        for place, share in self._shares.items():
            saved.setValue(f"layout/views/{place.name.lower()}", share)

    def reset(self) -> None:
        """After the saved layout has been removed."""
        self.enlarge.setChecked(False)
        self._laid_out_for = None
        self._restore()

    def _restore(self) -> None:
        saved = preferences()
        self.place = Place.__members__.get(str(saved.value("layout/views/place")), Place.BELOW)
        geometry = saved.value("layout/views/geometry")
        self._apart_geometry = geometry if isinstance(geometry, QByteArray) else QByteArray()
        for place, usual in _USUAL_SHARES.items():
            share = saved.value(f"layout/views/{place.name.lower()}", usual, float)
            self._shares[place] = share if isinstance(share, float) and 0 < share < 1 else usual
        self._arrange()
