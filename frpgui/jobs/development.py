"""The development length of one bar, straight or hooked, along its member or through it as a dowel."""

from collections.abc import Iterator
from typing import ClassVar

from frpgui.analysis.design import Design
from frpgui.figures.sketch import Sketch
from frpgui.formula.calc import Calc
from frpgui.formula.checks import Verdict
from frpgui.jobs.base import Job
from frpgui.jobs.development_sketch import draw_along_member, draw_dowel
from frpgui.methods.calculation import Calculation
from frpgui.methods.checks.fit import ROOM_FOR_HOOK
from frpgui.methods.engine import run, work_out
from frpgui.model.geometry import Geometry
from frpgui.model.inputs import SPEC, Inputs
from frpgui.model.project import Study
from frpgui.model.spec import Spec
from frpgui.model.splice import Splice
from frpgui.whatif.fixes import Effort, Fix, increase_input
from frpgui.whatif.remedies import Remedy


def _dowel_fixes(splice: Splice, now: Calculation) -> Iterator[Fix]:
    """More cover at its end would only leave a dowel less room, so the edge cover is tried by itself."""
    inputs, units = now.inputs, now.units
    yield increase_input(splice, SPEC.side_cover, "More edge cover", inputs.side_cover + 300, 25, 1, units)
    thicker = increase_input(splice, SPEC.height, "A thicker member", inputs.height + 3000, 25, 1, units)
    cover = inputs.height - Geometry(Calc(), inputs).room
    trials = [
        (f"{text}, with the dowel embedded {now.length(room)}", trial.replace(embedment=room))
        for text, trial in thicker.trials
        if (room := trial.inputs.height - cover) >= inputs.embedment
    ]
    yield thicker._replace(trials=trials, effort=Effort(3, 0.2), combines=False)


def _hook_fixes(splice: Splice, now: Calculation) -> Iterator[Fix]:
    inputs = now.inputs
    if inputs.end == "straight" and not inputs.compressed:
        caution = "The bar must come bent from the factory." if inputs.is_frp else ""
        trials = [("A 90° hook", splice.replace(end="hook-90"))]
        yield Fix("A hook", "hook", trials, Effort(0.7), caution, conditional=True)
    elif any(check.name == ROOM_FOR_HOOK and not check.met for check in now.checks):
        trials = [
            ("A 180° hook", splice.replace(end="hook-180")),
            ("The hook turned flat", splice.replace(hook_tail="flat")),
            ("The hook upright", splice.replace(hook_tail="upright")),
        ]
        yield Fix("Another hook", "hook", trials, Effort(0.7, 0.1))


class Development(Job):
    word, label, noun = "development", "Development length", "embedment"
    check = "Development length"
    subject = "the development of {material} bars"
    asks = (
        SPEC.stress_from, SPEC.bar_stress, SPEC.force, SPEC.coating, SPEC.end, SPEC.develops_at, SPEC.embedment,
        SPEC.shear, SPEC.bar_direction, SPEC.hook_tail,
    )  # fmt: skip
    clues, hints = (SPEC.embedment,), (SPEC.end, SPEC.develops_at, SPEC.bar_direction)
    provided, required = SPEC.embedment, "development_length"
    families: ClassVar = {"frp": ("frp",), "steel": ("steel",)}
    omissions = ("breakout of the concrete around the bar", "cut-off points")
    study = Study("development_length")

    def needs(self, spec: Spec, v: Inputs) -> str:
        if spec is SPEC.height and v.is_dowel:
            return "is needed, to see whether the dowel fits."
        return "is needed at a support or a point of inflection." if spec is SPEC.shear and spec.applies(v) else ""

    def title(self, v: Inputs) -> str:
        return "Dowel" if v.is_dowel else self.label

    def tag(self, v: Inputs) -> str:
        words = ["dowel" if v.is_dowel else "", SPEC.end.choices[v.end] if v.hooked else ""]
        how = ", ".join(filter(None, words)) or ("at a support" if v.at_support else "embedded")
        return ", ".join(filter(None, (how, super().tag(v))))

    def draw(self, s: Sketch) -> None:
        if s.v.is_dowel:
            draw_dowel(s)
        else:
            draw_along_member(s, s.cross_section(0.6 if s.v.end == "straight" else 0.45, s.v.on_top))

    def fixes(self, design: Design, splice: Splice, now: Calculation) -> Iterator[Fix]:
        v = now.inputs
        yield from _hook_fixes(splice, now)
        if v.at_support and v.embedment:
            yield increase_input(splice, SPEC.embedment, "Longer embedment", v.embedment + 3000, 25, 1, design.units)
        if v.is_dowel:
            yield from _dowel_fixes(splice, now)
        yield from (fix for fix in super().fixes(design, splice, now) if not (v.is_dowel and fix.topic == "cover"))

    def remedies(self, design: Design, room: float | None = None) -> list[Remedy]:
        """A dowel that does not fit is tried at the full room that its member has."""
        basis = design.basis
        if not design.inputs.is_dowel:
            return super().remedies(design, room)
        most = Geometry(Calc(), design.inputs).room
        if max(room or basis.provided or 0, basis.required or 0) <= most or most < SPEC.embedment.limits[0]:
            return super().remedies(design, room or basis.provided or min(most, SPEC.embedment.limits[1]))
        embed = f"Embed the dowel {basis.length(most)}."
        shortened = design.splice.replace(embedment=most)
        if (result := work_out(basis.method, shortened.inputs, design.units)).passes:
            return [Remedy("Shorter embedment", embed, shortened, result, 0)]
        found = super().remedies(design, most)
        return [
            each._replace(text=f"{each.text} {embed}") if each.splice and each.splice.embedment == most else each
            for each in found
        ]

    def findings(self, result: Calculation) -> Iterator[str]:
        v, out = result.inputs, result.outputs
        if out.get("utilisation", 0) > 1 and not v.at_support:
            if not v.hooked:
                yield f"The embedment provided develops {result.show('developed_stress', 3)}."
            if v.end == "straight" and not v.compressed:
                hook = run(result.method, v.replace(end="hook-90", hook_tail="upright"), result.units)
                if hook.verdict < Verdict.FAIL and hook.required:
                    yield f"A 90° hook would fit: it needs {result.length(hook.required)}."
        if "bend_strength" in out:
            yield "That stress is at the critical section. The hook equation sets no limit on the stress at the bend."
        longest = max(result.required or 0, result.provided or 0)
        if v.member == "footing" and not v.is_dowel:
            too_long = v.height and longest > v.height - v.bottom_cover
            along = "The bar is taken as horizontal, running along the footing."
            yield f"{along} As a vertical dowel it would not fit." if too_long else along
        yield from super().findings(result)
