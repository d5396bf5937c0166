"""Reads the sheets of an OpenDocument spreadsheet."""

import datetime
import zipfile
from collections.abc import Iterator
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
    letters,
)
from frpgui.files.tables.formats.number_formats import shown
from frpgui.files.tables.formats.workbook import Workbook, attributes, local
from frpgui.model.problems import InputError

_ERROR = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_STYLES = ("style", "number-style", "percentage-style", "text-style")


def _text(element: Element) -> str:
    text = element.text or ""
    for child in element:
        if (tag := local(child.tag)) != "annotation":
            text += {"s": " ", "tab": "\t", "line-break": "\n"}.get(tag) or _text(child)
        text += child.tail or ""
    return text


def _paragraphs(element: Element) -> str:
    return " ".join(_text(part) for part in element.iter() if local(part.tag) == "p")


def _format_code(style: Element) -> str:
    """A data style as the format code that XLSX would have for it."""
    code, percent = "", local(style.tag) == "percentage-style"
    for part in style:
        if (tag := local(part.tag)) == "text":
            code += "".join(letter if percent and letter == "%" else "\\" + letter for letter in part.text or "")
        elif tag in ("number", "fraction", "scientific-number"):
            code += "0" + "".join(f"\\{text.text}0" for text in part if (text.text or "").strip())
            code += "," * (attributes(part).get("display-factor", "").count("0") // 3)
        elif tag == "text-content":
            code += "@"
    return code


def _value(cell: Element, found: dict[str, str]) -> Any:
    kind, has_formula = found.get("value-type"), "formula" in found
    try:
        if kind in ("float", "percentage", "currency"):
            return (
                UNCALCULATED if has_formula and not len(cell) and not float(found["value"]) else float(found["value"])
            )
        if kind in ("date", "time"):
            return datetime.date.fromisoformat(found["date-value"][:10])
    except (ValueError, KeyError):
        return UNREADABLE
    if kind == "boolean":
        return str(found.get("boolean-value") == "true")
    lines = [_text(part) for part in cell if local(part.tag) == "p"]
    text = "\n".join(lines)
    if cell.get(_ERROR) == "error" or (has_formula and text.startswith("Err:")):
        return error_cell(text)
    return UNCALCULATED if has_formula and kind is None and not lines else found.get("string-value") or text


class Ods(Workbook):
    def __init__(self, archive: zipfile.ZipFile, name: str) -> None:
        super().__init__(archive, name)
        self._hidden_styles: set[str] = set()
        self._codes: dict[str, str] = {}
        """The format code of each data style, and of each cell style."""
        if any(self.elements("META-INF/manifest.xml", "encryption-data")):
            raise InputError(f"{name} is password-protected. Save it without a password.")
        for _, style in self.elements("styles.xml", *_STYLES):
            self._note_style(style)

    def _note_style(self, style: Element) -> None:
        found, parts = attributes(style), list(map(attributes, style))
        name = found.get("name", "")
        # A format with several sections keeps that of positive numbers in a style of its own.
        positive = next((part["apply-style-name"] for part in parts if ">" in part.get("condition", "")), "")
        if local(style.tag) == "style":
            self._codes[name] = self._codes.get(found.get("data-style-name") or found.get("parent-style-name", ""), "")
        else:
            self._codes[name] = self._codes.get(positive, "") if positive else _format_code(style)
        if any(part.get("display") == "false" for part in parts):
            self._hidden_styles.add(name)

    def _cells(self, row: Element, number: int, styles: list[str], grid: Grid) -> list[Any]:
        cells: list[Any] = []
        index, row_style = 0, attributes(row).get("default-cell-style-name")
        for cell in row:
            found = attributes(cell)
            count = min(int(found.get("number-columns-repeated", 1)), MOST_COLUMNS - index)
            down, across = int(found.get("number-rows-spanned", 1)), int(found.get("number-columns-spanned", 1))
            if down > 1 or across > 1:
                grid.merged.append(Merge(number, index, number + down - 1, index + across - 1))
            if local(cell.tag) == "table-cell" and (value := _value(cell, found)) != "":
                cells += [""] * (index - len(cells))
                for at in range(index, index + count):
                    style = found.get("style-name") or row_style or (styles[at] if at < len(styles) else "")
                    code = self._codes.get(style) or ("0%" if found.get("value-type") == "percentage" else "")
                    cells.append(shown(value, code, grid, number))
            for part in cell:
                if (tag := local(part.tag)) != "p":
                    place = f"the comment on {letters(index)}{number}" if tag == "annotation" else "a text box"
                    grid.annotations[_paragraphs(part)] = place
            index += count
        return cells

    def grids(self, whole: str | None) -> Iterator[Grid]:
        """All of the sheet named `whole`, or else the first rows of every sheet."""
        grids, number, styles = list[Grid](), 1, list[str]()
        wanted = ("table-row", "table-column", "shapes", *_STYLES)
        for tag, element in self.elements("content.xml", *wanted, opening="table"):
            found = attributes(element)
            hidden = found.get("visibility", "visible") != "visible"
            if tag in _STYLES:
                self._note_style(element)
            elif tag == "table":
                grids.append(Grid(self.name, found.get("name", ""), found.get("style-name") in self._hidden_styles))
                number, styles = 1, []
            elif whole != grids[-1].sheet and (whole or number > HEADER_SEARCH):
                continue
            elif tag == "shapes":
                grids[-1].annotations.update((_paragraphs(shape), "a text box") for shape in element)
            elif tag == "table-column":
                count = min(int(found.get("number-columns-repeated", 1)), MOST_COLUMNS - len(styles))
                grids[-1].hidden_columns.update(range(len(styles), len(styles) + count) if hidden else ())
                styles += [found.get("default-cell-style-name", "")] * count
            else:
                count = int(found.get("number-rows-repeated", 1))
                if cells := self._cells(element, number, styles, grids[-1]):
                    for at in range(number, number + (count if whole else min(count, HEADER_SEARCH))):
                        grids[-1].add(at, cells, hidden)
                number += count
        return (grid for grid in grids if grid.sheet and whole in (None, grid.sheet))
