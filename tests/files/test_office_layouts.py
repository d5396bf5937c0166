"""Design data beside a table, and columns that only their context explains. None may turn a failure into a pass."""

import zipfile

import openpyxl
import pytest
import xlsxwriter
from openpyxl.comments import Comment

from frpgui import InputError, read_splices
from frpgui.files.tables.formats import sources
from frpgui.files.tables.mapping.choices import Mapping
from frpgui.files.tables.reading import read, read_table

HEAD = "Mark,Bar,f'c (MPa),Cover (mm),Spacing (mm),Lap (mm)"
ROW = "B1,#5,30,40,200,1250"
BEAM = "Mark,Bar,f'c (MPa),Cover (mm),Width (mm),Lap (mm)"
STEEL = f"{HEAD},Material,fy (MPa)", f"{ROW},steel,420"


def table(*lines, **mapping):
    return read(sources.from_text("\n".join(lines)), mapping=Mapping(**mapping))


def values(name, *lines, **mapping):
    return [getattr(splice.inputs, name) for splice in table(*lines, **mapping).checked().batch.splices()]


def notices(*lines, **mapping):
    return " ".join(table(*lines, **mapping).checked().notices)


def refusal(*lines, **mapping):
    (problem,) = table(*lines, **mapping).problems
    return str(problem)


def with_column(title, *cells, base=(HEAD, ROW)):
    return f"{base[0]},{title}", *(f"{base[1]},{cell}" for cell in cells)


def book_of(*lines):
    book = openpyxl.Workbook()
    for line in lines:
        book.active.append([float(cell) if cell.isdigit() else cell or None for cell in line.split(",")])
    return book


def opened(book, tmp_path, **mapping):
    book.save(tmp_path / "t.xlsx")
    return read_table(tmp_path / "t.xlsx", mapping=Mapping(**mapping))


@pytest.mark.parametrize(
    ("line", "name", "value"),
    [
        ("Guaranteed tensile strength,1100,MPa", "tensile_strength", 1100),
        ("Guaranteed tensile strength,ffu,1100,MPa", "tensile_strength", 1100),
        ("ffu =,1100", "tensile_strength", 1100),
        ("ffu = 1100 MPa; Ef = 60 GPa", "modulus", 60000),
        ("Modulus,GPa,60", "modulus", 60000),
        ("Min cover (mm),50", "minimum_cover", 50),
        ("Bars: Brand 60 ffu = 1100 MPa", "tensile_strength", 1100),
        ("Note: guaranteed bar strength 1100 MPa", "tensile_strength", 1100),
        ("Top bar,Yes", "top_bar", True),
        ("Concrete density: Lightweight", "density", "low"),
    ],
)
def test_design_data_above_or_below_the_table_is_for_every_row(line, name, value):
    for lines, cell in (((line, "", HEAD, ROW, ROW), "A1"), ((HEAD, ROW, ROW, "", line), "A5")):
        assert values(name, *lines) == [value] * 2
        assert f"(cell {cell})" in notices(*lines)


def test_a_column_or_a_supplied_value_outranks_design_data():
    assert values("tensile_strength", "ffu (MPa),1100", *with_column("ffu (MPa)", "900", "")) == [900, 1100]
    assert values("tensile_strength", "ffu (MPa),1100", HEAD, ROW, values={"ffu": "900"}) == [900]
    assert "Bar strength of 1100 MPa, which was not read" in notices("ffu (MPa),1100", HEAD, ROW, values={"ffu": "900"})
    assert table("Material,GFRP", "", *with_column("Type", "CFRP")).undecided == ["Type"]


@pytest.mark.parametrize(
    "lines",
    [
        ("Bars in the deck: ffu = 1100 MPa", HEAD, ROW),
        ("ffu (MPa),1100,1000", HEAD, ROW),
        ("Stirrups", "ffu (MPa),1100", HEAD, ROW),
        ("ffu (MPa),1100", "ffu (MPa),1000", HEAD, ROW),
        ("ffu (MPa),Ef (GPa)", "1100,60", "", HEAD, ROW),
        (HEAD, ROW, "ffu = 1100 MPa", ROW),
    ],
)
def test_a_bar_strength_that_may_be_for_some_rows_is_refused_by_its_cell(lines):
    assert ", cell A" in refusal(*lines) and '--set "tensile_strength=1100 MPa"' in refusal(*lines)
    assert set(values("tensile_strength", *lines, values={"tensile_strength": "1100"})) == {1100}


def test_a_design_strength_in_a_note_is_offered_as_the_stress_to_develop():
    said = refusal(HEAD, ROW, "Note: design tensile strength 500 MPa")
    assert ", cell A3" in said and "guaranteed value" in said and '--set "bar_stress=500 MPa"' in said
    lines = HEAD, ROW, "Note: design tensile strength 500 MPa"
    assert values("bar_stress", *lines, values={"bar_stress": "500 MPa"}) == [500]
    assert values("tensile_strength", *lines, values={"tensile_strength": "1100"}) == [1100]


