"""The main window. It holds the parts together, and does no work of its own."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QEvent, QSize, Qt
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QKeySequence
from PySide6.QtWidgets import QMainWindow, QSplitter, QWidget

from gui_auction.scenario.figures import one_line
from gui_auction.ui.files.exports import Exports
from gui_auction.ui.files.open_and_save import ScenarioFiles
from gui_auction.ui.files.recovery import Recovery
from gui_auction.ui.kit.prompts import Prompts
from gui_auction.ui.kit.theme import offer_themes
from gui_auction.ui.kit.widgets import action, column
from gui_auction.ui.panels.summary import SummaryStrip
from gui_auction.ui.shell.faults import fault_contained
from gui_auction.ui.shell.help import Help
from gui_auction.ui.shell.history import offer_history
from gui_auction.ui.shell.menus import Toolbar, arrange_menus
from gui_auction.ui.shell.panes import Panes
from gui_auction.ui.shell.presentation import Presentation
from gui_auction.ui.shell.solve_controls import SolveControls
from gui_auction.ui.shell.status_bar import StatusBar
from gui_auction.ui.state.home import preferences
from gui_auction.ui.state.shelf import Group
from gui_auction.ui.state.workspace import Workspace
from gui_auction.ui.training.panel import LessonPanel
from gui_auction.ui.training.player import Player
from gui_auction.ui.training.practice import offer_practice
from gui_auction.ui.variants.switcher import Switcher

_USUAL_SIZE = QSize(1600, 940)
_LEAST_SIZE = QSize(640, 300)


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.setAcceptDrops(True)
        self.workspace = workspace = Workspace(self, Prompts(self))
        self.files, self.exports = ScenarioFiles(workspace), Exports(workspace)
        self.recovery, self.player = Recovery(workspace), Player(workspace)
        self.summary, self.panes, self.status = SummaryStrip(workspace), Panes(workspace), StatusBar(workspace)
        self.controls, self.switcher = SolveControls(workspace), Switcher(workspace)
        self.lesson_panel = LessonPanel(workspace, self.player, self.controls.solve)
        self.lesson_panel.setFocusProxy(self.lesson_panel.next)
        self._beside = QSplitter(childrenCollapsible=False)
        # Or in large type its parts would push the window off a small projector.
        self._beside.setMinimumSize(_LEAST_SIZE)
        self._beside.addWidget(self.lesson_panel)
        self._beside.addWidget(self.panes)
        self.lesson_panel.hide()
        self.setCentralWidget(centre := QWidget())
        centre.setLayout(layout := column(self.summary, self._beside, margin=2))
        layout.setStretch(1, 1)
        self.setStatusBar(self.status)
        self.toolbar = Toolbar()
        self.addToolBar(self.toolbar)
        self.toolbar.setFocusProxy(self.controls.rules)
        self.presentation = Presentation(workspace, self.player, (self.menuBar(), self.toolbar, self.status))
        self._arrange_actions()
        workspace.presenting.connect(self.toolbar.set_brief)
        workspace.presenting.connect(self.summary.set_brief)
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

    def _arrange_actions(self) -> None:
        workspace = self.workspace
        self.help = Help(workspace)
        offer_history(workspace)
        offer_themes(workspace)
        offer_practice(workspace, self.files.start_from)
        self.recovery.offer_action(self.files.may_discard)
        self.panes.offer_actions(self.toolbar, self.lesson_panel)
        workspace.shelf.offer(Group.QUIT, action(self, "&Quit", self.close, QKeySequence.StandardKey.Quit, "Ctrl+Q"))
        arrange_menus(self, workspace.shelf)
        self.toolbar.arrange(workspace.shelf)

    def _switch_for_lesson(self, is_running: bool) -> None:
        self.lesson_panel.setVisible(is_running)
        self._beside.setSizes([2_600, 7_400])
        self.panes.switch_for_lesson(is_running)

    def _show_title(self) -> None:
        document, lesson = self.workspace.document, self.player.lesson
        title = f"Lesson: {lesson.title}" if lesson else document.title
        if document.variant is not None:
            title += f" – {document.variant}"
        self.setWindowTitle(one_line(title).replace("[*]", "[*][*]") + "[*] – gui-auction")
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
            self.player.open(paths[0])
        else:
            self.files.open(paths[0], wants_preview=True)

    def closeEvent(self, event: QCloseEvent) -> None:
        # Qt closes the window unless told not to, so a fault must find the event ignored.
        event.ignore()
        with fault_contained():
            if self.files.may_discard():
                self._put_away()
                event.accept()

    def _put_away(self) -> None:
        self.exports.finish()
        self.presentation.action.setChecked(False)
        preferences().setValue("geometry", self.saveGeometry())
        self.panes.put_away()
        self.workspace.activity.close()
        self.recovery.close()
