"""Line icons that take the colour of the text around them."""

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QGuiApplication, QIcon, QIconEngine, QPainter, QPalette, QPixmap
from PySide6.QtSvg import QSvgRenderer

_PATHS = {
    "open": "M2 13V3.5h4l1.5 2H13V7.5M2 13l2-5.5h11L13 13z",
    "save": "M2.5 2.5h9l2 2v9h-11zM5 2.5V6h5V2.5M5 13.5V9h6v4.5",
    "import": "M8 2v8M5 7l3 3 3-3M2.5 10v3.5h11V10",
    "export": "M8 10V2M5 5l3-3 3 3M2.5 10v3.5h11V10",
    "undo": "M5.5 3l-3 3 3 3M2.5 6H10a3.5 3.5 0 0 1 0 7H6",
    "redo": "M10.5 3l3 3-3 3M13.5 6H6a3.5 3.5 0 0 0 0 7h4",
    "solve": "M4.5 2.5v11L13 8z",
    "add": "M8 3v10M3 8h10",
    "delete": "M3 4.5h10M6 4.5v-2h4v2M4.5 4.5l.5 9h6l.5-9",
    "margin": "M11 6.5a4.5 4.5 0 1 1-9 0a4.5 4.5 0 1 1 9 0M10 10l4 4M6.5 4.5v4M4.5 6.5h4",
    "reset": "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
    "picture": "M2 3h12v10H2zM2 11l4-4 3 3 2-1.5 3 2.5",
    "animate": "M2 13.5h3.5v-4H9v-6h5M11.5 1.5l2.5 2-2.5 2",
}


class _Engine(QIconEngine):
    def __init__(self, name: str) -> None:
        super().__init__()
        self._name = name

    def clone(self) -> QIconEngine:
        return _Engine(self._name)

    def paint(self, painter: QPainter, rect: QRect, mode: QIcon.Mode, state: QIcon.State) -> None:
        group = QPalette.ColorGroup.Disabled if mode == QIcon.Mode.Disabled else QPalette.ColorGroup.Active
        ink = QGuiApplication.palette().color(group, QPalette.ColorRole.ButtonText).name()
        fill = ink if self._name == "solve" else "none"
        stroke = f'fill="{fill}" stroke="{ink}" stroke-width="1.3" stroke-linecap="round" stroke-linejoin="round"'
        QSvgRenderer(f'<svg viewBox="0 0 16 16"><path d="{_PATHS[self._name]}" {stroke}/></svg>'.encode()).render(
            painter, rect
        )

    def pixmap(self, size: QSize, mode: QIcon.Mode, state: QIcon.State) -> QPixmap:
        pixmap = QPixmap(size)
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            self.paint(painter, pixmap.rect(), mode, state)
        return pixmap


def icon(name: str) -> QIcon:
    return QIcon(_Engine(name))
