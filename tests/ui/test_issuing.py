"""The package's choices, revisions, printing, and the schedule's own form, in the window."""

import io

import docx
import pytest
from cases import REFERENCE, STEEL, pages, project_of
from PIL import Image
from pypdf import PdfReader
from PySide6.QtPrintSupport import QPrinter
from PySide6.QtWidgets import QFileDialog, QProgressDialog

from frpgui.analysis.revisions import RevisionStatus
from frpgui.model.bars import Bar
from frpgui.model.problems import InputError
from frpgui.model.project import Pin
from frpgui.ui.dialogs.preview import PreviewDialog

PAIR = project_of(REFERENCE, REFERENCE.replace(mark="B2", lap_length=1400))


def test_the_package_is_brief_at_first_and_its_choices_are_kept(user, tmp_path):
    user.document.load(PAIR, None)

    def choose(dialog):
        assert dialog.working.value == "brief"
        dialog.tick(lambda index: index == 1)
        dialog.parts["schedule"].click()

    user.dialogs += [choose, lambda dialog: dialog.word.click()]
    user.paths.append(tmp_path / "a.docx")
    user.window.exporting.package()
    user.window.exporting.package()
    titles = [p.text for p in docx.Document(tmp_path / "a.docx").paragraphs if p.style.name == "Heading 1"]
    assert titles[3:] == [
        "Lap splice B2",
        "Tension lap and development lengths: GFRP bars to ACI 440.11-22",
        "Basis of the lap schedule",
    ]


def test_issuing_warns_of_failures_and_records_only_what_was_saved(user, tmp_path):
    user.document.load(PAIR, None)

    def describe(dialog):
        dialog.description.setText("For review")
        dialog.accept()

    for answer, path in (("Cancel", None), ("Issue anyway", ""), ("Issue anyway", tmp_path / "a.pdf")):
        assert not user.document.project.revisions
        user.answers.append(answer)
        if path is not None:
            user.dialogs.append(describe)
            user.paths.append(path)
        user.window.exporting.issue(user.window)
    assert "B1: FAIL" in user.messages[0]
    assert [revision.name for revision in user.document.project.revisions] == ["A"]
    assert "For review" in pages(tmp_path / "a.pdf")[0]


def test_only_a_new_check_restores_the_checkers_name(user):
    def details(edit):
        user.dialogs.append(lambda dialog: (edit(dialog), dialog.accept()))
        user.window.exporting.edit_project(user.window)
        return RevisionStatus(user.document.project).is_checked(0)

    assert details(lambda dialog: dialog.lines["checked"].setText("QA"))
    user.document.set_input("fc", 45.0)
    assert not details(lambda dialog: dialog.lines["checked"].setText("Q.A."))
    assert details(lambda dialog: dialog.rechecked.click())


def test_a_sheet_is_one_page_and_exports_start_in_the_projects_folder(user, tmp_path, monkeypatch):
    user.document.load(PAIR, tmp_path / "job.frp")
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda parent, title, start, kinds: (start, ""))
    user.window.exporting.save_sheet()
    user.window.exporting.save_sketch()
    assert len(pages(tmp_path / "B1.pdf")) == 1
    assert (tmp_path / "B1.dxf").exists()


def test_further_pages_are_a_choice_in_the_preview(user):
    user.document.load(PAIR.with_entry(0, pins=(Pin("Wider", REFERENCE.replace(clear_spacing=150)),)), None)
    counts = []

    def choose(dialog):
        counts.append(dialog.pdf.pageCount())
        for box in dialog.further.values():
            box.click()
            counts.append(dialog.pdf.pageCount())

    user.dialogs.append(choose)
    user.window.exporting.preview_sheet()
    assert counts == [1, 2, 3, 4]


def test_an_error_in_an_export_names_the_users_file(user, tmp_path, monkeypatch):
    def refuse(project, path, *more):
        raise InputError(f"Cannot write {path}: no space left on device.")

    monkeypatch.setattr("frpgui.report.package.write_package", refuse)
    user.paths.append(tmp_path / "mine.pdf")
    user.window.exporting.save_sheet()
    assert f"Cannot write {tmp_path / 'mine.pdf'}: no space" in user.messages[-1]


