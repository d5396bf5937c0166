"""Bars as drawings call them out, such as 3-#5, 15M GFRP or #5 @ 12" top."""

import re
from functools import lru_cache
from typing import Any, NamedTuple

from frpgui.files.tables.text.cells import without_remarks
from frpgui.files.tables.vocabulary import PATTERNS
from frpgui.formula.units import LENGTH, System
from frpgui.model.inputs import SPEC, SPECS

_SOFT_METRIC = (13, 16, 19, 22, 25, 29, 32, 36)
"""The metric numbers of #4 to #11. No inch size has any of them."""
_WIDEST_INCHES = 48


class Callout(NamedTuple):
    name: str
    """As the bar library spells it."""
    diameters: tuple[float, ...]
    """Those that the name could stand for."""
    loose: bool
    """Whether the name is vague enough to yield to a diameter."""
    inputs: dict[str, Any]
    """The other inputs that it gives."""


def _spacing(text: str, inches: bool) -> float:
    text = without_remarks(text)
    small = re.fullmatch(r"[\d.]+", text) and float(text) <= _WIDEST_INCHES
    if small and not inches:
        raise ValueError(f"the spacing of {text} needs a unit")
    return SPEC.bar_spacing.number(text, "in" if small else "mm")


def _size(found: re.Match[str], system: System) -> tuple[str, tuple[float, ...], bool]:
    """The name, diameters and looseness of a Callout."""
    number = next(found[group] for group in ("us", "canada", "soft", "metric", "mm", "bare") if found[group])
    size = float(number)
    eighths = size * LENGTH.size("in") / 8
    if found["us"] and size in _SOFT_METRIC:
        return f"#{_SOFT_METRIC.index(int(size)) + 4}", (size,), True
    if found["us"]:
        return f"#{number}", (eighths, size) if size > 11 else (eighths,), False
    if found["bare"]:
        prefix = {("us", True): "#", ("si", False): "Ø"}.get((system, size <= 11), "")
        return prefix + number, (eighths, size), True
    if found["canada"]:
        return f"{number}M", (size,), False
    return f"M{number}" if found["soft"] else f"Ø{number}", (size,), False


def read_callout(text: str, system: System) -> Callout | None:
    """None if it is not a standard size. Raises ValueError if its spacing cannot be read."""
    text = PATTERNS["both_faces"].sub("top", text)  # One length for both faces must suit the top.
    rest = " ".join(PATTERNS["callout_words"].sub(" ", text[:100]).split()).rstrip(",")
    if len(text) > 60 or not (found := PATTERNS["callout"].fullmatch(rest)):
        return None
    name, diameters, loose = _size(found, system)
    inputs: dict[str, Any] = {}
    for word in PATTERNS["callout_words"].finditer(text):
        if word.lastgroup:
            inputs[word.lastgroup] = SPECS[word.lastgroup].word(word[word.lastgroup])
    if found["count"]:
        inputs["spliced_bars"] = float(found["count"])
    if found["face"]:
        inputs["top_bar"] = SPEC.top_bar.word(found["face"])
    if found["spacing"]:
        inputs["bar_spacing"] = _spacing(found["spacing"], name.startswith("#") or system == "us")
    return Callout(name, diameters, loose, inputs)


@lru_cache(1024)
def is_bar(text: str) -> bool:
    try:
        return read_callout(text, "si") is not None
    except ValueError:
        return True
