"""The text in and around a table that is not the value of an input, and the splices that each passage is about."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from frpgui.files.tables.finding.body import Body
from frpgui.files.tables.formats.grid import Grid, letters
from frpgui.files.tables.table import Column, Table, is_blank, row_text
from frpgui.files.tables.vocabulary import PATTERNS, VOCABULARY, heading

KINDS = ("row", "user", "subheading", "title", "note")
"""The kinds of passage. An earlier one outranks a later."""


class Passage(NamedTuple):
    text: str
    place: str
    rows: Sequence[int]  # By index in the table.
    kind: str
    sure: bool = True  # Whether it is known to be about all those rows.
    column: Column | None = None


def in_columns(table: Table) -> Iterator[Passage]:
    """The words in marks, in unread columns and in cells such as "Grade 60 epoxy", and the main headings."""
    every = range(len(table.rows))
    for column in table.columns:
        if column.name in ("mark", "bar", "fc", "lap_length", "embedment"):
            yield Passage(f"{column.group} {column.text}".strip(), "a heading", every, "title")
        is_about_bars = column.unread and not PATTERNS["others"].search(column.title)
        if not (is_about_bars or column.name in VOCABULARY["worded_columns"]):
            continue
        idle = PATTERNS["code" if column.name == "mark" else "no_words"]  # A775 may be a mark.
        texts = {cell: list[int]() for cell in dict.fromkeys(column.cells) if not idle.fullmatch(str(cell))}
        above = ""
        for row, cell in enumerate(column.cells if texts else ()):
            above = above if str(cell).strip().casefold() in VOCABULARY["dittos"] else cell
            texts.get(above, []).append(row)
        sure = not PATTERNS["free_text"].search(column.title)
        for cell, rows in texts.items():
            yield Passage(str(cell).replace("_", " "), f"column {column}", rows, "row", sure, column)
            if re.search(r"(?i)\ball\b", str(cell)):  # It may mean the other rows too.
                yield Passage(str(cell), f"column {column}", every, "note", False, column)


def _in_row(grid: Grid, number: int, rows: Sequence[int], sheet: str = "") -> Iterator[Passage]:
    """A row of text as a whole, and then, if it has no values, each label in it with the value beneath."""
    cells = {n: cell for n, cell in enumerate(grid.rows[number][:200]) if not is_blank(cell)}
    text, place = row_text(grid.rows[number]), f"{sheet}cell {letters(min(cells, default=0))}{number}"
    yield Passage(text, place, rows, "title" if PATTERNS["title"].fullmatch(text) else "note", not sheet)
    for index, cell in () if re.search(r"\t\W*\d", text) else cells.items():
        if heading(str(cell)).name and re.search(r"\t\d", pair := row_text([cell, grid.cell(number + 1, index)])):
            yield Passage(pair, f"{sheet}cell {letters(index)}{number}", rows, "note", False)


def _signs(grid: Grid, number: int) -> list[str]:
    return PATTERNS["footnote"].findall(row_text(grid.rows[number]))


def _band(number: int, starts: dict[int, int], size: int) -> range:
    """The splices under a subheading. One that stands over another lasts until the next that does."""
    parents = [upper for upper, lower in pairwise(starts) if starts[upper] == starts[lower]]
    ends = (starts[later] for later in (parents if number in parents else starts) if starts[later] > starts[number])
    return range(starts[number], next(ends, size))


def around(body: Body) -> Iterator[Passage]:
    """Footnotes, subheadings, titles and notes, and what is in comments, text boxes and other sheets."""
    grid, table, every = body.grid, body.table, range(len(body.table.rows))
    starts = {n: bisect_left(table.rows, n) for n in body.text_rows if table.header_row < n < table.rows[-1]}
    marks = set(filter(PATTERNS["mark"].fullmatch, map(str, table.cells("mark"))))
    in_other_part = False  # Under a heading such as "Stirrups", a value may be for only a part of the work.
    for number in body.text_rows:
        passage, *labels = _in_row(grid, number, every)
        sign = PATTERNS["footnote"].match(passage.text)
        is_subheading = number in starts and (passage.kind == "title" or 0 in starts.values())
        if sign and (marked := [row for row in every if sign[0] in _signs(grid, table.rows[row])]):
            yield passage._replace(rows=marked, kind="row")
        elif is_subheading and not (sign or PATTERNS["for_all"].search(passage.text)):
            yield passage._replace(rows=_band(number, starts, len(every)), kind="subheading", sure=0 in starts.values())
        else:
            names_a_splice = not marks.isdisjoint(re.findall(r"[\w-]+", passage.text))
            yield passage._replace(sure=not (sign or names_a_splice or in_other_part or number in starts))
        yield from labels
        in_other_part |= bool(PATTERNS["other_part"].fullmatch(passage.text))
    yield Passage(grid.sheet, "the sheet's name", every, "title")
    yield from (Passage(text, place, every, "note", False) for text, place in grid.annotations.items())
    for other in body.note_sheets:
        yield from (each for n in other.rows for each in _in_row(other, n, every, f"sheet {other.sheet}, "))
