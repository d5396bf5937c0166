"""Writing a file so that it is either complete or untouched, one writer at a time in each folder."""

import contextlib
import errno
import io
import os
import re
import stat
import sys
import threading
import time
from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO, Literal

from frpgui.files.locks import Lock
from frpgui.model.problems import InputError

LOCK_NAME = ".frpgui.lock"
PATIENCE = 3.0
"""Seconds to wait for another writer."""
_WAITS = (0.05, 0.1, 0.2, 0.4, 0.8)
"""Seconds between tries, while antivirus or a sync client on Windows holds a file that has just changed."""
_HELD_ON_WINDOWS = (32, 33, 1175, 1176, 1177)
"""A sharing or lock violation, and ReplaceFileW's failures to move either file."""
_ACL = "system.posix_acl_access"
_DAY = 86_400

Turn = Literal["ours", "busy", "no locks"]
_turns: dict[tuple[int, Path], Turn] = {}
"""The turns in progress, by thread and folder."""
_in_use: set[Path] = set()
"""This process's temporary files."""


@contextlib.contextmanager
def turn(folder: Path, seconds: float = 0) -> Iterator[Turn]:
    """Holds the folder's lock if it can be had in time. Inside another turn on that folder, it is the same turn."""
    key = threading.get_ident(), folder
    with contextlib.ExitStack() as stack:
        if key not in _turns:
            try:
                stack.callback(Lock(folder / LOCK_NAME, seconds).release)
                _turns[key] = "ours"
            except OSError as error:
                _turns[key] = "busy" if isinstance(error, TimeoutError) else "no locks"
            stack.callback(_turns.pop, key)
        yield _turns[key]


@contextlib.contextmanager
def locked(path: Path) -> Iterator[None]:
    """Keeps others out from reading a file to replacing it. Where locks are not possible, the block runs anyway."""
    with turn(Path(os.path.realpath(path)).parent, PATIENCE) as state:
        if state == "busy":
            raise InputError(f"Cannot write {path}: someone else is saving in its folder. Try again in a moment.")
        yield


def names_in(folder: Path) -> list[str]:
    try:
        return os.listdir(folder)
    except OSError:
        return []


def clear_leftovers(target: Path) -> list[Path]:
    """Deletes the temporary files of dead writers. Returns those that cannot be deleted, to be used again.

    One made under the folder's lock is dead if we hold that lock. One made without it is given a day.
    """
    unlocked = re.compile(rf"\.{re.escape(target.name[:100])}\.(.*bak\.)?[0-9a-f]{{8}}\.tmp")
    kept = []
    with turn(target.parent) as state:
        for name in names_in(target.parent):
            if state == "ours" and re.fullmatch(r"\.frpgui-[0-9a-f]{8}\.tmp", name):
                if (path := target.with_name(name)) not in _in_use and not _deleted(path):
                    kept.append(path)
            elif unlocked.fullmatch(name):
                with contextlib.suppress(OSError):
                    if time.time() - target.with_name(name).stat().st_mtime > _DAY:
                        target.with_name(name).unlink()
    return kept


def _deleted(path: Path) -> bool:
    with contextlib.suppress(OSError):
        path.unlink(missing_ok=True)
        return True
    return False


def _temporary(target: Path, state: Turn) -> tuple[Path, BinaryIO]:
    for path in clear_leftovers(target):
        with contextlib.suppress(OSError):
            status = path.lstat()
            if stat.S_ISREG(status.st_mode) and (sys.platform == "win32" or status.st_uid == os.geteuid()):
                return path, path.open("wb")
    start = ".frpgui-" if state == "ours" else f".{target.name[:100]}."
    path = target.with_name(f"{start}{os.urandom(4).hex()}.tmp")
    try:
        return path, path.open("xb")
    except PermissionError as error:
        raise OSError(0, "You do not have permission to add files to its folder") from error


def _is_held(error: OSError) -> bool:
    return getattr(error, "winerror", None) in _HELD_ON_WINDOWS or error.errno == errno.EBUSY


def _refusal(path: Path, error: OSError) -> InputError:
    if _is_held(error):
        why = "it is open in another program. Close it, or choose another name"
    elif isinstance(error, PermissionError):
        why = "it is open in another program, or you do not have permission to change it"
    elif isinstance(error, FileNotFoundError) and not os.path.isdir(path.parent):
        why = "its folder does not exist"
    else:
        why = (error.strerror or str(error)).lower()
    return InputError(f"Cannot write {path}: {why}.")


