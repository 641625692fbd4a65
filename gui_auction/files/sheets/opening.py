"""Tells what kind of spreadsheet a file is from its content, and says what is wrong with one that cannot be read."""

import io
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path
from zipfile import BadZipFile, ZipFile

from gui_auction.clearing.control import Cancelled, Control
from gui_auction.files.disk import refusal
from gui_auction.files.sheets.delimited import read_delimited
from gui_auction.files.sheets.grid import Book, Grid, Sheet
from gui_auction.files.sheets.ods import read_ods
from gui_auction.files.sheets.xls import read_xls
from gui_auction.files.sheets.xlsb import WORKBOOK_PART, read_xlsb
from gui_auction.files.sheets.xlsx import read_xlsx
from gui_auction.scenario.problems import InputError
from gui_auction.scenario.size_limits import MAX_UNPACKED_BYTES

Reader = Callable[[bytes, Control], list[Sheet]]

_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
_PROTECTED = "the workbook is password-protected; open it in Excel, remove the password, and save a copy"
_LABELLED = (
    "the workbook is encrypted by its sensitivity label; open it in Excel, and save a copy under a label "
    "that does not encrypt, or copy its cells and paste them into the tables"
)
_BARE_XLS = (b"\x09\x00\x04\x00", b"\x09\x02\x06\x00", b"\x09\x04\x06\x00", b"\x09\x08\x08\x00", b"\x09\x08\x10\x00")
_SECTOR = 512
_OTHER_KINDS = {
    b"%PDF": "a PDF",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\x1f\x8b": "a compressed archive",
    b"<": "a web page or XML",
    b"{\\rtf": "a Word document",
}


def open_book(data: bytes, path: Path, control: Control) -> Book:
    with _refusing_damage(data, path):
        read = _zip_reader(data, path) if data.startswith(b"PK\x03") else _other_reader(data, path)
        if read is None:
            return read_delimited(data, path, control)
        sheets = read(data, control)

    def guarded(sheet: Sheet) -> Grid:
        with _refusing_damage(data, path):
            control.report(f"Reading {sheet.name}")
            return sheet.read()

    return Book(path, tuple(replace(sheet, read=partial(guarded, sheet)) for sheet in sheets))


@contextmanager
def _refusing_damage(data: bytes, path: Path) -> Iterator[None]:
    try:
        yield
    except (InputError, Cancelled):
        raise
    except Exception as error:  # The libraries fail on a damaged file with every kind of exception.
        if "encrypted" in str(error):
            raise refusal(path, _PROTECTED) from error
        if "over the limit" in str(error) or "than the limit" in str(error):
            raise refusal(path, str(error)) from error
        if data.startswith(_BARE_XLS) or (data.startswith(_COMPOUND_FILE) and not _is_cut_short(data)):
            advice = "open it in Excel and save it as .xlsx"
            raise refusal(path, f"this form of .xls cannot be read ({str(error)[:120]}); {advice}") from error
        raise refusal(path, f"the workbook is damaged or truncated ({str(error)[:120]})") from error


def _is_cut_short(data: bytes) -> bool:
    """A compound file's header says in which sectors its directory and its allocation table start."""
    size = 1 << min(int.from_bytes(data[30:32], "little"), 12)
    starts = (int.from_bytes(data[at : at + 4], "little") for at in (48, 76))
    return len(data) < _SECTOR or any((start + 1) * size >= len(data) for start in starts)


def _zip_reader(data: bytes, path: Path) -> Reader:
    try:
        archive = ZipFile(io.BytesIO(data))
    except BadZipFile as error:
        raise refusal(path, "the workbook is truncated or damaged: its end is missing; get a new copy") from error
    if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
        raise refusal(path, f"the workbook unpacks to more than the limit of {MAX_UNPACKED_BYTES // 1024**2} MB")
    names = set(archive.namelist())
    if WORKBOOK_PART in names:
        return read_xlsb
    if any(name.startswith("xl/") for name in names):
        return read_xlsx
    if "mimetype" in names and b"spreadsheet" in archive.read("mimetype"):
        if "encrypted-package" in names or not archive.open("content.xml").read(20).lstrip(b"\xef\xbb\xbf").startswith(
            b"<"
        ):
            raise refusal(path, _PROTECTED)
        return read_ods
    folders = {"word": "a Word document", "ppt": "a PowerPoint file", "mimetype": "another kind of document"}
    kind = next((folders[top] for name in sorted(names) if (top := name.split("/")[0]) in folders), "a zip archive")
    raise refusal(path, f"this is {kind}, not a workbook")


def _other_reader(data: bytes, path: Path) -> Reader | None:
    """None is for text."""
    if data.startswith(_BARE_XLS):
        return read_xls
    if data.startswith(_COMPOUND_FILE):
        if any(name.encode("utf-16-le") in data for name in ("DRMEncrypted", "DRMContent", "DRMDataSpace")):
            raise refusal(path, _LABELLED)
        if "EncryptedPackage".encode("utf-16-le") in data:
            raise refusal(path, _PROTECTED)
        if "WordDocument".encode("utf-16-le") in data and "Workbook".encode("utf-16-le") not in data:
            raise refusal(path, "this is a Word document, not a workbook")
        return read_xls
    for start, kind in _OTHER_KINDS.items():
        if data[:200].lstrip(b"\xef\xbb\xbf \t\r\n" if start == b"<" else b"").startswith(start):
            raise refusal(path, f"this is {kind}, not a workbook; save the offers from Excel as .xlsx")
    return None
