"""The offscreen platform hides a missing system library, so this opens the window on a real X server."""

import os
import shutil
import subprocess
import sys

import pytest

import gui_auction
from tests.support.books import ROOT, case

pytestmark = pytest.mark.skipif(not (shutil.which("Xvfb") and shutil.which("xdotool")), reason="needs Xvfb and xdotool")


@pytest.fixture
def display(tmp_path):
    server = subprocess.Popen(
        ["Xvfb", "-displayfd", "1", "-screen", "0", "1366x768x24", "-noreset"], stdout=subprocess.PIPE, text=True
    )
    env = {key: value for key, value in os.environ.items() if key != "WAYLAND_DISPLAY"}
    yield env | {
        "DISPLAY": f":{server.stdout.readline().strip()}",
        "QT_QPA_PLATFORM": "xcb",
        "GUI_AUCTION_HOME": str(tmp_path),
    }
    server.terminate()
    server.communicate()


def test_real_keys_edit_save_and_quit(display, tmp_path):
    def xdotool(*arguments):
        return subprocess.check_output(["xdotool", *arguments], env=display, text=True, timeout=60).strip()

    gui_auction.save(case("example-1b"), tmp_path / "mine.json")
    program = subprocess.Popen([sys.executable, "-m", "gui_auction", tmp_path / "mine.json"], cwd=ROOT, env=display)
    try:
        xdotool(
            "windowfocus", "--sync", xdotool("search", "--sync", "--onlyvisible", "--name", "mine.json"), "sleep", "1"
        )
        xdotool("key", "--delay", "100", "ctrl+Home", "Right", "Right", "4", "2", "Return", "F5", "ctrl+s", "ctrl+q")
        assert program.wait(60) == 0
    finally:
        program.kill()
    assert gui_auction.load(tmp_path / "mine.json").offers[0].price == 42
    assert not (tmp_path / "gui-auction.log").exists()
