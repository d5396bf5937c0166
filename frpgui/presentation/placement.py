"""Where a lap can go in its span, as a figure and as a sentence for the drawings."""

from collections.abc import Iterator
from functools import partial

from frpgui.analysis.design import Design
from frpgui.evidence.statistics import Evidence
from frpgui.evidence.zones import Zones, lap_length, zones_of
from frpgui.figures.blocks import Strip, Typesetter
from frpgui.figures.content import Block, Figure, Paragraph
from frpgui.figures.span import SpanFigure
from frpgui.formula.checks import ROUNDING
from frpgui.formula.numbers import round_up, site_length
from frpgui.model.moment_diagram import Zone

GUIDANCE = "The beam-test zone is guidance. It has no resistance factor, and does not change the verdict."


def _buildable(design: Design, zones: list[Zone], lap: float) -> list[Zone]:
    """The zones as distances from the nearer end that can go on a drawing, rounded inward."""
    step, span = design.project.step, design.inputs.span

    def down(length: float) -> float:
        return -round_up(-length, step)

    rounded = [
        (span - down(span - start), span)
        if end == span and start > 0
        else (round_up(start, step), end if end == span else down(end))
        for start, end in zones
    ]
    return [(start, end) for start, end in rounded if (end - start) * ROUNDING >= lap]


def _places(design: Design, zones: list[Zone]) -> str:
    span, length = design.inputs.span, partial(site_length, system=design.units)
    if zones == [(0, span)]:
        return "anywhere in the span"
    if (
        len(zones) == 2
        and zones[0][0] == 0
        and zones[1][1] == span
        and length(zones[0][1]) == length(span - zones[1][0])
    ):
        return f"within {length(zones[0][1])} of a support"
    places = []
    for start, end in zones:
        if start == 0:
            places.append(f"within {length(end)} of the left end of the span")
        elif end == span:
            places.append(f"within {length(span - start)} of the right end of the span")
        else:
            places.append(f"between {length(start)} and {length(end)} from the left end of the span")
    return " or ".join(places)


def drawing_sentences(design: Design, zones: Zones) -> dict[str, str]:
    """A sentence for Class A and one for the beam tests, where each applies. That of the lap's own class is first."""
    result, inputs, found = design.basis, design.inputs, {}
    bars = "bars" if inputs.member == "wall" else "top bars" if inputs.on_top else "bottom bars"
    if result.method.has_classes:
        lap = lap_length(result) if inputs.splice_class == "A" else result.outputs["development_length"]
        places = _places(design, _buildable(design, zones.class_a, lap))
        sentence = f"Lap {bars} {places}, with at most half spliced at one place."
        found["For Class A"] = sentence if places else "There is no place in this span for a Class A lap."
    if zones.tested_moment is not None:
        places = _places(design, _buildable(design, zones.tested_and_carried, lap_length(result)))
        nowhere = "There is no place in this span where the beam tests support this lap."
        found["Within the beam tests"] = f"Lap {bars} {places}." if places else nowhere
    return found if inputs.splice_class == "A" else dict(reversed(found.items()))


def placement_blocks(design: Design, evidence: Evidence) -> Iterator[Block]:
    """The figure and its sentences, for a sheet. There are none without a span."""
    if (zones := zones_of(evidence, design.basis)) is None:
        return

    def draw(typesetter: Typesetter) -> Strip:
        height = 23 * typesetter.size
        return Strip(
            height, SpanFigure(typesetter.pen, design.basis, zones, typesetter.width, height, typesetter.size).shapes
        )

    yield Figure(draw, "The member over its moment diagram, with the zones in which the lap can go")
    yield from (Paragraph(f"{title}: {text}") for title, text in drawing_sentences(design, zones).items())
    if zones.tested_moment is not None:
        yield Paragraph(GUIDANCE, color="muted")
