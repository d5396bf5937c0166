"""The stirrups and ties that ACI 318 asks for along a high-strength bar and around a hook."""

from functools import partial

from frpgui.formula.checks import Verdict
from frpgui.formula.condition import Test, anywhere, fails
from frpgui.formula.provision import Provision, Status
from frpgui.formula.term import Term, about, where
from frpgui.formula.units import LENGTH
from frpgui.methods.context import Context

CLOSE_BARS = Provision("ACI 318", "From Grade 80, bars closer than 6 in need K_tr of 0.5 d_b", Status.UNCONFIRMED)
BEAM_BARS = Provision(
    "ACI §9.7.1.4, 10.7.1.3", "From Grade 80, beams and columns need K_tr of 0.5 d_b at any spacing", Status.UNCONFIRMED
)
AT_HOOK = Provision(
    "ACI 318",
    "A hook at the end of a beam or column, with both covers under 65 mm (2.5 in), needs ties at 3 d_b",
    Status.UNCONFIRMED,
)


def _has_steel_ties(ctx: Context) -> bool:
    """A dowel runs beside its member's stirrups, and not through them."""
    return ctx.stirrups and not (ctx.inputs.is_dowel or ctx.inputs.stirrup_material.endswith("FRP"))


def stirrup_index(ctx: Context, source: Provision) -> Term:
    """K_tr of 25.4.2."""
    return ctx.calc.step("K_tr", 40 * ctx.a_tr / (ctx.s * ctx.n), LENGTH, "Stirrup index", source)


def check_grade_80(ctx: Context, k_tr: Term | None) -> None:
    """From Grade 80, K_tr must be at least 0.5 d_b. Pass the K_tr of the length equation, if it has one."""
    calc, inputs = ctx.calc, ctx.inputs
    high_strength = ctx.least_strength >= about(ctx.mpa(550))
    if not anywhere(high_strength):
        return
    if k_tr is None:
        k_tr = stirrup_index(ctx, BEAM_BARS) if inputs.is_beam and _has_steel_ties(ctx) else ctx.mm(0)
    if ctx.stirrups and inputs.provided is not None:
        k_tr = where(ctx.provided >= 2 * ctx.s, k_tr, ctx.mm(0))
    require = partial(calc.require, "Stirrup index K_tr", k_tr >= about(0.5 * ctx.d_b), tag="needs stirrups")
    close: Test = False
    if not (ctx.lone or inputs.compressed or inputs.hooked):
        close = ctx.c_s + ctx.splice_width < about(ctx.mm(150, inches=6))
    if anywhere(needed := high_strength & close):
        require("From Grade 80, bars this close together need stirrups along the length.", CLOSE_BARS, applies=needed)
    if inputs.is_beam and anywhere(needed := high_strength & fails(close)):
        why = "From Grade 80, a beam or column needs stirrups or ties along the length."
        breach = Verdict.FAIL if ctx.stirrups and not inputs.is_dowel else Verdict.CONDITIONAL
        require(why, BEAM_BARS, breach=breach, applies=needed)


def check_ties_at_hook(ctx: Context) -> None:
    """ACI 318-19 25.4.3.4. The concrete beside it confines a hook in a slab, wall or footing."""
    if ctx.inputs.is_slab:
        where_thin = "At the end of a beam or column whose side and face covers are both under 65 mm (2.5 in)"
        ties = "ties along the whole embedment, no farther apart than three diameters of the hooked bar"
        ctx.calc.for_builder(f"{where_thin}, enclose hooks in {ties}.")
        return
    ample = ctx.mm(65, inches=2.5)
    met = (ctx.c_x >= about(ample)) | (ctx.c_y >= about(ample))
    if _has_steel_ties(ctx):
        met |= ctx.s <= about(3 * ctx.d_b)
    why = "Both covers are thin, so a hook at the end of the member needs ties at 3 d_b along its length."
    ctx.calc.condition("Ties at the hook", met, why, AT_HOOK, "hook needs ties")
