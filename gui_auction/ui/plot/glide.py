"""The animation that carries the blocks, and the view, from where they were to where they belong."""

from PySide6.QtCore import QEasingCurve, QObject, QRectF, QVariantAnimation

from gui_auction.clearing.outcome.curves import Stack, Steps
from gui_auction.ui.plot.content import Content

_MILLISECONDS = 900


class Glide(QVariantAnimation):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent, startValue=0.0, endValue=1.0, duration=_MILLISECONDS)
        self.setEasingCurve(QEasingCurve.Type.InOutSine)
        self._start: tuple[Stack, QRectF] | None = None

    @property
    def is_moving(self) -> bool:
        return self.state() is not self.State.Stopped

    def start_from(self, stack: Stack, view: QRectF) -> None:
        self.stop()
        self._start = (stack, view)
        self.start()

    def steps(self, content: Content) -> Steps:
        """An edit that adds or removes a pair on the way leaves nothing to glide from."""
        if not (self.is_moving and self._start and self._start[0].left.shape == content.stack.left.shape):
            return content.steps
        return self._start[0].towards(content.stack, self.currentValue()).steps()

    def view(self, end: QRectF) -> QRectF:
        if not (self.is_moving and self._start):
            return end
        start, share = self._start[1], self.currentValue()
        corner = start.topLeft() + (end.topLeft() - start.topLeft()) * share
        return QRectF(corner, start.size() + (end.size() - start.size()) * share)
