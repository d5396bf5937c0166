"""A pass must be one that a checker would accept, and a sound design must pass plainly."""

import itertools
import json
import math
import random

import pytest
from cases import REFERENCE, STIRRUPS, appraise, everyday_splices, pages, project_of, random_splices, remedies, share_of

from frpgui import Splice, calculate, calculate_many, write_report
from frpgui.analysis import wording
from frpgui.analysis.schedule_tables import lap_table
from frpgui.files.tables import export
from frpgui.methods.registry import METHODS
from frpgui.model.project import Schedule
from frpgui.model.validation import problems

ACI = "aci-440.11-22"
FIVE = Splice(bar="#5", fc=35, side_cover=40, bottom_cover=40, clear_spacing=100, lap_length=1000)
BEAM = Splice(bar="#6", fc=35, width=400, height=600, spliced_bars=3, side_cover=50, bottom_cover=50)
DECK = Splice(bar="#5", fc=35, height=225, bar_spacing=150, side_cover=50, bottom_cover=35)
THIN = Splice(bar="#6", fc=30, height=125, bar_spacing=200, side_cover=75, lap_length=1250)
EIGHT = Splice(material="steel", tensile_strength=420, bar="#8", fc=28, cover=50, clear_spacing=100)
D25 = EIGHT.replace(bar="D25", tensile_strength=500, lap_length=1425)
WRAP = Splice(
    material="steel", tensile_strength=500, bar="D20", fc=25, width=300, height=500, spliced_bars=3, cover=30,
    lap_length=500, wrap_plies=2, wrap_thickness=0.167, wrap_modulus=230000,
)  # fmt: skip
TIES = {"stirrup_material": "steel", "stirrup_area": 200, "stirrup_strength": 420}
CODES = {id: method for id, method in METHODS.items() if method.code}
every_code = pytest.mark.parametrize("method", CODES.values(), ids=CODES)

