"""The columns that are not read. Those that could be giving an input with a favorable default are asked about."""

import difflib
from collections.abc import Collection

import numpy as np

from frpgui.files.tables.formats.grid import RESULT_PREFIX
from frpgui.files.tables.mapping.rules import Given, could_give
from frpgui.files.tables.table import Column, Table, distinct, offer
from frpgui.files.tables.text.cells import is_error, read_word
from frpgui.files.tables.vocabulary import COLUMNS, PATTERNS, READABLE, VOCABULARY, heading
from frpgui.model.inputs import SPEC


def inputs_given(table: Table, supplied: Collection[str]) -> Given:
    """The inputs that need no question. What text states is not among them, since a column would outrank it."""
    given = {*supplied, *(column.name for column in table.columns)} | table.batch.columns.keys() - table.stated.keys()
    if "spliced_bars" not in table.inputs and np.isnan(table.numbers("spliced_bars")).any():
        given.discard("spliced_bars")  # Only some callouts give it.
    width, spacing, gap = (~np.isnan(table.numbers(name)) for name in ("width", "bar_spacing", "clear_spacing"))
    given |= {"any_beam"} if (width & ~spacing & ~gap).any() else set()
    given |= {f"chosen_{column.name}" for column in table.columns if column.chosen}
    return given | {"any_top_bar"} if any(table.batch.cells("top_bar")) else given


def _read_from(table: Table, column: Column) -> set[str]:
    """The inputs that a column's words gave. Not the position, for which its other words may be codes too."""
    return {name for name, place in table.stated.items() if place == f"column {column}"} - {"top_bar"}


def _repeats_bars(table: Table, column: Column) -> bool:
    """Whether a column, such as one of dowels, names the same bars as the one that is read."""
    return any(other.name == "bar" and other.cells == column.cells for other in table.columns)


def ask_about_columns(table: Table, given: Given) -> None:
    for column in table.columns:
        if column.name and offer(column.name, column.text)[1]:
            table.ask(column, "is headed as a design value. If it is not one, change its heading.", column.name)
        elif not column.unread or column.text.casefold().startswith(RESULT_PREFIX):
            continue
        elif column.samples and is_error(column.text):
            table.ask(column, "the heading is a formula with an error or no result.")
        elif "fc" not in table.inputs and PATTERNS["cube_strength"].search(column.text):
            table.refuse(column, "is a cube strength, and was not used. Give the cylinder strength, f'c.")
        elif (name := could_give(column, given | _read_from(table, column))) and not _repeats_bars(table, column):
            used = f" '{table.inputs[name]}' is read as that." if name in given and name in table.inputs else ""
            table.ask(column, f"is not read, but seems to be about {VOCABULARY['subjects'][name]}.{used}", name)
        elif column.title == "location":  # It is neither the mark nor the position, so it is kept as text.
            column.name = "location"
            texts = {cell: read_word(cell, SPEC.location) for cell in distinct(column.cells) if not is_error(cell)}
            table.batch.columns["location"] = list(map(texts.get, column.cells))


def _with_hint(column: Column) -> str:
    """A heading in quotes, with the input that it may misspell. The first letter must agree."""
    text = column.text.casefold()
    like = difflib.get_close_matches(text, [name for name in COLUMNS if name[0] == text[:1] and name != text], 1, 0.8)
    return f"'{column}' (did you mean {like[0]}?)" if like and not heading(text).name else f"'{column}'"


def describe_columns(table: Table) -> None:
    """Says in the summary which columns were known by a rule, and which were not read."""
    judged, unread, ignored = [], [], []
    for column in table.columns:
        if column.chosen:
            ignored += [] if column.name else [f"'{column}'"]
        elif column.name and column.name not in ("location", heading(column.text).name):
            judged.append(f"'{column}' as {READABLE[column.name].label}")
        elif column.name and PATTERNS["bare_ffu"].match(column.text) and not table.test_columns:
            table.summary.append("ffu was taken as the guaranteed strength, before any reduction by the code.")
        elif column.unread and (column.text or column.samples) and not column.text.startswith(RESULT_PREFIX):
            unread += [] if f"column {column}" in table.stated.values() else [_with_hint(column)]
    table.note("Columns", judged, 100)
    table.note("Columns that were not read", unread, 100)
    table.note("Ignored, as you chose", ignored, 100)
