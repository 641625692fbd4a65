"""Random use of the offers table, and of a study's variants, must always agree with a plain list of rows."""

import copy
import itertools
import random
from dataclasses import dataclass, field

import pytest
from PySide6.QtTest import QAbstractItemModelTester

import gui_auction
from gui_auction.scenario.model import OFFERS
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
    assert len(testers) >= 5


@dataclass
class PlainVariant:
    cells: dict = field(default_factory=dict)
    """By a row's hidden number and a header."""
    removed: set = field(default_factory=set)


@dataclass
class PlainStudy:
    """Each CMU has one offer, so a row stands for both, and has a hidden number that no edit changes."""

    base: dict
    variants: dict = field(default_factory=dict)
    shown: str | None = None

    def rows(self, name):
        variant = self.variants.get(name, PlainVariant())
        return {
            number: {header: variant.cells.get((number, header), cell) for header, cell in row.items()}
            for number, row in self.base.items()
            if number not in variant.removed
        }

    def is_broken(self, name):
        variant = self.variants.get(name, PlainVariant())
        return bool(({number for number, _ in variant.cells} | variant.removed) - self.base.keys())

    def put(self, number, header, value):
        if self.shown is None:
            self.base[number][header] = value
        else:
            self.variants[self.shown].cells[number, header] = value