# The splice, the method, the verdict, a check that gives it, and the length required where it is known.
CASES = {
    "S6 has a minimum": (DECK.replace(lap_length=200, slab_moment=25), "csa-s6-25", "fail", "Lap length", 318),
    "even near no moment": (DECK.replace(lap_length=100, slab_moment=8), "csa-s6-25", "fail", "Lap length", 318),
    "M at M_r needs the full lap": (BEAM.replace(lap_length=500, moment=127), ACI, "fail", "Lap length", 1156),
    "a lower moment": (BEAM.replace(lap_length=900, moment=60), ACI, "conditional", "Reduced stress", None),
    "Class A disproved": (
        BEAM.replace(lap_length=1200, moment=120, splice_class="A"), ACI, "fail", "Twice the area, for Class A", None),
    "Class A": (FIVE.replace(splice_class="A"), ACI, "conditional", "Class A", 757),
    "5 mm of cover": (FIVE.replace(side_cover=5, bottom_cover=5, lap_length=1150), ACI, "fail", "Cover", None),
    "a 17 mm gap": (FIVE.replace(clear_spacing=17, lap_length=1150), ACI, "fail", "Clear gap", None),
    "a 2 mm gap": (FIVE.replace(clear_spacing=2, lap_length=1175), ACI, "fail", "Clear gap", None),
    "the specified cover": (FIVE.replace(minimum_cover=50), ACI, "fail", "Cover", 984),
    "cover to the stirrups": (FIVE.replace(minimum_cover=40, **STIRRUPS), ACI, "fail", "Cover to the stirrups", 984),
    "cover under d_b": (
        FIVE.replace(bar="#8", bottom_cover=20, lap_length=3000), ACI, "conditional", "Cover of one bar diameter",
        None),
    "from the far face": (THIN.replace(bottom_cover=75), ACI, "fail", "Lap length", 1356),
    "from the near face": (THIN.replace(bottom_cover=30.9), ACI, "fail", "Lap length", 1356),
    "a height beside a gap": (FIVE.replace(height=65, lap_length=2000), ACI, "fail", "Cover", None),
    "a 40 mm bar": (EIGHT.replace(bar="D40", lap_length=2200), "aci-318-14", "outside-scope", "Bar diameter", None),
    "a steel lap is for f_y": (EIGHT.replace(bar_stress=150, lap_length=350), "aci-318-14", "fail", "Lap length", 965),
    "carbon": (
        FIVE.replace(material="CFRP", modulus=130000, tensile_strength=1000, lap_length=1750), ACI, "outside-scope",
        "Fibre", None),
    "lightweight": (FIVE.replace(density="low"), ACI, "outside-scope", "Concrete density", None),
    "10 MPa": (FIVE.replace(fc=10, lap_length=2250), ACI, "outside-scope", "Concrete strength", None),
    "10 MPa under S806": (
        FIVE.replace(fc=10, lap_length=2250), "csa-s806-12", "outside-scope", "Concrete strength", None),
    "a 50 mm bar": (
        FIVE.replace(bar=None, bar_diameter=50, modulus=45000, tensile_strength=480, side_cover=75, bottom_cover=75,
                     lap_length=2100), ACI, "outside-scope", "Bar diameter", None),
    "12 GPa": (FIVE.replace(modulus=12000, tensile_strength=200), ACI, "outside-scope", "Bar modulus", None),
    "basalt under the guide": (
        FIVE.replace(material="BFRP", modulus=50000, tensile_strength=700, lap_length=1500), "aci-440.1r-15",
        "outside-scope", "Fibre", None),
    "C_E of 0.7": (FIVE.replace(environment_factor=0.7, lap_length=750), ACI, "conditional", "Lower C_E", None),
    "C_E of 0.3": (FIVE.replace(environment_factor=0.3, lap_length=425), ACI, "conditional", "Lower C_E", None),
    "a C_E that hides an overstress": (
        FIVE.replace(environment_factor=1, bar_stress=652, lap_length=1300), ACI, "conditional", "Higher C_E", None),
    "above the design strength": (FIVE.replace(bar_stress=640, lap_length=1200), ACI, "fail", "Design strength", None),
    "below the design strength": (FIVE.replace(bar_stress=400), ACI, "conditional", "Reduced stress", None),
    "no strength": (
        REFERENCE.replace(tensile_strength=None, bar_stress=400), ACI, "conditional", "Reduced stress", None),
    "a CSA section": (
        BEAM.replace(lap_length=900, moment=200, section_code="csa"), ACI, "fail", "Design strength", None),
    "an ACI section": (
        BEAM.replace(lap_length=2000, stress_from="section", section_code="aci"), "csa-s806-12", "conditional",
        "Code for the section", None),
    "k_4 of 0.2": (FIVE.replace(bond_factor=0.2, lap_length=175), "csa-s6-19", "fail", "Lap length", 647),
    "k_4 of 1 in 2025": (FIVE.replace(bond_factor=1), "csa-s6-25", "conditional", "Bond factor", None),
    "stirrups wider than the lap": (
        EIGHT.replace(clear_spacing=40, lap_length=1250, stirrup_spacing=1500, **TIES), "csa-a23.3-04", "fail",
        "Lap length", 1388),
    "one bar with a gap": (
        FIVE.replace(spliced_bars=1, clear_spacing=20, lap_length=800), "csa-s806-12", "fail", "Lap length", 1299),
    "just short": (FIVE.replace(lap_length=983), ACI, "fail", "Lap length", 984),
    "V·a over M_n": (
        Splice(bar="#6", fc=35, width=300, height=450, spliced_bars=4, cover=45, shear_span=4000, extension=400,
               shear=200), "thamrin-kaku", "fail", "Moment V·a", None),
    "rupture": (BEAM.replace(lap_length=1000, moment=210), "csa-s806-12", "conditional", "Margin on rupture", None),
    "S6 with a section": (
        BEAM.replace(lap_length=1000, stress_from="section"), "csa-s6-19", "conditional", "Resistance factors", None),
    "a Eurocode gap": (D25.replace(clear_spacing=30), "ec2-2004", "fail", "Clear gap", None),
    "no links": (D25, "ec2-2004", "conditional", "Links at the lap", None),
    "Grade 100": (
        EIGHT.replace(tensile_strength=690, lap_length=1600), "aci-318-14", "outside-scope", "Bar strength", None),
    "mild steel": (D25.replace(tensile_strength=250), "ec2-2004", "outside-scope", "Bar strength", None),
    "a wrap at yield": (WRAP, "garcia-2015", "outside-scope", "Bars stay elastic", None),
    "a moment beside the section's stress": (
        BEAM.replace(lap_length=1500, stress_from="section", moment=900), ACI, "fail", "Moment", None),
    "basalt under CSA": (
        FIVE.replace(material="BFRP", modulus=50000, tensile_strength=700), "csa-s806-12", "conditional", "Fibre",
        None),
    "C100": (D25.replace(fc=100), "ec2-2004", "conditional", "Concrete strength", None),
    "1000 MPa steel": (D25.replace(tensile_strength=1000), "as-3600-2018", "outside-scope", "Bar strength", None),
    "lightweight with no factor": (D25.replace(density="low"), "ec2-2023", "conditional", "Concrete density", None),
    "a working stress as the strength": (FIVE.replace(tensile_strength=300), ACI, "conditional", "Bar strength", None),
    "a depth that belies the height": (
        BEAM.replace(lap_length=900, stress_from="section", effective_depth=100), ACI, "conditional", "Effective depth",
        None),
    "grooved": (FIVE.replace(surface="grooved"), "csa-s806-12", "conditional", "Surface factor", None),
    "fabric": (FIVE.replace(surface="fabric-texture"), "csa-s806-12", "conditional", "Surface factor", None),
}  # fmt: skip


