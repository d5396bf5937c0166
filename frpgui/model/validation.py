"""Refuses what is impossible. What is possible but untested is for the methods to warn of."""

import math
from collections.abc import Callable, Iterator, Mapping
from numbers import Real

import numpy as np

from frpgui.formula.calc import Calc
from frpgui.formula.checks import ROUNDING
from frpgui.formula.condition import anywhere, fails
from frpgui.formula.numbers import quantity, significant
from frpgui.formula.term import is_many
from frpgui.formula.units import AREA, LENGTH, STRESS, System, Value
from frpgui.model import bars
from frpgui.model.geometry import Geometry
from frpgui.model.inputs import SPEC, SPECS, Inputs
from frpgui.model.moment_diagram import SPAN_INPUTS, read_envelope
from frpgui.model.problems import Problem
from frpgui.model.spec import Spec
from frpgui.model.splice import CLUES

_SLACK = 1.0
"""In mm, for dimensions that were rounded."""
_TOP_BAR_DEPTH = {"si": 300.0, "us": 304.8}


def refuse(rows: Value, field: str, cause: Callable[[Callable[[Value], float]], str]) -> Iterator[Problem]:
    """A problem for each flagged row. `cause` is given a function that picks that row out of any value."""
    if not anywhere(rows):
        return
    if not is_many(rows):
        yield Problem(field, cause(float))
        return
    for row in np.flatnonzero(rows).tolist():
        yield Problem(field, cause(lambda value, row=row: float(value[row] if is_many(value) else value)), row)  # type: ignore[misc]


def _unit_hint(spec: Spec, number: float, typed: str) -> str:
    """A hint at the unit in which this number would be an everyday one."""
    middle = math.sqrt(max(spec.usual[0], 1e-3) * spec.usual[1])
    fits = {
        unit: abs(math.log(number * spec.kind.size(unit) / middle))
        + (0 if unit in (spec.kind.si, spec.kind.us, "GPa") else 1.5)
        for unit in spec.kind.units()
        if unit and unit != typed and spec.limits[0] <= number * spec.kind.size(unit) <= spec.limits[1]
    }
    return f" Did you mean {significant(number, 6)} {min(fits, key=fits.__getitem__)}?" if fits else ""


def out_of_limits(spec: Spec, value: float, unit: str) -> str:
    if not math.isfinite(value):
        return "must be a finite number."
    if value <= 0 <= spec.limits[0]:
        return "must be greater than zero." if spec.limits[0] > 0 else "cannot be negative."
    number, low, high = (x / spec.kind.size(unit) for x in (value, *spec.limits))
    span = f"{significant(low, 3)} to {significant(high, 3)} {unit}".rstrip()
    typed = f"{significant(number, 6)} {unit}".rstrip()
    return f"{typed} is outside the possible range of {span}.{_unit_hint(spec, number, unit) if number > 0 else ''}"


def _missing(name: str, spec: Spec, v: Inputs) -> str:
    if name == "tensile_strength" and (v.bar_stress is None or v.needs_section):
        cause = "is needed for the section." if v.needs_section else "is needed unless a stress to develop is given."
    elif name == "height" and v.needs_section and v.effective_depth is None:
        cause = "is needed for the section, unless an effective depth is given."
    elif name in ("side_cover", "bottom_cover", "cover") and v.is_slab and v.bottom_cover is None:
        cause = "is needed." if name == "cover" else ""
    elif own := v.task.needs(spec, v):
        cause = own
    elif name in CLUES and spec.applies(v):
        given = " and ".join(clue for clue in CLUES[name] if getattr(v, clue) is not None)
        cause = f"is needed to say which counts, as {given} are given together."
    elif spec.numeric and not spec.blank and spec.applies(v):
        cause = (
            "is needed, or bar_spacing or width, unless there is only one splice."
            if name == "clear_spacing"
            else "is needed."
        )
    else:
        return ""
    if name in bars.BAR_INPUTS and v.bar:
        if name == "tensile_strength" and v.is_frp and v.bar_grade:
            return f"{cause} A grade gives only the modulus: enter the supplier's guaranteed strength."
        cause += f" The library has none for a {v.material} bar '{v.bar}'."
        cause += f" Did you mean #{v.bar}?" * bool(bars.find(f"#{v.bar}", v.material))
    return cause


