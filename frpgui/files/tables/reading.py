"""Reads a table of splices. Every bad cell is reported, with its row and column."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from frpgui.files.tables import callouts, layout, library, sources, systems
from frpgui.files.tables.body import Body
from frpgui.files.tables.columns import (
    TEST_SPECS,
    Column,
    UnclearHeading,
    decimal_mark,
    is_blank,
    read_column,
    without_dittos,
)
from frpgui.files.tables.grid import Fault, letters
from frpgui.files.tables.headings import READABLE, YIELD, Heading
from frpgui.files.tables.mapping import Mapping, named_input
from frpgui.files.tables.outside import Outside
from frpgui.files.tables.shorthand import spelt_out
from frpgui.files.tables.sources import Source
from frpgui.files.tables.table import Table, some
from frpgui.formula.parsing import DecimalMark
from frpgui.formula.units import System
from frpgui.model.bars import Bar
from frpgui.model.batch import Batch
from frpgui.model.inputs import SPECS
from frpgui.model.problems import Problem
from frpgui.model.spec import Spec

_SPELT = {"in": "inches"}
_HARMLESS_UNUSED = {"modulus", "height", "spliced_bars", "stirrup_legs"}
_SAFE_BLANKS = {
    "mark", "stress_source", "job", "member", "lap_length", "embedment", "bar", "bar_diameter", "bar_area", "force",
    "end", "arrangement", "cover_to", "stress_from", "bar_stress", "splice_class", "stirrup_material", "stirrup_area",
    "stirrup_diameter", "stirrup_strength", "product",
}  # fmt: skip
"""A blank in these earns no credit, follows from the row's other cells, or shows in the verdict."""
_FILLS = {
    YIELD: ("tensile_strength",),
    "cover": ("side_cover", "bottom_cover"),
    "bar_spacing": ("clear_spacing",),
    "width": ("clear_spacing",),
}
"""The inputs that are missing only because this one could not be read."""


