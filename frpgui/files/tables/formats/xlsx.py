"""Reads the sheets of an XLSX or XLSM workbook."""

import datetime
import posixpath
import re
import zipfile
from collections.abc import Iterator
from functools import cache
from typing import Any
from xml.etree.ElementTree import Element

from frpgui.files.tables.formats.grid import (
    HEADER_SEARCH,
    MOST_COLUMNS,
    UNCALCULATED,
    UNREADABLE,
    Grid,
    Merge,
    error_cell,
)
from frpgui.files.tables.formats.number_formats import BUILT_IN, shown
from frpgui.files.tables.formats.workbook import Workbook, attributes, local
from frpgui.model.problems import InputError

_ESCAPE = re.compile("_x(?![dD][89a-fA-F])([0-9a-fA-F]{4})_")
_ON = ("1", "true")


@cache
def _column(letters: str) -> int:
    index = sum((ord(letter) - 64) * 26**place for place, letter in enumerate(reversed(letters.upper()))) - 1
    if not 0 <= index < MOST_COLUMNS:
        raise ValueError(f"there is no column {letters}")
    return index


def _merge(reference: str) -> Merge:
    corners = re.findall(r"([A-Za-z]+)\$?(\d+)", reference)
    (left, top), (right, bottom) = corners[0], corners[-1]
    return Merge(int(top), _column(left), int(bottom), _column(right))


def _string(item: Element) -> str:
    """The runs of a string, without the pronunciation that may follow them."""
    runs = (part for child in item if local(child.tag) != "rPh" for part in child.iter())
    text = "".join(run.text or "" for run in runs if local(run.tag) == "t")
    return _ESCAPE.sub(lambda code: chr(int(code[1], 16)), text) if "_x" in text else text


def _is_hidden(element: Element, size: str) -> bool:
    return element.get("hidden") in _ON or float(element.get(size) or 1) == 0


class Xlsx(Workbook):
    def __init__(self, archive: zipfile.ZipFile, name: str) -> None:
        super().__init__(archive, name)
        main = dict(self._links("").values()).get("officeDocument", "xl/workbook.xml")
        if main.endswith(".bin"):
            raise InputError(f"{name} is a binary workbook (XLSB), which cannot be read. Save it as XLSX.")
        links = self._links(main)
        self._sheets: dict[str, tuple[str, bool]] = {}
        settings: dict[str, str] = {}
        for tag, element in self.elements(main, "sheet", "calcPr", "definedName"):
            found = attributes(element)
            if tag != "sheet":
                settings |= found
            elif links.get(found.get("id", ""), ("", ""))[0] == "worksheet":
                self._sheets[found["name"]] = links[found["id"]][1], found.get("state", "visible") != "visible"
        # A program that writes formulas without calculating them stores 0, and asks for a calculation on opening.
        self._placeholders = settings.get("fullCalcOnLoad") in _ON
        self._stale = self._placeholders or settings.get("calcMode") == "manual"
        shared = dict(links.values())
        self._codes = self._format_codes(shared.get("styles", "xl/styles.xml"))
        self._strings: list[str] = []
        self._unread = self.elements(shared.get("sharedStrings", "xl/sharedStrings.xml"), "si")

    def _links(self, part: str) -> dict[str, tuple[str, str]]:
        """The kind and path of each part that this one refers to."""
        folder, file = posixpath.split(part)
        links = {}
        for _, link in self.elements(posixpath.join(folder, "_rels", f"{file}.rels"), "Relationship"):
            path = posixpath.normpath(posixpath.join(folder, link.attrib["Target"])).lstrip("/")
            links[link.attrib["Id"]] = link.attrib["Type"].rpartition("/")[2], path
        return links

    def _format_codes(self, part: str) -> dict[str, str]:
        """The format code of each cell style."""
        codes, used, pending = dict(BUILT_IN), list[int](), list[int]()
        for tag, element in self.elements(part, "numFmts", "xf", "cellXfs", "cellStyleXfs", "cellStyle", "dxf"):
            if tag == "numFmts":
                codes |= {int(each.attrib["numFmtId"]): each.get("formatCode", "") for each in element}
            elif tag == "xf":
                pending.append(int(element.get("numFmtId", 0)))
            else:
                used, pending = pending if tag == "cellXfs" else used, []
        return {str(style): codes[id] for style, id in enumerate(used) if id in codes}

    def _annotations(self, part: str) -> Iterator[tuple[str, str]]:
        for kind, linked in self._links(part).values():
            if kind in ("comments", "drawing"):
                for tag, element in self.elements(linked, "comment", "txBody", "oneCellAnchor", "twoCellAnchor"):
                    text = " ".join(filter(None, map(_string, element)))
                    yield text, f"the comment on {element.get('ref')}" if tag == "comment" else "a text box"

    def _shared(self, index: int) -> str:
        """Strings are stored in order of use, so those of a huge sheet that is refused are never loaded."""
        while index >= len(self._strings) and (item := next(self._unread, None)):
            self._strings.append(_string(item[1]))
        return self._strings[index]

    def _value(self, cell: Element, index: int, grid: Grid) -> Any:
        kind, parts = cell.get("t", "n"), {local(child.tag): child for child in cell}
        if "is" in parts:
            return _string(parts["is"])
        stored = parts["v"].text or "" if "v" in parts else None
        if kind == "e":
            return error_cell(stored or "")
        if "f" in parts:
            if stored is None or (not stored and kind != "str") or (self._placeholders and stored in ("0", "0.0", "")):
                return UNCALCULATED
            if self._stale:
                grid.stale_columns.add(index)
        if not stored:
            return ""
        if kind == "s":
            return self._shared(int(stored))
        if kind == "b":
            return str(stored in _ON)
        try:
            return float(stored) if kind == "n" else datetime.date.fromisoformat(stored[:10]) if kind == "d" else stored
        except ValueError:
            return UNREADABLE

    def _cells(self, row: Element, number: int, grid: Grid) -> list[Any]:
        cells: list[Any] = []
        index = -1
        for cell in row:
            reference = cell.get("r")
            index = _column(reference.rstrip("0123456789")) if reference else index + 1
            if len(cell) and index not in grid.results and (value := self._value(cell, index, grid)) != "":
                cells += [""] * (index + 1 - len(cells))
                cells[index] = shown(value, self._codes.get(cell.get("s", "0"), ""), grid, number)
        return cells

    def grids(self, whole: str | None) -> Iterator[Grid]:
        """All of the sheet named `whole`, or else the first rows of every sheet."""
        for sheet in [whole] if whole else self._sheets:
            part, hidden = self._sheets[sheet]
            grid, number = Grid(self.name, sheet, hidden), 0
            if part.casefold() not in self.parts:
                raise ValueError(f"sheet {sheet} is missing")
            for tag, element in self.elements(part, "row", "col", "mergeCell", "hyperlink", "dataValidation", "cfRule"):
                if tag == "row" and not (element.text or "").strip():  # With text, it is the anchor of a control.
                    number = int(element.get("r") or number + 1)
                    if number > HEADER_SEARCH and not whole:
                        break
                    grid.add(number, self._cells(element, number, grid), _is_hidden(element, "ht"))
                elif tag == "col" and _is_hidden(element, "width"):
                    first, last = int(element.attrib["min"]), int(element.attrib["max"])
                    grid.hidden_columns.update(range(MOST_COLUMNS)[first - 1 : last])
                elif tag == "mergeCell":
                    grid.merged.append(_merge(element.attrib["ref"]))
            grid.annotations.update(self._annotations(part) if whole else ())
            yield grid
