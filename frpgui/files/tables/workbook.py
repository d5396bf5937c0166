"""What XLSX and ODS share: a zip of XML, read a row at a time."""

from __future__ import annotations

import zipfile
from collections.abc import Iterator
from functools import cache
from xml.etree.ElementTree import Element, iterparse

from frpgui.model.problems import InputError

MOST_UNPACKED = 1_000_000_000
_MOST_PENDING = 300_000
"""Elements in memory at once. A row of 16,384 cells has fewer."""


@cache
def local(tag: str) -> str:
    """Programs differ in the namespaces that they use, so only local names are compared."""
    return tag.rpartition("}")[2]


def attributes(element: Element) -> dict[str, str]:
    return {local(key): value for key, value in element.attrib.items()}


def is_on(value: str | None) -> bool:
    return value in ("1", "true")


def unpacked(archive: zipfile.ZipFile, part: str, name: str) -> zipfile.ZipInfo:
    entry = archive.getinfo(part)
    if entry.file_size > MOST_UNPACKED:
        raise InputError(f"{name} is over the limit of 1 GB a sheet once unpacked.")
    return entry


def elements(archive: zipfile.ZipFile, part: str, name: str, *wanted: str) -> Iterator[tuple[str, Element]]:
    """Each wanted element once it is complete. It is emptied afterwards."""
    with archive.open(unpacked(archive, part, name)) as file:
        pending = 0
        for _, element in iterparse(file):
            pending += 1
            if (tag := local(element.tag)) in wanted:
                yield tag, element
                element.clear()
                pending = 0
            elif pending > _MOST_PENDING:
                raise ValueError(f"{part} has too many entries in one place")
