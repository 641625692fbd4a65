import os
import subprocess
import sys
import zipfile
from types import SimpleNamespace

import pytest

from gui_auction.cli.arguments import parse_arguments
from installer import bootstrap, environment, notices, system_libraries
from tests.support.books import ROOT

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="system libraries are a matter for Linux")


def test_the_wheel_works_from_another_folder_with_its_samples(tmp_path):
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
        entry_points = wheel.read(next(name for name in wheel.namelist() if name.endswith("entry_points.txt")))
    script = "from gui_auction import clear, load, shipped as s\n"
    script += "print(s.SAMPLE, clear(load(s.SAMPLE)).status, *s.MANUAL.glob('rules.md'))"
    env = {**os.environ, "PYTHONPATH": str(tmp_path / "site")}
    printed = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, env=env, text=True)
    assert printed.count(str(tmp_path / "site")) == 2
    assert " optimal " in printed
    assert b"gui-auction = gui_auction.cli.main:main" in entry_points


@pytest.fixture
def calls(tmp_path, monkeypatch):
    """What would have been run, in a stand-in for the environment's folder."""
    made = []

    def call(command, **_):
        made.append([str(part) for part in command])
        if "venv" in command:
            for name in ("bin/python", "Scripts/python.exe"):
                (tmp_path / "env" / name).parent.mkdir(parents=True)
                (tmp_path / "env" / name).touch()
        return 0

    monkeypatch.setattr(environment, "FOLDER", tmp_path / "env")
    monkeypatch.setattr(subprocess, "call", call)
    return made


def test_a_second_start_skips_the_install(calls):
    for extra in (None, None, "test", "test", None):
        environment.prepare(extra)
    assert [command[-1] for command in calls if "pip" in command] == [".", ".[test]"]


def test_a_failed_install_is_tried_again(calls, monkeypatch):
    working = subprocess.call
    monkeypatch.setattr(subprocess, "call", lambda command, **_: working(command) or "pip" in command)
    with pytest.raises(SystemExit, match="could not be installed"):
        environment.prepare(None)
    monkeypatch.setattr(subprocess, "call", working)
    environment.prepare(None)
    assert sum("pip" in command for command in calls) == 2


@linux_only
@pytest.mark.parametrize("user", [0, 1000])
def test_missing_libraries_are_installed_by_root_and_named_for_others(calls, monkeypatch, capsys, user):
    monkeypatch.setattr(system_libraries, "missing_libraries", lambda: ["libxcb-cursor.so.0"])
    monkeypatch.setattr(system_libraries.shutil, "which", lambda name: name == "apt-get")
    monkeypatch.setattr(os, "geteuid", lambda: user)
    assert system_libraries.provide() == (user == 0)
    assert any("libxcb-cursor0" in command for command in calls) == (user == 0)
    assert ("sudo apt-get install -y -qq --no-install-recommends libxcb-cursor0" in capsys.readouterr().err) == (
        user != 0
    )


@linux_only
def test_with_no_display_it_points_to_solve(calls, monkeypatch, capsys):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    assert bootstrap.main([]) == 2
    assert "bootstrap.py solve" in capsys.readouterr().err


def test_bootstrap_knows_every_command_that_needs_no_window(capsys):
    with pytest.raises(SystemExit):
        parse_arguments(["--help"])
    listed = capsys.readouterr().out.partition("  COMMAND\n")[2].partition("\n\n")[0]
    commands = {line.split()[0] for line in listed.splitlines() if line[4] != " "}
    assert "solve" in commands
    assert not any(bootstrap.opens_window([word, "mine.json"]) for word in (*commands, "--version", "--help"))


@pytest.mark.parametrize("arguments", [[], ["mine.json"], ["books/mine"], ["--lesson", "ties"]])
def test_bootstrap_knows_what_opens_the_window(arguments):
    assert bootstrap.opens_window(arguments)


@pytest.mark.parametrize("text", [None, "See https://www.gnu.org/licenses/"])
def test_nothing_is_built_without_the_text_of_the_lgpl(tmp_path, monkeypatch, text):
    if text:
        (tmp_path / "LGPL-3.0.txt").write_text(text)
    package = SimpleNamespace(locate_file=lambda name: tmp_path / name.rpartition("/")[2])
    monkeypatch.setattr(notices.metadata, "distribution", lambda _: package)
    with pytest.raises(SystemExit, match=r"LGPL-3\.0 was not found"):
        notices.shared_licences()
