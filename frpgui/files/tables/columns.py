"""The columns that a table may have, and the values of their cells."""

from __future__ import annotations

import contextlib
import datetime
import re
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from frpgui.files.tables.grid import Fault, Shown, cell_text, error_cell
from frpgui.formula.parsing import DecimalMark, find_unit, unit_size
from frpgui.formula.units import CONCRETE_STRESS, System
from frpgui.model import bars
from frpgui.model.inputs import SPECS
from frpgui.model.spec import Spec

TEST_SPECS = {
    "test_bond_strength": Spec(
        "number", "Test bond strength", "Mean bond stress at failure.", kind=CONCRETE_STRESS, limits=(0.05, 60),
        usual=(1, 8), aliases=("utest",)),
    "test_strain": Spec(
        "number", "Test strain", "Bar strain at failure.", limits=(1e-5, 0.1), usual=(0.002, 0.03),
        aliases=("strain",)),
    "rupture_strain": Spec("number", "Rupture strain", "Ultimate bar strain.", limits=(1e-3, 0.1), usual=(0.01, 0.03)),
    "failure": Spec("text", "Failure", "How the test ended.", aliases=("failure mode",)),
    "programme": Spec("text", "Programme", "Who ran the test.", aliases=("program",)),
    "repeat_of": Spec("text", "Repeat of", "The test that this row repeats."),
}  # fmt: skip
COLUMNS = SPECS | TEST_SPECS
BLANKS = {"", "-", "–", "—", "n/a", "na", "null", "none"}
_DITTOS = {'"', "''", "”", "“", "″", "〃", '-"-', "do", "do.", "ditto", "idem", "same", "as above", "same as above"}
_ERROR = re.compile(r"#(?:N/A|NV|REF!|VALUE!|DIV/0!|NAME\?|NUM!|NULL!|SPILL!|CALC!|#+)|Err:\d+")
_REMARKS = re.compile(
    r"^[@Ø⌀∅ø]\s*|(?:\s*\(?(?<![a-z])(?:o\.?\s?c|c/c|o/c|cc|ctrs?|crs|typ|clr|clear|min|dia)\.?\)?)+$", re.IGNORECASE
)
_BARE = re.compile(r"[\d\s.,/+\-eE¼-¾⅐-⅞]+")
_OWN_UNIT = re.compile(r"[\d¼-¾⅐-⅞]\s*(\D+2?)$")
_GROUPED = re.compile(r"(?<![\d.,])[1-9]\d{0,2}[.,]\d{3}(?![\d.,])")
_DECIMAL_COMMA = re.compile(
    r"(?<![\d.,])(?:\d+,(?:\d{1,2}|\d{4,})|(?:0|\d{4,}),\d{3}|\d{1,3}(?:\.\d{3})+,\d+)(?![\d.,])"
)
_DECIMAL_POINT = re.compile(r"(?<![\d.,])(?:\d+\.(?:\d{1,2}|\d{4,})|(?:0|\d{4,})\.\d{3})(?![\d.,])")
_FORMULA_GUARD = re.compile(r"'+[=+\-@\t\r]")


def decimal_mark(numeric_columns: Sequence[Sequence[Any]], delimiter: str) -> tuple[DecimalMark, bool]:
    """A comma if the cells prove that it is the decimal mark, and whether it may be, so that 1.250 is ambiguous too."""
    text = "|".join("|".join(c for c in set(column) if isinstance(c, str)) for column in numeric_columns)
    commas, points = "," in text and bool(_DECIMAL_COMMA.search(text)), bool(_DECIMAL_POINT.search(text))
    return ("," if commas and not points else ""), commas or (delimiter == ";" and not points)


def is_blank(cell: Any) -> bool:
    return isinstance(cell, str) and cell.strip().casefold() in BLANKS


def is_error(cell: Any) -> bool:
    return isinstance(cell, Fault) or (isinstance(cell, str) and bool(_ERROR.fullmatch(cell)))


def is_remark(bracketed: str) -> bool:
    """Whether what a heading has in brackets is words, such as "required", and not a unit, known or unknown."""
    return bool(re.fullmatch(r"[A-Za-z .'&-]{4,}", bracketed)) and not find_unit(bracketed)


def without_remarks(text: str) -> str:
    """A dimension without the words that drawings add to it, as in "12 o.c." or "40 clr"."""
    return _REMARKS.sub("", text.strip()) if len(text) < 100 else text


def without_dittos(cells: Sequence[Any]) -> Sequence[Any]:
    """The column with each ditto mark replaced by the cell above; the same object if it has none."""
    dittos = {
        cell
        for cell in set(cells)
        if isinstance(cell, str) and not cell[:1].isdigit() and cell.strip().casefold() in _DITTOS
    }
    if not dittos:
        return cells
    filled: list[Any] = []
    for cell in cells:
        if cell not in dittos:
            filled.append(cell)
        elif filled and not is_blank(filled[-1]):
            filled.append(filled[-1])
        else:
            filled.append(Fault(cell, "this ditto mark has no value above it"))
    return filled


def _shown(cell: Shown, spec: Spec, heading_unit: str) -> Any:
    """A formatted number as a stored value if its format names a unit, or else as what it amounts to."""
    before, after = without_remarks(cell.before), without_remarks(cell.after).strip(" ()")
    if before:
        return str(cell)
    if not after:
        return cell.number
    unit_size(after, spec.kind)
    if heading_unit and after != "%" and find_unit(after) != heading_unit:
        raise ValueError(f"the cell's format shows {cell}, but the column is in {heading_unit}")
    return Shown(cell.number, "", after)


