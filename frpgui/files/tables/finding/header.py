"""Finds the sheet that holds the table, and its header."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from frpgui.files.tables.formats.grid import GUIDE_SHEET, HEADER_SEARCH, Grid, cell_text
from frpgui.files.tables.formats.sources import Source
from frpgui.files.tables.mapping.choices import Mapping
from frpgui.files.tables.table import Column, is_blank
from frpgui.files.tables.vocabulary import FOR_TOP_BARS, PATTERNS, VOCABULARY, Heading, heading
from frpgui.model.problems import InputError

LEAST_INPUTS = 3
"""How many inputs a row must name to be taken for a header."""
NUMBER = re.compile(r"[-+]?\d[\d\s.,/]*")


class Header(NamedTuple):
    row: int
    columns: list[Column]
    named: int


def inputs_named(columns: Iterable[Column | Heading]) -> int:
    return len({column.name for column in columns} - {None})


def is_enough(columns: list[Column], supplied: int) -> bool:
    """Whether these could head a table of splices. A bar and a length do, since notes may give the rest."""
    names = {column.name for column in columns}
    has_length = not names.isdisjoint(VOCABULARY["lengths"])
    return inputs_named(columns) + supplied >= LEAST_INPUTS or ("bar" in names and has_length)


def row_texts(grid: Grid, row: int) -> list[str]:
    """The row as text, or nothing if it is mostly numbers."""
    texts = ["" if is_blank(cell) else cell_text(cell) for cell in grid.rows.get(row, ())]
    filled = list(filter(None, texts[:200]))
    return texts if 2 * sum(bool(NUMBER.fullmatch(text)) for text in filled) < len(filled) else []


def _under(group: str, text: str) -> Column:
    """A heading beneath one that spans several columns, such as "Side" beneath "Cover (mm)"."""
    group = "" if PATTERNS["title_block"].search(group) else group
    own, both = heading(text), heading(f"{group} {text}")
    of_another_part = PATTERNS["other_part"].fullmatch(group) and not (own.name or "").startswith(("stirrup", "wrap"))
    if both.name not in (None, own.name) or of_another_part or PATTERNS["design_strength"].search(both.text):
        return Column(both.text, both.name, both.unit, guessed=True)
    is_for_top_bars = own.name in FOR_TOP_BARS and PATTERNS["top_group"].search(group)  # The rules then decide.
    return Column(own.text, None if is_for_top_bars else own.name, own.unit, own.guessed, group)


def _columns(grid: Grid, row: int) -> list[Column]:
    """The headings of a row, with those above it that are merged down into it or that span its columns."""
    texts, above = row_texts(grid, row), row_texts(grid, row - 1)
    if sum(map(bool, texts)) < 2:
        return []
    spans = [merge for merge in grid.merged if merge.top < row <= merge.bottom + 1]
    is_title = any(above[:1]) and not any(above[1:]) and (not spans or len(above[0].split()) > 2)
    if is_title or any(map(NUMBER.fullmatch, above)):  # It may also be a line of the title block.
        above, spans = [], []
    width = max(len(texts), len(above), *(merge.left + 1 for merge in spans))
    texts, groups = (cells + [""] * (width - len(cells)) for cells in (texts, above))
    for index in () if spans else range(1, width):  # Text has no merges: a group's heading is over its first column.
        text, group = texts[index], groups[index - 1]
        ends_group = PATTERNS["other_part"].fullmatch(group) and not (heading(text).guessed or _under(group, text).name)
        if text and texts[index - 1] and not (groups[index] or ends_group):
            groups[index] = group
    for top, left, bottom, right in spans:
        if bottom >= row:
            texts[left], groups[left] = cell_text(grid.cell(top, left)), ""
        elif right - left + 1 < width:
            covered = range(left, min(right + 1, width))
            groups[left : right + 1] = [cell_text(grid.cell(top, left))] * len(covered)
    return [_under(group, text) if text else _under("", group) for text, group in zip(texts, groups, strict=True)]


def find_header(grid: Grid, mapping: Mapping) -> Header:
    """The row that names the most inputs. If none names enough, it is the fullest, and if it can, one with a bar."""

    def header(row: int) -> Header:
        columns = _columns(grid, row)
        return Header(row, columns, inputs_named(columns) + sum(map(mapping.adds, columns)))

    def rank(found: Header) -> tuple[int, bool, int]:
        has_bar = any(column.name == "bar" for column in found.columns)
        return found.named * (found.named >= LEAST_INPUTS), has_bar, sum(bool(each.text) for each in found.columns)

    return max(map(header, range(HEADER_SEARCH + 1)), key=rank)


def choose_sheet(source: Source, mapping: Mapping) -> tuple[Grid, list[Grid]]:
    """The first rows of the sheet to read, and of the others that look like tables."""
    if mapping.sheet:
        for head in source.heads:
            if head.sheet.strip().casefold() == mapping.sheet.strip().casefold():
                return head, []
        sheets = f"Its sheets are {', '.join(map(repr, source.sheets))}" if source.sheets else "It is not a workbook"
        raise InputError(f"{source.name} has no sheet '{mapping.sheet}'. {sheets}.")
    headers = {head: find_header(head, mapping) for head in source.heads}

    def rank(head: Grid) -> tuple[bool, ...]:
        row, columns, named = headers[head]
        certain = inputs_named(column for column in columns if not column.guessed)
        return not head.hidden, certain >= LEAST_INPUTS, named >= LEAST_INPUTS, named > 0, row > 0

    chosen = max(headers, key=rank)
    others = (head for head in headers if head.sheet not in ("", GUIDE_SHEET, chosen.sheet))
    return chosen, [head for head in others if headers[head].named >= LEAST_INPUTS]
