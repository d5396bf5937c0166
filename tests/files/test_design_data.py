"""What a table says outside its columns of inputs: in titles, notes, subheadings, marks and remarks."""

import json

import pytest
from office_tables import BARE, HEAD, INCH, KSI, ROW, STEEL, table, values


@pytest.mark.parametrize(
    ("title", "cell", "strength", "coating"),
    [
        ("fy (ksi)", "60", 60 * KSI, "none"),
        ("Grade", "60", 60 * KSI, "none"),
        ("Grade", "75", 75 * KSI, "none"),
        ("Fy", "Grade 80", 80 * KSI, "none"),
        ("Rebar grade", "400W", 400, "none"),
        ("Steel", "400 MPa", 400, "none"),
        ("Steel", "B500B", 500, "none"),
        ("Rebar spec", "A775 Gr. 80", 80 * KSI, "epoxy"),
        ("Coating", "A775 Gr. 80", 80 * KSI, "epoxy"),
        ("Grade/Coating", "60 / Epoxy", 60 * KSI, "epoxy"),
        ("Material", "Epoxy coated steel Gr. 420", 420, "epoxy"),
    ],
)
def test_a_yield_strength_or_a_steel_grade_means_steel(title, cell, strength, coating):
    found = values("material tensile_strength coating", f"{HEAD}|{title}", f"S1{ROW}|{cell}")
    assert found == pytest.approx(["steel", strength, coating])


def test_so_does_the_name_of_a_steel_bar():
    lines = "Mark|Bars|Cover (mm)|Concrete|Lap (mm)", "S1|H16-200|30|C30/37|700"
    assert values("material tensile_strength", *lines) == ["steel", 500]
    assert values("tensile_strength", "fyk = 460 MPa", *lines) == [460]


@pytest.mark.parametrize(
    "title", ["GFRP laps, with Grade 60 dowels", "Stirrups Grade 60", "Concrete grade 60", "Slab on grade 100"]
)
def test_steel_is_never_implied_for_bars_that_may_be_frp(title):
    assert values("material", title, "", HEAD, f"S1{ROW}") == ["GFRP"]


def test_steel_of_no_known_strength_is_not_checked_as_gfrp():
    assert table("Bars to ASTM A615", HEAD, f"S1{ROW}").lacking == ["tensile_strength"]


def test_a_steel_method_means_steel_only_for_check(cli, tmp_path):
    (path := tmp_path / "t.csv").write_text(f"{HEAD}|Strength (ksi)\nS1{ROW}|60".replace("|", ","))
    status, output, errors = cli("check", path, "--method", "aci-318-19", "--format", "json")
    assert (status, json.loads(output)[0]["method"], "the method is for steel" in errors) == (0, "aci-318-19", True)
    assert "as steel" not in cli("export", path, "--method", "aci-318-19", "-o", tmp_path / "out.csv")[2]


@pytest.mark.parametrize(
    "notes",
    [
        "f'c = 4,000 psi; fy = 60 ksi; Clear cover: 2 in. typ.",
        '4000 PSI CONCRETE, GR. 60 REBAR, 2" COVER',
        "Based on f'c = 4 ksi and Grade 60 bars with 2 in. clear cover",
        "Lengths are based on Grade 60 bars, f'c = 4000 psi and 2 in. cover.",
        "Concrete strength:|4000|psi\nSteel|Grade 60\nMin. cover|2|in",
        '1. Concrete shall have a 28-day strength of 4,000 psi.\n2. Bars: ASTM A615, Grade 60.\n3. Provide 2" cover.',
    ],
)
def test_design_data_in_sentences(notes):
    for lines in ((notes, "", *BARE), (*BARE, "", notes)):
        assert values("fc tensile_strength cover", *lines) == pytest.approx([4 * KSI, 60 * KSI, 2 * INCH])


