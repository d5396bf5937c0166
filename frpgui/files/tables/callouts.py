"""Bars as drawings call them out, such as 3-#5, 15M GFRP or #5 @ 12" top."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from frpgui.files.tables.columns import without_remarks
from frpgui.formula.units import LENGTH, System
from frpgui.model import bars
from frpgui.model.bars import Bar
from frpgui.model.inputs import SPEC, SPECS
from frpgui.model.problems import Problem

_WORDS = re.compile(
    r"\(?\b(?:(?P<material>[gbca]frp|glass|basalt|carbon|aramid|steel)|(?P<top_bar>top|bottom|bot|btm)(?!\s*(?:&|and))"
    r"|(?P<coating>epoxy)(?:[ -]coated)?|frp|(?:re)?bars?|dia|e\.?[wf]|cont|typ|vert|horiz)\b\.?\)?,?",
    re.IGNORECASE,
)
_CALLOUT = re.compile(
    r"(?:\(?(?P<count>\d{1,3})(?:\)\s*-?|\s*[-–x×]|\s|(?=[#ø⌀∅φϕdthyn])))??\s*"
    r"(?:(?:#|no\.?)\s*(?P<us>\d{1,2})|(?P<canada>\d\d)\s?m|m(?P<soft>\d{1,2})"
    r"|(?:[ø⌀∅φϕ]|db|[dthyn])\s*(?P<metric>\d{1,2}(?:\.\d)?)(?:\s*mm)?|(?P<mm>\d{1,2}(?:\.\d)?)\s*(?:mm\s*[ø⌀∅φϕ]?|[ø⌀∅φϕ])"
    r"|(?P<bare>\d{1,2}))(?:'?s)?"
    r"(?:\s*(?:@|at\b|/(?=\s*\d{3})|-(?=\s*\d{3}))\s*(?P<spacing>.+?))?(?:(?:\s+|\s*\()(?P<face>[tb])\)?)?",
    re.IGNORECASE,
)
_BOTH_FACES = re.compile(r"\b(?:t|top) ?(?:&|and|\+|/) ?(?:b|bot|btm|bottom)\b", re.IGNORECASE)
_SOFT_METRIC = (13, 16, 19, 22, 25, 29, 32, 36)
"""The metric numbers of #4 to #11. No inch size has any of them."""
_WIDEST_INCHES = 48
_SIZE_SLACK = 0.15
"""Between a diameter and a size that is not in the library, whose name is only nominal."""


class Callout(NamedTuple):
    name: str
    says: dict[str, Any]
    """The other inputs that it gives."""
    sizes: tuple[float, ...] = ()
    """The diameters that the name could stand for."""
    bare: bool = False
    """Whether the name is loose enough to yield to a diameter."""


def _spacing(text: str, inches: bool) -> float:
    text = without_remarks(text)
    if _BOTH_FACES.search(text):
        raise ValueError("top and bottom bars need different lengths, so give each its own row")
    if re.fullmatch(r"[\d.]+", text) and float(text) <= _WIDEST_INCHES:
        if not inches:
            raise ValueError(f"the spacing of {text} needs a unit")
        return SPEC.bar_spacing.number(text, "in")
    return SPEC.bar_spacing.number(text, "mm")