def test_bad_design_data_is_named_by_its_cell():
    assert "Bar modulus (cell A1): 60 MPa is outside" in refusal("Modulus,60", HEAD, ROW)
    assert "Bar strength (cell A1)" in refusal("ffu,#N/A", HEAD, ROW)


@pytest.mark.parametrize("line", ["Moment (kN·m),50", "Splice class,A", "Stirrup spacing = 100 mm"])
def test_design_data_that_would_earn_credit_is_only_pointed_out(line):
    assert table(line, "", HEAD, ROW).batch.splices() == table(HEAD, ROW).batch.splices()
    assert "Check this: in cell A1" in notices(line, "", HEAD, ROW)


@pytest.mark.parametrize(
    "line",
    [
        "Job,2041",
        "Strength,30,MPa",
        "Modulus,25,GPa",
        "Rev,B,1",
        "Bars at 200 mm",
        "Grout strength = 40 MPa",
        "f'c = 30 MPa in slabs",
        "Bars in the deck: ffu = 653 MPa",
    ],
)
def test_a_title_block_changes_nothing(line):
    found, plain = table(line, "", HEAD, ROW).checked(), table(HEAD, ROW)
    assert (found.batch.splices(), found.notices) == (plain.batch.splices(), plain.notices)


def test_data_on_another_sheet_is_not_passed_over(tmp_path):
    book = book_of(HEAD, ROW)
    book.create_sheet("Materials").append(["ffu (MPa)", 1100])
    (problem,) = opened(book, tmp_path).problems
    assert "sheet Materials, cell A1" in str(problem)
    said = " ".join(opened(book, tmp_path, values={"ffu": "900"}).checked().notices)
    assert "were not read: 'Materials'" in said and "sheet Materials, cell A1" in said


def test_a_note_gives_the_unit_of_the_dimensions():
    lines = "Mark,Bar,fc,Cover,Spacing,Lap (mm)", "B1,#5,30,7.5,40,1250"
    (s,) = table("All dimensions in cm", *lines).checked().batch.splices()
    assert (s.cover, s.bar_spacing, s.lap_length) == (75, 400, 1250)
    assert values("cover", "Dimensions in feet and inches", *lines) == [7.5]


def test_what_is_taken_for_a_blank_is_named():
    assert "Bars in the layer: 2 (row 2)" in notices(BEAM, ROW)
    assert "Bars in the layer: 2 (row 3)" in notices(BEAM, "B1,4-#5,30,40,250,1250", ROW)
    assert "Bar strength: 653 MPa (row 3)" in notices(*with_column("ffu (MPa)", "1100", ""))  # 130 kN / 199 mm²
    assert "Top bar: no (row 3)" in notices(*with_column("Position", "Top", "", "Bottom"))
    assert "no value was given" not in notices(*with_column("top_bar", "", ""))


def test_comments_text_boxes_and_formats_of_text_are_scanned(tmp_path):
    book = book_of(HEAD, ROW)
    book.active["A2"].comment = Comment("Lightweight here", "")
    book.active["B2"].number_format = '@" TOP"'
    (problem,) = (found := opened(book, tmp_path)).problems
    assert "comment on A2: 'Lightweight here'" in str(problem)
    assert "row 2 ('TOP') speaks of top bars" in " ".join(found.notices)
    with xlsxwriter.Workbook(path := tmp_path / "box.xlsx") as written:
        sheet = written.add_worksheet()
        sheet.write_row(0, 0, HEAD.split(","))
        sheet.write_row(1, 0, ROW.split(","))
        sheet.insert_textbox("H2", "All are top bars.\nffu = 1100 MPa")
    position, strength = read_table(path).problems
    assert (strength.field, position.field) == ("tensile_strength", "top_bar")
    assert "a text box: 'All are top bars." in str(position) and "gives a Bar strength of 1100 MPa" in str(strength)


def test_the_same_in_ods(tmp_path):
    def row(line, more=""):
        return "".join(f'<table-cell style-name="s">{more}<p>{cell}</p></table-cell>' for cell in line.split(","))

    content = f"""<document-content><automatic-styles><text-style name="T"><text-content/><text> TOP</text></text-style>
        <style name="s" data-style-name="T"/></automatic-styles><body><spreadsheet><table name="Laps">
        <shapes><frame><text-box><p>Epoxy bars</p></text-box></frame></shapes><table-row>{row(HEAD)}</table-row>
        <table-row>{row(ROW, "<annotation><p>Lightweight</p></annotation>")}</table-row>
        </table></spreadsheet></body></document-content>"""
    with zipfile.ZipFile(path := tmp_path / "t.ods", "w") as archive:
        archive.writestr("content.xml", content)
    (problem,) = (found := read_table(path)).problems
    assert "comment on F2: 'Lightweight'" in str(problem)
    assert all(words in " ".join(found.notices) for words in ("text box ('Epoxy bars')", "('TOP') speaks of top bars"))


