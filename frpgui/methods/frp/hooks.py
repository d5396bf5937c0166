"""The 90° hook of an FRP bar, which ACI 440, AASHTO and CSA S806 share."""

from collections.abc import Callable

from frpgui.formula.provision import Provision, Status
from frpgui.formula.term import Term, lift, maximum, sqrt, where
from frpgui.formula.units import LENGTH, NUMBER, STRESS
from frpgui.methods.confirming import check_confirmed
from frpgui.methods.context import BEND, Context, strength_at_bend
from frpgui.methods.method import Lengths, Variant, in_proportion
from frpgui.methods.shared.hook_shape import hook_shape
from frpgui.model.inputs import SPEC

HOOK = Provision(
    "Hook", "l_dh = K·d_b/√f'c for the design strength, at least 12 d_b and 230 mm (9 in)", Status.UNCONFIRMED
)
PROVISIONS = (HOOK, BEND)


def variant(calculate: Callable[[Context], Lengths]) -> Variant:
    return Variant(calculate, ends=("hook-90",), unaffected_by=(SPEC.top_bar, SPEC.surface))


def _hook_factor(ctx: Context, f: Term) -> Term:
    """K, which grows in proportion to the stress between two limits."""
    if ctx.calc.system == "si":
        low, high, least, most, between = ctx.mpa(520), ctx.mpa(1040), 165, 330, f / 3.1
    else:
        low, high, least, most, between = ctx.psi(75000), ctx.psi(150000), 2000, 4000, f / 37.5
    unit = STRESS.working_unit(ctx.calc.system)
    text = f"Hook factor: {least} up to {low.value:g} {unit}, and {most} from {high.value:g} {unit}"
    return ctx.calc.step("K", where(f <= low, least, where(f >= high, most, between)), NUMBER, text, HOOK)


def hooked_length(ctx: Context, design_strength: Term | None, fc: Term, factor: Term | None = None) -> Lengths:
    """l_dh = K·d_b/√f'c, times any `factor` of the code's own."""
    calc, d_b = ctx.calc, ctx.d_b
    k = _hook_factor(ctx, ctx.stress_to_develop(design_strength, no_reduction=HOOK))
    l_0 = calc.step("l_0", (k if factor is None else factor * k) * d_b / sqrt(fc), LENGTH, "Length for the hook", HOOK)
    least = [12 * d_b, calc.pick(si=ctx.mm(230), inch_pound=ctx.inches(9))]
    l_dh = calc.at_least("l_dh", l_0, least, "Hooked development length", HOOK)
    check_confirmed(calc, HOOK, "hook")
    report_bend(ctx)
    return in_proportion(ctx, l_dh, development=l_dh, minimum=maximum(*least))


def report_bend(ctx: Context) -> None:
    """The strength at the bend, which no hook rule checks."""
    calc, shape = ctx.calc, hook_shape(ctx.inputs)
    if ctx.design_strength is not None:
        at_bend = strength_at_bend(lift(shape.radius), ctx.design_strength)
        text = f"For information only: the strength at a bend of radius {shape.radius} d_b"
        ctx.report("bend_strength", calc.step("f_fb", at_bend, STRESS, text, BEND))
    calc.note("The bend is weaker than the straight bar. Get the strength of the bent bar from its supplier.")
    calc.for_builder(f"Hooks have a tail of {shape.tail} d_b and an inside radius of at least {shape.radius} d_b.")
    calc.for_builder("Submit the supplier's strength for the bent bars.")
