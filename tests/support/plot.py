"""Reads the plot's pixels and words, and drags on it, as a person does."""

from xml.etree import ElementTree

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

LEFT = Qt.MouseButton.LeftButton


def colour_at(ui, mw, price, reach=0):
    ui.settle()
    image, point = ui.plot.viewport().grab().toImage(), ui.plot.pixel_of(mw, price).toPoint()
    near = range(-reach, reach + 1)
    return {image.pixelColor(point.x() + x, point.y() + y).name().upper() for x in near for y in near}


def drag(ui, start, end, release=True):
    start, end = ui.plot.pixel_of(*start), ui.plot.pixel_of(*end)
    QTest.mousePress(ui.plot.viewport(), LEFT, pos=start.toPoint())
    for share in (0.3, 0.6, 1):
        QTest.mouseMove(ui.plot.viewport(), (start + (end - start) * share).toPoint())
        ui.settle()
    if release:
        QTest.mouseRelease(ui.plot.viewport(), LEFT, pos=end.toPoint())
        ui.settle()


def stack_as(ui, choice):
    ui.menu(choice)
    ui.wait(lambda: not ui.plot.glide.is_moving)


def words_on(plot):
    """Each piece of text that is drawn."""
    return [each.text for each in ElementTree.fromstring(plot.svg()).iter() if each.tag.endswith("}text")]