def _share_like(new: Path, old: Path) -> bool:
    """Gives a file another's owner, group and permissions, as far as is allowed. False if someone would lose access."""
    status = old.stat()
    if hasattr(os, "chown"):
        for owner in (-1, status.st_uid):
            with contextlib.suppress(OSError):
                os.chown(new, owner, status.st_gid)
    with contextlib.suppress(OSError):  # Some network shares refuse this, and set the permissions themselves.
        new.chmod(stat.S_IMODE(status.st_mode))
    listed = False
    if hasattr(os, "getxattr"):
        with contextlib.suppress(OSError):
            access = os.getxattr(old, _ACL)
            listed = True
            os.setxattr(new, _ACL, access)
    made = new.stat()
    return made.st_gid == status.st_gid and (made.st_uid == status.st_uid or not listed)


def _replace(temporary: Path, target: Path) -> None:
    """On Windows a plain move would give the file its folder's permissions, in place of its own."""
    if sys.platform == "win32" and target.exists():
        import ctypes

        kernel = ctypes.WinDLL("kernel32", use_last_error=True)
        # The old file is moved aside first. Under a name of the system's choosing, it would never be cleared.
        aside = temporary.with_name(f"{temporary.stem[:-8]}{os.urandom(4).hex()}.tmp")
        if not kernel.ReplaceFileW(str(target), str(temporary), str(aside), 0, None, None):
            raise ctypes.WinError(ctypes.get_last_error())
        _deleted(aside)
    else:
        os.replace(temporary, target)


def _move(temporary: Path, target: Path) -> bool:
    """False if the folder does not allow it, as where files may be written but not deleted."""
    waits = iter(_WAITS)
    while True:
        try:
            _replace(temporary, target)
            return True
        except OSError as error:
            if not _is_held(error) and (error.errno in (errno.EACCES, errno.EPERM) or hasattr(error, "winerror")):
                return False
            if wait := next(waits, 0):
                time.sleep(wait)
            elif target.exists():
                raise
            else:  # ReplaceFileW can fail after it has moved the old file aside.
                return False


def _fill(file: BinaryIO, content: bytes) -> None:
    file.seek(0)
    rest = memoryview(content)
    while rest:
        rest = rest[file.write(rest) :]
    file.truncate()
    file.flush()
    os.fsync(file.fileno())


def _write_into(target: Path, content: bytes) -> None:
    """Writes into the file itself, which keeps its owner and permissions. The old content is put back if that fails."""
    with target.open("r+b" if target.exists() else "x+b", buffering=0) as file:
        old = file.read()
        try:
            _fill(file, content)
        except BaseException:
            _fill(file, old)
            raise


def _exists_to_replace(target: Path) -> bool:
    if not target.exists():
        return False
    mode = target.stat().st_mode
    if not stat.S_ISREG(mode):
        raise OSError(0, "It is a folder" if stat.S_ISDIR(mode) else "It is not an ordinary file")
    if not (mode & 0o222 and os.access(target, os.W_OK)):
        raise OSError(0, "It is read-only. Choose another name")
    return True


@contextlib.contextmanager
def staged(path: Path, content: bytes, like: Path | None = None) -> Iterator[None]:
    """Writes `content` beside `path`, and puts it in place only once the block has finished without error.

    It is open to the same people as `like`, or as the file that it replaces.
    """
    target = Path(os.path.realpath(path))
    try:
        exists = _exists_to_replace(target)
        with turn(target.parent) as state:
            temporary, file = _temporary(target, state)
            _in_use.add(temporary)
            try:
                with file:
                    _fill(file, content)
                model = like or (target if exists else None)
                shuts_out = model and not _share_like(temporary, model) and exists
                yield
                if shuts_out or not _move(temporary, target):
                    _write_into(target, content)
                    if like and not exists:
                        _share_like(target, like)
            finally:
                if not _deleted(temporary):
                    with contextlib.suppress(OSError):
                        os.truncate(temporary, 0)
                _in_use.discard(temporary)
    except OSError as error:
        raise _refusal(path, error) from error


def write(path: Path, content: bytes, like: Path | None = None) -> None:
    with staged(path, content, like):
        pass


@contextlib.contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """A file in memory, which is written to `path` once the block has finished without error."""
    yield (file := io.BytesIO())
    write(path, file.getvalue())
