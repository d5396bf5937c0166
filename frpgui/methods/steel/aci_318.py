"""Deformed steel bars to ACI 318-19 and -14.

A project in US units is worked in inches and psi. Hooks and compression always are, being known only in that form.
"""

from dataclasses import replace
from functools import partial

from frpgui.formula.condition import Condition, anywhere
from frpgui.formula.provision import Provision, Status
from frpgui.formula.steps import Option, Role
from frpgui.formula.term import Term, about, fraction, maximum, minimum, sqrt, where
from frpgui.formula.units import LENGTH, NUMBER
from frpgui.methods.checks.cover import ACI_COVER_TABLE
from frpgui.methods.context import Context
from frpgui.methods.method import COLUMN_GAP, SPACING, USUAL_GAP, Lengths, Limit, Method, Variant, in_proportion
from frpgui.methods.shared.covers import CONFINEMENT_CAP, aci_cover
from frpgui.methods.shared.hook_shape import cover_beside_hook
from frpgui.methods.shared.lap_classes import CLASS_A, lengths_by_class
from frpgui.methods.shared.two_sizes import ACI_TWO_SIZES
from frpgui.methods.steel import aci_318_ties as ties
from frpgui.methods.steel.coating import with_epoxy_factor
from frpgui.model.inputs import SPEC

EQUATION = Provision("[E] Eqs. 8-9", "Development length; 3/40 in inch-pound units and 1/1.1 in SI")
FACTORS = Provision("ACI 318", "ψ_t, ψ_s, λ, √f'c at most 8.3 MPa (100 psi), no laps above No. 11", Status.SECOND_HAND)
LAP = Provision("ACI 318", "Class factor, applied before the minimum of 300 mm (12 in)", Status.SECOND_HAND)
NO_REDUCTION = Provision("ACI 318", "A lap is for f_y, with no reduction for excess steel", Status.SECOND_HAND)
EPOXY = Provision("ACI 318", "ψ_e = 1.5 or 1.2 for epoxy, and ψ_t·ψ_e at most 1.7", Status.SECOND_HAND)
OFFSET = Provision("ACI 318", "A lap's offset is at most a fifth of the lap and 150 mm (6 in)", Status.SECOND_HAND)
GRADES_14 = Provision("ACI 318", "f_y of at most 550 MPa (80 ksi)", Status.UNCONFIRMED)
GRADES_19 = Provision("ACI 318", "f_y of at most 690 MPa (100 ksi)", Status.UNCONFIRMED)
GRADE_FACTOR = Provision("ACI 318", "ψ_g = 1.0 up to Grade 60, 1.15 up to 80 and 1.3 up to 100", Status.SECOND_HAND)
HOOK = Provision("ACI 318", "Standard hook, with ψ_e, ψ_r, ψ_o and ψ_c; at least 8 d_b and 6 in", Status.SECOND_HAND)
COMPRESSION = Provision("ACI 318", "Development and laps in compression, from weak sources", Status.SECOND_HAND)
HOOK_14 = Provision("ACI 318", "Standard hook, with ψ_e; at least 8 d_b and 6 in", Status.SECOND_HAND)
THIRD_LAST = Provision("ACI 318", "Above Grade 80 too, the extra third below 3000 psi applies last", Status.UNCONFIRMED)
COVER_19 = Provision("ACI 318-19", ACI_COVER_TABLE, Status.SECOND_HAND)
COVER_14 = Provision("ACI 318", ACI_COVER_TABLE, Status.UNCONFIRMED)
COLUMN_GAP_19 = Provision("ACI §25.2.3", COLUMN_GAP, Status.SECOND_HAND)
COLUMN_GAP_14 = Provision("ACI 318", COLUMN_GAP, Status.UNCONFIRMED)
CLAUSES_19: dict[Provision | tuple[Provision, str], str] = {
    **dict.fromkeys((EQUATION, FACTORS, EPOXY, GRADE_FACTOR), "25.4.2"),
    **dict.fromkeys((LAP, CLASS_A), "25.5.2.1"),
    (LAP, "l_d"): "25.4.2",
    HOOK: "25.4.3.1",
    ties.AT_HOOK: "25.4.3.4",
    COMPRESSION: "25.4.9, 25.5.5.1",
    (COMPRESSION, "l_dc"): "25.4.9",
    (COMPRESSION, "l_sc"): "25.5.5.1",
    SPACING: "25.2.1",
    COVER_19: "Table 20.5.1.3.1",
}


def _concrete(ctx: Context) -> tuple[Term, Term]:
    """f'c within its limit, and λ."""
    calc, density = ctx.calc, ctx.inputs.density
    fc = ctx.limited_fc(calc.pick(si=8.3, inch_pound=100), FACTORS)
    return fc, calc.step("λ", 1.0 if density == "normal" else 0.75, NUMBER, f"Concrete density: {density}", FACTORS)


