"""Tension laps of uncoated deformed steel bars to ACI 318-14 and CSA A23.3-04, which share one form."""

from frpgui.formula.calc import UNNAMED, Cap, floor
from frpgui.formula.checks import SLACK
from frpgui.formula.provision import Provision, Status
from frpgui.formula.term import PI, Term, lift, sqrt, where
from frpgui.formula.units import AREA, CONCRETE_STRESS, LENGTH, NUMBER
from frpgui.methods.given import CLASS_A, COVER_TOPICS, CSA_DENSITY, Given
from frpgui.methods.method import Limit, Method, Rule
from frpgui.model.inputs import SPEC

ACI_LENGTH = Provision("[E] Eqs. 8-9", "Development length; 3/40 in inch-pound units and 1/1.1 in SI")
ACI_FACTORS = Provision("ACI 318", "ψ_t, ψ_s, λ, √f'c at most 8.3 MPa, no laps above No. 11", Status.SECOND_HAND)
ACI_LAP = Provision("ACI 318", "Class factor, applied before the minimum of 300 mm or 12 in", Status.SECOND_HAND)
CSA_LENGTH = Provision("[E] Eqs. 6-7", "Development length, and the class factors")
CSA_FACTORS = Provision("A23.3", "k_1, k_3, k_4 and √f'c at most 8 MPa, from other editions", Status.SECOND_HAND)
CSA_LAP = Provision("A23.3", "Class factor, applied before the minimum of 300 mm", Status.SECOND_HAND)
ACI_FULL = Provision("ACI 318", "A lap is for f_y, with no reduction for excess steel", Status.SECOND_HAND)
ACI_GRADE = Provision("ACI 318", "f_y of at most 80 ksi (550 MPa)", Status.UNCONFIRMED)
CSA_FULL = Provision("A23.3", "A lap is for f_y, with no reduction for excess steel", Status.UNCONFIRMED)
CSA_SIZE = Provision("A23.3", "No laps of bars over 35M", Status.SECOND_HAND)

_CAP = Cap((*COVER_TOPICS, "stirrups"), "Cover and stirrups together are limited to 2.5 d_b")


def _rule(g: Given, f: Term, l_0: Term, source: Provision) -> Rule:
    calc = g.calc
    name, least = calc.pick((floor("300 mm"), 300), (floor("12 in"), 12))
    l_d = calc.greatest("l_d", {UNNAMED: l_0, name: least}, LENGTH, "Development length", source)
    required, factor = l_d, None
    if g.paired:
        factor = g.class_factor(source)
        required = calc.greatest("l_s", {UNNAMED: factor * l_0, name: least}, LENGTH, "Lap required", source)
    calc.note("The bars are uncoated and not bundled.")

    def bond(l: Term) -> Term:
        return calc.step("u", f * g.a_b / (PI * g.d_b * l_0), CONCRETE_STRESS, "Bond stress implied by l_0")

    return Rule(l_d, required, bond, g.stress_from_bond, factor, lift(least))


def _aci(g: Given) -> Rule:
    calc, d_b = g.calc, g.d_b
    f = g.stress(g.strength, ACI_FULL if g.paired else None)
    text = "Above Grade 60 (420 MPa), ACI 318-19 asks for a longer length than this edition."
    calc.warn(
        (g.outputs["stress"] if g.strength is None else g.inputs.tensile_strength) > 420 * SLACK,
        "318-19 is longer",
        text,
        untested=False,
    )
    c = g.aci_cover("c_b", ACI_LENGTH)
    if g.confined:
        c = c + calc.step("K_tr", 40 * g.a_tr / (g.s * g.n), LENGTH, "Stirrup index", ACI_LENGTH)
    b = calc.capped("B", c, 2.5 * d_b, LENGTH, _CAP, ACI_LENGTH)
    fc = g.limited_fc(calc.pick(8.3, 100), ACI_FACTORS)
    psi_t = g.top_factor("ψ_t", 1.3, ACI_FACTORS)
    small = calc.decide(d_b <= calc.pick(19.1, 0.752), LENGTH, "Bar size", "No. 6 or smaller", "larger", ACI_FACTORS)
    psi_s = calc.step("ψ_s", where(small, 0.8, 1.0), NUMBER, "Bar size factor", ACI_FACTORS)
    density = g.inputs.density
    lam = calc.step("λ", 1.0 if density == "normal" else 0.75, NUMBER, f"Concrete density: {density}", ACI_FACTORS)
    strength = calc.pick(f / (1.1 * lam * sqrt(fc)), 3 * f / (40 * lam * sqrt(fc)))
    l_0 = calc.step("l_0", strength * (psi_t * psi_s / (b / d_b)) * d_b, LENGTH, "Length for bond", ACI_LENGTH)
    return _rule(g, f, l_0, ACI_LAP)


def _csa(g: Given) -> Rule:
    calc, density = g.calc, g.inputs.density
    f = g.stress(g.strength, CSA_FULL if g.paired else None)
    c = g.csa_cover("d_cs", CSA_LENGTH)
    if g.f_yt is not None:
        c = c + calc.step("K_tr", g.a_tr * g.f_yt / (10.5 * g.s * g.n), LENGTH, "Stirrup index", CSA_LENGTH)
    b = calc.capped("B", c, 2.5 * g.d_b, LENGTH, _CAP, CSA_LENGTH)
    fc = g.limited_fc(8, CSA_FACTORS)
    k_1 = g.top_factor("k_1", 1.3, CSA_FACTORS)
    k_3 = calc.step("k_3", CSA_DENSITY[density], NUMBER, f"Concrete density: {density}", CSA_FACTORS)
    small = calc.decide(g.a_b <= 300, AREA, "Bar size", "20M or smaller", "larger than 20M", CSA_FACTORS)
    k_4 = calc.step("k_4", where(small, 0.8, 1.0), NUMBER, "Bar size factor", CSA_FACTORS)
    l_0 = calc.step("l_0", 1.15 * (k_1 * k_3 * k_4 / b) * (f / sqrt(fc)) * g.a_b, LENGTH, "Length for bond", CSA_LENGTH)
    return _rule(g, f, l_0, CSA_LAP)


METHODS = (
    Method(
        id="aci-318-14",
        name="ACI 318-14",
        family="steel",
        code=True,
        source="ACI 318-14, as reported in [E]",
        scope="Uncoated deformed bars up to No. 11",
        provisions=(ACI_LENGTH, ACI_FACTORS, ACI_LAP, ACI_FULL, ACI_GRADE, CLASS_A),
        limits=(
            Limit(SPEC.bar_diameter, None, 36, ACI_FACTORS, laps_only=True),
            Limit(SPEC.tensile_strength, None, 550, ACI_GRADE),
        ),
        calculate=_aci,
        uses=("density", "splice_class", "stirrup_legs"),
        inch_pound=True,
    ),
    Method(
        id="csa-a23.3-04",
        name="CSA A23.3-04",
        family="steel",
        code=True,
        source="CSA A23.3-04, as reported in [E]",
        scope="Uncoated deformed bars up to 35M",
        provisions=(CSA_LENGTH, CSA_FACTORS, CSA_LAP, CSA_FULL, CSA_SIZE, CLASS_A),
        limits=(Limit(SPEC.bar_diameter, None, 36, CSA_SIZE, laps_only=True),),
        calculate=_csa,
        uses=("density", "splice_class", "stirrup_legs", "stirrup_strength", "stirrup_bend"),
    ),
)
