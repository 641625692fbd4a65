"""One question's page: the answer in a sentence, then a picture, then the table."""

import textwrap
from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from gui_auction.display.listing import Listing
from gui_auction.ui.kit.widgets import column, label, named, row, tip
from gui_auction.ui.tables.listing_view import Fill, ListingView


class AnswerPage(QWidget):
    def __init__(self, title: str, *pictures: QWidget, rows_below: int | None = None) -> None:
        """A long table stands beside the pictures. Given `rows_below`, it goes under them, at most that tall."""
        super().__init__()
        self.title = title
        self.sentence = named(label(wraps=True), f"{title}: finding")
        self.sentence.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.table = ListingView(f"{title}: table", most_rows=rows_below)
        self.head = row(self.sentence)
        self.head.setStretch(0, 1)
        self._open_row: Callable[[int], None] | None = None
        body = row()
        for picture in pictures:
            picture.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
            picture.setMinimumSize(150, 70)
            body.addWidget(picture, 4)
        self.setLayout(layout := column(self.head, body, margin=4))
        layout.setStretch(1, 1)
        if rows_below:
            layout.addWidget(self.table)
        else:
            self.table.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
            body.addWidget(self.table, 5)

    def show_listing(self, listing: Listing, fill: Fill | None = None, letters: int = 17) -> None:
        """Headings wrap at about this many letters, so that more columns are in sight."""
        wrap = textwrap.TextWrapper(letters, break_long_words=False).fill
        headings = [heading._replace(title=wrap(heading.title)) for heading in listing.headings]
        self.table.show_listing(replace(listing, headings=headings), fill)
        self.table.horizontalHeader().setToolTip(tip(listing.note) if listing.note else "")

    def open_rows_with(self, open_row: Callable[[int], None]) -> None:
        """By a click, or by Enter."""

        def clicked(index: QModelIndex) -> None:
            # With Shift or Ctrl, the user is choosing rows to copy.
            if len(self.table.selectionModel().selectedRows()) == 1:
                open_row(index.row())

        self._open_row = open_row
        self.table.clicked.connect(clicked)
        self.table.viewport().setCursor(Qt.CursorShape.PointingHandCursor)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        is_enter = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        if self._open_row and is_enter and self.table.hasFocus() and self.table.currentIndex().isValid():
            self._open_row(self.table.currentIndex().row())
        else:
            super().keyPressEvent(event)
