"""Make it fit, sweeps, the lap schedule and compound edits."""

import math

import numpy as np
import pytest
from cases import (
    ANCHORED,
    REFERENCE,
    WRAPPED,
    appraise,
    everyday_splices,
    project_of,
    random_splices,
    remedies,
    share_of,
)

from frpgui import InputError, calculate
from frpgui.analysis.schedule_tables import lap_table
from frpgui.model import bar_choice, bars, dragging, edits, starting_values
from frpgui.model.geometry import COVER_RATIO, cover_ratio
from frpgui.model.inputs import SPECS
from frpgui.model.project import Schedule, Study
from frpgui.model.validation import problems
from frpgui.whatif.sweep import FIGURE_6, sweep


def found(splice, room=None, **settings):
    return {remedy.name: remedy for remedy in remedies(appraise(splice, **settings), room)}


def test_the_smallest_changes_that_pass():
    """By hand, 1.3·15.9·(f/(0.083√f'c) − 340)/16.616 ≤ 1200 needs f'c ≥ 39.4 MPa, or f ≤ 640.6 MPa."""
    listed = found(REFERENCE)
    assert listed["Stronger concrete"].splice.fc == 40
    assert listed["Lower stress"].splice.bar_stress == 640
    assert "Not a free saving" in listed["Lower stress"].text
    assert "gives no credit for stirrups" in listed["Stirrups"].text
    assert found(REFERENCE, 1300) == {}


def test_caps_that_make_a_change_useless_are_named():
    listed = found(REFERENCE, 800, frp_basis="csa-s806-12")
    assert listed["More cover"].text == "No use. d_cs is limited to 2.5 d_b."
    assert "f'c = 25 MPa" in listed["Stronger concrete"].text
    assert "more plies add nothing" in found(WRAPPED)["More plies"].text
    assert "20 d_b minimum" in found(REFERENCE, 350)["Lower stress"].text
    assert found(ANCHORED.replace(extension=0, shear=20))["Longer extension"].splice.extension == 225


def test_cover_stirrups_and_smaller_bars_can_each_be_the_answer():
    """The lap is 1237.6·39.75/B, so B ≥ 30.75 mm: cover of 22.8 mm.

    In 1370 mm, B ≥ 35.91; with 25 mm of cover that takes 38·142/(2s)/4 ≥ 2.96, so s ≤ 228 mm.
    """
    listed = found(REFERENCE.replace(bottom_cover=20, clear_spacing=200), 1600, frp_basis="csa-s6-25")
    assert listed["More cover"].splice.bottom_cover == 25
    assert "cover to the stirrups is too small" in listed["Stirrups"].text
    roomier = found(REFERENCE.replace(bottom_cover=25, clear_spacing=200), 1370, frp_basis="csa-s6-25")
    assert roomier["Stirrups"].splice.stirrup_spacing == 225
    smaller = listed["Smaller bars, same area"].splice
    assert (smaller.bar, smaller.spliced_bars, smaller.tensile_strength) == ("#4", 4, 800)


@pytest.mark.parametrize("family", ["frp", "steel", "wrap", "anchorage"])
@pytest.mark.parametrize("units", ["si", "us"])
def test_every_suggestion_passes_the_ordinary_calculation(family, units):
    count = 0
    for splice in share_of(units, random_splices(family, 12)):
        a = appraise(splice, units=units, frp_basis="csa-s806-12")
        for remedy in remedies(a, None if family == "anchorage" else max(0.85 * a.basis.required, 20)):
            if remedy.splice:
                count += 1
                assert calculate(remedy.splice, a.basis.method.id, units=units).passes
    assert count


@pytest.mark.parametrize("family", ["frp", "steel"])
def test_so_does_every_suggestion_for_the_everyday_jobs(family):
    offered = []
    for splice in everyday_splices(family, 14):
        a = appraise(splice, frp_basis="csa-s806-12")
        offered += [(r.splice, a.basis.method.id) for r in remedies(a, 0.9 * (a.basis.required or 500)) if r.splice]
    assert offered
    assert all(calculate(splice, method).passes for splice, method in offered)


def test_the_figure_6_study():
    traces = sweep(appraise(REFERENCE), FIGURE_6)
    assert len(traces) == 18
    first = traces[0]
    assert (first.panel, first.label, first.curve.x[0], first.curve.x[-1]) == (
        "d_b = 12.7 mm",
        "Rakhshanimehr 2018, Eq. 27, f'c = 30 MPa",
        1,
        3.5,
    )
    assert first.curve.y[0] == pytest.approx(math.pi * 12.7**2 / 4 * 800 / (2 * 12.7 * 1.5 / 2.4 * math.sqrt(30)))


