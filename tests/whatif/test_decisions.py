"""How Make it fit ranks and combines changes, the table of options, and what beam tests support."""

import pytest
from cases import REFERENCE, appraise, project_of, remedies

from frpgui import calculate
from frpgui.analysis.design import Design
from frpgui.evidence.comparable import lap_from_tests
from frpgui.evidence.this_lap import evidence_for_lap
from frpgui.figures.blocks import Typesetter
from frpgui.figures.content import strips
from frpgui.figures.drawing import Moved, Path, Text
from frpgui.figures.text import Pen
from frpgui.files.beam_tests import shipped
from frpgui.files.tables.vocabulary import heading
from frpgui.model import edits, starting_values
from frpgui.model.entries import with_input, with_plain_input
from frpgui.model.inputs import SPEC, SPECS
from frpgui.model.project import Entry, Pin
from frpgui.presentation.options import options_blocks

SLAB = edits.edited(starting_values.worked_case("us"), "member", "slab", "us").replace(height=8 * 25.4)


def passing(splice, room, **settings):
    return [remedy for remedy in remedies(appraise(splice, **settings), room) if remedy.splice]


@pytest.mark.parametrize("inches", [36, 32, 28])
def test_nothing_unbuildable_is_offered_and_a_bare_lower_stress_never_comes_first(inches):
    offered = passing(SLAB, inches * 25.4, units="us")
    assert offered[0].name != "Lower stress"
    assert all(r.splice.bar != "#2" and r.splice.bar_spacing >= 3 * 25.4 - 1e-9 for r in offered)


def test_the_stress_from_the_section_comes_first_where_the_concrete_crushes_first():
    first = passing(SLAB.replace(bar_spacing=4 * 25.4), 36 * 25.4, units="us")[0]
    assert (first.name, first.splice.stress_from, first.result.status) == (
        "Stress from the section",
        "section",
        "PASS",
    )


def test_two_changes_are_combined_where_one_will_not_do():
    """Under S6:25 the lap is 1237.6 mm at f'c = 35 MPa and B = 39.75 mm, and no less than 915 at 64 MPa.

    With 20 mm of cover B is 27.95 mm, so concrete alone leaves 1301 mm. At 1200 mm, cover alone fails too.
    """
    splice = REFERENCE.replace(bottom_cover=20, clear_spacing=200)
    offered = {remedy.name: remedy for remedy in passing(splice, 1200, frp_basis="csa-s6-25")}
    assert offered.keys().isdisjoint({"More cover", "Stronger concrete"})
    both = offered["More cover and stronger concrete"].splice
    assert (both.bottom_cover, both.fc) == (35, 40)
    assert calculate(both, "csa-s6-25").verdict == "pass"


def test_many_options_take_several_tables_and_only_differences_are_shaded():
    pins = tuple(Pin(f"d_b {n}", REFERENCE.replace(fc=36 + n)) for n in range(7))
    a = Design(project_of(REFERENCE).with_entry(0, pins=pins), 0)
    tables = strips(Typesetter(Pen(lambda text, size, style: len(text) * size / 2), 500), options_blocks(a))
    shapes = [shape for table in tables for row in table.shapes if isinstance(row, Moved) for shape in row.shapes]
    texts = [shape.text for shape in shapes if isinstance(shape, Text)]
    assert (texts.count("Current design"), "d_b 6" in texts) == (3, True)
    assert sum(isinstance(shape, Path) and shape.fill == "concrete" for shape in shapes) == 7


def test_the_tests_support_the_stress_for_which_they_give_that_lap():
    lap = lap_from_tests(shipped(), REFERENCE.inputs, 300).length
    short = evidence_for_lap(shipped(), appraise(REFERENCE.replace(lap_length=lap, bar_stress=350)))
    assert "They support 300 MPa" in short.finding
    assert "85% of the 350 MPa" in short.finding
    advised = float(short.advice.split("provide ")[1].split(" mm")[0])
    assert (
        "That covers"
        in evidence_for_lap(shipped(), appraise(REFERENCE.replace(lap_length=advised, bar_stress=350))).text
    )


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"lap_length": 3000}, "more length earns nothing"),
        ({"lap_length": 60}, "None had a lap as short"),
        ({"material": "CFRP"}, "too few CFRP"),
    ],
)
def test_the_tests_keep_their_limits(change, words):
    assert words in evidence_for_lap(shipped(), appraise(REFERENCE.replace(**change))).text


def test_earlier_labels_are_still_read():
    assert [heading(text).name for text in ("Job", "Section to", "Stress comes from")] == [
        "job",
        "section_code",
        "stress_from",
    ]
    labels = ("The bar", "The section's strength", "A given moment")
    assert list(map(SPEC.stress_from.word, labels)) == ["bar", "section", "moment"]


@pytest.mark.parametrize(
    "splice", [SLAB, REFERENCE, starting_values.worked_case().replace(bar_grade="II", other_bar="#4")]
)
def test_the_fast_edit_gives_what_the_full_one_does(splice):
    for name, spec in SPECS.items():
        for value in {"flag": [True], "text": ["x"], "choice": spec.choices}.get(spec.form, [spec.usual[1]]):
            if edits.changes_no_other([splice], name, value):
                (fast,) = with_plain_input([Entry(splice)], name, value)
                assert fast == with_input(Entry(splice), name, value, "si"), name
