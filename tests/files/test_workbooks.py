"""What a workbook holds beside its values: errors, formulas, merges, formats and hidden parts."""

import datetime
import re
import zipfile

import openpyxl
import pytest
import xlsxwriter
import xlwt

from frpgui import InputError
from frpgui.files.tables.mapping.choices import Mapping
from frpgui.files.tables.reading import read_table
from frpgui.files.tables.specimens import read_specimens

HEADER = ["mark", "bar", "fc (MPa)", "bar_spacing (mm)", "side_cover (mm)", "bottom_cover (mm)", "lap_length (mm)"]
ROW = ["S1", "#5", 30, 200, 50, 40, 1100]
TESTS = ["db (mm)", "E (GPa)", "ffu (MPa)", "fc (MPa)", "cx (mm)", "cy (mm)", "cs (mm)", "lap (mm)"]
TEST = [12, 50, 1100, 40, 30, 30, 60, 200]


def sheet_of(*rows, book=None, title="Laps"):
    sheet = book.create_sheet(title) if book else openpyxl.Workbook().active
    sheet.title = title
    for row in rows:
        sheet.append(row)
    return sheet


@pytest.fixture
def saved(tmp_path):
    def save(sheet, name="t.xlsx"):
        sheet.parent.save(tmp_path / name)
        return tmp_path / name

    return save


def first(path, **options):
    return read_table(path, **options).checked().batch.splices()[0]


def test_headings_merged_down_and_across(saved):
    sheet = sheet_of(
        ["Mark", "Top bar", "Section", None, None, "Cover (mm)", None, "Stirrups"],
        [None, None, *HEADER[1:4], "Side", "Bottom", "Diameter (mm)", "Spacing (mm)"],
        ["S1", "yes", "#5", 30, 200, 50, 40, 10, 150],
    )
    for cells in ("A1:A2", "B1:B2", "C1:E1", "F1:G1", "H1:I1"):
        sheet.merge_cells(cells)
    s = first(saved(sheet, "t.xlsm"))
    assert (s.mark, s.top_bar, s.side_cover, s.bar_diameter, s.stirrup_diameter) == ("S1", True, 50, 15.9, 10)


def test_a_subheading_merged_across_the_table_is_skipped(saved):
    sheet = sheet_of(HEADER, ["Level 2"], ROW)
    sheet.merge_cells("A2:G2")
    assert read_table(saved(sheet)).checked().rows == [3]


@pytest.mark.parametrize(
    ("number", "code", "stress"),
    [
        (80, '0.0 "ksi"', 551.58),
        (80, r"0\ \k\s\i;[Red]-0", 551.58),
        (80000, '#,##0,"ksi"', 551.58),
        (300, "#,##0.0_)", 300),
    ],
)
def test_a_unit_in_the_format_of_a_cell(saved, number, code, stress):
    sheet = sheet_of([*HEADER, "bar_stress"], [*ROW, number])
    sheet["H2"].number_format = code
    assert first(saved(sheet)).bar_stress == pytest.approx(stress, abs=0.01)


@pytest.mark.parametrize(
    ("code", "words"), [('0 "in"', "shows 1100 in, but the column is in mm"), ('0"db"', "'db' is not")]
)
def test_a_format_that_contradicts_its_column_is_refused(saved, code, words):
    sheet = sheet_of(HEADER, ROW)
    sheet["G2"].number_format = code
    with pytest.raises(InputError, match=words):
        first(saved(sheet))


def test_a_bar_size_made_by_its_format(saved):
    sheet = sheet_of(HEADER, ["S1", 5, *ROW[2:]])
    sheet["B2"].number_format = '"#"0'
    assert first(saved(sheet)).bar == "#5"


@pytest.mark.parametrize(("number", "code"), [(0.011, "0.00%"), (1.1, '0.00"%"'), (1.1, "0.00")])
def test_percentages(saved, number, code):
    sheet = sheet_of([*TESTS, "test_strain (%)"], [*TEST, number])
    sheet["I2"].number_format = code
    assert read_specimens(saved(sheet))[0][0].strain == pytest.approx(0.011)


def test_hidden_rows_and_columns_are_named(saved):
    sheet = sheet_of([*HEADER, "bar_stress (MPa)"], [*ROW, 300], [*ROW, 300])
    sheet.column_dimensions["H"].hidden = sheet.row_dimensions[3].hidden = True
    columns, rows = read_table(saved(sheet)).checked().summary
    assert "H ('bar_stress (MPa)')" in columns and rows.endswith(": 3.")


