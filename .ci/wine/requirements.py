"""Writes what Windows CPython 3.12 needs, for `pip download`, which would read the markers as Linux's Python does.

python3 requirements.py CHECKOUT FOLDER   writes requirements.txt and constraints.txt in FOLDER
"""

import sys
import tomllib
from pathlib import Path

ON_WINDOWS_ALONE = 'sys_platform == "win32"'
TRUE_MARKERS = ("", 'python_version >= "3.12"', ON_WINDOWS_ALONE)

checkout, folder = map(Path, sys.argv[1:])
settings = tomllib.loads((checkout / "pyproject.toml").read_text(encoding="utf-8"))
extras = settings["project"]["optional-dependencies"]
# hatchling asks for editables only once it is making an editable install.
wanted = [*settings["build-system"]["requires"], "editables", *settings["project"]["dependencies"]]
wanted += extras["test"] + extras["package"]
pins = []
for line in (checkout / "installer" / "constraints.txt").read_text(encoding="utf-8").splitlines():
    pin, _, marker = line.partition("; ")
    if marker in TRUE_MARKERS:
        pins.append(pin)
    if marker == ON_WINDOWS_ALONE:
        wanted.append(pin)
(folder / "requirements.txt").write_text("\n".join(wanted), encoding="utf-8")
(folder / "constraints.txt").write_text("\n".join(pins), encoding="utf-8")
