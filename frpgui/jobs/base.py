"""What the window, the sheets and the commands ask of a job."""

from collections.abc import Iterator

from frpgui.analysis.design import Design
from frpgui.analysis.wording import governing_covers, moment, on_the_strip
from frpgui.evidence.statistics import Evidence
from frpgui.figures.chart import Chart
from frpgui.figures.design_charts import lap_charts
from frpgui.figures.sketch import Sketch
from frpgui.methods.calculation import Calculation
from frpgui.model.inputs import SPEC, Inputs
from frpgui.model.project import Study
from frpgui.model.splice import Splice
from frpgui.model.task import Task
from frpgui.whatif.fixes import Fix, common_fixes, demand_fixes
from frpgui.whatif.remedies import Remedy, remedies


class Job(Task):
    study = Study()
    """The sweep that it starts with."""

    def title(self, v: Inputs) -> str:
        """What a sheet calls this calculation."""
        return self.label

    def tag(self, v: Inputs) -> str:
        """Words to add to the bar's name in a summary, where the other columns would not tell this splice apart."""
        return ", ".join(word for word, holds in (("epoxy", v.epoxy), ("compression", v.compressed)) if holds)

    def assumptions(self, v: Inputs) -> list[str]:
        return ["The bars are not bundled, and are under static load."]

    def draw(self, s: Sketch) -> None:
        raise NotImplementedError

    def charts(self, design: Design, evidence: Evidence | None) -> list[Chart]:
        """The plots that follow every edit."""
        return lap_charts(design, evidence)

    def fixes(self, design: Design, splice: Splice, now: Calculation) -> Iterator[Fix]:
        yield from common_fixes(design, splice)
        yield from demand_fixes(splice, now)

    def remedies(self, design: Design, room: float | None = None) -> list[Remedy]:
        return remedies(design, self.fixes, room)

    def governs(self, result: Calculation) -> str:
        if result.required is None:
            return ""
        if result.minimum:
            return f"Governed by {result.minimum}."
        splitting = " and ".join(option.name for option in governing_covers(result))
        parts = [f"Splitting is governed by the {splitting}"] if splitting else []
        for cap in result.caps:
            if "cover" in cap.topics:
                parts.append(f"{cap.text}, so more cover or spacing would not shorten it")
            elif "fc" not in cap.topics:
                parts.append(cap.text)
        return " ".join(f"{part}." for part in parts)

    def findings(self, result: Calculation) -> Iterator[str]:
        """Sentences on what the result gives besides a length."""
        v = result.inputs
        if v.member == "wall" and not (v.top_bar or v.is_dowel):
            yield "The bars are taken as vertical; horizontal wall bars are top bars."
        if v.member == "footing" and v.exposure != "ground" and result.method.aci_cover:
            yield "The cover is not checked for casting against the ground."
        if v.is_slab and v.side_cover == v.cover:
            yield f"The edge cover is taken as the same {v.shown(SPEC.cover, result.units)}; it must not be less."
        if "available_length" in result.outputs:
            factored = moment(result, "factored_moment") + on_the_strip(result, "factored_moment")
            yield f"The length available counts on the section's factored resistance, M_r = {factored}."
        elif "nominal_moment" in result.outputs:
            nominal = moment(result, "nominal_moment") + on_the_strip(result, "nominal_moment")
            factored = moment(result, "factored_moment")
            yield f"The section's moment resistances are M_n = {nominal}, and M_r = {factored} once factored."
        if "lap_moment" in result.outputs:
            text = f"The {self.noun} provided can carry {moment(result, 'lap_moment')} unfactored"
            if "lap_factored_moment" in result.outputs:
                text += f", and is long enough for a factored {moment(result, 'lap_factored_moment')}"
            yield f"{text}."