@pytest.mark.parametrize(
    ("note", "name"),
    [
        ("f'c = 4000 psi (slabs), 5000 psi (columns); Grade 60; cover 2 in", "fc"),
        ("Concrete cube strength 40 MPa; Grade 60; cover 2 in", "fc"),
        ("f'c = 4000 psi; Grade 60; Cover: 3 in against earth, 2 in elsewhere", "cover"),
        ("f'c = 4000 psi; Grade 60; Effective cover 2 in", "cover"),
        ("f'c = 4000 psi; Grade 60 (Grade 80 for #9 and larger); cover 2 in", "yield_strength"),
    ],
)
def test_design_data_that_is_limited_or_differs_is_refused(note, name):
    assert table(note, "", *BARE).lacking[0] == name


def test_a_subheading_and_a_row_outrank_the_title():
    lines = "f'c = 5000 psi, Grade 60, cover 2 in", f"{BARE[0]}|Spec", "Level 1", "A|#5|12|30|Gr. 80"
    found = values("fc tensile_strength density", *lines, "Roof: 4000 psi lightweight concrete", "B|#5|12|30")
    assert found == pytest.approx([5 * KSI, 80 * KSI, "normal", 4 * KSI, 60 * KSI, "low"])


@pytest.mark.parametrize(("title", "cell"), [("Cover to ties (in)", "1"), ("Mix", "4K"), ("Grade", "70")])
def test_an_unread_column_that_may_overrule_the_title_is_asked_about(title, cell):
    lines = "f'c = 5000 psi, Grade 60, cover 2 in", f"{BARE[0]}|{title}", f"{BARE[1]}|{cell}"
    assert table(*lines).undecided == [title]


def test_a_mark_is_not_a_standard():
    assert values("coating", STEEL[0], f"A775{ROW}|60") == ["none"]


def test_a_remark_that_differs_from_the_title_is_asked_about():
    lines = "f'c = 5000 psi, Grade 60, cover 2 in", f"{BARE[0]}|Remarks", f"{BARE[1]}|1 in cover here"
    assert table(*lines).undecided == ["Remarks"]


@pytest.mark.parametrize(
    ("lines", "coatings"),
    [
        ((*STEEL, "2. All reinforcing shall be epoxy-coated."), "epoxy epoxy"),
        (("Bars marked (E) are epoxy coated.", STEEL[0], f"h10(E){ROW}|60", STEEL[2]), "epoxy none"),
        ((STEEL[0], f"S1*{ROW}|60", STEEL[2], "* Epoxy coated"), "epoxy none"),
        ((f"{STEEL[0]}|Notes", f"{STEEL[1]}|epoxy coated bars", STEEL[2]), "epoxy none"),
        (("All bars epoxy UNO", f"{STEEL[0]}|Finish", STEEL[1], f"{STEEL[2]}|Black"), "epoxy none"),
        (("Coating: epoxy", f"{STEEL[0]}|Coating", STEEL[1], f"{STEEL[2]}|Black"), "epoxy none"),
        (("Epoxy bars to ASTM A775", f"{STEEL[0]}|Epoxy", f"{STEEL[1]}|X", STEEL[2]), "epoxy none"),
        (("Laps shown are for epoxy bars", f"{STEEL[0]}|Notes", f"{STEEL[1]}|epoxy", STEEL[2]), "epoxy epoxy"),
        ((*STEEL, "Bars are not epoxy coated."), "none none"),
        ((*STEEL, "For epoxy-coated bars, multiply by 1.5."), "none none"),
        ((*STEEL, "Set the dowels in epoxy adhesive."), "none none"),
    ],
)
def test_epoxy_wherever_it_is_stated(lines, coatings):
    assert values("coating", *lines) == coatings.split()


