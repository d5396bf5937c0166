"""The changes that Make it fit tries, and how hard each is to build."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

from frpgui.analysis.design import Design
from frpgui.formula.calc import Calc
from frpgui.formula.units import System
from frpgui.methods.calculation import Calculation
from frpgui.model import bars
from frpgui.model.bar_choice import with_bar
from frpgui.model.dragging import round_input, with_covers
from frpgui.model.geometry import Geometry
from frpgui.model.inputs import SPEC, SPECS
from frpgui.model.spec import Spec
from frpgui.model.splice import Splice
from frpgui.model.starting_values import round_length, usual_stirrups

_SMALLEST_BAR = 9.0
"""In mm, so No. 3. Smaller bars are not main reinforcement."""


class Effort(NamedTuple):
    """A judgment, used only for ranking: 1 is a note on a drawing, and 5 a change to the member's design."""

    first: float
    further: float = 0.0
    """Added by each further step."""

    def at(self, step: int) -> float:
        return self.first + step * self.further


class Fix(NamedTuple):
    name: str
    topic: str
    trials: list[tuple[str, Splice]]
    """What each trial changes, the smallest change first."""
    effort: Effort
    caution: str = ""
    conditional: bool = False
    """Whether it may bring a condition with it."""
    combines: bool = True


def _steps(name: str, start: float, stop: float, si: float, us: float, units: System) -> list[float]:
    """Round values of an input from just past `start` to `stop`, which may be lower."""
    step = SPECS[name].kind.stored(si if units == "si" else us, units)
    if stop > start:
        return [n * step for n in range(math.floor(start / step + 1e-9) + 1, math.floor(stop / step + 1e-9) + 1)]
    return [n * step for n in range(math.ceil(start / step - 1e-9) - 1, math.ceil(stop / step - 1e-9) - 1, -1)]


def _trials(splice: Splice, name: str, inputs: list[float], units: System, **also: Any) -> list[tuple[str, Splice]]:
    spec, label = SPECS[name], splice.inputs.label(SPECS[name])
    return [(f"{label} {spec.show(value, units)}", splice.replace(**also | {name: value})) for value in inputs]


def _smaller_bars(design: Design, splice: Splice) -> Iterator[tuple[str, Splice]]:
    v, units = splice.inputs, design.units
    g = Geometry(Calc(), v)
    if v.two_sizes:
        return
    own = [bar for bar in design.project.bars if bar.material == v.material and not bar.product]
    sizes = bars.of_product(v.product, design.project.bars) or own + bars.series_of(v.bar, v.material, own)
    smaller = [bar for bar in sizes if _SMALLEST_BAR <= bar.diameter < 0.98 * g.d_b.value]
    for bar in sorted(smaller, key=lambda bar: -bar.diameter):
        trial = with_bar(splice, bar, units)
        h = Geometry(Calc(), trial.inputs)
        more = g.a_b.value / h.a_b.value
        if v.is_slab:
            widest, closest = v.bar_spacing / more * (1 + 1e-6), round_length(units, 75, 3)
            if widest >= closest:
                spacing = _steps("bar_spacing", widest, 15, 25, 0.5, units)[0]
                yield f"{bar.name} at {SPEC.bar_spacing.show(spacing, units)}", trial.replace(bar_spacing=spacing)
            continue
        count = math.ceil(g.n.value * more - 1e-9)
        trial = trial.replace(spliced_bars=count)
        if v.member == "gap":
            if g.lone:
                continue
            layer = g.layer_width - 2 * g.c_x.value
            trial = trial.replace(clear_spacing=math.floor((layer - count * h.splice_width.value) / (count - 1)))
        yield f"{count} bars {bar.name}", trial


def _more_cover(splice: Splice, units: System) -> Fix:
    side, face = splice.inputs.side_cover, splice.inputs.bottom_cover
    covers = _steps("side_cover", min(side, face), min(side, face) + 100, 5, 0.25, units)
    lead = "Cover" if side == face else "Covers of at least"
    trials = [(f"{lead} {SPEC.cover.show(c, units)}", with_covers(splice, max(side, c), max(face, c))) for c in covers]
    return Fix("More cover", "cover", trials, Effort(1, 0.6), "Recheck the effective depth.")


