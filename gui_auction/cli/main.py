"""Runs a command, and turns each way in which it can fail into a message and an exit status."""

import contextlib
import errno
import io
import os
import sys
from collections.abc import Sequence

from gui_auction.clearing.control import OutOfTime
from gui_auction.clearing.rules.audit import ClearingError
from gui_auction.cli.arguments import parse_arguments
from gui_auction.cli.console import Exit, tell, tell_problems
from gui_auction.files.disk import failure_text
from gui_auction.scenario.problems import InputError

_ASKING = {"-h", "--help", "--version"}


def main(argv: Sequence[str] | None = None) -> int:
    words = sys.argv[1:] if argv is None else list(argv)
    if sys.stderr is None:
        return _run_without_console(words)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Windows would otherwise write a pipe in a code page that lacks some of users' letters.
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        return _run(words)
    finally:
        _drop_unread_output()


def _run(words: list[str]) -> int:
    arguments = parse_arguments(words)
    try:
        status = arguments.run(arguments)
        if sys.stdout:
            sys.stdout.flush()
    except InputError as error:
        tell_problems(error.problems)
        return Exit.BAD_INPUT
    except OutOfTime as error:
        tell(f"error: {error}; raise --time-limit")
        return Exit.TIME_LIMIT
    except OSError as error:
        if _is_closed_pipe(error):
            return Exit.DONE
        tell(f"error: {error.filename or 'output'}: {failure_text(error)}")
        return Exit.BAD_INPUT
    except ClearingError as error:
        tell(f"error: there is no result, because {error}")
        return Exit.UNVERIFIED
    except KeyboardInterrupt:
        tell("Cancelled.")
        return Exit.CANCELLED
    return int(status)


def _is_closed_pipe(error: OSError) -> bool:
    # Windows calls writing to one an invalid argument.
    is_windows_pipe = sys.platform == "win32" and error.errno == errno.EINVAL and error.filename is None
    return isinstance(error, BrokenPipeError) or is_windows_pipe


def _drop_unread_output() -> None:
    """Python would try to write it again as it exits, and fail with a status of its own."""
    for stream in filter(None, (sys.stdout, sys.stderr)):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def _run_without_console(words: list[str]) -> int:
    """For gui-auction-window.exe: a failure, or the answer to --help or --version, is shown in a box."""
    printed, told = io.StringIO(), io.StringIO()
    with contextlib.redirect_stdout(sys.stdout or printed), contextlib.redirect_stderr(told):
        try:
            status = _run(words)
        except SystemExit as stop:  # How argparse ends.
            status = Exit.BAD_INPUT if stop.code else Exit.DONE
    message = ""
    if status != Exit.DONE:
        message = told.getvalue()
    elif _ASKING.intersection(words):
        message = printed.getvalue()
    if message:
        from gui_auction.ui.kit.prompts import tell_without_window

        tell_without_window(message.strip())
    return status
