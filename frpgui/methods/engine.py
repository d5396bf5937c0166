"""Runs a method: the section if it sets the stress, the length required, the length provided, then the checks."""

from __future__ import annotations

from frpgui.formula.calc import Calc, Cap
from frpgui.formula.checks import ROUNDING, Check
from frpgui.formula.term import Term, Value, anywhere, where
from frpgui.formula.units import LENGTH, NUMBER, STRESS, System
from frpgui.methods.calculation import Calculation
from frpgui.methods.cautions import caution
from frpgui.methods.code_checks import check_to_code
from frpgui.methods.given import FromSection, Given
from frpgui.methods.method import Method, Rule
from frpgui.methods.section import demand, flexure
from frpgui.methods.stirrups import with_two_stirrups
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

    def start(inch_pound: bool, scale: Value = 1.0, handed: FromSection | None = None) -> Given:
        calcs.append(Calc(units if inch_pound else "si", units, record))
        return Given(calcs[-1], inputs, scale, handed)

    section = handed = shortest = None
    if inputs.from_section:
        code = flexure.code_for(inputs, method.section_code)
        section = flexure.analyse(start(code == "aci"), code, method.environment)
        handed = demand.stress_to_develop(section, method.code)

    g = start(method.inch_pound, cover_scale, handed)
    g.calc.heading(method.name)
    if (rule := method.calculate(g)) is not None:
        rule = with_two_stirrups(method, g, rule)
        shortest = rule.shortest and g.calc.stored(rule.shortest, LENGTH)
        caution(method, g)
        _required(g, rule)
        if inputs.provided is not None:
            u = _provided(g, rule)
            if section is not None and lap_moment and (f := _allowed_stress(g, rule, u)) is not None:
                after = start(section.code == "aci")
                demand.carried(section, after, g.calc.stored(f, STRESS), method.code)
                g.outputs |= after.outputs
        if method.code:
            check_to_code(method, g)
    numbers = (section.given.outputs if section else {}) | g.outputs
    return Calculation(method, inputs, units, calcs, numbers, name or method.name, shortest)


def work_out(method: Method, inputs: Inputs, units: System, name: str = "") -> Calculation:
    """One splice, with its steps."""
    return run(method, inputs, units, record=True, name=name)


def _required(g: Given, rule: Rule) -> None:
    if rule.development_length is not None and rule.required is not None:
        g.report("development_length", rule.development_length)
        if g.paired:
            g.report("lap_length", rule.required)


def _within_strength(g: Given, name: str, developed: Term, text: str) -> Term:
    if g.design_strength is None:
        return g.calc.step(name, developed, STRESS, text)
    cap = Cap((), f"{text}, up to the design strength")
    return g.calc.capped(name, developed, g.design_strength, STRESS, cap, None)


def _provided(g: Given, rule: Rule) -> Term:
    calc, task = g.calc, g.inputs.task
    calc.heading(f"The {task.noun} provided")
    l = g.input(task.provided)
    if rule.required is not None:
        text = f"Utilisation: {task.noun} required over {task.noun} provided"
        ratio = g.report("utilisation", calc.step("U", rule.required / l, NUMBER, text))
        check = Check(f"{task.noun.capitalize()} length", ratio.value <= ROUNDING, source=calc.source_of(rule.required))
        calc.require(
            check._replace(required=g.outputs[task.required], provided=g.inputs.provided, kind=LENGTH, of_length=True)
        )
    u = g.report("bond_strength", rule.bond(l))
    text = "Stress that the length equation develops in l, with no lap factor or minimum"
    g.report("developed_stress", _within_strength(g, "f_l", rule.develops(l, u), text))
    if rule.shortest is not None:
        text = (
            f"The {task.noun} provided is below the method's minimum, so the stress developed in it cannot be relied "
            "on."
        )
        calc.warn(l.value * ROUNDING < rule.shortest.value, "below the minimum", text, "bond")
    return u


def _allowed_stress(g: Given, rule: Rule, u: Term) -> Term | None:
    """The stress for which the length provided is just enough, lap factor included. There is none below the minimum."""
    calc, l = g.calc, g.input(g.inputs.task.provided)
    allowed = True if rule.shortest is None else l.value * ROUNDING >= rule.shortest.value
    if not anywhere(allowed):
        return None
    calc.heading(f"Stress that the {g.inputs.task.noun} provided is allowed to carry")
    if rule.lap_factor is not None:
        l = calc.step("l_e", l / rule.lap_factor, LENGTH, "Lap provided, less the lap factor")
    return where(allowed, _within_strength(g, "f_e", rule.develops(l, u), "Stress developed"), float("nan"))
