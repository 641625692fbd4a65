import tempfile
from pathlib import Path

import gui_auction
from tests.benchmarks.measuring import book_of, in_a_new_process, peak_memory, timed
from tests.support.books import DATA


def _load(path):
    gui_auction.load(DATA / "workbooks" / "clean.xlsx")
    return f"{timed(gui_auction.load, path)[0]:.2f} s", peak_memory()


def importing():
    with tempfile.TemporaryDirectory() as folder:
        for suffix in (".xlsx", ".json"):
            for pairs in (3_000, 30_000):
                gui_auction.save(book_of(pairs), path := Path(folder) / f"book{suffix}")
                print(f"{suffix} {pairs:6,} pairs:", *in_a_new_process(_load, path), sep="   ")
