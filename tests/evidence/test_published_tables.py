"""The papers' printed tables, through the public API. Expected values and tolerances come from the papers."""

import csv
import statistics

import pytest

from frpgui import Splice, calculate
from frpgui.evidence import critical_lap
from frpgui.files.beam_tests import shipped
from frpgui.files.tables.specimens import read_specimens
from frpgui.paths import RESOURCES

BEAMS = {specimen.splice.mark: specimen for specimen in shipped().specimens}


def printed(paper):
    with (RESOURCES / "data" / f"printed-{paper}.csv").open(encoding="utf-8") as file:
        return {row["mark"]: row for row in csv.DictReader(file)}


RAKHSHANIMEHR, HUSSAIN, GARCIA = printed("rakhshanimehr-2018"), printed("hussain-2024"), printed("garcia-2015")


def ratio(mark, method, **changes):
    return BEAMS[mark].bond_strength / calculate(BEAMS[mark].splice.replace(**changes), method).bond_strength_mpa


def misses(method, column):
    return {mark: abs(ratio(mark, method) - float(row[column])) for mark, row in RAKHSHANIMEHR.items()}


def test_rakhshanimehr_tables_3_5_7_equation_12():
    found = misses("rakhshanimehr-2018", "test/eq12")
    assert len(found) == 92
    assert max(found.values()) <= 0.035
    assert sum(miss <= 0.015 for miss in found.values()) == 89


@pytest.mark.parametrize(("table", "mean", "sd"), [("3", 0.96, 0.15), ("5", 1.05, 0.22), ("7", 1.26, 0.29)])
def test_rakhshanimehr_tables_3_5_7_mean_and_sd(table, mean, sd):
    ratios = [ratio(mark, "rakhshanimehr-2018") for mark, row in RAKHSHANIMEHR.items() if row["table"] == table]
    assert (statistics.mean(ratios), statistics.stdev(ratios)) == pytest.approx((mean, sd), abs=0.006)


def test_rakhshanimehr_tables_3_5_7_aci():
    apart = {mark for mark, miss in misses("aci-440.1r-06", "test/aci-440.1r-06").items() if miss > 0.04}
    assert apart == {mark for mark, beam in BEAMS.items() if beam.programme.startswith("Pay") and beam.splice.top_bar}
    assert len(apart) == 17
    for mark in apart:  # The paper used α = 1.3 for these, where the guide has 1.5.
        expected = float(RAKHSHANIMEHR[mark]["test/aci-440.1r-06"])
        assert ratio(mark, "aci-440.1r-06") * 1.3 / 1.5 == pytest.approx(expected, abs=0.04)


def test_rakhshanimehr_tables_3_5_7_csa_s806_02():
    found = misses("csa-s806-02", "test/csa-s806-02")
    assert sum(miss <= 0.035 for miss in found.values()) == 76
    unexplained = set()
    for mark in (mark for mark, miss in found.items() if miss > 0.035):
        # Leave out what the paper leaves out: k4 on aramid, k5 on helical wrap, and the cap on √f'c.
        splice = BEAMS[mark].splice
        surface = "sand-coated" if splice.surface == "helical-wrap" else splice.surface
        as_printed = ratio(mark, "csa-s806-02", material="GFRP", surface=surface) * min(1, 8 / splice.fc**0.5)
        if abs(as_printed - float(RAKHSHANIMEHR[mark]["test/csa-s806-02"])) > 0.035:
            unexplained.add(mark)
    assert unexplained == {"B-1", "B-2", "B-3", "B-4", "B-G1-3", "B-G2-1"}


@pytest.mark.parametrize(
    ("column", "method", "scale", "tolerance"),
    [
        ("aci", "aci-440.11-22", 1, 0.05),
        ("csa-s806-12", "csa-s806-12", 1, 0.03),
        ("csa-s6-19", "csa-s6-19", 0.45 / 0.4, 0.01),  # The paper takes f_cr = 0.45√f'c.
        ("csa-s6-25", "csa-s6-25", 0.45 / 0.4, 0.01),
        ("esfahani-2013", "esfahani-2013", 1, 0.01),
    ],
)
def test_hussain_table_7(column, method, scale, tolerance):
    computed = {mark: scale * calculate(BEAMS[mark].splice, method).bond_strength_mpa for mark in HUSSAIN}
    assert computed == pytest.approx(
        {mark: float(row[f"{column} (MPa)"]) for mark, row in HUSSAIN.items()}, abs=tolerance
    )


def test_hussain_table_7_confined_beams_average_less_than_printed():
    ratios = [ratio(mark, "hussain-2024") for mark in HUSSAIN if BEAMS[mark].splice.stirrup_area]
    assert len(ratios) == 8
    assert statistics.mean(ratios) == pytest.approx(0.89, abs=0.005)


def test_hussain_80_diameter_beams_fall_short_of_equation_12():
    assert [round(ratio(f"G-80-00-{n}", "rakhshanimehr-2018"), 2) for n in (1, 2)] == [0.63, 0.70]


SECTION = {"width": 300, "environment_factor": 1, "bar_stress": None}


@pytest.mark.parametrize("mark", HUSSAIN)
def test_hussain_table_3_expected_moment(mark):
    result = calculate(BEAMS[mark].splice.replace(stress_from="section", effective_depth=381.35, **SECTION))
    assert result.extra["nominal_moment_knm"] == pytest.approx(float(HUSSAIN[mark]["expected moment (kN.m)"]), abs=1)
    assert result.extra["reinforcement_ratio"] > result.extra["balanced_ratio"]