def _each_input(v: Inputs, system: System, typed: Mapping[str, str]) -> Iterator[Problem]:
    for name, spec in SPECS.items():
        value = getattr(v, name)
        if value is None:
            if cause := _missing(name, spec, v):
                yield Problem(name, cause)
        elif spec.numeric:
            if not isinstance(value, float | Real | np.ndarray) or isinstance(value, bool):
                yield Problem(name, f"must be a number, not {value!r}.")
            else:
                yield from _number(name, spec, value, typed.get(name, spec.kind.unit(system)))
        elif spec.form == "choice" and value not in spec.choices:
            yield Problem(name, f"'{value}' is not one of {', '.join(spec.choices)}.")
        elif spec.form == "flag" and value not in (True, False):
            yield Problem(name, f"'{value}' is neither yes nor no.")


def _number(name: str, spec: Spec, value: Value, unit: str) -> Iterator[Problem]:
    inside = (value >= spec.limits[0]) & (value <= spec.limits[1])
    yield from refuse(fails(inside), name, lambda at: out_of_limits(spec, at(value), unit))
    if spec.form == "count":
        yield from refuse(inside & (value != np.floor(value)), name, lambda at: "must be a whole number.")


def _grade(v: Inputs, system: System) -> Iterator[Problem]:
    if (grade := bars.GRADES.get(v.bar_grade)) is None:
        return
    if grade.steel == v.is_frp:
        yield Problem("bar_grade", f"{grade.label} is not a grade of {v.material} bar.")
        return
    share = getattr(v, grade.sets) / grade.value
    text = (
        f"is not that of {grade.label}, which is {quantity(grade.value, STRESS, system)}. Change or blank one of them."
    )
    yield from refuse((share < 0.98) | (grade.steel & (share > 1.02)), grade.sets, lambda at: text)


def _second_bar(v: Inputs, system: System) -> Iterator[Problem]:
    if v.other_bar and SPEC.other_bar.applies(v):
        if bar := bars.find(str(v.other_bar), v.material):
            text = f"is not that of bar {bar.name}. Change or blank one of them."
            yield from refuse(
                abs(v.other_bar_diameter / bar.diameter - 1) > 0.09, "other_bar_diameter", lambda at: text
            )
        elif v.other_bar_diameter is None:
            yield Problem("other_bar", f"the library has no {v.material} bar '{v.other_bar}'. Give its diameter.")
    if v.other_bar_strength is not None and not v.two_sizes and SPEC.other_bar.applies(v):
        yield Problem("other_bar_strength", "is given, but the other bar is not.")
    if v.offset is not None:
        touching = v.offset - Geometry(Calc(), v).gap_in_lap.value
        text = "is between the bars' centers, so it must be at least {}."
        yield from refuse(
            v.offset < touching - 0.1, "lap_offset", lambda at: text.format(quantity(at(touching), LENGTH, system))
        )


def _span(v: Inputs, system: System) -> Iterator[Problem]:
    along = [name for name in SPAN_INPUTS if getattr(v, name) is not None]
    if v.can_be_placed and along and v.span is None:
        yield Problem("span", f"is needed, as {along[0]} is given.")
    if not v.has_span:
        return

    def span(at: Callable[[Value], float]) -> str:
        return quantity(at(v.span), LENGTH, system)

    if v.lap_position is not None:
        past = v.lap_position + (0 if v.lap_length is None else v.lap_length) > v.span * ROUNDING
        yield from refuse(past, "lap_position", lambda at: f"puts the lap past the end of the {span(at)} span.")
    if not v.envelope:
        return
    if moments := [spec.name for spec in v.span_moments if getattr(v, spec.name) is not None]:
        yield Problem("envelope", f"is given, and so is {moments[0]}. Blank one of them.")
    try:
        first, *_, last = read_envelope(str(v.envelope), v.is_slab).positions
    except ValueError as error:
        yield Problem("envelope", f"{error}.")
        return
    covered = f"{quantity(first, LENGTH, system)} to {quantity(last, LENGTH, system)}"
    short = (abs(first) > _SLACK) | (abs(last - v.span) > _SLACK + 0.001 * v.span)
    yield from refuse(short, "envelope", lambda at: f"runs from {covered}, but the span is from 0 to {span(at)}.")


