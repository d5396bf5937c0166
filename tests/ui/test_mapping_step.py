"""Pasting and mapping an engineer's own table."""

import openpyxl
import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QDialogButtonBox

OWN = "Location\tBar size\tf'c\tCover\tSpacing\tLap\nL2 slab bottom\t#5\t4000\t3/4\t12\t52\n"
OWN += "Wall W1 vertical\t6\t4,000\t1.5\t10\t5'-0\"\nRamp\tNo. 4\t5000\t1\t8\t36\n"
ODD = "Mark\tBar\tfc (MPa)\tSpacing (mm)\tLL\nS1\t#5\t30\t200\t110\n"


def press_import(dialog):
    button = dialog.buttons.button(QDialogButtonBox.StandardButton.Ok)
    assert button.isEnabled(), dialog.messages.toPlainText()
    button.click()


def paste(user, text, dialog):
    QApplication.clipboard().setText(text)
    user.dialogs.append(dialog)
    user.menu("Paste splices")


@pytest.mark.parametrize("box", ["fc", "mark", "material"])
def test_a_table_pasted_in_any_box_takes_one_click(user, qtbot, box):
    def preview(dialog):
        assert "#5 GFRP 94.75 ksi" in dialog.strengths.text()  # 130 kN on 199 mm²
        press_import(dialog)

    QApplication.clipboard().setText(OWN)
    user.dialogs.append(preview)
    user.field(box).editor.setFocus()
    qtbot.keyClick(user.field(box).editor, Qt.Key.Key_V, Qt.KeyboardModifier.ControlModifier)
    project = user.document.project
    assert ([entry.splice.bar for entry in project.entries], project.units) == (["#5", "#6", "No. 4"], "us")


def test_one_value_is_still_pasted_into_its_box(user, qtbot):
    QApplication.clipboard().setText("42")
    user.type("fc", "")
    qtbot.keyClick(user.field("fc").editor, Qt.Key.Key_V, Qt.KeyboardModifier.ControlModifier)
    assert user.splice.fc == 42


def test_a_thousands_mark_in_a_box(user):
    user.type("fc", "4,000 psi")
    assert (user.splice.fc, user.field("fc").editor.text()) == (pytest.approx(27.579, abs=0.001), "4,000 psi")


def test_a_mapping_is_made_and_remembered(user):
    def mapping(dialog):
        name, unit = dialog.pickers["LL"]
        user.choose(name, "Lap provided")
        user.choose(unit, "cm")
        dialog.values.editors["cover"].setText("40")
        dialog.values.editors["cover"].editingFinished.emit()
        press_import(dialog)

    paste(user, ODD, mapping)
    assert (user.splice.lap_length, user.splice.cover) == (1100, 40)
    user.start()
    paste(user, ODD.replace("110", "90"), press_import)
    assert (user.splice.lap_length, user.splice.cover) == (900, 40)

    def forgetting(dialog):
        dialog.forget.click()
        assert (dialog.pickers["LL"][0].value, dialog.table.lacking[0]) == (None, "cover")

    paste(user, ODD, forgetting)


def test_a_column_that_bears_on_the_result_waits_for_a_choice(user):
    def deciding(dialog):
        name = dialog.pickers["Bundled"][0]
        assert (name.currentIndex(), len(dialog.table.problems)) == (-1, 1)
        user.choose(name, "Ignore")
        press_import(dialog)

    paste(user, "bar\tfc (MPa)\tcover (mm)\tcs (mm)\tBundled\n#5\t30\t40\t99\tyes", deciding)
    assert "as you chose: 'Bundled'" in user.window.notices.text.text()


def test_read_again_rereads_the_clipboard(user):
    def again(dialog):
        assert dialog.table is None
        QApplication.clipboard().setText(OWN)
        dialog.reread()
        press_import(dialog)

    paste(user, "nothing", again)
    assert len(user.document.project.entries) == 3


def test_choosing_a_sheet_in_the_preview(user, tmp_path):
    book = openpyxl.Workbook()
    for sheet, fc in ((book.active, 30), (book.create_sheet("Level 2"), 45)):
        sheet.append(["bar", "fc (MPa)", "cover (mm)", "cs (mm)"])
        sheet.append(["#5", fc, 40, 99])
    book.save(tmp_path / "t.xlsx")
    user.dialogs.append(lambda dialog: (user.choose(dialog.sheet, "Level 2"), press_import(dialog)))
    user.window.filing.open(tmp_path / "t.xlsx")
    assert user.splice.fc == 45


def test_an_unknown_word_is_mapped_once_and_remembered(user):
    text = "Mark\tMember\tBar\tfc (MPa)\tCover (mm)\tSpacing (mm)\nS1\tSlab\t#5\t30\t40\t200\n"
    text += "P1\tPad\t#5\t30\t75\t200\nP2\tPad\t#6\t30\t75\t200\n"

    def mapping(dialog):
        assert list(dialog.words.pickers) == [("member", "Pad")]
        user.choose(dialog.words.pickers["member", "Pad"], "Footing")
        press_import(dialog)

    for dialog in (mapping, press_import):
        user.start()
        paste(user, text, dialog)
        assert [entry.splice.member for entry in user.document.project.entries] == ["slab", "footing", "footing"]


def test_an_unclear_steel_grade_is_settled_in_the_preview(user):
    def settling(dialog):
        dialog.values.editors["yield_strength"].setText("420")
        dialog.values.editors["yield_strength"].editingFinished.emit()
        press_import(dialog)

    notes = "Grade 420, except Grade 500 for #9 and larger\n"
    paste(user, notes + "Mark\tBar\tfc (MPa)\tCover (mm)\tSpacing (mm)\nS1\t#5\t30\t40\t200\n", settling)
    assert (user.splice.material, user.splice.tensile_strength) == ("steel", 420)
