"""Reads the mapped columns into the table's batch."""

import contextlib
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from frpgui.files.tables.formats.grid import Fault, cell_text, letters
from frpgui.files.tables.table import Column, Table, distinct, is_blank, system_of
from frpgui.files.tables.text.cells import is_error, read_number, read_word, spelled_out
from frpgui.files.tables.values.units import bare_system, decimal_mark, only_possible
from frpgui.files.tables.vocabulary import PATTERNS, READABLE, VOCABULARY, is_remark
from frpgui.formula.parsing import DecimalMark, find_unit, unit_size
from frpgui.formula.units import LENGTH, System
from frpgui.model.problems import Problem
from frpgui.model.spec import Spec


class Values(NamedTuple):
    values: Any
    errors: dict[Any, str]  # Each cell that could not be read, and why.
    unit: str = ""
    bare: Any = ()  # The numbers, as written, that had no unit of their own or in their heading.
    stated: bool = False  # Whether the heading, or every one of the cells, names the unit.


def _written_out(table: Table, column: Column, spec: Spec, words: Mapping[str, str]) -> list[Any]:
    """The cells with the value above in place of a ditto mark, and the full word in place of shorthand."""
    cells = list(column.cells)
    texts = [cell for cell in distinct(cells) if not (spec.numeric and PATTERNS["no_words"].fullmatch(str(cell)))]
    if dittos := {text for text in texts if cell_text(text).casefold() in VOCABULARY["dittos"]}:
        table.summary.append(f"Ditto marks in '{column.text}' were read as the value above.")
        for row, cell in enumerate(cells):
            if cell in dittos:
                has_above = row and not is_blank(cells[row - 1])
                cells[row] = cells[row - 1] if has_above else Fault(cell, "this ditto mark has no value above it")
        column.cells = cells
    own = {word.strip().casefold(): choice for word, choice in words.items()}
    meant = {t: full for t in texts if (full := own.get(cell_text(t).casefold()) or spelled_out(t, spec, column.text))}
    table.note(f"Cells in '{column}'", (f"'{cell_text(c)}' as {meant[c]}" for c in meant), 4)
    return list(map(meant.get, cells, cells))


def gather(table: Table, words: Mapping[str, Mapping[str, str]]) -> None:
    """Gives the table its `inputs`, from its columns. `words` are the user's own for choices."""
    for index, column in enumerate(table.columns):
        if (name := column.name) is None:
            continue
        spec, earlier = READABLE[name], table.columns[:index]
        twins = [each for each in earlier if each.name == name and len({each.fc, column.fc} - {""}) < 2]
        if is_remark(column.unit) or (column.unit and not spec.numeric):
            what = f"clear {spec.label}, to the surface of the bar" if "cover" in name else spec.label
            table.ask(column, f"'{column.unit}' leaves it unclear whether this is the {what.lower()}.", name)
        elif twins and not (name == "top_bar" and column.guessed):
            advice = f"Ignore this or '{twins[0]}' (--column \"{column.key}=ignore\")."
            table.refuse(column, f"more than one column gives {name} ({spec.label}). {advice}")
        else:
            is_free = spec.form == "text" and name not in ("bar", "other_bar", "failure", "programme")
            cells = list(column.cells) if is_free else _written_out(table, column, spec, words.get(name, {}))
            if name in table.inputs:  # It fills the blanks of the first, and a top bar in either is a top bar.
                gives_way = {cell for cell in set(cells) if PATTERNS["gives_way"].fullmatch(str(cell))}
                pairs = zip(table.cells(name), cells, strict=True)
                cells = [old if new in gives_way and not is_blank(old) else new for old, new in pairs]
            table.inputs[name] = replace(column, cells=cells)