@pytest.mark.parametrize(("splice", "method", "verdict", "check", "required"), CASES.values(), ids=CASES)
def test_what_a_checker_would_not_accept(splice, method, verdict, check, required):
    result = calculate(splice, method)
    assert (result.verdict, result.passes) == (verdict, verdict == "conditional")
    assert {each["name"]: each["status"] for each in result.checks}[check] == verdict
    if required:
        assert result.required_length_mm == pytest.approx(required, abs=1)


@pytest.mark.parametrize(
    ("splice", "method"),
    [
        (FIVE.replace(lap_length=985), ACI),
        (FIVE.replace(minimum_cover=40, bar_stress=555), ACI),
        (FIVE.replace(modulus=6500 * 6.894757, fc=3000 * 0.006894757, lap_length=1500), ACI),
        (FIVE.replace(environment_factor=1, lap_length=1300), ACI),
        (BEAM.replace(stress_from="section", lap_length=1200), ACI),
        (FIVE.replace(surface="indented", lap_length=1500), "csa-s806-12"),
        (FIVE.replace(lap_length=650), "csa-s6-19"),
        (EIGHT.replace(tensile_strength=80 * 6.894757, lap_length=1300), "aci-318-14"),
        (D25.replace(stirrup_spacing=150, **TIES), "ec2-2004"),
    ],
)
def test_a_sound_design_passes_plainly(splice, method):
    result = calculate(splice, method)
    assert (result.verdict, {check["status"] for check in result.checks}) == ("pass", {"ok"})


def test_the_order_of_verdicts():
    blank = FIVE.replace(lap_length=None)
    assert calculate(blank.replace(splice_class="A")).verdict == "not-checked"
    assert calculate(blank.replace(bottom_cover=10)).verdict == "fail"
    assert calculate(blank.replace(bottom_cover=10, fc=10)).verdict == "outside-scope"
    assert calculate(FIVE.replace(fc=10, lap_length=5000), "rakhshanimehr-2018").verdict == "meets-model"


def test_a_given_moment_keeps_its_own_stress_and_research_models_use_it():
    splice = BEAM.replace(lap_length=900, moment=60)
    code, model = calculate(splice), calculate(splice, "rakhshanimehr-2018")
    assert code.stress_mpa == pytest.approx(0.85 * 182000 / 284 * 60 / code.extra["factored_moment_knm"])
    assert code.extra["moment_stress_mpa"] == model.stress_mpa < 0.6 * code.stress_mpa


def test_stirrups_count_from_the_length_that_holds_two():
    def lap(spacing):
        return calculate(EIGHT.replace(clear_spacing=40, stirrup_spacing=spacing, **TIES), "csa-a23.3-04").lap_length_mm

    bare = 1.3 * 1.15 * 420 / 28**0.5 * 510 / 43.6
    assert lap(450) == pytest.approx(bare * 43.6 / (43.6 + 400 * 420 / (10.5 * 450 * 2)))
    assert (lap(650), lap(700)) == pytest.approx((1300, bare))


def test_s6_cracking_strength_follows_the_density():
    laps = [calculate(FIVE.replace(density=each), "csa-s6-19").lap_length_mm for each in ("normal", "semi-low", "low")]
    assert laps == pytest.approx([laps[0] * 0.4 / factor for factor in (0.4, 0.34, 0.30)])


def test_the_2015_guide_develops_nothing_in_no_length():
    at_20 = 0.083 * 35**0.5 * (20 * (13.6 + 47.95 / 15.9) + 340)
    assert calculate(FIVE.replace(lap_length=159), "aci-440.1r-15").developed_stress_mpa == pytest.approx(at_20 / 2)