def _callout(text: str, system: System) -> Callout | None:
    """None if it is not a standard size. Raises ValueError if its spacing cannot be read."""
    says: dict[str, Any] = {}
    for word in _WORDS.finditer(text):
        if word.lastgroup in SPECS:
            says[word.lastgroup] = SPECS[word.lastgroup].word(word[word.lastgroup])
    if len(text) > 60 or not (found := _CALLOUT.fullmatch(" ".join(_WORDS.sub(" ", text).split()))):
        return None
    number = next(found[group] for group in ("us", "canada", "soft", "metric", "mm", "bare") if found[group])
    size = float(number)
    eighths = size * LENGTH.size("in") / 8
    sizes: tuple[float, ...] = (size,)
    soft = bool(found["us"]) and size in _SOFT_METRIC
    if soft:
        name = f"#{_SOFT_METRIC.index(int(size)) + 4}"
    elif found["us"]:
        name, sizes = f"#{number}", (eighths, size) if size > 11 else (eighths,)
    elif found["bare"]:
        name, sizes = number, (eighths, size)
        if system == "us" and size <= 11:
            name = f"#{number}"
        elif system == "si" and size > 11:
            name = f"Ø{number}"
    elif found["canada"] or found["soft"]:
        name = f"{number}M" if found["canada"] else f"M{number}"
    else:
        name = f"Ø{number}"
    if found["count"]:
        says["spliced_bars"] = float(found["count"])
    if found["face"]:
        says["top_bar"] = SPEC.top_bar.word(found["face"])
    if found["spacing"]:
        says["bar_spacing"] = _spacing(found["spacing"], name.startswith("#") or system == "us")
    return Callout(name, says, sizes, soft or bool(found["bare"]))


def is_bar(text: str) -> bool:
    try:
        return _callout(text, "si") is not None
    except ValueError:
        return True


def rows_of(*columns: Sequence[Any]) -> dict[tuple[Any, ...], list[int]]:
    """The rows of each different set of values, where the first is not blank."""
    found: dict[tuple[Any, ...], list[int]] = {}
    for row, values in enumerate(zip(*columns, strict=True)):
        if values[0]:
            found.setdefault(values, []).append(row)
    return found


def fill(columns: dict[str, Any], size: int, key: str, rows: Sequence[int], value: Any) -> list[int]:
    """Writes a value into the blank cells of these rows. Returns the rows that hold a different one."""
    if not SPECS[key].numeric:
        cells = columns.setdefault(key, [None] * size)
        for row in rows:
            if cells[row] is None:
                cells[row] = value
        return [row for row in rows if cells[row] != value]
    column, at = columns.setdefault(key, np.full(size, np.nan)), np.array(rows)
    column[at] = np.where(np.isnan(column[at]), value, column[at])
    return list(at[~np.isclose(column[at], value, rtol=0.02)].tolist())


def read_callouts(
    columns: dict[str, Any], size: int, system: System, own: Sequence[Bar]
) -> tuple[list[Problem], list[str]]:
    """Rewrites each bar as the library names it, and puts what else its cell says into those inputs."""
    found: list[Problem] = []
    renamed: dict[str, str] = {}
    diameters = columns.get("bar_diameter", np.full(size, np.nan)).copy()
    for (text, material), rows in rows_of(columns["bar"], columns.get("material", [None] * size)).items():
        material = material or SPEC.material.default
        if bars.find(text, material, own) or any(bars.find(text, material, own, bar.product) for bar in own):
            continue
        try:
            callout = _callout(text, system)
        except ValueError as error:
            found += [Problem("bar", f"in '{text}', {error}.", row) for row in rows]
            continue
        if callout is None:
            continue
        for key, value in callout.says.items():
            for row in fill(columns, size, key, rows, value):
                said, entered = (SPECS[key].show(each, system) for each in (value, columns[key][row]))
                cause = f"'{text}' gives {said}, but {SPECS[key].label} is {entered}. Change one of them."
                found.append(Problem("bar", cause, row))
        known = bars.find(callout.name, callout.says.get("material", material), own)
        for row in rows:
            sized = not math.isnan(diameters[row])
            if known and not (callout.bare and sized):
                columns["bar"][row] = renamed[text] = known.name
            elif sized and all(abs(diameters[row] / each - 1) > _SIZE_SLACK for each in callout.sizes if each):
                cause = f"is not that of bar {text}. Change or blank one of them."
                found.append(Problem("bar_diameter", cause, row))
            elif not sized and callout.name.startswith("Ø") and not callout.bare:
                fill(columns, size, "bar_diameter", [row], callout.sizes[0])
    listed = ", ".join(f"'{text}' as {name}" for text, name in list(renamed.items())[:8])
    return found, [f"Bar names were read as follows: {listed}."] if renamed else []
