import random
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from gui_auction.scenario.cells import read_cell
from gui_auction.scenario.model import CMUS, OFFERS
from gui_auction.scenario.numbers import evident_decimal_mark, is_ambiguous

PRICE, MW, DURATION, FLEXIBLE = map(OFFERS.column, ("price", "mw", "duration", "flexible"))


@pytest.mark.parametrize(
    ("column", "raw", "value"),
    [
        (PRICE, "€45,000", 45_000),
        (PRICE, "45 000,50", 45_000.5),
        (PRICE, "45\u202f000,50 €", 45_000.5),
        (PRICE, "1.234.567,89", 1_234_567.89),
        (PRICE, "EUR 45,000.5 /MW/yr", 45_000.5),
        (PRICE, "4.5E+04", 45_000),
        (MW, "250,5 MW", 250.5),
        (MW, 0.1 + 0.2, 0.3),
        (DURATION, "10 years", 10),
        (DURATION, 5.0, 5),
        *((FLEXIBLE, word, True) for word in ("TRUE", "Yes", "y", 1, "x")),
        *((FLEXIBLE, word, False) for word in ("false", "No", "N", 0, "Inflexible")),
        (CMUS.column("exempt"), " ", False),
        (CMUS.column("currency"), "£", "GBP"),
    ],
)
def test_reads_values_as_people_write_them(column, raw, value):
    assert read_cell(column, raw, ".", "EUR") == (value, None, None)


@pytest.mark.parametrize(
    ("column", "raw", "cause"),
    [
        (PRICE, "£45,000", "is in GBP"),
        (PRICE, "$45,000", "not a number"),
        (PRICE, "45k", "not a price"),
        (PRICE, "12,34,56", "not a number"),
        (PRICE, -1, "negative"),
        (PRICE, float("nan"), "not a number"),
        (PRICE, "1e400", "too large"),
        (PRICE, 100_000_001, "limit of 100,000,000"),
        (PRICE, True, "not a number"),
        (MW, 0, "above zero"),
        (MW, "5 kW", "not a number of MW"),
        (MW, 1_000_001, "limit of 1,000,000"),
        (MW, None, "a value is needed"),
        (DURATION, 2.5, "not a whole number of years"),
        (FLEXIBLE, "maybe", "neither Yes nor No"),
    ],
)
def test_says_why_a_value_is_bad(column, raw, cause):
    assert cause in read_cell(column, raw, ".", "EUR").error


def test_the_shortcut_for_plain_numbers_agrees_with_the_full_reading():
    rng = random.Random(1)
    for _ in range(3_000):
        text = "".join(rng.choices("0015,.", k=rng.randint(1, 9)))
        # A leading space takes the long way.
        for column in (PRICE, MW, DURATION):
            short, full = read_cell(column, text, "."), read_cell(column, f" {text}", ".")
            assert short == full or (short.error and full.error)
        assert is_ambiguous(text) == is_ambiguous(f" {text}")
        assert evident_decimal_mark(text) == evident_decimal_mark(f" {text}")


def test_finer_input_is_rounded_with_a_warning():
    assert read_cell(MW, "1.0005") == (1.001, None, "1.0005 is rounded to 1.001")


def test_an_ambiguous_number_needs_a_decimal_mark():
    assert "could mean 1250 or 1.25" in read_cell(MW, "1,250").error
    assert (read_cell(MW, "1,250", ".").value, read_cell(MW, "1,250", ",").value) == (1250, 1.25)


@pytest.mark.parametrize(
    ("column", "raw", "value"),
    [
        (PRICE, np.float64(45_000.5), 45_000.5),
        (PRICE, Decimal("45000.50"), 45_000.5),
        (PRICE, Decimal("4.5E+4"), 45_000),
        (MW, np.float32(0.1), 0.1),
        (MW, Decimal("1.250"), 1.25),
        (MW, Fraction(1, 8), 0.125),
        (DURATION, np.int64(5), 5),
        (FLEXIBLE, np.False_, False),
        (CMUS.column("id"), np.str_("A"), "A"),
        (CMUS.column("id"), np.int32(7), "7"),
    ],
)
def test_numpy_and_decimal_values_become_plain_ones(column, raw, value):
    reading = read_cell(column, raw)
    assert (reading, type(reading.value)) == ((value, None, None), type(value))


@pytest.mark.parametrize(
    "raw", [Decimal("NaN"), Decimal("sNaN"), Decimal("1e9999"), np.nan, np.True_, np.array([1, 2])]
)
def test_other_libraries_bad_numbers_are_errors(raw):
    assert read_cell(PRICE, raw).error
