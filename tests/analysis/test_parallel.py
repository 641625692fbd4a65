import itertools
import multiprocessing
import os
from collections.abc import Sequence

import pytest

from gui_auction.analysis import parallel
from gui_auction.analysis.parallel import Workers, stream
from gui_auction.clearing.control import Cancelled, Control
from gui_auction.clearing.rules.audit import ClearingError
from tests.support import jobs


@pytest.fixture(autouse=True)
def no_process_is_left():
    yield
    assert not multiprocessing.active_children()


def test_results_come_in_order_and_the_same_workers_take_a_second_run():
    with Workers(jobs.square_and_process, Control(), 2) as workers:
        first, second = list(workers.stream(range(5_000))), list(workers.stream([7]))
        children = {child.pid for child in multiprocessing.active_children()}
    assert [(at, square) for at, (square, _) in first] == [(at, at * at) for at in range(5_000)]
    assert {process for _, (_, process) in first + second} <= children
    assert (len(children), workers.count) == (2, 2)


def test_quick_work_starts_no_process():
    assert {process for _, (_, process) in stream(jobs.square_and_process, range(50), Control())} == {os.getpid()}


def test_long_work_starts_here_and_moves_to_other_processes(monkeypatch):
    monkeypatch.setattr(parallel, "core_count", lambda: 2)
    results = stream(jobs.nap, [0.01] * 100_000, Control())
    assert next(results) == (0, os.getpid())
    assert any(process != os.getpid() for _, process in results)
    results.close()


def test_few_values_are_taken_ahead_of_the_reader():
    class Counted(Sequence):
        furthest = 0

        def __len__(self):
            return 100_000

        def __getitem__(self, at):
            self.furthest = max(self.furthest, at.stop if isinstance(at, slice) else at)
            return range(100_000)[at]

    results = stream(jobs.square_and_process, values := Counted(), Control(), 2)
    assert len(list(itertools.islice(results, 500))) == 500
    results.close()
    assert 500 <= values.furthest < 10_000


def test_workers_start_together_and_can_be_cancelled_before_any_is_ready():
    control = Control(cancelled=lambda: len(multiprocessing.active_children()) == 3)
    with pytest.raises(Cancelled):
        list(stream(jobs.NeverReady(), range(10), control, 3))


def test_a_cancel_does_not_wait_for_the_work_in_hand():
    seen = []
    with pytest.raises(Cancelled):
        seen.extend(stream(jobs.nap, [0, 3_600, 3_600], Control(cancelled=lambda: bool(seen)), 2))


@pytest.mark.parametrize(("work", "error"), [(jobs.fail_at_three, ZeroDivisionError), (jobs.die, ClearingError)])
def test_a_failure_in_a_worker_reaches_the_caller(work, error):
    with pytest.raises(error):
        list(stream(work, range(6), Control(), 2))
