import re
import shutil
import subprocess
from pathlib import Path

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont

import gui_auction
from gui_auction import InputError
from gui_auction.clearing.control import Control
from gui_auction.files.sheets.grid import Span
from gui_auction.files.sheets.opening import open_book
from tests.support.books import DATA
from tests.support.layouts import Styled, xlsx
from tests.support.sheets import WORKBOOKS, parts_of, write_ods, zipped

SHEET = "xl/worksheets/sheet1.xml"
COMPOUND = b"\xd0\xcf\x11\xe0" + bytes(600)


def grid_of(path):
    return open_book(path.read_bytes(), path, Control()).sheets[0].grid


def with_rows(folder, rows):
    parts = parts_of(WORKBOOKS / "clean.xlsx")
    parts[SHEET] = re.sub(rb"<sheetData>.*</sheetData>", b"<sheetData>%b</sheetData>" % rows.encode(), parts[SHEET])
    return grid_of(zipped(folder / "book.xlsx", parts))


@pytest.mark.parametrize(
    ("rows", "cells"),
    [
        ('<row r="1"><c r="A1" t="inlineStr"><v>60</v><is><t>60</t></is></c></row>', {0: {0: "60"}}),
        ('<row r="1"><c r="A1" t="inlineStr"><is><t>a &amp; "b"\tc</t></is></c></row>', {0: {0: 'a & "b"\tc'}}),
        ('<row r="1"><c r="A1" t="inlineStr"><is><t>a &lt; b</t></is></c></row>', {0: {0: "a < b"}}),
        ("<row><c/><c/><c s='0'/><c/><c><v>5</v></c></row>", {0: {4: 5}}),
        ('<row><c r="B1"/><c r="D1"/><c r="F1"></c><c/><c><v>5</v></c></row>', {0: {7: 5}}),
        ('<row r="2"/><row r="5"><c r="A5"/></row><row r="9"/><row><c><v>5</v></c></row>', {9: {0: 5}}),
        ('<row r="1"><c r="A1" t="str"><v><![CDATA[<c/><c/><c/>]]></v></c></row>', {0: {0: "<c/><c/><c/>"}}),
    ],
)
def test_an_xlsx_cell_keeps_its_value_and_its_place_however_it_is_written(rows, cells, tmp_path):
    assert with_rows(tmp_path, rows).rows == cells


def test_runs_of_empty_ods_cells_and_rows_keep_the_places_of_the_rest(tmp_path):
    path = write_ods(tmp_path / "b.ods", {"S": [[None] * 9, [None], [None, None], [None, None, None, None, 5]]})
    assert grid_of(path).rows == {3: {4: 5}}


def test_a_text_box_is_a_note_and_no_part_of_the_cell_under_it():
    grid = grid_of(DATA / "analysts" / "read" / "ods-text-box-on-price.ods")
    assert grid.rows[2][2] == 46150.25
    assert [(note.row, note.column, note.text) for note in grid.notes] == [(2, 2, "NI units bid in £")]


@pytest.fixture(scope="module")
def styled_book(tmp_path_factory):
    path = tmp_path_factory.mktemp("styled") / "styled.xlsx"
    rows = [
        [Styled("wide", width=2), None, Styled("hidden", hides="column")],
        [Styled(5, is_struck=True), Styled(6, comment="withdrawn"), 7],
    ]
    path.write_bytes(xlsx({"S": rows}))
    workbook = openpyxl.load_workbook(path)
    workbook["S"]["A3"] = CellRichText("46150", TextBlock(InlineFont(vertAlign="superscript"), "1"))
    workbook.save(path)
    return path


@pytest.mark.parametrize("kind", ["xlsx", "ods", "xls"])
def test_what_formatting_says_of_a_cell_is_read_from_each_kind_of_workbook(kind, styled_book):
    if kind != "xlsx":
        if not shutil.which("soffice"):
            pytest.skip("needs LibreOffice")
        profile = f"-env:UserInstallation={(styled_book.parent / 'profile').as_uri()}"
        command = ["soffice", profile, "--headless", "--convert-to", kind, "--outdir", styled_book.parent, styled_book]
        subprocess.run(command, check=True, capture_output=True, timeout=120)
    grid = grid_of(styled_book.with_suffix(f".{kind}"))
    assert (grid.struck, grid.hidden_columns, grid.merges) == ({(1, 0)}, {2}, [Span(0, 0, 0, 1)])
    assert [(note.row, note.column, note.text) for note in grid.notes] == [(1, 1, "withdrawn")]
    assert grid.rows[2][0] == "46150¹"


@pytest.mark.parametrize(
    ("data", "advice", "slander"),
    [
        (COMPOUND + "EncryptedPackage DRMEncryptedDataSpace".encode("utf-16-le"), "sensitivity label", "password"),
        (
            (WORKBOOKS / "excel-97.xls")
            .read_bytes()
            .replace(b"\x09\x08\x10\x00\x00\x06", b"\x09\x08\x10\x00\x00\x09", 1),
            "save it as .xlsx",
            "damaged",
        ),
    ],
    ids=["label", "xls"],
)
def test_a_sound_workbook_that_cannot_be_read_is_told_what_would_help(data, advice, slander, tmp_path):
    (tmp_path / "book.xls").write_bytes(data)
    with pytest.raises(InputError, match=advice) as refused:
        gui_auction.load(tmp_path / "book.xls")
    assert slander not in str(refused.value)


@pytest.mark.parametrize(
    ("text", "is_faulty"),
    [
        ('A,1,5,5,1,Y,"Checked by AB, CD, EF, GH,\nrevised 3, 4, 5 May"\nB,1,5,5,1,Y,\n', False),
        ('A,1,5,5,1,Y,"Checked\nB,1,5,5,1,Y,\nC,1,5,5,1,Y,ok"\n', True),
    ],
)
def test_a_comment_of_two_lines_is_told_from_a_quotation_mark_left_open(text, is_faulty):
    data = f"CMU,Step,Price,MW,Duration,Flexible,Comment\n{text}".encode()
    assert bool(open_book(data, Path("o.csv"), Control()).sheets[0].grid.faults) == is_faulty
