"""Rows that are not splices: notes, subheadings and totals. A half-filled splice is not one of them."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

from frpgui.files.tables import statements
from frpgui.files.tables.callouts import is_bar
from frpgui.files.tables.columns import is_blank, is_readable
from frpgui.files.tables.grid import Fault, cell_text
from frpgui.files.tables.headings import READABLE, Heading, heading
from frpgui.model.problems import InputError

_TOTAL = re.compile(r"(?:grand |sub-? ?)?totals?:?|sum(?:me)?:?|[Σ∑]", re.IGNORECASE)
_SUMMARY = re.compile(
    r"(?:^|.*\s)(?:(?:sub-?)?totals?|sum|summe|average|avg|mean|median|std?\.? ?dev\w*|standard deviation)"
    r"(?:[\s:.(].*)?"
    r"|(?:[Σ∑]|min|max|minimum|maximum|count|s\.?d|std|c\.?o\.?v|cv|coefficient of variation)[\s:.(%)]*",
    re.IGNORECASE,
)
_NOTE = re.compile(
    r"(?:notes?|n\.?b|remarks?|legend|source|see|checked|prepared|designed|date|rev|revision|page)\b|[*†]|\(?\d+[.)]\s"
    r"|.*:$|(?:\S+\s+){4}",
    re.IGNORECASE,
)
_MARK = re.compile(r"(?=.*\d)\S{1,10}")


def _shape(text: str) -> str:
    return re.sub(r"\d+", "0", text.casefold())


class _Judge:
    def __init__(self, headings: Sequence[Heading], rows: dict[int, list[Any]]) -> None:
        self._specs = {n: READABLE[head.name] for n, head in enumerate(headings) if head.name}
        self._mark = next((n for n, head in enumerate(headings) if head.name == "mark"), None)
        self._bar = next((n for n, head in enumerate(headings) if head.name == "bar"), None)
        self._rows = rows
        self._shapes: set[str] | None = None
        self._always: set[int] | None = None

    def _is_mark(self, index: int, text: str) -> bool:
        if index != self._mark:
            return False
        if self._shapes is None:
            full = (row for row in self._rows.values() if len(row) > index and len(row) - row.count("") > 2)
            self._shapes = {_shape(cell_text(row[index])) for row in full}
        return bool(_MARK.fullmatch(text)) or (_shape(text) in self._shapes and _shape(text) != text.casefold())

    def _gives_input(self, index: int, cell: Any) -> bool:
        if (spec := self._specs.get(index)) is None:
            return False
        if isinstance(cell, Fault):
            return True
        return is_bar(cell_text(cell)) if index == self._bar else spec.form != "text" and is_readable(cell, spec)

    def names_bar(self, row: list[Any]) -> bool:
        """A bare number in that column may be a count of the rows above."""
        text = cell_text(row[self._bar]) if self._bar is not None and self._bar < len(row) else ""
        return is_bar(text) and not text.isdigit()

    def is_partial(self, row: list[Any]) -> bool:
        """Whether it lacks something that every ordinary row has."""
        if self._always is None:
            ordinary = [
                r for r in self._rows.values() if len(r) - r.count("") > 2 and not _SUMMARY.fullmatch(_label(r))
            ]
            self._always = {n for n in self._specs if all(n < len(r) and r[n] != "" for r in ordinary)} - {self._mark}
        return any(n >= len(row) or is_blank(row[n]) for n in self._always)

    def is_note(self, row: list[Any]) -> bool:
        filled = [(index, cell) for index, cell in enumerate(row) if not is_blank(cell)]
        if not any(index in self._specs for index, _ in filled):
            return True
        index, text = filled[0][0], cell_text(filled[0][1])
        if len(filled) <= 4 and any(s.plain and s.name in statements.DESIGN_DATA for s in statements.in_cells(row)):
            return True
        inputs = sum(self._gives_input(*each) for each in filled)
        if _NOTE.match(text) and not self._gives_input(*filled[0]):
            return inputs == 0 or (inputs == 1 and text.endswith(":"))
        read = [at for at, _ in filled if at in self._specs]
        if inputs or len(read) > 1:
            return False
        return not self._is_mark(read[0], cell_text(row[read[0]])) and not self._is_mark(index, text)


def _label(row: list[Any]) -> str:
    """The first text in a row."""
    for cell in row:
        if isinstance(cell, str) and cell and not cell[0].isdigit():
            return cell[:100].strip()
    return ""


def set_aside(
    headings: Sequence[Heading], rows: dict[int, list[Any]], tests: bool, exported: bool, place: str
) -> dict[int, str]:
    """Takes the notes, subheadings and totals out of `rows`, and returns their text."""
    judge, found = _Judge(headings, rows), {}
    numeric = [n for n, head in enumerate(headings) if head.name and READABLE[head.name].numeric]
    for number, row in rows.items():
        label = _label(row)
        if not exported and _SUMMARY.fullmatch(label):
            aside = tests or (not judge.names_bar(row) and bool(_TOTAL.fullmatch(label) or judge.is_partial(row)))
        elif _has_numbers(row, numeric):
            continue
        elif len({heading(cell).name for cell in row[:200] if isinstance(cell, str)} - {None}) >= 4:
            raise InputError(f"{place} has a second, different header in row {number}. Use one header for all rows.")
        else:
            aside = judge.is_note(row)
        if aside:
            found[number] = ", ".join(cell_text(cell) for cell in row if not is_blank(cell))
    for number in found:
        del rows[number]
    return found


def _has_numbers(row: list[Any], numeric: Sequence[int]) -> bool:
    """A quick test that passes nearly every real splice."""
    count = 0
    for index in numeric:
        if index < len(row) and (not isinstance(cell := row[index], str) or cell[:1].isdigit()):
            count += 1
            if count == 3:
                return True
    return False
