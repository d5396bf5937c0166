"""Which bars are steel, and their yield strength."""

from collections.abc import Sequence

import numpy as np

from frpgui.files.tables.finding.notes import Passage
from frpgui.files.tables.table import Table, distinct
from frpgui.files.tables.vocabulary import PATTERNS, YIELD, is_given
from frpgui.model.problems import Problem


def imply_material(table: Table, passages: Sequence[Passage], steel_method: bool) -> None:
    """A table that gives no material is of steel if it shows a sign of steel, and none of FRP."""
    texts = [*(column.text for column in table.columns), *(passage.text for passage in passages)]
    if "material" in table.inputs or any(map(PATTERNS["speaks_of_frp"].search, texts)):
        return
    texts += [f"Grade {cell}" for cell in distinct(table.cells("bar_grade"))]
    signs = (text for text in texts if PATTERNS["speaks_of_steel"].search(PATTERNS["idle_words"].sub(" ", text)))
    is_shown = distinct(table.cells(YIELD)) or not all(map(PATTERNS["about_something_else"].search, signs))
    is_rated = table.inputs.keys() & {"tensile_strength", "modulus", "product"}  # These are what an FRP bar needs.
    if steel_method or ((is_shown or _lettered_rows(table)) and not is_rated):
        table.fill("material", "steel")
        reason = "the method is for steel" if steel_method else "the table gives a steel's strength, grade or name"
        table.summary.append(f"The bars were taken as steel, since {reason}.")


def _lettered_rows(table: Table) -> list[int]:
    names = {cell for cell in distinct(table.cells("bar")) if PATTERNS["lettered"].search(str(cell))}
    return [row for row, cell in enumerate(table.cells("bar")) if cell in names]


def rate_lettered_bars(table: Table) -> None:
    """British H bars and Australian N bars come in one grade."""
    if not is_given(YIELD, table.inputs.keys()) and (rows := list(filter(table.is_steel, _lettered_rows(table)))):
        table.fill(YIELD, "500 MPa", rows)
        table.summary.append("H and N bars with no strength of their own were taken as 500 MPa.")


def from_yield_strength(table: Table) -> None:
    """A yield strength is the bar strength of a steel row, and never of an FRP one."""
    if (yields := table.batch.columns.pop(YIELD, None)) is None:
        return
    table.units.setdefault("tensile_strength", table.units[YIELD])
    unread = {problem.row for problem in table.row_problems if problem.field == "material"}
    strengths, materials = table.numbers("tensile_strength"), table.batch.cells("material")
    for row in sorted(set(np.flatnonzero(~np.isnan(yields)).tolist()) - unread):
        if materials[row] == "steel":
            if table.fill_values("tensile_strength", yields[row], [row]):
                table.row_problems.append(Problem(YIELD, "differs from the Bar strength in this row.", row))
        elif np.isnan(strengths[row]):
            table.lacking += [] if materials[row] or "material" in table.lacking else ["material"]
            bar = f"this bar is {materials[row]}" if materials[row] else "no Bar material is given"
            advice = "Give the material of steel bars. For FRP, blank this or give the Bar strength (ffu)."
            table.row_problems.append(Problem(YIELD, f"is for steel, and {bar}. {advice}", row))