@pytest.mark.parametrize(
    ("note", "name", "value"),
    [
        ("* Epoxy coated", "coating", "epoxy"),
        ("Bars in the deck are epoxy coated.", "coating", "epoxy"),
        ("Bars with the suffix E are epoxy coated.", "coating", "epoxy"),
        ("S2 is in lightweight concrete.", "density", "low"),
        ("S2 is a top bar.", "top_bar", "yes"),
    ],
)
def test_a_note_for_unknown_rows_is_refused_until_a_value_is_given(note, name, value):
    (problem,) = table(*STEEL, note).problems
    assert f'--set "{name}={value}"' in problem.cause
    assert not table(*STEEL, note, values={name: value}).problems


@pytest.mark.parametrize(
    ("title", "cells"),
    [
        ("Location", ("Top of diaphragm", "Top of footing")),
        ("Location", ("Bottom slab, top mat", "Top slab")),
        ("Element", ("Slab top", "Slab bottom")),
        ("Zone", ("Transfer beam, top bars over column C4", "Midspan")),
        ("Location", ("Top mat of raft", "Top mat of deck")),
    ],
)
def test_top_bars_in_any_text_of_the_row(title, cells):
    assert values("top_bar", f"{HEAD}|{title}", *(f"S{ROW}|{cell}" for cell in cells)) == [True, False]


def test_a_subheading_of_top_bars_lasts_until_another_position():
    lines = HEAD, "TOP BARS", "Level 1", f"A{ROW}", "Level 2", f"B{ROW}", "BOTTOM BARS", f"C{ROW}"
    assert values("top_bar", *lines) == [True, True, False]


def test_a_note_may_give_the_cover_to_the_stirrups():
    note = "f'c = 30 MPa, fy = 400 MPa, clear cover to stirrups 40 mm"
    lines = "Beam|Width (mm)|Bars|Stirrups|Lap (mm)", "B1|400|3-25M|10M @ 200|1200"
    assert values("fc cover cover_to stirrup_spacing", note, "", *lines) == [30, 40, "stirrup", 200]
    assert values("cover_to", note.replace("to stirrups 40 mm", "40 mm; spacing of stirrups varies"), "", *lines) == [
        "bar"
    ]


def test_a_rows_text_fills_its_blank_position():
    lines = f"{HEAD}|Location|Concrete below bar (in)", f"A{ROW}|Beam top|", f"B{ROW}|Top mat|2"
    assert values("top_bar", *lines) == [True, False]


def test_plain_bars_get_a_warning():
    assert "plain bars" in table("Grade 60, plain bars", *STEEL).warnings[0]


@pytest.mark.parametrize(("title", "first"), [("COLUMN SPLICES", "Mark"), ("Splices", "Column")])
def test_a_table_of_columns_is_checked_as_columns(title, first):
    head = f"{first}|Size (in)|Bars|Bars per face|Cover (in)|f'c (psi)|Lap (in)"
    assert values("member", title, head, "C1|18x18|12-#10|4|2|4000|60") == ["column"]
    assert values("member", "Beam laps at columns", head.replace(first, "Mark"), "C1|18x18|#10|4|2|4000|60") == ["beam"]


def test_a_note_below_the_table_may_give_the_cover_to_the_ties():
    lines = (
        "Mark|Width (in)|Bars|f'c (psi)|Lap (in)|Ties",
        'B1|18|3-#6|4000|60|#3 @ 12"',
        'Provide 3" clear cover to ties.',
    )
    assert values("cover_to stirrup_diameter", *lines) == pytest.approx(["stirrup", 9.5], abs=0.03)


def test_the_summary_names_the_rows_that_text_gave_a_value():
    found = table(f"{STEEL[0]}|Notes", f"{STEEL[1]}|epoxy", f"{STEEL[2]}|top bar").checked()
    assert "Taken from the text: Coating Epoxy in row 2 (column Notes)." in found.summary
    assert "The text speaks of top bars, so these were read as such: row 3 (column Notes)." in found.summary


