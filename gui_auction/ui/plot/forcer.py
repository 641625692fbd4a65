"""Solves again with the selected pair forced in or out, off the UI thread."""

from dataclasses import replace

from PySide6.QtCore import QObject, Signal

from gui_auction.analysis.what_if import WhatIf, force
from gui_auction.clearing.control import DEFAULT_TIME_LIMIT
from gui_auction.clearing.outcome.result import Clearing
from gui_auction.ui.plot.content import Forcing
from gui_auction.ui.state.jobs import Queue
from gui_auction.ui.state.workspace import Workspace

_WORTH_WAITING = 0.05
"""Seconds. An answer that comes so soon is drawn at once, with no picture in between."""


class Forcer(QObject):
    answered = Signal()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace = workspace
        self._queue = Queue(workspace.activity)
        self._queue.cancelled.connect(lambda: self._settle(trouble="cancelled"))
        self.prefers_in = True
        """For a pair that cleared in part, which can be forced either way."""
        self._asked: tuple[Clearing, Forcing] | None = None
        self._forcing: Forcing | None = None

    def ways(self) -> list[bool]:
        """Whether the selected pair can be forced in (True) and out (False)."""
        clearing, index = self._workspace.solver.current, self._selected()
        if clearing is None or index is None:
            return []
        room = {True: clearing.market.pairs[index].kw - clearing.awards[index], False: clearing.awards[index]}
        return [into for into in (self.prefers_in, not self.prefers_in) if room[into]]

    def _selected(self) -> int | None:
        clearing, selected = self._workspace.solver.current, self._workspace.selected
        return clearing.market.index_of.get(selected[0]) if clearing and selected else None

    def forcing(self) -> Forcing | None:
        """As far as it is known. A new question is started here, and `answered` follows."""
        clearing, index = self._workspace.solver.current, self._selected()
        if clearing is None or index is None:
            self.stop()
            return None
        question = Forcing(index, self.ways()[0])
        if clearing.unproved:
            self.stop()
            return replace(question, trouble="the result is not proved")
        if self._asked != (clearing, question):
            self._asked, self._forcing = (clearing, question), question
            self._queue.start(
                lambda control: force(clearing, index, question.into, control),
                self._settle,
                lambda error: self._settle(trouble=str(error)),
                DEFAULT_TIME_LIMIT,
            )
            self._queue.finish(_WORTH_WAITING)
        return self._forcing

    def stop(self) -> None:
        self._asked = self._forcing = None
        self._queue.cancel()

    def _settle(self, answer: WhatIf | None = None, trouble: str = "") -> None:
        if self._forcing:
            self._forcing = replace(self._forcing, answer=answer, trouble=trouble)
            self.answered.emit()
