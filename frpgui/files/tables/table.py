"""What was read from a table, and where in the file each problem is."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from frpgui.files.tables.headings import READABLE, YIELD, Heading
from frpgui.files.tables.systems import system_of
from frpgui.formula.units import System
from frpgui.model.bars import BAR_INPUTS
from frpgui.model.batch import Batch
from frpgui.model.labels import in_labels
from frpgui.model.problems import InputError, Problem
from frpgui.model.project import Specimen
from frpgui.model.spec import spelling


def some(items: Iterable[object], most: int = 5) -> str:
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
    stated: dict[str, str] = field(default_factory=dict)
    """The inputs that were read from outside the columns, and the cell of each."""
    notices: list[str] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)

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

    def refuse(self, found: Iterable[Problem]) -> None:
        """Adds problems in the batch. A bar that lacks several properties gets one message."""
        kept, short = [], dict[int, list[str]]()
        names = self.batch.cells("bar")
        for problem in found:
            needed = problem.cause.startswith("is needed")
            if needed and problem.field not in self.lacking:
                self.lacking.append(problem.field)
            if needed and problem.field in BAR_INPUTS and problem.row is not None and names[problem.row]:
                short.setdefault(problem.row, []).append(problem.field)
            else:
                kept.append(problem)
        for row, fields in short.items():
            name = names[row]
            if "bar_diameter" in fields:
                hint = f" Did you mean #{name} or Ø{name}?" if name.isdigit() else ""
                cause = f"'{name}' is not a size in the library.{hint} Use a name such as #5, 15M or Ø16."
                kept.append(Problem("bar_diameter", f"is needed, as {cause}", row))
            else:
                also = "".join(f", and so is {READABLE[other].label}" for other in fields[:-1])
                cause = f"is needed{also}: the library has only the size of '{name}'. Use the supplier's figures."
                kept.append(Problem(fields[-1], cause, row))
        self.problems += self.located(kept)

    @property
    def system(self) -> System | None:
        """The units that the concrete strength and covers agree on, if they do."""
        return system_of(self.units.get(name, "") for name in ("fc", "cover", "side_cover", "bottom_cover"))

    def checked(self) -> Table:
        if self.problems:
            raise InputError(self.problems)
        return self
