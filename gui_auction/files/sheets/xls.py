"""Reads Excel 97 to 2003 workbooks, through xlrd."""

import contextlib
import io
from functools import partial
from itertools import pairwise
from typing import Any

import xlrd

from gui_auction.clearing.control import Control
from gui_auction.files.sheets.grid import Grid, GridFull, Sheet, Span, Value, error_value, number_style, raised, styled

_SUPERSCRIPT = 1


def read_xls(data: bytes, control: Control) -> list[Sheet]:
    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, on_demand=True, ragged_rows=True, logfile=io.StringIO()
    )
    formats = {key: number_style(each.format_str or "") for key, each in book.format_map.items()}
    styles = {at: formats.get(style.format_key) for at, style in enumerate(book.xf_list)}
    struck_fonts = {at for at, font in enumerate(book.font_list) if font.struck_out}
    struck = {at for at, style in enumerate(book.xf_list) if style.font_index in struck_fonts}
    raised_fonts = {at for at, font in enumerate(book.font_list) if font.escapement == _SUPERSCRIPT}

    def with_raised_runs(text: str, runs: list[tuple[int, int]]) -> str:
        """Each run is the offset at which a font starts."""
        for (start, font), (end, _) in pairwise([*runs, (len(text), 0)]):
            if font in raised_fonts:
                text = text[:start] + raised(text[start:end]) + text[end:]
        return text

    def value_of(kind: int, stored: Any, style: int) -> Value:
        if kind in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
            return styled(stored, styles.get(style), bool(book.datemode))
        if kind == xlrd.XL_CELL_ERROR:
            return error_value(stored)
        return bool(stored) if kind == xlrd.XL_CELL_BOOLEAN else str(stored)

    def read(index: int) -> Grid:
        sheet, grid = book.sheet_by_index(index), Grid(control)
        grid.hidden_rows = {row for row, info in sheet.rowinfo_map.items() if info.hidden}
        grid.hidden_columns = {column for column, info in sheet.colinfo_map.items() if info.hidden}
        grid.merges = [Span(top, left, below - 1, after - 1) for top, below, left, after in sheet.merged_cells]
        for (row, column), note in sheet.cell_note_map.items():
            grid.add_note(row, column, note.text)
        with contextlib.suppress(GridFull):
            for row in range(sheet.nrows):
                for column, (kind, stored) in enumerate(zip(sheet.row_types(row), sheet.row_values(row), strict=True)):
                    if stored == "":
                        continue
                    runs = sheet.rich_text_runlist_map.get((row, column), [])
                    style = sheet.cell_xf_index(row, column)
                    value = with_raised_runs(stored, runs) if runs else value_of(kind, stored, style)
                    grid.put(row, column, value, style in struck or any(font in struck_fonts for _, font in runs))
        book.unload_sheet(index)
        return grid

    # xlrd tells whether a sheet is hidden only by loading it.
    hidden = book._sheet_visibility
    return [Sheet(name, partial(read, at), bool(hidden[at])) for at, name in enumerate(book.sheet_names())]
