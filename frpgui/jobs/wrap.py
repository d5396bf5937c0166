"""A CFRP wrap on a short steel lap."""

from collections.abc import Iterator
from functools import cache, partial
from typing import ClassVar

import numpy as np

from frpgui.analysis.design import Design
from frpgui.evidence.published import garcia_beams
from frpgui.evidence.statistics import Evidence
from frpgui.figures.chart import Chart, Points, styled
from frpgui.figures.design_charts import BASIS_WEIGHT
from frpgui.figures.drawing import CROSS, Shape, box
from frpgui.figures.sketch import Sketch
from frpgui.formula.numbers import significant
from frpgui.formula.units import System
from frpgui.jobs.lap import Lap, elevation
from frpgui.methods.calculation import Calculation
from frpgui.model.inputs import SPEC
from frpgui.model.splice import Splice
from frpgui.whatif import curves
from frpgui.whatif.fixes import Fix, common_fixes, demand_fixes, increase_input


@cache
def _garcia_points() -> Points:
    beams = [beam for beam in garcia_beams() if beam.splice.wrap_plies]
    gains = np.array([beam.printed["gain"] / beam.printed["gain_fc"] ** 0.5 for beam in beams])
    details = [f"{beam.splice.mark}: Garcia et al. 2015, 0.117 mm plies on a 10 d_b lap" for beam in beams]
    return Points("Garcia's tests", np.array([b.splice.wrap_plies for b in beams]), gains, "ink", CROSS, False, details)


def _plies_chart(design: Design) -> Chart:
    plies, root = design.inputs.wrap_plies, design.inputs.fc**0.5
    x = np.unique(np.append(np.linspace(0, max(5, plies + 1), 61)[1:], plies))
    series = []
    for n, each in enumerate(design.calculations):
        if "bond_gain" in each.outputs:
            gain = curves.against(each, "wrap_plies", x, "bond_gain")[0]
            series.append(styled(each.method.label, x, gain.y / root, gain.untested, n, 1.0 if n else BASIS_WEIGHT))
    marker = (plies, design.basis.outputs["bond_gain"] / root) if "bond_gain" in design.basis.outputs else None
    note = "Garcia's tests are as measured, on his beams and sheets; they are not scaled to this design."
    return Chart(
        "Bond gain against plies",
        "Plies",
        "Gain over √f'c (√MPa)",
        (0, x[-1]),
        (0, 0.5),
        series,
        [_garcia_points()],
        marker=marker,
        marker_label=significant(marker[1], 3) if marker else "",
        note=note,
        drag="wrap_plies",
        whole_steps=True,
    )


def _strips(coverage: float, start: float, end: float, y: float, tall: float) -> list[Shape]:
    count = 1 if coverage == 1 else 4
    each = (end - start) / count
    return [box(start + each * (n + (1 - coverage) / 2), y, each * coverage, tall, "ink", "rule") for n in range(count)]


class Wrap(Lap):
    word, label = "wrap", "CFRP wrap retrofit"
    subject = "a wrapped lap"
    asks = (*Lap.asks, SPEC.wrap_plies, SPEC.wrap_thickness, SPEC.wrap_modulus, SPEC.wrap_coverage)
    clues, extends = (SPEC.wrap_plies,), Lap.word
    families: ClassVar = {"steel": ("wrap", "steel")}
    wrong_material = "the CFRP wrap models are for steel laps only."
    borrowed = "This method takes no account of the wrap."
    counts_bars = True

    def starting_values(self, units: System) -> dict[str, float]:
        """Start with one ply of the sheet that Garcia et al. tested."""
        return {"wrap_plies": 1.0, "wrap_thickness": 0.117, "wrap_modulus": 240000.0}

    def draw(self, s: Sketch) -> None:
        elevation(s, s.cross_section(0.6, s.v.on_top, wrapped=True), partial(_strips, s.v.wrap_coverage))

    def charts(self, design: Design, evidence: Evidence | None) -> list[Chart]:
        lap, bond = super().charts(design, evidence)
        return [lap, _plies_chart(design), bond]

    def fixes(self, design: Design, splice: Splice, now: Calculation) -> Iterator[Fix]:
        yield from common_fixes(design, splice)
        yield increase_input(splice, SPEC.wrap_plies, "More plies", 30, 1, 1, design.units)
        yield from demand_fixes(splice, now)

    def findings(self, result: Calculation) -> Iterator[str]:
        if "bond_gain" in result.outputs:
            yield f"The wrap adds {result.show('bond_gain', 3)} of bond."
            if "bond_strength" in result.outputs:
                yield f"The total of {result.show('bond_strength', 3)} develops {result.show('developed_stress', 3)}."
            if "plies_needed" in result.outputs:
                yield f"Plies needed: {result.show('plies_needed')}."
