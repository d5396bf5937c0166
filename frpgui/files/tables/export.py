"""Tables out: splices with their results, the lap schedule and the template. Text always stays text."""

import csv
import io
import math
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from frpgui.analysis.design import Design
from frpgui.analysis.general_notes import GeneralNotes, Grid
from frpgui.analysis.schedule_tables import LapTable
from frpgui.evidence.zones import ZONE_NAMES, zones_of
from frpgui.files import atomic
from frpgui.files.beam_tests import shipped
from frpgui.files.tables.formats.grid import GUIDE_SHEET, RESULT_PREFIX
from frpgui.formula.units import LENGTH, NUMBER, Kind, System
from frpgui.methods.outputs import ALWAYS, LAST, OUTPUTS
from frpgui.model.inputs import SPECS
from frpgui.model.moment_diagram import zones_text
from frpgui.model.problems import InputError
from frpgui.model.project import Project
from frpgui.model.starting_values import new_project

Rows = Sequence[Sequence[Any]]
Progress = Callable[[int, int], None]

_NARROW = 13
_TEMPLATE = (
    "mark", "material", "surface", "bar", "bar_diameter", "bar_area", "modulus", "tensile_strength", "bar_stress", "fc",
    "member", "width", "height", "spliced_bars", "bar_spacing", "clear_spacing", "side_cover", "bottom_cover",
    "top_bar", "splice_class", "lap_length", "stirrup_material", "stirrup_area", "stirrup_spacing", "stirrup_strength",
)  # fmt: skip


def guarded(text: str) -> str:
    """Text that a spreadsheet would run as a formula, behind an apostrophe. Reading a table takes it off again."""
    return "'" + text if text.lstrip("'").startswith(("=", "+", "-", "@", "\t", "\r")) else text


def titled(name: str, kind: Kind, units: System) -> str:
    unit = kind.unit(units).replace("²", "2").replace("·", ".")
    return f"{name} ({unit})" if unit else name


def _plain(cell: Any) -> Any:
    if isinstance(cell, float):
        return f"{cell:.15g}"
    return guarded(cell) if isinstance(cell, str) else cell


def delimited(rows: Rows, delimiter: str = ",") -> str:
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(map(_plain, row) for row in rows)
    return text.getvalue()


def _unwatched(done: int, total: int) -> None:
    pass


def _lay_out(book: Any, sheet: Any, rows: Rows) -> None:
    """For people rather than programs: notes run across the table, which prints one page wide."""
    last = max(map(len, rows)) - 1
    note, title = (book.add_format({"text_wrap": True, "valign": "top", "bold": bold}) for bold in (False, True))
    heading = book.add_format({"bold": True, "bottom": 1, "text_wrap": True, "align": "center", "valign": "top"})
    centred = book.add_format({"align": "center"})
    for r, row in enumerate(rows):
        starts = r == 0 or not rows[r - 1]
        if len(row) == 1:
            sheet.merge_range(r, 0, r, last, "", note)
            sheet.write_string(r, 0, row[0], title if starts else note)
            sheet.set_row(r, 15 * math.ceil(len(row[0]) / (_NARROW * last)))
            continue
        if is_heading := bool(row) and (starts or len(rows[r - 1]) == 1):
            sheet.set_row(r, 15 * math.ceil(max(map(len, row)) / (_NARROW - 2)))
        for c, cell in enumerate(row):
            write = sheet.write_string if isinstance(cell, str) else sheet.write_number
            write(r, c, cell, heading if is_heading else centred)
    sheet.set_column(0, last, _NARROW)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)


def _workbook(sheets: dict[str, Rows], progress: Progress, for_reading: bool) -> bytes:
    import xlsxwriter

    content = io.BytesIO()
    options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    with xlsxwriter.Workbook(content, options) as book:
        bold = book.add_format({"bold": True, "bottom": 1, "text_wrap": True, "valign": "top"})
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            if for_reading:
                _lay_out(book, sheet, rows)
                continue
            for r, row in enumerate(rows):
                progress(r, len(rows))
                for c, cell in enumerate(row):
                    style = None if r else bold
                    if isinstance(cell, str):
                        sheet.write_string(r, c, guarded(cell) if cell.startswith("'") else cell, style)
                    elif cell is not None:
                        sheet.write_number(r, c, cell, style)
            sheet.set_column(0, max(map(len, rows)) - 1, 17)
            sheet.freeze_panes(1, 1)
    return content.getvalue()


def write_rows(
    path: Path,
    rows: Rows,
    name: str = "Splices",
    more: dict[str, Rows] | None = None,
    progress: Progress = _unwatched,
    for_reading: bool = False,
) -> None:
    """Write a CSV, TSV or XLSX file, by its suffix. Only a workbook takes the further sheets."""
    suffix = path.suffix.lower()
    if suffix == ".xlsx":
        atomic.write(path, _workbook({name: rows} | (more or {}), progress, for_reading))
    elif suffix in (".csv", ".tsv", ".txt"):
        atomic.write(path, delimited(rows, "," if suffix == ".csv" else "\t").encode("utf-8-sig"))
    else:
        raise InputError(f"Cannot write {path}: a table's name must end in .xlsx, .csv, .tsv or .txt.")


