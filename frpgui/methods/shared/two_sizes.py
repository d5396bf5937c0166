"""A lap between two sizes: the greater of the larger bar's development length and the smaller bar's lap."""

from dataclasses import replace

from frpgui.formula.checks import Check
from frpgui.formula.condition import anywhere, fails
from frpgui.formula.provision import Provision, Status
from frpgui.formula.steps import Heading, Option, Step
from frpgui.formula.term import Term, where
from frpgui.formula.units import LENGTH, Value
from frpgui.methods.context import Context
from frpgui.methods.method import Lengths
from frpgui.model.inputs import SPEC

_TEXT = "Two sizes: the greater of the larger bar's l_d and the smaller bar's lap"
TWO_SIZES = Provision("Rule", f"{_TEXT}, as in ACI 318", Status.OURS)
ACI_TWO_SIZES = Provision("ACI 318", _TEXT, Status.SECOND_HAND)
FIRST_BAR, OTHER_BAR = "the first bar", "the other bar"
OTHER_BARS_LAP = "l_2"


def _is_larger(ctx: Context) -> Value:
    """Bars within 1% of each other are the same size."""
    return ctx.inputs.bar_diameter > 1.01 * ctx.inputs.other_bar_diameter


def _needed_by(ctx: Context, lengths: Lengths) -> Term:
    """The length that one of the two bars needs."""
    assert lengths.development is not None and lengths.required is not None
    return where(_is_larger(ctx), lengths.development, lengths.required)


def _named(ctx: Context, which: str, lap: Term) -> Option:
    """Say in the working which bar it is for, and that this bar's own lap is not yet the lap required."""
    if not ctx.calc.record:
        return Option(which)
    items, name = ctx.calc.items, f"{which}, {ctx.inputs.bar or ctx.inputs.shown(SPEC.bar_diameter, ctx.calc.shown)}"
    use = "not used, as this is the larger bar" if _is_larger(ctx) else "for two bars of this size"
    for n, item in enumerate(items):
        if n == 0 and isinstance(item, Heading):
            items[n] = Heading(f"{item.text.removesuffix(f': {which}')}: {name}")
        elif isinstance(item, Step) and item.symbol == lap.name:
            items[n] = item._replace(text=f"{item.text.replace('Lap required', 'Lap')}, {use}")
    return Option(f"{name},")


def lap_of_two_sizes(
    ctx: Context, first: Lengths, other: Context, second: Lengths | None, source: Provision
) -> Lengths:
    if first.required is None or second is None or second.required is None:
        return replace(first, development=None, required=None)
    first_bar, other_bar = _named(ctx, FIRST_BAR, first.required), _named(other, OTHER_BAR, second.required)
    l_2 = other.calc.step(OTHER_BARS_LAP, _needed_by(other, second), LENGTH, "Lap that this bar needs", source)
    text = "Two sizes: the greater of the larger bar's development length and the smaller bar's lap"
    lap = ctx.calc.greatest("l_lap", {first_bar: _needed_by(ctx, first), other_bar: l_2}, LENGTH, text, source)
    return replace(first, required=lap, minimum=None)


def further_breaches(own: list[Check], others: list[Check]) -> list[Check]:
    """The other bar's checks, listed only where they are not met and the first bar's are."""
    met = {check.name: check.met for check in own}
    return [
        check._replace(name=f"{check.name}, other bar", listed=fails(check.met) & met.get(check.name, True))
        for check in others
        if anywhere(fails(check.met))
    ]
