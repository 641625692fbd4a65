"""Random use of the offers table must always agree with a plain list of rows."""

import random

import pytest
from PySide6.QtTest import QAbstractItemModelTester

from gui_auction.ui.tables.listing_view import ListingModel
from gui_auction.ui.tables.model import TableModel
from tests.support.driver import Key

HEADERS = ("Step", "Price", "MW", "Duration")
VALUES = {"7": 7, "12": 12, "3": 3, "1": 1, "oops": "oops"}


class PlainModel:
    def __init__(self, ui, rng, path):
        self.ui, self.rng, self.path = ui, rng, path
        self.history, self.at = [self.actual()], 0

    def actual(self):
        return [[offer.step, offer.price, offer.mw, offer.duration] for offer in self.ui.scenario.offers]

    @property
    def rows(self):
        return [list(row) for row in self.history[self.at]]

    def seen(self):
        """The scenario's row for each row on screen, read from the row numbers in the margin."""
        model = self.ui.view().model()
        return [
            int(model.headerData(at, self.ui.view().verticalHeader().orientation())) - 1
            for at in range(model.rowCount() - 1)
        ]

    def commit(self, rows):
        if rows != self.rows:
            self.history[self.at + 1 :] = [rows]
            self.at += 1

    def put(self, top, left, block):
        rows, seen = self.rows, self.seen()
        for down, line in enumerate(block, top):
            if down >= len(seen):
                seen.append(len(rows))
                rows.append([None] * 4)
            rows[seen[down]][left : left + len(line)] = [VALUES[text] for text in line]
        self.commit(rows)

    def type(self):
        top, left, text = self.rng.randint(0, len(self.seen())), self.rng.randrange(4), self.rng.choice(list(VALUES))
        self.put(top, left, [[text]])
        self.ui.enter(top, HEADERS[left], text)

    def paste(self):
        top, left = self.rng.randint(0, len(self.seen())), self.rng.randrange(3)
        block = [self.rng.choices(list(VALUES), k=2) for _ in range(self.rng.randint(1, 4))]
        self.put(top, left, block)
        self.ui.click(top, HEADERS[left])
        self.ui.paste("".join("\t".join(line) + "\r\n" for line in block))

    def delete(self):
        if seen := self.seen():
            first = self.rng.randrange(len(seen))
            last = min(first + self.rng.randrange(3), len(seen) - 1)
            self.commit([row for at, row in enumerate(self.rows) if at not in seen[first : last + 1]])
            self.ui.select(first, last, "Price")
            self.ui.control(Key.Key_Minus)

    def sort(self):
        self.ui.sort(self.rng.choice(HEADERS))

    def filter(self):
        self.ui.window.panes.tables.page.search.setText(self.rng.choice(["", "", "1", "oops"]))

    def undo(self):
        self.at = max(0, self.at - 1)
        self.ui.control(Key.Key_Z)

    def redo(self):
        self.at = min(len(self.history) - 1, self.at + 1)
        self.ui.control(Key.Key_Y)

    def reopen(self):
        self.ui.menu("Save As", self.path)
        self.ui.menu("Open…", self.path)
        self.history, self.at = [self.rows], 0

    def check(self):
        assert self.actual() == self.rows
        seen = self.seen()
        assert len(set(seen)) == len(seen)
        shown = [self.ui.index(at, "Price").data(2) for at in range(len(seen))]
        assert shown == ["" if self.rows[source][1] is None else str(self.rows[source][1]) for source in seen]


@pytest.mark.parametrize("seed", range(6))
def test_random_use_agrees_with_a_plain_model(ui, tmp_path, seed):
    ui.window.panes.go_to_panel("Problems")
    models = [*ui.window.findChildren(TableModel), *ui.window.findChildren(ListingModel)]
    testers = [
        QAbstractItemModelTester(model, QAbstractItemModelTester.FailureReportingMode.Warning) for model in models
    ]
    rng = random.Random(seed)
    plain = PlainModel(ui, rng, tmp_path / "s.json")
    moves = [plain.type, plain.paste, plain.delete, plain.sort, plain.filter, plain.undo, plain.redo, plain.reopen]
    for move in rng.choices(moves, [4, 4, 2, 3, 2, 4, 2, 1], k=60):
        move()
        plain.check()
    assert len(testers) > 8


def test_each_model_passes_qts_own_tester(ui, qtmodeltester):
    for title in ui.panels.by_title:
        ui.window.panes.go_to_panel(title)
        ui.settle()
    models = [*ui.window.findChildren(TableModel), *ui.window.findChildren(ListingModel)]
    assert sum(model.rowCount() > 0 for model in models) >= 6
    for model in models:
        qtmodeltester.check(model)
