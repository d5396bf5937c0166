"""Tables as engineers keep them: their headings, their bar names, their notes."""

import json
import math

import pytest

from frpgui import InputError
from frpgui.files.tables.formats import sources
from frpgui.files.tables.mapping.choices import Mapping
from frpgui.files.tables.reading import read
from frpgui.files.tables.specimens import read_tests
from frpgui.files.tables.vocabulary import heading
from frpgui.model.bars import Bar

HEADER = "mark,bar,fc (MPa),bar_spacing (mm),side_cover (mm),bottom_cover (mm),lap_length (mm)"
ROW = "S1,#5,30,200,50,40,1100"
US = "mark,bar,fc (psi),bar_spacing (in),side_cover (in),bottom_cover (in),lap_length (in)"
OWN = "Location\tBar size\tf'c\tCover\tSpacing\tLap\nL2 slab bottom\t#5\t4000\t3/4\t12\t52\n"
OWN += "Wall W1 vertical\t6\t4,000\t1.5\t10\t5'-0\"\nRamp\tNo. 4\t5000\t1\t8\t36\n"
TESTS = "mark,db (mm),E (GPa),ffu (MPa),fc (MPa),cx (mm),cy (mm),cs (mm),lap (mm),test_bond_strength (MPa),failure"
TEST = "T1,12,50,1100,40,30,30,60,400,4.4,"
KSI = 6.894757


def table(*lines, units="si", **mapping):
    return read(sources.from_text("\n".join(lines)), units, mapping=Mapping(**mapping))


def splices(*lines, **options):
    return table(*lines, **options).checked().batch.splices()


def notices(*lines, **options):
    return " ".join(table(*lines, **options).checked().notices)


def test_own_headings_one_cover_and_a_bare_size():
    first, second, third = splices(OWN, units="us")
    assert [s.bar for s in (first, second, third)] == ["#5", "#6", "No. 4"]
    assert (first.mark, first.inputs.side_cover, first.inputs.bottom_cover) == ("L2 slab bottom", *[0.75 * 25.4] * 2)
    assert (second.fc, second.lap_length, second.bar_spacing) == pytest.approx((4 * KSI, 1524, 254))
    assert table(OWN).likely == "us"


@pytest.mark.parametrize(
    ("text", "name", "unit"),
    [
        ("Provided lap splice length (in)", "lap_length", "in"),
        ("Lap length provided, mm", "lap_length", "mm"),
        ("Length of lap", "lap_length", ""),
        ("Lap (provided)", "lap_length", ""),
        ("Lap splice length ls [in.]", "lap_length", "in."),
        ("Lap length required", None, ""),
        ("Req'd lap", None, ""),
        ("Development length", None, ""),
        ("Spacing (in o.c.)", "bar_spacing", "in"),
        ("Spacing (in)", "bar_spacing", "in"),
        ("Lap (ft-in)", "lap_length", ""),
        ("Spacing c/c (mm)", "bar_spacing", "mm"),
        ("Clear spacing", "clear_spacing", ""),
        ("Tie spacing", "stirrup_spacing", ""),
        ("Link dia. (mm)", "stirrup_diameter", "mm"),
        ("Cover (side)", "side_cover", ""),
        ("Clr. cover", "cover", ""),
        ("Nominal cover (mm)", "cover", "mm"),
        ("Rebar size", "bar", ""),
        ("No. of bars", "spliced_bars", ""),
        ("Bar no.", None, ""),
        ("Conc. strength (ksi)", "fc", "ksi"),
        ("Concrete class", "fc", ""),
        ("Cube strength", None, ""),
    ],
)
def test_natural_headings(text, name, unit):
    assert heading(text)[1:3] == (name, unit)


def test_a_natural_heading_yields_to_a_column_that_names_the_input():
    (found,) = splices(f"{HEADER},Spacing,Location,Bar type", f"{ROW},999,Grid 4,deformed")
    assert [found.replace(location=None)] == splices(HEADER, ROW)


