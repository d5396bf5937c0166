"""Edits, from the keyboard and mouse through to the result and the plots."""

import pytest
from cases import pages
from PySide6.QtCore import QEvent, QPoint, QPointF, Qt
from PySide6.QtGui import QAccessible, QAction, QKeyEvent, QKeySequence, QWheelEvent
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractScrollArea,
    QApplication,
    QComboBox,
    QHeaderView,
    QLabel,
    QLineEdit,
    QMenu,
    QSlider,
    QTabBar,
    QWidget,
)

from frpgui.ui.examples import EXAMPLES
from frpgui.ui.tabs.holder import TABS
from frpgui.ui.widgets import theme
from frpgui.ui.widgets.charts import Charts
from frpgui.ui.widgets.page import Page

OF_A_BOX = QKeySequence.StandardKey.Copy, QKeySequence.StandardKey.Paste, QKeySequence.StandardKey.Delete


def unnamed(window):
    """The controls that a screen reader could not name. A table's header needs no name of its own."""
    kinds = QAbstractButton | QAbstractScrollArea | QComboBox | QLineEdit | QSlider | QTabBar
    controls = [w for w in window.findChildren(QWidget) if isinstance(w, kinds) and w.isVisible()]
    names = {
        w: QAccessible.queryAccessibleInterface(w).text(QAccessible.Text.Name) or w.accessibleName() for w in controls
    }
    return [w for w in controls if not names[w] and not isinstance(w, QHeaderView)]


def cut_short(window):
    """The labels and buttons that have less room than their words need."""
    shown = [w for w in window.findChildren(QWidget) if isinstance(w, QLabel | QAbstractButton) and w.isVisible()]
    one_line = (w for w in shown if w.text() and not (isinstance(w, QLabel) and w.wordWrap()))
    overflow = [w.objectName() for w in shown if w.objectName() == "qt_toolbar_ext_button"]
    return overflow + [w.text() for w in one_line if w.sizeHint().width() > w.width()]


def enter_reference_case(user):
    user.choose("member", "Clear gap")
    for name, text in {
        "clear_spacing": "100",
        "modulus": "50 GPa",
        "tensile_strength": "800",
        "lap_length": "1200",
    }.items():
        user.type(name, text)


def test_the_worked_case_under_four_methods(user):
    assert "Specify 1000 mm" in user.banner
    assert [row[0].split(" (")[0].strip(" ⚠") for row in user.methods.rows] == [
        "ACI 440.11-22",
        "Rakhshanimehr 2018",
        "CSA S806-12",
        "CSA S6:25",
    ]
    assert not user.window.isWindowModified()


def test_edits_reach_the_plots_the_file_and_the_pdf(user, tmp_path):
    enter_reference_case(user)
    assert "Specify 1300 mm" in user.banner
    assert "FAIL" in user.banner
    assert [[row[n].split()[0] for n in (1, 3)] for row in user.methods.rows] == [
        ["680", "1299.8"],
        ["800", "1266.6"],
        ["800", "958"],
        ["800", "1237.6"],
    ]
    assert user.plots[0].chart.marker == pytest.approx((40 / 15.9, 1299.77), abs=0.01)
    assert user.plots[1].chart.marker == pytest.approx((1200, 3.06), abs=0.005)

    user.paths += [tmp_path / "job", tmp_path / "job.pdf"]
    user.menu("Save")
    assert not user.window.isWindowModified()
    saved = user.document.project
    user.start()
    recent = next(menu for menu in user.window.findChildren(QMenu) if menu.title() == "Open &recent")
    recent.parent().aboutToShow.emit()
    recent.actions()[0].trigger()
    assert (user.document.project, user.document.path.name) == (saved, "job.frp")
    user.menu("Save sheet as PDF")
    assert "specify 1300 mm" in pages(tmp_path / "job.pdf")[0]


@pytest.mark.parametrize(
    ("text", "words"), [("5000", "5000 psi"), ("3,500", "ambiguous"), ("abc", "not a number"), ("", "needed")]
)
def test_bad_input_is_marked_kept_and_blocks_every_result(user, text, words):
    user.type("fc", text)
    field = user.field("fc")
    assert (field.editor.text(), "✗" in field.title.text()) == (text, True)
    assert words in user.banner
    assert "No result" in user.banner
    assert all(row[1:] == [""] * 9 for row in user.methods.rows)
    assert (user.window.views.sketch.shapes, [plot.chart for plot in user.plots]) == ([], [None, None])
    user.menu("Save sheet as PDF")
    assert words in user.messages[-1]
    user.menu("Add splice")
    user.document.select([0])
    assert field.editor.text() == text
    user.type("fc", "35")
    assert ("Specify 1000 mm" in user.banner, "✗" in field.title.text()) == (True, False)


