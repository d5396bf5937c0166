"""The calc sheet and the package."""

import dataclasses
import unicodedata
from itertools import chain

import pytest
from cases import EXAMPLES, REFERENCE, SAMPLE, appraise, pages, project_of, random_splices, share_of
from pypdf import PdfReader

from frpgui import InputError, __version__
from frpgui.figures.blocks import Typesetter
from frpgui.figures.content import strips
from frpgui.figures.drawing import Moved, Text
from frpgui.files.projects import load_project
from frpgui.methods.registry import METHODS
from frpgui.model.project import TitleBlock
from frpgui.report.fonts import PEN, shaped
from frpgui.report.package import Options, write_package
from frpgui.report.splice_sheet import comparison, main_sheet

SHEET = Options(front_matter=False)


@pytest.fixture
def pdf(tmp_path):
    return tmp_path / "out.pdf"


def test_the_sheet_has_what_a_checker_needs(pdf):
    assert write_package(project_of(REFERENCE), pdf, SHEET) == []
    text = " ".join(pages(pdf))
    for expected in (
        "specify 1300 mm",
        "FAIL: The 1200 mm provided is 99.8 mm short. Utilization 1.08.",
        "35 MPa entered",
        "Class B default",
        "ACI 440.11-22 §25.4.2",
        "0.85 × 800",
        "999.8, 318, 300",
        "1.3 × 999.8",
        "Rakhshanimehr 2018 (mean fit)",
        "not safe by itself",
        "Required lap against cover",
        "Bond stress against length",
        "These provisions have not been confirmed against ACI 440.11-22. † Unconfirmed: taken from a secondary source.",
        "Hussain, Ortiz",
    ):
        assert expected in text


def test_fonts_are_embedded_and_plots_are_vectors(pdf):
    write_package(project_of(REFERENCE), pdf, SHEET)
    for page in PdfReader(pdf).pages:
        assert not page.images
        fonts = [font.get_object() for font in page["/Resources"]["/Font"].values()]
        assert fonts
        assert all("/FontFile2" in font["/FontDescriptor"] for font in fonts)


@pytest.mark.parametrize(("units", "width"), [("si", 595), ("us", 612)])
def test_the_example_job_as_a_package(pdf, units, width):
    project = load_project(EXAMPLES / f"job-{units}.frp")
    write_package(project, pdf, Options(schedule=True, evidence=True, seal=True))
    reader, texts = PdfReader(pdf), pages(pdf)
    assert round(reader.pages[0].mediabox.width) == width
    for number, text in enumerate(texts, 1):
        assert all(
            part in text
            for part in (f"Sheet {number} of {len(texts)}", project.title.job_number, f"frpgui {__version__}")
        )
    marks = [f"Lap splice {entry.splice.mark}" for entry in project.entries]
    titles = ["Cover", "Contents", "Design criteria", "Summary", *marks, "Lap schedule", "Basis of the lap schedule"]
    titles.append("Evidence from beam tests")
    assert [item.title for item in reader.outline] == titles
    starts = [reader.get_destination_page_number(item) for item in reader.outline]
    assert starts == sorted(set(starts))
    assert all(title in texts[start] for title, start in zip(titles[1:], starts[1:], strict=True))
    listed = reader.pages[1].extract_text().split()
    assert all(str(start + 1) in listed for start in starts[2:])
    assert "Failing: 1." in texts[starts[3]]
    assert "Seal and signature" in texts[0]


def test_choosing_splices_and_the_depth_of_working(pdf):
    project = project_of(*(REFERENCE.replace(mark=f"Mk{n}") for n in range(3)))
    write_package(project, pdf, Options([0, 2], "summary"))
    texts = pages(pdf)
    assert ("Summary" in texts[-1], "Mk2" in texts[-1], "Mk1" in texts[-1]) == (True, True, False)
    for working, shown in (("basis", False), ("all", True)):
        write_package(project, pdf, Options([0], working))
        assert ("Condition for Eq. 27" in " ".join(pages(pdf))) == shown


