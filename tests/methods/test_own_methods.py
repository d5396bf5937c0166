"""Users' methods: typed as a user would, wrong in the ways that a user's can be, and made of generated text."""

import builtins
import math
import random
import re

import numpy as np
import pytest
from cases import REFERENCE, STEEL, everyday_splices, random_splices
from typed_methods import ACI_440_11, ESFAHANI_2013, method

from frpgui import InputError
from frpgui.analysis.columns import ResultColumns
from frpgui.files.methods import TEMPLATES, load_method
from frpgui.formula.checks import Verdict
from frpgui.methods import registry
from frpgui.methods.engine import work_out
from frpgui.methods.own.names import NAMES
from frpgui.model.batch import Batch


def worked(own, splice=REFERENCE, units="si"):
    return work_out(registry.checked(own), splice.inputs, units)


@pytest.mark.parametrize(("own", "id"), [(ACI_440_11, "aci-440.11-22"), (ESFAHANI_2013, "esfahani-2013")])
def test_a_typed_copy_matches_the_built_in_method(own, id):
    stresses = 0
    for splice in random_splices("frp", 150):
        splice = splice.replace(environment_factor=None)
        typed, ours = worked(own, splice), work_out(registry.find(id), splice.inputs, "si")
        for name in ("stress", "development_length", "lap_length", "bond_strength", "utilisation"):
            assert typed.outputs.get(name, 0) == pytest.approx(ours.outputs.get(name, 0), rel=1e-9), name
        # In a typed equation the minimum length is part of l_d, so a lap below it develops nothing.
        if typed.outputs.get("developed_stress"):
            stresses += 1
            assert typed.outputs["developed_stress"] == pytest.approx(ours.outputs["developed_stress"], rel=1e-9)
    assert stresses > 50


def test_the_length_is_solved_from_a_bond_strength_that_varies_with_it():
    # 800 × 199 = π × 15.9 × l × (2 + 300/l), so l = (159200/49.951 − 300)/2 = 1443.6.
    c = worked(method("u = 2 + 300 / l"))
    assert c.outputs["development_length"] == c.outputs["lap_length"] == pytest.approx(1443.6, abs=0.1)
    assert c.outputs["bond_strength"] == 2.25
    assert c.outputs["developed_stress"] == pytest.approx(math.pi * 15.9 * 1200 * 2.25 / 199)
    assert c.verdict is Verdict.FAIL


def test_the_design_strength_is_the_stress_unless_one_is_entered():
    own = method("f_d = 0.5 * f_star", "l_d = 2 * f")
    assert (worked(own).required, worked(own).verdict) == (800, Verdict.PASS)
    lowered = worked(own, REFERENCE.replace(bar_stress=300))
    assert (lowered.required, lowered.verdict) == (600, Verdict.CONDITIONAL)


def test_formulas_stay_in_millimetres_in_a_us_project():
    assert worked(method("l_d = 500"), units="us").required == 500


@pytest.mark.parametrize(("kind", "verdict"), [("code", Verdict.OUTSIDE_SCOPE), ("research", Verdict.MEETS_MODEL)])
def test_a_broken_limit_or_another_fibre(kind, verdict):
    for own in (
        method("l_d = 500", limits=["20 <= fc <= 30"], kind=kind),
        method("l_d = 500", limits=["l <= 60 * d_b"], kind=kind),
        method("l_d = 500", materials=("CFRP",), kind=kind),
    ):
        c = worked(own)
        assert (c.verdict, c.required) == (verdict, 500)
        assert any("outside a limit" in flag.text for flag in c.flags)


def test_it_applies_to_the_bars_that_it_names_and_has_no_rule_for_a_hook():
    steel, both = (registry.checked(method("l_d = 400", materials=m)) for m in (("steel",), ("GFRP", "steel")))
    assert [m.applies(s.inputs) for m in (steel, both) for s in (REFERENCE, STEEL)] == [False, True, True, True]
    hooked = worked(method("l_d = 400"), REFERENCE.replace(job="development", embedment=900, end="hook-90"))
    assert (hooked.verdict, hooked.required) == (Verdict.OUTSIDE_SCOPE, None)


