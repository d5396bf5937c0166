"""One page a splice, and what stands once in a package."""

import datetime
import io
import math
import re

import pytest
from cases import EXAMPLES, REFERENCE, STEEL, appraise, pages, project_of, random_splices
from PIL import Image
from pypdf import PdfReader

from frpgui import Splice
from frpgui.analysis.design import with_bases
from frpgui.figures.working import Line, lines_of
from frpgui.files.projects import load_project
from frpgui.methods.registry import METHODS
from frpgui.model.starting_values import new_project
from frpgui.report.document import upright_png
from frpgui.report.fonts import shaped
from frpgui.report.package import Options, write_package

BRIEF = Options(working="brief")
LONE = BRIEF._replace(front_matter=False)
CAP = Splice(
    mark="C1", bar="#8", fc=38, width=760, height=760, spliced_bars=4, cover=50, cover_to="stirrup", top_bar=True,
    stirrup_material="GFRP", stirrup_area=129, stirrup_spacing=200, stirrup_strength=280,
)  # fmt: skip


@pytest.fixture
def printed(tmp_path):
    def printing(project, options=BRIEF):
        write_package(project, tmp_path / "out.pdf", options)
        return pages(tmp_path / "out.pdf")

    return printing


@pytest.mark.parametrize("units", ["si", "us"])
def test_the_example_job_takes_at_most_28_pages_and_says_things_once(printed, units):
    texts = printed(load_project(EXAMPLES / f"job-{units}.frp"), BRIEF._replace(schedule=True))
    text = " ".join(texts)
    assert len(texts) <= 28
    for once in ("have not been confirmed", "Hussain, Ortiz", "under static load"):
        assert text.count(once) == 1, once
    assert not re.search(r"\[[RHEGK]\]|Rakhshanimehr|offset", text)
    assert all(datetime.date.today().isoformat() in page for page in texts)
    assert "ACI 440.11-22 §25.4.2" in texts[4] and "Hussain" not in texts[4]
    if units == "us":
        assert not re.search(r"\b(mm|MPa|GPa)\b", text)
        assert "4000 psi, 4500 psi, 5000 psi, 5500 psi" in texts[2]
        assert "#5 GFRP 0.625 in 0.31 in²" in texts[2]


@pytest.mark.parametrize(("units", "paper"), [("si", "A4"), ("us", "Letter")])
@pytest.mark.parametrize("method", [m for m in METHODS.values() if m.code], ids=lambda m: m.id)
def test_a_beam_with_stirrups_takes_one_page_under_every_code(printed, method, units, paper):
    steel = {"material": "steel", "tensile_strength": 420, "stirrup_material": "steel"}
    beam = CAP.replace(**steel) if method.family == "steel" else CAP
    paper = "Letter" if method.id.startswith("csa") else paper
    project = project_of(beam.replace(lap_length=2200), beam.replace(embedment=900), units=units, paper=paper)
    last_two = printed(with_bases(project, [method.id]))[-2:]
    for page, title in zip(last_two, ("Lap splice C1", "Development length C1"), strict=True):
        assert all(part in page for part in (title, "Design basis", "Not checked:"))


def test_a_step_that_two_bars_share_is_given_once():
    a = appraise(Splice(bar="#5", other_bar="#6", fc=35, cover=50, bar_spacing=300, lap_length=1300))
    texts = [line.text for line in lines_of(a.basis.calcs, "brief")]
    assert (texts.count("Environment factor"), texts.count("Design tensile strength")) == (1, 2)


def test_only_subscripts_and_powers_are_under_8_points(tmp_path):
    write_package(new_project("us"), tmp_path / "a.pdf", LONE)
    (page,) = PdfReader(tmp_path / "a.pdf").pages
    sizes = {float(size) for size in re.findall(rb"([\d.]+) Tf <", page.get_contents().get_data())}
    assert {size for size in sizes if size < 8} == {5.92}


def test_a_lone_sheet_gives_its_sources_briefly_and_the_comparison_is_one_more_page(printed):
    project = project_of(REFERENCE.replace(bond_factor=0.9))
    first, second = printed(project, LONE._replace(comparison=True))
    assert all(part in first for part in ("1.3 × 999.8", "not been confirmed against ACI 440.11-22", "Hussain 2024"))
    assert not re.search("Rakhshanimehr|Bond factor|Bar surface|Mean bond", first)
    for part in ("Required lap against cover", "Bond stress against length", "not safe by itself", "bond factor: 0.9"):
        assert part in second


