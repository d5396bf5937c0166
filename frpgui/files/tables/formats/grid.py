"""A sheet's cells in memory, and the limits that keep them small."""

from dataclasses import dataclass, field
from itertools import zip_longest
from typing import Any, NamedTuple

from frpgui.model.problems import InputError

MOST_ROWS = 100_000
MOST_COLUMNS = 16_384
HEADER_SEARCH = 50
"""How many rows may stand above the header."""
RESULT_PREFIX = "result_"
"""Exported tables start their result headings with this, and reading passes over them."""
GUIDE_SHEET = "Guide"
"""The template's sheet of help."""

_SPARE_ROWS = 5_000
"""For the header, notes and subheadings."""
_MOST_CELLS = 12_000_000
_MOST_SHARED = 100_000


class Fault(NamedTuple):
    """A cell whose value is not known. It matters only if its column is read."""

    text: str
    cause: str

    def __str__(self) -> str:
        return self.text


UNCALCULATED = Fault("(formula)", "the formula has no stored result. Open the workbook, recalculate it and save it")
UNREADABLE = Fault("(unreadable)", "the workbook's value for this cell cannot be read. Retype it and save again")


def error_cell(text: str) -> Fault:
    return Fault(text or "(error)", f"the formula has an error ({text or 'unnamed'}). Correct it and save again")


class Shown(NamedTuple):
    """A number that its cell's format shows with words, as in 80.0 ksi, 1.1% or #5."""

    number: float
    before: str
    after: str

    def __str__(self) -> str:
        return f"{self.before}{self.number:.15g}{self.after}".strip()


class Merge(NamedTuple):
    """Rows count from 1 and columns from 0. Both ends are included."""

    top: int
    left: int
    bottom: int
    right: int


def letters(column: int) -> str:
    """The spreadsheet's name for a column."""
    rest, last = divmod(column, 26)
    return (letters(rest - 1) if rest else "") + chr(ord("A") + last)


def cell_text(cell: Any) -> str:
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell).strip()


@dataclass(eq=False)
class Grid:
    """The rows that hold anything, by their number in the file, without their trailing empty cells.

    A cell is text or, from a workbook, also a float, a date, a Shown or a Fault.
    """

    name: str
    sheet: str = ""
    hidden: bool = False
    delimiter: str = ""
    rows: dict[int, list[Any]] = field(default_factory=dict)
    merged: list[Merge] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    encoding_assumed: bool = False
    stale_columns: set[int] = field(default_factory=set)
    """Those with formulas, in a workbook that does not keep their results up to date."""
    annotations: dict[str, str] = field(default_factory=dict)
    """Text that is in no cell's value, to its place: comments, text boxes and the words that a format adds to text."""
    results: set[int] = field(default_factory=set)
    """The result columns of an export. They are most of its bulk, and are not kept."""
    _cells: int = 0
    _shared: dict[Any, Any] = field(default_factory=dict)

    @property
    def place(self) -> str:
        return f"{self.name}, sheet {self.sheet}" if self.sheet else self.name

    def add(self, number: int, cells: list[Any], hidden: bool = False) -> None:
        if number in self.rows:  # A row may be written in several parts.
            cells = [old if new == "" else new for old, new in zip_longest(self.rows[number], cells, fillvalue="")]
        if number <= HEADER_SEARCH and not self.results:
            self.results = {n for n, cell in enumerate(cells) if str(cell).startswith(RESULT_PREFIX)}
        elif self.results:
            cells = ["" if n in self.results else cell for n, cell in enumerate(cells)]
        end = len(cells)
        while end > 256 and cells[end - 256 : end].count("") == 256:
            end -= 256
        while end and cells[end - 1] == "":
            end -= 1
        if not end:
            return
        if len(self._shared) > _MOST_SHARED:
            self._shared.clear()
        cells = cells[:end]
        self.rows[number] = list(map(self._shared.setdefault, cells, cells))
        if hidden:
            self.hidden_rows.add(number)
        self._cells += end
        self.check_rows(len(self.rows))
        if self._cells > _MOST_CELLS:
            raise InputError(f"{self.place} is over the limit of {_MOST_CELLS:,} cells. Delete the columns not needed.")

    def check_rows(self, count: int) -> None:
        if count > MOST_ROWS + _SPARE_ROWS:
            raise InputError(f"{self.place} is over the limit of {MOST_ROWS:,} rows.")

    def cell(self, row: int, column: int) -> Any:
        cells = self.rows.get(row, ())
        return cells[column] if column < len(cells) else ""
