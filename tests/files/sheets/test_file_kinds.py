import csv
import io
import zipfile

import pytest

import gui_auction
from gui_auction import InputError
from gui_auction.files.loaded import Loaded
from gui_auction.files.scenario_files import read_offers
from tests.support.sheets import BOOK, WORKBOOKS, clean_rows, inputs, load, parts_of, write_ods, write_xlsb, zipped

CLEAN = WORKBOOKS / "clean.xlsx"


def write_strict(path, _):
    spaces = {
        b"schemas.openxmlformats.org/spreadsheetml/2006/main": b"purl.oclc.org/ooxml/spreadsheetml/main",
        b"schemas.openxmlformats.org/officeDocument/2006/relationships": (
            b"purl.oclc.org/ooxml/officeDocument/relationships"
        ),
    }
    parts = parts_of(CLEAN)
    for usual, strict in spaces.items():
        parts = {name: data.replace(usual, strict) for name, data in parts.items()}
    return zipped(path, parts)


def write_xlsm(path, _):
    plain, macros = b"openxmlformats-officedocument.spreadsheetml.sheet.main", b"ms-excel.sheet.macroEnabled.main"
    return zipped(path, {name: data.replace(plain, macros) for name, data in parts_of(CLEAN).items()})


@pytest.mark.parametrize(
    ("name", "write"),
    [
        ("b.ods", write_ods),
        ("b.xlsb", write_xlsb),
        ("b.xlsx", write_strict),
        ("b.xlsm", write_xlsm),
        ("misnamed.xls", write_ods),
    ],
)
def test_each_kind_of_workbook_reads_the_same(name, write, tmp_path):
    assert inputs(load(write(tmp_path / name, clean_rows()))[0]) == inputs(BOOK)


@pytest.mark.parametrize(
    ("write", "cell", "cause"),
    [
        (write_xlsb, b"\x07", "#DIV/0!"),
        (write_ods, '<table:table-cell table:formula="of:=1+1"/>', "never been calculated"),
        (write_ods, '<table:table-cell office:value-type="date" office:date-value="2026-01-05"/>', "date"),
    ],
)
def test_no_kind_of_workbook_reads_a_fault_as_blank_or_zero(write, cell, cause, tmp_path):
    sheets = clean_rows()
    sheets["LCCAs"][3][4] = cell
    with pytest.raises(InputError, match=f"LCCAs!E4.*{cause}"):
        gui_auction.load(write(tmp_path / "book", sheets))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("separator", [",", ";", "\t", "|"])
def test_offers_come_from_text_in_any_usual_form(encoding, separator, tmp_path):
    rows, text = clean_rows()["Offers"], io.StringIO()
    rows[0][2] = "Price (€/MW)"
    if separator == ";":
        rows = [[str(cell).replace(".", ",") for cell in row] for row in rows]
    csv.writer(text, delimiter=separator).writerows([["Offers, as sent"], [], *rows])
    (tmp_path / "o.csv").write_bytes(text.getvalue().encode(encoding))
    assert read_offers(tmp_path / "o.csv", Loaded(BOOK)).scenario == BOOK


def test_the_sample_csv_holds_the_books_offers():
    assert read_offers(WORKBOOKS / "offers-semicolons.csv", Loaded(BOOK)).scenario == BOOK


def test_offers_alone_create_their_missing_cmus_and_say_so(tmp_path):
    (tmp_path / "o.csv").write_text("CMU,Price,MW,Duration,Flexible\nNEW,5,5,1,Y\n")
    loaded = read_offers(tmp_path / "o.csv", Loaded(BOOK))
    assert loaded.scenario.cmus[-1].id == "NEW"
    assert "1 missing CMU created" in loaded.notices[0].message


def test_an_unquoted_thousands_separator_does_not_shift_the_columns(tmp_path):
    (tmp_path / "o.csv").write_text("CMU,Price,MW,Duration,Flexible\nGU_900010,45,000,1,1,Y\n")
    assert "more cells than the header" in read_offers(tmp_path / "o.csv", Loaded(BOOK)).problems[0].message


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"\xd0\xcf\x11\xe0" + bytes(600) + "EncryptedPackage".encode("utf-16-le"), "password-protected"),
        (CLEAN.read_bytes()[:3000], "truncated"),
        ((WORKBOOKS / "excel-97.xls").read_bytes()[:3000], "truncated"),
        (b"%PDF-1.7 and so on", "a PDF"),
        (b"<html><table>", "web page"),
        (bytes(range(256)) * 9, "not a"),
        (b"", "empty"),
        (b"x" * (50 * 1024**2 + 1), "limit of 50 MB"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_unreadable_file_is_told_which_it_is(data, cause, tmp_path):
    (tmp_path / "book.xlsx").write_bytes(data)
    with pytest.raises(InputError, match=f"book.xlsx: .*{cause}"):
        gui_auction.load(tmp_path / "book.xlsx")


def test_a_word_document_is_called_one(tmp_path):
    with pytest.raises(InputError, match="a Word document"):
        gui_auction.load(zipped(tmp_path / "a.xlsx", {"word/document.xml": "<a/>"}))


def test_a_workbook_that_unpacks_past_the_limit_is_refused(tmp_path):
    path = zipped(tmp_path / "big.xlsx", parts_of(CLEAN))
    with (
        zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/filler", "w") as part,
    ):
        for _ in range(201):
            part.write(bytes(1024**2))
    with pytest.raises(InputError, match="limit of 200 MB"):
        gui_auction.load(path)


def test_too_many_pairs_are_refused_with_the_limit(tmp_path):
    (tmp_path / "o.csv").write_text("CMU,Price,MW,Duration,Flexible\n" + "A,1,1,1,Y\n" * 50_001)
    with pytest.raises(InputError, match="more than 50,000 pairs"):
        gui_auction.load(tmp_path / "o.csv")


def test_xml_entities_are_not_expanded(tmp_path):
    parts = parts_of(CLEAN)
    sheet = parts["xl/worksheets/sheet1.xml"]
    parts["xl/worksheets/sheet1.xml"] = b'<!DOCTYPE a [<!ENTITY b "c">]>' + sheet[sheet.index(b"<worksheet") :]
    with pytest.raises(InputError, match="damaged"):
        gui_auction.load(zipped(tmp_path / "a.xlsx", parts))
