"""What a table says outside its columns of inputs: the material, the coating, the strengths and further lengths."""

import json

import pytest

from frpgui.files.tables.formats.sources import from_text
from frpgui.files.tables.mapping.choices import Mapping
from frpgui.files.tables.reading import read

KSI, INCH = 6.894757, 25.4
HEAD, ROW = "Mark|Bar|Spacing (in)|Cover (in)|f'c (psi)|Lap (in)", "|#5|12|2|4000|30"
STEEL = f"{HEAD}|fy (ksi)", f"S1{ROW}|60", f"S2{ROW}|60"
BARE = "Mark|Bar|Spacing (in)|Lap (in)", "S1|#5|12|30"


def table(*lines, **mapping):
    return read(from_text("\n".join(lines).replace("|", "\t")), "us", mapping=Mapping(**mapping))


def values(names, *lines, **mapping):
    """The values of the named inputs, splice after splice."""
    splices = table(*lines, **mapping).checked().batch.splices()
    return [getattr(splice.inputs, name) for splice in splices for name in names.split()]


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


def test_a_lap_beside_an_embedment_gives_two_checks():
    found = values("job lap_length embedment", f"{HEAD}|Embedment (in)", f"D1{ROW}|20", f"D2{ROW}|")
    expected = ["lap", 30 * INCH, None, "development", None, 20 * INCH, "lap", 30 * INCH, None]
    assert found == pytest.approx(expected)


def test_top_and_other_bars_give_two_checks():
    notes = 'f\'c = 4000 psi, Grade 60, 1 1/2" clear cover, 6" min. bar spacing'
    found = values("top_bar lap_length bar_spacing", notes, "", "Bar size|Lap (in)", "|Top Bars|Other Bars", "#6|27|21")
    assert found == pytest.approx([True, 27 * INCH, 6 * INCH, False, 21 * INCH, 6 * INCH])
    one_tier = "Lap lengths (in)", notes, "", "Bar size|Top Bars|Other Bars", "#6|27|21"
    assert values("top_bar lap_length bar_spacing", *one_tier) == found


def test_horizontal_and_vertical_bars_give_two_checks():
    head = "Wall|Cover (in)|f'c (psi)|Vert. reinf.|Vert. lap (in)|Horiz. reinf.|Horiz. lap (in)"
    found = values("bar top_bar lap_length", head, "W1|2|4000|#6 @ 12|40|#5 @ 9|50")
    assert found == pytest.approx(["#5", True, 50 * INCH, "#6", False, 40 * INCH])


@pytest.mark.parametrize(
    ("title", "name"),
    [
        ("Straight Embedment (in)", "embedment"),
        ("Ld (in)", "embedment"),
        ("Class B Lap (in)", "lap_length"),
        ("Lap (Class B)", "lap_length"),
        ("Min. Lap", "lap_length"),
        ("l0 [in]", "lap_length"),
        ("Splice (in)", "lap_length"),
    ],
)
def test_the_length_provided(title, name):
    assert values(name, HEAD.replace("Lap (in)", title), f"S1{ROW}") == pytest.approx([30 * INCH])


@pytest.mark.parametrize(
    ("head", "row"),
    [
        ("Size|Vert. Bars|Spacing (in)|CLR.", "20x20|8-#5|12|2"),
        ("Bar|Size|s [in]|c [in]", "h10(E)|#5|12|2"),
        ("Starter bars|Clearance (in)", "#5 @ 12 CTS|2"),
        ("Dowels|Clr. to bar (in)", "#5 @ 12|2"),
        ("Type & size|Centres (in)|Min. cover (in)", "#5|12|2"),
    ],
)
def test_the_bar_its_spacing_and_its_cover_by_their_values(head, row):
    found = values("bar bar_spacing cover", f"{head}|f'c (psi)|fy (ksi)|Lap (in)", f"{row}|4000|60|30")
    assert found == pytest.approx(["#5", 12 * INCH, 2 * INCH])


def test_a_section_gives_its_lesser_side_as_the_width():
    lines = "Beam|Size (mm)|Bars|Cover (mm)|Concrete|Lap (mm)", "B1|600x300|3H20|40|C30/37|900"
    assert values("width spliced_bars", *lines) == [300, 3]


