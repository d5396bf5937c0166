"""Users' tables of beam tests."""

import math
import re
from pathlib import Path
from typing import Any

import numpy as np

from frpgui.evidence.statistics import BOND_FAILURES, OTHER_ENDINGS
from frpgui.files.tables.formats import sources
from frpgui.files.tables.mapping.choices import Mapping
from frpgui.files.tables.reading import read
from frpgui.files.tables.table import Table
from frpgui.files.tables.values.validation import refuse_rows
from frpgui.files.tables.vocabulary import TEST_SPECS, VOCABULARY
from frpgui.formula.units import System
from frpgui.model.batch import Batch
from frpgui.model.problems import Problem
from frpgui.model.project import Specimen
from frpgui.model.spec import spelling
from frpgui.model.validation import out_of_limits, refuse

_ENDINGS = {spelling(word): word for word in (*BOND_FAILURES, *OTHER_ENDINGS)}
_ENDINGS |= dict.fromkeys(("", "na", "bond", "bondfailure"), "not stated")


def _ending(text: str | None) -> str | None:
    """How a test ended, from a phrase such as "Pullout failure". None if it names no ending, or several that differ."""
    text = (text or "").casefold()
    if known := _ENDINGS.get(spelling(text)):
        return known
    named = [ending for ending, sign in VOCABULARY["failures"].items() if re.search(sign, text)]
    if re.search(r"\b(?:no|not|without|stirrups?)\b", text):
        return None
    return named[0] if len(named) == 1 or named == ["splitting", "slip"] else None


def _own_problems(table: Table) -> list[Problem]:
    found: list[Problem] = []
    for name, column in table.test_columns.items():
        if (spec := TEST_SPECS[name]).numeric:
            for row in np.flatnonzero((column < spec.limits[0]) | (column > spec.limits[1])).tolist():
                found.append(Problem(name, out_of_limits(spec, column[row], table.units[name]), row))
    endings = ", ".join((*BOND_FAILURES, *OTHER_ENDINGS))
    for row, ending in enumerate(table.test_columns.get("failure", [])):
        if _ending(ending) is None:
            found.append(Problem("failure", f"'{ending}' is not one of {endings}.", row))
    return found


def read_tests(source: sources.Source, units: System = "si", mapping: Mapping | None = None) -> Table:
    """A blank bond strength follows from `test_strain`, and a blank stress from the bond."""
    table = read(source, units, mapping=mapping, tests=True)
    tests, size = table.test_columns, table.batch.size
    if tests.keys().isdisjoint({"test_bond_strength", "test_strain"}) and table.batch.columns:
        cause = f"{table.name} has no test_bond_strength column, so it holds no test results."
        if sheets := source.listed_sheets:
            cause += f"{sheets} Choose one in the preview, or with --sheet."
        table.problems = [Problem("", cause)]
    if table.problems:
        return table
    blank = np.full(size, np.nan)
    lap, per_bond, modulus, strength = (blank.copy() for _ in range(4))
    with np.errstate(all="ignore"):
        for rows, v in table.batch.groups:
            lap[rows], modulus[rows], strength[rows] = v.lap_length, v.modulus, v.tensile_strength
            if (d_b := v.bar_diameter) is not None:
                per_bond[rows] = lap[rows] * (4 / d_b if v.bar_area is None else math.pi * d_b / v.bar_area)
        strain, bond = tests.get("test_strain", blank), tests.get("test_bond_strength", blank)
        unknown = np.isnan(bond) & np.isnan(strain)
        bond = np.where(np.isnan(bond), strain * modulus / per_bond, bond)
        entered = table.batch.columns.get("bar_stress", blank)
        stress = np.where(np.isnan(entered), np.fmin(bond * per_bond, strength), entered)
    batch = Batch(size, table.batch.columns | {"bar_stress": stress})

    found = _own_problems(table)
    found += refuse(np.isnan(lap), "lap_length", lambda at: "is needed for a test.")
    found += refuse(unknown, "test_bond_strength", lambda at: "is needed for a test.")
    faulty = {problem.row for problem in found}
    found += [
        p
        for p in batch.problems(units, table.units)
        if p.row not in faulty or p.field not in ("bar_stress", "tensile_strength")
    ]
    if found:
        refuse_rows(table, found)
        return table

    def cells(name: str) -> list[Any]:
        return [cell if cell == cell else None for cell in np.asarray(tests.get(name, blank), object).tolist()]

    columns = map(cells, ("failure", "programme", "repeat_of", "test_strain", "rupture_strain"))
    table.specimens = [
        Specimen(splice, u, _ending(ending) or "", programme or "", repeat or "", measured, ultimate)
        for splice, u, ending, programme, repeat, measured, ultimate in zip(
            batch.splices(), bond.tolist(), *columns, strict=True
        )
    ]
    return table


def read_specimens(
    path: Path, units: System = "si", encoding: str | None = None, mapping: Mapping | None = None
) -> tuple[list[Specimen], list[str]]:
    """The tests, and notices."""
    table = read_tests(sources.from_file(path, encoding), units, mapping).checked()
    return table.specimens, table.notices
