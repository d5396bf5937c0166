"""Spreadsheets in and out."""

import datetime

import openpyxl
import pytest
from cases import EXAMPLES, REFERENCE, project_of, random_splices

from frpgui import InputError, read_splices
from frpgui.files.tables import export, reading
from frpgui.files.tables.formats.sources import from_text
from frpgui.files.tables.reading import read_table
from frpgui.model.bars import Bar
from frpgui.model.inputs import SPECS

HEADER = "mark,bar_diameter (mm),bar_area (mm2),modulus (MPa),tensile_strength (MPa),fc (MPa),"
HEADER += "side_cover (mm),bottom_cover (mm),clear_spacing (mm),top_bar,lap_length (mm)"
ROW = "Träger,15.9,199,50000,800,35,38.1,40,100,yes,1200"
CLEAN = f"{HEADER}\n{ROW}\n"
EXPECTED = REFERENCE.replace(mark="Träger", side_cover=38.1, top_bar=True)
EUROPEAN = CLEAN.replace(",", ";").replace(".", ",")


@pytest.fixture
def read(tmp_path):
    def reading(content, name="t.csv", **options):
        (path := tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_table(path, **options)

    return reading


def same(found, expected):
    assert len(found) == len(expected)
    for a, b in zip(found, expected, strict=True):
        for name, spec in SPECS.items():
            value = getattr(b, name)
            assert getattr(a, name) == (pytest.approx(value, rel=1e-13) if spec.numeric and value else value), name


SAVED_AS = {
    "BOM": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "UTF-16 with no mark": CLEAN.encode("utf-16-be"),
    "Windows": CLEAN.replace("mm2", "mm²").replace("\n", "\r\n").encode("cp1252"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "semicolons and decimal commas": EUROPEAN,
    "quoted decimal commas": CLEAN.replace("15.9", '"15,9"').replace("38.1", '"38,1"'),
    "sep line": "sep=;\n" + EUROPEAN,
    "title and blank rows": f"Job 12, level 3; laps\n\n,,,\n{HEADER}\n\n{ROW}\n,,,,\n",
    "upper case": CLEAN.replace(HEADER, HEADER.upper()).replace("yes", "TRUE"),
    "usual spellings": CLEAN.replace("bar_diameter", "Bar diameter")
    .replace("fc (MPa)", "f'c [MPa]")
    .replace("modulus", "Ef")
    .replace("yes", "Y"),
    "units in cells": CLEAN.replace("38.1", "1 1/2 in").replace("50000", "50 GPa").replace("1200", "1.2m"),
    "other units in headings": CLEAN.replace("side_cover (mm)", "side_cover_in").replace("38.1", "1.5"),
    "a row of units": "mark,db,Ab,E,ffu,fc,Cx,Cy,Cs,top,lap\n,mm,mm2,GPa,MPa,MPa,mm,mm,mm,,mm\n"
    + ROW.replace("50000", "50"),
    "padding and full-width brackets": CLEAN.replace(",", " , ").replace("(", "（").replace(")", "）"),
}


@pytest.mark.parametrize("content", SAVED_AS.values(), ids=SAVED_AS)
def test_files_as_people_save_them(read, content):
    same(read(content).checked().batch.splices(), [EXPECTED])


def test_a_code_page_is_never_assumed_silently(read):
    content = CLEAN.replace("Träger", "Балка").encode("cp1251")
    assert "cp1252" in read(content).notices[0]
    assert read(content, encoding="cp1251").batch.marks() == ["Балка"]


def test_a_decimal_comma_is_settled_by_the_rest_of_the_file(read):
    table = read(EUROPEAN.replace(";40;", ";40,125;")).checked()
    assert table.batch.splices()[0].bottom_cover == 40.125
    assert "decimal comma" in table.notices[0]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (CLEAN.replace(",100,", ',"1,250",'), "row 2, column clear_spacing .mm.: '1,250' is ambiguous"),
        (EUROPEAN.replace(";100;", ";1.250;"), "'1.250' is ambiguous"),
        (CLEAN.replace("1200", "1,250"), "more cells than the header"),
        (CLEAN.replace("(MPa),fc (MPa)", "(MPa),fc (mm)"), "'mm' is not a unit"),
        (CLEAN.replace("mark", "f'c"), "more than one column gives fc"),
        (CLEAN.replace("top_bar", "db"), "more than one column gives bar_diameter"),
        (CLEAN.replace("yes", "maybe"), "neither yes nor no"),
        (f'{HEADER},note\n{ROW},"open\n{ROW},\n', "quotation mark is never closed"),
        (
            f"{HEADER.replace(',top_bar', '')}\n{ROW.replace(',yes', '')}\n\n{CLEAN}",
            "different headers in rows 1 and 4",
        ),
        (f"{HEADER}\n,in,mm2,MPa,MPa,MPa,mm,mm,mm,,mm\n{ROW}", "another unit, 'in'"),
        (f"{HEADER},Material (stirrups)\n{ROW},steel", "unclear whether this is the bar material"),
        (HEADER, "no rows"),
        ("", "no header row"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), "not a text table"),
        (b"PK\x03\x04 cut short", "damaged"),
    ],
)
def test_what_cannot_be_read_names_the_cause(read, content, words):
    with pytest.raises(InputError, match=words):
        read(content).checked()


