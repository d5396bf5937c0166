"""A row that gives several lengths is checked once for each."""

from collections.abc import Collection, Sequence
from itertools import product
from typing import Any

from frpgui.files.tables.table import Table
from frpgui.files.tables.values.cells import is_blank
from frpgui.files.tables.vocabulary import FOR_TOP_BARS, READABLE

Columns = list[Sequence[Any]]
_JOBS = {"lap": "lap_length", "development": "embedment"}


def one_length_a_row(table: Table, columns: Columns, supplied: Collection[str]) -> tuple[Columns, dict[str, list[str]]]:
    """Repeats each row for its top and other bars, and for its lap and embedment, where nothing says which it is.

    Returns the longer columns, and the position and job of each of their rows.
    """
    cells = {head.name: column for head, column in zip(table.headings, columns, strict=True)}
    given = {*cells, *supplied}
    jobs = [job for name in cells for job, length in _JOBS.items() if name == length] or ["lap"]
    choices = {}
    if "top_bar" not in given and given & {FOR_TOP_BARS[name] for name in ("bar", *_JOBS.values())}:
        choices["top_bar"] = ["top", "other"]
    if "job" not in given and len(jobs) > 1:
        choices["job"] = jobs
    if not choices:
        return columns, {}

    def is_filled(row: int, name: str, face: str) -> bool:
        column = cells.get(FOR_TOP_BARS[name] if face == "top" else name, cells.get(name))
        return column is not None and not is_blank(column[row])

    checks = []
    for row in range(table.batch.size):
        every = list(product(choices.get("top_bar", [""]), choices.get("job", jobs[:1])))
        every = [(face, job) for face, job in every if is_filled(row, "bar", face)] or every
        filled = [(face, job) for face, job in every if is_filled(row, _JOBS[job], face)]
        checks += [(row, face, job) for face, job in filled or every if filled or job == jobs[0]]
    rows, faces, chosen = zip(*checks, strict=True)
    if len(rows) > table.batch.size:
        lengths = " and then its ".join(READABLE[_JOBS[job]].label.lower() for job in jobs)
        kinds = {"top_bar": "its top bars and then its other bars", "job": f"its {lengths}"}
        table.summary.append(f"Each row was checked for {', and for '.join(kinds[name] for name in choices)}.")
    table.rows, table.batch.size = [table.rows[row] for row in rows], len(rows)
    job_of = {name: job for job, length in _JOBS.items() for name in (length, FOR_TOP_BARS[length])}
    longer: Columns = [
        [column[row] if job_of.get(head.name or "", job) == job else "" for row, _, job in checks]
        for head, column in zip(table.headings, columns, strict=True)
    ]
    implied = {"top_bar": list(faces), "job": list(chosen)}
    return longer, {name: implied[name] for name in choices}
