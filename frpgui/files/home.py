"""The user's own folder: settings, bar library, recovery files and the log."""

import contextlib
import os
import sys
from collections.abc import Iterator
from pathlib import Path

from frpgui.files import atomic
from frpgui.model.problems import InputError


def home() -> Path:
    """The folder of the user's settings: FRPGUI_HOME, or else the system's usual place. It may not exist yet."""
    if chosen := os.environ.get("FRPGUI_HOME"):
        return Path(chosen)
    by_system = {"win32": os.environ.get("APPDATA"), "darwin": Path.home() / "Library" / "Application Support"}
    usual = by_system.get(sys.platform, os.environ.get("XDG_DATA_HOME"))
    return Path(usual or Path.home() / ".local" / "share") / "frpgui"


def record_path() -> Path:
    return home() / "confirmations.json"


def library_path() -> Path:
    return home() / "bars.json"


@contextlib.contextmanager
def changing(path: Path) -> Iterator[None]:
    """Makes the folder of one of these files, and keeps other writers out while the file is read and replaced."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"Cannot write {path}: {(error.strerror or str(error)).lower()}.") from error
    with atomic.locked(path):
        yield
