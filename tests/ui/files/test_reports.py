import os
import subprocess
import sys

import openpyxl

import gui_auction
from tests.support.books import ROOT, case, changed
from tests.support.pdf import needs_poppler, pages_of

DOUBTS = ("hold under the other price rule", "hold under the other reliance rule", "The draw decided no winner")


def show_a_variant(ui):
    base = case("example-1b")
    ui.open(gui_auction.with_variant(base, "Flexible C", changed(base, "offers", 4, flexible=True)))
    ui.workspace.document.switch_to("Flexible C")
    ui.settle()


@needs_poppler
def test_the_pdf_opens_with_the_outcome_its_variant_and_its_doubts(ui, tmp_path):
    show_a_variant(ui)
    ui.menu("PDF report", tmp_path / "r.pdf")
    first = " ".join(pages_of((tmp_path / "r.pdf").read_bytes())[0].split())
    assert first.index("Flexible C") < first.index("The auction clears 1,800 MW") < 300
    assert all(words in first for words in DOUBTS)


def test_the_workbook_names_its_variant_and_its_doubts_and_reopens_as_that_variant(ui, tmp_path):
    show_a_variant(ui)
    ui.menu("Results workbook", tmp_path / "r.xlsx")
    summary = dict(openpyxl.load_workbook(tmp_path / "r.xlsx")["Summary"].values)
    assert summary["Scenario"].endswith("Flexible C")
    assert all(words in " ".join(map(str, summary.values())) for words in DOUBTS)
    assert gui_auction.load(tmp_path / "r.xlsx").offers == ui.scenario.offers


def test_the_offer_book_keeps_the_whole_study(ui, tmp_path):
    show_a_variant(ui)
    ui.menu("Offer book", tmp_path / "b.xlsx")
    assert gui_auction.load(tmp_path / "b.xlsx") == ui.workspace.document.study


@needs_poppler
def test_the_pdf_is_the_same_on_a_72_dpi_screen(tmp_path):
    def report(dpi):
        path = tmp_path / f"{dpi}.pdf"
        command = [
            sys.executable,
            "-m",
            "gui_auction",
            "solve",
            ROOT / "resources/examples/example-1b.json",
            "--out",
            path,
        ]
        subprocess.run(command, env={**os.environ, "QT_FONT_DPI": str(dpi)}, check=True, capture_output=True)
        return subprocess.check_output(["pdftotext", "-bbox", path, "-"]).partition(b"<body>")[2]

    assert b"Audit" in (usual := report(96))
    assert report(72) == usual
