"""Which input each column gives. The plainer claim wins: the user's, a name, everyday words, and then the rules."""

import re
from collections.abc import Collection, Sequence

from frpgui.files.tables.formats.grid import RESULT_PREFIX
from frpgui.files.tables.mapping.rules import Given, could_give, gives, is_open, texts_of
from frpgui.files.tables.table import Column, distinct, is_blank
from frpgui.files.tables.text.callouts import is_bar
from frpgui.files.tables.text.cells import fits
from frpgui.files.tables.vocabulary import PATTERNS, READABLE, VOCABULARY, heading
from frpgui.formula.parsing import find_unit
from frpgui.formula.units import LENGTH
from frpgui.model.spec import spelling


def _given(columns: Sequence[Column]) -> Given:
    """The inputs that are settled so far. A guessed position never is, since a sign in any column makes a top bar."""
    return {column.name for column in columns if not (column.name == "top_bar" and column.guessed)}


def _is_certain(column: Column) -> bool:
    """Whether the user chose it, or its heading can only mean its input."""
    is_ambiguous = spelling(re.split(r"[(\[]", column.text)[0]) in VOCABULARY["ambiguous"]
    return column.chosen or not (column.guessed or is_ambiguous or column.fc or column.name == "mark")


def _values_agree(column: Column, name: str) -> bool:
    """Whether the heading's unit and some of the values suit the input that the heading names."""
    spec, texts = READABLE[name], texts_of(column)
    if name == "mark" or column.fc or (column.unit and (not spec.numeric or column.unit in VOCABULARY["floor_areas"])):
        return False
    suited = (text for text in texts if not re.fullmatch(VOCABULARY["other_values"].get(name, ""), text))
    return any(is_bar(text) if name == "bar" else fits(text, spec) for text in suited) or not (texts or column.guessed)


def _complete_lengths(columns: Sequence[Column], context: str) -> None:
    """A length headed only by its case, such as "Top bars" or "4000 psi", is a lap unless the title says otherwise."""
    length = "embedment" if PATTERNS["development_only"].search(context) else "lap length"
    concretes = {each: found[1] for each in columns if (found := PATTERNS["concrete"].search(f"{each.group} {each}"))}
    for column in columns:
        if column in concretes and len(set(concretes.values())) > 1:
            column.fc, column.unit = concretes[column], column.unit if find_unit(column.unit) in LENGTH.units() else ""
        is_case = PATTERNS["only_a_case"].fullmatch(column.title) and (column.fc or column.title)
        if (is_case or (column.fc and column.title == "lap")) and all(
            map(PATTERNS["length"].fullmatch, texts_of(column))
        ):
            column.group = f"{length} {column.group}"


def _drop_lone_columns(columns: Sequence[Column], supplied: Collection[str]) -> None:
    """Leaves unread the columns that do nothing without their companions, such as a span with no moments."""
    if any(column.text.startswith(RESULT_PREFIX) for column in columns):
        return  # An export holds what was entered, whether or not it is used.
    for name, companions in VOCABULARY["companions"].items():
        named = {*supplied, *(column.name for column in columns)}
        for column in () if any(map(named.issuperset, companions)) else columns:
            column.name = None if column.name == name and not column.chosen else column.name


def _has_labels(column: Column) -> bool:
    in_words = all(isinstance(cell, str) and re.search(r"[^\W\d]", cell) for cell in column.cells)
    return in_words and not PATTERNS["free_text"].search(column.title)


def _choose_mark(columns: Sequence[Column]) -> None:
    """The mark is the column that is named so, or else the first of unique labels, or else one such as Location."""
    ranks, has_passed_numbers = {}, False
    for column in columns:
        has_passed_numbers |= bool(column.name and READABLE[column.name].numeric)
        _, name, _, guessed = heading(column.text)
        if not column.unread or column.unit or (name != "mark" and could_give(column, set())):
            continue
        is_headed = name == "mark" or PATTERNS["labels"].search(column.title)
        is_unique = len(distinct(column.cells)) == len(column.cells)
        if is_headed or (is_unique and not has_passed_numbers and _has_labels(column)):
            is_named = name == "mark" and not guessed
            ranks[column] = column.title == "mark", is_named, "mark" in column.title.split(), is_unique
    if ranks and all(column.name != "mark" for column in columns):
        max(ranks, key=ranks.__getitem__).read_as("mark")


def map_columns(columns: Sequence[Column], supplied: Collection[str], title: str, notes: str) -> None:
    """`supplied` are the inputs that the user gave a value. `title` is above the table, and `notes` are below."""
    shown = (f"{column.group} {column.text} = {'; '.join(column.samples)}" for column in columns)
    context = " | ".join([title, *shown, f"= {notes[:2000]}"]).replace("\n", " ")
    _complete_lengths(columns, context)
    claims = {column: column.name for column in columns if column.name and not _is_certain(column)}
    for column in claims:
        column.name = None
    for guessed in (False, True):
        given = _given(columns)
        for column, name in claims.items():
            is_taken = given & {name, *(VOCABULARY["rivals"].get(name, ()) if guessed else ())}
            if column.guessed == guessed and not is_taken and _values_agree(column, name):
                column.name = name
    _drop_lone_columns(columns, supplied)
    partly_blank = [column for column in columns if any(map(is_blank, column.cells[:200]))]
    for rule in VOCABULARY["columns"]:
        if is_open(rule, _given(columns), {column.name for column in partly_blank}):
            for column in [each for each in columns if each.unread and gives(each, rule, context)]:
                column.read_as(rule["input"])
    _choose_mark(columns)
    for column in columns:
        shared = find_unit(heading(column.group).unit)
        if shared and column.name and not column.unit and shared in READABLE[column.name].kind.units():
            column.unit = shared
