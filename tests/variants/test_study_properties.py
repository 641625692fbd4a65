"""Tables with blank, repeated and bad ids, under random edits, against rows that carry a hidden identity."""

import itertools
import random
from collections import Counter
from dataclasses import replace

import pytest

import gui_auction
from gui_auction import Cmu, DemandPoint, Lcca, Offer, Scenario
from gui_auction.scenario.model import CMUS, DEMAND, LCCAS, OFFERS, TABLES
from gui_auction.scenario.variants.study import base_of, with_edit
from tests.support.studies import only, study_of

IDS = ["A", "B", "C", None]
TAGS = {OFFERS: "mw", CMUS: "qualified_mw", LCCAS: "required_mw", DEMAND: "mw"}
"""A column that the edits leave alone, in which each row has a number of its own."""
SET = {OFFERS: "price", CMUS: "price_cap", LCCAS: "maximum_mw", DEMAND: "price"}


def messy_row(rng, table, tag):
    rows = {
        OFFERS: Offer(rng.choice(IDS), rng.choice([1, 2, None, "x"]), rng.choice([5, None, "oops"]), tag, 1, True),
        CMUS: Cmu(rng.choice(IDS), lcca=rng.choice(IDS), qualified_mw=tag),
        LCCAS: Lcca(rng.choice(IDS), required_mw=tag),
        DEMAND: DemandPoint(tag, rng.choice([9, 8, None])),
    }
    return rows[table]


def messy(rng, tags):
    tables = {table.key: tuple(messy_row(rng, table, next(tags)) for _ in range(rng.randrange(6))) for table in TABLES}
    return Scenario(**tables)


def contents(scenario):
    return [scenario.demand, *(Counter(table.rows(scenario)) for table in TABLES), scenario.lost_changes]


@pytest.mark.parametrize("seed", range(4))
def test_any_scenario_is_a_variant_of_any_other_and_is_saved_so(seed, tmp_path):
    rng = random.Random(seed)
    for _ in range(100):
        tags = iter(lambda: rng.randint(1, 2), None)
        base, edited = messy(rng, tags), messy(rng, tags)
        study = study_of(base, V=edited)
        assert contents(only(study)) == contents(edited)
        gui_auction.save(study, tmp_path / "s.json")
        assert gui_auction.load(tmp_path / "s.json") == study


def edited_at_random(rng, scenario, table, tags):
    """The scenario, and the tag of the row whose cell was set with its new value, if one was."""
    rows, move = list(table.rows(scenario)), rng.choice(["set", "set", "retype", "insert", "delete"])
    at = rng.randrange(len(rows)) if rows else 0
    if not rows or move == "insert":
        rows.insert(rng.randint(0, len(rows)), messy_row(rng, table, next(tags)))
    elif move == "delete":
        del rows[at]
    elif move == "retype" and table is OFFERS:
        rows[at] = replace(rows[at], step=rng.choice([1, 2, 3, None]))
    else:
        value = 1_000 + next(tags)
        return table.with_cells(scenario, at, **{SET[table]: value}), {getattr(rows[at], TAGS[table]): value}
    return table.with_rows(scenario, rows), {}


@pytest.mark.parametrize("table", TABLES, ids=lambda table: table.key)
def test_a_change_stays_with_its_row_or_is_reported_lost(table):
    def by_tag(scenario):
        return {getattr(row, TAGS[table]): getattr(row, SET[table]) for row in table.rows(scenario)}

    losses = 0
    for seed in range(150):
        rng, tags = random.Random(seed), itertools.count(1)
        base = table.with_rows(Scenario(), table.rows(messy(rng, tags)))
        study, own, removed = study_of(base, V=base), {}, set()
        for _ in range(25):
            if rng.random() < 0.5:
                shown = only(study)
                edited, typed = edited_at_random(rng, shown, table, tags)
                study = with_edit(study, "V", edited)
                assert contents(only(study)) == contents(edited)
                gone = by_tag(shown).keys() - by_tag(edited).keys()
                removed |= gone & by_tag(study).keys()
                new = {tag: value for tag, value in by_tag(edited).items() if tag not in by_tag(shown)}
                own = {tag: value for tag, value in (own | new | typed).items() if tag not in gone}
            else:
                before = by_tag(study)
                study = with_edit(study, None, edited_at_random(rng, base_of(study), table, tags)[0])
                if (before.keys() - by_tag(study).keys()) & (own.keys() | removed):
                    assert only(study).lost_changes
                    losses += 1
                    break
                if only(study).lost_changes:
                    # Only a retyped step, which the variant may have set too, is changed beside the tagged cells.
                    assert table is OFFERS
                    assert before.keys() - by_tag(study).keys()
                    break
            expected = {tag: value for tag, value in by_tag(study).items() if tag not in removed} | own
            assert by_tag(only(study)) == expected, seed
    assert losses > 20