@pytest.mark.parametrize("title", ["Position", "T/B", "Concrete weight"])
@pytest.mark.parametrize("fault", ["#N/A", "=A1"])
def test_an_error_never_drops_its_column(tmp_path, title, fault):
    (problem,) = opened(book_of(*with_column(title, fault)), tmp_path).problems
    assert "cell G2: the formula has" in problem.cause
    assert "row 3" in refusal(*with_column("Location", "Bottom", "#REF!"))


@pytest.mark.parametrize("title", ["Qty", "No.", "Nos", "Count", "Quantity"])
def test_a_quantity_in_a_table_of_beams_is_the_count_of_bars(title):
    assert values("spliced_bars", *with_column(title, "4", base=(BEAM, "B1,#5,30,40,250,1250"))) == [4]
    assert values("spliced_bars", *with_column(title, "40")) == [2]


def test_a_column_that_numbers_the_rows_is_no_count():
    assert values("spliced_bars", f"No.,{BEAM}", f"7,{ROW}") == [2]
    assert values("spliced_bars", *with_column("No.", "1", "2", "3", base=(BEAM, ROW))) == [2] * 3
    assert values("spliced_bars", f"Qty,{BEAM}", f"1,{ROW}") == [1]


def test_horizontal_wall_bars_are_top_bars():
    assert values("top_bar", *with_column("Member,Direction", "Wall,Horizontal", "Wall,Vertical")) == [True, False]
    mixed = with_column("Member,Location", "Wall,Horizontal", "Wall,Vertical", "Slab,Top", "Slab,Bottom")
    assert values("top_bar", *mixed) == [True, False, True, False]
    assert table(*with_column("Location", "Horizontal", "Bottom")).undecided == ["Location"]
    unsure = with_column("Direction", "Horizontal", "V")
    assert table(*unsure).undecided == ["Direction"]
    assert values("top_bar", *unsure, columns={"Direction": "top_bar"}) == [True, False]
    assert "speaks of top bars" in notices(HEAD, ROW.replace("#5", "#5 horiz"))


@pytest.mark.parametrize(
    ("title", "cells", "name", "expected"),
    [
        ("Layer", ("T1", "T2", "B1", "B2"), "top_bar", [True, True, False, False]),
        ("Location", ("T1", "B1"), "top_bar", [False, False]),
        ("T/C", ("T",), "top_bar", [False]),
        ("T/C", ("T", "C"), "force", ["tension", "compression"]),
        ("Force", ("T", "C"), "force", ["tension", "compression"]),
        ("Epoxy coated (Y/N)", ("Y", "N"), "coating", ["epoxy", "none"]),
        ("Epoxy?", ("Y", "N"), "coating", ["epoxy", "none"]),
        ("Coating", ("Galvanized",), "coating", ["none"]),
    ],
)
def test_shorthand(title, cells, name, expected):
    assert values(name, *with_column(title, *cells, base=STEEL)) == expected


@pytest.mark.parametrize(
    ("title", "cell", "harmless", "name"),
    [
        ("Provided (mm)", "900", "yes", "lap_length"),
        ("Actual", "900", "yes", "lap_length"),
        ("Bar 2", "#8", "-", "other_bar"),
        ("Dowel", "#8", "no", "other_bar"),
        ("Spec", "A775", "D7957", "coating"),
        ("Pour depth below bar (mm)", "600", "200", "top_bar"),
        ("Unit weight (pcf)", "110", "150", "density"),
        ("Edge distance (mm)", "20", "-", "side_cover"),
    ],
)
def test_a_column_with_several_readings_is_refused_with_the_way_to_map_it(title, cell, harmless, name):
    assert f'--column "{title}={name}"' in refusal(*with_column(title, cell))
    assert values("lap_length", *with_column(title, cell), columns={title: "ignore"}) == [1250]
    assert values("lap_length", *with_column(title, harmless)) == [1250]


@pytest.mark.parametrize(
    ("title", "cell"),
    [
        ("As provided (mm2)", "995"),
        ("% lapped", "50"),
        ("Depth below grade (mm)", "2000"),
        ("Unit weight (kg/m)", "1.55"),
        ("", "x"),
    ],
)
def test_columns_that_do_not_bear_on_the_result(title, cell):
    assert values("lap_length", f"{title},{HEAD}", f"{cell},{ROW}") == [1250]


