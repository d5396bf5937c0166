"""The tabs beneath the result."""

import csv

import openpyxl
from cases import EXAMPLES, pages
from PySide6.QtWidgets import QApplication


def test_the_working_follows_the_edits_and_the_selected_method(user):
    page = user.open("Working").page
    assert "1.3 × 756.8" in page.text()
    user.methods.selectRow(1)
    page = user.open("Compared methods").page
    user.type("fc", "49")
    assert "Condition for Eq. 27" in page.text()
    assert "= 49 MPa" in page.text().replace("\xa0", " ")
    assert "mean fit" not in user.banner


def test_a_sweep_is_typed_saved_and_added_to_the_package(user, tmp_path):
    tab = user.open("Sweep")
    user.settle()
    user.choose(tab.against, "Face cover")
    user.type(tab.high, "60")
    user.type(tab.members, "25; 4000 psi")
    (chart,) = tab.charts.charts
    assert (chart.x_range, [s.label for s in chart.series]) == ((15, 60), ["f'c = 25 MPa", "f'c = 27.6 MPa"])
    user.type(tab.low, "x")
    assert (tab.charts.charts, tab.low.text()) == ([], "x")
    assert "not a number" in tab.charts.key.text()

    user.choose(tab.preset, "Rakhshanimehr Fig. 6")
    assert len(tab.charts.charts) == 3
    user.paths += [tmp_path / "a.csv", tmp_path / "a.pdf"]
    user.dialogs.append(lambda dialog: dialog.save_numbers())
    tab.charts.save_button.click()
    assert len(list(csv.reader((tmp_path / "a.csv").read_text(encoding="utf-8-sig").splitlines()))) == 1 + 18 * 61
    tab.keep.click()
    user.menu("Save sheet as PDF")
    assert "Sweep 1" in " ".join(pages(tmp_path / "a.pdf"))


def test_a_sweep_of_the_length_follows_the_job(user):
    user.choose("job", "Development")
    assert user.open("Sweep").charts.charts[0].y_label == "Development length (mm)"


def test_evidence_filters_and_own_tests(user, tmp_path):
    tab = user.open("All beam tests")
    assert "On 105 bond failures, beams reached on average 0.80" in tab.page.text()
    user.choose(tab.filters["programme"], "Hussain")
    user.choose(tab.filters["stirrups"], "Stirrups: without")
    assert "On 6 bond failures" in tab.page.text()
    user.choose(tab.filters["material"], "Fiber: AFRP")
    assert "No bond failure matches" in tab.charts.key.text()

    user.paths += [EXAMPLES / "own-tests.csv", tmp_path / "fit.pdf"]
    for choice in tab.filters.values():
        choice.pick(None)
    tab._import()
    assert "On 109 bond failures" in tab.page.text()
    user.choose(tab.tests, "My tests")
    assert "On 4 bond failures" in tab.page.text()
    user.dialogs.append(lambda dialog: dialog.save())
    tab._fit()
    assert "rupture strain at 582.2 mm" in pages(tmp_path / "fit.pdf")[0]


def test_the_schedule_goes_to_the_clipboard_and_a_workbook(user, tmp_path):
    tab = user.open("Lap schedule")
    user.settle()
    user.type(tab.bars, "#5")
    user.type(tab.strengths, "35")
    tab.copy()
    assert QApplication.clipboard().text().splitlines()[1] == "#5\t555.3\t35\t775\t1000\t1150\t1500\t"
    user.paths.append(tmp_path / "s.xlsx")
    tab.save()
    assert openpyxl.load_workbook(tmp_path / "s.xlsx").active["E2"].value == 1000
    user.type(tab.strengths, "25,30")
    assert "ambiguous" in tab.page.text()
    user.type(tab.strengths, "35")
    user.type(tab.bars, "#55")
    assert (tab.table, "no GFRP bar '#55'" in tab.page.text()) == (None, True)


def test_the_schedule_keeps_its_splice_through_renaming_and_reordering(user):
    user.menu("Add splice")
    user.type("bottom_cover", "20")
    tab = user.open("Lap schedule")
    tab._use.click()
    rows = tab.table.rows
    user.type("mark", "B1")
    user.menu("Duplicate")
    user.type("bottom_cover", "60")
    user.menu("Move up")
    assert (tab.table.rows, "face cover: 20 mm" in tab.page.text()) == (rows, True)
