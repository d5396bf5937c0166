"""The ways in which a newly written rule could pass a design wrongly, and what stops each."""

import ast
import dataclasses
import re
from functools import cache
from pathlib import Path

import pytest
from cases import INCH, PSI, REFERENCE, STEEL, appraise, everyday_splices, random_splices
from typed_methods import method as typed

import frpgui
from frpgui import Splice, calculate, calculate_many
from frpgui.analysis.probes import probe_splices
from frpgui.formula.calc import Calc
from frpgui.formula.checks import Verdict
from frpgui.formula.steps import Role, Step, symbols_in
from frpgui.formula.term import kind_of
from frpgui.formula.units import LENGTH, NUMBER
from frpgui.methods.engine import run, work_out
from frpgui.methods.registry import METHODS
from frpgui.model.inputs import SPECS
from frpgui.model.validation import problems

ACI = METHODS["aci-440.11-22"]
LONG = REFERENCE.replace(lap_length=2500)
BEAM = Splice(member="beam", bar="#4", fc=35, width=400, height=600, spliced_bars=3, cover=40, lap_length=1000)


def unmet(result):
    return {check["name"]: check["status"] for check in result.checks if check["status"] != "ok"}


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize(("gap", "met"), [(450, True), (451, False)])
def test_a_check_with_a_unit_means_the_same_in_both_systems(units, gap, met):
    def own_checks(ctx):
        ctx.calc.require("Widest gap", ctx.c_s <= ctx.mm(450), "Too wide.", None)

    result = work_out(dataclasses.replace(ACI, own_checks=own_checks), LONG.replace(clear_spacing=gap).inputs, units)
    [check] = [check for check in result.checks if check.name == "Widest gap"]
    assert (check.met, check.required, check.provided) == (met, pytest.approx(450), pytest.approx(gap))
    assert result.verdict is (Verdict.PASS if met else Verdict.FAIL)


def test_a_bare_number_cannot_be_made_a_length():
    with pytest.raises(TypeError, match="needs a unit"):
        Calc().step("s_max", 450, LENGTH, "Widest gap")


def test_checking_an_input_is_not_allowing_for_it():
    def own_checks(ctx):
        ctx.calc.condition("Surface", ctx.inputs.surface != "indented", "Not allowed.", None)

    checking = dataclasses.replace(ACI, own_checks=own_checks, unaffected_by=())
    assert work_out(checking, LONG.replace(surface="ribbed").inputs, "si").verdict is Verdict.CONDITIONAL


def test_a_research_methods_own_checks_run():
    def own_checks(ctx):
        ctx.calc.require("Least cover", ctx.c_x >= ctx.mm(50), "Too thin.", None)

    model = dataclasses.replace(METHODS["rakhshanimehr-2018"], own_checks=own_checks)
    assert work_out(model, LONG.inputs, "si").verdict is Verdict.FAIL


@pytest.mark.parametrize("units", ["si", "us"])
def test_cover_of_exactly_three_diameters_is_not_less_than_three(units):
    """3/40 × 60000/√4000 × 1.2/2.5 × 1 in = 34.15 in, and 1.5/1.2 times that below the limit. SI has 1/1.1 for 3/40."""
    bar = Splice(job="development", material="steel", bar="#8", bar_grade="60", fc=4000 * PSI, coating="epoxy")
    lengths = [
        calculate(bar.replace(cover=cover * INCH, bar_spacing=12 * INCH), "aci-318-19", units=units).required_length_mm
        for cover in (2.999, 3, 3.001)
    ]
    assert [length / INCH for length in lengths] == pytest.approx(
        [42.69, 34.15, 34.15] if units == "us" else [42.97, 34.38, 34.38], abs=0.01
    )


