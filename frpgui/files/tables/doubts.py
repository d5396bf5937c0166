"""What a table says, outside the columns that are read, that may bear on its results."""

from __future__ import annotations

import difflib
import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from frpgui.files.tables.callouts import is_bar
from frpgui.files.tables.columns import COLUMNS, is_error
from frpgui.files.tables.context import LAYERS, says_position
from frpgui.files.tables.grid import RESULT_PREFIX, cell_text
from frpgui.files.tables.headings import Heading, words
from frpgui.formula.parsing import find_unit
from frpgui.formula.units import LENGTH
from frpgui.model.inputs import SPECS


class _Cue(NamedTuple):
    input: str
    subject: str
    anywhere: str
    in_heading: str = "(?!)"


_CUES = (
    _Cue("top_bar", "top bars", r"\btop\b(?! of\b)|\bt ?& ?b\b|\bhoriz(?:ontals?)?\b",
         r"^bottom(?: bars?)?\W*$|\bbond condition|^ψ ?t$|\blocation factor"),
    _Cue("coating", "a coating", r"\bepox\w*|\becr\b|\ba ?(?:775|934|1055)m?\b", r"\bcoat|^ψ ?e$"),
    _Cue("end", "hooks", r"\bhook\w*"),
    _Cue("density", "lightweight concrete", r"\blight.?weight\b|\blwc\b|\blow.density\b", r"^(?:λ|lambda)$"),
    _Cue("force", "bars in compression", r"\bin compression\b|\bcompression (?:lap|splice|bar)|^compression$"),
    _Cue("material", "the bar material", r"\b[bca]frp\b|\b(?:basalt|aramid)\b|^(?:carbon|steel)$|\bsteel (?:re)?bars?\b"
         r"|\bgr(?:ade|\.)? ?(?:60|75|80|400|420|500)\b|\ba(?:615|706)\b|\b(?:400|500)[wr]\b|\bb500", r"\bsteel grade"),
    _Cue("bar_grade", "the bar grade", r"\bgrade i{1,3}\b|\bd8505\b"),
    _Cue("exposure", "exposure", r"^(?:exterior|exposed)$"),
    _Cue("lap_offset", "non-contact laps", r"\bnon.?contact\b"),
    _Cue("side_cover", "the side cover", "(?!)", r"\bedge dist"),
    _Cue("", "bundled bars", r"\bbundle\w*"),
)  # fmt: skip
_NEGATIVE = re.compile(r"no?|none|false|0|straight|uncoated|black|plain|normal|good|sand.*|bot(?:tom)?", re.IGNORECASE)
_WORDY = re.compile(r"[A-Za-z]{3}|[&. ]|\d{3}[WwRr]|[AaBb]\d{3}")
"""Text that could hold a cue, unlike most marks."""
_PROSE = {"note", "notes", "remark", "remarks", "comment", "comments", "description", "source", "location", "reference"}
_UPPER = re.compile(r"t ?[1-4]?|upper|h|hor\.?")
_SECOND_BAR = re.compile(
    r"\b(?:dowel|starter)|\b(?:2nd|second|existing|lapped) (?:bar|size|dia|with)|(?:bar|size|dia|db)\W*2\b"
)
_BAR_STRENGTH = re.compile(
    r"^(?!.*(?:conc|split|strain|load|force|moment|shear|kn|kip|modul))"
    r".*(?:tensile|ultimate|guarant|rupture|(?:design|bar|frp) strength)"
)
_WEAKEST_KSI = 40
_TOP_BAR_DEPTH = 300
_LIGHTWEIGHT = ((14, 21), (70, 135), (1100, 2150))
"""Unit weights in kN/m³, pcf and kg/m³."""
_VAGUE = {
    "spacing": ["bar_spacing", "clear_spacing", "stirrup_spacing"],
    "depth": ["height", "effective_depth"],
    "length": ["lap_length"],
}
"""Headings that could mean more than one input."""


def _open(given: Collection[str]) -> Iterator[_Cue]:
    return (cue for cue in _CUES if cue.input not in given)


