"""A refusal names the column and a reply that is safe to follow, and the summary gives only what was assumed."""

import pytest

from frpgui.files.tables.formats.sources import from_text
from frpgui.files.tables.mapping.choices import Mapping
from frpgui.files.tables.reading import read

KSI = 6.894757
SIZED = "Mark,Dia (mm),E (GPa),fc (MPa),Cover (mm),Spacing (mm),Lap (mm)", "T1,12,55,40,40,150,1300"
NAMED = "Mark,Bar,fc (MPa),Cover (mm),Spacing (mm),Lap (mm)", "T1,#5,40,40,150,1300"
BEAM = "Mark,Bars,Width (in),fc (psi),Lap (in),Cover to stirrup (in)", "B1,4-#8,18,5000,72,1.5"


def table(*lines, **mapping):
    return read(from_text("\n".join(lines)), mapping=Mapping(**mapping))


def inputs(names, *lines, **mapping):
    splices = table(*lines, **mapping).checked().batch.splices()
    return [getattr(splice.inputs, name) for splice in splices for name in names.split()]


def refusal(*lines, **mapping):
    return " ".join(map(str, table(*lines, **mapping).problems))


@pytest.mark.parametrize("base", [SIZED, NAMED])
@pytest.mark.parametrize("title", ["Design tensile strength (MPa)", "ffd (MPa)", "Bar strength (design)"])
def test_a_design_strength_is_offered_as_the_stress_to_develop(base, title):
    lines = f"{base[0]},{title}", f"{base[1]},500"
    said = refusal(*lines)
    assert "Bar strength is the guaranteed value" in said and f'--column "{title}=bar_stress"' in said
    assert "=tensile_strength" not in said
    assert inputs("bar_stress", *lines, columns={title: "bar_stress"}) == [500]
    assert "reduced twice" in refusal(*lines, columns={title: "tensile_strength"})


def test_a_lacking_input_says_how_to_give_it():
    lines = "Mark,Bar,Hormigón (MPa),Cover (mm),Spacing (mm)", "T1,#5,40,30,150"
    assert '--column "HEADING=fc" or --set "fc=VALUE"' in refusal(*lines)
    assert inputs("fc", *lines, columns={"Hormigón (MPa)": "fc"}) == [40]


def test_a_blank_cell_is_not_blamed_on_another_column():
    assert "--column" not in refusal(f"{NAMED[0]},Qty", f"{NAMED[1]},40", "T2,#5,40,,150,1300,40")


def test_steel_is_asked_for_its_yield_strength_or_grade():
    said = refusal(f"{NAMED[0]},Material", f"{NAMED[1]},steel")
    assert "yield strength or its grade" in said and "supplier" not in said


def test_a_cover_to_the_stirrup_is_read_with_the_stirrups():
    found = inputs("cover cover_to stirrup_diameter stirrup_spacing", f"{BEAM[0]},Stirrups", f"{BEAM[1]},#4 @ 12 o.c.")
    assert found == pytest.approx([38.1, "stirrup", 12.7, 304.8])
    assert inputs("stirrup_diameter", f"{BEAM[0]},Links", f"{BEAM[1]},H10 @ 200 mm") == [10]


def test_a_cover_to_the_stirrup_is_not_taken_for_one_to_the_bar():
    """The gaps between the bars would be too wide."""
    assert '--column "Cover to stirrup (in)=cover"' in refusal(*BEAM)
    columns = {"Cover to stirrup (in)": "cover"}
    assert "no stirrups" in refusal(*BEAM, columns=columns)
    assert inputs("cover_to", *BEAM, columns=columns, values={"cover_to": "bar"}) == ["bar"]


def test_a_column_headed_mark_is_the_mark():
    head = "Dowel Mark,Wall,Dowels,fc (psi),Cover (in),Embedment (in),Dwg Ref"
    assert inputs("mark", head, "D1,W1,#5 @ 12,3000,3,24,S-1", "D2,W2,#6 @ 12,3000,3,30,S-1") == ["D1", "D2"]


def test_everyday_headings_of_frp():
    head = "Bar,fc (MPa),Cover (mm),Bar cts (mm),Guaranteed UTS (MPa),Required stress ffr (MPa)"
    assert inputs("bar_spacing tensile_strength bar_stress", head, "#5,40,40,200,900,300") == [200, 900, 300]


def test_a_log_of_laps_and_development_lengths_in_both_materials():
    head = "Material,Check,Bar,fc (psi),fy or ffu (ksi),Cover (in),Spacing (in),Length provided (in)"
    lines = head, "Steel,Class B lap,#5,4000,60,2,12,30", "GFRP,Development,#6,4000,85,2,8,40"
    assert inputs("job lap_length embedment", *lines) == pytest.approx(["lap", 762, None, "development", None, 1016])
    assert inputs("tensile_strength", *lines) == pytest.approx([60 * KSI, 85 * KSI])
    assert inputs("embedment", head.replace("Length", "Lap"), *lines[1:]) == [None, None]


def test_the_summary_leaves_out_what_follows_from_a_cover_or_a_grade(cli, tmp_path):
    head = "mark,bar,fc,cover,side_cover,bar_spacing,material,bar_grade,tensile_strength,top_bar"
    rows = ["A,#5,30,40,50,200,GFRP,,900,yes", *["B,#5,30,40,,200,steel,60,,"] * 4]
    (path := tmp_path / "t.csv").write_text("\n".join([head, *rows]))
    assert cli("check", path)[2].splitlines()[:3] == [
        "Note: How the table was read:",
        "Note: Where no unit was given, these were assumed: fc in MPa, lengths in mm, tensile_strength in MPa.",
        "Note: Where no value was given, these were taken: Top bar: no (row 3, 4, 5, 6).",
    ]


