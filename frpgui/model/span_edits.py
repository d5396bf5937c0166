"""Giving a splice a span: from a uniform load, from a pasted envelope, or with its moments still to be typed."""

from collections.abc import Sequence
from itertools import dropwhile

from frpgui.formula.numbers import significant
from frpgui.formula.parsing import find_unit
from frpgui.formula.units import LENGTH, MOMENT, MOMENT_PER_WIDTH, System
from frpgui.model.moment_diagram import MOMENT_INPUTS, SPAN_INPUTS, envelope_rows, read_envelope
from frpgui.model.splice import Splice

SIMPLE, CONTINUOUS = (0, 1 / 8), (-1 / 12, 1 / 24)
"""The sagging moments at the ends and at midspan, over wL². A continuous span is an interior one."""


def without_span(splice: Splice) -> Splice:
    return splice.replace(**dict.fromkeys(SPAN_INPUTS))


def with_span(splice: Splice, span: float) -> Splice:
    """The splice with this span and no moments. The lap keeps its place."""
    return without_span(splice).replace(span=span, lap_position=splice.lap_position)


def with_uniform_load(splice: Splice, span: float, load: float, shape: tuple[float, float], units: System) -> Splice:
    """`load` is factored, in kN/m, or kPa on a slab. Each moment is rounded to four figures, as it is shown."""
    inputs = splice.inputs
    sign = -1 if inputs.on_top else 1
    end, middle = (sign * share * load * (span / 1000) ** 2 for share in shape)
    moments = {
        spec.name: spec.kind.stored(float(significant(spec.kind.shown(moment, units))), units)
        for spec, moment in zip(inputs.span_moments, (end, middle, end), strict=True)
    }
    return with_span(splice, span).replace(**moments)


def _is_heading(row: list[str]) -> bool:
    return not any(cell.lstrip("+-−.")[:1].isdigit() for cell in row)


def _negated(moment: str) -> str:
    return moment[1:] if moment[:1] in "-−" else f"-{moment.removeprefix('+')}"


def _as_text(units: Sequence[str], rows: list[list[str]], flipped: bool) -> str:
    if flipped:
        rows = [[row[0], *map(_negated, row[1:])] for row in rows]
    return "; ".join(", ".join(row) for row in (units, *rows))


def seen_from_other_face(splice: Splice) -> Splice:
    """The same moments, for bars that have moved to the other face. Positive always puts the lapped bars in tension."""
    moments = {name: getattr(splice, name) for name in MOMENT_INPUTS}
    splice = splice.replace(**{name: -moment for name, moment in moments.items() if moment})
    if not splice.envelope:
        return splice
    units, *rows = envelope_rows(splice.envelope)
    return splice.replace(envelope=_as_text(units, rows, flipped=True))


def stated_units(text: str, per_width: bool) -> tuple[str | None, str | None]:
    """The units of position and moment that the headings of pasted text name, where they name any."""
    rows = [row for row in envelope_rows(text)[:3] if _is_heading(row)]
    named = [find_unit(word.strip("()[],:")) for row in rows for cell in row for word in cell.replace("(", " ").split()]
    kinds = (LENGTH, MOMENT_PER_WIDTH if per_width else MOMENT)
    position, moment = (next((unit for unit in named if unit in kind.units()), None) for kind in kinds)
    return position, moment


def with_envelope(splice: Splice, text: str, units: tuple[str, str], flipped: bool) -> Splice:
    """The splice with pasted rows of position and moment, whose last position is the span.

    Headings above them are passed over. `flipped` changes the sign of each moment. Raises ValueError with the cause.
    """
    rows = list(dropwhile(_is_heading, envelope_rows(text)))
    envelope = _as_text(units, rows, flipped)
    span = read_envelope(envelope, splice.inputs.is_slab).positions[-1]
    return with_span(splice, span).replace(envelope=envelope)