class _Reading:
    """The steps from the cells of a body to the inputs of a batch."""

    def __init__(self, body: Body) -> None:
        self.body, self.table, self.found, self.size = body, body.table, body.found, body.size
        self.columns: dict[str, Any] = {}
        self.sized_stirrups = False
        self.tops: dict[str, Column] = {}
        self.blanks: dict[str, Any] = {}
        """Which rows are blank, for each input that some rows give."""
        self.supplied = {named_input(name): text for name, text in body.mapping.values.items() if text.strip()}
        self.outside = Outside(body, {head.name for head in self.supplied})

    def _given(self) -> Iterator[tuple[Heading, str, Sequence[Any]]]:
        """Each column to read, with the values that the user or the sheet supplied in its blank cells."""
        values = {head.name: f"{text} {head.unit}".strip() for head, text in self.supplied.items()}
        if values:
            listed = ", ".join(f"{READABLE[name or ''].label} {text}" for name, text in values.items())
            self.table.notices.append(f"These values were supplied for every row that has none: {listed}.")
        self.outside.announce()
        self.outside.take_length_unit()
        values |= {name: statement.value for name, statement in self.outside.taken.items()}
        for head, cells in zip(self.table.headings, self.body.cells, strict=True):
            if head.name is None:
                continue
            if READABLE[head.name].form != "text" or head.name in ("bar", "failure", "programme"):
                written, cells = cells, without_dittos(cells)
                if cells is not written:
                    self.table.notices.append(f"Ditto marks in '{head.text}' were read as the value above.")
            if short := spelt_out(head.name, head.text, cells):
                cells = [short.get(cell, cell) for cell in cells]
                listed = some((f"'{cell}' as {meant}" for cell, meant in short.items()), 8)
                self.table.notices.append(f"Cells in '{head.text or head.key}' were read as follows: {listed}.")
            if text := values.get(head.name):
                cells = [text if is_blank(cell) else cell for cell in cells]
            yield head, head.name, cells
        named = {head.name for head in self.table.headings}
        for name, text in values.items():
            if name and name not in named:
                yield Heading(READABLE[name].label, name), name, [text] * self.size

    def read_columns(self, units: System) -> None:
        table, given = self.table, list(self._given())
        mark, commas = decimal_mark(
            [cells for _, key, cells in given if READABLE[key].numeric], self.body.grid.delimiter
        )
        if mark:
            table.notices.append("Numbers were read with a decimal comma.")
        read: dict[str, Column] = {}
        origins: dict[str, tuple[Heading, Sequence[Any]]] = {}
        tops = {key: (head, cells) for head, key, cells in given if self.body.tops.get(key) == head.key}
        for head, key, cells in given:
            if self.body.tops.get(key) == head.key:
                continue
            try:
                if key in read:
                    raise ValueError(f"more than one column gives {key} ({READABLE[key].label}); ignore one of them")
                read[key] = read_column(READABLE[key], head.unit, cells, units, mark, commas)
                origins[key] = head, cells
            except UnclearHeading as error:
                self.body.undecided(head, f"{error}.", key)
            except ValueError as error:
                self.body.refuse_column(head, f"{error}.")
        bare = {key: column.bare for key, column in read.items() if column.bare is not None}
        stated = systems.system_of(column.stated for column in read.values())
        if not stated and "fc" in read:
            stated = systems.system_of([read["fc"].stated])
        table.likely = None if stated else systems.only_possible(bare)
        for key, system in systems.bare_systems(bare, stated, units).items():
            (head, cells), kind = origins[key], READABLE[key].kind
            if system is None:
                self.body.refuse_column(head, f"could be in {kind.si} or {kind.us}. Give the unit in the heading.")
            elif system != units:
                read[key] = read_column(READABLE[key], "", cells, system, mark, commas)
        for key, column in read.items():
            self.columns[key], table.units[key] = column.values, column.unit
            for row, cause in column.errors.items():
                if self.body.grid.sheet and isinstance(origins[key][1][row], Fault):
                    cause = f"cell {letters(table.headings.index(origins[key][0]))}{table.rows[row]}: {cause}"
                self.found.append(Problem(key, cause, row))
            if key in tops:
                self._read_top(*tops[key], READABLE[key], column.unit, mark, commas)
        table.assumed = list(bare)
        if bare:
            listed = ", ".join(
                f"{origins[key][0].text or key} in {_SPELT.get(table.units[key], table.units[key])}" for key in bare
            )
            system = systems.system_of(table.units[key] for key in bare)
            table.notices.append(
                f"No units were given, so {system.upper() if system else 'these'} units were assumed: {listed}."
            )

    def _read_top(
        self, head: Heading, cells: Sequence[Any], spec: Spec, unit: str, mark: DecimalMark, commas: bool
    ) -> None:
        """`unit` is that of the column for bottom bars."""
        try:
            self.tops[spec.name] = top = read_column(spec, head.unit or unit, cells, "si", mark, commas)
        except ValueError as error:
            self.body.refuse_column(head, f"{error}.")
        else:
            self.found += [Problem(spec.name, f"in '{head.text}', {cause}", row) for row, cause in top.errors.items()]

    def complete_bars(self, units: System, own: Sequence[Bar], product: str) -> None:
        columns, system = self.columns, self.table.system or units
        if "bar" in columns:
            found, notices = callouts.read_callouts(columns, self.size, system, own)
            self.found += found
            self.table.notices += notices
        self._by_position()
        blanks = {name: _blanks(column) for name, column in columns.items() if name in SPECS.keys() - _SAFE_BLANKS}
        self.blanks = {name: blank for name, blank in blanks.items() if blank.any() and not blank.all()}
        if YIELD in columns:
            self._take_yield(columns.pop(YIELD))
        if "bar" in columns:
            self.table.notices += library.fill_from_library(columns, self.size, system, own, product)
        if "stirrup_diameter" in columns and "stirrup_spacing" in columns:
            area = columns.get("stirrup_area", np.full(self.size, np.nan))
            sized = np.isnan(area) & ~np.isnan(columns["stirrup_diameter"]) & ~np.isnan(columns["stirrup_spacing"])
            if sized.any():
                circle = math.pi * np.clip(columns["stirrup_diameter"], 0, 1e6) ** 2 / 4
                columns["stirrup_area"], self.sized_stirrups = np.where(sized, circle, area), True
                self.table.notices.append("The area of a stirrup leg was worked out from its diameter.")

    def _by_position(self) -> None:
        """Of two columns such as "Top cover" and "Bottom cover", each row takes that of its own position."""
        for name, top in self.tops.items():
            upper, label = self.body.tops[name], READABLE[name].label
            if "top_bar" not in self.columns and name != "bottom_cover":
                cause = (
                    "is for top bars, another column is for the rest, and nothing says which a row is. Add a Position "
                    'column, or check each face in turn by giving Top bar a value (--set "top_bar=yes").'
                )
                self.table.lacking.append("top_bar")
                self.table.problems.append(Problem("top_bar", cause, place=f"{self.table.name}, column {upper}"))
            is_top = np.array(self.columns.get("top_bar", [None] * self.size), bool)
            self.columns[name] = np.where(is_top, top.values, self.columns[name])
            rows = some(self.table.rows[row] for row in np.flatnonzero(is_top))
            used = f"the top bars (row {rows})" if rows else "top bars, and no row is one"
            self.table.notices.append(f"Column '{upper}' gives the {label}, in {top.unit}, only of {used}.")

    def _take_yield(self, yields: Any) -> None:
        """A yield strength is the bar strength of a steel row, and never of an FRP one."""
        materials = self.columns.get("material", [None] * self.size)
        strengths = self.columns.setdefault("tensile_strength", np.full(self.size, np.nan))
        self.table.units.setdefault("tensile_strength", self.table.units[YIELD])
        unused, unread = [], {problem.row for problem in self.found if problem.field == "material"}
        for row in np.flatnonzero(~np.isnan(yields)).tolist():
            if row in unread:
                continue
            if materials[row] == "steel":
                if callouts.fill(self.columns, self.size, "tensile_strength", [row], yields[row]):
                    self.found.append(Problem(YIELD, "differs from the Bar strength in this row.", row))
            elif not np.isnan(strengths[row]):
                unused.append(self.table.rows[row])
            elif materials[row]:
                cause = f"is for steel, and this bar is {materials[row]}. Blank it, or give its Bar strength (ffu)."
                self.found.append(Problem(YIELD, cause, row))
            else:
                self.table.lacking[:] = ["material"]
                cause = (
                    "is for steel, and no Bar material is given. Give the material if these bars are steel; if they "
                    "are FRP, ignore or remove this column."
                )
                self.found.append(Problem(YIELD, cause, row))
        if unused:
            self.table.notices.append(f"The yield strength is for steel, and was not used in row {some(unused)}.")

    def validate(self, units: System) -> None:
        table, found = self.table, self.found
        unread = {(problem.row, problem.field) for problem in found}
        unread |= {(row, filled) for row, name in unread for filled in _FILLS.get(name, ())}
        whole = {p.row for p in found if p.field not in READABLE or p.field in ("bar", "material")}
        checks = table.batch.problems(table.system or units, table.units)
        found += [p for p in checks if (p.row, p.field) not in unread and p.row not in whole]
        if not found:
            table.notices += self._unused() + self._defaults(table.system or units)

    def _defaults(self, system: System) -> list[str]:
        """What was taken for the blanks of a partly filled column, and for a beam with no count of bars."""
        taken: dict[str, list[int]] = {}
        uncounted = "spliced_bars" not in self.columns or _blanks(self.columns["spliced_bars"]).all()
        for rows, v in () if self.body.grid.results else self.table.batch.groups:
            blanks = {name: rows[blank[rows]] for name, blank in self.blanks.items()}
            if uncounted and v.is_beam:
                blanks["spliced_bars"] = rows
            for name, at in blanks.items():
                if len(at) and SPECS[name].applies(v):
                    value = getattr(v, name)
                    values = np.unique(value[np.isin(rows, at)]) if isinstance(value, np.ndarray) else [value]
                    shown = SPECS[name].show(values[0], system) if len(values) == 1 else "from the other cells"
                    if shown:
                        taken.setdefault(f"{SPECS[name].label}: {shown}", []).extend(self.table.rows[n] for n in at)
        listed = "; ".join(f"{what} (row {some(sorted(at), 20)})" for what, at in list(taken.items())[:20])
        return [f"Where no value was given, these were taken. {listed}."] if listed else []

    def _unused(self) -> list[str]:
        """Values that a choice in their row sets aside, such as a clear gap for a beam."""
        table, rows = self.table, dict[str, list[int]]()
        names = table.batch.columns.keys() - _HARMLESS_UNUSED - ({"stirrup_diameter"} if self.sized_stirrups else set())
        for group in table.batch.groups:
            for name in names:
                spec, cell = SPECS[name], table.batch.columns[name][group.rows[0]]
                said = not np.isnan(cell) if spec.numeric else spec.form != "text" and cell not in (None, spec.default)
                if said and not spec.applies(group.inputs):
                    rows.setdefault(name, []).extend(table.rows[row] for row in group.rows.tolist())
        titles = {head.name: head.text.split(" (")[0] for head in table.headings}
        listed = [
            f"{titles.get(name) or SPECS[name].label} (row {some(sorted(at))})" for name, at in sorted(rows.items())
        ]
        return [f"These were not used, as they do not apply to their rows: {'; '.join(listed)}."] if listed else []


