"""Reads a table of splices. Every bad cell is reported, with its row and column."""

from __future__ import annotations

import difflib
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import zip_longest
from pathlib import Path
from typing import Any

import numpy as np

from frpgui.files.tables import layout, sources
from frpgui.files.tables.columns import COLUMNS, TEST_SPECS, Heading, decimal_mark, is_blank, read_column
from frpgui.files.tables.sources import Grid
from frpgui.formula.units import System
from frpgui.model import bars
from frpgui.model.bars import Bar
from frpgui.model.batch import Batch
from frpgui.model.inputs import SPEC, SPECS
from frpgui.model.problems import InputError, Problem

RESULT_PREFIX = "result_"
"""Exported tables start their result headings with this, and reading passes over them."""
_VAGUE = {
    "spacing": ["bar_spacing", "clear_spacing", "stirrup_spacing"],
    "depth": ["height", "effective_depth"],
    "length": ["lap_length"],
}
"""Headings that could mean more than one input, so are never guessed."""


@dataclass
class Table:
    """What was read, and how. It is safe to calculate only if `problems` is empty."""

    name: str
    headings: list[Heading]
    rows: list[int]
    """The row in the file of each splice."""
    batch: Batch
    test_columns: dict[str, Any] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)
    assumed: list[str] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)

    def located(self, found: Iterable[Problem]) -> list[Problem]:
        """Problems in the batch, as places in the file. A column that every row lacks is named once."""
        found = list(found)
        titles = {head.name: head.text for head in self.headings}
        everywhere = Counter((problem.field, problem.cause) for problem in found if problem.field not in titles)
        placed: dict[Problem, None] = {}
        for problem in found:
            if problem.row is None or everywhere[problem.field, problem.cause] == len(self.rows) > 1:
                row, where = None, "every row"
            else:
                row, where = self.rows[problem.row], f"row {self.rows[problem.row]}"
            title = titles.get(problem.field, problem.field)
            column = title if problem.field in title else f"{title} ({problem.field})"
            placed[problem._replace(row=row, place=f"{self.name}, {where}, column {column}")] = None
        return sorted(placed, key=lambda problem: problem.row or 0)

    @property
    def system(self) -> System | None:
        """The units that the headings of the concrete strength and covers agree on, if they do."""
        used = {self.units[name] for name in ("fc", "side_cover", "bottom_cover") if name in self.units}
        return "us" if used and used <= {"psi", "ksi", "in"} else "si" if used and used <= {"MPa", "mm", "cm"} else None

    def checked(self) -> Table:
        if self.problems:
            raise InputError(self.problems)
        return self


def _meant(heading: str) -> str:
    """A hint at the column that a heading misspells. The first letter must agree, so 'remark' does not suggest mark."""
    text = heading.casefold()
    names = [name for name in COLUMNS if name[0] == text[0]]
    like = _VAGUE.get(re.sub(r"\s*[(\[].*", "", text)) or difflib.get_close_matches(text, names, 1, 0.8)
    return f" (did you mean {' or '.join(like)}?)" if like else ""


def _unknown(headings: Sequence[Heading]) -> list[str]:
    texts = [h.text for h in headings if h.text and not h.name and not h.text.casefold().startswith(RESULT_PREFIX)]
    named = [f"'{text}'{_meant(text)}" for text in dict.fromkeys(texts)]
    return [f"Unknown columns were ignored: {', '.join(named)}."] if named else []


def _unused(table: Table) -> list[str]:
    """Numbers that a choice in their row sets aside, such as a clear gap for a beam."""
    rows: dict[str, list[int]] = {}
    for group in table.batch.groups:
        for name in table.batch.columns.keys() - {"modulus", "height", "spliced_bars", "stirrup_legs"}:
            spec, cells = SPECS[name], table.batch.columns[name]
            if spec.numeric and not np.isnan(cells[group.rows[0]]) and not spec.applies(group.inputs):
                rows.setdefault(name, []).extend(table.rows[row] for row in group.rows[:6])
    listed = [
        f"{name} (row {', '.join(map(str, sorted(at)[:5]))}{' and more' * (len(at) > 5)})"
        for name, at in sorted(rows.items())
    ]
    return [f"These were not used, as they do not apply to their rows: {'; '.join(listed)}."] if listed else []


