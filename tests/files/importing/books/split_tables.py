"""Offers with a table for each step or each measure, or a heading for each CMU."""

from tests.support.layouts import (
    CMUS,
    GONE,
    GONE_CMU,
    ITS_OFFER,
    OFFERS,
    UNIT,
    beside,
    book,
    minus,
    of_cmu,
    of_step,
    per_kw,
    priced,
    running,
    stacked,
    wide,
)

MEASURES = ("Price", "MW", "Duration", "Flexible")


def measure(name, label="Step", table=OFFERS, unused=None):
    """One row for each CMU, and one column for each step."""
    rows = ([row[0], *row[1 + MEASURES.index(name) :: 4]] for row in wide(table, unused))
    return [["CMU", *(f"{label} {step}" for step in (1, 2, 3))], *rows]


def sheet_for_each_measure(label="Step", unused=None):
    return {name: measure(name, label, unused=unused) for name in MEASURES}


def step(number):
    return minus(of_step(OFFERS, number), "Step")


def under_headings(heading_of, margin=0):
    def indented(rows):
        return [[*[None] * margin, *row[1:]] for row in rows]

    blocks = ([heading_of(cmu), *indented(of_cmu(OFFERS, cmu)[1:])] for cmu in UNIT)
    return stacked(indented(OFFERS[:1]), *blocks)


def with_a_note(cmu):
    header, *rows = minus(of_cmu(OFFERS, cmu), "CMU")
    return stacked([header, *rows[:2]], "Shares a connection with GU_900060", rows[2:])


READ = {
    "a note among a CMU's rows that mentions another": book({cmu: with_a_note(cmu) for cmu in UNIT}, Offers=None),
    "headings with the id in brackets": book(Offers=under_headings(lambda cmu: [f"{UNIT[cmu].name} ({cmu})"])),
    "a sheet for each step": book({f"Step {number}": step(number) for number in (1, 2, 3)}, Offers=None),
    "steps out of order": book({f"PQ{number}": step(number) for number in (3, 1, 2)}, Offers=None),
    "steps stacked": book(Offers=stacked(*(stacked(f"Pair {number}", step(number), "") for number in (1, 2, 3)))),
    "steps side by side": book(Offers=beside(*(stacked(f"Tranche {number}", step(number)) for number in (1, 2, 3)))),
    "a sheet for each measure": book(sheet_for_each_measure("Tranche"), Offers=None),
    "measures with zeros for unused pairs": book(sheet_for_each_measure(unused=0), Offers=None),
    "measures stacked": book(Offers=stacked(*(stacked(name, "", measure(name, "PQ"), "") for name in MEASURES))),
    "measures side by side": book(Offers=beside(*(stacked(name, measure(name)) for name in MEASURES))),
    "a sheet of running totals": book(
        sheet_for_each_measure() | {"MW": None, "Cumulative MW": measure("MW", table=running())}, Offers=None
    ),
    "a copy of one measure on its own sheet": book({"Prices": measure("Price")}),
    "a copy of one measure beside the offers": book(Offers=beside(OFFERS, stacked("MW", measure("MW")))),
    "headings of id and name": book(Offers=under_headings(lambda cmu: [f"{cmu} – {UNIT[cmu].name}"])),
    "headings of names": book(Offers=under_headings(lambda cmu: [UNIT[cmu].name])),
    "headings in two cells": book(Offers=under_headings(lambda cmu: [cmu, UNIT[cmu].name])),
    "headings in the margin": book(Offers=under_headings(lambda cmu: [f"CMU: {cmu}"], margin=1)),
}

ANSWERABLE = {
    "a copy of the prices in which one is zero": book(
        {"Prices": measure("Price", table=priced(OFFERS, lambda row: 0 if row[0] == "GU_900030" else row[2]))}
    ),
    "a sheet of prices per kW": book(
        sheet_for_each_measure() | {"Price": None, "Price per kW": measure("Price", table=per_kw())}, Offers=None
    ),
    "a heading of no CMU": book(Offers=stacked(under_headings(lambda cmu: [cmu]), "Withdrawn", [GONE[1:]])),
    "the heading of a withdrawn CMU": book(
        Offers=stacked(under_headings(lambda cmu: [cmu]), "GU_900090 (withdrawn)", [ITS_OFFER[1:]]),
        CMUs=[*CMUS, GONE_CMU],
    ),
}
