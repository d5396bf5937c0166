"""From a file or the clipboard to rows of cells, whatever the encoding, delimiter or workbook."""

import codecs
import contextlib
import io
import zipfile
import zlib
from collections.abc import Callable, Iterator
from functools import cached_property, partial
from itertools import islice
from pathlib import Path
from typing import Any, BinaryIO, TextIO

from frpgui.files import raw
from frpgui.files.raw import MOST_BYTES
from frpgui.files.tables.formats import delimited
from frpgui.files.tables.formats.grid import HEADER_SEARCH, Grid
from frpgui.files.tables.formats.ods import Ods
from frpgui.files.tables.formats.xlsx import Xlsx
from frpgui.model.problems import InputError

WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".ods")
TABLE_SUFFIXES = (".csv", ".tsv", ".txt", *WORKBOOK_SUFFIXES, ".xls")
REFUSED_SUFFIXES = (".xlsb", ".fods", ".numbers")
MOST_TABLE_BYTES = 500_000_000

Opener = Callable[[], contextlib.AbstractContextManager[BinaryIO]]


class Source:
    """Where a table comes from. What has been read is kept, so that it can be mapped again at little cost."""

    def __init__(self, name: str, opener: Opener) -> None:
        self.name, self._open = name, opener
        self._kept: Grid | None = None

    @cached_property
    def heads(self) -> list[Grid]:
        """The first rows of each way that it could hold the table: its sheets, or its possible delimiters."""
        raise NotImplementedError

    @property
    def sheets(self) -> list[str]:
        return [head.sheet for head in self.heads if head.sheet]

    def whole(self, head: Grid) -> Grid:
        if self._kept is None or (self._kept.sheet, self._kept.delimiter) != (head.sheet, head.delimiter):
            self._kept = self._whole(head)
        return self._kept

    def _whole(self, head: Grid) -> Grid:
        raise NotImplementedError


class _Text(Source):
    def __init__(self, name: str, opener: Opener, encoding: str | None, size: int = 0) -> None:
        super().__init__(name, opener)
        self._encoding, self._size = encoding, size

    @contextlib.contextmanager
    def _text(self) -> Iterator[TextIO]:
        errors = "strict" if self._encoding else raw.WESTERN
        with (
            self._open() as file,
            raw.decoding(self.name, self._encoding),
            io.TextIOWrapper(file, self._encoding or "utf-8", errors, newline="") as text,
        ):
            yield text

    def _is_utf8(self) -> bool:
        with self._open() as file, contextlib.suppress(UnicodeError):
            for _ in codecs.iterdecode(iter(partial(file.read, 1 << 20), b""), "utf-8"):
                pass
            return True
        return False

    def _lines(self, text: TextIO) -> Iterator[str]:
        for number, line in enumerate(iter(partial(text.readline, delimited.LONGEST_LINE), "")):
            if len(line) == delimited.LONGEST_LINE:
                raise InputError(f"{self.name} has a line over the limit of {len(line):,} characters.")
            if "\0" in (line := line.rstrip("\x1a\0")):
                raise InputError(f"{self.name} is not a text table. Save it as CSV or XLSX.")
            if not number and delimited.DECLARED.match(line := line.lstrip("\ufeff")):
                line = ""
            yield line or "\n"

    def _fill(self, grid: Grid, most: int | None = None) -> None:
        with self._text() as text:
            rows = delimited.Splitter(self._lines(text), grid.delimiter, self.name)
            for number, cells in enumerate(islice(rows, most), 1):
                grid.add(number, cells)

    @cached_property
    def heads(self) -> list[Grid]:
        with self._text() as text:
            start = "".join(line[:5000].rstrip("\r\n") + "\n" for line in islice(self._lines(text), 2 * HEADER_SEARCH))
            text.seek(0)
            first = text.read(20).lstrip("\ufeff")
        if start.lstrip().casefold().startswith(("<?xml", "<html", "<!doctype", "<table")):
            raise InputError(
                f"{self.name} is a web page or XML, not a table. Open it in a spreadsheet, and save as XLSX."
            )
        marks = delimited.delimiters(first if delimited.DECLARED.match(first) else start)
        heads = [Grid(self.name, delimiter=mark) for mark in marks]
        for head in heads:
            with contextlib.suppress(InputError):  # If this is the delimiter, reading the whole meets the fault again.
                self._fill(head, HEADER_SEARCH)
        return heads

    def _whole(self, head: Grid) -> Grid:
        grid = Grid(self.name, delimiter=head.delimiter)
        if self._size > MOST_BYTES:  # Counted first, so that a huge file is refused before any of it is kept.
            with self._text() as text:
                rows = delimited.Splitter(self._lines(text), grid.delimiter, self.name)
                for count, _ in enumerate(filter(any, rows), 1):
                    grid.check_rows(count)
        self._fill(grid)
        grid.encoding_assumed = not self._encoding and not self._is_utf8()
        return grid


class _Workbook(Source):
    @contextlib.contextmanager
    def _book(self) -> Iterator[Xlsx | Ods]:
        with self._open() as file:
            try:
                with zipfile.ZipFile(file) as archive:
                    yield (Ods if {"content.xml", "mimetype"} & set(archive.namelist()) else Xlsx)(archive, self.name)
            except InputError:
                raise
            except (
                zipfile.BadZipFile, zlib.error, EOFError, SyntaxError, ValueError, LookupError, RuntimeError,
                ArithmeticError, MemoryError,
            ) as error:  # fmt: skip
                raise InputError(f"{self.name} is damaged, or is not an XLSX or ODS workbook ({error}).") from error

    @cached_property
    def heads(self) -> list[Grid]:
        with self._book() as book:
            if heads := book.heads():
                return heads
            raise ValueError("it has no sheets")

    def _whole(self, head: Grid) -> Grid:
        with self._book() as book:
            return book.read(head.sheet)


class _OldWorkbook(_Workbook):
    @contextlib.contextmanager
    def _book(self) -> Iterator[Any]:
        from frpgui.files.tables.formats.xls import Xls

        with self._open() as file:
            yield Xls(file.read(), self.name)


def from_text(text: str, name: str = "The pasted text") -> Source:
    return _Text(name, partial(io.BytesIO, text.encode("utf-8", "replace")), "utf-8")


def from_file(path: Path, encoding: str | None = None) -> Source:
    opener: Opener = partial(raw.opened, path)
    with opener() as file:
        if file.seekable():
            start, size = file.read(2000), file.seek(0, io.SEEK_END)
        else:  # A pipe can be read only once.
            start = file.read(MOST_BYTES + 1)
            opener, size = partial(io.BytesIO, start), len(start)
            if size > MOST_BYTES:
                raise InputError(f"{path} is over the limit of 50 MB for a pipe. Save it as a file.")
    if size > MOST_TABLE_BYTES:
        raise InputError(f"{path} is over the limit of 500 MB a table.")
    suffix = path.suffix.lower()
    if start.startswith(b"\xd0\xcf\x11\xe0"):
        return _OldWorkbook(str(path), opener)
    if suffix in REFUSED_SUFFIXES:
        raise InputError(f"{path} is in {suffix[1:].upper()} format, which cannot be read. Save it as XLSX or CSV.")
    if start.startswith(b"PK\x03\x04"):
        return _Workbook(str(path), opener)
    if suffix in WORKBOOK_SUFFIXES:
        raise InputError(f"{path} is damaged, or is not an {suffix[1:].upper()} workbook.")
    return _Text(str(path), opener, raw.marked_encoding(start, encoding), size)
