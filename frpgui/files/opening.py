"""Opens a project or a table alike, for the command line and the Python API."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import NamedTuple

from frpgui.analysis.design import entry_problems
from frpgui.files import home, projects
from frpgui.files.tables.reading import read_table
from frpgui.formula.units import System
from frpgui.model.batch import Batch
from frpgui.model.problems import InputError, Problem
from frpgui.model.project import Entry, Project


class Opened(NamedTuple):
    """Valid splices from a file."""

    batch: Batch
    units: System
    notices: list[str]
    locate: Callable[[Iterable[Problem]], list[Problem]]
    """Turns problems in the batch into places in the file."""
    saved: Project | None = None
    assumed: bool = False
    """Whether any number had no unit."""

    def project(self) -> Project:
        return self.saved or Project(tuple(map(Entry, self.batch.splices())), self.units)


def is_project(path: Path) -> bool:
    return path.suffix.lower() == projects.SUFFIX


def project_problems(project: Project, indices: Iterable[int], name: str = "") -> list[Problem]:
    found = (p._replace(row=i) for i in indices for p in entry_problems(project.entries[i], project.units))
    return _in_project(project, name, found)


def _in_project(project: Project, name: str, found: Iterable[Problem]) -> list[Problem]:
    start = f"{name}, splice" if name else "Splice"
    return [p._replace(place=f"{start} {(p.row or 0) + 1} ({project.mark(p.row or 0)}), {p.field}") for p in found]


def open_file(path: Path, units: System | None = None, encoding: str | None = None) -> Opened:
    if not is_project(path):
        notices = []
        try:
            own = projects.load_library(home.library_path())
        except InputError as error:
            own, notices = (), [f"Your own bars were not available. {error}"]
        table = read_table(path, units or "si", own, encoding).checked()
        return Opened(table.batch, units or "si", notices + table.notices, table.located, assumed=bool(table.assumed))
    project = projects.load_project(path)
    project = project.replace(units=units or project.units)
    if found := project_problems(project, range(len(project.entries)), str(path)):
        raise InputError(found)
    batch = Batch.of([entry.splice for entry in project.entries])
    return Opened(batch, project.units, [], lambda found: _in_project(project, str(path), found), project)
