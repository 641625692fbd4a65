"""Every error and warning. Choosing one goes to its cell."""

from collections.abc import Sequence

from PySide6.QtCore import QModelIndex, Signal

from gui_auction.display.listing import Heading, Listing
from gui_auction.scenario.problems import Problem
from gui_auction.ui.kit.theme import colours
from gui_auction.ui.kit.widgets import column, label
from gui_auction.ui.panels.panel import Panel
from gui_auction.ui.state.workspace import Workspace
from gui_auction.ui.tables.listing_view import ListingView


class ProblemList(ListingView):
    chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__("Problems", wrapped=(1,))
        self.problems: Sequence[Problem] = ()
        self.clicked.connect(self._choose)
        self.activated.connect(self._choose)

    def show_problems(self, problems: Sequence[Problem]) -> None:
        self.problems = problems
        rows = [(problem.severity.title(), str(problem)) for problem in problems]

        def fill(row: int, at: int) -> str | None:
            if at:
                return None
            return colours().error if problems[row].is_error else colours().warning

        self.show_listing(Listing("Problems", [*map(Heading, ("Kind", "Place and cause"))], rows), fill)

    def _choose(self, index: QModelIndex) -> None:
        self.chosen.emit(self.problems[index.row()])


class ProblemsPanel(Panel):
    title = "Problems"

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, workspace.document.state_changed)
        self.list, self._none = ProblemList(), label("No errors or warnings.")
        self.setLayout(column(self._none, self.list, margin=4))

    @property
    def problems(self) -> tuple[Problem, ...]:
        document = self.workspace.document
        return document.review.problems + document.session.notices

    def refresh(self) -> None:
        self._none.setHidden(bool(self.problems))
        self.list.show_problems(self.problems)
