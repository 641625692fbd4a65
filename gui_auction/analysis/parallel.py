"""Runs one function on many values, in a process for each core."""

import os
import pickle
import time
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from queue import SimpleQueue
from typing import TYPE_CHECKING, Generic, Self, TypeVar

from gui_auction.clearing.control import Control

if TYPE_CHECKING:
    from gui_auction.analysis.worker import Worker

V = TypeVar("V")
T = TypeVar("T")
_MOST_PROCESSES = 61
_WORTH_NEW_PROCESSES = 1.0
"""Seconds of work. Starting a process takes about half of one."""
_BATCH_SECONDS = 0.05
_LARGEST_BATCH = 32
_MOST_BATCHES_HELD = 256
"""Finished batches wait behind a slow one, to keep their order. This bounds their memory."""
_CANCEL_SECONDS = 0.05


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def stream(
    work: Callable[[V, Control], T], values: Sequence[V], control: Control, processes: int | None = None
) -> Generator[tuple[int, T], None, None]:
    """As `Workers.stream`, for one run. Closing it ends the processes."""
    with Workers(work, control, processes) as workers:
        yield from workers.stream(values)


class Workers(Generic[V, T]):
    """`work` must be picklable, and sets its own time limit.

    Unless told how many processes, it works in this thread, starts one for each core once they are worth it, and
    carries on here until the first is ready.
    """

    def __init__(self, work: Callable[[V, Control], T], control: Control, processes: int | None = None) -> None:
        self._work, self._control, self._processes = work, control, processes
        self._workers: list[Worker] = []
        self._prepared: list[Future[None]] = []
        self._idle: SimpleQueue[Worker] = SimpleQueue()
        # Threads do the waiting on pipes, which leaves this one free to notice a cancel.
        self._threads = ThreadPoolExecutor(3 * _MOST_PROCESSES)
        self._seconds_each = 0.0
        self._seconds_here = 0.0
        self.count = 1
        """How many cores have been put to work."""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        for worker in self._workers:
            worker.kill()
        self._threads.shutdown()
        for worker in self._workers:
            worker.close()

    def stream(self, values: Sequence[V], stage: str = "") -> Iterator[tuple[int, T]]:
        """Each index with its result, in order, as soon as it is ready. It may be called again with more values.

        Given a `stage`, it reports that with the count so far.
        """

        def check_in(done: int) -> None:
            self._control.raise_if_cancelled()
            if stage:
                self._control.report(f"{stage} {done:,} of {len(values):,}")

        for at, value in enumerate(values):
            check_in(at)
            if not self._workers and (wanted := self._wanted(len(values) - at)) > 1:
                self._start(wanted)
            if self._workers and (self._processes or any(each.done() for each in self._prepared)):
                self.count = len(self._workers)
                yield from enumerate(self._share_out(values, at, check_in), at)
                return
            yield at, self._work_here(value)

    def _wanted(self, left: int) -> int:
        if self._processes:
            return min(self._processes, left, _MOST_PROCESSES)
        is_worth_it = self._seconds_each * left > _WORTH_NEW_PROCESSES or self._seconds_here > 2 * _WORTH_NEW_PROCESSES
        return min(core_count(), left, _MOST_PROCESSES) if is_worth_it else 1

    def _work_here(self, value: V) -> T:
        started = time.perf_counter()
        result = self._work(value, Control(cancelled=self._control.cancelled))
        seconds = time.perf_counter() - started
        # A short first one is no guide: most of it may be the loading of the solver.
        if self._seconds_here or seconds > _WORTH_NEW_PROCESSES:
            self._seconds_each = seconds
        self._seconds_here += seconds
        return result

    def _start(self, count: int) -> None:
        # Imported here so that the window's launch does not load multiprocessing.
        from gui_auction.analysis.worker import Worker

        pickled = pickle.dumps(self._work)
        for _ in range(count):
            self._control.raise_if_cancelled()
            self._workers.append(worker := Worker())
            self._prepared.append(self._threads.submit(self._prepare, worker, pickled))

    def _prepare(self, worker: "Worker", pickled: bytes) -> None:
        try:
            worker.prepare(pickled)
        finally:
            # One that failed to start says so when it is given a batch.
            self._idle.put(worker)

    def _run(self, batch: Sequence[V]) -> list[T]:
        worker = self._idle.get()
        try:
            results, seconds = worker.run(batch)
        finally:
            self._idle.put(worker)
        self._seconds_each = seconds / len(batch)
        return results

    def _batch_size(self, left: int) -> int:
        if not self._seconds_each:
            return 1
        return max(1, min(int(_BATCH_SECONDS / self._seconds_each), left // (2 * len(self._workers)), _LARGEST_BATCH))

    def _share_out(self, values: Sequence[V], at: int, check_in: Callable[[int], None]) -> Iterator[T]:
        held: deque[Future[list[T]]] = deque()
        done = at
        while held or at < len(values):
            running = [batch for batch in held if not batch.done()]
            while at < len(values) and len(running) < 2 * len(self._workers) and len(held) < _MOST_BATCHES_HELD:
                end = at + self._batch_size(len(values) - at)
                running.append(self._threads.submit(self._run, values[at:end]))
                held.append(running[-1])
                at = end
            if held[0].done():
                results = held.popleft().result()
                done += len(results)
                yield from results
            else:
                wait(running, _CANCEL_SECONDS, FIRST_COMPLETED)
            check_in(done)
