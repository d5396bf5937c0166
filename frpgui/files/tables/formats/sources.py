"""From a file or the clipboard to rows of cells, whatever the encoding, delimiter or workbook."""

import codecs
import contextlib
import io
import zipfile
import zlib
from collections.abc import Callable
from functools import lru_cache, partial
from pathlib import Path
from typing import BinaryIO

from frpgui.files import raw
from frpgui.files.tables.formats import delimited
from frpgui.files.tables.formats.grid import Grid
from frpgui.files.tables.formats.ods import Ods
from frpgui.files.tables.formats.xlsx import Xlsx
from frpgui.model.problems import InputError

WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".ods")
TABLE_SUFFIXES = (".csv", ".tsv", ".txt", *WORKBOOK_SUFFIXES, ".xls")
REFUSED_SUFFIXES = (".xlsb", ".fods", ".numbers")
MOST_TABLE_BYTES = 500_000_000
_XLS, _ZIP = b"\xd0\xcf\x11\xe0", b"PK\x03\x04"
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    SyntaxError,
    ValueError,
    LookupError,
    RuntimeError,
    ArithmeticError,
)

Opener = Callable[[], contextlib.AbstractContextManager[BinaryIO]]


class Source:
    """Where a table comes from. `read` gives all of the grid that it is handed, or else the `heads`."""

    def __init__(self, name: str, read: Callable[[Grid | None], list[Grid]]) -> None:
        self.name, self.heads = name, read(None)
        """The first rows of each way that it could hold the table: its sheets, or its possible delimiters."""
        self.sheets = [head.sheet for head in self.heads if head.sheet]
        self.whole = lru_cache(1)(lambda head: read(head)[0])  # Kept, so that it can be mapped again at little cost.

    @property
    def listed_sheets(self) -> str:
        return f" The sheets are {', '.join(map(repr, self.sheets))}." if len(self.sheets) > 1 else ""


def _is_utf8(file: BinaryIO) -> bool:
    file.seek(0)
    with contextlib.suppress(UnicodeError):
        return all(codecs.iterdecode(iter(partial(file.read, 1 << 20), b""), "utf-8"))
    return False


def _text(name: str, opener: Opener, encoding: str | None, head: Grid | None) -> list[Grid]:
    with opener() as file, raw.decoding(name, encoding):
        text = io.TextIOWrapper(file, encoding or "utf-8", "strict" if encoding else raw.WESTERN, newline="")
        if head is None:
            return delimited.heads(text, name)
        grid = Grid(name, delimiter=head.delimiter, encoding_assumed=not (encoding or _is_utf8(file)))
        if file.seek(0, io.SEEK_END) > raw.MOST_BYTES:  # A huge file is refused before any of it is kept.
            for count, _ in enumerate(filter(any, delimited.rows(text, grid)), 1):
                grid.check_rows(count)
        for number, cells in enumerate(delimited.rows(text, grid), 1):
            grid.add(number, cells)
        return [grid]


def _workbook(name: str, opener: Opener, is_xls: bool, head: Grid | None) -> list[Grid]:
    sheet = head.sheet if head else None
    try:
        with opener() as file:
            if is_xls:
                from frpgui.files.tables.formats import xls

                grids = list(xls.grids(file.read(), name, sheet))
            else:
                archive = zipfile.ZipFile(file)
                grids = list((Ods if "content.xml" in archive.namelist() else Xlsx)(archive, name).grids(sheet))
    except InputError:
        raise
    except (*_DAMAGE, MemoryError) as error:
        raise InputError(f"{name} is damaged, or is not a workbook ({error}).") from error
    if not grids:
        raise InputError(f"{name} is damaged, or is not a workbook: it has no sheets.")
    return grids


def from_text(text: str, name: str = "The pasted text") -> Source:
    return Source(name, partial(_text, name, partial(io.BytesIO, text.encode("utf-8", "replace")), "utf-8"))


def from_file(path: Path, encoding: str | None = None) -> Source:
    opener: Opener = partial(raw.opened, path)
    name, suffix = str(path), path.suffix.lower()
    with opener() as file:
        if file.seekable():
            start = file.read(2000)
            if file.seek(0, io.SEEK_END) > MOST_TABLE_BYTES:
                raise InputError(f"{path} is over the limit of 500 MB a table.")
        else:  # A pipe can be read only once.
            start = file.read(raw.MOST_BYTES + 1)
            opener = partial(io.BytesIO, start)
            if len(start) > raw.MOST_BYTES:
                raise InputError(f"{path} is over the limit of 50 MB for a pipe. Save it as a file.")
    if suffix in REFUSED_SUFFIXES:
        raise InputError(f"{path} is in {suffix[1:].upper()} format, which cannot be read. Save it as XLSX or CSV.")
    if start.startswith((_XLS, _ZIP)) or suffix in WORKBOOK_SUFFIXES:
        return Source(name, partial(_workbook, name, opener, start.startswith(_XLS)))
    return Source(name, partial(_text, name, opener, raw.marked_encoding(start, encoding)))
