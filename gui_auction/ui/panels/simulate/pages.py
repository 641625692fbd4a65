"""The pages of a simulation's results."""

from collections.abc import Callable, Sequence
from typing import Any

from gui_auction.analysis.simulation import findings, tables
from gui_auction.analysis.simulation.counts import COSTS_MORE, Count
from gui_auction.analysis.simulation.simulation import Simulation
from gui_auction.display.listing import Entry, Listing
from gui_auction.scenario.figures import counted
from gui_auction.ui.kit.theme import colours
from gui_auction.ui.kit.widgets import combo, set_items
from gui_auction.ui.panels.answer_page import AnswerPage
from gui_auction.ui.panels.simulate import pictures
from gui_auction.ui.plot.bars import OWN, BarChart
from gui_auction.ui.plot.draw_charts import DrawCloud, Histogram
from gui_auction.ui.state.workspace import Workspace
from gui_auction.ui.tables.subjects import Subject, select_subjects

OpenDraw = Callable[[int, Count | None], None]
"""Given the draw's number, and the count that it was chosen to show."""


class Page(AnswerPage):
    simulation: Simulation

    def show_simulation(self, simulation: Simulation) -> None:
        self.simulation = simulation
        self.fill()

    def fill(self) -> None:
        raise NotImplementedError


class ContrastPage(Page):
    def __init__(self, open_draw: OpenDraw) -> None:
        self.changes, self.durations = Histogram("Change in committed cost"), BarChart("Mix of durations")
        super().__init__("Against", self.changes, self.durations, rows_below=3)
        self.changes.clicked.connect(lambda number: open_draw(number, COSTS_MORE))
        self.open_rows_with(lambda row: self._open_extreme(row, open_draw))

    def fill(self) -> None:
        if contrast := self.simulation.contrast:
            self.sentence.setText(findings.on_contrast(contrast))
            pictures.show_changes(self.changes, contrast)
            self.durations.show_bars(pictures.duration_bars(contrast))
            self.show_listing(tables.contrast(contrast))

    def _open_extreme(self, row: int, open_draw: OpenDraw) -> None:
        if isinstance(number := self.table.listing.rows[row][-1], int):
            open_draw(number, COSTS_MORE)


class PricePage(Page):
    def __init__(self, open_draw: OpenDraw) -> None:
        self.prices, self.costs = Histogram("Clearing prices"), Histogram("Costs")
        super().__init__("Price and cost", self.prices, self.costs, rows_below=3)
        self.cost = combo("Cost to chart", [("Committed cost", "committed_cost"), ("Annual cost", "annual_cost")])
        self.cost.activated.connect(lambda: self.fill())
        self.head.addWidget(self.cost)
        for chart in (self.prices, self.costs):
            chart.clicked.connect(lambda number: open_draw(number, None))

    def fill(self) -> None:
        simulation, cost = self.simulation, self.cost.currentData()
        self.sentence.setText(findings.on_price_and_cost(simulation, cost))
        pictures.show_prices(self.prices, simulation)
        pictures.show_costs(self.costs, simulation, cost)
        self.show_listing(tables.distributions(simulation, ("clearing_price", cost), has_mean=False))


class CountsPage(Page):
    def __init__(self, open_draw: OpenDraw) -> None:
        self.chart, self._open_draw = BarChart("Chances of the counted outcomes"), open_draw
        super().__init__("Counts", self.chart, rows_below=5)
        self.chart.clicked.connect(self._open_worst)
        self.open_rows_with(self._open_worst)

    def fill(self) -> None:
        self.sentence.setText(f"{findings.on_counts(self.simulation)} Click one to open its worst draw.")
        self.chart.show_bars(pictures.count_bars(self.simulation))
        self.show_listing(tables.counts(self.simulation))

    def _open_worst(self, row: int) -> None:
        found = self.simulation.counts[row]
        if found.worst_draw:
            self._open_draw(found.worst_draw, found.count)


class LccaPage(Page):
    def __init__(self, workspace: Workspace) -> None:
        self.chart = BarChart("Chances of each LCCA")
        super().__init__("LCCAs", self.chart, rows_below=4)
        self.table.link(workspace)

    def fill(self) -> None:
        self.sentence.setText(findings.on_lccas(self.simulation))
        self.chart.show_bars(pictures.lcca_bars(self.simulation))
        self.show_listing(tables.lccas(self.simulation), letters=20)


class CmuPage(Page):
    def __init__(self, workspace: Workspace) -> None:
        self.chart = BarChart("Chances of each CMU")
        super().__init__("CMUs", self.chart)
        self.table.link(workspace)
        self.chart.clicked.connect(lambda at: select_subjects(workspace, [Subject(self.chart.bars.rows[at].label)]))

    def fill(self) -> None:
        self.sentence.setText(findings.on_cmus(self.simulation))
        self.chart.show_bars(pictures.cmu_bars(self.simulation))
        self.show_listing(tables.cmus(self.simulation, tables.most_in_doubt(self.simulation)))


class _DrawRows(Sequence[Sequence[Entry]]):
    """Each is made as it is scrolled to, since there may be 100,000."""

    def __init__(self, simulation: Simulation, numbers: list[int]) -> None:
        self._simulation, self._numbers = simulation, numbers

    def __len__(self) -> int:
        return len(self._numbers)

    def __getitem__(self, at: Any) -> Any:
        return tables.draw_row(self._simulation, self._numbers[at])


class DrawsPage(Page):
    def __init__(self, open_draw: OpenDraw) -> None:
        self.chart = DrawCloud()
        super().__init__("Draws", self.chart)
        self.which = combo("Draws to list", hint="A count lists its worst draw first.", letters=20)
        self.which.activated.connect(lambda: self.fill())
        self.head.addWidget(self.which)
        self._numbers: list[int] = []
        self._listed: object = None
        self.chart.clicked.connect(lambda number: open_draw(number, self._count))
        self.open_rows_with(lambda row: open_draw(self._numbers[row], self._count))

    @property
    def _count(self) -> Count | None:
        return next((each.count for each in self.simulation.counts if each.count.id == self.which.currentData()), None)

    def fill(self) -> None:
        simulation = self.simulation
        counts = [(findings.count_title(simulation, each), each.count.id) for each in simulation.counts]
        set_items(self.which, [("Every draw", "all"), *counts, ("Not proved", "unproved")])
        # Listing them again would lose the user's place.
        if self._listed != (listed := (simulation, self.which.currentData())):
            self._listed, self._numbers = listed, self._chosen()
            rows = _DrawRows(simulation, self._numbers)
            self.show_listing(Listing("Draws", tables.draw_headings(simulation), rows), self._fill_colour)
        opening = findings.on_draws(simulation)
        if self.which.currentIndex():
            opening = f"{self.which.currentText()}: {counted(len(self._numbers), 'draw')} of {simulation.done:,}."
        self.sentence.setText(f"{opening} Click one to open it as a variant." if self._numbers else opening)
        totals = {number: simulation.own.proved[number] for number in self._numbers if number in simulation.own.proved}
        self.chart.show_draws(totals, OWN)

    def _chosen(self) -> list[int]:
        if count := self._count:
            return self.simulation.worst_first(count)
        return self.simulation.unproved if self.which.currentIndex() else list(self.simulation.own.outcomes)

    def _fill_colour(self, row: int, _: int) -> str | None:
        is_proved = all(self._numbers[row] in side.proved for side in self.simulation.sides)
        return None if is_proved else colours().warning