@pytest.mark.parametrize(("bar", "inches"), [("#3", 0.375), ("#5", 0.625), ("#6", 0.75), ("#9", 1.128), ("#10", 1.27)])
def test_nor_is_it_for_a_us_size_whose_metric_diameter_is_rounded(bar, inches):
    def psi_e(cover, spacing):
        lap = Splice(
            material="steel", bar=bar, bar_grade="60", fc=28, coating="epoxy", cover=cover, bar_spacing=spacing
        )
        steps = work_out(METHODS["aci-318-19"], lap.inputs, "us").calcs[0].items
        return next(step.term.value for step in steps if getattr(step, "symbol", "") == "ψ_e")

    cover, spacing = 3 * inches * INCH, 8 * inches * INCH
    assert [psi_e(cover, spacing), psi_e(0.99 * cover, spacing), psi_e(cover, 0.99 * spacing)] == [1.2, 1.5, 1.5]


def test_a_users_comparison_on_its_limit_holds_too():
    rule = typed("l_d = 500 if C_x >= 3 * d_b else 900")
    assert calculate(LONG.replace(bar_diameter=25.4, bar_area=None, side_cover=76.2), rule).lap_length_mm == 500


@pytest.mark.parametrize(
    "change", [{"top_bar": True}, {"density": "low"}, {"exposure": "exposed"}, {"surface": "indented"}]
)
def test_an_input_that_a_users_method_does_not_read_is_a_condition(change):
    formula = "l_d = max(0.5 * f * d_b / sqrt(fc), 300)"
    assert calculate(LONG, typed(formula)).verdict == "pass"
    assert unmet(calculate(LONG.replace(**change), typed(formula))) == {SPECS[next(iter(change))].label: "conditional"}
    assert any(
        "no allowance" in text for text in calculate(LONG.replace(**change), typed(formula, kind="research")).warnings
    )


def test_one_that_it_reads_is_not_unless_it_has_a_factor_only_for_another_density():
    rule = typed("l_d = 1000 * (1.3 if top or low_density else 1)")
    assert calculate(LONG.replace(top_bar=True, density="low"), rule).verdict == "pass"
    assert unmet(calculate(LONG.replace(density="semi-low"), rule)) == {"Concrete density": "conditional"}


def test_a_built_in_method_must_say_which_inputs_make_no_difference_to_it():
    exposed = LONG.replace(exposure="exposed", surface="ribbed", cover=60).inputs
    assert work_out(ACI, exposed, "si").verdict is Verdict.PASS
    silent = dataclasses.replace(ACI, unaffected_by=())
    assert "Bar surface" in [check.name for check in work_out(silent, exposed, "si").unmet(Verdict.CONDITIONAL)]


def test_a_moment_is_checked_whatever_the_stress_is_based_on():
    """A_f = 387 mm², f_fu = 0.85 × 744 MPa, d = 554 mm and c_b = 97 mm give M_n = 126 and M_r = 69 kN·m."""
    over, within = (calculate(BEAM.replace(stress_from="bar", moment=moment)) for moment in (230, 60))
    assert (unmet(over), within.verdict) == ({"Moment": "fail"}, "pass")
    assert over.extra["factored_moment_knm"] == pytest.approx(69.4, abs=0.1)
    assert within.lap_length_mm == calculate(BEAM).lap_length_mm


@pytest.mark.parametrize(
    ("change", "name"),
    [
        ({"stress_from": "bar", "moment": 230, "height": None}, "moment"),
        ({"stress_from": "bar", "slab_moment": 230}, "slab_moment"),
        ({"material": "steel", "tensile_strength": 420, "moment": 230}, "moment"),
        ({"clear_spacing": 30}, "clear_spacing"),
        ({"bar_spacing": 60}, "bar_spacing"),
        ({"slab_mat": "top"}, "slab_mat"),
        ({"stress_from": "moment", "moment": 60, "bar_stress": 700}, "bar_stress"),
    ],
)
def test_a_worse_figure_that_a_choice_sets_aside_is_a_condition_and_stays_on_the_form(change, name):
    design = appraise(BEAM.replace(**change))
    assert SPECS[name].label in [check.name for check in design.basis.unmet(Verdict.CONDITIONAL)]
    assert name in design.shown_inputs()


