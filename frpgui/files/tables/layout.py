"""Finds the table in a grid of cells: its header, its row of units and its body."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from frpgui.files.tables.columns import COLUMNS, Heading, heading, is_blank
from frpgui.files.tables.sources import HEADER_SEARCH, MOST_ROWS, Grid
from frpgui.formula.parsing import find_unit
from frpgui.model.problems import InputError


def _inputs_named(row: Sequence[Any]) -> int:
    return len({heading(cell).name for cell in row[:200] if cell} - {None})


def _header(grid: Grid) -> tuple[int, int]:
    """The row that names the most inputs, and how many it names."""
    counts = list(map(_inputs_named, grid.rows[:HEADER_SEARCH]))
    return (counts.index(max(counts)), max(counts)) if counts else (0, 0)


def choose(grids: Iterable[Grid], name: str) -> tuple[Grid, int]:
    """The first grid that holds a table, and the index of its header row."""
    chosen: tuple[Grid, int] | None = None
    for grid in grids:
        row, count = _header(grid)
        if count < 3:
            continue
        if not grid.sheet:
            return grid, row
        if chosen is None:
            chosen = grid, row
        else:
            notice = f"Only sheet '{chosen[0].sheet}' was read; '{grid.sheet}' also looks like a table of splices."
            chosen = chosen[0]._replace(notices=(*chosen[0].notices, notice)), chosen[1]
    if chosen is None:
        raise InputError(
            f"{name} has no header row that names the inputs, such as bar_diameter, fc, side_cover and bottom_cover."
        )
    return chosen


def _is_unit_row(row: Sequence[Any]) -> bool:
    cells = [str(cell).strip(" ()[]") for cell in row if not is_blank(str(cell).strip("()[]"))]
    return bool(cells) and sum(find_unit(cell) is not None for cell in cells) > len(cells) / 2


def _unmerge(grid: Grid, top: int) -> None:
    """A merged range below the header gives its value to all its cells, which would otherwise take a default."""
    for (first, left), (last, right) in grid.merged:
        if top < first < len(grid.rows) and left < len(grid.rows[first]):
            value = grid.rows[first][left]
            for row in grid.rows[first : last + 1]:
                row[left : right + 1] = [value] * len(row[left : right + 1])


def body(grid: Grid, top: int, name: str) -> tuple[list[Heading], list[int], list[list[Any]]]:
    """The headings, and the number in the file and the cells of each row that is not blank."""
    header = grid.rows[top]
    for number, row in enumerate(grid.rows[: max(top - 1, 0)], 1):
        if _inputs_named(row) >= max(4, _inputs_named(header) / 2):
            raise InputError(f"{name} has different headers in rows {number} and {top + 1}. Use one for all rows.")
    _unmerge(grid, top)
    headings = [heading(cell) for cell in header]
    # Tables often have an ID and a name as well as a mark; the plainest is used.
    marks = sorted(
        (n for n, h in enumerate(headings) if h.name == "mark"), key=lambda n: headings[n].text.casefold() != "mark"
    )
    for index in marks[1:]:
        headings[index] = headings[index]._replace(name=None)
    numbered = [
        (number, row)
        for number, row in enumerate(grid.rows[top + 1 :], top + 2)
        if any(row) and row != header and not all(map(is_blank, row))
    ]
    if numbered and _is_unit_row(numbered[0][1]):
        for index, cell in enumerate(numbered.pop(0)[1][: len(headings)]):
            head, unit = headings[index], str(cell).strip(" ()[]")
            if is_blank(unit) or not (head.name and COLUMNS[head.name].numeric):
                continue
            if head.unit and find_unit(head.unit) != find_unit(unit):
                raise InputError(f"{name}, column {head.text}: the row beneath it gives another unit, '{unit}'.")
            headings[index] = head._replace(unit=unit)
    if len(numbered) > MOST_ROWS:
        raise InputError(f"{name} is over the limit of {MOST_ROWS:,} rows.")
    if not numbered:
        raise InputError(f"{name} has a header but no rows beneath it.")
    return headings, [number for number, _ in numbered], [row for _, row in numbered]
