"""The order in which a draft is weighed: which rows count, then whose they are, then what their figures mean."""

from collections.abc import Sequence

from gui_auction.files.importing.finding.marking import LIST_ROLES
from gui_auction.files.importing.inquiry import Inquiry
from gui_auction.files.importing.joining.account import Roles, account_for, stated_roles
from gui_auction.files.importing.joining.details import DetailJoiner
from gui_auction.files.importing.joining.draft import Draft
from gui_auction.files.importing.view import Spot, View, span_of
from gui_auction.files.importing.weighing.areas import ask_about_ticked_areas, find_unstated_areas
from gui_auction.files.importing.weighing.blanks import ask_about_labels_given_once, ask_about_parents_given_once
from gui_auction.files.importing.weighing.corrections import correction_doubts
from gui_auction.files.importing.weighing.currencies import CurrencySettler, keep_pounds_as_errors
from gui_auction.files.importing.weighing.doubts import ask_about
from gui_auction.files.importing.weighing.exemptions import flag_doubts
from gui_auction.files.importing.weighing.gathering import gather_remarks, header_remarks
from gui_auction.files.importing.weighing.meanings import check_meanings
from gui_auction.files.importing.weighing.sense import check_sense
from gui_auction.files.importing.weighing.units import check_units
from gui_auction.files.importing.weighing.unread_columns import check_unread_columns
from gui_auction.files.importing.weighing.withdrawals import check_marked_rows, check_repeats, withdrawal_doubts
from gui_auction.files.sheets.grid import Sheet


def weigh(draft: Draft, views: Sequence[View], inquiry: Inquiry) -> dict[Sheet, Roles]:
    """The draft is amended by the answers. Each cell's role is returned."""
    is_exported = any(view.is_exported for view in views)
    if not is_exported:
        ask_about_labels_given_once(draft, inquiry)
    _apply_lists(draft, views)
    check_marked_rows(draft, inquiry)
    check_unread_columns(draft, inquiry)
    roles, left_out = account_for(draft, views), len(draft.left_out)
    remarks = gather_remarks(draft, views, roles)
    find_unstated_areas(draft, remarks, inquiry)
    DetailJoiner(draft, inquiry).place_in_areas()
    ask_about_ticked_areas(draft, inquiry)
    if not is_exported:
        ask_about_parents_given_once(draft, inquiry)
    for doubts in (withdrawal_doubts, flag_doubts, correction_doubts):
        ask_about(doubts(draft, remarks), draft, inquiry)
    check_repeats(draft, inquiry)
    CurrencySettler(draft, inquiry).settle(remarks)
    remarks += header_remarks(draft)
    check_units(draft, remarks, inquiry)
    check_meanings(draft, remarks, inquiry)
    if is_exported:
        check_sense(draft, oddities := inquiry.aside())
        for question in oddities.questions.values():
            inquiry.notice(question.place, f"read as it stands, though this is unusual: {question.text}")
    else:
        check_sense(draft, inquiry)
    keep_pounds_as_errors(draft)
    if len(draft.left_out) > left_out:
        roles = account_for(draft, views)
    for entry, role in stated_roles(draft):
        roles[entry.at.view.sheet].setdefault(entry.at.view.on_sheet(*entry.at[1:]), role)
    return roles


def _apply_lists(draft: Draft, views: Sequence[View]) -> None:
    for view in views:
        for mark in (each for each in view.marks if each.role in LIST_ROLES):
            key, value, _ = LIST_ROLES[mark.role]
            for row, column, cell in view.cells_in(span_of(mark)):
                if cmu := draft.cmus.find(cell):
                    draft.state([cmu], key, value, Spot(view, row, column))
