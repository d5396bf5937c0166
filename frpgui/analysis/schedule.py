"""A lap table for the general notes: bar sizes by concrete strengths by bar position by class."""

from __future__ import annotations

from typing import NamedTuple

from frpgui.analysis.design import Design, basis_for
from frpgui.analysis.provenance import source_status
from frpgui.analysis.wording import strength_remark
from frpgui.formula.numbers import quantity, round_up
from frpgui.formula.units import CONCRETE_STRESS, LENGTH, STRESS
from frpgui.methods.calculation import Calculation
from frpgui.methods.engine import work_out
from frpgui.model import bars
from frpgui.model.edits import with_bar
from frpgui.model.inputs import SPEC, SPECS
from frpgui.model.problems import InputError
from frpgui.model.project import Project
from frpgui.model.validation import out_of_limits, problems

Cell = float | str
_UNSTATED = {
    "mark", "job", "bar", "bar_diameter", "bar_area", "modulus", "tensile_strength", "fc", "top_bar", "splice_class",
    "lap_length", "bar_stress", "stress_source", "stress_from", "height",
}  # fmt: skip


class LapTable(NamedTuple):
    title: str
    header: list[str]
    rows: list[list[Cell]]
    """Numbers are in the project's units."""
    assumptions: list[str]
    warnings: list[str]
    """Numbered from 1, as the rows' last cells refer to them."""


def usual_strengths(project: Project) -> tuple[float, ...]:
    shown = (25.0, 30.0, 35.0, 40.0) if project.units == "si" else (3000.0, 4000.0, 5000.0, 6000.0)
    return tuple(CONCRETE_STRESS.stored(fc, project.units) for fc in shown)


USUAL_BARS = ("#3", "#4", "#5", "#6", "#7", "#8")
_USUAL_OF_SERIES = {
    "canada": ("10M", "15M", "20M", "25M", "30M"),
    "soft": ("M10", "M13", "M16", "M19", "M22", "M25"),
    "d": ("D10", "D12", "D16", "D20", "D25", "D32"),
    "metric": ("Ø10", "Ø12", "Ø16", "Ø20", "Ø25", "Ø32"),
}


def usual_bars(project: Project) -> tuple[str, ...]:
    """The everyday sizes, named as the schedule's own bar is."""
    v = project.entries[project.schedule_source].splice.inputs
    return _USUAL_OF_SERIES.get(bars.series_of(v.bar, v.material, project.bars)[0].series, USUAL_BARS)


def lap_table(project: Project) -> LapTable:
    wanted, units = project.schedule, project.units
    source = Design(project, project.schedule_source)
    if source.problems:
        raise InputError(f"The schedule takes its covers from splice {source.mark}, which has bad input.")
    for fc in wanted.strengths:
        if not SPEC.fc.limits[0] <= fc <= SPEC.fc.limits[1]:
            raise InputError(f"Concrete strength: {out_of_limits(SPEC.fc, fc, CONCRETE_STRESS.unit(units))}")
    template = source.splice.replace(
        job=SPEC.job.default,
        stress_from="bar",
        bar_stress=None,
        lap_length=None,
        end=None,
        other_bar=None,
        other_bar_diameter=None,
        other_bar_strength=None,
    )
    method = basis_for(project, template.inputs)
    classes = wanted.classes if "splice_class" in method.uses else ("B",)
    unit = LENGTH.unit(units)
    laps = [f"Class {name} lap" for name in classes] if "splice_class" in method.uses else ["Lap"]
    header = ["Bar", f"f ({STRESS.unit(units)})", f"f'c ({CONCRETE_STRESS.unit(units)})"]
    header += [f"{what}, {where} ({unit})" for where in ("other bars", "top bars") for what in ("l_d", *laps)]
    warnings: dict[str, int] = {}
    rows: list[list[Cell]] = []
    worked: list[Calculation] = []

    def cell(length: float | None) -> Cell:
        return "none" if length is None else round(float(LENGTH.shown(round_up(length, project.step), units)), 6)

    for name in wanted.bars or usual_bars(project):
        bar = bars.find(name, template.inputs.material, project.bars, template.product)
        if bar is None:
            raise InputError(f"The library has no {template.inputs.material} bar '{name}'.")
        for fc in wanted.strengths or usual_strengths(project):
            splice = with_bar(template, bar, units).replace(fc=fc)
            shown_fc = round(float(CONCRETE_STRESS.shown(fc, units)), 1)
            marks: list[str] = []
            if found := problems(splice.inputs, units):
                texts, stress, cells = (
                    [f"{SPECS[found[0].field].label}: {found[0].cause}"],
                    "",
                    ["–"] * (len(header) - 3),
                )
                row: list[Cell] = [bar.name, stress, shown_fc, *cells]
            else:
                texts, lengths = [], []
                for top in (False, True):
                    each = [
                        work_out(method, splice.replace(top_bar=top, splice_class=c).inputs, units) for c in classes
                    ]
                    lengths += [each[0].outputs.get("development_length"), *(a.required for a in each)]
                    worked += each
                    texts += [flag.text for a in each for flag in a.flags]
                unmet = [c.breach for a in worked[-2 * len(classes) :] for c in a.checks if not c.met]
                marks += [max(unmet).label] if unmet else []
                f = round(float(STRESS.shown(each[0].outputs.get("stress", 0), units)), 1)
                row = [bar.name, f, shown_fc, *map(cell, lengths)]
            numbers = sorted({warnings.setdefault(text, len(warnings) + 1) for text in texts})
            rows.append([*row, " ".join([*marks, ", ".join(f"W{number}" for number in numbers)]).strip()])

    v = template.inputs
    stated = Design(project.with_entry(source.index, splice=template).replace(compared=()), source.index).shown_inputs()
    held = [
        f"{SPECS[n].label.lower()}: {SPECS[n].show(getattr(v, n), units)}"
        for n in stated
        if n not in _UNSTATED and getattr(v, n) is not None
    ]
    assumptions = [
        f"Lengths are to {method.name}" + ("." if method.code else ", a mean fit to tests that is not a code check."),
        f"Each length is rounded up to the next {quantity(project.step, LENGTH, units)}. Laps come from the "
        "unrounded development length l_d.",
        "Each bar develops its design strength f. Top bars have more than 300 mm (12 in) of concrete cast below.",
        "For every row, " + "; ".join(held) + ". Less cover or closer bars need longer lengths.",
        *filter(None, dict.fromkeys(map(strength_remark, worked))),
        source_status(worked),
    ]
    return LapTable(
        f"Lap schedule: {v.material} bars to {method.name}", [*header, "Warnings"], rows, assumptions, list(warnings)
    )
