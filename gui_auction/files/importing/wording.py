"""What a piece of text speaks of. Each pattern is searched for in the text's `words`."""

import re
import unicodedata
from functools import lru_cache

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜᵈᵉ⁽⁾"
_MARK = rf"[*†‡§^{_RAISED}]+|\[\w{{1,2}}\]|\((?:[Nn]ote )?[1-9a-e]\)"
_MARK_AFTER, _MARK_BEFORE = (
    re.compile(rf"(?<=\S)\s?({_MARK}|(?<=\d)#)\s*$"),
    re.compile(rf"\s*({_MARK}|#(?= )|(?:Note )?[1-9](?=[.):]? ))"),
)
_SIGNS = str.maketrans({"€": " eur ", "£": " gbp ", "$": " usd ", "%": " percent ", **dict.fromkeys(_RAISED, " ")})
_CAMEL, _WORD = re.compile(r"(?<=[a-z]{2})(?=[A-Z][a-z]|MW)"), re.compile(r"[^\W_]+")
_LONGEST = 2_000


@lru_cache(maxsize=50_000)
def words(text: str) -> str:
    """Lower case, with only letters and digits, one space apart, and without footnote marks."""
    text = unicodedata.normalize("NFKC", text[:_LONGEST].translate(_SIGNS))
    return " ".join(_WORD.findall(_CAMEL.sub(" ", text).casefold()))


def split_mark(text: str) -> tuple[str, str]:
    """The text without its footnote mark, and the mark."""
    found = _MARK_AFTER.search(text) if len(text) < 200 else None
    return (text[: found.start()], _plain_mark(found[1])) if found else (text, "")


def leading_mark(text: str) -> str:
    """The mark with which a footnote starts."""
    found = _MARK_BEFORE.match(text)
    return _plain_mark(found[1]) if found else ""


def _plain_mark(mark: str) -> str:
    return unicodedata.normalize("NFKC", mark).lower().strip("[]()").removeprefix("note ")


def any_of(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"\b(?:{pattern})\b")


