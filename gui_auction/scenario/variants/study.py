"""A study is a scenario with variants. Each function here gives a new one, or says why it cannot."""

from collections.abc import Iterable
from dataclasses import replace

from gui_auction.scenario.figures import one_line, quoted
from gui_auction.scenario.model import Scenario
from gui_auction.scenario.problems import InputError, Problem
from gui_auction.scenario.references import folded
from gui_auction.scenario.size_limits import MAX_CHANGES, MAX_VARIANTS
from gui_auction.scenario.variant import Variant
from gui_auction.scenario.variants.applying import Applied, Base, apply_changes
from gui_auction.scenario.variants.differences import changes_between, revised
from gui_auction.scenario.variants.following import Move
from gui_auction.scenario.variants.matching import Matches, find_renames, match_scenarios, with_spreads_renamed

BASE_NAME = "Base"
LONGEST_NAME = 80


def base_of(study: Scenario) -> Scenario:
    return Base(study).scenario


def variant_named(study: Scenario, name: str) -> Variant:
    for variant in study.variants:
        if folded(variant.name) == folded(name):
            return variant
    names = ", ".join(quoted(variant.name, LONGEST_NAME) for variant in study.variants)
    known = f"the variants are: {names}" if names else "this scenario has none"
    raise InputError(f"there is no variant {quoted(name)}; {known}")


def applied_variant(study: Scenario, name: str | None) -> Applied:
    """None is the base."""
    return apply_changes(Base(study), () if name is None else variant_named(study, name).changes)


def variant_scenarios(study: Scenario) -> dict[str, Scenario]:
    base = Base(study)
    return {variant.name: apply_changes(base, variant.changes).scenario for variant in study.variants}


def standalone(study: Scenario, name: str | None) -> Scenario:
    """One variant, or the base, as a scenario of its own, whose name and notes say which it is."""
    if name is None:
        return base_of(study)
    variant, scenario = variant_named(study, name), applied_variant(study, name).scenario
    title = f"{scenario.name}: {variant.name}" if scenario.name else variant.name
    return replace(scenario, name=title, notes="\n".join(filter(None, (variant.note, scenario.notes))))


def refuse_lost_changes(scenario: Scenario) -> None:
    """Before a variant leaves its study, where such changes would vanish without a word."""
    if scenario.lost_changes:
        raise InputError(Problem("error", message) for message in scenario.lost_changes)


def plain_name(text: str) -> str:
    """Line breaks, hard spaces and whatever else cannot be seen become ordinary spaces."""
    return one_line(text).strip()


def name_fault(name: str) -> str | None:
    if not folded(name):
        return "a variant needs a name"
    if len(name) > LONGEST_NAME:
        return f"the name {quoted(name)} is longer than {LONGEST_NAME} characters, the limit"
    if not name.isprintable() or name != name.strip():
        return f"the name {quoted(name)} must be one line of plain text, with no space at either end"
    if folded(name) == folded(BASE_NAME):
        return f"a variant cannot be called {quoted(name)}, which would be taken for the base itself"
    return None


def free_name(study: Scenario, wanted: str) -> str:
    """The nearest name that is allowed and not taken."""
    stem = " ".join(plain_name(wanted).split())[:LONGEST_NAME].strip() or "Variant"
    taken = {folded(BASE_NAME), *(folded(variant.name) for variant in study.variants)}
    numbered = (f"{stem[: LONGEST_NAME - 6]} ({number})" for number in range(2, len(taken) + 3))
    return next(name for name in (stem, *numbered) if folded(name) not in taken)


def refuse_past_limits(variants: int, changes: int) -> None:
    if variants > MAX_VARIANTS:
        raise InputError(f"a study may have {MAX_VARIANTS} variants at most")
    if changes > MAX_CHANGES:
        raise InputError(f"a study's variants may change {MAX_CHANGES:,} rows at most, in all")


def with_variants(study: Scenario, variants: Iterable[Variant]) -> Scenario:
    """Every study is made here, so that none has a name twice or passes a limit."""
    variants = tuple(variants)
    refuse_past_limits(len(variants), sum(len(variant.changes) for variant in variants))
    seen = set()
    for variant in variants:
        if fault := name_fault(variant.name):
            raise InputError(fault)
        if folded(variant.name) in seen:
            raise InputError(f"there is already a variant called {quoted(variant.name)}")
        seen.add(folded(variant.name))
    return replace(study, variants=variants)


def with_variant_replaced(study: Scenario, name: str, *replacements: Variant) -> Scenario:
    """With no replacement it is deleted."""
    at = study.variants.index(variant_named(study, name))
    return with_variants(study, (*study.variants[:at], *replacements, *study.variants[at + 1 :]))


def with_variant(study: Scenario, name: str, edited: Scenario, note: str | None = None) -> Scenario:
    """Add a variant, or replace the one of this name, which keeps its place and, unless one is given, its note."""
    refuse_lost_changes(edited)
    changes = changes_between(study, edited)
    for old in study.variants:
        if folded(old.name) == folded(name):
            return with_variant_replaced(study, name, Variant(name, old.note if note is None else note, changes))
    return with_variants(study, (*study.variants, Variant(name, note or "", changes)))


def with_edit(study: Scenario, name: str | None, edited: Scenario, is_typed: bool = True) -> Scenario:
    """The study once a variant, or with None the base, has been edited into this scenario."""
    if not (study.variants or edited.spreads):
        return base_of(edited)
    applied = applied_variant(study, name)
    matches = match_scenarios(applied.scenario, edited, is_typed)
    if edited.spreads and (renames := find_renames(applied.scenario, edited, matches)):
        edited = with_spreads_renamed(edited, renames)
    if name is None:
        return with_base(study, edited, matches)
    changed = replace(variant_named(study, name), changes=revised(applied, edited, matches))
    return with_variant_replaced(study, name, changed)


def with_base(study: Scenario, base: Scenario, matches: Matches) -> Scenario:
    variants = tuple(map(Move(study, base, matches).follow, study.variants)) if study.variants else ()
    return replace(base, variants=variants, lost_changes=())
