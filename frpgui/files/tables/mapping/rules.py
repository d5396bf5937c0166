"""The vocabulary's rules, by which a column is known from its heading and its values together."""

import re
from collections.abc import Set
from typing import Any

from frpgui.files.tables.formats.grid import cell_text
from frpgui.files.tables.table import Column, distinct
from frpgui.files.tables.text.cells import fits, is_error, spelled_out
from frpgui.files.tables.vocabulary import PATTERNS, READABLE, VOCABULARY, has, is_given, title_of, unaccented

Rule = dict[str, Any]
Given = Set[str | None]
_SAMPLED_ROWS = 2000


def texts_of(column: Column, most_rows: int | None = _SAMPLED_ROWS) -> list[str]:
    """A column's different values. A sample will do for reading it, since a later cell that does not fit is refused."""
    return [" ".join(unaccented(cell_text(cell)).split()) for cell in distinct(column.cells[:most_rows])]


def is_open(rule: Rule, given: Given, partly_blank: Given = frozenset()) -> bool:
    """Whether a table with these inputs has a use for the rule. A column with blanks takes the place of no other."""
    lacks = rule.get("always") or not (rule["input"] in given or is_given(rule["input"], given - partly_blank))
    return lacks and given >= set(rule.get("needs", ())) and given.isdisjoint(rule.get("unless", ()))


def _is_headed(title: str, rule: Rule) -> bool:
    if "heading" not in rule:
        return not PATTERNS["others"].search(title)
    allowed = {*re.findall(r"\w+", rule["heading"].replace(r"\b", " ")), *rule.get("allows", ())}
    return has(rule["heading"], title) and allowed >= set(title.split()).intersection(VOCABULARY["qualifiers"])


def gives(column: Column, rule: Rule, context: str) -> bool:
    """Whether the heading, the values and the `context`, which is the rest of the table's text, suit a rule."""
    if not (_is_headed(column.title, rule) or _is_headed(title_of(column.text), rule)):
        return False
    texts = texts_of(column)
    sound = [text for text in texts if not is_error(text)]
    if not ((texts if rule.get("errors") else sound) and has(rule.get("table", ""), context)):
        return False
    if "values" in rule:
        return all(re.fullmatch(rule["values"], text, re.IGNORECASE) for text in sound)
    spec = READABLE[rule["input"]]
    fitting = sum(fits(text, spec) for text in sound)
    return fitting == len(sound) or (spec.numeric and 2 * fitting >= len(sound))  # An odd cell is then refused by name.


def _suggests(rule: Rule, texts: list[str]) -> bool:
    """Whether some of a column's values suit a question. If it names none, any will do that is not harmless."""
    if "values" not in rule and "ranges" not in rule:
        return not all(map(PATTERNS["harmless"].fullmatch, texts))
    numbers = [float(found[0].replace(",", "")) for text in texts if (found := re.match(r"\d[\d,]*(?:\.\d+)?", text))]
    in_range = any(low <= number < high for low, high in rule.get("ranges", ()) for number in numbers)
    spec = READABLE.get(rule["input"])
    meant = [spelled_out(text, spec) or text for text in texts] if spec else []  # So TUL is as plain as "top".
    return in_range or ("values" in rule and any(has(rule["values"], "\n".join(each)) for each in (texts, meant)))


def could_give(column: Column, given: Given) -> str | None:
    """The input with a favorable default, and not among those `given`, that an unread column could be giving."""
    title = f"{column.title} {column.unit}".strip().casefold()
    for rule in () if PATTERNS["others"].search(title) else VOCABULARY["questions"]:
        if is_open(rule, given) and re.search(rule["heading"], title) and _suggests(rule, texts_of(column, None)):
            return str(rule["input"])
    return None
