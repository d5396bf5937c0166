"""Numbers with units, as people type them. What could mean two things is refused."""

import math
import re
import unicodedata
from typing import Literal, TypeAlias

from frpgui.formula.units import SIZE, Kind

DecimalMark: TypeAlias = Literal[".", ",", "", "either"]
"""The decimal mark that the text is known to use; empty when nothing settles it, and "either" if even a point
may be grouping thousands."""
Limits: TypeAlias = tuple[float, float] | None


def _unit_key(text: str) -> str:
    return re.sub(r"[\s.·*^\-]", "", unicodedata.normalize("NFKC", text).casefold())


_SPELLINGS = {_unit_key(unit): unit for unit in SIZE if unit} | {
    _unit_key(spelling): unit
    for unit, spellings in {
        "in": ("inch", "inches", '"', "”", "″", "''"),
        "ft": ("foot", "feet", "'", "′", "’"),
        "mm": ("millimetres", "millimeters"),
        "in²": ("sq in",),
        "mm²": ("sq mm",),
        "MPa": ("N/mm2",),
        "kgf/cm²": ("kg/cm2",),
        "GPa": ("kN/mm2",),
        "kip": ("kips", "k"),
        "lb": ("lbf", "lbs"),
        "kip·ft": ("k-ft", "ft-kip", "ft-kips"),
        "kip·ft/ft": ("k-ft/ft",),
        "µε": ("microstrain", "ue"),
    }.items()
    for spelling in spellings
}
_FINEST = 1e6
"""A stored value must stay finite in every unit that it may be shown in."""
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_VULGAR = re.compile("[¼-¾⅐-⅞]")
_FEET_INCHES = re.compile(r"""(\d+)\s*(?:'|′|’|ft)\s*-?\s*(\d[\d ./-]*?)\s*(?:"|”|″|in)""")
_FRACTION = re.compile(r"(?:(\d+)[\s-]+)?(\d+)\s*/\s*(\d+)(?![\d.,])(.*)")
_DECIMAL = re.compile(r"([+-]?(?:\d[\d.,]*(?:[ '’]\d{3}(?!\d)[\d.,]*)*|[.,]\d+))(e[+-]?\d+)?(.*)", re.IGNORECASE)
_ONE_GROUP = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")


def find_unit(text: str) -> str | None:
    return _SPELLINGS.get(_unit_key(text))


def unit_size(text: str, kind: Kind) -> float:
    """How many stored units of this kind make one of the named unit."""
    unit = find_unit(text)
    if unit is None or unit not in kind.units():
        known = ", ".join(filter(None, kind.units()))
        raise ValueError(f"'{text}' is not a unit for this value" + (f"; use {known}" if kind.si else ""))
    return kind.size(unit)


def _plain(digits: str, mark: DecimalMark, size: float, limits: Limits) -> str:
    """The digits with a decimal point and no grouping. `size` is that of their unit."""
    if (one := _ONE_GROUP.fullmatch(digits)) and one[1] != (mark or "."):
        readings = digits.replace(one[1], ""), digits.replace(",", ".")
        if mark in (".", ","):
            return readings[0]
        possible = [text for text in readings if limits and limits[0] <= float(text) * size <= limits[1]]
        if len(possible) != 1:
            raise ValueError(_ambiguity(digits))
        return possible[0]
    digits = re.sub("[ '’]", "", digits)
    marks = re.findall("[.,]", digits)
    if len(marks) > 1:
        group = marks[0]
        point = "," if group == "." else "."
        if not re.fullmatch(rf"[+-]?\d{{1,3}}(?:\{group}\d{{3}})+(?:\{point}\d*)?", digits):
            raise ValueError(f"'{digits}' is not a number")
        digits = digits.replace(group, "")
    return digits.replace(",", ".")


def _ambiguity(digits: str) -> str:
    whole, small = re.sub("[.,]", "", digits), digits.replace(",", ".").rstrip("0").rstrip(".")
    small += "0" if _ONE_GROUP.fullmatch(small) else ""
    return f"'{digits}' is ambiguous: the mark could be a decimal or a thousands separator. Write {whole} or {small}"


def parse(text: str, kind: Kind, unit: str, mark: DecimalMark = "", limits: Limits = None) -> float:
    """The stored value of text such as "38", "1 1/2 in", "4'-6\"" or "15,9". `unit` applies if it names none.

    "4,000" is read if only one of its two meanings is within `limits`.
    """
    text = text.strip().replace("−", "-")
    if len(text) > 100:
        raise ValueError(f"'{text[:20]}…' is not a number")
    text = _VULGAR.sub(lambda glyph: " " + unicodedata.normalize("NFKC", glyph[0]), text).replace("⁄", "/")
    text = " ".join(text.translate(_FULL_WIDTH).split())
    if kind.si == "mm" and (match := _FEET_INCHES.fullmatch(text)):
        return int(match[1]) * kind.size("ft") + parse(match[2], kind, "in", mark)
    if match := _FRACTION.fullmatch(text):
        whole, top, bottom, rest = match.groups()
        if not 0 < int(top) < int(bottom):
            raise ValueError(f"'{text}' is not a proper fraction; write it like 1 1/2")
        number, size = int(whole or 0) + int(top) / int(bottom), _size(rest, kind, unit)
    elif (match := _DECIMAL.fullmatch(text)) and not re.match(r"\s*[\d/:+-]", match[3]):
        size = _size(match[3], kind, unit)
        number = float(_plain(match[1], mark, size, None if match[2] else limits) + (match[2] or ""))
    else:
        raise ValueError(f"'{text}' is not a number")
    if not math.isfinite(number * size * _FINEST):
        raise ValueError(f"'{text}' is not a finite number")
    return number * size


def _size(named: str, kind: Kind, unit: str) -> float:
    return unit_size(named.strip(), kind) if named.strip() else kind.size(unit)


def parse_list(text: str, kind: Kind, unit: str, limits: Limits = None) -> tuple[float, ...]:
    """Values separated by semicolons, or by a comma and a space."""
    if ";" not in text and re.search(r"(?<!\d)\d,\d(?!\d\d\b)|\d\d,\d(?!00\b)" if limits else r"\d,\d", text):
        raise ValueError(f"'{text}' is ambiguous: separate the values with semicolons, and use a decimal point")
    parts = re.split(r";|,\s", text)
    return tuple(dict.fromkeys(parse(part, kind, unit, limits=limits) for part in parts if part.strip()))
