"""The public functions take what analysts have to hand, and name a slip at once."""

import inspect
import json
import math
from dataclasses import asdict, replace
from decimal import Decimal
from pathlib import Path

import numpy as np
import pytest

import gui_auction
from gui_auction import InputError, Offer
from tests.support.books import case

SCENARIO = case("five-year-over-double")
AWARDS = [{"cmu": offer.cmu, "step": 1, "cleared_mw": 0} for offer in SCENARIO.offers]
REQUIRED = {
    "awards": AWARDS,
    "cmu": "FIVE",
    "edited": SCENARIO,
    "lcca": "X",
    "name": "High",
    "path": "unwritten.json",
    "values": [1, 2],
    "vary": "demand-shift",
}


def taking(*names):
    public = (getattr(gui_auction, name) for name in gui_auction.__all__)
    return [
        each for each in public if inspect.isfunction(each) and set(names) & set(inspect.signature(each).parameters)
    ]


def call(function, scenario, **given):
    _, *others = inspect.signature(function).parameters.values()
    required = {each.name: REQUIRED[each.name] for each in others if each.default is each.empty}
    if "draws" in inspect.signature(function).parameters:
        required["draws"] = 2
    return function(scenario, **required | given)


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("function", taking("scenario", "study"))
@pytest.mark.parametrize(
    ("scenario", "message"),
    [
        ("book.json", r"not a path.*gui_auction\.load"),
        (Path("book.json"), "not a path"),
        ({"offers": []}, "must be a Scenario, not a dict"),
        (
            replace(SCENARIO, offers=[asdict(SCENARIO.offers[0])]),
            r"offers\[0\] must be a gui_auction.Offer, not a dict",
        ),
        (replace(SCENARIO, settings={"rules": "so-2026"}), r"settings must be.*Settings\(\*\*row\)"),
        (replace(SCENARIO, offers=SCENARIO.offers[0]), "offers must be a list.*not an Offer"),
        (replace(SCENARIO, lccas=None), "lccas must be a list.*not None"),
    ],
)
def test_what_is_no_scenario_is_refused_by_name(function, scenario, message):
    with pytest.raises(InputError, match=message):
        call(function, scenario)


@pytest.mark.parametrize("function", taking("time_limit"))
@pytest.mark.parametrize("limit", [-1, math.nan, np.float32("nan"), "60", True])
def test_a_time_limit_must_be_a_number_of_seconds(function, limit):
    with pytest.raises(InputError, match="time_limit must be 0 or more seconds"):
        call(function, SCENARIO, time_limit=limit)


@pytest.mark.parametrize("function", taking("step"))
@pytest.mark.parametrize("step", ["1", 1.5, True])
def test_a_step_must_be_a_whole_number(function, step):
    with pytest.raises(InputError, match="step must be a whole number"):
        call(function, SCENARIO, cmu="FIVE", step=step)


@pytest.mark.parametrize("wrap", [iter, list, lambda rows: (row for row in rows), lambda rows: np.array(rows, object)])
def test_a_table_may_be_any_iterable_and_is_cleared_the_same_each_time(wrap):
    given = replace(SCENARIO, **{key: wrap(getattr(SCENARIO, key)) for key in ("offers", "cmus", "lccas", "demand")})
    assert (
        gui_auction.clear(given).to_dict()
        == gui_auction.clear(given).to_dict()
        == gui_auction.clear(SCENARIO).to_dict()
    )


def with_numbers_as(real, whole):
    offers = (
        Offer(np.str_(o.cmu), whole(o.step), real(o.price), real(o.mw), whole(o.duration), np.bool_(o.flexible))
        for o in SCENARIO.offers
    )
    return replace(SCENARIO, offers=offers, settings=replace(SCENARIO.settings, tie_seed=whole(0)))


@pytest.mark.parametrize("function", taking("time_limit"))
@pytest.mark.parametrize(("real", "whole"), [(np.float32, np.int16), (np.float64, np.int64), (Decimal, Decimal)])
def test_numpy_and_decimal_values_give_the_same_valid_json(function, real, whole):
    content = call(function, with_numbers_as(real, whole), time_limit=real(60)).to_dict()
    assert json.loads(json.dumps(content, allow_nan=False)) == content == call(function, SCENARIO).to_dict()


@pytest.mark.parametrize("name", ["s.json", "s.xlsx"])
def test_numpy_and_decimal_values_are_saved_as_numbers(name):
    gui_auction.save(with_numbers_as(Decimal, np.int64), name)
    assert gui_auction.load(name).offers == SCENARIO.offers


def test_awards_may_be_any_iterable_of_dicts():
    rows = ({**row, "step": np.int64(1), "cleared_mw": Decimal(0)} for row in AWARDS)
    assert gui_auction.audit(SCENARIO, rows).to_dict() == gui_auction.audit(SCENARIO, AWARDS).to_dict()
    with pytest.raises(InputError, match="awards must be dicts"):
        gui_auction.audit(SCENARIO, [1, 2])


def test_a_report_gives_a_fresh_copy_with_null_for_what_json_lacks():
    report = gui_auction.Report({"figures": (math.inf, np.float64("nan"), np.int8(3))}, [])
    report.to_dict()["figures"].clear()
    assert report.to_dict() == {"figures": [None, None, 3]}
