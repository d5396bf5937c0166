"""Tells splices from the other rows beneath a header. A half-filled splice is still a splice, and so an error."""

from collections.abc import Mapping, Sequence
from typing import Any

from frpgui.files.tables.formats.grid import cell_text
from frpgui.files.tables.table import Column, is_blank, row_text
from frpgui.files.tables.text.callouts import is_bar
from frpgui.files.tables.text.cells import fits
from frpgui.files.tables.text.statements import labeled, stated_in
from frpgui.files.tables.vocabulary import PATTERNS, READABLE, VOCABULARY

Rows = Mapping[int, list[Any]]


def _is_note(row: list[Any], read: Mapping[str, Any]) -> bool:
    """Whether a row is a note, a subheading or a line of design data. `read` has its cells by input."""
    inputs = [name for name, cell in read.items() if READABLE[name].form != "text" and fits(cell, READABLE[name])]
    text = row_text(row)
    if len(inputs) >= 3:
        return False
    if not read or any(each.plain for _, each in labeled(text)):
        return True
    if PATTERNS["note"].match(text):
        return len(inputs) <= (":\t" in text)  # After a label such as "Date:", one value may fit by chance.
    has_mark = PATTERNS["mark"].fullmatch(cell_text(read.get("mark", "")))
    has_bar = is_bar(cell_text(read.get("bar", "")))
    return not (inputs or has_mark or has_bar or (len(read) > 1 and not stated_in(text, "note")))


def find_notes(rows: Rows, columns: Sequence[Column], tests: bool, is_export: bool) -> list[int]:
    """The notes, subheadings and totals. In a table of `tests`, so is any row of statistics."""
    found = []
    for number, row in rows.items():
        label = next(
            (cell[:100].strip() for cell in row if isinstance(cell, str) and cell and not cell[0].isdigit()), ""
        )
        is_statistic = not is_export and PATTERNS["statistic"].fullmatch(label)
        if not is_statistic and sum(not isinstance(cell, str) or cell[:1].isdigit() for cell in row) >= 4:
            continue
        read = {each.name: cell for each, cell in zip(columns, row, strict=False) if each.name and not is_blank(cell)}
        bar = cell_text(read.get("bar", ""))
        names_bar = is_bar(bar) and not bar.isdigit()  # A bare number may be a count, or the value of a label.
        if is_statistic:
            has_size = bar or "bar_diameter" in read
            is_note = tests or not (names_bar or (has_size and not PATTERNS["total"].fullmatch(label)))
        else:
            is_note = not names_bar and _is_note(row, read)
        found += [number] if is_note else []
    return found


def find_unlapped(rows: Rows, columns: Sequence[Column]) -> list[int]:
    """The rows of a bar list that have a lap of 0, and no other length."""
    lengths = {index: column.name for index, column in enumerate(columns) if column.name in VOCABULARY["lengths"]}
    found = []
    for number, row in rows.items():
        cells = [(name, row[index]) for index, name in lengths.items() if index < len(row) and not is_blank(row[index])]
        if "lap_length" in dict(cells) and all(PATTERNS["zero"].fullmatch(cell_text(cell)) for _, cell in cells):
            found.append(number)
    return found
