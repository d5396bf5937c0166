"""What schedules write in a cell for short, such as T1 for a top bar or 4-6 for feet and inches."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Any

from frpgui.files.tables.headings import READABLE
from frpgui.formula.units import LENGTH

_WORDS = {
    "top_bar": {r"t ?[1-4]|h|hor(?:iz(?:ontal)?)?\.?": "top", r"b ?[1-4]": "bottom", r"v|vert(?:ical)?\.?": "other"},
    "force": {r"t|tens?\.?": "tension", r"c|comp\.?": "compression"},
    "coating": {r"y|yes|true|x|ecr": "epoxy", r"n|false|galv(?:\.|ani[sz]ed)?": "uncoated"},
    "density": {r"nwc?": "normal", r"lwc?": "low"},
    "end": {r"no?|none": "straight"},
}
_FEET = re.compile(r"(\d+)\s*(?:(['′’])\s*-?|-)\s*((?:1[01]|0?\d)(?:\.\d+|[ -]\d+/\d+)?)")


def spelt_out(name: str, title: str, cells: Iterable[Any]) -> dict[str, str]:
    """Those cells of an input's column that are shorthand, each with what it stands for."""
    if name not in _WORDS and READABLE[name].kind is not LENGTH:
        return {}
    found: dict[str, str] = {}
    in_feet = re.search(r"\b(?:ft|feet)\W+in", title, re.IGNORECASE)
    for cell in dict.fromkeys(cells):
        if not isinstance(cell, str) or cell[:3].isdigit():
            continue
        if name in _WORDS:
            for short, word in _WORDS[name].items():
                if re.fullmatch(short, cell.strip(), re.IGNORECASE):
                    found[cell] = word
        elif (parts := _FEET.fullmatch(cell.strip())) and (parts[2] or in_feet):
            found[cell] = f"{parts[1]}'-{parts[3]}\""
    return found
