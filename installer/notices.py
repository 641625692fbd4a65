"""Gathers the licences of everything that the frozen application carries."""

import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path

from packaging.requirements import Requirement

NOTICES = "THIRD-PARTY-NOTICES.txt"
_SHARED_TEXTS = Path("/usr/share/common-licenses")
_QT = """Qt, PySide6 and Shiboken are copyright The Qt Company Ltd and others, and are used under the GNU Lesser General
Public License, version 3: https://www.gnu.org/licenses/lgpl-3.0.html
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


def _python_libraries() -> Iterator[tuple[str, str]]:
    # PyInstaller's launcher is part of the program.
    for each in (*_distributions("gui-auction", {}).values(), metadata.distribution("pyinstaller")):
        files = [
            file for file in each.files or () if re.search(r"dist-info/.*(licen[cs]e|copying)", file.as_posix(), re.I)
        ]
        stated = each.metadata.get_all("License-Expression") or each.metadata.get_all("License") or []
        yield f"{each.name} {each.version}", "\n\n".join(_text(file.locate()) for file in files) or " ".join(stated)


def _system_libraries(application: Path) -> Iterator[tuple[str, str]]:
    names = [f"*/{path.name}" for path in application.glob("_internal/lib*.so*") if not path.is_symlink()]
    if names and shutil.which("dpkg"):
        owners = subprocess.run(["dpkg", "--search", *names], capture_output=True, text=True).stdout
        for package in sorted({re.split("[:,]", line)[0] for line in owners.splitlines()}):
            if (path := Path("/usr/share/doc") / package / "copyright").exists():
                yield package, _text(path)


def write_notices(application: Path) -> None:
    places = (Path(folder) / "LICENSE.txt" for folder in (sysconfig.get_path("stdlib"), sys.base_prefix))
    python = next((_text(path) for path in places if path.exists()), "https://docs.python.org/3/license.html")
    texts = [_SHARED_TEXTS / name for name in ("LGPL-3", "GPL-3", "LGPL-2.1", "Apache-2.0")]
    sections = [
        ("Qt", _QT),
        (f"Python {sys.version.split()[0]}", python),
        *_python_libraries(),
        *_system_libraries(application),
        *((path.name, _text(path)) for path in texts if path.exists()),
    ]
    if not texts[0].exists():
        print(f"This system has no copy of the LGPL, so {NOTICES} links to it.", file=sys.stderr)
    body = "".join(f"\n{'=' * 79}\n{title}\n{'=' * 79}\n{text}\n" for title, text in sections)
    (application / NOTICES).write_text(f"gui-auction includes the following software.\n{body}", encoding="utf-8")
