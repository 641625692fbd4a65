"""Gathers the licences of everything that the frozen application carries."""

import re
import shutil
import subprocess
import sys
import sysconfig
import textwrap
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path

from packaging.requirements import Requirement

NOTICES = "THIRD-PARTY-NOTICES.txt"
_WIDTH = 79
# Qt's is the first, which builds on the second. The system's libraries refer to the others.
_SHARED_LICENCES = {
    "LGPL-3.0": "GNU LESSER GENERAL PUBLIC LICENSE",
    "GPL-3.0": "GNU GENERAL PUBLIC LICENSE",
    "LGPL-2.1": "GNU LESSER GENERAL PUBLIC LICENSE",
    "Apache-2.0": "Apache License",
}
_QT = """Qt, PySide6 and Shiboken are copyright The Qt Company Ltd and others, and are used under the GNU Lesser General
Public License, version 3. Its text, LGPL-3.0, and that of GPL-3.0 are at the end of this file.
They are unmodified shared libraries in _internal/, and may be replaced with compatible builds.
Their source is at https://download.qt.io/official_releases/
The code that Qt itself includes, such as ICU, is listed at https://doc.qt.io/qt-6/licenses-used-in-qt.html"""


def _text(path: object) -> str:
    return Path(str(path)).read_text(encoding="utf-8", errors="replace")


def _distributions(name: str, found: dict[str, metadata.Distribution]) -> dict[str, metadata.Distribution]:
    for needed in map(Requirement, metadata.requires(name) or ()):
        if needed.marker is None or needed.marker.evaluate({"extra": ""}):
            distribution = metadata.distribution(needed.name)
            if found.setdefault(distribution.name, distribution) is distribution:
                _distributions(needed.name, found)
    return found


def _is_our_licence(name: str) -> bool:
    # Qt's wheels for Windows hold the commercial licence, under which we do not use it.
    return bool(re.search(r"dist-info/.*(licen[cs]e|copying)", name, re.I)) and "Qt-Commercial" not in name


def _python_libraries() -> Iterator[tuple[str, str]]:
    # PyInstaller's launcher is part of the program.
    for each in (*_distributions("gui-auction", {}).values(), metadata.distribution("pyinstaller")):
        files = [file for file in each.files or () if _is_our_licence(file.as_posix())]
        stated = each.metadata.get_all("License-Expression") or each.metadata.get_all("License") or []
        yield f"{each.name} {each.version}", "\n\n".join(_text(file.locate()) for file in files) or " ".join(stated)


def _system_libraries(application: Path) -> Iterator[tuple[str, str]]:
    names = [f"*/{path.name}" for path in application.glob("_internal/lib*.so*") if not path.is_symlink()]
    if names and shutil.which("dpkg"):
        owners = subprocess.run(["dpkg", "--search", *names], capture_output=True, text=True).stdout
        for package in sorted({re.split("[:,]", line)[0] for line in owners.splitlines()}):
            if (path := Path("/usr/share/doc") / package / "copyright").exists():
                yield package, _text(path)


def shared_licences() -> list[tuple[str, str]]:
    """Qt may not be handed on without them, so the build stops if one is missing."""
    found = []
    for name, heading in _SHARED_LICENCES.items():
        try:
            text = _text(metadata.distribution("spdx").locate_file(f"spdx/data/{name}.txt"))
        except (metadata.PackageNotFoundError, OSError):
            text = ""
        if heading not in text:
            sys.exit(f"The text of {name} was not found in the spdx package, so nothing is built.")
        found.append((name, "\n".join(textwrap.fill(line, _WIDTH) for line in text.splitlines())))
    return found


def write_notices(application: Path, shared: list[tuple[str, str]]) -> None:
    places = (Path(folder) / "LICENSE.txt" for folder in (sysconfig.get_path("stdlib"), sys.base_prefix))
    python = next((_text(path) for path in places if path.exists()), "https://docs.python.org/3/license.html")
    sections = [
        ("Qt", _QT),
        (f"Python {sys.version.split()[0]}", python),
        *_python_libraries(),
        *_system_libraries(application),
        *shared,
    ]
    body = "".join(f"\n{'=' * _WIDTH}\n{title}\n{'=' * _WIDTH}\n{text}\n" for title, text in sections)
    (application / NOTICES).write_text(f"gui-auction includes the following software.\n{body}", encoding="utf-8")
