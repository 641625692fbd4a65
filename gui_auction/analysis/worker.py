"""A process that runs one function on each batch of values sent to it."""

import multiprocessing
import os
import pickle
import signal
import sys
import threading
import time
import traceback
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection, wait
from types import ModuleType
from typing import Any

from gui_auction.clearing.control import Control
from gui_auction.clearing.rules.audit import ClearingError

_starting = threading.Lock()


class Worker:
    """Making one returns at once. `prepare` and `run` wait for the process, or for `kill` from another thread."""

    def __init__(self) -> None:
        # Forking would copy Qt's and the solver's threads half-made, and Windows cannot fork at all.
        context = multiprocessing.get_context("spawn")
        self._pipe, theirs = context.Pipe()
        self._process = context.Process(target=_serve, args=(theirs,), daemon=True)
        with theirs, _main_script_hidden():
            self._process.start()

    def prepare(self, pickled_work: bytes) -> None:
        """As an argument of the process, large work would hold up its parent until it had started."""
        with _loss_reported():
            self._wait_for_start()
            self._pipe.send_bytes(pickled_work)
            self._pipe.recv()

    def _wait_for_start(self) -> None:
        """On Windows, a process that ends before it has taken its end of the pipe leaves that end open for ever."""
        if self._pipe not in wait([self._pipe, self._process.sentinel]):
            self._pipe.close()
        self._pipe.recv()

    def run(self, values: Sequence[Any]) -> tuple[list[Any], float]:
        """The results, and the seconds that they took."""
        with _loss_reported():
            # If `send` fails, it leaves a view of its buffer in the traceback. Collecting that crashes Python 3.12.
            self._pipe.send_bytes(pickle.dumps(values))
            results, seconds = self._pipe.recv()
        if isinstance(results, Exception):
            raise results
        return results, seconds

    def kill(self) -> None:
        self._process.kill()

    def close(self) -> None:
        """After `kill`, once no thread is using it."""
        self._process.join()
        self._pipe.close()


@contextmanager
def _loss_reported() -> Iterator[None]:
    try:
        yield
    except (EOFError, OSError) as error:
        raise ClearingError("a solving process ended unexpectedly, perhaps for lack of memory") from error


@contextmanager
def _main_script_hidden() -> Iterator[None]:
    """A new process would otherwise run the caller's script again, unless it has a `__main__` guard."""
    with _starting:
        main, sys.modules["__main__"] = sys.modules["__main__"], ModuleType("__main__")
        try:
            yield
        finally:
            sys.modules["__main__"] = main


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _serve(pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    with suppress(EOFError, ConnectionError):
        pipe.send(None)
        work = pipe.recv()
        pipe.send(None)
        while True:
            values, started = pipe.recv(), time.perf_counter()
            try:
                results: object = [work(value, Control()) for value in values]
            except Exception as error:
                error.add_note(traceback.format_exc())
                results = error
            pipe.send((results, time.perf_counter() - started))