def _fill_from_library(columns: dict[str, Any], size: int, units: System, own: Sequence[Bar]) -> None:
    """Write the named bars' properties into blank cells, so that the splices no longer depend on a library."""
    kinds: dict[tuple[str, str], list[int]] = {}
    for row, kind in enumerate(zip(columns["bar"], columns.get("material", [None] * size), strict=True)):
        if kind[0]:
            kinds.setdefault((kind[0], kind[1] or SPEC.material.default), []).append(row)
    for (name, material), listed in kinds.items():
        if (bar := bars.find(name, material, own)) is None:
            continue
        rows = np.array(listed)
        for key, value in bar.inputs(material, units).items():
            if isinstance(value, str):
                words = columns.setdefault(key, [None] * size)
                for row in listed:
                    words[row] = words[row] or value
                continue
            column = columns.setdefault(key, np.full(size, np.nan))
            filling = bar.area_for(columns["bar_diameter"][rows]) if key == "bar_area" else value
            column[rows] = np.where(np.isnan(column[rows]), filling, column[rows])


def _read(grids: Iterable[Grid], name: str, units: System, own: Sequence[Bar], validate: bool) -> Table:
    grid, top = layout.choose(grids, name)
    name += f", sheet {grid.sheet}" if grid.sheet else ""
    headings, numbers, rows = layout.body(grid, top, name)
    cells = list(zip_longest(*rows, fillvalue=""))
    cells += [("",) * len(rows)] * (len(headings) - len(cells))
    table = Table(name, headings, numbers, Batch(len(rows), {}), notices=[*grid.notices, *_unknown(headings)])

    found: list[Problem] = []
    width = max(index + 1 for index, head in enumerate(headings) if head.text)
    for index in range(len(cells)):
        if index < len(headings) and headings[index].text:
            continue
        filled = [row for row, cell in enumerate(cells[index]) if not is_blank(cell)]
        if filled and index >= width and not grid.sheet:
            cause = "this row has more cells than the header. Look for an unquoted comma, as in 1,250 or 15,9."
            found += [Problem(str(index + 1), cause, row) for row in filled]
        elif filled:
            table.notices.append(f"Column {index + 1} has no heading and was ignored.")

    named = [(head, head.name, column) for head, column in zip(headings, cells, strict=False) if head.name]
    mark, commas = decimal_mark([column for _, key, column in named if COLUMNS[key].numeric], grid.delimiter)
    if mark:
        table.notices.append("Numbers were read with a decimal comma.")
    columns: dict[str, Any] = {}
    for head, key, column in named:
        try:
            if key in columns:
                raise ValueError(f"more than one column gives {key}")
            read = read_column(head, column, units, mark, commas)
        except ValueError as error:
            raise InputError(
                [Problem(key, f"{error}.", top + 1, f"{name}, row {top + 1}, column {head.text}")]
            ) from None
        columns[key], table.units[key] = read.values, read.unit
        found += [Problem(key, cause, row) for row, cause in read.errors.items()]
        if read.assumed:
            table.assumed.append(key)
    if table.assumed:
        listed = ", ".join(f"{key} in {table.units[key]}" for key in table.assumed)
        table.notices.append(f"No units were given, so {units.upper()} units were assumed: {listed}.")
    if "bar" in columns:
        _fill_from_library(columns, len(rows), table.system or units, own)

    table.test_columns = {key: columns.pop(key) for key in TEST_SPECS if key in columns}
    table.batch = Batch(len(rows), columns)
    if validate:
        unread = {(problem.row, problem.field) for problem in found}
        shifted = {problem.row for problem in found if problem.field not in COLUMNS}
        checks = table.batch.problems(units, table.units)
        found += [p for p in checks if (p.row, p.field) not in unread and p.row not in shifted]
    table.problems = table.located(found)
    if validate and not found:
        table.notices += _unused(table)
    return table


def read_table(
    path: Path, units: System = "si", own: Sequence[Bar] = (), encoding: str | None = None, validate: bool = True
) -> Table:
    """`units` applies to numbers that have none. Raises InputError only if there is no table to be found."""
    return _read(sources.file_grids(path, encoding), str(path), units, own, validate)


def read_pasted(text: str, units: System = "si", own: Sequence[Bar] = ()) -> Table:
    name = "The pasted text"
    if len(text) > sources.MOST_BYTES:
        raise InputError(f"{name} is over the limit of 50 MB.")
    return _read(sources.text_grids(text, name), name, units, own, validate=True)
