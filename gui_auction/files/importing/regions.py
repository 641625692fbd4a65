"""The parts into which a sheet is cut, and the rows that are drawn from them while they are still the sheet's."""

from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property

from gui_auction.files.importing.glance import is_nothing, number_of
from gui_auction.files.importing.headers import Field, sheet_rank
from gui_auction.files.importing.view import Spot, View
from gui_auction.files.importing.wording import LEFT_OUT, words
from gui_auction.files.sheets.grid import Span, Value, text_of
from gui_auction.scenario.columns import Column
from gui_auction.scenario.figures import quoted
from gui_auction.scenario.model import Row, Table


@dataclass(eq=False)
class Slot:
    """One column of a region. It is read if it has a field."""

    at: Spot
    texts: tuple[str, ...] = ()
    """Its header cells, from the top."""
    table: Table | None = None
    field: Field | None = None
    rank: int = 0
    is_forced: bool = False
    """The user gave it its role."""
    fallback: "Slot | None" = None
    """Read where this column is blank."""
    constant: Value | None = None
    """The value on every row, for a column that the sheet lacks."""
    by_row: dict[int, Value] | None = None
    """The same, where headings among the rows give it."""
    decimal_mark: str = "."
    """The likely one, to judge the size of its figures."""

    @cached_property
    def header(self) -> str:
        return " ".join(" ".join(self.texts).split())

    @property
    def index(self) -> int:
        return self.at.column

    @property
    def is_on_sheet(self) -> bool:
        return self.constant is None and self.by_row is None

    @property
    def key(self) -> str:
        return self.field.key if self.field else ""

    @property
    def name(self) -> str:
        """For a message."""
        return quoted(self.header, 40) if self.header else f"column {self.at.view.column_name(self.index)}"

    @cached_property
    def column(self) -> Column:
        assert self.table
        return self.table.column(self.key)

    def read_as(self, table: Table | None, field: Field | None) -> None:
        self.table, self.field = table, field
        self.__dict__.pop("column", None)


@dataclass(eq=False)
class Region:
    """A table on a sheet, with its whole header band."""

    view: View
    table: Table
    top: int
    first_row: int
    last_row: int
    slots: list[Slot]
    titles: list[Spot] = field(default_factory=list)
    is_forced: bool = False
    records: list["Record"] = field(default_factory=list)
    labels: list[tuple[Spot, list["Record"]]] = field(default_factory=list)
    """Lone text among the rows, each with the rows that follow it."""
    totals: list[int] = field(default_factory=list)
    asked_about: set[Slot] = field(default_factory=set)
    footnoted: dict[str, list["Record"]] = field(default_factory=dict)
    """The rows that bear each footnote mark."""

    @property
    def read_slots(self) -> list[Slot]:
        return [slot for slot in self.slots if slot.field]

    @property
    def keys(self) -> set[str]:
        return {slot.key for slot in self.slots if slot.table is self.table}

    @property
    def at(self) -> Spot:
        return (self.read_slots or self.slots)[0].at

    @property
    def core(self) -> tuple[int, int]:
        """The first and the last column that are read."""
        columns = [slot.index for slot in self.read_slots or self.slots]
        return min(columns), max(columns)

    @property
    def span(self) -> Span:
        return Span(self.top, self.slots[0].index, self.last_row, self.slots[-1].index)

    @property
    def id_key(self) -> str | None:
        return next((key for key in ("cmu", "id") if key == self.table.columns[0].key), None)

    @property
    def is_named(self) -> bool:
        """Its sheet is named for its table, and for nothing else."""
        return sheet_rank(self.table.key, self.view.sheet.name) == 0

    @property
    def captions(self) -> list[str]:
        """Its titles, and the name of its sheet."""
        names = [] if self.view.sheet.is_whole_file else [self.view.sheet.name]
        return [*(text_of(self.view.get(title.row, title.column)) for title in self.titles), *names]

    def values(self, slot: Slot) -> dict[int, Value]:
        """A column's filled cells, by row."""
        rows, index = self.view.rows, slot.index
        between = self.view.rows_between(self.first_row, self.last_row)
        return {row: rows[row][index] for row in between if index in rows[row]}


@dataclass(eq=False, slots=True)
class Entry:
    """One value, and the cell that it came from."""

    value: Value | None
    slot: Slot
    row: int
    factor: Decimal | None = None
    """What turns it into the auction's unit."""
    is_unit_asked: bool = False

    @property
    def at(self) -> Spot:
        return Spot(self.slot.at.view, self.row, self.slot.index)

    @property
    def number(self) -> float | None:
        return number_of(self.value, self.slot.decimal_mark)

    @property
    def converted(self) -> float:
        """In the auction's unit, and 0 if it is no number."""
        return (self.number or 0) * float(self.factor or 1)

    @classmethod
    def stated(cls, value: Value | None, at: Spot, table: Table, key: str) -> "Entry":
        """A value that a note, a title or an answer gives."""
        return cls(value, Slot(at, (), table, Field(key)), at.row)


@dataclass(eq=False, slots=True)
class Record:
    """One row of the scenario, still as the sheet has it."""

    region: Region | None
    row: int
    cells: dict[str, Entry]
    others: list[Entry] = field(default_factory=list)
    """What else its row says: a price in the other currency, an outer area, the details of its CMU."""
    pair: int | None = None
    cmu: "Record | None" = None
    base: Row | None = None
    """The row of the open scenario that it stands for."""

    def value(self, key: str) -> Value | None:
        entry = self.cells.get(key)
        return entry.value if entry else getattr(self.base, key, None)

    def text(self, key: str) -> str:
        return text_of(self.value(key)).strip()

    @property
    def is_unused(self) -> bool:
        """A pair that the sheet has room for, and that was not offered."""
        if "mw" not in self.cells or "price" not in self.cells:
            return False
        quantity = self.cells["mw"].value
        if type(quantity) in (int, float) and quantity:
            return False
        prices = [entry.value for entry in (self.cells["price"], *self.others) if entry.slot.key == "price"]
        is_empty = all(is_nothing(value) or LEFT_OUT.search(words(text_of(value))) for value in (quantity, *prices))
        is_forgotten = quantity is None and self.pair is None and number_of(self.value("step")) in (None, 1)
        return is_empty and not (is_forgotten and self.value("duration") is not None)