@pytest.mark.parametrize("title", ["Position", "T/B", "Location", "Layer", "Where"])
def test_a_column_of_top_and_bottom_is_the_position(title):
    assert [s.top_bar for s in splices(f"{HEADER},{title}", f"{ROW},Top", f"{ROW},bot.")] == [True, False]


def test_a_beam_schedule():
    (s,) = splices("Member,Bars,f'c (psi),Cover (in),Width (in)", "B12,3-#5,4000,1.5,18")
    assert (s.mark, s.bar, s.spliced_bars, s.inputs.member) == ("B12", "#5", 3, "beam")


def test_a_top_cover_matters_only_with_top_bars():
    assert splices(f"{HEADER},Top cover", f"{ROW},20")[0].bottom_cover == 40
    assert splices(f"{HEADER},Top cover,top_bar", f"{ROW},20,yes")[0].bottom_cover == 20
    with pytest.raises(InputError, match="cover of top bars"):
        splices(HEADER.replace("bottom_cover", "Face cover") + ",Top cover,top_bar", f"{ROW},20,yes")


def test_flag_words():
    cells = {"WAHR": True, "FALSCH": False, "VRAI": True, "FAUX": False, "T": True, "B": False, "x": True}
    assert [s.top_bar for s in splices(f"{HEADER},top_bar", *(f"{ROW},{cell}" for cell in cells))] == [*cells.values()]


@pytest.mark.parametrize(
    ("title", "cells"),
    [
        ("Pos", ("top", "side")),
        ("Bundled?", ("no", "yes")),
        ("Layer", ("T", "V")),
        ("ψt", ("1", "1.3")),
        ("Bottom bar", ("no", "no")),
        ("Kind", ("GFRP", "steel")),
    ],
)
def test_an_ignored_column_that_bears_on_the_result_must_be_ignored_on_purpose(title, cells):
    lines = f"{HEADER},{title}", *(f"{ROW},{cell}" for cell in cells)
    with pytest.raises(InputError, match="is not read, but seems to be about"):
        splices(*lines)
    assert len(splices(*lines, columns={title: "ignore"})) == 2


@pytest.mark.parametrize(
    "lines",
    [(HEADER, "TOP BARS", ROW), (f"{HEADER},Notes", f"{ROW},top mat at grid 4"), (HEADER, ROW.replace("S1", "L2 top"))],
)
def test_text_that_speaks_of_top_bars_is_pointed_out(lines):
    assert "speaks of top bars" in notices(*lines)
    assert "speaks of" not in notices(*lines, values={"top_bar": "yes"})


def test_fy_is_for_steel():
    assert splices(f"{HEADER},fy (MPa)", f"{ROW},420")[0].material == "steel"
    with pytest.raises(InputError, match=r"fy .*is for steel, and no Bar material is given"):
        splices("GFRP laps", f"{HEADER},fy (MPa)", f"{ROW},420")
    with pytest.raises(InputError, match="is for steel, and this bar is GFRP"):
        splices(f"{HEADER},fy (MPa),material", f"{ROW},420,GFRP")
    (steel,) = splices(f"{US},fy (ksi)", "W1,#8,4000,4,1,1,42,60", values={"material": "steel"})
    assert (steel.material, steel.tensile_strength) == ("steel", pytest.approx(60 * KSI))
    mixed = splices(f"{HEADER},fy (MPa),ffu (MPa),material", f"{ROW},420,,steel", f"{ROW},,900,GFRP")
    assert [s.tensile_strength for s in mixed] == [420, 900]


def test_bare_numbers_follow_the_units_of_the_other_columns():
    assert splices(f"{US},bar_stress", "S1,#5,4000,6,2,1.5,30,80")[0].bar_stress == pytest.approx(80 * KSI)
    assert splices("bar,fc (psi),bar_spacing,cover", "#5,4000,6,1.5")[0].cover == pytest.approx(38.1)
    assert splices("bar,fc (psi),bar_spacing,cover", "#5,4000,200,40")[0].cover == 40
    with pytest.raises(InputError, match="could be in MPa or ksi"):
        splices(f"{US},ffu", "S1,#5,4000,6,2,1.5,30,400")


