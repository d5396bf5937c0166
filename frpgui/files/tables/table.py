"""What was read from a table, and where in the file each problem is."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, Self

import numpy as np

from frpgui.files.tables.formats.grid import cell_text
from frpgui.files.tables.vocabulary import PATTERNS, READABLE, VOCABULARY, YIELD, title_of
from frpgui.formula.units import System
from frpgui.model.batch import Batch
from frpgui.model.labels import in_labels
from frpgui.model.problems import InputError, Problem
from frpgui.model.project import Specimen
from frpgui.model.spec import spelling

_BLANKS = frozenset(VOCABULARY["blanks"])
_STEEL_IN = {"material", "bar"}
_US_UNITS = {"in", "ft", "in²", "psi", "ksi", "Msi", "kip", "lb", "kip·ft", "kip·in", "kip·ft/ft", "kip/ft"}


def is_blank(cell: Any) -> bool:
    return isinstance(cell, str) and cell.strip().casefold() in _BLANKS


def distinct(cells: Iterable[Any]) -> list[Any]:
    return [cell for cell in dict.fromkeys(cells) if not is_blank(cell)]


def row_text(cells: Sequence[Any]) -> str:
    return "\t".join(cell_text(cell) for cell in cells if not is_blank(cell))[:1000]


def offer(name: str, text: str) -> tuple[str, str]:
    """The input to offer for a heading or a note that seems to give `name`, and a caution if that is another."""
    if name in ("tensile_strength", YIELD) and PATTERNS["design_strength"].search(text):
        caution = " Bar strength is the guaranteed value, which the method reduces."
        return "bar_stress", f"{caution} Give a design value as the Stress to develop, or it will be reduced twice."
    return name, ""


def system_of(units: Iterable[str]) -> System | None:
    """The system that these units agree on, if they do."""
    found: set[System] = {"us" if unit in _US_UNITS else "si" for unit in units if unit not in ("", "%", "µε")}
    return found.pop() if len(found) == 1 else None


def short_list(items: Iterable[object], most: int = 5) -> str:
    listed = list(map(str, items))
    more = f" and {len(listed) - most:,} more" if len(listed) > most else ""
    return ", ".join(listed[:most]) + more


@dataclass(eq=False)
class Column:
    text: str
    name: str | None = None  # The input that it gives.
    unit: str = ""
    guessed: bool = False  # Whether that was worked out from everyday words or from the values.
    group: str = ""  # The heading above its own.
    chosen: bool = False  # Whether the user said how to read it.
    key: str = ""  # What a mapping calls it: its text or, if that is blank or repeated, its letter.
    fc: str = ""  # The concrete that its lengths are for, in a table with a column for each.
    cells: list[Any] = field(default_factory=list)
    samples: Sequence[str] = ()  # The first few different values, as written.

    def __str__(self) -> str:
        return self.text or self.key

    def read_as(self, name: str) -> None:
        self.name, self.unit, self.guessed = name, self.unit if READABLE[name].numeric else "", True

    @property
    def unread(self) -> bool:
        return not (self.name or self.chosen)

    @property
    def title(self) -> str:
        return f"{title_of(self.group)} {title_of(self.text)}".strip()


@dataclass
class Table:
    """What was read, and how. It is safe to calculate only if `problems` is empty."""

    name: str
    columns: list[Column]
    rows: list[int]  # The row in the file of each splice.
    batch: Batch
    sheet: str = ""
    header_row: int = 0
    inputs: dict[str, Column] = field(default_factory=dict)  # From the columns, the text around them and the user.
    stated: dict[str, str] = field(default_factory=dict)  # The inputs that were read from text, and its place.
    test_columns: dict[str, Any] = field(default_factory=dict)
    specimens: list[Specimen] = field(default_factory=list)
    units: dict[str, str] = field(default_factory=dict)
    assumed: list[str] = field(default_factory=list)  # The inputs that had numbers with no unit.
    likely: System | None = None  # The only system in which those numbers are possible.
    lacking: list[str] = field(default_factory=list)  # The inputs that are needed, and blank.
    undecided: list[str] = field(default_factory=list)  # The keys of the columns that the user must map or ignore.
    unknown_words: list[tuple[str, str]] = field(default_factory=list)  # Each input and word that the user must map.
    summary: list[str] = field(default_factory=list)  # What was assumed, worked out or passed over.
    warnings: list[str] = field(default_factory=list)  # What the user should check, since it could change a result.
    problems: list[Problem] = field(default_factory=list)
    row_problems: list[Problem] = field(default_factory=list)  # By index in the batch, until they are `located`.
    _used: dict[str, Any] = field(default_factory=dict)

    @property
    def notices(self) -> list[str]:
        """Each warning, and then the summary as one notice of several lines."""
        summary = ["\n".join(["How the table was read:", *self.summary])] if self.summary else []
        return [*(f"Check this: {warning}" for warning in self.warnings), *summary]

    @property
    def system(self) -> System | None:
        """The units that the concrete strength and covers agree on, if they do."""
        return system_of(self.units.get(name, "") for name in ("fc", "cover", "side_cover", "bottom_cover"))

    def cells(self, name: str) -> Sequence[Any]:
        return self.inputs[name].cells if name in self.inputs else [""] * len(self.rows)

    def is_steel(self, row: int) -> bool:
        return any("steel" in str(self.inputs[name].cells[row]).casefold() for name in self.inputs.keys() & _STEEL_IN)

    def fill(self, name: str, text: str, rows: Sequence[int] | None = None) -> list[int]:
        """Writes a text into the blank cells of these rows, or of all. Returns the rows that took it."""
        if name not in self.inputs:
            self.inputs[name] = Column(READABLE[name].label, name, cells=[""] * len(self.rows))
        cells = self.inputs[name].cells
        blank = [row for row in (range(len(cells)) if rows is None else rows) if is_blank(cells[row])]
        for row in blank:
            cells[row] = text
        return blank

    def fill_values(self, name: str, value: Any, rows: Sequence[int]) -> list[int]:
        """Writes a value into the batch, where these rows are blank. Returns the rows that hold a different one."""
        if name not in self.batch.columns:
            self.batch.columns[name] = self.numbers(name) if READABLE[name].numeric else self.batch.cells(name)
        column = self.batch.columns[name]
        if READABLE[name].numeric:
            column[rows] = np.where(np.isnan(column[rows]), value, column[rows])
            return [rows[at] for at in np.flatnonzero(~np.isclose(column[rows], value, rtol=0.02)).tolist()]
        for row in rows:
            column[row] = value if column[row] is None else column[row]
        return [row for row in rows if column[row] != value]

    def used(self, name: str) -> Any:
        """The value of an input that each row is calculated with, once the batch is complete."""
        if name not in self._used:
            self._used[name] = np.full(self.batch.size, None)
            for rows, v in self.batch.groups:
                self._used[name][rows] = getattr(v, "tensile_strength" if name == YIELD else name, None)
        return self._used[name]

    def numbers(self, name: str) -> Any:
        """The values of a numeric input, with NaN for blank."""
        return self.batch.columns[name] if name in self.batch.columns else np.full(self.batch.size, np.nan)

    def listed_rows(self, indices: Iterable[int]) -> str:
        return f"row {short_list(sorted({self.rows[index] for index in indices}))}"

    def note(self, what: str, items: Iterable[object], most: int = 20) -> None:
        """Adds a line to the summary, if there are any items."""
        if listed := short_list(items, most):
            self.summary.append(" ".join(f"{what}: {listed}.".split()))

    def refuse(self, column: Column, cause: str) -> None:
        place = f"{self.name}, row {self.header_row}, column {column}"
        self.problems.append(Problem(column.name or column.key, cause, self.header_row, place))

    def ask(self, column: Column, cause: str, name: str = "") -> None:
        """Refuses a column until the user says what it is. `name` is the input that it may be giving."""
        if column.key not in self.undecided:
            self.undecided.append(column.key)
            name, caution = offer(name, column.text)
            ignoring = f'choose to ignore it (--column "{column.key}=ignore")'
            ways = f'Choose what it is (--column "{column.key}={name}")' if name in READABLE else "Allow for that"
            self.refuse(column, f"{cause}{caution} {ways}, or {ignoring}.")

    def _place_of(self, name: str) -> str:
        if name not in READABLE:
            return f"column {name}"
        titles = {column.name: str(column) for column in self.columns}
        label, title = READABLE[name].label, titles.get(name) or (name == "tensile_strength" and titles.get(YIELD))
        if not title:
            return f"{label} ({self.stated.get(name) or f'column {name}'})"
        return f"column {title}" if name in title or spelling(label) in spelling(title) else f"column {title} ({label})"

    def located(self, found: Iterable[Problem]) -> list[Problem]:
        """Problems in the batch, as places in the file. A column that every row lacks is named once."""
        found, read = list(found), {column.name for column in self.columns}
        everywhere = Counter((problem.field, problem.cause) for problem in found if problem.field not in read)
        places = {name: self._place_of(name) for name in {problem.field for problem in found}}
        placed: dict[Problem, None] = {}
        for name, cause, index, _ in found:
            row = None if index is None or everywhere[name, cause] == len(self.rows) > 1 else self.rows[index]
            where = f"row {row}" if row else "every row"
            placed[Problem(name, in_labels(cause), row, f"{self.name}, {where}, {places[name]}")] = None
        return sorted(placed, key=lambda problem: problem.row or 0)

    def checked(self) -> Self:
        if self.problems:
            raise InputError(self.problems)
        return self