NOTES = 'Grade 60, 1 1/2" clear cover, 6" min. bar spacing'


def test_a_table_with_a_column_for_each_concrete_gives_a_check_for_each():
    lines = "Bar size|f'c = 3000 psi||f'c = 4000 psi", "|Top bars|Other bars|Top bars|Other bars", "#6|43|33|37|29"
    found = values("fc top_bar lap_length", "Class B lap splices (in)", NOTES, "", *lines)
    expected = [(3, True, 43), (3, False, 33), (4, True, 37), (4, False, 29)]
    assert found == pytest.approx([each for fc, top, lap in expected for each in (fc * KSI, top, lap * INCH)])


def test_each_of_those_checks_has_a_mark_of_its_own():
    assert values("mark", NOTES, "", "Bar|3000 psi|4000 psi", "#6|33|29") == ["#6, 3000 psi", "#6, 4000 psi"]


def test_two_lengths_for_the_same_concrete_are_refused():
    found = table(NOTES, "", "Bar|3000 psi|4000 psi|3000 psi|4000 psi", "#6|33|29|43|37")
    assert [problem.cause[:20] for problem in found.problems] == ["more than one column"] * 2


def test_a_concrete_column_never_overrules_the_concrete_that_heads_a_length():
    lines = NOTES, "", "Bar|f'c (psi)|3000 psi|4000 psi", "#6|6000|33|29"
    assert [problem.field for problem in table(*lines).problems] == ["fc"]
    assert values("fc", *lines, columns={"f'c (psi)": "ignore"}) == pytest.approx([3 * KSI, 4 * KSI])


def test_a_note_may_give_the_cover_to_the_stirrups():
    note = "f'c = 30 MPa, fy = 400 MPa, clear cover to stirrups 40 mm"
    lines = "Beam|Width (mm)|Bars|Stirrups|Lap (mm)", "B1|400|3-25M|10M @ 200|1200"
    assert values("fc cover cover_to stirrup_spacing", note, "", *lines) == [30, 40, "stirrup", 200]
    assert values("cover_to", note.replace("to stirrups 40 mm", "40 mm; spacing of stirrups varies"), "", *lines) == [
        "bar"
    ]


@pytest.mark.parametrize(("title", "job"), [("Lap lengths", "lap"), ("Development lengths", "development")])
def test_the_title_says_what_the_lengths_under_each_concrete_are(title, job):
    assert values("job", title, NOTES, "", "Bar|3000 psi|4000 psi", "#6|33|29") == [job, job]


@pytest.mark.parametrize(
    ("title", "cell", "name", "value"),
    [
        ("Member", "Wall footing", "member", "footing"),
        ("Member", "Slab at column C3", "member", "slab"),
        ("Splice type", "Class B tension", "force", "tension"),
        ("Exposure", "Exposed to earth and weather", "exposure", "exposed"),
        ("Exposure", "Not exposed to weather", "exposure", "interior"),
        ("Concrete cast below (in)", "12", "top_bar", False),
        ("Concrete cast below (in)", "13", "top_bar", True),
        ("Concrete cast below (mm)", "250", "top_bar", False),
        ("Concrete cast below > 300 (mm)", "1", "top_bar", True),
        ("Position", "Supérieure", "top_bar", True),
        ("Location", "Grid A", "location", "Grid A"),
    ],
)
def test_a_cell_is_read_by_what_it_says(title, cell, name, value):
    assert values(name, f"{HEAD}|{title}", f"S1{ROW}|{cell}") == [value]


@pytest.mark.parametrize(("cell", "end"), [("Std. 90 hook", "hook-90"), ("180 deg hook", "hook-180")])
def test_a_hook_in_a_phrase(cell, end):
    assert values("end", HEAD.replace("Lap", "Embedment") + "|End condition", f"S1{ROW}|{cell}") == [end]


@pytest.mark.parametrize(
    ("title", "cell"),
    [
        ("Splice type", "Tension or compression"),
        ("Splice type", "Not in compression"),
        ("Splice type", "Compression / uplift"),
        ("Position", "Bottom & T"),
        ("Position", "Bottom, 18 in above soffit"),
        ("Concrete cast below (mm)", "280"),  # Poor bond in Eurocode 2, but no top bar in ACI.
    ],
)
def test_a_cell_that_could_mean_either_is_asked_about(title, cell):
    found = table(f"{HEAD}|{title}", f"S1{ROW}|{cell}")
    assert found.problems and [word for _, word in found.unknown_words] == [cell]