def test_every_bad_row_is_listed_with_its_row_in_the_file(read):
    rows = [ROW, ROW.replace(",35,", ",5000,"), "", ROW.replace("15.9", "abc"), ROW, ROW.replace(",100,", ",,")]
    table = read("\n".join(["Title", HEADER, *rows]))
    assert [(p.row, p.field) for p in table.problems] == [(4, "fc"), (6, "bar_diameter"), (8, "clear_spacing")]
    assert "5000 psi" in str(table.problems[0])


def test_a_missing_column_is_named_once(read):
    table = read("\n".join([HEADER.replace("fc (MPa)", "grade"), ROW, ROW, ROW]))
    assert [str(problem).split(", ", 1)[1] for problem in table.problems] == [
        "every row, Concrete strength (column fc): is needed. Choose its column, or one value for all "
        '(--column "HEADING=fc" or --set "fc=VALUE").'
    ]


def test_a_column_of_notes_is_not_taken_for_a_misspelling(read):
    table = read(f"{HEADER},source,remark,widht\n{ROW},a,b,300\n").checked()
    assert table.summary == ["Columns that were not read: 'source', 'remark', 'widht' (did you mean width?)."]


def test_unknown_columns_and_assumed_units_are_announced(read):
    table = read("bar,fc,side_cover,bottom_cover,clear_spacing,tpo_bar\n#5,5000,1.5,1.5,4,yes\n", units="us").checked()
    assert "'tpo_bar' (did you mean top_bar?)" in table.notices[0]
    assert "fc in psi" in table.notices[0]
    splice = table.batch.splices()[0]
    assert (splice.bar_diameter, splice.bar_area, splice.modulus) == (0.625 * 25.4, 199, 44800)
    assert splice.tensile_strength == pytest.approx(130000 / 199)


def test_a_number_that_its_row_sets_aside_is_announced(read):
    table = read(f"{HEADER},member (beam/slab),width (mm),Resulting stress\n{ROW},beam,400,1").checked()
    assert "'Resulting stress'" in table.notices[0]
    assert "clear_spacing (row 2)" in table.notices[0]


def test_a_library_bar_fills_only_blanks():
    own = [Bar("Mine", "GFRP", 20, 314, 60000, 1000, "ribbed")]
    text = "bar\tdb\tmodulus\tfc\tcx\tcy\tcs\nM16\t\t60000\t35\t40\t40\t99\n"
    text += "mine\t\t\t35\t40\t40\t99\nNo. 5\t17\t\t35\t40\t40\t99"
    first, second, third = reading.read(from_text(text), "si", own).checked().batch.splices()
    assert (first.bar_diameter, first.modulus) == (15.9, 60000)
    assert (second.bar_diameter, second.tensile_strength, second.surface) == (20, 1000, "ribbed")
    assert third.bar_area == pytest.approx(226.980, abs=0.001)


def workbook(tmp_path, **cells):
    book = openpyxl.Workbook()
    book.active.append(["Notes"])
    sheet = book.create_sheet("Laps")
    for row in (
        [],
        ["Title"],
        HEADER.split(","),
        ["Träger", 15.9, 199, 50000, "800", 35, "1 1/2 in", 40, 100, True, 1200],
    ):
        sheet.append(row)
    for name, value in cells.items():
        sheet[name] = value
    book.save(path := tmp_path / "t.xlsx")
    return path


def test_a_workbook_is_searched_for_the_table(tmp_path):
    same(read_splices(workbook(tmp_path)), [EXPECTED])