@pytest.mark.parametrize(("stored", "read"), [(0, False), (True, True)])
def test_a_formula_needs_a_result_that_was_calculated(tmp_path, stored, read):
    with xlsxwriter.Workbook(path := tmp_path / "t.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, [*HEADER, "top_bar"])
        sheet.write_row(1, 0, ROW)
        sheet.write_formula("H2", "=F2>0", None, stored)
    assert [p.field for p in read_table(path).problems] == ([] if read else ["top_bar"])


def test_an_error_is_found_however_its_xml_is_spelt(saved, tmp_path):
    with (
        zipfile.ZipFile(saved(sheet_of([*HEADER, "top_bar"], [*ROW, "#N/A"]))) as old,
        zipfile.ZipFile(path := tmp_path / "other.xlsx", "w") as new,
    ):
        for name in old.namelist():
            xml = old.read(name).decode()
            if "worksheets/" in name:
                xml = re.sub(r' r="\w+"', "", xml).replace('"', "'").replace("xmlns=", "xmlns:x=")
                xml = re.sub(r"<(/?)(?=\w)", r"<\1x:", xml)
            new.writestr(name, xml)
    with pytest.raises(InputError, match=r"sheet Laps, row 2, column top_bar: cell H2: the formula has an error"):
        first(path)


def test_errors_in_what_is_not_read_do_not_matter(saved):
    sheet = sheet_of(["#VALUE!", "Job 12"], [*HEADER, "Check"], [*ROW, "#DIV/0!"])
    sheet_of(["#REF!", "=1/0"], book=sheet.parent, title="Scratch")
    assert first(saved(sheet)).lap_length == 1100


def test_choosing_a_sheet(saved, cli):
    old = sheet_of(HEADER, ROW, title="Old")
    sheet_of([*TESTS, "test_bond_strength (MPa)"], [*TEST, 4.4], book=old.parent, title="Tests")
    path = saved(old)
    assert "'Tests'" in read_table(path).notices[0]
    assert first(path, mapping=Mapping("tests")).bar_diameter == 12
    assert "The sheets are 'Old', 'Tests'" in cli("validate", path)[2]
    assert "Its sheets are 'Old', 'Tests'" in cli("validate", path, "--sheet", "New")[2]
    assert cli("validate", path, "--sheet", "Tests")[0] == 0


def test_a_sheet_of_notes_that_bears_on_the_result_is_pointed_out(saved):
    sheet = sheet_of(HEADER, ROW)
    sheet_of(["All laps are in top bars."], book=sheet.parent, title="Notes")
    assert "sheet Notes" in str(read_table(saved(sheet)).problems[0])


@pytest.mark.parametrize(("name", "start", "words"), [("t.xls", b"\xd0\xcf\x11\xe0", "XLS"), ("t.xlsb", b"PK", "XLSB")])
def test_other_formats_are_refused_by_name(tmp_path, name, start, words):
    (tmp_path / name).write_bytes(start + bytes(600))
    with pytest.raises(InputError, match=rf"\b{words}\b.*Save it as"):
        read_table(tmp_path / name)


def ods(tmp_path, *last_cells, columns=""):
    """A sheet whose rows end in these cells, beneath the headings top_bar and bar_stress."""

    def cell(value):
        kind = '"string"' if isinstance(value, str) else f'"float" o:value="{value}"'
        return f"<t:table-cell o:value-type={kind}><x:p>{value}</x:p></t:table-cell>"

    rows = ["".join(map(cell, [*HEADER, "top_bar", "bar_stress"])), *("".join(map(cell, ROW)) + c for c in last_cells)]
    spaces = {"o": "office", "t": "table", "x": "text", "s": "style", "n": "datastyle"}
    declared = " ".join(
        f'xmlns:{key}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for key, name in spaces.items()
    )
    content = f"""<o:document-content {declared}
        xmlns:c="urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0"><o:automatic-styles>
        <n:number-style s:name="N1"><n:number/><n:text> ksi</n:text></n:number-style>
        <s:style s:name="ksi" s:data-style-name="N1"/></o:automatic-styles>
        <o:body><o:spreadsheet><t:table t:name="Laps">{columns}
        {"".join(f"<t:table-row>{row}</t:table-row>" for row in rows)}
        <t:table-row t:number-rows-repeated="1048000"><t:table-cell t:number-columns-repeated="16384"/></t:table-row>
        </t:table></o:spreadsheet></o:body></o:document-content>"""
    with zipfile.ZipFile(path := tmp_path / "t.ods", "w") as archive:
        archive.writestr("content.xml", content)
    return path


def test_ods_merges_comments_formats_and_hidden_columns(tmp_path):
    merged = """<t:table-cell t:number-rows-spanned="2" o:value-type="string">
        <o:annotation><x:p>Ask the architect</x:p></o:annotation><x:p>yes</x:p></t:table-cell>"""
    stress = '<t:table-cell o:value-type="float" o:value="80"><x:p>80 ksi</x:p></t:table-cell>'
    columns = """<t:table-column t:number-columns-repeated="8"/>
        <t:table-column t:visibility="collapse" t:default-cell-style-name="ksi"/>"""
    table = read_table(ods(tmp_path, merged + stress, "<t:covered-table-cell/>" + stress, columns=columns)).checked()
    assert [(s.top_bar, round(s.bar_stress)) for s in table.batch.splices()] == [(True, 552)] * 2
    assert table.summary == ["Hidden columns were read with the rest: I ('bar_stress')."]


@pytest.mark.parametrize(
    "cell",
    [
        '<t:table-cell t:formula="of:=NA()" o:value-type="string" c:value-type="error"><x:p>#N/A</x:p></t:table-cell>',
        '<t:table-cell t:formula="of:=1=1"/>',
    ],
)
def test_ods_errors_and_uncalculated_formulas(tmp_path, cell):
    with pytest.raises(InputError, match="cell H2: the formula has"):
        first(ods(tmp_path, cell))


def edited(path, old, new):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    assert old in "".join(parts.values())
    with zipfile.ZipFile(path, "w") as archive:
        for name, xml in parts.items():
            archive.writestr(name, xml.replace(old, new))
    return path


@pytest.mark.parametrize("code", ["0'-00\\\"", '[>=1000]0.0,"m";0"mm"'])
def test_a_format_that_shows_another_number_is_refused(saved, code):
    sheet = sheet_of(HEADER, [*ROW[:-1], 106])
    sheet["G2"].number_format = code
    with pytest.raises(InputError, match="cell G2: its format shows 106 as something else"):
        first(saved(sheet))


def test_the_same_in_ods(tmp_path):
    cells = '<t:table-cell/><t:table-cell t:style-name="ksi" o:value-type="float" o:value="106"/>'
    path = edited(ods(tmp_path, cells), "<n:number/>", "<n:number><n:embedded-text>'-</n:embedded-text></n:number>")
    with pytest.raises(InputError, match="cell I2: its format shows 106"):
        first(path)


def test_a_formula_that_awaits_recalculation_is_named(tmp_path):
    with xlsxwriter.Workbook(path := tmp_path / "t.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, HEADER)
        sheet.write_row(1, 0, ROW)
        sheet.write_formula("G2", "=10*F2", None, 1500)
    assert "column G ('lap_length (mm)') may be out of date" in read_table(path).checked().warnings[0]


def test_a_row_written_in_two_parts(saved):
    part = '<row r="2"><c r="H2" t="inlineStr"><is><t>yes</t></is></c></row>'
    assert first(edited(saved(sheet_of([*HEADER, "top_bar"], ROW)), '<row r="2"', part + '<row r="2"')).top_bar


def test_an_odd_cell_matters_only_if_it_is_read(saved):
    sheet = sheet_of([*HEADER, "Poured"], [*ROW, datetime.time(7, 30)])
    sheet.parent.iso_dates = True
    path = saved(sheet)
    assert first(path).lap_length == 1100
    with pytest.raises(InputError, match=r"cell G2: .* cannot be read"):
        first(edited(path, "<v>1100</v>", "<v>eleven</v>"))


def test_a_revision_is_no_width(saved):
    sheet = sheet_of(HEADER, ROW)
    sheet_of(["Rev", "Date"], ["B", datetime.date(2026, 3, 4)], book=sheet.parent, title="Revisions")
    assert read_table(saved(sheet)).checked().notices == []


def test_xls_merges_formats_hidden_rows_and_errors(tmp_path):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Laps", cell_overwrite_ok=True)
    for row, cells in enumerate(([*HEADER, "top_bar", "bar_stress"], ROW, ROW)):
        for column, cell in enumerate(cells):
            sheet.write(row, column, cell)
    sheet.write_merge(1, 2, 7, 7, True)
    sheet.write(1, 8, 80, xlwt.easyxf(num_format_str='0 "ksi"'))
    sheet.row(2).hidden = True
    book.save(path := tmp_path / "t.xls")
    table = read_table(path).checked()
    found = [(s.top_bar, s.bar_stress) for s in table.batch.splices()]
    assert found == [(True, pytest.approx(551.58, abs=0.01)), (True, None)]
    assert "Hidden rows were read with the rest: 3." in table.summary
    sheet.row(1).set_cell_error(6, "#REF!")
    sheet.write(2, 4, datetime.date(2026, 3, 4), xlwt.easyxf(num_format_str="d-mmm"))
    book.save(path)
    error, date = map(str, read_table(path).problems)
    assert "cell G2: the formula has an error (#REF!)" in error and "into a date" in date
