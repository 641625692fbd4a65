"""The manual, read from the pages that come with the product."""

from typing import Any

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QImage, QKeySequence, QTextDocument, QTextTable
from PySide6.QtWidgets import QDialog, QLineEdit, QListWidget, QTextBrowser, QWidget

from gui_auction.shipped import MANUAL
from gui_auction.ui.kit.widgets import action, column, named, row

PAGES = {
    "window": "The window",
    "editing": "Editing",
    "saving": "Saving and recovery",
    "excel": "Excel",
    "plot": "The plot",
    "reports": "Reports",
    "analysis": "Why and Audit",
    "variants": "Variants and Compare",
    "sweep": "Sweep",
    "simulate": "Simulate",
    "screen": "Screen",
    "training": "Training",
    "writing-lessons": "Writing lessons",
    "rules": "Rules",
    "glossary": "Glossary",
    "scripting": "Scripting",
    "file-formats": "File formats",
    "installing": "Installing",
}
_PICTURE_WIDTH = 720


class _Browser(QTextBrowser):
    def loadResource(self, kind: int, name: QUrl | str) -> Any:
        if kind != QTextDocument.ResourceType.ImageResource.value:
            return super().loadResource(kind, name)
        ratio, picture = self.devicePixelRatio(), QImage(str(MANUAL / "images" / QUrl(name).fileName()))
        picture = picture.scaledToWidth(
            int(min(picture.width(), _PICTURE_WIDTH) * ratio), Qt.TransformationMode.SmoothTransformation
        )
        picture.setDevicePixelRatio(ratio)
        return picture


class Manual(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("gui-auction manual")
        self.contents, self.page = named(QListWidget(), "Contents"), named(_Browser(openLinks=False), "Page")
        self.search = named(QLineEdit(placeholderText="Find on this page…"), "Find on this page")
        self.contents.addItems(list(PAGES.values()))
        for widget in (self.contents, self.search):
            widget.setFixedWidth(self.fontMetrics().height() * 10)
        self.page.document().setDocumentMargin(14)
        self.setLayout(row(column(self.search, self.contents), self.page, margin=6))
        self.contents.currentRowChanged.connect(self._load)
        self.page.anchorClicked.connect(lambda link: self.show_page(link.fileName().removesuffix(".md")))
        self.search.returnPressed.connect(self._find)
        self.addAction(action(self, "Find", self.search.setFocus, QKeySequence.StandardKey.Find))
        self.resize(960, 640)

    def show_page(self, name: str) -> None:
        if name in PAGES:
            self.contents.setCurrentRow(list(PAGES).index(name))
        self.show()
        self.raise_()

    def _load(self, at: int) -> None:
        self.page.setMarkdown((MANUAL / f"{list(PAGES)[at]}.md").read_text(encoding="utf-8"))
        for frame in self.page.document().rootFrame().childFrames():
            if isinstance(frame, QTextTable):
                look = frame.format()
                look.setCellPadding(4)
                look.setBottomMargin(10)
                frame.setFormat(look)

    def _find(self) -> None:
        if not self.page.find(self.search.text()):
            self.page.moveCursor(self.page.textCursor().MoveOperation.Start)
            self.page.find(self.search.text())