def test_a_thousands_mark_with_one_possible_reading():
    (splice,) = splices(US, 'S1,#5,"4,000",8,2,"1,500",30')
    assert (splice.fc, splice.bottom_cover) == pytest.approx((4 * KSI, 38.1))


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        ("#5 GFRP", {"bar": "#5", "material": "GFRP", "bar_diameter": 15.9}),
        ("#5@12", {"bar": "#5", "bar_spacing": 304.8}),
        ('#5 @ 8" o.c. top', {"bar_spacing": 203.2, "top_bar": True}),
        ("3-#5", {"bar": "#5", "spliced_bars": 3}),
        ("(4) No. 6", {"bar": "#6", "spliced_bars": 4}),
        ("15M@300", {"bar": "15M", "bar_spacing": 300, "spliced_bars": None}),
        ("2-15M", {"bar": "15M", "spliced_bars": 2}),
        ("4Ø16", {"bar_diameter": 16, "spliced_bars": 4}),
        ("Ø16/150", {"bar_diameter": 16, "bar_spacing": 150}),
        ("16", {"bar_diameter": 16, "spliced_bars": None}),
        ("16 mm dia", {"bar_diameter": 16}),
        ("Ø17", {"bar_diameter": 17}),
    ],
)
def test_bar_callouts(cell, expected):
    lines = "bar\tfc (MPa)\tcover (mm)\tE (GPa)\tffu (MPa)\tmember\tcs (mm)", f"{cell}\t30\t40\t50\t900\tgap\t99"
    assert {name: getattr(splices(*lines)[0], name) for name in expected} == pytest.approx(expected)


@pytest.mark.parametrize(
    ("cell", "words"),
    [
        ("#5@12", "gives 304.8 mm, but Bar spacing is 200 mm"),
        ("15M", "only the size of '15M'"),
        ("Ø16@15", "needs a unit"),
        ("6", "Did you mean #6 or Ø6"),
        ("#N/A", "formula has an error"),
    ],
)
def test_a_bar_that_cannot_be_used_gets_one_message(cell, words):
    (problem,) = table(HEADER, ROW, ROW.replace("#5", cell)).problems
    assert (problem.row, words in problem.cause) == (3, True)


@pytest.mark.parametrize("name", ["Ø25", "Ø27", "45M", "#14", "25"])
def test_a_size_that_contradicts_its_diameter(name):
    with pytest.raises(InputError, match="is not that of bar"):
        splices(f"{HEADER},db (mm),E (GPa),ffu (MPa)", ROW.replace("#5", name) + ",19,50,900")


def test_a_grade_is_not_overridden_by_the_library():
    assert splices(f"{HEADER},GFRP grade,ffu (MPa)", f"{ROW},III,1100")[0].inputs.modulus == 60000
    assert [problem.field for problem in table(f"{HEADER},bar_grade", f"{ROW},III").problems] == ["tensile_strength"]


def test_a_product_gives_each_size_its_strength():
    own = [
        Bar("#5", "GFRP", 15.9, 199, 60000, 1100, product="Acme"),
        Bar("#6", "GFRP", 19.1, 284, 60000, 1000, product="Acme"),
    ]
    text = f"{HEADER},product,other_bar\n{ROW},acme,#6\n{ROW},,\n{ROW},Other,"
    found = read(sources.from_text(text), own=own, product="Acme").checked()
    named, usual, unknown = found.batch.splices()
    assert (named.tensile_strength, named.other_bar_strength, usual.tensile_strength, usual.product) == (
        1100,
        1000,
        1100,
        "Acme",
    )
    assert (unknown.product, unknown.tensile_strength) == (None, pytest.approx(130000 / 199))
    assert "do not include #5 of 'Other'" in " ".join(found.notices)


