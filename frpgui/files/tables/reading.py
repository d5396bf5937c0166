"""Reads a table of splices. Every bad cell is reported, with its row and column."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import islice, zip_longest
from pathlib import Path
from typing import Any

import numpy as np

from frpgui.files.tables import asides, callouts, doubts, layout, library, sources, systems
from frpgui.files.tables.columns import TEST_SPECS, Column, decimal_mark, is_blank, read_column, without_dittos
from frpgui.files.tables.grid import MOST_ROWS, Fault, cell_text, letters
from frpgui.files.tables.headings import READABLE, YIELD, Heading
from frpgui.files.tables.mapping import IGNORE, Mapping, mapped, named_input
from frpgui.files.tables.sources import Source
from frpgui.files.tables.table import Table, some
from frpgui.formula.units import System
from frpgui.model.bars import Bar
from frpgui.model.batch import Batch
from frpgui.model.inputs import SPECS
from frpgui.model.problems import InputError, Problem

_MOST_HEADINGS = 1000
_SAMPLED_ROWS = 2000
_SPELT = {"in": "inches"}
_HARMLESS_UNUSED = {"modulus", "height", "spliced_bars", "stirrup_legs"}


def _different(cells: Sequence[Any]) -> list[Any]:
    return [cell for cell in dict.fromkeys(cells) if not is_blank(cell)]


def _columns(rows: Sequence[list[Any]], width: int) -> list[Sequence[Any]]:
    cells: list[Sequence[Any]] = list(islice(zip_longest(*rows, fillvalue=""), width))
    return cells + [("",) * len(rows)] * (width - len(cells))


class _Reading:
    """The steps from a grid to a Table. `found` holds the problems met so far, by index in the batch."""

    def __init__(self, source: Source, mapping: Mapping, tests: bool) -> None:
        self.source, self.mapping = source, mapping
        head, self.rivals = layout.choose(source, mapping)
        self.grid = grid = source.whole(head)
        self.header = header = layout.find_header(grid, mapping)
        if not header.row:
            raise InputError(f"{grid.place} {layout.NO_HEADER}{layout.listed_sheets(source)}")
        rows, units = layout.body(grid, header)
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
        self.columns: dict[str, Any] = {}
        self.found: list[Problem] = []
        self.sized_stirrups = False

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

    def _given(self) -> Iterator[tuple[Heading, str, Sequence[Any]]]:
        """Each column to read, with the values that the user supplied in its blank cells."""
        supplied = {named_input(name): text for name, text in self.mapping.values.items() if text.strip()}
        values = {head.name: f"{text} {head.unit}".strip() for head, text in supplied.items()}
        if values:
            listed = ", ".join(f"{READABLE[name or ''].label} {text}" for name, text in values.items())
            self.table.notices.append(f"These values were supplied for every row that has none: {listed}.")
        for head, cells in zip(self.table.headings, self.cells, strict=True):
            if head.name is None:
                continue
            if READABLE[head.name].form != "text" or head.name in ("bar", "failure", "programme"):
                written, cells = cells, without_dittos(cells)
                if cells is not written:
                    self.table.notices.append(f"Ditto marks in '{head.text}' were read as the value above.")
            if text := values.pop(head.name, ""):
                cells = [text if is_blank(cell) else cell for cell in cells]
            yield head, head.name, cells
        for name, text in values.items():
            assert name is not None
            yield Heading(READABLE[name].label, name), name, [text] * self.size

    def read_columns(self, units: System) -> None:
        table, given = self.table, list(self._given())
        mark, commas = decimal_mark([cells for _, key, cells in given if READABLE[key].numeric], self.grid.delimiter)
        if mark:
            table.notices.append("Numbers were read with a decimal comma.")
        read: dict[str, Column] = {}
        sources: dict[str, tuple[Heading, Sequence[Any]]] = {}
        for head, key, cells in given:
            try:
                if key in read:
                    raise ValueError(f"more than one column gives {key} ({READABLE[key].label}); ignore one of them")
                read[key] = read_column(READABLE[key], head.unit, cells, units, mark, commas)
                sources[key] = head, cells
            except ValueError as error:
                self.refuse_column(head, f"{error}.")
        bare = {key: column.bare for key, column in read.items() if column.bare is not None}
        stated = systems.system_of(column.stated for column in read.values())
        if not stated and "fc" in read:
            stated = systems.system_of([read["fc"].stated])
        table.likely = None if stated else systems.only_possible(bare)
        for key, system in systems.bare_systems(bare, stated, units).items():
            (head, cells), kind = sources[key], READABLE[key].kind
            if system is None:
                self.refuse_column(head, f"could be in {kind.si} or {kind.us}. Give the unit in the heading.")
            elif system != units:
                read[key] = read_column(READABLE[key], "", cells, system, mark, commas)
        for key, column in read.items():
            self.columns[key], table.units[key] = column.values, column.unit
            for row, cause in column.errors.items():
                if self.grid.sheet and isinstance(sources[key][1][row], Fault):
                    cause = f"cell {letters(table.headings.index(sources[key][0]))}{table.rows[row]}: {cause}"
                self.found.append(Problem(key, cause, row))
        table.assumed = list(bare)
        if bare:
            listed = ", ".join(
                f"{sources[key][0].text or key} in {_SPELT.get(table.units[key], table.units[key])}" for key in bare
            )
            system = systems.system_of(table.units[key] for key in bare)
            table.notices.append(
                f"No units were given, so {system.upper() if system else 'these'} units were assumed: {listed}."
            )

    def complete_bars(self, units: System, own: Sequence[Bar], product: str) -> None:
        columns, system = self.columns, self.table.system or units
        if "bar" in columns:
            found, notices = callouts.read_callouts(columns, self.size, system, own)
            self.found += found
            self.table.notices += notices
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

    def _take_yield(self, yields: Any) -> None:
        """A yield strength is the bar strength of a steel row, and never of an FRP one."""
        materials = self.columns.get("material", [None] * self.size)
        strengths = self.columns.setdefault("tensile_strength", np.full(self.size, np.nan))
        self.table.units.setdefault("tensile_strength", self.table.units[YIELD])
        unused = []
        for row in np.flatnonzero(~np.isnan(yields)).tolist():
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

    def weigh_the_rest(self) -> None:
        """Refuses an ignored column that seems to bear on the result, and points out any other text that does."""
        table, grid = self.table, self.grid
        given = {head.name or "?" for head in table.headings} | self.columns.keys()
        has_top = any(self.columns.get("top_bar", ()))
        texts = [(f"row {number}", text) for number, text in self.skipped.items()]
        above = (number for number in range(1, self.header.row) if number in grid.rows)
        texts += [(f"row {number}", cell) for number in above for cell in grid.rows[number] if isinstance(cell, str)]
        texts.append(("the sheet's name", grid.sheet))
        for index, (head, cells) in enumerate(zip(table.headings, self.cells, strict=True)):
            if head.name not in (None, "mark") or index in grid.results:
                texts.append(("a heading", head.text if head.natural and head.name else ""))
                continue
            values = _different(cells)
            if head.name is None and (subject := doubts.bearing(head, values[:200], given, has_top)):
                self._undecided(head, f"is not read, but seems to be about {subject}.")
            elif values and not head.name and not head.chosen and isinstance(grid.cell(self.header.row, index), Fault):
                self._undecided(head, "the heading is a formula with an error or no result.")
            elif head.name or not head.chosen:
                where = f"column {head.text or head.key}"
                texts += [(where, value) for value in doubts.telling(head, values)]
                if values and not head.text:
                    table.notices.append(f"Column {letters(index)} has no heading and was ignored.")
        if not self.mapping.sheet:
            texts += self._other_sheets()
        table.notices += doubts.mentions(texts, given)

    def _undecided(self, head: Heading, cause: str) -> None:
        self.table.undecided.append(head.key)
        self.refuse_column(head, f'{cause} Choose what it is, or choose to ignore it (--column "{head.key}={IGNORE}").')

    def _other_sheets(self) -> Iterator[tuple[str, str]]:
        for head in self.source.heads:
            if head.sheet not in ("", self.grid.sheet, layout.GUIDE_SHEET) and not any(
                head is each for each in self.rivals
            ):
                cells = (cell for row in head.rows.values() for cell in row if isinstance(cell, str) and cell)
                yield from ((f"sheet {head.sheet}", cell) for cell in cells)

    def validate(self, units: System) -> None:
        table, found = self.table, self.found
        unread = {(problem.row, problem.field) for problem in found}
        unread |= {(row, "tensile_strength") for row, name in unread if name == YIELD}
        whole = {problem.row for problem in found if problem.field not in READABLE or problem.field == "bar"}
        checks = table.batch.problems(table.system or units, table.units)
        found += [p for p in checks if (p.row, p.field) not in unread and p.row not in whole]
        if not found:
            table.notices += self._unused()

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
    reading = _Reading(source, mapping or Mapping(), tests)
    table, columns = reading.table, reading.columns
    if not reading.known:
        advice = " Say which column is which, in the preview or with --column."
        table.problems.append(Problem("", f"{table.name} {layout.NO_HEADER}{advice}{layout.listed_sheets(source)}"))
        return table
    reading.describe_layout()
    reading.read_columns(units)
    unsound = bool(table.problems)
    reading.complete_bars(units, own, product)
    reading.weigh_the_rest()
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


def read_pasted(text: str, units: System = "si", own: Sequence[Bar] = ()) -> Table:
    return read(sources.from_text(text), units, own)
