"""Checks the splices that were read, and says which defaults they took and which values they had no use for."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from frpgui.files.tables.mapping.rules import Given, could_give
from frpgui.files.tables.table import Table
from frpgui.files.tables.vocabulary import READABLE, VOCABULARY, heading
from frpgui.formula.units import System
from frpgui.model.bars import BAR_INPUTS
from frpgui.model.inputs import SPECS
from frpgui.model.problems import Problem

_INSTEAD = {"side_cover": "cover", "bottom_cover": "cover", "clear_spacing": "bar_spacing", "bar_diameter": "bar"}
"""The input to offer when another is lacking."""


def blank_rows(table: Table, given: Given) -> dict[str, Any]:
    """Which rows take a favorable default, for partly filled or ignored columns and for the count of bars."""
    ignored = [column for column in table.columns if column.chosen and not column.name]
    named = {"spliced_bars", *(heading(each.text).name for each in ignored), *(could_give(c, given) for c in ignored)}
    blanks = {name: np.array([cell is None for cell in table.batch.cells(name)]) for name in VOCABULARY["favorable"]}
    return {name: blank for name, blank in blanks.items() if name in named or (name in given and not blank.all())}


def note_defaults(table: Table, blanks: Mapping[str, Any], system: System) -> None:
    taken = defaultdict(list)
    for name, blank in blanks.items():
        for rows, v in table.batch.groups:
            is_moot = (
                v.bar_grade or v.product if name == "tensile_strength" else name == "spliced_bars" and not v.is_beam
            )
            for row in rows[blank[rows]] if SPECS[name].applies(v) and not is_moot else ():
                taken[f"{SPECS[name].label}: {SPECS[name].show(table.used(name)[row], system)}"].append(row)
    table.note(
        "Where no value was given, these were taken", (f"{what} ({table.listed_rows(taken[what])})" for what in taken)
    )


def note_unused(table: Table) -> None:
    """Values that a choice in their row sets aside, such as a clear gap for a beam."""
    unused = defaultdict[str, list[int]](list)
    titles = {column.name: column.text.partition("(")[0].strip() for column in table.columns}
    for rows, v in table.batch.groups:
        for name in table.batch.columns.keys() - set(VOCABULARY["harmless_unused"]):
            spec, cell = SPECS[name], table.batch.columns[name][rows[0]]
            said = not np.isnan(cell) if spec.numeric else spec.form != "text" and cell not in (None, spec.default)
            if said and not spec.applies(v) and not (name == "stirrup_diameter" and v.has_stirrups):
                unused[titles.get(name) or spec.label].extend(rows)
    listed = (f"{title} ({table.listed_rows(rows)})" for title, rows in sorted(unused.items()))
    table.note("Not used, as they do not apply to their rows", listed)


def _short_of_properties(bar: str, is_steel: bool, lacking: list[str]) -> tuple[str, str]:
    """The input to name, and the one message, for a bar that the library cannot complete."""
    if "bar_diameter" in lacking:
        hint = f" Did you mean #{bar} or Ø{bar}?" if bar.isdigit() else ""
        return "bar_diameter", f"is needed, as '{bar}' is not in the library.{hint} Use a name such as #5, 15M or Ø16."
    if is_steel:
        return lacking[-1], "is needed. Give the steel's yield strength or its grade."
    also = "".join(f", and so is {READABLE[other].label}" for other in lacking[:-1])
    return lacking[-1], f"is needed{also}: the library has only the size of '{bar}'. Use the supplier's figures."


def refuse_rows(table: Table, found: Iterable[Problem]) -> None:
    """Gives problems in the batch their places in the file, and notes the inputs that the user could supply."""
    kept, short, bars = [], defaultdict(list), table.batch.cells("bar")
    for problem in found:
        needed = problem.cause.startswith("is needed")
        if needed and (wanted := _INSTEAD.get(problem.field, problem.field)) not in table.lacking:
            table.lacking.append(wanted)
        if needed and problem.field in BAR_INPUTS and problem.row is not None and bars[problem.row]:
            short[problem.row].append(problem.field)
        elif needed and wanted not in table.inputs and READABLE[wanted].numeric:
            flags = f'--column "HEADING={wanted}" or --set "{wanted}=VALUE"'
            kept.append(problem._replace(cause=f"{problem.cause} Choose its column, or one value for all ({flags})."))
        else:
            kept.append(problem)
    kept += [Problem(*_short_of_properties(bars[row], table.is_steel(row), short[row]), row) for row in short]
    table.problems += table.located(kept)
