"""Reads the lines of a Variants sheet, which users may have edited, added to and sorted."""

import re
from dataclasses import dataclass, field, replace

from gui_auction.files.headed_sheet import Entry, column_named
from gui_auction.files.variant_lines import naming_columns, read_new_place, read_point, read_position
from gui_auction.scenario.cells import read_cell
from gui_auction.scenario.columns import Cell, Column, Kind
from gui_auction.scenario.figures import quoted
from gui_auction.scenario.model import CMUS, DEMAND, LCCAS, OFFERS, Scenario, Table
from gui_auction.scenario.problems import InputError, Problem
from gui_auction.scenario.references import Directory, folded
from gui_auction.scenario.tidy import cmu_currencies
from gui_auction.scenario.variant import Action, Change, RowKey, Variant
from gui_auction.scenario.variants.applying import Base, apply_changes
from gui_auction.scenario.variants.keys import CHANGEABLE
from gui_auction.scenario.variants.study import name_fault, plain_name, refuse_past_limits, with_variants

_ACTIONS = {action.value: action for action in Action} | {"change": Action.SET, "delete": Action.REMOVE}
_TABLES = {folded(name): table for table in CHANGEABLE.values() for name in (table.title, table.title.rstrip("s"))}
_PAIR_NAME = re.compile(r"(.+?)(?: step |:) ?(\d{1,6})", re.IGNORECASE)
_MOST_TOLD = 100


@dataclass
class _Draft:
    """One changed row, gathered from its lines."""

    change: Change
    first: Entry
    cells: dict[Column, list[Entry]] = field(default_factory=dict)


def with_variants_sheet(scenario: Scenario, entries: list[Entry], problems: list[Problem]) -> Scenario:
    base = Base(scenario)
    directories = {table.key: Directory(table.rows(scenario)) for table in (CMUS, LCCAS)}
    readers: dict[str, _VariantReader] = {}
    errors: list[Problem] = []
    for entry in entries:
        refuse_past_limits(len(readers), 0)
        try:
            with entry.blamed("variant"):
                name = plain_name(entry.text("variant"))
                if fault := name_fault(name):
                    raise InputError(fault if name else "each line needs the name of its variant")
            if folded(name) not in readers:
                if twin := next((each for each in readers if _bare(each) == _bare(folded(name))), None):
                    message = f"{quoted(name)} is read as another variant than {quoted(readers[twin].name)}"
                    problems.append(Problem("warning", message, source=entry.place("variant")))
                readers[folded(name)] = _VariantReader(name, base, directories, problems)
            readers[folded(name)].take(entry)
        except InputError as error:
            errors += error.problems
    if errors:
        raise InputError(errors[:_MOST_TOLD])
    refuse_past_limits(len(readers), sum(len(reader.drafts) for reader in readers.values()))
    return with_variants(scenario, (reader.variant() for reader in readers.values()))


def _bare(name: str) -> str:
    return re.sub(r"[ .,_]", "", name)


