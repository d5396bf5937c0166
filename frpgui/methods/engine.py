"""Runs a method: the section if it is needed, the length required, the length provided, then the checks."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from frpgui.formula.calc import Calc
from frpgui.formula.condition import Test, anywhere
from frpgui.formula.provision import Code
from frpgui.formula.steps import Cap
from frpgui.formula.term import Term, where
from frpgui.formula.units import LENGTH, NUMBER, STRESS, System, Value
from frpgui.methods.calculation import Calculation
from frpgui.methods.checks.cautions import add_cautions
from frpgui.methods.checks.code_checks import check_range, check_to_code
from frpgui.methods.checks.fit import check_fit
from frpgui.methods.checks.unread_inputs import check_unread_inputs
from frpgui.methods.confirming import check_differences
from frpgui.methods.context import Context
from frpgui.methods.method import Lengths, Method
from frpgui.methods.section import demand, flexure, placement, supports
from frpgui.methods.shared.two_sizes import TWO_SIZES, further_breaches, lap_of_two_sizes
from frpgui.methods.shared.two_stirrups import with_two_stirrups
from frpgui.model.inputs import Inputs


class _Bar(NamedTuple):
    """One bar, worked as far as the length that it requires."""

    calcs: list[Calc]
    section: flexure.Section | None
    ctx: Context
    lengths: Lengths | None


def _work_bar(method: Method, inputs: Inputs, units: System, record: bool, cover_scale: Value, heading: str) -> _Bar:
    def new_calc(inch_pound: bool, code: Code | None) -> Calc:
        calc = Calc("us" if inch_pound else "si", units, record, method.as_confirmed)
        calc.code = code
        return calc

    section = from_section = None
    if inputs.needs_section and not inputs.task.needs_section:
        code = flexure.code_for(inputs, method.section_code)
        calc = new_calc(code == "aci" and units == "us", flexure.CODES[code])
        section = flexure.analyze(Context(calc, inputs), code, method.environment)
        from_section = demand.section_result(section, method.code)
    variant = method.variant(inputs)
    calc = new_calc(variant.inch_pound_only or (method.inch_pound and units == "us"), method.cited_code)
    calc.heading(heading)
    ctx = Context(calc, inputs, cover_scale, from_section)
    lengths = variant.calculate(ctx)
    check_unread_inputs(method, variant, ctx)
    if lengths is not None:
        lengths = with_two_stirrups(method, ctx, lengths)
    return _Bar([section.ctx.calc, calc] if section else [calc], section, ctx, lengths)


def _without_a_rule(method: Method, units: System, lacking: str) -> Calc:
    calc = Calc(units, units)
    why = f"No rule for {lacking} is available here under {method.name}, "
    why += f"though the {'code' if method.code else 'model'} may have one."
    calc.exclude("Rule available", True, why, None, "no rule here")
    return calc


def run(
    method: Method,
    inputs: Inputs,
    units: System = "si",
    *,
    record: bool = False,
    cover_scale: Value = 1.0,
    lap_moment: bool = True,
    checks: bool = True,
    name: str = "",
) -> Calculation:
    """Calculate valid inputs. `record` keeps the steps, and is for one splice only.

    Without `checks` it gives only what curves need: the lengths, the bond strength, and flags on the method's range.
    """
    name = name or method.name
    if lacking := method.lacks(inputs):
        return Calculation(method, inputs, units, [_without_a_rule(method, units, lacking)], {}, name)
    first = _work_bar(method, inputs, units, record, cover_scale, method.name)
    calcs, section, ctx, lengths = first
    bars, shortest = [first], None
    if lengths is not None:
        if inputs.two_sizes:
            other = _work_bar(method, inputs.other_side(), units, record, cover_scale, f"{method.name}: the other bar")
            lengths = lap_of_two_sizes(ctx, lengths, other.ctx, other.lengths, method.two_sizes or TWO_SIZES)
            bars.append(other)
        if lengths.minimum is not None:
            shortest = ctx.calc.stored(lengths.minimum, LENGTH)
        _report_lengths(ctx, lengths)
        if lengths.required is not None:
            check_fit(ctx, lengths.required)
        if inputs.provided is not None:
            u = _check_length_provided(ctx, lengths, section, checks)
            if lap_moment and section and _length_sets_a_moment(method, inputs):
                calcs += _moment_carried(method, ctx, lengths, u, section)
    lap = ctx.outputs.get("lap_length") if inputs.provided is None else inputs.provided
    for bar in bars:
        _check_bar(method, bar, lap, checks)
    for other in bars[1:]:
        own = [check for calc in calcs for check in calc.checks]
        for calc in other.calcs:
            calc.checks = further_breaches(own, calc.checks)
        calcs = other.calcs + calcs
        if "half_area_moment" in ctx.outputs:
            ctx.outputs["half_area_moment"] = np.minimum(*(bar.ctx.outputs["half_area_moment"] for bar in bars))
    if method.as_confirmed:
        check_differences(calcs)
    numbers = (section.ctx.outputs if section else {}) | ctx.outputs
    return Calculation(method, inputs, units, calcs, numbers, name, shortest)


def _check_bar(method: Method, bar: _Bar, lap: Value, every_check: bool) -> None:
    """What is asked of one bar besides its length. `lap` is that provided, or else that required."""
    ctx = bar.ctx
    if every_check and bar.lengths is not None:
        placement.check_moments(method, ctx, bar.section, lap, bar.calcs)
    method.own_checks(ctx)
    if bar.lengths is None:
        return
    if every_check or not method.code:
        add_cautions(method, ctx)
    if method.code:
        (check_to_code if every_check else check_range)(method, ctx)


def work_out(method: Method, inputs: Inputs, units: System, name: str = "") -> Calculation:
    """Calculate one splice, and keep its steps."""
    return run(method, inputs, units, record=True, name=name)


def _report_lengths(ctx: Context, lengths: Lengths) -> None:
    if lengths.development is not None and lengths.required is not None:
        ctx.report("development_length", lengths.development)
        if ctx.is_lap:
            ctx.report("lap_length", lengths.required)


def _within_strength(ctx: Context, name: str, developed: Term, text: str) -> Term:
    if ctx.design_strength is None:
        return ctx.calc.step(name, developed, STRESS, text)
    cap = Cap((), f"{text}, up to the design strength")
    return ctx.calc.capped(name, developed, ctx.design_strength, STRESS, cap, None)


def _check_length_provided(ctx: Context, lengths: Lengths, section: flexure.Section | None, checks: bool) -> Term:
    """Returns the mean bond strength over that length."""
    calc, task, at_support = ctx.calc, ctx.inputs.task, ctx.inputs.at_support
    calc.heading(f"The {task.noun} provided")
    l = supports.available_length(ctx, section) if section and at_support else ctx.provided
    if lengths.required is not None and checks:
        text = f"Utilization: {task.noun} required over {task.noun} provided"
        ctx.report("utilisation", calc.step("U", lengths.required / l, NUMBER, text))
        source = calc.sources.get(l.name if at_support else lengths.required.name)
        calc.require(task.check, l >= lengths.required, "", source, of_length=True)
    u = ctx.report("bond_strength", lengths.bond_strength(l))
    if checks:
        text = "Stress that the length equation develops in l, with no lap factor or minimum"
        ctx.report("developed_stress", _within_strength(ctx, "f_l", lengths.stress_developed(l, u), text))
    if lengths.minimum is not None:
        text = f"The {task.noun} provided is below the method's minimum, "
        text += "so the stress developed in it cannot be relied on."
        calc.untested(l < lengths.minimum, "below the minimum", text, "bond")
    return u


def _length_sets_a_moment(method: Method, inputs: Inputs) -> bool:
    """Whether the length provided alone sets a moment that the section can carry."""
    return inputs.from_section and not (inputs.two_sizes or inputs.at_support or inputs.hooked or method.own)


def _moment_carried(method: Method, ctx: Context, lengths: Lengths, u: Term, section: flexure.Section) -> list[Calc]:
    """The working for the moment at which the length provided is just enough. There is none below the minimum."""
    calc, task = ctx.calc, ctx.inputs.task
    l = ctx.provided
    allowed: Test = True if lengths.minimum is None else l >= lengths.minimum
    if not anywhere(allowed):
        return []
    calc.heading(f"Stress that the {task.noun} provided is allowed to carry")
    if lengths.lap_factor is not None:
        l = calc.step("l_e", l / lengths.lap_factor, LENGTH, "Lap provided, less the lap factor")
    f = where(allowed, _within_strength(ctx, "f_e", lengths.stress_developed(l, u), "Stress developed"), float("nan"))
    after = Context(section.ctx.calc.another(), ctx.inputs)
    demand.report_moment_carried(section, after, calc.stored(f, STRESS), method.code)
    ctx.outputs |= after.outputs
    return [after.calc]
