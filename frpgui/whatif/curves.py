"""The numbers behind the live plots. They come from the same methods as the results, run on arrays."""

import math
from collections.abc import Iterable
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from frpgui.analysis.design import Compared
from frpgui.formula.calc import Calc
from frpgui.formula.term import Floats
from frpgui.formula.units import System
from frpgui.methods.calculation import Calculation
from frpgui.methods.engine import run
from frpgui.methods.frp import rakhshanimehr
from frpgui.methods.method import Method
from frpgui.model.geometry import Geometry, cover_ratio
from frpgui.model.inputs import Inputs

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


def _untested(done: Calculation, scope: str, size: int) -> NDArray[np.bool_]:
    mask = np.zeros(size, bool)
    for flag in (flag for calc in done.calcs for flag in calc.flags):
        if flag.untested and flag.scope in (scope, "all"):
            mask |= flag.rows
    return mask


def marked_length(calculation: Calculation) -> float:
    """Where the design sits on the bond plot: at the lap provided, or else at the lap required."""
    return calculation.provided or calculation.required or 40 * float(calculation.inputs.bar_diameter)


def length_range(basis: Calculation) -> tuple[float, float]:
    """From 10 d_b to a round multiple of d_b past the design, so that the axis holds still under small edits."""
    d_b, here = basis.inputs.bar_diameter, marked_length(basis)
    step = (100 if basis.inputs.is_frp else 40) * d_b
    low = (10 if basis.inputs.is_frp else 5) * d_b
    return min(low, here), step * math.ceil(1.05 * max(here, basis.required or 0) / step)


class _Grid:
    """The points of both plots as one array of splices: first those against C/d_b, then those against length."""

    def __init__(self, inputs: Inputs, lengths: tuple[float, float], here: float) -> None:
        now = float(cover_ratio(inputs))
        self.ratios = _grid(min(0.75, now), max(4.0, math.ceil(now * 1.05)), now)
        self.lengths = _grid(*lengths, min(max(here, lengths[0]), lengths[1]), 1.6)
        self.cover_scale = np.append(self.ratios / now, np.ones(POINTS))
        self.inputs = inputs.replace(**{inputs.task.provided.name: np.append(np.full(POINTS, here), self.lengths)})

    def curves(self, method: Method, units: System) -> tuple[Curve, Curve]:
        done = run(method, self.inputs, units, cover_scale=self.cover_scale, lap_moment=False, checks=False)
        lap = np.zeros(2 * POINTS) + done.numbers.get(self.inputs.task.required, np.nan)
        bond = np.zeros(2 * POINTS) + done.numbers.get("bond_strength", np.nan)
        lap_curve = Curve(self.ratios, lap[:POINTS], _untested(done, "length", 2 * POINTS)[:POINTS])
        return lap_curve, Curve(self.lengths, bond[POINTS:], _untested(done, "bond", 2 * POINTS)[POINTS:])


@lru_cache(maxsize=16)
def _unmarked_curves(
    methods: tuple[Method, ...], inputs: Inputs, units: System, lengths: tuple[float, float], here: float
) -> list[tuple[Curve, Curve]]:
    grid = _Grid(inputs, lengths, here)
    return [grid.curves(method, units) for method in methods]


def lap_and_bond(basis: Calculation, others: Iterable[Compared]) -> list[tuple[Curve, Curve]]:
    """The curves of lap against C/d_b and of bond strength against length: the design basis's, then the others'.

    Only the first carry the design's marker, so the others are kept while a lap is lengthened or shortened.
    """
    lengths, here = length_range(basis), marked_length(basis)
    curves = [_Grid(basis.inputs, lengths, here).curves(basis.method, basis.units)]
    for _, group in groupby(others, key=lambda each: id(each.inputs)):
        compared = list(group)
        methods, inputs = tuple(each.method for each in compared), compared[0].inputs
        length = lengths[1] if inputs.task.paired else inputs.provided or here
        unprovided = inputs.replace(**{inputs.task.provided.name: None})
        curves += _unmarked_curves(methods, unprovided, basis.units, lengths, length)
    return curves


def against(calculation: Calculation, name: str, x: Floats, *outputs: str) -> list[Curve]:
    """Outputs against one input whose every value in `x` is valid."""
    done = run(calculation.method, calculation.inputs.replace(**{name: x}), calculation.units, lap_moment=False)
    untested = _untested(done, "bond", len(x))
    return [Curve(x, np.zeros(len(x)) + done.numbers[output], untested) for output in outputs]


def along_the_lap(basis: Calculation) -> tuple[Curve, float]:
    """Bond stress along the lap when the bar carries the stress to develop, and its mean."""
    v, length = basis.inputs, marked_length(basis)
    g = Geometry(Calc(), v)
    mean = basis.outputs["stress"] * g.a_b.value / (math.pi * g.d_b.value * length)
    along = (1 - np.cos(np.linspace(0, np.pi, 121))) / 2
    shape = rakhshanimehr.distribution(v, length, along)
    return Curve(along * length, mean * shape, np.zeros(len(along), bool)), mean
