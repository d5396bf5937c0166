"""The shape of a standard hook, and which way it can lie."""

from typing import NamedTuple

from frpgui.formula.condition import anywhere
from frpgui.formula.provision import Provision, Status
from frpgui.formula.term import Comparison, Term, about, lift, minimum, where
from frpgui.formula.units import LENGTH, Value
from frpgui.methods.context import Context
from frpgui.model.inputs import Inputs

HOOK_FITS = Provision("Rule", "A hook's bend and tail fit between the covers, with the shape of ACI 318", Status.OURS)


class HookShape(NamedTuple):
    """In bar diameters."""

    radius: Value
    """The inside radius of the bend."""
    tail: float
    depth: Term
    """The whole hook, measured across the bar: the bend, the bar itself and any tail that runs that way."""


def hook_shape(inputs: Inputs) -> HookShape:
    """The standard hook of ACI 318 Table 25.3.1, under any code. An FRP bar is bent to 3 d_b at every size."""
    up_to_no_8, up_to_no_11 = inputs.bar_diameter <= 26, inputs.bar_diameter <= 36
    radius = 3 if inputs.is_frp else where(up_to_no_8, 3, where(up_to_no_11, 4, 5)).value
    if inputs.end == "hook-180":
        return HookShape(radius=radius, tail=4, depth=2 * lift(radius) + 2)
    return HookShape(radius=radius, tail=12, depth=lift(radius) + 1 + 12)


def fits_upright(ctx: Context) -> Comparison | None:
    """Whether a hook fits between the member's covers. None without a height."""
    if (depth := ctx.overall_depth) is None:
        return None
    return depth - 2 * ctx.c_y >= about(hook_shape(ctx.inputs).depth * ctx.d_b)


def cover_beside_hook(ctx: Context) -> Term:
    """The cover normal to the plane of the hook. If it may have to be turned flat, the lesser of the two."""
    inputs = ctx.inputs
    if inputs.is_dowel or inputs.hook_tail in ("upright", "beyond"):
        return ctx.c_x
    if inputs.hook_tail == "flat":
        return ctx.c_y
    fits = fits_upright(ctx)
    if fits is None or not anywhere(~fits):
        return ctx.c_x
    text = "Cover beside the hook, which may have to lie flat"
    return ctx.calc.step("C_n", where(fits, ctx.c_x, minimum(ctx.c_x, ctx.c_y)), LENGTH, text, HOOK_FITS)
