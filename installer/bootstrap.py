"""Makes the environment, then opens the window, runs the tests or the benchmarks, or builds the packages.

python3 installer/bootstrap.py [ARGUMENTS]   gui-auction, with any arguments
python3 installer/bootstrap.py test          the tests; further arguments go to pytest
python3 installer/bootstrap.py benchmark     the timings in docs/speed.md
python3 installer/bootstrap.py package       the application and the platform's package, in dist/
"""

import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
_TASKS = {"test": "pytest", "benchmark": "tests.benchmarks", "package": "installer.package"}
_LEAST_PYTHON = (3, 11)


def opens_window(arguments: "list[str]") -> bool:
    """A command is a bare word, so no list of them is kept here."""
    if not arguments:
        return True
    first = arguments[0]
    is_command = first.replace("-", "").isalpha() and not first.startswith("-") and not Path(first).is_file()
    return not is_command and first not in ("--version", "--help", "-h")


def main(arguments: "list[str]") -> int:
    if sys.version_info < _LEAST_PYTHON:
        sys.exit("gui-auction needs Python 3.11 or later, and this is " + sys.version.split()[0] + ".")
    sys.path.insert(0, str(ROOT))
    from installer import environment, system_libraries

    task = arguments[0] if arguments and arguments[0] in _TASKS else None
    python = environment.prepare(task)
    is_for_window = not task and opens_window(arguments)
    has_display = sys.platform != "linux" or any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")))
    if is_for_window and not has_display:
        example = "python3 installer/bootstrap.py solve resources/sample.json"
        print("There is no display for the window. To clear an auction without one:\n  " + example, file=sys.stderr)
        return 2
    if task or is_for_window or any(each.lower().endswith(".pdf") for each in arguments):
        is_ready = system_libraries.provide()
        if not is_ready and is_for_window and not os.environ.get("QT_QPA_PLATFORM"):
            return 2
    if task:
        return subprocess.call([python, "-m", _TASKS[task], *arguments[1:]], cwd=ROOT)
    program = str(python.with_name("gui-auction" + python.suffix))
    if os.name == "posix":
        os.execv(program, [program, *arguments])
    return subprocess.call([program, *arguments])


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
