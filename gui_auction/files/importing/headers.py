"""What sheet names and headers mean, in the plain layout's words, the Code's, and people's own."""

import difflib
import re
import unicodedata
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Literal, NamedTuple

from gui_auction.scenario.columns import Column, Kind
from gui_auction.scenario.model import OFFERS, Table

_CMU = "cmu, cmu id, capacity market unit, capacity market unit id, unit id, unit, cmu code, unit code, cmu reference"
_LCCA = (
    "lcca, lcca id, locational capacity constraint area, locational capacity constraint, locational constraint, "
    "lcc area, lcc, constraint area, area id, area, constraint"
)
_STEP = "step, pair, step number, pair number, step no, pair no, pq pair, price quantity pair, segment, tranche"
# The first that is present wins, so the plainest word comes first.
_SYNONYMS = {
    "offers": {
        "cmu": f"{_CMU}, cmu name, unit name",
        "step": _STEP,
        "price": "price, offered price, offer price, bid price, p",
        "mw": (
            "mw, quantity, offered quantity, offer quantity, offered mw, incremental mw, incremental quantity, "
            "capacity, offered capacity, derated capacity, de rated capacity, qty, volume, q"
        ),
        "duration": (
            "duration, offered capacity duration, capacity duration, offered duration, contract duration, years, "
            "contract length, term"
        ),
        "flexible": "flexible, flexibility, flex, flexible inflexible, is flexible",
    },
    "cmus": {
        "id": f"{_CMU}, id",
        "name": "name, cmu name, unit name",
        "participant": "participant, participant name, market participant, party, owner, company",
        "technology": "technology, technology class, technology type, tech",
        "lcca": f"{_LCCA}, lcca name, location, region, zone",
        "exempt": (
            "exempt, exemption, exempted, f 4 1 9 exemption, f 4 1 9 exempt, f 4 1 9, exempt under f 4 1 9, "
            "exempted under f 4 1 9, exemption under f 4 1 9, exempt f 4 1 9, is exempt"
        ),
        "clean": "clean, clean status, clean unit, is clean",
        "max_duration": "max duration, maximum capacity duration, maximum duration, max capacity duration, max years",
        "qualified_mw": "qualified mw, qualified capacity, qualified quantity, qualified",
        "price_cap": "price cap, offer price cap, unit specific price cap, uspc, cap",
        "currency": "currency, ccy, currency zone",
    },
    "lccas": {
        "id": f"{_LCCA}, id",
        "name": "name, lcca name, area name",
        "parent": "parent, parent lcca, parent area, parent id, within, part of",
        "required_mw": (
            "required mw, net required quantity, nrq, required quantity, required, net required mw, requirement, "
            "minimum mw, min mw, minimum"
        ),
        "maximum_mw": "maximum mw, net maximum quantity, nmq, maximum quantity, maximum, net maximum mw, max mw, max",
        "violation_price": "violation price, price of violation, price of the violation, penalty price, penalty",
    },
    "demand": {
        "mw": "mw, quantity, demand, demand mw, demand quantity, demand curve quantity, capacity, cumulative mw",
        "price": "price, demand price, demand curve price",
    },
    "settings": {
        "rules": "rules, rule set",
        "price_rule": "price rule",
        "tie_seed": "tie seed, seed",
        "gbp_per_eur": "gbp per eur, gbp eur, gbp per euro, sterling per euro",
        "auction_price_cap": "auction price cap, apc, price cap",
    },
    "setting rows": {"label": "setting, parameter, settings, parameters, item, key", "value": "value, values"},
    "awards": {
        "cmu": _CMU,
        "step": _STEP,
        "cleared_mw": "cleared mw, cleared, cleared quantity, awarded mw, awarded capacity, awarded quantity, awarded",
    },
}
_SHEET_NAMES = {
    "offers": "offers, offer book, offer, capacity auction offers, price quantity pairs, pq pairs, pairs, bids",
    "cmus": "cmus, cmu, units, capacity market units, cmu list, unit list",
    "lccas": (
        "lccas, lcca, locational constraints, locational capacity constraints, locational capacity constraint areas, "
        "constraints, areas, lccs"
    ),
    "demand": "demand, demand curve",
    "setting rows": "settings, parameters, auction parameters, options",
    "awards": "awards, results",
}
_UNIT_WORDS = r"mw|kw|gw|mwh|kwh|eur|euro|gbp|years?|yrs?|months?|per|in|k|m|000s?|y n|yes no"
_FOREIGN_UNITS = {
    Kind.MW: r"\b(kw|gw|[kmg]wh|percent)\b",
    Kind.PRICE: r"\b(kw|gw|[kmg]wh|k|m|keur|000s?|thousands?|millions?|cents?|pence|usd|months?|days?)\b",
    Kind.YEARS: r"\b(months?|days?|weeks?)\b",
}
_CUMULATIVE = r"\b(cumulative|cumulated|cum|running total|running)\b"
_PAIR_NUMBER = re.compile(r"(?:\b(?:step|pair|pq|tranche|segment) ?)?(?<![0-9])([0-9]{1,2})(?![0-9])")

