"""Who has a project open. Each window holds a lock file beside it, whose name says who and where."""

import contextlib
import getpass
import os
import re
import socket
from pathlib import Path

from frpgui.files import atomic
from frpgui.files.locks import Lock

# The name says it all because a share may forbid reading a locked file.
_MARKER = re.compile(r"\.(?P<file>.+)~(?P<user>[^~@]*)@(?P<host>[^~@]*)~\d+\.frpgui")
_MOST_WINDOWS = 9
_SECONDS = 0.3


def _me() -> str:
    user = host = ""
    with contextlib.suppress(OSError, KeyError, ImportError):
        host = socket.gethostname().partition(".")[0]
        user = getpass.getuser()
    return "@".join(re.sub(r"[^\w. -]", "-", part)[:32] for part in (user, host))


def _others(target: Path) -> list[str]:
    """Who holds a marker on this file. Any marker in its folder that nobody holds is cleared."""
    found = set()
    for match in filter(None, map(_MARKER.fullmatch, atomic.names_in(target.parent))):
        try:
            Lock(target.with_name(match[0])).release()
        except TimeoutError:
            if target.with_name(match["file"]) == target:
                found.add(" on ".join(filter(None, (match["user"] or "someone", match["host"]))))
        except OSError:
            continue
    return sorted(found)


def _mark(target: Path) -> Lock | None:
    with contextlib.suppress(OSError):
        for number in range(1, _MOST_WINDOWS + 1):
            with contextlib.suppress(TimeoutError):
                return Lock(target.with_name(f".{target.name}~{_me()}~{number}.frpgui"))
    return None


def enter(path: Path) -> tuple[Lock | None, list[str]]:
    """Marks a project as open, and clears what crashes left. Returns the mark, and a notice of who else has it."""
    target = Path(os.path.realpath(path))
    with atomic.turn(target.parent, _SECONDS):  # Or one who is testing a marker could be taken for its holder.
        atomic.clear_leftovers(target)
        others, mark = _others(target), _mark(target)
    notice = (
        f"{path.name} is also open in another window, by {' and '.join(others)}. "
        "If it is saved there, you will be asked before you overwrite it."
    )
    return mark, [notice] if others else []
