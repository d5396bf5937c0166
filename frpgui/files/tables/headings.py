"""What a table's headings mean: our own names first, and then the words that engineers use."""

from __future__ import annotations

import dataclasses
import re
import unicodedata
from functools import cache, lru_cache
from typing import NamedTuple

from frpgui.files.tables.columns import BLANKS, COLUMNS
from frpgui.formula.parsing import find_unit
from frpgui.model.spec import Spec, spelling

YIELD = "yield_strength"
"""A heading such as fy gives the bar strength, but only of steel."""
READABLE = COLUMNS | {YIELD: dataclasses.replace(COLUMNS["tensile_strength"], label="Steel yield strength")}

_NAMES = {
    spelling(name): key
    for key, spec in COLUMNS.items()
    for name in (*spec.aliases, spec.label, f"{spec.label} {spec.symbol}", key)
} | dict.fromkeys(("fy", "yieldstrength", "steelyieldstrength"), YIELD)
_BRACKETED = re.compile(r"(.*?)\s*[(\[]([^()\[\]]*)[)\]]\s*", re.DOTALL)
_TRAILING = re.compile(r"(.*?)[\s,_]+(?:in\s+)?([^\s,_]+)", re.DOTALL)

_SHORT = {
    "bar": "bars rebar rebars reinf reinforcement reinforcing",
    "bottom": "bot btm bott",
    "clear": "clr",
    "concrete": "conc",
    "cover": "cov cvr covers",
    "diameter": "dia diam ø φ",
    "effective": "eff",
    "fibre": "fiber",
    "lap": "laps splice splices overlap lapped",
    "length": "len lgth lengths",
    "minimum": "min",
    "number": "no nr num qty quantity count",
    "provided": "prov provd actual detailed supplied available",
    "reference": "ref",
    "spacing": "spac spc spcg spa centres centers crs ctrs pitch oc cc",
    "stirrup": "stirrups tie ties link links",
    "thickness": "thk",
}
_LONG = {short: word for word, shorts in _SHORT.items() for short in shorts.split()}
_FILLERS = {"of", "the", "in", "to", "as", "on", "specified", "nominal", "typ", "typical", "used", "drawings"}
NATURAL = {
    "mark": "location; element; item; reference; tag; bar mark; member mark; lap id; lap number; specimen; "
    "specimen id; beam id; test id",
    "width": "member width; section width; bw",
    "height": "slab thickness; wall thickness; member thickness; overall depth; beam depth; beam height; member depth",
    "bar_spacing": "spacing; lap spacing",
    "clear_spacing": "clear distance; clear bar spacing",
    "cover": "concrete cover; clear concrete cover; bar cover; cnom",
    "side_cover": "clear side cover",
    "bottom_cover": "top cover; clear bottom cover; clear face cover",
    "top_bar": "top cast bar; is top bar",
    "fc": "concrete class; concrete grade; strength class; concrete strength class; concrete fc; "
    "concrete compressive strength; cylinder strength; fc 28; fc 28 days",
    "density": "concrete weight",
    "material": "bar type; fibre type; frp type; material type",
    "surface": "surface type; surface treatment; surface finish",
    "modulus": "youngs modulus; tensile modulus; efrp",
    "tensile_strength": "guaranteed tensile strength; ultimate strength; ultimate tensile strength; uts; ffrpu; fu",
    YIELD: "fyk; fsy; yield; yield stress; steel fy; bar fy",
    "bar": "bar designation; bar callout; main bar",
    "bar_grade": "steel grade; frp grade; gfrp grade",
    "bar_diameter": "main bar diameter",
    "splice_class": "lap type",
    "lap_length": "length provided; tension lap; tension lap length; lst",
    "embedment": "development length provided; anchorage length provided; ld provided",
    "coating": "bar coating; epoxy; epoxy coated; epoxy coating",
    "stirrup_diameter": "stirrup size; stirrup bar; stirrup bar size",
    "stirrup_strength": "stirrup fy; stirrup yield strength",
    "stirrup_material": "stirrup type",
    "test_bond_strength": "bond strength; measured bond strength; bond stress at failure; uexp",
    "failure": "mode of failure; failure type",
}
"""Headings beyond an input's own names. The order of the words does not matter."""


