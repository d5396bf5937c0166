"""Lock files. The system holds each lock for its process, so a crash frees it and no clock is trusted."""

import contextlib
import os
import time
import weakref
from pathlib import Path

_POLL = 0.02
_CAREFULLY = getattr(os, "O_NOFOLLOW", 0) | getattr(os, "O_NONBLOCK", 0)
_DENIALS = 5
"""A lock file may be closed to others for an instant, as it is made or deleted."""


def _open(path: Path) -> tuple[int, bool] | None:
    """The file's descriptor and whether it is new, or None if it has just gone. Every user must be able to lock it."""
    with contextlib.suppress(FileExistsError):
        descriptor = os.open(path, os.O_RDWR | os.O_CREAT | os.O_EXCL, 0o666)
        with contextlib.suppress(OSError, AttributeError):
            os.fchmod(descriptor, 0o666)
        return descriptor, True
    with contextlib.suppress(FileNotFoundError):
        try:
            return os.open(path, os.O_RDWR | _CAREFULLY), False
        except PermissionError:
            return os.open(path, os.O_RDONLY | _CAREFULLY), False
    return None


def _remove(descriptor: int, path: Path) -> None:
    """Deletes a lock file without taking it from its next holder. Windows deletes only one that nobody has open."""
    if os.name == "nt":
        os.close(descriptor)
    with contextlib.suppress(OSError):
        path.unlink()
    if os.name != "nt":
        with contextlib.suppress(OSError):
            os.close(descriptor)


def _is_at(descriptor: int, path: Path) -> bool:
    """False if the last holder deleted the file between our opening and locking it."""
    try:
        return os.name == "nt" or os.path.samestat(os.fstat(descriptor), path.stat())
    except FileNotFoundError:
        return False


def _take(path: Path) -> int | None:
    from filelock import lock_descriptor  # On first use, as it would delay the window.

    if not (opened := _open(path)):
        return None
    descriptor, new = opened
    try:
        if lock_descriptor(descriptor, blocking=False) and _is_at(descriptor, path):
            return descriptor
    except OSError:
        if new:
            _remove(descriptor, path)
        else:
            os.close(descriptor)
        raise
    os.close(descriptor)
    return None


class Lock:
    """Holds a lock file until it is released or dropped, and then deletes it.

    Raises TimeoutError if another still holds it after `seconds`, and another OSError if no lock can be had there.
    """

    def __init__(self, path: Path, seconds: float = 0) -> None:
        denials = 0
        for attempt in range(1 + round(seconds / _POLL)):
            if attempt:
                time.sleep(_POLL)
            try:
                descriptor = _take(path)
            except PermissionError:
                if not seconds or (denials := denials + 1) == _DENIALS:
                    raise
                continue
            if descriptor is not None:
                self._finish = weakref.finalize(self, _remove, descriptor, path)
                return
            denials = 0
        raise TimeoutError

    def release(self) -> None:
        self._finish()