def test_a_sweep_has_gaps_where_the_input_is_impossible():
    beam = REFERENCE.replace(member="beam", width=300)
    (trace,) = sweep(appraise(beam), Study("lap_length", "spliced_bars", (1, 8)))
    assert np.isfinite(trace.curve.y).tolist() == [True] * 6 + [False] * 2
    assert trace.curve.y[1] == pytest.approx(1299.77, abs=0.01)
    with pytest.raises(InputError, match="Nothing to plot"):
        sweep(appraise(beam), Study("lap_length", "fc", (300, 400)))


@pytest.mark.parametrize("family", ["frp", "steel", "wrap", "anchorage"])
def test_any_result_sweeps_against_any_numeric_input(family):
    a = appraise(random_splices(family, 3, seed=5)[2])
    outputs = list(a.basis.outputs)
    names = [name for name in a.shown_inputs() if SPECS[name].numeric and name != "lap_offset"]
    for n, name in enumerate([COVER_RATIO, *names]):
        second = [other for other in names if other != name and getattr(a.inputs, other)][n % 5]
        study = Study(outputs[n % len(outputs)], name, None, ((second, (getattr(a.inputs, second),)),))
        assert any(np.isfinite(trace.curve.y).any() for trace in sweep(a, study))


def test_the_lap_schedule():
    """No. 5 at 130 kN: l_d = 15.9·(555.28/(0.083√35) − 340)/16.616 = 756.8 mm, and 1135.1 for a top bar."""
    template = REFERENCE.replace(
        bar="#4", bar_diameter=None, bar_area=None, modulus=None, tensile_strength=None, bar_stress=100
    )
    table = lap_table(project_of(template, schedule=Schedule(("#5",), (35,), ("A", "B"))))
    assert table.rows == [["#5", 555.3, 35, 775, 775, 1000, 1150, 1150, 1500, "CONDITIONAL W1"]]
    assert "Class A" in table.warnings[0]
    assert "side cover: 40 mm" in " ".join(table.assumptions)


def test_the_schedule_keeps_an_entered_strength_and_marks_bars_that_do_not_fit():
    table = lap_table(
        project_of(
            REFERENCE.replace(member="slab", bar_spacing=45), schedule=Schedule(("#4", "#8"), (35,)), rounding=100
        )
    )
    assert table.rows[0][1] == 680
    assert all(length % 100 == 0 for length in table.rows[0][3:7])
    assert table.rows[1][3:7] == ["–"] * 4
    assert "do not fit" in table.warnings[-1]


@pytest.mark.parametrize("units", ["si", "us"])
def test_every_choice_from_the_worked_case_leaves_a_result_or_asks_for_what_it_needs(units):
    asked, v = set(), starting_values.worked_case(units).inputs
    for name, spec in SPECS.items():
        for word in v.choices(spec) if spec.applies(v) else ():
            asked |= {
                (word, p.field)
                for p in problems(edits.edited(starting_values.worked_case(units), name, word, units).inputs)
            }
    fibres = {(fibre, field) for fibre in ("BFRP", "CFRP", "AFRP") for field in ("modulus", "tensile_strength")}
    assert asked == fibres | {("moment", "moment")} | {
        (grade, "tensile_strength") for grade in ("I", "II", "III", "D8505")
    }


def test_changing_size_updates_library_properties_and_keeps_entered_ones():
    eight = bars.find("#8", "GFRP")
    assert bar_choice.with_bar(starting_values.worked_case(), eight, "si").tensile_strength == pytest.approx(
        297000 / 510
    )
    assert (
        bar_choice.with_bar(starting_values.worked_case().replace(tensile_strength=1100), eight, "si").tensile_strength
        == 1100
    )
    custom = edits.edited(starting_values.worked_case(), "bar_diameter", 18, "si")
    assert (custom.bar, custom.bar_area, custom.modulus) == (None, None, 44800)
    assert bar_choice.with_bar(custom, eight, "si").tensile_strength == pytest.approx(297000 / 510)
    weak = custom.replace(tensile_strength=600)
    assert bar_choice.with_bar(weak, bars.find("#3", "GFRP"), "si").tensile_strength == pytest.approx(59000 / 71)


def test_dragging_the_cover_ratio_scales_a_beam():
    moved = dragging.dragged(starting_values.worked_case(), COVER_RATIO, 2.0, "si")
    assert (moved.side_cover, moved.bottom_cover) == (32, 32)
    assert cover_ratio(moved.inputs) == pytest.approx(2, abs=0.02)
    assert dragging.dragged(starting_values.worked_case(), "side_cover", 200, "si") is None
