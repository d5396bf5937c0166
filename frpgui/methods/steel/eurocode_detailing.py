"""What the two editions of Eurocode 2 share besides their lengths: bond conditions, gaps and links."""

import numpy as np

from frpgui.formula.checks import ROUNDING, Verdict
from frpgui.formula.condition import Test, anywhere
from frpgui.formula.provision import Provision, Status
from frpgui.formula.term import Term, about, minimum, where
from frpgui.formula.units import LENGTH, NUMBER, STRESS
from frpgui.methods.context import Context
from frpgui.methods.method import Gap, Method

SPACING = Provision("Eurocode 2", "Clear gap at least 20 mm and d_b, or 2 d_b between laps", Status.UNCONFIRMED)
GAP = Gap(mm=20, inches=None, lap_diameters=2, source=SPACING)
APART = Provision("Eurocode 2", "A clear distance in the lap of over 4 d_b or 50 mm is added to it", Status.UNCONFIRMED)
POOR_BOND = "Bond is poor over 250 mm from the bottom, or in the top 300 mm of a member over 600 mm deep"
LINKS = "At a lap of 20 mm or over, the links within it, one leg each, total the area of one bar"
LINKS_AT_LAP = "Links at the lap"


def is_eurocode(method: Method) -> bool:
    return method.gap is GAP


def design_stress(ctx: Context) -> Term:
    """The stress to develop, where the design strength is f_yd = f_yk/1.15."""
    if ctx.strength is None:
        return ctx.stress_to_develop(None)
    return ctx.stress_to_develop(ctx.calc.step("f_yd", ctx.strength / 1.15, STRESS, "Design yield strength"))


def bond_condition_factor(ctx: Context, name: str, when_poor: float, source: Provision, position: Provision) -> Term:
    """The factor for poor bond: for a top bar, and for any horizontal bar that the depths show to be one."""
    below, h = ctx.concrete_below, ctx.overall_depth
    poor: Test = ctx.is_marked_top
    if not ctx.is_marked_top and below is not None and h is not None:
        high = below > ctx.mm(250)
        if anywhere(poor := high & ((h <= ctx.mm(600)) | (h - below - ctx.d_b < ctx.mm(300)))):
            ctx.calc.decide(high, "Concrete cast below the bar", yes="poor bond", no="good bond", source=position)
    return ctx.calc.step(
        name, where(poor, when_poor, 1), NUMBER, "Poor bond" if anywhere(poor) else "Good bond", source
    )


def with_offset(ctx: Context, lap: Term) -> Term:
    """The lap, plus the clear distance between its two bars where that is more than the code overlooks."""
    if ctx.inputs.offset is None:
        return lap
    calc, most = ctx.calc, minimum(4 * ctx.d_b, ctx.mm(50))
    clear = calc.step("s_l", ctx.gap_in_lap, LENGTH, "Clear distance between the lapped bars")
    near = calc.decide(clear <= most, "That distance", yes="it is overlooked", no="it is added", source=APART)
    return calc.step("l_s", where(near, lap, lap + clear), LENGTH, "Lap required", APART)


def check_links(ctx: Context, lap: Term, source: Provision) -> None:
    """Clause 8.7.4.1(3) of 2004. The links are counted as the whole spacings in the lap, and one alone is none."""
    inputs, large = ctx.inputs, ctx.d_b >= about(ctx.mm(20))
    if not anywhere(large):
        return
    area = ctx.mm2(0)
    if ctx.stirrups and not inputs.stirrup_material.endswith("FRP"):
        count = np.floor(((lap if inputs.provided is None else ctx.provided) / ctx.s).value * ROUNDING)
        area = where(count >= 2, count * ctx.symbols.stirrup_area, area)
    why = "Bars of 20 mm and over need steel links along the lap, whose legs total the area of one bar."
    ctx.calc.require(
        LINKS_AT_LAP,
        area >= about(ctx.a_b),
        why,
        source,
        breach=Verdict.CONDITIONAL,
        applies=large,
        tag="needs links",
    )
    ctx.calc.omissions.append("the placing of the links toward the ends of the lap")
