"""Writes the sample offer book in the forms in which people keep it."""

import struct
import warnings
import zipfile
from dataclasses import replace
from xml.sax.saxutils import escape

import openpyxl

import gui_auction
from tests.support.books import DATA

WORKBOOKS = DATA / "workbooks"
BOOK = gui_auction.load(WORKBOOKS / "book.json")
_PACKAGE = "http://schemas.openxmlformats.org/package/2006/relationships"
_WORKSHEET = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet"


def load(path, answers=None):
    """The scenario and its notices."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        return gui_auction.load(path, answers), " | ".join(str(each.message) for each in caught)


def inputs(scenario):
    return replace(scenario, name="", notes="")


def clean_workbook():
    return openpyxl.load_workbook(WORKBOOKS / "clean.xlsx")


def clean_rows():
    return {sheet.title: [list(row) for row in sheet.values] for sheet in clean_workbook()}


def saved(workbook, folder, name="book.xlsx"):
    workbook.save(folder / name)
    return folder / name


def zipped(path, parts):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return path


def parts_of(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def write_ods(path, sheets):
    """A text that starts with `<` is taken as a cell's own XML."""

    def cell(value):
        if value is None:
            return "<table:table-cell/>"
        if isinstance(value, bool):
            return f'<table:table-cell office:value-type="boolean" office:boolean-value="{str(value).lower()}"/>'
        if not isinstance(value, str):
            return f'<table:table-cell office:value-type="float" office:value="{value}"/>'
        text = f'<table:table-cell office:value-type="string"><text:p>{escape(value)}</text:p></table:table-cell>'
        return value if value.startswith("<") else text

    blank = (
        '<table:table-row table:number-rows-repeated="1048000"><table:table-cell table:number-columns-repeated="1024"/>'
    )
    tables = "".join(
        f'<table:table table:name="{name}">'
        + "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
        + f"{blank}</table:table-row></table:table>"
        for name, rows in sheets.items()
    )
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "table", "text")
    )
    body = f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>"
    content = f"<office:document-content {spaces}>{body}</office:document-content>"
    return zipped(path, {"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "content.xml": content})


def write_xlsb(path, sheets):
    """The fewest records that MS-XLSB readers accept. A bytes value is an error code."""

    def packed(number):
        return bytes([number]) if number < 0x80 else bytes([number & 0x7F | 0x80]) + packed(number >> 7)

    def record(kind, body=b""):
        return packed(kind) + packed(len(body)) + body

    def text(value):
        return struct.pack("<I", len(value)) + value.encode("utf-16-le")

    def cell(column, value):
        head = struct.pack("<II", column, 0)
        if isinstance(value, bool | bytes):
            return record(4, head + bytes([value])) if isinstance(value, bool) else record(3, head + value)
        if isinstance(value, int):
            return record(2, head + struct.pack("<i", value << 2 | 2))
        return record(6, head + text(value)) if isinstance(value, str) else record(5, head + struct.pack("<d", value))

    parts, links, listed = {}, "", b""
    for number, (name, rows) in enumerate(sheets.items(), 1):
        body = b"".join(
            record(0, struct.pack("<IIH", at, 0, 300) + bytes(7))
            + b"".join(cell(column, value) for column, value in enumerate(row) if value is not None)
            for at, row in enumerate(rows)
        )
        size = record(148, struct.pack("<4I", 0, len(rows) - 1, 0, len(rows[0]) - 1))
        parts[f"xl/worksheets/sheet{number}.bin"] = record(129) + size + record(145) + body + record(146) + record(130)
        links += f'<Relationship Id="r{number}" Type="{_WORKSHEET}" Target="worksheets/sheet{number}.bin"/>'
        listed += record(156, struct.pack("<II", 0, number) + text(f"r{number}") + text(name))
    parts["xl/workbook.bin"] = record(131) + record(143) + listed + record(144) + record(157, bytes(26)) + record(132)
    parts["xl/_rels/workbook.bin.rels"] = f'<Relationships xmlns="{_PACKAGE}">{links}</Relationships>'
    return zipped(path, parts)
