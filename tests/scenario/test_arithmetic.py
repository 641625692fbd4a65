from decimal import Decimal

import pytest

from gui_auction.scenario.arithmetic import work_out
from gui_auction.scenario.cells import read_cell
from gui_auction.scenario.model import OFFERS
from gui_auction.scenario.numbers import NumberError


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        ("=50000*1.1", "55000"),
        (" = 50,000 × 1,1", "55000"),
        ("=1+2*3-4/8", "6.5"),
        ("=(1+2)*-(3-4)", "3"),
        ("=8/4/2", "1"),
        ("=200*110%", "220"),
        ("=2^3^2", "64"),
        ("=-2^2", "4"),
        ("=1.5e3+.5", "1500.5"),
    ],
)
def test_works_out_a_sum_as_excel_does(formula, value):
    assert work_out(formula) == Decimal(value)


@pytest.mark.parametrize(
    ("formula", "cause"),
    [
        ("=", "a number is missing"),
        ("=(1+2", "not closed"),
        ("=1 2", "out of place"),
        ("=1**2", "is not a number"),
        ("=1.2.3", "is not a number"),
        ("=A1*2", "only numbers"),
        ("=__import__('os')", "is not a number"),
        ("=1/0", "divides by zero"),
        ("=9^999^999^999", "too large"),
        ("=(-8)^0.5", "not a number"),
        ("=" + "(" * 119, "a number is missing"),
        ("=" + "(" * 5_000, "characters long"),
    ],
)
def test_says_why_a_sum_cannot_be_worked_out(formula, cause):
    with pytest.raises(NumberError, match=cause):
        work_out(formula)


@pytest.mark.parametrize("text", ["=1+1", "150\n250", "150\t250"])
def test_a_formula_from_a_file_and_several_cells_run_together_are_not_numbers(text):
    assert "not a number" in read_cell(OFFERS.column("mw"), text).error
