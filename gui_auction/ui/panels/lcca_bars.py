"""A bar for each LCCA: cleared MW by type, against its required and maximum quantities."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QBrush, QColor, QFont, QFontMetricsF, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from gui_auction.clearing.outcome.result import AreaOutcome
from gui_auction.clearing.rules.offer_types import OFFER_TYPES
from gui_auction.display.colours import TYPE_COLOURS
from gui_auction.scenario.figures import kw_text, number_text, one_line, to_mw
from gui_auction.ui.kit.theme import Colours, colours
from gui_auction.ui.kit.widgets import column, named, scrolling
from gui_auction.ui.panels.panel import Panel
from gui_auction.ui.state.workspace import Workspace
from gui_auction.ui.tables.looks import LEFT, RIGHT

LINES_PER_BAR = 3.55


def paint_bar(painter: QPainter, rect: QRectF, outcome: AreaOutcome, font: QFont, now: Colours) -> None:
    area, metrics, bold = outcome.area, QFontMetricsF(font), QFont(font)
    bold.setBold(True)
    line = metrics.height()
    rect = rect.adjusted(line * (0.6 + 0.8 * min(len(area.lineage) - 1, 4)), line * 0.15, -line * 0.6, 0)
    title, bar, foot = (
        QRectF(rect.left(), rect.top() + line * top, rect.width(), line * height)
        for top, height in ((0, 1), (1.1, 1.15), (2.35, 1))
    )

    def write(place: QRectF, text: str, colour: str, align: Qt.AlignmentFlag, chosen: QFont = font) -> float:
        measure = QFontMetricsF(chosen)
        shown = measure.elidedText(one_line(text), Qt.TextElideMode.ElideRight, place.width())
        painter.setFont(chosen)
        painter.setPen(QColor(colour))
        painter.drawText(place, align, shown)
        return measure.horizontalAdvance(shown)

    widest = max(outcome.cleared_kw, area.net_required_kw, area.net_maximum_kw or 0, 1)

    def part(start: int, end: int) -> QRectF:
        return QRectF(
            bar.left() + bar.width() * start / widest, bar.top(), bar.width() * (end - start) / widest, bar.height()
        )

    used = write(title.adjusted(0, 0, -title.width() * 0.4, 0), area.label, now.ink, LEFT, bold)
    verdict = outcome.verdict[0].upper() + outcome.verdict[1:]
    if QFontMetricsF(bold).horizontalAdvance(verdict) > title.width() - used - line:
        verdict = verdict.replace("relies on exempt pairs", "relies on C").replace(" its maximum", "")
    write(
        title.adjusted(used + line, 0, 0, 0),
        verdict,
        now.good if outcome.is_met else now.error,
        RIGHT,
        font if outcome.is_met else bold,
    )
    painter.fillRect(bar, QColor(now.window))
    start = 0
    for kind in OFFER_TYPES[:3]:
        piece = part(start, start := start + outcome.kw_by_type[kind])
        painter.fillRect(piece, QColor(TYPE_COLOURS[kind]))
        texts = (f"{kind} {number_text(to_mw(outcome.kw_by_type[kind]), 1)}", kind)
        if text := next((text for text in texts if metrics.horizontalAdvance(text) + 3 < piece.width()), ""):
            write(piece, text, "#000000" if kind == "C" else "#FFFFFF", Qt.AlignmentFlag.AlignCenter)
    for miss, end in ((outcome.shortfall_kw, area.net_required_kw), (outcome.excess_kw, outcome.cleared_kw)):
        if miss:
            painter.setPen(QPen(QColor(now.error), 2))
            painter.setBrush(QBrush(QColor(now.error), Qt.BrushStyle.DiagCrossPattern))
            painter.drawRect(part(end - miss, end))
    free = QRectF(foot)
    for name, kw, colour in (("Maximum", area.net_maximum_kw, now.error), ("Required", area.net_required_kw, now.ink)):
        if kw is not None and (kw or name == "Maximum"):
            mark, text = part(0, kw).right(), f"{name} {number_text(to_mw(kw))}"
            painter.setPen(QPen(QColor(colour), max(2, line / 7)))
            painter.drawLine(QPointF(mark, bar.top() - 3), QPointF(mark, bar.bottom() + 3))
            least = foot.left() + foot.width() * 0.4 + metrics.horizontalAdvance(text)
            free.setRight(min(free.right(), max(mark + 1, least + 1)))
            free.setRight(free.right() - write(free, text, colour, RIGHT) - line)
    if metrics.horizontalAdvance(cleared := f"Cleared {kw_text(outcome.cleared_kw)}") < free.width():
        write(foot, cleared, now.ink, LEFT)


class Bars(QWidget):
    clicked = Signal(str)
    outcomes: Sequence[AreaOutcome] = ()
    is_stale = False
    message = ""
    selected: str | None = None

    @property
    def pitch(self) -> float:
        return QFontMetricsF(self.font()).height() * LINES_PER_BAR

    def place(self, at: int) -> QRectF:
        return QRectF(0, at * self.pitch, self.width(), self.pitch)

    def looks(self) -> list[object]:
        """All that each bar shows. Most frames of a drag change none of it, and need not paint them."""
        return [
            (replace(each.area, members=(), available_kw=0), each.kw_by_type, self.is_stale, self.selected)
            for each in self.outcomes
        ]

    def paintEvent(self, event: QPaintEvent) -> None:
        now = colours()
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(now.ground))
            painter.setOpacity(0.35 if self.is_stale else 1)
            for at, outcome in enumerate(self.outcomes):
                rect = self.place(at)
                if rect.intersects(event.rect()):
                    paint_bar(painter, rect, outcome, self.font(), now)
                    if outcome.area.id == self.selected:
                        painter.fillRect(QRectF(0, rect.top(), 3, rect.height()), QColor(now.accent))
            painter.setOpacity(1)
            painter.setPen(QColor(now.faint))
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter, self.message)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if (at := int(event.position().y() / self.pitch)) < len(self.outcomes):
            self.clicked.emit(self.outcomes[at].area.id)


class LccaPanel(Panel):
    title = "LCCAs"

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, workspace.selection_changed)
        self.bars = named(Bars(), "LCCA bars")
        self.setLayout(column(scrolling(self.bars, "LCCAs")))

    def refresh(self) -> None:
        solver, bars = self.workspace.solver, self.bars
        before = bars.looks()
        bars.outcomes = solver.last.clearing.areas if solver.last else ()
        bars.is_stale, bars.selected = solver.current is None and not solver.is_solving, self.workspace.selected_lcca
        bars.message = ""
        if not bars.outcomes:
            bars.message = "This auction has no LCCAs." if solver.current else solver.status
        bars.setAccessibleDescription("; ".join(f"{each.area.label}: {each.verdict}" for each in bars.outcomes))
        bars.setMinimumHeight(int(bars.pitch * len(bars.outcomes)))
        after = bars.looks()
        if len(before) != len(after) or not after:
            bars.update()
        for at, (old, new) in enumerate(zip(before, after, strict=False)):
            if old != new:
                bars.update(bars.place(at).toAlignedRect())
