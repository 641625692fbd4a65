"""Starts Qt and the window."""

from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

from gui_auction.shipped import ICON, SAMPLE
from gui_auction.training.lesson import Lesson
from gui_auction.ui.kit.theme import follow_theme
from gui_auction.ui.shell.faults import faults_shown
from gui_auction.ui.shell.window import MainWindow


def open_window(path: Path | None = None, lesson: Lesson | None = None) -> MainWindow:
    follow_theme()
    QApplication.setWindowIcon(QIcon(str(ICON)))
    window = MainWindow()
    if path:
        window.files.new()
    else:
        window.files.open_example(SAMPLE)
    window.workspace.solver.solve_before_drawing(patience=0.5)
    window.show()

    def start_lesson() -> None:
        if lesson:
            window.player.start(lesson)

    def begin() -> None:
        window.recovery.offer()
        is_recovered = window.workspace.document.is_unsaved
        if path and not is_recovered:
            window.files.open(path, then=start_lesson)
            return
        if path:
            window.workspace.said.emit(f"{path.name} was not opened, so that you can save the recovered work first.")
        start_lesson()

    QTimer.singleShot(0, window, begin)
    return window


def run(path: Path | None, lesson: Lesson | None) -> int:
    application = QApplication.instance() or QApplication(["gui-auction"])
    QApplication.setApplicationName("gui-auction")
    QApplication.setDesktopFileName("gui-auction")
    window = open_window(path, lesson)
    with faults_shown(window.workspace, window.recovery.keep):
        status = application.exec()
    window.workspace.activity.close()
    return status
