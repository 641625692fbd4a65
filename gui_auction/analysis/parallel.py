"""Runs one function on many values, in a process for each core."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from types import ModuleType
from typing import Any, TypeVar

from gui_auction.clearing.control import Control
from gui_auction.clearing.rules.audit import ClearingError

T = TypeVar("T")
_MOST_PROCESSES = 61  # Windows can wait on no more.
_worker: dict[str, Any] = {}


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def run_all(work: Callable[[float, Control], T], values: Sequence[float], processes: int, control: Control) -> list[T]:
    """`work` must be picklable. Results come in the order of the values."""
    # Forking would copy Qt's and the solver's threads half-made, and Windows cannot fork at all.
    context = multiprocessing.get_context("spawn")
    stop = context.Event()
    with ProcessPoolExecutor(min(processes, _MOST_PROCESSES), context, _start_worker, (work, stop)) as pool:
        try:
            with _main_script_hidden():
                futures = [pool.submit(_work_on, value) for value in values]
            while pending := wait(futures, timeout=0.05).not_done:
                control.raise_if_cancelled()
                control.report(f"Solved {len(values) - len(pending)} of {len(values)}")
            return [future.result() for future in futures]
        except BrokenProcessPool as error:
            raise ClearingError("a solving process ended unexpectedly, perhaps for lack of memory") from error
        finally:
            stop.set()
            pool.shutdown(cancel_futures=True)


@contextmanager
def _main_script_hidden() -> Iterator[None]:
    """A new process would otherwise run the caller's script again, unless it has a `__main__` guard."""
    main, sys.modules["__main__"] = sys.modules["__main__"], ModuleType("__main__")
    try:
        yield
    finally:
        sys.modules["__main__"] = main


def _start_worker(work: Callable[[float, Control], object], stop: Any) -> None:
    def end_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=end_with_parent, daemon=True).start()
    _worker.update(work=work, control=Control(cancelled=stop.is_set))


def _work_on(value: float) -> Any:
    return _worker["work"](value, _worker["control"])