def test_columns_that_only_share_the_name_of_an_input_are_ignored():
    assert splices(f"{HEADER},Force (kN),End,Coating", f"{ROW},100,Left,sand") == splices(HEADER, ROW)


def test_a_hook_or_a_coating_is_never_passed_over():
    for title, cell in (("Hook", "90"), ("Coated", "Y")):
        assert table(f"{HEADER},{title}", f"{ROW},{cell}").undecided == [title]
    assert "Check this" not in notices(f"{HEADER},Hook", f"{ROW},no")


def test_concrete_classes():
    cells = ("C30/37", "30/37", "C 30/37", "N30")
    assert {s.fc for s in splices(US, *(f"S1,#5,{cell},8,2,2,30" for cell in cells))} == {30}
    for cell, words in (("C30", "cube"), ("LC30/33", "lightweight")):
        with pytest.raises(InputError, match=words):
            splices(HEADER, ROW.replace("30", cell))


def test_a_stirrup_size_gives_its_area():
    rows = splices(f"{HEADER},stirrup_diameter (mm),stirrup_spacing (mm)", f"{ROW},10,150", f"{ROW},#3,150")
    assert [s.stirrup_area for s in rows] == pytest.approx([25 * math.pi, 9.5**2 * math.pi / 4])


@pytest.mark.parametrize(
    "line",
    [
        "Note: laps are Class B",
        "Note: laps are Class B, see S-201, and the specification",
        "1. Stagger all laps.",
        "Level 2",
        ",Walls",
        "Total,,,,,,1100",
        "Level 2 total,2,,,,,2200",
        ",,,,,Total:,1100",
        "Checked by:,JS",
    ],
)
def test_notes_subheadings_and_totals_are_skipped_with_a_notice(line):
    found = table(HEADER, line, ROW, line).checked()
    assert found.batch.marks() == ["S1"]
    assert "row 2" in found.notices[0] and "row 4" in found.notices[0]


@pytest.mark.parametrize(
    "line", ["S2", "S2,#5", ",#5", "Ramp,,30", "Ramp,TBD,TBD", "See detail,#5,30,,,,", "Max,#5,30"]
)
def test_a_half_filled_splice_is_an_error(line):
    assert {problem.row for problem in table(HEADER, ROW, line).problems} == {3}


def test_a_second_table_with_other_headings_is_refused():
    with pytest.raises(InputError, match="header"):
        splices(HEADER, ROW, "Location,Size,Concrete,Spacing,Lap,Cover", "W1,#5,30,200,50,40")


@pytest.mark.parametrize("mark", ["\t", ",", ";"])
def test_ditto_marks_swallow_no_row(mark):
    rows = [f"{HEADER},notes", f"{ROW},see S-201", 'B2,#5,30,200,50,40,1200,"', 'B3,#5,30,200,50,40,300,"']
    rows += ['B4,",",200,50,40,900,typ.', 'B5,#5,35,200,50,40,800,"']
    found = splices(*(row.replace(",", mark) for row in rows))
    assert [(s.bar, s.fc, s.lap_length) for s in found] == [
        ("#5", 30, 1100), ("#5", 30, 1200), ("#5", 30, 300), ("#5", 30, 900), ("#5", 35, 800)
    ]  # fmt: skip


def test_a_stray_quotation_mark_on_the_clipboard_is_text():
    lines = (line.replace(",", "\t") for line in (f"{HEADER},notes", f'{ROW},"typ', f'{ROW},12" wall', f"{ROW},"))
    assert len(splices(*lines)) == 3
    with pytest.raises(InputError, match="never closed"):
        splices(f"{HEADER},notes", f'{ROW},"typ', f'{ROW},12" wall')


