"""What a column is. One schema drives the tables, the files and validation."""

from dataclasses import dataclass
from enum import Enum, auto

Cell = str | int | float | bool | None
"""None is blank. Text in a number or flag column is a bad value, kept so that the user can mend it."""


class Kind(Enum):
    ID = auto()
    TEXT = auto()
    CHOICE = auto()
    FLAG = auto()
    WHOLE = auto()
    YEARS = auto()
    MW = auto()
    PRICE = auto()
    RATE = auto()


DECIMALS = {Kind.WHOLE: 0, Kind.YEARS: 0, Kind.MW: 3, Kind.PRICE: 2, Kind.RATE: 10}


@dataclass(frozen=True, eq=False)
class Column:
    key: str
    header: str
    kind: Kind
    help: str
    default: Cell = None
    required: bool = False
    unit: str = ""
    positive: bool = False
    """Zero is an error too. No number may be negative unless the column is signed."""
    signed: bool = False
    maximum: int | None = None
    choices: tuple[str, ...] = ()
    refers_to: str | None = None
    """The table whose ids this column names."""

    @property
    def is_number(self) -> bool:
        return self.kind in DECIMALS
