"""The inputs that a row's bar gives: by what its callout says, and from the library."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from frpgui.files.tables.table import Table, short_list
from frpgui.files.tables.text.callouts import Callout, read_callout
from frpgui.files.tables.vocabulary import PATTERNS
from frpgui.formula.units import System
from frpgui.model import bars
from frpgui.model.inputs import SPEC, SPECS
from frpgui.model.problems import Problem

_SIZE_SLACK = 0.15
"""Between a diameter and a size that is not in the library, whose name is only nominal."""


def _rows_of(*columns: Sequence[Any]) -> dict[tuple[Any, ...], list[int]]:
    """The rows of each different set of values, where the first is not blank."""
    found: dict[tuple[Any, ...], list[int]] = {}
    for row, values in enumerate(zip(*columns, strict=True)):
        if values[0]:
            found.setdefault(values, []).append(row)
    return found


def _take_size(table: Table, callout: Callout, known: bars.Bar | None, row: int) -> None:
    names, diameter = table.batch.columns["bar"], table.batch.columns["bar_diameter"][row]
    if known and (math.isnan(diameter) or not callout.loose):
        names[row] = known.name
    elif all(abs(diameter / each - 1) > _SIZE_SLACK for each in callout.diameters if each):
        cause = f"is not that of bar {names[row]}. Change or blank one of them."
        table.row_problems.append(Problem("bar_diameter", cause, row))
    elif callout.name.startswith("Ø") and not callout.loose:
        table.fill_values("bar_diameter", callout.diameters[0], [row])


def from_callouts(table: Table, system: System, own: Sequence[bars.Bar]) -> None:
    """Rewrites each bar as the library names it, and puts what else its cell says into those inputs."""
    per_face = "spliced_bars" in table.inputs and PATTERNS["per_face"].search(table.inputs["spliced_bars"].text)
    table.batch.columns["bar_diameter"], renamed = table.numbers("bar_diameter"), []
    for (text, material), rows in _rows_of(table.batch.cells("bar"), table.batch.cells("material")).items():
        material = material or SPEC.material.default
        is_known = any(bars.find(text, material, own, product) for product in {None, *(bar.product for bar in own)})
        try:
            if is_known or not (callout := read_callout(text, system)):
                continue
        except ValueError as error:
            table.row_problems += [Problem("bar", f"in '{text}', {error}.", row) for row in rows]
            continue
        for name, value in callout.inputs.items():  # Beside a count for one face, a callout counts those of all.
            for row in () if name == "spliced_bars" and per_face else table.fill_values(name, value, rows):
                said, entered = (SPECS[name].show(each, system) for each in (value, table.batch.columns[name][row]))
                cause = f"'{text}' gives {said}, but {SPECS[name].label} is {entered}. Change one of them."
                table.row_problems.append(Problem("bar", cause, row))
        known = bars.find(callout.name, callout.inputs.get("material", material), own)
        for row in rows:
            _take_size(table, callout, known, row)
        if callout.loose and (name := table.batch.columns["bar"][rows[0]]) != text:
            renamed.append(f"'{text}' as {name}")
    table.note("Bar names", dict.fromkeys(renamed))


def from_library(table: Table, system: System, own: Sequence[bars.Bar], usual: str) -> None:
    """Writes in the named bars' properties. `usual` is the product for rows that give no product, grade or strength."""
    given = [table.batch.cells(name) for name in ("bar", "other_bar", "material", "product", "bar_grade")]
    rated = (~np.isnan(table.numbers("tensile_strength"))).tolist()
    missing, taken = set(), set()
    for (name, other, material, named, grade, has_strength), rows in _rows_of(*given, rated).items():
        material = material or SPEC.material.default
        product = named or (None if grade or has_strength else usual)
        if (bar := bars.find(name, material, own, product)) is None:
            continue
        if bar.product and not named:
            table.fill_values("product", bar.product, rows)
            taken.add(bar.product)
        elif named and not (bar.product or has_strength):
            missing.add(f"{name} of '{named}'")
            for row in rows:
                table.batch.columns["product"][row] = None
        for key, value in bar.inputs(material, system).items():
            if not (grade and key in ("tensile_strength", bars.GRADES[grade].sets)):
                with np.errstate(all="ignore"):  # An absurd diameter is refused later.
                    filling = bar.area_for(table.numbers("bar_diameter")[rows]) if key == "bar_area" else value
                    table.fill_values(key, filling, rows)
        if other and (second := bars.find(other, material, own, product)):
            inputs = second.inputs(material, system)
            table.fill_values("other_bar_diameter", inputs["bar_diameter"], rows)
            if second in own and "tensile_strength" in inputs:
                table.fill_values("other_bar_strength", inputs["tensile_strength"], rows)
    table.note("Bars with no strength of their own were taken from the project's product", taken)
    if missing:
        table.warnings.append(
            f"your own bars do not include {short_list(sorted(missing))}, so the standard size was used instead. "
            "A stronger bar needs a longer lap: add the product, or give the Bar strength."
        )
