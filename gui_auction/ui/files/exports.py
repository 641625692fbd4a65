"""The offer book, its template, and the results as a workbook or a PDF."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from gui_auction.analysis.readings import Readings, find_readings
from gui_auction.clearing.control import DEFAULT_TIME_LIMIT, Control, deadline_after
from gui_auction.clearing.outcome.result import Clearing
from gui_auction.scenario.model import Scenario
from gui_auction.scenario.variants.study import standalone
from gui_auction.ui.kit.saving import WORKBOOK, choose_target, file_stem, write
from gui_auction.ui.kit.widgets import action
from gui_auction.ui.state.jobs import Queue
from gui_auction.ui.state.shelf import Group
from gui_auction.ui.state.workspace import Workspace

_PDF = "PDF report (*.pdf)"


class Exports:
    """The modules that write are imported on use, to keep the launch quick."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._queue = Queue(workspace.activity)
        hint = "Export the results to Excel"
        results = action(workspace, "&Results workbook…", self.results, "Ctrl+E", picture="export", hint=hint)
        results.setIconText("Export")
        workspace.shelf.offer(Group.FILE_TOOLS, results)
        workspace.shelf.offer(
            Group.EXPORT,
            results,
            action(workspace, "&PDF report…", self.report),
            action(workspace, "&Offer book…", self.offer_book),
            action(workspace, "Blank &template…", self.template),
        )

    def offer_book(self) -> None:
        from gui_auction.files.exporting.offer_book import offer_book

        self._workspace.committing.emit()
        study = self._workspace.document.study
        self._export("offer book", f"{file_stem(self._workspace)} offers.xlsx", WORKBOOK, lambda _: offer_book(study))

    def template(self) -> None:
        from gui_auction.files.exporting.offer_book import template

        self._export("blank template", "offer book template.xlsx", WORKBOOK, lambda _: template())

    def results(self) -> None:
        from gui_auction.files.exporting.results import results_workbook

        if solved := self._current():
            self._export(
                "results",
                f"{self._stem()} results.xlsx",
                WORKBOOK,
                lambda control: results_workbook(*solved, _explained(*solved, control).listing()),
            )

    def report(self) -> None:
        from gui_auction.ui.files.report import pdf_report

        if solved := self._current():
            # The report draws with widgets, so only its solves are run off the UI thread.
            self._export(
                "report", f"{self._stem()} report.pdf", _PDF, partial(_explained, *solved), partial(pdf_report, *solved)
            )

    def _stem(self) -> str:
        """With the variant's name, so that the results of one do not overwrite those of another."""
        words = re.sub(r"[^\w-]+", " ", self._workspace.document.variant or "")[:40].split()
        return " ".join([file_stem(self._workspace), *words])

    def finish(self) -> None:
        """An export that was asked for is written even if the window is closing."""
        self._queue.finish()

    def _current(self) -> tuple[Scenario, Clearing] | None:
        workspace = self._workspace
        workspace.committing.emit()
        if workspace.solver.current is None:
            workspace.prompts.tell(
                f"There is no result that matches the tables, so none can be exported.\n{workspace.solver.status}"
            )
            return None
        return standalone(workspace.document.study, workspace.document.variant), workspace.solver.current

    def _export(
        self, what: str, name: str, kinds: str, work: Callable[[Control], object], finish: Callable[..., bytes] = bytes
    ) -> None:
        workspace = self._workspace
        if self._queue.is_busy:
            workspace.prompts.tell("Another export is still being written. Try again when it is done.")
        elif path := choose_target(workspace, f"Export {what}", Path(name), kinds):
            workspace.activity.progressed.emit(f"Writing {path.name}")
            self._queue.start(
                work,
                lambda made: write(workspace, path, lambda _: finish(made), kinds),
                lambda error: workspace.prompts.tell(f"{path.name} was not written.\n{error}"),
            )


def _explained(scenario: Scenario, clearing: Clearing, control: Control) -> Readings:
    """All the further solves that a report needs. The clearing keeps its reasons."""
    clearing.reasons(control)
    return find_readings(scenario, clearing, replace(control, deadline=deadline_after(DEFAULT_TIME_LIMIT)))
