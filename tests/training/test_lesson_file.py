import re

import pytest

from gui_auction import InputError
from gui_auction.training.figures import PLACEHOLDER
from gui_auction.training.lesson_file import find_lesson, read_lesson, shipped_lessons

HEAD = 'title = "T"\nscenario = "example-1b"\n[[step]]\n'


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("title = ", "not valid TOML"),
        ('title = "T"\nscenario = "nowhere.json"', "neither a file beside the lesson"),
        ('title = "T"\nscenario = "example-1b"', r"no \[\[step\]\]"),
        ("version = 2\n" + HEAD, "newer gui-auction"),
        (HEAD, 'step 1: "text" is missing'),
        (HEAD + 'text = "x"\nhilight = "A"', 'did you mean "highlight"'),
        (HEAD + 'text = "x"\nhighlight = "Z"', 'no CMU "Z"'),
        (HEAD + 'text = "x"\nedits = [{offer = "A", price = "dear"}]', "not a number"),
        (HEAD + 'text = "x"\ngoal = "A.cleared_mw"', "not a condition"),
        (HEAD + "text = \"{__import__('os').getcwd()}\"", "not the name of a figure"),
        (HEAD + 'text = "{A.__class__}"', "there is no figure"),
    ],
)
def test_a_broken_lesson_names_its_place_and_cause(text, cause, tmp_path):
    (tmp_path / "l.toml").write_text(text)
    with pytest.raises(InputError, match=f"l.toml.*{cause}"):
        read_lesson(tmp_path / "l.toml")


@pytest.mark.parametrize("name", shipped_lessons())
def test_no_result_figure_is_typed_into_a_lesson(name):
    steps = find_lesson(name).steps
    texts = " ".join(PLACEHOLDER.sub("", f"{step.text} {step.then}") for step in steps)
    # The first is a task's target, and the second the assessment's published demand price.
    assert set(re.findall(r"\d{1,3},\d{3}|\d+ MW", texts)) <= {"100,000", "230,000"}
