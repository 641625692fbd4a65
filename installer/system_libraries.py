"""The system libraries that Qt needs on Linux: installed when run as root, and otherwise named in a line to paste."""

import ctypes
import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

DEBIAN_PACKAGES = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libX11-xcb.so.1": "libx11-xcb1",
    "libX11.so.6": "libx11-6",
    "libdbus-1.so.3": "libdbus-1-3",
    "libfontconfig.so.1": "libfontconfig1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-sync.so.1": "libxcb-sync1",
    "libxcb-xfixes.so.0": "libxcb-xfixes0",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
}
FONT = "fonts-dejavu-core"


def missing_libraries() -> list[str]:
    def loads(name: str) -> bool:
        try:
            ctypes.CDLL(name)
        except OSError:
            return False
        return True

    return [name for name in DEBIAN_PACKAGES if not loads(name)]


def provide() -> bool:
    """True if nothing is missing now."""
    if sys.platform != "linux":
        return True
    missing = missing_libraries()
    if shutil.which("apt-get"):
        packages = [DEBIAN_PACKAGES[name] for name in missing]
        if not any(Path("/usr/share/fonts").rglob("*.[to]t[fc]")):
            packages.append(FONT)
        return not packages or install(packages)
    if missing and shutil.which("dnf"):
        return _run_as_root([["dnf", "install", "-y", *(f"{name}()(64bit)" for name in missing)]])
    if missing:
        print(f"Qt needs these system libraries; install their packages: {' '.join(missing)}", file=sys.stderr)
    return not missing


def install(debian_packages: list[str]) -> bool:
    install_them = ["apt-get", "install", "-y", "-qq", "--no-install-recommends", *debian_packages]
    return _run_as_root([["apt-get", "update", "-qq"], install_them])


def _run_as_root(commands: list[list[str]]) -> bool:
    if sys.platform != "win32" and os.geteuid() == 0:
        quiet = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
        # An update can fail for one unreachable source, and the install still work.
        if [subprocess.call(command, env=quiet, stdout=sys.stderr) for command in commands][-1] == 0:
            return True
    line = " && ".join(f"sudo {shlex.join(command)}" for command in commands)
    print(f"Some system packages are missing. Install them with:\n{line}", file=sys.stderr)
    return False


if __name__ == "__main__":
    # For the checks, which name the further packages that they need.
    sys.exit(not (install(sys.argv[1:]) and provide()))