def test_an_unknown_member_is_refused_only_where_it_could_be_a_column():
    assert "checked as a slab" in table(f"{HEAD}|Member", f"S1{ROW}|Slab", f"S2{ROW}|Apron").checked().warnings[0]
    assert table(HEAD.replace("Spacing", "Width") + "|Member", f"S1{ROW}|Beam", f"S2{ROW}|Apron").problems


@pytest.mark.parametrize("cell", ["Hook at other end", "Std hook optional", "135 deg hook"])
def test_a_doubtful_hook_earns_nothing(cell):
    assert table(HEAD.replace("Lap", "Embedment") + "|End condition", f"S1{ROW}|{cell}").problems


def test_a_rows_text_fills_its_blank_position():
    lines = f"{HEAD}|Location|Concrete below bar (in)", f"A{ROW}|Beam top|", f"B{ROW}|Top mat|2"
    assert values("top_bar", *lines) == [True, False]


def test_a_length_under_a_bare_concrete_strength_is_asked_about():
    assert table(NOTES, "", "Bar|3000 psi|4000 psi|5000", "#6|33|29|20").undecided == ["5000"]


def test_plain_bars_get_a_warning():
    assert "plain bars" in table("Grade 60, plain bars", *STEEL).warnings[0]


def test_two_unknown_positions_are_asked_about():
    assert table(f"{HEAD}|Position", f"S1{ROW}|Oben", f"S2{ROW}|Unten").undecided == ["Position"]


def test_bars_per_face_outrank_the_count_of_a_whole_column():
    lines = "Column|Size (in)|Vert. bars|Bars per face|Cover (in)|f'c (psi)|Lap (in)", "C1|24x24|12-#9|4|2|4000|60"
    assert values("width spliced_bars", *lines) == pytest.approx([24 * INCH, 4])


@pytest.mark.parametrize(
    "line", ["Project:|Oak Street||By:|JM", "Lap splice schedule|||Rev. B", "f'c = 4000 psi||Job No. 12"]
)
def test_a_title_block_just_above_the_header_heads_no_columns(line):
    assert table(line, HEAD, f"S1{ROW}").checked().batch.splices() == table(HEAD, f"S1{ROW}").batch.splices()


@pytest.mark.parametrize(("title", "first"), [("COLUMN SPLICES", "Mark"), ("Splices", "Column")])
def test_a_table_of_columns_is_checked_as_columns(title, first):
    head = f"{first}|Size (in)|Bars|Bars per face|Cover (in)|f'c (psi)|Lap (in)"
    assert values("member", title, head, "C1|18x18|12-#10|4|2|4000|60") == ["column"]
    assert values("member", "Beam laps at columns", head.replace(first, "Mark"), "C1|18x18|#10|4|2|4000|60") == ["beam"]


@pytest.mark.parametrize(
    ("title", "cells", "name", "expected"),
    [
        ("ψt", ("1.0", "1.3"), "top_bar", [False, True]),
        ("η1", ("1", "0.7"), "top_bar", [False, True]),
        ("ψe", ("1.0", "1.5"), "coating", ["none", "epoxy"]),
        ("λ", ("1.0", "0.75"), "density", ["normal", "low"]),
        ("Unit wt (pcf)", ("145", "110"), "density", ["normal", "low"]),
    ],
)
def test_a_column_of_factors_is_asked_about_and_then_read_by_its_meaning(title, cells, name, expected):
    lines = f"{STEEL[0]}|{title}", *(f"{STEEL[1]}|{cell}" for cell in cells)
    assert table(*lines).undecided == [title]
    assert values(name, *lines, columns={title: name}) == expected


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


def test_top_and_bottom_groups_each_give_their_own_bar_spacing_and_lap():
    lines = "Mark|f'c (psi)|Cover (in)|Bottom|||Top", "|||Bar|Spacing (in)|Lap (in)|Bar|Spacing (in)|Lap (in)"
    found = values("top_bar bar bar_spacing lap_length", *lines, "S1|4000|2|#5|12|40|#6|8|60")
    assert found == pytest.approx([True, "#6", 8 * INCH, 60 * INCH, False, "#5", 12 * INCH, 40 * INCH])


