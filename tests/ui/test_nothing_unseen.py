"""Drags, switches of job and the sample: no input changes without the user seeing it."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

ROWS = "mark\tbar\tfc\tcover\tbar_spacing\tlap\nS1\t#5\t35\t40\t200\t1100\nS2\t#5\t35\t40\t200\t600"


def drag_cover_ratio(user, ratio):
    plot = user.plots[0]
    user.settle()
    user.drag(plot.viewport(), plot.position(*plot.chart.marker).toPoint(), plot.position(ratio, 900).toPoint())
    return user.window.tabs.current.drag.note


def test_dragging_the_cover_ratio_changes_only_a_slabs_cover_and_says_so(user):
    user.choose("member", "Slab")
    before = user.splice
    note = drag_cover_ratio(user, 60 / 15.9)
    assert user.splice == before.replace(cover=60)
    assert (note.isVisible(), note.text()) == (True, "Cover 40 mm → 60 mm")
    user.type("fc", "40")
    assert not note.isVisible()


def test_the_drag_stops_where_a_beams_spacing_governs(user):
    """With covers c, three splices 31.8 mm wide in 350 mm have ((254.6 − 2c)/2 + 15.9)/2 = c at c = 47.7 mm."""
    before = user.splice
    note = drag_cover_ratio(user, 3.9)
    assert user.splice == before.replace(side_cover=48, bottom_cover=48)
    assert "The spacing governs" in note.text()


@pytest.mark.parametrize("jobs", [["CFRP"], ["Support"], ["Development"], ["CFRP", "Support", "Development"]])
def test_switching_the_job_and_back_restores_the_splice_and_keeps_later_edits(user, jobs):
    user.choose("member", "Slab")
    user.type("tensile_strength", "1100")
    before = user.splice
    for job in jobs:
        user.choose("job", job)
    user.type("fc", "42")
    user.choose("job", "Lap")
    assert user.splice.values == before.replace(fc=42).values
    assert "tensile_strength" not in user.document.design.entry.untouched


def test_a_job_that_changes_other_inputs_names_them(user):
    user.choose("member", "Slab")
    assert not user.window.notices.isVisible()
    user.choose("job", "Support")
    assert "Member Slab → Beam" in user.window.notices.text.text()
    assert {"shear_span", "extension"} <= set(user.document.design.entry.untouched)


def test_so_it_does_for_the_other_selected_splices(user):
    user.menu("Duplicate")
    user.choose("member", "Slab")
    user.document.select([0, 1])
    user.choose("job", "Support")
    assert "That also changed B2: Member Slab → Beam" in user.window.notices.text.text()


@pytest.mark.parametrize("region", ["us", "canada", "metric"])
def test_the_sample_has_no_lap_to_fail_a_first_design(user, region):
    user.start_afresh(region)
    user.type("tensile_strength", "1500 MPa")
    user.choose("member", "Slab")
    assert "Not checked: no lap is provided" in user.banner
    user.menu("Add splice")
    assert (user.splice.lap_length, user.splice.bar) == (None, user.document.project.entries[0].splice.bar)


def test_sample_values_are_marked_until_they_are_changed(user):
    user.start_afresh("canada")
    assert "strength and modulus came with the sample" in user.banner
    user.choose("bar", "20M")
    user.choose("job", "CFRP")
    user.choose("job", "Lap")
    user.type("modulus", "62000")
    assert "strength came with the sample" in user.banner
    user.type("tensile_strength", "1000")
    user.choose("member", "Slab")
    assert "sample" not in user.banner
    assert set(user.document.design.entry.untouched) == {
        "spliced_bars",
        "width",
        "height",
        "fc",
        "cover",
        "bar_spacing",
    }
    assert ["◆" in user.field(name).title.text() for name in ("fc", "tensile_strength")] == [True, False]
    user.qtbot.keyClick(user.field("fc").editor, Qt.Key.Key_Return)
    assert ("◆" in user.field("fc").title.text(), user.splice.fc) == (False, 35)


@pytest.mark.parametrize(("edit", "marks"), [(None, ["S1", "S2"]), ("fc", ["B1", "S1", "S2"])])
def test_the_untouched_sample_goes_on_import(user, edit, marks):
    user.start_afresh("metric")
    user.choose(user.window.results.basis, "CSA S806")
    if edit:
        user.type(edit, "30")
    QApplication.clipboard().setText(ROWS)
    user.dialogs.append(lambda dialog: dialog.accept())
    user.menu("Paste splices")
    assert [entry.splice.mark for entry in user.document.project.entries] == marks
    assert ("sample was removed: B1" in user.window.notices.text.text()) == (edit is None)


def test_a_table_that_starts_a_project_takes_the_regions_code(user):
    user.start_afresh("canada")
    QApplication.clipboard().setText(ROWS)
    user.dialogs.append(lambda dialog: dialog.accept())
    user.menu("Paste splices")
    project = user.document.project
    assert (len(project.entries), project.frp_basis, project.paper_size) == (2, "csa-s806-12", "Letter")


def test_marks_of_difference_follow_edits_to_many_splices(user):
    user.choose("member", "Slab")
    user.menu("Duplicate")
    user.type("cover", "50")
    user.type("fc", "40")
    user.window.splices.selectAll()
    assert user.document.mixed == {"fc", "cover", "side_cover", "bottom_cover"}
    user.type("cover", "45")
    assert user.document.mixed == {"fc"}
    user.menu("Undo")
    assert "cover" in user.document.mixed
