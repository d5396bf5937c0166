"""The cover that a design to a code must have."""

from functools import partial

from frpgui.formula.checks import Check, Verdict
from frpgui.formula.condition import Test
from frpgui.formula.provision import Provision, Status
from frpgui.formula.term import Comparison, Term, about, minimum, where
from frpgui.methods.context import Context
from frpgui.methods.method import Method

FLOOR = Provision("Rule", "No cover under 15 mm (0.6 in) is accepted, whatever the code allows", Status.OURS)
SPECIFIED = Provision("Rule", "The cover is at least the minimum that is entered", Status.OURS)
ONE_DIAMETER = Provision("Rule", "Cover of less than d_b to an FRP bar is a condition", Status.OURS)
PROVISIONS = (FLOOR, SPECIFIED, ONE_DIAMETER)
ACI_COVER_TABLE = (
    "Cover of 75 mm (3 in) if cast against ground; if exposed, 50 mm (2 in) for No. 6 and larger bars and "
    "38 mm (1.5 in) for smaller ones; otherwise 38 mm (1.5 in), or 19 mm (0.75 in) for slab and wall bars up to No. 11"
)


def _aci_cover(ctx: Context, exposure: str) -> Term:
    """The cover of a cast-in-place member: ACI 318-19 Table 20.5.1.3.1. With no member named, that of a slab."""
    one_and_a_half = ctx.mm(38, inches=1.5)
    if exposure == "ground":
        return ctx.mm(75, inches=3)
    if exposure == "exposed" or ctx.inputs.member == "footing":
        return where(ctx.d_b <= about(ctx.mm(16)), one_and_a_half, ctx.mm(50, inches=2))
    if ctx.inputs.is_beam:
        return one_and_a_half
    return where(ctx.d_b <= ctx.mm(36), ctx.mm(19, inches=0.75), one_and_a_half)


def _check_aci_cover(ctx: Context, name: str, nearest: Term, source: Provision, applies: Test) -> None:
    """Only the covers entered are taken as cast against ground. The far face is then taken as exposed."""
    exposure = ctx.inputs.exposure
    why = f"The {name.lower()} is less than the code's for a cast-in-place member with this exposure."
    require = partial(ctx.calc.require, name, why=why, source=source, breach=Verdict.CONDITIONAL, tag="thin cover")
    if exposure == "ground":
        enough = _outside_stirrups(ctx, minimum(ctx.c_x, ctx.face)) >= about(_aci_cover(ctx, "ground"))
        require(enough, applies=applies)
        require(nearest >= about(_aci_cover(ctx, "exposed")), applies=applies & enough, routine=True)
    else:
        require(nearest >= about(_aci_cover(ctx, exposure)), applies=applies)


def _outside_stirrups(ctx: Context, to_bar: Term) -> Term:
    return to_bar - ctx.stirrup_size if ctx.stirrups else to_bar


def _nearest(ctx: Context) -> tuple[str, Term]:
    """The name of the check, and the least cover, which is to the stirrups if there are any."""
    to_bar = minimum(ctx.c_x, ctx.face if ctx.inputs.is_dowel else ctx.c_y)
    return "Cover to the stirrups" if ctx.stirrups else "Cover", _outside_stirrups(ctx, to_bar)


def check_floor(ctx: Context) -> Comparison:
    name, nearest = _nearest(ctx)
    above_floor = nearest >= about(ctx.mm(15, inches=0.6))
    why = f"The {name.lower()} is too small to build. That floor is not the code's, which may need more."
    ctx.calc.require(name, above_floor, why, FLOOR, routine=True, tag="too little cover")
    return above_floor


def check_cover(method: Method, ctx: Context) -> None:
    calc, inputs, (name, nearest), above_floor = ctx.calc, ctx.inputs, _nearest(ctx), check_floor(ctx)
    if inputs.minimum_cover is not None:
        why = f"The {name.lower()} is less than the minimum specified."
        calc.require(
            name,
            nearest >= about(ctx.symbols.minimum_cover),
            why,
            SPECIFIED,
            applies=above_floor,
            tag="too little cover",
        )
    elif method.aci_cover:
        _check_aci_cover(ctx, name, nearest, method.aci_cover, applies=above_floor)
    else:
        calc.omissions.append("cover for durability")
        remark = "It is enough to build. The code's cover is not checked until a minimum is entered."
        calc.add_check(Check(name, met=True, listed=above_floor.holds, remark=remark, printed=False))
    if inputs.is_frp or method.own:
        calc.require(
            "Cover of one bar diameter",
            minimum(*ctx.covers().values()) >= about(ctx.d_b),
            "The cover is less than one bar diameter, so the bar may split it sooner than the equation allows.",
            ONE_DIAMETER,
            breach=Verdict.CONDITIONAL,
            routine=True,
            tag="cover under d_b",
        )
