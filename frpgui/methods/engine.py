"""Runs a method: the section if it sets the stress, the required lengths, then the lap provided."""

from __future__ import annotations

import math

from frpgui.formula.calc import Calc, Cap
from frpgui.formula.checks import ROUNDING, Check
from frpgui.formula.term import Term, Value, is_many, where
from frpgui.formula.units import LENGTH, MOMENT, NUMBER, STRESS, System
from frpgui.methods.calculation import Calculation
from frpgui.methods.given import Given
from frpgui.methods.method import MEAN_FIT, Method, Rule
from frpgui.methods.section import flexure, todeschini
from frpgui.model.inputs import Inputs


def run(
    method: Method,
    inputs: Inputs,
    units: System = "si",
    *,
    record: bool = False,
    cover_scale: Value = 1.0,
    lap_moment: bool = True,
    name: str = "",
) -> Calculation:
    """Calculate valid inputs. `record` keeps the steps, and is for one splice only."""
    calcs: list[Calc] = []

    def start(inch_pound: bool, scale: Value = 1.0, stress: Value = None) -> Given:
        calcs.append(Calc(units if inch_pound else "si", units, record))
        return Given(calcs[-1], inputs, scale, stress)

    section = stress = None
    outputs: dict[str, Value] = {}
    if inputs.from_section:
        code = flexure.code_for(inputs, method.section_code)
        section = flexure.analyse(start(code == "aci"), code, method.environment)
        f = todeschini.under_moment(section) if inputs.stress_from == "moment" else section.stress
        stress = section.given.calc.stored(f, STRESS)
        outputs |= section.given.outputs

    g = start(method.inch_pound, cover_scale, stress)
    g.calc.heading(method.name)
    rule = method.calculate(g)
    if rule is not None:
        _cautions(method, g)
        _required(g, rule)
        if inputs.provided is not None:
            u = _provided(g, rule)
            if section is not None and lap_moment:
                _lap_moment(g, rule, u, section, start(section.code == "aci"))
                outputs |= section.given.outputs
    outputs |= g.outputs
    return Calculation(method, inputs, units, calcs, outputs, name or method.name, g.reduced_stress)


def work_out(method: Method, inputs: Inputs, units: System, name: str = "") -> Calculation:
    """One splice, with its steps."""
    return run(method, inputs, units, record=True, name=name)


def _cautions(method: Method, g: Given) -> None:
    if not method.code:
        g.calc.note(MEAN_FIT)
    if not g.lone:
        text = "The clear gap between splices is less than one bar diameter. Check that the concrete can be placed."
        g.calc.warn(g.c_s.value < g.d_b.value * (1 - 1e-9), "tight gap", text)
    if g.inputs.bar_area is not None:
        text = "The bar area is over 10% less than the diameter implies. Check it, as it may shorten the lap."
        g.calc.warn(
            g.inputs.bar_area < 0.9 * math.pi / 4 * g.inputs.bar_diameter**2, "small area", text, untested=False
        )
    if g.inputs.density != "normal" and "density" not in method.uses:
        g.calc.warn(True, "low density", "This method has no factor for low-density concrete.")
    if g.inputs.splice_class == "A" and "splice_class" not in method.uses:
        g.calc.note("The splice class makes no difference under this method.")
    if method.family != g.inputs.families[0]:
        g.calc.note(g.inputs.task.borrowed)


def _required(g: Given, rule: Rule) -> None:
    if rule.development_length is not None and rule.lap is not None:
        g.report("development_length", rule.development_length)
        g.report("lap_length", rule.lap)


def _within_strength(g: Given, name: str, developed: Term, text: str) -> Term:
    if g.design_strength is None:
        return g.calc.step(name, developed, STRESS, text)
    return g.calc.capped(
        name, developed, g.design_strength, STRESS, Cap((), f"{text}, up to the design strength"), None
    )


def _provided(g: Given, rule: Rule) -> Term:
    calc, task = g.calc, g.inputs.task
    calc.heading(f"The {task.noun} provided")
    l = g.input(task.provided)
    if (required := rule.lap if task.paired else rule.development_length) is not None:
        ratio = calc.step("U", required / l, NUMBER, f"Utilisation: {task.noun} required over {task.noun} provided")
        g.report("utilisation", ratio)
        lengths = {"required": g.outputs[task.required], "provided": g.inputs.provided, "kind": LENGTH}
        calc.require(Check(f"{task.noun.capitalize()} length", ratio.value <= ROUNDING, of_length=True, **lengths))
    u = g.report("bond_strength", rule.bond(l))
    text = "Stress that the length equation develops in l, with no lap factor or minimum"
    g.report("developed_stress", _within_strength(g, "f_l", rule.develops(l, u), text))
    if rule.shortest_lap is not None:
        text = "The lap provided is below the method's minimum, so the stress developed in it cannot be relied on."
        calc.warn(l.value * ROUNDING < rule.shortest_lap.value, "below minimum lap", text, "bond")
    return u


def _lap_moment(g: Given, rule: Rule, u: Term, section: flexure.Section, after: Given) -> None:
    """The moment at which the lap provided would be just enough, lap factor included."""
    calc, l = g.calc, g.input(g.inputs.task.provided)
    allowed = True if rule.shortest_lap is None else l.value * ROUNDING >= rule.shortest_lap.value
    if not is_many(allowed) and not allowed:
        return
    calc.heading("Stress that the lap provided is allowed to carry")
    if rule.lap_factor is not None:
        l = calc.step("l_e", l / rule.lap_factor, LENGTH, "Lap provided, less the lap factor")
    f = _within_strength(g, "f_e", rule.develops(l, u), "Stress developed")
    moment = todeschini.at_stress(section, after, calc.stored(f, STRESS))
    section.given.outputs["lap_moment"] = after.calc.result(where(allowed, moment, float("nan")), MOMENT)
