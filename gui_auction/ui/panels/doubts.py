"""The line that says whether the winners rest on a doubtful rule. It is worked out after the result is drawn."""

from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QWidget

from gui_auction.clearing.control import Control
from gui_auction.clearing.outcome.result import Clearing
from gui_auction.ui.kit.one_line import OneLine
from gui_auction.ui.kit.theme import colours
from gui_auction.ui.kit.widgets import ink, link, named, row
from gui_auction.ui.state.jobs import Queue
from gui_auction.ui.state.workspace import Workspace

if TYPE_CHECKING:
    from gui_auction.analysis.readings import Readings

_DELAY_MS = 250
_TIME_LIMIT = 20.0


class DoubtsLine(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.text = named(OneLine(Qt.AlignmentFlag.AlignRight), "Doubtful rules")
        self.link = link(
            "Compare",
            lambda: workspace.comparison_wanted.emit("readings"),
            "Set this result beside those of the other price rule and the other reading of F.8.4.4(f).",
        )
        self.setLayout(row(self.text, self.link))
        self._about: Clearing | None = None
        self._readings: Readings | None = None
        self._trouble = ""
        self._queue = Queue(workspace.activity)
        self._queue.cancelled.connect(lambda: self._fail("cancelled"))
        self._soon = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._soon.timeout.connect(self._start)
        workspace.solver.changed.connect(self._follow_result)

    def _follow_result(self) -> None:
        clearing = self._workspace.solver.current
        if clearing is not self._about:
            self._about, self._readings, self._trouble = clearing, None, ""
            self._queue.cancel()
            self._soon.start()

    def _start(self) -> None:
        scenario, clearing = self._workspace.document.scenario, self._about
        if clearing is None or clearing.unproved:
            return

        def work(control: Control) -> "Readings":
            # Imported here so that the launch does not wait for it.
            from gui_auction.analysis.readings import find_readings

            return find_readings(scenario, clearing, control)

        self._queue.start(work, self._accept, lambda error: self._fail(str(error)), _TIME_LIMIT)

    def _accept(self, readings: "Readings") -> None:
        self._readings = readings
        self.refresh()

    def _fail(self, trouble: str) -> None:
        self._trouble = trouble
        self.refresh()

    def refresh(self) -> None:
        now, readings, solver = colours(), self._readings, self._workspace.solver
        is_proved = self._about is not None and not self._about.unproved
        if readings:
            self.text.say(readings.line, hint="\n".join([*readings.sentences, *readings.price_rule.result.notes]))
        elif self._trouble:
            self.text.say(f"Not checked under the other price rule and reading: {self._trouble}.")
        else:
            self.text.say("Checking the doubtful rules…" if is_proved else "")
        ink(self.text, now.warning if readings and not readings.all_hold else now.faint)
        if not solver.is_solving:
            self.link.setVisible(is_proved)