def _by_values(head: Heading, title: str, texts: Sequence[str]) -> Iterator[tuple[str, str]]:
    """The inputs and subjects of a column that matters only for some of the values that it could hold."""
    numbers = [float(found[0].replace(",", "")) for text in texts if (found := re.match(r"\d[\d,]*(?:\.\d+)?", text))]
    unit = find_unit(head.unit)
    if (LAYERS | {"direction", "orientation"}) & set(words(title)) and any(map(_UPPER.fullmatch, texts)):
        yield "top_bar", "top bars"
    if re.search(r"\b(?:pour|concrete|cast|depth)\b.*\b(?:below|beneath|under)\b(?! (?:gr|water|datum))", title):
        size = LENGTH.size(unit if unit in LENGTH.units() else "in")
        if not numbers or max(numbers) * size > _TOP_BAR_DEPTH:
            yield "top_bar", "top bars"
    weighs = re.search(r"^(?!.*(?:bar|frp)).*(?:unit w|density|concrete weight|pcf|/(?:m|ft)[3³]|\bwc\b)", title)
    if weighs and any(low <= number < high for number in numbers for low, high in _LIGHTWEIGHT):
        yield "density", "lightweight concrete"
    if _BAR_STRENGTH.search(title) and any(number >= _WEAKEST_KSI for number in numbers):
        yield "tensile_strength", "the bar's strength"
    if _SECOND_BAR.search(title) and any(map(is_bar, texts)):
        yield "other_bar", "a second bar size"
    if numbers and re.fullmatch(r"(?:provided|prov|actual|as.built)\W*(?:mm|cm|m|in|ft)?\W*", title):
        yield "lap_length", "the length provided"


def bearing(head: Heading, values: Sequence[Any], given: Collection[str], has_top: bool) -> tuple[str, str] | None:
    """The input and subject that keep a column from being ignored unasked, if any. `values` are its different ones."""
    said = set(words(head.text))
    prose = said & _PROSE and not all(says_position(cell_text(value)) for value in values)
    if head.chosen or not values or prose or "stirrup" in said or head.text.casefold().startswith(RESULT_PREFIX):
        return None
    title, texts = head.text.replace("_", " ").casefold(), [cell_text(value).casefold() for value in values]
    if "top" in said and "cover" in said:
        return ("", "the cover of top bars") if has_top else None
    if "top_bar" not in given and said & LAYERS and any(map(is_error, values)):
        return "top_bar", "top bars"
    if found := next((pair for pair in _by_values(head, title, texts) if pair[0] not in given), None):
        return found
    if set(texts) <= {"1", "1.0", "1.00"} and re.search("ψ|λ|lambda|factor", title):
        return None
    for cue in _open(given):
        if re.search(cue.anywhere, title) or re.search(cue.in_heading, title):
            if title.startswith("bottom") or not all(map(_NEGATIVE.fullmatch, texts)):
                return cue.input, cue.subject
        elif any(
            len(text) < 25 and (re.search(cue.anywhere, text) or re.search(cue.anywhere, f"{title} {text}"))
            for text in texts
        ):
            return cue.input, cue.subject
    return None


def telling(head: Heading, values: Sequence[Any]) -> list[str]:
    """The text of a column that is not read. A column such as "Hook" that only ever says no has nothing to tell."""
    if all(_NEGATIVE.fullmatch(cell_text(value)) for value in values):
        return []
    return [head.text, *(value for value in values if isinstance(value, str))]


def mentions(texts: Iterable[tuple[str, str]], given: Collection[str]) -> list[str]:
    """A notice for each subject that these (place, text) pairs speak of and that no column gives."""
    texts = [pair for pair in texts if _WORDY.search(pair[1])]
    everything = "\n".join(text for _, text in texts).casefold()
    notices = []
    for cue in _open(given):
        pattern = re.compile(cue.anywhere, re.MULTILINE)
        if pattern.search(everything):
            place, text = next(pair for pair in texts if pattern.search(pair[1].casefold()))
            advice = f"Give {SPECS[cue.input].label} a column or a value" if cue.input in SPECS else "Allow for it"
            notices.append(
                f"Check this: {place} ('{text[:60]}') speaks of {cue.subject}, which the results do not allow for. "
                f"{advice} if it applies."
            )
    return notices


def _meant(heading: str) -> str:
    """A hint at the column that a heading misspells. The first letter must agree, so 'remark' does not suggest mark."""
    text = heading.casefold()
    names = [name for name in COLUMNS if name[0] == text[0] and name != text]
    like = _VAGUE.get(re.sub(r"\s*[(\[].*", "", text)) or difflib.get_close_matches(text, names, 1, 0.8)
    return f" (did you mean {' or '.join(like)}?)" if like else ""


def unknown(headings: Sequence[Heading]) -> list[str]:
    ignored = (h.text for h in headings if h.text and not h.name and not h.chosen)
    texts = [text for text in dict.fromkeys(ignored) if not text.casefold().startswith(RESULT_PREFIX)]
    named = [f"'{text}'{_meant(text)}" for text in texts[:100]]
    return [f"Unknown columns were ignored: {', '.join(named)}."] if named else []
