"""Bar stress and moment in a cracked section below its strength, with Todeschini's concrete curve."""

from typing import NamedTuple

from frpgui.formula.calc import Calc
from frpgui.formula.checks import Check
from frpgui.formula.provision import Provision, Status
from frpgui.formula.roots import solve
from frpgui.formula.term import Term, Value, atan, ln, minimum, sqrt, symbol
from frpgui.formula.units import AREA, CONCRETE_STRESS, LENGTH, MOMENT, NUMBER, STRESS
from frpgui.methods.given import Given
from frpgui.methods.section.flexure import Section, Shape, concrete_modulus, moment_divisor

CURVE = Provision("Todeschini", "Concrete curve with f'' = 0.9 f'c and ε_0 = 1.71 f'c/E_c", Status.UNCONFIRMED)
LEVER = Provision("[H] Eq. 2", "Bar stress from the moment and the lever arm")

_STRAINS = (1e-8, 0.006)
"""The bracket for the concrete strain. It passes crushing, as the curve and the codes' blocks differ a little."""


class State(NamedTuple):
    stress: Term
    moment: Term


def _solve(g: Given, shape: Shape, part: str, target: Term) -> State:
    """The state in which the bar stress or the moment equals the target."""
    calc, (b, d, area) = g.calc, shape
    peak = calc.step("f_p", 0.9 * g.fc, CONCRETE_STRESS, "Peak concrete stress", CURVE)
    e_0 = calc.step("ε_0", 1.71 * g.fc / concrete_modulus(g), NUMBER, "Strain at the peak", CURVE)

    def state(calc: Calc, e_c: Term) -> State:
        x = calc.step("x", e_c / e_0, NUMBER, "Strain ratio")
        k_1 = calc.step("k_1", ln(1 + x**2) / x, NUMBER, "Mean over peak stress", CURVE)
        k_2 = calc.step("k_2", 1 - 2 * (x - atan(x)) / (x**2 * k_1), NUMBER, "Depth of the resultant over c", CURVE)
        q = calc.step("q", area * g.e_f * e_c / (k_1 * peak * b * d), NUMBER, "Stiffness ratio")
        c = calc.step("c", d * (sqrt(q**2 / 4 + q) - q / 2), LENGTH, "Neutral axis depth, from equilibrium")
        f = calc.step("f_s", g.e_f * e_c * ((d - c) / c), STRESS, "Bar stress")
        return State(f, calc.step("M_s", area * f * (d - k_2 * c) / moment_divisor(calc), MOMENT, "Moment", LEVER))

    quiet = calc.quiet()
    root = solve(lambda e_c: getattr(state(quiet, symbol("", e_c)), part).value, target.value, *_STRAINS)
    text = f"Concrete strain at which the {part} is {target.name}, by iteration; substituted back below"
    return state(calc, calc.found("ε_c", root, NUMBER, text))


def under_moment(section: Section) -> Term:
    """The bar stress under the moment entered."""
    g, calc = section.given, section.given.calc
    calc.heading("Bar stress under the given moment")
    if g.inputs.is_slab:
        strip = g.sym.slab_moment * section.shape.b / calc.pick(1000, 12)
        moment = calc.step("M", strip, MOMENT, "Moment on the strip")
    else:
        moment = g.sym.moment
    text = "The moment is above the section's factored resistance, so the section fails whatever the lap."
    demand, resistance = calc.stored(moment, MOMENT), calc.stored(section.factored, MOMENT)
    calc.require(
        Check("Moment", demand <= resistance, why=text, required=demand, provided=resistance, kind=MOMENT),
        "moment exceeds M_r",
    )
    calc.note("The stress to develop is that under the given moment, not at the section's strength.")
    carried = calc.step("M_a", minimum(moment, section.nominal), MOMENT, "Moment, up to the nominal strength")
    return _solve(g, section.shape, "moment", carried).stress


def at_stress(section: Section, g: Given, stress: Value) -> Term:
    """The moment at which the bars reach a stress, up to the nominal strength. `g` starts a new calculation."""
    calc, stored = g.calc, section.given.calc.stored
    calc.heading("Moment that the lap provided can carry")
    shape = Shape(*(
        calc.given(term.name, stored(term, kind), kind)
        for term, kind in zip(section.shape, (LENGTH, LENGTH, AREA), strict=True)
    ))  # fmt: skip
    if g.two_high and g.inputs.effective_depth is None and g.inputs.stress_from != "moment":
        shape = shape._replace(d=calc.step("d_i", shape.d - g.d_b, LENGTH, "Effective depth, to the inner bar"))
    highest = calc.given("f_n", stored(section.stress, STRESS), STRESS)
    nominal = calc.given("M_n", stored(section.nominal, MOMENT), MOMENT)
    f = calc.step("f_a", minimum(calc.given("f_e", stress, STRESS), highest), STRESS, "Stress, up to the section's")
    moment = minimum(_solve(g, shape, "stress", f).moment, nominal)
    return calc.step("M_l", moment, MOMENT, "Moment that the lap can carry, with no resistance factor")
