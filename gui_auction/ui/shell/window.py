"""The main window. It holds the parts together, and does no work of its own."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QEvent, QSize, Qt
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QMainWindow, QSplitter, QWidget

from gui_auction.scenario.figures import one_line
from gui_auction.ui.files.exports import Exports
from gui_auction.ui.files.open_and_save import ScenarioFiles
from gui_auction.ui.files.recovery import Recovery
from gui_auction.ui.kit.widgets import column
from gui_auction.ui.panels.summary import SummaryStrip
from gui_auction.ui.shell.menus import Menus
from gui_auction.ui.shell.panes import Panes
from gui_auction.ui.shell.presentation import Presentation
from gui_auction.ui.shell.status_bar import CANNOT_SOLVE, StatusBar
from gui_auction.ui.state.home import preferences
from gui_auction.ui.state.workspace import Workspace
from gui_auction.ui.training.panel import LessonPanel
from gui_auction.ui.training.player import Player

_USUAL_SIZE = QSize(1600, 940)


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.setAcceptDrops(True)
        self.workspace = workspace = Workspace(self)
        self.files, self.exports = ScenarioFiles(workspace), Exports(workspace)
        self.recovery, self.player = Recovery(workspace), Player(workspace)
        self.summary, self.panes, self.status = SummaryStrip(workspace), Panes(workspace), StatusBar(workspace)
        self.lesson_panel = LessonPanel(workspace, self.player, self.solve)
        self._beside = QSplitter(childrenCollapsible=False)
        self._beside.addWidget(self.lesson_panel)
        self._beside.addWidget(self.panes)
        self.lesson_panel.hide()
        self.setCentralWidget(centre := QWidget())
        centre.setLayout(layout := column(self.summary, self._beside, margin=2))
        layout.setStretch(1, 1)
        self.setStatusBar(self.status)
        self.presentation = Presentation(self)
        self.menus = Menus(self)
        self.panes.tables.totalled.connect(self.status.totals.setText)
        self.files.leaving.connect(self.player.leave)
        self.player.switched.connect(self._switch_for_lesson)
        self.player.entered.connect(self.panes.set_scene)
        workspace.document.state_changed.connect(self._show_title)
        workspace.document.changed.connect(self._show_title)
        self._restore_size()
        self.panes.tables.pages["offers"].view.setFocus()

    def _restore_size(self) -> None:
        room = self.screen().availableSize()
        self.resize(room.boundedTo(_USUAL_SIZE))
        if isinstance(geometry := preferences().value("geometry"), QByteArray):
            self.restoreGeometry(geometry)
        elif self.size() != _USUAL_SIZE:
            self.setWindowState(Qt.WindowState.WindowMaximized)

    def solve(self) -> None:
        workspace = self.workspace
        workspace.committing.emit()
        if errors := workspace.document.review.errors:
            workspace.problems_wanted.emit()
            self.panes.tables.go_to_problem(errors[0])
            workspace.said.emit(f"{CANNOT_SOLVE} {errors[0]}.")
        else:
            workspace.solver.solve()

    def _switch_for_lesson(self, is_running: bool) -> None:
        self.lesson_panel.setVisible(is_running)
        self._beside.setSizes([2_600, 7_400])
        self.panes.switch_for_lesson(is_running)

    def _show_title(self) -> None:
        document, lesson = self.workspace.document, self.player.lesson
        title = one_line(f"Lesson: {lesson.title}" if lesson else document.title)
        self.setWindowTitle(title.replace("[*]", "[*][*]") + "[*] – gui-auction")
        self.setWindowModified(document.is_unsaved and not lesson)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() in (QEvent.Type.PaletteChange, QEvent.Type.FontChange) and self.centralWidget():
            self.workspace.restyle_soon()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        if len(paths) != 1:
            self.workspace.said.emit("Drop one file at a time.")
        elif paths[0].suffix.lower() == ".toml":
            self.menus.open_lesson(paths[0])
        else:
            self.files.open(paths[0], wants_preview=True)

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.files.may_discard():
            event.ignore()
            return
        self.exports.finish()
        self.presentation.action.setChecked(False)
        preferences().setValue("geometry", self.saveGeometry())
        self.panes.remember()
        self.workspace.activity.close()
        self.recovery.close()
        event.accept()