def test_a_harmless_one_is_not():
    assert calculate(BEAM.replace(clear_spacing=200, bar_spacing=300)).verdict == "pass"


@cache
def _is_valid(splice):
    return not problems(splice.inputs)


@cache
def _variations(method):
    """The probes, random splices, and a plain splice with each input changed in turn, so a new input is tried too."""
    splices = random_splices(method.family, 10)
    if method.family in ("frp", "steel"):
        splices += everyday_splices(method.family, 10) + (probe_splices(method, "si") if method.code else [])
    plain = splices[0] if method.family == "wrap" else STEEL if method.family == "steel" else REFERENCE
    for base in (plain, plain.replace(job="development"), plain.replace(job="development", end="hook-90")):
        for name, spec in SPECS.items():
            values = spec.usual if spec.numeric else [True] if spec.form == "flag" else spec.choices
            changed = (base.replace(**{name: value}) for value in values if value != spec.default)
            splices += [each for each in changed if spec.applies(each.inputs)]
    return [each.inputs for each in splices if _is_valid(each) and method.applies(each.inputs)]


@pytest.mark.parametrize("method", [m for m in METHODS.values() if m.family != "anchorage"], ids=lambda m: m.id)
def test_the_stress_developed_is_the_inverse_of_the_length_on_every_branch(method):
    """The development length develops the stress exactly, or more where a minimum sets it; a shorter one does not."""
    tried = 0
    for n, inputs in enumerate(_variations(method)):
        if inputs.at_support or inputs.two_sizes:
            continue
        units = "us" if n % 2 else "si"
        result = work_out(method, inputs.replace(**{inputs.task.provided.name: None}), units)
        if "development_length" not in result.outputs or any(f.tag == "stirrups too far apart" for f in result.flags):
            continue
        f, l_d = result.outputs["stress"], result.outputs["development_length"]
        trial = run(method, inputs.replace(**{inputs.task.provided.name: l_d * (1 - 1e-7)}), units)
        if any(flag.tag in ("stirrups too far apart", "stress too low") for flag in trial.flags):
            continue
        tried += 1
        developed = trial.outputs["developed_stress"]
        if result.governing(Role.MINIMUM):
            assert developed >= min(f, 0.5 * inputs.tensile_strength) * (1 - 1e-6), inputs
        elif developed < f * (1 - 1e-6):  # Only the design strength may hold it down.
            assert any(check.name == "Design strength" and not check.met for check in trial.checks) or not method.code
        else:
            assert developed < f and developed == pytest.approx(f, rel=1e-6), inputs
    assert tried > 40


def _bare_numbers(term):
    """The constants with no unit that are added to a length or a stress, or set against one."""
    found = [number for arg in term.args for number in _bare_numbers(arg)]
    if term.op in ("+", "-", "min", "max") and kind_of(term).si in ("mm", "mm²", "MPa"):
        found += [arg.value for arg in term.args if kind_of(arg) is NUMBER and arg.value != 0]
    return found


@pytest.mark.parametrize("method", [m for m in METHODS.values() if m.inch_pound], ids=lambda m: m.id)
def test_no_number_without_a_unit_meets_a_length_or_a_stress(method):
    """It would be in inches for one user and in millimeters for another. Write ctx.mm(50) or ctx.inches(2)."""
    for inputs in _variations(method):
        for calc in (calc for calc in work_out(method, inputs, "us").calcs if calc.system == "us"):
            tests = [
                each.comparison for each in (*calc.items, *calc.checks) if getattr(each, "comparison", None) is not None
            ]
            terms = [item.term for item in calc.items if isinstance(item, Step)]
            for term in (*terms, *(test.left for test in tests), *(test.right for test in tests)):
                assert not _bare_numbers(term), inputs


