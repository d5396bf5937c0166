"""A dowel, a hook, two sizes, compression and a supplier's bar, from the form."""

import pytest
from PySide6.QtWidgets import QApplication

from frpgui import InputError
from frpgui.files.products import pasted_rows, read_product

SUPPLIER = "Size\tGuaranteed strength (ksi)\tModulus (GPa)\tWeight\n#4\t145\t60\t1\n#5\t140\t60\t2\n#6\t130\t60\t3"


def test_a_dowel_and_its_hook(user):
    user.choose("job", "Development")
    assert "Embedment required 757 mm" in user.banner
    user.type("embedment", "500")
    assert "A 90° hook would fit" in user.checks
    user.choose("end", "90")
    assert "CONDITIONAL" in user.banner
    assert user.field("end").editor.findText("180° hook (no rule here)") > 0
    user.choose(user.answer.basis, "CSA S6:25: no rule here for hooks")
    assert "OUTSIDE SCOPE" in user.banner
    user.choose("job", "Lap")
    assert "Lap required" in user.banner


def test_rare_inputs_are_folded_until_they_are_set(user):
    assert [user.field(name).editor.isVisible() for name in ("other_bar", "force")] == [True, False]
    user.choose("other_bar", "#8")
    user.window.inputs.more.click()
    user.choose("force", "Compression")
    user.window.inputs.more.click()
    assert [user.field(name).editor.isVisible() for name in ("other_bar", "force", "lap_offset")] == [True, True, False]
    assert user.document.design.inputs.other_bar_strength == pytest.approx(297000 / 510)


def test_a_pasted_product_becomes_the_default(user):
    def fill(dialog):
        dialog.accept()
        assert "name" in dialog.message.text()
        dialog.name.setText("Brand X")
        QApplication.clipboard().setText(SUPPLIER)
        dialog.paste()
        assert "not used: Weight" in dialog.message.text()
        dialog.accept()

    user.dialogs.append(fill)
    user.choose("bar", "A supplier's product")
    assert (user.splice.tensile_strength, user.splice.modulus) == (pytest.approx(140 * 6.894757), 60000)
    user.menu("Add splice")
    user.choose("bar", "#6, Brand X")
    assert (user.splice.product, user.splice.tensile_strength) == ("Brand X", pytest.approx(130 * 6.894757))
    assert len(user.window.settings.bars) == len(user.document.project.bars) == 3


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("#5\t140\t60", "Row 1, bar modulus.*Did you mean 60 GPa"),
        ("#5\t\t60000", "bar strength: is needed"),
        ("X\t900\t60000", "bar diameter: is needed"),
        ("#5\t900\t60000\nNo. 5\t900\t60000", "listed twice"),
        ("Size\tStrength\tMean strength\n#5\t1\t2", "More than one"),
    ],
)
def test_a_bad_product_is_refused(text, words):
    with pytest.raises(InputError, match=words):
        read_product("P", "GFRP", None, pasted_rows(text)[0], "si")


def test_a_dowel_is_chosen_from_the_calculation_list_and_fails_until_it_fits(user):
    user.start_afresh("us")
    user.choose("job", "Dowel")
    inputs = user.document.design.inputs
    assert (inputs.job, inputs.bar_direction, inputs.member) == ("development", "through", "footing")
    assert user.field("job").editor.currentText() == "Dowel"
    user.type("embedment", "36")
    user.type("height", "18")
    assert "does not fit" in user.banner
    user.type("height", "40")
    assert "PASS" in user.banner
    user.choose("job", "Development length")
    assert not user.document.design.inputs.is_dowel
