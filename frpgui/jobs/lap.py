"""A lap splice."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import ClassVar

from frpgui.analysis.design import Design
from frpgui.figures.drawing import Shape, line
from frpgui.figures.sketch import MOST_STIRRUPS, Sketch, Span
from frpgui.formula.numbers import significant
from frpgui.formula.steps import Role
from frpgui.jobs.base import Job
from frpgui.methods.calculation import Calculation
from frpgui.methods.shared.two_sizes import OTHER_BAR
from frpgui.model.inputs import SPEC, Inputs
from frpgui.model.problems import Problem
from frpgui.model.spec import Spec
from frpgui.model.splice import Splice
from frpgui.whatif.fixes import Fix
from frpgui.whatif.placing import placing_fixes


def elevation(s: Sketch, y0: float, over: Callable[..., list[Shape]] = lambda *_: []) -> None:
    """`over` adds shapes behind the bars, given the ends of the lap and the top and height of the concrete."""
    width, height = s.width, s.height - y0
    result, g, size = s.result, s.g, s.size
    required, provided = result.required, result.provided
    lap = provided or required or 40 * g.d_b.value
    x0, w, top = size, width - 2 * size, s.v.on_top
    y, tall = y0 + 2.1 * size, height - 4.6 * size
    scale = min(
        w / (1.3 * max(lap, required or 0)), tall / (g.face.value + (4.5 if s.v.is_staggered else 2.5) * g.d_b.value)
    )
    if whole := bool(SPEC.height.applies(s.v) and 0 < (s.v.height or 0) * scale <= tall):
        y, tall = y + (tall - s.v.height * scale) / 2, s.v.height * scale
    s.concrete(x0, y, w, tall, "lr" + ("" if whole else "b" if top else "t"))
    face, inward = (y, 1) if top else (y + tall, -1)
    start = x0 + (w - max(lap, required or 0) * scale) / 2
    end = start + lap * scale
    thick = max(g.d_b.value * scale, 1.5 * s.hair)
    first = face + inward * (g.face.value + g.d_b.value / 2) * scale
    if g.stirrups and (pitch := s.v.stirrup_spacing * scale) * MOST_STIRRUPS > w:
        x = x0 + (start - x0 + pitch / 2) % pitch
        far = face + inward * (tall - (g.face.value * scale if whole else 0))
        while x < x0 + w:
            s.shapes.append(line(x, first - inward * thick, x, far, "muted", s.hair))
            x += pitch
    s.shapes += over(start, end, y, tall)
    other = max(s.v.other_bar_diameter * scale, 1.5 * s.hair) if s.v.two_sizes else thick
    second = first + inward * ((thick + other) / 2 + s.hair)
    s.shapes += [
        line(x0, first, end, first, "accent", thick),
        line(start, second, x0 + w, second, "accent", other),
    ]
    if s.v.is_staggered:
        through = second + inward * 2 * (other + s.hair)
        s.shapes.append(line(x0, through, x0 + w, through, "muted", thick))
        words = f"{s.v.share_spliced:g}% spliced here"
        s.text(x0 + w, y - 1.05 * size, words, 1, "muted")

    span = Span(start, end, first, scale, required)
    s.lengths((x0, y, w, tall), span, ("Lap provided", "Lap required"), min(start, x0 + 0.12 * w))


class Lap(Job):
    word, label, noun = "lap", "Lap splice", "lap"
    check = "Lap length"
    subject = "a lap of {material} bars"
    asks: tuple[Spec, ...] = (
        SPEC.stress_from,
        SPEC.bar_stress,
        SPEC.splice_class,
        SPEC.lap_length,
        SPEC.force,
        SPEC.coating,
        SPEC.other_bar,
        SPEC.other_bar_diameter,
        SPEC.other_bar_strength,
        SPEC.lap_offset,
        SPEC.share_spliced,
        SPEC.span,
    )
    clues = (SPEC.lap_length,)
    provided, required = SPEC.lap_length, "lap_length"
    families: ClassVar[Mapping[str, tuple[str, ...]]] = {"frp": ("frp",), "steel": ("steel",)}
    paired = True

    def conflicts(self, v: Inputs) -> Iterable[Problem]:
        if v.end != "straight":
            yield Problem("end", "a lap is of straight bars. For a hook, choose the calculation Development length.")
        if v.bar_direction != "along":
            yield Problem("bar_direction", "a lap runs along its member. For a dowel, choose the calculation Dowel.")

    def tag(self, v: Inputs) -> str:
        other = f"to {v.other_bar or 'another size'}" if v.two_sizes else ""
        return ", ".join(filter(None, (other, "" if v.offset is None else "non-contact", super().tag(v))))

    def governs(self, result: Calculation) -> str:
        v = result.inputs
        if not v.two_sizes or result.required is None:
            return super().governs(result)
        by_other = any(option.name.startswith(OTHER_BAR) for option in result.governing(Role.NONE))
        side = v.other_side() if by_other else v
        what = "development length" if side.bar_diameter > side.other_bar_diameter else "lap"
        governing = side.bar or side.shown(SPEC.bar_diameter, result.units)
        diameters = significant(result.required / side.bar_diameter, 3)
        return f"The {what} of the {governing} bar governs. That is {diameters} of its diameters."

    def assumptions(self, v: Inputs) -> list[str]:
        notes = super().assumptions(v)
        if v.two_sizes:
            notes.append("Both sizes of bar have the same covers.")
        return [*notes, "Lapped bars are in contact."] if v.offset is None else notes

    def fixes(self, design: Design, splice: Splice, now: Calculation) -> Iterator[Fix]:
        yield from placing_fixes(splice, now)
        yield from super().fixes(design, splice, now)

    def draw(self, s: Sketch) -> None:
        elevation(s, s.cross_section(0.6, s.v.on_top))
