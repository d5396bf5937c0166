"""What a piece of text states, such as "f'c = 4,000 psi", "40 mm cover" or "Grade 60, epoxy coated"."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from frpgui.files.tables.text.cells import fits, is_likely, spelled_out
from frpgui.files.tables.vocabulary import PATTERNS, READABLE, VOCABULARY, find_all, has, heading, is_remark, unaccented
from frpgui.formula.parsing import find_unit

_MOST_LABEL_WORDS = 5


class Statement(NamedTuple):
    name: str
    value: str  # Blank if the text only speaks of the input.
    plain: bool = True  # Whether nothing in its words limits it to some of the splices.


def _labeled_number(before: str, number: str, unit: str) -> Statement | None:
    """The value of the longest label that ends the text before a number. A label is read as a heading is."""
    words = re.split(r"[,;]\s*$", before)[-1].replace("=", " ").replace(":", " ").split()
    for first in range(max(len(words) - _MOST_LABEL_WORDS, 0), len(words)):
        label, name, label_unit, _ = heading(" ".join(words[first:]).lstrip(",;(-"))
        is_letter = len(label) == 1 and not (unit or "=" in before)  # Such as a revision or a grid line.
        if is_letter or not (name and READABLE[name].numeric):
            continue
        value = f"{number} {unit or ('' if is_remark(label_unit) else label_unit)}".strip()
        is_assigned = unit or label_unit or name == "cover" or re.search(r"[=:\t]\s*$", before)
        can_be_nothing_else = not first and name in VOCABULARY["design_data"] and not PATTERNS["vague"].match(label)
        if not (is_assigned and (can_be_nothing_else or is_likely(name, value))):
            return None
        lead = before[: before.rfind(words[first])]
        return Statement(name, value, bool(PATTERNS["symbol"].search(label) or PATTERNS["neutral_lead"].search(lead)))
    return None


def labeled(text: str) -> Iterator[tuple[int, Statement]]:
    """Each value that has a label, and where it is. A number that follows one may be a second value for it."""
    label, *rest = re.split(r"\s*[=:\t][\s=:]*", text)
    if len(rest) == 1 and (name := heading(label).name) and name in VOCABULARY["labeled_words"]:
        value = spelled_out(rest[0], READABLE[name]) or rest[0]
        if fits(value, READABLE[name]):
            yield 0, Statement(name, value)
    start, last = 0, None
    for match in PATTERNS["value"].finditer(text):
        unit = unit if find_unit(unit := (match[2] or "").strip("()")) else ""
        before, start = text[start : match.start()], match.end() if unit else match.end(1)
        if found := _labeled_number(before, match[1], unit):
            yield match.start(), (last := found)
        elif last and "=" not in before and (unit or not re.search(r"\w", before)):
            value = f"{match[1]} {unit or re.sub(r'^[^a-zA-Z]*', '', last.value)}".strip()
            if is_likely(last.name, value) and not PATTERNS["label_after"].match(text, start):
                yield match.start(), Statement(last.name, value, plain=False)


def _phrases(text: str, kind: str) -> Iterator[tuple[int, Statement]]:
    """Each phrase of the vocabulary that is not denied, and where it is."""
    for phrase in VOCABULARY["phrases"]:
        for match in find_all(phrase["text"], text) if kind in phrase.get("kinds", [kind]) else ():
            if not PATTERNS["denied"].search(f"{text[: match.start()]}\0{text[match.end() :]}"):
                is_vague = kind in phrase.get("vague_in", ()) or ("unless" in phrase and has(phrase["unless"], text))
                value = "" if is_vague else match.expand(phrase.get("value", ""))
                yield match.start(), Statement(phrase["input"], value)


def stated_in(written: str, kind: str) -> list[Statement]:
    """What a text states about the spliced bars. Tabs separate its cells, and `kind` is that of its passage."""
    found = []
    for sentence in PATTERNS["sentence_end"].split(PATTERNS["idle_words"].sub(" ", unaccented(written[:1000]))):
        for at, (name, value, plain) in (*labeled(sentence), *_phrases(sentence, kind)):
            clause = sentence[:at] + PATTERNS["next_value"].split(sentence[at:])[0]
            if name in VOCABULARY["design_data"] and PATTERNS["about_something_else"].search(clause):
                continue
            limited = PATTERNS["limited"].search(clause.casefold().replace("top", "") if name == "top_bar" else clause)
            found.append(Statement(name, value, plain and not limited))
    valued = {each.name for each in found if each.value}
    return [each for each in found if each.value or each.name not in valued]
