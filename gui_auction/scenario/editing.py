"""Edits as users make them. Each gives a new scenario, in which untouched rows are the same objects."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from decimal import ROUND_HALF_UP, Decimal
from typing import Any, NamedTuple

from gui_auction.scenario.arithmetic import is_formula, work_out
from gui_auction.scenario.cells import Reading, read_cell
from gui_auction.scenario.columns import DECIMALS, Cell, Column, Kind
from gui_auction.scenario.figures import counted, plain_number, quoted
from gui_auction.scenario.model import CMUS, LCCAS, OFFERS, TABLE_BY_KEY, TABLES, Scenario, Table, lcca_lineage
from gui_auction.scenario.numbers import NumberError, is_ambiguous
from gui_auction.scenario.problems import raise_errors
from gui_auction.scenario.references import Directory
from gui_auction.scenario.tidy import cmu_currencies, price_currency
from gui_auction.scenario.validation import check_size, is_number


class Entry(NamedTuple):
    row: int
    """Past the end, it adds rows."""
    key: str
    raw: object
    decimal_mark: str = "."


def blank_row(table: Table) -> Any:
    """A tick box cannot show a blank, so a flag starts unticked."""
    return table.row_type(**{column.key: False for column in table.columns if column.kind is Kind.FLAG})


def enter(
    scenario: Scenario, table: Table, entries: Iterable[Entry], former_ids: Mapping[int, Cell] | None = None
) -> tuple[Scenario, list[str]]:
    """The scenario with these cells typed in, and notes on them. `former_ids` is for `stranded_ids`."""
    before = table.rows(scenario)
    by_key: dict[str, dict[int, Entry]] = {}
    for entry in entries:
        by_key.setdefault(entry.key, {})[entry.row] = entry
    length = max([len(before), *(max(cells) + 1 for cells in by_key.values())])
    if length > len(before):
        raise_errors(check_size(table, length))
    rows = [*before, *[blank_row(table)] * (length - len(before))]
    values, notes = _read_entries(scenario, table, rows, by_key)
    for index in {*values, *range(len(before), length)}:
        rows[index] = replace(rows[index], **values.get(index, {}))
    if table is OFFERS:
        _number_new_steps(rows, [index for index in by_key.get("cmu", ()) if index not in by_key.get("step", ())])
    changed = table.with_rows(scenario, rows)
    return _follow_renames(changed, table, before, former_ids or {}) if table in (CMUS, LCCAS) else changed, notes


def _read_entries(
    scenario: Scenario, table: Table, rows: list[Any], by_key: dict[str, dict[int, Entry]]
) -> tuple[dict[int, dict[str, Cell]], list[str]]:
    """The new values in each row, and notes on them."""
    values: dict[int, dict[str, Cell]] = defaultdict(dict)
    notes = []
    # Prices come last, since their currency depends on other cells.
    for column in sorted(map(table.column, by_key), key=lambda column: column.kind is Kind.PRICE):
        directory = Directory(TABLE_BY_KEY[column.refers_to].rows(scenario)) if column.refers_to else None
        currencies = cmu_currencies(scenario) if column.kind is Kind.PRICE else None
        for index, entry in by_key[column.key].items():
            currency = None if currencies is None else price_currency(table, rows[index], currencies, values[index])
            value, _, warning = _read_entry(column, entry, currency)
            if value is None and column.kind is Kind.FLAG:
                value = False
            values[index][column.key] = directory.resolve(value) if directory else value
            if warning:
                notes.append(warning)
    return values, notes


def _read_entry(column: Column, entry: Entry, currency: str | None) -> Reading:
    """Only here is a sum worked out. In a file, it is a formula that was never calculated, and so an error."""
    if not (column.is_number and is_formula(entry.raw)):
        return read_cell(column, entry.raw, entry.decimal_mark, currency)
    try:
        return read_cell(column, work_out(str(entry.raw), entry.decimal_mark))
    except NumberError as error:
        return Reading(str(entry.raw), warning=str(error))


def typed_price_note(column: Column, raw: object) -> str:
    """Typed text has a decimal point, but whoever types the price `38.000` may not have meant one."""
    if column.kind is Kind.PRICE and isinstance(raw, str) and "." in raw and is_ambiguous(raw):
        return f"{quoted(raw)} is read with a decimal point. For thousands, use a comma or no separator."
    return ""


def _number_new_steps(offers: list[Any], indexes: list[int]) -> None:
    last: dict[Cell, float] = {}
    for offer in offers if indexes else ():
        if is_number(offer.step):
            last[offer.cmu] = max(offer.step, last.get(offer.cmu, 0))
    for index in indexes:
        if offers[index].step is None and (cmu := offers[index].cmu) is not None:
            last[cmu] = last.get(cmu, 0) + 1
            offers[index] = replace(offers[index], step=last[cmu])


def _follow_renames(
    scenario: Scenario, table: Table, before: tuple[Any, ...], former_ids: Mapping[int, Cell]
) -> Scenario:
    """Only an id that is gone is followed, and only to a new one. Pasting the ids in another order moves nothing."""
    after = table.rows(scenario)
    old_ids, new_ids = {row.id for row in before}, Counter(row.id for row in after)
    renames = {}
    for index, (old, new) in enumerate(zip(before, after, strict=False)):
        was = former_ids.get(index, old.id)
        if (
            was is not None
            and was not in new_ids
            and new.id is not None
            and new.id not in old_ids
            and new_ids[new.id] == 1
        ):
            renames[was] = new.id
    return _redirected(scenario, table, renames)


def stranded_ids(before: Scenario, after: Scenario, table: Table, known: Mapping[int, Cell]) -> dict[int, Cell]:
    """The old ids of rows whose id is now blank or taken, so that a second try at renaming still carries through."""
    ids = Counter(row.id for row in table.rows(after))
    pairs = enumerate(zip(table.rows(before), table.rows(after), strict=False))
    stranded = {at: known.get(at, old.id) for at, (old, new) in pairs if new.id is None or ids[new.id] > 1}
    return {at: was for at, was in stranded.items() if was not in ids}


def _redirected(scenario: Scenario, target: Table, new_ids: Mapping[Cell, Cell]) -> Scenario:
    for table in TABLES if new_ids else ():
        for key in (column.key for column in table.columns if column.refers_to == target.key):
            rows = (
                replace(row, **{key: new_ids[name]}) if (name := getattr(row, key)) in new_ids else row
                for row in table.rows(scenario)
            )
            scenario = table.with_rows(scenario, rows)
    return scenario


def insert(scenario: Scenario, table: Table, at: int, new_rows: Iterable[Any]) -> Scenario:
    rows = table.rows(scenario)
    grown = (*rows[:at], *new_rows, *rows[at:])
    raise_errors(check_size(table, len(grown)))
    return table.with_rows(scenario, grown)


def copies(scenario: Scenario, table: Table, indexes: Iterable[int]) -> list[Any]:
    """With new ids, or with the next free steps."""
    rows = table.rows(scenario)
    if table is OFFERS:
        offers = [*rows, *(replace(rows[index], step=None) for index in indexes)]
        _number_new_steps(offers, list(range(len(rows), len(offers))))
        return offers[len(rows) :]
    made = [replace(rows[index]) for index in indexes]
    taken = {getattr(row, "id", None) for row in rows}
    for at, row in enumerate(made):
        if getattr(row, "id", None) is not None:
            new_id = next(name for number in range(2, len(taken) + 3) if (name := f"{row.id}_{number}") not in taken)
            taken.add(new_id)
            made[at] = replace(row, id=new_id)
    return made


def delete(scenario: Scenario, table: Table, indexes: Collection[int]) -> tuple[Scenario, str]:
    """The scenario without these rows, and a sentence on what else changes, if anything does."""
    rows, doomed = table.rows(scenario), set(indexes)
    left = table.with_rows(scenario, (row for at, row in enumerate(rows) if at not in doomed))
    if table not in (CMUS, LCCAS):
        return left, ""
    gone = {rows[at].id for at in doomed} - {row.id for row in table.rows(left)} - {None}
    subject = quoted(next(iter(gone))) if len(gone) == 1 else f"these {table.noun}s"
    if table is CMUS:
        offers = tuple(offer for offer in scenario.offers if offer.cmu not in gone)
        lost = len(scenario.offers) - len(offers)
        also = f"Deleting {subject} also deletes {counted(lost, 'offered pair')}." if lost else ""
        return replace(left, offers=offers), also
    lineage = lcca_lineage(scenario.lccas)
    heirs = {area: next((above for above in lineage[area] if above not in gone), None) for area in gone}
    moved = (
        (sum(cmu.lcca in gone for cmu in left.cmus), "CMU"),
        (sum(lcca.parent in gone for lcca in left.lccas), "inner LCCA"),
    )
    what = " and ".join(counted(count, noun) for count, noun in moved if count)
    also = f"Deleting {subject} moves {what} to {_new_home(set(heirs.values()))}." if what else ""
    return _redirected(left, LCCAS, heirs), also


def _new_home(areas: set[Cell]) -> str:
    if len(areas) != 1:
        return "the areas above"
    (area,) = areas
    return "no LCCA" if area is None else quoted(area)


def adjusted(column: Column, value: Cell, amount: Decimal, is_percentage: bool) -> Cell:
    """A number scaled or shifted, and rounded to its column. Anything else is left as it is."""
    if not is_number(value):
        return value
    exact = Decimal(str(value)) * (1 + amount / 100) if is_percentage else Decimal(str(value)) + amount
    return plain_number(float(exact.quantize(Decimal(1).scaleb(-DECIMALS[column.kind]), ROUND_HALF_UP)))