def _together(v: Inputs, system: System) -> Iterator[Problem]:
    def length(value: float) -> str:
        return quantity(value, LENGTH, system)

    g = Geometry(Calc(), v)
    if v.kind not in v.task.families:
        yield Problem("material", v.task.wrong_material)
    if own := list(v.task.conflicts(v)):
        yield from own
        return
    if v.compressed and v.from_section:
        yield Problem("stress_from", "the section gives the stress in tension bars, and this bar is in compression.")
    if v.cover_to == "stirrup" and not g.stirrups:
        yield Problem("cover_to", "there are no stirrups to measure the covers to.")
    stress, strength = v.bar_stress, v.tensile_strength
    if stress is not None and strength is not None and SPEC.bar_stress.applies(v):
        yield from refuse(
            stress > strength * (1 + 1e-9),
            "bar_stress",
            lambda at: f"is above the bar's strength of {quantity(at(strength), STRESS, system, 6)}.",
        )
    if v.bar and (bar := bars.find(str(v.bar), v.material)):
        yield from refuse(
            abs(g.d_b.value / bar.diameter - 1) > 0.09,
            "bar_diameter",
            lambda at: f"is not that of bar {bar.name}, which is {length(bar.diameter)}. Change or blank one of them.",
        )
    if v.is_beam and v.is_lone and v.share_spliced is not None and SPEC.share_spliced.applies(v):
        yield from refuse(
            v.share_spliced < 100, "share_spliced", lambda at: "must be 100% where there is only one bar."
        )
    yield from _span(v, system)
    yield from _grade(v, system)
    yield from _second_bar(v, system)
    area, circle = v.bar_area, math.pi * g.d_b.value**2 / 4
    if area is not None:
        yield from refuse(
            (area < 0.6 * circle) | (area > 1.6 * circle),
            "bar_area",
            lambda at: f"does not suit the diameter, whose circle is {quantity(at(circle), AREA, system)}.",
        )
    if v.is_slab:
        wide = g.splice_width.value
        yield from refuse(
            v.bar_spacing <= wide,
            "bar_spacing",
            lambda at: f"the bars do not fit: each splice is {length(at(wide))} wide.",
        )
    elif SPEC.width.applies(v):
        spare = g.spare_width.value
        if v.member == "gap" and not g.lone:
            spare = spare - (g.n.value - 1) * g.c_s.value
        yield from refuse(
            spare < -_SLACK if v.member == "gap" else spare < -1e-9 if g.lone else spare <= 1e-9,
            "width",
            lambda at: f"the bars do not fit: with their covers and gaps they take {length(at(v.width) - at(spare))}.",
        )
    if v.height is not None and SPEC.height.applies(v):
        yield from refuse(
            g.far_cover <= 0,
            "height",
            lambda at: "the bars and their cover do not fit in it.",
        )
        if v.on_top and not v.top_bar:
            yield from refuse(
                g.far_cover > _TOP_BAR_DEPTH[system] + 1e-6,
                "top_bar",
                lambda at: f"must be set, as {length(at(g.far_cover))} of concrete is cast below this top mat.",
            )
        if v.needs_section and v.effective_depth is not None:
            deepest = g.outer_center.value
            yield from refuse(
                g.d.value > deepest + _SLACK,
                "effective_depth",
                lambda at: f"is more than the {length(at(deepest))} that the height and cover allow.",
            )
    yield from v.task.problems(v, system)


def problems(inputs: Inputs, system: System = "si", typed: Mapping[str, str] | None = None) -> list[Problem]:
    """Every reason to refuse these inputs. One with no row holds for all rows. `typed` gives the units used."""
    found = list(_each_input(inputs, system, typed or {}))
    if any(problem.row is None for problem in found):
        return found
    bad_rows = {problem.row for problem in found}
    with np.errstate(all="ignore"):
        return found + [problem for problem in _together(inputs, system) if problem.row not in bad_rows]
