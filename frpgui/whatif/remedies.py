"""Make it fit: the smallest single changes that pass under the design basis, and why the others cannot."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np

from frpgui.analysis.columns import ResultColumns
from frpgui.analysis.design import Design
from frpgui.analysis.wording import sentence
from frpgui.formula.calc import Calc, Role
from frpgui.formula.checks import Verdict
from frpgui.formula.units import System
from frpgui.methods.calculation import Calculation
from frpgui.methods.engine import work_out
from frpgui.model import bars
from frpgui.model.batch import Batch
from frpgui.model.edits import tidy, usual_stirrups, with_bar
from frpgui.model.geometry import Geometry
from frpgui.model.inputs import SPEC, SPECS, Inputs
from frpgui.model.spec import Spec
from frpgui.model.splice import Splice

_PLACING_GAP = 25.0
"""No suggestion closes the gap between splices below this or one bar diameter, so that concrete can be placed."""


class Remedy(NamedTuple):
    lever: str
    text: str
    splice: Splice | None = None
    """The changed splice, if this change passes."""
    result: Calculation | None = None


class Lever(NamedTuple):
    name: str
    topic: str
    trials: list[tuple[str, Splice]]
    """What each trial changes, the smallest change first."""
    caution: str = ""
    conditional: bool = False
    """Whether it may bring a condition with it."""


def _steps(name: str, start: float, stop: float, si: float, us: float, units: System) -> list[float]:
    """Round values of an input from just past `start` to `stop`, which may be lower."""
    step = SPECS[name].kind.stored(si if units == "si" else us, units)
    if stop > start:
        return [n * step for n in range(math.floor(start / step + 1e-9) + 1, math.floor(stop / step + 1e-9) + 1)]
    return [n * step for n in range(math.ceil(start / step - 1e-9) - 1, math.ceil(stop / step - 1e-9) - 1, -1)]


def _trials(splice: Splice, name: str, inputs: list[float], units: System, **also: Any) -> list[tuple[str, Splice]]:
    spec = SPECS[name]
    return [(f"{spec.label} {spec.show(value, units)}", splice.replace(**also | {name: value})) for value in inputs]


def _smaller_bars(design: Design, splice: Splice) -> Iterator[tuple[str, Splice]]:
    v, units = splice.inputs, design.units
    g = Geometry(Calc(), v)
    if v.two_sizes:
        return
    own = [bar for bar in design.project.bars if bar.material == v.material and not bar.product]
    sizes = bars.of_product(v.product, design.project.bars) or own + bars.series_of(v.bar, v.material, own)
    smaller = [bar for bar in sizes if bar.diameter < 0.98 * g.d_b.value]
    for bar in sorted(smaller, key=lambda bar: -bar.diameter):
        trial = with_bar(splice, bar, units)
        h = Geometry(Calc(), trial.inputs)
        more = g.a_b.value / h.a_b.value
        if v.is_slab:
            spacings = _steps("bar_spacing", v.bar_spacing / more * (1 + 1e-6), 15, 5, 0.25, units)
            if spacings:
                shown = SPEC.bar_spacing.show(spacings[0], units)
                yield f"{bar.name} at {shown}", trial.replace(bar_spacing=spacings[0])
            continue
        count = math.ceil(g.n.value * more - 1e-9)
        trial = trial.replace(spliced_bars=count)
        if v.member == "gap":
            if g.lone:
                continue
            layer = g.layer_width - 2 * g.c_x.value
            trial = trial.replace(clear_spacing=math.floor((layer - count * h.splice_width.value) / (count - 1)))
        yield f"{count} bars {bar.name}", trial


def common_levers(design: Design, splice: Splice) -> Iterator[Lever]:
    """The changes to the section that any job can try."""
    v, units = splice.inputs, design.units
    side, face = v.side_cover, v.bottom_cover
    yield Lever(
        "More cover",
        "cover",
        [
            (
                f"Covers of at least {SPEC.side_cover.show(cover, units)}",
                splice.replace(side_cover=max(side, cover), bottom_cover=max(face, cover)),
            )
            for cover in _steps("side_cover", min(side, face), min(side, face) + 100, 5, 0.25, units)
        ],
        "Recheck the effective depth.",
    )
    name = "clear_spacing"
    if v.member != "gap":
        name = "width" if v.is_beam else "bar_spacing"
    if not Geometry(Calc(), v).lone:
        trials = _trials(splice, name, _steps(name, getattr(v, name), getattr(v, name) + 400, 10, 0.5, units), units)
        yield Lever("Wider spacing", "spacing", trials, "That is less bar area: recheck flexure." * v.is_slab)
        if v.task.paired and v.member != "gap" and v.arrangement != "stacked":
            trials = [("Lapped bars one above the other", splice.replace(arrangement="stacked"))]
            yield Lever("Stacked laps", "spacing", trials, "Recheck the effective depth.")
    if v.offset is not None:
        yield Lever("Bars in contact", "spacing", [("The two bars tied together", splice.replace(lap_offset=None))])
    strengths = _steps("fc", v.fc, max(80, v.fc + 10), 5, 500, units)
    yield Lever("Stronger concrete", "fc", _trials(splice, "fc", strengths, units))
    yield Lever("Smaller bars, same area", "bar", list(_smaller_bars(design, splice)))
    if v.has_stirrups:
        spacings = _steps("stirrup_spacing", max(v.stirrup_spacing, 50.1), 50, 25, 1, units)
        yield Lever("Closer stirrups", "stirrups", _trials(splice, "stirrup_spacing", spacings, units))
    elif not v.is_slab:
        added = usual_stirrups(splice, units)
        trials = _trials(splice, "stirrup_spacing", _steps("stirrup_spacing", 310, 50, 25, 1, units), units, **added)
        yield Lever("Stirrups", "stirrups", trials, f"With No. 3 {added['stirrup_material']} stirrups.")


def lower_stress(splice: Splice, now: Calculation) -> Lever:
    units = now.units
    highest = now.outputs.get("stress", 5)
    stresses = [tidy("bar_stress", f, units) for f in _steps("bar_stress", highest, 5, 5, 1, units)]
    entered = {"stress_from": "bar"} if now.inputs.from_section else {}
    caution = "Not a free saving: you must show that the bar never carries more."
    return Lever("Lower stress", "stress", _trials(splice, "bar_stress", stresses, units, **entered), caution, True)


def more_of(splice: Splice, spec: Spec, name: str, stop: float, si: float, us: float, units: System) -> Lever:
    """A lever that raises one input to `stop`, in steps of `si` or `us` display units."""
    values = _steps(spec.name, getattr(splice.inputs, spec.name), stop, si, us, units)
    return Lever(name, spec.name, _trials(splice, spec.name, values, units))


def _gap(inputs: Inputs) -> float:
    g = Geometry(Calc(), inputs)
    return math.inf if g.lone else float(g.c_s.value)


def _pull(lever: Lever, now: Calculation) -> Remedy:
    batch = Batch.of([splice for _, splice in lever.trials])
    dropped = {problem.row for problem in batch.problems()}
    tightest = min(_gap(now.inputs), max(_PLACING_GAP, now.inputs.bar_diameter)) * (1 - 1e-9)
    dropped |= {row for row, (_, s) in enumerate(lever.trials) if row not in dropped and _gap(s.inputs) < tightest}
    valid, rows = batch.without(dropped)
    if not valid.size:
        return Remedy(lever.name, "Not possible: the bars would not fit with room to place the concrete.")
    results = ResultColumns(valid, now.method, now.units)
    held = {check.name for check in now.unmet(Verdict.CONDITIONAL)}
    plain = results.verdicts != Verdict.CONDITIONAL
    for row in (*rows[(results.passes == 1) & plain], *rows[(results.passes == 1) & ~plain]):
        text, splice = lever.trials[row]
        checked = work_out(now.method, splice.inputs, now.units)
        new = {check.name for check in checked.unmet(Verdict.CONDITIONAL)} - held
        if checked.passes and (lever.conditional or not new):
            return Remedy(lever.name, f"{text}. {lever.caution}".strip(), splice, checked)

    ratios = np.nan_to_num(results.governing, nan=np.inf)
    text, splice = lever.trials[rows[np.argmin(ratios.round(9))]]
    best = work_out(now.method, splice.inputs, now.units)
    reasons = [f"{cap.text}." for cap in best.caps if lever.topic in cap.topics]
    if best.minimum:
        reasons.append(f"{best.minimum.capitalize()} governs.")
    others = [check for check in best.listed_checks if not check.met and not check.of_length and check.name not in held]
    if lever.conditional or best.passes is False:
        others = [check for check in others if check.breach is not Verdict.CONDITIONAL]
    if others and best.inputs.task.length_decides:
        return Remedy(lever.name, f"Does not pass. {sentence(best, others[0])}")
    if best.required is not None and ratios.min() < now.outputs.get("utilisation", np.inf) * (1 - 1e-9):
        reach = (
            f"{best.length(best.required)} is still needed"
            if best.inputs.task.length_decides
            else f"utilisation is {best.utilisation}"
        )
        return Remedy(lever.name, " ".join([f"Not enough. At best ({text[0].lower()}{text[1:]}), {reach}.", *reasons]))
    if not reasons and lever.topic == "stirrups" and not {"stirrup_legs", "rib_factor"} & set(now.method.uses):
        reasons = [f"{now.method.name} gives no credit for stirrups."]
    if not reasons and lever.topic in ("cover", "spacing") and now.governing(Role.SPLITTING):
        reasons = [
            f"Splitting is governed by the {' and '.join(option.name for option in best.governing(Role.SPLITTING))}."
        ]
    if not reasons and best.required is not None and best.inputs.task.length_decides:
        reasons = [f"With {text[0].lower()}{text[1:]}, {best.length(best.required)} would be needed."]
    return Remedy(lever.name, " ".join(["No use.", *reasons]))


def remedies(
    design: Design, levers: Callable[[Design, Splice, Calculation], Iterable[Lever]], room: float | None = None
) -> list[Remedy]:
    """Changes that pass every check in `room` (by default the length provided), those that work first.

    Empty if it fits already. Every suggestion has been through the ordinary calculation.
    """
    splice = design.splice.replace(**{design.inputs.task.provided.name: room}) if room else design.splice
    now = work_out(design.methods[0], splice.inputs, design.units)
    if now.verdict is not Verdict.FAIL:
        return []
    found = [_pull(lever, now) for lever in levers(design, splice, now) if lever.trials]
    return sorted(found, key=lambda remedy: remedy.splice is None)