@pytest.mark.parametrize(
    ("cells", "words"),
    [
        (
            {"G4": datetime.date(2024, 5, 8)},
            "sheet Laps, row 4, column side_cover .mm.: the spreadsheet has turned this number into a date",
        ),
        ({"J4": "#N/A"}, "cell J4: the formula has an error"),
        ({"K4": "=600*2"}, "cell K4: .* no stored result"),
    ],
)
def test_workbook_cells_that_would_be_misread(tmp_path, cells, words):
    with pytest.raises(InputError, match=words):
        read_splices(workbook(tmp_path, **cells))


def test_a_merged_cell_counts_for_every_row_that_it_spans(tmp_path):
    book = openpyxl.load_workbook(path := workbook(tmp_path))
    book["Laps"].append([cell.value for cell in book["Laps"][4]])
    book["Laps"].merge_cells("J4:J5")
    book["Laps"].merge_cells("A2:K2")
    book.save(path)
    same(read_splices(path), [EXPECTED] * 2)


def test_limits(read, tmp_path, monkeypatch):
    with pytest.raises(InputError, match="100,000 rows"):
        read("db,fc,cx\n" + "1,2,3\n" * 100_001)
    with pytest.raises(InputError, match="line over the limit"):
        read(b" " * 2_000_001)
    with (path := tmp_path / "big.csv").open("wb") as file:
        file.truncate(500_000_001)
    with pytest.raises(InputError, match="500 MB"):
        read_table(path)
    monkeypatch.setattr("frpgui.files.tables.formats.workbook.MOST_UNPACKED", 1000)
    with pytest.raises(InputError, match="once unpacked"):
        read_table(workbook(tmp_path))


def test_a_far_cell_and_padding_are_passed_over(read, tmp_path):
    table = read_table(workbook(tmp_path, XFD900000=1)).checked()
    assert (table.batch.size, "row 900000" in table.notices[0]) == (1, True)
    same(read(CLEAN.replace("\n", "," * 16373 + "\n")).checked().batch.splices(), [EXPECTED])


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize("suffix", [".csv", ".tsv", ".xlsx"])
def test_an_export_reads_back_to_the_same_splices(tmp_path, suffix, units):
    marks = ["=1+1", "+A", "-2", "@x", "'=quoted", "007", 'a,"b";c', "桥 Ω", "none", "1,250", "<b>A&B</b>", "1.10"]
    splices = [s for family in ("frp", "steel", "wrap", "anchorage") for s in random_splices(family, 3)]
    splices = [splice.replace(mark=mark) for splice, mark in zip(splices, marks, strict=True)]
    export.write_rows(path := tmp_path / f"out{suffix}", export.splice_rows(project_of(*splices, units=units)))
    table = read_table(path).checked()
    assert not any("not read" in notice or "assumed" in notice for notice in table.notices)
    same(table.batch.splices(), splices)


def test_exports_hold_numbers_as_numbers_and_marks_as_text(tmp_path):
    rows = export.splice_rows(project_of(REFERENCE.replace(mark="=1+1"), REFERENCE.replace(fc=-1)))
    export.write_rows(tmp_path / "out.xlsx", rows)
    header, good, bad = openpyxl.load_workbook(tmp_path / "out.xlsx").active.iter_rows()
    cells = dict(zip((cell.value for cell in header), zip(good, bad, strict=True), strict=True))
    assert (cells["mark"][0].value, cells["mark"][0].data_type) == ("=1+1", "s")
    assert [cell.value for cell in cells["result_lap_length (mm)"]] == [pytest.approx(1299.77, abs=0.01), None]
    assert [cell.value for cell in cells["result_status"]] == ["FAIL", "Bad input"]
    assert [cell.value for cell in cells["result_verdict"]] == ["fail", None]
    assert cells["result_required_length (mm)"][0].value == pytest.approx(1299.77, abs=0.01)
    assert export.delimited(rows).splitlines()[1].startswith("'=1+1,")


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_the_template_is_a_valid_table(tmp_path, suffix, units):
    export.write_template(path := tmp_path / f"t{suffix}", units)
    table = read_table(path).checked()
    assert (table.batch.marks(), table.notices, table.system) == (["B1"], [], units)


@pytest.mark.parametrize("units", ["si", "us"])
def test_the_example_projects_match_their_spreadsheets(units):
    same(read_splices(EXAMPLES / f"job-{units}.frp"), read_splices(EXAMPLES / f"job-{units}.csv", units=units))