@pytest.mark.parametrize("note", ['"two\nlines, ""quoted"""', '"\nstarts with a break"', '","', '"a, b\n\nc"'])
@pytest.mark.parametrize("mark", ["\t", ","])
def test_quoted_cells_are_still_one_cell(note, mark):
    header, row = (line.replace(",", mark) + mark for line in (HEADER, ROW))
    assert len(splices(header + "notes", row + note, row)) == 2


def test_headings_in_two_tiers():
    lines = "Mark,Top bar,Bar,,Cover (mm),,Stirrups,,f'c", ",,Size,Spacing (mm),Side,Bottom,Dia (mm),Spacing (mm),(MPa)"
    (s,) = splices(*lines, "S1,yes,#5,200,50,40,10,150,30")
    assert (s.mark, s.top_bar, s.bar_spacing, s.side_cover, s.bottom_cover) == ("S1", True, 200, 50, 40)
    assert (s.bar_diameter, s.stirrup_diameter, s.stirrup_spacing, s.fc) == (15.9, 10, 150, 30)


def test_a_choice_that_its_row_sets_aside_is_announced():
    assert "surface (row 2)" in notices(f"{HEADER},material,fy (MPa),surface", f"{ROW},steel,420,ribbed")


def test_messages_use_the_labels_of_the_form():
    (problem,) = table("bar,fc (MPa),cover (mm)", "#5,30,40").problems
    assert (problem.field, "or Bar spacing or Width" in problem.cause) == ("clear_spacing", True)


def test_columns_and_values_on_the_command_line(cli, tmp_path):
    (path := tmp_path / "t.csv").write_text("Ubicación,Barra,Hormigón,Separación,Traslape\nS1,#5,30,20,1.1\n")
    assert "no header row" in cli("check", path)[2]
    columns = ("Barra=bar", "hormigón=fc", "D=Bar spacing (cm)", "Traslape=lap_length (m)")
    options = [part for column in columns for part in ("--column", column)]
    options += ["--set", "side_cover=50", "--set", "Face cover=4 cm", "--method", "aci-440.11-22", "--format", "json"]
    status, output, errors = cli("check", path, *options)
    assert (status, json.loads(output)[0]["lap_length_mm"]) == (0, pytest.approx(1097, abs=1))
    assert "Face cover 4 cm" in errors
    for wrong, words in (
        ("Nope=fc", "Its columns are"),
        ("Barra=nope", "not an input"),
        ("Barra", "must have the form"),
    ):
        assert words in cli("check", path, *options, "--column", wrong)[2]


def specimens(*rows):
    return read_tests(sources.from_text("\n".join([TESTS, *rows]))).checked()


@pytest.mark.parametrize("label", ["Average", "Series A mean", "Std. dev.", "SD", "COV (%)", "Max"])
def test_a_row_of_statistics_is_not_a_test(label):
    found = specimens(TEST, TEST, TEST.replace("T1", label))
    assert (len(found.specimens), label in found.notices[0]) == (2, True)


def test_failure_words():
    found = specimens(*(TEST + words for words in ("Pullout failure", "Concrete splitting", "Bar rupture")))
    assert [test.failure for test in found.specimens] == ["slip", "splitting", "rupture"]
    for words in ("Splitting then rupture", "No splitting"):
        with pytest.raises(InputError, match="is not one of"):
            specimens(TEST + words)


def test_validate_counts_the_tests_outside_the_range_of_a_method(cli, tmp_path):
    (path := tmp_path / "t.csv").write_text(f"{TESTS}\nT1,16,50,1100,150,50,50,100,48,25,\n")
    lines = cli("validate", path, "--method", "aci-440.11-22")[1].splitlines()
    assert lines[0].endswith("Outside its range") and lines[2].endswith("1 of 1")


def test_stray_quotation_marks_never_join_two_rows():
    lines = f"{HEADER},pour,zone,notes", f'{ROW},",12,"typ', f'{ROW},1,2,"typ', f'{ROW},1,2,12"'
    with pytest.raises(InputError, match="never closed"):
        splices(*lines)
