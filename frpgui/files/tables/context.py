"""Columns whose meaning shows only in their cells and in the columns beside them."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import Any

from frpgui.files.tables.columns import is_error, is_readable
from frpgui.files.tables.grid import cell_text
from frpgui.files.tables.headings import READABLE, Heading, heading, words
from frpgui.files.tables.shorthand import spelt_out

LAYERS = {"position", "layer", "face", "mat", "tb", "t b", "top bottom"}
"""Headings that are about the position of the bar, whatever their cells hold."""
_POSITIONS = LAYERS | {"location", "top", "t", "cast", "casting"}
_TOP_OR_BOTTOM = re.compile(
    r"(?:top|upper|lower|bot|bott|bottom|btm)\.?(?: (?:bars?|mat|layer|face|cast))?", re.IGNORECASE
)
_UPRIGHT = re.compile(r"hor(?:iz(?:ontal)?)?\.?|vert(?:ical)?\.?", re.IGNORECASE)
FACES = {"top": "top", "bottom": "bottom", "other": "bottom"}
_BY_FACE = {"cover": "bottom_cover", "lap_length": "lap_length", "embedment": "embedment"}

Named = Mapping[str | None, Sequence[Any]]
"""Some of the different values of each input that the headings name."""


def fits(name: str, cells: Sequence[Any]) -> list[bool]:
    """Whether each cell could be a value of the input. One with an error could be anything."""
    short = spelt_out(name, "", cells)
    return [cell in short or is_error(cell) or is_readable(cell, READABLE[name]) for cell in cells]


def is_position(head: Heading, samples: Sequence[Any], named: Named) -> bool:
    said = words(head.text)
    if not samples or {"cover", "stirrup"} & set(said) or said == ["t", "c"]:
        return False
    texts = {cell_text(cell) for cell in samples if not is_error(cell)}
    if " ".join(word for word in said if word != "bar") in LAYERS:
        texts = {text for text in texts if not re.fullmatch("[TB] ?[1-4]", text, re.IGNORECASE)}
    elif not texts:
        return False
    if _POSITIONS & set(said):
        texts -= {"T", "B", "t", "b", "other", "Other"}
    members = {cell_text(cell).casefold() for cell in named.get("member", ())}
    upright = set(filter(_UPRIGHT.fullmatch, texts))
    of_walls = members == {"wall"} or ("wall" in members and upright != texts)  # The other members say top or bottom.
    return all(map(says_position, texts)) and (of_walls or not upright)


def says_position(text: str) -> bool:
    return bool(_TOP_OR_BOTTOM.fullmatch(text) or _UPRIGHT.fullmatch(text))


def implied(head: Heading, samples: Sequence[Any], named: Named, first: bool) -> str | None:
    """The input that a heading which names none must be in this table. `first` is true of the first column."""
    said, texts = " ".join(words(head.text.split("(")[0])), list(map(cell_text, samples))
    other_job = named.keys() & {"lap_length", "extension", "shear_span"}
    if re.fullmatch(r"(?:main )?(?:bar )?(?:number|nos)", said) and not re.search(r"(?i)^bar\W*n", head.text):
        beam = "width" in named and not named.keys() & {"bar_spacing", "clear_spacing"}
        serial = first or texts == [str(row + 1) for row in range(len(texts))]
        numbers_rows = serial and not re.search("(?i)q|count|bar", head.text)
        name = "spliced_bars" if beam and not numbers_rows else None
    elif said in ("t c", "tension compression"):
        name = "force"
    elif said in ("hook", "hook angle") and not head.unit and "lap_length" not in named:
        name = "end"
    elif said in ("anchorage", "anchorage length", "anchorage provided") and not other_job:
        name = "embedment"
    else:
        return None
    return name if name and name not in named and samples and all(fits(name, samples)) else None


def face(text: str) -> tuple[str, str] | None:
    """The input and "top" or "bottom", if a heading such as "Top cover" gives it for the bars of one face."""
    said = words(text)
    faces = {FACES[word] for word in said if word in FACES}
    rest = " ".join(word for word in said if word not in FACES and word != "bar")
    name = _BY_FACE.get(heading(rest).name or "") if len(faces) == 1 else None
    return (name, faces.pop()) if name else None


def pairs(headings: Sequence[Heading], samples: Sequence[Sequence[Any]]) -> dict[str, tuple[int, int]]:
    """The inputs that one column gives for top bars and another for bottom bars, with those two columns."""
    faces = {found: n for n, head in enumerate(headings) if (found := face(head.text))}
    paired = {}
    for name in _BY_FACE.values():
        top, bottom = faces.get((name, "top")), faces.get((name, "bottom"))
        if top is None or bottom is None or not samples[top] or not all(fits(name, samples[top])):
            continue
        both = top, bottom
        if all(
            (head.name == name or not head.chosen) if n in both else head.name != name
            for n, head in enumerate(headings)
        ):
            paired[name] = both
    return paired
