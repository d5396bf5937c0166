"""From a file or the clipboard to rows of cells, whatever the encoding, delimiter or workbook."""

import codecs
import csv
import io
import re
import zipfile
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from frpgui.model.problems import InputError

MOST_BYTES = 50_000_000
MOST_ROWS = 100_000
HEADER_SEARCH = 50
"""How many rows may stand above the header."""
TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx")

_END = "\x1e"
_MOST_CELLS = 20_000_000
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


class Grid(NamedTuple):
    """Rows of cells, as numbered in a spreadsheet. Cells are text, or numbers too if from a workbook."""

    rows: list[list[Any]]
    sheet: str = ""
    notices: tuple[str, ...] = ()
    delimiter: str = ""
    merged: Sequence[tuple[tuple[int, int], tuple[int, int]]] = ()
    """The first and last (row, column) of each merged range."""


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(MOST_BYTES + 1)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {(error.strerror or str(error)).lower()}.") from error
    if len(content) > MOST_BYTES:
        raise InputError(f"{path} is over the limit of 50 MB a file.")
    return content


def decode(content: bytes, name: str, encoding: str | None = None) -> tuple[str, tuple[str, ...]]:
    """The text, and a notice if the encoding had to be assumed."""
    encoding = next((codec for mark, codec in _MARKS if content.startswith(mark)), encoding)
    head = content[:2000]
    if encoding is None and head.count(0) > len(head) // 5:
        encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        return content.decode(encoding or "utf-8"), ()
    except LookupError as error:
        raise InputError(f"There is no text encoding '{encoding}'.") from error
    except UnicodeError as error:
        if encoding:
            raise InputError(f"{name} is not valid {encoding} text. Save it again as CSV UTF-8.") from error
    notice = (
        "The file is not UTF-8, so it was read as Western European (cp1252). Numbers are unaffected; if a mark looks "
        "wrong, name the encoding, or save the file as CSV UTF-8."
    )
    text = content.decode("utf-8", errors="surrogateescape")
    return re.sub("[\udc80-\udcff]", lambda odd: bytes([ord(odd[0]) & 255]).decode("cp1252", "replace"), text), (
        notice,
    )


def text_grids(text: str, name: str, notices: tuple[str, ...] = ()) -> Iterator[Grid]:
    """The text split by each delimiter that it could be using, the likeliest first."""
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    if "\0" in text:
        raise InputError(f"{name} is not a text table. Save it as CSV or XLSX.")
    if declared := re.match(r'"?sep=(.)"?[^\r\n]*', text, re.IGNORECASE):
        delimiters, text = [declared[1]], text[declared.end() :]
    else:
        lines = [line for line in re.sub(r'"[^"\r\n]*"', "", text[:50000]).splitlines()[: 2 * HEADER_SEARCH] if line]
        # A real delimiter gives many lines the same number of cells; a decimal comma does not reach the header.
        shapes = {mark: Counter(line.count(mark) for line in lines if mark in line) for mark in "\t;,|"}
        scores = {mark: max(((n, count) for count, n in shape.items()), default=None) for mark, shape in shapes.items()}
        delimiters = sorted((mark for mark in scores if scores[mark]), key=lambda m: scores[m] or (0, 0), reverse=True)
    for delimiter in delimiters or [","]:
        reader = csv.reader(
            io.StringIO(f"{text}\n{_END}", newline=""), delimiter=delimiter, skipinitialspace=delimiter != "\t"
        )
        try:
            rows = list(islice(reader, 12 * MOST_ROWS))
        except csv.Error as error:
            raise InputError(f"{name}, row {reader.line_num}: {error}. Look for an unclosed quotation mark.") from error
        if next(reader, None) is not None:
            raise InputError(f"{name} is over the limit of {MOST_ROWS:,} rows.")
        if rows[-1] != [_END]:
            raise InputError(f"{name}, row {len(rows)}: a quotation mark is never closed, which hides the rows below.")
        yield Grid(rows[:-1], notices=notices, delimiter=delimiter)


def _workbook_grids(content: bytes, name: str) -> Iterator[Grid]:
    import python_calamine

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > MOST_BYTES:
                raise InputError(f"{name} is over the limit of 50 MB a file once unpacked.")
            for entry in archive.namelist():
                if entry.startswith("xl/worksheets/") and entry.endswith(".xml"):
                    _check_sheet(archive.read(entry), name)
        book = python_calamine.CalamineWorkbook.from_filelike(io.BytesIO(content))
        for sheet in book.sheets_metadata:
            if sheet.visible == python_calamine.SheetVisibleEnum.Visible:
                cells = book.get_sheet_by_name(sheet.name)
                yield Grid(cells.to_python(skip_empty_area=False), sheet.name, merged=cells.merged_cell_ranges or ())
    except InputError:
        raise
    except Exception as error:  # zipfile, zlib and calamine each have their own.
        raise InputError(f"{name} is damaged, or is not an XLSX workbook ({error}).") from error


def _check_sheet(xml: bytes, name: str) -> None:
    """Refuse what the workbook reader would get silently wrong, or take all the memory for."""
    # It reads an error value, or a formula that was never calculated, as a blank, and a blank takes a default.
    broken = rb'<c r="(\w+)"[^>]*?(?: t="e"|(?<!t="str")><f[^>]*(?:/>|>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>)'
    if (b't="e"' in xml or b"<f" in xml) and (cell := re.search(broken, xml)):
        raise InputError(
            f"{name}, cell {cell[1].decode()}: the formula has an error or no stored result. Mend it and save again."
        )
    cells = re.findall(rb'<c r="([A-Z]+)(\d+)"[^>]*(?<!/)>', xml)
    if cells:
        letters = max({column for column, _ in cells}, key=lambda column: (len(column), column))
        width = sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))
        if width * int(cells[-1][1]) > _MOST_CELLS:
            raise InputError(f"{name} has cells far beyond the table, past the limit of {MOST_ROWS:,} rows.")


def file_grids(path: Path, encoding: str | None = None) -> Iterator[Grid]:
    """Each way that a file could hold the table: its sheets, or its possible delimiters."""
    content = read_bytes(path)
    if content.startswith(b"PK"):
        return _workbook_grids(content, str(path))
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{path} is an old or password-protected workbook. Save it as a plain XLSX or CSV.")
    if path.suffix.lower() == ".xlsx":
        raise InputError(f"{path} is damaged, or is not an XLSX workbook.")
    text, notices = decode(content, str(path), encoding)
    return text_grids(text, str(path), notices)