def _entered(project: Project, index: int) -> dict[str, Any]:
    entry = project.entries[index]
    cells: dict[str, Any] = {}
    for name, spec in SPECS.items():
        if (value := getattr(entry.splice, name)) is None:
            continue
        if spec.numeric:
            value = float(f"{spec.kind.shown(value, project.units):.15g}")
        cells[name] = spec.show(value, project.units) if spec.form == "flag" else value
    return cells | dict(entry.drafts)


def _results(design: Design) -> dict[str, Any]:
    if design.problems:
        return {"status": "Bad input", "warnings": " ".join(f"{p.field}: {p.cause}" for p in design.problems)}
    basis, rounded = design.basis, design.basis.rounded(design.project.step)
    numbers = {name: OUTPUTS[name].kind.shown(value, design.units) for name, value in basis.outputs.items()}
    if basis.inputs.has_span and (zones := zones_of(shipped(), basis)):
        numbers |= {name: zones_text(each, design.units) for name, each in zip(ZONE_NAMES, zones[:2], strict=True)}
    return numbers | {
        "method": basis.method.id,
        "rounded_length": rounded and round(LENGTH.shown(rounded, design.units), 6),
        "status": basis.status,
        "warnings": " ".join(flag.text for flag in basis.flags) or None,
        "verdict": basis.verdict.word,
        "required_length": basis.required and LENGTH.shown(basis.required, design.units),
        **({"own_method": "yes"} if basis.method.own else {}),
    }


def splice_rows(
    project: Project, indices: Sequence[int] | None = None, progress: Progress = _unwatched
) -> list[list[Any]]:
    """What was entered, blank where it was not, and then the results under the design basis."""
    units = project.units
    indices = range(len(project.entries)) if indices is None else indices
    inputs, results = [], []
    for done, index in enumerate(indices):
        progress(done, len(indices))
        inputs.append(_entered(project, index))
        results.append(_results(Design(project, index)))
    names = [name for name in SPECS if name == "mark" or any(name in cells for cells in inputs)]
    kinds = {"method": NUMBER, **{name: output.kind for name, output in OUTPUTS.items()}}
    kinds |= {
        "rounded_length": LENGTH,
        "status": NUMBER,
        "warnings": NUMBER,
        "verdict": NUMBER,
        "required_length": LENGTH,
        **dict.fromkeys(ZONE_NAMES, LENGTH),
        "own_method": NUMBER,
    }
    always = (*ALWAYS, "verdict", "required_length")
    given = [name for name in kinds if name in always or any(name in cells for cells in results)]
    given.sort(key=LAST.__contains__)
    header = [titled(name, SPECS[name].kind, units) for name in names]
    header += [titled(RESULT_PREFIX + name, kinds[name], units) for name in given]
    return [header, *([*map(a.get, names), *map(b.get, given)] for a, b in zip(inputs, results, strict=True))]


def schedule_rows(table: LapTable) -> list[list[Any]]:
    notes = [table.title, *table.assumptions, *(f"W{n}: {text}" for n, text in enumerate(table.warnings, 1))]
    return [list(table.header), *table.rows, [], *([note] for note in notes)]


def _number_or_text(text: str) -> float | str:
    return float(text) if text.replace(".", "", 1).isdecimal() else text


def grid_rows(grid: Grid) -> list[list[Any]]:
    """One table of the general notes, under one row of headings."""
    lengths = [f"{strength}, {position.lower()}" for strength in grid.strengths for position in grid.positions]
    return [["Bar", *lengths], *([line.bar, *map(_number_or_text, line.lengths)] for line in grid.lines)]


def general_notes_rows(tables: Sequence[GeneralNotes]) -> list[list[Any]]:
    rows: list[list[Any]] = []
    for notes in tables:
        rows += [[], [notes.title]]
        for grid in notes.grids:
            rows += [[], [grid.title], *grid_rows(grid)]
        rows += [[], *([text] for text in notes.notes)]
    return rows[1:]


def write_template(path: Path, units: System) -> None:
    """A table to start from, with one worked row. A workbook also explains every column."""
    project = new_project(units)
    library = dict.fromkeys(("bar_diameter", "bar_area", "modulus", "tensile_strength"))
    project = project.with_entry(0, splice=project.entries[0].splice.replace(material="GFRP", top_bar=False, **library))
    rows: Rows = [
        [titled(name, SPECS[name].kind, units) for name in _TEMPLATE],
        list(map(_entered(project, 0).get, _TEMPLATE)),
    ]
    guide = [["Column", "Meaning", "Values", "If blank"]] + [
        [
            titled(name, spec.kind, units),
            f"{spec.label}. {spec.help}",
            ", ".join(spec.choices) or {"flag": "yes, no", "text": "text"}.get(spec.form, "number"),
            spec.show(spec.default, units) or ("needed where it applies" if spec.numeric else ""),
        ]
        for name, spec in SPECS.items()
    ]
    write_rows(path, rows, more={GUIDE_SHEET: guide})
