"""Make it fit: the smallest single changes that pass under the design basis, and why the others cannot."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from frpgui.analysis.appraisal import Appraisal
from frpgui.analysis.assessment import Assessment, assess
from frpgui.analysis.results import Results
from frpgui.formula.calc import Calc
from frpgui.formula.units import System
from frpgui.model import bars
from frpgui.model.batch import Batch
from frpgui.model.edits import tidy, usual_stirrups, with_bar
from frpgui.model.geometry import Geometry
from frpgui.model.spec import Values
from frpgui.model.splice import SPECS, Splice, from_section, has_stirrups, is_lap, is_slab, is_wrap

_PLACING_GAP = 25.0
"""No suggestion closes the gap between splices below this or one bar diameter, so that concrete can be placed."""


class Remedy(NamedTuple):
    lever: str
    text: str
    splice: Splice | None = None
    """The changed splice, if this change passes."""
    result: Assessment | None = None


class Lever(NamedTuple):
    name: str
    topic: str
    trials: list[tuple[str, Splice]]
    """What each trial changes, the smallest change first."""
    caution: str = ""


def _steps(name: str, start: float, stop: float, si: float, us: float, units: System) -> list[float]:
    """Round values of an input from just past `start` to `stop`, which may be lower."""
    step = SPECS[name].kind.stored(si if units == "si" else us, units)
    if stop > start:
        return [n * step for n in range(math.floor(start / step + 1e-9) + 1, math.floor(stop / step + 1e-9) + 1)]
    return [n * step for n in range(math.ceil(start / step - 1e-9) - 1, math.ceil(stop / step - 1e-9) - 1, -1)]


def _trials(splice: Splice, name: str, values: list[float], units: System, **also: Any) -> list[tuple[str, Splice]]:
    spec = SPECS[name]
    return [(f"{spec.label} {spec.show(value, units)}", splice.replace(**also | {name: value})) for value in values]


def _smaller_bars(appraisal: Appraisal, splice: Splice) -> Iterator[tuple[str, Splice]]:
    v, units = splice.values, appraisal.units
    g = Geometry(Calc(), v)
    smaller = [
        bar for bar in bars.available(v["material"], appraisal.project.bars) if bar.diameter < 0.98 * g.d_b.value
    ]
    for bar in sorted(smaller, key=lambda bar: -bar.diameter):
        trial = with_bar(splice, bar, units)
        h = Geometry(Calc(), trial.values)
        more = g.a_b.value / h.a_b.value
        if is_slab(v):
            spacings = _steps("bar_spacing", v["bar_spacing"] / more * (1 + 1e-6), 15, 5, 0.25, units)
            if spacings:
                shown = SPECS["bar_spacing"].show(spacings[0], units)
                yield f"{bar.name} at {shown}", trial.replace(bar_spacing=spacings[0])
            continue
        count = math.ceil(g.n.value * more - 1e-9)
        trial = trial.replace(spliced_bars=count)
        if v["member"] == "gap":
            if g.lone:
                continue
            layer = g.layer_width - 2 * g.c_x.value
            trial = trial.replace(clear_spacing=math.floor((layer - count * h.splice_width.value) / (count - 1)))
        yield f"{count} bars {bar.name}", trial


def _levers(appraisal: Appraisal, splice: Splice, now: Assessment) -> Iterator[Lever]:
    v, units = splice.values, appraisal.units
    side, face = v["side_cover"], v["bottom_cover"]
    yield Lever(
        "More cover",
        "cover",
        [
            (
                f"Covers of at least {SPECS['side_cover'].show(cover, units)}",
                splice.replace(side_cover=max(side, cover), bottom_cover=max(face, cover)),
            )
            for cover in _steps("side_cover", min(side, face), min(side, face) + 100, 5, 0.25, units)
        ],
        "Recheck the effective depth.",
    )
    name = {"beam": "width", "slab": "bar_spacing", "gap": "clear_spacing"}[v["member"]]
    if not Geometry(Calc(), v).lone:
        trials = _trials(splice, name, _steps(name, v[name], v[name] + 400, 10, 0.5, units), units)
        yield Lever("Wider spacing", "spacing", trials, "That is less bar area: recheck flexure." * is_slab(v))
        if is_lap(v) and v["member"] != "gap" and v["arrangement"] != "stacked":
            trials = [("Lapped bars one above the other", splice.replace(arrangement="stacked"))]
            yield Lever("Stacked laps", "spacing", trials, "Recheck the effective depth.")
    strengths = _steps("fc", v["fc"], max(80, v["fc"] + 10), 5, 500, units)
    yield Lever("Stronger concrete", "fc", _trials(splice, "fc", strengths, units))
    yield Lever("Smaller bars, same area", "bar", list(_smaller_bars(appraisal, splice)))
    if has_stirrups(v):
        spacings = _steps("stirrup_spacing", max(v["stirrup_spacing"], 50.1), 50, 25, 1, units)
        yield Lever("Closer stirrups", "stirrups", _trials(splice, "stirrup_spacing", spacings, units))
    elif not is_slab(v):
        added = usual_stirrups(splice, units)
        trials = _trials(splice, "stirrup_spacing", _steps("stirrup_spacing", 310, 50, 25, 1, units), units, **added)
        yield Lever("Stirrups", "stirrups", trials, f"With No. 3 {added['stirrup_material']} stirrups.")
    if is_wrap(v):
        yield Lever(
            "More plies",
            "plies",
            _trials(splice, "wrap_plies", _steps("wrap_plies", v["wrap_plies"], 30, 1, 1, units), units),
        )
    if not is_lap(v):
        lengths = _steps("extension", v["extension"], v["extension"] + 2000, 25, 1, units)
        yield Lever("Longer extension", "extension", _trials(splice, "extension", lengths, units))
    elif "stress" in now.outputs:
        stresses = [tidy("bar_stress", f, units) for f in _steps("bar_stress", now.outputs["stress"], 5, 5, 1, units)]
        entered = {"stress_from": "bar"} if from_section(v) else {}
        caution = "Not a free saving: you must show that the bar never carries more."
        yield Lever("Lower stress", "stress", _trials(splice, "bar_stress", stresses, units, **entered), caution)


def _gap(values: Values) -> float:
    g = Geometry(Calc(), values)
    return math.inf if g.lone else float(g.c_s.value)


def _pull(lever: Lever, now: Assessment) -> Remedy:
    batch = Batch.of([splice for _, splice in lever.trials])
    dropped = {problem.row for problem in batch.problems()}
    tightest = min(_gap(now.values), max(_PLACING_GAP, now.values["bar_diameter"])) * (1 - 1e-9)
    dropped |= {row for row, (_, s) in enumerate(lever.trials) if row not in dropped and _gap(s.values) < tightest}
    valid, rows = batch.without(dropped)
    if not valid.size:
        return Remedy(lever.name, "Not possible: the bars would not fit with room to place the concrete.")
    results = Results(valid, now.method, now.units)
    for row in rows[results.passes == 1]:
        text, splice = lever.trials[row]
        checked = assess(now.method, splice.values, now.units)
        if checked.passes:
            return Remedy(lever.name, f"{text}. {lever.caution}".strip(), splice, checked)

    ratios = np.nan_to_num(results.outputs["utilisation"], nan=np.inf)
    text, splice = lever.trials[rows[np.argmin(ratios.round(9))]]
    best = assess(now.method, splice.values, now.units)
    reasons = [f"{cap.text}." for cap in best.caps if lever.topic in cap.topics]
    reasons += [f"{name.capitalize()} governs." for name in best.minimums[-1:]]
    if best.required is not None and ratios.min() < now.outputs.get("utilisation", np.inf) * (1 - 1e-9):
        reach = (
            f"{best.length(best.required)} is still needed"
            if is_lap(best.values)
            else f"utilisation is {best.utilisation}"
        )
        return Remedy(lever.name, " ".join([f"Not enough. At best ({text[0].lower()}{text[1:]}), {reach}.", *reasons]))
    if not reasons and lever.topic == "stirrups" and not {"stirrup_legs", "rib_factor"} & set(now.method.uses):
        reasons = [f"{now.method.name} gives no credit for stirrups."]
    if not reasons and lever.topic in ("cover", "spacing") and now.splitting:
        reasons = [f"Splitting is governed by the {' and '.join(best.splitting)}."]
    if not reasons and best.required is not None and is_lap(best.values):
        reasons = [f"With {text[0].lower()}{text[1:]}, {best.length(best.required)} would be needed."]
    return Remedy(lever.name, " ".join(["No use.", *reasons]))


def remedies(appraisal: Appraisal, room: float | None = None) -> list[Remedy]:
    """Changes that make the lap fit in `room` (by default the lap provided), those that work first.

    Empty if it fits already. Every suggestion has been through the ordinary calculation.
    """
    splice = appraisal.splice.replace(lap_length=room) if room else appraisal.splice
    now = assess(appraisal.methods[0], splice.values, appraisal.units)
    if now.passes is not False:
        return []
    found = [_pull(lever, now) for lever in _levers(appraisal, splice, now) if lever.trials]
    return sorted(found, key=lambda remedy: remedy.splice is None)
