"""Installs, tries, upgrades and removes the Windows installer. It replaces any gui-auction that this user has.

.venv/Scripts/python prove_installer.py SETUP.exe
"""

import contextlib
import ctypes
import os
import shutil
import subprocess
import sys
import tempfile
import time
import winreg
from collections.abc import Callable
from pathlib import Path

from try_program import ROOT, check, try_program

from gui_auction.version import __version__

FOLDER = Path(os.environ["LOCALAPPDATA"], "Programs/gui-auction")
WINDOW = FOLDER / "gui-auction-window.exe"
SHORTCUT = Path(os.environ["APPDATA"], "Microsoft/Windows/Start Menu/Programs/gui-auction.lnk")
LISTING = r"Software\Microsoft\Windows\CurrentVersion\Uninstall\gui-auction"
CLASSES, PROG_ID, EXTENSIONS = r"Software\Classes", "gui-auction.scenario", (".json", ".xlsx")
REFUSED, WM_CLOSE = 2, 0x10


def registered(key: str, name: str = "") -> str | None:
    with contextlib.suppress(FileNotFoundError), winreg.OpenKey(winreg.HKEY_CURRENT_USER, key) as opened:
        return winreg.QueryValueEx(opened, name)[0]
    return None


def usual_programs() -> list[str | None]:
    return [registered(rf"{CLASSES}\{extension}") for extension in EXTENSIONS]


def offers_to_open() -> list[bool]:
    return [registered(rf"{CLASSES}\{each}\OpenWithProgids", PROG_ID) is not None for each in EXTENSIONS]


def installed() -> object:
    files = {path: path.stat().st_size for path in FOLDER.rglob("*") if path.is_file()}
    return files, SHORTCUT.exists(), registered(LISTING, "DisplayVersion"), offers_to_open()


def wait_for(find: Callable[[], int], claim: str) -> int:
    deadline = time.monotonic() + 180
    while not (found := find()) and time.monotonic() < deadline:
        time.sleep(0.5)
    check(found, claim)
    return found


def window_titled(title: str) -> int:
    window = ctypes.windll.user32.FindWindowW(None, title)
    return window if ctypes.windll.user32.IsWindowVisible(window) else 0


def close(window: int, program: subprocess.Popen[bytes]) -> int:
    ctypes.windll.user32.PostMessageW(window, WM_CLOSE, 0, 0)
    return program.wait(120)


def open_as_explorer_does(command: str) -> subprocess.Popen[bytes]:
    """With no console and no standard streams."""
    no_streams = subprocess.STARTUPINFO(dwFlags=subprocess.STARTF_USESTDHANDLES, hStdInput=0, hStdOutput=0, hStdError=0)
    return subprocess.Popen(command, startupinfo=no_streams, creationflags=subprocess.DETACHED_PROCESS)


def try_while_open(setup: Path, scratch: Path) -> None:
    scenario = shutil.copy(ROOT / "resources/sample.json", scratch / "Córas oibre.json")
    program = open_as_explorer_does(registered(rf"{CLASSES}\{PROG_ID}\shell\open\command").replace("%1", str(scenario)))
    try:
        window = wait_for(lambda: window_titled("Córas oibre.json – gui-auction"), "Open With opens the file")
        before = installed()
        check(subprocess.call([setup, "/S"]) == REFUSED, "reinstalling is refused while the window is open")
        # With _?= the uninstaller runs where it is, so its exit status can be had.
        refused = subprocess.call(f'"{FOLDER}\\uninstall.exe" /S _?={FOLDER}') == REFUSED
        check(refused, "uninstalling is refused while the window is open")
        check(installed() == before, "neither changed anything")
        check(close(window, program) == 0 and not (scratch / "gui-auction.log").exists(), "the window closes cleanly")
        program = open_as_explorer_does(f'"{WINDOW}" --wrong')
        box = wait_for(lambda: window_titled("gui-auction"), "a bad argument shows a message")
        check(close(box, program) == REFUSED, "and then ends as bad input")
    finally:
        program.kill()


def upgrade(setup: Path) -> None:
    """From an installation that is made to look older."""
    current = installed()
    (FOLDER / "_internal/obsolete.dll").touch()
    WINDOW.write_bytes(b"older")
    with winreg.CreateKey(winreg.HKEY_CURRENT_USER, LISTING) as key:
        winreg.SetValueEx(key, "DisplayVersion", 0, winreg.REG_SZ, "0.0.1")
    check(subprocess.call([setup, "/S"]) == 0 and installed() == current, "an upgrade leaves nothing of the older one")


def main(setup: Path, scratch: Path) -> None:
    os.environ["GUI_AUCTION_HOME"] = str(scratch)
    usual, users_file = usual_programs(), FOLDER / "mine.xlsx"
    check(subprocess.call([setup, "/S"]) == 0, "it installs")
    check(SHORTCUT.exists() and registered(LISTING, "DisplayVersion") == __version__, "it is in Start and in Apps")
    check(all(offers_to_open()) and usual_programs() == usual, "it is offered under Open With, and takes over nothing")
    users_file.write_bytes(b"mine")
    try_program(FOLDER / "gui-auction.exe", Path(sys.executable).with_name("gui-auction.exe"))
    try_while_open(setup, scratch)
    upgrade(setup)
    subprocess.check_call([FOLDER / "uninstall.exe", "/S"])
    nothing = ({users_file: 4}, False, None, [False, False])
    wait_for(lambda: not any(offers_to_open()), "uninstalling withdraws it from Open With")
    check(installed() == nothing and usual_programs() == usual, "all of it is removed, and the user's file stays")
    users_file.unlink()
    FOLDER.rmdir()
    print("The installer works.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(sys.argv[1]).absolute(), Path(folder))
