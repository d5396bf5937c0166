"""Giving a lap its span, and moving it along that."""

import pytest
from cases import project_of
from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QApplication, QDialogButtonBox

from frpgui.model.span_edits import CONTINUOUS, with_uniform_load
from frpgui.model.starting_values import worked_case
from frpgui.model.validation import problems
from frpgui.ui.places import SPAN


def moments(splice):
    return [getattr(splice, spec.name) for spec in splice.inputs.span_moments]


def test_it_is_reached_from_class_a_make_it_fit_and_the_beam_tests(user):
    assert not user.action("Span").isVisible()
    user.choose("splice_class", "Class A")
    assert SPAN in user.answer.links.links
    for title in ("Make it fit", "This lap in tests"):
        user.open(title).place.click()
        assert (user.window.views.chosen, user.action("Span").isVisible()) == ("Span", True)


def test_a_simple_span_proves_class_a_near_a_support_and_disproves_it_at_midspan(user):
    user.choose("splice_class", "Class A")
    tab = user.open(SPAN)
    tab.form.simple.click()
    assert "Enter the span first" in tab.form.message.text()
    user.type(tab.form.span, "8 m")
    user.type(tab.form.load, "7")
    tab.form.simple.click()
    assert (user.splice.span, moments(user.splice)) == (8000, [0, 56, 0])  # 7 × 8² / 8.
    user.type(tab.form.fields["share_spliced"].editor, "50")
    steps, y = user.document.history.count(), 30
    user.drag(tab.view, QPoint(tab.view.width() // 3, y), QPoint(100, y), QPoint(0, y))
    assert (user.splice.lap_position, user.document.history.count()) == (0, steps + 1)
    assert "PASS" in tab.answer.text()
    tab.copy.click()
    assert QApplication.clipboard().text().endswith("of a support, with at most half spliced at one place.")
    user.drag(tab.view, QPoint(30, y), QPoint(tab.view.width() // 3, y))
    assert "FAIL" in tab.answer.text()
    user.type(tab.form.fields["lap_position"].editor, "7500")
    assert "past the end of the 8000 mm span" in tab.answer.text()
    tab.form.remove.click()
    assert (user.splice.span, user.document.design.problems) == (None, [])


def test_a_continuous_span_puts_top_bars_in_tension_at_its_ends():
    """wL² = 10 × 6² = 360, of which a twelfth is 30 and a twenty-fourth 15."""
    beam = worked_case("si")
    assert moments(with_uniform_load(beam, 6000, 10, CONTINUOUS, "si")) == [-30, 15, -30]
    assert moments(with_uniform_load(beam.replace(top_bar=True), 6000, 10, CONTINUOUS, "si")) == [30, -15, 30]


def test_an_envelope_is_pasted_with_its_headings_and_its_sign(user):
    def paste(dialog):
        accept = dialog.findChild(QDialogButtonBox).button(QDialogButtonBox.StandardButton.Ok)
        dialog.text.setPlainText("0\t-40\n12\t20\n10\t-40")
        assert "out of order" in dialog.message.text() and not accept.isEnabled()
        dialog.text.setPlainText("Station (ft)\tM3 (kip-ft)\n0\t-40\n10\t20\n20\t-30\n")
        assert "The span is 6096 mm" in dialog.message.text() and "54.23 kN·m, at 0 mm" in dialog.message.text()
        accept.click()

    user.document.load(project_of(worked_case("si").replace(top_bar=True)), None)
    user.dialogs.append(paste)
    user.open(SPAN).form.paste.click()
    assert user.splice.envelope == "ft, kip·ft; 0, 40; 10, -20; 20, 30"
    assert user.splice.span == pytest.approx(6096)


def test_moments_keep_their_meaning_when_the_bars_move_to_the_other_face(user):
    beam = with_uniform_load(worked_case("si"), 6000, 10, CONTINUOUS, "si")
    pasted = worked_case("si").replace(span=6000, envelope="m, kN·m; 0, -30; 3, 15; 6, -30")
    user.document.load(project_of(beam, pasted), None)
    user.field("top_bar").editor.click()
    assert moments(user.splice) == [30, -15, 30] and "-30 kN·m → 30 kN·m" in user.window.notices.text.text()
    user.document.select([1])
    user.field("top_bar").editor.click()
    assert user.splice.envelope == "m, kN·m; 0, 30; 3, -15; 6, 30"
    assert "an envelope is for one face" in user.window.notices.text.text()


def test_the_moments_follow_the_load_and_the_span_until_they_are_edited(user):
    tab = user.open(SPAN)
    user.type(tab.form.span, "6000")
    user.type(tab.form.load, "2")
    tab.form.simple.click()
    assert moments(user.splice) == [0, 9, 0] and "needs more bars" not in tab.answer.text()
    user.type(tab.form.fields["span"].editor, "8 m")
    assert moments(user.splice) == [0, 16, 0]
    user.type(tab.form.load, "20")
    assert moments(user.splice) == [0, 160, 0]  # On three bars that resist 76 kN·m.
    assert "The member needs more bars there." in tab.answer.text()
    user.type(tab.form.fields["moment_mid"].editor, "-5")
    assert tab.form.load.text() == "" and "Check the signs" in tab.answer.text()
    user.type(tab.form.fields["span"].editor, "9000")
    assert "have not changed with the span" in tab.form.message.text()
    user.type(tab.form.load, "3")
    assert "not applied" in tab.form.message.text() and moments(user.splice) == [0, -5, 0]


def test_half_of_one_bar_cannot_be_spliced():
    (problem,) = problems(worked_case("si").replace(spliced_bars=1, share_spliced=50).inputs)
    assert "only one bar" in problem.cause


def test_an_envelope_left_on_a_steel_bar_is_reversed_with_a_notice(user):
    steel = worked_case("si").replace(material="steel", tensile_strength=420, modulus=None)
    user.document.load(project_of(steel.replace(span=6000, envelope="m, kN·m; 0, 0; 3, 45; 6, 0")), None)
    user.document.set_input("top_bar", True)
    assert "an envelope is for one face" in user.window.notices.text.text()
