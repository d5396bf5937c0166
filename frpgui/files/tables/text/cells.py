"""What one cell means as the value of an input."""

import contextlib
import datetime
import re
from typing import Any

import numpy as np

from frpgui.files.tables.formats.grid import Fault, Shown, cell_text, error_cell
from frpgui.files.tables.table import is_blank
from frpgui.files.tables.vocabulary import PATTERNS, READABLE, VOCABULARY, unaccented
from frpgui.formula.parsing import DecimalMark, find_unit, unit_size
from frpgui.model import bars
from frpgui.model.spec import Spec

_BARE = re.compile(r"[\d\s.,/+\-eE¼-¾⅐-⅞]+")
_OWN_UNIT = re.compile(r"[\d¼-¾⅐-⅞]\s*(\D+2?)$")
_GROUPING_POINT = re.compile(r"(?<![\d.,])[1-9]\d{0,2}\.\d{3}(?![\d.,])")
_FORMULA_GUARD = re.compile(r"'+[=+\-@\t\r]")


def is_error(cell: Any) -> bool:
    return isinstance(cell, Fault) or (isinstance(cell, str) and bool(PATTERNS["error"].fullmatch(cell)))


def without_remarks(text: str) -> str:
    """A dimension without the words that drawings add to it, as in "12 o.c." or "40 clr"."""
    return PATTERNS["dimension_words"].sub("", text.strip()) if len(text) < 100 else text


def spelled_out(cell: Any, spec: Spec, title: str = "") -> str | None:
    """What a cell stands for if it is shorthand, such as T1 for a top bar, or 4-6 under a title with ft-in."""
    text = " ".join(unaccented(cell_text(cell)[:100]).split())
    if spec.name == "width" and (sides := PATTERNS["section"].fullmatch(text)):
        return f"{min(sides[1], sides[2], key=float)}{sides[3] or ''}"  # Offices differ on which side comes first.
    for rule in VOCABULARY["shorthand"].get(spec.name) or VOCABULARY["shorthand"].get(spec.kind.si, ()):
        core = text if spec.numeric else PATTERNS["idle_in_cell"].sub("", text).strip(" ,.()-") or text
        found = re.fullmatch(rule["text"], core, re.IGNORECASE) or re.fullmatch(rule["text"], text, re.IGNORECASE)
        if found and re.search(rule.get("heading", ""), title, re.IGNORECASE):
            meant = found.expand(rule["value"])
            return meant if meant.casefold() != cell_text(cell).casefold() else None
    return None


def read_number(cell: Any, spec: Spec, unit: str, stated: bool, mark: DecimalMark) -> tuple[float, str | None]:
    """The stored value, and the cell's own unit, which is None for a bare number. Raises ValueError.

    `unit` is the column's, and `stated` says whether its heading names it.
    """
    if is_blank(cell):
        return np.nan, ""
    if isinstance(cell, datetime.date):
        raise ValueError("the spreadsheet has turned this number into a date; format the cell as text and retype it")
    if isinstance(cell, Shown) and not without_remarks(cell.before):
        if after := without_remarks(cell.after).strip(" ()"):
            size = unit_size(after, spec.kind)
            if stated and after != "%" and find_unit(after) != unit:
                raise ValueError(f"the cell's format shows {cell}, but the column is in {unit}")
            return cell.number * size, find_unit(after)
        cell = cell.number
    if isinstance(cell, float):
        return (cell * spec.kind.size(unit) if cell == cell else np.inf), None
    text = without_remarks(re.sub(r'^="(.*)"$|^\'', r"\1", _text(cell, spec)))
    if spec.name == "stirrup_diameter" and not text.endswith("mm") and (bar := bars.find(text, "steel")):
        return bar.diameter, ""
    if mark in (",", "either") and _GROUPING_POINT.search(text):
        mark = "either"
    elif mark == "either":
        mark = ""
    value = spec.number(text, unit, mark)
    if _BARE.fullmatch(text) and not spec.is_class(text):
        return value, None
    return value, (find_unit(own[1]) or "") if (own := _OWN_UNIT.search(text)) else ""


def read_word(cell: Any, spec: Spec) -> str | bool | None:
    """The stored value of a text, a choice or a flag. Raises ValueError."""
    text = _text(cell, spec)
    if spec.form != "text":
        return None if is_blank(text) and text.casefold() != "none" else spec.word(text)
    if spec.name in ("bar", "other_bar") and is_blank(text):
        return None
    return (text[1:] if _FORMULA_GUARD.match(text) else text) or None


def _text(cell: Any, spec: Spec) -> str:
    """Raises ValueError if the cell holds an error. A mark may be any text."""
    if isinstance(cell, Fault):
        raise ValueError(cell.cause)
    if spec.name != "mark" and is_error(cell):
        raise ValueError(error_cell(cell).cause)
    return cell_text(cell)


def fits(cell: Any, spec: Spec) -> bool:
    """Whether a cell that is not blank could be a value of this input. One with an error could be anything."""
    if spec.numeric and (not isinstance(cell, str) or re.match(r"\W*[\d¼-¾⅐-⅞]", cell)):
        return True
    if is_error(cell) or spelled_out(cell, spec):
        return True
    if spec.numeric:
        return spec.name == "fc" and bool(re.match(r"[A-Z]{1,2} ?\d", cell))  # As in C30/37.
    with contextlib.suppress(ValueError):
        read_word(cell, spec)
        return spec.name != "envelope" or ";" in cell_text(cell)
    return False


def is_likely(name: str, value: str) -> bool:
    """Whether a text is an ordinary value of a numeric input, in either system of units."""
    spec = READABLE[name]
    for unit in {spec.kind.si, spec.kind.us, "GPa"}.intersection(spec.kind.units()):
        with contextlib.suppress(ValueError):
            if spec.usual[0] * 0.75 <= spec.number(value, unit) <= spec.limits[1]:
                return True
    return False
