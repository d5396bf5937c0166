"""What must hold for every method, on seeded random splices."""

import math

import numpy as np
import pytest
from cases import appraise, everyday_splices, main_charts, random_splices, share_of

from frpgui import calculate, calculate_many
from frpgui.analysis.provenance import used_provisions
from frpgui.figures.text import Pen
from frpgui.files.beam_tests import shipped
from frpgui.formula.units import CONCRETE_STRESS, LENGTH
from frpgui.jobs import sketch_of
from frpgui.methods.context import BEND
from frpgui.methods.engine import work_out
from frpgui.methods.outputs import key
from frpgui.methods.registry import COMMON, METHODS, SECTION
from frpgui.methods.shared.strength import CODE_STRENGTH
from frpgui.model.geometry import cover_ratio, scaled_covers
from frpgui.model.inputs import SPECS
from frpgui.model.validation import problems

every_method = pytest.mark.parametrize("method", METHODS.values(), ids=METHODS)
LAPS = {id: method for id, method in METHODS.items() if method.family != "anchorage"}
every_lap_method = pytest.mark.parametrize("method", LAPS.values(), ids=LAPS)


def everyday(family, count):
    return everyday_splices(family, count) if family in ("frp", "steel") else []


def laps(splices, method, change):
    changed = [splice.replace(**change(splice)) for splice in splices]
    return np.nan_to_num(calculate_many(changed, method.id)["lap_length_mm"], nan=1e12)


@every_lap_method
def test_more_stress_never_shortens_a_lap(method):
    splices = random_splices(method.family, 40)
    stressed = [
        s.replace(bar_stress=share * s.tensile_strength) for share in (0.05, 0.3, 0.31, 0.7, 1) for s in splices
    ]
    found = laps(stressed, method, lambda s: {"stress_from": "bar"}).reshape(5, -1)
    assert (np.diff(found, axis=0) >= -1e-6).all()
    unrated = [s.replace(tensile_strength=None, bar_stress=f) for f in (150, 400) for s in splices[:10]]
    low, high = laps(unrated, method, lambda s: {"stress_from": "bar"}).reshape(2, -1)
    assert (high > low).any()


@every_lap_method
def test_a_top_bar_never_needs_less(method):
    splices = random_splices(method.family, 25)
    assert (
        laps(splices, method, lambda s: {"top_bar": True}) >= laps(splices, method, lambda s: {"top_bar": False}) - 1e-6
    ).all()


@every_lap_method
def test_the_lap_required_just_passes(method):
    for splice in random_splices(method.family, 12):
        result = calculate(splice, method.id)
        if result.lap_length_mm and 25 < result.lap_length_mm < 20000 and splice.stress_from != "moment":
            results = [calculate(splice.replace(lap_length=k * result.lap_length_mm), method.id) for k in (1, 0.9999)]
            statuses = [check["status"] for r in results for check in r.checks if check["name"] == "Lap length"]
            assert (statuses, results[1].passes) == (["ok", "fail"], False)


@every_method
@pytest.mark.parametrize("units", ["si", "us"])
def test_arrays_agree_with_the_printed_working_and_are_never_negative(method, units):
    """Each splice is repeated with other numbers, so that the rows of one array take different branches."""
    splices = [
        changed
        for s in share_of(
            units, random_splices(method.family, 8, seed=2) + everyday(method.family, 16 if method.code else 4)
        )
        for fc, scale in ((18, 1), (45, 0.3), (95, 1), (30, 0))
        if not problems(
            (
                changed := s.replace(
                    fc=fc,
                    tensile_strength=s.tensile_strength * (1 + scale),
                    extension=s.extension and s.extension * scale,
                )
            ).inputs
        )
    ]
    many = calculate_many(splices, method.id, units=units)
    for row, splice in enumerate(splices):
        one = work_out(method, splice.inputs, units)
        found = {
            name: column[row]
            for name, column in many.items()
            if name not in ("passes", "warnings", "notes", "verdict", "required_length_mm")
            and not math.isnan(column[row])
        }
        assert found == pytest.approx({key(name): value for name, value in one.outputs.items()}, rel=1e-8)
        assert min(found.values(), default=0) >= 0
        assert {text for text, rows in many["warnings"].items() if rows[row]} == {flag.text for flag in one.flags}
        assert many["passes"][row] == bool(one.passes)
        assert many["verdict"][row] == one.verdict.word


@every_method
def test_a_hidden_input_cannot_change_the_result(method):
    others = {
        name: spec.usual[1] if spec.numeric else list(spec.choices)[-1]
        for name, spec in SPECS.items()
        if spec.selective
    }
    hidden = {name: value for name, value in others.items() if name not in method.uses}
    for splice in random_splices(method.family, 15):
        changed = {
            name: value
            for name, value in hidden.items()
            if not (name == "environment_factor" and splice.inputs.needs_section)
        }
        assert (
            work_out(method, splice.replace(**changed).inputs, "si").outputs
            == work_out(method, splice.inputs, "si").outputs
        )


@every_method
def test_every_provision_that_a_method_cites_is_listed_with_it(method):
    shared = {*SECTION, *COMMON, CODE_STRENGTH, BEND}
    cited = used_provisions(
        [
            work_out(method, splice.inputs, "si")
            for splice in random_splices(method.family, 15) + everyday(method.family, 25)
        ]
    )
    assert set(cited) <= shared | set(method.provisions)


@every_lap_method
@pytest.mark.parametrize("units", ["si", "us"])
def test_the_marker_lies_on_its_curve(method, units):
    for splice in share_of(units, random_splices(method.family, 8) + everyday(method.family, 6)):
        a = appraise(splice, units=units, compared=(), **{f"{method.family}_basis": method.id})
        charts = main_charts(a, shipped())
        for chart in (chart for chart in charts if chart.marker):
            (x, y), curve = chart.marker, chart.series[0]
            assert curve.y[np.argmin(abs(curve.x - x))] == pytest.approx(y, rel=1e-7)
            assert chart.x_range[0] <= x <= chart.x_range[1] and 0 <= y <= chart.y_range[1]
        if a.basis.required:
            assert charts[0].marker[1] == pytest.approx(LENGTH.shown(a.basis.required, units))
        if splice.lap_length and a.basis.required:
            assert charts[-1].marker[1] == pytest.approx(CONCRETE_STRESS.shown(a.basis.outputs["bond_strength"], units))


@every_lap_method
def test_a_point_on_the_cover_curve_is_the_result_for_those_covers(method):
    checked = 0
    for splice in (s.replace(stress_from="bar", height=2000) for s in random_splices(method.family, 8)):
        curve = main_charts(appraise(splice, compared=(), **{f"{method.family}_basis": method.id}), None)[0].series[0]
        moved = splice.replace(**scaled_covers(splice.inputs, curve.x[40] / cover_ratio(splice.inputs)))
        if not problems(moved.inputs) and np.isfinite(curve.y[40]):
            checked += 1
            assert calculate(moved, method.id).lap_length_mm == pytest.approx(curve.y[40])
    assert checked


@pytest.mark.parametrize("family", ["frp", "steel", "wrap", "anchorage"])
def test_sketches_and_charts_are_finite(family):
    pen = Pen(lambda text, size, style: len(text) * size / 2)
    for splice in random_splices(family, 40, seed=3) + everyday(family, 60):
        a = appraise(splice, compared=())
        for width in (400, 700):
            assert "nan" not in repr(sketch_of(pen, a.basis, width, 290, 12).shapes)
        assert all(
            np.isfinite([*chart.x_range, *chart.y_range, *(chart.marker or ())]).all()
            for chart in main_charts(a, shipped())
        )
