"""Finds the table in a grid of cells: its sheet, its header, its row of units and its body."""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from typing import Any, NamedTuple

from frpgui.files.tables.columns import is_blank
from frpgui.files.tables.context import FACES, face
from frpgui.files.tables.grid import HEADER_SEARCH, Grid, Merge, cell_text
from frpgui.files.tables.headings import READABLE, Heading, heading, words
from frpgui.files.tables.mapping import Mapping
from frpgui.files.tables.sources import Source
from frpgui.formula.parsing import find_unit
from frpgui.model.problems import InputError

LEAST_INPUTS = 3
"""How many inputs a row must name to be taken for a header."""
GUIDE_SHEET = "Guide"
"""The template's sheet of help."""
NO_HEADER = "has no header row that names the inputs, such as bar, fc, cover and lap_length."
_NUMBER = re.compile(r"[-+]?\d[\d\s.,/]*")
_OTHER_PARTS = {"stirrup", "transverse", "wrap", "required", "reqd"}
"""Under such a word, "Diameter" or "Lap" is not that of the splice."""

Rows = dict[int, list[Any]]


class Header(NamedTuple):
    row: int
    headings: list[Heading]
    named: int
    """How many inputs it names."""


def _texts(grid: Grid, row: int) -> list[str]:
    """The row as text, or nothing if it is mostly numbers."""
    texts = [cell if isinstance(cell, str) else cell_text(cell) for cell in grid.rows.get(row, ())]
    filled = [text for text in texts[:200] if text.strip()]
    return texts if 2 * sum(bool(_NUMBER.fullmatch(text)) for text in filled) < len(filled) else []


def _is_unit_row(row: Sequence[Any]) -> bool:
    cells = [str(cell).strip(" ()[]") for cell in row if not is_blank(str(cell).strip("()[]"))]
    return bool(cells) and sum(find_unit(cell) is not None for cell in cells) > len(cells) / 2


def _under(group: str, text: str, mapping: Mapping) -> Heading:
    """A heading beneath one that spans several columns, such as "Side" beneath "Cover (mm)"."""
    own = mapping.heading(text)
    if not group or own.chosen:
        return own
    both = mapping.heading(f"{group} {text}")
    if not both.name and FACES.keys() & set(words(text)) and (of_face := face(both.text)):
        return both._replace(name=of_face[0], natural=True)
    if both.name and both.name != own.name:
        return both._replace(natural=own.name is None and heading(group).name is None)
    if not own.name and words(text) == ["number"]:
        return both
    parts = _OTHER_PARTS & set(words(group)) if len(words(group)) <= 2 else set()
    if parts and not (own.name or "").startswith(("stirrup", "wrap")):
        return both._replace(name=None)
    unit = heading(group).unit
    if own.name and not own.unit and unit and find_unit(unit) in READABLE[own.name].kind.units():
        return own._replace(unit=unit)
    return own


def _headings(grid: Grid, row: int, merges: Sequence[Merge], mapping: Mapping) -> list[Heading]:
    """The headings of a row, with those above it that are merged down into it or that span its columns."""
    texts = _texts(grid, row)
    if sum(map(bool, texts)) < 2:
        return []
    above = _texts(grid, row - 1)
    spans = [merge for merge in merges if merge.top < row <= merge.bottom + 1]
    filled = sum(map(bool, above))
    if (filled < 2 and not spans and (not above or above[0])) or any(map(_NUMBER.fullmatch, above)):
        above = []  # A title, or a line of the title block.
    width = max(len(texts), len(above), *(merge.left + 1 for merge in spans))
    texts, above = (cells + [""] * (width - len(cells)) for cells in (texts, above))
    groups = list(above)
    if not spans:  # Text has no merges: a group's heading stands over its first column.
        for index in range(1, width):
            if not groups[index] and texts[index] and texts[index - 1]:
                spread = _under(groups[index - 1], texts[index], mapping)
                groups[index] = groups[index - 1] if spread.name or not heading(texts[index]).name else ""
    for merge in spans:
        text = cell_text(grid.cell(merge.top, merge.left))
        if merge.bottom >= row:
            texts[merge.left], groups[merge.left] = text, ""
        elif merge.right - merge.left + 1 < width:
            for index in range(merge.left, min(merge.right + 1, width)):
                groups[index] = text
    return [
        _under(group, text, mapping) if text.strip() else mapping.heading(upper)
        for text, group, upper in zip(texts, groups, above, strict=True)
    ]


def _named(headings: Sequence[Heading]) -> int:
    return len({head.name for head in headings} - {None})


