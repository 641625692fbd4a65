"""Settings of Python itself that keep the window quick. It loads no Qt, so it can take effect before Qt loads."""

import gc
import sys


def tune_interpreter() -> None:
    # At the usual 5 ms, each call from Qt into Python would wait that long during a solve.
    sys.setswitchinterval(0.001)
    # An edit of a large book makes many small objects and no cycles, so frequent collection finds nothing.
    gc.set_threshold(50_000)