Variant = Literal["", "inflexible", "cumulative"]


@dataclass(frozen=True)
class Field:
    """What a column of a sheet holds."""

    key: str
    variant: Variant = ""
    pair: int | None = None
    """Its number, where a row holds all of a CMU's pairs."""

    def title(self, table: Table) -> str:
        header = {"inflexible": "Inflexible", "cumulative": "Cumulative MW"}.get(self.variant)
        return (header or table.column(self.key).header) + ("" if self.pair is None else f" {self.pair}")


class Match(NamedTuple):
    field: Field
    rank: int
    """Lower is surer."""


def words(text: str) -> str:
    """Lower case, with only letters and digits, one space apart."""
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z]|MW)", " ", unicodedata.normalize("NFKC", text[:200])).casefold()
    for sign, word in (("€", " eur "), ("£", " gbp "), ("$", " usd "), ("%", " percent ")):
        text = text.replace(sign, word)
    return " ".join(re.findall(r"[^\W_]+", text))


@cache
def _vocabulary(table_key: str) -> dict[str, Match]:
    known = {
        phrase.replace(" ", ""): Match(Field(key), rank)
        for key, phrases in _SYNONYMS[table_key].items()
        for rank, phrase in enumerate(phrases.split(", "))
    }
    if table_key == OFFERS.key:
        for phrase in ("inflexible", "inflexibility", "inflex", "isinflexible", "allornothing"):
            known[phrase] = Match(Field("flexible", "inflexible"), 50)
    return known


def _forms(text: str) -> list[str]:
    """The header whole, then without what is in brackets, then without units, then what was in the brackets."""
    text = unicodedata.normalize("NFKC", text[:200])
    bare = words(re.sub(r"[(\[].*?[)\]]", " ", text))
    forms = [words(text), bare]
    while (shorter := re.sub(rf" (?:{_UNIT_WORDS})$", "", forms[-1])) != forms[-1]:
        forms.append(shorter)
    return forms + [
        inner for each in re.findall(r"[(\[](.*?)[)\]]", text) if (inner := words(each)) in ("nrq", "gbp per eur")
    ]


@lru_cache(maxsize=20_000)
def match_header(table_key: str, text: str) -> Match | None:
    known, forms = _vocabulary(table_key), _forms(text)
    is_offers = table_key == OFFERS.key
    is_cumulative = is_offers and bool(re.search(_CUMULATIVE, forms[0]))
    for form in forms:
        pair = None
        if is_offers and (numbered := _PAIR_NUMBER.search(form)):
            form, pair = form[: numbered.start()] + form[numbered.end() :], int(numbered[1])
        if is_cumulative:
            form = re.sub(_CUMULATIVE, "", form).strip() or "mw"
        if match := known.get(form.replace(" ", "")):
            if pair is not None and match.field.key in ("cmu", "step"):
                return None
            if is_cumulative:
                return Match(Field("mw", "cumulative", pair), 50 + match.rank) if match.field.key == "mw" else None
            return Match(Field(match.field.key, match.field.variant, pair), match.rank)
    return None


def nearly_matches(table_key: str, text: str) -> str | None:
    """The key of the column that this header may be a misspelling or a rewording of."""
    known, forms = _vocabulary(table_key), _forms(text)
    if (
        "exempt" in forms[0]
        and "exempt" in known
        and not re.search(r"\b(date|reason|notes?|comments?|ref\w*)\b", forms[0])
    ):
        return "exempt"
    typed, long_words = forms[1].replace(" ", ""), [word for word in known if len(word) > 4]
    swapped = (typed[:at] + typed[at + 1] + typed[at] + typed[at + 2 :] for at in range(len(typed) - 1))
    close = [word for word in swapped if word in long_words] or difflib.get_close_matches(typed, long_words, 1, 0.8)
    is_a_minimum = forms[1].startswith("min")
    return known[close[0]].field.key if close and not is_a_minimum else None


def sheet_rank(table_key: str, name: str) -> int | None:
    """0 for a sheet named for the table, 1 for one whose name only includes that, else None."""
    spaced, names = words(name), _SHEET_NAMES[table_key].split(", ")
    if spaced.replace(" ", "") in (each.replace(" ", "") for each in names):
        return 0
    return 1 if any(f" {each} " in f" {spaced} " for each in names) else None


def foreign_unit(column: Column, header: str) -> str | None:
    """A unit in the header that is not the column's own, such as kW."""
    found = re.search(_FOREIGN_UNITS.get(column.kind, "$^"), words(header) or " ")
    return found[0] if found else None


def header_currency(header: str) -> str | None:
    named = {
        code
        for code, pattern in (("EUR", r"\beuros?\b|\beur\b"), ("GBP", r"\bgbp\b|\bsterling\b"))
        if re.search(pattern, words(header))
    }
    return named.pop() if len(named) == 1 else None


def is_unit(text: str) -> bool:
    return (
        bool(re.fullmatch(rf"(?:(?:{_UNIT_WORDS}|cumulative|or|true false) ?)+", words(text)))
        and not text.strip().isdigit()
    )
