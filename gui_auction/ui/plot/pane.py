"""The market plot with its controls, kept in step with the scenario and the result."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QSignalBlocker, Qt, QTimer
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QWidget

from gui_auction.training.lesson import Step
from gui_auction.ui.kit.saving import export
from gui_auction.ui.kit.widgets import STRETCH, action, column, label, row, tool_button
from gui_auction.ui.plot.choosers import PartChooser, PriceSlider
from gui_auction.ui.plot.content import Content, Stacking
from gui_auction.ui.plot.forcer import Forcer
from gui_auction.ui.plot.market_plot import MarketPlot
from gui_auction.ui.plot.stackings import StackingButtons
from gui_auction.ui.state.shelf import Group
from gui_auction.ui.state.workspace import Workspace


class PlotPane(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.plot = MarketPlot(workspace)
        self._forcer = Forcer(workspace)
        self.stacking = self._own_stacking = Stacking.CLEARED
        self.stackings = StackingButtons(self._forcer)
        self._glide_from: Stacking | None = None
        self.view, self.slider = PartChooser(), PriceSlider()
        self._lay_out()
        self._redraw_soon = QTimer(self, singleShot=True, interval=0)
        self._redraw_soon.timeout.connect(self.redraw)
        changes = (workspace.solver.changed, workspace.restyled, self.slider.valueChanged, self.plot.drag_ended)
        for signal in (*changes, self._forcer.answered):
            signal.connect(lambda *_: self._redraw_soon.start())
        workspace.selection_changed.connect(self._follow_selection)
        workspace.highlight_changed.connect(self._mark)
        workspace.document.replaced.connect(self._start_afresh)
        workspace.presenting.connect(self._set_brief)
        self.view.currentIndexChanged.connect(self._follow_part)
        self.stackings.chosen.connect(self._choose_stacking)

    def _lay_out(self) -> None:
        play = action(self, "&Animate offered to adjusted", self.slider.play, "Ctrl+L", picture="animate")
        margin = action(self, "Zoom to the &margin", self.zoom_to_margin, "Ctrl+9", picture="margin")
        reset = action(self, "&Reset zoom", self.reset_zoom, "Ctrl+0", picture="reset")
        self.linear = action(
            self, "L&inear price axis", self._set_linear, hint="Do not compress high prices", checked=False
        )
        self.linear.setIconText("Linear")
        copy, save = (
            action(self, "&Copy plot", self.copy),
            action(self, "&Save plot as PNG or SVG…", self.save, picture="picture"),
        )
        self.plot_actions = [*self.stackings.menu_actions, play, margin, reset, self.linear, copy, save]
        self.plot.addActions(self.plot_actions)
        self._workspace.shelf.offer(Group.PLOT, *self.plot_actions)
        self.plot.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.extras = QWidget()
        self.extras.setLayout(row(*map(tool_button, (self.linear, margin, reset, save))))
        prices = row(label(" Offered"), self.slider, label("Adjusted"), tool_button(play), STRETCH, self.extras)
        self.setLayout(layout := column(row(self.view, self.stackings, STRETCH), self.plot, prices, margin=2))
        layout.setSpacing(2)

    def _set_brief(self, is_brief: bool) -> None:
        self.plot.is_brief = is_brief
        self.extras.setHidden(is_brief)

    def show_step(self, step: Step, left: Step | None) -> None:
        """Set the scene for a lesson's step, and animate what differs from the step that was left."""
        self.view.choose(self._workspace.document.review.market, step.view)
        self.slider.show_prices(step.prices == "adjusted")
        if step.stack == Stacking.FORCED:
            self.plot.picked.emit(step.highlight[:1])
        # A result that is held back is drawn in merit order until it is revealed.
        earlier = left.stack if left and left.view == step.view else step.stack
        if not step.is_solved_at_once:
            earlier = Stacking.MERIT
        self.show_stacking(Stacking(step.stack), Stacking(earlier))
        if left and (left.prices, step.prices) == ("offered", "adjusted"):
            self.slider.play()

    def show_stacking(self, stacking: Stacking, gliding_from: Stacking | None = None) -> None:
        """The glide waits for the result."""
        self.plot.glide.stop()
        self.stacking, self._glide_from = stacking, None if gliding_from is stacking else gliding_from
        self.redraw()

    def _choose_stacking(self, stacking: Stacking) -> None:
        document = self._workspace.document
        if document.session is document.own:
            self._own_stacking = stacking
        if Stacking.FORCED in (stacking, self.stacking):
            self.plot.is_zoomed = False
        if stacking is Stacking.FORCED:
            # Welfare is that of the whole market, at adjusted prices.
            self.view.setCurrentIndex(0)
            self.slider.show_prices(True)
        before, seen = self.plot.content, self.plot.box.viewRect()
        self.show_stacking(stacking)
        if before:
            self.plot.glide.start_from(before.stack, seen)

    def _follow_part(self) -> None:
        self.plot.glide.stop()
        if self.stacking is Stacking.FORCED and self.view.currentData():
            self.stacking = Stacking.CLEARED
        self.reset_zoom()

    def zoom_to_margin(self) -> None:
        self.plot.is_zoomed = True
        self.plot.show_margin()

    def reset_zoom(self) -> None:
        self.plot.is_zoomed = False
        self.redraw()

    def copy(self) -> None:
        QGuiApplication.clipboard().setImage(self.plot.image())
        self._workspace.said.emit("Copied the plot.")

    def save(self) -> None:
        def picture(path: Path) -> bytes:
            return self.plot.svg() if path.suffix.lower() == ".svg" else self.plot.png()

        export(self._workspace, "Save plot", "plot.png", "PNG picture (*.png);;SVG drawing (*.svg)", picture)

    def _set_linear(self, is_linear: bool) -> None:
        self.plot.is_linear = is_linear
        self.reset_zoom()

    def _start_afresh(self) -> None:
        self.plot.is_zoomed, self.view.listed_cmu = False, None
        self.plot.glide.stop()
        self.stacking, self._glide_from = self._own_stacking, None
        with QSignalBlocker(self.view):
            self.view.setCurrentIndex(0)
        self.slider.show_prices(True)

    def _follow_selection(self) -> None:
        selected = self._workspace.selected
        if selected and self.view.cmu is None:
            self.view.listed_cmu = str(selected[0][0])
            self.view.list_parts(self._workspace.document.review.market)
        if self.stacking is Stacking.FORCED:
            self.plot.is_zoomed = False
            self._redraw_soon.start()
        elif not self._redraw_soon.isActive():  # Enter edits and then moves on, and one painting serves both.
            self._mark()

    def redraw(self) -> None:
        self._redraw_soon.stop()
        solver, market = self._workspace.solver, self._workspace.document.review.market
        self.view.list_parts(market)
        area, cmu = self.view.area, self.view.cmu
        clearing = solver.last.clearing if solver.last else None
        forcing = None
        if self.stacking is Stacking.FORCED:
            forcing = self._forcer.forcing()
        else:
            self._forcer.stop()
        # While the next result is on its way, fading the last would only flicker.
        self.plot.blocks.is_faded = clearing is not None and solver.current is None and not solver.is_solving
        if market is None:
            self.plot.show_content(None, "The plot needs a valid demand curve and settings")
        else:
            scenario, blend = self._workspace.document.scenario, self.slider.blend
            is_current = solver.current is not None
            content = Content(scenario, market, clearing, is_current, self.stacking, area, cmu, blend, forcing)
            self.plot.show_content(content, self._caveat(len(market.pairs)))
            if self._glide_from and is_current and (forcing is None or forcing.answer):
                start = replace(content, stacking=self._glide_from, forcing=None)
                self._glide_from = None
                self.plot.glide.start_from(start.stack, self.plot.view_of(start))
        self.plot.scene().prepareForPaint()  # Left to the painting itself, it would ask for a second one.
        self._mark()

    def _caveat(self, pairs_drawn: int) -> str:
        checked = self._workspace.document.review
        if pairs_drawn < len(checked.scenario.offers):
            return "Provisional: rows with errors are left out"
        if not self.plot.blocks.is_faded:
            return ""
        status = self._workspace.solver.status
        return f"Out of date: {status}" if checked.errors else status

    def _mark(self) -> None:
        workspace, blocks = self._workspace, self.plot.blocks
        places = self.plot.content.market.index_of if self.plot.content else {}
        blocks.selected, blocks.highlighted, blocks.moved = (
            [places[key] for key in keys if key in places]
            for keys in (
                workspace.selected,
                workspace.highlighted,
                workspace.solver.moved if not blocks.is_faded else (),
            )
        )
        self.plot.repaint_marks()
        self.stackings.show_state(self.stacking)
