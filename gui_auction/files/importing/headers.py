"""Which column a header means, and which table a sheet's name does."""

import difflib
import re
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Literal, NamedTuple

from gui_auction.files.importing.vocabulary import FILLER_WORDS, INVERSE, NOUNS, SHEET_NAMES, SYNONYMS, UNIT_WORDS
from gui_auction.files.importing.wording import CUMULATIVE, EURO, INCREMENTAL, STERLING, any_of, currency_in, words
from gui_auction.scenario.columns import Column, Kind
from gui_auction.scenario.model import CMUS, DEMAND, LCCAS, OFFERS, Table

_FOREIGN_UNITS = {
    Kind.MW: any_of(r"kw|gw|[kmg]wh|percent|kilowatts?|gigawatts?"),
    Kind.PRICE: any_of(
        r"kw|kwy\w*|kilowatt|gw|[kmg]wh|k|m|keur|meur|000s?|thousands?|millions?|cents?|pence|usd|months?|monthly|mth|"
        r"quarter|weeks?|days?|daily|hours?|percent|cone"
    ),
    Kind.YEARS: any_of(r"months?|mths?|days?|weeks?|hours?|hrs"),
}
_PAIR_NUMBER = re.compile(
    r"(?:\b(?:step|pair|pq pair|pq|tranche|segment|offer|bid|block|band) ?)?(?<!\d)(\d{1,2})(?!\d)"
)
_PAIR_LABEL = re.compile(r"(?:offers? |bids? )?(?:step|pair|pq pair|pq|tranche) ?\d\d?(?: offers?| bids?)?")
_ORDINAL = any_of(r"\d(?:st|nd|rd|th)|first|second|third|fourth|fifth")
_INITIALS = {"d": "duration", "f": "flexible"}
_NUMBERED = re.compile(r"[^(\[]*[ _-]\d{3,}(?<![ _-]20\d\d)(?<![ _-]000)")
_LEVEL = re.compile(r"\b(?:level|lvl|tier|l) ?([1-5])\b|(?<=lcca) ?([1-5])$")
_BRACKETS = re.compile(r"[(\[](.*?)[)\]]", re.DOTALL)
_LAST_UNIT, _FILLER = re.compile(rf" (?:{UNIT_WORDS})$"), any_of(FILLER_WORDS)
_UNITS_ONLY = re.compile(
    rf"(?:(?:{UNIT_WORDS}|{FILLER_WORDS}|cumulative|incremental|or|true false|f i|1 0|no|number|id|text|code|a) )*"
)
_PRICE_UNIT = re.compile(r"(?:(?:eur|gbp|euro|or) )+(?:per )?[km]w(?: (?:per )?(?:year|yr|y|p a|pa|annum))?")
_LONGEST_HEADER = 150
_REWORDED = 30
"""Added to the rank of a header that matches only once its filler words are dropped."""

Variant = Literal["", "inflexible", "negated", "cumulative"]


@dataclass(frozen=True)
class Field:
    """What a column of a sheet holds."""

    key: str
    variant: Variant = ""
    pair: int | None = None
    """Its number, where a row holds all of a CMU's pairs. For an LCCA, its level."""

    def title(self, table: Table) -> str:
        special = {"inflexible": "Inflexible", "negated": "Not exempt", "cumulative": "Cumulative MW"}
        header = special.get(self.variant) or table.column(self.key).header
        return header if self.pair is None else f"{header} {self.pair}"


class Match(NamedTuple):
    field: Field
    rank: int
    """Lower is surer."""


@cache
def _vocabulary(table_key: str) -> dict[str, Match]:
    known = {
        phrase.replace(" ", ""): Match(Field(key), rank)
        for key, phrases in SYNONYMS[table_key].items()
        for rank, phrase in enumerate(phrases.split(", "))
    }
    for key in INVERSE.keys() & SYNONYMS[table_key].keys():
        inverse = Match(Field(key, "inflexible" if key == "flexible" else "negated"), 50)
        known |= dict.fromkeys(INVERSE[key].replace(" ", "").split(","), inverse)
    return known


@lru_cache(maxsize=50_000)
def _forms(text: str) -> tuple[tuple[str, int], ...]:
    """The header whole, then without what is in brackets, without units, and without filler. Each has its rank."""
    forms = [words(text), words(_BRACKETS.sub(" ", text))]
    while (shorter := _LAST_UNIT.sub("", forms[-1])) != forms[-1]:
        forms.append(shorter)
    forms += [inner for each in _BRACKETS.findall(text) if (inner := words(each)) in ("nrq", "nmq", "gbp per eur")]
    reworded = [" ".join(_FILLER.sub("", form).split()) for form in forms]
    ranked = dict.fromkeys(reworded, _REWORDED) | dict.fromkeys(forms, 0)
    return tuple(sorted(ranked.items(), key=lambda each: (each[1], -len(each[0]))))


@lru_cache(maxsize=100_000)
def match_header(table_key: str, text: str) -> Match | None:
    if len(text) > _LONGEST_HEADER:
        return None
    match = _match_pair(text) if table_key == OFFERS.key else _match_plainly(table_key, text)
    if match is None and table_key in (OFFERS.key, DEMAND.key) and _PRICE_UNIT.fullmatch(words(text)):
        return Match(Field("price"), 2 * _REWORDED)
    return match


