"""The project's own virtual environment, installed once and again only when what it depends on changes."""

import hashlib
import importlib.util
import os
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

from installer import system_libraries

ROOT = Path(__file__).resolve().parent.parent
FOLDER = ROOT / ".venv"
CONSTRAINTS = ROOT / "installer" / "constraints.txt"


def prepare(extra: str | None) -> Path:
    """The environment's Python, with the product and one of its optional groups installed."""
    python = FOLDER / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    wanted = hashlib.sha256(CONSTRAINTS.read_bytes() + os.fsencode(f"{project}{ROOT}{sys.version}")).hexdigest()
    stamp = FOLDER / "installed.txt"
    done = stamp.read_text(encoding="utf-8").split() if stamp.exists() and python.exists() else []
    if done[:1] != [wanted]:
        _create()
        done = []
    if not done or (extra and extra not in done):
        print("Installing gui-auction's libraries into .venv. This is done once.", file=sys.stderr, flush=True)
        # Relative paths, since pip splits some of them at spaces.
        target, constraints = f".[{extra}]" if extra else ".", CONSTRAINTS.relative_to(ROOT)
        options = ("--quiet", "--disable-pip-version-check", "--constraint", constraints)
        if subprocess.call(
            [python, "-m", "pip", "install", *options, "--editable", target], cwd=ROOT, stdout=sys.stderr
        ):
            sys.exit("The libraries could not be installed; pip's reason is above. The next start will try again.")
        subprocess.call([python, "-m", "compileall", "-q", ROOT / "gui_auction"], stdout=sys.stderr)
        stamp.write_text("\n".join([*(done or [wanted]), extra or ""]), encoding="utf-8")
    return python


def _create() -> None:
    # Debian and Ubuntu ship this part of Python separately.
    if importlib.util.find_spec("ensurepip") is None and not system_libraries.install(["python3-venv"]):
        sys.exit(2)
    shutil.rmtree(FOLDER, ignore_errors=True)
    if subprocess.call([getattr(sys, "_base_executable", sys.executable), "-m", "venv", FOLDER], stdout=sys.stderr):
        sys.exit(f"The environment could not be made in {FOLDER}.")