def _blanks(column: Any) -> Any:
    return np.isnan(column) if isinstance(column, np.ndarray) else np.array([cell is None for cell in column])


def read(
    source: Source,
    units: System = "si",
    own: Sequence[Bar] = (),
    mapping: Mapping | None = None,
    tests: bool = False,
    product: str = "",
) -> Table:
    """`units` is for numbers that have none. Raises InputError only if there is no table to be found.

    The rows of a table of `tests` are left for its reader to validate. `product` is the project's usual one.
    """
    body = Body(source, mapping or Mapping(), tests)
    reading = _Reading(body)
    table, columns = reading.table, reading.columns
    if not body.known:
        advice = " Say which column is which, in the preview or with --column."
        table.problems.append(Problem("", f"{table.name} {layout.NO_HEADER}{advice}{layout.listed_sheets(source)}"))
        return table
    body.describe_layout()
    reading.read_columns(units)
    unsound = bool(table.problems)
    unrated = not tests and columns.keys().isdisjoint({"tensile_strength", YIELD, "product", "bar_grade"})
    reading.complete_bars(units, own, product)
    body.weigh_the_rest(columns, library_strength=unrated and "tensile_strength" in columns)
    reading.outside.weigh_the_rest(columns, table.system or units)
    table.test_columns = {key: columns.pop(key) for key in TEST_SPECS if key in columns}
    table.batch = Batch(reading.size, columns)
    if not tests and not unsound:
        reading.validate(units)
    table.refuse(reading.found)
    return table


def read_table(
    path: Path,
    units: System = "si",
    own: Sequence[Bar] = (),
    encoding: str | None = None,
    mapping: Mapping | None = None,
) -> Table:
    return read(sources.from_file(path, encoding), units, own, mapping)
