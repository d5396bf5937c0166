"""Design data written outside the table's columns, such as "ffu (MPa) | 1100" above the header."""

from __future__ import annotations

import contextlib
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from frpgui.files.tables.columns import is_blank, is_readable, is_remark
from frpgui.files.tables.grid import Grid, cell_text, letters
from frpgui.files.tables.headings import READABLE, heading, words
from frpgui.formula.parsing import find_unit

DESIGN_DATA = {
    "fc", "density", "material", "surface", "modulus", "tensile_strength", "bar_grade", "coating", "cover",
    "minimum_cover", "top_bar",
}  # fmt: skip
"""What a specification sets for a whole table. Inputs that earn credit, such as a moment, are only pointed out."""
_WORDED = {name for name in DESIGN_DATA if not READABLE[name].numeric} | {"splice_class", "exposure", "product"}

_VALUE = re.compile(
    r"(?<![\w#./-])(C?\d+(?:[.,/]\d+|[ -]\d+/\d+)*|#[A-Z][A-Z/0]+[!?]?|\(formula\))"
    r"[ \t]*(\(?(?:[A-Za-z][\w/²]*|\")\)?)?"
)
_DIMENSIONS = re.compile(
    r"(?:^|\ball |[.:;(] ?)(?:dimensions|dims\.?|lengths|units):? (?:are )?(?:in )?(\w+) ?"
    r"(?:$|[.,;()]|unless|u\.?n\.?o)",
    re.IGNORECASE,
)
_VAGUE = {"strength", "tensile strength", "modulus", "elastic modulus", "modulus elasticity", "e"}
"""These may be of the concrete."""
_LONGEST_LABEL = 5
"""In words."""


class Statement(NamedTuple):
    name: str
    value: str
    place: str
    text: str
    plain: bool
    """Whether its row holds labels and values and nothing else, so that nothing limits it to some of the splices."""


def _is_likely(name: str, value: str) -> bool:
    spec = READABLE[name]
    for unit in {spec.kind.si, spec.kind.us, "GPa"}.intersection(spec.kind.units()):
        with contextlib.suppress(ValueError):
            if spec.usual[0] <= spec.number(value, unit) <= spec.limits[1]:
                return True
    return False


def _numbers(text: str) -> Iterator[tuple[str, str, bool]]:
    """Each input that is followed by a number, with that number and whether no other words came before."""
    start = 0
    for found in _VALUE.finditer(text):
        unit = (found[2] or "").strip("()")
        unit = unit if find_unit(unit) else ""
        before = text[start : found.start()]
        label = re.sub(r"[=:;]|^\W+", " ", before).split()
        start = found.end() if unit else found.end(1)
        for first in range(max(len(label) - _LONGEST_LABEL, 0), len(label)):
            head = heading(" ".join(label[first:]))
            marked = unit or head.unit or re.search(r"[=:\t]\s*$", before)
            labelled = "" if is_remark(head.unit) else head.unit
            value = f"{found[1]} {unit or labelled}".strip()
            if head.name and READABLE[head.name].numeric and marked:
                vague = " ".join(words(head.text.split("(")[0])) in _VAGUE
                certain = head.name in DESIGN_DATA and not first and not vague
                yield head.name if certain or _is_likely(head.name, value) else "", value, not first
                break
        else:
            yield "", "", False
    if re.search(r"\w", text[start:]):
        yield "", "", False


def in_cells(cells: Sequence[Any], place: str = "") -> list[Statement]:
    text = "\t".join(cell_text(cell) for cell in cells if not is_blank(cell))[:1000]
    shown = " ".join(text.split())[:60]
    label, *rest = re.split(r"\s*[=:\t][\s=:]*", text)
    if len(rest) == 1 and (name := heading(label).name) and name in _WORDED:
        return [Statement(name, rest[0], place, shown, True)] if is_readable(rest[0], READABLE[name]) else []
    found = list(_numbers(text))
    plain = all(whole for _, _, whole in found)
    return [Statement(name, value, place, shown, plain) for name, value, _ in found if name]


def in_row(grid: Grid, number: int, sheet: str = "") -> list[Statement]:
    """A label may stand before its value or, less surely, above it."""
    cells = grid.rows[number][:200]
    places = {n: f"{sheet}cell {letters(n)}{number}" for n, cell in enumerate(cells) if not is_blank(cell)}
    if beside := in_cells(cells, next(iter(places.values()), "")):
        return beside
    labels = [n for n in places if isinstance(cells[n], str) and heading(cells[n]).name in DESIGN_DATA]
    return [s._replace(plain=False) for n in labels for s in in_cells([cells[n], grid.cell(number + 1, n)], places[n])]


def length_unit(texts: Iterable[str]) -> str:
    """The unit of a note such as "All dimensions in cm", if there is just one."""
    units = {find_unit(found[1]) for text in texts for found in _DIMENSIONS.finditer(" ".join(text.split()))}
    lengths = [unit for unit in READABLE["cover"].kind.units() if unit in units]
    return lengths[0] if len(lengths) == 1 else ""
