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


def test_a_lacking_input_names_the_columns_that_could_give_it():
    lines = "Mark,Bar,fc (MPa),Enrobage (mm),Entraxe (cm),Mass (kg),Zone", "T1,#5,40,9,15,2,East"
    said = refusal(*lines)
    assert '--column "Entraxe (cm)=bar_spacing"' in said and "Mass" not in said and "Zone" not in said
    lines = "Mark,Bar,fc (MPa),Enrobage (mm),Spacing (mm)", "T1,#5,40,30,150"
    assert '--column "Enrobage (mm)=cover"' in refusal(*lines)
    assert inputs("cover", *lines, columns={"Enrobage (mm)": "cover"}) == [30]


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
        "Note: Where no value was given, these were taken: Top bar: no (4 rows).",
    ]
