"""Saving a project over an earlier one: noticing that someone else has changed it, and keeping what was there."""

import hashlib
import itertools
import os
import time
from pathlib import Path
from typing import NamedTuple

from frpgui.files import atomic, projects, raw
from frpgui.model.problems import InputError
from frpgui.model.project import Project


class Changed(InputError):
    """The file is no longer the version that was opened, so nothing was saved."""


class Saved(NamedTuple):
    fingerprint: str
    notices: list[str]


def fingerprint(path: Path) -> str:
    """Of the content, since clocks differ between machines and sync clients touch files. Empty if it is unreadable."""
    try:
        return hashlib.sha256(raw.read_bytes(path)).hexdigest() if path.is_file() else ""
    except (InputError, OSError):
        return ""


def has_changed(path: Path, known: str) -> bool:
    """Whether saving would replace something other than the version with this fingerprint.

    A file that cannot be read may be anyone's version, so it counts as changed.
    """
    current = fingerprint(path)
    return current != known if current else os.path.isfile(path)


def _dated_backup(path: Path) -> Path:
    stem = f"{path.name}.{time.strftime('%Y%m%d-%H%M%S')}"
    names = (f"{stem}{f'-{number}' if number > 1 else ''}.bak" for number in itertools.count(1))
    return next(backup for backup in map(path.with_name, names) if not os.path.lexists(backup))


def save_with_backup(project: Project, path: Path, known: str | None = None, theirs: bool = False) -> Saved:
    """Raises `Changed` unless the file is still the version with the `known` fingerprint, if one is given.

    The previous version is kept beside the file. If it is `theirs`, a dated name keeps it from later saves.
    """
    content, notices = projects.encode_project(project), []
    new = hashlib.sha256(content).hexdigest()
    with atomic.locked(path), atomic.staged(path, content):
        if known is not None and has_changed(path, known):
            raise Changed(f"{path} has been changed by someone else.")
        if has_changed(path, new):
            backup = _dated_backup(path) if theirs else path.with_name(f"{path.name}.bak")
            try:
                atomic.write(backup, raw.read_bytes(path), like=path)
            except InputError as error:
                if theirs:
                    raise
                notices.append(f"The project was saved, but its previous version was not kept. {error}")
            if theirs:
                notices.append(f"The version that you replaced is kept as {backup.name}.")
    return Saved(new, notices)