def test_no_view_shows_a_number_while_an_input_is_bad(user):
    user.type("fc", "abc")
    for title in TABS:
        tab = user.open(title)
        assert not any(charts.charts for charts in tab.findChildren(Charts)) or title == "All beam tests"
        assert not any("984" in page.text() for page in tab.findChildren(Page))


def test_switching_units_never_drifts_and_a_typed_unit_is_kept(user):
    user.type("side_cover", "1 1/2 in")
    before = user.splice
    for _ in range(3):
        user.menu("US customary")
        assert (user.field("fc").editor.text(), user.field("fc").unit.text()) == ("5076", "psi")
        user.field("fc").editor.setFocus()
        user.menu("SI")
    assert user.splice == before
    assert [user.field(name).editor.text() for name in ("fc", "side_cover")] == ["35", "1 1/2 in"]


def test_typing_one_value_is_one_undo_step_and_the_shortcuts_work_inside_a_field(user, qtbot):
    user.type("lap_length", "1234")
    user.type("fc", "42")
    editor, control = user.field("fc").editor, Qt.KeyboardModifier.ControlModifier
    qtbot.keyClick(editor, Qt.Key.Key_Z, control)
    assert (editor.text(), user.splice.lap_length) == ("35", 1234)
    qtbot.keyClick(editor, Qt.Key.Key_Z, control)
    assert (user.splice.lap_length, user.window.isWindowModified()) == (1100, False)
    qtbot.keyClick(editor, Qt.Key.Key_Y, control)
    qtbot.keyClick(editor, Qt.Key.Key_Up)
    assert (user.splice.lap_length, user.splice.fc) == (1234, 36)


def test_only_the_fields_that_matter_are_shown(user):
    user.window.inputs.more.click()

    def shown(*names):
        return [user.field(name).editor.isVisible() for name in names]

    assert shown("bond_factor", "rib_area", "stirrup_spacing", "wrap_plies", "bar_spacing") == [
        True,
        False,
        False,
        False,
        False,
    ]
    (compare := user.open("Plots").compare).fill_menu()
    next(action for action in compare.menu().actions() if action.text() == "None").trigger()
    user.choose(user.answer.basis, "ACI 440.1R-15")
    user.choose("stirrup_material", "Glass")
    user.choose("member", "Slab")
    assert shown("bond_factor", "exposure", "stirrup_spacing", "bar_spacing", "width") == [
        False,
        True,
        True,
        True,
        False,
    ]
    user.choose("job", "CFRP wrap")
    assert shown("wrap_plies", "modulus") == [True, False]
    assert "Bar material Glass (GFRP) → Steel" in user.window.notices.text.text()
    assert (user.answer.basis.currentText(), user.answer.basis.findText("ACI 440.11-22")) == (
        "Garcia 2015 (research)",
        -1,
    )


def test_the_wheel_changes_nothing(user):
    before = user.document.project
    for widget in (
        user.field("member").editor,
        user.field("fc").slider,
        user.answer.basis,
        user.plots[0].viewport(),
    ):
        widget.setFocus()
        none = Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier, Qt.ScrollPhase.NoScrollPhase, False
        QApplication.sendEvent(widget, QWheelEvent(QPointF(9, 9), QPointF(), QPoint(), QPoint(0, -120), *none))
    assert user.document.project == before


def test_a_slider_drag_is_one_undo_step(user):
    slider = user.field("fc").slider
    for _ in range(2):
        slider.setSliderDown(True)
        for position in (400, 500, 600):
            slider.setSliderPosition(position)
            user.settle()
        slider.setSliderDown(False)
    assert (user.splice.fc, user.field("fc").editor.text(), user.document.history.count()) == (50, "50", 2)