def _read(column: Column, spec: Spec, units: System, mark: DecimalMark) -> Values:
    """Raises ValueError if the heading's unit is wrong."""
    if column.unit:
        unit_size(column.unit, spec.kind)
    cells, unit, stated = column.cells, find_unit(column.unit) or spec.kind.unit(units), bool(column.unit)
    assumed = unit not in ("", "%") and not stated
    with contextlib.suppress(ValueError, TypeError), np.errstate(over="ignore"):  # Most columns are plain numbers.
        if spec.numeric and (set(map(type, cells)) == {float} or (not mark and "_" not in "".join(cells))):
            numbers = np.asarray_chkfinite(np.fromiter(map(float, cells), float, len(cells)))
            return Values(numbers * spec.kind.size(unit), {}, unit, numbers if assumed else (), stated)
    known, errors, own_units = dict[Any, Any](), dict[Any, str](), dict[Any, str | None]()
    for cell in dict.fromkeys(cells):
        try:
            if spec.numeric:
                known[cell], own_units[cell] = read_number(cell, spec, unit, stated, mark)
            else:
                known[cell] = read_word(cell, spec)
        except ValueError as error:
            errors[cell] = f"{error}."
    values = list(map(known.get, cells))
    if not spec.numeric:
        return Values(values, errors)
    bare = [known[cell] / spec.kind.size(unit) for cell, own in own_units.items() if own is None and assumed]
    named = set(filter(None, own_units.values())) & set(spec.kind.units())
    if assumed and not bare and len(named) == 1:
        unit, stated = named.pop(), True
    return Values(np.array(values, float), errors, unit, np.array(bare), stated)


def _report_errors(table: Table, name: str, errors: dict[Any, str]) -> None:
    for cell in [cell for cell in errors if READABLE[name].form in ("choice", "flag") and not is_error(cell)]:
        table.unknown_words.append((name, cell_text(cell)))
        errors[cell] += f' Say which it is (--word "{name}:{cell_text(cell)}=CHOICE").'
        if name == "member" and "width" not in table.inputs:  # Then it is some kind of slab.
            table.warnings.append(f"the member {errors.pop(cell)} Until then, it is checked as a slab.")
    letter = next((letters(n) for n, column in enumerate(table.columns) if column.name == name), "")
    for row, cell in enumerate(table.cells(name) if errors else ()):
        if cell in errors:
            place = f"cell {letter}{table.rows[row]}: " if table.sheet and isinstance(cell, Fault) else ""
            table.row_problems.append(Problem(name, place + errors[cell], row))


def read_columns(table: Table, units: System, delimiter: str) -> None:
    """`units` is for numbers that have none, unless the table's other columns show another system."""
    mark = decimal_mark((column.cells for name, column in table.inputs.items() if READABLE[name].numeric), delimiter)
    table.summary += ["Numbers were read with a decimal comma."] if mark == "," else []
    read: dict[str, Values] = {}
    for name, column in table.inputs.items():
        try:
            read[name] = _read(column, READABLE[name], units, mark)
        except ValueError as error:
            table.refuse(column, f"{error}.")
    bare = {name: found.bare for name, found in read.items() if len(found.bare)}
    named = {name: found.unit for name, found in read.items() if found.stated}
    stated = system_of(named.values()) or system_of([named.get("fc", "")])
    table.assumed, table.likely = list(bare), None if stated else only_possible(bare)
    for name, found in read.items():
        column, spec = table.inputs[name], READABLE[name]
        system = bare_system(name, bare, stated, units) if stated and name in bare else units
        if system is None:
            table.refuse(column, f"could be in {spec.kind.si} or {spec.kind.us}. Give the unit in the heading.")
        elif system != units:
            found = _read(column, spec, system, mark)
        table.batch.columns[name], table.units[name] = found.values, found.unit
        _report_errors(table, name, found.errors)
    titles = {name: "lengths" if READABLE[name].kind is LENGTH else table.inputs[name].text or name for name in bare}
    listed = (f"{title} in {table.units[name]}".replace(" in in", " in inches") for name, title in titles.items())
    table.note("Where no unit was given, these were assumed", dict.fromkeys(listed))
