"""Columns and cells that are known by what they hold, and those that must be asked about."""

import pytest
from office_tables import HEAD, INCH, KSI, ROW, STEEL, table, values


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


@pytest.mark.parametrize(
    ("title", "cell"), [("Add'l bars", "2-#8"), ("Actual cover (in)", "0.75"), ("Remarks", "f'c = 3000 psi")]
)
def test_a_column_that_differs_from_one_that_is_read_is_asked_about(title, cell):
    assert table(f"{HEAD}|{title}", f"S1{ROW}|{cell}").undecided == [title]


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


def test_dowels_of_the_same_size_need_no_question():
    head = "Wall|Dowels|Vert. reinf.|Cover (in)|f'c (psi)|Lap (in)"
    assert values("bar", head, "W1|#5 @ 12|#5 @ 12|2|4000|40") == ["#5"]
    found = values("bar other_bar", head, "W1|#6 @ 12|#5 @ 12|2|4000|40", columns={"Dowels": "other_bar"})
    assert found == ["#5", "#6"]


@pytest.mark.parametrize("titles", ["Stem bar|Dowel bar", "Bar size|Dowels", "Bar size|Stem bar"])
def test_a_second_column_of_bars_is_asked_about(titles):
    found = table(f"Mark|{titles}|Spacing (in)|Cover (in)|f'c (psi)|Lap (in)", "W1|#7|#6|12|2|4000|24")
    assert (found.batch.cells("bar"), found.undecided) == (["#7"], [titles.split("|")[1]])


def test_a_column_schedule_with_tension_and_compression_laps():
    head = "Col. mark|Size (in x in)|Verticals|Bars per face|Ties|Clr. to ties (in)|f'c (psi)|Splice type|Lap (in)"
    rows = (f"C1|24x24|12-#9|4|#4 @ 12|1.5|5000|{kind}|50" for kind in ("Class B", "Compression"))
    found = values("force cover_to width", head, *rows)
    assert found == pytest.approx(["tension", "stirrup", 24 * INCH, "compression", "stirrup", 24 * INCH])


def test_a_splice_type_may_be_the_class():
    assert values("splice_class", f"{STEEL[0]}|Splice type", f"{STEEL[1]}|Class A", f"{STEEL[2]}|B") == ["A", "B"]


def test_a_blank_lap_does_not_turn_a_required_length_into_an_embedment():
    assert values("embedment", f"{HEAD}|Ld (in)", f"A{ROW}|20", "B|#5|12|2|4000||20") == [None, None]


def test_a_quantity_is_not_passed_over_where_only_some_rows_are_beams():
    head = "Mark|Bar|Width (in)|Spacing (in)|Qty|Cover (in)|f'c (psi)|Lap (in)"
    rows = "B1|#5|14||4|2|4000|40", "S1|#5||12|40|2|4000|40"
    assert values("member spliced_bars", head, *rows)[:3] == ["beam", 4, "slab"]
    assert table(head.replace("Spacing", "Bar spacing"), *rows).undecided == ["Qty"]


def test_a_lower_tier_may_say_that_the_cover_is_to_the_ties():
    lines = "Mark|Section||Ties|f'c (psi)|Lap (in)|Cover", "|Width (in)|Bars||||To ties (in)"
    assert values("cover_to", *lines, "B1|14|3-#5|#3 @ 12|4000|40|2") == ["stirrup"]


@pytest.mark.parametrize("cell", ["4000: LW", "4000 [LW]"])
def test_a_density_is_never_cut_from_a_concrete_unread(cell):
    assert [problem.field for problem in table(HEAD, f"A|#5|12|2|{cell}|30").problems] == ["fc"]


def test_one_late_row_is_enough_for_a_question():
    rows = [*[f"A{ROW}|150"] * 2100, f"Z{ROW}|110"]
    assert table(f"{HEAD}|Unit wt (pcf)", *rows).undecided == ["Unit wt (pcf)"]


def test_a_reference_to_dowels_does_not_make_a_side_cover_enough():
    head = "Mark|Bar|Dowel mark|Spacing (in)|Side cover (in)|f'c (psi)|Lap (in)"
    assert table(head, "A|#5|D1|12|3|4000|20").lacking == ["cover"]
