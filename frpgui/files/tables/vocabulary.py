"""The inputs that a table may give, the words of resources/data/table-vocabulary.toml, and what a heading names."""

import re
import tomllib
import unicodedata
from collections.abc import Iterator, Set
from dataclasses import replace
from functools import cache, lru_cache, partial
from typing import NamedTuple

from frpgui.formula.parsing import find_unit
from frpgui.formula.units import CONCRETE_STRESS
from frpgui.model.inputs import SPECS
from frpgui.model.spec import Spec, spelling
from frpgui.paths import RESOURCES

VOCABULARY = tomllib.loads((RESOURCES / "data" / "table-vocabulary.toml").read_text(encoding="utf-8"))
PATTERNS = {name: re.compile(text, re.IGNORECASE) for name, text in VOCABULARY["patterns"].items()}

TEST_SPECS = {
    "test_bond_strength": Spec(
        "number", "Test bond strength", "Mean bond stress at failure.", kind=CONCRETE_STRESS, limits=(0.05, 60),
        usual=(1, 8), aliases=("utest",)),
    "test_strain": Spec(
        "number", "Test strain", "Bar strain at failure.", limits=(1e-5, 0.1), usual=(0.002, 0.03),
        aliases=("strain",)),
    "rupture_strain": Spec("number", "Rupture strain", "Ultimate bar strain.", limits=(1e-3, 0.1), usual=(0.01, 0.03)),
    "failure": Spec("text", "Failure", "How the test ended.", aliases=("failure mode",)),
    "programme": Spec("text", "Program", "Who ran the test."),
    "repeat_of": Spec("text", "Repeat of", "The test that this row repeats."),
}  # fmt: skip
COLUMNS = SPECS | TEST_SPECS
YIELD = "yield_strength"
"""A heading such as fy gives the bar strength, but only of steel."""
FOR_TOP_BARS: dict[str, str] = VOCABULARY["for_top_bars"]
READABLE = COLUMNS | {YIELD: replace(SPECS["tensile_strength"], label="Steel yield strength", name=YIELD)}
READABLE |= {top: replace(SPECS[name], label=f"{SPECS[name].label} of top bars") for name, top in FOR_TOP_BARS.items()}

_compiled = cache(partial(re.compile, flags=re.IGNORECASE | re.MULTILINE))
_UNABBREVIATED = {short: word for word, shorts in VOCABULARY["abbreviations"].items() for short in shorts.split()}
_BRACKETED = re.compile(r"(.*?)\s*[(\[]([^()\[\]]*)[)\]]")
_TRAILING = re.compile(r"(.*?)[\s,_]+(?:in\s+)?([^\s,_]+)")


class Heading(NamedTuple):
    text: str
    name: str | None
    unit: str = ""
    guessed: bool = False
    """Whether the input was worked out from everyday words, and not from its own name."""


def find_all(pattern: str, text: str) -> Iterator[re.Match[str]]:
    """The matches of a pattern from one of the vocabulary's rules, whatever their case."""
    return _compiled(pattern).finditer(text)


def has(pattern: str, text: str) -> bool:
    return any(find_all(pattern, text))


def unaccented(text: str) -> str:
    return re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", text))


def words(text: str) -> list[str]:
    """The words of a heading, without capitals, accents or fillers, and with abbreviations spelled out."""
    plain = PATTERNS["idle_in_heading"].sub("", unaccented(unicodedata.normalize("NFKC", text)).casefold())
    found = (_UNABBREVIATED.get(word, word) for word in re.findall(r"\b[co][/-]c\b|[^\W_]+|[#%>@]", plain))
    return [word for word in found if word not in VOCABULARY["fillers"]]


