"""Files saved by the first release open whole, and what needs nothing newer is still written for it."""

import openpyxl
import pytest

import gui_auction
from gui_auction.files.json_file import input_hash
from gui_auction.training.lesson_file import read_lesson
from tests.support.books import DATA
from tests.support.sheets import BOOK, load

OLD = DATA / "formats" / "first-release"


def cells(path):
    return {sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(path)}


@pytest.mark.parametrize("name", ["scenario.json", "offer-book.xlsx", "results.xlsx"])
def test_it_opens_whole_and_is_saved_byte_for_byte(name, tmp_path):
    assert load(OLD / name) == (BOOK, "")
    gui_auction.save(gui_auction.load(OLD / name), tmp_path / "s.json")
    assert (tmp_path / "s.json").read_bytes() == (OLD / "scenario.json").read_bytes()


def test_the_offer_book_and_the_input_hash_are_as_that_release_has_them(tmp_path):
    gui_auction.save(BOOK, tmp_path / "s.xlsx")
    assert cells(tmp_path / "s.xlsx") == cells(OLD / "offer-book.xlsx")
    assert ("Input hash", input_hash(BOOK)) in cells(OLD / "results.xlsx")["Settings"]


def test_its_lesson_opens_with_each_steps_edits():
    steps = read_lesson(OLD / "lesson.toml").steps
    assert [step.scenario.settings.rules for step in steps[:2]] == ["pre-modification", "energia-option-1"]
    assert (len(steps), steps[-1].solution.settings.rules) == (7, "pre-modification")
