"""Why the selected offer or LCCA came out as it did, and on request the proof."""

import re
from collections.abc import Callable

from PySide6.QtCore import QUrl
from PySide6.QtWidgets import QTextBrowser

from gui_auction.analysis.explanation import explain_pair
from gui_auction.analysis.what_if import area_effect
from gui_auction.clearing.control import DEFAULT_TIME_LIMIT, Control
from gui_auction.clearing.outcome.reasons import type_reason
from gui_auction.scenario.columns import Cell
from gui_auction.scenario.figures import kw_text
from gui_auction.ui.kit.theme import colours
from gui_auction.ui.kit.widgets import STRETCH, button, column, escaped, label, named, row
from gui_auction.ui.panels.panel import Panel
from gui_auction.ui.state.jobs import Queue
from gui_auction.ui.state.solving import PairKey
from gui_auction.ui.state.workspace import Workspace

Paragraphs = list[tuple[str, str]]
_INVITATION = "Select an offer or an LCCA, in a table or on the plot."
_STEP = re.compile(r" step (\d+)\b")


class WhyPanel(Panel):
    title = "Why"
    menu_text = "&Why this outcome?"

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, workspace.selection_changed, workspace.solver.explained)
        self.heading = label()
        self.heading.setMinimumWidth(40)
        self.text = named(QTextBrowser(), "Explanation")
        self.text.setOpenLinks(False)
        self.text.anchorClicked.connect(self._follow)
        self.prove_button = button(
            "Prove it", self.prove, "Solve again: the break-even price, and the pair forced in or out."
        )
        self.setLayout(column(row(self.heading, STRETCH, self.prove_button), self.text, margin=4))
        self._queue = Queue(workspace.activity)
        self._queue.changed.connect(self.refresh_soon)
        self._subject: object = None
        self._proofs: Paragraphs = []
        self._html = ""
        self._linked: list[PairKey] = []
        self._names: dict[str, Cell] = {}

    def refresh(self) -> None:
        workspace, clearing = self.workspace, self.workspace.solver.current
        if (subject := (clearing, workspace.selected[:1], workspace.selected_lcca)) != self._subject:
            self._subject, self._proofs = subject, []
            self._queue.cancel()
        self._names = {str(cmu.id): cmu.name for cmu in workspace.document.scenario.cmus}
        title, paragraphs = self._about_area() or self._about_pair() or ("", [])
        self.heading.setText(title)
        self.prove_button.setEnabled(bool(title and clearing and not clearing.unproved and not self._queue.is_busy))
        paragraphs += [("", "Solving again…")] if self._queue.is_busy else self._proofs
        self._linked = []
        html = "".join(self._paragraph(*each) for each in paragraphs or [("", _INVITATION)])
        if html != self._html:
            self._html = html
            self.text.setHtml(html)

    def _paragraph(self, heading: str, text: str) -> str:
        lead = f"<b>{escaped(heading)}.</b> " if heading else ""
        return f"<p style='margin: 0 0 6px 0'>{lead}{self._with_links(text)}</p>"

    def _with_links(self, text: str) -> str:
        """Each pair that the text mentions gets its CMU's name, and a link that selects it."""
        html, done = "", 0
        for step in _STEP.finditer(text):
            before = text[done : step.start()]
            ids = (cmu for cmu in self._names if f" {before}".endswith(f" {cmu}"))
            if (cmu := max(ids, key=len, default=None)) is not None:
                title = escaped(self._title(cmu, step[1]))
                link = f"<a href='#{len(self._linked)}' style='color: {colours().ink}'>{title}</a>"
                self._linked.append((cmu, int(step[1])))
                html, done = html + escaped(before.removesuffix(cmu)) + link, step.end()
        return html + escaped(text[done:])

    def _title(self, cmu: str, step: int | str) -> str:
        name = self._names.get(cmu)
        return f"{cmu} step {step} · {name}" if name and name != cmu else f"{cmu} step {step}"

    def _follow(self, link: QUrl) -> None:
        self.workspace.select((self._linked[int(link.fragment())],))

    def _about_pair(self) -> tuple[str, Paragraphs] | None:
        workspace = self.workspace
        market, clearing = workspace.document.review.market, workspace.solver.current
        if market is None or not workspace.selected or (index := market.index_of.get(workspace.selected[0])) is None:
            return None
        pair = market.pairs[index]
        if clearing is None:
            outcome = f"No outcome yet. {workspace.solver.status}"
        else:
            outcome = clearing.reasons()[index].text if clearing.has_reasons else "Working out the reason…"
        return self._title(pair.cmu, pair.step), [("", outcome), ("", type_reason(market, pair))]

    def _about_area(self) -> tuple[str, Paragraphs] | None:
        clearing = self.workspace.solver.current
        for outcome in clearing.areas if clearing else ():
            if (area := outcome.area).id == self.workspace.selected_lcca:
                required, cleared = kw_text(area.net_required_kw), kw_text(outcome.cleared_kw)
                figures = f"It requires {required}, and {cleared} cleared: {outcome.verdict}."
                if not self._proofs:
                    figures += " Prove it shows whether it binds, and what it costs consumers."
                return area.label, [("", figures)]
        return None

    def prove(self) -> None:
        self.refresh()
        if self.prove_button.isEnabled():
            self._queue.start(
                self._work(),
                self._show_proofs,
                lambda error: self._show_proofs([("Not proved", f"{error}.")]),
                DEFAULT_TIME_LIMIT,
            )

    def _work(self) -> Callable[[Control], Paragraphs]:
        clearing, scenario, area = (
            self.workspace.solver.current,
            self.workspace.document.scenario,
            self.workspace.selected_lcca,
        )
        assert clearing
        if area is not None:
            return lambda control: area_effect(clearing, area, control).proofs
        offer = self.workspace.offer_row(self.workspace.selected[0])
        assert offer is not None
        return lambda control: explain_pair(scenario, clearing, offer, control).proofs

    def _show_proofs(self, proofs: Paragraphs) -> None:
        self._proofs = proofs
        self.refresh()