@pytest.mark.parametrize(
    ("lines", "name", "expected"),
    [
        (("ROOF TOP BARS", *STEEL), "top_bar", [True, True]),
        ((STEEL[0], f"B5_top{ROW}|60", f"Roof top unit{ROW}|60"), "top_bar", [True, False]),
        ((f"{STEEL[0]}|Remarks", f"{STEEL[1]}|Top bar", f"{STEEL[2]}|do."), "top_bar", [True, True]),
        ((f"{STEEL[0]}|Remarks", f"{STEEL[1]}|FBE", f"{STEEL[2]}|"), "coating", ["epoxy", "none"]),
        (("Concrete: 4000 psi, 110 pcf", *STEEL), "density", ["low", "low"]),
        ((STEEL[0].replace("f'c", "Lightweight f'c"), STEEL[1]), "density", ["low"]),
        (("Glass bars replacing Grade 60 rebar", HEAD, f"S1{ROW}"), "material", ["GFRP"]),
        ((f"{HEAD}|Top bar lap (in)", f"S1{ROW}|40"), "top_bar", [True, False]),
    ],
)
def test_words_that_lengthen_a_lap_are_not_lost(lines, name, expected):
    assert values(name, *lines) == expected


def test_a_subheading_over_others_lasts_until_its_input_is_given_again():
    lines = STEEL[0], "EPOXY COATED BARS", "Slabs", STEEL[1], "Walls", STEEL[2], "UNCOATED BARS", STEEL[1]
    assert values("coating", *lines) == ["epoxy", "epoxy", "none"]
    lines = "f'c = 5000 psi, cover 2 in", BARE[0], "Footings (3000 psi)", BARE[1], "Walls", BARE[1]
    assert values("fc", *lines) == pytest.approx([3 * KSI, 5 * KSI])


@pytest.mark.parametrize(
    ("note", "words"),
    [
        ("Cover is measured to bar centerline", "clear cover is needed"),
        ("Lap lengths in bar diameters", "not converted"),
        ("fcu = 30 MPa", "cylinder strength is needed"),
    ],
)
def test_a_note_that_changes_what_a_column_means_gets_a_warning(note, words):
    assert words in table(note, *STEEL).warnings[0]


def test_carbon_fiber_bars_are_not_checked_as_glass():
    assert "tensile_strength" in table("Carbon fiber bars", HEAD, f"S1{ROW}").lacking


@pytest.mark.parametrize("titles", [("TOP BARS", "BOTTOM BARS"), ("BOTTOM BARS", "TOP BARS")])
def test_two_tables_with_one_header_each_keep_their_title(titles):
    lines = [line for title in titles for line in (title, HEAD, f"S1{ROW}", "")]
    assert values("top_bar", *lines) == [title == "TOP BARS" for title in titles]


def test_a_sentence_may_end_in_a_grade():
    note = "Reinforcement: ASTM A615 Grade 60. (E) denotes epoxy coated bars."
    found = values("coating tensile_strength", note, HEAD, f"S501(E){ROW}", f"S502{ROW}")
    assert found == pytest.approx(["epoxy", 60 * KSI, "none", 60 * KSI])
    assert values("material", "Rebar: 400 MPa", HEAD, f"S1{ROW}") == ["steel"]


@pytest.mark.parametrize(
    "note",
    [
        "Slab bars are not epoxy coated, deck bars are epoxy coated",
        "All bars are epoxy coated, multiply by 1.5 for top bars",
        "Epoxy coated bars replacing black bars",
        "All bars including (E) dowels are epoxy coated",
    ],
)
def test_other_words_in_its_sentence_never_hide_epoxy(note):
    found = table(*STEEL, note)
    assert "coating" in found.lacking or found.checked().batch.cells("coating") == ["epoxy", "epoxy"]


def test_a_mention_does_not_hide_a_value_that_is_refused():
    assert "material" in table("GFRP laps and Grade 60 dowels", HEAD, f"S1{ROW}", "CFRP bars in the deck").lacking