@pytest.mark.parametrize(
    ("formula", "cause"),
    [
        ("1 / (fc - 35)", "Step k divides by zero"),
        ("sqrt(fc - 40)", "Step k takes the square root"),
        ("ln(fc - 35)", "Step k takes the logarithm"),
        ("(0 - 2) ^ 0.5", "Step k raises a number"),
        ("9 ^ 9 ^ 9 ^ 9", "Step k overflows"),
        ("exp(f)", "Step k overflows"),
        ("cosh(E_f)", "Step k overflows"),
        ("-5", "Step l_d gives a negative or zero length"),
        ("0", "Step l_d gives a negative or zero length"),
    ],
)
def test_a_formula_with_no_answer_names_its_step_and_gives_no_length(formula, cause):
    own = method(f"k = {formula}", "l_d = min(k, 500)")
    c = worked(own)
    assert (c.required, c.passes) == (None, False)
    assert [cause in check.why for check in c.checks if check.is_error] == [True]
    many = ResultColumns(Batch.of([REFERENCE] * 2), registry.checked(own), "si")
    assert np.isnan(many.required).all() and cause in many.formula_errors()[1].cause


def test_a_fault_in_a_branch_that_is_not_taken_is_no_fault():
    own = registry.checked(method("l_d = 500 + (sqrt(fc - 40) if fc > 40 else 0)"))
    many = ResultColumns(Batch.of([REFERENCE, REFERENCE.replace(fc=49)]), own, "si")
    assert (many.required.tolist(), many.formula_errors()) == ([500, 503], [])


@pytest.mark.parametrize(
    ("steps", "cause"),
    [
        (["u = 5 if l < 900 else 1"], "the length provided does not carry"),
        (["u = 5 if l < 900 or l > 1100 else 1", "l_s = 1.5 * l_d"], "the length required does not carry"),
        (["u = 1e6 / l^2"], "the length provided does not carry"),
        (["u = 6 if l < 900 else 1", "l_d = 600"], "the length provided does not carry"),
        (["f_d = 2 * f_star", "l_d = 500"], "Step f_d gives more than the bar's strength"),
    ],
)
def test_a_method_that_contradicts_itself_never_passes(steps, cause):
    c = worked(method(*steps))
    assert c.passes is False and cause in c.unmet(Verdict.OUTSIDE_SCOPE)[0].why


@pytest.mark.parametrize(
    ("steps", "name"),
    [
        (["l_d = 1000", "l_0 = 1.3 * l_d"], "Unused step"),
        (["l_d = 1000", "l_s = 0.5 * l_d"], "Lap below l_d"),
        (["f_fu = 0.7 * f_star", "l_d = f"], "Unused step"),
        (["k_t = 1.4 if top else 1", "l_d = f"], "Unused step"),
        (["f_d = 0.85", "l_d = max(f, 300)"], "Very low strength"),
        (["l_d = 0.04 * d_b"], "Very short"),
    ],
)
def test_what_looks_like_a_slip_is_at_best_conditional(steps, name):
    assert [check.name for check in worked(method(*steps)).unmet(Verdict.CONDITIONAL)] == [name]


@pytest.mark.parametrize(("steps", "stress"), [([], 800), (["f_d = 0.6 * f_star"], 480)])
def test_bars_that_rupture_in_the_section_reach_the_methods_own_design_strength(steps, stress):
    beam = REFERENCE.replace(member="beam", width=600, height=900, clear_spacing=None, stress_from="section")
    own = method(*steps, "alpha_1 = 1.2", "l_d = alpha_1 * f")
    c = worked(own, beam)
    assert (c.outputs["stress"], c.verdict) == (pytest.approx(stress), Verdict.PASS)
    assert "α_1" in [getattr(item, "symbol", "") for item in c.calcs[1].items]
    many = ResultColumns(Batch.of([beam, beam.replace(tensile_strength=700)]), registry.checked(own), "si")
    assert many.outputs["stress"] == pytest.approx([stress, stress * 7 / 8])


def test_a_bond_too_weak_for_any_length_is_said_to_be():
    assert "too little bond" in worked(method("u = 100 / l")).unmet(Verdict.OUTSIDE_SCOPE)[0].why


@pytest.mark.parametrize(
    ("formula", "cause"),
    [
        ("40 * db", "'db' is neither an input nor an earlier step. Did you mean d_b?"),
        ("40 d_b", "a missing *"),
        ("l_s", "neither an input"),
        ("2 * l", "cannot depend on the length"),
        ("__import__('os').getcwd()", "is not allowed"),
        ("d_b.real", "is not allowed"),
        ("open(1)", "is not a function here"),
        ("(lambda: 1)()", "is not allowed"),
        ("[d_b][0]", "is not allowed"),
        ("d_b // 2", "is not allowed"),
        ("1e999", "too large"),
        ("max(1,3 * 40 * d_b, 300)", "'1,3' could be one number or two"),
        ("min(f * d_b / 10, 1,500)", "'1,500' could be one number or two"),
        ("2j", "is not allowed"),
        ("min(d_b)", "takes 2 to 8"),
        ("1" + "+1" * 200, "over 400 characters"),
        ("sqrt(" * 40 + "1" + ")" * 40, "nested more than 30"),
        ("(1<" * 12 + "2" + "<3)" * 12, "too many parts"),
    ],
)
def test_a_formula_that_cannot_be_read_is_refused_by_its_step(formula, cause):
    with pytest.raises(InputError) as refusal:
        registry.checked(method("k = 1", f"l_d = {formula}"))
    assert str(refusal.value).startswith("Step 2 (l_d): ") and cause in str(refusal.value)