def _up_to_grade_60(ctx: Context) -> Condition:
    return ctx.least_strength <= about(ctx.mpa(420))


def _up_to_grade_80(ctx: Context) -> Condition:
    return ctx.least_strength <= about(ctx.mpa(550))


def _length_for_bond(ctx: Context, concrete: tuple[Term, Term], k_tr: Term | None, year: int) -> Term:
    """The development length of 25.4.2 before its minimum: Eltantawi 2020 Eqs. 8 and 9."""
    calc, d_b, f, (fc, lam) = ctx.calc, ctx.d_b, ctx.stress, concrete
    c = aci_cover(ctx, "c_b", EQUATION)
    b = calc.capped("B", c if k_tr is None else c + k_tr, 2.5 * d_b, LENGTH, CONFINEMENT_CAP, EQUATION)
    factors = with_epoxy_factor(ctx, ctx.top_factor("ψ_t", 1.3, FACTORS), "ψ_e", "ψ_te", EPOXY)
    no_6 = calc.pick(si=ctx.mm(19.1), inch_pound=ctx.inches(0.752))  # Its 0.75 in is listed as 19.1 mm.
    small = calc.decide(d_b <= no_6, "Bar size", yes="No. 6 or smaller", no="No. 7 or larger", source=FACTORS)
    factors = factors * calc.step("ψ_s", where(small, 0.8, 1.0), NUMBER, "Bar size factor", FACTORS)
    if year >= 19:
        grade = where(_up_to_grade_60(ctx), 1.0, where(_up_to_grade_80(ctx), 1.15, 1.3))
        factors = factors * calc.step("ψ_g", grade, NUMBER, "Grade factor", GRADE_FACTOR)
    stress_term = calc.pick(si=f / (1.1 * lam * sqrt(fc)), inch_pound=3 * f / (40 * lam * sqrt(fc)))
    return calc.step("l_0", stress_term * (factors / (b / d_b)) * d_b, LENGTH, "Length for bond", EQUATION)


def _tension(ctx: Context, year: int) -> Lengths:
    """The development length of 25.4.2 and the lap of 25.5.2.1."""
    calc, k_tr = ctx.calc, None
    ctx.stress_to_develop(ctx.strength, no_reduction=NO_REDUCTION if ctx.is_lap else None)
    if ctx.confined:
        k_tr = ties.stirrup_index(ctx, EQUATION)
    l_0 = _length_for_bond(ctx, _concrete(ctx), k_tr, year)
    if year < 19:
        text = f"Above Grade {calc.pick(si=420, inch_pound=60)}, ACI 318-19 asks for a longer length than this edition."
        calc.warn(~_up_to_grade_60(ctx), "318-19 is longer", text)
    else:
        ties.check_grade_80(ctx, k_tr)
    return lengths_by_class(ctx, l_0, ctx.mm(300, inches=12), LAP)


def _hook_length(ctx: Context, for_bond: Term, source: Provision) -> Lengths:
    least = [8 * ctx.d_b, ctx.inches(6)]
    l_0 = ctx.calc.step("l_0", for_bond, LENGTH, "Length for the hook", source)
    l_dh = ctx.calc.at_least("l_dh", l_0, least, "Hooked development length", source)
    ties.check_ties_at_hook(ctx)
    return in_proportion(ctx, l_dh, development=l_dh, minimum=maximum(*least))


def _hook_coating(ctx: Context, source: Provision) -> Term:
    epoxy = ctx.inputs.coating == "epoxy"
    return ctx.calc.step("ψ_e", 1.2 if epoxy else 1.0, NUMBER, "Epoxy" if epoxy else "Uncoated", source)


def _hook_14(ctx: Context) -> Lengths:
    """The hook of ACI 318-14. Cover and ties earn no credit, as the cover past the tail is unknown."""
    f = ctx.stress_to_develop(ctx.strength, no_reduction=HOOK_14)
    fc, lam = _concrete(ctx)
    return _hook_length(ctx, f * _hook_coating(ctx, HOOK_14) * ctx.d_b / (50 * lam * sqrt(fc)), HOOK_14)


def _hook_19(ctx: Context) -> Lengths:
    """The hook of ACI 318-19 25.4.3.1."""
    calc, d_b = ctx.calc, ctx.d_b
    f = ctx.stress_to_develop(ctx.strength, no_reduction=HOOK)
    fc, lam = _concrete(ctx)
    psi_e, up_to_no_11 = _hook_coating(ctx, HOOK), d_b <= ctx.mm(36)

    def ample(length: Term, text: str) -> Condition:
        return calc.decide(length >= 6 * d_b, text, yes="at least 6 d_b", no="under 6 d_b", source=HOOK) & up_to_no_11

    spaced = up_to_no_11 if ctx.lone else ample(ctx.c_s + d_b, "Bar spacing")
    psi_r = calc.step("ψ_r", where(spaced, 1.0, 1.6), NUMBER, "Spacing factor, ignoring ties", HOOK)
    psi_o = where(ample(cover_beside_hook(ctx), "Cover beside the hook"), 1.0, 1.25)
    psi_o = calc.step("ψ_o", psi_o, NUMBER, "Location factor, ignoring any column core", HOOK)
    psi_c = calc.step("ψ_c", minimum(ctx.fc / ctx.psi(15000) + 0.6, 1), NUMBER, "Concrete strength factor", HOOK)
    ties.check_grade_80(ctx, None)
    return _hook_length(ctx, f * psi_e * psi_r * psi_o * psi_c * d_b**1.5 / (55 * lam * sqrt(fc)), HOOK)