UNITS_BENEATH = "Mark,Bar,fc,Cover,Spacing,Lap Length", ",,(psi),(in),(in),({})", "W1,#5,4000,2,12,2'-7"
TIERS = (
    "Beam,Section,Bars,,,Concrete,,Lap (in)",
    ",b (in),Qty,Size,Layer,fc (psi),Cover (in),",
    "B1,16,4,#8,Top,5000,2,60",
    "B2,14,3,#7,Bottom,5000,2,42",
)


def summary(*lines, **mapping):
    return " ".join(table(*lines, **mapping).checked().summary)


def test_feet_and_inches_may_be_named_in_the_row_of_units():
    lines = [line.format("ft-in") for line in UNITS_BENEATH]
    assert inputs("lap_length", *lines) == pytest.approx([31 * 25.4])


def test_the_reply_settles_a_remark_in_the_row_of_units():
    lines = [line.format("approx") for line in UNITS_BENEATH]
    assert '--column "Lap Length=lap_length"' in refusal(*lines)
    assert inputs("lap_length", *lines, columns={"Lap Length": "lap_length"}) == pytest.approx([31 * 25.4])


def test_a_layer_of_top_and_bottom_is_the_position():
    assert inputs("top_bar spliced_bars", *TIERS) == [True, 4, False, 3]


@pytest.mark.parametrize("name", ["Bars Layer", "Layer", "E"])
def test_a_column_of_two_tiers_is_ignored_by_any_name_and_its_default_is_given(name):
    assert "Top bar: no (row 3, 4)" in summary(*TIERS, columns={name: "ignore"})


@pytest.mark.parametrize(
    ("title", "cell", "said"),
    [
        ("Top bar", "yes", "Top bar: no"),
        ("Density", "low", "Concrete density: Normal"),
        ("ffu", "900", "Bar strength:"),
    ],
)
def test_the_default_for_an_ignored_column_is_given(title, cell, said):
    assert said in summary(f"{NAMED[0]},{title}", f"{NAMED[1]},{cell}", columns={title: "ignore"})
    assert said not in summary(*NAMED)


@pytest.mark.parametrize("title", ["Dowel", "Lap with", "Hook", "Non-contact", "Bundled", "Side cover", "Exposure"])
def test_any_column_may_be_ignored(title):
    assert "Ignored" in summary(f"{NAMED[0]},{title}", f"{NAMED[1]},20", columns={title: "ignore"})


def dowels(*labels):
    return NAMED[0].replace("Mark", "Dowel"), *(NAMED[1].replace("T1", label) for label in labels)


def test_dowels_that_are_numbered_are_marks():
    assert inputs("mark", *dowels("D1", "D2", "D12")) == ["D1", "D2", "D12"]


@pytest.mark.parametrize("labels", [("D13", "D16"), ("D1", "#6"), ("#6", "D1")])
def test_dowels_that_could_be_bars_are_asked_about(labels):
    assert "second bar size" in refusal(*dowels(*labels))


@pytest.mark.parametrize("title", ["Lapped [%]", "% lapped", "% of bars spliced", "Spliced (%)"])
def test_a_percentage_lapped_is_the_share_spliced(title):
    assert inputs("share_spliced lap_length", f"{NAMED[0]},{title}", f"{NAMED[1]},50") == [50, 1300]


@pytest.mark.parametrize(("title", "cell"), [("% lapped", 1), ("% not lapped", 25), ("Lap margin %", 25)])
def test_other_percentages_earn_no_credit(title, cell):
    assert inputs("share_spliced", f"{NAMED[0]},{title}", f"{NAMED[1]},{cell}") == [None]


@pytest.mark.parametrize("title", ["ffk (MPa)", "Guar. Tensile Strength (MPa)", "Strength fy or ffu (MPa)"])
def test_the_one_column_headed_as_a_strength_is_read(title):
    lines = f"{SIZED[0]},Material,{title}", f"{SIZED[1]},GFRP,1000"
    assert inputs("tensile_strength", *lines) == [1000]
    assert f"'{title}' as Bar strength" in summary(*lines)


@pytest.mark.parametrize(
    ("titles", "cells"),
    [
        ("Long-term tensile strength (MPa)", "500"),
        ("Guar. tensile strength at bend (MPa)", "500"),
        ("CE x ffk (MPa)", "700"),
        ("Tens. str. (MPa)", "3.2"),
        ("ffk (MPa),Guar. Tensile Strength (MPa)", "1000,900"),
    ],
)
def test_a_strength_that_is_in_doubt_is_not_read(titles, cells):
    assert refusal(f"{SIZED[0]},{titles}", f"{SIZED[1]},{cells}")


@pytest.mark.parametrize("title", ["Tensile strength (MPa)", "Tens. str. (MPa)"])
def test_a_strength_beneath_the_word_design_is_not_the_bar_strength(title):
    lines = ",,,,,,,Design", f"{SIZED[0]},{title}", f"{SIZED[1]},500"
    assert "is needed" in refusal(*lines)
    assert inputs("bar_stress", *lines, columns={f"Design {title}": "bar_stress"}) == [500]


def test_one_odd_cell_does_not_hide_a_column_of_numbers():
    said = refusal(NAMED[0].replace("Cover", "Clr"), NAMED[1], NAMED[1].replace("40,150", "TBC,150"))
    assert said == "The pasted text, row 3, column Clr (mm) (Cover): 'TBC' is not a number."