def find_header(grid: Grid, mapping: Mapping) -> Header:
    """The row that names the most inputs or, if none names enough, the fullest row of text."""
    merges = [merge for merge in grid.merged if merge.top <= HEADER_SEARCH]
    best = fullest = Header(0, [], 0)
    for row in range(1, HEADER_SEARCH + 1):
        headings = _headings(grid, row, merges, mapping)
        found = Header(row, headings, _named(headings))
        lower_tier = row == best.row + 1 and found.named == best.named and not _is_unit_row(grid.rows.get(row, ()))
        if found.named > best.named or (lower_tier and found.named):
            best = found
        if sum(map(bool, _texts(grid, row))) > max(1, sum(map(bool, _texts(grid, fullest.row)))):
            fullest = found
    return best if best.named >= LEAST_INPUTS else fullest


def listed_sheets(source: Source) -> str:
    return f" The sheets are {', '.join(map(repr, source.sheets))}." if len(source.sheets) > 1 else ""


def choose(source: Source, mapping: Mapping) -> tuple[Grid, list[Grid]]:
    """The first rows of the sheet to read, and of the others that look like tables."""
    headers = [(head, find_header(head, mapping)) for head in source.heads]
    tables = [head for head, header in headers if header.named >= LEAST_INPUTS]
    if mapping.sheet:
        if not source.sheets:
            raise InputError(f"{source.name} is not a workbook, so it has no sheet '{mapping.sheet}'.")
        wanted = [head for head in source.heads if head.sheet.strip().casefold() == mapping.sheet.strip().casefold()]
        if not wanted:
            sheets = ", ".join(map(repr, source.sheets))
            raise InputError(f"{source.name} has no sheet '{mapping.sheet}'. Its sheets are {sheets}.")
        return wanted[0], []

    def rank(pair: tuple[Grid, Header]) -> tuple[bool, ...]:
        certain = _named([head for head in pair[1].headings if not head.natural])
        return certain >= LEAST_INPUTS, pair[1].named >= LEAST_INPUTS, pair[1].named > 0, pair[1].row > 0

    chosen = max([pair for pair in headers if not pair[0].hidden] or headers, key=rank)[0]
    return chosen, [head for head in tables if head.sheet not in ("", GUIDE_SHEET) and head is not chosen]


def _put(rows: Rows, number: int, left: int, values: list[Any]) -> None:
    """The grid's own rows are never changed."""
    cells = rows[number]
    rows[number] = cells[:left] + [""] * (left - len(cells)) + values + cells[left + len(values) :]


def unmerge(grid: Grid, rows: Rows, header: Header, across: bool) -> None:
    """A merged range below the header gives its value to all its cells, which would otherwise take a default."""
    numbers, width = sorted(rows), len(header.headings)
    for merge in grid.merged:
        if merge.top > header.row and merge.left < width and (not across or merge.right > merge.left):
            count = min(merge.right + 1, width) - merge.left if across else 1
            for number in numbers[bisect_left(numbers, merge.top) : bisect_right(numbers, merge.bottom)]:
                _put(rows, number, merge.left, [grid.cell(merge.top, merge.left)] * count)


def numbers_above(grid: Grid, header: Header) -> list[int]:
    """The rows above the header that hold several numbers, as a splice would."""
    rows = range(1, header.row)
    return [n for n in rows if sum(bool(_NUMBER.fullmatch(cell_text(cell))) for cell in grid.rows.get(n, ())) >= 3]


def rows_beneath(grid: Grid, header: Header) -> tuple[Rows, list[Any]]:
    """The rows beneath the header that are not blank, and apart from them the row of units, if there is one."""
    own = [heading(text) for text in _texts(grid, header.row)]
    filled = numbers_above(grid, header)
    for number in range(1, header.row - 1):
        named = _named(
            [head for head in map(heading, _texts(grid, number)) if number + 1 in filled or not head.natural]
        )
        if named >= max(4, _named(own) / 2):
            raise InputError(f"{grid.place} has different headers in rows {number} and {header.row}. Use one for all.")
    repeat = grid.rows[header.row]
    rows = {
        number: row
        for number, row in grid.rows.items()
        if number > header.row and row != repeat and not all(map(is_blank, row))
    }
    units = rows.pop(min(rows)) if rows and _is_unit_row(rows[min(rows)]) else []
    if units:
        rows = {number: row for number, row in rows.items() if row != units}
    unmerge(grid, rows, header, across=False)
    return dict(sorted(rows.items())), units


def with_units(headings: Sequence[Heading], units: Sequence[Any], place: str) -> list[Heading]:
    headings = list(headings)
    for index, (head, cell) in enumerate(zip(headings, units, strict=False)):
        unit = str(cell).strip(" ()[]")
        if is_blank(unit) or not (head.name and READABLE[head.name].numeric) or (head.chosen and head.unit):
            continue
        if head.unit and find_unit(head.unit) != find_unit(unit):
            raise InputError(f"{place}, column {head.text}: the row beneath it gives another unit, '{unit}'.")
        headings[index] = head._replace(unit=unit)
    return headings
