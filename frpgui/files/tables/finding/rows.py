"""Tells splices from the other rows beneath a header. A half-filled splice is still a splice, and so an error."""

import re
from collections.abc import Sequence
from typing import Any

from frpgui.files.tables.finding.statements import DESIGN_DATA, labelled, row_text, stated_in
from frpgui.files.tables.formats.grid import Shown, cell_text
from frpgui.files.tables.values.callouts import is_bar
from frpgui.files.tables.values.cells import distinct, fits, is_blank
from frpgui.files.tables.vocabulary import PATTERNS, READABLE, Heading, heading
from frpgui.model.problems import InputError

Rows = dict[int, list[Any]]
_LENGTHS = ("lap_length", "top_lap_length", "embedment", "top_embedment")
_ZERO = re.compile(r"""0[0.,'" -]*(?:mm|in)?""")


def _label(row: list[Any]) -> str:
    """The first text in a row."""
    return next((cell[:100].strip() for cell in row if isinstance(cell, str) and cell and not cell[0].isdigit()), "")


def _gives_input(name: str | None, cell: Any) -> bool:
    if name == "bar":
        return is_bar(cell_text(cell))
    return bool(name and READABLE[name].form != "text" and fits(cell, READABLE[name]))


def _names_bar(row: list[Any], names: Sequence[str | None]) -> bool:
    """A bare number does not, since it may be a count or the value of a label."""
    bars = [cell_text(cell) for name, cell in zip(names, row, strict=False) if name == "bar"]
    return any(is_bar(text) and not text.isdigit() for text in bars)


def _is_note(row: list[Any], names: Sequence[str | None], mark_shapes: set[str]) -> bool:
    """Whether a row is a note, a subheading or a line of design data."""
    filled = [(name, cell) for name, cell in zip(names, row, strict=False) if not is_blank(cell)]
    read = [(name, cell_text(cell)) for name, cell in filled if name]
    stated = (each.name for _, each in labelled(row_text(row)) if each.plain)
    if not read or (len(filled) <= 4 and not _names_bar(row, names) and DESIGN_DATA.intersection(stated)):
        return True
    inputs, first = sum(_gives_input(*each) for each in filled), cell_text(filled[0][1])
    if PATTERNS["note"].match(first) and not _gives_input(*filled[0]):
        return inputs == 0 or (inputs == 1 and first.endswith(":"))
    name, text = read[0]
    is_mark = (
        name == "mark" and re.search(r"\d", text) and (re.fullmatch(r"\S{1,10}", text) or _shape(text) in mark_shapes)
    )
    return not (inputs or is_mark or (len(read) > 1 and not stated_in(row_text(row))))


def _shape(text: str) -> str:
    return re.sub(r"\d+", "0", text.casefold())


def _is_total(row: list[Any], names: Sequence[str | None], always: set[int]) -> bool:
    """Whether a row with a label such as Total or Max names no bar, and lacks something that every splice has."""
    if _names_bar(row, names):
        return False
    return bool(PATTERNS["total"].fullmatch(_label(row))) or any(n >= len(row) or is_blank(row[n]) for n in always)


def non_data_rows(headings: Sequence[Heading], rows: Rows, tests: bool, exported: bool, place: str) -> list[int]:
    """The notes, subheadings and totals. In a table of `tests`, so is any row of statistics."""
    names = [head.name for head in headings]
    numeric = [n for n, name in enumerate(names) if name and READABLE[name].numeric]
    totals = set() if exported else {n for n, row in rows.items() if PATTERNS["statistic"].fullmatch(_label(row))}
    full = [row for n, row in list(rows.items())[:2000] if len(row) - row.count("") > 2 and n not in totals]
    always = {n for n, name in enumerate(names) if name not in (None, "mark") and all(any(r[n : n + 1]) for r in full)}
    shapes = {_shape(cell_text(cell)) for row in full for name, cell in zip(names, row, strict=False) if name == "mark"}
    found = [number for number in totals if tests or _is_total(rows[number], names, always)]
    for number, row in rows.items():
        cells = [row[n] for n in numeric if n < len(row)]
        if number in totals or sum(not isinstance(cell, str) or cell[:1].isdigit() for cell in cells) >= 3:
            continue
        if len({heading(cell).name for cell in row[:200] if isinstance(cell, str)} - {None}) >= 4:
            raise InputError(f"{place} has a second, different header in row {number}. Use one header for all rows.")
        if _is_note(row, names, shapes):
            found.append(number)
    return sorted(found)


def unlapped_rows(headings: Sequence[Heading], rows: Rows) -> list[int]:
    """The rows of a bar list whose lap is 0, and that give no other length."""
    columns = [n for n, head in enumerate(headings) if head.name in _LENGTHS]
    laps = [n for n in columns if headings[n].name == "lap_length"]
    zeros = (number for number, row in rows.items() for n in laps[:1] if n < len(row) and _is_zero(row[n]))
    return [z for z in zeros if all(map(_is_zero, distinct(rows[z][n] for n in columns if n < len(rows[z]))))]


def _is_zero(cell: Any) -> bool:
    number = cell.number if isinstance(cell, Shown) else cell
    return bool(_ZERO.fullmatch(cell)) if isinstance(cell, str) else bool(number == 0)