def _compression(ctx: Context, year: int) -> Lengths:
    """The development length in compression of 25.4.9, and the lap of 25.5.5.1."""
    calc, d_b = ctx.calc, ctx.d_b
    f = ctx.stress_to_develop(ctx.strength, no_reduction=COMPRESSION)
    fc, lam = concrete = _concrete(ctx)
    least = ctx.inches(8)
    lengths = {
        Option("the first term"): f * d_b / (50 * lam * sqrt(fc)),
        Option("the second term"): 0.0003 * f * d_b,
        Option("the 8 in minimum", Role.MINIMUM): least,
    }
    l_dc = calc.greatest("l_dc", lengths, LENGTH, "Development length in compression", COMPRESSION)
    one_bar = in_proportion(ctx, l_dc, development=l_dc, minimum=least)
    if year >= 19:
        ties.check_grade_80(ctx, None)
    if not ctx.is_lap:
        return one_bar
    least = ctx.inches(12)
    basic = where(f <= ctx.psi(60000), 0.0005 * f * d_b, (0.0009 * f - ctx.psi(24)) * d_b)
    lap = calc.at_least("l_sc", basic, [least], "Lap in compression", COMPRESSION)
    if anywhere(strong := ~_up_to_grade_80(ctx)):
        tension = 1.3 * _length_for_bond(ctx, concrete, None, year)
        text = "Above Grade 80, at least the Class B tension lap, with no credit for ties"
        lap = calc.step("l_s", where(strong, maximum(lap, tension), lap), LENGTH, text, COMPRESSION)
    if anywhere(weak := ctx.fc < about(ctx.psi(3000))):
        source = THIRD_LAST if anywhere(strong) else COMPRESSION
        lap = calc.step("l_sc,w", where(weak, fraction(4, 3) * lap, lap), LENGTH, "A third more under 3000 psi", source)
    return replace(one_bar, required=lap, minimum=least)


def _method(year: int) -> Method:
    shared = (
        EQUATION,
        FACTORS,
        LAP,
        NO_REDUCTION,
        EPOXY,
        CLASS_A,
        ACI_TWO_SIZES,
        OFFSET,
        COMPRESSION,
        THIRD_LAST,
        ties.AT_HOOK,
    )
    if year >= 19:
        source = "ACI 318-19: the 2014 equation as reported in Eltantawi 2020, with second-hand changes"
        hook, cover, column_gap = _hook_19, COVER_19, COLUMN_GAP_19
        grades = Limit(spec=SPEC.tensile_strength, high=690, source=GRADES_19)
        own: tuple[Provision, ...] = (GRADE_FACTOR, ties.CLOSE_BARS, ties.BEAM_BARS, HOOK)
    else:
        source = "ACI 318-14, as reported in Eltantawi 2020"
        hook, cover, column_gap = _hook_14, COVER_14, COLUMN_GAP_14
        grades, own = Limit(spec=SPEC.tensile_strength, high=550, source=GRADES_14), (HOOK_14,)
    compression = partial(_compression, year=year)
    return Method(
        id=f"aci-318-{year}",
        name=f"ACI 318-{year}",
        family="steel",
        code=True,
        source=source,
        scope=f"Deformed bars up to Grade {100 if year >= 19 else 80}; laps up to No. 11",
        provisions=(*shared, grades.source, *own, cover, column_gap),
        clauses=CLAUSES_19 if year >= 19 else {},
        calculate=partial(_tension, year=year),
        hook=Variant(hook, inch_pound_only=True, unaffected_by=(SPEC.top_bar,)),
        compression=Variant(compression, inch_pound_only=True, unaffected_by=(SPEC.top_bar, SPEC.coating)),
        epoxy=True,
        two_sizes=ACI_TWO_SIZES,
        offset_rule=OFFSET,
        limits=(Limit(spec=SPEC.bar_diameter, high=36, source=FACTORS, laps_only=True), grades),
        gap=USUAL_GAP._replace(in_columns=column_gap),
        aci_cover=cover,
        unaffected_by=(SPEC.exposure,),
        uses=("density", "splice_class", "stirrup_legs", "exposure"),
        inch_pound=True,
    )


METHODS = (_method(19), _method(14))
