"""What a checker asks of any design to a code, besides its length."""

from frpgui.formula.provision import Provision, Status
from frpgui.formula.term import Term, about, maximum, minimum, symbol
from frpgui.formula.units import LENGTH, STRESS
from frpgui.methods.checks import cover
from frpgui.methods.checks.scope import check_scope
from frpgui.methods.checks.unread_inputs import UNREAD
from frpgui.methods.context import CAST_HIGH, WHOLE_AT_SUPPORT, Context
from frpgui.methods.method import Gap, Method

STRESS_RULE = Provision("Rule", "The stress is within the design strength; a lower one is a condition", Status.OURS)
SECTION_CODE = Provision("Rule", "A section to another code than the design basis is a condition", Status.OURS)
SHORT_LAP = Provision("Rule", "A lap under 12 d_b is a condition", Status.OURS)
SMALL_DEPTH = Provision("Rule", "A very small effective depth is a condition", Status.OURS)
PROVISIONS = (UNREAD, SMALL_DEPTH, WHOLE_AT_SUPPORT, CAST_HIGH, *cover.PROVISIONS, STRESS_RULE, SECTION_CODE, SHORT_LAP)


def _check_gap(ctx: Context, gap: Gap) -> None:
    by_size = gap.lap_diameters * ctx.d_b if ctx.is_lap and gap.lap_diameters != 1 else ctx.d_b
    least = maximum(ctx.mm(gap.mm, inches=gap.inches), by_size)
    source = gap.source
    if ctx.inputs.member == "column" and gap.in_columns:
        least, source = maximum(ctx.mm(40, inches=1.5), 1.5 * ctx.d_b), gap.in_columns
    why = "The clear gap is too small for the concrete to be placed."
    ctx.calc.require("Clear gap", ctx.c_s >= about(least), why, source, tag="tight gap")


def _check_stress(ctx: Context) -> None:
    calc, f, strength = ctx.calc, ctx.stress, ctx.design_strength
    if strength is None:
        why = "The bar's strength is not given. The bar must be able to carry the stress entered, and never carry more."
        calc.condition("Reduced stress", False, why, STRESS_RULE)
        return
    if ctx.section and ctx.inputs.from_section:
        full = minimum(strength, calc.constant(ctx.section.nominal_stress, STRESS))
        reduced = "The length is for the moment entered and not for the section's strength, "
        reduced += "so no greater moment may reach it."
    elif ctx.inputs.bar_stress is not None:
        full, reduced = strength, "The stress entered is below the design strength, so the bar must never carry more."
    else:
        return
    why = "The stress to develop is above this method's design strength for the bar."
    calc.require("Design strength", strength >= about(f), why, STRESS_RULE, tag="above design strength")
    calc.condition("Reduced stress", f >= about(full), reduced, STRESS_RULE)


def _check_section(method: Method, ctx: Context) -> None:
    calc, inputs = ctx.calc, ctx.inputs
    why = f"The section is to {inputs.section_code.upper()}, but the length is to {method.name}. Their factors differ."
    same_code = inputs.section_code in ("auto", method.section_code)
    calc.condition("Code for the section", same_code, why, SECTION_CODE, "mixed codes")
    if inputs.effective_depth is not None and inputs.height is not None:
        why = "The effective depth is far less than the height and cover give, which lowers the bar stress. Check it."
        room = calc.constant(inputs.height - inputs.bottom_cover, LENGTH)
        calc.condition("Effective depth", ctx.symbols.effective_depth >= 0.8 * room, why, SMALL_DEPTH)


def _check_lap(method: Method, ctx: Context, required: Term) -> None:
    calc = ctx.calc
    if ctx.inputs.provided is not None:
        why = "The lap is under 12 bar diameters, which is unusually short. Check the bar's strength."
        calc.condition("Very short lap", maximum(ctx.symbols.lap_length, required) >= 12 * ctx.d_b, why, SHORT_LAP)
    if ctx.inputs.offset is not None and method.offset_rule:
        most = minimum(required / 5, ctx.mm(150, inches=6))
        why = "The two bars of the non-contact lap are too far apart."
        calc.require("Lap offset", ctx.symbols.lap_offset <= about(most), why, method.offset_rule)


def check_to_code(method: Method, ctx: Context) -> None:
    cover.check_cover(method, ctx)
    if not ctx.lone:
        _check_gap(ctx, method.gap)
    _check_stress(ctx)
    if ctx.inputs.needs_section:
        _check_section(method, ctx)
    if "lap_length" in ctx.outputs:
        name = "l_lap" if ctx.inputs.two_sizes else "l_s"
        _check_lap(method, ctx, symbol(name, ctx.calc.working(ctx.outputs["lap_length"], LENGTH), LENGTH))
    check_scope(method, ctx)


def check_range(method: Method, ctx: Context) -> None:
    """Only those of the checks that say where a curve against cover or length is not for design."""
    cover.check_floor(ctx)
    if not ctx.lone:
        _check_gap(ctx, method.gap)
    check_scope(method, ctx)
