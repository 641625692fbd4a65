"""Runs a command, and turns each way in which it can fail into a message and an exit status."""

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


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Windows would otherwise write a pipe in a code page that lacks some of users' letters.
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    arguments = parse_arguments(sys.argv[1:] if argv is None else list(argv))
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
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return Exit.DONE
    except OSError as error:
        tell(f"error: {error.filename or 'output'}: {failure_text(error)}")
        return Exit.BAD_INPUT
    except ClearingError as error:
        tell(f"error: there is no result, because {error}")
        return Exit.UNVERIFIED
    except KeyboardInterrupt:
        tell("Cancelled.")
        return Exit.CANCELLED
    return int(status)
