"""Work for other processes, which must be able to import it."""

import os
import time


def square_and_process(value, control):
    return value * value, os.getpid()


def nap(seconds, control):
    time.sleep(seconds)
    return os.getpid()


def fail_at_three(value, control):
    return 1 / (value - 3)


def die(value, control):
    os._exit(1)


class NeverReady:
    """Large, and an hour in the unpickling."""

    def __reduce__(self):
        return time.sleep, (3_600,), bytes(5_000_000)