EURO, STERLING = any_of(r"euros?|k?eur"), any_of(r"gbp|sterling|stg|pounds?")
NORTH = any_of(r"ni|northern ireland|n ireland|soni")
CONVERTED = any_of(r"convert\w*|conversion|equivalent|equiv|eq|already|translated|restated|including|incl")
CUMULATIVE = any_of(r"cumulative|cumulated|cumul|cum|running totals?|running|accumulated")
SPEAKS_OF_CUMULATIVE = any_of(
    rf"{CUMULATIVE.pattern}|(?:includ\w+|inclusive of|plus) (?:\w+ ){{0,4}}(?:earlier|previous|lower|preceding|prior)"
    r"|not incremental|up to and including|aggregated?|break ?points?|"
    r"(?:mw|quantit\w+|volumes?|capacity) .*(?:includ|inclusive|total|sum|add|up to|step|pair|curve)\w*"
)
INCREMENTAL = any_of(r"(?<!not )increment\w*|(?:not|non|never|rather than) (?:a )?(?:cumulative|running)")
NEGATION = any_of(r"no|not|non|none|never|without|nil|neither|isn t|refused|denied|revoked|rejected|withdrawn|lapsed")
UNSETTLED = any_of(r"pending|applied|awaiting|requested|sought|tbc|tbd|under review")
GENERAL = any_of(r"(?<!\d )(?<!th )may(?= [a-z])|might|can|cannot|if|must|whether|any|means|enter|where|when|unless")
"""It states a rule or an instruction, and no fact about this book."""
POINTER = any_of(
    r"red|grey|gray|greyed|yellow|amber|orange|pink|blue|green|shaded|shading|highlight\w*|colou?r\w*|italics?|bold|"
    r"marked|flagged|asterisk\w*|starred|rows? \d+|(?:last|first|final|bottom|top) (?:\w+ )?(?:rows?|lines?)|"
    r"below|above|hidden|brackets"
)
"""It points at rows in a way that cannot be followed here."""
WITHDRAWN = any_of(
    r"withdr[ae]w\w*|cancel|cancel+ed|reject|rejected|void|voided|disqualified|superseded?|rescinded|retracted|pulled|"
    r"annul+ed|nullified|recalled|abandoned|forfeited|de ?registered|stood down|walked away|lapsed|w d|wdn|w drawn|"
    r"(?:opt|drop|back|pull|bow)\w* out|not (?:participating|taking part|proceeding|bidding|in (?:the|this) auction)|"
    r"(?:exit\w*|left|leav\w+|quits?|out of|barred|gone) (?:from )?(?:the |this )?(?:t [1-4] )?auction"
)
LEFT_OUT = any_of(
    rf"{WITHDRAWN.pattern}|invalid|deleted?|removed?|excluded?|ignored?|disregard\w*|omit|duplicate|terminated|inactive|"
    r"ineligible|expired|revoked|suspended|dummy|scrapped|in error|no longer|leave out|left out|take out|"
    r"(?:do not|don t|does not|not to be|should not be) (?:use|used|include|included|count|counted|clear|cleared|load)|"
    r"not (?:valid|qualified|submitted|accepted|eligible|offered|live|firm)|(?:did not|failed(?: to)?) qualif\w+|"
    r"failed validation|for (?:info|information|reference)|(?:indicative|illustration|sensitivity|test) only|"
    r"replaced by|(?:after|missed) (?:the )?(?:gate closure|deadline)|too late|"
    r"take (?:\w+ ){1,2}out|(?:take|took|strike) (?:this|it|these|them) (?:one )?(?:off|back)|"
    r"(?:taken|struck|thrown|knocked|ruled|kicked) out|(?:taken|struck|called) off|taken back|"
    r"^(?:(?:the|this|offer|bid|pair|unit|has|was|been|now) )*"
    r"(?:declined|refused|killed|nixed|bounced|obsolete|placeholder|exited|overtaken|scratch(?:ed)?|no (?:bid|offer))|"
    r"not taken forward|opt ?outs?|parked|on hold|"
    r"by mistake|drop|dropped|skip|(?:is|are|now) out(?! of merit)|non compliant|disallowed|scrubbed|stale|binned|"
    r"shelved|ditched|discard\w*|discontinued|aborted|inadmissible|old (?:bid|offer|row|version|submission)|"
    r"(?:should|must) not (?:be|have)|test (?:row|offer|entry|data)"
)
DENIAL = re.compile(
    r"(?:^n a |\b(?:not|never|\w+n t)\b)(?!.*\b(?:check|confirm|sign|review|verif|chang|clear|exempt|flex|applic|sure|"
    r"know|clean|"
    r"bind|merit|award|succe|affect|need|requir|cumul|round|final|yet|withdr|cancel|reject|eur|gbp|sterling|convert|"
    r"avail|match|expect|bid last|new|win|margin|a problem|an issue))"
)
"""Beside an offer, it says that the offer is not something. Those things that leave it standing are listed."""
ALREADY_GONE = any_of(
    r"(?:no|none|nothing|not|excludes|excluding|net of|without|after|replaces|replacing)(?: \w+){0,3} "
    r"(?:withdr|cancel|reject|supersed|void|invalid|duplicate)\w*|"
    r"(?:withdr|cancel|reject|supersed|void|invalid|duplicate)\w*(?: \w+){0,5} "
    r"(?:removed|deleted|omitted|excluded|taken out|none|nil|not (?:included|shown|listed))|"
    r"reinstated|re ?submitted|supersedes"
)
CORRECTION = any_of(
    r"should (?:be|read)|correct\w+|revis\w+|amend\w+|chang\w+|updat\w+|re ?bid|re ?submitted|reduc\w+|increas\w+|"
    r"rais\w+|lower\w+|cut|now|actually|use|instead"
)
NEWER = any_of(
    r"revised|revision|new(?! (?:capacity|build|entra\w+|units?|plant))|final|updated?|corrected|correction|amended|"
    r"amendments?|latest|current|override|"
    r"after|re ?bid|re ?submitted|resubmissions?|late|v ?\d+"
)
GROUP = any_of(
    r"steps?|pairs?|tranche|pq ?\d*|existing|new|multi ?year|(?:one|1|single) year|(?:in)?flexible|continued|contd?|"
    r"ireland|ni|ie|roi|dublin|soni|eirgrid|sterling|gbp|euro?|exempt\w*|dsus?|demand side|batter\w+|storage|gas|"
    r"wind|added|check\w*"
)
"""A kind of offer, by which a book may be divided."""
OLDER = any_of(
    r"old|older|previous|prev|prior|last (?:year|yr|auction|week|round|time)\w*|archived?|superseded|backup|bak|"
    r"historic\w*|obsolete|examples?|do not use|not used|unused|original|ly"
)
BY_PRODUCT = any_of(
    r"workings?|scratch\w*|calcs?|calculations?|checks?|pivot\w*|charts?|graphs?|plots?|analysis|sensitivit\w+|what if|"
    r"results?|awards?|outcomes?|summary|totals?|merit order|stack|supply|dashboard|contacts?|lookups?|lists|"
    r"reconciliation|template|stats|statistics"
)
LOG = any_of(r"log|changelog|history|audit|versions?|version control|revisions")
DERIVED = any_of(
    r"total|sum|avg|average|mean|count|check|checked|rank|diff|difference|delta|change|variance|cost|revenue|value|"
    r"payment|x|times|adjusted|adj|weighted|clearing|cleared|awarded|cap|percent|share|factor|ratio|forecast|"
    r"expected|estimated?|benchmark|reference|ref|installed|nameplate|registered|rated capacity(?<!de rated capacity)|"
    r"gross|initial|qualified|headroom|margin|surplus|shortfall|peak|date|time|notes?|comments?|remarks?|source|"
    r"reason|by|band|cone|storage|hours?|hrs|lowest|highest"
)
"""The column is worked out from the inputs, or is about something else."""


@lru_cache(maxsize=1_000)
def currency_in(text: str) -> str | None:
    """The one currency that the text names."""
    spaced = words(text)
    named = [code for code, pattern in (("EUR", EURO), ("GBP", STERLING)) if pattern.search(spaced)]
    return named[0] if len(named) == 1 else None


def is_label_of(pattern: re.Pattern[str], text: str) -> bool:
    """A short label, such as "Withdrawn offers", and not a sentence that mentions them."""
    spaced = words(text)
    is_mention = ALREADY_GONE.search(spaced) or re.search(r"\b(than|from|since|vs|as|with|replaces|and)\b", spaced)
    return bool(pattern.search(spaced)) and spaced.count(" ") < 8 and not is_mention
