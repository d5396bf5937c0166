"""What becomes of the design data outside a table's columns: it is read if it is plainly for every row."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from frpgui.files.tables import statements
from frpgui.files.tables.body import Body
from frpgui.files.tables.grid import cell_text
from frpgui.files.tables.headings import READABLE, YIELD, words
from frpgui.files.tables.statements import DESIGN_DATA, Statement
from frpgui.formula.units import LENGTH, System
from frpgui.model.problems import Problem


class Outside:
    def __init__(self, body: Body, supplied: set[str | None]) -> None:
        """`supplied` are the inputs that the user gave a value, which overrules the sheet's."""
        self._body, self._table, grid = body, body.table, body.grid
        rows = body.table.rows
        # Between the splices, or under a heading such as "Stirrups", a value may be for only a part of the work.
        titles = (n for n in body.outside if words(cell_text(grid.rows[n][0]))[:1] in (["stirrup"], ["wrap"]))
        last = next(titles, math.inf)
        self._near = [
            each._replace(plain=each.plain and number <= last and not rows[0] < number < rows[-1])
            for number in body.outside
            for each in statements.in_row(grid, number)
        ]
        self._far = [s for text, place in grid.remarks.items() for s in statements.in_cells([text], place)]
        for other in body.notes_sheets:
            self._far += [s for n in other.rows for s in statements.in_row(other, n, f"sheet {other.sheet}, ")]
        self._supplied = supplied
        named = {head.name for head in body.table.headings} | supplied
        if {"side_cover", "bottom_cover"} <= named:
            supplied = supplied | {"cover"}
        self._given = named | supplied
        if {"product", "bar_grade", YIELD} & named:  # These give each row's bar its own properties.
            supplied = supplied | {"tensile_strength", "modulus"}
        self.taken: dict[str, Statement] = {}
        for name in sorted(DESIGN_DATA - supplied):
            own = [each for each in self._near if each.name == name]
            if own and all(each.plain and each.value == own[0].value for each in own):
                self.taken[name] = own[0]

    def announce(self) -> None:
        self._table.stated = {name: each.place for name, each in self.taken.items()}
        if listed := ", ".join(f"{READABLE[name].label} {s.value} ({s.place})" for name, s in self.taken.items()):
            self._table.notices.append(
                f"These values outside the table were taken for every row that has none: {listed}."
            )

    def take_length_unit(self) -> None:
        """A note such as "All dimensions in cm" gives its unit to the columns that have none, but for bar sizes."""
        heads, rows = self._table.headings, self._body.grid.rows
        unit = statements.length_unit(" ".join(map(cell_text, rows[number])) for number in self._body.outside)
        lengths = [n for n, head in enumerate(heads) if head.name and READABLE[head.name].kind is LENGTH]
        bare = [n for n in lengths if not heads[n].unit and "diameter" not in str(heads[n].name)]
        if unit and bare:
            for index in bare:
                heads[index] = heads[index]._replace(unit=unit)
            listed = ", ".join(f"'{heads[index].text}'" for index in bare)
            self._table.notices.append(f"A note says that dimensions are in {unit}, so that was taken for {listed}.")

    def weigh_the_rest(self, columns: dict[str, Any], system: System) -> None:
        """A bar strength on this sheet is refused, since the library's would otherwise stand in for it."""
        settled = (self._given - self._supplied) | self.taken.keys()
        if YIELD in settled:
            settled.add("tensile_strength")
        for each in (*self._near, *self._far):
            spec = READABLE[each.name]
            if each.name in settled or _agrees(each, columns.get(each.name, [spec.default]), system):
                continue
            settled.add(each.name)
            said = f"'{each.text}' gives a {spec.label} of {each.value}"
            if each.name == "tensile_strength" and each in self._near and each.name not in self._supplied:
                cause = (
                    f"{said}, but not plainly for every row. Give Bar strength a column, or one value for all rows "
                    f'(--set "tensile_strength={each.value}").'
                )
                self._table.lacking.append(each.name)
                self._table.problems.append(Problem(each.name, cause, place=f"{self._table.name}, {each.place}"))
            else:
                advice = "Give it a column or a value if it applies."
                self._table.notices.append(f"Check this: in {each.place}, {said}, which was not read. {advice}")


def _agrees(statement: Statement, column: Any, system: System) -> bool:
    spec = READABLE[statement.name]
    try:
        if spec.numeric:
            value = spec.number(statement.value, spec.kind.unit(system))
            return bool(np.allclose(np.asarray(column, float), value, rtol=0.005))
        return set(column) == {spec.word(statement.value)}
    except ValueError:
        return False