def test_a_condition_and_its_justification_are_on_the_sheet_and_in_the_summary(printed):
    low = REFERENCE.replace(bar_stress=400, stress_source="See sheet S-4")
    *_, summary, sheet, unjustified = printed(project_of(low, low.replace(mark="B2", stress_source=None)))
    for page in (summary, sheet):
        assert all(part in page for part in ("CONDITIONAL", "must never carry more", "Justification: See sheet S-4"))
    assert summary.count("ustification") == 1 and "ustification" not in unjustified


def test_an_assumption_names_its_splices_unless_it_is_for_all(printed):
    criteria = printed(project_of(REFERENCE, STEEL.replace(mark="S1", lap_length=None, embedment=500)))[2]
    assert "static load. All Lapped bars are in contact. B1" in criteria


def test_a_value_that_was_never_touched_is_not_called_entered(printed):
    (page,) = printed(project_of(REFERENCE).with_entry(0, untouched=("fc", "tensile_strength")), LONE)
    assert "35 MPa starting value" in page
    assert "1200 mm entered" in page
    assert "strength came with the sample" in page


def python(node):
    if not node.parts:
        return {"×": "*", "−": "-", "π": "pi"}.get(node.text, node.text.replace("−", "-"))
    parts = [python(part) for part in node.parts]
    forms = {"power": "{}**({})", "root": "sqrt({})", "brackets": "({})"}
    return forms[node.kind].format(*parts) if node.kind != "row" else " ".join(parts)


@pytest.mark.parametrize("family", ["frp", "steel"])
def test_equations_set_on_one_line_still_give_their_results(family):
    names = vars(math) | {"ln": math.log, "median": lambda *values: sorted(values)[1]}
    designs = [appraise(splice, compared=tuple(METHODS)) for splice in random_splices(family, 6)]
    lines = [line for a in designs for c in a.calculations for line in lines_of(c.calcs, "tight")]
    worked = [line.forms for line in lines if isinstance(line, Line) and len(line.forms) == 4]
    worked = [forms for forms in worked if not any(form.is_result for form in forms[:3])]
    assert len(worked) > 100
    for *_, numbers, result in worked:
        expected = float(result.node.text.split()[0].replace("−", "-"))
        assert eval(python(numbers.node), names) == pytest.approx(expected, rel=1e-3, abs=1e-8)


def test_a_name_with_allah_in_it_has_all_its_letters():
    assert shaped("عبدالله", "regular")[1] == frozenset()


@pytest.mark.parametrize(
    ("typed", "drawn"),
    [
        ("Pier (א) 2", "Pier (א) 2"),
        ("אב (ג)", "(ג) בא"),
        ("אב (B1)", "(B1) בא"),
        ("אב Pier (B1)", "Pier (B1) בא"),
        ("Lap אב (ג) [x]", "Lap (ג) בא [x]"),
        ("Lap \u2067אב (1)\u2069 end", "Lap (1) בא end"),
    ],
)
def test_brackets_in_text_of_both_directions(typed, drawn):
    assert "".join(run for _, run in shaped(typed, "regular")[0]) == drawn


def saved(image, kind, **options):
    image.save(content := io.BytesIO(), kind, **options)
    return content.getvalue()


def test_a_logo_is_turned_upright_and_16_bit_grey_keeps_its_tone():
    exif = Image.Exif()
    exif[0x0112] = 6  # Turn a quarter clockwise.
    assert Image.open(io.BytesIO(upright_png(saved(Image.new("RGB", (40, 10)), "JPEG", exif=exif)))).size == (10, 40)
    gray = upright_png(saved(Image.new("I;16", (4, 4), 100 * 257), "PNG"))
    assert Image.open(io.BytesIO(gray)).getpixel((1, 1)) == (100, 100, 100)


def test_only_a_splice_with_a_span_gains_a_page_with_its_diagram(tmp_path):
    project = load_project(EXAMPLES / "lap-position.frp")
    project = project.with_entry(
        2, splice=project.entries[2].splice.replace(span=None, envelope=None, lap_position=None)
    )
    write_package(project, tmp_path / "a.pdf", Options(working="brief", front_matter=False))
    texts = pages(tmp_path / "a.pdf")
    assert ["where the lap can go" in text for text in texts] == [False, True, False, True, False]
    assert "Lap bottom bars within 3'-8\" of a support, with at most half spliced at one place." in texts[1]
    assert "The same section with half the bar area" in texts[1] and "PASS" in texts[0]