def _match_plainly(table_key: str, text: str) -> Match | None:
    known, area = _vocabulary(table_key), {CMUS.key: "lcca", LCCAS.key: "id"}.get(table_key)
    level = _LEVEL.search(words(text)) if area else None
    for form, penalty in _forms(text):
        if level:
            form = _LEVEL.sub("", form).strip() or "lcca"
        packed = form.replace(" ", "")
        footnoted = known.get(packed[:-1]) if packed[-1:].isdigit() and len(packed) > 5 else None
        if match := known.get(packed) or (
            footnoted if footnoted and footnoted.field.key not in ("id", "lcca") else None
        ):
            if level and match.field.key == area:
                return Match(Field(match.field.key, pair=int(level[1] or level[2])), match.rank)
            return Match(match.field, match.rank + penalty)
    return None


def _match_pair(text: str) -> Match | None:
    known, spaced = _vocabulary(OFFERS.key), words(text)
    is_cumulative = bool(CUMULATIVE.search(spaced)) and not INCREMENTAL.search(spaced)
    for form, penalty in _forms(text):
        pair, form = None, _ORDINAL.sub("", form)
        if numbered := _PAIR_NUMBER.search(form):
            form, pair = form[: numbered.start()] + form[numbered.end() :], int(numbered[1])
        if is_cumulative:
            form = CUMULATIVE.sub("", form).strip() or "mw"
        match = known.get(_INITIALS.get(form.strip(), form).replace(" ", "") if pair else form.replace(" ", ""))
        if form.strip() == "bid" and not (EURO.search(spaced) or STERLING.search(spaced)):
            continue
        if match is None or (pair is not None and match.field.key in ("cmu", "step")):
            continue
        if pair is None and match.field.key not in ("cmu", "step"):
            pair = named_pair(text)
        if is_cumulative:
            return Match(Field("mw", "cumulative", pair), 50 + match.rank) if match.field.key == "mw" else None
        # "Offer (€/MW)" is left as "MW" once its filler has gone.
        if match.field.key == "mw" and penalty and (EURO.search(spaced) or STERLING.search(spaced)):
            return None
        return Match(Field(match.field.key, match.field.variant, pair), match.rank + penalty)
    return None


def named_pair(text: str) -> int | None:
    """The number in "Pair 2" or "2nd step"."""
    nouns, spaced = "step|pair|pq|tranche|segment|offer|bid|block|band", words(text)
    found = re.search(rf"\b(?:{nouns}) ?(?:no )?(\d\d?)\b|\b(\d)(?:st|nd|rd|th)\b", spaced)
    if found:
        return int(found[1] or found[2])
    if lettered := re.search(rf"\b(?:{nouns}) ([a-e])\b", spaced):
        return ord(lettered[1]) - ord("a") + 1
    ordinals = enumerate(("first", "second", "third", "fourth", "fifth"), 1)
    return next((number for number, word in ordinals if re.search(rf"^{word} |\b{word} (?:{nouns})", spaced)), None)


def is_pair_label(text: str) -> bool:
    """It only names a pair, as "Step 2" does."""
    return bool(_PAIR_LABEL.fullmatch(words(text)))


@cache
def _heading_words() -> frozenset[str]:
    phrases = [each for table in SYNONYMS.values() for each in table.values()] + [*INVERSE.values(), "level lvl tier l"]
    return frozenset(re.findall(r"[a-z]+", " ".join(phrases))) | {"cumulative", "cum", "running"}


@lru_cache(maxsize=100_000)
def is_heading(text: str, keys: tuple[str, ...]) -> bool:
    """It names a column of one of these tables. Most text is an id or a name, which is turned away cheaply."""
    if _NUMBERED.fullmatch(text):
        return False
    spaced = words(text)
    is_hopeful = not _heading_words().isdisjoint(re.findall(r"[a-z]+", spaced)) or spaced.isalpha()
    if not is_hopeful:
        return False
    return any(match_header(key, text) for key in keys)


@lru_cache(maxsize=2_000)
def misspelt(table_key: str, text: str) -> str | None:
    """The key of the column that this header may be a misspelling of."""
    known, bare = _vocabulary(table_key), words(_BRACKETS.sub(" ", text[:_LONGEST_HEADER]))
    typed, long_words = bare.replace(" ", ""), [word for word in known if len(word) > 4]
    swapped = (typed[:at] + typed[at + 1] + typed[at] + typed[at + 2 :] for at in range(len(typed) - 1))
    close = [word for word in swapped if word in long_words] or difflib.get_close_matches(typed, long_words, 1, 0.85)
    return known[close[0]].field.key if close and not bare.startswith("min") else None


def speaks_of(key: str, text: str) -> bool:
    return key in NOUNS and bool(any_of(NOUNS[key]).search(words(text)))


def sheet_rank(table_key: str, name: str) -> int | None:
    """0 for a sheet named for the table, 1 for one whose name only includes that, else None."""
    spaced, names = words(name), SHEET_NAMES[table_key].split(", ")
    if spaced.replace(" ", "") in (each.replace(" ", "") for each in names):
        return 0
    return 1 if any(f" {each} " in f" {spaced} " for each in names) else None


def foreign_unit(column: Column, header: str) -> str | None:
    """A unit in the header that is not the column's own, such as kW."""
    found = _FOREIGN_UNITS[column.kind].search(words(header)) if column.kind in _FOREIGN_UNITS else None
    return found[0] if found else None


def header_currency(header: str) -> str | None:
    return currency_in(header)


def is_unit(text: str) -> bool:
    """It only says how a column is measured or filled in: "€/MW p.a.", "Y/N", "#"."""
    spaced = words(text)
    return len(spaced) < 60 and not spaced.isdigit() and (not spaced or bool(_UNITS_ONLY.fullmatch(spaced + " ")))
