"""Peak memory and time for huge or oddly shaped tables, each read by a process of its own under a 2 GB cap."""

import os
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

import xlsxwriter
from processes import FRPGUI, LAUNCHER, ROOT, _table

HEADER = ["mark", "bar", "fc (MPa)", "bar_spacing (mm)", "side_cover (mm)", "bottom_cover (mm)", "lap_length (mm)"]
MOST_MB = 300
READ = """
import resource, sys
resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))
from pathlib import Path
from frpgui import InputError
from frpgui.files.opening import open_file
try:
    outcome = str(open_file(Path(sys.argv[1])).batch.size)
except InputError as error:
    outcome = "refused" if "limit" in str(error) or "more cells" in str(error) else str(error)
sys.exit(outcome != sys.argv[2])
"""


def _row(n):
    return [f"S{n}", "#5", 30 + n % 997 / 100, 200 + n % 89, 50, 40, 1100 + n % 991]


def _text(path, rows, ending=lambda n: ""):
    with path.open("w") as file:
        file.write(",".join(HEADER) + "\n")
        file.writelines(",".join(map(str, _row(n))) + ending(n) + "\n" for n in range(rows))
    return path


def _workbook(path, rows, far=None):
    with xlsxwriter.Workbook(path, {"constant_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, HEADER)
        for n in range(rows):
            sheet.write_row(n + 1, 0, _row(n))
        if far:
            sheet.write(far, 1)
    return path


def _repeated_ods(path):
    def cells(row):
        return "".join(f'<table-cell value-type="string"><p>{cell}</p></table-cell>' for cell in row)

    rows = (
        f'<table-row>{cells(HEADER)}</table-row><table-row number-rows-repeated="1000000">{cells(_row(0))}</table-row>'
    )
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr(
            "content.xml", f'<d><body><spreadsheet><table name="A">{rows}</table></spreadsheet></body></d>'
        )
    return path


def _read(path, expected):
    """Milliseconds and peak megabytes."""
    command = [sys.executable, "-c", LAUNCHER, sys.executable, "-c", READ, str(path), str(expected)]
    output = subprocess.check_output(command, cwd=ROOT, env=os.environ | {"OPENBLAS_NUM_THREADS": "1"})
    status, milliseconds, megabytes = map(float, output.split())
    assert status == 0, path
    return milliseconds, megabytes


def tables():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        _, small = _read(_text(folder / "one.csv", 1), 1)
        pad = "," * (16384 - len(HEADER))
        for what, path, expected in (
            ("3,000 rows padded to 16,384 columns", _text(folder / "a.csv", 3000, lambda n: pad), 3000),
            ("100,000 rows, one of them padded", _text(folder / "b.csv", 100_000, lambda n: "" if n else pad), 100_000),
            ("3,000 rows with a cell in column 16,384", _text(folder / "c.csv", 3000, lambda n: pad + "x"), "refused"),
            ("a workbook with one cell at XFD1048576", _workbook(folder / "d.xlsx", 10, "XFD1048576"), 10),
            ("a million rows of CSV", _text(folder / "e.csv", 1_000_000), "refused"),
            ("a million rows of XLSX", _workbook(folder / "f.xlsx", 1_000_000), "refused"),
            ("a million rows of ODS", _repeated_ods(folder / "g.ods"), "refused"),
        ):
            yield f"Peak memory, {what}, against one row", _read(path, expected)[1], small, "MB", MOST_MB / small
        source = _table(folder, 100_000)
        plain, _ = _read(source, 100_000)
        for suffix in ("csv", "xlsx"):
            subprocess.run([*FRPGUI, "export", source, "-o", folder / f"out.{suffix}"], cwd=ROOT, capture_output=True)
            time, memory = _read(folder / f"out.{suffix}", 100_000)
            what = f"our {suffix.upper()} export of 100,000 rows"
            yield f"Peak memory, {what}, against one row", memory, small, "MB", MOST_MB / small
            yield f"Reading {what}, against its inputs alone as CSV", time, plain, "ms", None
