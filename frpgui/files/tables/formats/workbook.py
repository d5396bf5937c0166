"""What XLSX and ODS share: a zip of XML, read a row at a time."""

import zipfile
from collections.abc import Iterator
from functools import cache
from typing import Any
from xml.etree.ElementTree import Element, XMLPullParser

from frpgui.model.problems import InputError

MOST_UNPACKED = 1_000_000_000
_LONGEST_TEXT = 50_000_000
_MOST_PENDING = 300_000
"""Elements in memory at once. A row of 16,384 cells has fewer."""


@cache
def local(tag: str) -> str:
    """Programs differ in the namespaces that they use, so only local names are compared."""
    return tag.rpartition("}")[2]


def attributes(element: Element) -> dict[str, str]:
    return {local(key): value for key, value in element.attrib.items()}


class Workbook:
    def __init__(self, archive: zipfile.ZipFile, name: str) -> None:
        self.archive, self.name = archive, name
        self.parts = {part.replace("\\", "/").casefold(): part for part in archive.namelist()}

    def _events(self, part: str, kinds: Any) -> Iterator[tuple[str, Element]]:
        if self.archive.getinfo(part).file_size > MOST_UNPACKED:
            raise InputError(f"{self.name} is over the limit of 1 GB a sheet once unpacked.")
        parser: Any = XMLPullParser(kinds)
        unbroken = 0
        with self.archive.open(part) as file:
            while chunk := file.read(1 << 14):
                parser.feed(chunk)
                found = list(parser.read_events())
                unbroken = 0 if found else unbroken + len(chunk)
                if unbroken > _LONGEST_TEXT:
                    raise InputError(f"{self.name} has an entry over the limit of 50 MB once unpacked.")
                yield from found
        parser.close()
        yield from parser.read_events()

    def elements(self, part: str, *wanted: str, opening: str = "") -> Iterator[tuple[str, Element]]:
        """Each `wanted` element of a part once it is complete, and each `opening` one as it starts."""
        if part.casefold() not in self.parts:
            return
        pending = 0
        for event, element in self._events(self.parts[part.casefold()], ["start", "end"] if opening else ["end"]):
            pending += 1
            if (tag := local(element.tag)) == opening and event == "start":
                yield tag, element
            elif tag in wanted and event == "end":
                yield tag, element
                element.clear()
                pending = 0
            elif pending > _MOST_PENDING:
                raise ValueError(f"{part} has too many entries in one place")