def test_dragging_the_markers(user):
    lap, bond = user.plots
    user.drag(
        lap.viewport(),
        lap.position(*lap.chart.marker).toPoint(),
        lap.position(2.2, 900).toPoint(),
        lap.position(1.5, 900).toPoint(),
    )
    assert (user.splice.side_cover, user.splice.bottom_cover) == (24, 24)
    user.drag(
        bond.viewport(),
        bond.position(*bond.chart.marker).toPoint(),
        bond.position(900, 3).toPoint(),
        bond.position(700, 3).toPoint(),
    )
    assert user.splice.lap_length == pytest.approx(700, abs=5)
    assert user.document.history.count() == 2


def test_dragging_on_the_sketch(user):
    sketch = user.window.views.sketch
    for n, (name, by) in enumerate(
        (("side_cover", QPoint(6, 0)), ("bottom_cover", QPoint(0, -6)), ("lap_length", QPoint(10, 0))), 1
    ):
        before, handle = getattr(user.splice, name), next(handle for handle in sketch.handles if handle.name == name)
        start = QPoint(round(handle.x), round(handle.y))
        user.drag(sketch, start, start + by, start + by * 2)
        assert getattr(user.splice, name) > before
        assert user.document.history.count() == n


def test_the_sketch_stars_the_dimension_that_governs(user):
    def starred():
        return [
            shape.text
            for shape in user.window.views.sketch.shapes
            if getattr(shape, "style", "") == "bold" and "★" in shape.text
        ]

    user.type("bottom_cover", "25")
    assert starred() == [" 25 ★"]
    user.type("spliced_bars", "6")
    assert starred() == [" 15.8 ★"]


def test_the_hover_read_out(user):
    enter_reference_case(user)
    lap, bond = user.plots
    assert "CSA S806-12: <b>958</b>" in lap.readout(lap.position(3, 1100))
    tests = bond.chart.points[0]
    assert "Measured bond" in bond.readout(bond.position(tests.x[0], tests.y[0]))


@pytest.mark.parametrize("name", [example.title for example in EXAMPLES if example.file != "job-si.frp"])
def test_every_view_of_every_example_fits_a_small_screen_and_names_its_controls(user, name):
    user.menu(name)
    assert user.document.path is None  # Saving must not overwrite the installed example.
    user.window.setUpdatesEnabled(True)
    user.window.notices.hide()
    user.window.resize(1024, 610)
    for title, view in TABS.items():
        user.window.views.open(title)
        user.settle()
        assert cut_short(user.window) == [], title
        page = user.window.views.tabs[view].currentWidget()
        assert page.horizontalScrollBar().maximum() == page.verticalScrollBar().maximum() == 0, title
        assert unnamed(user.window) == [], title
    size = user.window.minimumSizeHint()
    assert size.width() <= 1024
    assert size.height() <= 610


def test_theme_and_layout_are_remembered(user):
    user.window.setUpdatesEnabled(True)
    user.menu("Dark")
    assert user.plots[0].grab().toImage().pixelColor(3, 3).lightness() < 60
    assert all(theme.colors["ink"] in button.styleSheet() for button in user.window.menus._view_buttons)
    user.window._splitters["main"].setSizes([480, 880])
    sizes = user.window._splitters["main"].sizes()
    user.window.close()
    user.start()
    assert user.action("Dark").isChecked()
    assert user.window._splitters["main"].sizes() == pytest.approx(sizes, abs=3)


def test_every_shortcut_works_from_inside_a_number_box(user, monkeypatch):
    """A box that accepts the override keeps the key from the menus. Only the clipboard's keys and Del are its own."""
    kept = set()
    for box in (user.field("fc").editor, user.open("Make it fit").room):
        for key in (key[0] for action in user.window.findChildren(QAction) for key in action.shortcuts()):
            event = QKeyEvent(QEvent.Type.ShortcutOverride, key.key(), key.keyboardModifiers())
            event.ignore()
            QApplication.sendEvent(box, event)
            if event.isAccepted() and not any(event.matches(each) for each in OF_A_BOX):
                kept.add(QKeySequence(key).toString())
    assert kept == set()
    pressed = []
    monkeypatch.setattr(user.window.exporting, "save_sheet", lambda: pressed.append(True))
    user.field("fc").editor.setFocus()
    user.qtbot.keyClick(user.field("fc").editor, Qt.Key.Key_E, Qt.KeyboardModifier.ControlModifier)
    assert pressed == [True]
