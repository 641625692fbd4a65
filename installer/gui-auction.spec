# PyInstaller's recipe. `python3 installer/bootstrap.py package` runs it.
import re
import sys
from pathlib import Path

from PyInstaller.utils.hooks import copy_metadata

ROOT = Path(SPECPATH).parent
UNUSED_MODULES = [
    *(f"PySide6.Qt{name}" for name in ("DBus", "Network", "Qml", "Quick", "Test", "UiTools")),
    *(f"pyqtgraph.{name}" for name in ("examples", "jupyter", "opengl")),
    *("_pytest", "hypothesis", "mypy", "pygments", "pyscipopt", "pytest", "rich", "setuptools"),
    *("curses", "readline", "sqlite3", "tkinter"),
]
USED_PLUGINS = re.compile(r"q(xcb|wayland|offscreen|windows|cocoa|svg|svgicon|ico|xdgdesktopportal)$|xdg-shell|bradient|compose|ibus")
UNUSED_FILES = re.compile(r"translations/|solverdir/cbc|opengl32sw|Qt6?(Egl|Network|Pdf|Qml|Quick|VirtualKeyboard|WlShell)")


def is_used(name):
    path = Path(name)
    if "plugins" in path.parts:
        return bool(USED_PLUGINS.search(path.stem))
    return not UNUSED_FILES.search(path.as_posix())


def module_name(source):
    return ".".join(source.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")


# Panels, commands and workers are imported on first use, some by name, where PyInstaller would not see them.
sources = {module_name(path): path for path in (ROOT / "gui_auction").rglob("*.py") if path.stem != "__main__"}
for name, path in sources.items():
    for imported in re.findall(r"^ *(?:from|import) ([\w.]+)", path.read_text("utf-8"), re.MULTILINE):
        if any(f"{imported}.".startswith(f"{unused}.") for unused in UNUSED_MODULES):
            sys.exit(f"{name} imports {imported}, which UNUSED_MODULES leaves out of the build.")

found = Analysis(
    [str(ROOT / "installer" / "frozen_main.py")],
    pathex=[str(ROOT)],
    datas=[
        (str(ROOT / "resources"), "gui_auction/resources"),
        (str(ROOT / "docs"), "gui_auction/docs"),
        *copy_metadata("highspy"),
        *copy_metadata("PuLP"),
    ],
    hiddenimports=list(sources),
    excludes=UNUSED_MODULES,
)
if missing := sources.keys() - {name for name, *_ in found.pure}:
    sys.exit(f"These modules were left out of the build: {', '.join(sorted(missing))}")
binaries = [entry for entry in found.binaries if is_used(entry[0])]
# What only the dropped plugins needed, such as GTK, goes with them.
if sys.platform == "linux":
    from PyInstaller.depend.bindepend import get_imports

    ours = [entry for entry in binaries if "/" in entry[0] or "python" in entry[0]]
    needed = {Path(name).name for _, source, kind in ours if kind != "SYMLINK" for name, _ in get_imports(source)}
    binaries = [entry for entry in binaries if entry in ours or entry[0] in needed]

modules = PYZ(found.pure)
is_windows = sys.platform == "win32"
icon = str(ROOT / "build" / "gui-auction.ico") if is_windows else None
consoles = {"gui-auction": True, **({"gui-auction-window": False} if is_windows else {})}
programs = [
    EXE(modules, found.scripts, exclude_binaries=True, name=name, console=has_console, icon=icon, upx=False)
    for name, has_console in consoles.items()
]
COLLECT(*programs, binaries, [entry for entry in found.datas if is_used(entry[0])], name="gui-auction", upx=False)
