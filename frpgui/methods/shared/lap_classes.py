"""Class A and Class B laps."""

from dataclasses import replace

from frpgui.formula.provision import Provision, Status
from frpgui.formula.term import Term
from frpgui.formula.units import MOMENT, NUMBER, PERCENT, Value
from frpgui.methods.context import ClassA, Context
from frpgui.methods.method import Lengths, in_proportion

CLASS_A = Provision("ACI 318", "Class A: twice the area needed, and at most half the bars spliced", Status.SECOND_HAND)
HALF_AREA = Provision("Rule", "There is twice the area needed if half of it would carry the moment", Status.OURS)
TWICE_THE_AREA = "Twice the area, for Class A"


def is_class_a(ctx: Context, source: Provision, *, needs_area: bool = True) -> bool:
    """Whether the lap is Class A. If so, `check_class_a` later sees that it may be."""
    if ctx.inputs.splice_class == "A":
        ctx.class_a = ClassA(source, needs_area)
    return ctx.class_a is not None


def check_class_a(ctx: Context, moment: Value, half_resistance: Value) -> None:
    """Each need of Class A is proved or disproved where the inputs allow, and is a condition otherwise."""
    if ctx.class_a is None:
        return
    calc, (source, needs_area), unknown = ctx.calc, ctx.class_a, []
    if needs_area and moment is None:
        unknown.append("twice the required bar area")
    elif needs_area:
        enough = calc.given("M_r,h", half_resistance, MOMENT) >= calc.given("M", moment, MOMENT)
        why = "Half the bars would not carry the moment, so the lap is not Class A."
        calc.require(TWICE_THE_AREA, enough, why, HALF_AREA, tag="not Class A")
    if ctx.inputs.share_spliced is None:
        unknown.append("at most half the bars spliced within the lap")
    else:
        why = "More than half the bars are spliced at one place, so the lap is not Class A."
        few = ctx.symbols.share_spliced <= calc.constant(50, PERCENT)
        calc.require("Share spliced, for Class A", few, why, source, tag="not Class A")
    calc.condition("Class A", not unknown, f"Class A needs {', and '.join(unknown)}.", source, "Class A conditions")


def class_factor(ctx: Context, source: Provision) -> Term:
    """The lap factor of ACI and CSA: 1.0 for Class A and 1.3 for Class B."""
    factor = 1.0 if is_class_a(ctx, CLASS_A) else 1.3
    return ctx.calc.step("k_s", factor, NUMBER, f"Class {ctx.inputs.splice_class} splice", source)


def lengths_by_class(ctx: Context, for_bond: Term, least: Term, source: Provision) -> Lengths:
    """The form of ACI 318 and CSA A23.3: the class factor multiplies the length for bond, and the minimum follows."""
    l_d = ctx.calc.at_least("l_d", for_bond, [least], "Development length", source)
    one_bar = in_proportion(ctx, for_bond, development=l_d, minimum=least)
    if not ctx.is_lap:
        return one_bar
    factor = class_factor(ctx, source)
    lap = ctx.calc.at_least("l_s", factor * for_bond, [least], "Lap required", source)
    return replace(one_bar, required=lap, lap_factor=factor)