@pytest.mark.parametrize(
    ("title", "cell"), [("Add'l bars", "2-#8"), ("Actual cover (in)", "0.75"), ("Remarks", "f'c = 3000 psi")]
)
def test_a_column_that_differs_from_one_that_is_read_is_asked_about(title, cell):
    assert table(f"{HEAD}|{title}", f"S1{ROW}|{cell}").undecided == [title]


def test_a_length_that_the_user_chose_settles_the_others():
    lines = f"{HEAD}|As-built (in)", f"S1{ROW}|28"
    assert values("lap_length", *lines, columns={"As-built (in)": "lap_length"}) == pytest.approx([28 * INCH])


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


@pytest.mark.parametrize("cell", ["4000 psi LW", "4000 (lightweight)", "4 ksi, SLW"])
def test_a_concrete_may_give_its_density(cell):
    lines = "Mark|Bar|Spacing (in)|Cover (in)|Concrete (psi)", f"A|#5|12|2|{cell}", "B|#5|12|2|4000 psi NW"
    assert values("fc density", *lines) == pytest.approx([4 * KSI, "low", 4 * KSI, "normal"])


def test_only_for_dowels_is_a_side_cover_enough():
    head, row = "Mark|Dowel size|Spacing (in)|Side cover (in)|f'c (psi)|Embedment (in)", "D1|#5|12|3|4000|30"
    assert values("side_cover bottom_cover", head, row) == pytest.approx([3 * INCH] * 2)
    assert table(head.replace("Dowel", "Bar"), row).lacking == ["cover"]


def test_a_mat_is_a_footing_unless_it_is_a_layer():
    cells = 'Mat (36" thick)', "Slab, bottom mat"
    assert values("member", f"{HEAD}|Element", *(f"S{n}{ROW}|{cell}" for n, cell in enumerate(cells))) == [
        "footing",
        "slab",
    ]


@pytest.mark.parametrize("odd", ["Vert. EF", "Cage"])
def test_one_odd_layer_never_hides_the_top_bars(odd):
    found = table(f"{HEAD}|Layer", *(f"S{ROW}|{cell}" for cell in ("BLL", "TUL", "BUL", odd)))
    assert found.undecided == ["Layer"] or found.checked().batch.cells("top_bar") == [False, True, False, False]


@pytest.mark.parametrize("title", ["Guaranteed tensile strength (ksi)", "Guar. strength (ksi)"])
def test_a_product_does_not_hide_the_strength_and_modulus_beside_it(title):
    lines = f"{HEAD}|Product|{title}|Tensile modulus (ksi)", f"S1{ROW}|Acme|150|8700"
    assert values("tensile_strength modulus", *lines) == pytest.approx([150 * KSI, 8700 * KSI])


@pytest.mark.parametrize("titles", [("TOP BARS", "BOTTOM BARS"), ("BOTTOM BARS", "TOP BARS")])
def test_two_tables_with_one_header_each_keep_their_title(titles):
    lines = [line for title in titles for line in (title, HEAD, f"S1{ROW}", "")]
    assert values("top_bar", *lines) == [title == "TOP BARS" for title in titles]


def test_dowels_of_the_same_size_need_no_question():
    head = "Wall|Dowels|Vert. reinf.|Cover (in)|f'c (psi)|Lap (in)"
    assert values("bar", head, "W1|#5 @ 12|#5 @ 12|2|4000|40") == ["#5"]
    found = values("bar other_bar", head, "W1|#6 @ 12|#5 @ 12|2|4000|40", columns={"Dowels": "other_bar"})
    assert found == ["#5", "#6"]


def test_a_group_may_name_both_the_length_and_its_concrete():
    lines = "Bar|Lap (in) f'c = 3000 psi||Lap (in) f'c = 4000 psi", "|Top|Other|Top|Other", "#5|47|37|41|32"
    assert values("lap_length", NOTES, "", *lines) == pytest.approx([length * INCH for length in (47, 37, 41, 32)])
