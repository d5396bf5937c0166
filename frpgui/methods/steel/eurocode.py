"""Tension laps of straight ribbed steel bars to EN 1992-1-1:2004."""

from frpgui.formula.calc import UNNAMED, Cap, floor
from frpgui.formula.provision import Provision, Status
from frpgui.formula.term import Term, fraction, lift, ln, maximum, minimum, sqrt, where
from frpgui.formula.units import CONCRETE_STRESS, LENGTH, NUMBER, STRESS
from frpgui.methods.given import COVER_TOPICS, Given
from frpgui.methods.method import Method, Rule

TENSILE = Provision("EC2", "f_ctm from f_ck; for design bond, no more than that of C60/75", Status.SECOND_HAND)
ANCHORAGE = Provision("EC2 8.4", "Bond strength, basic and design anchorage length, α_2", Status.SECOND_HAND)
LAP = Provision("EC2 8.7.3", "Lap length, α_6 and the minimum lap", Status.SECOND_HAND)


def _high_strength(fc: Term) -> Term:
    return 2.12 * ln(1 + (fc + 8) / 10)


def _from_class(g: Given, name: str) -> Term:
    mean = where(g.fc.value <= 50, 0.3 * g.fc ** fraction(2, 3), _high_strength(g.fc))
    return g.calc.step(name, mean, CONCRETE_STRESS, "Mean tensile strength, with f'c as f_ck", TENSILE)


def tensile_strength(g: Given) -> Term:
    return _from_class(g, "f_ctm") if g.inputs.fct is None else g.sym.fct


def conditions(g: Given) -> Term:
    """2.25·η_1·η_2·0.7, which turns the mean tensile strength into an unfactored bond strength."""
    eta_1 = g.top_factor("η_1", 0.7, ANCHORAGE)
    eta_2 = g.calc.step("η_2", minimum(1, (132 - g.d_b) / 100), NUMBER, "Bar size factor", ANCHORAGE)
    return 2.25 * eta_1 * eta_2 * 0.7


def _calculate(g: Given) -> Rule:
    calc, d_b = g.calc, g.d_b
    f = g.stress(g.strength and calc.step("f_yd", g.strength / 1.15, STRESS, "Design yield strength"))
    f_ctm, factors = tensile_strength(g), conditions(g)
    usable = f_ctm
    if g.inputs.fct is not None:
        text = "A measured strength may lower the design bond, but not raise it"
        usable = calc.step("f_ct,e", minimum(f_ctm, _from_class(g, "f_ctm,k")), CONCRETE_STRESS, text)
    cap = Cap(("fc",), "For bond, the tensile strength is limited to that of C60/75")
    usable = calc.capped("f_ct", usable, _high_strength(lift(60)), CONCRETE_STRESS, cap, TENSILE)
    f_bd = calc.step("f_bd", factors * usable / 1.5, CONCRETE_STRESS, "Design bond strength, γ_c = 1.5", ANCHORAGE)
    basic = calc.step("l_b,rqd", d_b / 4 * (f / f_bd), LENGTH, "Basic anchorage length", ANCHORAGE)
    cap = Cap(COVER_TOPICS, "Cover counts up to 3 d_b, where α_2 reaches 0.7")
    c_d = calc.capped("c_d", g.clear_cover(ANCHORAGE), 3 * d_b, LENGTH, cap, ANCHORAGE)
    alpha_2 = calc.step("α_2", minimum(1, 1 - 0.15 * (c_d - d_b) / d_b), NUMBER, "Cover factor", ANCHORAGE)
    lengths = {UNNAMED: alpha_2 * basic, floor("10 d_b"): 10 * d_b, floor("100 mm"): lift(100)}
    l_d = calc.greatest("l_bd", lengths, LENGTH, "Design anchorage length; 0.3 l_b,rqd cannot govern", ANCHORAGE)
    lapped = 100 if g.inputs.splice_class == "B" else 50
    alpha_6 = calc.step("α_6", minimum(sqrt(lift(lapped) / 25), 1.5), NUMBER, f"{lapped}% of the bars lapped", LAP)
    least = {floor("15 d_b"): 15 * d_b, floor("200 mm"): lift(200)}
    text = "Lap required; 0.3 α_6 l_b,rqd cannot govern"
    lap = calc.greatest("l_0", {UNNAMED: alpha_2 * alpha_6 * basic, **least}, LENGTH, text, LAP)
    calc.note("f'c is taken as f_ck. No credit is taken for stirrups or transverse pressure (α_3 = α_5 = 1).")
    calc.note("The transverse reinforcement and staggering that a lap needs are not checked.")
    text = "Class A is taken to mean that at most half the bars are lapped; the program cannot check this."
    calc.warn(lapped == 50, "Class A conditions", text, untested=False)
    calc.warn(d_b.value > 32, "large bar", "Bars above 32 mm have further rules, which are not checked.")
    calc.warn((g.fc.value < 12) | (g.fc.value > 90), "f'c out of scope", "f_ck is outside the range 12 to 90 MPa.")

    def bond(l: Term) -> Term:
        return calc.step("u", factors * f_ctm, CONCRETE_STRESS, "Bond strength, unfactored", ANCHORAGE)

    return Rule(l_d, lap, bond, lambda l, u: 4 * l * f_bd / (alpha_2 * d_b), alpha_6, maximum(*least.values()))


METHODS = (
    Method(
        id="ec2-2004",
        name="Eurocode 2 (2004)",
        family="steel",
        code=True,
        source="EN 1992-1-1:2004, recommended values; bond strength as used in [G]",
        scope="Straight ribbed bars up to 32 mm; f_ck 12-90 MPa",
        provisions=(TENSILE, ANCHORAGE, LAP),
        calculate=_calculate,
        uses=("fct", "splice_class"),
    ),
)
