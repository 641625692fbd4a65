"""The manual's examples run, and its lists match the product."""

import re

import pytest

import gui_auction
from gui_auction.clearing.outcome.causes import Cause
from gui_auction.scenario.variants.keys import CHANGEABLE
from gui_auction.training.lesson_file import read_lesson, shipped_lessons
from tests.support.books import ROOT
from tests.support.sheets import clean_workbook, saved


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


def test_the_example_variants_clear(tmp_path):
    base, variants = re.findall("```json\n(.*?)```", page("file-formats"), re.DOTALL)
    (tmp_path / "s.json").write_text(base.rstrip().removesuffix("}") + f",{variants}}}", "utf-8")
    assert gui_auction.clear(gui_auction.variants(gui_auction.load(tmp_path / "s.json"))["Entrant"]).cleared_mw == 90

    workbook = clean_workbook()
    sheet = workbook.create_sheet("Variants")
    for line in re.search(r"\| Variant \| Change.*?\n\n", page("variants"), re.DOTALL)[0].strip().splitlines():
        if "---" not in line:
            sheet.append([cell.strip() for cell in line.split("|")[1:-1]])
    report = gui_auction.compare(gui_auction.load(saved(workbook, tmp_path)), variants=True)
    assert [result["status"] for result in report.to_dict()["results"]] == ["optimal"] * 5


@pytest.mark.parametrize(
    ("name", "terms"),
    [
        ("file-formats", [column.key for table in CHANGEABLE.values() for column in table.columns]),
        ("analysis", list(Cause)),
        ("training", list(shipped_lessons())),
    ],
)
def test_a_page_lists_everything_of_its_kind(name, terms):
    assert [term for term in terms if f"`{term}`" not in page(name)] == []


def test_every_link_leads_somewhere():
    pages = [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]
    links = [path.parent / link for path in pages for link in re.findall(r"\]\(([^)#]+)", path.read_text("utf-8"))]
    assert len(links) > 20
    assert [link for link in links if not link.exists()] == []