@pytest.mark.parametrize(
    ("splice", "method", "words"),
    [
        (WRAP.replace(fct=8), "garcia-2015", "over 1.5 times"),
        (DECK.replace(top_bar=True), ACI, "no deeper than 300 mm"),
        (BEAM.replace(height=None, bottom_cover=500), ACI, "mark it as a top bar"),
        (FIVE.replace(fc=75), ACI, "stronger concrete earns nothing"),
        (FIVE.replace(fc=90), "aci-440.1r-15", "over 80 MPa"),
        (FIVE.replace(tensile_strength=600), ACI, "below the ASTM D7957 minimum"),
        (EIGHT.replace(tensile_strength=500), "aci-318-14", "ACI 318-19 asks for a longer"),
        (EIGHT.replace(bar_stress=200), "aci-318-14", "lower stress earns nothing"),
    ],
)
def test_warnings(splice, method, words):
    result = calculate(splice, method)
    assert words in " ".join(result.notes if "earns nothing" in words and "concrete" in words else result.warnings)


def test_the_moment_that_a_passing_lap_carries_agrees_with_the_section_or_says_why():
    beam = BEAM.replace(width=350, height=400, spliced_bars=5, side_cover=40, bottom_cover=40, stress_from="section")
    flat, stacked = (calculate(beam.replace(lap_length=3000, arrangement=how)) for how in ("side-by-side", "stacked"))
    assert flat.extra["lap_moment_knm"] == flat.extra["nominal_moment_knm"]
    assert stacked.extra["lap_moment_knm"] < stacked.extra["nominal_moment_knm"]
    assert "inner bars have less depth" in " ".join(stacked.warnings)


def test_the_words_of_the_result():
    basis = appraise(FIVE.replace(lap_length=985)).basis
    assert wording.lengths(basis, 25) == "Lap required 984 mm; specify 1000 mm"
    assert "ASTM D7957 minimum" in wording.strength_remark(basis)
    assert not wording.strength_remark(appraise(FIVE.replace(tensile_strength=900)).basis)
    assert "required 15 mm, provided 5 mm" in wording.headline(appraise(FIVE.replace(bottom_cover=5)).basis)
    assert appraise(EIGHT.replace(bar="#3", fc=25, top_bar=True)).basis.minimum == ""  # It governs l_0 alone.
    assert appraise(EIGHT.replace(bar="#3")).basis.minimum == "the 300 mm minimum"


def test_the_utilisation_shown_is_that_of_the_check_that_governs():
    splice = BEAM.replace(lap_length=1100, moment=4 * calculate(BEAM.replace(moment=1)).extra["factored_moment_knm"])
    assert wording.utilisation(appraise(splice).basis) == "Utilization 4.00 (moment)."
    result = calculate(splice)
    assert result.utilisation == pytest.approx(result.lap_length_mm / 1100)


def test_what_is_not_checked_is_true_of_the_splice():
    listed = wording.not_checked(appraise(FIVE).basis)
    assert {"cover for fire", "staggering of the laps", "the member's strength"} <= set(listed)
    listed = wording.not_checked(appraise(BEAM.replace(minimum_cover=40, moment=100)).basis)
    assert listed == [
        "staggering of the laps",
        "crack control",
        "deflection",
        "creep rupture",
        "seismic detailing",
        "fatigue",
    ]


def test_a_justification_is_printed_where_one_is_given(tmp_path):
    splice = FIVE.replace(bar_stress=400)
    write_report([splice.replace(stress_source="Section analysis on sheet 12")], tmp_path / "a.pdf")
    texts = pages(tmp_path / "a.pdf")
    assert sum("Justification: Section analysis on sheet 12" in text for text in texts) == 2  # Summary and sheet.
    assert wording.justification(appraise(splice).basis) == ""


def test_the_package_says_once_what_the_tests_show_of_s6(tmp_path):
    write_report([FIVE, FIVE], tmp_path / "a.pdf", method="csa-s6-19")
    assert " ".join(pages(tmp_path / "a.pdf")).count("105 beam tests") == 1


def test_the_schedule_keeps_the_family_of_the_bar_and_marks_rows_that_fail():
    assert lap_table(project_of(D25, steel_basis="ec2-2004")).rows[0][0] == "D10"
    slab = Splice(bar="#3", fc=35, cover=20, bar_spacing=75, height=100)
    rows = lap_table(project_of(slab, schedule=Schedule(("#4", "#8"), (35,)))).rows
    assert ["FAIL" in row[-1] for row in rows] == [False, True]


def test_make_it_fit_offers_only_what_passes_every_check():
    offered = {r.name: r for r in remedies(appraise(FIVE.replace(bottom_cover=10, lap_length=1200)), None)}
    assert [name for name, remedy in offered.items() if remedy.splice] == ["More cover"]
    assert offered["More cover"].splice.bottom_cover == 20  # At 15 mm it would be under d_b, which is a condition.
    assert "cover is too small" in offered["Stronger concrete"].text


