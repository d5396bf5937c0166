"""Reads text whose cells are set apart by commas, semicolons, tabs or bars."""

import contextlib
import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import islice, tee
from typing import TextIO

from frpgui.files.tables.formats.grid import HEADER_SEARCH, Grid
from frpgui.model.problems import InputError

_LONGEST_LINE = 2_000_000
_MOST_LINES_IN_A_ROW = 200
_DECLARED = re.compile(r'\ufeff?"?sep=(.)', re.IGNORECASE)


def looks_like_table(text: str) -> bool:
    """Whether text is rows of cells, as opposed to a value for one box."""
    lines = text[:200_000].splitlines()
    return any(sum(line.count(mark) >= least for line in lines) > 1 for mark, least in (("\t", 1), (";", 2), (",", 2)))


def _lines(text: TextIO, name: str) -> Iterator[str]:
    text.seek(0)
    for number, line in enumerate(iter(partial(text.readline, _LONGEST_LINE), "")):
        if len(line) == _LONGEST_LINE:
            raise InputError(f"{name} has a line over the limit of {len(line):,} characters.")
        if "\0" in (line := line.rstrip("\x1a\0")):
            raise InputError(f"{name} is not a text table. Save it as CSV or XLSX.")
        yield line if number else "" if _DECLARED.match(line) else line.lstrip("\ufeff")


def _cells(record: str, delimiter: str) -> list[str]:
    """The cells of a row, or none if a quotation mark is left open."""
    if '"' not in record and delimiter + " " not in record:
        return record.rstrip("\r\n").split(delimiter)
    with contextlib.suppress(csv.Error):
        rows = list(csv.reader([record, "end"], delimiter=delimiter, skipinitialspace=delimiter != "\t"))
        return rows[0] if len(rows) == 2 else []
    return []


def _continued(record: str, below: Iterable[str], delimiter: str, width: int) -> tuple[list[str], int]:
    """The cells of a row with line breaks in it, and how many more lines it takes. It never takes in another row."""

    def is_row(line: str) -> bool:
        return width > 0 and 0.8 * width <= line.count(delimiter) + 1 <= width + 1

    starts_as_row, has_row = is_row(record), False
    for count, line in enumerate(islice(below, _MOST_LINES_IN_A_ROW), 1):
        record += line
        has_row |= is_row(line)
        if '"' in line and (cells := _cells(record, delimiter)):
            holds_tabs = any(cell.count("\t") > 1 for cell in cells)
            return ([], 0) if holds_tabs or (has_row and (starts_as_row or len(cells) != width)) else (cells, count)
    return [], 0


def rows(text: TextIO, grid: Grid) -> Iterator[list[str]]:
    """Where a quotation mark may be a ditto mark or plain text, the reading that fits the rows above is taken."""
    (lines,), delimiter, width = tee(_lines(text, grid.name), 1), grid.delimiter, 0
    ditto = re.compile(rf'(?<![^{re.escape(delimiter)}]) *" *(?![^{re.escape(delimiter)}\r\n])')
    for number, line in enumerate(lines, 1):
        cells = _cells(line, delimiter)
        if not cells or (len(cells) != width and '"' in line):
            _, below = tee(lines)  # A look ahead, which takes no line from `lines`.
            readings = [(cells, 0) if cells else _continued(line, below, delimiter, width)]
            readings.append((_cells(ditto.sub('""""', line), delimiter), 0))
            if delimiter == "\t" and not cells:  # The clipboard quotes only cells with a tab or a line break.
                readings.append((line.rstrip("\r\n").split(delimiter), 0))
            cells, more = max(readings, key=lambda reading: (bool(reading[0]), len(reading[0]) == width))
            if not cells:
                raise InputError(
                    f"{grid.name}, row {number}: a quotation mark is never closed, which hides the rows below."
                )
            list(islice(lines, more))
        if len(cells) > max(2, width if '"' in line else 0):  # A quotation mark may have shortened the row.
            width = len(cells)
        yield cells


def heads(text: TextIO, name: str) -> list[Grid]:
    """The first rows under each delimiter that the text could be using, the likeliest first."""
    declared = _DECLARED.match(text.read(20))
    lines = [re.sub(r'"[^"\t]*"', "", line[:5000]) for line in islice(_lines(text, name), 2 * HEADER_SEARCH)]
    if "".join(lines).lstrip().casefold().startswith(("<?xml", "<html", "<!doctype", "<table")):
        raise InputError(f"{name} is a web page or XML, not a table. Open it in a spreadsheet, and save as XLSX.")
    # A real delimiter gives many lines the same number of cells; a decimal comma does not reach the header.
    shapes = {mark: Counter(line.count(mark) for line in lines if mark in line) for mark in "\t;,|"}
    scores = {mark: max((n, count) for count, n in shape.items()) for mark, shape in shapes.items() if shape}
    marks = [declared[1]] if declared else sorted(scores, key=scores.__getitem__, reverse=True) or [","]
    grids = [Grid(name, delimiter=mark) for mark in marks]
    for grid in grids:
        with contextlib.suppress(InputError):  # If this is the delimiter, reading the whole meets the fault again.
            for number, cells in enumerate(islice(rows(text, grid), HEADER_SEARCH), 1):
                grid.add(number, cells)
    return grids
