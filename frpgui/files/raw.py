"""A file's bytes, and the text that they encode."""

import codecs
import contextlib
from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO

from frpgui.model.problems import InputError

MOST_BYTES = 50_000_000
"""For a file that is held in memory whole."""
WESTERN = "frpgui-western"
"""An error handler that reads whatever is not UTF-8 as cp1252."""
NOT_UTF8 = (
    "The file is not UTF-8, so it was read as Western European (cp1252). Numbers are unaffected; if a mark looks "
    "wrong, name the encoding, or save the file as CSV UTF-8."
)
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def _western(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error(WESTERN, _western)


@contextlib.contextmanager
def opened(path: Path) -> Iterator[BinaryIO]:
    try:
        with path.open("rb") as file:
            yield file
    except OSError as error:
        raise InputError(f"Cannot read {path}: {(error.strerror or str(error)).lower()}.") from error


def read_bytes(path: Path) -> bytes:
    with opened(path) as file:
        content = file.read(MOST_BYTES + 1)
    if len(content) > MOST_BYTES:
        raise InputError(f"{path} is over the limit of 50 MB a file.")
    return content


def marked_encoding(start: bytes, named: str | None) -> str | None:
    """The encoding that a file's first bytes show, or else the one named."""
    encoding = next((codec for mark, codec in _MARKS if start.startswith(mark)), named)
    head = start[:2000]
    if encoding is None and head.count(0) > len(head) // 5:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    return encoding


@contextlib.contextmanager
def decoding(name: str, encoding: str | None) -> Iterator[None]:
    try:
        yield
    except LookupError as error:
        raise InputError(f"There is no text encoding '{encoding}'.") from error
    except UnicodeError as error:
        raise InputError(f"{name} is not valid {encoding} text. Save it again as CSV UTF-8.") from error


def decode(content: bytes, name: str, encoding: str | None = None) -> tuple[str, tuple[str, ...]]:
    """The text, and a notice if the encoding had to be assumed."""
    if encoding := marked_encoding(content, encoding):
        with decoding(name, encoding):
            return content.decode(encoding), ()
    try:
        return content.decode("utf-8"), ()
    except UnicodeError:
        return content.decode("utf-8", WESTERN), (NOT_UTF8,)
