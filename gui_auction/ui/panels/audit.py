"""Each rule with pass or fail, for our own awards or for a file of someone else's."""

from gui_auction.analysis.outside_audit import OutsideAudit
from gui_auction.clearing.control import DEFAULT_TIME_LIMIT, Control
from gui_auction.clearing.outcome.result import Clearing
from gui_auction.clearing.outcome.result_tables import audit_listing, own_audit
from gui_auction.display.listing import Listing
from gui_auction.ui.kit.prompts import ANY_SCENARIO
from gui_auction.ui.kit.saving import export_listings
from gui_auction.ui.kit.theme import colours
from gui_auction.ui.kit.widgets import button, column, label, row
from gui_auction.ui.panels.panel import Panel
from gui_auction.ui.state.jobs import Queue
from gui_auction.ui.state.workspace import Workspace
from gui_auction.ui.tables.listing_view import ListingView


class AuditPanel(Panel):
    title = "Audit"
    wants_room = True
    menu_text = "Au&dit"

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.verdict = label(wraps=True)
        self.checks, self.differences = (
            ListingView("Audit", wrapped=(1, 2)),
            ListingView("Awards that differ", most_rows=5),
        )
        self.differences.link(workspace)
        self._open = button(
            "Audit a file…", self.open_awards, "Awards from elsewhere: a table of CMU, Step and Cleared MW."
        )
        self._back = button("Back to ours", self._forget)
        self._export = button("Export…", lambda: export_listings(workspace, "audit", self._listings()))
        head = row(self.verdict, self._back, self._open, self._export)
        head.setStretch(0, 1)
        self.setLayout(column(head, self.checks, self.differences, margin=4))
        self._queue = Queue(workspace.activity)
        self._outside: tuple[OutsideAudit, str] | None = None

    def open_awards(self) -> None:
        from gui_auction.files.awards import read_awards

        scenario, clearing = self.workspace.document.scenario, self.workspace.solver.current
        kinds = ANY_SCENARIO.replace("Scenarios and offer books", "Awards")
        path = self.workspace.prompts.file_to_open("Audit awards", kinds) if clearing else None
        if clearing is None or path is None:
            return

        def work(control: Control) -> OutsideAudit:
            awards, notices = read_awards(path, scenario, clearing.market)
            return OutsideAudit(clearing, awards, control, scenario.cmus, notices)

        def show(audited: OutsideAudit) -> None:
            self._outside = (audited, f"{path.name}: {audited.summary}")
            self.refresh()

        self._queue.start(
            work,
            show,
            lambda error: self.workspace.prompts.tell(f"{path.name} could not be audited.\n{error}"),
            DEFAULT_TIME_LIMIT,
        )

    def _forget(self) -> None:
        self._outside = None
        self.refresh()

    def _listings(self) -> list[Listing]:
        clearing = self.workspace.solver.current
        if self._outside:
            return self._outside[0].listings()
        return [own_audit(clearing) if clearing else audit_listing([])]

    def refresh(self) -> None:
        clearing: Clearing | None = self.workspace.solver.current
        if self._outside and self._outside[0].optimum is not clearing:
            self._outside = None
        checks, *differences = self._listings()
        ours = (
            "The result, checked against each rule without the solver."
            if clearing
            else f"No result. {self.workspace.solver.status}"
        )
        self.verdict.setText(self._outside[1] if self._outside else ours)
        marks = {"Pass": colours().good, "FAIL": colours().error}
        self.checks.show_listing(
            checks, lambda at, part: None if part else marks.get(str(checks.rows[at][0]), colours().warning)
        )
        self.differences.setVisible(bool(differences))
        for listing in differences:
            self.differences.show_listing(listing)
        self._back.setVisible(self._outside is not None)
        self._open.setEnabled(clearing is not None)
        self._export.setEnabled(clearing is not None)