def test_the_api_announces_an_input_that_is_set_aside():
    with pytest.warns(UserWarning, match="clear_spacing, slab_moment"):
        calculate(BEAM.replace(member="beam", clear_spacing=10, stress_from="bar", slab_moment=900))


def test_strict(cli, tmp_path):
    def status(splice, *options):
        export.write_rows(path := tmp_path / "a.csv", export.splice_rows(project_of(splice)))
        return cli("check", path, "--strict", *options)[0]

    long = FIVE.replace(lap_length=5000)
    assert [status(long.replace(splice_class="A"), "--method", ACI), status(long.replace(density="low"))] == [0, 0]
    assert [status(long.replace(density="low"), "--method", ACI), status(long.replace(fc=10))] == [1, 1]
    (record,) = json.loads(cli("check", tmp_path / "a.csv", "--method", ACI, "--format", "json")[1])
    assert all(set(check) == {"name", "status", "text", "reference"} for check in record["checks"])


def outcomes(splices, method):
    many = calculate_many(splices, method.id)
    return many["verdict"].tolist(), many["required_length_mm"].tolist()


@every_code
def test_describing_a_bar_from_the_other_face_changes_nothing(method):
    here, there = [], []
    for splice in random_splices(method.family, 60, seed=6):
        splice = splice.replace(stress_from="bar", moment=None, slab_moment=None, top_bar=True)
        v = splice.inputs
        inset = math.sqrt(4 * v.stirrup_area / math.pi) if v.cover_to == "stirrup" else 0
        bars = v.bar_diameter * (2 if v.arrangement == "stacked" else 1)
        other = splice.replace(bottom_cover=v.height - v.bottom_cover - bars - 2 * inset)
        if not problems(splice.inputs) and not problems(other.inputs):
            here.append(splice)
            there.append(other)
    assert len(here) > 30
    (verdicts, lengths), (others, other_lengths) = outcomes(here, method), outcomes(there, method)
    assert (verdicts, lengths) == (others, pytest.approx(other_lengths))


def sound(method, count):
    """Splices near the edge of passing, with strengths down to the least that the program takes."""
    rng = random.Random(method.id)
    for _ in range(count):
        d_b = rng.uniform(6, 36)
        yield Splice(
            material="steel" if method.family == "steel" else "GFRP", modulus=50000, bar_diameter=d_b,
            bar_area=0.785 * d_b**2 * rng.choice([0.65, 1]), tensile_strength=rng.choice([150, 420, 500, 900]),
            fc=rng.uniform(18, 100), side_cover=d_b * rng.uniform(1, 5), bottom_cover=d_b * rng.uniform(1, 5),
            clear_spacing=d_b * rng.uniform(1, 8), lap_length=d_b * rng.choice([9, 11.9, 30, 50, 80]),
            **(STIRRUPS | {"stirrup_spacing": rng.uniform(50, 600)} if rng.random() < 0.5 else {}),
        )  # fmt: skip


@every_code
def test_no_plain_pass_has_a_lap_under_12_diameters(method):
    splices = list(sound(method, 1500))
    verdicts = outcomes(splices, method)[0]
    assert {"pass", "conditional"} & set(verdicts)
    assert all(s.lap_length >= 12 * s.bar_diameter for s, v in zip(splices, verdicts, strict=True) if v == "pass")


@every_code
@pytest.mark.parametrize("name", ["side_cover", "bottom_cover", "clear_spacing", "fc"])
def test_less_of_anything_never_turns_a_failure_into_a_pass(method, name):
    splices = list(sound(method, 300))
    shares = (1, 0.95, 0.85)
    passes = [
        calculate_many([s.replace(**{name: getattr(s, name) * share}) for s in splices], method.id)["passes"]
        for share in shares
    ]
    assert passes[0].any()
    assert not any((less & ~more).any() for more, less in itertools.pairwise(passes))


@every_code
@pytest.mark.parametrize("units", ["si", "us"])
def test_the_array_path_and_the_single_path_give_the_same_verdict(method, units):
    splices = [*sound(method, 30), *random_splices(method.family, 30, seed=8), *everyday_splices(method.family, 30)]
    splices = share_of(units, splices)
    many = calculate_many(splices, method.id, units=units)["verdict"].tolist()
    basis = {f"{method.family}_basis": method.id}
    assert many == [appraise(splice, units=units, **basis).basis.verdict.word for splice in splices]
    assert len(set(many)) > 1