def _with_each_input_set(method):
    """For a straight bar, a hook and compression: the plain splice, and that with an input which must be read set."""
    plain = STEEL if method.family == "steel" else REFERENCE
    for base in (plain, plain.replace(job="development", end="hook-90"), plain.replace(force="compression")):
        for spec in (spec for spec in SPECS.values() if spec.must_be_read):
            for value in spec.usual if spec.numeric else [True] if spec.form == "flag" else spec.choices:
                if not problems((changed := base.replace(**{spec.name: value})).inputs) and changed.inputs.is_set(spec):
                    yield base, spec, changed


@pytest.mark.parametrize("method", [m for m in METHODS.values() if m.code], ids=lambda m: m.id)
def test_every_value_of_an_input_shows_in_the_result_and_every_factor_is_applied(method):
    def trace(result):
        steps = [(item.text, item.term.value) for item in result.calcs[0].items if isinstance(item, Step)]
        return steps, [(check.name, check.status) for check in result.checks]

    for base, spec, changed in _with_each_input_set(method):
        ignored = (*method.unaffected_by, *method.variant(changed.inputs).unaffected_by)
        result = work_out(method, changed.inputs, "si")
        if spec.applies(changed.inputs) and spec not in ignored and not method.lacks(base.inputs):
            assert trace(result) != trace(work_out(method, base.inputs, "si")), f"{spec.name} is read but passed over"
        items = result.calcs[0].items
        factors = {item.symbol for item in items if isinstance(item, Step) and item.source and not item.unit}
        assert factors <= set().union(*map(symbols_in, items)), "A factor is printed but not applied"
        assert calculate_many([changed] * 2, method.id)["verdict"][0] == result.verdict.word


@pytest.mark.parametrize("method", [m for m in METHODS.values() if m.code], ids=lambda m: m.id)
def test_an_input_that_a_rule_reads_changes_its_length_and_is_read_on_every_branch(method):
    def objections(result):
        return [check.name for check in result.unmet(Verdict.CONDITIONAL) + result.unmet(Verdict.OUTSIDE_SCOPE)]

    lengths = {}
    for base, spec, changed in _with_each_input_set(method):
        ignored = (*method.unaffected_by, *method.variant(changed.inputs).unaffected_by)
        result = run(method, changed.inputs)
        if spec.applies(changed.inputs) and result.required and spec not in ignored:
            plain = run(method, base.inputs)
            if objections(result) == objections(plain):
                lengths.setdefault((base, spec.name), {repr(plain.outputs)}).add(repr(result.outputs))
            ample = changed.replace(**{changed.inputs.task.provided.name: 4000})  # A failure would hide a condition.
            stronger = ample.replace(tensile_strength=1.6 * base.tensile_strength)
            mixed = [ample, stronger, ample.replace(fc=20)]
            verdicts = [run(method, splice.inputs).verdict.word for splice in mixed]
            assert calculate_many(mixed, method.id)["verdict"].tolist() == verdicts, (
                f"{spec.name} is read on one branch"
            )
    assert [name for (_, name), found in lengths.items() if len(found) == 1] == [], "These are read but not applied"


def test_a_choice_is_compared_only_with_its_own_words():
    for path in Path(frpgui.__file__).parent.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Compare) and re.fullmatch(r"(\w+\.)*(inputs|v)\.\w+", ast.unparse(node.left)):
                words = {each.value for each in ast.walk(node.comparators[0]) if isinstance(each, ast.Constant)}
                spec = SPECS.get(node.left.attr)
                assert not (spec and spec.choices) or words <= {None, *spec.choices}, f"{path.name}:{node.lineno}"


@pytest.mark.parametrize("method", [m for m in METHODS.values() if m.inch_pound], ids=lambda m: m.id)
def test_the_two_systems_of_units_give_nearly_the_same_lengths(method):
    """The inch-pound constants are rounded, by up to 2% for 12 in against 300 mm."""
    for inputs in _variations(method):
        si, us = (run(method, inputs, units).required for units in ("si", "us"))
        assert (us or 0) == pytest.approx(si or 0, rel=0.025), inputs
