"""Each family of methods' own measure of cover and spacing."""

from frpgui.formula.provision import Provision
from frpgui.formula.steps import Cap
from frpgui.formula.term import Term, fraction, maximum, median
from frpgui.formula.units import LENGTH
from frpgui.methods.context import Context
from frpgui.model.geometry import SPACING

COVER_TOPICS = ("cover", "spacing")
CONFINEMENT_CAP = Cap((*COVER_TOPICS, "stirrups"), "The credit for cover and stirrups is limited to 2.5 d_b")


def splitting_covers(ctx: Context, source: Provision) -> tuple[Term, Term]:
    """C and C_med of Esfahani and Rangan: the least and the median of C_x, C_y and (C_s + d_b)/2."""
    paths = ctx.splitting_paths()
    c = ctx.calc.least("C", paths, LENGTH, "Least cover or half-spacing", source)
    if len(paths) < 3:
        return c, ctx.calc.step("C_med", maximum(*paths.values()), LENGTH, "The greater of them", source)
    return c, ctx.calc.step("C_med", median(*paths.values()), LENGTH, "Their median", source)


def aci_cover(ctx: Context, name: str, source: Provision) -> Term:
    """ACI's c_b: the lesser of the cover to the bar's center and half the spacing."""
    paths = {option: cover + ctx.d_b / 2 for option, cover in ctx.covers().items()}
    if not ctx.lone:
        paths[SPACING] = (ctx.c_s + ctx.d_b) / 2
    return ctx.calc.least(name, paths, LENGTH, "Cover to the bar center, or half the spacing", source)


def aci_440_cover(ctx: Context, source: Provision) -> Term:
    """ACI's c_b, up to the 3.5 d_b that FRP bars are credited with."""
    cap = Cap(COVER_TOPICS, "c_b is limited to 3.5 d_b")
    return ctx.calc.capped("c_b", aci_cover(ctx, "c_0", source), 3.5 * ctx.d_b, LENGTH, cap, source)


def csa_cover(ctx: Context, name: str, source: Provision) -> Term:
    """CSA's d_cs: the lesser of the cover to the bar's center and two thirds of the spacing."""
    paths = {option: cover + ctx.d_b / 2 for option, cover in ctx.covers().items()}
    if not ctx.lone:
        paths[SPACING] = fraction(2, 3) * (ctx.c_s + ctx.d_b)
    return ctx.calc.least(name, paths, LENGTH, "Cover to the bar center, or two thirds of the spacing", source)


def clear_cover(ctx: Context, source: Provision) -> Term:
    """The c of the steel models and Eurocode 2: the least clear cover, or half the clear gap."""
    paths = ctx.covers()
    if not ctx.lone:
        paths[SPACING] = ctx.c_s / 2
    return ctx.calc.least("c", paths, LENGTH, "Least clear cover, or half the clear gap", source)
