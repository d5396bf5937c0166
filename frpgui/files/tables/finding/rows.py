"""Tells splices from the other rows beneath a header. A half-filled splice is still a splice, and so an error."""

from collections.abc import Sequence
from typing import Any

from frpgui.files.tables.formats.grid import cell_text
from frpgui.files.tables.table import Column, is_blank, row_text
from frpgui.files.tables.text.callouts import is_bar
from frpgui.files.tables.text.cells import fits
from frpgui.files.tables.text.statements import labeled, stated_in
from frpgui.files.tables.vocabulary import PATTERNS, READABLE, VOCABULARY


def is_splice(row: list[Any], columns: Sequence[Column], tests: bool) -> bool:
    """Whether a row is not a note, a subheading or a total. In a table of `tests`, nor is any row of statistics."""
    read = {each.name: cell for each, cell in zip(columns, row, strict=False) if each.name and not is_blank(cell)}
    bar = cell_text(read.get("bar", ""))
    label = next((cell[:100].strip() for cell in row if isinstance(cell, str) and cell and not cell[0].isdigit()), "")
    if (is_statistic := PATTERNS["statistic"].fullmatch(label)) and tests:
        return False
    if not bar.isdigit() and is_bar(bar):  # A bare number may be a count, or the value of a label.
        return True
    if is_statistic:
        return bool(bar or "bar_diameter" in read) and not PATTERNS["total"].fullmatch(label)
    inputs = [name for name, cell in read.items() if READABLE[name].form != "text" and fits(cell, READABLE[name])]
    if len(inputs) >= 3:
        return True
    text = row_text(row)
    if not read or any(each.plain for _, each in labeled(text)):
        return False
    if PATTERNS["note"].match(text):
        return len(inputs) > label.endswith(":")
    has_mark = PATTERNS["mark"].fullmatch(cell_text(read.get("mark", "")))
    return bool(inputs or has_mark or is_bar(bar) or (len(read) > 1 and not stated_in(text, "note")))


def is_unlapped(row: list[Any], columns: Sequence[Column]) -> bool:
    """Whether a row of a bar list has a lap of 0, and gives no other length."""
    cells = ((column.name, cell) for column, cell in zip(columns, row, strict=False))
    lengths = {name: cell_text(cell) for name, cell in cells if name in VOCABULARY["lengths"] and not is_blank(cell)}
    return "lap_length" in lengths and all(map(PATTERNS["zero"].fullmatch, lengths.values()))
