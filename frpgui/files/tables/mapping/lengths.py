"""A row that gives several lengths is checked once for each."""

from collections.abc import Collection, Mapping
from itertools import product
from typing import Any

from frpgui.files.tables.table import Column, Table, is_blank
from frpgui.files.tables.vocabulary import FOR_TOP_BARS

Case = dict[str, str]
_BARS = ("bar", FOR_TOP_BARS["bar"])
_JOBS = {"lap_length": "lap", "embedment": "development"}
_JOBS |= {FOR_TOP_BARS[name]: job for name, job in _JOBS.items()}
_SAID = {"fc": "each concrete", "top_bar": "its top bars and its other bars", "job": "its lap and its embedment"}


def _case_of(column: Column, named: Collection[str | None]) -> Case:
    """The concrete, position and job that a column of lengths or bars is for, where it is for only one."""
    case = {"fc": column.fc, "job": _JOBS.get(column.name or "", "")}
    if column.name in FOR_TOP_BARS.values():
        case["top_bar"] = "top"
    elif FOR_TOP_BARS.get(column.name or "", "") in named:
        case["top_bar"] = "other"
    return {name: value for name, value in case.items() if value and (name == "fc" or name not in named)}


def _cell(column: Column, row: int, check: Case, cases: Mapping[Column, Case]) -> Any:
    """A column's cell in one check of a row. It is blank if the column is for another case."""
    is_for_it = all(check.get(name, value) == value for name, value in cases.get(column, {}).items())
    return column.cells[row] if is_for_it else ""


def _checks(row: int, every: list[Case], cases: Mapping[Column, Case]) -> list[Case]:
    """The cases for which a row has a bar and a length. A row with no length is checked for the first job only."""

    def has(check: Case, names: Collection[str]) -> bool:
        return any(not is_blank(_cell(column, row, check, cases)) for column in cases if column.name in names)

    with_bars = [check for check in every if has(check, _BARS)] or every
    with_lengths = [check for check in with_bars if has(check, _JOBS)]
    return with_lengths or [check for check in with_bars if check.get("job") == every[0].get("job")]


def one_length_a_row(table: Table, supplied: Collection[str]) -> dict[str, list[str]]:
    """Repeats each row for each concrete, position and job that has a length, where nothing says which it is for.

    Returns the concrete, position and job of each new row.
    """
    named = {*supplied, *(column.name for column in table.columns)}
    cases = {column: _case_of(column, named) for column in table.columns if column.name in (*_JOBS, *_BARS)}
    choices = {name: list(dict.fromkeys(case[name] for case in cases.values() if name in case)) for name in _SAID}
    choices["top_bar"].sort(reverse=True)  # The top bars come first.
    if len(choices["job"]) == 1:  # Its length implies it.
        del choices["job"]
    if not (choices := {name: values for name, values in choices.items() if values}):
        return {}
    for column in table.columns:
        if column.name == "fc" and "fc" in choices:
            table.ask(column, "gives a concrete strength, and so do the headings of the lengths.")
    every = [dict(zip(choices, each, strict=True)) for each in product(*choices.values())]
    checks = [(row, check) for row in range(len(table.rows)) for check in _checks(row, every, cases)]
    if len(checks) > len(table.rows):
        table.summary.append(f"Each row was checked for {', and for '.join(_SAID[name] for name in choices)}.")
    for column in table.columns:
        column.cells = [_cell(column, row, check, cases) for row, check in checks]
    table.rows, table.batch.size = [table.rows[row] for row, _ in checks], len(checks)
    return {name: [check[name] for _, check in checks] for name in choices}


def mark_repeated_rows(table: Table, cases: dict[str, list[str]]) -> None:
    """A row that is checked for several concretes or positions gets a mark for each, as in "#5, 4000 psi, top"."""
    if parts := [cases[name] for name in ("fc", "top_bar") if name in cases]:
        names = zip(table.batch.cells("mark"), table.batch.cells("bar"), *parts, strict=True)
        table.batch.columns["mark"] = [", ".join(filter(None, (mark or bar, *rest))) for mark, bar, *rest in names]