def _number(cell: Any, spec: Spec, unit: str, stated: str, mark: DecimalMark, commas: bool) -> tuple[float, str | None]:
    """The stored value, and the cell's own unit, which is None for a bare number."""
    if is_blank(cell):
        return np.nan, ""
    if isinstance(cell, datetime.date):
        raise ValueError("the spreadsheet has turned this number into a date; format the cell as text and retype it")
    if isinstance(cell, Shown) and isinstance(cell := _shown(cell, spec, stated), Shown):
        return cell.number * unit_size(cell.after, spec.kind), find_unit(cell.after)
    if isinstance(cell, float):
        return (cell * spec.kind.size(unit) if cell == cell else np.inf), None
    text = without_remarks(re.sub(r'^="(.*)"$|^\'', r"\1", cell.strip()))
    if spec.name == "stirrup_diameter" and not text.endswith("mm") and (bar := bars.find(text, "steel")):
        return bar.diameter, ""
    if commas and (grouped := _GROUPED.search(text)) and "." in grouped[0]:
        mark = "either"
    value = spec.number(text, unit, mark)
    if _BARE.fullmatch(text) and not spec.is_class(text):
        return value, None
    return value, (find_unit(own[1]) or "") if (own := _OWN_UNIT.search(text)) else ""


def _text(cell: Any, spec: Spec) -> str | bool | None:
    text = cell_text(cell)
    if spec.form == "text":
        if spec.name == "bar" and is_blank(text):
            return None
        return (text[1:] if _FORMULA_GUARD.match(text) else text) or None
    return None if is_blank(text) and text.casefold() != "none" else spec.word(text)


def _sound(cell: Any, spec: Spec) -> Any:
    if isinstance(cell, Fault):
        raise ValueError(cell.cause)
    if spec.name != "mark" and isinstance(cell, str) and cell.startswith(("#", "E")) and _ERROR.fullmatch(cell):
        raise ValueError(error_cell(cell).cause)
    return cell


def is_readable(cell: Any, spec: Spec) -> bool:
    """Whether a cell that is not blank could be a value of this input."""
    if spec.numeric:
        return not isinstance(cell, str) or bool(re.match(r"\W*(?:[A-Z]{1,2} ?)?[\d¼-¾⅐-⅞]", cell))
    try:
        _text(cell, spec)
    except ValueError:
        return False
    return True


class UnclearHeading(ValueError):
    """A heading names an input, but adds words that may make it something else."""


class Column(NamedTuple):
    values: Any
    errors: dict[int, str]
    unit: str = ""
    bare: Any = None
    """The numbers, as written, that had no unit of their own or in their heading; None if there were none."""
    stated: str = ""
    """The unit that its heading, or every one of its cells, names."""


def read_column(
    spec: Spec, heading_unit: str, cells: Sequence[Any], units: System, mark: DecimalMark, commas: bool
) -> Column:
    """Raises ValueError if the heading's unit is wrong."""
    if is_remark(heading_unit) or (heading_unit and not spec.numeric):
        what = f"clear {spec.label.lower()}, to the surface of the bar" if "cover" in spec.name else spec.label.lower()
        raise UnclearHeading(f"'{heading_unit}' leaves it unclear whether this is the {what}")
    if heading_unit:
        unit_size(heading_unit, spec.kind)
    stated = find_unit(heading_unit) or ""
    unit = stated or spec.kind.unit(units)
    assumes = bool(unit and not stated)
    if spec.numeric and (quick := _plain_numbers(cells, commas)) is not None:
        with np.errstate(over="ignore"):
            return Column(quick * spec.kind.size(unit), {}, unit, quick if assumes else None, stated)
    known: dict[Any, Any] = {}
    causes: dict[Any, str] = {}
    own_units: dict[Any, str | None] = {}
    for cell in dict.fromkeys(cells):
        try:
            if spec.numeric:
                known[cell], own_units[cell] = _number(_sound(cell, spec), spec, unit, stated, mark, commas)
            else:
                known[cell] = _text(_sound(cell, spec), spec)
        except ValueError as error:
            known[cell], causes[cell] = (np.nan if spec.numeric else None), f"{error}."
    errors = {row: causes[cell] for row, cell in enumerate(cells) if cell in causes} if causes else {}
    values = [known[cell] for cell in cells]
    if not spec.numeric:
        return Column(values, errors)
    bare = [known[cell] / spec.kind.size(unit) for cell, own in own_units.items() if own is None and assumes]
    named = set(filter(None, own_units.values())) & set(spec.kind.units())
    if assumes and not bare and len(named) == 1:
        unit = stated = named.pop()
    return Column(np.array(values, float), errors, unit, np.array(bare) if bare else None, stated)


def _plain_numbers(cells: Sequence[Any], commas: bool) -> Any:
    """The column as floats if every cell is a plain finite number, which most are; otherwise None."""
    with contextlib.suppress(ValueError, TypeError):
        if set(map(type, cells)) == {float} or (not commas and "_" not in "".join(cells)):
            numbers = np.fromiter(map(float, cells), float, len(cells))
            if np.isfinite(numbers).all():
                return numbers
    return None