@pytest.mark.parametrize(
    ("own", "cause"),
    [
        (method("k = 1"), "needs a step named l_d"),
        (method("fc = 30", "l_d = 500"), "already the name of an input"),
        (method("l_d = 500", "l_d = 400"), "already a step"),
        (method(*(f"k{n} = 1" for n in range(41))), "40 steps"),
        (method("l_d = 500", limits=["fc + 1"]), "must be a comparison"),
        (method("l_d = 500", limits=["fc"]), "must be a comparison"),
        (method("l_d = 500", "L_s = 1.3 * l_d"), "the program reads l_s"),
        (method("fd = 300", "l_d = f"), "the program reads f_d"),
        (method("l_d = 500", id="aci-440.11-22"), "is a method of this program"),
    ],
)
def test_a_method_that_is_wrong_as_a_whole(own, cause):
    with pytest.raises(InputError, match=cause):
        registry.checked(own)


def test_nothing_is_run_as_python(monkeypatch):
    registry.checked(method("l_d = 1"))  # Importing a module runs Python.
    for name in ("eval", "exec"):
        monkeypatch.setattr(builtins, name, None)
    assert worked(method("l_d = max(2^3 * d_b, 10) if not top else 1")).required == pytest.approx(127.2)


def _generated(rng, depth):
    if depth == 0 or rng.random() < 0.2:
        return rng.choice(
            [*rng.sample(list(NAMES), 3), "f", "d_b", "fc", "k", "l", "0", "1", "2.5", "40", "1e30", "1e-30"]
        )
    a, b, c = (_generated(rng, depth - 1) for _ in range(3))
    return rng.choice(
        [f"({a} {rng.choice('+-*/^*+')} {b})"] * 5
        + [f"{rng.choice(['sqrt', 'exp', 'ln', 'cosh', '-'])}({a})", f"{rng.choice(['min', 'max'])}({a}, {b})"]
        + [f"({a} if {b} {rng.choice(['<', '>=', '==', 'and', 'or'])} {c} else {b})"]
    )


def _garbled(rng, text):
    for _ in range(rng.choice([0] * 8 + [1, 3])):
        at = rng.randrange(len(text) + 1)
        text = text[:at] + rng.choice([*"()[]{}'\",.:;=#\\\n\0é²_@% ", "**", "lambda", "if", ""]) + text[at + 1 :]
    return text


def test_generated_text_gets_a_clear_refusal_or_a_finite_result():
    rng, outcomes = random.Random(16), {"refused": 0, "fault": 0, "result": 0}
    splices = random_splices("frp", 20) + everyday_splices("frp", 20)
    for _ in range(600):
        first, second, limit = (_garbled(rng, _generated(rng, depth)) for depth in (2, 3, 1))
        first = re.sub(r"\b[kl]\b", "2", first)
        own = method(
            f"k = {first}",
            f"{rng.choice(['l_d', 'u'])} = {second}",
            limits=[f"{limit} < 50"] if rng.random() < 0.2 else [],
            kind=rng.choice(["code", "research"]),
        )
        try:
            built = registry.checked(own)
        except InputError as error:
            assert all(p.place.startswith(("Step ", "Limit ")) and len(p.cause) > 12 for p in error.problems)
            outcomes["refused"] += 1
            continue
        splice = rng.choice(splices)
        c, many = work_out(built, splice.inputs, "si"), ResultColumns(Batch.of([splice] * 2), built, "si")
        assert many.verdicts.tolist() == [c.verdict] * 2, own
        if faults := [check.why for check in c.checks if check.is_error]:
            assert c.required is None and not c.passes and all("Step " in f or "Limit " in f for f in faults), own
            outcomes["fault"] += 1
        elif not built.lacks(splice.inputs):
            assert c.required > 0 and all(map(math.isfinite, c.numbers.values())), own
            assert many.required[0] == pytest.approx(c.required), own
            outcomes["result"] += 1
    assert min(outcomes.values()) > 50, outcomes


@pytest.mark.parametrize("path", TEMPLATES.values(), ids=TEMPLATES)
def test_each_template_works_and_says_that_it_is_invented(path):
    own = load_method(path)
    assert "invented" in own.source and worked(own).required > 20 * 15.9