class StudyModel:
    def __init__(self, ui, rng, folder):
        self.ui, self.rng, self.folder, self.fresh = ui, rng, folder, itertools.count(100)
        self.document = ui.workspace.document
        self.now = PlainStudy(dict(enumerate(self.actual(ui.scenario))))
        self.done, self.undone = [], []

    def actual(self, scenario):
        assert [cmu.id for cmu in scenario.cmus] == [offer.cmu for offer in scenario.offers]
        return [{"CMU": offer.cmu, "Price": offer.price, "MW": offer.mw} for offer in scenario.offers]

    def step(self):
        """The study, to be changed as one undo step."""
        before, self.now = self.now, copy.deepcopy(self.now)
        self.done.append((before, self.now))
        self.undone = []
        return self.now

    def show(self, name):
        self.now = PlainStudy(self.now.base, self.now.variants, name)

    def pick(self):
        return self.rng.choice(list(enumerate(self.now.rows(self.now.shown))))

    def name_it(self, command):
        name = f"V{next(self.fresh)}"
        self.ui.menu(command, lambda dialog: (dialog.name.setText(name), dialog.ok.click()))
        self.ui.wait(self.ui.window.isActiveWindow)
        return name

    def type(self):
        (at, number), header, value = self.pick(), self.rng.choice(["Price", "MW"]), next(self.fresh)
        self.step().put(number, header, value)
        self.ui.enter(at, header, str(value))

    def rename_cmu(self):
        (at, number), name = self.pick(), f"U{next(self.fresh)}"
        self.step().put(number, "CMU", name)
        self.ui.enter(at, "CMU", name, "cmus")

    def delete_cmu(self):
        if len(self.now.rows(self.now.shown)) > 1:
            (at, number), study = self.pick(), self.step()
            if variant := study.variants.get(study.shown):
                variant.removed.add(number)
                variant.cells = {key: cell for key, cell in variant.cells.items() if key[0] != number}
            else:
                del study.base[number]
            self.ui.click(at, "CMU", "cmus")
            self.ui.menu("Delete rows", "Delete")

    def revert(self):
        (at, number), variant = self.pick(), self.now.variants.get(self.now.shown)
        if variant and (number, "Price") in variant.cells:
            assert self.document.marks.base_values(OFFERS, at)["price"] == self.now.base[number]["Price"]
            del self.step().variants[self.now.shown].cells[number, "Price"]
            self.document.revert(OFFERS, [(at, "price")])

    def switch(self):
        self.show(name := self.rng.choice([None, *self.now.variants]))
        self.ui.window.switcher.tabs.setCurrentIndex([None, *self.now.variants].index(name))

    def new_variant(self):
        study = self.step()
        study.shown = self.name_it("New variant")
        study.variants[study.shown] = PlainVariant()

    def duplicate(self):
        if (original := self.now.shown) is not None:
            study, items = self.step(), list(self.now.variants.items())
            study.shown = self.name_it("Duplicate the variant")
            items.insert(list(study.variants).index(original) + 1, (study.shown, copy.deepcopy(dict(items)[original])))
            study.variants = dict(items)

    def rename_variant(self):
        if (old := self.now.shown) is not None:
            study = self.step()
            study.shown = self.name_it("Rename the variant")
            study.variants = {study.shown if name == old else name: each for name, each in study.variants.items()}

    def delete_variant(self):
        if self.now.shown is not None:
            study = self.step()
            del study.variants[study.shown]
            study.shown = None
            self.ui.menu("Delete the variant")

    def fold(self):
        if self.now.shown is not None and not self.now.is_broken(self.now.shown):
            study = self.step()
            study.base, gone = study.rows(study.shown), study.variants.pop(study.shown).removed
            for variant in study.variants.values():
                variant.removed -= gone
            study.shown = None
            self.ui.menu("Fold the variant", "Fold into the base")

    def undo(self):
        if self.done:
            self.undone.append(self.done.pop())
            self.now = self.undone[-1][0]
        self.ui.menu("Undo")

    def redo(self):
        if self.undone:
            self.done.append(self.undone.pop())
            self.now = self.done[-1][1]
        self.ui.menu("Redo")

    def reopen(self):
        self.ui.menu("Save As", self.folder / "s.json")
        self.ui.menu("Open…", self.folder / "s.json")
        self.done, self.undone = [], []
        self.show(None)

    def crash(self):
        """What a crash would leave behind is the whole study."""
        if self.done:
            self.ui.window.recovery.keep()
            # Windows cannot replace a file while it is being read, so this must not poll the copy.
            self.ui.window.recovery._queue.finish()
            assert list(map(gui_auction.load, self.folder.glob("home/*/*/scenario.json"))) == [self.document.study]

    def check(self):
        study, now = self.document.study, self.now
        scenarios = {None: study, **gui_auction.variants(study)}
        assert (list(scenarios), self.document.variant) == ([None, *now.variants], now.shown)
        for name, scenario in scenarios.items():
            assert self.actual(scenario) == list(now.rows(name).values())
            assert bool(scenario.lost_changes) == now.is_broken(name)
        assert self.ui.column("CMU") == [row["CMU"] for row in now.rows(now.shown).values()]
        assert self.ui.window.switcher.tabs.currentIndex() == list(scenarios).index(now.shown)
        assert self.document.is_unsaved == bool(self.done)


@pytest.mark.parametrize("seed", range(4))
def test_random_use_of_variants_agrees_with_a_plain_model(ui, tmp_path, seed):
    ui.workspace.solver.set_automatic(False)
    rng = random.Random(seed)
    plain = StudyModel(ui, rng, tmp_path)
    weights = {plain.type: 8, plain.rename_cmu: 3, plain.delete_cmu: 2, plain.revert: 3, plain.switch: 6}
    weights |= {plain.new_variant: 3, plain.undo: 4, plain.redo: 2}
    rare = (plain.duplicate, plain.rename_variant, plain.delete_variant, plain.fold, plain.reopen, plain.crash)
    weights |= dict.fromkeys(rare, 1)
    for move in rng.choices(list(weights), list(weights.values()), k=80):
        if plain.now.rows(plain.now.shown) or move in (plain.switch, plain.undo):
            move()
            plain.check()


def test_each_model_passes_qts_own_tester(ui, qtmodeltester):
    for title in ui.panels.by_title:
        ui.window.panes.go_to_panel(title)
        ui.settle()
    models = [*ui.window.findChildren(TableModel), *ui.window.findChildren(ListingModel)]
    assert sum(model.rowCount() > 0 for model in models) >= 6
    for model in models:
        qtmodeltester.check(model)