def test_words_in_brackets_are_not_called_a_unit():
    lines = HEAD.replace("Lap (mm)", "Lap (top bars)"), ROW
    assert "unclear whether this is the lap provided" in refusal(*lines)
    assert "speaks of top bars" in notices(*lines, columns={"Lap (top bars)": "lap_length"})
    assert "not a unit" in refusal(HEAD.replace("MPa", "t/m2"), ROW, columns={"C": "fc"})


def test_feet_and_inches():
    cells = "4-6", "3'-6", "3'6", "4'-6 1/2"
    laps = values("lap_length", HEAD.replace("Lap (mm)", "Lap (ft-in)"), *(ROW.replace("1250", c) for c in cells))
    assert laps == pytest.approx([inches * 25.4 for inches in (54, 42, 42, 54.5)])
    assert "'4-6' is not a number" in refusal(HEAD, ROW.replace("1250", "4-6"))


@pytest.mark.parametrize("title", ["fcu (MPa)", '"fck,cube"', "Concrete strength (cube) (MPa)"])
def test_a_cube_strength_is_named(title):
    assert "is a cube strength, and was not used" in table(HEAD.replace("f'c (MPa)", title), ROW).problems[0].cause


def test_each_row_takes_the_column_of_its_own_position(tmp_path):
    book = book_of(
        "Bar,f'c (MPa),Spacing (mm),Cover (mm),,,Lap (mm),,Position",
        ",,,Top,Bottom,Side,Top bars,Other bars",
        "#5,30,200,20,75,60,1700,1300,Top",
        "#5,30,200,20,75,60,1700,1300,Bottom",
    )
    for cells in ("D1:F1", "G1:H1"):
        book.active.merge_cells(cells)
    found = opened(book, tmp_path).checked().batch.splices()
    assert [(s.bottom_cover, s.side_cover, s.lap_length) for s in found] == [(20, 60, 1700), (75, 60, 1300)]
    found = opened(book, tmp_path, columns={"Position": "ignore"}).checked().batch.splices()
    assert [(s.top_bar, s.bottom_cover, s.lap_length) for s in found] == [(True, 20, 1700), (False, 75, 1300)] * 2


def test_more_callouts():
    assert values("top_bar", HEAD, ROW.replace("#5", "#5 (T)")) == [True]
    assert values("bar", HEAD, ROW.replace("#5", "No.16"), ROW.replace("#5", "#13")) == ["#5", "#4"]
    assert values("top_bar", HEAD, ROW.replace("#5", "#5@200 T&B")) == [True]


def test_a_bad_cell_gets_one_message():
    assert "'4-Mar' is not a number" in refusal(HEAD, ROW.replace("40", "4-Mar"))
    assert "'TBC' is not a number" in refusal(HEAD, ROW, ROW.replace("200", "TBC"))
    assert "is not one of GFRP" in refusal(STEEL[0], STEEL[1].replace("steel", "Titanium"))


def test_an_anchorage_length_and_its_hook():
    (s,) = table(HEAD.replace("Lap", "Anchorage length") + ",Hook", f"{ROW},90").checked().batch.splices()
    assert (s.inputs.job, s.embedment, s.end) == ("development", 1250, "hook-90")
    assert values("embedment", *with_column("Anchorage length (mm)", "500")) == [None, 500]


def test_a_script_chooses_the_sheet_the_columns_and_the_values(tmp_path):
    book = book_of(HEAD, ROW)
    for row in (["Mark", "Bar", "f'c (MPa)", "Spacing (mm)", "Traslape"], ["W1", "#6", 35, 150, 1.5]):
        (book["Walls"] if "Walls" in book else book.create_sheet("Walls")).append(row)
    book.save(path := tmp_path / "t.xlsx")
    with pytest.warns(UserWarning, match="Cover 2 in|Bar spacing"):
        (s,) = read_splices(path, sheet="Walls", columns={"Traslape": "lap_length (m)"}, values={"cover": "2 in"})
    assert (s.mark, s.lap_length, s.cover) == ("W1", 1500, 50.8)
    with pytest.raises(InputError, match="has no sheet 'Slabs'"):
        read_splices(path, sheet="Slabs")


@pytest.mark.parametrize("title", ["Tensile (MPa)", "Design strength (MPa)", "Ultimate (ksi)"])
def test_a_column_that_may_be_the_bars_strength_is_not_passed_over(title):
    """The library's minimum would stand in for it, and a stronger bar needs a longer lap."""
    assert table(*with_column(title, "160")).undecided == [title]
    assert table(*with_column(f"{title},ffu (MPa)", "160,1100")).undecided == []


@pytest.mark.parametrize(("title", "cell"), [("Ultimate strain", "0.02"), ("Ultimate load (kN)", "210")])
def test_nor_is_every_ultimate_figure_taken_for_one(title, cell):
    assert table(*with_column(title, cell)).undecided == []
