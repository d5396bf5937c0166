"""The inputs that follow from a heading's wording or from a row's other cells. They only ever fill blanks."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from frpgui.files.tables.finding.notes import Passage
from frpgui.files.tables.table import Column, Table
from frpgui.files.tables.vocabulary import FOR_TOP_BARS, PATTERNS, READABLE
from frpgui.formula.parsing import find_unit
from frpgui.formula.units import LENGTH
from frpgui.model.inputs import SLABS, SPECS


def from_wording(table: Table, passages: Sequence[Passage]) -> None:
    """What a heading, a note or a cell says of another input, as "Cover to stirrup" or "All dimensions in cm" does."""
    inputs, notes = table.inputs, "\n".join(passage.text for passage in passages if passage.kind != "row")
    # Every face of a dowel is a side.
    of_dowels = any("dowel" in column.title for column in table.columns if column.name in ("mark", "bar"))
    for name in ("minimum_cover", "side_cover") if of_dowels else ("minimum_cover",):
        if name in inputs and inputs.keys().isdisjoint({"cover", "bottom_cover"}):
            inputs["cover"] = inputs[name]
            table.summary.append(f"'{inputs[name]}' was taken as the cover on every face.")
    if cover := inputs.get("cover"):
        wording = notes if "cover" in table.stated else f"{cover.group} {cover.text}"
        if PATTERNS["to_stirrup"].search(wording):
            table.fill("cover_to", "stirrup")
    for column in table.columns:
        if column.name == "stirrup_diameter" and any(spacings := [str(c).partition("@")[2] for c in column.cells]):
            inputs.setdefault("stirrup_spacing", Column(column.text, "stirrup_spacing", cells=spacings))
            table.summary.append(f"'{column}' also gave the stirrup spacing.")
    said = {find_unit(found[1]) for found in PATTERNS["dimensions_note"].finditer(notes)}
    if len(units := [unit for unit in LENGTH.units() if unit in said]) == 1:
        lengths = [name for name in inputs if READABLE[name].kind is LENGTH and "diameter" not in name]
        bare = {
            name: replace(inputs[name], unit=units[0]) for name in lengths if inputs[name].key and not inputs[name].unit
        }
        inputs |= bare
        table.note(f"In {units[0]}, as a note says", (f"'{column}'" for column in bare.values()))


def by_position(table: Table) -> None:
    """Of two columns such as "Top cover" and "Bottom cover", each row takes that of its own position."""
    columns, is_top = table.batch.columns, np.array(table.batch.cells("top_bar"), bool)
    for name, top in FOR_TOP_BARS.items():
        if top in columns:
            chosen = np.where(is_top, columns.pop(top), table.batch.cells(name))
            columns[name] = chosen.astype(float) if SPECS[name].numeric else chosen.tolist()


def length_by_job(table: Table) -> None:
    """A length that is headed only as provided is the embedment in the rows that check development."""
    columns, developed = table.batch.columns, np.array(table.batch.cells("job")) == "development"
    if "lap_length" in columns and table.inputs["lap_length"].title == "length provided" and developed.any():
        table.fill_values("embedment", columns["lap_length"][developed], np.flatnonzero(developed).tolist())
        columns["lap_length"][developed] = np.nan


def stirrup_area(table: Table) -> None:
    diameters, spacings, areas = (table.numbers(f"stirrup_{name}") for name in ("diameter", "spacing", "area"))
    if (sized := np.isnan(areas) & ~np.isnan(diameters) & ~np.isnan(spacings)).any():
        table.batch.columns["stirrup_area"] = np.where(sized, math.pi * np.clip(diameters, 0, 1e6) ** 2 / 4, areas)


def member_by_dimensions(table: Table) -> None:
    """A member type yields to the dimensions in its row, such as a beam with a bar spacing and no width.

    A column has checks of its own, so under the input's own name it never yields.
    """
    guessed = "member" in table.stated or any(column.name == "member" and column.guessed for column in table.columns)
    members, rows = table.batch.cells("member"), []
    width, spacing, gap = (~np.isnan(table.numbers(name)) for name in ("width", "bar_spacing", "clear_spacing"))
    for row, member in enumerate(members):
        needed = spacing if member in SLABS else width
        other = gap[row] or spacing[row] or (guessed and width[row])
        if member not in (None, "gap") and not needed[row] and other and (guessed or member != "column"):
            members[row] = None
            rows.append(row)
    if rows:
        table.summary.append(f"The member type was not used in {table.listed_rows(rows)}, which lacks its dimensions.")
