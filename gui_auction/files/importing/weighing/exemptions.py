"""Holds what remarks say of exempt and Clean CMUs against their flags. One that agrees needs no question."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache, partial

from gui_auction.files.importing.glance import flag_of
from gui_auction.files.importing.joining.draft import Draft, flag
from gui_auction.files.importing.regions import Record
from gui_auction.files.importing.view import Spot
from gui_auction.files.importing.weighing.doubts import CMUS_HERE, KEEP, Doubt
from gui_auction.files.importing.weighing.remarks import Reach, Remark
from gui_auction.files.importing.wording import GENERAL, GROUP, LEFT_OUT, POINTER, UNSETTLED, any_of, is_label_of, words
from gui_auction.scenario.figures import quoted

_FLAGS = {
    "exempt": any_of(r"\w*exempt\w*|f ?4 ?1 ?9|derogations?|type c"),
    "clean": any_of(r"clean(?! (?:up|copy|version|data))"),
}
_DENIED = any_of(
    r"(?:not|non|no|without|never|isn t) (?:\w+ ){0,2}(?:exempt\w*|clean|granted|approved|derogation\w*|f 4 1 9)|"
    r"refused|denied|revoked|rejected|withdrawn|lapsed|expired|declined|removed|none|nil|n a|(?:is|are) not$|"
    r"not (?:required|needed|sought|applicable|given|held)"
)
_PERMISSION = any_of(
    r"approv\w+|grant\w+|allow\w+|permit\w+|permission|authoris\w+|direct\w+|waive\w*|dispensation|decision|special|"
    r"ras?|regulat\w+|sem committee|semc|above|eligible|designated"
)
_LONGEST_HEADING = 25


@lru_cache(maxsize=20_000)
def flags_in(text: str) -> tuple[str, ...]:
    return tuple(key for key, pattern in _FLAGS.items() if pattern.search(words(text)))


def flag_doubts(draft: Draft, remarks: Sequence[Remark]) -> Iterator[Doubt]:
    stated = {key: draft.is_stated(key) for key in _FLAGS}
    lists: dict[tuple[object, str], list[Remark]] = defaultdict(list)
    for remark in remarks:
        said = next((text for text in remark.wordings if flags_in(text)), None)
        for key in flags_in(said or ""):
            yield from _claim(draft, remark, said or "", key, stated[key])
        if said is None and remark.named and remark.reach is not Reach.ROW and not remark.is_logged:
            lists[remark.at.view.sheet, remark.context if remark.is_listed else remark.text].append(remark)
    if not draft.gives_exemptions:
        for (_, said), lines in lists.items():
            yield from _singled_out(draft, said, lines)
        for remark in remarks:
            if _heads_only_multi_year_cmus(draft, remark):
                yield perhaps_exempt(draft, remark.at, remark.text, draft.cmus_of(remark.scope))


def _state(draft: Draft, key: str, value: bool, at: Spot, cmus: list[Record]) -> None:
    draft.state(cmus, key, value, at)


def _is_denied(remark: Remark) -> bool:
    has_no = any(flag_of(cell) is False and cell != "0" and type(cell) in (str, bool) for cell in remark.cells)
    return has_no or any(each.search(words(remark.text)) for each in (_DENIED, UNSETTLED))


def _claim(draft: Draft, remark: Remark, said: str, key: str, is_stated: bool) -> Iterator[Doubt]:
    own = words(remark.text)
    claimed = not (_is_denied(remark) or _DENIED.search(words(said)))
    is_label = remark.reach is Reach.TITLE and is_label_of(_FLAGS[key], said)
    if remark.named or remark.reach is Reach.ROW or (is_label and not is_stated):
        cmus = [cmu for cmu in remark.named or draft.cmus_of(remark.scope) if bool(flag(cmu, key)) != claimed]
        if cmus and not (GENERAL.search(own) and is_stated):
            meant = key if claimed else f"not {key}"
            text = f"{quoted(said)} suggests that {CMUS_HERE} should be {meant}, unlike the tables."
            choices = {meant.replace(" ", "-"): f"Make them {meant}", **KEEP}
            yield Doubt(remark.at, meant, said, text, choices, partial(_state, draft, key, claimed, remark.at), cmus)
    elif claimed and not is_stated and not remark.names_stranger:
        is_heading = bool(remark.cells) and len(own) < _LONGEST_HEADING
        if POINTER.search(own) or (
            key == "exempt" and not (is_heading or remark.is_logged) and draft.has_multi_year_pairs
        ):
            text = f"{quoted(said)} speaks of being {key}, but no column says which CMUs are. If some are, add one."
            yield Doubt(remark.at, key, said, text, {"keep": f"No CMU is {key}"})


def _singled_out(draft: Draft, said: str, lines: list[Remark]) -> Iterator[Doubt]:
    """Where no CMU is marked, whatever names only multi-year ones may be the list of the exempt, in any words."""
    named = {cmu for line in lines for cmu in line.named}
    is_few = len(named) < len(draft.cmus.records) and all(map(draft.is_multi_year, named))
    cmus = [cmu for line in lines if not _is_denied(line) for cmu in line.named]
    if is_few and cmus and not LEFT_OUT.search(words(said)):
        yield perhaps_exempt(draft, lines[0].at, said, cmus)


def _heads_only_multi_year_cmus(draft: Draft, remark: Remark) -> bool:
    """It is the title of a block of them, and speaks of a permission or sets CMUs apart for no known cause."""
    if remark.reach is not Reach.TITLE or not remark.scope or flags_in(remark.text) or _is_denied(remark):
        return False
    spaced = words(remark.text)
    is_apart = "cmu" not in remark.scope[0].cells and not GROUP.search(spaced) and not draft.lccas.find(remark.text)
    if not (is_apart or _PERMISSION.search(spaced)):
        return False
    cmus = draft.cmus_of(remark.scope)
    return 0 < len(cmus) < len(draft.cmus.records) and all(map(draft.is_multi_year, cmus))


def perhaps_exempt(draft: Draft, at: Spot, said: str, cmus: list[Record]) -> Doubt:
    text = f"No column says that any CMU is exempt, and this singles out {CMUS_HERE}. Are they exempt?"
    choices = {"exempt": "Make them exempt", "keep": "It is about something else"}
    return Doubt(at, "singled out", said, text, choices, partial(_state, draft, "exempt", True, at), cmus)
