"""Reads the sheets of an Excel 97-2003 workbook, through xlrd."""

import io
from collections.abc import Iterator
from typing import Any

import xlrd

from frpgui.files.tables.formats.grid import HEADER_SEARCH, Grid, Merge, error_cell, letters
from frpgui.files.tables.formats.number_formats import BUILT_IN, shown
from frpgui.model.problems import InputError


def _value(cell: Any) -> Any:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return error_cell(xlrd.error_text_from_code.get(cell.value, ""))
    return str(bool(cell.value)) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value


def grids(content: bytes, name: str, whole: str | None) -> Iterator[Grid]:
    """All of the sheet named `whole`, or else the first rows of every sheet."""
    try:
        book = xlrd.open_workbook(file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    except Exception as error:  # On a damaged file xlrd raises errors of every kind.
        cause = "is password-protected or damaged, or is not an XLS workbook"
        raise InputError(f"{name} {cause}. Save it as a plain XLSX or CSV.") from error
    by_key = BUILT_IN | {key: each.format_str for key, each in book.format_map.items() if each.format_str}
    codes = [by_key.get(style.format_key, "") for style in book.xf_list]
    for sheet in [book.sheet_by_name(whole)] if whole else book.sheets():
        grid = Grid(name, sheet.name, bool(sheet.visibility))
        for row in range(sheet.nrows if whole else min(sheet.nrows, HEADER_SEARCH)):
            cells = [shown(_value(cell), codes[cell.xf_index], grid, row + 1) for cell in sheet.row(row)]
            grid.add(row + 1, cells, hidden=row in sheet.rowinfo_map and sheet.rowinfo_map[row].hidden)
        grid.merged = [Merge(top + 1, left, bottom, right - 1) for top, bottom, left, right in sheet.merged_cells]
        grid.hidden_columns = {index for index, column in sheet.colinfo_map.items() if column.hidden}
        for (row, index), comment in sheet.cell_note_map.items():
            grid.annotations[comment.text] = f"the comment on {letters(index)}{row + 1}"
        yield grid