def _spacing_fixes(splice: Splice, units: System) -> Iterator[Fix]:
    v, name = splice.inputs, "clear_spacing"
    if v.member != "gap":
        name = "width" if v.is_beam else "bar_spacing"
    trials = _trials(splice, name, _steps(name, getattr(v, name), getattr(v, name) + 400, 10, 0.5, units), units)
    if v.is_slab:
        yield Fix("Wider spacing", "spacing", trials, Effort(5, 0.5), "That is less bar area: recheck flexure.")
    else:
        yield Fix("Wider spacing", "spacing", trials, Effort(3, 0.3))
    if v.task.paired and v.member != "gap" and v.arrangement != "stacked":
        trials = [("Lapped bars one above the other", splice.replace(arrangement="stacked"))]
        yield Fix("Stacked laps", "spacing", trials, Effort(1.5), "Recheck the effective depth.")


def common_fixes(design: Design, splice: Splice) -> Iterator[Fix]:
    """The changes to the section that any job can try."""
    v, units = splice.inputs, design.units
    yield _more_cover(splice, units)
    if not v.is_lone:
        yield from _spacing_fixes(splice, units)
    if v.offset is not None:
        trials = [("The two bars tied together", splice.replace(lap_offset=None))]
        yield Fix("Bars in contact", "spacing", trials, Effort(1))
    strengths = _steps("fc", v.fc, max(80, v.fc + 10), 5, 500, units)
    yield Fix("Stronger concrete", "fc", _trials(splice, "fc", strengths, units), Effort(1.5, 0.8))
    yield Fix("Smaller bars, same area", "bar", list(_smaller_bars(design, splice)), Effort(2, 2))
    if v.has_stirrups:
        spacings = _steps("stirrup_spacing", max(v.stirrup_spacing, 50.1), 50, 25, 1, units)
        trials = _trials(splice, "stirrup_spacing", spacings, units)
        yield Fix("Closer stirrups", "stirrups", trials, Effort(1.5, 0.5))
    elif not v.is_slab:
        added = usual_stirrups(splice, units)
        trials = _trials(splice, "stirrup_spacing", _steps("stirrup_spacing", 310, 50, 25, 1, units), units, **added)
        caution = f"With No. 3 {added['stirrup_material']} stirrups."
        yield Fix("Stirrups", "stirrups", trials, Effort(2, 0.3), caution)


def demand_fixes(splice: Splice, now: Calculation) -> Iterator[Fix]:
    """The changes that ask less of the bar, and leave the member as it is."""
    v, units = now.inputs, now.units
    if SPEC.stress_from.applies(v) and not (v.from_section or v.compressed):
        trials = [("The bar stress at the section's strength", splice.replace(stress_from="section", bar_stress=None))]
        caution = "The section entered must be the real one."
        yield Fix("Stress from the section", "section", trials, Effort(0.8), caution, conditional=True)
    if SPEC.splice_class.applies(v) and v.splice_class == "B" and SPEC.splice_class.name in now.method.uses:
        trials = [("A Class A lap", splice.replace(splice_class="A"))]
        yield Fix("Class A", "class", trials, Effort(4), conditional=True, combines=False)
    highest = now.outputs.get("stress", 5)
    stresses = [round_input("bar_stress", f, units) for f in _steps("bar_stress", highest, 5, 5, 1, units)]
    trials = _trials(splice, "bar_stress", stresses, units, **({"stress_from": "bar"} if v.from_section else {}))
    caution = "Not a free saving: you must show that the bar never carries more."
    yield Fix("Lower stress", "stress", trials, Effort(7), caution, conditional=True, combines=False)


def increase_input(splice: Splice, spec: Spec, name: str, stop: float, si: float, us: float, units: System) -> Fix:
    """A fix that raises one input to `stop`, in steps of `si` or `us` display units."""
    values = _steps(spec.name, getattr(splice.inputs, spec.name), stop, si, us, units)
    return Fix(name, spec.name, _trials(splice, spec.name, values, units), Effort(1, 0.1))
