"""The treatments of exempt multi-year (Type C) pairs. Everything else is common to all of them."""

from dataclasses import dataclass


@dataclass(frozen=True)
class RuleSet:
    name: str
    title: str
    summary: str
    multiplies_by_duration: bool
    primacy_years: tuple[int, ...]
    """One tier of primacy for each entry: Type C pairs longer than it wait for Type A and the shorter Type C."""
    gated: bool
    """A waiting pair clears only for an LCCA that relies on it, or once the whole market's first pairs have."""


RULE_SETS = {
    rules.name: rules
    for rules in (
        RuleSet(
            "so-2026",
            "SO design",
            "Type C competes at price × duration, and one-year offers go first in meeting an LCCA.",
            multiplies_by_duration=True,
            primacy_years=(1,),
            gated=False,
        ),
        RuleSet(
            "pre-modification",
            "Before CMC_07_24",
            "Type C competes at its offered price, and waits for one-year offers everywhere.",
            multiplies_by_duration=False,
            primacy_years=(1,),
            gated=True,
        ),
        RuleSet(
            "energia-option-1",
            "Energia option 1",
            "Type C competes at price × duration, and waits for one-year offers everywhere.",
            multiplies_by_duration=True,
            primacy_years=(1,),
            gated=True,
        ),
        RuleSet(
            "energia-option-2",
            "Energia option 2",
            "Offered prices, in three ranks: one year, then Type C of up to five years, then longer Type C.",
            multiplies_by_duration=False,
            primacy_years=(1, 5),
            gated=True,
        ),
        RuleSet(
            "energia-updated",
            "Energia updated",
            "Type C competes at price × duration, and one-year offers have no primacy.",
            multiplies_by_duration=True,
            primacy_years=(),
            gated=False,
        ),
    )
}
