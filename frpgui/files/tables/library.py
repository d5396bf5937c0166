"""Writes the named bars' properties into blank cells, so that the splices no longer depend on a library."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from frpgui.files.tables.callouts import fill, rows_of
from frpgui.files.tables.table import some
from frpgui.formula.units import System
from frpgui.model import bars
from frpgui.model.bars import Bar
from frpgui.model.inputs import SPEC


def fill_from_library(columns: dict[str, Any], size: int, units: System, own: Sequence[Bar], usual: str) -> list[str]:
    """`usual` is the product for rows that give no product, grade or strength. Returns notices."""
    names, others, materials, products, grades = (
        columns.get(key, [None] * size) for key in ("bar", "other_bar", "material", "product", "bar_grade")
    )
    rated = (~np.isnan(columns.get("tensile_strength", np.full(size, np.nan)))).tolist()
    notices: list[str] = []
    missing: list[str] = []
    for kind, rows in rows_of(names, others, materials, products, grades, rated).items():
        name, other, material, named, grade, has_strength = kind
        material = material or SPEC.material.default
        product = named or (None if grade or has_strength else usual)
        if (bar := bars.find(name, material, own, product)) is None:
            continue
        if bar.product and not named:
            fill(columns, size, "product", rows, bar.product)
            notices[:] = [f"Bars with no strength of their own were taken from the project's product, {bar.product}."]
        elif named and not (bar.product or has_strength):
            missing.append(f"{name} of '{named}'")
            for row in rows:
                products[row] = None
        for key, value in bar.inputs(material, units).items():
            if grade and key in ("tensile_strength", bars.GRADES[grade].sets):
                continue
            with np.errstate(all="ignore"):  # An absurd diameter is refused later.
                filling = bar.area_for(columns["bar_diameter"][rows]) if key == "bar_area" else value
                fill(columns, size, key, rows, filling)
        if other and (second := bars.find(other, material, own, product)):
            given = second.inputs(material, units)
            fill(columns, size, "other_bar_diameter", rows, given["bar_diameter"])
            if second in own and "tensile_strength" in given:
                fill(columns, size, "other_bar_strength", rows, given["tensile_strength"])
    if missing:
        notices.append(
            f"Check this: your own bars do not include {some(dict.fromkeys(missing))}, so the standard size was used "
            "instead. A stronger bar needs a longer lap: add the product, or give the Bar strength."
        )
    return notices