class _VariantReader:
    def __init__(self, name: str, base: Base, directories: dict[str, Directory], problems: list[Problem]) -> None:
        self.name, self._base, self._directories, self._problems = name, base, directories, problems
        self._notes: dict[str, None] = {}
        self.drafts: dict[object, _Draft] = {}

    def take(self, entry: Entry) -> None:
        if entry.text("note"):
            self._notes[entry.text("note")] = None
        if not any(entry.words(key) for key in ("change", "table", "row", "step", "position", "column", "value")):
            return
        with entry.blamed("table"):
            if not (table := _TABLES.get(entry.words("table"))):
                titles = ", ".join(each.title for each in CHANGEABLE.values())
                raise InputError(f"the table must be one of: {titles}; not {quoted(entry.text('table'))}")
        with entry.blamed("change"):
            draft = self._draft(entry, table, _action(entry, table))
        with entry.blamed("column"):
            if draft.change.action is Action.REMOVE:
                if entry.words("column") or entry.words("value"):
                    raise InputError("Remove takes a whole row away; to empty one cell, use Set with a blank value")
            elif draft.change.action is Action.SET or entry.words("column") or entry.words("value"):
                draft.cells.setdefault(column_named(table, entry.text("column")), []).append(entry)

    def _draft(self, entry: Entry, table: Table, action: Action) -> _Draft:
        with entry.blamed("row"):
            ids = _ids(entry, table)
        identity: object
        if action is Action.ADD:
            with entry.blamed("position"):
                label, after = read_new_place(entry.words("position") or _point_label(entry, table))
            cells = tuple(zip(naming_columns(table), ids, strict=True))
            change, identity = Change(action, table.key, cells=cells, after=after), (action, table, ids, label)
        else:
            with entry.blamed("position" if entry.words("position") else "row"):
                change = Change(action, table.key, self._key(entry, table, ids))
            index = self._base.index_of(change)
            identity = (table, change.row, action) if index is None else (table, index)
        draft = self.drafts.setdefault(identity, _Draft(change, entry))
        if draft.change.action is not action:
            raise InputError(f"the variant both sets and removes this row; see also {draft.first.place('change')}")
        if draft.change.after is None:
            draft.change = replace(draft.change, after=change.after)
        return draft

    def _key(self, entry: Entry, table: Table, ids: tuple[Cell, ...]) -> RowKey:
        position = entry.words("position")
        if table is DEMAND:
            return read_point(entry.words("row"), position)
        if directory := self._directories.get(CMUS.key if table is OFFERS else table.key):
            ids = (directory.resolve(ids[0]), *ids[1:])
        if table is OFFERS and ids[1] is None and not position:
            steps = [offer.step for offer in self._base.scenario.offers if offer.cmu == ids[0]]
            if len(steps) > 1 and None not in steps:
                raise InputError(f"{quoted(ids[0])} has {len(steps)} pairs; say which step")
            ids = (ids[0], steps[0]) if len(steps) == 1 else ids
        return read_position(ids, position) if position else RowKey(ids)

    def variant(self) -> Variant:
        # A price is read in its CMU's currency, and an id may be a name, as the variant itself has them.
        plain = [self._change(draft, None) for draft in self.drafts.values() if draft.change.table != OFFERS.key]
        changed = apply_changes(self._base, plain).scenario
        context = _Context(
            cmu_currencies(changed), {table.key: Directory(table.rows(changed)) for table in (CMUS, LCCAS)}
        )
        changes = tuple(self._change(draft, context) for draft in self.drafts.values())
        for draft, change in zip(self.drafts.values(), changes, strict=True):
            if fault := self._base.loss_text(change) if self._base.is_lost(change) else _gaps(change):
                message = f"{fault}; until that is mended, it cannot be solved"
                self._problems.append(Problem("warning", message, source=draft.first.place("row")))
        return Variant(self.name, "\n".join(self._notes), changes)

    def _change(self, draft: _Draft, context: "_Context | None") -> Change:
        """With no context it is a first look, which reports nothing."""
        change, table = draft.change, CHANGEABLE[draft.change.table]
        cells = dict(change.cells)
        if change.action is Action.ADD:
            cells = {column.key: column.default for column in table.columns} | cells
        index = self._base.index_of(change)
        known = {} if index is None else vars(self._base.finder(table).rows[index])
        for column in sorted(draft.cells, key=lambda each: each.kind is Kind.PRICE):
            currency = context.currency(table, known | cells) if context else "EUR"
            entries, told = draft.cells[column], self._problems if context else []
            values = [entry.cell("value", column, told, currency) for entry in entries]
            if context and len(set(values)) > 1:
                message = f"{column.header} is given twice for this row, here and in {entries[0].place('value')}"
                advice = '; under Position, call another new row "new 2"' if change.action is Action.ADD else ""
                raise InputError([Problem("error", message + advice, source=entries[-1].place("value"))])
            cells[column.key] = values[0]
        for column in table.columns:
            if context and column.refers_to and column.key in cells:
                cells[column.key] = context.directories[column.refers_to].resolve(cells[column.key])
        return replace(change, cells=tuple((each.key, cells[each.key]) for each in table.columns if each.key in cells))


@dataclass(frozen=True)
class _Context:
    currencies: dict[Cell, Cell]
    directories: dict[str, Directory]

    def currency(self, table: Table, cells: dict[str, Cell]) -> str:
        currency = cells.get("currency")
        if table is OFFERS:
            currency = self.currencies.get(self.directories[CMUS.key].resolve(cells.get("cmu")))
        return "GBP" if currency == "GBP" else "EUR"


def _gaps(change: Change) -> str | None:
    """A slip in one line's id parts it from the rest of its added row, and leaves both incomplete."""
    table, cells = CHANGEABLE[change.table], dict(change.cells)
    needed = (column for column in table.columns if column.required and change.action is Action.ADD)
    lacking = [column.header for column in needed if read_cell(column, cells[column.key]).error]
    return f"the variant adds a {table.noun} with no valid {', '.join(lacking)}" if lacking else None


def _action(entry: Entry, table: Table) -> Action:
    word = entry.words("change") or (Action.SET.value if entry.words("column") else "")
    if word not in _ACTIONS:
        raise InputError(f"the change must be Set, Add or Remove; not {quoted(entry.text('change'))}")
    if table.is_single and _ACTIONS[word] is not Action.SET:
        raise InputError(f"{table.title} has one row, whose cells can only be set")
    return _ACTIONS[word]


def _point_label(entry: Entry, table: Table) -> str:
    """A new demand point has no id, so its lines may be told apart under Row as well."""
    return entry.words("row") if table is DEMAND else ""


def _ids(entry: Entry, table: Table) -> tuple[Cell, ...]:
    row, step = entry.text("row").strip(), entry.text("step")
    if table is OFFERS and not step.strip() and (named := _PAIR_NAME.fullmatch(row)):
        row, step = named.groups()
    if table is not OFFERS and step.strip():
        raise InputError(f"only an offer has a step, and this line is for {table.title}")
    if table.is_single and (row or entry.words("position")):
        raise InputError(
            f"{table.title} has one row, so leave Row and Position blank, and name the setting under Column"
        )
    columns = map(table.column, naming_columns(table))
    return tuple(read_cell(column, text, ".").value for column, text in zip(columns, (row, step), strict=False))
