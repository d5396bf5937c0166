"""Which column gives which input: what the user chose, and for the rest what the headings and cells show."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from frpgui.files.tables import context
from frpgui.files.tables.callouts import is_bar
from frpgui.files.tables.columns import is_remark
from frpgui.files.tables.grid import cell_text, letters
from frpgui.files.tables.headings import READABLE, YIELD, Heading, heading, words
from frpgui.model.problems import InputError
from frpgui.model.spec import spelling

IGNORE = "ignore"
_RIVALS = {"bar_spacing": ("clear_spacing", "width"), YIELD: ("tensile_strength",), "bar": ("bar_diameter",)}
"""Beside a column that names one of these, an everyday heading is too vague to be read as the input."""
_EVERYDAY = {"end", "force", "coating"}
"""Inputs whose names also head columns of quite other things, such as a force in kN or a sand coating."""


@dataclass(frozen=True)
class Mapping:
    """The user's own choices of how to read a table."""

    sheet: str | None = None
    columns: dict[str, str] = field(default_factory=dict)
    """A heading or a column's letter, to an input with or without a unit, such as "lap_length (in)", or to IGNORE."""
    values: dict[str, str] = field(default_factory=dict)
    """An input, to its value in every row that has none."""

    def __bool__(self) -> bool:
        return bool(self.sheet or self.columns or self.values)

    def heading(self, text: str) -> Heading:
        for key, wanted in self.columns.items():
            if _same(key, text):
                return _chosen(heading(text), wanted)
        return heading(text)


def _same(key: str, text: str) -> bool:
    return key.casefold().split() == text.casefold().split()


def named_input(text: str) -> Heading:
    if (found := heading(text)).name is None:
        raise InputError(f"'{text}' is not an input. Use a name such as lap_length, or a label such as 'Lap provided'.")
    return found


def _chosen(head: Heading, wanted: str) -> Heading:
    if wanted.strip().casefold() in (IGNORE, ""):
        return Heading(head.text, None, chosen=True, key=head.key)
    target = named_input(wanted)
    unit = target.unit or (head.unit if READABLE[target.name or ""].numeric and not is_remark(head.unit) else "")
    return Heading(head.text, target.name, unit, chosen=True, key=head.key)


def _column_of(key: str, headings: Sequence[Heading], place: str) -> int:
    def bare(text: str) -> str:
        return spelling(re.sub(r"\s*[(\[].*", "", text))

    for found in (
        [n for n, head in enumerate(headings) if _same(key, head.key)],
        [
            n
            for n, head in enumerate(headings)
            if spelling(key) and spelling(key) in (spelling(head.text), bare(head.text))
        ],
        [n for n in range(len(headings)) if key.strip().upper() == letters(n)],
    ):
        if len(found) == 1:
            return found[0]
        if found:
            raise InputError(f"{place} has more than one column '{key}'. Name it by letter, as in {letters(found[0])}.")
    listed = ", ".join(f"'{head.text}'" for head in headings if head.text)
    raise InputError(f"{place} has no column '{key}'. Its columns are {listed}.")


def _guessed(
    head: Heading, samples: Sequence[Any], taken: set[str | None], named: context.Named, first: bool
) -> Heading:
    """`taken` are the inputs of the columns that are certain, and `named` those of all."""
    if head.chosen:
        return head
    if (head.name is None or head.natural) and "top_bar" not in named and context.is_position(head, samples, named):
        return head._replace(name="top_bar", unit="", natural=True)
    if head.name is None and (name := context.implied(head, samples, named, first)):
        return head._replace(name=name, natural=True)
    texts = list(map(cell_text, samples))
    if head.name == "spliced_bars" and "bar" not in named and any(is_bar(t) and not t.isdigit() for t in texts):
        return head._replace(name="bar", natural=True)  # "Bars" over 3-#5.
    if head.name == "member" and texts and all(re.search(r"\d", text) for text in texts):
        return head._replace(name=None if "mark" in named else "mark", natural=True)  # "Member" over B12.
    if head.name is None or not (head.natural or head.name in _EVERYDAY):
        return head
    fits = any(context.fits(head.name, samples)) and (READABLE[head.name].numeric or not head.unit)
    if not head.natural:
        other = all(re.fullmatch(r"-?[\d.,]+|sand.*|left|right", text.casefold()) for text in texts)
        return head._replace(name=None) if not fits and (head.unit or (other and samples)) else head
    rivals: set[str | None] = {head.name, *_RIVALS.get(head.name, ())}
    if head.name == "bar_spacing":
        if "stirrup_spacing" not in named and {"stirrup_area", "stirrup_diameter"} & named.keys():
            fits = fits and "bar" in words(head.text)
    elif head.name == "bottom_cover" and "top" in words(head.text):
        rivals |= {"cover", "top_bar"}
    return head if fits and not rivals & taken else head._replace(name=None)


def mapped(
    headings: Sequence[Heading], samples: Sequence[Sequence[Any]], mapping: Mapping, place: str
) -> list[Heading]:
    """`samples` are some of the different values in each column."""
    counts = Counter(head.text.casefold() for head in headings)
    heads = [
        head._replace(key=head.text if head.text and counts[head.text.casefold()] == 1 else letters(index))
        for index, head in enumerate(headings)
    ]
    for key, wanted in mapping.columns.items():
        index = _column_of(key, heads, place)
        heads[index] = _chosen(heads[index], wanted)
    chosen = {head.name for head in heads if head.chosen}
    heads = [head._replace(name=None) if head.name in chosen and not head.chosen else head for head in heads]
    taken = {head.name for head in heads if not head.natural}
    named = {head.name: cells for head, cells in zip(heads, samples, strict=True)}
    heads = [_guessed(head, samples[n], taken, named, first=n == 0) for n, head in enumerate(heads)]
    for name, both in context.pairs(heads, samples).items():
        for index in both:
            unit = heads[index].unit
            heads[index] = heads[index]._replace(name=name, unit="" if is_remark(unit) else unit)
    # Tables often have an ID and a name as well as a mark; the plainest is used.
    marks = [n for n, head in enumerate(heads) if head.name == "mark"]
    for index in sorted(marks, key=lambda n: (heads[n].natural, heads[n].text.casefold() != "mark"))[1:]:
        heads[index] = heads[index]._replace(name=None)
    return heads
