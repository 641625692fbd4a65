"""The causes that an outcome can have. Each says what it claims, and is given only where that is shown."""

from enum import StrEnum
from typing import NamedTuple

from gui_auction.clearing.outcome.ledger import Change, Obstacle
from gui_auction.clearing.rules.market import Area


class Cause(StrEnum):
    TYPE_D = "type-d"
    """It is Type D."""
    IN_MERIT = "in-merit"
    """It clears in full at or below the clearing price. Demand wants it, or it clears with no requirements too."""
    MARGINAL = "marginal"
    """It clears in part, the demand curve meets its price at the cleared total, and no LCCA sets its MW."""
    ADDS_WELFARE = "adds-welfare"
    """It clears in full above the clearing price, and dropping it would not raise welfare."""
    NEEDED = "needed-for-lcca"
    """It clears less with no requirements, and every clearing without it has more violation or reliance."""
    WON_CONTEST = "won-lcca-contest"
    """It clears less with no requirements, and less of it alone would leave the area short or reliant."""
    COUNTS_FOR = "counts-for-lcca"
    """Less of it alone would leave the area short or reliant, but it clears as much with no requirements."""
    SHORT_AREA = "lcca-short-of-offers"
    """The area's offers cannot reach its requirement."""
    PRIMACY = "cleared-by-primacy"
    """The exempt pairs that clear would break the rules if it did not clear in full."""
    OUT_OF_MERIT = "out-of-merit"
    """It is above the clearing price, and no other CMU won a contest for an area that it is in."""
    LOST_CONTEST = "lost-lcca-contest"
    """The rival clears for an area of both, and is cheaper, or else cannot be exchanged for it without loss."""
    HELD_BY_PRIMACY = "held-back-by-primacy"
    """It is Type C, and clears more with no rule of primacy."""
    TOO_LARGE = "too-large-as-a-block"
    """Part of it would clear if it were flexible, and adding all of it lowers welfare."""
    BEHIND_STEP = "behind-earlier-step"
    """Its CMU's step before has not cleared in full."""
    DISPLACED = "displaced"
    """It is in merit. With no requirements it clears more, and another pair less."""
    DEMAND_MET = "demand-already-met"
    """It is in merit, demand wants no more at its price, and it did not lose a tie."""
    OVER_MAXIMUM = "over-a-maximum"
    """More of it would take the area over its maximum, and it clears more once that is lifted."""
    LOST_TIE = "lost-a-tie"
    """An equally good clearing gives it more and the rival less, and the rival is ahead of it at its price."""
    TIED_MIX = "left-out-of-tied-mix"
    """Others clear at its price. The best total or the order of the tie left it out, and it is not shown which."""
    EQUAL_WELFARE = "equal-welfare"
    """An equally good clearing gives it more, by a change at more than one price or in the total."""
    BEST_MIX = "best-mix"
    """Only that the clearing is optimal."""
    UNPROVED = "unproved"
    """The solve stopped at its time limit."""


class Finding(NamedTuple):
    """A cause, with the evidence that its wording draws on."""

    cause: Cause
    area: Area | None = None
    obstacle: Obstacle | None = None
    rival: int | None = None
    change: Change | None = None
    """The exchange with the rival that was tried."""
    winners: int = 0
    """How many pairs of other CMUs won the contest."""
    would_clear: int = 0
    """Its kW once what holds it back is lifted."""
    lifts_every_maximum: bool = False
    tie: "Finding | None" = None
    """For a pair cleared in part: the tie in which it lost the rest."""