@pytest.mark.parametrize("mark", HUSSAIN)
def test_hussain_table_5_bar_stress(mark):
    splice, moment = BEAMS[mark].splice, float(HUSSAIN[mark]["test moment (kN.m)"])
    loaded = splice.replace(moment=moment, effective_depth=381.35 if splice.stirrup_area else 394.05, **SECTION)
    assert calculate(loaded).extra["moment_stress_mpa"] == pytest.approx(splice.bar_stress, rel=0.025)


ELTANTAWI = ("SBFRP-10-400", "SBFRP-12-500", "SBFRP-16-600", "HWBFRP-10-400")


@pytest.mark.parametrize(
    ("method", "laps"),
    [
        ("csa-s806-12", (903.52, 1061.87, 1335.41, 596.99)),
        ("csa-s6-14", (690.53, 811.55, 1020.61, 434.53)),
        ("aci-440.1r-15", (697.12, 812.9, 1006.17, 342.85)),
    ],
)
def test_eltantawi_table_8(method, laps):
    splices = [BEAMS[mark].splice.replace(bar_stress=None, environment_factor=0.8) for mark in ELTANTAWI]
    splices[2] = splices[2].replace(bottom_cover=46)  # c_b = 54 mm.
    assert [calculate(splice, method).lap_length_mm for splice in splices] == pytest.approx(laps, abs=0.01)


@pytest.mark.parametrize(
    ("method", "moments"), [("aci-440.11-22", (40, 56, 93, 24)), ("csa-s806-12", (55, 78, 126, 36))]
)
def test_eltantawi_table_11(method, moments):
    splices = [BEAMS[mark].splice.replace(stress_from="section", height=450, **SECTION) for mark in ELTANTAWI]
    computed = [calculate(splice, method).extra["factored_moment_knm"] for splice in splices]
    assert computed == pytest.approx(moments, rel=0.04)


def test_eltantawi_table_9_critical_laps_cannot_be_had_from_the_text():
    """The thesis prints 729, 805 and 994 mm. Least squares on all three of its points per size gives these."""
    specimens = read_specimens(RESOURCES / "examples" / "own-tests.csv")[0]
    as_points = [
        type(s)(s.splice, s.bond_strength, strain=s.strain, rupture_strain=s.rupture_strain) for s in specimens
    ]
    lengths = [critical_lap.fit(group).length for group in critical_lap.by_bar(as_points, "si").values()]
    assert lengths == pytest.approx((714, 919, 1011), abs=1)


def garcia_beam(mark, **changes):
    row = {
        name: float(text)
        for name, text in GARCIA[mark].items()
        if text and name in Splice.__dataclass_fields__ and name != "mark"
    }
    if "stirrup_spacing" in row:
        row |= {"stirrup_material": "steel", "stirrup_area": 56.5 / 2, "stirrup_strength": 360}
    if "wrap_plies" in row:
        row |= {"wrap_thickness": 0.117, "wrap_modulus": 240000}
    return Splice(material="steel", lap_length=10 * row["bar_diameter"], **row).replace(**changes)


def garcia_column(method):
    return {mark: float(row[method]) for mark, row in GARCIA.items() if row[method]}


@pytest.mark.parametrize(
    ("method", "count", "tolerance", "less"),
    [
        ("orangun-1977", 6, 0.01, 0),
        ("esfahani-rangan-1998", 3, 0.015, 0),
        ("harajli-2006", 6, 0.01, 0),
        ("lettow-eligehausen-2006", 6, 0.01, 8),
    ],
)
def test_garcia_table_6(method, count, tolerance, less):
    expected = garcia_column(method)
    beams = {mark: garcia_beam(mark, fc=float(GARCIA[mark]["fc"]) - less) for mark in expected}
    assert len(beams) == count
    assert {mark: calculate(beam, method).bond_strength_mpa for mark, beam in beams.items()} == pytest.approx(
        expected, abs=tolerance
    )


def test_garcia_table_6_eurocode_controls():
    expected = {mark: value for mark, value in garcia_column("ec2-2004").items() if mark.endswith("Ctrl")}
    computed = {mark: calculate(garcia_beam(mark), "ec2-2004").bond_strength_mpa for mark in expected}
    assert computed == pytest.approx(expected, abs=0.01)


def test_garcia_table_6_zuo_and_darwin():
    expected = garcia_column("zuo-darwin-2000")
    computed = {mark: calculate(garcia_beam(mark), "zuo-darwin-2000").bond_strength_mpa for mark in expected}
    assert {mark for mark in expected if abs(computed[mark] - expected[mark]) <= 0.01} == {"SC10Ctrl", "SC20Ctrl"}
    assert computed == pytest.approx(expected, rel=0.061)


@pytest.mark.parametrize("method", ["garcia-2015", "hamad-2004", "harajli-2004"])
def test_garcia_table_7(method):
    expected = garcia_column(method)
    gains = {
        mark: calculate(beam := garcia_beam(mark), method).extra["bond_gain_mpa"] / beam.fc**0.5 for mark in expected
    }
    assert len(gains) == 6
    assert gains == pytest.approx(expected, abs=0.005)