def test_pins_sweeps_own_tests_and_the_logo_are_printed(pdf):
    assert write_package(load_project(SAMPLE), pdf, Options([0], evidence=True)) == []
    text = " ".join(pages(pdf))
    for expected in (
        "Concrete strength 35 MPa 30 MPa",
        "P1",
        "Sweep 1",
        "Steel bar, ACI 318-14",
        "Of 118 lap-spliced",
    ):
        assert expected in text
    assert PdfReader(pdf).pages[2].images


@pytest.mark.parametrize("text", ["<b>A&B</b>", "d_b f'c \\n (x", "Δοκός", "Балка", "梁配筋", "보강근"])
def test_users_text_prints_as_typed(pdf, text):
    splice = REFERENCE.replace(mark=text, bar_stress=500, stress_source=f"From {text}")
    assert write_package(project_of(splice, title=TitleBlock(project=f"Job {text}")), pdf, SHEET) == []
    assert all(f"{lead} {text}" in pages(pdf)[0] for lead in ("Lap splice", "Job", "From"))


def test_arabic_is_joined_and_runs_from_right_to_left():
    ((_, drawn),), missing = shaped("جسر", "regular")
    assert [unicodedata.name(letter).split(" ", 2)[2] for letter in drawn] == [
        "REH FINAL FORM",
        "SEEN MEDIAL FORM",
        "JEEM INITIAL FORM",
    ]
    assert not missing


def test_a_character_that_no_font_has_is_announced(pdf):
    (notice,) = write_package(project_of(REFERENCE.replace(mark="กA")), pdf, SHEET)
    assert "U+0E01" in notice
    assert "[U+0E01]A" in pages(pdf)[0]
    assert "none of the embedded fonts" in pages(pdf)[0]


def test_a_damaged_logo_is_announced(pdf):
    assert "logo" in write_package(project_of(REFERENCE, title=TitleBlock(logo=b"no picture")), pdf, SHEET)[0]


def right_edges(shapes, dx=0):
    for shape in shapes:
        if isinstance(shape, Moved):
            yield from right_edges(shape.shapes, dx + shape.x)
        elif isinstance(shape, Text) and not shape.upright:
            assert not shaped(shape.text, shape.style)[1]
            assert dx + shape.x > -1, shape
            yield dx + shape.x + PEN.measure(shape.text, shape.size, shape.style), shape.text


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize("family", ["frp", "steel", "wrap", "anchorage"])
def test_nothing_runs_off_the_page(family, units):
    for splice in share_of(units, random_splices(family, 4, seed=4)):
        a = appraise(splice.replace(mark="W" * 150), units=units, compared=tuple(METHODS))
        sheets = [main_sheet(a, a.calculations, detail) for detail in ("full", "brief", "last part")]
        for strip in strips(Typesetter(PEN, 509, 8, close=True), chain(*sheets, comparison(a, along_the_lap=True))):
            assert max(right_edges(strip.shapes), default=(0,)) < (510,)
            assert strip.height < 650


def test_very_long_text_still_makes_a_package(pdf):
    long = "word " * 600
    title = TitleBlock(**{field.name: long for field in dataclasses.fields(TitleBlock) if field.name != "logo"})
    write_package(project_of(REFERENCE.replace(mark=long), title=title), pdf, Options())
    assert "specify 1300 mm" in " ".join(pages(pdf))


def test_refusals_and_cancelling_leave_the_earlier_file(pdf):
    pdf.write_bytes(b"earlier")
    with pytest.raises(InputError, match="2,000 splices"):
        write_package(project_of(*[REFERENCE] * 2001), pdf, SHEET)
    with pytest.raises(InputError, match=r"Splice 2 \(B1\), Concrete strength"):
        write_package(project_of(REFERENCE, REFERENCE.replace(fc=1)), pdf, SHEET)

    def cancel(done, total):
        if done == 1:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        write_package(project_of(REFERENCE, REFERENCE), pdf, SHEET, cancel)
    assert [path.read_bytes() for path in pdf.parent.iterdir()] == [b"earlier"]
