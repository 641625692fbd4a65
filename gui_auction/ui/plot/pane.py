"""The market plot with its controls, kept in step with the scenario and the result."""

from pathlib import Path

from PySide6.QtCore import QEasingCurve, QPropertyAnimation, Qt, QTimer
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QSlider, QWidget

from gui_auction.ui.kit.saving import export
from gui_auction.ui.kit.widgets import STRETCH, action, column, combo, label, named, row, set_items, tool_button
from gui_auction.ui.plot.content import Content
from gui_auction.ui.plot.market_plot import MarketPlot
from gui_auction.ui.state.shelf import Group
from gui_auction.ui.state.workspace import Workspace

_ADJUSTED = 100
_ANIMATION_MS = 2_000
_WHOLE, _AREA, _CMU = "", "lcca ", "cmu "


class PlotPane(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.plot = MarketPlot(workspace)
        self.view = combo(
            "Part of the market", hint="The whole market, one LCCA, or the selected offer's CMU.", letters=11
        )
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.slider.setMaximum(_ADJUSTED)
        self.slider.setValue(_ADJUSTED)
        self.slider.setPageStep(_ADJUSTED)
        self.slider.setSingleStep(10)
        named(self.slider, "Offered or adjusted prices", "From offered prices to adjusted prices.").setFixedWidth(80)
        self.animation = QPropertyAnimation(self.slider, b"value", self)
        self.animation.setDuration(_ANIMATION_MS)
        self.animation.setStartValue(0)
        self.animation.setEndValue(_ADJUSTED)
        self.animation.setEasingCurve(QEasingCurve.Type.InOutSine)
        play = action(self, "&Animate offered to adjusted", self.play, "Ctrl+L", picture="animate")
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
        self.plot_actions = [play, margin, reset, self.linear, copy, save]
        self.plot.addActions(self.plot_actions)
        workspace.shelf.offer(Group.PLOT, *self.plot_actions)
        workspace.presenting.connect(self._set_brief)
        self.plot.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.extras = QWidget()
        self.extras.setLayout(row(*map(tool_button, (self.linear, margin, reset, save))))
        controls = row(
            self.view, label(" Offered"), self.slider, label("Adjusted"), tool_button(play), STRETCH, self.extras
        )
        self.setLayout(column(controls, self.plot, margin=2))
        self._viewed_cmu: str | None = None
        self._redraw_soon = QTimer(self, singleShot=True, interval=0)
        self._redraw_soon.timeout.connect(self.redraw)
        for signal in (workspace.solver.changed, workspace.restyled, self.slider.valueChanged, self.plot.drag_ended):
            signal.connect(lambda *_: self._redraw_soon.start())
        workspace.selection_changed.connect(self._follow_selection)
        workspace.highlight_changed.connect(self._mark)
        workspace.document.replaced.connect(self._start_afresh)
        self.view.currentIndexChanged.connect(self.reset_zoom)
        self.slider.sliderPressed.connect(self.animation.stop)

    def _set_brief(self, is_brief: bool) -> None:
        self.plot.is_brief = is_brief
        self.extras.setHidden(is_brief)

    def show_part(self, name: str | None) -> None:
        """An LCCA or a CMU by its id, or the whole market."""
        is_area = any(lcca.id == name for lcca in self._workspace.document.scenario.lccas)
        self._viewed_cmu = None if is_area else name
        self._list_views()
        self.view.setCurrentIndex(max(0, self.view.findData(f"{_AREA if is_area else _CMU}{name}")))

    def show_prices(self, is_adjusted: bool) -> None:
        self.animation.stop()
        self.slider.setValue(_ADJUSTED if is_adjusted else 0)

    def play(self) -> None:
        self.animation.stop()
        self.animation.start()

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
        self.plot.is_zoomed, self._viewed_cmu = False, None
        self.view.setCurrentIndex(0)
        self.show_prices(True)

    def _follow_selection(self) -> None:
        selected = self._workspace.selected
        if selected and self._viewed_cmu != selected[0][0] and not str(self.view.currentData()).startswith(_CMU):
            self._viewed_cmu = str(selected[0][0])
            self._list_views()
        self._mark()

    def _list_views(self) -> None:
        market = self._workspace.document.review.market
        if market:
            areas = [("  " * len(area.lineage) + area.label, _AREA + area.id) for area in market.areas]
            cmus = [
                (f"CMU {cmu}", _CMU + cmu) for cmu in {self._viewed_cmu} & {pair.cmu for pair in market.pairs} if cmu
            ]
            set_items(self.view, [("Whole market", _WHOLE), *areas, *cmus])

    def redraw(self) -> None:
        self._redraw_soon.stop()
        self._list_views()
        solver, market, part = (
            self._workspace.solver,
            self._workspace.document.review.market,
            self.view.currentData() or "",
        )
        area, cmu = (part.removeprefix(kind) if part.startswith(kind) else None for kind in (_AREA, _CMU))
        clearing = solver.last.clearing if solver.last else None
        # While the next result is on its way, fading the last would only flicker.
        self.plot.blocks.is_faded = clearing is not None and solver.current is None and not solver.is_solving
        if market is None:
            self.plot.show_content(None, "The plot needs a valid demand curve and settings")
        else:
            content = Content(market, clearing, area, cmu, self.slider.value() / _ADJUSTED)
            self.plot.show_content(content, self._caveat(len(market.pairs)))
        self.plot.fit()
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
        blocks.update()
