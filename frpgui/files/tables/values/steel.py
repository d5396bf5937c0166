"""Which bars are steel, and the inputs that only steel has."""

from collections.abc import Collection, Sequence
from typing import Any

import numpy as np

from frpgui.files.tables.table import Table
from frpgui.files.tables.values.implied import fill
from frpgui.files.tables.vocabulary import PATTERNS, VOCABULARY, YIELD
from frpgui.model.problems import Problem

_STEEL_GRADES = {"60", "80", "100", "400", "420", "500"}
"""Grade 40 is left out, since it may be that of the concrete."""
_LETTERED_YIELD = 500.0
"""In MPa, of British H bars and Australian N bars."""


def imply_material(
    table: Table, columns: Sequence[Sequence[Any]], texts: Sequence[tuple[str, str]], steel_method: bool
) -> None:
    """A table that gives no material is of steel if it shows a sign of steel, and none of FRP."""
    given, names = table.batch.columns, table.batch.cells("bar")
    lettered = {name for name in set(names) if name and PATTERNS["grade_500_bar"].search(name)}
    around = [*(head.text for head in table.headings), *(text for _, text in texts)]
    about_bars = (text for text in around if not PATTERNS["about_something_else"].search(text))
    signs = {
        "the table gives a yield strength": not np.isnan(table.numbers(YIELD)).all(),
        "the table gives a steel grade": not _STEEL_GRADES.isdisjoint(table.batch.cells("bar_grade")),
        "they have the names of steel bars": bool(lettered),
        "the table speaks of steel bars": any(map(PATTERNS["speaks_of_steel"].search, about_bars)),
    }
    if given.keys() & {"tensile_strength", "modulus", "product"} - table.stated.keys():
        signs = {}  # These are what an FRP bar needs.
    reasons = [reason for reason, shown in signs.items() if shown] + ["the method is for steel"] * steel_method
    if reasons and "material" not in given:
        written = around + [cell for cells in columns for cell in set(cells) if isinstance(cell, str)]
        if not PATTERNS["speaks_of_frp"].search("\n".join(written)):
            given["material"] = ["steel"] * table.batch.size
            table.summary.append(f"The bars were taken as steel, since {reasons[0]}.")
    if lettered and "steel" in table.batch.cells("material") and not given.keys() & {YIELD, "bar_grade"}:
        given[YIELD], table.units[YIELD] = np.where(np.isin(names, [*lettered]), _LETTERED_YIELD, np.nan), "MPa"
        table.stated[YIELD] = "from the name of the bar"
        table.summary.append(f"H and N bars with no strength of their own were taken as {_LETTERED_YIELD:g} MPa.")


def keep_to_material(table: Table, supplied: Collection[str]) -> None:
    """What the text states of steel is not for FRP bars, nor the reverse. A strength in a column outranks both."""
    columns, named = table.batch.columns, {head.name for head in table.headings}
    from_text = table.stated.keys() - named - set(supplied)
    is_steel = np.array(table.batch.cells("material")) == "steel"
    if "tensile_strength" in from_text:
        columns["tensile_strength"][is_steel & ~np.isnan(table.numbers(YIELD))] = np.nan
    if YIELD in from_text:
        columns[YIELD][~is_steel | ~np.isnan(table.numbers("tensile_strength"))] = np.nan
    if "coating" in from_text:
        columns["coating"] = [word if steel else None for word, steel in zip(columns["coating"], is_steel, strict=True)]
    for name in () if is_steel.any() else from_text.intersection(VOCABULARY["steel_only"]):
        del table.stated[name], columns[name]


def from_yield_strength(table: Table) -> None:
    """A yield strength is the bar strength of a steel row, and never of an FRP one."""
    if (yields := table.batch.columns.pop(YIELD, None)) is None:
        return
    table.units.setdefault("tensile_strength", table.units[YIELD])
    unread = {problem.row for problem in table.row_problems if problem.field == "material"}
    strengths, materials = table.numbers("tensile_strength"), table.batch.cells("material")
    for row in sorted(set(np.flatnonzero(~np.isnan(yields)).tolist()) - unread):
        if materials[row] == "steel":
            if fill(table, "tensile_strength", [row], yields[row]):
                table.row_problems.append(Problem(YIELD, "differs from the Bar strength in this row.", row))
        elif np.isnan(strengths[row]):
            table.lacking += [] if materials[row] or "material" in table.lacking else ["material"]
            bar = f"this bar is {materials[row]}" if materials[row] else "no Bar material is given"
            advice = "Give the material of steel bars. For FRP, blank this or give the Bar strength (ffu)."
            table.row_problems.append(Problem(YIELD, f"is for steel, and {bar}. {advice}", row))
