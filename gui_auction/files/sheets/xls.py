"""Reads Excel 97 to 2003 workbooks, through xlrd."""

import contextlib
import io
from functools import partial

import xlrd

from gui_auction.clearing.control import Control
from gui_auction.files.sheets.grid import Grid, GridFull, Sheet, error_value, number_style, styled


def read_xls(data: bytes, control: Control) -> list[Sheet]:
    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, on_demand=True, ragged_rows=True, logfile=io.StringIO()
    )
    formats = {key: number_style(each.format_str or "") for key, each in book.format_map.items()}
    styles = {at: formats.get(style.format_key) for at, style in enumerate(book.xf_list)}

    def read(index: int) -> Grid:
        sheet, grid = book.sheet_by_index(index), Grid(control)
        grid.hidden_rows = {row for row, info in sheet.rowinfo_map.items() if info.hidden}
        grid.merges = [(column, first, after - 1) for first, after, column, _ in sheet.merged_cells]
        with contextlib.suppress(GridFull):
            for row in range(sheet.nrows):
                for column, (kind, value) in enumerate(zip(sheet.row_types(row), sheet.row_values(row), strict=True)):
                    if kind in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
                        style = styles.get(sheet.cell_xf_index(row, column))
                        grid.put(row, column, styled(value, style, bool(book.datemode)))
                    elif kind == xlrd.XL_CELL_ERROR:
                        grid.put(row, column, error_value(value))
                    else:
                        grid.put(row, column, bool(value) if kind == xlrd.XL_CELL_BOOLEAN else value)
        book.unload_sheet(index)
        return grid

    # xlrd tells whether a sheet is hidden only by loading it.
    hidden = book._sheet_visibility
    return [Sheet(name, partial(read, at), bool(hidden[at])) for at, name in enumerate(book.sheet_names())]
