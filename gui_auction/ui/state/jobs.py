"""Work off the UI thread. In each queue the newest job wins: starting one cancels the one before."""

import gc
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass, field
from typing import Any, ClassVar

from PySide6.QtCore import QCoreApplication, QObject, Qt, QTimer, Signal

from gui_auction.clearing.control import Cancelled, Control, OutOfTime, deadline_after
from gui_auction.clearing.rules.audit import ClearingError
from gui_auction.scenario.problems import InputError

_EXPECTED = (InputError, ClearingError, OutOfTime, OSError)


@dataclass(eq=False)
class _Job:
    done: Callable[[Any], object]
    failed: Callable[[Exception], None]
    stop: threading.Event = field(default_factory=threading.Event)


class Activity(QObject):
    """All of a window's queues, for its one progress bar and Cancel button."""

    changed = Signal()
    progressed = Signal(str)
    _running: ClassVar[set[_Job]] = set()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.queues: list[Queue] = []
        self._collector = QTimer(self, interval=1_000)
        self._collector.timeout.connect(self._collect)

    @property
    def is_busy(self) -> bool:
        return any(queue.is_busy for queue in self.queues)

    def cancel(self) -> None:
        for queue in self.queues:
            queue.cancel(by_user=True)

    def close(self) -> None:
        for queue in self.queues:
            queue.close()

    def note_running(self, job: _Job, is_running: bool) -> None:
        """Python collects garbage in whichever thread is running, and Qt objects must die in the UI thread."""
        if is_running:
            self._running.add(job)
            gc.disable()
            if not self._collector.isActive():
                self._collector.start()
            return
        self._running.discard(job)
        if not self._running:
            # A worker runs on for a moment after its result, and a collection that is due could fall to it.
            if gc.get_count()[0] > gc.get_threshold()[0] // 2:
                gc.collect(0)
            gc.enable()

    def _collect(self) -> None:
        if self._running:
            gc.collect(1)
        else:
            self._collector.stop()


class Queue(QObject):
    changed = Signal()
    cancelled = Signal()
    """By the user."""
    _ended = Signal(object, object, object)

    def __init__(self, activity: Activity) -> None:
        super().__init__(activity)
        self._activity = activity
        self._thread = ThreadPoolExecutor(1)
        self._job: _Job | None = None
        self._unfinished: set[_Job] = set()
        self._is_closed = False
        activity.queues.append(self)
        self.changed.connect(activity.changed)
        self._ended.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def is_busy(self) -> bool:
        return self._job is not None

    def start(
        self,
        work: Callable[[Control], Any],
        done: Callable[[Any], object],
        failed: Callable[[Exception], None],
        time_limit: float | None = None,
    ) -> None:
        """`work` must touch no widget. The other two are called in the UI thread."""
        if self._is_closed:
            return
        if self._job:
            self._job.stop.set()
        job = self._job = _Job(done, failed)

        def run() -> None:
            control = Control(deadline_after(time_limit), job.stop.is_set, self._activity.progressed.emit)
            try:
                control.raise_if_cancelled()
                self._ended.emit(job, work(control), None)
            except Exception as error:
                self._ended.emit(job, None, error)

        self._unfinished.add(job)
        self._activity.note_running(job, True)
        self._thread.submit(run)
        self.changed.emit()

    def cancel(self, by_user: bool = False) -> None:
        if self._job:
            self._job.stop.set()
            self._job = None
            if by_user:
                self.cancelled.emit()
            self.changed.emit()

    def finish(self, seconds: float | None = None) -> None:
        """Wait until what has been started has run, and deliver it."""
        if not self._is_closed and wait([self._thread.submit(lambda: None)], seconds).done:
            QCoreApplication.sendPostedEvents(self)

    def close(self) -> None:
        self._is_closed = True
        self.cancel()
        self._thread.shutdown()
        for job in self._unfinished:
            self._activity.note_running(job, False)

    def _deliver(self, job: _Job, result: Any, error: Exception | None) -> None:
        self._unfinished.discard(job)
        self._activity.note_running(job, False)
        if job is not self._job:
            return
        self._job = None
        self.changed.emit()
        if error is None:
            job.done(result)
        elif isinstance(error, _EXPECTED):
            job.failed(error)
        elif not isinstance(error, Cancelled):
            raise error
