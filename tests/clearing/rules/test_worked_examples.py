"""The manual's table from rules to functions is true, and the examples beside the rules run."""

import doctest
import pkgutil
import re

import pytest

from gui_auction.clearing import rules
from gui_auction.clearing.rules import audit
from gui_auction.scenario.figures import euros
from tests.support.books import ROOT
from tests.support.worked import example

TABLE = (ROOT / "docs" / "rules.md").read_text("utf-8").split("## Where each rule")[1].split("\n## ")[0]
NAMED = re.findall(r"`((?:rules|optimiser)\.[\w.]+)`", TABLE)


def resolved(name):
    return pkgutil.resolve_name(f"gui_auction.clearing.{name}")


@pytest.mark.parametrize("name", sorted(set(NAMED)))
def test_a_function_in_the_table_exists_and_a_rule_has_an_example(name):
    documentation = resolved(name).__doc__
    assert documentation
    assert name.startswith("optimiser") or ">>>" in documentation


def test_every_binding_rule_is_in_the_table():
    assert set(audit.BINDING_RULES) <= {resolved(name) for name in NAMED}


def test_a_row_cites_a_paragraph_that_its_functions_cite():
    rows = [row for row in TABLE.splitlines() if "F.8" in row]
    assert len(rows) > 5
    for row in rows:
        cited = " ".join(resolved(name).__doc__ for name in re.findall(r"`([\w.]+)`", row))
        assert re.search(r"F[.\d]+A?", row.split("|")[2])[0] in cited, row


def test_the_examples_give_what_they_say():
    modules = [resolved(f"rules.{each.name}") for each in pkgutil.iter_modules(rules.__path__)]
    runs = [doctest.testmod(module, extraglobs={"example": example, "euros": euros}) for module in modules]
    assert sum(run.attempted for run in runs) > 20
    assert sum(run.failed for run in runs) == 0
