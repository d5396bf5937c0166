"""Writing a file so that it is either complete or untouched."""

import contextlib
import os
import shutil
import stat
import time
from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO

from frpgui.model.problems import InputError

_WAITS = (0.05, 0.1, 0.2, 0.4, 0.8)
"""Seconds between tries, while antivirus or a sync client on Windows holds a file that has just changed."""
_ACL = "system.posix_acl_access"


def _refusal(path: Path, error: OSError) -> InputError:
    if isinstance(error, PermissionError):
        why = "it is open in another program, or it or its folder is read-only. Close it, or choose another name"
    elif isinstance(error, FileNotFoundError):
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


def _move(temporary: Path, target: Path) -> None:
    for wait in _WAITS:
        with contextlib.suppress(PermissionError):
            return os.replace(temporary, target)
        time.sleep(wait)
    return os.replace(temporary, target)


def _copy_over(temporary: Path, target: Path) -> None:
    """Writes into the file itself, which keeps its owner and group. The old content is put back if that fails."""
    old = target.read_bytes()
    with temporary.open("rb") as source, target.open("r+b", buffering=0) as raw:
        try:
            with open(raw.fileno(), "wb", closefd=False) as file:
                shutil.copyfileobj(source, file)
            raw.truncate()
            os.fsync(raw.fileno())
        except OSError:
            raw.seek(0)
            raw.write(old)
            raw.truncate()
            raise


@contextlib.contextmanager
def replacing(path: Path, like: Path | None = None) -> Iterator[BinaryIO]:
    """A temporary file beside `path` that takes its place only once the block has finished without error.

    It is open to the same people as `like`, or as the file that it replaces.
    """
    target = Path(os.path.realpath(path))
    temporary = target.with_name(f".{target.name[:100]}.{os.urandom(4).hex()}.tmp")
    try:
        status = target.stat() if target.exists() else None
        if status and stat.S_ISDIR(status.st_mode):
            raise IsADirectoryError(0, "It is a folder")
        if status and not stat.S_ISREG(status.st_mode):
            raise OSError(0, "It is not an ordinary file")
        if status and not (status.st_mode & 0o222 and os.access(target, os.W_OK)):
            raise PermissionError
        with temporary.open("xb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        model = like or (target if status else None)
        if model and not _share_like(temporary, model) and status:
            _copy_over(temporary, target)
        else:
            _move(temporary, target)
    except OSError as error:
        raise _refusal(path, error) from error
    finally:
        with contextlib.suppress(OSError):
            temporary.unlink()


def write(path: Path, content: bytes, like: Path | None = None) -> None:
    with replacing(path, like) as file:
        file.write(content)