class Heading(NamedTuple):
    text: str
    name: str | None
    """The input that it stands for, or None if it is not read."""
    unit: str = ""
    natural: bool = False
    """Whether the input was worked out from everyday words, and so yields to a column that names it."""
    chosen: bool = False
    """Whether the user said how to read it."""
    key: str = ""
    """What a mapping calls it: its text or, if that is blank or repeated, its letter."""


def words(text: str) -> list[str]:
    plain = re.sub(r"['’′*.]|(?<=\b[co])/(?=c\b)", "", unicodedata.normalize("NFKC", text).casefold())
    return [
        _LONG.get(word, word) for word in re.findall(r"[^\W_]+", plain.replace("#", " no ")) if word not in _FILLERS
    ]


@cache
def _by_words() -> dict[frozenset[str], str]:
    """Where two names come to the same words, as "bar" and "bars" do, the first listed here wins."""
    names = [("lap", "lap_length"), ("fy", YIELD), ("yield strength", YIELD), *((key, key) for key in COLUMNS)]
    names += [(name, key) for key, spec in COLUMNS.items() for name in (spec.label, *spec.aliases)]
    names += [(name, key) for key, more in NATURAL.items() if key in READABLE for name in more.split(";")]
    return {frozenset(words(name)): key for name, key in reversed(names)}


def _natural(text: str) -> Heading:
    name, unit = text, ""
    for brackets in re.finditer(r"[(\[]\s*([^()\[\]]*)[)\]]", text):
        inside = brackets[1]
        if found := next(filter(find_unit, (inside, re.split(r"[,\s]", inside)[0])), ""):
            unit, name = found, text[: brackets.start(1)] + text[brackets.start(1) + len(found) :]
    if not unit and (trailing := _TRAILING.fullmatch(text)) and find_unit(trailing[2]):
        name, unit = trailing[1], trailing[2]
    said = frozenset(words(name))
    key = _by_words().get(said) or _by_words().get(said - {"provided"})
    if said == {"bar", "number"} and words(name)[0] == "bar" and "count" not in name.casefold():
        key = None  # "Bar no." may be a size, a mark or a count.
    if key is None:  # A name with its symbol, such as "Lap length, ls".
        key = next((k for word in said if (k := _NAMES.get(word)) and k == _by_words().get(said - {word})), None)
    return Heading(text, key, unit, natural=True)


def _restates(remark: str, spec: Spec) -> bool:
    """Whether a heading's brackets only give the symbol or the words to use. "Material (stirrups)" does not."""
    harmless = {*map(spelling, (spec.symbol, *spec.choices, "text", "or", "optional", "ft-in")), *spec.synonyms}
    listed = map(spelling, re.split(r"[/,;|]|\s+or\s+", remark))
    return spec.form == "flag" or spec is COLUMNS["mark"] or harmless.issuperset(listed)


@lru_cache(4096)
def heading(written: str) -> Heading:
    text = " ".join(written.split())
    if len(text) > 200:
        return Heading(text[:200], None)
    plain = unicodedata.normalize("NFKC", text)
    bracketed = _BRACKETED.fullmatch(plain)
    if bracketed and (name := _NAMES.get(spelling(bracketed[1]))):
        inside = bracketed[2].strip()
        if inside != "%" and (inside in BLANKS or _restates(inside, READABLE[name])):
            return Heading(text, name)
        if READABLE[name].numeric and not find_unit(inside) and (other := _natural(plain)).name:
            return other._replace(text=text, natural=False)
        return Heading(text, name, inside)
    if name := _NAMES.get(spelling(text)):
        return Heading(text, name, "%" if text.endswith("%") else "")
    trailing = _TRAILING.fullmatch(text)
    if trailing and find_unit(trailing[2]) and (name := _NAMES.get(spelling(trailing[1]))):
        return Heading(text, name, trailing[2])
    return _natural(plain)._replace(text=text)