_OWN_NAMES = {
    spelling(name): key
    for key, spec in COLUMNS.items()
    for name in (*spec.aliases, spec.label, f"{spec.label} {spec.symbol}", key)
} | dict.fromkeys(("fy", "yieldstrength", "steelyieldstrength"), YIELD)
del _OWN_NAMES["location"]  # It may be the mark or the position, and is the location only if it is neither.
# Where two names come to the same words, as "bar" and "bars" do, a later line here wins, and then the first input.
_BY_WORDS = {frozenset(words(n)): key for key, spec in reversed(COLUMNS.items()) for n in (spec.label, *spec.aliases)}
_BY_WORDS |= {frozenset(words(key)): key for key in reversed(COLUMNS)}
_BY_WORDS |= {frozenset(words(name)): key for key, names in VOCABULARY["headings"].items() for name in names}


def _label_and_unit(text: str) -> tuple[str, str]:
    """A heading without its unit, wherever that stands, and the unit."""
    for brackets in re.finditer(r"[(\[]\s*([^()\[\]]*)[)\]]", text):
        if unit := next(filter(find_unit, (brackets[1], re.split(r"[,\s]", brackets[1])[0])), ""):
            return text[: brackets.start(1)] + text[brackets.start(1) + len(unit) :], unit
    trailing = _TRAILING.fullmatch(text)
    return (trailing[1], trailing[2]) if trailing and find_unit(trailing[2]) else (text, "")


@lru_cache(4096)
def title_of(text: str) -> str:
    """The words of a heading without its unit or a concrete strength, as the vocabulary's rules see them."""
    return " ".join(words(_label_and_unit(PATTERNS["concrete"].sub("", text).strip())[0]))


def _everyday(label: str) -> str | None:
    """The input that a heading names by its words in any order. It may add the symbol, as "Lap length, ls" does."""
    if PATTERNS["vague_heading"].fullmatch(" ".join(words(label))):
        return None
    said = frozenset(words(label)) - {"provided"}
    with_symbol = (name for word in said if (name := _OWN_NAMES.get(word)) and name == _BY_WORDS.get(said - {word}))
    return _BY_WORDS.get(frozenset(words(label))) or _BY_WORDS.get(said) or next(with_symbol, None)


def _restates(remark: str, spec: Spec) -> bool:
    """Whether a heading's brackets only give the symbol or the words to use. "Material (stirrups)" does not."""
    harmless = {*map(spelling, (spec.symbol, *spec.choices, *VOCABULARY["harmless_remarks"])), *spec.synonyms}
    listed = map(spelling, re.split(r"[/,;|]|\s+or\s+", remark))
    is_free = spec.form == "flag" or (spec.name == "mark" and not find_unit(remark))
    return is_free or remark in VOCABULARY["blanks"] or harmless.issuperset(listed)


@lru_cache(4096)
def heading(written: str) -> Heading:
    """The input and unit that a heading names: by the input's own names first, and then by everyday words."""
    text = " ".join(written.split())[:200]
    plain = PATTERNS["unit_by_unit"].sub("", unicodedata.normalize("NFKC", text))
    label, unit = _label_and_unit(plain)
    if (bracketed := _BRACKETED.fullmatch(plain)) and (name := _OWN_NAMES.get(spelling(bracketed[1]))):
        remark = bracketed[2].strip()
        if remark != "%" and _restates(remark, READABLE[name]):
            return Heading(text, name)
        other = READABLE[name].numeric and _everyday(label) if remark != unit else None  # As in "Cover (side)".
        return Heading(text, other, unit) if other else Heading(text, name, remark)
    if name := _OWN_NAMES.get(spelling(text)):
        return Heading(text, name, "%" if text.endswith("%") else "")
    name = _OWN_NAMES.get(spelling(label))
    return Heading(text, name or _everyday(plain) or _everyday(label), unit, guessed=not name)


def is_given(name: str, given: Set[str | None]) -> bool:
    """Whether an input is among those given, or others among them take its place."""
    return name in given or any(given >= set(others) for others in VOCABULARY["replaced_by"].get(name, ()))


def is_remark(bracketed: str) -> bool:
    """Whether what a heading has in brackets is words, such as "required", and not a unit, known or unknown."""
    return bool(re.fullmatch(r"[A-Za-z .'&-]{4,}", bracketed)) and not find_unit(bracketed)
