"""What the window, the sheets and the commands ask of a job."""

from collections.abc import Iterator

from frpgui.analysis.design import Design
from frpgui.analysis.wording import moment, on_the_strip
from frpgui.evidence.statistics import Evidence
from frpgui.figures.chart import Chart
from frpgui.figures.design_charts import lap_charts
from frpgui.figures.sketch import Sketch
from frpgui.formula.calc import Role
from frpgui.methods.calculation import Calculation
from frpgui.model.inputs import SPEC, Inputs
from frpgui.model.project import Study
from frpgui.model.splice import Splice
from frpgui.model.task import Task
from frpgui.whatif.levers import Lever, common_levers, demand_levers
from frpgui.whatif.remedies import Remedy, remedies


class Job(Task):
    study = Study()
    """The sweep that it starts with."""

    def tag(self, v: Inputs) -> str:
        """Added to the bar's name in a summary, where the other columns would not tell this splice apart."""
        return ", ".join(word for word, holds in (("epoxy", v.epoxy), ("compression", v.compressed)) if holds)

    def assumptions(self, v: Inputs) -> list[str]:
        return [f"Single bars in {'compression' if v.compressed else 'tension'}, not bundled, under static load."]

    def draw(self, s: Sketch) -> None:
        raise NotImplementedError

    def charts(self, a: Design, evidence: Evidence | None) -> list[Chart]:
        """The plots that follow every edit."""
        return lap_charts(a, evidence)

    def levers(self, a: Design, splice: Splice, now: Calculation) -> Iterator[Lever]:
        yield from common_levers(a, splice)
        yield from demand_levers(splice, now)

    def remedies(self, a: Design, room: float | None = None) -> list[Remedy]:
        return remedies(a, self.levers, room)

    def governs(self, c: Calculation) -> str:
        if c.required is None:
            return ""
        if c.minimum:
            return f"Governed by {c.minimum}."
        splitting = " and ".join(option.name for option in c.governing(Role.SPLITTING))
        parts = [f"Splitting is governed by the {splitting}"] if splitting else []
        return " ".join(f"{part}." for part in parts + [cap.text for cap in c.caps if "fc" not in cap.topics])

    def findings(self, c: Calculation) -> Iterator[str]:
        """What it gives besides a length."""
        if c.inputs.member == "wall" and not c.inputs.top_bar:
            yield "The bars are taken as vertical; horizontal wall bars are top bars."
        if c.inputs.is_slab and c.inputs.side_cover == c.inputs.cover:
            yield f"The edge cover is taken as the same {c.inputs.shown(SPEC.cover, c.units)}; it must not be less."
        if "nominal_moment" in c.outputs:
            nominal = moment(c, "nominal_moment") + on_the_strip(c, "nominal_moment")
            yield f"M_n = {nominal} and factored {moment(c, 'factored_moment')}."
        if "lap_moment" in c.outputs:
            factored = (
                f", and is long enough for a factored {moment(c, 'lap_factored_moment')}"
                if "lap_factored_moment" in c.outputs
                else ""
            )
            yield f"The {self.noun} provided can carry {moment(c, 'lap_moment')} unfactored{factored}."
