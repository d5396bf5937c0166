"""A row that gives several lengths is checked once for each."""

from collections.abc import Collection
from itertools import product

from frpgui.files.tables.table import Column, Table, is_blank
from frpgui.files.tables.vocabulary import FOR_TOP_BARS, VOCABULARY

_JOBS = {"lap_length": "lap", "embedment": "development"}
_JOBS |= {FOR_TOP_BARS[name]: job for name, job in _JOBS.items()}
_SAID = {"fc": "each concrete", "top_bar": "its top bars and its other bars", "job": "its lap and its embedment"}


def _case_of(column: Column, named: Collection[str | None]) -> dict[str, str]:
    """The concrete, position and job that a column of lengths or bars is for, where it is for only one."""
    case = {"fc": column.fc, "job": _JOBS.get(column.name or "", "")}
    if column.name in FOR_TOP_BARS.values():
        case["top_bar"] = "top"
    elif FOR_TOP_BARS.get(column.name or "", "") in named:
        case["top_bar"] = "other"
    return {name: value for name, value in case.items() if value and (name == "fc" or name not in named)}


def one_length_a_row(table: Table, supplied: Collection[str]) -> dict[str, list[str]]:
    """Repeats each row for each concrete, position and job that has a length, where nothing says which it is for.

    Returns the concrete, position and job of each new row.
    """
    named = {*supplied, *(column.name for column in table.columns)}
    lengths = [column for column in table.columns if column.name in VOCABULARY["lengths"]]
    bars = [column for column in table.columns if column.name in ("bar", FOR_TOP_BARS["bar"])]
    cases = {column: _case_of(column, named) for column in (*lengths, *bars)}
    choices = {name: list(dict.fromkeys(case[name] for case in cases.values() if name in case)) for name in _SAID}
    choices = {name: values for name, values in choices.items() if len(values) > (name == "job")}
    choices.get("top_bar", []).sort(reverse=True)  # The top bars come first.
    if not choices:
        return {}
    for column in table.columns:
        if column.name == "fc" and "fc" in choices:
            table.ask(column, "gives a concrete strength, and so do the headings of the lengths.")

    def cell(column: Column, row: int, check: dict[str, str]) -> object:
        is_for_it = all(check.get(name, value) == value for name, value in cases.get(column, {}).items())
        return column.cells[row] if is_for_it else ""

    every, checks = [dict(zip(choices, each, strict=True)) for each in product(*choices.values())], []
    for row in range(len(table.rows)):
        barred = [check for check in every if not all(is_blank(cell(each, row, check)) for each in bars)] or every
        filled = [check for check in barred if not all(is_blank(cell(each, row, check)) for each in lengths)]
        checks += [(row, check) for check in filled or barred if filled or check.get("job") == every[0].get("job")]
    if len(checks) > len(table.rows):
        table.summary.append(f"Each row was checked for {', and for '.join(map(_SAID.__getitem__, choices))}.")
    for column in table.columns:
        column.cells = [cell(column, row, check) for row, check in checks]
    table.rows, table.batch.size = [table.rows[row] for row, _ in checks], len(checks)
    return {name: [check[name] for _, check in checks] for name in choices}


def mark_repeated_rows(table: Table, cases: dict[str, list[str]]) -> None:
    """A row that is checked for several concretes or positions gets a mark for each, as in "#5, 4000 psi, top"."""
    if parts := [cases[name] for name in ("fc", "top_bar") if name in cases]:
        names = zip(table.batch.cells("mark"), table.batch.cells("bar"), *parts, strict=True)
        table.batch.columns["mark"] = [", ".join(filter(None, (mark or bar, *rest))) for mark, bar, *rest in names]
