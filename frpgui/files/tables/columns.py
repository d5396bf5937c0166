"""What a table's headings mean, and the values of the cells beneath them."""

from __future__ import annotations

import contextlib
import datetime
import re
import unicodedata
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from frpgui.formula.parsing import DecimalMark, ambiguity, find_unit, parse, unit_size
from frpgui.formula.units import CONCRETE_STRESS, System
from frpgui.model.inputs import SPECS
from frpgui.model.spec import Spec, spelling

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
_NAMES = {
    spelling(name): key
    for key, spec in COLUMNS.items()
    for name in (*spec.aliases, spec.label, f"{spec.label} {spec.symbol}", key)
}
_BRACKETED = re.compile(r"(.*?)\s*[(\[]([^()\[\]]*)[)\]]\s*", re.DOTALL)
_TRAILING = re.compile(r"(.*?)[\s,_]+(?:in\s+)?([^\s,_]+)", re.DOTALL)
_BLANKS = {"", "-", "–", "—", "n/a", "na", "null", "none"}
_GROUPED = re.compile(r"(?<![\d.,])[1-9]\d{0,2}[.,]\d{3}(?![\d.,])")
_DECIMAL_COMMA = re.compile(
    r"(?<![\d.,])(?:\d+,(?:\d{1,2}|\d{4,})|(?:0|\d{4,}),\d{3}|\d{1,3}(?:\.\d{3})+,\d+)(?![\d.,])"
)
_DECIMAL_POINT = re.compile(r"(?<![\d.,])(?:\d+\.(?:\d{1,2}|\d{4,})|(?:0|\d{4,})\.\d{3})(?![\d.,])")
_FORMULA_GUARD = re.compile(r"'+[=+\-@\t\r]")


class Heading(NamedTuple):
    text: str
    name: str | None
    """The input that it stands for, or None if it is unknown."""
    unit: str = ""


def _restates(remark: str, spec: Spec) -> bool:
    """Whether a heading's brackets only give the symbol or the words to use. "Material (stirrups)" does not."""
    harmless = {*map(spelling, (spec.symbol, *spec.choices, "text", "or", "optional")), *spec.synonyms}
    words = map(spelling, re.split(r"[/,;|]|\s+or\s+", remark))
    return spec.form == "flag" or spec is COLUMNS["mark"] or harmless.issuperset(words)


def heading(cell: Any) -> Heading:
    text = " ".join(str(cell).split())
    bracketed = _BRACKETED.fullmatch(unicodedata.normalize("NFKC", text))
    if bracketed and (name := _NAMES.get(spelling(bracketed[1]))):
        inside = bracketed[2].strip()
        plain = inside in _BLANKS or _restates(inside, COLUMNS[name])
        return Heading(text, name, "" if plain and inside != "%" else inside)
    if name := _NAMES.get(spelling(text)):
        return Heading(text, name, "%" if text.endswith("%") else "")
    if (trailing := _TRAILING.fullmatch(text)) and find_unit(trailing[2]):
        return Heading(text, _NAMES.get(spelling(trailing[1])), trailing[2])
    return Heading(text, None)


def decimal_mark(numeric_columns: Sequence[Sequence[Any]], delimiter: str) -> tuple[DecimalMark, bool]:
    """A comma if the cells prove that it is the decimal mark, and whether it may be, so that 1.250 is ambiguous too."""
    text = "|".join("|".join(c for c in set(column) if isinstance(c, str)) for column in numeric_columns)
    commas, points = "," in text and bool(_DECIMAL_COMMA.search(text)), bool(_DECIMAL_POINT.search(text))
    return ("," if commas and not points else ""), commas or (delimiter == ";" and not points)


def is_blank(cell: Any) -> bool:
    return isinstance(cell, str) and cell.strip().casefold() in _BLANKS


def _number(cell: Any, spec: Spec, unit: str, mark: DecimalMark, commas: bool) -> float:
    if is_blank(cell):
        return np.nan
    if isinstance(cell, datetime.date | datetime.time | datetime.timedelta):
        raise ValueError("the spreadsheet has turned this number into a date; format the cell as text and retype it")
    if isinstance(cell, bool):
        raise ValueError(f"'{cell}' is not a number")
    if not isinstance(cell, str):
        return float(cell) * spec.kind.size(unit)
    cell = re.sub(r'^="(.*)"$|^\'', r"\1", cell.strip())
    if commas and (grouped := _GROUPED.search(cell)) and "." in grouped[0]:
        raise ValueError(ambiguity(grouped[0]))
    return parse(cell, spec.kind, unit, mark)


def _text(cell: Any, spec: Spec) -> str | bool | None:
    text = f"{cell:.15g}" if isinstance(cell, float) else str(cell).strip()
    if spec.form == "text":
        return (text[1:] if _FORMULA_GUARD.match(text) else text) or None
    return None if is_blank(text) and text.casefold() != "none" else spec.word(text)


class Column(NamedTuple):
    values: Any
    errors: dict[int, str]
    unit: str = ""
    assumed: bool = False
    """Whether any number had no unit of its own or in its heading."""


def read_column(head: Heading, cells: Sequence[Any], units: System, mark: DecimalMark, commas: bool) -> Column:
    """Raises ValueError if the heading's unit is wrong."""
    assert head.name is not None
    spec = COLUMNS[head.name]
    unit = spec.kind.unit(units)
    if head.unit and not spec.numeric:
        raise ValueError(f"'{head.unit}' leaves it unclear whether this is the {spec.label.lower()}; rename the column")
    if spec.numeric:
        if head.unit:
            unit_size(head.unit, spec.kind)
            unit = find_unit(head.unit) or unit
        if (quick := _plain_numbers(cells, commas)) is not None:
            return Column(quick * spec.kind.size(unit), {}, unit, bool(unit and not head.unit))
    known: dict[Any, Any] = {}
    causes: dict[Any, str] = {}
    cells = [str(cell) if isinstance(cell, bool) else cell for cell in cells]
    for cell in dict.fromkeys(cells):
        try:
            known[cell] = _number(cell, spec, unit, mark, commas) if spec.numeric else _text(cell, spec)
        except ValueError as error:
            known[cell], causes[cell] = (np.nan if spec.numeric else None), f"{error}."
    errors = {row: causes[cell] for row, cell in enumerate(cells) if cell in causes} if causes else {}
    values = [known[cell] for cell in cells]
    if not spec.numeric:
        return Column(values, errors)
    bare = any(not is_blank(cell) and re.fullmatch(r"[\d\s.,/+\-eE¼-¾⅐-⅞]+", str(cell)) for cell in known)
    return Column(np.array(values, float), errors, unit, bool(unit and not head.unit and bare))


def _plain_numbers(cells: Sequence[Any], commas: bool) -> Any:
    """The column as floats if every cell is a plain finite number, which most are; otherwise None."""
    with contextlib.suppress(ValueError, TypeError):
        if not commas and "_" not in "".join(cells):
            numbers = np.fromiter(map(float, cells), float, len(cells))
            if np.isfinite(numbers).all():
                return numbers
    return None
