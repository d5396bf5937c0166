"""The rows and columns of a table that will be read, and an account of all that will not."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import islice, zip_longest
from typing import Any

from frpgui.files.tables import asides, context, doubts, layout
from frpgui.files.tables.columns import is_blank
from frpgui.files.tables.grid import MOST_ROWS, Fault, Grid, Shown, cell_text, letters
from frpgui.files.tables.headings import READABLE, Heading, words
from frpgui.files.tables.mapping import IGNORE, Mapping, mapped
from frpgui.files.tables.sources import Source
from frpgui.files.tables.table import Table, some
from frpgui.model.batch import Batch
from frpgui.model.problems import InputError, Problem

_MOST_HEADINGS = 1000
_SAMPLED_ROWS = 2000
_LENGTHS = ("lap_length", "embedment")


def _different(cells: Sequence[Any]) -> list[Any]:
    return [cell for cell in dict.fromkeys(cells) if not is_blank(cell)]


def _columns(rows: Sequence[list[Any]], width: int) -> list[Sequence[Any]]:
    cells: list[Sequence[Any]] = list(islice(zip_longest(*rows, fillvalue=""), width))
    return cells + [("",) * len(rows)] * (width - len(cells))


def _holds_numbers(grid: Grid) -> bool:
    return any(isinstance(cell, float | Shown) for row in grid.rows.values() for cell in row)


class Body:
    """`table` is yet to be given its values. `found` holds the problems met so far, by index in the batch."""

    def __init__(self, source: Source, mapping: Mapping, tests: bool) -> None:
        self.source, self.mapping = source, mapping
        head, self.rivals = layout.choose(source, mapping)
        self.grid = grid = source.whole(head)
        self.header = header = layout.find_header(grid, mapping)
        if not header.row:
            raise InputError(f"{grid.place} {layout.NO_HEADER}{layout.listed_sheets(source)}")
        rows, units = layout.rows_beneath(grid, header)
        headings = self._headings(list(islice(rows.values(), _SAMPLED_ROWS)))
        headings = layout.with_units(headings, units, grid.place)
        self.known = len({head.name for head in headings} - {None}) + len(mapping.values) >= layout.LEAST_INPUTS
        self.skipped = asides.set_aside(headings, rows, tests, bool(grid.results), grid.place) if self.known else {}
        layout.unmerge(grid, rows, header, across=True)
        if len(rows) > MOST_ROWS:
            raise InputError(f"{grid.place} is over the limit of {MOST_ROWS:,} rows.")
        if not rows:
            fault = "has a header but no rows beneath it." if self.known else layout.NO_HEADER
            raise InputError(f"{grid.place} {fault}{layout.listed_sheets(source)}")
        self.rows, self.size = list(rows.values()), len(rows)
        self.cells = _columns(self.rows, len(headings))
        self.table = Table(grid.place, headings, list(rows), Batch(self.size, {}), grid.sheet)
        self.table.samples = [list(map(cell_text, _different(cells[:50])[:3])) for cells in self.cells]
        self.found: list[Problem] = []
        faces = {(head.name, face[1]): head.key for head in headings if head.name and (face := context.face(head.text))}
        self.tops = {name: key for (name, face), key in faces.items() if face == "top" and (name, "bottom") in faces}
        """The inputs that top bars take from a column of their own, and that column's key."""
        read = ("", grid.sheet, layout.GUIDE_SHEET, *(rival.sheet for rival in self.rivals))
        self.notes_sheets = [] if mapping.sheet else [other for other in source.heads if other.sheet not in read]
        self.outside = [*(number for number in range(1, header.row) if number in grid.rows), *self.skipped]
        """The rows of titles and notes."""

    def _headings(self, sample: list[list[Any]]) -> list[Heading]:
        headings = self.header.headings[:_MOST_HEADINGS]
        if any(head.name for head in self.header.headings[_MOST_HEADINGS:]):
            raise InputError(f"{self.grid.place} has an input beyond the limit of {_MOST_HEADINGS:,} columns.")
        width = max(index + 1 for index, head in enumerate(headings) if head.text or not index)
        if self.grid.sheet:  # In a workbook, cells beside the table are columns without headings.
            width = max([width, *(len(row) for row in sample if len(row) <= width + 20)])
        headings = (headings + [Heading("", None)] * width)[:width]
        return mapped(headings, list(map(_different, _columns(sample, width))), self.mapping, self.grid.place)

    def refuse_column(self, head: Heading, cause: str) -> None:
        place = f"{self.table.name}, row {self.header.row}, column {head.text or head.key}"
        self.table.problems.append(Problem(head.name or head.key, cause, self.header.row, place))

    def describe_layout(self) -> None:
        table, grid, notices = self.table, self.grid, self.table.notices
        notices += grid.notices + doubts.unknown(table.headings)
        if ignored := [f"'{head.text or head.key}'" for head in table.headings if head.chosen and not head.name]:
            notices.append(f"These columns were ignored, as you chose: {', '.join(ignored)}.")
        if self.rivals:
            others = some(f"'{head.sheet}'" + (" (hidden)" if head.hidden else "") for head in self.rivals)
            notices.append(f"Only sheet '{grid.sheet}' was read. These also look like tables, and were not: {others}.")
        if data := [f"'{head.sheet}'" for head in self.notes_sheets if _holds_numbers(head)]:
            notices.append(f"These sheets hold numbers, and were not read: {some(data)}.")
        if grid.hidden:
            notices.append(f"Sheet '{grid.sheet}' is hidden, and was read.")
        if guessed := [
            f"'{h.text or h.key}' as {READABLE[h.name].label}" for h in table.headings if h.name and h.natural
        ]:
            notices.append(f"Columns were read as follows: {', '.join(guessed)}.")
        if self.skipped:
            listed = some((f"row {number} ('{text[:60]}')" for number, text in self.skipped.items()), 12)
            notices.append(f"Notes, subheadings and totals were skipped: {listed}.")
        if numbers := layout.numbers_above(grid, self.header):
            notices.append(f"Numbers above the header were not read: row {some(numbers)}.")
        hidden = [
            f"{letters(index)} ('{head.text}')"
            for index, head in enumerate(table.headings)
            if head.name and any(index in span for span in grid.hidden_columns)
        ]
        if hidden:
            notices.append(f"Hidden columns were read with the rest: {', '.join(hidden)}.")
        if numbers := sorted(grid.hidden_rows.intersection(table.rows)):
            notices.append(f"Hidden rows were read with the rest: {some(numbers, 20)}.")
        width = len(table.headings)
        beyond = [row for row, cells in enumerate(self.rows) if len(cells) > width and _different(cells[width:])]
        if beyond and grid.sheet:
            notices.append(f"Cells far beside the table were ignored, in row {some(table.rows[r] for r in beyond)}.")
        elif beyond:
            cause = "this row has more cells than the header. Look for an unquoted comma, as in 1,250 or 15,9."
            self.found += [Problem(str(width + 1), cause, row) for row in beyond]

    def weigh_the_rest(self, columns: dict[str, Any], library_strength: bool) -> None:
        """Refuses an ignored column that seems to bear on the result, and points out any other text that does.

        `library_strength` is true if the table gave no bar strength, and the library's stands in for it.
        """
        table, grid = self.table, self.grid
        given = {head.name or "?" for head in table.headings} | columns.keys()
        given = given - {"tensile_strength"} if library_strength else given | {"tensile_strength"}
        given.discard("lap_length")  # A plain "Lap" beside "Provided" may be the length required.
        if any("provided" in words(head.text) or head.chosen for head in table.headings if head.name in _LENGTHS):
            given.add("lap_length")
        by_row = given - (table.stated.keys() - {head.name for head in table.headings})  # A column outranks a title.
        has_top = any(columns.get("top_bar", ()))
        texts = [(f"row {number}", text) for number, text in self.skipped.items()]
        above = (number for number in range(1, self.header.row) if number in grid.rows)
        texts += [(f"row {number}", cell) for number in above for cell in grid.rows[number] if isinstance(cell, str)]
        texts += [("the sheet's name", grid.sheet), *((place, text) for text, place in grid.remarks.items())]
        for index, (head, cells) in enumerate(zip(table.headings, self.cells, strict=True)):
            if head.name not in (None, "mark", "bar") or index in grid.results:
                texts.append(("a heading", head.text if head.name and (head.natural or head.chosen) else ""))
                continue
            values = _different(cells)
            if head.name is None and "fc" not in given and re.search(r"(?i)cube|\bf.?cu\b", head.text):
                self.refuse_column(head, "is a cube strength, and was not used. Give the cylinder strength, f'c.")
            elif head.name is None and (about := doubts.bearing(head, values[:200], by_row, has_top)):
                self.undecided(head, f"is not read, but seems to be about {about[1]}.", about[0])
            elif values and not head.name and not head.chosen and isinstance(grid.cell(self.header.row, index), Fault):
                self.undecided(head, "the heading is a formula with an error or no result.")
            elif head.name or not head.chosen:
                where = f"column {head.text or head.key}"
                texts += [(where, value) for value in doubts.telling(head, values)]
                if values and not head.text:
                    table.notices.append(f"Column {letters(index)} has no heading and was ignored.")
        for other in self.notes_sheets:
            texts += [(f"sheet {other.sheet}", c) for row in other.rows.values() for c in row if isinstance(c, str)]
        table.notices += doubts.mentions(texts, given)

    def undecided(self, head: Heading, cause: str, name: str = "") -> None:
        """Refuses a column until the user says what it is. `name` is the input that it may be about."""
        self.table.undecided.append(head.key)
        ways, flags = "Choose what it is,", f'--column "{head.key}={name or "INPUT"}"'
        if name and not READABLE[name].numeric and READABLE[name].form != "text":
            ways, flags = (
                f"{ways} give {READABLE[name].label} one value for all rows,",
                f'{flags}, --set "{name}=VALUE"',
            )
        self.refuse_column(head, f'{cause} {ways} or choose to ignore it ({flags} or --column "{head.key}={IGNORE}").')
