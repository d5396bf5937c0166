"""Bond of FRP bars past a simple support, by a research model."""

from collections.abc import Iterable, Iterator
from typing import ClassVar

import numpy as np

from frpgui.analysis.design import Design
from frpgui.evidence.statistics import Evidence
from frpgui.figures.chart import Chart, Guide, up_to
from frpgui.figures.design_charts import curve_series, option_label, titled
from frpgui.figures.drawing import Path, line
from frpgui.figures.sketch import MOST_STIRRUPS, Handle, Sketch
from frpgui.formula.calc import Calc
from frpgui.formula.numbers import quantity
from frpgui.formula.steps import Role
from frpgui.formula.units import CONCRETE_STRESS, FORCE, LENGTH, System
from frpgui.jobs.base import Job
from frpgui.methods.calculation import Calculation
from frpgui.methods.frp.anchorage import ACI_EXTENSION, CRITICAL
from frpgui.methods.outputs import OUTPUTS
from frpgui.model.geometry import Geometry
from frpgui.model.inputs import SPEC, Inputs
from frpgui.model.problems import Problem
from frpgui.model.project import Study
from frpgui.model.spec import Spec
from frpgui.model.splice import Splice
from frpgui.model.starting_values import round_length
from frpgui.model.validation import refuse
from frpgui.whatif import curves
from frpgui.whatif.fixes import Fix, common_fixes, increase_input

_PLOTTED = ("tension_shift", "span_bond", "overhang_bond", "fujii_morita_strength", "aci_440_strength")
_LEAST_SPAN = 1.1
"""In effective depths. The bond length in the span is a − d."""


def _elevation(s: Sketch, y0: float) -> None:
    width, height = s.width, s.height - y0
    g, v, size = s.g, s.v, s.size
    span, extension, d = v.shear_span, v.extension, g.d.value
    h = v.height or d + g.face.value + g.d_b.value / 2
    overhang = max(extension, 0.3 * d) + g.face.value
    scale = max(min((width - 8 * size) / (overhang + 1.15 * span), (height - 5.2 * size) / h), 1e-6)
    w, tall, y = (overhang + 1.15 * span) * scale, h * scale, y0 + 1.9 * size
    x0 = (width - w) / 2
    support, bottom, bar = x0 + overhang * scale, y + tall, y + d * scale
    load, end = support + span * scale, support - extension * scale
    s.concrete(x0, y, w, tall, "r")
    if g.stirrups and span / v.stirrup_spacing < MOST_STIRRUPS:
        places = (support + n * v.stirrup_spacing * scale for n in range(int(span / v.stirrup_spacing) + 1))
        s.shapes += [line(x, y + 2 * s.hair, x, bar, "muted", s.hair) for x in places]
    crack = ((support + d * scale * 0.15, bottom), (support + d * scale, y + 0.1 * tall))
    bearing = ((support, bottom), (support - size / 2, bottom + 0.8 * size), (support + size / 2, bottom + 0.8 * size))
    arrowhead = ((load, y), (load - size / 4, y - 0.7 * size), (load + size / 4, y - 0.7 * size))
    s.shapes += [
        Path(crack, "muted", s.hair, dashed=True),
        line(end, bar, x0 + w, bar, "accent", max(g.d_b.value * scale, 1.5 * s.hair)),
        Path(bearing, fill="ink", closed=True),
        line(load, y - 1.6 * size, load, y - 0.5 * size, "ink", 1.5 * s.hair),
        Path(arrowhead, fill="ink", closed=True),
    ]
    below = bottom + 1.3 * size
    label_y = below + 1.3 * size
    s.dimension((end, below), (support, below), f"L_b {s.number(extension)}", (support - 0.3 * size, label_y), 1)
    s.dimension((support, below), (load, below), f"a {s.number(span)}", ((support + load) / 2, label_y))
    side = x0 + w + 0.6 * size
    s.dimension((side, y), (side, bar), f"d {s.number(d)}", (side + 0.5 * size, (y + bar) / 2), 0)
    s.handles.append(Handle("extension", end, below, -1 / scale, 0))