def test_cancel_while_printing_sends_nothing(user, tmp_path, monkeypatch):
    Image.new("RGB", (20, 20)).save(content := io.BytesIO(), "PDF")
    printer = QPrinter()
    printer.setOutputFileName(str(tmp_path / "a.pdf"))
    monkeypatch.setattr(QProgressDialog, "wasCanceled", lambda self: True)
    PreviewDialog(user.window, content.getvalue(), "a", []).print_to(printer)
    assert not (tmp_path / "a.pdf").exists()


def test_each_kind_of_bar_has_a_table_that_can_be_changed_removed_and_added(user):
    user.document.load(project_of(REFERENCE.replace(bar="#5", tensile_strength=None), STEEL), None)
    tab = user.open("Lap schedule")
    user.choose(tab.tables, "Table for steel")
    user.type(tab.form.editors["bottom_cover"], "55")
    tab.compression.click()
    own = user.document.project.schedule
    assert (own.inputs.bottom_cover, own.further[0].inputs.bottom_cover) == (40, 55)
    assert tab.notes.title.startswith("Tension and compression")
    tab._remove.click()
    user.settle()
    assert "no table for steel bars" in tab.page.text()
    user.choose(tab.tables, "Add a table for steel")
    assert "steel bars to ACI 318-19" in tab.notes.title


def test_a_chosen_logo_is_turned_upright(user, tmp_path):
    exif = Image.Exif()
    exif[0x0112] = 6
    Image.new("RGB", (40, 10)).save(tmp_path / "logo.jpg", exif=exif)
    user.paths.append(tmp_path / "logo.jpg")
    user.dialogs.append(lambda dialog: (dialog.choose_logo(), dialog.accept()))
    user.window.exporting.edit_project(user.window)
    assert Image.open(io.BytesIO(user.document.project.title.logo)).size == (10, 40)


@pytest.mark.parametrize(("collate", "expected"), [(True, [1, 0, 1, 0]), (False, [1, 1, 0, 0])])
def test_reverse_and_copies_are_obeyed(user, tmp_path, collate, expected):
    white, black = (Image.new("RGB", (20, 20), color) for color in ("white", "black"))
    white.save(content := io.BytesIO(), "PDF", save_all=True, append_images=[black])
    printer = QPrinter()
    printer.setOutputFileName(str(tmp_path / "a.pdf"))
    printer.setPageOrder(QPrinter.PageOrder.LastPageFirst)
    printer.setCopyCount(2)
    printer.setCollateCopies(collate)
    PreviewDialog(user.window, content.getvalue(), "a", []).print_to(printer)
    tones = [page.images[0].image.convert("L").getpixel((5, 5)) for page in PdfReader(tmp_path / "a.pdf").pages]
    assert [int(tone < 128) for tone in tones] == expected


def test_the_schedule_has_its_own_form(user):
    user.document.load(project_of(REFERENCE.replace(bar="#5", tensile_strength=None)), None)
    tab = user.open("Lap schedule")
    user.settle()
    cover = tab.form.editors["bottom_cover"]
    user.type(cover, "5 cm")
    assert (cover.text(), user.splice.bottom_cover) == ("5 cm", 40)
    user.document.set_input("bottom_cover", 20.0)
    assert all(part in tab.page.text() for part in ("face cover: 50 mm", "B1 needs 1075 mm"))
    user.type(cover, "5x")
    assert (tab.notes, cover.text(), "Face cover" in tab.page.text()) == (None, "5x", True)
    user.type(cover, "50")
    user.choose(tab.form.editors["member"], "Slab")
    assert tab.form.editors["bar_spacing"].isVisible()
    user.choose(tab.form.editors["material"], "Steel")
    assert "steel bars to ACI 318-19" in tab.page.text()


def test_the_schedule_takes_a_product(user):
    sizes = (
        Bar("Ø16", "GFRP", 16, None, 60000, 1000, product="P"),
        Bar("Ø12", "GFRP", 12, None, 60000, 1200, product="P"),
    )
    user.document.load(PAIR.with_bars(sizes), None)
    tab = user.open("Lap schedule")
    user.choose(tab.product, "P")
    assert "1020 MPa for Ø12, 850 MPa for Ø16" in tab.page.text()
    user.choose(tab.product, "Standard")
    assert "Bar modulus: is needed" in tab.page.text()  # The standard Ø sizes have none.
