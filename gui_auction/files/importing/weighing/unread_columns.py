"""Asks about a column that is not read, where it sorts the rows: a status, a flag, a version, a decision."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable

from gui_auction.files.importing.glance import are_flags, flag_of, is_date, is_nothing
from gui_auction.files.importing.headers import is_heading, speaks_of
from gui_auction.files.importing.inquiry import Inquiry
from gui_auction.files.importing.joining.draft import Draft
from gui_auction.files.importing.regions import Record, Region, Slot
from gui_auction.files.importing.view import Spot
from gui_auction.files.importing.weighing.doubts import LEAVE_OR_KEEP, ask_about
from gui_auction.files.importing.weighing.exemptions import flags_in, perhaps_exempt
from gui_auction.files.importing.wording import BY_PRODUCT, DERIVED, LEFT_OUT, NEGATION, OLDER, UNSETTLED, any_of, words
from gui_auction.files.sheets.grid import Value, text_of
from gui_auction.scenario.figures import counted, quoted
from gui_auction.scenario.model import CMUS, LCCAS, OFFERS, TABLES

_STATUS = any_of(
    r"status|state|valid\w*|action|includ\w*|incl|active|live|use|used|accepted|qualified|eligible|"
    r"in (?:the |this )?(?:auction|t [1-4]|book|run|scope)|bidding|offering|taking part|"
    r"^(?:still in|in|enter\w*|load|import)$|"
    r"participat\w+|qualification|counts?|selected|in out|enabled|on off|keep|approved"
)
_FAULT = any_of(r"reject\w*|cancel\w*|exclusions?|errors?|failures?|failed|breach\w*")
_STANDS = any_of(
    r"(?<!not )(?:valid\w*|accepted|ok|okay|active|live|submitted|received|confirmed|final\w*|approved|qualified|firm|"
    r"current|latest|new|existing|checked|verified|reviewed|complete\w*|pass\w*|good|in|include\w*|yes|y|true|offered|"
    r"revised|amended|updated|re ?submitted|unchanged|original|eligible|open|done|loaded|entered|standing|on)|"
    r"cleared|uncleared|awarded|\w*successful|marginal|won|lost|merit"
)
_DOES_NOT_STAND = any_of(
    r"fail\w*|retired|closed|mothballed|decommissioned|out|dead|late|old|stale|wd?|rej|canc|del|nq"
)
_HARMLESS = any_of(
    r"check\w*|review\w*|verif\w+|qa|sign\w*|new|existing|won|marginal|merit|fuel|chp|storage|changed|updated|taker|"
    r"confirmed|received|sent|ok|multi|long|ni|ie|refurb\w*|interconnector|dsu|aggregated|limited|variable|"
    r"\w*successful|by|analyst|author|user|who|initials|contact|commission\w*|start|cod"
)
_DEDUCTION = any_of(r"less|deduct\w*|minus|offset|adjustment|(?:already|previously) (?:awarded|contracted|procured)")
_EDITION = any_of(r"round|scenario|case|auction|(?:capacity|delivery) year|run")
_VERSION = any_of(r"version|revision|rev|submission(?: no| number)?$|issue")
_MOST_VALUES = 8
_TABLE_KEYS = tuple(table.key for table in TABLES)


def check_unread_columns(draft: Draft, inquiry: Inquiry) -> None:
    for region in draft.regions:
        for slot in (*region.slots, *_unheaded(region)):
            if not slot.field and slot not in region.asked_about:
                _ColumnChecker(region, slot, draft, inquiry).check()


def _unheaded(region: Region) -> list[Slot]:
    """Marks are often typed just past the last column. Anything longer is a remark."""
    slot = Slot(Spot(region.view, region.first_row - 1, region.slots[-1].index + 1))
    values = region.values(slot).values()
    return [slot] if all(isinstance(each, str) and len(each) < 4 and each.isalpha() for each in values) else []


class _ColumnChecker:
    def __init__(self, region: Region, slot: Slot, draft: Draft, inquiry: Inquiry) -> None:
        self._region, self._slot, self._draft, self._inquiry = region, slot, draft, inquiry
        self._header = words(slot.header)
        self._values = {each: region.view.shown(each.row, slot.index) for each in region.records if draft.counts(each)}
        self._is_harmless = any(each.search(self._header) for each in (_HARMLESS, DERIVED, BY_PRODUCT))

    def check(self) -> None:
        header, filled = self._header, {value for value in self._values.values() if value is not None}
        is_of_cmus = any(isinstance(value, str) and self._draft.cmus.find(value) for value in filled)
        if not filled or is_of_cmus or OLDER.search(header.replace("superseded", "")):
            return
        is_status = bool(_STATUS.search(header))
        if cmus := self._perhaps_exempt():
            self._region.asked_about.add(self._slot)
            ask_about([perhaps_exempt(self._draft, self._slot.at, header, cmus)], self._draft, self._inquiry)
        elif _FAULT.search(header) or (LEFT_OUT.search(header) and not is_status):
            self._region.asked_about.add(self._slot)
            self._ask_about("is filled", _reports_a_fault)
        elif self._region.table is LCCAS and _DEDUCTION.search(header):
            self._check_deduction()
        elif are_flags(filled) and not (_VERSION.search(header) or _EDITION.fullmatch(header)):
            self._check_flags(is_status)
        elif all(map(is_date, filled)) or _VERSION.search(header):
            self._check_versions(is_by_date=not _VERSION.search(header))
        elif is_status and not DERIVED.search(header.replace("qualified", "")):
            self._check_words(is_status=True)
        elif _EDITION.search(header):
            self._check_editions()
        elif not self._is_harmless:
            self._check_words(is_status=False)

    def _perhaps_exempt(self) -> list[Record]:
        """Where no CMU is marked: those in a column that speaks of exemptions, or that marks only multi-year CMUs."""
        draft = self._draft
        if draft.gives_exemptions:
            return []
        said = {record: text_of(value).strip() for record, value in self._values.items() if _says_yes(value)}
        if speaks_of("exempt", self._slot.header):
            cmus = draft.cmus_of(said)
            return cmus if any(map(draft.is_multi_year, cmus)) else []
        if set(said.values()) <= set("ABCD") and "type" in self._header:
            return draft.cmus_of(record for record, text in said.items() if text == "C")
        cmus = draft.cmus_of(said)
        is_few = len(cmus) < len(draft.cmus.records) and not self._is_harmless and not any(map(flags_in, said.values()))
        return cmus if is_few and all(map(draft.is_multi_year, cmus)) else []

    def _first(self, records: list[Record]) -> Spot:
        return Spot(self._region.view, records[0].row, self._slot.index)

    def _ask_about(self, says: str, test: Callable[[Value | None], bool]) -> None:
        if records := [record for record, value in self._values.items() if test(value)]:
            text = f"{self._slot.name} {says} for {counted(len(records), self._region.table.noun)}. Do such rows count?"
            answer = self._inquiry.ask(self._first(records), f"{self._header} {words(says)}", text, LEAVE_OR_KEEP)
            if answer == "leave-out":
                self._draft.leave_out(records)

    def _check_deduction(self) -> None:
        required = next((slot for slot in self._region.slots if slot.key == "required_mw"), None)
        if required and not re.search(r"\b(net|nrq)\b", words(required.header)):
            text = f"Is {required.name} already net of {self._slot.name}? If not, add a column of the net quantities."
            self._inquiry.ask(self._slot.at, f"net of {self._header}", text, {"net": "It is net"})

    def _check_flags(self, is_status: bool) -> None:
        draft, slot = self._draft, self._slot
        yes = [record for record, value in self._values.items() if flag_of(value)]
        no = [record for record, value in self._values.items() if not flag_of(value)]
        is_understood = self._is_harmless or is_heading(slot.header, _TABLE_KEYS) or draft.lccas.find(slot.header)
        if not yes or not no or (not is_status and (is_understood or self._region.table is not OFFERS)):
            return
        text = f"{slot.name} marks {len(yes):,} of {len(self._values):,} rows. What does it mean?"
        choices = {"only-yes": "Read only those", "only-no": "Read only the others", "keep": "Read them all"}
        at = self._first(no if is_status and self._values[no[0]] is not None else yes)
        answer = self._inquiry.ask(at, f"{self._header} flags", text, choices)
        if answer in ("only-yes", "only-no"):
            draft.leave_out(no if answer == "only-yes" else yes)

    def _check_words(self, is_status: bool) -> None:
        """A word that plainly means withdrawn is asked about wherever it stands, as a remark."""
        counts = Counter(words(text_of(value)) for value in self._values.values())
        if not 1 < len(counts) <= _MOST_VALUES or is_heading(self._slot.header, _TABLE_KEYS):
            return
        usual = counts.most_common(1)[0][0]
        for spaced in counts:
            is_odd = spaced != usual and not _STANDS.search(spaced) and (spaced or _STANDS.search(usual))
            is_unqualified = "qualif" in self._header and re.match(r"un|not?\b", spaced)
            is_open = (is_odd and self._region.table is OFFERS) or UNSETTLED.search(spaced) or is_unqualified
            if ((is_status and is_open) or _DOES_NOT_STAND.fullmatch(spaced)) and not LEFT_OUT.search(spaced):
                self._ask_about_word(spaced)

    def _ask_about_word(self, spaced: str) -> None:
        self._ask_about(f"is {quoted(spaced)}" if spaced else "is blank", lambda value: words(text_of(value)) == spaced)

    def _check_editions(self) -> None:
        """The rows of several auctions must not be cleared together."""
        editions: dict[str, list[Record]] = defaultdict(list)
        for record, value in self._values.items():
            if value is not None:
                editions[words(text_of(value)).replace(" ", "-")].append(record)
        is_short = self._header.count(" ") < 2 and not DERIVED.search(self._header)
        if 1 < len(editions) <= _MOST_VALUES and self._region.table is not CMUS and is_short:
            choices = {name: f"Only {quoted(text_of(self._values[rows[0]]))}" for name, rows in editions.items()}
            text = f"{self._slot.name} has {len(editions)} values. Which rows are this auction's?"
            topic = f"{self._header} among {' '.join(sorted(editions))}"
            answer = self._inquiry.ask(self._slot.at, topic, text, choices | {"all": "All of them together"})
            if answer in editions:
                self._draft.leave_out(each for name, rows in editions.items() if name != answer for each in rows)

    def _check_versions(self, is_by_date: bool) -> None:
        """With no steps, a later time marks a new version only of a pair with the same MW."""

        def order(record: Record) -> tuple[int, str]:
            text = text_of(self._values[record]).strip()
            return 0 if is_by_date else len(text), text

        def pair(record: Record) -> object:
            step = record.pair or record.text("step")
            return record.cmu, step or (record.text("mw") if is_by_date else None)

        offers = [record for record in self._values if "cmu" in record.cells and self._values[record] is not None]
        latest = {pair(record): order(record) for record in sorted(offers, key=order)}
        if earlier := [record for record in offers if order(record) != latest[pair(record)]]:
            text = f"By {self._slot.name}, a later row replaces {counted(len(earlier), 'pair')}. Do such rows count?"
            if self._inquiry.ask(self._first(earlier), f"{self._header} earlier", text, LEAVE_OR_KEEP) == "leave-out":
                self._draft.leave_out(earlier)


def _says_yes(value: Value | None) -> bool:
    return not is_nothing(value) and flag_of(value) is not False and not NEGATION.fullmatch(words(text_of(value)))


def _reports_a_fault(value: Value | None) -> bool:
    return bool(flag_of(value)) or (_says_yes(value) and not _STANDS.fullmatch(words(text_of(value))))