def _charts(design: Design) -> list[Chart]:
    units, basis, here = design.units, design.basis, design.inputs.extension
    d = Geometry(Calc(), design.inputs).d.value
    end = up_to(1.2 * max(d, ACI_EXTENSION), here)[1]
    x = np.unique(np.append(np.linspace(0, end, 61), (here, CRITICAL * d, CRITICAL * d * 1.0001)))
    found = dict(zip(_PLOTTED, curves.against(basis, "extension", x, *_PLOTTED), strict=True))
    charts = []
    for title, y_label, kind, shown in (
        ("Force against embedment", "Force picked up, ΔT", FORCE, _PLOTTED[:1]),
        ("Bond stress against embedment", "Bond stress", CONCRETE_STRESS, _PLOTTED[1:]),
    ):
        series = [
            curve_series(OUTPUTS[name].label, found[name], (LENGTH, kind), units, _PLOTTED.index(name))
            for name in shown
        ]
        for n, option in enumerate(design.pinned):
            if option.inputs.task is design.inputs.task:
                curve = curves.against(option, "extension", x, shown[0])[0]
                series.append(curve_series(option_label(option), curve, (LENGTH, kind), units, design.option_series(n)))
        y_range = up_to(*(s.y for s in series))
        limits = {"0.68d": CRITICAL * d, "150 mm": ACI_EXTENSION, "d": d}
        guides = [
            Guide(name, ((at := LENGTH.shown(length, units), 0), (at, y_range[1])), length > min(limits.values()))
            for name, length in limits.items()
        ]
        charts.append(
            Chart(
                title,
                titled("Extension L_b", LENGTH, units),
                titled(y_label, kind, units),
                (0, LENGTH.shown(end, units)),
                y_range,
                series,
                guides=guides,
                marker=(LENGTH.shown(here, units), kind.shown(basis.outputs[shown[0]], units)),
                marker_label=basis.show(shown[0], 3),
                note="ΔT is what the overhang picks up, not a demand: a short overhang leaves that force to the span.",
                drag="extension",
            )
        )
    return charts


class SupportBond(Job):
    word, label, noun = "anchorage", "Support bond (research)", "extension"
    subject = "bond past a support"
    asks = (SPEC.shear_span, SPEC.extension, SPEC.shear, SPEC.extension_rule)
    clues = (SPEC.shear_span, SPEC.extension)
    provided, required = SPEC.extension, "extension_required"
    families: ClassVar = {"frp": ("anchorage",)}
    wrong_material = "the anchorage model is for FRP bars only."
    member = "beam"
    length_decides = False
    needs_section = True
    own_curves = len(_PLOTTED)
    study = Study("tension_shift", "extension")

    def tag(self, v: Inputs) -> str:
        return "support bond"

    def assumptions(self, v: Inputs) -> list[str]:
        return ["This is a research model of the bond past a support. It is not the code's development length."]

    def needs(self, spec: Spec, v: Inputs) -> str:
        needed = spec is SPEC.stirrup_strength and v.has_stirrups and v.shear is None
        return "is needed for the shear capacity, unless a shear is given." if needed else ""

    def conflicts(self, v: Inputs) -> Iterable[Problem]:
        return [Problem("member", "the anchorage model is for beams only.")] if v.member not in ("beam", "gap") else []

    def problems(self, v: Inputs, system: System) -> Iterable[Problem]:
        least = _LEAST_SPAN * Geometry(Calc(), v).d.value
        text = f"must be at least {_LEAST_SPAN} d, or {{}}, to leave a bond length a − d."
        return refuse(v.shear_span < least, "shear_span", lambda at: text.format(quantity(at(least), LENGTH, system)))

    def starting_values(self, units: System) -> dict[str, float]:
        return {"shear_span": round_length(units, 1500, 60), "extension": round_length(units, 450, 18)}

    def draw(self, s: Sketch) -> None:
        _elevation(s, s.cross_section(0.5, top=False))

    def charts(self, design: Design, evidence: Evidence | None) -> list[Chart]:
        return _charts(design)

    def fixes(self, design: Design, splice: Splice, now: Calculation) -> Iterator[Fix]:
        yield from common_fixes(design, splice)
        yield increase_input(
            splice, SPEC.extension, "Longer extension", now.inputs.extension + 2000, 25, 1, design.units
        )

    def governs(self, result: Calculation) -> str:
        worst = result.governing(Role.UTILIZATION)[-1].name if result.provided else "the extension"
        return f"Governed by {worst}. The weakest mode is {result.governing(Role.MODE)[0].name}."

    def findings(self, result: Calculation) -> Iterator[str]:
        yield "The development length must also be checked to the code."
        shear, cracking, shift = (result.show(name, 3) for name in ("shear", "cracking_shear", "tension_shift"))
        yield f"V = {shear}, V_c = {cracking}, ΔT = {shift}."
