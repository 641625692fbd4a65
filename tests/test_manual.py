"""The manual's examples run, and its lists match the product."""

import re

import pytest

import gui_auction
from gui_auction.clearing.outcome.causes import Cause
from gui_auction.scenario.model import TABLE_BY_KEY
from gui_auction.training.lesson_file import read_lesson, shipped_lessons
from tests.support.books import ROOT


def page(name):
    return (ROOT / "docs" / f"{name}.md").read_text("utf-8")


def example(name, language):
    return re.search(f"```{language}\n(.*?)```", page(name), re.DOTALL)[1]


def test_the_python_example_runs(monkeypatch, capsys):
    monkeypatch.chdir(ROOT)
    exec(example("scripting", "python"), {})
    assert "\n160000.0\n" in capsys.readouterr().out


def test_the_example_files_open(tmp_path):
    (tmp_path / "s.json").write_text(example("file-formats", "json"), "utf-8")
    (tmp_path / "l.toml").write_text(example("writing-lessons", "toml"), "utf-8")
    assert gui_auction.clear(gui_auction.load(tmp_path / "s.json")).cleared_mw == 120
    assert len(read_lesson(tmp_path / "l.toml").steps) == 2


@pytest.mark.parametrize(
    ("name", "terms"),
    [
        ("file-formats", [column.key for table in TABLE_BY_KEY.values() for column in table.columns]),
        ("analysis", list(Cause)),
        ("training", list(shipped_lessons())),
    ],
)
def test_a_page_lists_everything_of_its_kind(name, terms):
    assert [term for term in terms if f"`{term}`" not in page(name)] == []


def test_every_link_leads_somewhere():
    pages = [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]
    links = [path.parent / link for path in pages for link in re.findall(r"\]\(([^)]+)\)", path.read_text("utf-8"))]
    assert len(links) > 20
    assert [link for link in links if not link.exists()] == []
