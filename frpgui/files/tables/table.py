"""What was read from a table, and where in the file each problem is."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, Self

import numpy as np

from frpgui.files.tables.vocabulary import PATTERNS, READABLE, YIELD, Heading
from frpgui.formula.units import System
from frpgui.model.batch import Batch
from frpgui.model.labels import in_labels
from frpgui.model.problems import InputError, Problem
from frpgui.model.project import Specimen
from frpgui.model.spec import spelling

_US_UNITS = {"in", "ft", "in²", "psi", "ksi", "Msi", "kip", "lb", "kip·ft", "kip·in", "kip·ft/ft", "kip/ft"}
_GUARANTEED = (
    " Bar strength is the guaranteed value, which the method reduces. "
    "Give a design value as the Stress to develop, or it will be reduced twice."
)


def offer(name: str, text: str) -> tuple[str, str]:
    """The input to offer for a heading or a note that seems to give `name`, and a caution if that is another."""
    if name in ("tensile_strength", YIELD) and PATTERNS["design_strength"].search(text):
        return "bar_stress", _GUARANTEED
    return name, ""


def system_of(units: Iterable[str]) -> System | None:
    """The system that these units agree on, if they do."""
    found: set[System] = {"us" if unit in _US_UNITS else "si" for unit in units if unit not in ("", "%", "µε")}
    return found.pop() if len(found) == 1 else None


def short_list(items: Iterable[object], most: int = 5) -> str:
    listed = list(map(str, items))
    more = f" and {len(listed) - most:,} more" if len(listed) > most else ""
    return ", ".join(listed[:most]) + more


@dataclass
class Table:
    """What was read, and how. It is safe to calculate only if `problems` is empty."""

    name: str
    headings: list[Heading]
    rows: list[int]
    """The row in the file of each splice."""
    batch: Batch
    sheet: str = ""
    header_row: int = 0
    samples: list[list[str]] = field(default_factory=list)
    """The first few different values of each column, as written."""
    test_columns: dict[str, Any] = field(default_factory=dict)
    specimens: list[Specimen] = field(default_factory=list)
    units: dict[str, str] = field(default_factory=dict)
    assumed: list[str] = field(default_factory=list)
    """The inputs that had numbers with no unit."""
    likely: System | None = None
    """The only system in which those numbers are possible."""
    lacking: list[str] = field(default_factory=list)
    """Inputs that are needed, and blank."""
    undecided: list[str] = field(default_factory=list)
    """The keys of the columns that the user must map, or choose to ignore."""
    unknown_words: list[tuple[str, str]] = field(default_factory=list)
    """Each input and word that the user must map to one of that input's choices."""
    stated: dict[str, str] = field(default_factory=dict)
    """The inputs that were read from outside the columns, and the cell of each."""
    summary: list[str] = field(default_factory=list)
    """What was assumed, worked out or passed over."""
    warnings: list[str] = field(default_factory=list)
    """What the user should check, since it could change a result."""
    problems: list[Problem] = field(default_factory=list)
    row_problems: list[Problem] = field(default_factory=list)
    """Problems by index in the batch. They join `problems`, with their places, once the table is read."""

    @property
    def notices(self) -> list[str]:
        """Each warning, and then the summary as one notice of several lines."""
        lines = [" ".join(line.split()) for line in self.summary]
        summary = ["\n".join(["How the table was read:", *lines])] if lines else []
        return [*(f"Check this: {warning}" for warning in self.warnings), *summary]

    def numbers(self, name: str) -> Any:
        """The column of a numeric input, with NaN for blank."""
        return self.batch.columns[name] if name in self.batch.columns else np.full(self.batch.size, np.nan)

    def note(self, what: str, items: Iterable[object], most: int = 12) -> None:
        """Adds a line to the summary, if there are any items."""
        if listed := short_list(items, most):
            self.summary.append(f"{what}: {listed}.")

    def refuse_column(self, head: Heading, cause: str) -> None:
        place = f"{self.name}, row {self.header_row}, column {head.text or head.key}"
        self.problems.append(Problem(head.name or head.key, cause, self.header_row, place))

    def ask(self, head: Heading, cause: str, name: str = "") -> None:
        """Refuses a column until the user says what it is. `name` is the input that it may be giving."""
        self.undecided.append(head.key)
        name, caution = offer(name, head.text)
        ways, flags = "Choose what it is,", f'--column "{head.key}={name or "INPUT"}"'
        if name and READABLE[name].form in ("choice", "flag"):
            ways += f" give {READABLE[name].label} one value for all rows,"
            flags += f', --set "{name}=VALUE"'
        flags += f' or --column "{head.key}=ignore"'
        self.refuse_column(head, f"{cause}{caution} {ways} or choose to ignore it ({flags}).")

    def _column(self, name: str) -> str:
        titles = {head.name: head.text or head.key for head in self.headings}
        title = titles.get(name) or (titles.get(YIELD) if name == "tensile_strength" else None)
        if name not in READABLE:
            return f"column {name}"
        label = READABLE[name].label
        if title is None:
            return f"{label} ({self.stated.get(name) or f'column {name}'})"
        plain = name in title or spelling(label) in spelling(title)
        return f"column {title}" if plain else f"column {title} ({label})"

    def located(self, found: Iterable[Problem]) -> list[Problem]:
        """Problems in the batch, as places in the file. A column that every row lacks is named once."""
        found = list(found)
        read = {head.name for head in self.headings}
        everywhere = Counter((problem.field, problem.cause) for problem in found if problem.field not in read)
        columns = {name: self._column(name) for name in {problem.field for problem in found}}
        placed: dict[Problem, None] = {}
        for problem in found:
            if problem.row is None or everywhere[problem.field, problem.cause] == len(self.rows) > 1:
                row, where = None, "every row"
            else:
                row, where = self.rows[problem.row], f"row {self.rows[problem.row]}"
            place = f"{self.name}, {where}, {columns[problem.field]}"
            placed[Problem(problem.field, in_labels(problem.cause), row, place)] = None
        return sorted(placed, key=lambda problem: problem.row or 0)

    @property
    def system(self) -> System | None:
        """The units that the concrete strength and covers agree on, if they do."""
        return system_of(self.units.get(name, "") for name in ("fc", "cover", "side_cover", "bottom_cover"))

    def checked(self) -> Self:
        if self.problems:
            raise InputError(self.problems)
        return self
