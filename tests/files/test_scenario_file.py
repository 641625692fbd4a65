import errno
import json
import os

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import gui_auction
from gui_auction import Cmu, DemandPoint, InputError, Lcca, Offer, Scenario
from gui_auction.scenario.tidy import tidy
from tests.support.books import DATA, case, case_path
from tests.support.sheets import load

CELLS = st.none() | st.booleans() | st.integers(-5, 10**9) | st.floats(-1e9, 1e9) | st.text(max_size=6)


def rows(kind):
    return st.lists(st.builds(kind, **{column.key: CELLS for column in kind.columns()}), max_size=3).map(tuple)


@settings(max_examples=60)
@given(
    st.builds(
        Scenario, st.text(), st.text(), offers=rows(Offer), cmus=rows(Cmu), lccas=rows(Lcca), demand=rows(DemandPoint)
    )
)
def test_unfinished_work_saves_and_reopens_as_it_was(tmp_path, scenario):
    as_in_the_window = tidy(scenario)[0]
    gui_auction.save(as_in_the_window, tmp_path / "s.json")
    assert load(tmp_path / "s.json")[0] == as_in_the_window


def test_a_version_1_file_opens_whole_and_is_written_back_the_same(tmp_path):
    path = DATA / "formats" / "version-1.json"
    scenario, notices = load(path)
    gui_auction.save(scenario, tmp_path / "s.json")
    assert notices == ""
    assert (tmp_path / "s.json").read_bytes() == path.read_bytes()


def test_each_row_has_a_line_of_its_own(tmp_path):
    gui_auction.save(case("example-1b"), tmp_path / "s.json")
    assert sum(line.startswith('{"cmu"') for line in (tmp_path / "s.json").read_text("utf-8").splitlines()) == 5


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda text: text.replace('"version": 1', '"version": 3'), "newer gui-auction"),
        (lambda text: text.replace("gui-auction-scenario", "other"), "not a gui-auction scenario"),
        (lambda text: text[:400], r"line \d+.*cut short"),
        (lambda text: text.replace('"exempt"', '"exmpt"'), 'did you mean "exempt"'),
        (lambda text: text.replace('"step": 1,', '"step": 1, "step": 2,'), "given twice"),
        (lambda text: text.replace('"step": 1', '"step": [1]'), "Offers row 1, Step.*single value"),
        (lambda text: "[" * 100_000, "nested too deeply|not valid"),
        (lambda text: json.dumps({**json.loads(text), "lccas": [{}] * 201}), "more than 200 LCCAs"),
    ],
)
def test_a_faulty_file_says_what_is_wrong(change, cause, tmp_path):
    (tmp_path / "s.json").write_text(change(case_path("example-1b").read_text("utf-8")), "utf-8")
    with pytest.raises(InputError, match=cause):
        gui_auction.load(tmp_path / "s.json")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_again_by_notepad_still_opens(encoding, tmp_path):
    (tmp_path / "s.json").write_text(case_path("example-1b").read_text("utf-8"), encoding, newline="\r\n")
    assert gui_auction.load(tmp_path / "s.json") == case("example-1b")


def test_a_failed_save_leaves_the_old_file_and_nothing_else(tmp_path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    (tmp_path / "s.json").write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(OSError, match="No space"):
        gui_auction.save(case("example-1b"), tmp_path / "s.json")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("s.json", "old")]


def test_a_read_only_file_is_not_replaced(tmp_path):
    (tmp_path / "s.json").write_text("old")
    (tmp_path / "s.json").chmod(0o444)
    with pytest.raises(PermissionError):
        gui_auction.save(case("example-1b"), tmp_path / "s.json")
    assert (tmp_path / "s.json").read_text() == "old"
