"""The numbers behind the live plots. They come from the same methods as the results, run on arrays."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from frpgui.analysis.assessment import Assessment
from frpgui.formula.calc import Calc
from frpgui.formula.term import Floats
from frpgui.methods.engine import Run, run
from frpgui.methods.frp import rakhshanimehr
from frpgui.model.geometry import Geometry, cover_ratio

POINTS = 56


class Curve(NamedTuple):
    x: Floats
    y: Floats
    untested: NDArray[np.bool_]


def _grid(low: float, high: float, through: float, power: float = 1) -> Floats:
    """POINTS values from low to high, one of them exactly `through`, so that a marker lies on its curve."""
    x: Floats = low + (high - low) * (np.arange(POINTS) / (POINTS - 1)) ** power
    x[min(max(int(np.searchsorted(x, through)), 1), POINTS - 2)] = through
    x.sort()
    return x


def _untested(done: Run, scope: str, size: int) -> NDArray[np.bool_]:
    mask = np.zeros(size, bool)
    for flag in done.flags:
        if flag.untested and flag.scope in (scope, "all"):
            mask |= flag.rows
    return mask


def marked_length(assessment: Assessment) -> float:
    """Where the design sits on the bond plot: at the lap provided, or else at the lap required."""
    return assessment.provided or assessment.required or 40 * float(assessment.values["bar_diameter"])


def length_range(basis: Assessment) -> tuple[float, float]:
    """From 10 d_b to a round multiple of d_b past the design, so that the axis holds still under small edits."""
    d_b, here = basis.values["bar_diameter"], marked_length(basis)
    step = (100 if basis.method.family == "frp" else 40) * d_b
    low = (10 if basis.method.family == "frp" else 5) * d_b
    return min(low, here), step * math.ceil(1.05 * max(here, basis.required or 0) / step)


def lap_and_bond(assessments: Sequence[Assessment], lengths: tuple[float, float]) -> list[tuple[Curve, Curve]]:
    """For each, the lap required against C/d_b and the bond strength against length, from one run."""
    curves = []
    grids: dict[tuple[int, float], tuple[Floats, Floats, Floats, Floats]] = {}
    for a in assessments:
        here = a.provided or marked_length(assessments[0])
        if (known := (id(a.values), here)) not in grids:
            now = float(cover_ratio(a.values))
            ratios = _grid(min(0.75, now), max(4.0, math.ceil(now * 1.05)), now)
            along = _grid(*lengths, min(max(here, lengths[0]), lengths[1]), 1.6)
            grids[known] = (
                ratios,
                along,
                np.append(ratios / now, np.ones(POINTS)),
                np.append(np.full(POINTS, here), along),
            )
        ratios, along, scale, laps = grids[known]
        done = run(a.method, {**a.values, "lap_length": laps}, a.units, cover_scale=scale, lap_moment=False)
        zero = np.zeros(2 * POINTS)
        lap, bond = zero + done.outputs.get("lap_length", np.nan), zero + done.outputs["bond_strength"]
        curves.append((
            Curve(ratios, lap[:POINTS], _untested(done, "length", 2 * POINTS)[:POINTS]),
            Curve(along, bond[POINTS:], _untested(done, "bond", 2 * POINTS)[POINTS:]),
        ))  # fmt: skip
    return curves


def against(assessment: Assessment, name: str, x: Floats, *outputs: str) -> list[Curve]:
    """Outputs against one input whose every value in `x` is valid."""
    done = run(assessment.method, {**assessment.values, name: x}, assessment.units, lap_moment=False)
    untested = _untested(done, "bond", len(x))
    return [Curve(x, np.zeros(len(x)) + done.outputs[output], untested) for output in outputs]


def along_the_lap(basis: Assessment) -> tuple[Curve, float]:
    """Bond stress along the lap when the bar carries the stress to develop, and its mean."""
    v, length = basis.values, marked_length(basis)
    g = Geometry(Calc(), v)
    mean = basis.outputs["stress"] * g.a_b.value / (math.pi * g.d_b.value * length)
    along = (1 - np.cos(np.linspace(0, np.pi, 121))) / 2
    shape = rakhshanimehr.distribution(v, length, along)
    return Curve(along * length, mean * shape, np.zeros(len(along), bool)), mean
