"""With a closed pipe, and with no console at all."""

import os
import subprocess
import sys

import pytest

from gui_auction.cli.main import main
from gui_auction.shipped import SAMPLE
from gui_auction.ui.kit.prompts import Prompts
from tests.support.books import ROOT


@pytest.mark.parametrize(
    ("words", "status"), [(["solve", SAMPLE, "--json"], 0), (["lessons"], 0), (["--help"], 0), (["solve", "gone"], 2)]
)
def test_a_closed_pipe_changes_no_exit_status(words, status):
    reading, writing = os.pipe()
    os.close(reading)
    command = [sys.executable, "-m", "gui_auction", *words]
    with os.fdopen(writing) as closed:
        assert subprocess.call(command, cwd=ROOT, stdout=closed, stderr=closed) == status


@pytest.mark.parametrize(
    ("words", "status", "message"),
    [
        (["--wrong"], 2, "unrecognized arguments: --wrong"),
        (["--lesson", "gone"], 2, "gone"),
        (["gone.json"], 2, "no such file"),
        (["--version"], 0, "HiGHS"),
        (["check", str(SAMPLE)], 0, None),
    ],
)
def test_with_no_console_a_box_says_what_is_wrong(qapp, monkeypatch, words, status, message):
    shown = []
    monkeypatch.setattr(Prompts, "run", lambda _, box: shown.append(box.text()))
    monkeypatch.setattr(sys, "stdout", None)
    monkeypatch.setattr(sys, "stderr", None)
    assert main(words) == status
    assert [message in text for text in shown] == ([True] if message else [])
