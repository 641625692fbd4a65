import gc
import threading

import pytest
from PySide6.QtCore import QObject

from gui_auction.ui.state.jobs import Activity, Queue


def test_no_worker_collects_garbage_after_two_jobs_overlap(qtbot):
    parent = QObject()
    solving, keeping = Queue(Activity(parent)), Queue(Activity(parent))
    may_end, was_collecting = threading.Event(), []
    keeping.start(lambda _: may_end.wait(), lambda _: None, pytest.fail)
    solving.start(lambda _: gc.isenabled(), was_collecting.append, pytest.fail)
    solving.finish()
    may_end.set()
    keeping.finish()
    assert gc.isenabled()
    solving.start(lambda _: gc.isenabled(), was_collecting.append, pytest.fail)
    solving.finish()
    assert (was_collecting, gc.isenabled()) == ([False, False], True)
    solving.close()
    keeping.close()
