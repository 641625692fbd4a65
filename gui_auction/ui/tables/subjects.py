"""What a row of a listing is about, so that choosing the row selects the same thing throughout the window."""

from collections.abc import Sequence
from typing import NamedTuple

from gui_auction.display.listing import Listing
from gui_auction.scenario.columns import Cell
from gui_auction.ui.state.solving import PairKey
from gui_auction.ui.state.workspace import Workspace


class Subject(NamedTuple):
    """A pair, a CMU with all its pairs, or an LCCA."""

    cmu: Cell = None
    step: Cell = None
    lcca: str | None = None


def subject_by_headings(listing: Listing, row: int) -> Subject | None:
    """From the columns titled CMU and Step; or Offer, which holds a pair's label; or LCCA."""
    cells = {heading.title: entry for heading, entry in zip(listing.headings, listing.rows[row], strict=True)}
    if isinstance(cmu := cells.get("CMU"), str):
        step = cells.get("Step")
        return Subject(cmu, step if isinstance(step, int) else None)
    cmu, _, step = str(cells.get("Offer")).rpartition(" step ")
    if cmu and step.isdecimal():
        return Subject(cmu, int(step))
    return Subject(lcca=lcca) if isinstance(lcca := cells.get("LCCA"), str) else None


def select_subjects(workspace: Workspace, subjects: Sequence[Subject]) -> None:
    """The first is the one in hand. An LCCA may be given by its name."""
    if not subjects:
        return
    scenario = workspace.document.scenario
    if (area := subjects[0].lcca) is not None:
        by_name = {lcca.name: lcca.id for lcca in scenario.lccas} | {lcca.id: lcca.id for lcca in scenario.lccas}
        workspace.select(lcca=str(by_name.get(area, area)))
        return
    pairs_of: dict[Cell, list[PairKey]] = {subject.cmu: [] for subject in subjects if subject.step is None}
    for offer in scenario.offers if pairs_of else ():
        if offer.cmu in pairs_of:
            pairs_of[offer.cmu].append((offer.cmu, offer.step))
    pairs: list[PairKey] = []
    for subject in subjects:
        pairs += pairs_of[subject.cmu] if subject.step is None else [(subject.cmu, subject.step)]
    workspace.select(tuple(pairs))


def selected_subjects(workspace: Workspace) -> set[Subject]:
    """Every way in which a row could name what is selected."""
    found = {Subject(cmu, step) for cmu, step in workspace.selected} | {Subject(cmu) for cmu, _ in workspace.selected}
    for lcca in workspace.document.scenario.lccas:
        if lcca.id is not None and lcca.id == workspace.selected_lcca:
            found |= {Subject(lcca=str(lcca.id)), Subject(lcca=str(lcca.name or lcca.id))}
    return found
