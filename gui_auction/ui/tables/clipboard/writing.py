"""Puts cells on the clipboard in three forms, of which a spreadsheet takes the best that it knows.

From plain text it would make a formula of `=A1`, a number of `007`, and 250125 of `250.125` where the decimal mark is a
comma. Excel's XML and HTML can each say what a cell is.
"""

import csv
import html
import io
import re
from collections.abc import Sequence

from PySide6.QtCore import QLocale, QMimeData

from gui_auction.scenario.cells import as_text
from gui_auction.scenario.columns import Cell

XML_SPREADSHEET = 'application/x-qt-windows-mime;value="XML Spreadsheet"'
NAMESPACE = "urn:schemas-microsoft-com:office:spreadsheet"
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_Cells = Sequence[Sequence[Cell]]


def to_clipboard(cells: _Cells) -> QMimeData:
    data, mark = QMimeData(), QLocale().decimalPoint()
    data.setText(_plain_text(cells, mark))
    data.setHtml(_html(cells, mark))
    data.setData(XML_SPREADSHEET, _xml(cells).encode() + b"\0")
    return data


def _shown(cell: Cell, mark: str) -> str:
    if isinstance(cell, float) and mark == ",":
        return as_text(cell).replace(".", ",")
    return "" if cell is None else as_text(cell)


def _plain_text(cells: _Cells, mark: str) -> str:
    text = io.StringIO()
    writer = csv.writer(text, delimiter="\t", lineterminator="\n")
    for row in cells:
        line = [_shown(cell, mark) for cell in row]
        if line == [""]:
            text.write("\n")
        else:
            writer.writerow(line)
    return text.getvalue()


def _escaped(text: str) -> str:
    return html.escape(_NOT_IN_XML.sub("\ufffd", text)).replace("\r\n", "\n").replace("\r", "\n")


def _html(cells: _Cells, mark: str) -> str:
    rows = "".join(f"<tr>{''.join(_html_cell(cell, mark) for cell in row)}</tr>" for row in cells)
    head = '<head><meta http-equiv="content-type" content="text/html; charset=utf-8"></head>'
    return f'<html xmlns:x="urn:schemas-microsoft-com:office:excel">{head}<body><table>{rows}</table></body></html>'


def _html_cell(cell: Cell, mark: str) -> str:
    """`sdval` and `sdnum` are for LibreOffice, where 1033 is the locale in which `sdval` is written."""
    if cell is None or cell == "":
        return "<td></td>"
    if isinstance(cell, bool):
        return f'<td sdval="{int(cell)}" sdnum="1033;1033;BOOLEAN" x:bool="{as_text(cell)}">{as_text(cell)}</td>'
    if isinstance(cell, str):
        text = _escaped(cell).replace("\n", '<br style="mso-data-placement:same-cell">')
        return f"""<td style='mso-number-format:"\\@"' sdnum="1033;0;@">{text}</td>"""
    return f'<td sdval="{as_text(cell)}" sdnum="1033;" x:num="{as_text(cell)}">{_shown(cell, mark)}</td>'


def _xml(cells: _Cells) -> str:
    rows = "".join(f"<Row>{''.join(map(_xml_cell, row))}</Row>" for row in cells)
    size = f'ss:ExpandedColumnCount="{max(map(len, cells), default=0)}" ss:ExpandedRowCount="{len(cells)}"'
    return (
        '<?xml version="1.0" encoding="UTF-8"?><?mso-application progid="Excel.Sheet"?>'
        f'<Workbook xmlns="{NAMESPACE}" xmlns:ss="{NAMESPACE}">'
        '<Styles><Style ss:ID="text"><NumberFormat ss:Format="@"/></Style></Styles>'
        f'<Worksheet ss:Name="Sheet1"><Table {size}>{rows}</Table></Worksheet></Workbook>'
    )


def _xml_cell(cell: Cell) -> str:
    if cell is None or cell == "":
        return "<Cell/>"
    if isinstance(cell, bool):
        return f'<Cell><Data ss:Type="Boolean">{int(cell)}</Data></Cell>'
    if isinstance(cell, str):
        text = _escaped(cell).replace("\n", "&#10;")
        return f'<Cell ss:StyleID="text"><Data ss:Type="String">{text}</Data></Cell>'
    return f'<Cell><Data ss:Type="Number">{as_text(cell)}</Data></Cell>'
